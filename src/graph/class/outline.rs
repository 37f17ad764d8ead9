//! What a construction can aim at of a class, before it has a graph to test.

use crate::graph::{Graph, invariants};

#[derive(Clone, Copy, Debug)]
pub struct Outline {
    pub is_tree: bool,
    pub is_bipartite: bool,
    pub is_regular: bool,
    pub min_girth: u32,
    pub min_degree: u32,
    pub max_degree: u32,
    /// Some vertex has at least this degree.
    pub top_degree: u32,
}

impl Outline {
    /// That of all graphs.
    pub const ANY: Self = Self {
        is_tree: false,
        is_bipartite: false,
        is_regular: false,
        min_girth: 3,
        min_degree: 0,
        max_degree: u32::MAX,
        top_degree: 0,
    };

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
