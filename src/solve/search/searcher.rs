//! What both heuristics share: the budget, the generator, the record, shaking and local search.
//!
//! A method that evaluates gives `None` once the budget is spent, and `?` ends the run.

use std::collections::HashSet;
use std::time::Instant;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::moves::{Move, Moves, Neighbourhood};
use super::point::{Aim, Point};
use super::weights::{Start, Weights};
use super::{Improvement, Outcome, Settings};
use crate::control::Cancel;
use crate::graph::Cell;

pub struct Searcher<'a> {
    pub cell: Cell,
    aim: Aim<'a>,
    cancel: &'a Cancel,
    pub settings: &'a Settings,
    pub rng: ChaCha8Rng,
    seed: u64,
    budget: u64,
    used: u64,
    began: Instant,
    /// The radius of the first sequence, and the best sequence.
    record: Option<(f64, Point<'a>)>,
    /// Fingerprints of the sequences at which a descent has ended.
    optima: HashSet<u64>,
}

impl<'a> Searcher<'a> {
    pub fn new(
        cell: Cell,
        aim: Aim<'a>,
        settings: &'a Settings,
        seed: u64,
        cancel: &'a Cancel,
    ) -> Self {
        // The numbers 0, 1 and 2 are sums of distinct weights in one way only.
        let is_alone = cell.depth() <= 2 && aim.objective.is_none();
        let budget = if is_alone { 1 } else { settings.budget(cell.n(), aim.matrix) };
        let rng = ChaCha8Rng::seed_from_u64(seed);
        let began = Instant::now();
        Self {
            cell,
            aim,
            cancel,
            settings,
            rng,
            seed,
            budget,
            used: 0,
            began,
            record: None,
            optima: HashSet::new(),
        }
    }

    pub fn finish(self) -> Outcome {
        let (initial, best) = self.record.expect("the first evaluation is always granted");
        Outcome { seed: self.seed, initial, best: best.rated, evaluations: self.used }
    }

    pub fn best(&self) -> Option<&Point<'a>> {
        self.record.as_ref().map(|record| &record.1)
    }

    fn spend(&mut self) -> Option<()> {
        let late = self
            .settings
            .time_limit
            .is_some_and(|limit| self.began.elapsed().as_secs_f64() > limit);
        let must_end = self.used >= self.budget || late || self.cancel.is_cancelled();
        if must_end && self.used > 0 {
            return None;
        }
        self.used += 1;
        Some(())
    }

    fn note(&mut self, point: &Point<'a>) {
        match &mut self.record {
            Some((_, best)) if point.beats(best) => *best = point.clone(),
            Some(_) => {}
            None => self.record = Some((point.rated.rho, point.clone())),
        }
    }

    pub fn start(&mut self, default: Start) -> Weights {
        let start = self.settings.start.unwrap_or(default);
        if self.aim.sizes.is_empty() {
            return Weights::new(self.cell, start, &mut self.rng);
        }
        let size = self.aim.sizes[self.rng.random_range(0..self.aim.sizes.len() as u64) as usize];
        let cell = Cell::new(self.cell.n().into(), size).expect("the sizes are those of cells");
        Weights::new(cell, start, &mut self.rng).spanning()
    }

    pub fn evaluate(&mut self, weights: Weights) -> Option<Point<'a>> {
        self.spend()?;
        let point = Point::new(weights, self.aim, None);
        self.note(&point);
        Some(point)
    }

    /// Makes `count` blind moves, each from a random shaking neighbourhood that has one.
    pub fn shake(&mut self, mut weights: Weights, count: u32) -> Weights {
        let kinds = &self.settings.shaking;
        for _ in (0..count).take_while(|_| !self.cancel.is_cancelled()) {
            let first = self.rng.random_range(0..kinds.len() as u32) as usize;
            let mut kinds = kinds.iter().cycle().skip(first).take(kinds.len());
            match kinds.find_map(|&kind| Moves::new(&weights, kind).shuffled(&mut self.rng).next())
            {
                Some(change) => weights.apply(change),
                None => break,
            }
        }
        weights
    }

    pub fn is_known_optimum(&self, point: &Point<'a>) -> bool {
        self.optima.contains(&point.fingerprint())
    }

    /// Variable neighbourhood descent, for at most `steps` improving moves.
    pub fn descend(&mut self, mut point: Point<'a>, steps: u32) -> Option<Point<'a>> {
        let kinds = &self.settings.neighbourhoods;
        let (mut level, mut taken) = (0, 0);
        while taken < steps && !self.is_known_optimum(&point) {
            let Some(&kind) = kinds.get(level) else {
                if self.optima.len() < self.settings.memory as usize {
                    self.optima.insert(point.fingerprint());
                }
                break;
            };
            let before = taken;
            while taken < steps
                && !self.is_known_optimum(&point)
                && let Some(better) = self.improve(&point, kind)?
            {
                (point, taken) = (better, taken + 1);
            }
            level = if taken > before && level > 0 { 0 } else { level + 1 };
        }
        Some(point)
    }

    /// A better neighbour, if one is found.
    fn improve(&mut self, point: &Point<'a>, kind: Neighbourhood) -> Option<Option<Point<'a>>> {
        let moves = Moves::new(&point.weights, kind);
        match self.settings.sample {
            0 => self.choose(point, moves.in_order()),
            sample => {
                let shuffled = moves.shuffled(&mut self.rng);
                self.choose(point, shuffled.take(sample as usize))
            }
        }
    }

    fn choose(
        &mut self,
        point: &Point<'a>,
        moves: impl Iterator<Item = Move>,
    ) -> Option<Option<Point<'a>>> {
        let mut chosen: Option<Point<'a>> = None;
        for change in moves {
            self.spend()?;
            let better = point.improved_by(change);
            if let Some(better) =
                better.filter(|better| chosen.as_ref().is_none_or(|other| better.beats(other)))
            {
                self.note(&better);
                chosen = Some(better);
                if self.settings.improvement == Improvement::First {
                    break;
                }
            }
        }
        Some(chosen)
    }
}
