//! The database of `refute`: claims, and the hunts for their counterexamples. `schema-claims.sql` is
//! its format.

use std::path::Path;

use rusqlite::Connection;

use super::merge::renumber;
use super::open::{Access, CLAIMS_SCHEMA, Kind};
use super::provenance::Run;
use super::{Job, Table, Writer};
use crate::error::Result;
use crate::graph::Alphas;

pub const DEFAULT_STEM: &str = "perron-claims";

pub struct Hunts(Table);

/// A run of `refute`. Each hunt is stored as it ends.
pub struct HuntWriter(Writer);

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

impl Hunts {
    pub fn open(path: &Path) -> Result<Self> {
        Table::connect_as(Kind::Claims, path, Access::Read).map(Self)
    }

    /// Opens the file for writing, and creates it if there is none.
    pub fn create(path: &Path) -> Result<Self> {
        Table::connect_as(Kind::Claims, path, Access::Create(Alphas::default())).map(Self)
    }

    /// Refuses a path that cannot be such a database. It waits for no lock.
    pub fn check_path(path: &Path) -> Result<()> {
        Kind::Claims.check_path(path)
    }

    pub fn begin(self, job: &Job) -> Result<HuntWriter> {
        Writer::begin(self.0, job).map(HuntWriter)
    }

    pub fn runs(&self) -> Result<Vec<Run>> {
        self.0.runs()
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

    /// Adds all that the sources hold, or nothing. Returns the number of new hunts.
    pub fn merge(&self, sources: &[&Path]) -> Result<u64> {
        let transaction = self.0.transaction()?;
        let mut added = 0;
        for path in sources {
            let source = Self::open(path)?;
            let hunts = source.all()?;
            let runs = self.0.copy_runs(&source.0)?;
            for mut hunt in hunts {
                renumber(&mut hunt.run_id, &runs, &source.0)?;
                added += insert(&self.0.connection, &hunt)?;
            }
        }
        transaction.commit()?;
        Ok(added)
    }

    /// Whether its tables and views are just those that perron makes, so that the views show its rows.
    pub fn has_own_schema(&self) -> Result<bool> {
        Ok(self.0.altered_from(|fresh| Ok(fresh.execute_batch(CLAIMS_SCHEMA)?))?.is_empty())
    }
}

impl HuntWriter {
    pub fn put(&self, claim: ClaimRow, result: String) -> Result<()> {
        let transaction = self.0.table.transaction()?;
        insert(&transaction, &HuntRow { claim, run_id: self.0.run, result })?;
        Ok(transaction.commit()?)
    }

    /// Records the end of the run, as finished only if `outcome` is a success, and passes that on.
    pub fn end<T>(&self, outcome: Result<T>) -> Result<T> {
        self.0.end(outcome)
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
