//! A set of vertices, as the bits of a fixed number of words.

use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, Sub, SubAssign};

use super::Graph;

/// The vertices are below 64·W. `a - b` has those of `a` that are not in `b`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct VertexSet<const W: usize>([u64; W]);

/// The widest set that is used.
pub type WideSet = VertexSet<4>;

/// Calls a function that is generic over the width, with the least that holds so many vertices.
macro_rules! with_width {
    ($order:expr, $($function:ident).+($($argument:expr),*)) => {
        match $order {
            0..=64 => $($function).+::<1>($($argument),*),
            65..=128 => $($function).+::<2>($($argument),*),
            _ => $($function).+::<4>($($argument),*),
        }
    };
}
pub(crate) use with_width;

impl<const W: usize> VertexSet<W> {
    pub const EMPTY: Self = Self([0; W]);
    pub const CAPACITY: usize = 64 * W;

    #[inline]
    pub fn only(v: usize) -> Self {
        let mut set = Self::EMPTY;
        set.0[v / 64 % W] = 1 << (v % 64);
        set
    }

    /// The vertices below `count`.
    #[inline]
    pub fn below(count: usize) -> Self {
        Self(std::array::from_fn(|index| match count.saturating_sub(64 * index) {
            64.. => u64::MAX,
            bits => (1 << bits) - 1,
        }))
    }

    /// The neighbours of a vertex, in a graph that is not too large for this width.
    #[inline]
    pub fn around(graph: &Graph, v: usize) -> Self {
        if W == 1 { Self::of_words(&graph.words()[v..=v]) } else { Self::of_words(graph.row(v)) }
    }

    #[inline]
    fn of_words(words: &[u64]) -> Self {
        Self(std::array::from_fn(|index| words.get(index).copied().unwrap_or(0)))
    }

    /// The same vertices, which must fit the other width.
    #[inline]
    pub fn resized<const OTHER: usize>(self) -> VertexSet<OTHER> {
        VertexSet::of_words(&self.0)
    }

    #[inline]
    pub fn contains(self, v: usize) -> bool {
        self.meets(Self::only(v))
    }

    #[inline]
    pub fn with(self, v: usize) -> Self {
        self | Self::only(v)
    }

    #[inline]
    pub fn without(self, v: usize) -> Self {
        self - Self::only(v)
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.0.iter().fold(0, |all, word| all | word) == 0
    }

    #[inline]
    pub fn meets(self, other: Self) -> bool {
        !(self & other).is_empty()
    }

    #[inline]
    pub fn count(self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    #[inline]
    pub fn least(self) -> Option<usize> {
        let index = self.0.iter().position(|&word| word != 0)?;
        Some(64 * index + self.0[index].trailing_zeros() as usize)
    }

    #[inline]
    pub fn greatest(self) -> Option<usize> {
        let index = self.0.iter().rposition(|&word| word != 0)?;
        Some(64 * index + self.0[index].ilog2() as usize)
    }

    /// Ascending.
    #[inline]
    pub fn iter(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let v = self.least()?;
            let word = &mut self.0[v / 64 % W];
            *word &= *word - 1;
            Some(v)
        })
    }

    /// The vertices that are joined to one of these.
    #[inline]
    pub fn neighbours_in(self, graph: &Graph) -> Self {
        self.iter().fold(Self::EMPTY, |all, v| all | Self::around(graph, v))
    }

    /// The vertices that paths from these reach, which after their start keep `within` a set.
    #[inline]
    pub fn spread(mut self, graph: &Graph, within: Self) -> Self {
        let mut frontier = self;
        while !frontier.is_empty() {
            frontier = (frontier.neighbours_in(graph) & within) - self;
            self |= frontier;
        }
        self
    }

    /// The components of the graph on these vertices.
    pub fn components(mut self, graph: &Graph) -> impl Iterator<Item = Self> {
        std::iter::from_fn(move || {
            let component = Self::only(self.least()?).spread(graph, self);
            self -= component;
            Some(component)
        })
    }

    /// Those that are twins of `v`, or `v` itself.
    #[inline]
    pub fn twins_of(self, graph: &Graph, v: usize) -> Self {
        let own = Self::around(graph, v);
        self.iter().filter(|&w| Self::around(graph, w).without(v) == own.without(w)).collect()
    }
}

impl<const W: usize> FromIterator<usize> for VertexSet<W> {
    #[inline]
    fn from_iter<I: IntoIterator<Item = usize>>(vertices: I) -> Self {
        vertices.into_iter().fold(Self::EMPTY, Self::with)
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident, $assigning_trait:ident, $assigning:ident, $on_words:expr) => {
        impl<const W: usize> $trait for VertexSet<W> {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                Self(std::array::from_fn(|index| $on_words(self.0[index], other.0[index])))
            }
        }

        impl<const W: usize> $assigning_trait for VertexSet<W> {
            #[inline]
            fn $assigning(&mut self, other: Self) {
                *self = self.$method(other);
            }
        }
    };
}
operator!(BitAnd, bitand, BitAndAssign, bitand_assign, |a: u64, b: u64| a & b);
operator!(BitOr, bitor, BitOrAssign, bitor_assign, |a: u64, b: u64| a | b);
operator!(Sub, sub, SubAssign, sub_assign, |a: u64, b: u64| a & !b);

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn it_acts_as_a_set(
            a in prop::collection::btree_set(0..256usize, 0..40),
            b in prop::collection::btree_set(0..256usize, 0..200),
            count in 0..=256usize
        ) {
            let [x, y] = [&a, &b].map(|own| WideSet::from_iter(own.iter().copied()));
            let listed = |set: WideSet| set.iter().collect::<BTreeSet<usize>>();
            prop_assert_eq!([x & y, x | y, x - y].map(listed), [&a & &b, &a | &b, &a - &b]);
            prop_assert_eq!((x.least(), x.greatest()), (a.first().copied(), a.last().copied()));
            prop_assert_eq!((y.count() as usize, y.contains(77)), (b.len(), b.contains(&77)));
            prop_assert!(WideSet::below(count).iter().eq(0..count));
        }
    }
}
