//! A class as plain data, which is all that the checker is told of it.

use perron_checker::peel as checked;
pub use perron_checker::peel::Ban;

use crate::graph::Graph;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Description {
    pub class: checked::Class,
    /// Whether the condition asks for more than that.
    pub is_wider: bool,
    /// What shows that the class has every graph which meets the condition, if that is not plain.
    pub theorems: Vec<&'static str>,
}

impl Description {
    pub fn ban(&mut self, ban: Ban) {
        self.class.bans.push(ban);
    }
}

impl Graph {
    pub fn for_checker(&self) -> checked::Graph {
        checked::Graph((0..self.order()).map(|v| self.neighbours(v).collect()).collect())
    }

    /// The graph has a vertex.
    pub fn of_checked(checked::Graph(rows): &checked::Graph) -> Self {
        let mut graph = Self::empty(rows.len() as u64).expect("the checker's graphs are small");
        for (v, row) in rows.iter().enumerate() {
            row.iter().for_each(|&w| graph.add_edge(v, w));
        }
        graph
    }
}
