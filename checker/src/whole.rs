//! The integers of the fixed-point sweeps: `u128` for speed, and big ones where that is too coarse.

use std::ops::{Add, Div, Mul, Sub};

use dashu_int::UBig;

/// The binary places of a sweep in big integers.
pub const FINE_BITS: usize = 256;

pub trait Whole:
    Clone
    + Ord
    + Send
    + Sync
    + From<u64>
    + TryFrom<UBig>
    + Into<UBig>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
{
    /// The bound on a class that has no member. Every other bound is positive.
    const NONE: Self;

    fn of(value: UBig) -> Self {
        Self::try_from(value).ok().expect("the scale leaves room for every constant")
    }

    /// `self`² / `divisor`, rounded up.
    #[inline]
    fn square_over(self, divisor: Self) -> Self {
        self.clone() * self / divisor + Self::from(1)
    }
}

impl Whole for u128 {
    const NONE: Self = 0;
}

impl Whole for UBig {
    const NONE: Self = Self::ZERO;
}
