//! Output files, which appear whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;

use crate::error::{Error, Result, bail};
use crate::store::header::is_database;

/// A path that is known not to be a database.
pub struct Output(PathBuf);

impl Output {
    /// Call this before the work, so that a bad path costs no time.
    pub fn new(path: &Path, database: &Path) -> Result<Self> {
        let name = path.display();
        let journal = format!("{}-journal", std::path::absolute(database)?.display());
        if path.is_dir() {
            bail!(Invalid, "{name} is a folder; name a file in it");
        } else if is_database(path) || std::path::absolute(path)? == Path::new(&journal) {
            bail!(Invalid, "{name} is a database, and would be overwritten; choose another name");
        } else if !folder(path).is_dir() {
            bail!(Invalid, "{name}: its folder does not exist");
        }
        Ok(Self(path.into()))
    }

    pub fn write<T>(&self, fill: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
        let name = self.0.display();
        self.replace(fill).map_err(|error| match error {
            Error::Io(error) if error.kind() != ErrorKind::BrokenPipe => {
                Error::Io(io::Error::other(format!("cannot write {name}: {error}")))
            }
            Error::Interrupted => {
                Error::Io(io::Error::other(format!("interrupted; {name} was not written")))
            }
            error => error,
        })
    }

    /// A device, a pipe or a file that this process has open is added to, never replaced.
    pub fn is_stream(&self) -> bool {
        self.0.metadata().is_ok_and(|existing| !existing.is_file())
            || ["/dev/fd", "/dev/stderr", "/proc"].iter().any(|folder| self.0.starts_with(folder))
            || self.is_standard_output()
    }

    fn is_standard_output(&self) -> bool {
        let is_same = || Ok::<bool, io::Error>(Handle::from_path(&self.0)? == Handle::stdout()?);
        // Opening a pipe to look at it would wait for a writer.
        self.0.is_file() && is_same().unwrap_or(false)
    }

    pub fn write_text(&self, text: &str) -> Result<()> {
        self.write(|file| Ok(file.write_all(text.as_bytes())?))
    }

    fn replace<T>(&self, fill: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
        let buffered = |file: &mut dyn Write| {
            let mut writer = BufWriter::with_capacity(1 << 16, file);
            let value = fill(&mut writer)?;
            writer.flush()?;
            Ok::<T, Error>(value)
        };
        if self.is_standard_output() {
            return buffered(&mut io::stdout());
        }
        if self.is_stream() {
            return buffered(&mut File::options().append(true).open(&self.0)?);
        }
        let target = fs::canonicalize(&self.0).unwrap_or_else(|_| self.0.clone());
        let draft = tempfile::Builder::new()
            .prefix(".perron-")
            .make_in(folder(&target), |path| File::create_new(path))?;
        let value = buffered(&mut draft.as_file())?;
        if let Ok(existing) = target.metadata() {
            draft.as_file().set_permissions(existing.permissions())?;
        }
        draft.as_file().sync_all()?;
        draft.persist(&target).map_err(|failure| failure.error)?;
        Ok(value)
    }
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A result whose type depends on the kind of database, as text and as JSON.
#[derive(serde::Serialize)]
#[serde(transparent)]
pub struct Printable {
    #[serde(skip)]
    pub text: String,
    pub json: serde_json::Value,
}

impl Printable {
    pub fn of(result: &(impl serde::Serialize + std::fmt::Display)) -> Result<Self> {
        let json = serde_json::to_value(result).map_err(std::io::Error::from)?;
        Ok(Self { text: result.to_string(), json })
    }
}

impl std::fmt::Display for Printable {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.text)
    }
}
