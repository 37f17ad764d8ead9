//! The adjacency radius in O(blocks): a float estimate, and an enclosure around it.

use super::{Bound, Interval, ROUNDOFF};
use crate::graph::ThresholdGraph;

/// Newton's method inside a shrinking bracket, from `near` or else from Hong's upper bound.
pub fn estimate(graph: &ThresholdGraph, near: Option<f64>) -> f64 {
    let cell = graph.cell();
    let hong = ((cell.m() + cell.excess()) as f64).sqrt();
    if graph.blocks().len() == 1 {
        return f64::from(cell.n() - 1);
    }
    let (mut lo, mut hi) = (1.0, hong + 1.0);
    let mut lambda = near.unwrap_or(hong).clamp(lo, hi);
    while hi - lo > 4.0 * ROUNDOFF * hi {
        let (below, step) = newton_step(graph, lambda);
        if step.abs() < 1e-9 * lambda {
            return lambda - step;
        }
        *(if below { &mut lo } else { &mut hi }) = lambda;
        let next = lambda - step;
        lambda = if lo < next && next < hi { next } else { lo.midpoint(hi) };
    }
    lambda
}

/// Whether λ is below ρ, and the Newton step on λq(λ), where q is the characteristic polynomial
/// over powers of λ and λ + 1. The step is NaN where it might lead to a smaller eigenvalue.
fn newton_step(graph: &ThresholdGraph, lambda: f64) -> (bool, f64) {
    let (a, b) = (1.0 / lambda, 1.0 / (lambda + 1.0));
    let (mut p, mut q, mut dp, mut dq) = (1.0, 1.0, 0.0, 0.0);
    for (dominating, count) in graph.runs() {
        if q <= 0.0 {
            return (true, f64::NAN);
        } else if dominating {
            let c = f64::from(count) * b;
            dq -= c * (dp - b * p);
            q -= c * p;
        } else {
            let c = f64::from(count) * a;
            dp += c * (dq - a * q);
            p += c * q;
        }
    }
    (q <= 0.0, q / (dq + a * q))
}

/// Proves `lo <= ρ <= hi`, widening from an estimate until both ends are certain.
pub fn enclose(graph: &ThresholdGraph, estimate: f64) -> Interval {
    if let [n] = graph.blocks() {
        return Interval::integer(i64::from(n - 1));
    }
    let estimate = if estimate >= 1.0 { estimate.min(f64::from(graph.cell().n())) } else { 1.0 };
    let mut width = estimate * ROUNDOFF * 8.0 * (graph.blocks().len() + 4) as f64;
    loop {
        let (lo, hi) = ((estimate - width).max(1.0), estimate + width);
        if Bound::lower(lo).overflows(graph) && !Bound::upper(hi).overflows(graph) {
            return Interval::new(lo, hi);
        }
        width *= 8.0;
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::spectral::Rated;
    use crate::testing::{all_graphs, any_graph, dense_radius, exact_state, graph, seeded};

    #[test]
    fn radii_match_dense_eigenvalues() {
        for graph in (1..=11).flat_map(all_graphs) {
            assert!((graph.spectral_radius() - dense_radius(&graph)).abs() < 1e-11, "{graph}");
        }
    }

    #[test]
    fn the_papers_first_figure_has_radius_4_4255() {
        assert!((graph(&[3, 1, 1, 1, 1, 1]).spectral_radius() - 4.425_521_843_0).abs() < 1e-10);
    }

    #[test]
    fn integer_radii_are_exact() {
        assert_eq!(graph(&[5, 54, 1]).spectral_radius(), 8.0);
        assert_eq!(graph(&[10, 1, 48, 1]).spectral_radius(), 8.0);
        assert_eq!(graph(&[1_000_000, 1]).spectral_radius(), 1000.0);
    }

    #[test]
    fn a_useless_estimate_still_gives_true_bounds() {
        let graph = graph(&[2, 1, 2, 2, 1]);
        for estimate in [f64::NAN, -3.0, 0.0, 4.0, 1e300, f64::INFINITY] {
            let bounds = enclose(&graph, estimate);
            assert!(bounds.lo < 4.522_446_147_79 && 4.522_446_147_80 < bounds.hi, "{estimate}");
        }
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn enclosures_are_true_and_tight(graph in any_graph()) {
            prop_assume!(graph.blocks().len() > 1);
            let Rated { graph, rho, lift: bounds, .. } = Rated::adjacency(graph);
            prop_assert!(exact_state(graph.bits(), bounds.lo).is_none());
            prop_assert!(exact_state(graph.bits(), bounds.hi).is_some());
            prop_assert!(bounds.hi - bounds.lo < 1e-12 * rho);
        }
    }
}
