//! A set of vertices below 64·W, as bits.

use std::ops::{BitAnd, BitOr, Sub};

/// `a - b` has the vertices of `a` that are not in `b`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Set<const W: usize>([u64; W]);

impl<const W: usize> Set<W> {
    pub const EMPTY: Self = Self([0; W]);

    pub fn only(v: usize) -> Self {
        let mut set = Self::EMPTY;
        set.0[v / 64] = 1 << (v % 64);
        set
    }

    /// The vertices below `count`.
    pub fn below(count: usize) -> Self {
        Self(std::array::from_fn(|index| match count.saturating_sub(64 * index) {
            64.. => u64::MAX,
            bits => (1 << bits) - 1,
        }))
    }

    pub fn contains(self, v: usize) -> bool {
        self.0[v / 64] >> (v % 64) & 1 == 1
    }

    pub fn with(self, v: usize) -> Self {
        self | Self::only(v)
    }

    pub fn without(self, v: usize) -> Self {
        self - Self::only(v)
    }

    pub fn is_empty(self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    pub fn count(self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    pub fn least(self) -> Option<usize> {
        let index = self.0.iter().position(|&word| word != 0)?;
        Some(64 * index + self.0[index].trailing_zeros() as usize)
    }

    /// Ascending.
    pub fn iter(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let v = self.least()?;
            self.0[v / 64] &= self.0[v / 64] - 1;
            Some(v)
        })
    }

    fn by_words(self, other: Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        Self(std::array::from_fn(|index| operation(self.0[index], other.0[index])))
    }
}

impl<const W: usize> FromIterator<usize> for Set<W> {
    fn from_iter<I: IntoIterator<Item = usize>>(vertices: I) -> Self {
        vertices.into_iter().fold(Self::EMPTY, Self::with)
    }
}

impl<const W: usize> BitAnd for Set<W> {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        self.by_words(other, |a, b| a & b)
    }
}

impl<const W: usize> BitOr for Set<W> {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.by_words(other, |a, b| a | b)
    }
}

impl<const W: usize> Sub for Set<W> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.by_words(other, |a, b| a & !b)
    }
}
