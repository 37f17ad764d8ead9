//! π, the exponential and the cosine in fixed point, with bounds on their errors.

use dashu_base::{BitTest, Gcd, UnsignedAbs};
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::height::Height;
use super::real::{Enclosure, Fault, Outcome, Precision, Real};
use crate::effort;

/// The further binary places with which a series is summed. Its rounding errors stay far below
/// them.
const GUARD: usize = 128;
/// The largest argument of `exp`, `cos` or `sin`.
const MAX_ARGUMENT: u32 = 2000;

/// π·2^`bits`, off by less than 64·`bits`, by Machin's formula.
fn scaled_pi(bits: usize) -> IBig {
    let arccot = |x: u32| {
        let (mut power, mut sum, mut odd) = ((IBig::ONE << bits) / x, IBig::ZERO, 1u32);
        while !power.is_zero() {
            sum += &power / odd;
            power = -power / (x * x);
            odd += 2;
        }
        sum
    };
    arccot(5) * 16 - arccot(239) * 4
}

/// The series of exp x, or of cos x, for an x of at most 8 in size. Both are over 2^`bits`. Each
/// term is off by less than 2^14.
fn series(x: &IBig, bits: usize, is_cosine: bool) -> IBig {
    let (mut term, mut sum, mut k) = (IBig::ONE << bits, IBig::ZERO, 0u32);
    while term.bit_len() > 2 {
        if !is_cosine || k % 4 == 0 {
            sum += &term;
        } else if k % 4 == 2 {
            sum -= &term;
        }
        k += 1;
        term = ((term * x) >> bits) / k;
    }
    sum
}

impl Precision {
    /// Encloses a value with [`GUARD`] further places, whose error is below `slack` + 1 of ours.
    fn around(self, value: IBig, slack: IBig, height: Option<Height>) -> Real {
        let middle = value >> GUARD;
        Real::Enclosed(Enclosure { lo: &middle - &slack - 1, hi: middle + slack + 2, height })
    }

    fn fine(self) -> Outcome<usize> {
        effort::spend(20_000 + self.0.pow(3) / 20_000)?;
        Ok(self.0 + GUARD)
    }

    pub fn pi(self) -> Outcome<Real> {
        Ok(self.around(scaled_pi(self.fine()?), IBig::ZERO, None))
    }

    fn checked_argument(self, value: &Real) -> Outcome<Enclosure> {
        let argument = self.enclose(value);
        if (&argument.lo).unsigned_abs() >> self.0 > MAX_ARGUMENT.into() {
            return Err(Fault::Limit(format!(
                "the argument of exp, cos or sin is past the limit of {MAX_ARGUMENT}"
            )));
        }
        // More places would only put off the answer that a comparison is undecided.
        if self.0 > 4096 || (&argument.hi - &argument.lo).bit_len() > self.0 / 2 {
            Err(Fault::IMPRECISE)
        } else {
            Ok(argument)
        }
    }

    pub fn exp(self, value: &Real) -> Outcome<Real> {
        if self.sign(value) == Ok(std::cmp::Ordering::Equal) {
            return Ok(Real::integer(1));
        }
        // The argument is divided by 2^11, and the result squared as often. The slope there is
        // below 3.
        let Enclosure { lo, hi, .. } = self.checked_argument(value)?;
        let root = series(&(&lo << (GUARD - 11)), self.fine()?, false);
        (0..11).try_fold(self.around(root, hi - lo, None), |power, _| self.multiply(&power, &power))
    }

    pub fn cos(self, angle: &Real) -> Outcome<Real> {
        if self.sign(angle) == Ok(std::cmp::Ordering::Equal) {
            return Ok(Real::integer(1));
        }
        let Enclosure { lo, hi, .. } = self.checked_argument(angle)?;
        let bits = self.fine()?;
        let reduced = (&lo << GUARD) % (scaled_pi(bits) * 2);
        Ok(self.around(series(&reduced, bits, true), hi - lo, None))
    }

    pub fn sin(self, angle: &Real) -> Outcome<Real> {
        if self.sign(angle) == Ok(std::cmp::Ordering::Equal) {
            return Ok(Real::integer(0));
        }
        let less_a_half = Real::Rational(RBig::from_parts((-1).into(), 2u8.into()));
        self.cos(&self.add(angle, &self.multiply(&self.pi()?, &less_a_half)?)?)
    }

    /// cos(π·`ratio`). Twice that is an algebraic integer whose conjugates are at most 2 in size.
    pub fn cos_of_multiple(self, ratio: &RBig) -> Outcome<Real> {
        let turns = (ratio / RBig::from(2)).fract();
        let turns = if turns < RBig::ZERO { -turns } else { turns };
        let halves = |count: i32| Ok(Real::Rational(RBig::from_parts(count.into(), 2u8.into())));
        let degree = match u32::try_from(turns.denominator()) {
            Ok(1) => return halves(2),
            Ok(2) => return halves(-2),
            Ok(3) => return halves(-1),
            Ok(4) => return halves(0),
            Ok(6) => return halves(1),
            Ok(order @ ..100_000) => Some((1..order).filter(|k| k.gcd(order) == 1).count() / 2),
            _ => None,
        };
        let bits = self.fine()?;
        let angle = scaled_pi(bits) * 2 * turns.numerator() / turns.denominator();
        Ok(self.around(
            series(&angle, bits, true),
            IBig::ZERO,
            degree.map(|degree| Height::of_eigenvalue(2, 2, degree)),
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_values_agree_with_floats_and_with_a_higher_precision() {
        type Function = fn(Precision, &Real) -> Outcome<Real>;
        type Float = fn(f64) -> f64;
        let functions: [(Function, Float); 3] =
            [(Precision::exp, f64::exp), (Precision::cos, f64::cos), (Precision::sin, f64::sin)];
        for (exact, float) in functions {
            for x in [-30.5, -1.0, 0.001, 3.25, 100.0] {
                let argument = Real::Rational(RBig::try_from(x).unwrap());
                let [coarse, fine] = [192, 1024]
                    .map(|bits| Precision(bits).ends(&exact(Precision(bits), &argument).unwrap()));
                assert!(coarse[0] <= fine[0] && fine[1] <= coarse[1]);
                assert!((fine[0].to_f64().value() / float(x) - 1.0).abs() < 1e-13, "{x}");
            }
        }
    }
}
