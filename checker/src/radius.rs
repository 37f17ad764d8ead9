//! The index against a dyadic number, and against another index.
//!
//! The matrix is taken with integer entries, a·Deg + b·A. A number is given by its *lift*: how far
//! it lies above the largest diagonal entry a(n − 1). For the adjacency matrix, the lift of ρ is ρ.

use std::cmp::Ordering;

use dashu_int::{IBig, UBig};
use dashu_ratio::Relaxed as Ratio;

use crate::graph::{Matrix, Run, ThresholdGraph};

pub fn dyadic(numerator: impl Into<IBig>, bits: usize) -> Ratio {
    Ratio::from_parts(numerator.into(), UBig::ONE << bits)
}

/// P and Q with P/Q = 1 + T after the given runs, at the lift `x` / 2^`bits`. Q is positive while
/// the index is below that. Gives nothing if the index reached it before the last run.
pub fn fraction(
    runs: impl Iterator<Item = Run>,
    matrix: Matrix,
    x: &IBig,
    bits: usize,
) -> Option<(IBig, IBig)> {
    let per_degree = IBig::from(matrix.diagonal) << bits;
    weighted_fraction(runs, &per_degree, &(IBig::from(matrix.edge) << bits), x)
}

/// The same for the matrix `per_degree`·Deg + `per_edge`·A, at the lift `x`.
pub fn weighted_fraction(
    runs: impl Iterator<Item = Run>,
    per_degree: &IBig,
    per_edge: &IBig,
    x: &IBig,
) -> Option<(IBig, IBig)> {
    let mut p = IBig::ONE;
    let mut q = IBig::ONE;
    for run in runs {
        if q <= IBig::ZERO {
            return None;
        }
        let gap = x + per_degree * run.codegree;
        let weight = per_edge * run.count;
        if run.dominating {
            let factor = gap + per_edge;
            q = &factor * q - weight * &p;
            p *= factor;
        } else {
            p = &gap * p + weight * &q;
            q *= gap;
        }
    }
    Some((p, q))
}

/// T before the last vertex, unless the core alone reaches the lift.
pub fn core_state(graph: &ThresholdGraph, matrix: Matrix, x: &IBig, bits: usize) -> Option<Ratio> {
    let (p, q) = fraction(graph.core_runs(), matrix, x, bits)?;
    (q > IBig::ZERO).then(|| Ratio::from_parts_signed(p - &q, q))
}

/// Orders the lift of a graph with at least two vertices against `x` / 2^`bits`.
pub fn against(graph: &ThresholdGraph, matrix: Matrix, x: &IBig, bits: usize) -> Ordering {
    if *x <= IBig::ZERO {
        return Ordering::Greater;
    }
    match fraction(graph.graded_runs(), matrix, x, bits) {
        Some((_, q)) => IBig::ZERO.cmp(&q),
        None => Ordering::Greater,
    }
}

/// 2 to this power exceeds the size of the lift of every eigenvalue.
fn size_bits(graph: &ThresholdGraph, matrix: Matrix) -> usize {
    let bound = u64::from(matrix.diagonal + matrix.edge) * u64::from(graph.cell().n());
    bound.ilog2() as usize + 1
}

/// ⌊lift · 2^`bits`⌋.
pub fn floor(graph: &ThresholdGraph, matrix: Matrix, bits: usize) -> UBig {
    let mut below = UBig::ZERO;
    for place in (0..size_bits(graph, matrix) + bits).rev() {
        let trial = &below + (UBig::ONE << place);
        if against(graph, matrix, trial.as_ibig(), bits).is_ge() {
            below = trial;
        }
    }
    below
}

/// Orders the indices of two graphs of one order, digit by binary digit.
///
/// Each lift is an algebraic integer whose degree is at most its number of blocks. So their
/// difference has at most d₁d₂ conjugates, each below 2^(size + 1), and their product is an
/// integer. Hence the difference is 0 or above 2^−(size + 1)d₁d₂.
pub fn compare(a: &ThresholdGraph, b: &ThresholdGraph, matrix: Matrix) -> Ordering {
    let size = size_bits(a, matrix);
    let digits = (size + 1) * (a.blocks().len() * b.blocks().len() + 1);
    let mut common = IBig::ZERO;
    for bits in 1..=digits {
        common <<= 1;
        let middle = (&common + IBig::ONE) << size;
        match [a, b].map(|graph| against(graph, matrix, &middle, bits).is_ge()) {
            [true, true] => common += 1,
            [false, false] => {}
            [first, second] => return first.cmp(&second),
        }
    }
    Ordering::Equal
}
