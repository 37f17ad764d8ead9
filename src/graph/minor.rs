//! Whether one graph, the *pattern*, is a minor of another, the *host*: whether it is a subgraph of
//! the host once some edges are contracted.
//!
//! Contractions are tried in turn, and none twice up to isomorphism. Before that the host loses
//! what the pattern cannot use, and is given up if it is in a minor-closed class that lacks the
//! pattern.

use std::collections::HashSet;

use super::planar::{is_outerplanar, is_planar};
use super::subgraph::Pattern;
use super::{Graph, blocks, canonical, invariants};
use crate::effort::{self, Halt};

/// The largest host.
pub const MAX_ORDER: usize = 300;
/// So many hosts that failed are remembered.
const MAX_REMEMBERED: usize = 200_000;

#[derive(Debug)]
pub struct Minor {
    pub pattern: Pattern,
    min_degree: u32,
    is_block: bool,
    is_planar: bool,
    is_outerplanar: bool,
}

impl Minor {
    pub fn new(pattern: Pattern) -> Self {
        let graph = &pattern.graph;
        Self {
            min_degree: invariants::min_degree(graph),
            is_block: graph.is_connected() && blocks::blocks(graph).len() == 1,
            is_planar: is_planar(graph),
            is_outerplanar: is_outerplanar(graph),
            pattern,
        }
    }

    pub fn is_in(&self, host: &Graph) -> Result<bool, Halt> {
        self.search(host, &mut HashSet::new())
    }

    fn search(&self, host: &Graph, failed: &mut HashSet<Graph>) -> Result<bool, Halt> {
        let pattern = &self.pattern.graph;
        effort::spend(2000 + 40 * host.order().pow(2))?;
        let Some(host) = self.reduced(host.clone()) else { return Ok(false) };
        if host.order() < pattern.order() || host.size() < pattern.size() {
            return Ok(false);
        }
        if self.is_block
            && let blocks = blocks::blocks(&host)
            && blocks.first().is_none_or(|block| block.len() < host.order())
        {
            for block in blocks.iter().filter(|block| block.len() >= pattern.order()) {
                if self.search(&host.induced(block), failed)? {
                    return Ok(true);
                }
            }
            return Ok(false);
        }
        if (!self.is_planar && is_planar(&host))
            || (self.is_planar && !self.is_outerplanar && is_outerplanar(&host))
        {
            return Ok(false);
        }
        if self.pattern.occurs_in(&host)? {
            return Ok(true);
        }
        if host.order() == pattern.order() {
            return Ok(false);
        }

        let form = canonical::form(&host)?;
        if failed.contains(&form) {
            return Ok(false);
        }
        // The contractions that lose the fewest edges come first.
        let mut edges: Vec<(usize, usize)> = host.edges().collect();
        edges.sort_by_key(|&(v, w)| {
            (invariants::common_neighbours(&host, v, w), host.degree(v).min(host.degree(w)))
        });
        for (v, w) in edges {
            if self.search(&contracted(&host, v, w), failed)? {
                return Ok(true);
            }
        }
        if failed.len() < MAX_REMEMBERED {
            failed.insert(form);
        }
        Ok(false)
    }

    /// A vertex of degree up to 2 that is too weak for the pattern can only be merged into a
    /// neighbour.
    fn reduced(&self, mut host: Graph) -> Option<Graph> {
        while let Some(v) = (0..host.order()).find(|&v| host.degree(v) < self.min_degree.min(3)) {
            let neighbour = host.neighbours(v).next();
            host = match neighbour {
                Some(w) => contracted(&host, w, v),
                None => host.without(v)?,
            };
        }
        Some(host)
    }
}

fn contracted(graph: &Graph, kept: usize, gone: usize) -> Graph {
    let mut merged = graph.clone();
    graph.neighbours(gone).filter(|&w| w != kept).for_each(|w| merged.add_edge(kept, w));
    merged.without(gone).expect("an edge has two ends")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::connected_graphs;

    #[test]
    fn the_theorems_of_wagner_and_halin_hold_to_order_7() {
        let minor = |graph: Graph| Minor::new(Pattern::new(graph, false));
        let clique = |order: usize| minor(Graph::from_fn(order, |_, _| true));
        let biclique = |a: usize, b: usize| minor(Graph::from_fn(a + b, |v, w| v < a && w >= a));
        let [k4, k5, k23, k33] = [clique(4), clique(5), biclique(2, 3), biclique(3, 3)];
        for graph in connected_graphs(7) {
            let has = |minor: &Minor| minor.is_in(&graph).unwrap();
            assert_eq!(is_planar(&graph), !has(&k5) && !has(&k33));
            assert_eq!(is_outerplanar(&graph), !has(&k4) && !has(&k23));
        }
    }
}
