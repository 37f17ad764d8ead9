//! The first bytes of a file that may be a database.
//!
//! On POSIX systems, closing any descriptor of a file drops every lock that the process holds on
//! it. SQLite knows this, and keeps its descriptors open until its locks are gone. So only SQLite
//! may open a database, even to look at its header.

use std::path::Path;

use rusqlite::{Connection, OpenFlags, ffi};

use crate::error::{Result, bail};

pub const LENGTH: usize = 100;
pub const MAGIC: &[u8] = b"SQLite format 3\0";

/// Up to [`LENGTH`] bytes of a regular file. It takes no lock, and changes nothing.
pub fn read(path: &Path) -> Result<Vec<u8>> {
    let mut header = vec![0u8; path.metadata()?.len().min(LENGTH as u64) as usize];
    let flags = OpenFlags::SQLITE_OPEN_READ_ONLY | OpenFlags::SQLITE_OPEN_NO_MUTEX;
    let connection = Connection::open_with_flags(std::path::absolute(path)?, flags)?;

    let mut file: *mut ffi::sqlite3_file = std::ptr::null_mut();
    // SAFETY: SQLite stores a pointer to its open file in `file`, which stays valid for as long as
    // the connection does. The buffer has the length that is passed with it.
    let is_read = unsafe {
        let (handle, control) = (connection.handle(), ffi::SQLITE_FCNTL_FILE_POINTER);
        ffi::sqlite3_file_control(handle, c"main".as_ptr(), control, (&raw mut file).cast());
        let methods = file.as_ref().and_then(|file| file.pMethods.as_ref());
        match methods.and_then(|methods| methods.xRead) {
            Some(read) => read(file, header.as_mut_ptr().cast(), header.len() as i32, 0) == 0,
            None => false,
        }
    };
    if !is_read {
        bail!(Database, "the file cannot be read");
    }
    Ok(header)
}

/// Whether this is any SQLite file. It judges by content, and so sees through links.
pub fn is_database(path: &Path) -> bool {
    path.is_file() && read(path).is_ok_and(|header| header.starts_with(MAGIC))
}

/// Whether two names lead to one file. Neither is opened where that would drop a lock.
pub fn is_same_file(path: &Path, other: &Path) -> bool {
    #[cfg(unix)]
    {
        use std::os::unix::fs::MetadataExt;
        let identity = |path: &Path| path.metadata().ok().map(|file| (file.dev(), file.ino()));
        identity(path).is_some_and(|own| Some(own) == identity(other))
    }
    #[cfg(not(unix))]
    same_file::is_same_file(path, other).unwrap_or(false)
}
