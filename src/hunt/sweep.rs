//! Sweeps: all connected graphs, all trees, or the named graphs, tested exactly and in small steps.

use std::collections::BTreeMap;
use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use super::Listing;
use super::task::{Find, Harvest, Setting, allowance, exact_allowance};
use crate::claims::Goal;
use crate::effort::{self, Halt};
use crate::formula::eval::real::Fault;
use crate::formula::syntax::tree::Truth;
use crate::graph::Graph;
use crate::graph::generate::{Generator, MAX_TREE_ORDER, Parents, Trees};
use crate::graph::named;

/// The parents, trees and named graphs of one step.
const PARENTS: usize = 40;
const TREES: usize = 400;
const NAMED: usize = 60;
/// Within a class, steps begin at an order that has so many graphs, found in at most so many ticks.
const MAX_ANCESTORS: usize = 20_000;
const ANCESTOR_WORK: u64 = 5_000_000_000;
/// Past this order, the search alone looks for the nearest miss, so that a sweep evaluates each
/// graph once.
const MAX_ESTIMATED_ORDER: usize = 8;
/// By order, from 1 (OEIS A001349). They only tell what a sweep would cost.
const CONNECTED_GRAPHS: [u64; 10] = [1, 1, 2, 6, 21, 112, 853, 11_117, 261_080, 11_716_571];

#[derive(Clone, Copy, PartialEq)]
pub enum List {
    Graphs,
    Trees,
    Named,
}

impl List {
    pub fn name(self) -> &'static str {
        match self {
            Self::Graphs => "exhaustion",
            Self::Trees => "exhaustion of trees",
            Self::Named => "named graphs",
        }
    }
}

/// Smaller graphs of a class, from which the generator makes those of one order.
pub struct Ancestors(Generator, Vec<Graph>);

/// One task's share of a sweep.
pub enum Step {
    Children(Arc<Parents>, Range<usize>),
    Descendants(Arc<Ancestors>, Range<usize>),
    Trees(Vec<Graph>),
    Given(Vec<Graph>),
    Named(Range<usize>),
}

/// What is left of the order in hand.
enum Rest {
    Nothing,
    Parents(Arc<Parents>, usize),
    Ancestors(Arc<Ancestors>, usize),
    Trees(Trees),
    Named(usize),
}

pub struct Sweep {
    pub list: List,
    /// The order that is being handed out.
    order: u32,
    rest: Rest,
    /// The least order in which a graph has been left undecided, or was a counterexample.
    spoiled_at: u32,
    /// By order, the graphs for which the formulas have no value.
    no_value: BTreeMap<u32, u64>,
    pub work: u64,
    pub evaluations: u64,
    /// The work that each order has taken.
    work_by_order: BTreeMap<u32, u64>,
    /// The steps that have been handed out, and are not back.
    pub steps_out: u32,
}

impl Sweep {
    pub fn new(list: List, first_order: u32) -> Self {
        let rest = if list == List::Named { Rest::Named(0) } else { Rest::Nothing };
        Self {
            list,
            order: first_order - 1,
            rest,
            spoiled_at: u32::MAX,
            no_value: BTreeMap::new(),
            work: 0,
            evaluations: 0,
            work_by_order: BTreeMap::new(),
            steps_out: 0,
        }
    }

    /// No counterexample is on the list up to this order, once all steps are back.
    pub fn exhausted_up_to(&self) -> u32 {
        let handed_out = self.order - u32::from(!matches!(self.rest, Rest::Nothing));
        handed_out.min(self.spoiled_at - 1)
    }

    /// The graphs of some orders for which the formulas have no value.
    pub fn without_value(&self, orders: RangeInclusive<u32>) -> u64 {
        self.no_value.iter().filter(|entry| orders.contains(entry.0)).map(|entry| entry.1).sum()
    }

    /// The next step with its order. An order is begun only if its graphs, by a rough count, are
    /// `affordable`.
    pub fn next(
        &mut self,
        setting: Setting<'_>,
        orders: &RangeInclusive<u32>,
        affordable: impl Fn(&Self, u64) -> bool,
    ) -> Option<(u32, Step)> {
        if self.list != List::Named && (self.order > *orders.end() || self.spoiled_at <= self.order)
        {
            return None;
        }
        loop {
            match &mut self.rest {
                Rest::Nothing => self.begin_order(setting, orders, &affordable)?,
                Rest::Parents(parents, next) => {
                    let (parents, range) =
                        (Arc::clone(parents), *next..parents.count().min(*next + PARENTS));
                    self.rest = if range.end == parents.count() {
                        Rest::Nothing
                    } else {
                        Rest::Parents(Arc::clone(&parents), range.end)
                    };
                    return Some((self.order, Step::Children(parents, range)));
                }
                Rest::Ancestors(ancestors, next) => {
                    let (ancestors, range) =
                        (Arc::clone(ancestors), *next..ancestors.1.len().min(*next + PARENTS));
                    self.rest = if range.end == ancestors.1.len() {
                        Rest::Nothing
                    } else {
                        Rest::Ancestors(Arc::clone(&ancestors), range.end)
                    };
                    return Some((self.order, Step::Descendants(ancestors, range)));
                }
                Rest::Trees(trees) => {
                    let batch: Vec<Graph> = trees.take(TREES).collect();
                    if batch.len() < TREES {
                        self.rest = Rest::Nothing;
                    }
                    return Some((self.order, Step::Trees(batch)));
                }
                Rest::Named(next) => {
                    let start = named::catalogue()
                        .partition_point(|graph| graph.order < *orders.start() as usize)
                        .max(*next);
                    *next = named::catalogue()
                        .partition_point(|graph| graph.order <= *orders.end() as usize)
                        .min(start + NAMED);
                    return (start < *next).then_some((0, Step::Named(start..*next)));
                }
            }
        }
    }

    fn begin_order(
        &mut self,
        setting: Setting<'_>,
        orders: &RangeInclusive<u32>,
        affordable: &impl Fn(&Self, u64) -> bool,
    ) -> Option<()> {
        let order = self.order + 1;
        let listing = match self.list {
            _ if order > *orders.end() => return None,
            List::Graphs => Listing::of(&[setting.goal], order).ok()?,
            _ => (order <= MAX_TREE_ORDER).then_some(Listing::Trees)?,
        };
        let count = match listing {
            Listing::Connected => CONNECTED_GRAPHS[order as usize - 1],
            Listing::Trees => (1..order).fold(0.02, |count: f64, _| count * 2.53) as u64,
            Listing::Within(_) => self.forecast(order)?,
        };
        if !affordable(self, count) {
            return None;
        }
        self.rest = match listing {
            Listing::Connected => Rest::Parents(Arc::new(Parents::for_order(order)), 0),
            Listing::Trees => Rest::Trees(Trees::of_order(order)),
            Listing::Within(generator) => {
                let Some(Ok(graphs)) =
                    setting.within_allowance(ANCESTOR_WORK, || generator.ancestors(MAX_ANCESTORS))
                else {
                    self.spoiled_at = order;
                    return None;
                };
                Rest::Ancestors(Arc::new(Ancestors(generator, graphs)), 0)
            }
        };
        self.order = order;
        Some(())
    }

    /// The work of an order within a class, as a number of graphs, by how the earlier orders grew.
    /// Nothing while the last order is still being tested, or for a large first order.
    fn forecast(&self, order: u32) -> Option<u64> {
        let work = |back: u32| {
            self.work_by_order.get(&order.saturating_sub(back)).map(|&work| work as f64)
        };
        if self.steps_out > 0 {
            return None;
        }
        let Some(last) = work(1) else {
            return CONNECTED_GRAPHS.get(order as usize - 1).copied();
        };
        // The order before may be empty, as for cubic graphs, so the larger of two counts.
        let growth = work(2).map_or(10.0, |before| (1.5 * last / before.max(1.0)).clamp(4.0, 40.0));
        let expected = (last * growth).max(work(2).filter(|_| order > 10).unwrap_or(0.0) * 10.0);
        Some((expected * self.evaluations.max(1) as f64 / self.work.max(1) as f64) as u64)
    }

    pub fn take_back(&mut self, order: u32, harvest: &Harvest) {
        self.steps_out -= 1;
        *self.work_by_order.entry(order).or_default() += harvest.work;
        self.work += harvest.work;
        *self.no_value.entry(order).or_default() += harvest.no_value;
        self.evaluations += harvest.evaluations;
        if self.list != List::Named && (!harvest.is_complete || harvest.counterexample.is_some()) {
            self.spoiled_at = self.spoiled_at.min(order);
        }
    }
}

impl Step {
    /// It tests at most this many graphs.
    pub fn most_graphs(&self, order: u32) -> u64 {
        match self {
            Self::Children(_, parents) => (parents.len() as u64) << (order - 1),
            Self::Descendants(_, ancestors) => (ancestors.len() as u64) << (order + 2).min(30),
            Self::Trees(trees) | Self::Given(trees) => trees.len() as u64,
            Self::Named(range) => range.len() as u64,
        }
    }

    /// Tests up to so many graphs.
    pub fn run(&self, setting: Setting<'_>, evaluations: u64) -> Harvest {
        let mut harvest = Harvest { is_complete: true, ..Harvest::default() };
        let mut test = |graph: &Graph, found_by: &str, name: Option<&String>| {
            let may_go_on = harvest.evaluations < evaluations && !setting.must_stop();
            if may_go_on {
                let ticks = if name.is_some() { allowance } else { exact_allowance }(graph.order());
                let tested = setting.within_allowance(ticks, || {
                    test(setting.goal, graph, found_by, name, &mut harvest)
                });
                if tested.is_none() && !setting.must_stop() {
                    harvest.too_costly += 1;
                    harvest.work += ticks;
                }
            }
            harvest.is_complete &= may_go_on;
            may_go_on
        };
        let before = effort::spent();
        let is_whole = match self {
            Self::Descendants(ancestors, range) => {
                let mut visit = |graph: &Graph| {
                    test(graph, List::Graphs.name(), None).then_some(()).ok_or(Halt)
                };
                let descend = || {
                    ancestors.1[range.clone()]
                        .iter()
                        .all(|graph| ancestors.0.descend(graph, &mut visit).is_ok())
                };
                effort::until(setting.deadline, descend)
            }
            Self::Given(graphs) => graphs
                .iter()
                .filter(|graph| !setting.goal.is_connected() || graph.is_connected())
                .all(|graph| test(graph, "the given graphs", None)),
            Self::Children(parents, range) => range
                .clone()
                .flat_map(|parent| parents.children(parent))
                .all(|graph| test(&graph, List::Graphs.name(), None)),
            Self::Trees(trees) => trees.iter().all(|tree| test(tree, List::Trees.name(), None)),
            Self::Named(range) => named::catalogue()[range.clone()].iter().all(|named| {
                let graph = named.graph();
                !graph.is_connected() || test(&graph, List::Named.name(), Some(&named.name))
            }),
        };
        harvest.is_complete &= is_whole;
        if matches!(self, Self::Descendants(..)) {
            harvest.work += effort::spent() - before;
        }
        harvest
    }
}

fn test(
    goal: Goal<'_>,
    graph: &Graph,
    found_by: &str,
    name: Option<&String>,
    harvest: &mut Harvest,
) {
    /// What a case of equality is taken to cost, since it may need exact arithmetic.
    const TIE_WORK: u64 = 100_000;

    let n = graph.order() as u64;
    harvest.evaluations += 1;
    harvest.work += 4000 + 60 * n * n + n.pow(3) / 2;
    let truth = match goal {
        Goal::Refute(claim, matrix) => claim.truth_for(graph, matrix),
        Goal::Maximise(_) => goal.margin(graph).map(|_| Ok(Truth::True)),
    };
    harvest.has_admitted |= truth.is_some();
    harvest.has_value |= matches!(truth, Some(Ok(_)));

    let find =
        |margin: f64| Find { name: name.cloned(), ..Find::new(graph.clone(), margin, found_by) };
    match truth {
        None => {}
        Some(Err(Fault::Undefined(_))) => harvest.no_value += 1,
        Some(Err(_)) => harvest.is_complete = false,
        Some(Ok(Truth::False)) => drop(harvest.offer(find(goal.margin(graph).unwrap_or(0.0)))),
        Some(Ok(Truth::Tight)) => harvest.work += TIE_WORK,
        Some(Ok(Truth::True))
            if graph.order() > MAX_ESTIMATED_ORDER
                && name.is_none()
                && matches!(goal, Goal::Refute(..)) => {}
        Some(Ok(Truth::True)) => {
            let is_miss = |margin: &f64| *margin < 0.0 || matches!(goal, Goal::Maximise(_));
            if let Some(margin) =
                goal.margin(graph).filter(|margin| is_miss(margin) && harvest.is_nearer(*margin))
            {
                harvest.nearest = Some(find(margin));
            }
        }
    }
}
