//! The recurrence that decides whether ρ reaches λ, rounded in one direction.
//!
//! The state is y = λ(1 + 1ᵀ(λI − A)⁻¹1), which starts at λ. An isolated vertex adds 1 to y. A
//! dominating vertex takes 1/(λ(λ+1)) from 1/y; when nothing is left, ρ has reached λ and y is ∞.

use crate::graph::ThresholdGraph;

/// The unit roundoff of `f64`, 2⁻⁵³.
pub const ROUNDOFF: f64 = f64::EPSILON / 2.0;

/// A positive result of up to two rounded operations, times this, is at least the true result.
const UP: f64 = 1.0 + 4.0 * ROUNDOFF;
const DOWN: f64 = 1.0 - 4.0 * ROUNDOFF;

/// The steps at one λ > 0, all rounded up or all rounded down.
#[derive(Clone, Copy, Debug)]
pub struct Bound {
    lambda: f64,
    outward: f64,
    inward: f64,
    /// 1/(λ(λ+1)), rounded outward.
    drop: f64,
}

impl Bound {
    pub fn upper(lambda: f64) -> Self {
        Self::new(lambda, UP, DOWN)
    }

    pub fn lower(lambda: f64) -> Self {
        Self::new(lambda, DOWN, UP)
    }

    fn new(lambda: f64, outward: f64, inward: f64) -> Self {
        let drop = outward / (lambda * (lambda + 1.0) * inward);
        Self { lambda, outward, inward, drop }
    }

    /// The state after `count` more vertices of one kind.
    pub fn after(&self, y: f64, (dominating, count): (bool, u32)) -> f64 {
        let count = f64::from(count);
        if !dominating {
            return (y + count) * self.outward;
        }
        let left = self.inward / y - count * self.drop * self.outward;
        if left > 0.0 { self.outward / left } else { f64::INFINITY }
    }

    /// The state needed before `count` vertices of one kind to have `y` after them, rounded the
    /// opposite way: an upper bound never asks for too much.
    pub fn before(&self, y: f64, (dominating, count): (bool, u32)) -> f64 {
        let count = f64::from(count);
        if dominating {
            self.inward / (self.outward / y + count * self.drop * self.outward)
        } else {
            (y - count).max(0.0) * self.inward
        }
    }

    /// The state after the given runs, from the graph with no vertices.
    pub fn of(&self, runs: impl Iterator<Item = (bool, u32)>) -> f64 {
        runs.fold(self.lambda, |y, run| self.after(y, run))
    }

    /// For a lower bound, `true` proves ρ >= λ. For an upper bound, `false` proves ρ < λ.
    pub fn overflows(&self, graph: &ThresholdGraph) -> bool {
        self.of(graph.runs()) == f64::INFINITY
    }
}

#[cfg(test)]
mod tests {
    use dashu_ratio::RBig;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{any_graph, exact_state, rational, seeded};

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn floats_enclose_the_rational_state(
            graph in any_graph(),
            above in 0.0..3.0f64,
            scale in 0..50
        ) {
            let lambda = graph.spectral_radius().max(1.0) + (above - 0.5) / 2f64.powi(scale);
            let lower = Bound::lower(lambda).of(graph.runs());
            let upper = Bound::upper(lambda).of(graph.runs());
            match exact_state(graph.bits(), lambda) {
                None => prop_assert_eq!(upper, f64::INFINITY),
                Some(y) => {
                    prop_assert!(rational(lower) <= y);
                    prop_assert!(upper == f64::INFINITY || y <= rational(upper));
                }
            }
        }

        #[test]
        fn one_step_is_rounded_its_way(
            part in 0.001..0.999f64,
            lambda in 1.0..1e3f64,
            count in 1..50u32
        ) {
            // Close to an overflow, the error of the drop is most of what is left.
            let y = (1.0 - part * part * part) * lambda * (lambda + 1.0) / f64::from(count);
            let limit = rational(lambda) * (rational(lambda) + RBig::ONE);
            let exact = RBig::ONE / (RBig::ONE / rational(y) - RBig::from(count) / &limit);
            let (lower, upper) = (Bound::lower(lambda), Bound::upper(lambda));
            prop_assert!(
                rational(lower.drop) * &limit <= RBig::ONE
                    && RBig::ONE <= rational(upper.drop) * &limit
            );
            prop_assert!(rational(lower.after(y, (true, count))) <= exact);
            prop_assert!(exact <= rational(upper.after(y, (true, count))));

            let exact = rational(y) + RBig::from(count);
            prop_assert!(rational(lower.after(y, (false, count))) < exact);
            prop_assert!(exact < rational(upper.after(y, (false, count))));
        }

        #[test]
        fn going_back_never_asks_too_much(
            y in 0.1..1e6f64,
            lambda in 1.0..1e3f64,
            count in 1..50u32
        ) {
            let bound = Bound::upper(lambda);
            let limit = rational(lambda) * (rational(lambda) + RBig::ONE);
            let needed = RBig::ONE / (RBig::ONE / rational(y) + RBig::from(count) / limit);
            let is_just_below = |found: f64, needed: RBig| {
                rational(found) <= needed && needed <= rational(found * (1.0 + 1e-14))
            };
            prop_assert!(is_just_below(bound.before(y, (true, count)), needed));
            let needed = (rational(y) - RBig::from(count)).max(RBig::ZERO);
            prop_assert!(is_just_below(bound.before(y, (false, count)), needed));
        }
    }
}
