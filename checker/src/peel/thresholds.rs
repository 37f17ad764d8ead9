//! The index that a graph of each order and size must have, to be part of one that is wanted. The
//! lemmas are in section 9 of `docs/method.md`. Every number is in units of 1/[`UNIT`], and is
//! rounded so that a threshold only falls.

use std::ops::RangeInclusive;

use rayon::prelude::*;

use super::index::UNIT;
use super::sizes::Bound;
use crate::failure::go_on;
use crate::graph::Matrix;
use crate::{Cancel, Check};

/// The graphs of one order and some sizes that reach a threshold.
pub struct Target {
    pub order: usize,
    pub sizes: RangeInclusive<u32>,
    pub threshold: u64,
}

pub struct Thresholds {
    matrix: Matrix,
    /// By order and size. Nothing where no graph is wanted.
    table: Vec<Vec<Option<u64>>>,
}

impl Thresholds {
    pub fn new(
        matrix: Matrix,
        targets: &[Target],
        bounds: &[Bound],
        is_connected: bool,
        cancel: &Cancel,
    ) -> Check<Self> {
        let top = targets.iter().map(|target| target.order).max().unwrap_or(0);
        let mut thresholds = Self { matrix, table: vec![Vec::new(); top + 2] };
        for k in (1..=top).rev() {
            go_on(cancel)?;
            // Each vertex still to come brings an edge into a connected graph.
            let room = |target: &Target| {
                target
                    .sizes
                    .end()
                    .checked_sub(u32::from(is_connected) * target.order.checked_sub(k)? as u32)
            };
            let Some(most) = targets.iter().filter_map(room).max() else { continue };
            let own: Vec<&Target> = targets.iter().filter(|target| target.order == k).collect();

            let is_possible =
                |m: &u32| bounds.iter().all(|bound| bound.allows(k as u64, (*m).into()));
            let at = |m: u32| {
                let wanted = own
                    .iter()
                    .filter(|target| target.sizes.contains(&m))
                    .map(|target| target.threshold);
                let inherited = (0..=k as u32).filter_map(|d| thresholds.left(k + 1, m + d, d));
                wanted.chain(inherited).min()
            };
            let sizes = 0..=most.min((k * (k - 1) / 2) as u32);
            thresholds.table[k] = sizes.into_par_iter().filter(is_possible).map(at).collect();
        }
        Ok(thresholds)
    }

    pub fn at(&self, k: usize, m: u32) -> Option<u64> {
        *self.table.get(k)?.get(m as usize)?
    }

    /// What is left of the threshold when the vertex of the lemma goes, if that has the degree d.
    pub fn left(&self, k: usize, m: u32, d: u32) -> Option<u64> {
        left(self.matrix, self.at(k, m)?, k as u32, m, d)
    }
}

/// A lower bound on the index of G − v, for a graph G with k vertices, m edges and an index of at
/// least t. Nothing if there is no such graph.
pub fn left(matrix: Matrix, t: u64, k: u32, m: u32, d: u32) -> Option<u64> {
    const ONE: u128 = UNIT as u128;

    let [t, k, m, d] = [t.into(), k.into(), m.into(), d.into()].map(|number: u128| number);
    if k < 2 {
        return Some(0);
    } else if !matrix.is_adjacency() {
        let row_sum = u128::from(matrix.diagonal + matrix.edge) * ONE / u128::from(matrix.divisor);
        let r = t.max(row_sum * 2 * m / k);
        return (t <= (row_sum + 1) * m.min(k - 1)).then(|| (r * (k - 2) / (k - 1)) as u64);
    }

    let r = t.max(d * ONE).max(2 * m * ONE / k);
    // Stanley's bound.
    if r * (r + ONE) > 2 * m * ONE * ONE || r > (k - 1) * ONE {
        return None;
    }
    let c = d.min(2 * m / k);
    if c == 0 {
        return Some(r as u64);
    }
    // Each is a lower bound on 1/z.
    let by_least_degree = r * r / (c * ONE) + (k - c) * ONE;
    let by_own_degree = r * (2 * r + ONE - d * ONE) / (d * ONE);
    let u = (k * ONE).saturating_sub((2 * m * ONE * ONE).div_ceil(r));
    let by_size = k * ONE + u + 2 * (u * ONE).isqrt();
    let w = by_least_degree.max(by_own_degree).max(by_size);
    Some((r * (w - 2 * ONE) / (w - ONE)) as u64)
}
