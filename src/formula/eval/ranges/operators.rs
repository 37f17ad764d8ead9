//! The operators of the language, on intervals. What may have no value gives nothing.

use crate::formula::words::{Binary, Unary};
use crate::spectral::Interval;

/// Larger exponents and binomials are left to exact arithmetic.
const MAX_FACTORS: i64 = 64;

pub fn unary(operator: Unary, a: Interval) -> Option<Interval> {
    match operator {
        Unary::Negate => Some(-a),
        Unary::Sqrt => a.sqrt(),
        Unary::Floor => Some(a.floor()),
        Unary::Ceil => Some(-(-a).floor()),
        Unary::Abs => Some(a.abs()),
        Unary::Ln => a.ln(),
        Unary::Exp => a.exp(),
        Unary::Cos => a.cos(),
        Unary::Sin => (a - Interval::PI.checked_div(Interval::integer(2))?).cos(),
    }
}

#[inline(always)]
pub fn binary(operator: Binary, a: Interval, b: Interval) -> Option<Interval> {
    match operator {
        Binary::Add => Some(a + b),
        Binary::Subtract => Some(a - b),
        Binary::Multiply => Some(a * b),
        Binary::Divide => a.checked_div(b),
        Binary::Power if b.as_integer() == Some(2) => Some(a.abs() * a.abs()),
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
