//! The rounds of a hunt: which tasks get the budget, and what is kept of their results.
//!
//! A round is planned from the results of the earlier ones, and its results are taken in the order
//! of its tasks. So with a budget in evaluations, nothing depends on the threads or on the clock.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::time::{Duration, Instant};

use rand::{RngExt, SeedableRng};
use rayon::prelude::*;

use super::climb::Climb;
use super::spaces::{Bounds, Random, Shape, Space};
use super::sweep::{List, Step, Sweep};
use super::task::{Find, Harvest, Setting};
use crate::claims::Goal;
use crate::control::Control;
use crate::graph::Graph;
use crate::text::value_name;

/// The work of one run in the first round, and in the later ones, in about nanoseconds.
const FIRST_WORK: u64 = 1_500_000;
const FULL_WORK: u64 = 12_000_000;
/// The most evaluations of one run.
const RUN_EVALUATIONS: u64 = 20_000;
/// A sweep begins an order only if that should take at most this part of the whole budget.
const SWEEP_SHARE: [f64; 2] = [0.3, 0.06];
/// A hunt in which no graph has had a value is given up after so much work.
const PATIENCE: u64 = 3_000_000_000;

/// What a hunt may spend, and where it may look.
#[derive(Clone, Debug)]
pub struct Plan {
    pub orders: RangeInclusive<u32>,
    /// It ends at the first of these limits.
    pub time: Option<Duration>,
    pub evaluations: Option<u64>,
    pub seed: u64,
    pub stops_at_first: bool,
    pub spaces: Vec<Space>,
    pub sweeps: bool,
    /// Graphs that are tested first, and from which runs start.
    pub starts: Vec<Graph>,
    /// A further limit, in about nanoseconds of one thread.
    pub work: Option<u64>,
}

/// What a hunt found.
pub struct Outcome {
    pub all: Harvest,
    /// How long the first counterexample took.
    pub first_after: Option<Duration>,
    pub started: Instant,
    /// No graph, or no tree, from the least order up to this one is a counterexample.
    pub exhausted_up_to: u32,
    pub trees_exhausted_up_to: u32,
    /// The graphs of the exhausted orders for which the formulas have no value, and the further
    /// trees.
    pub without_value: u64,
    pub trees_without_value: u64,
    /// The evaluations of each space and sweep.
    pub evaluations: BTreeMap<String, u64>,
}

/// A space, with what it has gained so far.
struct Arm {
    space: Space,
    /// Its recent gains, which fade.
    credit: f64,
    /// Its best shape, with the margin.
    elite: Option<(Shape, f64)>,
    evaluations: u64,
}

enum Task {
    /// With the index of the arm.
    Climb(usize, Box<Climb>),
    /// With the index of the sweep, the order, and the evaluations that it may spend.
    Sweep(usize, u32, Step, u64),
}

pub struct Hunt<'a> {
    plan: &'a Plan,
    setting: Setting<'a>,
    /// Once there is a counterexample, the orders below it.
    bounds: Bounds,
    arms: Vec<Arm>,
    sweeps: Vec<Sweep>,
    random: Random,
    all: Harvest,
    started: Instant,
    first_after: Option<Duration>,
}

impl<'a> Hunt<'a> {
    /// Hunts on the current thread pool. If it is cancelled, it returns the best so far.
    pub fn run(goal: Goal<'a>, plan: &'a Plan, control: &'a Control) -> Outcome {
        let mut hunt = Self::new(goal, plan, control);
        if !plan.starts.is_empty() {
            let harvest = Step::Given(plan.starts.clone())
                .run(hunt.setting, plan.evaluations.unwrap_or(u64::MAX));
            hunt.take(None, harvest);
        }
        for round in 0.. {
            let tasks = hunt.plan_round(round);
            let setting = hunt.setting;
            let run = |task: &Task| match task {
                Task::Climb(_, climb) => climb.run(setting),
                Task::Sweep(_, _, step, evaluations) => step.run(setting, *evaluations),
            };
            let harvests: Vec<Harvest> = tasks.par_iter().with_max_len(1).map(run).collect();

            let before = hunt.all.evaluations;
            hunt.take_round(&tasks, harvests);
            control.observer.advance(hunt.all.evaluations - before);
            if tasks.is_empty() || hunt.is_over() {
                break;
            }
        }
        hunt.outcome()
    }

    fn new(goal: Goal<'a>, plan: &'a Plan, control: &'a Control) -> Self {
        let started = Instant::now();
        let class =
            goal.class(Some(*plan.orders.start()).filter(|least| least == plan.orders.end()));
        let bounds = Bounds {
            orders: plan.orders.clone(),
            outline: class.outline(),
            class,
            is_connected: goal.is_connected(),
            min_classes: 1,
        };
        let lists = match goal {
            _ if !plan.sweeps => &[][..],
            Goal::Maximise(_) => &[List::Named],
            Goal::Refute(..) if bounds.outline.is_tree => &[List::Trees],
            Goal::Refute(..) => &[List::Graphs, List::Trees, List::Named],
        };
        let suits = |space: &&Space| plan.spaces.len() == 1 || space.moves().suits(&bounds);
        Self {
            plan,
            setting: Setting {
                goal,
                deadline: plan.time.map(|time| started + time),
                cancel: &control.cancel,
            },
            arms: plan
                .spaces
                .iter()
                .filter(suits)
                .map(|&space| Arm { space, credit: 0.0, elite: None, evaluations: 0 })
                .collect(),
            sweeps: lists.iter().map(|&list| Sweep::new(list, *plan.orders.start())).collect(),
            bounds,
            random: Random::seed_from_u64(plan.seed),
            all: Harvest::default(),
            started,
            first_after: None,
        }
    }

    fn is_over(&self) -> bool {
        let is_found = self.all.counterexample.is_some();
        self.setting.must_stop()
            || self.plan.evaluations.is_some_and(|budget| self.all.evaluations >= budget)
            || self.plan.work.is_some_and(|budget| self.all.work >= budget)
            || (is_found && self.plan.stops_at_first)
            || self.exhausted_up_to(self.complete_list()) >= *self.bounds.orders.end()
            || (!self.all.has_value && self.all.too_costly == 0 && self.all.work > PATIENCE)
    }

    /// The list that has every graph of which the claim speaks.
    fn complete_list(&self) -> List {
        if self.bounds.outline.is_tree { List::Trees } else { List::Graphs }
    }

    fn exhausted_up_to(&self, list: List) -> u32 {
        let sweep = self.sweeps.iter().find(|sweep| sweep.list == list);
        sweep.map_or(self.plan.orders.start() - 1, Sweep::exhausted_up_to)
    }

    /// Rounds start small, so that an easy counterexample comes at once.
    fn plan_round(&mut self, round: u32) -> Vec<Task> {
        let runs = if round < 100 { 6 * (round + 1).min(5) } else { 96 };
        let mut left =
            self.plan.evaluations.map_or(u64::MAX, |budget| budget - self.all.evaluations);
        let least = (self.exhausted_up_to(self.complete_list()) + 1).max(2);
        let mut tasks = self.sweep_tasks(runs, &mut left);

        let orders = least.max(*self.bounds.orders.start())..=*self.bounds.orders.end();
        if orders.is_empty() || self.arms.is_empty() {
            return tasks;
        }
        let bounds = Bounds { orders, ..self.bounds.clone() };
        for run in 0..runs {
            let evaluations =
                RUN_EVALUATIONS.min(left.div_ceil(u64::from(runs - run)).max(left.min(500)));
            left -= evaluations;
            if evaluations > 0 {
                let arm =
                    if round == 0 { run as usize % self.arms.len() } else { self.choose_arm() };
                let work = FULL_WORK.min(FIRST_WORK << round.min(8));
                let (space, start) = (self.arms[arm].space, self.choose_start(arm));
                tasks.push(Task::Climb(
                    arm,
                    Climb {
                        space,
                        bounds: bounds.clone(),
                        start,
                        seed: self.random.random(),
                        evaluations,
                        work,
                    }
                    .into(),
                ));
            }
        }
        tasks
    }

    fn sweep_tasks(&mut self, runs: u32, left: &mut u64) -> Vec<Task> {
        let (plan, all, elapsed) = (self.plan, &self.all, self.started.elapsed().as_secs_f64());
        let complete = self.complete_list();
        let affordable = |sweep: &Sweep, count: u64| {
            let share = SWEEP_SHARE[usize::from(sweep.list != complete)];
            let work = count as f64 * sweep.work as f64 / sweep.evaluations.max(1) as f64;
            // A long hunt has shown how much work a second is worth.
            let work_a_second = if elapsed > 0.1 { all.work as f64 / elapsed } else { 1e9 };
            let is_in_time =
                plan.time.is_none_or(|time| work <= share * time.as_secs_f64() * work_a_second);
            count < 200
                || (is_in_time
                    && plan.evaluations.is_none_or(|budget| count as f64 <= share * budget as f64))
        };

        let mut tasks = Vec::new();
        for (index, sweep) in self.sweeps.iter_mut().enumerate() {
            let steps = if sweep.list == complete { runs.max(14) / 2 } else { runs / 6 };
            for _ in 0..steps {
                let Some((order, step)) = (*left > 0)
                    .then(|| sweep.next(self.setting, &self.bounds.orders, affordable))
                    .flatten()
                else {
                    break;
                };
                let evaluations = step.most_graphs(order).min(*left);
                *left -= evaluations;
                sweep.steps_out += 1;
                tasks.push(Task::Sweep(index, order, step, evaluations));
            }
        }
        tasks
    }

    /// Every space keeps a share, and the rest goes by credit.
    fn choose_arm(&mut self) -> usize {
        let weight = |arm: &Arm| arm.space.moves().weight() + arm.credit;
        let mut ball = self.random.random::<f64>() * self.arms.iter().map(weight).sum::<f64>();
        let has_ball = |arm: &Arm| {
            ball -= weight(arm);
            ball < 0.0
        };
        self.arms.iter().position(has_ball).unwrap_or(0)
    }

    /// Some runs go on from the best shape of their space, or from the counterexample less a
    /// vertex.
    fn choose_start(&mut self, arm: usize) -> Option<Shape> {
        let Arm { space, elite, .. } = &self.arms[arm];
        let best =
            self.all.nearest.as_ref().filter(|_| matches!(self.setting.goal, Goal::Maximise(_)));
        if let Some(best) = best
            && space.moves().adopts(&best.graph) == Some(true)
            && self.random.random()
        {
            return Some(Shape::Graph(best.graph.clone()));
        }
        if !self.random.random_ratio(1, 4) {
            return None;
        }
        match &self.all.counterexample {
            Some(Find { graph, .. }) if space.moves().adopts(graph).is_some() => {
                let fits = |smaller: &Graph| {
                    space.moves().adopts(smaller) == Some(true) && smaller.is_connected()
                };
                (0..20)
                    .find_map(|_| {
                        graph.without(self.random.random_range(0..graph.order())).filter(fits)
                    })
                    .map(Shape::Graph)
            }
            _ => elite.as_ref().map(|elite| elite.0.clone()),
        }
    }

    fn take_round(&mut self, tasks: &[Task], harvests: Vec<Harvest>) {
        for arm in &mut self.arms {
            arm.credit *= 0.8;
            // A near miss is often a dead end, so now and then another gets its turn.
            arm.elite.take_if(|elite| elite.1.is_finite() && self.random.random_ratio(1, 4));
        }
        for (task, harvest) in tasks.iter().zip(harvests) {
            self.take(Some(task), harvest);
        }
    }

    fn take(&mut self, task: Option<&Task>, harvest: Harvest) {
        if let Some(Task::Sweep(index, order, ..)) = task {
            self.sweeps[*index].take_back(*order, &harvest);
        }
        let Harvest {
            evaluations,
            work,
            counterexample,
            nearest,
            shape,
            has_admitted,
            has_value,
            too_costly,
            ..
        } = harvest;
        self.all.too_costly += too_costly;
        self.all.evaluations += evaluations;
        self.all.work += work;
        self.all.has_admitted |= has_admitted;
        self.all.has_value |= has_value;

        let margin = if counterexample.is_some() {
            Some(f64::INFINITY)
        } else {
            nearest.as_ref().map(|find| find.margin)
        };
        let mut gain = 0.0;
        if let Some(find) = counterexample {
            let after = find.at - self.started;
            self.first_after = Some(self.first_after.map_or(after, |first| first.min(after)));
            gain += if self.all.offer(find) { 3.0 } else { 0.0 };
        }
        if let Some(find) = nearest.filter(|find| self.all.is_nearer(find.margin)) {
            self.all.nearest = Some(find);
            gain += 0.2;
        }
        if let Some(Task::Climb(arm, _)) = task {
            self.arms[*arm].reward(evaluations, gain, shape.zip(margin));
        }
        if let Some(find) = &self.all.counterexample {
            self.bounds.orders = *self.plan.orders.start()..=find.graph.order() as u32 - 1;
        }
    }

    fn outcome(self) -> Outcome {
        let of_arms = self.arms.iter().map(|arm| (value_name(arm.space), arm.evaluations));
        let of_sweeps =
            self.sweeps.iter().map(|sweep| (sweep.list.name().into(), sweep.evaluations));
        let exhausted_up_to = self.exhausted_up_to(self.complete_list());
        let trees_exhausted_up_to = self.exhausted_up_to(List::Trees).max(exhausted_up_to);
        let without_value = |list: List, orders: RangeInclusive<u32>| {
            let sweep = self.sweeps.iter().find(|sweep| sweep.list == list);
            sweep.map_or(0, |sweep| sweep.without_value(orders))
        };
        Outcome {
            without_value: without_value(self.complete_list(), 1..=exhausted_up_to),
            trees_without_value: without_value(
                List::Trees,
                exhausted_up_to + 1..=trees_exhausted_up_to,
            ),
            evaluations: of_sweeps.chain(of_arms).filter(|entry| entry.1 > 0).collect(),
            exhausted_up_to,
            trees_exhausted_up_to,
            first_after: self.first_after,
            started: self.started,
            all: self.all,
        }
    }
}

impl Arm {
    /// A counterexample has an infinite margin, and gives way only to a smaller one.
    fn reward(&mut self, evaluations: u64, gain: f64, best: Option<(Shape, f64)>) {
        self.evaluations += evaluations;
        self.credit += gain;
        let Some((shape, margin)) = best else { return };
        let is_better = |(old, old_margin): &(Shape, f64)| {
            margin > *old_margin || (margin.is_infinite() && shape.order() < old.order())
        };
        if self.elite.as_ref().is_none_or(is_better) {
            self.elite = Some((shape, margin));
        }
    }
}
