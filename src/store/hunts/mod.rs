//! The database of `refute`: claims, and the hunts for their counterexamples. `schema.sql` here is
//! its format.

use std::path::Path;

use rusqlite::Connection;

use super::file::File;
use super::runs::{self, renumber};
use super::{Database, Job, Kind};
use crate::control::Control;
use crate::error::Result;

pub const DEFAULT_STEM: &str = "perron-claims";

pub struct Hunts(File);

/// A run of `refute`. Each hunt is stored as it ends.
pub struct HuntWriter {
    file: File,
    run: i64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ClaimRow {
    pub name: String,
    pub reading: String,
    pub index_of: String,
    pub toml: String,
}

pub struct HuntRow {
    pub claim: ClaimRow,
    pub run_id: i64,
    /// As JSON.
    pub result: String,
}

impl Database for Hunts {
    const KIND: Kind = Kind::Hunts;
    /// One file may hold claims about any matrices.
    type Subject = ();
    /// The hunts.
    type Added = u64;

    fn lay_out(connection: &Connection, (): ()) -> Result<()> {
        connection.execute_batch(&runs::definition(&["min_n", "max_n", "max_excess"]))?;
        Ok(connection.execute_batch(include_str!("schema.sql"))?)
    }

    fn of(file: File) -> Result<Self> {
        Ok(Self(file))
    }

    fn file(&self) -> &File {
        &self.0
    }

    fn subject(&self) {}

    fn expect(&self, (): ()) -> Result<()> {
        Ok(())
    }

    fn absorb(&self, sources: &[&Path], control: &Control) -> Result<u64> {
        let mut added = 0;
        for path in sources {
            control.cancel.check()?;
            let source = Self::read(path)?;
            let hunts = source.all()?;
            let runs = self.0.copy_runs(&source.0)?;
            for mut hunt in hunts {
                renumber(&mut hunt.run_id, &runs, &source.0)?;
                added += insert(&self.0.connection, &hunt)?;
            }
        }
        Ok(added)
    }
}

impl Hunts {
    pub fn begin(self, job: &Job) -> Result<HuntWriter> {
        Ok(HuntWriter { run: self.0.begin_run(job)?, file: self.0 })
    }

    /// By claim, and then by run.
    pub fn all(&self) -> Result<Vec<HuntRow>> {
        let sql = "SELECT name, reading, index_of, toml, run_id, result FROM hunts JOIN claims ON \
                   claims.id = claim_id ORDER BY claim_id, run_id";
        self.0.rows(sql, [], |row| {
            let (name, reading, index_of, toml, run_id, result) = row.try_into()?;
            Ok(HuntRow { claim: ClaimRow { name, reading, index_of, toml }, run_id, result })
        })
    }

    /// The names of the claims that have no hunt.
    pub fn bare_claims(&self) -> Result<Vec<String>> {
        let sql = "SELECT name FROM claims WHERE id NOT IN (SELECT claim_id FROM hunts)";
        self.0.rows(sql, [], |row| row.get(0))
    }
}

impl HuntWriter {
    pub fn put(&self, claim: ClaimRow, result: String) -> Result<()> {
        let transaction = self.file.transaction()?;
        insert(&transaction, &HuntRow { claim, run_id: self.run, result })?;
        Ok(transaction.commit()?)
    }

    /// Records the end of the run, as finished only if `outcome` is a success, and passes that on.
    pub fn end<T>(&self, outcome: Result<T>) -> Result<T> {
        self.file.end_run(self.run, outcome)
    }
}

/// Returns 1 if the hunt is new, and 0 if it was there.
fn insert(connection: &Connection, HuntRow { claim, run_id, result }: &HuntRow) -> Result<u64> {
    let claim_id: i64 = connection.query_row(
        "INSERT INTO claims VALUES (NULL, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET name = name \
         RETURNING id",
        [&claim.name, &claim.reading, &claim.index_of, &claim.toml],
        |row| row.get(0),
    )?;
    Ok(connection.execute(
        "INSERT INTO hunts VALUES (?, ?, ?) ON CONFLICT DO NOTHING",
        (run_id, claim_id, result),
    )? as u64)
}
