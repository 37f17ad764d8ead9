//! A positive vector near the Perron vector of a parent. Any such vector gives true lower bounds.

use smallvec::SmallVec;

use super::reach::{DOWN, UP};
use crate::effort::{self, Halt};
use crate::graph::{Graph, Matrix, VertexSet};

/// The steps of the power method, whose vector only orders the search and finds repeats.
const POWER_STEPS: usize = 8;

pub struct Weights<'a, const W: usize> {
    parent: &'a Graph,
    x: SmallVec<[f64; 64]>,
    diagonal: f64,
    edge: f64,
}

impl<'a, const W: usize> Weights<'a, W> {
    pub fn of(parent: &'a Graph, matrix: Matrix) -> Self {
        let (diagonal, edge) = (f64::from(matrix.diagonal), f64::from(matrix.edge));
        let rows = || (0..parent.order()).map(|v| VertexSet::<W>::around(parent, v));
        let mut x: SmallVec<[f64; 64]> =
            rows().map(|row| f64::from(row.count()).sqrt() + 0.01).collect();
        let shift = edge * (parent.size() as f64 / parent.order() as f64).max(1.0);
        for _ in 0..POWER_STEPS {
            let old = x.as_slice();
            let product = |(row, own): (VertexSet<W>, &f64)| {
                (shift + diagonal * f64::from(row.count())) * own
                    + edge * row.iter().map(|w| old[w]).sum::<f64>()
            };
            x = rows().zip(old).map(product).collect();
        }
        Self { parent, x, diagonal, edge }
    }

    pub fn descending(&self) -> SmallVec<[usize; 64]> {
        let mut order: SmallVec<[usize; 64]> = (0..self.x.len()).collect();
        order.sort_by(|&v, &w| self.x[w].total_cmp(&self.x[v]));
        order
    }

    /// Whether the child with these neighbours surely reaches a finite threshold without the vertex
    /// `gone`.
    pub fn reaches_without(
        &self,
        neighbours: VertexSet<W>,
        gone: usize,
        threshold: f64,
    ) -> Result<bool, Halt> {
        let (x, kept) = (self.x.as_slice(), VertexSet::<W>::below(self.x.len()).without(gone));
        effort::spend(40 + 8 * x.len())?;
        let (mut form, mut norm, mut before) = (0.0, 0.0, VertexSet::EMPTY);
        for v in kept.iter() {
            let row = VertexSet::around(self.parent, v) & kept;
            let degree = row.count() + u32::from(neighbours.contains(v));
            let earlier: f64 = (row & before).iter().map(|w| x[w]).sum();
            form += x[v] * (self.diagonal * f64::from(degree) * x[v] + 2.0 * self.edge * earlier);
            norm += x[v] * x[v];
            before = before.with(v);
        }
        let around = self.edge * (neighbours & kept).iter().map(|w| x[w]).sum::<f64>();
        let own = self.diagonal * f64::from((neighbours & kept).count());
        let new = around / (threshold - own).max(self.edge);
        Ok((form + new * (2.0 * around + own * new)) * DOWN >= threshold * (norm + new * new) * UP)
    }
}
