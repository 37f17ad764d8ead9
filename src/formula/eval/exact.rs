//! Exact evaluation at one point: the precision grows until every sign is certain.

use std::cell::{Cell, OnceCell, RefCell};
use std::cmp::Ordering;
use std::collections::BTreeMap;

use dashu_base::{Signed, UnsignedAbs};
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::height::Height;
use super::ranges::Ranges;
use super::real::{Enclosure, Fault, Outcome, Precision, Real};
use super::subject::Subject;
use crate::formula::syntax::tree::{
    Binary, Condition, Invariant, List, Number, Over, Parameters, Truth, Unary, Variable,
};
use crate::graph::Matrix;
use crate::spectral::Interval;
use crate::spectral::roots::{Root, Roots};

const PRECISIONS: [usize; 4] = [192, 1024, 4096, 16_384];
const MAX_EXPONENT: u32 = 1000;
/// A logarithm is tested for being a fraction whose denominator divides this.
const LOGARITHM_PARTS: i32 = 12;

/// The values of the variables. Its answers are exact, and quick where floats suffice.
#[derive(Clone, Copy)]
pub struct Point<'a> {
    pub ranges: Ranges<'a>,
    subject: Option<&'a Subject<'a>>,
}

impl<'a> Point<'a> {
    /// A point without a graph.
    pub fn new(matrix: Matrix, n: u32, m: u64, parameters: &'a Parameters) -> Self {
        Self { ranges: Ranges::new(matrix, n, [m; 2], [parameters; 2]), subject: None }
    }

    pub fn of(subject: &'a Subject<'a>, parameters: &'a Parameters) -> Self {
        Self {
            ranges: Ranges::of(std::slice::from_ref(subject), parameters),
            subject: Some(subject),
        }
    }

    /// Narrows the enclosures of the graph's eigenvalues, if floats can.
    pub fn sharpen(&self) -> bool {
        self.subject.is_some_and(Subject::sharpen)
    }

    pub fn truth(&self, condition: &Condition) -> Outcome<Truth> {
        loop {
            let (least, most) = self.ranges.truth(condition).into_inner();
            if least == most {
                return Ok(least);
            }
            if !self.sharpen() {
                return self.exact_truth(condition);
            }
        }
    }

    pub fn exact_truth(&self, condition: &Condition) -> Outcome<Truth> {
        refine(|precision| self.attempt(precision).truth(condition))
    }

    /// The value, if it is an integer. One beyond 64 bits is cut to the nearest that fits.
    pub fn integer(&self, number: &Number) -> Outcome<Option<i64>> {
        if let Some(value) = self.ranges.number(number).and_then(Interval::as_integer) {
            return Ok(Some(value));
        }
        let whole = refine(|precision| precision.whole(&self.attempt(precision).number(number)?))?;
        Ok(whole.map(|whole| {
            i64::try_from(&whole).unwrap_or(if whole.is_negative() { i64::MIN } else { i64::MAX })
        }))
    }

    /// The value to about the last place of a float.
    pub fn value(&self, number: &Number) -> Outcome<f64> {
        let exact = refine(|precision| {
            let value = self.attempt(precision).number(number)?;
            Ok(if precision.sign(&value) == Ok(Ordering::Equal) {
                0.0
            } else {
                precision.to_float(&value)
            })
        });
        if !matches!(exact, Err(Fault::Undecided | Fault::Limit(_))) {
            return exact;
        }
        // The graph is too large for its polynomial, so the sharpest floats must do.
        while self.ranges.number(number).is_some() && self.sharpen() {}
        self.ranges.number(number).map_or(exact, |bounds| Ok(bounds.lo.midpoint(bounds.hi)))
    }

    /// Orders the values of a number at two points.
    pub fn compare(&self, other: &Self, number: &Number) -> Outcome<Ordering> {
        refine(|precision| {
            precision.compare(
                &self.attempt(precision).number(number)?,
                &other.attempt(precision).number(number)?,
            )
        })
    }

    fn attempt(&self, precision: Precision) -> Attempt<'_> {
        Attempt {
            point: self,
            precision,
            roots: OnceCell::new(),
            eigenvalues: RefCell::default(),
            degrees: Cell::default(),
        }
    }
}

fn refine<T>(evaluate: impl Fn(Precision) -> Outcome<T>) -> Outcome<T> {
    let mut outcomes = PRECISIONS.iter().map(|&bits| evaluate(Precision(bits)));
    outcomes
        .find(|outcome| !matches!(outcome, Err(Fault::Undecided)))
        .unwrap_or(Err(Fault::Undecided))
}

struct Attempt<'a> {
    point: &'a Point<'a>,
    precision: Precision,
    roots: OnceCell<Option<Roots>>,
    /// By place. Each is made once, so that it counts once in the degree of a field.
    eigenvalues: RefCell<BTreeMap<u32, Real>>,
    /// Within a sum, the degrees of the vertex or the edge in hand.
    degrees: Cell<[u32; 2]>,
}

impl Attempt<'_> {
    /// A false part settles an `and`, and a true part an `or`, even if another part is undefined.
    fn truth(&self, condition: &Condition) -> Outcome<Truth> {
        let (parts, is_all) = match condition {
            Condition::Compare(left, relation, right) => {
                return Ok(relation.truth(self.compare(left, right)?));
            }
            Condition::All(parts) => (parts, true),
            Condition::Any(parts) => (parts, false),
        };
        let mut truth = if is_all { Truth::True } else { Truth::False };
        let mut fault = None;
        for part in parts {
            match self.truth(part) {
                Ok(Truth::False) if is_all => return Ok(Truth::False),
                Ok(Truth::True) if !is_all => return Ok(Truth::True),
                Ok(Truth::Tight) => truth = Truth::Tight,
                Ok(_) => {}
                Err(_) if fault == Some(Fault::Undecided) => {}
                Err(next) => fault = Some(next),
            }
        }
        fault.filter(|_| is_all || truth == Truth::False).map_or(Ok(truth), Err)
    }

    /// Two logarithms are compared by their arguments, which can be found to be equal.
    fn compare(&self, left: &Number, right: &Number) -> Outcome<Ordering> {
        let (a, b) = (self.number(left)?, self.number(right)?);
        match (left, right) {
            (Number::Unary(Unary::Ln, left), Number::Unary(Unary::Ln, right)) => {
                self.compare(left, right)
            }
            _ => self.precision.compare(&a, &b),
        }
    }

    fn subject(&self) -> &Subject<'_> {
        self.point.subject.expect("a part that takes a graph is given one")
    }

    fn number(&self, number: &Number) -> Outcome<Real> {
        match number {
            Number::Constant(value, _) => Ok(Real::Rational(value.clone())),
            Number::Variable(variable) => self.variable(*variable),
            Number::Parameter(index) => Ok(Real::integer(self.point.ranges.parameters[0][*index])),
            Number::Invariant(invariant) => self.invariant(*invariant),
            Number::Ranked(list, place) => self.ranked(*list, &self.number(place)?),
            Number::Sum(over, term) => self.sum(*over, term),
            Number::Degree(end) => Ok(Real::integer(self.degrees.get()[*end])),
            Number::Unary(operator, operand) => self.unary(*operator, self.number(operand)?),
            Number::Binary(operator, operands) => {
                self.binary(*operator, self.number(&operands[0])?, self.number(&operands[1])?)
            }
        }
    }

    fn variable(&self, variable: Variable) -> Outcome<Real> {
        let Ranges { matrix, n, sizes: [m, _], .. } = self.point.ranges;
        match variable {
            Variable::M => Ok(Real::integer(m)),
            Variable::E => Ok(Real::integer(IBig::from(m) + 1 - n)),
            Variable::Alpha => {
                let (numerator, denominator) = matrix.alpha_parts();
                Ok(Real::Rational(RBig::from_parts(numerator.into(), denominator.into())))
            }
            // The others are small enough for floats to hold exactly.
            _ => match self.point.ranges.variable(variable).and_then(Interval::as_integer) {
                Some(value) => Ok(Real::integer(value)),
                None => Err(Fault::Undefined("k, t, r and s need at least n - 1 edges")),
            },
        }
    }

    fn invariant(&self, invariant: Invariant) -> Outcome<Real> {
        let subject = self.subject();
        match invariant {
            Invariant::SignlessIndex if subject.matrix != Matrix::SIGNLESS_LAPLACIAN => {
                Err(Fault::Undefined(
                    "q is the index of the signless Laplacian, which is not the matrix here",
                ))
            }
            Invariant::Index | Invariant::SignlessIndex => self.eigenvalue(1),
            Invariant::Count(count) => subject.count(count).map(Real::integer),
            Invariant::Maximisers => subject
                .maximisers
                .map(Real::integer)
                .ok_or(Fault::Undefined("`maximisers` has a value over maximisers alone")),
        }
    }

    fn ranked(&self, list: List, place: &Real) -> Outcome<Real> {
        let place = self.precision.whole(place)?.and_then(|place| u32::try_from(place).ok());
        let place = place.filter(|place| (1..=self.subject().n).contains(place));
        let place = place
            .ok_or(Fault::Undefined("degree(i) and eigenvalue(i) need a whole i from 1 to n"))?;
        match list {
            List::Degrees => Ok(Real::integer(self.subject().degree(place))),
            List::Eigenvalues => self.eigenvalue(place),
        }
    }

    fn eigenvalue(&self, place: u32) -> Outcome<Real> {
        if let Some(known) = self.eigenvalues.borrow().get(&place) {
            return Ok(known.clone());
        }
        let subject = self.subject();
        let value = if let Some(whole) = subject.eigenvalue(place).and_then(Interval::as_integer) {
            Real::integer(whole)
        } else if let Some(rated) = (place == 1).then(|| subject.rated()).flatten() {
            self.precision.index(&rated)
        } else {
            self.root(place)?
        };
        self.eigenvalues.borrow_mut().insert(place, value.clone());
        Ok(value)
    }

    /// An eigenvalue from the characteristic polynomial.
    fn root(&self, place: u32) -> Outcome<Real> {
        let Subject { graph, matrix, n, .. } = *self.subject();
        let bounds = self
            .subject()
            .scaled_eigenvalue(place)
            .ok_or_else(|| self.subject().past_dense_limit())?;
        let roots =
            self.roots.get_or_init(|| Roots::of(graph, matrix)).as_ref().ok_or(Fault::Undecided)?;
        Ok(match roots.root(place, bounds, self.precision.0) {
            Root::Integer(value) => Real::Rational(RBig::from_parts(value, matrix.divisor.into())),
            Root::Between(lo, hi, degree) => {
                let size = u64::from(matrix.alpha_parts().1) * u64::from(n);
                let height = Some(Height::of_eigenvalue(size, matrix.divisor, degree));
                Real::Enclosed(Enclosure {
                    lo: lo / matrix.divisor - 1,
                    hi: hi / matrix.divisor + 1,
                    height,
                })
            }
        })
    }

    fn sum(&self, over: Over, term: &Number) -> Outcome<Real> {
        let classes: Vec<([u32; 2], u64)> = match over {
            Over::Vertices => self
                .subject()
                .degrees()
                .iter()
                .map(|&(degree, times)| ([degree; 2], times.into()))
                .collect(),
            Over::Edges => self.subject().graph.edge_classes().into_vec(),
        };
        let mut sum = Real::integer(0);
        for (degrees, times) in classes {
            self.degrees.set(degrees);
            let part = self.precision.multiply(&self.number(term)?, &Real::integer(times))?;
            sum = self.precision.add(&sum, &part)?;
        }
        Ok(sum)
    }

    fn unary(&self, operator: Unary, a: Real) -> Outcome<Real> {
        let p = self.precision;
        Ok(match operator {
            Unary::Negate => a.negated(),
            Unary::Sqrt => p.root(&a, 2)?,
            Unary::Floor => Real::integer(p.floor(&a)?),
            Unary::Ceil => Real::integer(-p.floor(&a.negated())?),
            Unary::Abs if p.sign(&a)?.is_lt() => a.negated(),
            Unary::Abs => a,
            Unary::Ln => p.ln(&a)?,
        })
    }

    fn binary(&self, operator: Binary, a: Real, b: Real) -> Outcome<Real> {
        let p = self.precision;
        match operator {
            Binary::Add => p.add(&a, &b),
            Binary::Subtract => p.add(&a, &b.negated()),
            Binary::Multiply => p.multiply(&a, &b),
            Binary::Divide => p.multiply(&a, &p.reciprocal(&b)?),
            Binary::Remainder => {
                let quotient = p.floor(&p.multiply(&a, &p.reciprocal(&b)?)?)?;
                p.add(&a, &p.multiply(&Real::integer(-quotient), &b)?)
            }
            Binary::Power => self.power(&a, &self.fraction(&b)?),
            Binary::Choose => self.choose(&a, &b),
            Binary::Log => self.logarithm(&a, &b),
            Binary::Min | Binary::Max => {
                Ok(if p.compare(&a, &b)?.is_lt() == (operator == Binary::Min) { a } else { b })
            }
        }
    }

    /// An exponent as a fraction. One that is made from roots must be a multiple of 1/2.
    fn fraction(&self, exponent: &Real) -> Outcome<RBig> {
        if let Some(fraction) = exponent.as_rational() {
            return Ok(fraction.clone());
        }
        let twice = self.precision.whole(&self.precision.add(exponent, exponent)?)?;
        let twice = twice.ok_or_else(|| {
            Fault::Limit("exact arithmetic is limited to rational exponents".into())
        })?;
        Ok(RBig::from_parts(twice, 2u8.into()))
    }

    fn power(&self, base: &Real, exponent: &RBig) -> Outcome<Real> {
        let p = self.precision;
        let within_limit = |part| u32::try_from(part).ok().filter(|&part| part <= 2 * MAX_EXPONENT);
        let parts = within_limit(exponent.numerator().unsigned_abs())
            .zip(within_limit(exponent.denominator().clone()));
        let Some((numerator, denominator)) =
            parts.filter(|&(p, q)| p <= MAX_EXPONENT * q && q <= MAX_EXPONENT)
        else {
            return Err(Fault::Limit(format!(
                "an exponent or its denominator is past the limit of {MAX_EXPONENT}"
            )));
        };

        let mut base = if exponent.is_negative() { p.reciprocal(base)? } else { base.clone() };
        if denominator > 1 {
            base = p.root(&base, denominator as usize)?;
        }
        let mut power = Real::integer(1);
        for place in (0..u32::BITS - numerator.leading_zeros()).rev() {
            power = p.multiply(&power, &power)?;
            if numerator >> place & 1 == 1 {
                power = p.multiply(&power, &base)?;
            }
        }
        Ok(power)
    }

    /// A logarithm that is a simple fraction, such as that of 8 to the base 4, is found to be one.
    fn logarithm(&self, value: &Real, base: &Real) -> Outcome<Real> {
        let p = self.precision;
        let quotient = p.multiply(&p.ln(value)?, &p.reciprocal(&p.ln(base)?)?)?;
        let parts = (p.to_float(&quotient) * f64::from(LOGARITHM_PARTS)).round() as i64;
        let nearest = RBig::from(parts) / RBig::from(LOGARITHM_PARTS);
        if p.compare(&quotient, &Real::Rational(nearest.clone())).is_ok() {
            return Ok(quotient);
        }
        let is_exact = p.compare(&self.power(base, &nearest)?, value)?.is_eq();
        Ok(if is_exact { Real::Rational(nearest) } else { quotient })
    }

    /// a(a − 1)…(a − b + 1)/b!, and 0 for a negative b.
    fn choose(&self, a: &Real, b: &Real) -> Outcome<Real> {
        let p = self.precision;
        let mut b: IBig =
            p.whole(b)?.ok_or(Fault::Undefined("C(a, b) with a b that is not an integer"))?;
        if let Some(a) = p.whole(a)?.filter(|a| !a.is_negative()) {
            b = (a - &b).min(b);
        }
        if b.is_negative() {
            return Ok(Real::integer(0));
        }
        let b = u32::try_from(b).ok().filter(|&b| b <= MAX_EXPONENT).ok_or_else(|| {
            Fault::Limit(format!("C(a, b) is past the limit of {MAX_EXPONENT} factors"))
        })?;
        (0..b).try_fold(Real::integer(1), |product, i| {
            let factor = p.multiply(
                &p.add(a, &Real::integer(i).negated())?,
                &p.reciprocal(&Real::integer(i + 1))?,
            )?;
            p.multiply(&product, &factor)
        })
    }
}
