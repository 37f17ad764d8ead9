//! The invariants of a connected threshold graph, from its blocks and so at any order.

use super::{ThresholdGraph, pairs};

/// The first vertex goes with the ones in a clique, and with the zeros in a coclique.
pub fn independence_number(graph: &ThresholdGraph) -> u32 {
    graph.cell().n() + 1 - graph.clique_number()
}

pub fn diameter(graph: &ThresholdGraph) -> u32 {
    (graph.cell().n() - 1).min(graph.blocks().len() as u32).min(2)
}

/// Two vertices that are not joined are at distance 2.
pub fn wiener_index(graph: &ThresholdGraph) -> u64 {
    2 * pairs(graph.cell().n()) - graph.cell().m()
}

/// Each one takes an earlier vertex that is still free, if there is any.
pub fn matching_number(graph: &ThresholdGraph) -> u32 {
    let mut free = 0;
    for (dominating, count) in graph.runs() {
        free = match dominating {
            false => free + count,
            true if count <= free => free - count,
            true => (count - free) % 2,
        };
    }
    (graph.cell().n() - free) / 2
}

/// A one closes a triangle with each earlier edge.
pub fn triangles(graph: &ThresholdGraph) -> u128 {
    let mut vertices = 0;
    let mut edges = 0;
    let mut triangles = 0;
    for (dominating, count) in graph.runs() {
        let inside = u128::from(pairs(count));
        let count = u128::from(count);
        if dominating {
            triangles += count * edges + inside * vertices + inside * count.saturating_sub(2) / 3;
            edges += count * vertices + inside;
        }
        vertices += count;
    }
    triangles
}
