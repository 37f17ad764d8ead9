//! Questions about the index answered in integers.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use dashu_int::IBig;

use super::Polynomial;
pub use super::weights::Weights;
use crate::graph::{Matrix, ThresholdGraph};

/// Float bounds are turned into multiples of 2^-`START_BITS`.
pub(super) const START_BITS: usize = 60;
/// Up to so many blocks, a gcd is cheaper than a long bisection.
const FEW_BLOCKS: usize = 8;
/// The halvings after which two larger graphs are suspected of a tie.
const PATIENCE: u32 = 100;

/// Orders the index against the number `numerator / denominator`, whose denominator is positive.
pub(super) fn against(
    graph: &ThresholdGraph,
    matrix: &Weights,
    numerator: &IBig,
    denominator: &IBig,
) -> Ordering {
    let n = graph.cell().n();
    let per_degree = denominator * &matrix.diagonal;
    let per_edge = denominator * &matrix.edge;
    let lift = numerator * &matrix.divisor - &per_degree * (n - 1);
    if n == 1 {
        return IBig::ZERO.cmp(&lift);
    }
    if lift <= IBig::ZERO {
        return Ordering::Greater;
    }

    let (mut p, mut q) = (IBig::ONE, IBig::ONE);
    for run in graph.graded_runs() {
        if q <= IBig::ZERO {
            return Ordering::Greater;
        }
        let gap = &lift + &per_degree * run.codegree;
        let weight = &per_edge * run.count;
        (p, q) = if run.dominating {
            let factor = gap + &per_edge;
            (&factor * &p, factor * q - weight * p)
        } else {
            (&gap * p + weight * &q, gap * q)
        };
    }
    IBig::ZERO.cmp(&q)
}

pub fn is_index(graph: &ThresholdGraph, matrix: Matrix, value: u64) -> bool {
    against(graph, &matrix.into(), &value.into(), &IBig::ONE).is_eq()
}

pub(super) fn scaled(bound: f64) -> IBig {
    IBig::from((bound * (1u64 << START_BITS) as f64) as i128)
}

/// Orders two indices that both lie in the bracket: bisection parts unequal ones, and a common
/// factor of the two polynomials shows a tie.
pub fn compare(
    a: &ThresholdGraph,
    b: &ThresholdGraph,
    matrix: &Weights,
    bracket: RangeInclusive<f64>,
) -> Ordering {
    let mut lo = scaled(*bracket.start());
    let mut hi = scaled(*bracket.end()) + 1;
    let mut unit = IBig::ONE << START_BITS;
    let is_small = a.blocks().len().max(b.blocks().len()) <= FEW_BLOCKS;
    let mut rounds_to_gcd = if is_small { 0 } else { PATIENCE };
    let mut may_tie = true;

    // Every other eigenvalue is more than 1/(n·divisor) below the index. So in a narrower
    // bracket, a common root is the index of both graphs.
    let inverse_gap = IBig::from(a.cell().n().max(b.cell().n())) * &matrix.divisor;
    loop {
        if may_tie && rounds_to_gcd == 0 && (&hi - &lo) * &inverse_gap < unit {
            let [p, q] = [a, b].map(|graph| Polynomial::fraction(graph, matrix, 0).1.primitive());
            let common = p.gcd(q);
            if common.scaled_value(&lo, &unit) * common.scaled_value(&hi, &unit) <= IBig::ZERO {
                return Ordering::Equal;
            }
            may_tie = false;
        }
        rounds_to_gcd = rounds_to_gcd.saturating_sub(1);

        let middle = &lo + &hi;
        (lo, hi, unit) = (lo << 1, hi << 1, unit << 1);
        match (against(a, matrix, &middle, &unit), against(b, matrix, &middle, &unit)) {
            (Ordering::Greater, Ordering::Greater) => lo = middle,
            (Ordering::Less, Ordering::Less) => hi = middle,
            (first, second) => return first.cmp(&second),
        }
    }
}

/// ⌊ρ · 2^`bits`⌋ for A_α, with no help from floats.
pub fn floor_by_halving(graph: &ThresholdGraph, matrix: &Weights, bits: usize) -> IBig {
    let unit = IBig::ONE << bits;
    (0..=bits + graph.cell().n().ilog2() as usize).rev().fold(IBig::ZERO, |below, place| {
        let trial = &below + (IBig::ONE << place);
        if against(graph, matrix, &trial, &unit).is_ge() { trial } else { below }
    })
}

/// A number of units of the last decimal, which is not negative.
pub fn with_point(rounded: &IBig, decimals: usize) -> String {
    let mut digits = rounded.to_string();
    digits.insert_str(0, &"0".repeat((decimals + 1).saturating_sub(digits.len())));
    if decimals > 0 {
        digits.insert(digits.len() - decimals, '.');
    }
    digits
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::spectral::Rated;
    use crate::spectral::digits::*;
    use crate::testing::{all_graphs, dense_index, graph};

    #[test]
    fn integers_order_indices_as_dense_eigenvalues_do() {
        for matrix in [Matrix::ADJACENCY, Matrix::SIGNLESS_LAPLACIAN, Matrix::alpha("1/3").unwrap()]
        {
            let graphs: Vec<_> =
                (2..=7).flat_map(all_graphs).map(|g| (dense_index(&g, matrix), g)).collect();
            let mut ties_of_distinct_graphs = 0;
            for (x, a) in &graphs {
                for (y, b) in &graphs {
                    let expected =
                        if (x - y).abs() < 1e-10 { Ordering::Equal } else { x.total_cmp(y) };
                    assert_eq!(
                        compare(a, b, &matrix.into(), 0.5..=13.0),
                        expected,
                        "{matrix} {a} {b}"
                    );
                    ties_of_distinct_graphs += usize::from(a != b && expected.is_eq());
                }
            }
            assert!(ties_of_distinct_graphs > 0 || matrix.divisor > 1);
        }
    }

    #[test]
    fn an_irrational_tie_between_distinct_graphs_is_found() {
        let mut rated: Vec<_> = (2..=13).flat_map(all_graphs).map(Rated::adjacency).collect();
        rated.sort_by(|a, b| a.rho.total_cmp(&b.rho));
        let close =
            |pair: &&[Rated]| pair[1].rho - pair[0].rho < 1e-13 && pair[0].rho.fract() != 0.0;
        let ties: Vec<_> = rated.windows(2).filter(close).collect();
        assert!(!ties.is_empty());
        for pair in ties {
            assert_eq!(pair[0].compare(&pair[1]), Ordering::Equal);
            assert_eq!(decimal(&pair[0], 80), decimal(&pair[1], 80));
        }
    }

    #[test]
    fn radii_that_floats_cannot_separate_are_ordered() {
        let [a, b] =
            [[5, 1, 999_999_990, 1], [2, 2, 999_999_992, 1]].map(|b| Rated::adjacency(graph(&b)));
        assert_eq!(a.graph.cell(), b.graph.cell());
        assert!(a.lift.lo < b.lift.hi && b.lift.lo < a.lift.hi);
        assert_eq!(a.compare(&b), Ordering::Greater);
        assert_eq!(b.compare(&a), Ordering::Less);
    }

    #[test]
    fn a_prefix_whose_radius_is_the_number_puts_the_whole_graph_above_it() {
        for blocks in [[4, 2, 1], [4, 1, 3]] {
            assert_eq!(
                against(&graph(&blocks), &Matrix::ADJACENCY.into(), &3.into(), &IBig::ONE),
                Ordering::Greater
            );
        }
    }

    #[test]
    fn decimals_are_rounded_correctly() {
        let root_two = Rated::adjacency(graph(&[2, 1]));
        assert_eq!(decimal(&root_two, 40), "1.4142135623730950488016887242096980785697");
        assert_eq!(decimal(&root_two, 0), "1");
        assert_eq!(decimal(&Rated::adjacency(graph(&[1])), 3), "0.000");
        assert_eq!(decimal(&Rated::adjacency(graph(&[5, 54, 1])), 2), "8.00");
    }
}
