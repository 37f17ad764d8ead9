//! Candidates: the graphs of the neighbouring rows grown by a vertex, and hunts in every space.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use rand::SeedableRng;
use rayon::prelude::*;

use super::joins::{Aim, Branch, Join, JoinClass, JoinSearch};
use super::row::canonical_form;
use super::{Budget, Extremum, Key, Problem};
use crate::claims::{Goal, Leaders, Quantity};
use crate::control::Control;
use crate::effort;
use crate::error::Result;
use crate::formula::cut::{Sorted, is_lasting};
use crate::formula::syntax::tree::{Condition, Number};
use crate::graph::class::Closure;
use crate::graph::{Graph, GraphRef};
use crate::hunt::{Hunt, Plan, Random, Space, grown, widened};

/// The graphs that are kept for each row, to grow the next from.
const BEAM: usize = 3;
/// The runs that start from nothing. One more starts from the neighbouring rows.
const RUNS: u32 = 3;
/// A run of fewer evaluations than this is next to no search, and is not counted.
const LEAST_EVALUATIONS: u64 = 200;
/// Rows that are not wanted are passed through up to this key, to reach one that is.
const MAX_RUNG: u32 = 130;
/// A row for a size is grown from those with up to so many edges fewer.
const MOST_NEW_EDGES: u32 = 8;
const LEAST_GROWING: Duration = Duration::from_millis(20);
/// The ticks for growing or scoring one graph.
const GRAPH_WORK: u64 = 300_000_000;
/// The ticks for the search among the joins of cliques of one order.
const JOIN_WORK: u64 = 2_000_000_000;

/// A space that stands several times gets as many shares of the runs.
const SPACES: [Space; 11] = [
    Space::Expressions,
    Space::Saturated,
    Space::Edges,
    Space::Expressions,
    Space::Trees,
    Space::Expressions,
    Space::BlowUps,
    Space::TreeBlowUps,
    Space::Threshold,
    Space::Quotients,
    Space::Expressions,
];

pub struct Searcher<'a> {
    problem: &'a Problem,
    seed: u64,
    control: &'a Control,
    /// For each key, the best graphs that are known, the best first.
    known: BTreeMap<u32, Vec<Graph>>,
    /// The keys whose graphs have been grown from their neighbours.
    grown: Vec<u32>,
}

/// The joins that meet all terms of a condition.
struct Members<'a>(&'a Quantity, Vec<Condition>);

impl JoinClass for Members<'_> {
    fn may_have(&mut self, _: Branch) -> Result<bool> {
        Ok(true)
    }

    /// One that takes long to tell is passed over.
    fn has(&mut self, join: &Join) -> Result<bool> {
        let is_first_of_its_graph = join.parts.len() > 1 || join.apex == 0;
        let meets = || self.0.meets(&join.graph(), &self.1).unwrap_or(false);
        Ok(is_first_of_its_graph && effort::limited(GRAPH_WORK, meets))
    }
}

/// What one hunt came to.
struct Run {
    best: Option<Graph>,
    evaluations: u64,
}

impl<'a> Searcher<'a> {
    pub fn new(problem: &'a Problem, seed: u64, control: &'a Control) -> Self {
        Self { problem, seed, control, known: BTreeMap::new(), grown: Vec::new() }
    }

    /// Takes graphs to start from. They need not be in the class.
    pub fn learn(&mut self, graphs: impl IntoIterator<Item = Graph>) {
        for graph in graphs {
            self.known.entry(self.problem.statement.key.of(&graph)).or_default().push(graph);
        }
    }

    /// Keeps the best few of the known graphs and of these. Floats rank them, and decide nothing.
    fn keep_best(
        &mut self,
        key: u32,
        quantity: &Quantity,
        mut graphs: Vec<Graph>,
        deadline: Option<Instant>,
    ) -> Result<()> {
        graphs.retain(|graph| self.problem.statement.key.of(graph) == key);
        graphs.sort();
        graphs.dedup();
        let score = |deadline: Option<Instant>, graph: Graph| {
            let is_fit = !quantity.is_connected || graph.is_connected();
            let margin = || {
                effort::limited(GRAPH_WORK + 10 * graph.order().pow(3) as u64, || {
                    Goal::Maximise(quantity).margin(&graph)
                })
            };
            Some((is_fit.then(|| effort::until(deadline, margin))??, graph))
        };
        let known = self.known.remove(&key).unwrap_or_default();
        let mut scored: Vec<(f64, Graph)> =
            known.into_par_iter().filter_map(|graph| score(None, graph)).collect();
        scored.par_extend(graphs.into_par_iter().filter_map(|graph| score(deadline, graph)));
        scored.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut best: Vec<Graph> = Vec::new();
        for (_, graph) in scored.into_iter().take(10 * BEAM) {
            let form = canonical_form(&graph)?;
            if best.len() < BEAM && !best.contains(&form) {
                best.push(form);
            }
        }

        self.known.insert(key, best);
        self.control.cancel.check()
    }

    /// Starts a row from those before it with a vertex more, and from the next with one less.
    fn grow(&mut self, key: u32, quantity: &Quantity, deadline: Option<Instant>) -> Result<()> {
        if self.grown.contains(&key) {
            return Ok(());
        }
        self.grown.push(key);
        let is_by_size = self.problem.statement.key == Key::Size;
        let class = self.problem.class_at(key);
        let before = key.saturating_sub(if is_by_size { MOST_NEW_EDGES } else { 1 })..key;
        let parents: Vec<&Graph> =
            self.known.range(before).flat_map(|row| row.1.iter().take(BEAM)).collect();
        let grow = |parent: &&Graph| {
            let lacking = u64::from(key).saturating_sub(parent.size()) as usize;
            let children = || {
                let (random, mut children) = (&mut Random::seed_from_u64(self.seed), Vec::new());
                if is_by_size {
                    children = widened(parent, &class, lacking, random);
                }
                if !is_by_size || lacking <= 3 {
                    children.extend(grown(parent, &class, random));
                }
                children
            };
            effort::until(deadline, || effort::limited(GRAPH_WORK, children))
        };
        let mut graphs: Vec<Graph> = parents
            .par_iter()
            .filter(|parent| parent.order() <= 2 * MAX_RUNG as usize)
            .flat_map_iter(grow)
            .collect();
        for larger in self.known.get(&(key + 1)).into_iter().flatten().take(BEAM) {
            let is_first_of_kind = |&v: &usize| (0..v).all(|w| !larger.are_twins(v, w));
            graphs.extend(
                (0..larger.order())
                    .filter(is_first_of_kind)
                    .take(20)
                    .filter_map(|v| larger.without(v)),
            );
        }
        let joins = effort::until(deadline, || self.best_joins(key, quantity));
        self.learn(joins);
        self.keep_best(key, quantity, graphs, deadline)
    }

    /// Joins of cliques mostly win where a graph must lack something that edges bring, such as a
    /// Hamilton cycle, unless the class bans small graphs too.
    fn best_joins(&self, n: u32, quantity: &Quantity) -> Vec<Graph> {
        let sorted = Sorted::of(quantity.terms(), n);
        let lacks = sorted
            .others
            .iter()
            .any(|term| is_lasting(&term.clone().negated()) && term.has(&Number::is_of_graph));
        let suits = (lacks || !sorted.cuts.is_empty())
            && self.problem.statement.key == Key::Order
            && n <= MAX_RUNG
            && self.problem.class_at(n).part(Closure::Vertices).is_everything();
        let Some(aim) = Aim::of(self.problem).filter(|_| suits) else { return Vec::new() };
        let mut class = Members(quantity, quantity.terms());
        let mut search = JoinSearch::new(aim, n, &mut class);
        // A search that is given up has still found its best so far.
        let _ = effort::limited(JOIN_WORK, || search.run(sorted.min_degree, sorted.connectivity));
        search.best()
    }

    fn hunt(&mut self, key: u32, quantity: &Quantity, plan: Plan) -> Result<Run> {
        let orders = self.problem.orders(key);
        let goal = Goal::Maximise(quantity);
        if !orders.clone().any(|n| goal.may_admit(n)) {
            return Ok(Run { best: None, evaluations: 0 });
        }
        let harvest = Hunt::run(goal, &Plan { orders, ..plan }, self.control).all;

        self.control.cancel.check()?;
        Ok(Run { best: harvest.nearest.map(|find| find.graph), evaluations: harvest.evaluations })
    }

    fn plan(&self, key: u32, run: u32, is_informed: bool) -> Plan {
        Plan {
            orders: key..=key,
            time: None,
            evaluations: None,
            work: None,
            seed: self.seed ^ (u64::from(key) << 40) ^ (u64::from(run) << 56),
            stops_at_first: false,
            spaces: SPACES.into(),
            sweeps: is_informed,
            starts: if is_informed {
                self.known.get(&key).cloned().unwrap_or_default()
            } else {
                Vec::new()
            },
        }
    }

    /// The best graph of a short search, if exact arithmetic puts it in the class.
    pub fn member(
        &mut self,
        key: u32,
        effort: u64,
        deadline: Option<Instant>,
    ) -> Result<Option<Graph>> {
        let best = Vec::from_iter(self.guess(key, effort, deadline)?.first().cloned());
        let (quantity, mut leaders) = (self.problem.quantity_at(key)?, Leaders::default());
        best.iter().try_for_each(|graph| {
            quantity.offer(&mut leaders, GraphRef::General(graph), 0, None)
        })?;
        Ok(best.into_iter().find(|_| leaders.count > 0))
    }

    /// The graphs that a short search finds. `effort` is about the milliseconds of one thread.
    fn guess(&mut self, key: u32, effort: u64, deadline: Option<Instant>) -> Result<&[Graph]> {
        let quantity = self.problem.quantity_at(key)?;
        self.grow(key, &quantity, deadline)?;
        let time = deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()));
        if effort > 0 {
            let plan = Plan {
                work: Some(effort * 1_000_000),
                time,
                ..self.plan(key, RUNS + 1 + effort.ilog2(), true)
            };
            let found = self.hunt(key, &quantity, plan)?.best;
            self.keep_best(key, &quantity, Vec::from_iter(found), None)?;
        }
        Ok(self.known.get(&key).map_or(&[], Vec::as_slice))
    }

    /// Grows the known graphs through the rows that lie before this one.
    fn climb_to(&mut self, key: u32, deadline: Option<Instant>) -> Result<()> {
        let last_known =
            self.known.range(..key).rev().find(|row| !row.1.is_empty()).map_or(4, |row| *row.0);
        for rung in (last_known + 1..key).take_while(|_| key <= MAX_RUNG) {
            if deadline.is_some_and(|deadline| Instant::now() > deadline) {
                break;
            }
            // Now and then a hunt looks for a family that overtakes those at hand.
            self.guess(rung, if rung % 8 == 0 && rung <= 48 { 60 } else { 0 }, deadline)?;
        }
        Ok(())
    }

    /// The best that the budget finds.
    pub fn candidate(&mut self, key: u32, budget: Budget) -> Result<Extremum> {
        let started = Instant::now();
        let after = |share: f64| {
            if let Budget::Time(time) = budget { Some(started + time.mul_f64(share)) } else { None }
        };
        self.climb_to(key, after(0.4))?;
        let quantity = self.problem.quantity_at(key)?;
        // Growing gives most rows their best graph, so it may overdraw a share that is very small.
        self.grow(key, &quantity, after(0.5).map(|end| end.max(Instant::now() + LEAST_GROWING)))?;

        let mut ends: Vec<Run> = Vec::new();
        for run in 0..=RUNS {
            let mut plan = self.plan(key, run, run == RUNS);
            match budget {
                Budget::Time(time) if started.elapsed() > time && !self.known[&key].is_empty() => {
                    break;
                }
                Budget::Time(time) => {
                    plan.time = Some(
                        (time.saturating_sub(started.elapsed()) / (RUNS + 1 - run))
                            .max(Duration::from_millis(2)),
                    )
                }
                Budget::Evaluations(count) => {
                    plan.evaluations = Some((count / u64::from(RUNS + 1)).max(10))
                }
            }
            let found = self.hunt(key, &quantity, plan)?;
            self.keep_best(key, &quantity, Vec::from_iter(found.best.clone()), None)?;
            ends.push(found);
        }

        let found = ends.iter().flat_map(|run| &run.best);
        let graphs: Vec<Graph> = found.chain(&self.known[&key]).cloned().collect();
        let row = Extremum::best_of(self.problem, key, &graphs)?;
        let best = row.read_graphs()?;
        let (mut runs, mut agreed) = (0, 0);
        for run in
            ends.iter().take(RUNS as usize).filter(|run| run.evaluations >= LEAST_EVALUATIONS)
        {
            let form = run.best.as_ref().map(canonical_form).transpose()?;
            runs += 1;
            agreed += u32::from(form.is_some_and(|form| best.contains(&form)));
        }
        Ok(Extremum { runs: Some(runs), agreed: Some(agreed), ..row })
    }
}
