//! A graph and its index as results print them.

use super::{Rated, exact};
use crate::graph::notation::Notation;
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
    exact::decimal(&Rated::new(graph.clone(), matrix), DECIMALS)
}
