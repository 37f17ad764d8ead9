//! The classes of graphs in `where` that moves keep to, so that few steps are wasted outside them.

use crate::formula::syntax::tree::{Condition, Number, Relation};
use crate::graph::{Graph, invariants};

#[derive(Clone, Copy, Debug)]
pub struct Rules {
    pub is_tree: bool,
    pub is_bipartite: bool,
    pub is_regular: bool,
    pub min_girth: u32,
    pub min_degree: u32,
    pub max_degree: u32,
}

/// The least and the greatest whole number that a comparison with a constant lets a word be.
fn bounds_on(name: &str, condition: &Condition) -> Option<(u32, u32)> {
    let Condition::Compare(left, relation, right) = condition else { return None };
    let (word, relation, bounds) = match (left, right) {
        (Number::Count(word), Number::Constant(_, bounds)) => (word, *relation, bounds),
        (Number::Constant(_, bounds), Number::Count(word)) => {
            (word, Relation { less: relation.greater, greater: relation.less, ..*relation }, bounds)
        }
        _ => return None,
    };
    let value = u32::try_from(bounds.as_integer()?).ok().filter(|_| word.name == name)?;
    let step = u32::from(!relation.equal);
    Some((
        if relation.less { 0 } else { value.saturating_add(step) },
        if relation.greater { u32::MAX } else { value.saturating_sub(step) },
    ))
}

impl Rules {
    pub fn of(conditions: &[Condition]) -> Self {
        let has = |class: &str| conditions.iter().any(|condition| condition.is_class(class));
        let least = |name: &str| {
            conditions
                .iter()
                .filter_map(|condition| bounds_on(name, condition))
                .map(|bounds| bounds.0)
                .max()
                .unwrap_or(0)
        };
        let most = |name: &str| {
            conditions
                .iter()
                .filter_map(|condition| bounds_on(name, condition))
                .map(|bounds| bounds.1)
                .min()
                .unwrap_or(u32::MAX)
        };

        let is_bipartite = has("tree") || has("bipartite");
        let is_triangle_free = is_bipartite
            || has("triangle_free")
            || most("triangles") == 0
            || most("clique_number") <= 2;
        Self {
            is_tree: has("tree"),
            is_bipartite,
            is_regular: has("regular"),
            min_girth: least("girth").max(if is_triangle_free { 4 } else { 3 }),
            min_degree: least("min_degree"),
            max_degree: most("max_degree"),
        }
    }

    pub fn for_trees(&self) -> Self {
        Self { is_tree: true, is_bipartite: true, min_girth: self.min_girth.max(4), ..*self }
    }

    pub fn allows_triangles(&self) -> bool {
        self.min_girth <= 3
    }

    /// Whether a new edge between two vertices keeps a graph in the class.
    pub fn allows_edge(&self, graph: &Graph, v: usize, w: usize) -> bool {
        if v == w || graph.has_edge(v, w) || graph.degree(v).max(graph.degree(w)) >= self.max_degree
        {
            return false;
        } else if self.allows_triangles() {
            return true;
        }
        let mut distance = None;
        graph.reach(v, |reached, steps| distance = distance.or((reached == w).then_some(steps)));
        distance.is_none_or(|steps| {
            !self.is_tree && steps + 1 >= self.min_girth && (!self.is_bipartite || steps % 2 == 1)
        })
    }

    /// Whether a graph is in the class, but for its least degree, which a search has to reach.
    pub fn allows(&self, graph: &Graph) -> bool {
        let most = invariants::max_degree(graph);
        if self.is_tree {
            return most <= self.max_degree && invariants::is_tree(graph);
        }
        most <= self.max_degree
            && (!self.is_regular || invariants::min_degree(graph) == most)
            && (!self.is_bipartite || invariants::sides(graph).is_some())
            && (self.allows_triangles()
                || invariants::girth(graph).is_none_or(|girth| girth >= self.min_girth))
    }
}
