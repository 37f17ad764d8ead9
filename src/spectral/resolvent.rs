//! The recurrence for any matrix, rounded in one direction.
//!
//! Divided by the weight of an edge, the matrix is B = β·Deg + A. Its index is β(n − 1) + z, and z
//! is the *lift*. At a trial lift z, a vertex of codegree c has the *gap* g = z + βc, and the state
//! is T = 1ᵀ(λI − B)⁻¹1 over the vertices so far. A zero adds 1/g to T, and a one (1 + T)²/(g − T).
//! When a one meets T ≥ g, the index has reached λ and T is ∞. Nothing here subtracts β(n − 1), so
//! no precision is lost for α near 1. `docs/method.md` has the proofs.

use super::ROUNDOFF;
use crate::graph::{Matrix, Run, ThresholdGraph};

/// A positive result of up to 14 rounded operations, times this, is at least the true result.
const UP: f64 = 1.0 + 16.0 * ROUNDOFF;
const DOWN: f64 = 1.0 - 16.0 * ROUNDOFF;

impl Matrix {
    /// The weight of a degree against that of an edge, rounded once.
    pub(crate) fn beta(self) -> f64 {
        f64::from(self.diagonal) / f64::from(self.edge)
    }
}

/// The steps at one lift, all rounded up or all rounded down.
#[derive(Clone, Copy, Debug)]
pub struct Resolvent {
    lift: f64,
    beta: f64,
    outward: f64,
    inward: f64,
}

impl Resolvent {
    pub fn upper(matrix: Matrix, lift: f64) -> Self {
        Self { lift, beta: matrix.beta(), outward: UP, inward: DOWN }
    }

    pub fn lower(matrix: Matrix, lift: f64) -> Self {
        Self { lift, beta: matrix.beta(), outward: DOWN, inward: UP }
    }

    /// The gap, rounded inward, since both steps fall as it grows.
    pub fn gap(&self, codegree: u32) -> f64 {
        (self.lift + self.beta * f64::from(codegree)) * self.inward
    }

    /// The state after one more block.
    pub fn after(&self, state: f64, run: Run) -> f64 {
        let gap = self.gap(run.codegree);
        let count = f64::from(run.count);
        if !run.dominating {
            return (state + count / gap) * self.outward;
        }
        let room = gap - (count * state + (count - 1.0)) * self.outward;
        if room > 0.0 {
            (state + count * (1.0 + state) * (1.0 + state) / room) * self.outward
        } else {
            f64::INFINITY
        }
    }

    /// The state needed before some zeros to have `state` after them, rounded the opposite way:
    /// an upper bound never asks for too much.
    pub fn before_zeros(&self, state: f64, count: u32, codegree: u32) -> f64 {
        let gained = f64::from(count) / self.gap(codegree) * self.outward;
        (state - gained).max(0.0) * self.inward
    }

    /// Like [`Self::before_zeros`], for a single one and a finite state.
    pub fn before_one(&self, state: f64, codegree: u32) -> f64 {
        let gap = self.gap(codegree);
        (state * gap * self.inward - 1.0).max(0.0) / (state + gap + 2.0) * self.inward
    }

    /// The state before the last vertex. The graph reaches the lift when that is at least the lift.
    pub fn of_core(&self, graph: &ThresholdGraph) -> f64 {
        graph.core_runs().fold(0.0, |state, run| self.after(state, run))
    }
}

#[cfg(test)]
mod tests {
    use dashu_ratio::RBig;
    use proptest::prelude::*;

    use super::*;
    use crate::spectral::Rated;
    use crate::testing::{any_graph, any_matrix, exact_gap, exact_step, rational, seeded};

    proptest! {
        #![proptest_config(seeded(1000))]

        #[test]
        fn each_step_is_rounded_its_way(
            matrix in any_matrix(),
            lift in 0.001..50.0f64,
            share in 0.0..1.1f64,
            dominating: bool,
            count in 1..4u32,
            codegree in 0..20u32
        ) {
            let gap = exact_gap(matrix, lift, codegree);
            let (lower, upper) = (Resolvent::lower(matrix, lift), Resolvent::upper(matrix, lift));
            let (state, run) =
                (share * lift / f64::from(count), Run { dominating, count, codegree });
            prop_assert!(
                rational(upper.gap(codegree)) <= gap && gap <= rational(lower.gap(codegree))
            );
            let step = |state: RBig, _| exact_step(state, dominating, &gap);
            match (0..count).try_fold(rational(state), step) {
                None => prop_assert_eq!(upper.after(state, run), f64::INFINITY),
                Some(exact) => {
                    prop_assert!(rational(lower.after(state, run)) <= exact);
                    prop_assert!(rational(upper.after(state, run)) >= exact);
                }
            }
        }

        #[test]
        fn going_back_never_asks_too_much(
            matrix in any_matrix(),
            lift in 0.001..50.0f64,
            state in 0.0..50.0f64,
            dominating: bool,
            codegree in 0..20u32
        ) {
            let upper = Resolvent::upper(matrix, lift);
            let needed = match dominating {
                true => upper.before_one(state, codegree),
                false => upper.before_zeros(state, 1, codegree),
            };
            let reached =
                exact_step(rational(needed), dominating, &exact_gap(matrix, lift, codegree));
            let reached = reached.unwrap();
            prop_assert!(needed == 0.0 || reached <= rational(state));
            prop_assert!(needed >= 0.0 && rational(state * (1.0 - 1e-9)) <= reached);
        }

        #[test]
        fn lifts_are_enclosed_tightly(graph in any_graph(), matrix in any_matrix()) {
            prop_assume!(graph.blocks().len() > 1);
            let Rated { graph, lift, .. } = Rated::new(graph, matrix);
            let stays_below = |lift: f64| {
                let mut vertices =
                    graph.graded_runs().flat_map(|run| vec![run; run.count as usize]);
                let step = |state, run: Run| {
                    exact_step(state, run.dominating, &exact_gap(matrix, lift, run.codegree))
                };
                vertices.try_fold(RBig::ZERO, step).is_some()
            };
            prop_assert!(!stays_below(lift.lo) && stays_below(lift.hi));
            prop_assert!(lift.hi - lift.lo < 1e-12 * lift.hi);
        }
    }
}
