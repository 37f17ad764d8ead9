//! The cells that claims, mining and reports look at: the stored ones, and a selection of the
//! infinitely many that settled excesses imply.

use std::collections::BTreeSet;
use std::iter;
use std::ops::RangeInclusive;

use super::cursor::PAGE;
use super::{Entry, Filter, Settled, Table};
use crate::control::Control;
use crate::error::Result;
use crate::graph::family::{Crossover, cited_order};
use crate::graph::{Cell, Matrix};
use crate::solve::Status;
use crate::text::grouped;

/// Up to this excess, every order to the cited bound is looked at.
const DENSE_EXCESS: u64 = 1000;

/// Cells that can be read again and again, in ascending order.
pub trait Scan {
    fn matrix(&self) -> Matrix;
    /// The orders that occur, ascending.
    fn orders(&self) -> Result<Vec<u32>>;

    /// Visits the cells of some orders, a page at a time.
    fn scan(
        &self,
        orders: RangeInclusive<u32>,
        visit: impl FnMut(&[Entry]) -> Result<()> + Send,
    ) -> Result<()>;
}

pub struct Survey<'a> {
    table: &'a Table,
    pub settled: Vec<Settled>,
    /// Ascending.
    implied: Vec<Cell>,
    /// Is told the size of each page.
    control: &'a Control,
}

impl Scan for Survey<'_> {
    fn matrix(&self) -> Matrix {
        self.table.matrix()
    }
    fn orders(&self) -> Result<Vec<u32>> {
        let orders: BTreeSet<u32> = self
            .table
            .orders()?
            .into_iter()
            .chain(self.implied.iter().map(|cell| cell.n()))
            .collect();
        Ok(orders.into_iter().collect())
    }

    /// The next page is read during each visit.
    fn scan(
        &self,
        orders: RangeInclusive<u32>,
        mut visit: impl FnMut(&[Entry]) -> Result<()> + Send,
    ) -> Result<()> {
        let mut entries = self.entries(orders);
        let mut read = || entries.by_ref().take(PAGE).collect::<Result<Vec<Entry>>>();
        let mut page = read()?;
        while !page.is_empty() {
            let mut visited = Ok(());
            let next = rayon::in_place_scope(|scope| {
                scope.spawn(|_| visited = visit(&page));
                read()
            });
            self.control.tick(page.len() as u64)?;
            page = visited.and(next)?;
        }
        Ok(())
    }
}

impl<'a> Survey<'a> {
    pub fn new(table: &'a Table, control: &'a Control) -> Result<Self> {
        let settled = table.settled(0..=u64::MAX)?;
        let mut implied: Vec<Cell> =
            settled.iter().flat_map(|settled| implied_cells(settled.crossover)).collect();
        implied.sort_unstable();
        implied.dedup();
        Ok(Self { table, settled, implied, control })
    }

    /// Tells a reader which of the implied cells are looked at, if there are any.
    pub fn note(&self) -> Option<String> {
        (!self.settled.is_empty()).then(|| {
            format!(
                "Of the cells that settled excesses imply, {} are included: to e = {DENSE_EXCESS} \
                 all orders up to e + 2 + 13√e, and beyond that the orders where something \
                 changes.",
                grouped(self.implied.len() as u64)
            )
        })
    }

    /// The note, if cells up to this order can have been left out.
    pub fn note_up_to(&self, max_order: u32) -> Option<String> {
        let first_gap = |settled: &Settled| match settled.crossover.e {
            e @ ..=DENSE_EXCESS => last_dense_order(e) + 1,
            e => Cell::least_order(e) + 2,
        };
        self.note().filter(|_| self.settled.iter().any(|settled| first_gap(settled) <= max_order))
    }

    fn entries(&self, orders: RangeInclusive<u32>) -> impl Iterator<Item = Result<Entry>> + '_ {
        let mut stored =
            self.table.select(Filter { orders: orders.clone(), ..Filter::ALL }).peekable();
        let mut implied =
            self.implied.iter().copied().filter(move |cell| orders.contains(&cell.n())).peekable();
        iter::from_fn(move || {
            let earlier = |cell: &Cell| {
                stored
                    .peek()
                    .is_none_or(|next| next.as_ref().is_ok_and(|entry| *cell < entry.cell()))
            };
            if let Some(cell) = implied.next_if(earlier) {
                return self.implied_entry(cell).map(Ok);
            }
            Some(stored.next()?.map(|entry| {
                implied.next_if_eq(&entry.cell());
                let upgrade =
                    (entry.status == Status::Candidate).then(|| self.implied_entry(entry.cell()));
                upgrade.flatten().unwrap_or(entry)
            }))
        })
    }

    fn implied_entry(&self, cell: Cell) -> Option<Entry> {
        let index = self
            .settled
            .binary_search_by_key(&cell.excess(), |settled| settled.crossover.e)
            .ok()?;
        Some(self.settled[index].entry(cell))
    }
}

/// Every order for a small excess. For a large one, the orders at which something changes.
fn implied_cells(Crossover { e, first_v_order, .. }: Crossover) -> impl Iterator<Item = Cell> {
    let (least, cited) = (Cell::least_order(e), last_dense_order(e));
    let first = first_v_order.unwrap_or(cited).max(2);
    let dense = least..=if e <= DENSE_EXCESS { cited } else { least + 1 };
    let landmarks = (first - 2..=first.saturating_add(1)).chain([e as u32 + 2, cited]);
    dense.chain(landmarks).filter_map(move |n| Cell::with_excess(n, e))
}

fn last_dense_order(e: u64) -> u32 {
    (cited_order(e) as u32).max(100)
}
