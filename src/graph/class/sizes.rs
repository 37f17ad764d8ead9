//! Bounds on the edges of a graph that lacks another. Each names the theorem that it rests on.

use crate::graph::{Graph, invariants};

/// With no clique of more than r vertices (Turán).
pub fn without_clique(r: u64, order: usize) -> u64 {
    r.saturating_sub(1) * (order * order) as u64 / (2 * r.max(1))
}

/// What a subgraph is part of, which a graph that lacks it lacks too.
#[derive(Clone, Copy, Debug)]
pub enum Within {
    /// Each of these is on the vertices of the subgraph.
    Path,
    Tree,
    /// Two vertices, and their common neighbours.
    Biclique,
    Clique,
}

impl Within {
    pub fn of(graph: &Graph) -> Self {
        let meet_every_edge = |(v, w): (usize, usize)| {
            !graph.has_edge(v, w) && u64::from(graph.degree(v) + graph.degree(w)) == graph.size()
        };
        match invariants::girth(graph) {
            None if invariants::max_degree(graph) <= 2 => Self::Path,
            None => Self::Tree,
            Some(_) if Graph::pairs(graph.order()).any(meet_every_edge) => Self::Biclique,
            Some(_) => Self::Clique,
        }
    }

    /// For a subgraph with r vertices.
    pub fn max_size(self, r: u64, order: usize) -> u64 {
        let n = order as u64;
        match self {
            // Erdős and Gallai.
            Self::Path => r.saturating_sub(2) * n / 2,
            // With more, some subgraph has degrees of at least r − 1, and so has every such tree.
            Self::Tree => (r - 2) * n,
            // Kővári, Sós and Turán: m(2m − n) ≤ (r − 3)n²(n − 1)/2.
            Self::Biclique => (n + (n * n * (1 + 4 * (r - 3) * (n - 1))).isqrt()) / 4,
            Self::Clique => without_clique(r - 1, order),
        }
    }
}

/// With no minor of r vertices. Mader's bound is for cliques of up to 7.
pub fn without_minor(r: u64, order: usize) -> u64 {
    let n = order as u64;
    if (3..=7).contains(&r) && n >= r { (r - 2) * n - (r - 1) * (r - 2) / 2 } else { u64::MAX }
}

#[cfg(test)]
mod tests {
    use crate::formula::{Reader, class_of, demands};
    use crate::testing::connected_graphs;

    #[test]
    fn no_small_graph_has_more_edges_than_its_class_allows() {
        let graphs: Vec<_> = (1..=7)
            .flat_map(connected_graphs)
            .flat_map(|graph| [graph.complement(), graph])
            .collect();
        // With each comes an order at which the bound is met.
        for (condition, order) in [
            ("not contains(P4)", 6),
            ("not contains(copies(2, K2))", 3),
            ("not contains(K(1,3))", 1),
            ("not contains(C4)", 3),
            ("not contains(K(2,3))", 4),
            ("not contains(K4)", 6),
            ("not contains(C5)", 4),
            ("not has_minor(K4)", 7),
            ("not has_minor(K5)", 7),
            ("bipartite", 7),
            ("girth >= 5", 2),
            ("tree", 7),
        ] {
            let class =
                class_of(&demands(&[Reader::default().condition(condition, true).unwrap()], None));
            let members = || graphs.iter().filter(|graph| class.admits(graph).unwrap());
            assert!(
                members().all(|graph| graph.size() <= class.max_size(graph.order())),
                "{condition}"
            );
            assert!(
                members()
                    .any(|graph| (graph.order(), graph.size()) == (order, class.max_size(order))),
                "{condition}"
            );
        }
    }
}
