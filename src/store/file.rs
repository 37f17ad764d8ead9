//! What every database has: a connection to its file, and a format.

use std::io::ErrorKind::{PermissionDenied, ReadOnlyFilesystem};
use std::path::{Path, PathBuf};
use std::time::Duration;

use rusqlite::ffi::SQLITE_READONLY_ROLLBACK;
use rusqlite::{Connection, ErrorCode, OpenFlags, Row, Transaction, TransactionBehavior};

use super::kind::Kind;
use super::memory;
use crate::effort;
use crate::error::{Error, Result, bail};

/// A lock is waited for in naps. A job that is told to stop still waits for a moment, since a
/// reader's lock is brief.
const NAP: Duration = Duration::from_millis(10);
const PATIENCE: Duration = Duration::from_secs(30);
const LEAST_PATIENCE: Duration = Duration::from_millis(500);

/// Takes a nap unless it is time to give up, and tells whether to try again.
fn wait_for_lock(naps: i32) -> bool {
    let waited = NAP * naps.unsigned_abs();
    let goes_on = waited < if effort::must_stop() { LEAST_PATIENCE } else { PATIENCE };
    if goes_on {
        std::thread::sleep(NAP);
    }
    goes_on
}

#[derive(Debug)]
pub struct File {
    pub connection: Connection,
    pub path: PathBuf,
}

#[derive(Clone, Copy)]
pub enum Access<'a> {
    Read,
    Write,
    /// With what makes the tables of a new file.
    Create(&'a dyn Fn(&Connection) -> Result<()>),
}

impl File {
    pub(super) fn open(path: &Path, kind: Kind, access: Access<'_>) -> Result<Self> {
        let may_create = matches!(access, Access::Create(_));
        let connect = || {
            kind.expect(path, may_create)?;
            // A reader opens for writing too, so that SQLite can roll back what a crash left
            // behind.
            let mut flags = OpenFlags::SQLITE_OPEN_READ_WRITE | OpenFlags::SQLITE_OPEN_NO_MUTEX;
            flags.set(OpenFlags::SQLITE_OPEN_CREATE, may_create);
            let connection = if memory::is_named_by(path) {
                memory::connect()?
            } else {
                Connection::open_with_flags(std::path::absolute(path)?, flags)?
            };
            let mut file = Self { connection, path: path.into() };
            file.prepare(access).map(|()| file)
        };
        connect().map_err(|error: Error| Error::Database(format!("{}: {error}", path.display())))
    }

    fn prepare(&mut self, access: Access<'_>) -> Result<()> {
        let only_reads = matches!(access, Access::Read);
        self.connection.busy_handler(Some(wait_for_lock))?;
        self.connection.pragma_update(None, "query_only", only_reads)?;
        self.connection.pragma_update(None, "cache_size", -32_000)?;
        let transaction =
            if only_reads { self.connection.unchecked_transaction()? } else { self.transaction()? };
        match self.pragma("user_version")? {
            0 if let Access::Create(lay_out) = access => lay_out(&transaction)?,
            0 => bail!(Database, "the file is empty; `perron build` fills it"),
            _ if memory::is_named_by(&self.path) => {}
            _ if self.path.metadata()?.len()
                < self.pragma("page_count")? * self.pragma("page_size")? =>
            {
                bail!(Database, "the database is truncated")
            }
            _ => {}
        }
        Ok(transaction.commit()?)
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn pragma(&self, name: &str) -> Result<u64> {
        Ok(self.connection.pragma_query_value(None, name, |row| row.get(0))?)
    }

    /// Takes the write lock at once, so that what is read inside stays true until the commit.
    pub fn transaction(&self) -> Result<Transaction<'_>> {
        Ok(Transaction::new_unchecked(&self.connection, TransactionBehavior::Immediate)?)
    }

    pub fn rows<T>(
        &self,
        sql: &str,
        parameters: impl rusqlite::Params,
        read: impl FnMut(&Row<'_>) -> rusqlite::Result<T>,
    ) -> Result<Vec<T>> {
        Ok(self
            .connection
            .prepare_cached(sql)?
            .query_map(parameters, read)?
            .collect::<rusqlite::Result<_>>()?)
    }
}

/// Fails if a database could not be written at this path. Its journal goes beside it.
pub fn expect_writable(path: &Path) -> Result<()> {
    if memory::is_named_by(path) {
        return Ok(());
    }
    let refusal = |what: &str| Error::Database(format!("{}: {what} is read-only", path.display()));
    if path.exists() {
        let flags = OpenFlags::SQLITE_OPEN_READ_WRITE | OpenFlags::SQLITE_OPEN_NO_MUTEX;
        let connection = Connection::open_with_flags(std::path::absolute(path)?, flags)?;
        if connection.is_readonly(rusqlite::MAIN_DB)? {
            return Err(refusal("the database"));
        }
    }
    match std::path::absolute(path)?.parent().map(tempfile::tempfile_in) {
        Some(Err(error)) if matches!(error.kind(), PermissionDenied | ReadOnlyFilesystem) => {
            Err(refusal("its folder"))
        }
        _ => Ok(()),
    }
}

#[doc(hidden)]
impl From<rusqlite::Error> for Error {
    fn from(error: rusqlite::Error) -> Self {
        const RESUME: &str = "what was stored is intact, and the same command resumes";
        Self::Database(match error.sqlite_error_code() {
            Some(ErrorCode::DatabaseBusy | ErrorCode::DatabaseLocked) => {
                "another program keeps the database locked; try again when it is done".into()
            }
            Some(ErrorCode::DiskFull) => format!("the disk is full; {RESUME}"),
            Some(ErrorCode::SystemIoFailure) => {
                format!("reading or writing the database failed (a full disk or quota?); {RESUME}")
            }
            _ if error
                .sqlite_error()
                .is_some_and(|cause| cause.extended_code.get() == SQLITE_READONLY_ROLLBACK) =>
            {
                "a write to the database crashed, and undoing it needs permission to write; have \
                 its owner run `perron status` on it, or copy it with its -journal file to a \
                 folder of your own"
                    .into()
            }
            Some(ErrorCode::ReadOnly) => "the database or its folder is read-only".into(),
            Some(ErrorCode::CannotOpen) => "the database cannot be opened; check the permissions \
                                            of the file and its folder"
                .into(),
            Some(ErrorCode::DatabaseCorrupt | ErrorCode::NotADatabase) => {
                "the database is damaged or truncated".into()
            }
            _ => format!("the database is not as perron wrote it: {error}"),
        })
    }
}
