//! One proof for all cells of a band.
//!
//! A graph of order n reaches λ exactly when its core scores at least λ² − n + 1. So if every
//! *rival* core scores less than D's or V's throughout a range of λ, then D or V wins at every
//! order whose radius is in that range. The *slack* 1/(λφ − 2e) of a core is concave in λ, so a
//! few sweeps bound it everywhere. `docs/method.md` proves each step.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::solution::Certificate;
use super::sweep::{NONE, RunnerUp, Step, Sweep};
use super::{Evidence, Solution, crossover};
use crate::control::Cancel;
use crate::error::Result;
use crate::graph::family::{self, Crossover};
use crate::graph::{Band, Cell, ThresholdGraph, pairs};
use crate::spectral::{Bound, Interval, Rated};

/// Levels are multiples of this.
const FINEST: f64 = 1.0 / 256.0;
/// The share of each gap that a test may use. The rest is for the coarser rounding of `verify`.
const USABLE: f64 = 0.9375;

/// From this band on, D's twin is left out of the rivals: floats would soon fail to part the two.
const FIRST_BAND_WITHOUT_TWIN: u32 = 512;

/// What a band's certificate proves.
#[derive(Debug)]
pub struct BandProof {
    certificate: Arc<Certificate>,
    /// By excess; nothing where the proof failed.
    outcomes: Vec<Option<Crossover>>,
}

impl BandProof {
    pub fn new(band: Band, max_order: Option<u32>, cancel: &Cancel) -> Result<Self> {
        Self::within(band, max_order, 100 + 4 * band.0, cancel)
    }

    /// Gives up on the excesses that need more than `sweeps` halvings.
    pub fn within(
        band: Band,
        max_order: Option<u32>,
        sweeps: u32,
        cancel: &Cancel,
    ) -> Result<Self> {
        let excesses = band.excesses(max_order);
        let contests = excesses.clone().map(|e| Contest::new(e, max_order)).collect();
        let top_weight =
            max_order.map_or(u64::MAX, |n| n.saturating_sub(2).into()).min(*excesses.end()) as u32;
        let levels = vec![band.0.into()];
        let mut prover = Prover { band, excesses, top_weight, contests, sweeps, levels, cancel };

        let first = prover.sweep(band.0.into())?;
        let last = match max_order {
            Some(n) => prover.sweep(prover.above_radii(n))?,
            None => prover.sweep_for_tail()?,
        };
        prover.cover(&first, &last)?;

        let levels: Vec<String> = prover.levels.iter().map(f64::to_string).collect();
        let certificate = Arc::new(Certificate { band, max_order, levels: levels.join(" ") });
        Ok(Self { certificate, outcomes: prover.contests.into_iter().map(|c| c.outcome).collect() })
    }

    pub fn certificate(&self) -> &Arc<Certificate> {
        &self.certificate
    }

    /// The outcome for an excess of the band, if it is proved for every order.
    pub fn settled(&self, e: u64) -> Option<Crossover> {
        self.outcome(e).filter(|_| self.certificate.max_order.is_none())
    }

    fn outcome(&self, e: u64) -> Option<Crossover> {
        *self.outcomes.get(e.checked_sub(pairs(self.certificate.band.0))? as usize)?
    }

    /// The maximisers of a cell, if this proof covers it.
    pub fn solution(&self, cell: Cell) -> Option<Solution> {
        let covered = self.certificate.max_order.is_none_or(|most| cell.n() <= most);
        let winners = self.outcome(cell.excess()).filter(|_| covered)?.winners(cell);
        Some(Solution::of_adjacency(winners, Evidence::Banded(Arc::clone(&self.certificate))))
    }
}

/// One excess: the graphs that its rivals must stay behind, and the outcome unless they do not.
struct Contest {
    e: u64,
    leaders: Vec<ThresholdGraph>,
    outcome: Option<Crossover>,
}

impl Contest {
    /// The leaders are taken at the largest order, or at any order that has room for V.
    fn new(e: u64, max_order: Option<u32>) -> Self {
        let cell = Cell::with_excess(max_order.unwrap_or(e as u32 + 2), e)
            .expect("the excess occurs at this order");
        let leaders: Vec<ThresholdGraph> =
            [family::d(cell)].into_iter().chain(family::v(cell)).collect();
        let outcome =
            if leaders.len() == 2 { crossover::find(e) } else { Some(Crossover::never(e)) };
        Self { e, leaders, outcome }
    }

    fn slack(&self, lambda: f64, score: Interval) -> Option<Interval> {
        let mass = Interval::point(lambda) * score - Interval::integer(2 * self.e as i64);
        Interval::integer(1).checked_div(mass).filter(|_| score.is_finite() && mass.lo > 0.0)
    }

    fn leader_slack(&self, leader: &ThresholdGraph, lambda: f64) -> Option<Interval> {
        // The last vertex is no part of the core, and neither are the isolated ones before it.
        let mut runs: Vec<(bool, u32)> = leader.runs().collect();
        runs.last_mut()?.1 -= 1;
        while runs.pop_if(|&mut (bit, length)| !bit || length == 0).is_some() {}
        let [lo, hi] = [Bound::lower(lambda), Bound::upper(lambda)]
            .map(|bound| bound.of(runs.iter().copied()));
        let vertices: u32 = runs.iter().map(|run| run.1).sum();
        self.slack(
            lambda,
            Interval::new(lo, hi) - Interval::point(lambda) - Interval::integer(vertices.into()),
        )
    }

    /// Whether a class of rivals, with the given scores at the ends of `[a, b]`, stays behind the
    /// leader throughout. The rivals' slack lies above its chord, and the leader's at most twice
    /// its midpoint bulge above its own.
    fn stays_behind(
        &self,
        leader: &ThresholdGraph,
        [a, b]: [f64; 2],
        scores: [f64; 2],
    ) -> Option<bool> {
        let (at_a, at_b) = (self.leader_slack(leader, a)?, self.leader_slack(leader, b)?);
        let bulge = self.leader_slack(leader, a.midpoint(b))? * Interval::integer(2) - at_a - at_b;
        let gap_a = self.slack(a, Interval::point(scores[0]))? - at_a;
        let gap_b = self.slack(b, Interval::point(scores[1]))? - at_b;
        Some(gap_a.lo.min(gap_b.lo) * USABLE > bulge.hi.max(0.0))
    }

    fn holds_between(&self, levels: [f64; 2], a: [f64; 2], b: [f64; 2]) -> bool {
        a.into_iter().zip(b).all(|(a, b)| {
            a == NONE
                || self
                    .leaders
                    .iter()
                    .any(|leader| self.stays_behind(leader, levels, [a, b]) == Some(true))
        })
    }

    /// Whether the rivals stay behind V from λ on: their slack grows at least as fast as the
    /// asymptote of V's, so it is enough to be above that line once.
    fn holds_from(&self, lambda: f64, scores: [f64; 2]) -> Option<bool> {
        let score = scores[0].max(scores[1]);
        if score == NONE {
            return Some(true);
        }
        let [e, next] = [self.e, self.e + 1].map(|value| Interval::integer(value as i64));
        let asymptote = (Interval::point(lambda) * next - e - e).checked_div(e * next * next)?;
        let v = self.leader_slack(self.leaders.get(1)?, lambda)?;
        Some(
            (self.slack(lambda, Interval::point(score))? - v).lo * USABLE
                > (asymptote - v).hi.max(0.0),
        )
    }
}

/// The result of one sweep: for each excess, the best score among the rivals with a short core
/// and among those with a long one. Kept apart, each is smooth where D and V change places.
struct Level {
    lambda: f64,
    rivals: Vec<[f64; 2]>,
}

struct Prover<'a> {
    cancel: &'a Cancel,
    band: Band,
    excesses: RangeInclusive<u64>,
    top_weight: u32,
    contests: Vec<Contest>,
    sweeps: u32,
    levels: Vec<f64>,
}

impl Prover<'_> {
    fn sweep(&self, lambda: f64) -> Result<Level> {
        let (Band(k), first) = (self.band, *self.excesses.start());
        let mut sweep = Sweep::new(lambda, self.excesses.clone(), self.top_weight);
        // D uses the weights up to k, except k - t.
        let mut others = vec![RunnerUp::START; self.contests.len()];
        for weight in 1..=k.min(self.top_weight) {
            let step = Step::new(lambda, weight);
            for (t, runner_up) in (0..).zip(&mut others) {
                // V is the lone weight e. Here that means e <= 3, where there is no third core.
                if u64::from(weight) != first + u64::from(t) {
                    runner_up.follow(&sweep, weight != k - t, step);
                }
            }
            if weight == 3
                && k >= FIRST_BAND_WITHOUT_TWIN
                && let Some(lacking_three) = others.get_mut(k as usize - 3)
            {
                lacking_three.forget_twin();
            }
            self.cancel.check()?;
            sweep.advance();
        }
        sweep.goals().iter_mut().zip(others).for_each(|(goal, runner_up)| *goal = runner_up.score);
        let short = self.rivals_up_to(&mut sweep, (first / 2) as u32)?;
        let long = self.rivals_up_to(&mut sweep, self.top_weight)?;
        Ok(Level { lambda, rivals: short.into_iter().zip(long).map(Into::into).collect() })
    }

    /// Takes the weights up to `weight`, leaving V out, then empties the goals.
    fn rivals_up_to(&self, sweep: &mut Sweep, weight: u32) -> Result<Vec<f64>> {
        while sweep.weight() < weight.min(self.top_weight) {
            self.cancel.check()?;
            let v = u64::from(sweep.weight() + 1).checked_sub(*self.excesses.start());
            let without_v = v.map(|index| (index as usize, sweep.goals()[index as usize]));
            sweep.advance();
            if let Some((index, score)) = without_v {
                sweep.goals()[index] = score;
            }
        }
        Ok(sweep.goals().iter_mut().map(|goal| std::mem::replace(goal, NONE)).collect())
    }

    /// A level above the radius of every leader of order `n`, and hence of every smaller one.
    fn above_radii(&self, n: u32) -> f64 {
        let leaders = self.contests.iter().flat_map(|contest| &contest.leaders);
        debug_assert!(leaders.clone().all(|leader| leader.cell().n() == n));
        let radii = leaders.map(|leader| Rated::adjacency(leader.clone()).lift.hi);
        (radii.fold(self.band.0.into(), f64::max) * 4.0 + 1.0).floor() / 4.0
    }

    /// A sweep at a level from which on V leads for good.
    fn sweep_for_tail(&mut self) -> Result<Level> {
        let mut level = self.sweep((*self.excesses.end() + 8) as f64)?;
        let mut doublings = 4;
        loop {
            let fails = |contest: &Contest, index: usize| {
                contest.holds_from(level.lambda, level.rivals[index]) != Some(true)
            };
            if !self.should_retry(doublings > 0, fails) {
                return Ok(level);
            }
            doublings -= 1;
            level = self.sweep(2.0 * level.lambda)?;
        }
    }

    /// Halves the interval until every contest holds on every part.
    fn cover(&mut self, a: &Level, b: &Level) -> Result<()> {
        let ends = [a.lambda, b.lambda];
        let fails = |contest: &Contest, index: usize| {
            !contest.holds_between(ends, a.rivals[index], b.rivals[index])
        };
        if self.should_retry(self.sweeps > 0 && b.lambda - a.lambda >= 2.0 * FINEST, fails) {
            self.sweeps -= 1;
            let middle = self.sweep(split(a.lambda, b.lambda))?;
            self.cover(a, &middle)?;
            self.cover(&middle, b)
        } else {
            self.levels.push(b.lambda);
            Ok(())
        }
    }

    /// Whether a contest fails and another try is possible. If none is, the failed ones are void.
    fn should_retry(&mut self, possible: bool, fails: impl Fn(&Contest, usize) -> bool) -> bool {
        for (index, contest) in self.contests.iter_mut().enumerate() {
            if contest.outcome.is_some() && fails(contest, index) {
                if possible {
                    return true;
                }
                contest.outcome = None;
            }
        }
        false
    }
}

/// A short number strictly between `a` and `b`, near the middle of 1/λ, where errors are even.
fn split(a: f64, b: f64) -> f64 {
    let mut unit = 1.0;
    while unit > (b - a) / 2.0 {
        unit /= 2.0;
    }
    let middle = (2.0 * a * b / (a + b) / unit).round() * unit;
    middle.clamp(a + FINEST, b - FINEST)
}
