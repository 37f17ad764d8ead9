//! Filling the table for a range of α.

use std::ops::RangeInclusive;

use rayon::prelude::*;

use super::{Build, Built};
use crate::control::Control;
use crate::error::Result;
use crate::graph::{AlphaRange, Cell, Shard, Share};
use crate::jobs::record;
use crate::solve::phases;
use crate::store::Database;
use crate::store::Job;
use crate::store::cells::tally::Tally;
use crate::store::phases::PhaseTable;
use crate::text::{counted, span};

/// The cells that are stored together, which is the most that a crash can lose.
const BATCH: usize = 512;

pub fn run(
    build: &Build,
    range: AlphaRange,
    orders: RangeInclusive<u32>,
    control: &Control,
) -> Result<Built> {
    let (least, most) = orders.clone().into_inner();
    let job =
        Job { orders: Some((least, most)), shard: build.shard, ..record::plain("build", control) };
    let share = Share::Orders(build.shard.unwrap_or(Shard::WHOLE), most);
    let orders: Vec<u32> = orders.filter(|&n| share.owns_order(n)).collect();
    let cells = orders.iter().map(|&n| Cell::count(n)).sum();

    control.run(|| {
        let writer = PhaseTable::write_for(&build.db, range)?.begin(&job)?;
        control.observer.note(&format!(
            "building {} with n = {} in {}",
            counted(cells, "cell"),
            span(least, most),
            build.db.display()
        ));
        control.observer.begin("cells", Some(cells));
        let fill = |&n: &u32| {
            let stored = writer.sizes(n)?;
            control.tick(stored.len() as u64)?;
            let open: Vec<Cell> =
                Cell::of_order(n).filter(|cell| stored.binary_search(&cell.m()).is_err()).collect();
            let prove = |&cell: &Cell| {
                phases::prove(cell, range, &control.cancel)
                    .and_then(|proof| control.tick(1).map(|()| proof))
            };
            let store = |batch: &[Cell]| {
                writer
                    .put(&batch.par_iter().with_max_len(1).map(prove).collect::<Result<Vec<_>>>()?)
            };
            open.chunks(BATCH).map(store).sum::<Result<u64>>()
        };
        let proved = writer.end(orders.iter().map(fill).sum())?;
        Ok(Built::new(range.into(), cells, Tally { proved, candidate: 0 }))
    })
}
