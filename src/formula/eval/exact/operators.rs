//! The operators of the language, on exact numbers.

use dashu_base::{Signed, UnsignedAbs};
use dashu_int::IBig;
use dashu_ratio::RBig;

use crate::formula::eval::real::{Fault, Outcome, Precision, Real};
use crate::formula::words::{Binary, Unary};

const MAX_EXPONENT: u32 = 1000;
/// A logarithm is tested for being a fraction whose denominator divides this.
const LOGARITHM_PARTS: i32 = 12;

impl Precision {
    pub fn unary(self, operator: Unary, a: Real) -> Outcome<Real> {
        Ok(match operator {
            Unary::Negate => a.negated(),
            Unary::Sqrt => self.root(&a, 2)?,
            Unary::Floor => Real::integer(self.floor(&a)?),
            Unary::Ceil => Real::integer(-self.floor(&a.negated())?),
            Unary::Abs if self.sign(&a)?.is_lt() => a.negated(),
            Unary::Abs => a,
            Unary::Ln => self.ln(&a)?,
            Unary::Exp => self.exp(&a)?,
            Unary::Cos => self.cos(&a)?,
            Unary::Sin => self.sin(&a)?,
        })
    }

    pub fn binary(self, operator: Binary, a: Real, b: Real) -> Outcome<Real> {
        match operator {
            Binary::Add => self.add(&a, &b),
            Binary::Subtract => self.add(&a, &b.negated()),
            Binary::Multiply => self.multiply(&a, &b),
            Binary::Divide => self.multiply(&a, &self.reciprocal(&b)?),
            Binary::Remainder => {
                let quotient = self.floor(&self.multiply(&a, &self.reciprocal(&b)?)?)?;
                self.add(&a, &self.multiply(&Real::integer(-quotient), &b)?)
            }
            Binary::Power => self.power(&a, &self.fraction(&b)?),
            Binary::Choose => self.choose(&a, &b),
            Binary::Log => self.logarithm(&a, &b),
            Binary::Min | Binary::Max => {
                Ok(if self.compare(&a, &b)?.is_lt() == (operator == Binary::Min) { a } else { b })
            }
        }
    }

    /// An exponent as a fraction. One that is made from roots must be a multiple of 1/2.
    fn fraction(self, exponent: &Real) -> Outcome<RBig> {
        if let Some(fraction) = exponent.as_rational() {
            return Ok(fraction.clone());
        }
        let twice = self.whole(&self.add(exponent, exponent)?)?;
        let twice = twice.ok_or_else(|| {
            Fault::Limit("exact arithmetic is limited to rational exponents".into())
        })?;
        Ok(RBig::from_parts(twice, 2u8.into()))
    }

    fn power(self, base: &Real, exponent: &RBig) -> Outcome<Real> {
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

        let mut base = if exponent.is_negative() { self.reciprocal(base)? } else { base.clone() };
        if denominator > 1 {
            base = self.root(&base, denominator as usize)?;
        }
        let mut power = Real::integer(1);
        for place in (0..u32::BITS - numerator.leading_zeros()).rev() {
            power = self.multiply(&power, &power)?;
            if numerator >> place & 1 == 1 {
                power = self.multiply(&power, &base)?;
            }
        }
        Ok(power)
    }

    /// A logarithm that is a simple fraction, such as that of 8 to the base 4, is found to be one.
    fn logarithm(self, value: &Real, base: &Real) -> Outcome<Real> {
        let quotient = self.multiply(&self.ln(value)?, &self.reciprocal(&self.ln(base)?)?)?;
        let parts = (self.to_float(&quotient) * f64::from(LOGARITHM_PARTS)).round() as i64;
        let nearest = RBig::from(parts) / RBig::from(LOGARITHM_PARTS);
        if self.compare(&quotient, &Real::Rational(nearest.clone())).is_ok() {
            return Ok(quotient);
        }
        let is_exact = self.compare(&self.power(base, &nearest)?, value)?.is_eq();
        Ok(if is_exact { Real::Rational(nearest) } else { quotient })
    }

    /// a(a − 1)…(a − b + 1)/b!, and 0 for a negative b.
    fn choose(self, a: &Real, b: &Real) -> Outcome<Real> {
        let mut b: IBig =
            self.whole(b)?.ok_or(Fault::Undefined("C(a, b) with a b that is not an integer"))?;
        if let Some(a) = self.whole(a)?.filter(|a| !a.is_negative()) {
            b = (a - &b).min(b);
        }
        if b.is_negative() {
            return Ok(Real::integer(0));
        }
        let b = u32::try_from(b).ok().filter(|&b| b <= MAX_EXPONENT).ok_or_else(|| {
            Fault::Limit(format!("C(a, b) is past the limit of {MAX_EXPONENT} factors"))
        })?;
        (0..b).try_fold(Real::integer(1), |product, i| {
            let factor = self.multiply(
                &self.add(a, &Real::integer(i).negated())?,
                &self.reciprocal(&Real::integer(i + 1))?,
            )?;
            self.multiply(&product, &factor)
        })
    }
}
