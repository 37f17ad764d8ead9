//! Values in plain floats, which guide a search and decide nothing.
//!
//! Formulas in degrees and a largest eigenvalue are worked out here, from a graph or from its
//! quotient alone. Any other part is left to the intervals, on the real graph.

mod sketch;

use super::point::Point;
use crate::formula::syntax::tree::{Aggregate, Condition, Number, Parameters};
use crate::formula::words::{At, Domain, Fold, Local, Variable};
use crate::spectral::matrices::GraphMatrix;
use sketch::Class;
pub use sketch::{Sketch, Source};

/// Two floats that differ by less than this part of their size may stand for equal numbers.
const NOISE: f64 = 1e-10;
/// What a side of a comparison counts as, if it is infinite.
const INFINITE_SIDE: f64 = 1e5;

/// By how much a condition fails. It is negative where the condition holds with room to spare.
#[derive(Clone, Copy, Debug)]
pub struct Margin {
    pub value: f64,
    /// The size of the two sides.
    pub scale: f64,
    /// Whether equal sides would break the condition.
    pub is_strict: bool,
}

impl Margin {
    /// For a condition that is no comparison.
    fn of_truth(holds: bool) -> Self {
        Self { value: if holds { -1.0 } else { 1.0 }, scale: 1.0, is_strict: false }
    }

    pub fn seems_equal(self) -> bool {
        self.value.abs() <= NOISE * self.scale
    }

    pub fn seems_to_fail(self) -> bool {
        if self.seems_equal() { self.is_strict } else { self.value > 0.0 }
    }
}

/// A sketch with values for the parameters.
#[derive(Clone, Copy)]
pub struct Estimator<'a, 'g> {
    sketch: &'a Sketch<'g>,
    parameters: &'a Parameters,
    /// The vertex and the two ends in hand, by [`At`].
    in_hand: [Class; 3],
}

impl<'a, 'g> Estimator<'a, 'g> {
    pub fn new(sketch: &'a Sketch<'g>, parameters: &'a Parameters) -> Self {
        Self { sketch, parameters, in_hand: [Class::default(); 3] }
    }

    /// Nothing if the condition seems to have no value.
    pub fn margin(&self, condition: &Condition) -> Option<Margin> {
        match condition {
            Condition::Compare(left, relation, right) => {
                let (a, b) = (self.side(left), self.side(right));
                let value = match (relation.less, relation.greater) {
                    (true, false) => a - b,
                    (false, true) => b - a,
                    (false, false) => (a - b).abs(),
                    (true, true) => -(a - b).abs(),
                };
                value.is_finite().then(|| Margin {
                    value,
                    scale: 1.0 + a.abs() + b.abs(),
                    is_strict: !relation.equal,
                })
            }
            Condition::Is(Number::Indicator(inner), wanted) => {
                Some(Margin::of_truth(self.margin(inner)?.seems_to_fail() != *wanted))
            }
            Condition::Is(class, wanted) => {
                let value = self.number(class);
                value.is_finite().then(|| Margin::of_truth((value > 0.0) == *wanted))
            }
            Condition::All(parts) => self.worst(parts, true),
            Condition::Any(parts) => self.worst(parts, false),
        }
    }

    fn side(&self, number: &Number) -> f64 {
        match (self.number(number), number) {
            (value, Number::Count(word))
                if value.is_nan()
                    && self.sketch.subject().is_some_and(|graph| graph.is_infinite(word)) =>
            {
                INFINITE_SIDE
            }
            (value, _) => value,
        }
    }

    /// The part of an `and` that is nearest to failing, or that of an `or` which is farthest.
    /// A part with no value counts only if no other settles the whole.
    fn worst(&self, parts: &[Condition], is_all: bool) -> Option<Margin> {
        let rank = |margin: Margin| (margin.seems_to_fail(), margin.value);
        let mut worst: Option<Margin> = None;
        let mut has_value = true;
        for part in parts {
            match self.margin(part) {
                Some(margin)
                    if worst.is_none_or(|worst| (rank(margin) > rank(worst)) == is_all) =>
                {
                    worst = Some(margin)
                }
                Some(_) => {}
                None => has_value = false,
            }
        }
        let worst = worst.or(has_value.then(|| Margin::of_truth(is_all)))?;
        (has_value || worst.seems_to_fail() == is_all).then_some(worst)
    }

    /// What has no value is not finite.
    #[inline(always)]
    pub fn number(&self, number: &Number) -> f64 {
        match number {
            Number::Constant(_, bounds) => bounds.hi,
            Number::Local(Local::Degree(at)) => self.in_hand[*at as usize].degree,
            Number::Local(Local::MeanDegree(at)) => self.in_hand[*at as usize].mean_degree,
            _ => self.compound(number),
        }
    }

    fn compound(&self, number: &Number) -> f64 {
        let sketch = self.sketch;
        match number {
            Number::Binary(operator, parts) => {
                operator.approximate(self.number(&parts[0]), self.number(&parts[1]))
            }
            Number::Unary(operator, inner) => operator.approximate(self.number(inner)),
            Number::Named(_, formula) => self.number(formula),
            Number::Parameter(index) => self.parameters[*index] as f64,
            Number::Variable(Variable::N) => sketch.n.into(),
            Number::Variable(Variable::M) => sketch.m as f64,
            Number::Count(word) if word.name == "min_degree" => {
                sketch.degrees().fold(f64::MAX, f64::min)
            }
            Number::Count(word) if word.name == "max_degree" => {
                sketch.degrees().fold(0.0, f64::max)
            }
            Number::Aggregate(aggregate)
                if matches!(aggregate.domain, Domain::Vertices | Domain::Edges)
                    && !aggregate.is_positional =>
            {
                self.aggregate(aggregate)
            }
            _ => self.largest_eigenvalue(number).unwrap_or_else(|| self.by_intervals(number)),
        }
    }

    fn largest_eigenvalue(&self, number: &Number) -> Option<f64> {
        let of_job = GraphMatrix::Weighted(self.sketch.matrix);
        match number {
            Number::Index => self.sketch.largest(of_job),
            Number::Eigenvalue(matrix, place) if place.is_one() => {
                self.sketch.largest(matrix.unwrap_or(of_job))
            }
            _ => None,
        }
    }

    fn by_intervals(&self, number: &Number) -> f64 {
        let bounds = self.sketch.subject().and_then(|subject| {
            let point = Point::of(subject, self.parameters);
            point.ranges.number_at(number, self.in_hand.map(Class::vertex))
        });
        bounds.map_or(f64::NAN, |bounds| bounds.lo.midpoint(bounds.hi))
    }

    fn aggregate(&self, aggregate: &Aggregate) -> f64 {
        let mut within = *self;
        let mut total = match aggregate.fold {
            Fold::Sum => 0.0,
            Fold::Min => f64::INFINITY,
            Fold::Max => f64::NEG_INFINITY,
        };
        let mut add = |within: &Self, times: f64| {
            let term = match aggregate.filter.as_ref().map(|filter| within.margin(filter)) {
                Some(Some(margin)) if margin.seems_to_fail() => return,
                Some(None) => f64::NAN,
                _ => within.number(&aggregate.term),
            };
            total = match aggregate.fold {
                Fold::Sum => total + term * times,
                Fold::Min if term >= total => total,
                Fold::Max if term <= total => total,
                _ if total.is_nan() => total,
                _ => term,
            };
        };

        if aggregate.domain == Domain::Vertices {
            for &class in self.sketch.classes() {
                within.in_hand[At::Vertex as usize] = class;
                add(&within, class.size);
            }
        } else {
            self.sketch.for_each_edge(|larger, smaller, times| {
                within.in_hand[At::LargerEnd as usize] = larger;
                within.in_hand[At::SmallerEnd as usize] = smaller;
                add(&within, times);
            });
        }
        total
    }
}
