//! A graph as a blow-up: each vertex of a pattern stands for a clique or a coclique, and each edge
//! of the pattern for all edges between two of those. The vertices of one class are *twins*.

use std::collections::HashMap;

use smallvec::SmallVec;

use super::{Graph, GraphRef, Run};
use crate::error::Result;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Class {
    pub size: u32,
    pub is_clique: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BlowUp {
    pub pattern: Graph,
    pub classes: SmallVec<[Class; 16]>,
}

impl BlowUp {
    /// With a class for each vertex.
    pub fn plain(graph: &Graph) -> Self {
        let single = Class { size: 1, is_clique: false };
        Self { pattern: graph.clone(), classes: SmallVec::from_elem(single, graph.order()) }
    }

    /// With the fewest classes.
    pub fn of(graph: GraphRef<'_>) -> Result<Self> {
        let graph = match graph {
            GraphRef::General(graph) => graph,
            GraphRef::Threshold(graph) => {
                let runs: Vec<Run> = graph.graded_runs().collect();
                let order = Graph::checked_order(runs.len() as u64)?;
                return Ok(Self {
                    pattern: Graph::from_fn(order, |_, later| runs[later].dominating),
                    classes: runs
                        .iter()
                        .map(|run| Class { size: run.count, is_clique: run.dominating })
                        .collect(),
                });
            }
        };

        // Twins share their open neighbourhood or their closed one, and no open one is a closed
        // one.
        let mut by_neighbourhood: HashMap<Vec<u64>, usize> = HashMap::new();
        let mut firsts = Vec::new();
        let mut classes: SmallVec<[Class; 16]> = SmallVec::new();
        let mut class = 0;
        for v in 0..graph.order() {
            // Twins are often numbered in a row, which saves the lookup.
            if v == 0 || !graph.are_twins(v - 1, v) {
                let open = graph.row(v).to_vec();
                let mut closed = open.clone();
                closed[v / 64] |= 1 << (v % 64);
                class = by_neighbourhood
                    .get(&open)
                    .or(by_neighbourhood.get(&closed))
                    .copied()
                    .unwrap_or(firsts.len());
                if class == firsts.len() {
                    by_neighbourhood.extend([(open, class), (closed, class)]);
                    firsts.push(v);
                    classes.push(Class { size: 0, is_clique: false });
                }
            }
            classes[class].size += 1;
            classes[class].is_clique = graph.has_edge(v, firsts[class]);
        }
        let pattern = Graph::from_fn(firsts.len(), |i, j| graph.has_edge(firsts[i], firsts[j]));
        Ok(Self { pattern, classes })
    }

    /// The degree of the vertices of each class.
    pub fn degrees(&self) -> SmallVec<[u32; 16]> {
        let classes = self.classes.as_slice();
        let degree = |(i, class): (usize, &Class)| {
            let inside = if class.is_clique { class.size - 1 } else { 0 };
            inside + self.pattern.neighbours(i).map(|j| classes[j].size).sum::<u32>()
        };
        classes.iter().enumerate().map(degree).collect()
    }

    /// Row by row, the distance between two different vertices of the classes i and j, if the graph
    /// is connected. A class of one vertex has distance 0 from itself.
    pub fn distances(&self) -> Option<Vec<u32>> {
        let count = self.classes.len();
        let mut distances = vec![0; count * count];
        for (i, row) in distances.chunks_mut(count).enumerate() {
            self.pattern.reach(i, |j, distance| row[j] = distance).then_some(())?;
            row[i] = match self.classes[i] {
                Class { size: 1, .. } => 0,
                Class { is_clique: true, .. } => 1,
                _ if count > 1 => 2,
                _ => return None,
            };
        }
        Some(distances)
    }
}
