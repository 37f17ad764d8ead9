//! Reading results.

use std::iter;
use std::ops::RangeInclusive;

use rusqlite::Row;
use rusqlite::types::{FromSql, FromSqlError, FromSqlResult, ValueRef};
use smallvec::smallvec;

use super::cursor::{Cursor, Shelf};
use super::{Filter, Table};
use crate::error::{Result, bail};
use crate::graph::family::Crossover;
use crate::graph::{Cell, Graphs, Matrix, ThresholdGraph, pairs};
use crate::solve::{Solution, Status};

/// What a database holds for one cell.
#[derive(Clone, Debug)]
pub struct Entry {
    /// Sorted, and not empty.
    pub(crate) graphs: Graphs,
    pub(crate) matrix: Matrix,
    pub(crate) rho: f64,
    pub(crate) status: Status,
    pub(crate) evidence: i64,
}

impl Entry {
    /// For a solution that is not stored.
    pub(crate) fn of(solution: &Solution) -> Self {
        Self {
            graphs: solution.maximisers().into(),
            matrix: solution.matrix(),
            rho: solution.rho(),
            status: solution.status(),
            evidence: 0,
        }
    }

    /// The cell.
    pub fn cell(&self) -> Cell {
        self.graphs[0].cell()
    }

    /// The best graphs known: one, or more in a tie.
    pub fn maximisers(&self) -> &[ThresholdGraph] {
        &self.graphs
    }

    /// The matrix whose largest eigenvalue they maximise.
    pub fn matrix(&self) -> Matrix {
        self.matrix
    }

    /// Their index: the largest eigenvalue of the matrix.
    pub fn rho(&self) -> f64 {
        self.rho
    }

    /// Whether they are proved to be the maximisers.
    pub fn status(&self) -> Status {
        self.status
    }
}

/// An excess that is settled for every order.
#[derive(Clone, Copy, Debug)]
pub struct Settled {
    pub crossover: Crossover,
    pub evidence: i64,
}

impl Settled {
    pub fn entry(&self, cell: Cell) -> Entry {
        let graphs = self.crossover.winners(cell);
        Entry {
            matrix: Matrix::ADJACENCY,
            rho: graphs[0].spectral_radius(),
            graphs,
            status: Status::Proved,
            evidence: self.evidence,
        }
    }
}

#[doc(hidden)]
impl FromSql for Status {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
        match value.as_str()? {
            "proved" => Ok(Self::Proved),
            "candidate" => Ok(Self::Candidate),
            _ => Err(FromSqlError::InvalidType),
        }
    }
}

impl Table {
    /// The best that is known about a cell, from the cell's own rows or from its settled excess.
    ///
    /// # Errors
    /// If the database is damaged or stays locked.
    pub fn get(&self, cell: Cell) -> Result<Option<Entry>> {
        let stored = self.select(Filter::of(cell)).next().transpose()?;
        if stored.as_ref().is_some_and(|entry| entry.status == Status::Proved) {
            return Ok(stored);
        }
        Ok(self
            .settled(cell.excess()..=cell.excess())?
            .first()
            .map(|settled| settled.entry(cell))
            .or(stored))
    }

    /// The same for some cells of one order, by size.
    pub(crate) fn known(
        &self,
        n: u32,
        excesses: RangeInclusive<u64>,
    ) -> Result<impl Iterator<Item = Result<Entry>> + '_> {
        let (first, last) = (*excesses.start(), pairs(n - 1).min(*excesses.end()));
        let sizes = first + u64::from(n) - 1..=last + u64::from(n) - 1;
        let mut stored = self.select(Filter { orders: n..=n, sizes }).peekable();
        let with_cell =
            move |settled: Settled| Some((Cell::with_excess(n, settled.crossover.e)?, settled));
        let mut implied = self.settled(first..=last)?.into_iter().filter_map(with_cell).peekable();

        Ok(iter::from_fn(move || {
            let next_stored = match stored.peek() {
                Some(Ok(entry)) => Some(entry.cell()),
                Some(Err(_)) => return stored.next(),
                None => None,
            };
            let Some((cell, settled)) =
                implied.next_if(|(cell, _)| next_stored.is_none_or(|next| *cell <= next))
            else {
                return stored.next();
            };
            match stored.next_if(|_| next_stored == Some(cell)) {
                Some(Ok(entry)) if entry.status == Status::Proved => Some(Ok(entry)),
                _ => Some(Ok(settled.entry(cell))),
            }
        }))
    }

    /// Every stored cell, by order and then by size. Memory does not grow with the table.
    pub fn entries(&self) -> impl Iterator<Item = Result<Entry>> + '_ {
        self.select(Filter::ALL)
    }

    pub(crate) fn select(&self, filter: Filter) -> impl Iterator<Item = Result<Entry>> + '_ {
        flatten(self.pages(Shelf::Best, filter))
    }

    /// The results that are on record beside the best one.
    pub(crate) fn history(&self, filter: Filter) -> impl Iterator<Item = Result<Entry>> + '_ {
        flatten(self.pages(Shelf::History, filter))
    }

    pub(super) fn pages(
        &self,
        shelf: Shelf,
        filter: Filter,
    ) -> impl Iterator<Item = Result<Vec<Entry>>> + '_ {
        let mut cursor = Cursor::new(shelf, filter);
        iter::from_fn(move || {
            let mut page = Vec::new();
            let read = cursor.next_page(&self.file.connection, |row| add_row(self, &mut page, row));
            read.map(|()| (!page.is_empty()).then_some(page)).transpose()
        })
    }

    /// The settled excesses in a range, ascending.
    pub(crate) fn settled(&self, excesses: RangeInclusive<u64>) -> Result<Vec<Settled>> {
        if !self.matrix.is_adjacency() {
            return Ok(Vec::new());
        }
        let sql = "SELECT e, first_v_order, tie_order, evidence_id FROM excesses WHERE e BETWEEN \
                   ? AND ? ORDER BY e";
        let settled = |row: &Row<'_>| {
            let crossover =
                Crossover { e: row.get(0)?, first_v_order: row.get(1)?, tie_order: row.get(2)? };
            Ok(Settled { crossover, evidence: row.get(3)? })
        };
        self.file.rows(sql, (excesses.start(), excesses.end().min(&(i64::MAX as u64))), settled)
    }
}

fn flatten(pages: impl Iterator<Item = Result<Vec<Entry>>>) -> impl Iterator<Item = Result<Entry>> {
    pages.flat_map(|page| {
        let (entries, error) =
            page.map_or_else(|error| (Vec::new(), Some(error)), |entries| (entries, None));
        entries.into_iter().map(Ok).chain(error.map(Err))
    })
}

fn add_row(table: &Table, page: &mut Vec<Entry>, row: &Row<'_>) -> Result<()> {
    let (n, m, evidence): (u32, u64, i64) = (row.get(0)?, row.get(1)?, row.get(4)?);
    let graph = row.get_ref(2)?.as_str().ok().and_then(ThresholdGraph::from_stored);
    let Some(graph) = graph.filter(|graph| (graph.cell().n(), graph.cell().m()) == (n, m)) else {
        bail!(
            Database,
            "the graph stored for ({n},{m}) is not in that cell; `perron verify` lists all such \
             damage"
        );
    };
    let status = match page.last_mut().filter(|last| last.evidence == evidence) {
        Some(last) if last.cell() == graph.cell() => {
            last.graphs.push(graph);
            last.graphs.sort_unstable();
            return Ok(());
        }
        Some(last) => last.status,
        None => table
            .file
            .connection
            .prepare_cached("SELECT status FROM evidence WHERE id = ?")?
            .query_row([evidence], |row| row.get(0))?,
    };
    page.push(Entry {
        graphs: smallvec![graph],
        matrix: table.matrix,
        rho: row.get(3)?,
        status,
        evidence,
    });
    Ok(())
}
