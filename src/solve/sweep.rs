//! The subset-sum dynamic programme that carries values.
//!
//! At a fixed λ each core has a *score* φ = y − λ − (number of vertices), which isolated vertices
//! leave unchanged. After the weights `1..=w`, entry `s` bounds from above the score of every
//! core with `s` edges and no larger weight. `docs/method.md` has the error analysis.

use std::ops::{Range, RangeInclusive};

use multiversion::multiversion;

use crate::graph::pairs;
use crate::spectral::ROUNDOFF;

/// The bound on a class of cores that has no member.
pub const NONE: f64 = f64::NEG_INFINITY;

/// The addition of a dominating vertex of one weight, rounded up.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    /// λ + weight, enlarged.
    before: f64,
    /// λ + weight + 1, reduced.
    after: f64,
    /// λ(λ+1), enlarged.
    numerator: f64,
    /// λ(λ+1), reduced.
    limit: f64,
}

impl Step {
    pub fn new(lambda: f64, weight: u32) -> Self {
        let limit = lambda * (lambda + 1.0);
        Self {
            before: (lambda + f64::from(weight)) * (1.0 + 8.0 * ROUNDOFF),
            after: (lambda + f64::from(weight + 1)) * (1.0 - 4.0 * ROUNDOFF),
            numerator: limit * (1.0 + 16.0 * ROUNDOFF),
            limit: limit * (1.0 - 4.0 * ROUNDOFF),
        }
    }

    /// The new score, ∞ where ρ may have reached λ. Has no branch, and so vectorises.
    #[inline(always)]
    pub fn raise(self, score: f64) -> f64 {
        let y = score + self.before;
        self.numerator * y / larger(self.limit - y, 0.0) - self.after
    }

    /// Like [`Self::raise`], for a class that may be empty.
    pub fn raise_class(self, score: f64) -> f64 {
        if score == NONE { NONE } else { self.raise(score) }
    }
}

/// `f64::max` without its care for NaN, which never occurs here: one instruction.
#[inline(always)]
pub fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// Puts the offer in place of the target if it is larger.
#[inline(always)]
pub fn keep_larger(target: &mut f64, offer: f64) {
    // Adding zero is exact. Without it the compiler stores through a mask, which halves the speed
    // of a sweep on AMD processors that lack AVX-512.
    *target = larger(offer, *target + 0.0);
}

/// Offers each state in `targets` the raised score of the state `weight` below it.
///
/// Works downward in place, so that every source is read before it is overwritten.
#[inline(always)]
fn relax_in_lanes<const LANES: usize>(
    best: &mut [f64],
    targets: Range<usize>,
    weight: usize,
    step: Step,
) {
    let mut end = targets.end;
    while end >= targets.start + LANES {
        end -= LANES;
        let mut raised = [0.0; LANES];
        raised.copy_from_slice(&best[end - weight..][..LANES]);
        for (target, source) in best[end..][..LANES].iter_mut().zip(raised) {
            keep_larger(target, step.raise(source));
        }
    }
    for s in (targets.start..end).rev() {
        best[s] = larger(step.raise(best[s - weight]), best[s]);
    }
}

/// `relax_in_lanes` with the widest vectors that this processor has. Each lane does the same
/// IEEE operations on every path, so all paths give the same bits.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx"))]
pub fn relax(best: &mut [f64], targets: Range<usize>, weight: usize, step: Step) {
    relax_in_lanes::<8>(best, targets, weight, step);
}

/// A sweep in progress.
#[derive(Clone, Debug)]
pub struct Sweep {
    lambda: f64,
    /// The entries from `offset` edges on. Those below can lead to no goal any more.
    best: Vec<f64>,
    offset: usize,
    weight: u32,
    top_weight: u32,
    /// The excesses of interest.
    goals: Range<usize>,
}

impl Sweep {
    /// A sweep that has taken no weight yet. It keeps only the states from which the weights up
    /// to `top_weight` can still lead into `goals`.
    pub fn new(lambda: f64, goals: RangeInclusive<u64>, top_weight: u32) -> Self {
        let goals = *goals.start() as usize..*goals.end() as usize + 1;
        Self { lambda, best: vec![0.0], offset: 0, weight: 0, top_weight, goals }
    }

    /// The last weight taken.
    pub fn weight(&self) -> u32 {
        self.weight
    }

    /// The entry of a state that can still lead to a goal.
    pub fn best(&self, edges: u64) -> f64 {
        self.best.get(edges as usize - self.offset).copied().unwrap_or(NONE)
    }

    /// The entries of the goals.
    pub fn goals(&mut self) -> &mut [f64] {
        self.best.resize(self.goals.end - self.offset, NONE);
        &mut self.best[self.goals.start - self.offset..]
    }

    /// Takes the next weight.
    pub fn advance(&mut self) {
        self.weight += 1;
        let weight = self.weight as usize;
        let so_far = pairs(self.weight + 1) as usize;
        let to_come = pairs(self.top_weight + 1) as usize - so_far;
        let least = self.goals.start.saturating_sub(to_come);
        let start = least.max(weight);
        let end = self.goals.end.min(so_far + 1);
        if self.offset + self.best.len() < end {
            self.best.resize(end - self.offset, NONE);
        }

        // A state below the goals matters only while the next weight still fits on top of it.
        let useful = self.goals.end.saturating_sub(weight + 1).min(self.goals.start);
        let step = Step::new(self.lambda, self.weight);
        for targets in [start.max(self.goals.start)..end, start..end.min(useful)] {
            if !targets.is_empty() {
                let targets = targets.start - self.offset..targets.end - self.offset;
                relax(&mut self.best, targets, weight, step);
            }
        }

        // Dropping the dead entries in bulk costs less than a copy of each.
        if 2 * (least - self.offset) > self.best.len() {
            self.best.drain(..least - self.offset);
            self.offset = least;
        }
    }
}

/// The best score among the cores that have as many edges as a given one so far, and differ from
/// it.
#[derive(Clone, Copy, Debug)]
pub struct RunnerUp {
    edges: u64,
    pub score: f64,
}

impl RunnerUp {
    pub const START: Self = Self { edges: 0, score: NONE };

    /// Leaves out the core that has a star where the given one has a triangle, which is always
    /// behind it but can be too near for floats. Call this just after the weight 3.
    pub fn forget_twin(&mut self) {
        debug_assert_eq!(self.edges, 3);
        self.score = NONE;
    }

    /// Follows the given core through the weight that `sweep` is about to take.
    pub fn follow(&mut self, sweep: &Sweep, taken: bool, step: Step) {
        let weight = u64::from(sweep.weight + 1);
        if taken {
            self.edges += weight;
            self.score = step.raise_class(self.score).max(sweep.best(self.edges));
        } else if let Some(source) = self.edges.checked_sub(weight) {
            self.score = self.score.max(step.raise_class(sweep.best(source)));
        }
    }
}

#[cfg(test)]
mod tests {
    use dashu_ratio::RBig;
    use proptest::prelude::*;

    use super::*;
    use crate::graph::Cell;
    use crate::testing::{all_graphs, exact_state, rational, seeded};

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn each_constant_is_rounded_as_the_analysis_needs(
            lambda in 1.0..1e4f64,
            weight in 1..10_000u32
        ) {
            let Step { before, after, numerator, limit } = Step::new(lambda, weight);
            let enlarged = |roundoffs: u32| RBig::ONE + rational(ROUNDOFF) * RBig::from(roundoffs);
            let (exact, weight) = (rational(lambda), RBig::from(weight));
            let exact_limit = &exact * (&exact + RBig::ONE);
            prop_assert!(rational(before) >= enlarged(5) * (&exact + &weight));
            prop_assert!(rational(limit) <= exact_limit);
            prop_assert!(rational(numerator) >= enlarged(12) * exact_limit);
            prop_assert!(rational(after) <= exact + weight + RBig::ONE);
        }

        #[test]
        fn every_path_gives_the_same_bits(
            row in prop::collection::vec(
                prop_oneof![9 => 0.0..500.0f64, 1 => Just(f64::INFINITY)], 30..200
            ),
            weight in 1..30usize,
            lambda in 1.0..40.0f64
        ) {
            let (step, targets) = (Step::new(lambda, weight as u32), weight..row.len());
            let mut expected = row.clone();
            for s in targets.clone() {
                expected[s] = row[s].max(step.raise(row[s - weight]));
            }
            let (mut chosen, mut portable) = (row.clone(), row);
            relax(&mut chosen, targets.clone(), weight, step);
            relax_in_lanes::<8>(&mut portable, targets, weight, step);
            prop_assert_eq!(&chosen, &expected);
            prop_assert_eq!(&portable, &expected);
        }

        #[test]
        fn a_sweep_bounds_the_rational_maximum_closely(
            n in 3..12u32,
            e in 0..46u64,
            lambda in 1.0..14.0f64
        ) {
            let Some(cell) = Cell::with_excess(n, e) else { return Ok(()) };
            let mut sweep = Sweep::new(lambda, e..=e, cell.top_weight());
            (0..cell.top_weight()).for_each(|_| sweep.advance());
            let graphs = all_graphs(n).filter(|graph| graph.cell() == cell);
            let states: Option<Vec<RBig>> =
                graphs.map(|g| exact_state(g.bits().take(n as usize - 1), lambda)).collect();
            match states {
                None => prop_assert_eq!(sweep.best(e), f64::INFINITY),
                Some(states) => {
                    let exact =
                        states.into_iter().max().unwrap() - rational(lambda) - RBig::from(n - 1);
                    let slack = rational(sweep.best(e)) - &exact;
                    prop_assert!(
                        slack >= RBig::ZERO && slack < (exact + RBig::ONE) / RBig::from(1_000_000)
                    );
                }
            }
        }
    }
}
