//! The database. All SQL is here, and `schema.sql` is the format.
//!
//! Readers hold their lock for one page of rows at a time, so that they never stall a build.

pub mod audit;
pub mod census;
pub mod coverage;
pub mod cursor;
pub mod header;
pub mod hunts;
pub mod memory;
mod merge;
mod open;
pub mod phases;
pub mod provenance;
mod read;
mod reconcile;
mod survey;
pub mod tally;
#[cfg(test)]
mod tests;
pub mod verdicts;
mod write;

use std::path::PathBuf;

use rusqlite::Connection;

use crate::graph::Matrix;
pub use open::{Kind, has_content};
pub use read::{Entry, Filter, Settled};
pub use survey::{Scan, Survey};
pub use write::{Job, Writer};

/// A database of maximisers, open for reading.
///
/// ```
/// # let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/format-1.db");
/// use perron::{Cell, Status, Table};
///
/// let table = Table::open(path)?;
/// let entry = table.get(Cell::new(8, 15)?)?.expect("the table reaches n = 8");
/// assert_eq!((entry.status(), entry.maximisers()[0].sequence()), (Status::Proved, "11011001".into()));
///
/// let mut ties = Vec::new();
/// for entry in table.entries() {
///     let entry = entry?;
///     if entry.maximisers().len() > 1 {
///         ties.push((entry.cell().n(), entry.cell().m()));
///     }
/// }
/// assert_eq!(ties, [(60, 69)]);
/// # Ok::<(), perron::Error>(())
/// ```
#[derive(Debug)]
pub struct Table {
    connection: Connection,
    path: PathBuf,
    matrix: Matrix,
}
