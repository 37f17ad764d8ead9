//! How the bands or the orders of a job are dealt out to the machines of a cluster.

use std::fmt;
use std::str::FromStr;

use super::{Band, Matrix};

/// One part of a job for a cluster. It parses from `R/M`, with parts counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shard {
    index: u32,
    count: u32,
}

impl Shard {
    pub(crate) const WHOLE: Self = Self { index: 0, count: 1 };

    /// Whether this shard does `band` in a job whose last band is `last`.
    pub(crate) fn owns(self, band: Band, last: Band) -> bool {
        self.gets(last.0.abs_diff(band.0))
    }

    /// Pieces are dealt from the last one down, to and fro, which evens out any cost that varies
    /// smoothly. Stored runs name their shard, so the rule is part of the format.
    fn gets(self, from_last: u32) -> bool {
        let count = u64::from(self.count);
        let turn = u64::from(from_last) % (2 * count);
        turn.min(2 * count - 1 - turn) == u64::from(self.index)
    }

    /// Whether it does one of many pieces of about the same cost.
    pub(crate) fn takes(self, piece: usize) -> bool {
        piece % self.count as usize == self.index as usize
    }

    /// Its part of a table whose largest order is `max_order`.
    pub(crate) fn of_table(self, matrix: Matrix, max_order: u32) -> Share {
        if matrix.is_adjacency() {
            Share::Bands(self, Band::last_of_order(max_order))
        } else {
            Share::Orders(self, max_order)
        }
    }

    pub(crate) fn index(self) -> u32 {
        self.index
    }

    pub(crate) fn count(self) -> u32 {
        self.count
    }

    /// All the parts of the same job.
    pub(crate) fn siblings(self) -> impl Iterator<Item = Self> {
        (0..self.count).map(move |index| Self { index, ..self })
    }

    /// The bands that this shard does, ascending.
    pub(crate) fn bands(self, last: Band) -> impl Iterator<Item = Band> {
        last.and_below().filter(move |&band| self.owns(band, last))
    }

    pub(crate) fn is_first(self) -> bool {
        self.index == 0
    }

    pub(crate) fn file_name(self, stem: &str, extension: &str) -> String {
        format!("{stem}-{}-of-{}.{extension}", self.index, self.count)
    }
}

/// The cells that one shard does. Cells that share sweeps stay together: those of a band for the
/// adjacency matrix, and those of an order for any other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Share {
    /// With the last band of the job.
    Bands(Shard, Band),
    /// With the last order of the job.
    Orders(Shard, u32),
}

impl Share {
    pub fn owns(self, order: u32, band: Band) -> bool {
        match self {
            Self::Bands(shard, last) => shard.owns(band, last),
            Self::Orders(shard, last) => shard.gets(last.abs_diff(order)),
        }
    }

    /// For a share by orders.
    pub fn owns_order(self, order: u32) -> bool {
        self.owns(order, Band(1))
    }

    pub fn shard(self) -> Shard {
        let (Self::Bands(shard, _) | Self::Orders(shard, _)) = self;
        shard
    }
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parts = text.split_once('/');
        match parts.map(|(index, count)| (index.parse(), count.parse())) {
            Some((Ok(index), Ok(count))) if index < count => Ok(Self { index, count }),
            _ => Err("expected R/M with 0 <= R < M, such as 0/4; shards count from 0".into()),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shards_are_disjoint_complete_and_even() {
        let last = Band(141);
        let shards: Vec<Shard> = (0..4).map(|r| format!("{r}/4").parse().unwrap()).collect();
        for band in last.and_below() {
            assert_eq!(shards.iter().filter(|s| s.owns(band, last)).count(), 1);
        }
        let cost = |s: &Shard| -> u64 {
            let owned = last.and_below().filter(|&band| s.owns(band, last));
            owned.map(|band| u64::from(band.0).pow(5)).sum()
        };
        let costs: Vec<u64> = shards.iter().map(cost).collect();
        assert!(costs.iter().max().unwrap() * 100 < costs.iter().min().unwrap() * 105);
    }

    #[test]
    fn nonsense_is_refused() {
        for text in ["4/4", "0/0", "1", "-1/2", "a/b", ""] {
            assert!(text.parse::<Shard>().is_err(), "{text}");
        }
    }
}
