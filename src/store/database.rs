//! What a kind of database must supply, and what it then gets: opening, creating and merging.

use std::path::{Path, PathBuf};

use rusqlite::Connection;

use super::file::{Access, File};
use super::header::is_same_file;
use super::kind::Kind;
use super::runs::Run;
use crate::control::Control;
use crate::error::{Error, Result};

pub trait Database: Sized {
    const KIND: Kind;
    /// What all results of one file are for, such as a matrix.
    type Subject: Copy;
    /// The counts of what a merge added.
    type Added;

    /// Makes the tables of a new file.
    fn lay_out(connection: &Connection, subject: Self::Subject) -> Result<()>;

    fn of(file: File) -> Result<Self>;

    fn file(&self) -> &File;

    fn subject(&self) -> Self::Subject;

    /// Fails unless the file is for this subject.
    fn expect(&self, subject: Self::Subject) -> Result<()>;

    /// Adds all that some other files hold. The caller has begun a transaction.
    fn absorb(&self, sources: &[&Path], control: &Control) -> Result<Self::Added>;

    fn read(path: &Path) -> Result<Self> {
        Self::of(File::open(path, Self::KIND, Access::Read)?)
    }

    /// Opens the file for writing. If there is none, it is made for the given subject.
    fn write(path: &Path, if_new: Self::Subject) -> Result<Self> {
        let lay_out = |connection: &Connection| Self::lay_out(connection, if_new);
        Self::of(File::open(path, Self::KIND, Access::Create(&lay_out))?)
    }

    /// Like [`Self::write`], but a file that exists must be for that subject too.
    fn write_for(path: &Path, subject: Self::Subject) -> Result<Self> {
        let database = Self::write(path, subject)?;
        database.expect(subject).map(|()| database)
    }

    fn runs(&self) -> Result<Vec<Run>> {
        self.file().runs()
    }

    /// The tables and views that are not as the format defines them.
    fn altered_objects(&self) -> Result<Vec<String>> {
        self.file().altered_from(|fresh| Self::lay_out(fresh, self.subject()))
    }

    /// Adds the sources to the target, all or nothing. They have been found to be for `subject`.
    fn merge(
        target: &Path,
        sources: &[PathBuf],
        subject: Self::Subject,
        control: &Control,
    ) -> Result<(Self, Self::Added)> {
        let others: Vec<&Path> = sources
            .iter()
            .map(PathBuf::as_path)
            .filter(|file| !is_same_file(file, target))
            .collect();
        let is_new = target.symlink_metadata().is_err();
        let database = Self::write_for(target, subject)?;
        let add = || {
            let transaction = database.file().transaction()?;
            let added = database.absorb(&others, control)?;
            transaction.commit()?;
            Ok(added)
        };
        match add() {
            Ok(added) => Ok((database, added)),
            Err(error) => {
                if is_new && database.runs().is_ok_and(|runs| runs.is_empty()) {
                    // An empty database that stays behind does no harm.
                    let _ = std::fs::remove_file(target);
                }
                Err(match error {
                    Error::Interrupted => Error::Database("interrupted; nothing was merged".into()),
                    error => error,
                })
            }
        }
    }
}
