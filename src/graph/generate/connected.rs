//! Connected graphs by canonical augmentation (McKay 1998).
//!
//! Each graph has one *parent*: itself less a vertex that is chosen by its structure alone, among
//! those whose loss keeps it connected. A new vertex is joined to a parent in every way, and a
//! child is kept if that vertex is the chosen one.

use std::collections::HashSet;

use smallvec::smallvec;

use super::canonical::{Rows, code, vertices};
use crate::graph::Graph;

/// Order 10 has 11,716,571 connected graphs, and order 11 a thousand million.
pub const MAX_CONNECTED_ORDER: u32 = 10;

/// The connected graphs of one order less, from which those of an order are made.
pub struct Parents(Vec<Rows>);

impl Parents {
    /// For an order from 1 to [`MAX_CONNECTED_ORDER`].
    pub fn for_order(order: u32) -> Self {
        let mut parents = vec![Rows::new()];
        for _ in 1..order {
            parents = parents.iter().flat_map(|parent| children(parent)).collect();
        }
        Self(parents)
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// The children of one parent. There are fewer than 2^[`MAX_CONNECTED_ORDER`].
    pub fn children(&self, parent: usize) -> impl Iterator<Item = Graph> + use<> {
        let graph = |rows: Rows| Graph::from_fn(rows.len(), |v, w| rows[w] >> v & 1 == 1);
        children(&self.0[parent]).into_iter().map(graph)
    }
}

fn children(parent: &[u16]) -> Vec<Rows> {
    let new = parent.len();
    if new == 0 {
        return vec![smallvec![0]];
    }
    let mut seen = HashSet::new();
    let mut children = Vec::new();
    let mut rows: Rows = parent.iter().copied().chain([0]).collect();
    for neighbours in 1..1u16 << new {
        let child = rows.as_mut_slice();
        (0..new).for_each(|v| child[v] = parent[v] | (neighbours >> v & 1) << new);
        child[new] = neighbours;
        if code_if_last_is_chosen(child).is_some_and(|code| seen.insert(code)) {
            children.push(Rows::from_slice(child));
        }
    }
    children
}

/// The chosen vertex has the least degree, then the least degrees around it, then the least code.
fn code_if_last_is_chosen(rows: &[u16]) -> Option<u64> {
    let last = rows.len() - 1;
    let degree = |v: usize| rows[v].count_ones();
    let around = |v: usize| vertices(rows[v]).map(|w| degree(w).pow(2)).sum::<u32>();

    let mut rivals = 0u16;
    for v in 0..last {
        let order = degree(v).cmp(&degree(last)).then_with(|| around(v).cmp(&around(last)));
        if order.is_le() && is_connected_without(rows, v) {
            if order.is_lt() {
                return None;
            }
            rivals |= 1 << v;
        }
    }
    let own = code(rows, last);
    vertices(rivals).all(|v| own <= code(rows, v)).then_some(own)
}

/// `gone` is not the last vertex.
fn is_connected_without(rows: &[u16], gone: usize) -> bool {
    let mut frontier: u16 = 1 << (rows.len() - 1);
    let mut seen = frontier | 1 << gone;
    while frontier != 0 {
        frontier = vertices(frontier).fold(0, |reached, v| reached | rows[v]) & !seen;
        seen |= frontier;
    }
    seen.count_ones() as usize == rows.len()
}
