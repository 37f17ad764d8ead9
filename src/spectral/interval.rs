//! Interval arithmetic that stays exact on integers below 2⁵³.

use std::ops::{Add, Mul, Neg, Sub};

/// Below this, every integer is a float.
const EXACT: f64 = (1u64 << 53) as f64;

/// A real number known to lie in `lo..=hi`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub lo: f64,
    pub hi: f64,
    /// Both ends are integers, so sums and products of moderate size need no rounding.
    whole: bool,
}

impl Interval {
    pub fn new(lo: f64, hi: f64) -> Self {
        Self { lo, hi, whole: false }
    }

    pub fn point(value: f64) -> Self {
        Self::new(value, value)
    }

    pub fn integers(lo: i64, hi: i64) -> Self {
        Self::rounded(lo as f64, hi as f64, true)
    }

    pub fn integer(value: i64) -> Self {
        Self::integers(value, value)
    }

    pub fn natural(value: u128) -> Self {
        i64::try_from(value)
            .map_or_else(|_| Self::rounded(value as f64, value as f64, false), Self::integer)
    }

    /// The least interval that holds both.
    pub fn hull(self, other: Self) -> Self {
        Self {
            lo: self.lo.min(other.lo),
            hi: self.hi.max(other.hi),
            whole: self.whole && other.whole,
        }
    }

    /// Ends that come from one rounded operation each.
    #[inline]
    fn rounded(lo: f64, hi: f64, whole: bool) -> Self {
        if whole && -EXACT < lo && hi < EXACT {
            Self { lo, hi, whole }
        } else {
            // Each end moves by one or two units in the last place, which takes no branch.
            let step = |end: f64| end.abs() * f64::EPSILON + f64::MIN_POSITIVE;
            Self::new(lo - step(lo), hi + step(hi))
        }
    }

    /// The value, if it is known to be one integer.
    pub fn as_integer(self) -> Option<i64> {
        (self.whole && self.lo == self.hi).then_some(self.lo as i64)
    }

    pub fn is_finite(self) -> bool {
        self.lo.is_finite() && self.hi.is_finite()
    }

    /// The quotient, unless the divisor may be zero.
    #[inline]
    pub fn checked_div(self, other: Self) -> Option<Self> {
        if !(other.lo > 0.0 || other.hi < 0.0) {
            return None;
        }
        if let (Some(a), Some(b)) = (self.as_integer(), other.as_integer()) {
            // The float quotient is exact if b divides a, and a division of integers is slow.
            let quotient = self.lo / other.lo;
            return Some(Self::rounded(quotient, quotient, quotient as i64 * b == a));
        }
        if self.lo >= 0.0 && other.lo > 0.0 {
            return Some(Self::rounded(self.lo / other.hi, self.hi / other.lo, false));
        }
        Some(self.corners(other, false, |a, b| a / b))
    }

    /// The square root, unless the value may be negative.
    pub fn sqrt(self) -> Option<Self> {
        let (lo, hi) = (self.lo.sqrt(), self.hi.sqrt());
        let square = self.as_integer().is_some_and(|value| (lo as i64).pow(2) == value);
        (self.lo >= 0.0).then(|| Self::rounded(lo, hi, square))
    }

    /// The natural logarithm, if the value is surely positive.
    pub fn ln(self) -> Option<Self> {
        let lo = logarithm(self.lo)?;
        Some(if self.lo == self.hi { lo } else { lo.hull(logarithm(self.hi)?) })
    }

    /// e to this power. The library's `exp` only proposes the ends, and logarithms confirm them.
    pub fn exp(self) -> Option<Self> {
        let margin = 64.0 * f64::EPSILON * (1.0 + self.lo.abs().max(self.hi.abs()));
        let (lo, hi) = (self.lo.exp() * (1.0 - margin), self.hi.exp() * (1.0 + margin));
        (logarithm(lo)?.hi <= self.lo && self.hi <= logarithm(hi)?.lo).then(|| Self::new(lo, hi))
    }

    pub fn floor(self) -> Self {
        Self::rounded(self.lo.floor(), self.hi.floor(), true)
    }

    pub fn max(self, other: Self) -> Self {
        let whole = self.whole && other.whole;
        Self { lo: self.lo.max(other.lo), hi: self.hi.max(other.hi), whole }
    }

    pub fn abs(self) -> Self {
        self.max(-self).max(Self::integer(0))
    }

    #[inline]
    fn corners(self, other: Self, whole: bool, op: impl Fn(f64, f64) -> f64) -> Self {
        let (a, b) = (op(self.lo, other.lo), op(self.lo, other.hi));
        let (c, d) = (op(self.hi, other.lo), op(self.hi, other.hi));
        Self::rounded(a.min(b).min(c.min(d)), a.max(b).max(c.max(d)), whole)
    }
}

/// Encloses ln x as k·ln 2 + 2·artanh z, where x = 2^k·(1 + z)/(1 − z) and |z| < 0.18.
fn logarithm(x: f64) -> Option<Interval> {
    /// The terms that are left out add up to less than this, relative to z.
    const REMAINDER: f64 = 1e-17;
    const TERMS: i64 = 11;

    if !(1e-300..1e300).contains(&x) {
        return None;
    }
    let one = Interval::integer(1);
    let k = x.log2().round();
    let scaled = Interval::point(x * f64::from_bits(((1023 - k as i64) as u64) << 52));
    let z = (scaled - one).checked_div(scaled + one).filter(|z| z.abs().hi < 0.18)?;

    let mut series = Interval::new(0.0, 0.0);
    for term in (0..TERMS).rev() {
        series = series * z * z + one.checked_div(Interval::integer(2 * term + 1))?;
    }
    let ln_2 = Interval::rounded(std::f64::consts::LN_2, std::f64::consts::LN_2, false);
    Some(Interval::point(k) * ln_2 + (z + z) * (series + Interval::new(0.0, REMAINDER)))
}

impl Add for Interval {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::rounded(self.lo + other.lo, self.hi + other.hi, self.whole && other.whole)
    }
}

impl Neg for Interval {
    type Output = Self;

    fn neg(self) -> Self {
        Self { lo: -self.hi, hi: -self.lo, whole: self.whole }
    }
}

impl Sub for Interval {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::rounded(self.lo - other.hi, self.hi - other.lo, self.whole && other.whole)
    }
}

impl Mul for Interval {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let whole = self.whole && other.whole;
        if self.lo >= 0.0 && other.lo >= 0.0 {
            return Self::rounded(self.lo * other.lo, self.hi * other.hi, whole);
        }
        self.corners(other, whole, |a, b| a * b)
    }
}

#[cfg(test)]
mod tests {
    use dashu_ratio::RBig;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{rational, seeded};

    fn operand() -> impl Strategy<Value = (Interval, RBig)> {
        let integer = |value| (Interval::integer(value), RBig::from(value));
        prop_oneof![
            (-20..20i64).prop_map(integer),
            (any::<i64>(), 0..40).prop_map(move |(value, shift)| integer(value >> shift)),
            (-1e9..1e9f64).prop_map(|value| (Interval::point(value), rational(value))),
        ]
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn every_operation_encloses_the_rational_result((a, x) in operand(), (b, y) in operand()) {
            let holds = |i: Interval, exact: RBig| rational(i.lo) <= exact && exact <= rational(i.hi);
            prop_assert!(holds(a + b, &x + &y) && holds(a - b, &x - &y) && holds(a * b, &x * &y));
            if let Some(quotient) = a.checked_div(b) {
                prop_assert!(holds(quotient, &x / &y) && holds(quotient.floor(), (&x / &y).floor().into()));
            }
            if let Some(root) = a.sqrt() {
                prop_assert!(holds(root * root, x));
            }
        }
    }
}
