//! What the findings of a shard list, and what the database says that they should list.
//!
//! Nothing here proves anything. It only lets a join notice findings that are not those of the
//! rows.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::sample::Sample;
use super::scope::{Scope, band_of, last_order};
use crate::control::Control;
use crate::error::Result;
use crate::graph::{Alphas, Band, Cell, MAX_ORDER, Matrix, Shard, ThresholdGraph, family};
use crate::solve::Status;
use crate::store::Table;
use crate::store::cells::audit::RawCell;
use crate::verify::MAX_NAMED;

/// The proved cells of one order.
#[derive(Clone, Default, PartialEq, Deserialize)]
struct OrderCounts {
    cells: u64,
    /// Those with a maximiser that is neither D nor V.
    outside: u64,
    ties: u64,
    tied_sizes: Vec<u64>,
}

/// It reads from the key `theorem` of a file of findings.
#[derive(Clone, PartialEq, Deserialize)]
pub struct Inventory {
    pub matrix: Alphas,
    orders: BTreeMap<u32, OrderCounts>,
    /// Each settled excess, with the order of its tie.
    excesses: BTreeMap<i64, Option<i64>>,
}

impl Inventory {
    pub fn cells(&self) -> u128 {
        self.orders.values().map(|order| u128::from(order.cells)).sum()
    }

    /// The number of cells of each order.
    pub fn counts(&self) -> BTreeMap<i64, u64> {
        self.orders.iter().map(|(&n, order)| (n.into(), order.cells)).collect()
    }

    pub fn excesses(&self) -> u64 {
        self.excesses.len() as u64
    }

    /// Whether some table could have these counts.
    pub fn is_possible(&self) -> bool {
        let fits = |(&n, order): (&u32, &OrderCounts)| {
            (1..=MAX_ORDER).contains(&n)
                && order.cells <= Cell::count(n)
                && order.outside.max(order.ties) <= order.cells
                && order.tied_sizes.len() as u64 == order.ties.min(MAX_NAMED as u64)
        };
        self.orders.iter().all(fits)
            && (self.excesses.is_empty() || self.matrix == Matrix::ADJACENCY.into())
    }

    /// Whether some result must be in two of the parts.
    pub fn overlap<'a>(parts: impl Iterator<Item = &'a Self>) -> bool {
        let mut cells: BTreeMap<u32, u64> = BTreeMap::new();
        let mut excesses: Vec<i64> = Vec::new();
        for part in parts {
            excesses.extend(part.excesses.keys());
            for (&n, order) in &part.orders {
                *cells.entry(n).or_default() += order.cells;
            }
        }
        excesses.sort_unstable();
        excesses.windows(2).any(|pair| pair[0] == pair[1])
            || cells.into_iter().any(|(n, count)| count > Cell::count(n))
    }

    /// What each of the shards lists if all its rows pass. `rows` is the number of rows in the
    /// scope.
    pub fn of_shards(
        table: &Table,
        scope: &Scope,
        rows: u64,
        shards: &[Shard],
        control: &Control,
    ) -> Result<Vec<Self>> {
        let matrix = table.matrix();
        let blank =
            Self { matrix: matrix.into(), orders: BTreeMap::new(), excesses: BTreeMap::new() };
        let mut parts = vec![blank; shards.len()];
        let mut sample = Sample::new(rows, scope.sample);

        let excesses = scope.excesses.as_ref().map(|range| table.raw_excesses(range));
        let excesses = excesses.transpose()?.unwrap_or_default();
        let last = band_of(excesses.last().map_or(0, |last| last.e));
        for excess in excesses.into_iter().filter(|_| sample.takes(1)) {
            let owner = shards.iter().position(|shard| shard.owns(band_of(excess.e), last));
            if let Some(owner) = owner {
                parts[owner].excesses.insert(excess.e, excess.tie_order);
            }
        }

        let Some(keys) = &scope.cells else { return Ok(parts) };
        let last = last_order(table, keys)?;
        let owner_of = |(n, band): (u32, Band)| {
            shards.iter().position(|shard| shard.of_table(matrix, last).owns(n, band))
        };
        for page in table.raw_pages(keys.clone()) {
            control.cancel.check()?;
            let mut page = page?;
            page.retain(|cell| sample.takes(cell.rows.len()));
            for alike in page.chunk_by(|a, b| piece(a) == piece(b) && a.evidence == b.evidence) {
                let source = alike[0].evidence.map_or(Ok(None), |id| table.find_source(id))?;
                if source.is_some_and(|source| source.status == Status::Proved)
                    && let Some(owner) = owner_of(piece(&alike[0]))
                {
                    alike.iter().for_each(|cell| parts[owner].add(cell));
                }
            }
        }
        Ok(parts)
    }

    fn add(&mut self, cell: &RawCell) {
        let is_named = |(blocks, _): &(String, f64)| {
            ThresholdGraph::from_stored(blocks).is_some_and(|graph| family::name(&graph).is_some())
        };
        let order = self.orders.entry(piece(cell).0).or_default();
        order.cells += 1;
        order.outside += u64::from(!cell.rows.iter().all(is_named));
        if cell.rows.len() > 1 {
            order.ties += 1;
            if order.tied_sizes.len() < MAX_NAMED {
                order.tied_sizes.push(cell.m as u64);
            }
        }
    }
}

/// The order and the band, which deal a cell to a shard.
pub fn piece(cell: &RawCell) -> (u32, Band) {
    (u32::try_from(cell.n).unwrap_or(0), band_of(cell.m.saturating_sub(cell.n).saturating_add(1)))
}
