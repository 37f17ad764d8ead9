//! A graph with its index, ready for exact comparison.

use std::cmp::Ordering;

use super::{Interval, exact, lift, radius};
use crate::graph::{Matrix, ThresholdGraph};

impl ThresholdGraph {
    /// The largest adjacency eigenvalue, with a relative error below 10⁻¹². An integer radius is
    /// returned exactly, and the value is the same on every machine.
    pub fn spectral_radius(&self) -> f64 {
        self.index(Matrix::ADJACENCY)
    }

    /// The largest eigenvalue of any matrix, as accurate as [`Self::spectral_radius`].
    pub fn index(&self, matrix: Matrix) -> f64 {
        self.snapped(matrix, index_at(self, matrix, estimate(self, matrix, None)))
    }

    /// The integer next to `rho` if that is the index, and else `rho`.
    fn snapped(&self, matrix: Matrix, rho: f64) -> f64 {
        let whole = (rho + 0.5) as u64;
        let suspect = rho != whole as f64 && (rho - whole as f64).abs() < 1e-12 * rho;
        if suspect && exact::is_index(self, matrix, whole) { whole as f64 } else { rho }
    }
}

/// The lift. For the adjacency matrix that is ρ, and has a quicker method of its own.
fn estimate(graph: &ThresholdGraph, matrix: Matrix, near: Option<f64>) -> f64 {
    if matrix.is_adjacency() {
        radius::estimate(graph, near)
    } else {
        lift::estimate(graph, matrix, near)
    }
}

/// The largest diagonal entry, times the divisor of the matrix.
fn top_entry(graph: &ThresholdGraph, matrix: Matrix) -> i64 {
    i64::from(matrix.diagonal) * i64::from(graph.cell().n() - 1)
}

fn index_at(graph: &ThresholdGraph, matrix: Matrix, lift: f64) -> f64 {
    if matrix.is_adjacency() {
        return lift;
    }
    (top_entry(graph, matrix) as f64 + f64::from(matrix.edge) * lift) / f64::from(matrix.divisor)
}

#[derive(Clone, Debug)]
pub struct Rated {
    pub graph: ThresholdGraph,
    pub matrix: Matrix,
    /// The index as a float.
    pub rho: f64,
    /// Encloses the lift, which orders the graphs of one order as the index does.
    pub lift: Interval,
}

impl Rated {
    pub fn new(graph: ThresholdGraph, matrix: Matrix) -> Self {
        let mut rated = Self::from_guess(graph, matrix, None);
        rated.rho = rated.graph.snapped(matrix, rated.rho);
        rated
    }

    pub fn adjacency(graph: ThresholdGraph) -> Self {
        Self::new(graph, Matrix::ADJACENCY)
    }

    /// Starts from the lift of a similar graph, and leaves an integer index as it is rounded.
    pub fn from_guess(graph: ThresholdGraph, matrix: Matrix, lift: Option<f64>) -> Self {
        let lift = estimate(&graph, matrix, lift);
        let rho = index_at(&graph, matrix, lift);
        Self::enclosed(graph, matrix, rho, lift)
    }

    /// Trusts `rho` for speed alone: the bounds are right whatever it is.
    pub fn near(graph: ThresholdGraph, matrix: Matrix, rho: f64) -> Self {
        let above_top = rho * f64::from(matrix.divisor) - top_entry(&graph, matrix) as f64;
        Self::enclosed(graph, matrix, rho, above_top / f64::from(matrix.edge))
    }

    fn enclosed(graph: ThresholdGraph, matrix: Matrix, rho: f64, lift: f64) -> Self {
        let lift = if matrix.is_adjacency() {
            radius::enclose(&graph, lift)
        } else {
            lift::enclose(&graph, matrix, lift)
        };
        Self { graph, matrix, rho, lift }
    }

    /// Encloses the index.
    pub fn bounds(&self) -> Interval {
        if self.matrix.is_adjacency() {
            return self.lift;
        }
        let Matrix { edge, divisor, .. } = self.matrix;
        let top = Interval::integer(top_entry(&self.graph, self.matrix));
        let scaled = top + Interval::integer(edge.into()) * self.lift;
        scaled.checked_div(Interval::integer(divisor.into())).expect("the divisor is positive")
    }

    /// Orders the indices of two graphs for one matrix, exactly.
    pub fn compare(&self, other: &Self) -> Ordering {
        debug_assert_eq!(self.matrix, other.matrix);
        let (ours, theirs) = if self.graph.cell().n() == other.graph.cell().n() {
            (self.lift, other.lift)
        } else {
            (self.bounds(), other.bounds())
        };
        if ours.hi < theirs.lo {
            return Ordering::Less;
        }
        if ours.lo > theirs.hi {
            return Ordering::Greater;
        }
        if self.graph == other.graph {
            return Ordering::Equal;
        }
        let (ours, theirs) = (self.bounds(), other.bounds());
        let bracket = ours.lo.min(theirs.lo)..=ours.hi.max(theirs.hi);
        exact::compare(&self.graph, &other.graph, &self.matrix.into(), bracket)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{all_graphs, dense_index, matrices};

    #[test]
    fn indices_match_dense_eigenvalues_for_every_matrix() {
        for matrix in matrices() {
            for graph in (1..=10).flat_map(all_graphs) {
                let dense = dense_index(&graph, matrix);
                let rated = Rated::new(graph, matrix);
                let Interval { lo, hi, .. } = rated.bounds();
                assert!((rated.rho - dense).abs() < 1e-11, "{rated:?}");
                assert!(lo <= rated.rho && rated.rho <= hi && hi - lo < 1e-11, "{rated:?}");
            }
        }
    }
}
