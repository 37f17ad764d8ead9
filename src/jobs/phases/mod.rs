//! The jobs for a range of α, and for graphs that need not be connected.

pub mod answers;
pub mod solve;

use crate::error::Result;
use crate::graph::{Cell, Shard, Share};
use crate::store::Run;
use crate::store::phases::PhaseTable;

/// The orders that some runs of `build` set out to fill, ascending. With `own_shards`, only those
/// of each run's own shard.
pub fn promised_orders<'a>(runs: impl Iterator<Item = &'a Run>, own_shards: bool) -> Vec<u32> {
    let of_run = |run: &Run| {
        let (least, most) = run.min_n.zip(run.max_n)?;
        let shard = run.shard.as_ref().filter(|_| own_shards).and_then(|shard| shard.parse().ok());
        let share = Share::Orders(shard.unwrap_or(Shard::WHOLE), most);
        Some(
            (least..=most.min(crate::solve::phases::MAX_ORDER))
                .filter(move |&n| share.owns_order(n)),
        )
    };
    let mut orders: Vec<u32> = runs.filter_map(of_run).flatten().collect();
    orders.sort_unstable();
    orders.dedup();
    orders
}

/// Those of the orders that lack cells, each with the number that it lacks.
pub fn gaps(table: &PhaseTable, orders: &[u32]) -> Result<Vec<(u32, u64)>> {
    let counts = table.counts()?;
    let stored = |n: u32| counts.iter().find(|order| order.n == n).map_or(0, |order| order.proved);
    Ok(orders
        .iter()
        .map(|&n| (n, Cell::count(n).saturating_sub(stored(n))))
        .filter(|gap| gap.1 > 0)
        .collect())
}
