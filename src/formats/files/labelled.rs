//! A graph whose vertices have the labels that its file gave them.

use std::collections::HashMap;

use super::source::is_failed_formula;
use crate::error::{Result, bail};
use crate::formats::notation::{Parsed, whole_number};
use crate::graph::Graph;
use crate::text::counted;

/// A graph, and what a user should be told about how it was read.
pub struct Labelled {
    pub graph: Graph,
    /// By vertex. Empty if they are 0, 1, 2 and so on.
    pub labels: Vec<String>,
    pub notes: Vec<String>,
}

impl From<Graph> for Labelled {
    fn from(graph: Graph) -> Self {
        Self { graph, labels: Vec::new(), notes: Vec::new() }
    }
}

impl Labelled {
    /// A witness names the vertices as the file did.
    pub fn parsed(self) -> Parsed {
        let mut parsed = Parsed::from(self.graph);
        if let Parsed::Other(_, witness) = &mut parsed
            && !self.labels.is_empty()
        {
            let labels = witness.vertices.map(|v| self.labels[v].clone());
            match labels.iter().map(|label| label.parse().ok()).collect::<Option<Vec<usize>>>() {
                Some(numbers) => witness.vertices.copy_from_slice(&numbers),
                None => witness.names = Some(labels),
            }
        }
        parsed
    }
}

/// The start of a token, for a message.
pub fn quoted(token: &str) -> String {
    format!("{:?}", token.chars().take(30).collect::<String>())
}

/// What the user has allowed to be left out of a graph.
#[derive(Clone, Copy, Debug, Default)]
pub struct Dropping {
    pub weights: bool,
    pub loops: bool,
}

/// Gathers vertices and edges. A number is one vertex however it is spelled.
#[derive(Default)]
pub struct Builder {
    labels: Vec<String>,
    indices: HashMap<String, usize>,
    /// As they were given.
    pub arcs: Vec<(usize, usize)>,
    dropping: Dropping,
    /// How many weights and loops have been dropped.
    dropped: [u64; 2],
    pub notes: Vec<String>,
}

impl Builder {
    pub fn new(dropping: Dropping) -> Self {
        Self { dropping, ..Self::default() }
    }

    /// With the vertices `first..first + order`.
    pub fn numbered(first: i64, order: i64, dropping: Dropping) -> Result<Self> {
        Graph::checked_order(order.max(0).unsigned_abs())?;
        let mut builder = Self::new(dropping);
        (first..first.saturating_add(order))
            .try_for_each(|v| builder.vertex(&v.to_string()).map(drop))?;
        Ok(builder)
    }

    pub fn order(&self) -> usize {
        self.labels.len()
    }

    pub fn vertex(&mut self, label: &str) -> Result<usize> {
        let label = match whole_number(label) {
            Some(number) => number.to_string(),
            None if is_failed_formula(label)
                || label
                    .parse::<f64>()
                    .is_ok_and(|number| number.is_finite() || label.len() == 3)
                || label.chars().all(char::is_numeric) =>
            {
                bail!(Invalid, "{} is neither a whole number nor a name", quoted(label))
            }
            None => label.into(),
        };
        self.exact_vertex(label)
    }

    /// For a format in which a name is any text, and is never a number.
    pub fn exact_vertex(&mut self, label: String) -> Result<usize> {
        if let Some(&index) = self.indices.get(&label) {
            return Ok(index);
        }
        Graph::checked_order(self.labels.len() as u64 + 1)?;
        self.indices.insert(label.clone(), self.labels.len());
        self.labels.push(label);
        Ok(self.labels.len() - 1)
    }

    pub fn edge(&mut self, v: &str, w: &str) -> Result<()> {
        let ends = (self.vertex(v)?, self.vertex(w)?);
        self.join(ends)
    }

    pub fn join(&mut self, (v, w): (usize, usize)) -> Result<()> {
        if v != w {
            self.arcs.push((v, w));
        } else if self.dropping.loops {
            self.dropped[1] += 1;
        } else {
            bail!(
                Invalid,
                "vertex {} has a loop; option `drop_loops` leaves loops out",
                crate::text::one_line(&self.labels[v])
            );
        }
        Ok(())
    }

    /// How many edges have been given, loops among them.
    pub fn listed(&self) -> usize {
        self.arcs.len() + self.dropped[1] as usize
    }

    /// Refuses a weight other than 1, unless those may be dropped.
    pub fn weigh(&mut self, weight: &str) -> Result<()> {
        match whole_number(weight.trim()) {
            Some(1) => {}
            _ if self.dropping.weights => self.dropped[0] += 1,
            _ => bail!(
                Invalid,
                "an edge has the weight {}, and only the weight 1 is read; option `drop_weights` leaves weights out",
                quoted(weight)
            ),
        }
        Ok(())
    }

    /// The index of a vertex that has been declared.
    pub fn known_vertex(&self, label: &str) -> Result<usize> {
        match self.indices.get(label) {
            Some(&index) => Ok(index),
            None => bail!(
                Invalid,
                "vertex {} is not among the {} that the file declares",
                quoted(label),
                self.order()
            ),
        }
    }

    /// Declares a vertex, which must be new.
    pub fn declare(&mut self, label: &str) -> Result<()> {
        if self.indices.contains_key(label) {
            bail!(Invalid, "vertex {} is declared twice", quoted(label));
        }
        self.exact_vertex(label.into()).map(drop)
    }

    /// A graph that is said to be directed is read only if it has each edge in both directions.
    pub fn check_undirected(&self) -> Result<()> {
        if !self.symmetry().0 {
            bail!(Invalid, "the graph is directed, and only undirected graphs are read");
        }
        Ok(())
    }

    /// An edge between vertices that are there already.
    pub fn known_edge(&mut self, v: &str, w: &str) -> Result<()> {
        let order = self.order();
        self.edge(v, w)?;
        if self.order() > order {
            bail!(
                Invalid,
                "vertex {} is not among the {order} that the file declares",
                quoted(&self.labels[order])
            );
        }
        Ok(())
    }

    /// Whether every edge was given in both directions, and whether any was.
    pub fn symmetry(&self) -> (bool, bool) {
        let arcs: std::collections::HashSet<&(usize, usize)> = self.arcs.iter().collect();
        let mutual = self.arcs.iter().filter(|&&(v, w)| arcs.contains(&(w, v))).count();
        (mutual == self.arcs.len(), mutual > 0)
    }

    pub fn notes_on_dropping(&self) -> Vec<String> {
        let dropped =
            self.dropped.into_iter().zip(["weight", "loop"]).filter(|dropped| dropped.0 > 0);
        dropped.map(|(count, noun)| format!("{} left out", counted(count, noun))).collect()
    }

    /// Numbered vertices come in the order of their numbers, and named ones as they first occur.
    pub fn finish(mut self) -> Result<Labelled> {
        self.notes.extend(self.notes_on_dropping());
        let mut order: Vec<usize> = (0..self.order()).collect();
        order.sort_by_cached_key(|&v| self.labels[v].parse::<i64>().ok());
        let mut places = vec![0; order.len()];
        order.iter().enumerate().for_each(|(place, &v)| places[v] = place);

        let mut graph = Graph::empty(order.len() as u64)?;
        self.arcs.iter().for_each(|&(v, w)| graph.add_edge(places[v], places[w]));
        Ok(Labelled {
            graph,
            labels: order.iter().map(|&v| self.labels[v].clone()).collect(),
            notes: self.notes,
        })
    }

    /// Like [`Self::finish`], for a list that should have each edge once.
    pub fn finish_noting_repeats(self) -> Result<Labelled> {
        let listed = self.arcs.len() as u64;
        let mut names = self.labels.iter().filter(|label| whole_number(label).is_none());
        let is_mixed = names.clone().count() < self.order();
        let stray_name = names.next().filter(|_| is_mixed).map(|name| quoted(name));

        let mut labelled = self.finish()?;
        if let Some(name) = stray_name {
            labelled.notes.push(format!("{name} was taken as a vertex, though others are numbers"));
        }
        let repeats = listed - labelled.graph.size();
        if repeats > 0 {
            labelled.notes.push(format!("{} counted only once", counted(repeats, "repeated edge")));
        }
        Ok(labelled)
    }
}
