//! What a database of either kind says for a range of α or one matrix, and among connected graphs
//! or all.

use std::ops::RangeInclusive;
use std::path::Path;

use rayon::prelude::*;

use crate::control::Control;
use crate::error::{Result, bail};
use crate::graph::{Alphas, Cell, MAX_TABLE_ORDER, pairs};
use crate::solve::phases::Phases;
use crate::store::Database;
use crate::store::phases::PhaseTable;
use crate::store::{Entry, Filter, Kind, Table};

/// The cells whose best graphs, with isolated vertices, can be maximisers among all graphs.
pub fn cells_within(n: u64, m: u64) -> Result<Vec<Cell>> {
    let n = Cell::checked_order(n)?;
    if m > pairs(n) {
        bail!(Invalid, "m = {m} is out of range: a graph with n = {n} has 0 to {} edges", pairs(n));
    }
    let cells = (1..=u64::from(n).min(m + 1)).rev().map_while(|order| Cell::new(order, m).ok());
    let mut cells: Vec<Cell> = cells.take(MAX_TABLE_ORDER as usize + 1).collect();
    if cells.len() > MAX_TABLE_ORDER as usize {
        bail!(
            Limit,
            "option `disconnected` compares the cells of all orders up to min(n, m + 1), and is \
             limited to {MAX_TABLE_ORDER} of them"
        );
    }
    cells.reverse();
    Ok(cells)
}

/// The best of the answers for those cells.
pub fn among_all(n: u32, cells: Vec<Phases>) -> Result<Phases> {
    let best = cells
        .into_iter()
        .try_fold(None, |smaller, cell| Phases::among_all(n, smaller, Some(cell)).map(Some))?;
    Ok(best.expect("some cell has so many edges"))
}

#[derive(Debug)]
enum Source {
    One(Table),
    Range(PhaseTable),
}

/// A database of either kind, open for reading its [`Phases`]: for a range of α or one matrix, and
/// among connected graphs or all.
#[derive(Debug)]
pub struct Answers {
    source: Source,
    pub(crate) alphas: Alphas,
    pub(crate) disconnected: bool,
}

fn of_entry(entry: &Entry) -> Phases {
    Phases::of_one_matrix(entry.matrix, &entry.graphs, entry.status)
}

impl Answers {
    /// Whether a job on this file must go through here, and cannot read it as a [`Table`].
    pub(crate) fn are_needed(db: &Path, asked: Option<Alphas>, disconnected: bool) -> bool {
        disconnected
            || asked.and_then(Alphas::range).is_some()
            || Kind::of(db) == Some(Kind::Phases)
    }

    /// Without `asked`, the answers are for all that the file holds.
    ///
    /// # Errors
    /// If the file is no table of maximisers, or does not hold what is asked.
    pub fn open(db: &Path, asked: Option<Alphas>, disconnected: bool) -> Result<Self> {
        if asked.and_then(Alphas::range).is_none() && Kind::of(db) != Some(Kind::Phases) {
            let alphas = Alphas::One(Table::matrix_for(db, asked.and_then(Alphas::one))?);
            return Ok(Self { source: Source::One(Table::open(db)?), alphas, disconnected });
        }
        let table = PhaseTable::read(db)?;
        let alphas = asked.unwrap_or(table.range.into());
        if !Alphas::Range(table.range).includes(alphas) {
            bail!(
                Invalid,
                "{} holds results for alpha = {}, which does not include {}",
                db.display(),
                table.range,
                alphas.in_words()
            );
        }
        Ok(Self { source: Source::Range(table), alphas, disconnected })
    }

    fn cell(&self, cell: Cell) -> Result<Option<Phases>> {
        Ok(match &self.source {
            Source::One(table) => table.get(cell)?.as_ref().map(of_entry),
            Source::Range(table) => {
                table.get(cell)?.map(|(phases, _)| phases.restricted(self.alphas))
            }
        })
    }

    /// The matrix or the range that the answers are for.
    pub fn alphas(&self) -> Alphas {
        self.alphas
    }

    /// The answer for an order and a size, if the file has all the cells that it rests on.
    ///
    /// # Errors
    /// If there is no such graph, or the database is damaged or stays locked.
    pub fn get(&self, n: u64, m: u64) -> Result<Option<Phases>> {
        Ok(self.find(n, m)?.ok())
    }

    /// The answer, or else a cell that it needs and the file lacks.
    pub(crate) fn find(&self, n: u64, m: u64) -> Result<Result<Phases, Cell>> {
        let cells = if self.disconnected { cells_within(n, m)? } else { vec![Cell::new(n, m)?] };
        let mut found = Vec::new();
        for cell in cells {
            let Some(phases) = self.cell(cell)? else { return Ok(Err(cell)) };
            found.push(phases);
        }
        Ok(Ok(if self.disconnected { among_all(n as u32, found)? } else { found.remove(0) }))
    }

    /// The orders of the stored cells, ascending.
    pub(crate) fn orders(&self) -> Result<Vec<u32>> {
        match &self.source {
            Source::One(table) => table.orders(),
            Source::Range(table) => {
                Ok(table.orders()?.into_iter().filter_map(|n| n.try_into().ok()).collect())
            }
        }
    }

    pub(crate) fn connected_order(&self, n: u32) -> Result<Vec<Phases>> {
        match &self.source {
            Source::One(table) => {
                table.select(Filter::order(n)).map(|entry| Ok(of_entry(&entry?))).collect()
            }
            Source::Range(table) => Ok(table
                .order(n)?
                .into_iter()
                .map(|phases| phases.restricted(self.alphas))
                .collect()),
        }
    }

    /// Visits the answers of each order in turn, by size. Among all graphs, an order and a size
    /// have an answer only if all the cells that it rests on are stored.
    pub(crate) fn for_each_order(
        &self,
        orders: RangeInclusive<u32>,
        control: &Control,
        mut visit: impl FnMut(&[Phases]) -> Result<()>,
    ) -> Result<()> {
        let stored = self.orders()?;
        if !self.disconnected {
            for &n in stored.iter().filter(|n| orders.contains(n)) {
                let answers = self.connected_order(n)?;
                visit(&answers).and_then(|()| control.tick(answers.len() as u64))?;
            }
            return Ok(());
        }

        if stored.first() != Some(&1) {
            bail!(Invalid, "option `disconnected` needs a table with every order from n = 1 on");
        }
        let mut smaller: Vec<Phases> = Vec::new();
        for n in (1..=*orders.end()).take_while(|n| stored.binary_search(n).is_ok()) {
            let connected = self.connected_order(n)?;
            let answer = |m: u64| {
                let of_size = |answers: &[Phases]| {
                    answers
                        .binary_search_by_key(&m, |phases| phases.m)
                        .ok()
                        .map(|index| answers[index].clone())
                };
                let (smaller, connected) = (of_size(&smaller), of_size(&connected));
                let is_whole = smaller.is_some() == (n > 1 && m <= pairs(n - 1))
                    && connected.is_some() == Cell::sizes(n).contains(&m);
                is_whole.then(|| {
                    control.cancel.check().and_then(|()| Phases::among_all(n, smaller, connected))
                })
            };
            smaller = (0..=pairs(n)).into_par_iter().filter_map(answer).collect::<Result<_>>()?;
            if orders.contains(&n) {
                visit(&smaller).and_then(|()| control.tick(smaller.len() as u64))?;
            }
        }
        Ok(())
    }
}
