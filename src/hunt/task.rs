//! What one task of a hunt is given, and what it brings back.

use std::time::Instant;

use super::spaces::Shape;
use crate::claims::Goal;
use crate::control::Cancel;
use crate::effort;
use crate::formula::eval::point::MAX_WORK;
use crate::graph::Graph;

/// A graph of interest, and where it came from.
#[derive(Clone, Debug)]
pub struct Find {
    pub graph: Graph,
    /// By how much the claim fails, or the value of the expression.
    pub margin: f64,
    /// A sweep, or a heuristic with its space.
    pub found_by: String,
    /// Its name, if it is a named graph.
    pub name: Option<String>,
    pub at: Instant,
}

/// What all tasks of a round share.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub goal: Goal<'a>,
    pub deadline: Option<Instant>,
    pub cancel: &'a Cancel,
}

#[derive(Default)]
pub struct Harvest {
    pub evaluations: u64,
    /// About the nanoseconds that it took, by a formula and not by the clock.
    pub work: u64,
    /// Exact arithmetic has confirmed it.
    pub counterexample: Option<Find>,
    /// The best graph that is no counterexample and no case of equality.
    pub nearest: Option<Find>,
    /// The shape of the counterexample, or else of the nearest.
    pub shape: Option<Shape>,
    /// Whether any graph met `where`.
    pub has_admitted: bool,
    /// Whether the formulas had a value for any of those.
    pub has_value: bool,
    /// The graphs of a sweep for which the formulas have no value.
    pub no_value: u64,
    /// The graphs that were passed over, since the work on them met its limit.
    pub too_costly: u64,
    /// Whether a step of a sweep decided every one of its graphs.
    pub is_complete: bool,
}

/// The ticks that a graph of some order may take: a twentieth of a second if it is small, and
/// enough for an eigensolve at each vertex if it is large.
pub fn allowance(order: usize) -> u64 {
    (50_000_000 + 2 * (order as u64).pow(4)).min(MAX_WORK)
}

/// The same for the exact test of a graph that may be a counterexample.
pub fn exact_allowance(order: usize) -> u64 {
    allowance(order).max(2_000_000_000)
}

impl Find {
    pub fn new(graph: Graph, margin: f64, found_by: impl Into<String>) -> Self {
        Self { graph, margin, found_by: found_by.into(), name: None, at: Instant::now() }
    }

    /// Counterexamples compare by this.
    pub fn order_and_size(&self) -> (usize, u64) {
        (self.graph.order(), self.graph.size())
    }
}

impl Setting<'_> {
    /// Evaluates one graph within its allowance. Nothing if that ran out, or the hunt must stop.
    pub fn within_allowance<T>(&self, ticks: u64, evaluate: impl FnOnce() -> T) -> Option<T> {
        let metered = || {
            let value = evaluate();
            effort::check().ok().map(|()| value)
        };
        effort::until(self.deadline, || effort::limited(ticks, metered))
    }

    pub fn must_stop(&self) -> bool {
        self.cancel.is_cancelled()
            || self.deadline.is_some_and(|deadline| Instant::now() > deadline)
    }
}

impl Harvest {
    pub fn is_nearer(&self, margin: f64) -> bool {
        self.nearest.as_ref().is_none_or(|nearest| margin > nearest.margin)
    }

    /// Keeps the smaller counterexample, and tells whether that is the new one.
    pub fn offer(&mut self, find: Find) -> bool {
        let is_smaller = self
            .counterexample
            .as_ref()
            .is_none_or(|old| find.order_and_size() < old.order_and_size());
        if is_smaller {
            self.counterexample = Some(find);
        }
        is_smaller
    }
}
