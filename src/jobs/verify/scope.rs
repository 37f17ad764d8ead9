//! Which rows a verification looks at, and which must be there.

use std::ops::RangeInclusive;

use super::Verify;
use crate::control::Control;
use crate::error::{Result, bail};
use crate::graph::{Band, Cell, MAX_ORDER, MAX_SETTLED_EXCESS, MAX_TABLE_ORDER, Shard, pairs};
use crate::solve::Status;
use crate::store::Database;
use crate::store::Table;
use crate::store::cells::coverage::{Extent, Promise};
use crate::store::cells::cursor::{ANY, Keys};

/// An end that is not given is open, so that no row lies outside every scope.
pub struct Scope {
    pub cells: Option<Keys>,
    pub excesses: Option<RangeInclusive<i64>>,
    /// The stored cells of those excesses, which readers prefer to what the excess says.
    pub overriding: Option<Keys>,
    /// Size and seed.
    pub sample: Option<(u32, u64)>,
    pub shard: Shard,
}

fn between(least: Option<u64>, most: Option<u64>) -> RangeInclusive<i64> {
    let stored = |end: u64| i64::try_from(end).unwrap_or(i64::MAX);
    least.map_or(i64::MIN, stored)..=most.map_or(i64::MAX, stored)
}

fn only(value: u64) -> RangeInclusive<i64> {
    between(Some(value), Some(value))
}

/// The band that deals a row to a shard. A row that is no cell gets one too.
pub fn band_of(excess: i64) -> Band {
    Band::of(excess.clamp(0, pairs(MAX_ORDER) as i64) as u64)
}

/// The largest stored order among the keys, from which cells are dealt to the shards.
pub fn last_order(table: &Table, keys: &Keys) -> Result<u32> {
    Ok(table.orders()?.into_iter().rfind(|&n| keys.orders.contains(&n.into())).unwrap_or(1))
}

impl Scope {
    pub fn new(job: &Verify, table: &Table) -> Result<Self> {
        let shard = job.shard.unwrap_or(Shard::WHOLE);
        let mut scope =
            Self { cells: None, excesses: None, overriding: None, sample: job.sample, shard };
        match job.only {
            Some((n, Some(m))) => scope.select_cell(Cell::new(n, m)?, table)?,
            Some((n, None)) => {
                scope.cells =
                    Some(Keys { orders: only(Cell::checked_order(n)?.into()), ..Keys::ALL });
            }
            None => scope.select_ranges(job)?,
        }
        Ok(scope)
    }

    /// Its rows, and unless they claim a proof the settled excess that answers in their place.
    fn select_cell(&mut self, cell: Cell, table: &Table) -> Result<()> {
        let keys = Keys { orders: only(cell.n().into()), sizes: only(cell.m()), ..Keys::ALL };
        let page = table.raw_pages(keys.clone()).next().transpose()?;
        let source = match page.and_then(|page| page[0].evidence) {
            Some(id) => table.find_source(id)?,
            None => None,
        };
        if source.is_none_or(|source| source.status != Status::Proved) {
            self.excesses = Some(only(cell.excess()));
        }
        self.cells = Some(keys);
        Ok(())
    }

    fn select_ranges(&mut self, job: &Verify) -> Result<()> {
        let orders = between(job.min_n.map(u64::from), job.max_n.map(u64::from));
        let excesses = between(job.min_excess, job.max_excess);
        if orders.is_empty() || job.max_n == Some(0) {
            bail!(Invalid, "the range is empty: its lower end is above its upper end");
        }
        if excesses.is_empty() {
            bail!(Invalid, "option `min_excess` is larger than option `max_excess`");
        }
        if job.max_n > Some(MAX_TABLE_ORDER) || job.max_excess > Some(MAX_SETTLED_EXCESS) {
            bail!(
                Limit,
                "no table is whole past the limits n = {MAX_TABLE_ORDER} and e = \
                 {MAX_SETTLED_EXCESS}"
            );
        }

        let by_order = orders != ANY;
        let by_excess = excesses != ANY;
        if by_excess && self.sample.is_none() {
            self.overriding = Some(Keys { excesses: excesses.clone(), ..Keys::ALL });
        }
        if by_excess || !by_order {
            self.excesses = Some(excesses);
        }
        if by_order || !by_excess {
            self.cells = Some(Keys { orders, ..Keys::ALL });
        }
        Ok(())
    }

    /// Whether this job answers for the state of the whole file.
    pub fn is_whole_file(&self) -> bool {
        self.cells == Some(Keys::ALL) && self.sample.is_none() && self.shard.is_first()
    }

    /// Names the rows in the scope, whatever the shard, and counts them.
    pub fn digest(&self, table: &Table, control: &Control) -> Result<(String, u64)> {
        let cells: Vec<Keys> = self.cells.iter().chain(&self.overriding).cloned().collect();
        table.digest(&cells, self.excesses.as_ref(), &control.cancel)
    }

    /// What must be there: a range whose upper end is given, or else what finished runs promised.
    pub fn promises(&self, job: &Verify, table: &Table) -> Result<Vec<Promise>> {
        let is_one_cell = matches!(job.only, Some((_, Some(_))));
        if is_one_cell || self.sample.is_some() || !self.shard.is_first() {
            return Ok(Vec::new());
        }

        let mut promises = table.promises(table.runs()?.iter().filter(|run| run.finished()))?;
        let demand =
            |extent: Extent| Promise::new(extent, Shard::WHOLE, table.matrix(), Status::Proved);
        if job.only.is_some() || job.max_n.is_some() {
            promises.retain(|promise| matches!(promise.extent, Extent::Excesses(..)));
            promises.push(demand(Extent::Orders(1, MAX_TABLE_ORDER)));
        }
        if job.max_excess.is_some() {
            promises.retain(|promise| matches!(promise.extent, Extent::Orders(..)));
            promises.push(demand(Extent::Excesses(0, MAX_SETTLED_EXCESS)));
        }
        let clipped =
            |promise: Promise| Some(Promise { extent: self.clip(promise.extent)?, ..promise });
        Ok(promises.into_iter().filter_map(clipped).collect())
    }

    /// The part of an extent that is in the scope.
    fn clip(&self, extent: Extent) -> Option<Extent> {
        let common = |least: u64, most: u64, range: &RangeInclusive<i64>| {
            let least = (least as i64).max(*range.start());
            let most = (most as i64).min(*range.end());
            (least <= most).then_some((least as u64, most as u64))
        };
        Some(match extent {
            Extent::Orders(least, most) => {
                let (least, most) =
                    common(least.into(), most.into(), &self.cells.as_ref()?.orders)?;
                Extent::Orders(least as u32, most as u32)
            }
            Extent::Excesses(least, most) => {
                let (least, most) = common(least, most, self.excesses.as_ref()?)?;
                Extent::Excesses(least, most)
            }
        })
    }
}
