//! A graph and its index as results print them.

use super::polynomial::Polynomial;
use super::{Rated, digits};
use crate::error::{Result, bail};
use crate::formats::notation::Notation;
use crate::graph::{Matrix, ThresholdGraph, family};

pub const DECIMALS: usize = 12;
/// Longer sequences are printed as powers.
const MAX_PRINTED_BITS: u32 = 100;

/// `G(2,1,2,2,1) = D`.
pub fn named(graph: &ThresholdGraph, matrix: Matrix) -> String {
    family::label(graph, matrix)
        .map_or_else(|| graph.to_string(), |name| format!("{graph} = {name}"))
}

pub fn sequence(graph: &ThresholdGraph) -> String {
    let notation =
        if graph.cell().n() <= MAX_PRINTED_BITS { Notation::Bits } else { Notation::Powers };
    notation.write(&graph.clone().into()).unwrap_or_default()
}

/// The index with every printed digit right.
pub fn rho(graph: &ThresholdGraph, matrix: Matrix) -> String {
    digits::decimal(&Rated::new(graph.clone(), matrix), DECIMALS)
}

/// The most decimals that an index is worked out to.
pub const MAX_DIGITS: u32 = 100_000;

impl ThresholdGraph {
    /// The index of `matrix`, correctly rounded to so many decimals.
    ///
    /// # Errors
    /// If they are more than 100,000.
    pub fn index_digits(&self, matrix: Matrix, decimals: u64) -> Result<String> {
        if decimals > MAX_DIGITS.into() {
            bail!(
                Limit,
                "an index is limited to {MAX_DIGITS} decimals, and {decimals} were asked for"
            );
        }
        Ok(digits::decimal(&Rated::new(self.clone(), matrix), decimals as usize))
    }

    /// The integer polynomial that has the index of `matrix` as its largest root: its coefficients
    /// in decimal, from the constant term up.
    pub fn polynomial(&self, matrix: Matrix) -> Vec<String> {
        Polynomial::of(self, matrix).coefficients().iter().map(ToString::to_string).collect()
    }
}
