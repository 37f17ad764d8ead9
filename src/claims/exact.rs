//! Exact evaluation at one point: the precision grows until every sign is certain.

use std::cell::OnceCell;

use dashu_base::Signed;
use dashu_int::IBig;

use super::expr::{Binary, Condition, Number, Parameters, RHO, Truth, Unary, VARIABLES};
use super::quick::Ranges;
use super::real::{Fault, Outcome, Precision, Real};
use crate::graph::Cell;
use crate::spectral::{Interval, Rated};

const PRECISIONS: [usize; 4] = [192, 1024, 4096, 16_384];
const MAX_EXPONENT: u32 = 1000;

/// The values of the variables. Its answers are exact, and quick where floats suffice.
#[derive(Clone)]
pub struct Point<'a> {
    pub cell: Cell,
    pub parameters: Parameters,
    graph: Option<&'a Rated>,
    pub ranges: Ranges,
}

impl<'a> Point<'a> {
    pub fn new(cell: Cell, parameters: Parameters) -> Self {
        Self {
            cell,
            parameters,
            graph: None,
            ranges: Ranges::new(cell, cell, &parameters, &parameters),
        }
    }

    pub fn with_graph(&self, rated: &'a Rated) -> Self {
        let mut ranges = self.ranges.clone();
        let [degree, clique] = [rated.graph.min_degree(), rated.graph.clique_number()]
            .map(|value| Interval::integer(value.into()));
        ranges.0[RHO..VARIABLES.len()].copy_from_slice(&[rated.bounds(), degree, clique]);
        Self { graph: Some(rated), ranges, ..*self }
    }

    pub fn truth(&self, condition: &Condition) -> Outcome<Truth> {
        match self.ranges.truth(condition).into_inner() {
            (least, most) if least == most => Ok(least),
            _ => self.exact_truth(condition),
        }
    }

    pub fn exact_truth(&self, condition: &Condition) -> Outcome<Truth> {
        self.refine(|attempt| attempt.truth(condition))
    }

    /// The value, if it is an integer. One beyond 64 bits is cut to the nearest that fits.
    pub fn integer(&self, number: &Number) -> Outcome<Option<i64>> {
        if let Some(value) = self.ranges.number(number).and_then(Interval::as_integer) {
            return Ok(Some(value));
        }
        let whole = self.refine(|attempt| attempt.precision.whole(&attempt.number(number)?))?;
        Ok(whole.map(|whole| {
            i64::try_from(&whole).unwrap_or(if whole.is_negative() { i64::MIN } else { i64::MAX })
        }))
    }

    fn refine<T>(&self, evaluate: impl Fn(&Attempt<'_>) -> Outcome<T>) -> Outcome<T> {
        let mut outcomes = PRECISIONS.iter().map(|&bits| {
            evaluate(&Attempt { point: self, precision: Precision(bits), rho: OnceCell::new() })
        });
        outcomes
            .find(|outcome| !matches!(outcome, Err(Fault::Undecided)))
            .unwrap_or(Err(Fault::Undecided))
    }
}

struct Attempt<'a> {
    point: &'a Point<'a>,
    precision: Precision,
    rho: OnceCell<Real>,
}

impl Attempt<'_> {
    /// A false part settles an `and`, and a true part an `or`, even if another part is undefined.
    fn truth(&self, condition: &Condition) -> Outcome<Truth> {
        let (parts, is_all) = match condition {
            Condition::Compare(left, relation, right) => {
                return Ok(relation
                    .truth(self.precision.compare(&self.number(left)?, &self.number(right)?)?));
            }
            Condition::All(parts) => (parts, true),
            Condition::Any(parts) => (parts, false),
        };
        let (mut truth, mut fault) = (if is_all { Truth::True } else { Truth::False }, None);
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

    fn number(&self, number: &Number) -> Outcome<Real> {
        match number {
            Number::Constant(value, _) => Ok(Real::Rational(value.clone())),
            Number::Variable(slot) => Ok(self.variable(*slot)),
            Number::Unary(operator, operand) => self.unary(*operator, self.number(operand)?),
            Number::Binary(operator, operands) => {
                self.binary(*operator, self.number(&operands[0])?, self.number(&operands[1])?)
            }
        }
    }

    fn variable(&self, slot: usize) -> Real {
        let Point { cell, parameters, graph, .. } = *self.point;
        let rated = || graph.expect("the parser keeps the variables of a graph to `holds`");
        match VARIABLES.get(slot).copied() {
            Some("n") => Real::integer(cell.n()),
            Some("m") => Real::integer(cell.m()),
            Some("e") => Real::integer(cell.excess()),
            Some("k") => Real::integer(cell.k_and_t().0),
            Some("t") => Real::integer(cell.k_and_t().1),
            Some("rho") => self.rho.get_or_init(|| self.precision.radius(rated())).clone(),
            Some("min_degree") => Real::integer(rated().graph.min_degree()),
            Some(_) => Real::integer(rated().graph.clique_number()),
            None => Real::integer(parameters[slot - VARIABLES.len()]),
        }
    }

    fn unary(&self, operator: Unary, a: Real) -> Outcome<Real> {
        let p = self.precision;
        Ok(match operator {
            Unary::Negate => a.negated(),
            Unary::Sqrt => p.sqrt(&a)?,
            Unary::Floor => Real::integer(p.floor(&a)?),
            Unary::Ceil => Real::integer(-p.floor(&a.negated())?),
            Unary::Abs if p.sign(&a)?.is_lt() => a.negated(),
            Unary::Abs => a,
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
            Binary::Power => self.power(&a, &b),
            Binary::Choose => self.choose(&a, &b),
            Binary::Min | Binary::Max => {
                Ok(if p.compare(&a, &b)?.is_lt() == (operator == Binary::Min) { a } else { b })
            }
        }
    }

    fn power(&self, base: &Real, exponent: &Real) -> Outcome<Real> {
        let p = self.precision;
        let twice = p
            .whole(&p.add(exponent, exponent)?)?
            .ok_or(Fault::Undefined("an exponent that is not a multiple of 1/2"))?;
        let base = if twice.is_negative() { p.reciprocal(base)? } else { base.clone() };
        let twice =
            u32::try_from(&twice * twice.signum()).ok().filter(|&twice| twice <= 2 * MAX_EXPONENT);
        let twice = twice.ok_or_else(|| {
            Fault::Limit(format!("an exponent is past the limit of {MAX_EXPONENT}"))
        })?;
        let mut power = Real::integer(1);
        for place in (1..u32::BITS - twice.leading_zeros()).rev() {
            power = p.multiply(&power, &power)?;
            if twice >> place & 1 == 1 {
                power = p.multiply(&power, &base)?;
            }
        }
        if twice % 2 == 1 { p.multiply(&power, &p.sqrt(&base)?) } else { Ok(power) }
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
