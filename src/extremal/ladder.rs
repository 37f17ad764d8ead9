//! The rows of one problem, from the smallest up: proofs while the budget lasts, and then
//! candidates.

use std::collections::BTreeMap;
use std::time::Duration;

use super::budget::{Allowance, Meter, Obstacle};
use super::peel::{self, Peeling, Target};
use super::{Budget, Extremum, Key, Method, Problem, Searcher, exhaust};
use crate::claims::{Goal, Leaders, Quantity};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::formula::demands;
use crate::graph::class::Closure;
use crate::graph::{Graph, Matrix};
use crate::hunt::Listing;
use crate::solve::Status;

/// Without a hereditary part, listing all graphs is quicker than peeling up to this order.
const MAX_QUICK_ORDER: u32 = 8;
/// A pass of peeling takes in at most so many orders, and is planned to cost so many times the
/// last.
const MAX_STEP: u32 = 12;
const STEP_COST: f64 = 5.0;
/// A proof that takes fewer seconds than this tells nothing of how the cost grows.
const BRIEF: f64 = 0.02;

pub struct Plan {
    /// The orders or the sizes of the rows, ascending.
    pub keys: Vec<u32>,
    pub budget: Budget,
    pub seed: u64,
    pub starts: Vec<Graph>,
    /// Rows up to this key are proved whatever that costs, and those past the next never.
    pub always_proved: u32,
    pub last_proved: u32,
}

pub struct Ladder<'a> {
    problem: &'a Problem,
    plan: &'a Plan,
    control: &'a Control,
    meter: Meter,
    searcher: Searcher<'a>,
    /// The rows from earlier runs.
    stored: &'a BTreeMap<u32, Extremum>,
    /// The keys that have not been handed on.
    waiting: &'a [u32],
    /// The last key and the cost of each proof.
    costs: Vec<(u32, f64)>,
    visit: &'a mut dyn FnMut(Extremum) -> Result<()>,
}

/// The proof of one row, by the given method.
struct Prover<'a> {
    problem: &'a Problem,
    allowance: Allowance<'a>,
    control: &'a Control,
}

impl Prover<'_> {
    /// With a known graph, the row is peeled. It has one order, or several if it is for a size.
    fn prove(
        &self,
        key: u32,
        known: Option<(&Graph, Matrix)>,
    ) -> Result<Result<Extremum, Obstacle>> {
        let quantity = self.problem.quantity_at(key)?;
        let goal = Goal::Maximise(&quantity);
        let mut all = Leaders::default();
        for n in self.problem.orders(key).filter(|&n| !goal.sizes(n).is_empty()) {
            let mut leaders = Leaders::default();
            let ended = match known {
                Some((graph, matrix)) => {
                    let target = Target {
                        order: n,
                        threshold: peel::threshold_from(graph, matrix),
                        sizes: goal.sizes(n),
                    };
                    self.peel(&quantity, matrix, &[target], |_, found| {
                        leaders = found;
                        Ok(())
                    })?
                }
                None => exhaust::leaders(&quantity, n, self.allowance, self.control)?
                    .map(|found| leaders = found),
            };
            if let Err(obstacle) = ended {
                return Ok(Err(obstacle));
            }
            quantity.join(&mut all, leaders)?;
        }
        self.control.cancel.check()?;
        let method = if known.is_some() { Method::Peeling } else { Method::Exhaustion };
        Extremum::new(self.problem, key, &quantity, all, method).map(Ok)
    }

    /// The condition demands the same at the orders of all targets.
    fn peel(
        &self,
        quantity: &Quantity,
        matrix: Matrix,
        targets: &[Target],
        found: impl FnMut(u32, Leaders) -> Result<()>,
    ) -> Result<Result<(), Obstacle>> {
        if targets.iter().any(|target| target.order > peel::MAX_ORDER) {
            return Ok(Err(too_large()));
        }
        let class = &Goal::Maximise(quantity).class(Some(targets[0].order));
        Peeling { quantity, class, matrix, allowance: self.allowance, control: self.control }
            .run(targets, found)
    }
}

fn too_large() -> Obstacle {
    Obstacle::Limit(format!("proofs are limited to {} vertices", peel::MAX_ORDER))
}

/// Proves a row again by its method, with no limit but that of memory.
pub fn prove_again(
    problem: &Problem,
    row: &Extremum,
    control: &Control,
) -> Result<Result<Extremum, String>> {
    let meter = Meter::new(Budget::Evaluations(1));
    let prover =
        Prover { problem, allowance: Allowance { meter: &meter, until: f64::INFINITY }, control };
    let graphs = row.read_graphs()?;
    let known =
        graphs.first().zip(problem.peeled_matrix()).filter(|_| row.method == Method::Peeling);
    Ok(prover.prove(row.key, known)?.map_err(|obstacle| obstacle.in_words()))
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
        for row in stored.values() {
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
            waiting: &plan.keys,
            costs: Vec::new(),
            visit,
        };
        let obstacle = ladder.prove_upwards()?;
        ladder.search_the_rest(obstacle)
    }

    fn proved(&self, key: u32) -> Option<&'a Extremum> {
        self.stored.get(&key).filter(|row| row.status == Status::Proved)
    }

    /// Hands on the rows that earlier runs have proved, up to the first that is open.
    fn pass_proved(&mut self) -> Result<()> {
        while let Some(row) = self.waiting.first().and_then(|&key| self.proved(key)) {
            self.waiting = &self.waiting[1..];
            (self.visit)(row.clone())?;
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

    /// Smaller rows are proved too, since they give the first graphs and show how the cost grows.
    fn prove_upwards(&mut self) -> Result<Option<Obstacle>> {
        self.pass_proved()?;
        let first = self.waiting.first().copied().unwrap_or(0);
        let mut next = (1..first).rfind(|&key| self.proved(key).is_some()).map_or(1, |key| key + 1);
        let (mut is_retry, mut goes_singly) = (false, false);
        while let Some(&last) = self.waiting.last() {
            if self.waiting[0] > self.plan.last_proved {
                return Ok(Some(Obstacle::Limit("no proof was asked for".into())));
            } else if *self.problem.orders(next).end() > peel::MAX_ORDER {
                return Ok(Some(too_large()));
            }
            let top = if is_retry || goes_singly {
                next
            } else {
                self.top_of_pass(next, last.min(self.plan.last_proved))
            };
            let until = self.limit_for(top);
            let (before, forecast) = (self.meter.reading(), self.forecast(top));
            if before + 0.6 * forecast > until {
                return Ok(Some(Obstacle::Budget));
            }

            // A pass that far outruns its forecast has a poor threshold, and a longer search may
            // mend that.
            let may_retry = !is_retry
                && self.problem.peeled_matrix().is_some()
                && next > MAX_QUICK_ORDER
                && !self.costs.is_empty();
            let patience =
                if may_retry { until.min(before + 1.5 + 10.0 * forecast) } else { until };
            let ended = match self.pass(&mut next, top, patience, is_retry) {
                // Only a row that was asked for may fail the job.
                Err(Error::Invalid(_) | Error::Limit(_))
                    if next < top || next < self.waiting[0] =>
                {
                    self.control.cancel.check()?;
                    goes_singly = next < top;
                    next += u32::from(!goes_singly);
                    continue;
                }
                ended => ended?,
            };
            match ended {
                Ok(()) => is_retry = false,
                Err(Obstacle::Budget | Obstacle::Memory)
                    if may_retry && self.meter.reading() < until =>
                {
                    is_retry = true
                }
                Err(obstacle) => return Ok(Some(obstacle)),
            }
        }
        Ok(None)
    }

    /// The reading up to which a proof may go. The rest is kept for the rows that it will not
    /// reach.
    fn limit_for(&self, top: u32) -> f64 {
        let later = self.waiting.iter().filter(|&&key| key > top).count() as f64;
        let share = match self.plan.budget {
            _ if top <= self.plan.always_proved => return f64::INFINITY,
            Budget::Time(_) if self.waiting[0] > peel::MAX_ORDER => 0.08,
            Budget::Time(_) if self.waiting[0] > top + 4 => 0.2,
            Budget::Time(_) => 0.95 - 0.05 * later.min(6.0),
            Budget::Evaluations(_) => 1.0,
        };
        share * self.meter.total
    }

    /// The factor by which the cost has grown for each key.
    fn growth(&self) -> Option<f64> {
        let [.., (last_key, last)] = self.costs[..] else { return None };
        // Two keys back at least, since odd and even orders may differ.
        let &(key, cost) = self.costs.iter().rfind(|earlier| earlier.0 + 2 <= last_key)?;
        (last > BRIEF).then(|| {
            (last / cost.max(BRIEF / 20.0)).powf(1.0 / f64::from(last_key - key)).max(1.02)
        })
    }

    fn forecast(&self, top: u32) -> f64 {
        let recent = self.costs.iter().rev().take(2);
        let from = |&(key, cost): &(u32, f64)| {
            cost * self.growth().unwrap_or(1.0).powf(f64::from(top - key))
        };
        recent.map(from).fold(0.0, f64::max)
    }

    /// One pass of peeling serves several orders, if the condition demands the same of them.
    fn top_of_pass(&self, next: u32, last: u32) -> u32 {
        if self.problem.statement.key == Key::Size
            || self.problem.peeled_matrix().is_none()
            || next <= MAX_QUICK_ORDER
        {
            return next;
        }
        let step = self
            .growth()
            .map_or(2, |growth| (STEP_COST.ln() / growth.ln()) as u32)
            .clamp(1, MAX_STEP);
        let conditions = self.problem.goal().conditions();
        let is_alike =
            |&key: &u32| demands(&conditions, Some(key)) == demands(&conditions, Some(next));
        let fits = |&key: &u32| self.meter.reading() + self.forecast(key) < self.limit_for(key);
        // A last order or two are taken along, and not left to a pass of their own.
        let last = last.min(peel::MAX_ORDER);
        let top = if next + step + step / 2 >= last && !self.costs.is_empty() {
            last
        } else {
            next + step - 1
        };
        (next + 1..=top).take_while(|key| is_alike(key) && fits(key)).last().unwrap_or(next)
    }

    /// Proves the rows from `next` to `top`, and moves `next` past those that it has proved.
    fn pass(
        &mut self,
        next: &mut u32,
        top: u32,
        until: f64,
        is_retry: bool,
    ) -> Result<Result<(), Obstacle>> {
        let (problem, control) = (self.problem, self.control);
        let has_class = !problem.goal().class(Some(*next)).part(Closure::Vertices).is_everything();
        let matrix = problem.peeled_matrix().filter(|_| has_class || *next > MAX_QUICK_ORDER);
        control.observer.begin(
            &format!("graphs for a proof at {} = {top}", problem.statement.key.letter()),
            None,
        );
        let deadline = Allowance { meter: &self.meter, until }.deadline();
        let mut guesses: Vec<Graph> = Vec::new();
        for key in (*next..=top).filter(|_| matrix.is_some()) {
            let effort = if is_retry {
                2000
            } else if key < 7 {
                1
            } else {
                20 + (self.forecast(key) * 50.0).min(500.0) as u64
            };
            let graphs = self.searcher.guess(key, effort, deadline)?.to_vec();
            // Only a graph that exact arithmetic puts in the class may set a threshold.
            let Some(best) =
                Extremum::best_of(problem, key, &graphs[..graphs.len().min(1)], Method::Search)?
                    .read_graphs()?
                    .pop()
            else {
                break;
            };
            guesses.push(best);
        }

        let (before, mut rows) = (self.meter.reading(), Vec::new());
        let prover =
            Prover { problem, allowance: Allowance { meter: &self.meter, until }, control };
        let ended = match matrix.filter(|_| guesses.len() > 1) {
            Some(matrix) => {
                let target = |graph: &Graph| {
                    let order = graph.order() as u32;
                    Target {
                        order,
                        threshold: peel::threshold_from(graph, matrix),
                        sizes: problem.goal().sizes(order),
                    }
                };
                let found = |key: u32, leaders: Leaders| {
                    control.cancel.check()?;
                    Extremum::new(problem, key, problem.quantity(), leaders, Method::Peeling)
                        .map(|row| rows.push(row))
                };
                prover.peel(
                    problem.quantity(),
                    matrix,
                    &guesses.iter().map(target).collect::<Vec<Target>>(),
                    found,
                )
            }
            None => prover
                .prove(*next, guesses.first().zip(matrix))
                .map(|proved| proved.map(|row| rows.push(row))),
        };
        if let (Ok(Ok(())), Some(last)) = (&ended, rows.last()) {
            self.costs.push((last.key, self.meter.reading() - before));
        }
        for row in rows {
            *next = row.key + 1;
            self.take(row)?;
        }
        ended
    }

    /// The limit that no budget would get a proof of this row past.
    fn limit_at(&self, key: u32) -> Option<Obstacle> {
        let order = *self.problem.orders(key).end();
        if order > peel::MAX_ORDER {
            return Some(too_large());
        } else if self.problem.peeled_matrix().is_some() {
            return None;
        }
        let quantity = self.problem.quantity_at(key).ok()?;
        let refusal = Listing::of(&[Goal::Maximise(&quantity)], order).err()?;
        Some(Obstacle::Limit(refusal.to_string()))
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
