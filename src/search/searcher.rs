//! What both heuristics share: the budget, the generator, the record, shaking and local search.

use std::collections::HashSet;
use std::time::Instant;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::space::Space;
use super::tactics::{Improvement, Tactics};
use crate::control::Cancel;

/// A run ends at the first of these limits. Its first evaluation is always granted.
#[derive(Clone, Copy)]
pub struct Budget<'a> {
    pub evaluations: u64,
    pub deadline: Option<Instant>,
    pub cancel: &'a Cancel,
}

/// Why a run ends.
pub struct BudgetSpent;

/// How a run ended.
pub struct Found<T> {
    /// The member that was scored first.
    pub first: T,
    pub best: T,
    pub evaluations: u64,
}

pub struct Searcher<'a, S: Space> {
    pub space: &'a S,
    pub tactics: &'a Tactics,
    pub rng: ChaCha8Rng,
    budget: Budget<'a>,
    used: u64,
    first: Option<S::Scored>,
    best: Option<S::Scored>,
    /// Fingerprints of the members at which a descent has ended.
    optima: HashSet<u64>,
}

impl<'a, S: Space> Searcher<'a, S> {
    pub fn new(space: &'a S, tactics: &'a Tactics, budget: Budget<'a>, seed: u64) -> Self {
        let rng = ChaCha8Rng::seed_from_u64(seed);
        Self {
            space,
            tactics,
            rng,
            budget,
            used: 0,
            first: None,
            best: None,
            optima: HashSet::new(),
        }
    }

    pub fn finish(self) -> Found<S::Scored> {
        let (first, best) = self.first.zip(self.best).expect("the first evaluation is granted");
        Found { first, best, evaluations: self.used }
    }

    pub fn best(&self) -> Option<&S::Scored> {
        self.best.as_ref()
    }

    fn spend(&mut self) -> Result<(), BudgetSpent> {
        let Budget { evaluations, deadline, cancel } = self.budget;
        let is_late = deadline.is_some_and(|deadline| Instant::now() > deadline);
        let must_end = self.used >= evaluations || is_late || cancel.is_cancelled();
        if must_end && self.used > 0 {
            return Err(BudgetSpent);
        }
        self.used += 1;
        Ok(())
    }

    fn record(&mut self, scored: &S::Scored) {
        if self.best.as_ref().is_none_or(|best| self.space.beats(scored, best)) {
            self.first.get_or_insert_with(|| scored.clone());
            self.best = Some(scored.clone());
        }
    }

    pub fn score(&mut self, member: S::Member) -> Result<S::Scored, BudgetSpent> {
        self.spend()?;
        let scored = self.space.score(member);
        self.record(&scored);
        Ok(scored)
    }

    /// Makes `count` blind moves.
    pub fn shake(&mut self, mut member: S::Member, count: u32) -> S::Member {
        for _ in 0..count {
            if self.budget.cancel.is_cancelled() || !self.space.shake(&mut member, &mut self.rng) {
                break;
            }
        }
        member
    }

    pub fn is_known_optimum(&self, scored: &S::Scored) -> bool {
        self.optima.contains(&self.space.fingerprint(scored))
    }

    /// Variable neighbourhood descent, for at most `steps` improving moves.
    pub fn descend(&mut self, mut scored: S::Scored, steps: u32) -> Result<S::Scored, BudgetSpent> {
        let mut neighbourhood = 0;
        let mut taken = 0;
        while taken < steps && !self.is_known_optimum(&scored) {
            if neighbourhood == self.space.neighbourhoods() {
                if self.optima.len() < self.tactics.memory as usize {
                    self.optima.insert(self.space.fingerprint(&scored));
                }
                break;
            }

            let taken_before = taken;
            while taken < steps
                && !self.is_known_optimum(&scored)
                && let Some(better) = self.better_neighbour(&scored, neighbourhood)?
            {
                scored = better;
                taken += 1;
            }

            // After a gain in a later neighbourhood, the earlier ones may have something new.
            let goes_back = taken > taken_before && neighbourhood > 0;
            neighbourhood = if goes_back { 0 } else { neighbourhood + 1 };
        }
        Ok(scored)
    }

    fn better_neighbour(
        &mut self,
        from: &S::Scored,
        neighbourhood: usize,
    ) -> Result<Option<S::Scored>, BudgetSpent> {
        let space = self.space;
        let mut chosen: Option<S::Scored> = None;
        for change in space.moves(from, neighbourhood, self.tactics.sample, &mut self.rng) {
            self.spend()?;
            let Some(better) = space.improved(from, change) else { continue };
            if chosen.as_ref().is_none_or(|other| space.beats(&better, other)) {
                self.record(&better);
                chosen = Some(better);
                if self.tactics.improvement == Improvement::First {
                    break;
                }
            }
        }
        Ok(chosen)
    }
}
