//! The way into the checker, which is the crate `perron-checker` and has types of its own.
//! A [`Theorem`] is built from what the checker has passed, and from nothing else.

pub mod hints;
#[cfg(test)]
mod tests;
mod theorem;

pub use perron_checker::graph::family::Crossover;
pub use perron_checker::graph::{self as checked, Band};
pub use perron_checker::{
    Check, CheckedBand, Failure, Kind, Listed, MarkRow, Proved, ProvedPhases, Settled, StoredReal,
    check_among_all, prove_together,
};
pub use theorem::{MAX_NAMED, Theorem};

use crate::control::Cancel;
use crate::graph::{Cell, Matrix};

impl Cancel {
    /// The same switch, for the checker.
    pub(crate) fn for_checker(&self) -> perron_checker::Cancel {
        perron_checker::Cancel(self.switch())
    }
}

impl Matrix {
    pub(crate) fn for_checker(self) -> checked::Matrix {
        checked::Matrix { diagonal: self.diagonal, edge: self.edge, divisor: self.divisor }
    }
}

impl Cell {
    pub(crate) fn for_checker(self) -> checked::Cell {
        checked::Cell::with_excess(self.n(), self.excess()).expect("both have the same limits")
    }
}

/// Checks the rows `(blocks, rho)` that are stored under `n` and `m`.
pub fn listed(matrix: Matrix, n: i64, m: i64, rows: &[(String, f64)]) -> Check<Listed> {
    let in_bits = |(blocks, rho): &(String, f64)| (blocks.clone(), StoredReal(rho.to_bits()));
    Listed::new(matrix.for_checker(), n, m, &rows.iter().map(in_bits).collect::<Vec<_>>())
}
