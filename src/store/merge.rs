//! Joining databases.

use std::collections::{BTreeSet, HashMap};
use std::ops::RangeInclusive;
use std::path::Path;

use rusqlite::params_from_iter;
use rusqlite::types::Value;

use super::cursor::Shelf;
use super::{Entry, Filter, Table};
use crate::control::Control;
use crate::error::{Result, bail};
use crate::graph::{Cell, MAX_TABLE_ORDER};

/// About so many cells of all sources together are in memory at once.
const STRETCH_CELLS: u64 = 100_000;

/// Row ids in a source, and the ids of the same rows in the target.
pub(super) type Ids = HashMap<i64, i64>;

impl Table {
    /// Adds all that the sources hold, or nothing. Returns the numbers of new cells and excesses.
    ///
    /// One source is open at a time, so neither memory nor open files grow with their number.
    pub(crate) fn merge(&self, sources: &[&Path], control: &Control) -> Result<(u64, u64)> {
        let transaction = self.transaction()?;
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
                renumber(&mut settled.evidence, &ids, &source)?;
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
        transaction.commit()?;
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
                    renumber(&mut entry.evidence, ids, self)?;
                    entries.push(entry);
                }
            }
        }
        Ok(())
    }

    /// Copies the runs and their evidence. A run is known by its uid, and evidence by its serial.
    fn copy_provenance(&self, source: &Self) -> Result<Ids> {
        let runs = self.copy_runs(source)?;
        self.copy(
            source,
            "SELECT * FROM evidence ORDER BY id",
            "INSERT INTO evidence VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
             ON CONFLICT DO UPDATE SET serial = serial RETURNING id",
            Some(&runs),
        )
    }

    pub(super) fn copy_runs(&self, source: &Self) -> Result<Ids> {
        self.copy(
            source,
            "SELECT * FROM runs WHERE command != 'check' ORDER BY id",
            "INSERT INTO runs VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
             ON CONFLICT DO UPDATE SET ended_at = coalesce(ended_at, excluded.ended_at),
                                       state = iif(ended_at IS NULL, excluded.state, state)
             RETURNING id",
            None,
        )
    }

    /// Copies rows whose first column is their id. `parents` renumbers the second column.
    fn copy(
        &self,
        source: &Self,
        select: &str,
        upsert: &str,
        parents: Option<&Ids>,
    ) -> Result<Ids> {
        let (mut select, mut upsert) =
            (source.connection.prepare(select)?, self.connection.prepare(upsert)?);
        let (columns, mut ids) = (select.column_count(), Ids::new());
        let mut rows = select.query([])?;
        while let Some(row) = rows.next()? {
            let mut values: Vec<Value> =
                (1..columns).map(|column| row.get(column)).collect::<rusqlite::Result<_>>()?;
            if let (Some(parents), Value::Integer(parent)) = (parents, &mut values[0]) {
                renumber(parent, parents, source)?;
            }
            ids.insert(row.get(0)?, upsert.query_row(params_from_iter(values), |row| row.get(0))?);
        }
        Ok(ids)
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

pub(super) fn renumber(id: &mut i64, ids: &Ids, source: &Table) -> Result<()> {
    match ids.get(id) {
        Some(&new) => *id = new,
        None => bail!(
            Database,
            "{}: a result has no provenance; the file is damaged or still being written",
            source.path.display()
        ),
    }
    Ok(())
}
