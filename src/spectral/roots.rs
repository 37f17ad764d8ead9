//! Any eigenvalue of any graph, exactly: as a root of the characteristic polynomial.
//!
//! Everything here is for the matrix with integer entries, before the division by its divisor.

use dashu_int::IBig;

use super::{Interval, Polynomial, enclose};
use crate::graph::{Graph, GraphRef, Matrix};

/// The largest order for the characteristic polynomial of a graph that is not threshold.
const MAX_ORDER: usize = 120;
/// Newton's method doubles the digits, so it has failed if it needs more steps.
const NEWTON_STEPS: u32 = 16;

pub struct Roots {
    /// All its roots are real.
    polynomial: Polynomial,
    /// Further eigenvalues, with their multiplicities.
    integers: Vec<(i64, u32)>,
}

pub enum Root {
    Integer(IBig),
    /// Irrational: between the two numbers over 2^`bits`, and of at most the given degree.
    Between(IBig, IBig, usize),
}

impl Roots {
    /// Nothing if the graph is too large.
    pub fn of(graph: GraphRef<'_>, matrix: Matrix) -> Option<Self> {
        let matrix = Matrix { divisor: 1, ..matrix };
        if let Some(graph) = graph.threshold() {
            let integers = enclose::twin_values(&graph, matrix).collect();
            return Some(Self { polynomial: Polynomial::of(&graph, matrix), integers });
        }
        let graph = graph.general().ok().filter(|graph| graph.order() <= MAX_ORDER)?;
        Some(Self { polynomial: characteristic(&graph, matrix), integers: Vec::new() })
    }

    /// How many eigenvalues lie above `x` / 2^`bits`, and how many at it. With all roots real,
    /// Descartes' rule is exact.
    fn count(&self, x: &IBig, bits: usize) -> (u32, u32) {
        let mut shifted: Vec<IBig> = self.polynomial.coefficients().to_vec();
        let degree = shifted.len() - 1;
        for (power, coefficient) in shifted.iter_mut().enumerate() {
            *coefficient <<= bits * (degree - power);
        }
        for done in 0..degree {
            for power in (done..degree).rev() {
                let carried = &shifted[power + 1] * x;
                shifted[power] += carried;
            }
        }

        let mut at = shifted.iter().take_while(|coefficient| coefficient.is_zero()).count() as u32;
        let mut above = Polynomial::new(shifted).sign_changes() as u32;
        for &(value, times) in &self.integers {
            let value = IBig::from(value) << bits;
            above += if value > *x { times } else { 0 };
            at += if value == *x { times } else { 0 };
        }
        (above, at)
    }

    /// The `place`-th largest eigenvalue, counted from 1, which lies in `bounds`.
    pub fn root(&self, place: u32, bounds: Interval, bits: usize) -> Root {
        let is_above = |x: &IBig, bits: usize| self.count(x, bits).0 >= place;
        let lo = IBig::from(bounds.lo.floor() as i64 - 1);
        let hi = IBig::from(bounds.hi.ceil() as i64);
        let ceiling = least_not_below(lo, hi, |x| is_above(x, 0));
        let (above, at) = self.count(&ceiling, 0);
        if above + at >= place {
            return Root::Integer(ceiling);
        }

        // A rational eigenvalue of an integer matrix is an integer, so this one is irrational.
        let simple = self.polynomial.without_repeated_roots();
        let degree = simple.coefficients().len() - 1;
        let near = newton(&simple, bounds.lo.midpoint(bounds.hi), bits);
        let (lo, hi) = (&near - 2, &near + 2);
        if is_above(&lo, bits) && !is_above(&hi, bits) {
            return Root::Between(lo, hi, degree);
        }
        let hi = least_not_below((&ceiling - 1) << bits, ceiling << bits, |x| is_above(x, bits));
        Root::Between(&hi - 1, hi, degree)
    }
}

/// Bisects for the least number that a root is not above. The root is above `lo` and not `hi`.
fn least_not_below(mut lo: IBig, mut hi: IBig, is_above: impl Fn(&IBig) -> bool) -> IBig {
    while &hi - &lo > IBig::ONE {
        let middle = (&lo + &hi) >> 1;
        if is_above(&middle) { lo = middle } else { hi = middle }
    }
    hi
}

/// A guess at a root, over 2^`bits`.
fn newton(polynomial: &Polynomial, start: f64, bits: usize) -> IBig {
    const FLOAT_BITS: usize = 60;

    let scale = IBig::ONE << bits;
    let derivative = polynomial.derivative();
    let mut x = (IBig::from((start * (1u64 << FLOAT_BITS) as f64) as i128) << bits) >> FLOAT_BITS;
    for _ in 0..NEWTON_STEPS {
        let slope = derivative.scaled_value(&x, &scale);
        if slope.is_zero() {
            break;
        }
        let step = polynomial.scaled_value(&x, &scale) / slope;
        if step.is_zero() {
            break;
        }
        x -= step;
    }
    x
}

/// By the recurrence of Faddeev and LeVerrier, whose divisions leave no remainder.
fn characteristic(graph: &Graph, matrix: Matrix) -> Polynomial {
    let n = graph.order();
    let mut coefficients = vec![IBig::ONE];
    let mut power = vec![vec![IBig::ZERO; n]; n];
    for step in 1..=n {
        (0..n).for_each(|v| power[v][v] += &coefficients[step - 1]);
        let entry = |v: usize, w: usize| {
            let around: IBig = graph.neighbours(v).map(|u| &power[u][w]).sum();
            around * matrix.edge
                + &power[v][w] * (u64::from(matrix.diagonal) * u64::from(graph.degree(v)))
        };
        power = (0..n).map(|v| (0..n).map(|w| entry(v, w)).collect()).collect();
        let trace: IBig = (0..n).map(|v| &power[v][v]).sum();
        coefficients.push(-trace / step);
    }
    coefficients.reverse();
    Polynomial::new(coefficients)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::spectral::dense;
    use crate::testing::{any_graph, any_matrix, seeded};

    /// Every enclosure holds the exact root, and that agrees with a dense eigensolve.
    fn check(
        graph: GraphRef<'_>,
        matrix: Matrix,
        spectrum: &enclose::Spectrum,
        quick: impl Fn(u32) -> Vec<Interval>,
    ) {
        let roots = Roots::of(graph, matrix).unwrap();
        for (place, dense) in (1..).zip(dense::spectrum(&graph.general().unwrap(), matrix).unwrap())
        {
            let tight = enclose::ranked(spectrum, place);
            let (lo, hi) = match roots.root(place, Interval::new(-3e8, 3e8), 100) {
                Root::Integer(value) => (&value << 100, value << 100),
                Root::Between(lo, hi, _) => (lo, hi),
            };
            let [lo, hi] = [lo, hi].map(|end| end.to_f64().value() / 2f64.powi(100));
            assert!((lo / f64::from(matrix.divisor) - dense).abs() < 1e-9, "{place}: {lo} {dense}");
            assert!(tight.hi - tight.lo < 1e-9 * f64::from(matrix.divisor));
            assert!(
                quick(place)
                    .iter()
                    .chain([&tight])
                    .all(|bounds| bounds.lo <= hi && lo <= bounds.hi)
            );
        }
    }

    proptest! {
        #![proptest_config(seeded(40))]

        #[test]
        fn eigenvalues_of_any_graph(order in 1..8usize, mask: u32, matrix in any_matrix()) {
            let mut graph = Graph::empty(order as u64).unwrap();
            Graph::pairs(order).enumerate().filter(|(i, _)| mask >> i & 1 == 1).for_each(|(_, (v, w))| graph.add_edge(v, w));
            let quick = |place| [0, 4, 30].iter().filter(|_| place == 1).map(|&steps| enclose::index(&graph, matrix, steps)).collect();
            check(GraphRef::General(&graph), matrix, &enclose::spectrum(&graph, matrix).unwrap(), quick);
        }

        #[test]
        fn eigenvalues_of_threshold_graphs(graph in any_graph().prop_filter("small", |g| g.cell().n() < 25), matrix in any_matrix()) {
            let spectrum = enclose::threshold_spectrum(&graph, matrix).unwrap();
            let rest = enclose::below_index(&graph, matrix, enclose::ranked(&spectrum, 1));
            check(GraphRef::Threshold(&graph), matrix, &spectrum, |place| rest.into_iter().filter(|_| place > 1).collect());
        }
    }
}
