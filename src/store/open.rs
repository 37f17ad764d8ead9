//! Opening and creating the file, and saying what is wrong with it.

use std::io::ErrorKind;
use std::path::Path;
use std::time::Duration;

use rusqlite::ffi::SQLITE_READONLY_ROLLBACK;
use rusqlite::{Connection, ErrorCode, OpenFlags, Transaction, TransactionBehavior};

use super::{Table, header, memory};
use crate::error::{Error, Result, bail};
use crate::graph::{AlphaRange, Alphas, Matrix};

const SCHEMA: &str = include_str!("../../schema.sql");
const MATRIX_SCHEMA: &str = include_str!("../../schema-matrix.sql");
pub(super) const CLAIMS_SCHEMA: &str = include_str!("../../schema-claims.sql");
const PHASES_SCHEMA: &str = include_str!("../../schema-phases.sql");
const APPLICATION_ID: &[u8] = b"PRRN";
/// The newest format. Adjacency tables stay in format 1, which every version reads.
const FORMAT: u32 = 4;
const PATIENCE: Duration = Duration::from_secs(30);

/// What a database holds. Each kind has formats of its own.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Maximisers,
    Claims,
    Phases,
}

impl Kind {
    /// The kind of a database, or nothing if the file is missing, empty or not as it should be.
    pub fn of(path: &Path) -> Option<Self> {
        check_header(path, Access::Read).ok().flatten()
    }

    /// Refuses a path that cannot be a database of this kind, by its header alone.
    pub fn check_path(self, path: &Path) -> Result<()> {
        let checked = self.expect(check_header(path, Access::Create(Alphas::default())));
        checked.map_err(|error| Error::Database(format!("{}: {error}", path.display())))
    }

    fn expect(self, found: Result<Option<Self>>) -> Result<()> {
        match found?.filter(|found| *found != self) {
            Some(found) => bail!(
                Database,
                "this is {}, and not {}; name another file with option `db`",
                found.in_words(),
                self.in_words()
            ),
            None => Ok(()),
        }
    }

    fn of_format(format: u32) -> Self {
        match format {
            3 => Self::Claims,
            4 => Self::Phases,
            _ => Self::Maximisers,
        }
    }

    fn in_words(self) -> &'static str {
        match self {
            Self::Maximisers => "a table of maximisers for one matrix",
            Self::Phases => "a table for a range of alpha",
            Self::Claims => "a database of `refute`",
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Access {
    Read,
    Write,
    /// With what a new file is for.
    Create(Alphas),
}

impl Table {
    /// Opens a database that `perron build` or `perron prove` made. It is never changed.
    ///
    /// # Errors
    /// If the file is missing, is not a perron database, has a newer format or is damaged.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::connect(path.as_ref(), Access::Read)
    }

    /// Opens an existing database for writing.
    pub(crate) fn amend(path: &Path) -> Result<Self> {
        Self::connect(path, Access::Write)
    }

    /// Opens a database for writing, and creates it if there is none. Without a matrix, that of
    /// the file is taken, or the adjacency matrix for a new one.
    pub(crate) fn create(path: &Path, matrix: Option<Matrix>) -> Result<Self> {
        let table = Self::connect(path, Access::Create(Alphas::One(matrix.unwrap_or_default())))?;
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
                self.path.display(),
                self.matrix.in_words(),
                asked.in_words()
            ),
            _ => Ok(()),
        }
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    fn connect(path: &Path, access: Access) -> Result<Self> {
        Self::connect_as(Kind::Maximisers, path, access)
    }

    /// For another kind than maximisers, only the connection and the runs are of use.
    pub(super) fn connect_as(kind: Kind, path: &Path, access: Access) -> Result<Self> {
        let connect = || {
            kind.expect(check_header(path, access))?;
            // A reader opens for writing too, so that SQLite can roll back what a crash left behind.
            let mut flags = OpenFlags::SQLITE_OPEN_READ_WRITE | OpenFlags::SQLITE_OPEN_NO_MUTEX;
            flags.set(OpenFlags::SQLITE_OPEN_CREATE, matches!(access, Access::Create(_)));
            let connection = if memory::is_named_by(path) {
                memory::connect()?
            } else {
                Connection::open_with_flags(std::path::absolute(path)?, flags)?
            };
            let mut table = Self { connection, path: path.into(), matrix: Matrix::ADJACENCY };
            table.matrix = table.prepare(kind, access)?;
            Ok(table)
        };
        connect().map_err(|error: Error| Error::Database(format!("{}: {error}", path.display())))
    }

    /// Returns the matrix of the file.
    fn prepare(&self, kind: Kind, access: Access) -> Result<Matrix> {
        self.connection.busy_timeout(PATIENCE)?;
        self.connection.pragma_update(None, "query_only", access == Access::Read)?;
        self.connection.pragma_update(None, "cache_size", -32_000)?;
        let transaction = match access {
            Access::Read => self.connection.unchecked_transaction()?,
            _ => self.transaction()?,
        };
        let pragma =
            |name: &str| transaction.pragma_query_value(None, name, |row| row.get::<_, u64>(0));
        match pragma("user_version")? {
            0 if kind == Kind::Claims && matches!(access, Access::Create(_)) => {
                transaction.execute_batch(CLAIMS_SCHEMA)?
            }
            0 if let Access::Create(Alphas::One(matrix)) = access => {
                create_schema(&transaction, matrix)?
            }
            0 if let Access::Create(Alphas::Range(range)) = access => {
                create_phases_schema(&transaction, range)?
            }
            0 => bail!(Database, "the file is empty; `perron build` fills it"),
            _ if memory::is_named_by(&self.path) => {}
            _ if self.path.metadata()?.len() < pragma("page_count")? * pragma("page_size")? => {
                bail!(Database, "the database is truncated")
            }
            _ => {}
        }
        let matrix =
            if pragma("user_version")? == 2 { self.stored_matrix()? } else { Matrix::ADJACENCY };
        transaction.commit()?;
        Ok(matrix)
    }

    fn stored_matrix(&self) -> Result<Matrix> {
        let names: Vec<String> = self.rows("SELECT index_of FROM matrix", [], |row| row.get(0))?;
        match &names[..] {
            [name]
                if let Ok(matrix) = name.parse::<Matrix>()
                    && !matrix.is_adjacency() =>
            {
                Ok(matrix)
            }
            _ => bail!(
                Database,
                "the database is damaged: its table `matrix` does not name one matrix"
            ),
        }
    }

    /// Takes the write lock at once, so that what is read inside stays true until the commit.
    pub(super) fn transaction(&self) -> Result<Transaction<'_>> {
        Ok(Transaction::new_unchecked(&self.connection, TransactionBehavior::Immediate)?)
    }
}

pub(super) fn create_schema(connection: &Connection, matrix: Matrix) -> Result<()> {
    connection.execute_batch(SCHEMA)?;
    if !matrix.is_adjacency() {
        connection.execute_batch(MATRIX_SCHEMA)?;
        connection.execute("INSERT INTO matrix VALUES (1, ?)", [matrix.to_string()])?;
    }
    Ok(())
}

pub(super) fn create_phases_schema(connection: &Connection, range: AlphaRange) -> Result<()> {
    connection.execute_batch(PHASES_SCHEMA)?;
    connection.execute("INSERT INTO alpha_range VALUES (1, ?)", [range.to_string()])?;
    Ok(())
}

/// Whether there is a file with something in it, once a crash while it was made has been undone.
pub fn has_content(path: &Path) -> bool {
    Kind::of(path).is_some() || path.metadata().is_ok_and(|file| file.len() > 0)
}

/// Lets SQLite roll back what a crash left half written. If that fails, opening the file will say why.
fn undo_crash(path: &Path) -> Result<()> {
    let mut journal = path.as_os_str().to_owned();
    journal.push("-journal");
    if Path::new(&journal).exists() {
        let flags = OpenFlags::SQLITE_OPEN_READ_WRITE | OpenFlags::SQLITE_OPEN_NO_MUTEX;
        let connection = Connection::open_with_flags(std::path::absolute(path)?, flags)?;
        connection.busy_timeout(Duration::ZERO)?;
        connection.pragma_query_value(None, "user_version", |_| Ok(()))?;
    }
    Ok(())
}

/// Judges the file by its first bytes, so that SQLite never touches one that is not ours.
fn check_header(path: &Path, access: Access) -> Result<Option<Kind>> {
    if memory::is_named_by(path) {
        return Ok(Some(memory::format()?).filter(|format| *format > 0).map(Kind::of_format));
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    match path.metadata() {
        Ok(metadata) if !metadata.is_file() => {
            bail!(Database, "this is a folder or a device, not a database file")
        }
        Ok(_) => {}
        Err(error) if error.kind() != ErrorKind::NotFound => return Err(error.into()),
        Err(_) if folder.is_some_and(|folder| !folder.exists()) => {
            bail!(Database, "its folder does not exist")
        }
        Err(_) if matches!(access, Access::Create(_)) => return Ok(None),
        Err(_) => bail!(
            Database,
            "there is no such database; `perron build` makes one, and option `db` names another"
        ),
    }
    let header = header::read(path)?;
    if header.is_empty() {
        return Ok(None);
    } else if !header.starts_with(header::MAGIC) {
        bail!(Database, "this is not a perron database, nor any SQLite file");
    } else if header.len() < header::LENGTH {
        bail!(Database, "the database is truncated");
    }
    let format = u32::from_be_bytes([header[60], header[61], header[62], header[63]]);
    if &header[68..72] != APPLICATION_ID || format == 0 {
        bail!(Database, "this is not a perron database, but an SQLite file of another program");
    } else if format > FORMAT {
        bail!(
            Database,
            "it has the newer format {format}, and this version of perron reads formats up to \
             {FORMAT}; upgrade perron"
        );
    }
    let is_undone = undo_crash(path).is_ok() && path.metadata()?.len() == 0;
    Ok((!is_undone).then(|| Kind::of_format(format)))
}

#[doc(hidden)]
impl From<rusqlite::Error> for Error {
    fn from(error: rusqlite::Error) -> Self {
        const RESUME: &str = "what was stored is intact, and the same command resumes";
        Self::Database(match error.sqlite_error_code() {
            Some(ErrorCode::DatabaseBusy | ErrorCode::DatabaseLocked) => {
                format!(
                    "another program has kept the database locked for {} seconds; try again when \
                     it is done",
                    PATIENCE.as_secs()
                )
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
