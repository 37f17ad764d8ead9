//! Real numbers as enclosures of a given precision.
//!
//! The sign of an algebraic number can always be decided, since its [`Height`] says how narrow an
//! enclosure of zero must be. A number made from a logarithm can only be shown not to be zero.

use std::cmp::Ordering;
use std::fmt;

use dashu_base::{BitTest, Signed, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::height::Height;
use super::logarithm;
use crate::effort::{self, Halt};
use crate::error::Error;
use crate::spectral::{Rated, digits, roots};
use crate::text::grouped;

/// The binary places that are tried in turn.
pub const PRECISIONS: [usize; 4] = [192, 1024, 4096, 16_384];

/// The largest number that may come up, in bits.
const MAX_BITS: usize = 20_000;
/// More places than this would only put off the answer that a logarithm is undecided.
const MAX_LOGARITHM_BITS: usize = 1024;
/// A root is taken of a number with at most so many bits.
const MAX_RADICAND_BITS: usize = 300_000;

#[derive(Clone, Debug, PartialEq)]
pub enum Fault {
    /// The expression has no value, as in a division by zero.
    Undefined(&'static str),
    Limit(String),
    /// It has a value, which is too close to another to be told from it.
    Undecided(Barrier),
}

/// What keeps a comparison undecided.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Barrier {
    Precision,
    Polynomial,
    /// The evaluation was halted: see [`crate::effort`].
    Work,
}

impl From<Halt> for Fault {
    fn from(Halt: Halt) -> Self {
        Self::Undecided(Barrier::Work)
    }
}

impl Fault {
    /// More precision may help.
    pub const IMPRECISE: Self = Self::Undecided(Barrier::Precision);
    pub const DISCONNECTED: Self = Self::Undefined("a distance in a graph that is not connected");
}

/// All that can go wrong with a valid graph is that it is too large.
impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Limit(error.to_string())
    }
}

impl fmt::Display for Barrier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Precision => write!(
                f,
                "the sides agree as far as they were compared, and their equality cannot be \
                 proved within the limit of {} bits",
                grouped(PRECISIONS[PRECISIONS.len() - 1] as u64)
            ),
            Self::Work => f.write_str("the work on one graph is past its limit"),
            Self::Polynomial => write!(
                f,
                "floats cannot part the sides, and exact eigenvalues are limited to {} vertices \
                 that are not twins, or else {} distinct eigenvalues",
                roots::MAX_ORDER,
                roots::MAX_DISTINCT
            ),
        }
    }
}

pub type Outcome<T> = Result<T, Fault>;

#[derive(Clone, Debug)]
pub enum Real {
    Rational(RBig),
    Enclosed(Enclosure),
}

/// Between `lo` and `hi`, in units of the precision.
#[derive(Clone, Debug)]
pub struct Enclosure {
    pub lo: IBig,
    pub hi: IBig,
    /// Nothing if the number may not be algebraic.
    pub height: Option<Height>,
}

impl Real {
    pub fn integer(value: impl Into<IBig>) -> Self {
        Self::Rational(value.into().into())
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Rational(value) => Self::Rational(-value),
            Self::Enclosed(Enclosure { lo, hi, height }) => {
                Self::Enclosed(Enclosure { lo: -hi, hi: -lo, height })
            }
        }
    }

    pub fn as_rational(&self) -> Option<&RBig> {
        match self {
            Self::Rational(value) => Some(value),
            Self::Enclosed(_) => None,
        }
    }

    pub fn height(&self) -> Option<&Height> {
        match self {
            Self::Rational(_) => None,
            Self::Enclosed(enclosure) => enclosure.height.as_ref(),
        }
    }

    fn checked(self) -> Outcome<Self> {
        let bits = match &self {
            Self::Rational(value) => value.numerator().bit_len().max(value.denominator().bit_len()),
            Self::Enclosed(Enclosure { height: Some(height), .. }) => height.u.max(height.l),
            Self::Enclosed(value) => value.hi.bit_len().max(value.lo.bit_len()),
        };
        let words = match &self {
            Self::Rational(_) => bits / 64,
            Self::Enclosed(value) => value.hi.bit_len() / 64,
        };
        effort::spend(500 + 3 * words * words)?;
        if bits > MAX_BITS {
            return Err(Fault::Limit(format!("a number is past the limit of {MAX_BITS} bits")));
        }
        Ok(self)
    }
}

/// Arithmetic whose enclosures have this many binary places.
#[derive(Clone, Copy)]
pub struct Precision(pub usize);

impl Precision {
    pub fn index(self, rated: &Rated) -> Real {
        // Times the divisor the index is an algebraic integer, so if it is rational this finds it.
        let divisor = rated.matrix.divisor;
        let (scaled, is_exact) = digits::floor_scaled(rated, &(IBig::from(divisor) << self.0));
        if is_exact {
            return Real::Rational(RBig::from_parts(scaled, UBig::from(divisor) << self.0));
        }
        let size = u64::from(rated.matrix.alpha_parts().1) * u64::from(rated.graph.cell().n());
        let height = Height::of_eigenvalue(size.into(), divisor.into(), rated.graph.blocks().len());
        let lo = scaled / divisor;
        Real::Enclosed(Enclosure { hi: &lo + 1, lo, height: Some(height) })
    }

    pub(super) fn enclose(self, value: &Real) -> Enclosure {
        match value {
            Real::Enclosed(enclosure) => enclosure.clone(),
            Real::Rational(value) => {
                let lo = (value * (IBig::ONE << self.0)).floor();
                Enclosure { hi: &lo + 1, lo, height: Some(Height::of_rational(value)) }
            }
        }
    }

    /// Two fractions between which the value lies.
    pub fn ends(self, value: &Real) -> [RBig; 2] {
        match value {
            Real::Rational(value) => [value.clone(), value.clone()],
            Real::Enclosed(Enclosure { lo, hi, .. }) => {
                [lo, hi].map(|end| RBig::from_parts(end.clone(), UBig::ONE << self.0))
            }
        }
    }

    /// A float near the value. It is only as good as the enclosure is narrow.
    pub fn to_float(self, value: &Real) -> f64 {
        let approximate = || RBig::from_parts(self.enclose(value).lo, UBig::ONE << self.0);
        value.as_rational().cloned().unwrap_or_else(approximate).to_f64().value()
    }

    pub fn sign(self, value: &Real) -> Outcome<Ordering> {
        let Enclosure { lo, hi, height } = match value {
            Real::Rational(value) => return Ok(value.cmp(&RBig::ZERO)),
            Real::Enclosed(enclosure) => enclosure,
        };
        let is_narrow =
            |height: &Height| (hi - lo).bit_len().saturating_add(height.separation()) < self.0;
        if *lo > IBig::ZERO {
            Ok(Ordering::Greater)
        } else if hi.is_negative() {
            Ok(Ordering::Less)
        } else if height.as_ref().is_some_and(is_narrow) {
            Ok(Ordering::Equal)
        } else {
            Err(Fault::IMPRECISE)
        }
    }

    pub fn compare(self, a: &Real, b: &Real) -> Outcome<Ordering> {
        self.sign(&self.add(a, &b.clone().negated())?)
    }

    pub fn add(self, a: &Real, b: &Real) -> Outcome<Real> {
        if let (Real::Rational(a), Real::Rational(b)) = (a, b) {
            return Real::Rational(a + b).checked();
        }
        let (a, b) = (self.enclose(a), self.enclose(b));
        let height = a.height.zip(b.height).map(|(a, b)| a.sum(b));
        Real::Enclosed(Enclosure { lo: a.lo + b.lo, hi: a.hi + b.hi, height }).checked()
    }

    pub fn multiply(self, a: &Real, b: &Real) -> Outcome<Real> {
        match (a.as_rational(), b.as_rational()) {
            (Some(a), Some(b)) => return Real::Rational(a * b).checked(),
            (Some(zero), _) | (_, Some(zero)) if zero.is_zero() => return Ok(Real::integer(0)),
            _ => {}
        }
        let (a, b) = (self.enclose(a), self.enclose(b));
        let mut corners = [&a.lo * &b.lo, &a.lo * &b.hi, &a.hi * &b.lo, &a.hi * &b.hi];
        corners.sort();
        let [least, _, _, most] = corners;
        let height = a.height.zip(b.height).map(|(a, b)| a.product(b));
        Real::Enclosed(Enclosure { lo: least >> self.0, hi: (most >> self.0) + 1, height })
            .checked()
    }

    pub fn reciprocal(self, value: &Real) -> Outcome<Real> {
        match (self.sign(value)?, value) {
            (Ordering::Equal, _) => Err(Fault::Undefined("division by zero")),
            (_, Real::Rational(value)) => Ok(Real::Rational(RBig::ONE / value)),
            (_, Real::Enclosed(Enclosure { lo, hi, height })) => {
                let one = IBig::ONE << (2 * self.0);
                let height = height.clone().map(Height::reciprocal);
                Ok(Real::Enclosed(Enclosure { lo: &one / hi - 1, hi: one / lo + 1, height }))
            }
        }
    }

    /// The root of the given index, which is at least 2.
    pub fn root(self, value: &Real, index: usize) -> Outcome<Real> {
        match self.sign(value)? {
            Ordering::Less if index == 2 => {
                return Err(Fault::Undefined("the square root of a negative number"));
            }
            Ordering::Less => {
                return Err(Fault::Undefined("a fractional power of a negative number"));
            }
            Ordering::Equal => return Ok(Real::integer(0)),
            Ordering::Greater if index * self.0 > MAX_RADICAND_BITS => {
                return Err(Fault::IMPRECISE);
            }
            Ordering::Greater => {}
        }
        effort::spend(20_000 + 30 * (index * self.0 / 64).pow(2))?;
        if let Real::Rational(value) = value {
            let numerator = value.numerator().unsigned_abs().nth_root(index);
            let root = RBig::from_parts(numerator.into(), value.denominator().nth_root(index));
            if power_of(&root, index) == *value {
                return Ok(Real::Rational(root));
            }
        }
        let Enclosure { lo, hi, height } = self.enclose(value);
        let root =
            |end: IBig| IBig::from((end.unsigned_abs() << (self.0 * (index - 1))).nth_root(index));
        let height = height.map(|height| height.root(index, value.as_rational()));
        Ok(Real::Enclosed(Enclosure { lo: root(lo), hi: root(hi) + 1, height }))
    }

    pub fn ln(self, value: &Real) -> Outcome<Real> {
        if self.sign(value)?.is_le() {
            return Err(Fault::Undefined("the logarithm of a number that is not positive"));
        }
        if self.compare(value, &Real::integer(1)) == Ok(Ordering::Equal) {
            return Ok(Real::integer(0));
        }
        let Enclosure { lo, hi, .. } = self.enclose(value);
        if self.0 > MAX_LOGARITHM_BITS || lo.is_zero() {
            return Err(Fault::IMPRECISE);
        }
        effort::spend(self.0 * self.0)?;
        let (lo, hi) = (logarithm::bounds(&lo, self.0).0, logarithm::bounds(&hi, self.0).1);
        Ok(Real::Enclosed(Enclosure { lo, hi, height: None }))
    }

    pub fn floor(self, value: &Real) -> Outcome<IBig> {
        let [below, above] = match value {
            Real::Rational(value) => return Ok(value.floor()),
            Real::Enclosed(value) => [&value.lo >> self.0, &value.hi >> self.0],
        };
        if below == above {
            return Ok(below);
        }
        if &below + 1 != above {
            return Err(Fault::IMPRECISE);
        }
        let reaches = self.compare(value, &Real::integer(above.clone()))?.is_ge();
        Ok(if reaches { above } else { below })
    }

    /// The value, if it is an integer.
    pub fn whole(self, value: &Real) -> Outcome<Option<IBig>> {
        let floor = self.floor(value)?;
        Ok(self.compare(value, &Real::integer(floor.clone()))?.is_eq().then_some(floor))
    }
}

fn power_of(base: &RBig, exponent: usize) -> RBig {
    RBig::from_parts(base.numerator().pow(exponent), base.denominator().pow(exponent))
}
