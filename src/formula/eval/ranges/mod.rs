//! Evaluation in float intervals, over one point or a whole box. "Not sure" is always allowed.

mod aggregates;
mod memo;
pub mod operators;

use std::cmp::Ordering::{Equal, Greater, Less};
use std::ops::RangeInclusive;

use super::graphs;
use super::real::{Fault, Outcome};
use super::subject::{Locals, Subject};
use crate::formula::syntax::tree::{Condition, Number, Parameters, Truth};
use crate::formula::words::{Binary, Local, Unary, Variable, Word};
use crate::graph::{Cell, Matrix, Vertex, family};
use crate::spectral::Interval;
use operators::{binary, unary};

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
    /// What the sums around a number have in hand, if there are any.
    in_hand: Option<&'a InHand>,
    /// The condition of the innermost sum. Its term matters only where that is true.
    assumed: Option<&'a Condition>,
}

#[derive(Clone, Copy, Default)]
struct InHand {
    locals: Locals,
    eigenvalue: Option<Interval>,
}

impl<'a> Ranges<'a> {
    pub fn new(matrix: Matrix, n: u32, sizes: [u64; 2], parameters: [&'a Parameters; 2]) -> Self {
        Self { matrix, n, sizes, parameters, known: Known::Nothing, in_hand: None, assumed: None }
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
            Number::Binary(operator, operands) => {
                self.operation(*operator, &operands[0], &operands[1])
            }
            _ => self.compound(number),
        }
    }

    /// Apart from [`Self::compound`], whose large frame would be most of its cost.
    #[inline(never)]
    fn operation(&self, operator: Binary, left: &Number, right: &Number) -> Option<Interval> {
        binary(operator, self.number(left)?, self.number(right)?).filter(|value| value.is_finite())
    }

    /// The same within a sum, for its vertex and the two ends of its edge.
    pub fn number_at(
        &self,
        number: &Number,
        [vertex, larger, smaller]: [Vertex; 3],
    ) -> Option<Interval> {
        let in_hand = InHand {
            locals: Locals { vertex, ends: [larger, smaller], ..Locals::default() },
            eigenvalue: None,
        };
        Ranges { in_hand: Some(&in_hand), ..*self }.number(number)
    }

    /// The truths that a condition can have at a cut.
    pub fn truth_at(&self, condition: &Condition, locals: Locals) -> RangeInclusive<Truth> {
        Ranges { in_hand: Some(&InHand { locals, eigenvalue: None }), ..*self }.truth(condition)
    }

    /// Apart from [`Self::number`], so that a simple leaf costs no call.
    fn compound(&self, number: &Number) -> Option<Interval> {
        let value = match number {
            Number::Constant(..) | Number::Parameter(_) | Number::Binary(..) => None,
            Number::Variable(variable) => self.variable(*variable),
            Number::Local(local) => self.local(*local),
            Number::Index => self.index(),
            Number::Maximisers => {
                self.over_graphs(|subject| Some(Interval::integer(subject.maximisers?.into())))
            }
            Number::Count(word) => self.count(word),
            Number::Call(word, arguments) => self.over_graphs(|subject| {
                let own = self.on(subject);
                let value = subject.call(word, arguments, &|argument| own.whole(argument)).ok()?;
                let nearest = value.to_f64().value();
                Some(u128::try_from(&value).map_or_else(
                    |_| Interval::of_ends(nearest.next_down(), nearest.next_up()),
                    Interval::natural,
                ))
            }),
            Number::Named(_, formula) => self.number(formula),
            Number::Relates(related) => self.over_graphs(|subject| {
                let own = self.on(subject);
                let is_related =
                    graphs::is_related(related, &own, subject, &|size| own.whole(size));
                Some(Interval::integer(is_related.ok()?.into()))
            }),
            Number::Indicator(condition) => {
                let (least, most) = self.truth(condition).into_inner();
                (least > Truth::False || most == Truth::False)
                    .then(|| Interval::integer((least > Truth::False).into()))
            }
            Number::At(other) => self.over_graphs(|subject| {
                let own = self.on(subject);
                graphs::value(other.id, &own, || {
                    let graph =
                        graphs::build(&other.graph, Some(subject), &|size| own.whole(size))?;
                    Ok(own.on(&Subject::thorough(&graph, self.matrix)).number(&other.number))
                })
            }),
            Number::Pi => Some(Interval::PI),
            Number::Degree(place) => {
                let place = self.place(place)?;
                self.over_graphs(|subject| Some(Interval::integer(subject.degree(place).into())))
            }
            Number::Eigenvalue(..) if number.is_index_of(self.matrix) => self.index(),
            Number::Eigenvalue(matrix, place) => {
                let place = self.place(place)?;
                self.over_graphs(|subject| subject.eigenvalue(*matrix, place))
            }
            Number::Energy(matrix) => {
                self.over_graphs(|subject| aggregates::energy(subject, *matrix))
            }
            Number::Aggregate(aggregate) => {
                self.over_graphs(|subject| self.on(subject).aggregate(subject, aggregate))
            }
            Number::Of(derived, inner) => self.over_graphs(|subject| {
                subject
                    .with_derived(*derived, &self.in_hand().locals, |other| {
                        self.on(other).number(inner)
                    })
                    .ok()?
            }),
            Number::Unary(Unary::Sqrt, radicand) => {
                let value = self.number(radicand)?;
                value.sqrt().or_else(|| {
                    value.abs().sqrt().filter(|_| {
                        self.assumed.is_some_and(|assumed| keeps_from_negative(assumed, radicand))
                    })
                })
            }
            Number::Unary(operator, operand) => unary(*operator, self.number(operand)?),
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

    /// The same box, with this graph alone.
    fn on(&self, subject: &'a Subject<'a>) -> Self {
        Self {
            n: subject.n,
            sizes: [subject.m; 2],
            known: Known::Graphs(std::slice::from_ref(subject)),
            assumed: None,
            ..*self
        }
    }

    fn in_hand(&self) -> InHand {
        self.in_hand.copied().unwrap_or_default()
    }

    fn local(&self, local: Local) -> Option<Interval> {
        let in_hand = self.in_hand?;
        match local {
            Local::Eigenvalue => return in_hand.eigenvalue,
            Local::Cut(measure) => {
                return Some(Interval::integer(in_hand.locals.cut.get(measure).into()));
            }
            _ => {}
        }
        self.over_graphs(|subject| match subject.local(local, &in_hand.locals).ok()? {
            (whole, 1) => Some(Interval::integer(whole as i64)),
            (numerator, denominator) => Interval::integer(numerator as i64)
                .checked_div(Interval::integer(denominator.into())),
        })
    }

    fn index(&self) -> Option<Interval> {
        match self.known {
            Known::Index(range) => Some(range),
            _ => self.over_graphs(Subject::index),
        }
    }

    fn count(&self, word: &'static Word) -> Option<Interval> {
        let n = i64::from(self.n);
        match self.known {
            Known::Index(_) if word.name == "min_degree" => {
                Some(Interval::integers(1.min(n - 1), n - 1))
            }
            Known::Index(_) if word.name == "clique_number" => Some(Interval::integers(1, n)),
            _ => self.over_graphs(|subject| subject.enclose_count(word)),
        }
    }

    /// A size of a graph. Where floats cannot tell it, exact arithmetic must.
    fn whole(&self, size: &Number) -> Outcome<Option<i64>> {
        self.number(size).and_then(Interval::as_integer).map(Some).ok_or(Fault::IMPRECISE)
    }

    fn place(&self, place: &Number) -> Option<u32> {
        let place = u32::try_from(self.number(place)?.as_integer()?).ok();
        place.filter(|place| (1..=self.n).contains(place))
    }

    /// Whether the number is a word that is infinite for the one graph of the box.
    pub fn is_infinite(&self, number: &Number) -> bool {
        matches!(
            (number, self.known),
            (Number::Count(word), Known::Graphs([graph])) if graph.is_infinite(word)
        )
    }

    /// Whether every number in the condition surely has a value.
    fn is_defined(&self, condition: &Condition) -> bool {
        match condition {
            Condition::Compare(left, _, right) => {
                self.number(left).and(self.number(right)).is_some()
            }
            Condition::Is(class, _) => self.number(class).is_some(),
            Condition::All(parts) | Condition::Any(parts) => {
                parts.iter().all(|part| self.is_defined(part))
            }
        }
    }

    /// The least and the greatest truth that the condition can have.
    pub fn truth(&self, condition: &Condition) -> RangeInclusive<Truth> {
        let (parts, start, pick): (_, _, fn(Truth, Truth) -> Truth) = match condition {
            Condition::All(parts) => (parts, Truth::True, Truth::min),
            Condition::Any(parts) => (parts, Truth::False, Truth::max),
            Condition::Is(class, wanted) => {
                return match self.number(class).and_then(Interval::as_integer) {
                    Some(value) if (value == 1) == *wanted => Truth::True..=Truth::True,
                    Some(_) => Truth::False..=Truth::False,
                    None => Truth::False..=Truth::True,
                };
            }
            Condition::Compare(left, relation, right) => {
                let (a, b) = match (self.number(left), self.number(right)) {
                    (Some(a), Some(b)) => (a, b),
                    (None, Some(_)) if self.is_infinite(left) => {
                        return relation.truth(Greater)..=relation.truth(Greater);
                    }
                    (Some(_), None) if self.is_infinite(right) => {
                        return relation.truth(Less)..=relation.truth(Less);
                    }
                    _ => return Truth::False..=Truth::True,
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

/// Whether the condition says in so many words that the number is at least 0.
fn keeps_from_negative(condition: &Condition, number: &Number) -> bool {
    match condition {
        Condition::Compare(left, relation, Number::Constant(_, least)) => {
            !relation.less && least.lo >= 0.0 && left == number
        }
        Condition::All(parts) => parts.iter().any(|part| keeps_from_negative(part, number)),
        _ => false,
    }
}
