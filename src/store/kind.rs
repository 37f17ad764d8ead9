//! The kinds of database, which the header of a file tells apart.

use std::io::ErrorKind;
use std::path::Path;
use std::time::Duration;

use rusqlite::{Connection, OpenFlags};

use super::{header, memory};
use crate::error::{Error, Result, bail};

const APPLICATION_ID: &[u8] = b"PRRN";
/// The newest format. Adjacency tables stay in format 1, which every version reads.
const FORMAT: u32 = 6;

/// What a database holds. Each kind has formats of its own.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Maximisers,
    Hunts,
    Phases,
    Extrema,
}

impl Kind {
    /// The kind of a database, or nothing if the file is missing, empty or not as it should be.
    pub fn of(path: &Path) -> Option<Self> {
        check_header(path, false).ok().flatten()
    }

    /// The kind to open a file as. Opening a bad file as a table of maximisers says what is wrong.
    pub fn to_open(path: &Path) -> Self {
        Self::of(path).unwrap_or(Self::Maximisers)
    }

    /// Refuses a path that cannot be a database of this kind, by its header alone.
    pub fn check_path(self, path: &Path) -> Result<()> {
        self.expect(path, true)
            .map_err(|error| Error::Database(format!("{}: {error}", path.display())))
    }

    pub(super) fn expect(self, path: &Path, may_be_missing: bool) -> Result<()> {
        match check_header(path, may_be_missing)?.filter(|found| *found != self) {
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
            3 => Self::Hunts,
            4 => Self::Phases,
            5 | 6 => Self::Extrema,
            _ => Self::Maximisers,
        }
    }

    pub fn in_words(self) -> &'static str {
        match self {
            Self::Maximisers => "a table of maximisers for one matrix",
            Self::Phases => "a table for a range of alpha",
            Self::Hunts => "a database of `refute`",
            Self::Extrema => "a database of `extremal`",
        }
    }
}

/// Whether there is a file with something in it, once a crash while it was made has been undone.
pub fn has_content(path: &Path) -> bool {
    Kind::of(path).is_some() || path.metadata().is_ok_and(|file| file.len() > 0)
}

/// Lets SQLite roll back what a crash left half written. If that fails, opening the file will say
/// why.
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
fn check_header(path: &Path, may_be_missing: bool) -> Result<Option<Kind>> {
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
        Err(_) if may_be_missing => return Ok(None),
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
