//! The scheduler: it goes through the rows of one problem from the smallest up, has them proved
//! while the budget lasts, and has the rest searched. It knows no mathematics.

use std::collections::BTreeMap;
use std::time::Duration;

use super::budget::{Allowance, Meter, Obstacle};
use super::forecast::Forecast;
use super::prove::{Prover, Setting, Stop, Wanted, cuts, prover_for};
use super::{Budget, Extremum, Problem, Searcher};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::graph::{Graph, Shard};
use crate::hunt::MAX_QUICK_ORDER;
use crate::solve::Status;

/// A proof is begun if this part of its forecast fits, since forecasts err both ways.
const HOPE: f64 = 0.6;
/// A first try is given up after so many times its forecast, and so many seconds more.
const PATIENCE: (f64, f64) = (10.0, 1.5);
/// The shares of the time for proofs: if no row that was asked for can be proved, if the first of
/// those is still far off, and otherwise. Of the last, each of the next few rows keeps some back.
const SHARE_PAST_THE_LIMIT: f64 = 0.08;
const SHARE_FAR_OFF: f64 = 0.2;
const SHARE: f64 = 0.95;
const SHARE_OF_A_LATER_ROW: f64 = 0.05;
/// The search for a first graph takes about so many milliseconds: at least, for each second that
/// its proof is likely to take, at most, and after a first try has failed.
const LEAST_GUESS: u64 = 20;
const GUESS_FOR_A_SECOND: f64 = 50.0;
const MOST_GUESS: u64 = 520;
const SECOND_GUESS: u64 = 2000;

/// How the next rows are gone about.
#[derive(Clone, Copy, PartialEq)]
enum Attempt {
    First,
    /// A pass has failed, and its rows are tried one by one to tell which is at fault.
    Singly,
    /// The first try far outran its forecast, so its graph was poor. A longer search may mend that.
    WithABetterGraph,
}

pub struct Plan {
    /// The orders or the sizes of the rows, ascending.
    pub keys: Vec<u32>,
    pub budget: Budget,
    pub seed: u64,
    pub starts: Vec<Graph>,
    /// Rows up to this key are proved whatever that costs, and those past the next never.
    pub always_proved: u32,
    pub last_proved: u32,
    /// The part of the proof to do. Unless it is the whole, there is one row.
    pub part: Shard,
}

pub struct Ladder<'a> {
    problem: &'a Problem,
    plan: &'a Plan,
    control: &'a Control,
    meter: Meter,
    searcher: Searcher<'a>,
    /// The rows from earlier runs.
    stored: &'a BTreeMap<u32, Extremum>,
    /// The rows that a cut has proved, and that wait for an earlier one.
    ahead: BTreeMap<u32, Extremum>,
    /// The keys that have not been handed on.
    waiting: &'a [u32],
    forecast: Forecast,
    visit: &'a mut dyn FnMut(Extremum) -> Result<()>,
}

impl<'a> Ladder<'a> {
    /// Hands on a row for each key, in their order.
    pub fn climb(
        problem: &'a Problem,
        plan: &'a Plan,
        stored: &'a BTreeMap<u32, Extremum>,
        control: &'a Control,
        visit: &'a mut dyn FnMut(Extremum) -> Result<()>,
    ) -> Result<()> {
        let mut searcher = Searcher::new(problem, plan.seed, control);
        searcher.learn(plan.starts.iter().cloned());
        // All parts of a proof must find the same first graph, whatever their files hold.
        for row in stored.values().filter(|_| plan.part == Shard::WHOLE) {
            searcher.learn(row.read_graphs()?.into_iter().take(5));
        }
        let meter = Meter::new(plan.budget);
        let mut ladder = Self {
            problem,
            plan,
            control,
            meter,
            searcher,
            stored,
            ahead: BTreeMap::new(),
            waiting: &plan.keys,
            forecast: Forecast::default(),
            visit,
        };
        ladder.prove_by_cuts()?;
        let obstacle = if plan.part == Shard::WHOLE {
            ladder.prove_upwards()?
        } else {
            ladder.prove_a_part()?
        };
        ladder.search_the_rest(obstacle)
    }

    fn proved(&self, key: u32) -> Option<&Extremum> {
        self.ahead.get(&key).or(self.stored.get(&key)).filter(|row| row.status == Status::Proved)
    }

    /// Hands on the rows that are proved already, up to the first that is open.
    fn pass_proved(&mut self) -> Result<()> {
        while let Some(row) = self.waiting.first().and_then(|&key| self.proved(key).cloned()) {
            self.waiting = &self.waiting[1..];
            (self.visit)(row)?;
        }
        Ok(())
    }

    fn take(&mut self, row: Extremum) -> Result<()> {
        self.searcher.learn(row.read_graphs()?.into_iter().take(5));

        if self.waiting.first() == Some(&row.key) {
            self.waiting = &self.waiting[1..];
            (self.visit)(row)?;
        }
        self.pass_proved()
    }

    /// Tries each row on its own. Those that are left keep most of the budget.
    fn prove_by_cuts(&mut self) -> Result<()> {
        let (problem, control, plan) = (self.problem, self.control, self.plan);
        let mut share = SHARE;
        for &key in plan.keys.iter().filter(|&&key| key <= plan.last_proved) {
            if self.proved(key).is_some() {
                continue;
            }
            let allowance = Allowance { meter: &self.meter, until: share * self.meter.total };
            match cuts::prove(Setting { problem, allowance, control, shard: Shard::WHOLE }, key) {
                Ok(Some(row)) if row.status == Status::Proved => {
                    self.searcher.learn(
                        row.read_graphs()?
                            .into_iter()
                            .take(5)
                            .filter(|_| plan.part == Shard::WHOLE),
                    );
                    self.ahead.insert(key, row);
                    self.pass_proved()?;
                }
                Ok(_) => share = SHARE_FAR_OFF,
                Err(Stop::Obstacle(_)) => break,
                Err(Stop::Failure(error)) => return Err(error),
            }
        }
        Ok(())
    }

    /// Smaller rows are proved too, since they give the first graphs and show how the cost grows.
    fn prove_upwards(&mut self) -> Result<Option<Obstacle>> {
        self.pass_proved()?;
        let first = self.waiting.first().copied().unwrap_or(0);
        let mut next = (1..first).rfind(|&key| self.proved(key).is_some()).map_or(1, |key| key + 1);
        let mut attempt = Attempt::First;
        while let Some(&last) = self.waiting.last() {
            next = (next..).find(|key| !self.ahead.contains_key(key)).unwrap_or(next);
            let prover = prover_for(self.problem, next);
            if self.waiting[0] > self.plan.last_proved {
                return Ok(Some(Obstacle::Limit("no proof was asked for".into())));
            } else if let Some(limit) = prover.limit(self.problem, next) {
                return Ok(Some(limit));
            }
            let top = match attempt {
                Attempt::First => self.top_of_pass(prover, next, last.min(self.plan.last_proved)),
                Attempt::Singly | Attempt::WithABetterGraph => next,
            };
            let (before, until, cost) =
                (self.meter.reading(), self.limit_for(top), self.forecast.cost(top));
            if before + HOPE * cost > until {
                return Ok(Some(Obstacle::Budget));
            }

            let may_retry = attempt != Attempt::WithABetterGraph
                && prover.gains_by_a_graph()
                && next > MAX_QUICK_ORDER
                && !self.forecast.is_blind();
            let patience =
                if may_retry { until.min(before + PATIENCE.0 * cost + PATIENCE.1) } else { until };
            attempt = match self.pass(prover, &mut next, top, patience, attempt) {
                Ok(()) => Attempt::First,
                Err(Stop::Obstacle(Obstacle::Budget | Obstacle::Memory))
                    if may_retry && self.meter.reading() < until =>
                {
                    Attempt::WithABetterGraph
                }
                Err(Stop::Obstacle(obstacle)) => return Ok(Some(obstacle)),
                Err(Stop::Failure(Error::Invalid(_) | Error::Limit(_))) if next < top => {
                    Attempt::Singly
                }
                // Only a row that was asked for may fail the job.
                Err(Stop::Failure(Error::Invalid(_) | Error::Limit(_)))
                    if next < self.waiting[0] =>
                {
                    next += 1;
                    Attempt::First
                }
                Err(Stop::Failure(error)) => return Err(error),
            };
            self.control.cancel.check()?;
        }
        Ok(None)
    }

    /// The smaller rows are only guessed, with a budget in ticks, which every machine spends alike.
    fn prove_a_part(&mut self) -> Result<Option<Obstacle>> {
        self.pass_proved()?;
        let Some(mut key) = self.waiting.first().copied() else { return Ok(None) };
        let prover = prover_for(self.problem, key);
        if let Some(limit) = prover.limit(self.problem, key) {
            return Ok(Some(limit));
        }
        for smaller in (1..key).filter(|_| prover.gains_by_a_graph()) {
            self.searcher.member(smaller, LEAST_GUESS, None)?;
        }
        let (top, until) = (key, SHARE * self.meter.total);
        match self.pass(prover, &mut key, top, until, Attempt::WithABetterGraph) {
            Ok(()) => Ok(None),
            Err(Stop::Obstacle(obstacle)) => Ok(Some(obstacle)),
            Err(Stop::Failure(error)) => Err(error),
        }
    }

    /// The limit that no budget would get a proof of this row past.
    fn limit_at(&self, key: u32) -> Option<Obstacle> {
        prover_for(self.problem, key).limit(self.problem, key)
    }

    /// The reading up to which a proof may go. The rest is kept for the rows that it will not
    /// reach.
    fn limit_for(&self, top: u32) -> f64 {
        let later = self.waiting.iter().filter(|&&key| key > top).take(6).count() as f64;
        let share = match self.plan.budget {
            _ if top <= self.plan.always_proved => return f64::INFINITY,
            _ if self.limit_at(self.waiting[0]).is_some() => SHARE_PAST_THE_LIMIT,
            Budget::Time(_) if self.waiting[0] > top + 4 => SHARE_FAR_OFF,
            Budget::Time(_) => SHARE - SHARE_OF_A_LATER_ROW * later,
            Budget::Evaluations(_) => 1.0,
        };
        share * self.meter.total
    }

    /// The last of the rows that one pass is to prove.
    fn top_of_pass(&self, prover: &dyn Prover, next: u32, last: u32) -> u32 {
        let step = if next <= MAX_QUICK_ORDER { 1 } else { self.forecast.step() };
        // A last row or two are taken along, and not left to a pass of their own.
        let is_near_the_end =
            step > 1 && next + step + step / 2 >= last && !self.forecast.is_blind();
        let top = if is_near_the_end { last } else { next + step - 1 };
        let goes_along = |&key: &u32| {
            prover.can_share(self.problem, [next, key])
                && prover.limit(self.problem, key).is_none()
                && self.meter.reading() + self.forecast.cost(key) < self.limit_for(key)
        };
        (next + 1..=top.min(last)).take_while(goes_along).last().unwrap_or(next)
    }

    /// Proves rows from `next` to `top`, and moves `next` past those that it has proved.
    fn pass(
        &mut self,
        prover: &dyn Prover,
        next: &mut u32,
        top: u32,
        until: f64,
        attempt: Attempt,
    ) -> Result<(), Stop> {
        let (problem, control) = (self.problem, self.control);
        control.observer.begin(
            &format!("graphs for a proof at {} = {top}", problem.statement.key.letter()),
            None,
        );
        let deadline = Allowance { meter: &self.meter, until }.deadline();
        let mut wanted = Vec::new();
        for key in *next..=top {
            let cost = self.forecast.cost(key) / f64::from(top - *next + 1);
            let effort = match attempt {
                Attempt::WithABetterGraph => SECOND_GUESS,
                _ if key < MAX_QUICK_ORDER => 1,
                _ => (LEAST_GUESS + (cost * GUESS_FOR_A_SECOND) as u64).min(MOST_GUESS),
            };
            let known =
                prover.gains_by_a_graph().then(|| self.searcher.member(key, effort, deadline));
            wanted.push(Wanted { key, known: known.transpose()?.flatten() });
        }

        let (before, mut rows) = (self.meter.reading(), Vec::new());
        let allowance = Allowance { meter: &self.meter, until };
        let ended = prover.prove(
            Setting { problem, allowance, control, shard: self.plan.part },
            &wanted,
            &mut rows,
        );
        if let (Ok(()), Some(last)) = (&ended, rows.last()) {
            self.forecast.record(last.key, self.meter.reading() - before);
        }
        for row in rows {
            *next = row.key + 1;
            self.take(row)?;
        }
        ended
    }

    fn search_the_rest(&mut self, obstacle: Option<Obstacle>) -> Result<()> {
        while let Some(&key) = self.waiting.first() {
            self.control.observer.begin(
                &format!(
                    "graphs for a candidate at {} = {key}",
                    self.problem.statement.key.letter()
                ),
                None,
            );
            let open = self.waiting.iter().filter(|&&key| self.proved(key).is_none());
            let share = f64::from(key) / open.map(|&key| f64::from(key)).sum::<f64>();
            let budget = match self.plan.budget {
                Budget::Time(_) => Budget::Time(Duration::from_secs_f64(
                    0.95 * share * (self.meter.total - self.meter.reading()).max(0.0),
                )),
                Budget::Evaluations(count) => {
                    Budget::Evaluations(count / self.plan.keys.len() as u64)
                }
            };
            let row = self.searcher.candidate(key, budget)?;
            let obstacle = self.limit_at(key).or(obstacle.clone());
            self.take(Extremum { obstacle: obstacle.as_ref().map(Obstacle::in_words), ..row })?;
        }
        Ok(())
    }
}
