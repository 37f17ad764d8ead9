//! Evaluation in float intervals, over one point or a whole box. "Not sure" is always allowed.

use std::cmp::Ordering::{Equal, Greater, Less};
use std::ops::RangeInclusive;

use super::subject::Subject;
use crate::formula::syntax::tree::{
    Binary, Condition, Invariant, List, Number, Over, Parameters, Truth, Unary, Variable,
};
use crate::graph::{Cell, Count, Matrix, family};
use crate::spectral::Interval;

/// Larger exponents and binomials are left to exact arithmetic.
const MAX_FACTORS: i64 = 64;

/// What is known of the graphs in a box.
#[derive(Clone, Copy)]
pub enum Known<'a> {
    Nothing,
    /// Only that their index is in this range.
    Index(Interval),
    Graphs(&'a [Subject<'a>]),
}

/// A box: one order, a range of sizes, a range for each parameter, and some graphs.
#[derive(Clone, Copy)]
pub struct Ranges<'a> {
    pub matrix: Matrix,
    pub n: u32,
    pub sizes: [u64; 2],
    pub parameters: [&'a Parameters; 2],
    pub known: Known<'a>,
    /// Within a sum, the degrees of the vertex or the edge in hand.
    degrees: [u32; 2],
}

impl<'a> Ranges<'a> {
    pub fn new(matrix: Matrix, n: u32, sizes: [u64; 2], parameters: [&'a Parameters; 2]) -> Self {
        Self { matrix, n, sizes, parameters, known: Known::Nothing, degrees: [0; 2] }
    }

    /// The box of some graphs of one order that ascend by size.
    pub fn of(subjects: &'a [Subject<'a>], parameters: &'a Parameters) -> Self {
        let (first, last) = (&subjects[0], &subjects[subjects.len() - 1]);
        let known = Known::Graphs(subjects);
        Self { known, ..Self::new(first.matrix, first.n, [first.m, last.m], [parameters; 2]) }
    }

    /// An enclosure, or nothing if the value may be undefined or is too large.
    #[inline(always)]
    pub fn number(&self, number: &Number) -> Option<Interval> {
        match number {
            Number::Constant(_, bounds) => Some(*bounds),
            Number::Variable(Variable::N) => Some(Interval::integer(self.n.into())),
            Number::Variable(Variable::M) => {
                Some(Interval::integers(self.sizes[0] as i64, self.sizes[1] as i64))
            }
            Number::Parameter(index) => {
                Some(Interval::integers(self.parameters[0][*index], self.parameters[1][*index]))
            }
            Number::Degree(end) => Some(Interval::integer(self.degrees[*end].into())),
            _ => self.compound(number),
        }
    }

    /// Apart from [`Self::number`], so that a simple leaf costs no call.
    fn compound(&self, number: &Number) -> Option<Interval> {
        let value = match number {
            Number::Constant(..) | Number::Parameter(_) | Number::Degree(_) => None,
            Number::Variable(variable) => self.variable(*variable),
            Number::Invariant(invariant) => self.invariant(*invariant),
            Number::Ranked(list, place) => self.ranked(*list, place),
            Number::Sum(over, term) => self.over_graphs(|subject| self.sum(subject, *over, term)),
            Number::Unary(operator, operand) => unary(*operator, self.number(operand)?),
            Number::Binary(operator, operands) => {
                binary(*operator, self.number(&operands[0])?, self.number(&operands[1])?)
            }
        };
        value.filter(|value| value.is_finite())
    }

    pub fn variable(&self, variable: Variable) -> Option<Interval> {
        let [least, most] = self.sizes.map(|m| m as i64);
        let n = i64::from(self.n);
        // Each pair is a step, and a remainder that starts afresh with it.
        let pair = match variable {
            Variable::N => return Some(Interval::integer(n)),
            Variable::M => return Some(Interval::integers(least, most)),
            Variable::E => return Some(Interval::integers(least + 1 - n, most + 1 - n)),
            Variable::Alpha => {
                let (numerator, denominator) = self.matrix.alpha_parts();
                return Interval::integer(numerator.into())
                    .checked_div(Interval::integer(denominator.into()));
            }
            Variable::K | Variable::T => Cell::k_and_t,
            Variable::R | Variable::S => family::r_and_s,
        };
        let at = |m: i64| Cell::with_excess(self.n, u64::try_from(m + 1 - n).ok()?).map(pair);
        let first = at(least)?;
        let last = if least == most { first } else { at(most)? };
        let (lo, hi) = match variable {
            Variable::K | Variable::R => (first.0, last.0),
            _ if first.0 == last.0 => (first.1, last.1),
            Variable::T => (0, last.0 - 1),
            _ => (0, self.n - first.0 - 2),
        };
        Some(Interval::integers(lo.into(), hi.into()))
    }

    /// The hull of a value over the graphs of the box.
    fn over_graphs(&self, value: impl Fn(&'a Subject<'a>) -> Option<Interval>) -> Option<Interval> {
        let Known::Graphs([first, rest @ ..]) = self.known else { return None };
        rest.iter().try_fold(value(first)?, |hull, subject| Some(hull.hull(value(subject)?)))
    }

    fn invariant(&self, invariant: Invariant) -> Option<Interval> {
        let n = i64::from(self.n);
        match (invariant, self.known) {
            (Invariant::SignlessIndex, _) if self.matrix != Matrix::SIGNLESS_LAPLACIAN => None,
            (Invariant::Index | Invariant::SignlessIndex, Known::Index(range)) => Some(range),
            (Invariant::Index | Invariant::SignlessIndex, _) => self.over_graphs(Subject::index),
            (Invariant::Count(Count::MinDegree), Known::Index(_)) => {
                Some(Interval::integers(1.min(n - 1), n - 1))
            }
            (Invariant::Count(Count::CliqueNumber), Known::Index(_)) => {
                Some(Interval::integers(1, n))
            }
            (Invariant::Count(count), _) => {
                self.over_graphs(|subject| subject.count(count).ok().map(Interval::natural))
            }
            (Invariant::Maximisers, _) => {
                self.over_graphs(|subject| Some(Interval::integer(subject.maximisers?.into())))
            }
        }
    }

    fn ranked(&self, list: List, place: &Number) -> Option<Interval> {
        let place = u32::try_from(self.number(place)?.as_integer()?).ok();
        let place = place.filter(|place| (1..=self.n).contains(place))?;
        match list {
            List::Degrees => {
                self.over_graphs(|subject| Some(Interval::integer(subject.degree(place).into())))
            }
            List::Eigenvalues => self.over_graphs(|subject| subject.eigenvalue(place)),
        }
    }

    fn sum(&self, subject: &'a Subject<'a>, over: Over, term: &Number) -> Option<Interval> {
        let mut within = Self {
            sizes: [subject.m; 2],
            known: Known::Graphs(std::slice::from_ref(subject)),
            ..*self
        };
        let mut add = |sum: Interval, degrees: [u32; 2], times: u64| {
            within.degrees = degrees;
            Some(sum + within.number(term)? * Interval::integer(times as i64))
        };
        let zero = Interval::integer(0);
        match over {
            Over::Vertices => subject
                .degrees()
                .iter()
                .try_fold(zero, |sum, &(degree, times)| add(sum, [degree; 2], times.into())),
            Over::Edges => subject
                .graph
                .edge_classes()
                .into_iter()
                .try_fold(zero, |sum, (ends, times)| add(sum, ends, times)),
        }
    }

    /// The least and the greatest truth that the condition can have.
    pub fn truth(&self, condition: &Condition) -> RangeInclusive<Truth> {
        let (parts, start, pick): (_, _, fn(Truth, Truth) -> Truth) = match condition {
            Condition::All(parts) => (parts, Truth::True, Truth::min),
            Condition::Any(parts) => (parts, Truth::False, Truth::max),
            Condition::Compare(left, relation, right) => {
                let Some((a, b)) = self.number(left).zip(self.number(right)) else {
                    return Truth::False..=Truth::True;
                };
                let possible = [
                    (a.lo < b.hi, Less),
                    (a.lo <= b.hi && b.lo <= a.hi, Equal),
                    (a.hi > b.lo, Greater),
                ];
                let truths = possible
                    .into_iter()
                    .filter(|order| order.0)
                    .map(|order| relation.truth(order.1));
                let (least, most) = truths
                    .fold((Truth::True, Truth::False), |(least, most), truth| {
                        (least.min(truth), most.max(truth))
                    });
                return least..=most;
            }
        };
        let (mut least, mut most) = (start, start);
        for part in parts {
            let truth = self.truth(part);
            (least, most) = (pick(least, *truth.start()), pick(most, *truth.end()));
            if least == most && ![start, Truth::Tight].contains(&least) {
                break;
            }
        }
        least..=most
    }
}

fn unary(operator: Unary, a: Interval) -> Option<Interval> {
    match operator {
        Unary::Negate => Some(-a),
        Unary::Sqrt => a.sqrt(),
        Unary::Floor => Some(a.floor()),
        Unary::Ceil => Some(-(-a).floor()),
        Unary::Abs => Some(a.abs()),
        Unary::Ln => a.ln(),
    }
}

#[inline(always)]
pub fn binary(operator: Binary, a: Interval, b: Interval) -> Option<Interval> {
    match operator {
        Binary::Add => Some(a + b),
        Binary::Subtract => Some(a - b),
        Binary::Multiply => Some(a * b),
        Binary::Divide => a.checked_div(b),
        Binary::Power if b.as_integer() == Some(2) => Some(a * a),
        Binary::Power => power(a, b),
        _ => rarer(operator, a, b),
    }
}

fn power(a: Interval, b: Interval) -> Option<Interval> {
    match b.as_integer() {
        Some(exponent) if (-MAX_FACTORS..0).contains(&exponent) => {
            let power = rarer(Binary::Power, a, Interval::integer(-exponent))?;
            Interval::integer(1).checked_div(power).filter(|_| power.is_finite())
        }
        Some(_) => rarer(Binary::Power, a, b),
        None if a.as_integer() == Some(0) && b.lo > 0.0 => Some(a),
        None => (a.ln()? * b).exp(),
    }
}

/// Apart from [`binary`], so that the common operators stay small enough to inline.
#[inline(never)]
fn rarer(operator: Binary, a: Interval, b: Interval) -> Option<Interval> {
    let finite = |value: Interval| value.is_finite().then_some(value);
    let factors = || b.as_integer().filter(|count| (0..=MAX_FACTORS).contains(count));
    match operator {
        Binary::Add | Binary::Subtract | Binary::Multiply | Binary::Divide => {
            binary(operator, a, b)
        }
        Binary::Log => a.ln()?.checked_div(b.ln()?),
        Binary::Remainder => Some(a - finite(a.checked_div(b)?)?.floor() * b),
        Binary::Power | Binary::Choose if factors()? == 0 => Some(Interval::integer(1)),
        Binary::Power => (1..factors()?).try_fold(a, |product, _| finite(product * a)),
        Binary::Choose => (1..factors()?).try_fold(a, |product, i| {
            finite(product * (a - Interval::integer(i)))?.checked_div(Interval::integer(i + 1))
        }),
        Binary::Min => Some(-(-a).max(-b)),
        Binary::Max => Some(a.max(b)),
    }
}
