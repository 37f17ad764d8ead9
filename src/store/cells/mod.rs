//! The table of maximisers for one matrix. `schema.sql` is its format, and `matrix.sql` adds to
//! that for another matrix than A.

pub mod audit;
pub mod census;
pub mod coverage;
pub mod cursor;
mod evidence;
mod filter;
mod merge;
mod read;
mod reconcile;
mod survey;
pub mod tally;
#[cfg(test)]
mod tests;
pub mod verdicts;
mod write;

use std::path::Path;

use rusqlite::Connection;

use super::file::{Access, File};
use super::{Database, Kind, SCHEMA, has_content};
use crate::control::Control;
use crate::error::{Result, bail};
use crate::graph::Matrix;
pub use evidence::Source;
pub use filter::Filter;
pub use read::{Entry, Settled};
pub use survey::{Scan, Survey};
pub use write::Writer;

/// A database of maximisers, open for reading.
///
/// ```
/// # let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/format-1.db");
/// use perron::{Cell, Status, Table};
///
/// let table = Table::open(path)?;
/// let entry = table.get(Cell::new(8, 15)?)?.expect("the table reaches n = 8");
/// assert_eq!(entry.status(), Status::Proved);
/// assert_eq!(entry.maximisers()[0].sequence(), "11011001");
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
    file: File,
    matrix: Matrix,
}

impl Table {
    /// Opens a database that `perron build` or `perron prove` made. It is never changed.
    ///
    /// # Errors
    /// If the file is missing, is not a perron database, has a newer format or is damaged.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::read(path.as_ref())
    }

    /// Opens an existing database for writing.
    pub(crate) fn amend(path: &Path) -> Result<Self> {
        Self::of(File::open(path, Self::KIND, Access::Write)?)
    }

    /// Opens a database for writing, and creates it if there is none. Without a matrix, that of
    /// the file is taken, or the adjacency matrix for a new one.
    pub(crate) fn create(path: &Path, matrix: Option<Matrix>) -> Result<Self> {
        let table = Self::write(path, matrix.unwrap_or_default())?;
        table.expect_matrix(matrix)?;
        Ok(table)
    }

    /// The matrix for a job on a file that need not exist: the one asked for, which must agree with
    /// the file's, or else the file's.
    pub(crate) fn matrix_for(path: &Path, asked: Option<Matrix>) -> Result<Matrix> {
        if !has_content(path) {
            return Ok(asked.unwrap_or_default());
        }
        let table = Self::open(path)?;
        table.expect_matrix(asked).map(|()| table.matrix)
    }

    /// The matrix that all its results are for.
    pub fn matrix(&self) -> Matrix {
        self.matrix
    }

    fn expect_matrix(&self, asked: Option<Matrix>) -> Result<()> {
        match asked {
            Some(asked) if asked != self.matrix => bail!(
                Invalid,
                "{} holds results for {}, not for {}; a database holds one matrix, so name \
                 another file or leave the matrix out",
                self.file.path.display(),
                self.matrix.in_words(),
                asked.in_words()
            ),
            _ => Ok(()),
        }
    }

    pub(crate) fn path(&self) -> &Path {
        &self.file.path
    }
}

impl Database for Table {
    const KIND: Kind = Kind::Maximisers;
    type Subject = Matrix;
    /// The cells, and the settled excesses.
    type Added = (u64, u64);

    fn lay_out(connection: &Connection, matrix: Matrix) -> Result<()> {
        connection.execute_batch(SCHEMA)?;
        if !matrix.is_adjacency() {
            connection.execute_batch(include_str!("matrix.sql"))?;
            connection.execute("INSERT INTO matrix VALUES (1, ?)", [matrix.to_string()])?;
        }
        Ok(())
    }

    fn of(file: File) -> Result<Self> {
        if file.pragma("user_version")? == 1 {
            return Ok(Self { file, matrix: Matrix::ADJACENCY });
        }
        let names = file.rows("SELECT index_of FROM matrix", [], |row| row.get::<_, String>(0));
        match names.as_deref() {
            Ok([name])
                if let Ok(matrix) = name.parse::<Matrix>()
                    && !matrix.is_adjacency() =>
            {
                Ok(Self { file, matrix })
            }
            Ok(_) => bail!(
                Database,
                "{}: the database is damaged: its table `matrix` does not name one matrix",
                file.path.display()
            ),
            Err(error) => bail!(Database, "{}: {error}", file.path.display()),
        }
    }

    fn file(&self) -> &File {
        &self.file
    }

    fn subject(&self) -> Matrix {
        self.matrix
    }

    fn expect(&self, matrix: Matrix) -> Result<()> {
        self.expect_matrix(Some(matrix))
    }

    fn absorb(&self, sources: &[&Path], control: &Control) -> Result<(u64, u64)> {
        self.add_all(sources, control)
    }
}
