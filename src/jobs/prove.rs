//! Settling excesses for every order, a band at a time. This is for the adjacency matrix alone.

use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;
use serde::Serialize;

use super::{discovery, record};
use crate::control::Control;
use crate::error::{Result, bail};
use crate::graph::family::cited_order;
use crate::graph::{Band, Cell, MAX_SETTLED_EXCESS, Matrix, Shard};
use crate::solve::band::BandProof;
use crate::solve::plan::{self, Answer};
use crate::store::{Job, Table, Writer};
use crate::text::{counted, spans};

/// An excess without a certificate is solved cell by cell to this order at least.
const LEAST_REACH: u64 = 100;

/// Proves the adjacency maximisers of each excess m − n + 1 up to a limit, for every n.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Prove {
    /// The database, which is created if there is none.
    pub db: PathBuf,
    /// The largest excess.
    pub max_excess: u64,
    /// The part of the job to do; all of it by default.
    pub shard: Option<Shard>,
}

/// What a [`Prove`] did.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Proof {
    /// The excesses that it settled.
    pub settled: u64,
    /// Those that were settled already.
    pub skipped: u64,
}

impl Prove {
    /// The job that settles the excesses up to `max_excess` in `db`.
    pub fn new(db: impl Into<PathBuf>, max_excess: u64) -> Self {
        Self { db: db.into(), max_excess, shard: None }
    }

    /// Does the job.
    ///
    /// # Errors
    /// If the excess is past the limit, the database is for another matrix or cannot be written, an
    /// excess stays open, or the job is cancelled.
    pub fn run(&self, control: &Control) -> Result<Proof> {
        self.check(None)?;
        let Self { max_excess, shard, .. } = *self;
        let method = Some("certify".into());
        let job =
            Job { method, max_excess: Some(max_excess), shard, ..record::plain("prove", control) };
        let bands = shard.unwrap_or(Shard::WHOLE).bands(Band::of(max_excess));
        let wanted: Vec<u64> =
            bands.flat_map(|band| band.excesses(None)).filter(|&e| e <= max_excess).collect();

        control.run(|| {
            let mut writer =
                Writer::begin(Table::create(&self.db, Some(Matrix::ADJACENCY))?, &job)?;
            let done = writer.table.settled(0..=max_excess)?;
            let mut pending = wanted.clone();
            pending
                .retain(|e| done.binary_search_by_key(e, |settled| settled.crossover.e).is_err());
            let settled = pending.len() as u64;
            control.observer.note(&format!(
                "settling {} in {}",
                counted(settled, "excess"),
                self.db.display()
            ));
            control.observer.begin("excesses", Some(settled));

            let outcome = settle(&mut writer, &pending, control, |band| {
                BandProof::new(band, None, &control.cancel)
            });
            writer.end(outcome)?;
            Ok(Proof { settled, skipped: wanted.len() as u64 - settled })
        })
    }

    /// Fails if the job is bound to. `asked` is the matrix that a user named.
    pub(crate) fn check(&self, asked: Option<Matrix>) -> Result<()> {
        let matrix = Table::matrix_for(&self.db, asked)?;
        if !matrix.is_adjacency() {
            bail!(
                Invalid,
                "`prove` is for the adjacency matrix alone, not for {}; `perron build` proves \
                 every cell up to an order for any matrix",
                matrix.in_words()
            );
        }
        if self.max_excess > MAX_SETTLED_EXCESS {
            bail!(
                Limit,
                "option `max_excess = {}` is past the limit of {MAX_SETTLED_EXCESS}",
                self.max_excess
            );
        }
        Ok(())
    }
}

/// Stores each band as soon as it is proved. An excess that stays open is an error.
fn settle(
    writer: &mut Writer,
    excesses: &[u64],
    control: &Control,
    prove: impl Fn(Band) -> Result<BandProof> + Sync,
) -> Result<()> {
    let shared = Mutex::new((&mut *writer, Vec::new()));
    let bands = excesses.chunk_by(|a, b| Band::of(*a) == Band::of(*b));
    bands.par_bridge().try_for_each(|excesses| {
        let proof = prove(Band::of(excesses[0]))?;
        let (writer, open) = &mut *shared.lock().unwrap_or_else(PoisonError::into_inner);
        open.extend(excesses.iter().copied().filter(|&e| proof.settled(e).is_none()));
        writer.put_band(&proof, excesses)?;
        control.tick(excesses.len() as u64)
    })?;

    let (_, mut open) = shared.into_inner().unwrap_or_else(PoisonError::into_inner);
    if open.is_empty() {
        return Ok(());
    }
    open.sort_unstable();
    for &e in &open {
        control
            .observer
            .warn(&format!("excess {e} has no certificate; solving its cells one by one"));
        writer.put(&solve_by_cells(e, control)?)?;
    }
    bail!(
        Limit,
        "excess {} could not be settled for every n; the cells up to n = e+2+13*sqrt(e) are \
         proved and stored",
        spans(&open)
    )
}

fn solve_by_cells(e: u64, control: &Control) -> Result<Vec<Answer>> {
    let orders = Cell::least_order(e)..=cited_order(e).max(LEAST_REACH) as u32;
    let solve = |cell: Cell| {
        let solution = plan::prove(cell, Matrix::ADJACENCY, 1, &control.cancel)?;
        discovery::announce(&solution, control);
        Ok(solution.into())
    };
    orders.into_par_iter().filter_map(|n| Cell::with_excess(n, e)).map(solve).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{GO, cell};

    #[test]
    fn an_excess_without_a_certificate_is_solved_by_cells_and_not_called_settled() {
        let folder = tempfile::TempDir::new().unwrap();
        let table = Table::create(&folder.path().join("test.db"), None).unwrap();
        let mut writer = Writer::begin(table, &Job::default()).unwrap();
        let outcome = settle(&mut writer, &[2, 40], &Control::default(), |band| {
            BandProof::within(band, None, 0, &GO)
        });
        assert!(outcome.unwrap_err().to_string().contains("excess 40 could not be settled"));
        assert_eq!(writer.table.settled(0..=100).unwrap().len(), 1);
        assert!(writer.table.get(cell(120, 159)).unwrap().is_some());
        assert!(writer.table.get(cell(1000, 1039)).unwrap().is_none());
    }
}
