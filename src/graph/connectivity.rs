//! Vertex and edge connectivity, by counting disjoint paths (Menger's theorem).

use std::collections::VecDeque;

use super::{Graph, invariants};

/// Arcs of capacity one. Arc `a ^ 1` is the reverse of arc `a`.
struct Network {
    arcs_from: Vec<Vec<usize>>,
    heads: Vec<usize>,
    capacities: Vec<u8>,
}

impl Network {
    fn new(nodes: usize) -> Self {
        Self { arcs_from: vec![Vec::new(); nodes], heads: Vec::new(), capacities: Vec::new() }
    }

    fn join(&mut self, from: usize, to: usize, capacity_back: u8) {
        self.arcs_from[from].push(self.heads.len());
        self.arcs_from[to].push(self.heads.len() + 1);
        self.heads.extend([to, from]);
        self.capacities.extend([1, capacity_back]);
    }

    /// The number of paths that share no arc, counted no further than `enough`.
    fn paths(&self, source: usize, sink: usize, enough: u32) -> u32 {
        let mut left = self.capacities.clone();
        for found in 0..enough {
            let mut entered_by: Vec<Option<usize>> = vec![None; self.arcs_from.len()];
            let mut queue = VecDeque::from([source]);
            while entered_by[sink].is_none() {
                let Some(node) = queue.pop_front() else { return found };
                for &arc in &self.arcs_from[node] {
                    let head = self.heads[arc];
                    if left[arc] > 0 && head != source && entered_by[head].is_none() {
                        entered_by[head] = Some(arc);
                        queue.push_back(head);
                    }
                }
            }

            let mut node = sink;
            while let Some(arc) = entered_by[node] {
                left[arc] -= 1;
                left[arc ^ 1] += 1;
                node = self.heads[arc ^ 1];
            }
        }
        enough
    }
}

pub fn edge_connectivity(graph: &Graph) -> u32 {
    let mut network = Network::new(graph.order());
    graph.edges().for_each(|(v, w)| network.join(v, w, 1));
    (1..graph.order()).fold(invariants::min_degree(graph), |least, v| network.paths(0, v, least))
}

/// It is n − 1 for a complete graph.
pub fn vertex_connectivity(graph: &Graph) -> u32 {
    // Paths enter vertex v at node 2v, and leave it at node 2v + 1.
    let mut network = Network::new(2 * graph.order());
    for v in 0..graph.order() {
        network.join(2 * v, 2 * v + 1, 0);
        graph.neighbours(v).for_each(|w| network.join(2 * v + 1, 2 * w, 0));
    }

    // A cut of k vertices misses one of the first k + 1, and parts it from some later vertex.
    let mut least = invariants::min_degree(graph);
    let mut v = 0;
    while v < least as usize {
        for w in (v + 1..graph.order()).filter(|&w| !graph.has_edge(v, w)) {
            if invariants::common_neighbours(graph, v, w) < least {
                least = network.paths(2 * v + 1, 2 * w, least);
            }
        }
        v += 1;
    }
    least
}
