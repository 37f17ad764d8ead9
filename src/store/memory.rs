//! One database that is no file. Jobs reach it by a path that no file can have.

use std::path::Path;

use rusqlite::{Connection, OpenFlags};

use crate::error::Result;

const PATH: &str = "the table in memory\0";
/// SQLite shares a database of this name among all connections of the process.
const URI: &str = "file:/perron?vfs=memdb";

/// The database lasts for as long as this value does.
pub struct InMemory {
    _connection: Connection,
}

impl InMemory {
    pub fn new() -> Result<Self> {
        Ok(Self { _connection: connect()? })
    }

    pub fn path(&self) -> &'static Path {
        Path::new(PATH)
    }
}

pub(super) fn is_named_by(path: &Path) -> bool {
    path == Path::new(PATH)
}

pub(super) fn connect() -> Result<Connection> {
    Ok(Connection::open_with_flags(URI, OpenFlags::default())?)
}

/// Its format, which is 0 while it is empty.
pub(super) fn format() -> Result<u32> {
    Ok(connect()?.pragma_query_value(None, "user_version", |row| row.get(0))?)
}
