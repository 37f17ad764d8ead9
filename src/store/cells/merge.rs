//! Joining databases.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;
use std::path::Path;

use super::cursor::Shelf;
use super::{Entry, Filter, Table};
use crate::control::Control;
use crate::error::Result;
use crate::graph::{Cell, MAX_TABLE_ORDER};
use crate::store::runs::{Ids, renumber};

/// About so many cells of all sources together are in memory at once.
const STRETCH_CELLS: u64 = 100_000;

impl Table {
    /// Adds all that the sources hold. Returns the numbers of new cells and excesses.
    ///
    /// One source is open at a time, so neither memory nor open files grow with their number.
    pub(super) fn add_all(&self, sources: &[&Path], control: &Control) -> Result<(u64, u64)> {
        let mut excesses = 0;
        let mut orders = BTreeSet::new();
        let mut evidence = Vec::new();
        for path in sources {
            control.cancel.check()?;
            let source = Self::open(path)?;
            orders.extend(source.orders()?);
            let ids = self.copy_provenance(&source)?;
            let mut settled = source.settled(0..=u64::MAX)?;
            for settled in &mut settled {
                renumber(&mut settled.evidence, &ids, &source.file)?;
            }
            excesses += self.put_excesses(&settled)?;
            evidence.push(ids);
        }

        // By order, so that the rows of all shards land near each other and pages fill up.
        let stretches = stretches(orders);
        control.observer.begin("parts", Some(stretches.len() as u64));
        let mut cells = 0;
        for orders in stretches {
            let mut shelves = [Vec::new(), Vec::new()];
            for (path, ids) in sources.iter().zip(&evidence) {
                control.cancel.check()?;
                Self::open(path)?.read_renumbered(&orders, ids, &mut shelves)?;
            }
            for mut entries in shelves {
                entries.sort_by_key(Entry::cell);
                for distinct in entries.chunk_by(|a, b| a.cell() != b.cell()) {
                    cells += self.put_cells(distinct)?;
                }
            }
            control.tick(1)?;
        }
        Ok((cells, excesses))
    }

    /// Adds the best results of some orders, and their history, to the two lists.
    fn read_renumbered(
        &self,
        orders: &RangeInclusive<u32>,
        ids: &Ids,
        shelves: &mut [Vec<Entry>; 2],
    ) -> Result<()> {
        for (entries, shelf) in shelves.iter_mut().zip([Shelf::Best, Shelf::History]) {
            for page in self.pages(shelf, Filter { orders: orders.clone(), ..Filter::ALL }) {
                for mut entry in page? {
                    renumber(&mut entry.evidence, ids, &self.file)?;
                    entries.push(entry);
                }
            }
        }
        Ok(())
    }

    /// Copies the runs and their evidence. A run is known by its uid, and evidence by its serial.
    fn copy_provenance(&self, source: &Self) -> Result<Ids> {
        let runs = self.file.copy_runs(&source.file)?;
        self.file.copy(
            &source.file,
            "SELECT * FROM evidence ORDER BY id",
            "INSERT INTO evidence VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
             ON CONFLICT DO UPDATE SET serial = serial RETURNING id",
            Some(&runs),
        )
    }
}

/// Ranges of orders that are merged together. Past the largest table, cells are few.
fn stretches(orders: BTreeSet<u32>) -> Vec<RangeInclusive<u32>> {
    let mut stretches: Vec<RangeInclusive<u32>> = Vec::new();
    let mut cells = 0;
    for n in orders {
        let more = if n <= MAX_TABLE_ORDER { Cell::count(n) } else { 1 };
        cells += more;
        match stretches.last_mut() {
            Some(last) if cells <= STRETCH_CELLS => *last = *last.start()..=n,
            _ => {
                stretches.push(n..=n);
                cells = more;
            }
        }
    }
    stretches
}
