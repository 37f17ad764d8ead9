//! Exact evaluation at one precision. A sign that this precision cannot tell is a fault.

mod aggregates;
mod eigenvalues;
mod elsewhere;
mod operators;

use std::cell::RefCell;
use std::cmp::Ordering;
use std::rc::Rc;

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::graphs;
use super::ranges::Ranges;
use super::real::{Fault, Outcome, Precision, Real};
use super::subject::{Locals, Subject};
use crate::formula::syntax::defined;
use crate::formula::syntax::tree::{Condition, Derived, Number, Truth};
use crate::formula::words::{Binary, Domain, Fold, Local, Unary, Variable, Word};
use crate::spectral::Interval;
use crate::spectral::matrices::GraphMatrix;

#[derive(Clone)]
pub struct Attempt<'a> {
    /// The box of the one point.
    ranges: Ranges<'a>,
    subject: Option<&'a Subject<'a>>,
    precision: Precision,
    known: Rc<RefCell<Vec<eigenvalues::Known>>>,
    /// What the sums around a number have in hand, if there are any.
    locals: Option<Locals>,
    eigenvalue: Option<&'a Real>,
}

impl<'a> Attempt<'a> {
    pub fn new(ranges: Ranges<'a>, subject: Option<&'a Subject<'a>>, precision: Precision) -> Self {
        Self { ranges, subject, precision, known: Rc::default(), locals: None, eigenvalue: None }
    }

    pub fn at(self, locals: Locals) -> Self {
        Self { locals: Some(locals), ..self }
    }

    pub fn truth(&self, condition: &Condition) -> Outcome<Truth> {
        match condition {
            Condition::Compare(left, relation, right) => {
                Ok(relation.truth(self.compare(left, right)?))
            }
            Condition::Is(class, wanted) => {
                let is_member = self.precision.sign(&self.number(class)?)?.is_gt();
                Ok(if is_member == *wanted { Truth::True } else { Truth::False })
            }
            Condition::All(parts) => self.joined(parts, true),
            Condition::Any(parts) => self.joined(parts, false),
        }
    }

    /// A false part settles an `and`, and a true part an `or`, even if another part is undefined.
    fn joined(&self, parts: &[Condition], is_all: bool) -> Outcome<Truth> {
        let mut truth = if is_all { Truth::True } else { Truth::False };
        let mut fault = None;
        for part in parts {
            match self.truth(part) {
                Ok(Truth::False) if is_all => return Ok(Truth::False),
                Ok(Truth::True) if !is_all => return Ok(Truth::True),
                Ok(Truth::Tight) => truth = Truth::Tight,
                Ok(_) => {}
                Err(_) if matches!(fault, Some(Fault::Undecided(_) | Fault::Limit(_))) => {}
                Err(next) => fault = Some(next),
            }
        }

        let is_settled = !is_all && truth == Truth::Tight;
        match fault {
            Some(fault) if !is_settled => Err(fault),
            _ => Ok(truth),
        }
    }

    /// Two logarithms are compared by their arguments, which can be found to be equal.
    fn compare(&self, left: &Number, right: &Number) -> Outcome<Ordering> {
        if self.are_alike(left, right)? && self.ranges.number(left).is_some() {
            return Ok(Ordering::Equal);
        }
        let (a, b) = match (self.side(left), self.side(right)) {
            (Err(Fault::Undefined(_)), Ok(_)) if self.over_no_cut(left)? == Some(Fold::Max) => {
                return Ok(Ordering::Less);
            }
            (Ok(_), Err(Fault::Undefined(_))) if self.over_no_cut(right)? == Some(Fold::Max) => {
                return Ok(Ordering::Greater);
            }
            (a, b) => (a?, b?),
        };
        let (a, b) = match (a, b) {
            (Some(a), Some(b)) => (a, b),
            (None, Some(_)) => return Ok(Ordering::Greater),
            (Some(_), None) => return Ok(Ordering::Less),
            (None, None) => return Err(Fault::Undefined("a comparison of two infinite numbers")),
        };
        match (left, right) {
            (Number::Unary(Unary::Ln, left), Number::Unary(Unary::Ln, right)) => {
                self.compare(left, right)
            }
            _ => self.precision.compare(&a, &b),
        }
    }

    /// A side of a comparison. Nothing stands for infinity.
    fn side(&self, number: &Number) -> Outcome<Option<Real>> {
        match self.number(number) {
            Err(Fault::Undefined(_)) if self.is_infinite(number)? => Ok(None),
            value => value.map(Some),
        }
    }

    /// The fold, if the number is one over cuts of which none meets its condition.
    fn over_no_cut(&self, number: &Number) -> Outcome<Option<Fold>> {
        Ok(match number {
            Number::Named(_, formula) => self.over_no_cut(formula)?,
            Number::Aggregate(aggregate)
                if aggregate.domain == Domain::Cuts
                    && let Some(filter) = &aggregate.filter =>
            {
                (self.truth(&filter.clone().at_some_cut())? == Truth::False)
                    .then_some(aggregate.fold)
            }
            _ => None,
        })
    }

    fn is_infinite(&self, number: &Number) -> Outcome<bool> {
        let is_positive =
            |number: &Number| matches!(number, Number::Constant(value, _) if *value > RBig::ZERO);
        Ok(match number {
            Number::Count(word) => {
                self.subject().is_infinite(word)
                    || word
                        .definition()
                        .map_or(Ok(false), |text| self.is_infinite(&defined(text)))?
            }
            Number::Named(_, formula) => self.is_infinite(formula)?,
            Number::Aggregate(_) => self.over_no_cut(number)? == Some(Fold::Min),
            Number::Of(derived, inner) => {
                self.on_derived(*derived, |other| other.is_infinite(inner))?
            }
            Number::At(other) => {
                self.on_other(&other.graph, |there| there.is_infinite(&other.number))?
            }
            Number::Unary(Unary::Floor | Unary::Ceil, inner) => self.is_infinite(inner)?,
            Number::Binary(operator, parts) => {
                let [a, b] = &**parts;
                match operator {
                    Binary::Add => self.side(a)?.is_none() | self.side(b)?.is_none(),
                    Binary::Subtract => self.side(a)?.is_none() & self.side(b)?.is_some(),
                    Binary::Multiply if is_positive(a) => self.is_infinite(b)?,
                    Binary::Multiply | Binary::Divide if is_positive(b) => self.is_infinite(a)?,
                    _ => false,
                }
            }
            _ => false,
        })
    }

    fn subject(&self) -> &'a Subject<'a> {
        self.subject.expect("a part that takes a graph is given one")
    }

    pub fn number(&self, number: &Number) -> Outcome<Real> {
        match number {
            Number::Constant(value, _) => Ok(Real::Rational(value.clone())),
            Number::Variable(variable) => self.variable(*variable),
            Number::Parameter(index) => Ok(Real::integer(self.ranges.parameters[0][*index])),
            Number::Local(local) => self.local(*local),
            Number::Index => self.eigenvalue(GraphMatrix::Weighted(self.ranges.matrix), 1),
            Number::Maximisers => {
                let count = self.subject().maximisers;
                count
                    .map(Real::integer)
                    .ok_or(Fault::Undefined("`maximisers` has a value over maximisers alone"))
            }
            Number::Count(word) => self.count(word),
            Number::Call(word, arguments) => self
                .subject()
                .call(word, arguments, &|argument| self.whole(argument))
                .map(Real::integer),
            Number::Named(_, formula) => self.number(formula),
            Number::Relates(related) => {
                let is_related =
                    graphs::is_related(related, &self.ranges, self.subject(), &|size| {
                        self.whole(size)
                    })?;
                Ok(Real::integer(u8::from(is_related)))
            }
            Number::Indicator(condition) => {
                Ok(Real::integer(u8::from(self.truth(condition)? > Truth::False)))
            }
            Number::At(other) => self.on_other(&other.graph, |there| there.number(&other.number)),
            Number::Pi => self.precision.pi(),
            Number::Unary(operator @ (Unary::Cos | Unary::Sin), angle)
                if let Some(ratio) = self.multiple_of_pi(angle)? =>
            {
                let shift = RBig::from_parts(u8::from(*operator == Unary::Sin).into(), 2u8.into());
                self.precision.cos_of_multiple(&(ratio - shift))
            }
            Number::Degree(place) => Ok(Real::integer(self.subject().degree(self.place(place)?))),
            Number::Eigenvalue(matrix, place) => {
                self.eigenvalue(self.subject().named_matrix(*matrix), self.place(place)?)
            }
            Number::Energy(matrix) => self.energy(*matrix),
            Number::Aggregate(aggregate) => match self.whole_by_floats(number) {
                Some(whole) => Ok(Real::integer(whole)),
                None => self.aggregate(aggregate),
            },
            Number::Of(derived, inner) => self.on_derived(*derived, |other| other.number(inner)),
            Number::Unary(operator, operand) => {
                self.precision.unary(*operator, self.number(operand)?)
            }
            Number::Binary(operator, operands) => self.precision.binary(
                *operator,
                self.number(&operands[0])?,
                self.number(&operands[1])?,
            ),
        }
    }

    /// Past the limit of its own algorithm, a graph with few cuts still has a value.
    fn count(&self, word: &'static Word) -> Outcome<Real> {
        let denominator = word.count().map_or(1, |count| count.denominator);
        match (self.subject().count(word), word.definition()) {
            (Err(limit @ Fault::Limit(_)), Some(definition)) => {
                match self.number(&defined(definition)) {
                    Err(Fault::Limit(_) | Fault::Undecided(_)) => Err(limit),
                    value => value,
                }
            }
            (count, _) => Ok(Real::Rational(RBig::from_parts(count?.into(), denominator.into()))),
        }
    }

    /// A count of eigenvalues is often plain from their enclosures, and then needs no polynomial.
    fn whole_by_floats(&self, number: &Number) -> Option<i64> {
        let is_over_eigenvalues = matches!(
            number, Number::Aggregate(aggregate) if aggregate.domain == Domain::Eigenvalues
        );
        if is_over_eigenvalues && self.locals.is_none() {
            self.ranges.number(number)?.as_integer()
        } else {
            None
        }
    }

    /// The fraction that the angle is of π, if it is plainly written as one.
    fn multiple_of_pi(&self, angle: &Number) -> Outcome<Option<RBig>> {
        let has_pi = |number: &Number| number.has(&|part| *part == Number::Pi);
        let rational =
            |number: &Number| Ok::<_, Fault>(self.number(number)?.as_rational().cloned());
        Ok(match angle {
            Number::Pi => Some(RBig::ONE),
            Number::Unary(Unary::Negate, inner) => self.multiple_of_pi(inner)?.map(|ratio| -ratio),
            Number::Binary(operator, parts) => {
                let [a, b] = &**parts;
                match (operator, self.multiple_of_pi(a)?, self.multiple_of_pi(b)?) {
                    (Binary::Add, Some(a), Some(b)) => Some(a + b),
                    (Binary::Subtract, Some(a), Some(b)) => Some(a - b),
                    (Binary::Multiply, Some(a), _) if !has_pi(b) => rational(b)?.map(|b| a * b),
                    (Binary::Multiply, _, Some(b)) if !has_pi(a) => rational(a)?.map(|a| a * b),
                    (Binary::Divide, Some(a), _) if !has_pi(b) => {
                        rational(b)?.filter(|b| !b.is_zero()).map(|b| a / b)
                    }
                    _ => None,
                }
            }
            _ => None,
        })
    }

    fn variable(&self, variable: Variable) -> Outcome<Real> {
        let Ranges { matrix, n, sizes: [m, _], .. } = self.ranges;
        match variable {
            Variable::M => Ok(Real::integer(m)),
            Variable::E => Ok(Real::integer(IBig::from(m) + 1 - n)),
            Variable::Alpha => {
                let (numerator, denominator) = matrix.alpha_parts();
                Ok(Real::Rational(RBig::from_parts(numerator.into(), denominator.into())))
            }
            // The others are small enough for floats to hold exactly.
            _ => match self.ranges.variable(variable).and_then(Interval::as_integer) {
                Some(value) => Ok(Real::integer(value)),
                None => Err(Fault::Undefined("k, t, r and s need at least n - 1 edges")),
            },
        }
    }

    fn local(&self, local: Local) -> Outcome<Real> {
        if local == Local::Eigenvalue {
            return Ok(self.eigenvalue.expect("`x` stands in a sum over eigenvalues").clone());
        } else if let Local::Cut(measure) = local {
            return Ok(Real::integer(self.locals.unwrap_or_default().cut.get(measure)));
        }
        let (numerator, denominator) =
            self.subject().local(local, &self.locals.unwrap_or_default())?;
        Ok(Real::Rational(RBig::from_parts(numerator.into(), denominator.into())))
    }

    fn place(&self, place: &Number) -> Outcome<u32> {
        let place =
            self.precision.whole(&self.number(place)?)?.and_then(|place| u32::try_from(place).ok());
        let place = place.filter(|place| (1..=self.subject().n).contains(place));
        place.ok_or(Fault::Undefined("degree(i) and eigenvalue(i) need a whole i from 1 to n"))
    }

    fn on_derived<T>(
        &self,
        derived: Derived,
        work: impl FnOnce(&Attempt<'_>) -> Outcome<T>,
    ) -> Outcome<T> {
        self.subject().with_derived(derived, &self.locals.unwrap_or_default(), |other| {
            let ranges = Ranges::of(std::slice::from_ref(other), self.ranges.parameters[0]);
            work(&Attempt {
                locals: self.locals,
                ..Attempt::new(ranges, Some(other), self.precision)
            })
        })?
    }
}
