//! What a search among all graphs is after: a counterexample to a claim, or the best value of an
//! expression.

use super::cases::Scope;
use super::sides::sides;
use super::{Claim, Class, Quantity};
use crate::formula::eval::estimate::{Estimator, Margin, Sketch, Source};
use crate::formula::eval::point::Point;
use crate::formula::eval::ranges::Ranges;
use crate::formula::eval::real::Outcome;
use crate::formula::eval::subject::Subject;
use crate::formula::syntax::tree::{Condition, Number, Parameters, Truth};
use crate::formula::words::{Meaning, WORDS, Word};
use crate::formula::{class_of, demands};
use crate::graph::class::Class as GraphClass;
use crate::graph::{Graph, GraphRef, Matrix, pairs};
use std::ops::RangeInclusive;

/// The shortfall of a graph for which `where` has no value.
const FAR_OUTSIDE: f64 = 1e6;

#[derive(Clone, Copy)]
pub enum Goal<'a> {
    /// The claim has `holds`, and no more.
    Refute(&'a Claim, Matrix),
    Maximise(&'a Quantity),
}

/// What floats say of a graph.
#[derive(Clone, Copy, Debug)]
pub enum Estimate {
    /// It fails `where`, by so much.
    Outside(f64),
    NoValue,
    /// By how much the claim fails, or the value of the expression.
    Inside(Margin),
}

impl<'a> Goal<'a> {
    pub fn matrix(self) -> Matrix {
        match self {
            Self::Refute(_, matrix) => matrix,
            Self::Maximise(quantity) => quantity.matrix,
        }
    }

    fn restriction(self) -> (&'a Scope, Option<&'a Condition>) {
        match self {
            Self::Refute(claim, _) => (&claim.scope, claim.filter.as_ref()),
            Self::Maximise(quantity) => (&quantity.scope, quantity.filter.as_ref()),
        }
    }

    /// The parts of `where` that are about the graph.
    pub fn conditions(self) -> Vec<Condition> {
        self.restriction().1.cloned().map_or(Vec::new(), Condition::conjuncts)
    }

    /// Whether it is about connected graphs alone.
    pub fn is_connected(self) -> bool {
        match self {
            Self::Refute(claim, _) => !claim.is_about_disconnected(),
            Self::Maximise(quantity) => quantity.is_connected,
        }
    }

    /// The class that `where` keeps the graphs of one order to, or else those of every order.
    pub fn class(self, n: Option<u32>) -> GraphClass {
        class_of(&demands(&self.conditions(), n))
    }

    /// The least and the largest size that `where` may allow at an order. It may be empty.
    pub fn sizes(self, n: u32) -> RangeInclusive<u64> {
        let may_admit = |&m: &u64| self.may_admit_sizes(n, [m; 2]);
        let mut all = if self.is_connected() { u64::from(n) - 1 } else { 0 }..=pairs(n);
        let Some(least) = all.find(may_admit) else { return RangeInclusive::new(1, 0) };
        least..=all.rfind(may_admit).unwrap_or(least)
    }

    /// The graphs of some orders of which a claim says `is(H)`.
    pub fn stated_graphs(self, orders: RangeInclusive<u32>) -> Vec<Graph> {
        let Self::Refute(claim, matrix) = self else { return Vec::new() };
        let mut terms = claim
            .holds
            .iter()
            .chain(&claim.filter)
            .flat_map(Condition::stated_graphs)
            .collect::<Vec<_>>();
        terms.dedup();
        terms.retain(|term| !term.has(&Number::is_of_graph));
        let at = |n: u32| {
            let point = Point::new(matrix, n, u64::from(n) - 1, &claim.scope.least);
            terms
                .iter()
                .filter_map(move |term| point.graph(term).ok())
                .filter(move |graph| graph.order() == n as usize)
        };
        orders.flat_map(at).collect()
    }

    /// Whether `where` may let in a graph of this order.
    pub fn may_admit(self, n: u32) -> bool {
        self.may_admit_sizes(n, [if self.is_connected() { u64::from(n) - 1 } else { 0 }, pairs(n)])
    }

    /// The same for the sizes between two.
    pub fn may_admit_sizes(self, n: u32, sizes: [u64; 2]) -> bool {
        let (scope, _) = self.restriction();
        let ranges = Ranges::new(self.matrix(), n, sizes, [&scope.least, &scope.most]);
        *ranges.truth(&scope.condition).end() > Truth::False
    }

    /// The word of the formulas that has the lowest limit on the order, with that limit.
    pub fn tightest_word(self) -> Option<(&'static str, u32)> {
        let has = |test: &dyn Fn(&Number) -> bool| match self {
            Self::Refute(claim, _) => claim.has(&test),
            Self::Maximise(quantity) => {
                quantity.number.has(&test)
                    || quantity.filter.as_ref().is_some_and(|filter| filter.has(&test))
            }
        };
        let limit = |word: &'static Word| {
            let is_it = |number: &Number| match number {
                Number::Count(own) | Number::Call(own, _) => *own == word,
                _ => false,
            };
            let max_order = match word.meaning {
                Meaning::Call(call) => call.max_order,
                _ => word.count()?.max_order,
            };
            has(&is_it).then_some((word.name, max_order))
        };
        WORDS.iter().filter_map(limit).min_by_key(|word| word.1)
    }

    pub fn estimate(self, sketch: &Sketch<'_>) -> Estimate {
        let (scope, _) = self.restriction();
        if scope.least == scope.most {
            return self.estimate_at(sketch, &scope.least);
        }
        let rank = |estimate: &Estimate| match *estimate {
            Estimate::NoValue => (0, 0.0),
            Estimate::Outside(shortfall) => (1, -shortfall),
            Estimate::Inside(margin) if margin.seems_to_fail() => (4, margin.value),
            // One value of the parameters often gives equality for every graph, which guides
            // nowhere.
            Estimate::Inside(margin) => (if margin.seems_equal() { 2 } else { 3 }, margin.value),
        };
        let cases = scope.cases(self.matrix(), sketch.n, &[sketch.m]).unwrap_or_default();
        let estimates = cases.iter().map(|case| self.estimate_at(sketch, &case.parameters));
        estimates
            .reduce(|best, next| if rank(&next) > rank(&best) { next } else { best })
            .unwrap_or(Estimate::Outside(1.0))
    }

    fn estimate_at(self, sketch: &Sketch<'_>, parameters: &Parameters) -> Estimate {
        let estimator = Estimator::new(sketch, parameters);
        let (scope, filter) = self.restriction();
        for restriction in [Some(&scope.condition), filter].into_iter().flatten() {
            match estimator.margin(restriction) {
                Some(margin) if margin.seems_to_fail() => return Estimate::Outside(margin.value),
                Some(_) => {}
                None => return Estimate::Outside(FAR_OUTSIDE),
            }
        }
        let margin = match self {
            Self::Refute(claim, _) => {
                claim.holds.as_ref().and_then(|holds| estimator.margin(holds))
            }
            Self::Maximise(quantity) => Some(estimator.number(&quantity.number))
                .filter(|value| value.is_finite())
                .map(|value| Margin { value, scale: 1.0, is_strict: false }),
        };
        margin.map_or(Estimate::NoValue, Estimate::Inside)
    }

    /// The margin for a graph, to about ten digits, if it is in range and has one.
    pub fn margin(self, graph: &Graph) -> Option<f64> {
        match self.estimate(&Sketch::new(Source::Graph(graph), self.matrix())) {
            Estimate::Inside(margin) => Some(if margin.seems_equal() { 0.0 } else { margin.value }),
            _ => None,
        }
    }
}

impl Claim {
    /// The exact truth for a connected graph, unless the claim does not speak of it.
    pub fn truth_for(&self, graph: &Graph, matrix: Matrix) -> Option<Outcome<Truth>> {
        let graph = GraphRef::General(graph);
        let is_outside = self.draft.over == Some(Class::Threshold) && graph.threshold().is_none();
        if is_outside { None } else { Some(self.worst_case(&Subject::new(graph, matrix, None))?.0) }
    }

    /// The values of the parameters that speak most against the claim, with their names.
    pub fn parameters_for(&self, graph: &Graph, matrix: Matrix) -> Vec<(&str, i64)> {
        let worst = self.worst_case(&Subject::new(GraphRef::General(graph), matrix, None));
        let names = self.draft.parameters.iter().map(|(name, _)| name.text.as_str());
        names.zip(worst.map_or(self.scope.least, |worst| worst.1)).collect()
    }

    /// Whether the claim speaks of the graph, and is true of it with no equality.
    pub fn holds_with_room(&self, graph: &Graph, matrix: Matrix) -> bool {
        self.truth_for(graph, matrix) == Some(Ok(Truth::True))
    }

    /// The values of both sides for a graph, with the parameters that speak most against the claim.
    pub fn sides_for(&self, graph: &Graph, matrix: Matrix) -> Option<String> {
        let subject = Subject::new(GraphRef::General(graph), matrix, None);
        let parameters = self.telling_parameters(&subject)?;
        let values = self.name_values(&parameters);
        let sides = sides(self.holds.as_ref()?, &Point::of(&subject, &parameters));
        Some(if values.is_empty() { sides } else { format!("{sides} ({values})") })
    }
}
