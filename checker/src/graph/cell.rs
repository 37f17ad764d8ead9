//! Cells, and the bands of excesses that they fall into.

use std::fmt;
use std::ops::RangeInclusive;

/// The largest order of any cell or threshold graph.
pub const MAX_ORDER: u32 = 1_000_000_000;

/// The largest order of which every cell can be built.
pub const MAX_TABLE_ORDER: u32 = 5000;

/// C(n, 2), which is also the sum of the weights below `n`.
pub fn pairs(n: u32) -> u64 {
    u64::from(n) * u64::from(n.saturating_sub(1)) / 2
}

/// The connected graphs with `n` vertices and `m` edges. A cell is never empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell {
    n: u32,
    m: u64,
}

impl Cell {
    /// The number of vertices.
    pub fn n(self) -> u32 {
        self.n
    }

    /// The number of edges.
    pub fn m(self) -> u64 {
        self.m
    }

    /// The number of edges beyond a spanning tree, m − n + 1.
    pub fn excess(self) -> u64 {
        self.m + 1 - u64::from(self.n)
    }

    /// The cell of order `n` and excess `e`, if there is one.
    pub fn with_excess(n: u32, e: u64) -> Option<Self> {
        let exists = (1..=MAX_ORDER).contains(&n) && e <= pairs(n - 1);
        exists.then(|| Self { n, m: e + u64::from(n) - 1 })
    }

    /// Every cell of order `n >= 1`, by size.
    pub fn of_order(n: u32) -> impl Iterator<Item = Self> {
        Self::sizes(n).map(move |m| Self { n, m })
    }

    /// The sizes of the connected graphs of order `n >= 1`.
    pub fn sizes(n: u32) -> RangeInclusive<u64> {
        u64::from(n) - 1..=pairs(n)
    }

    pub fn band(self) -> Band {
        Band::of(self.excess())
    }

    /// The numbers k and t with e = C(k, 2) + t and 0 <= t < k.
    pub fn k_and_t(self) -> (u32, u32) {
        let Band(k) = self.band();
        (k, (self.excess() - pairs(k)) as u32)
    }

    /// The distance to the nearer of the tree and the complete graph. Cells of one order and one
    /// depth have equally many sequences.
    pub fn depth(self) -> u64 {
        self.excess().min(pairs(self.n) - self.m)
    }

    /// The largest weight that a sequence of this cell can use before its last vertex.
    pub fn top_weight(self) -> u32 {
        u64::from(self.n.saturating_sub(2)).min(self.excess()) as u32
    }

    /// What the sequences of the cell have in common, and what is left to choose.
    pub fn choice(self) -> Choice {
        let top_weight = u64::from(self.top_weight()).min(self.depth()) as u32;
        let is_dense = self.depth() < self.excess();
        let edges = if is_dense { pairs(top_weight + 1) - self.depth() } else { self.excess() };
        Choice { top_weight, edges, rest: (is_dense, self.n.saturating_sub(2) - top_weight) }
    }
}

/// A weight above the excess cannot be taken, and one above the number of missing edges cannot be
/// left out. So a sequence is a subset of `1..=top_weight` with the sum `edges`, then one run.
#[derive(Clone, Copy, Debug)]
pub struct Choice {
    pub top_weight: u32,
    pub edges: u64,
    /// Whether the run before the last vertex dominates, and its length.
    pub rest: (bool, u32),
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({},{})", self.n, self.m)
    }
}

/// The excesses C(k, 2) + t, 0 <= t < k, of one k >= 1. Shared proofs and shards work by bands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Band(pub u32);

impl Band {
    pub fn of(excess: u64) -> Self {
        Self((8 * excess + 1).isqrt().div_ceil(2) as u32)
    }

    /// The excesses of the band that occur up to `max_order`, or all of them.
    pub fn excesses(self, max_order: Option<u32>) -> RangeInclusive<u64> {
        let most = max_order.map_or(u64::MAX, |n| pairs(n.saturating_sub(1)));
        pairs(self.0)..=most.min(pairs(self.0 + 1) - 1)
    }
}
