//! Gaps: what a job set out to store and is not there.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::ops::RangeInclusive;

use super::Table;
use crate::error::{Result, bail};
use crate::graph::{Band, MAX_SETTLED_EXCESS, MAX_TABLE_ORDER, Matrix, Shard, Share, pairs};
use crate::solve::Status;
use crate::store::Run;
use crate::text::{some_of, span};

/// Missing cells of one order, or missing excesses.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Gap {
    pub order: Option<u32>,
    pub excesses: RangeInclusive<u64>,
}

/// As `{"n", "min_excess", "max_excess"}`, with no order for a gap in the settled excesses.
impl serde::Serialize for Gap {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (least, most) = self.excesses.clone().into_inner();
        serde_json::json!({"n": self.order, "min_excess": least, "max_excess": most})
            .serialize(serializer)
    }
}

impl Gap {
    /// The first few, each in brackets.
    pub fn list(gaps: &[Self]) -> String {
        some_of(gaps.iter().map(|gap| format!("[{gap}]")), 5, gaps.len() as u64)
    }

    pub fn count(&self) -> u64 {
        self.excesses.end() - self.excesses.start() + 1
    }
}

impl fmt::Display for Gap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (least, most) = self.excesses.clone().into_inner();
        match self.order.map(u64::from) {
            Some(n) => write!(f, "n = {n}, m = {}", span(least + n - 1, most + n - 1)),
            None => write!(f, "excess {}", span(least, most)),
        }
    }
}

/// What a job covers: the cells of a range of orders, or a range of excesses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Extent {
    Orders(u32, u32),
    Excesses(u64, u64),
}

/// What must be in the database.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Promise {
    pub extent: Extent,
    pub share: Share,
    /// `Candidate` if the heuristics were allowed to fill in.
    pub least: Status,
}

impl Promise {
    pub fn new(extent: Extent, shard: Shard, matrix: Matrix, least: Status) -> Self {
        let share = match extent {
            Extent::Orders(_, most) => shard.of_table(matrix, most),
            Extent::Excesses(_, most) => Share::Bands(shard, Band::of(most)),
        };
        Self { extent, share, least }
    }
}

impl fmt::Display for Promise {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.extent {
            Extent::Orders(least, most) => write!(f, "n = {}", span(least, most))?,
            Extent::Excesses(least, most) => write!(f, "excess {}", span(least, most))?,
        }
        match self.share.shard() {
            Shard::WHOLE => Ok(()),
            shard => write!(f, " (shard {shard})"),
        }
    }
}

impl Table {
    /// What these runs answer for. A lone shard answers for its part, and two or more for the whole
    /// job.
    pub(crate) fn promises<'a>(&self, runs: impl Iterator<Item = &'a Run>) -> Result<Vec<Promise>> {
        let mut jobs: BTreeMap<Extent, (BTreeSet<Shard>, Status)> = BTreeMap::new();
        for run in runs {
            let extent = match (run.min_n.zip(run.max_n), run.max_excess) {
                (Some((least @ 1.., most @ ..=MAX_TABLE_ORDER)), _) => Extent::Orders(least, most),
                (None, Some(most @ ..=MAX_SETTLED_EXCESS)) => Extent::Excesses(0, most),
                (None, None) => continue,
                _ => bail!(Database, "run {} claims a range that perron does not build", run.id),
            };
            let (shards, least) = jobs.entry(extent).or_insert((BTreeSet::new(), Status::Proved));
            shards.insert(
                run.shard.as_ref().and_then(|shard| shard.parse().ok()).unwrap_or(Shard::WHOLE),
            );
            if !matches!(run.method.as_deref(), Some("enumerate" | "certify")) {
                *least = Status::Candidate;
            }
        }

        let promise = |(extent, (mut shards, least)): (Extent, (BTreeSet<Shard>, Status))| {
            let lone = shards.pop_first().filter(|_| shards.is_empty());
            Promise::new(extent, lone.unwrap_or(Shard::WHOLE), self.matrix, least)
        };
        Ok(jobs.into_iter().map(promise).collect())
    }

    /// What the promises cover and the database lacks, in ascending order.
    pub(crate) fn gaps(&self, promises: &[Promise]) -> Result<Vec<Gap>> {
        let mut by_order: BTreeMap<Option<u32>, Vec<&Promise>> = BTreeMap::new();
        for promise in promises {
            match promise.extent {
                Extent::Orders(least, most) => {
                    (least..=most).for_each(|n| by_order.entry(Some(n)).or_default().push(promise));
                }
                Extent::Excesses(..) => by_order.entry(None).or_default().push(promise),
            }
        }

        let mut gaps = Vec::new();
        for (order, promises) in by_order {
            let mut missing = Vec::new();
            for least in [Status::Candidate, Status::Proved] {
                let mut alike = promises.iter().filter(|promise| promise.least == least).peekable();
                if alike.peek().is_some() {
                    let present = self.present(order, least)?;
                    missing.extend(alike.flat_map(|promise| absent(promise, order, &present)));
                }
            }
            gaps.extend(united(missing).into_iter().map(|excesses| Gap { order, excesses }));
        }
        Ok(gaps)
    }

    /// The excesses of the stored cells of an order, or else the settled ones.
    fn present(&self, order: Option<u32>, least: Status) -> Result<Vec<u64>> {
        match order {
            Some(n) => self.excesses_of_order(n, least),
            None => self
                .file
                .rows("SELECT e FROM excesses WHERE e >= 0 ORDER BY e", [], |row| row.get(0)),
        }
    }
}

/// The runs of excesses that a promise has at one order and the ascending list `present` lacks.
fn absent(promise: &Promise, order: Option<u32>, present: &[u64]) -> Vec<RangeInclusive<u64>> {
    let (least, most) = match promise.extent {
        Extent::Orders(..) => (0, pairs(order.unwrap_or(1) - 1)),
        Extent::Excesses(least, most) => (least, most),
    };
    let bands = (Band::of(least).0..=Band::of(most).0).map(Band);

    let mut runs = Vec::new();
    for band in bands.filter(|&band| promise.share.owns(order.unwrap_or(0), band)) {
        let (first, last) = band.excesses(None).into_inner();
        let mut next = first.max(least);
        let end = last.min(most) + 1;
        let from_next = &present[present.partition_point(|&e| e < next)..];
        for &stop in from_next.iter().take_while(|&&e| e < end).chain([&end]) {
            if next < stop {
                runs.push(next..=stop - 1);
            }
            next = stop + 1;
        }
    }
    runs
}

/// Joins the ranges that touch or overlap.
fn united(mut ranges: Vec<RangeInclusive<u64>>) -> Vec<RangeInclusive<u64>> {
    ranges.sort_by_key(|range| *range.start());
    let mut united: Vec<RangeInclusive<u64>> = Vec::new();
    for range in ranges {
        match united.last_mut() {
            Some(last) if *range.start() <= last.end() + 1 => {
                *last = *last.start()..=*last.end().max(range.end());
            }
            _ => united.push(range),
        }
    }
    united
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gaps_are_the_owned_excesses_that_are_absent() {
        let gaps = |most, shard: &str, present: &[u64]| {
            let extent = Extent::Excesses(0, most);
            let promise =
                Promise::new(extent, shard.parse().unwrap(), Matrix::ADJACENCY, Status::Proved);
            united(absent(&promise, None, present))
        };
        assert_eq!(gaps(9, "0/1", &[0, 1, 4, 9]), [2..=3, 5..=8]);
        assert_eq!(gaps(8, "0/2", &[7]), [0..=0, 6..=6, 8..=8]);
        assert!(gaps(9, "1/2", &[1, 2, 3, 4, 5]).is_empty());
    }
}
