//! The index that a graph of each order and size must have, to be part of one that is wanted.
//!
//! The contract: every number is at most the true one. The lemmas are in section 9 of
//! `docs/method.md`. The matrix is `diagonal`·Deg + `edge`·A, with whole entries.

use std::ops::RangeInclusive;

use rayon::prelude::*;

use super::reach::{DOWN, UP};
use crate::effort::{self, Halt};
use crate::graph::Matrix;
use crate::graph::class::Class;

/// The threshold where no graph is wanted.
pub const NONE: f64 = f64::INFINITY;

/// The graphs of one order and some sizes that reach a threshold.
pub struct Target {
    /// The place of its row among those of the pass.
    pub row: usize,
    pub order: usize,
    pub sizes: RangeInclusive<u64>,
    pub threshold: f64,
}

pub struct Thresholds {
    matrix: Matrix,
    /// By order and size.
    table: Vec<Vec<f64>>,
}

impl Thresholds {
    /// The class is hereditary.
    pub fn new(
        matrix: Matrix,
        targets: &[Target],
        class: &Class,
        is_connected: bool,
    ) -> Result<Self, Halt> {
        let top = targets.iter().map(|target| target.order).max().unwrap_or(0);
        let mut thresholds = Self { matrix, table: vec![Vec::new(); top + 2] };
        for k in (1..=top).rev() {
            // Each vertex still to come brings an edge into a connected graph.
            let room = |target: &Target| {
                target
                    .sizes
                    .end()
                    .checked_sub(u64::from(is_connected) * target.order.checked_sub(k)? as u64)
            };
            let Some(most) = targets.iter().filter_map(room).max() else { continue };
            let most = most.min(class.max_size(k)) as usize;
            let above = &thresholds.table[k + 1];
            effort::spend(5 * most * k.min(above.len()))?;

            let own: Vec<&Target> = targets.iter().filter(|target| target.order == k).collect();
            let at = |m: usize| {
                let wanted = own.iter().filter(|target| target.sizes.contains(&(m as u64)));
                let sizes = above.iter().zip(0..).skip(m).take(k + 1).filter(|own| *own.0 < NONE);
                let inherited =
                    sizes.map(|(&t, size)| left(matrix, t, k + 1, size, size - m as u64));
                wanted.map(|target| target.threshold).chain(inherited).fold(NONE, f64::min)
            };
            thresholds.table[k] = (0..most + 1).into_par_iter().with_min_len(128).map(at).collect();
        }
        Ok(thresholds)
    }

    pub fn at(&self, k: usize, m: u64) -> f64 {
        self.table[k].get(m as usize).copied().unwrap_or(NONE)
    }

    /// What is left of the threshold when the vertex of the lemma goes, if that has the degree d.
    pub fn left(&self, k: usize, m: u64, d: u32) -> f64 {
        left(self.matrix, self.at(k, m), k, m, d.into())
    }
}

/// A lower bound on the index of G − v, for a graph G with k ≥ 2 vertices, m edges and an index of
/// at least t. [`NONE`] if there is no such graph.
pub fn left(matrix: Matrix, t: f64, k: usize, m: u64, d: u64) -> f64 {
    if matrix.is_adjacency() {
        left_of_adjacency(t, k as u64, m, d)
    } else {
        left_on_average(matrix, t, k, m)
    }
}

/// Some vertex leaves this much, whatever its degree.
fn left_on_average(matrix: Matrix, t: f64, k: usize, m: u64) -> f64 {
    let (order, size) = (k as f64, m as f64);
    let (diagonal, edge) = (f64::from(matrix.diagonal), f64::from(matrix.edge));
    let index = t.max((diagonal + edge) * 2.0 * size / order * DOWN);
    let largest_degree = size.min(order - 1.0);
    if index > (diagonal * largest_degree + edge * largest_degree.min((2.0 * size).sqrt())) * UP {
        return NONE;
    }
    index * (order - 2.0) / (order - 1.0) * DOWN
}

/// For the vertex whose entry in the unit eigenvector is least. The square of that entry is z.
fn left_of_adjacency(t: f64, k: u64, m: u64, d: u64) -> f64 {
    let (order, ends, degree) = (k as f64, 2.0 * m as f64, d as f64);
    let index = t.max(degree).max(ends / order * DOWN);
    // Stanley's bound.
    if index * (index + 1.0) * DOWN > ends || index > order - 1.0 {
        return NONE;
    }
    let least_degree = degree.min((ends / order).floor());
    if least_degree == 0.0 {
        return index;
    }

    // Each is a lower bound on 1/z.
    let by_least_degree = index * index / least_degree + (order - least_degree);
    let by_own_degree = index * (2.0 * index - degree + 1.0) / degree;
    let irregularity = (order - ends / index * UP).max(0.0);
    let by_size = order + irregularity + 2.0 * irregularity.sqrt();
    let inverse = (by_least_degree.max(by_own_degree).max(by_size) * DOWN).max(2.0);
    index * (inverse - 2.0) / (inverse - 1.0) * DOWN
}
