//! Joining databases, all or nothing.

use std::path::{Path, PathBuf};

use crate::control::Control;
use crate::error::{Error, Result, bail};
use crate::graph::{Matrix, Shard};
use crate::solve::Status;
use crate::store::Table;
use crate::store::coverage::{Gap, Promise};
use crate::store::header::is_same_file;

pub struct Merge {
    pub db: PathBuf,
    pub sources: Vec<PathBuf>,
}

pub struct Merged {
    pub files: u64,
    /// The new ones.
    pub cells: u64,
    pub excesses: u64,
    /// What the runs were asked for, whatever their shard, and is not there.
    pub gaps: Vec<Gap>,
}

/// The matrix that all the files have, and that was asked for.
pub fn common_matrix(files: &[PathBuf], asked: Option<Matrix>) -> Result<Matrix> {
    let mut first: Option<(&Path, Matrix)> = None;
    for file in files {
        let matrix = Table::open(file)?.matrix();
        let (other, expected) = *first.get_or_insert((file, matrix));
        if matrix != expected {
            bail!(
                Invalid,
                "{} holds results for {}, and {} for {}; two matrices cannot be merged",
                other.display(),
                expected.in_words(),
                file.display(),
                matrix.in_words()
            );
        }
    }
    first.map_or(Ok(asked.unwrap_or_default()), |(file, _)| Table::matrix_for(file, asked))
}

impl Merge {
    pub fn run(&self, control: &Control) -> Result<Merged> {
        let matrix = common_matrix(&self.sources, None)?;
        let is_other = |file: &&Path| !is_same_file(file, &self.db);
        let sources: Vec<&Path> =
            self.sources.iter().map(PathBuf::as_path).filter(is_other).collect();
        let is_new = self.db.symlink_metadata().is_err();
        let target = Table::create(&self.db, Some(matrix))?;
        let (cells, excesses) =
            target.merge(&sources, control).map_err(|error| abandon(&target, is_new, error))?;

        let promises = target.promises(target.runs()?.iter())?;
        let whole = |promise: Promise| {
            Promise::new(promise.extent, Shard::WHOLE, matrix, Status::Candidate)
        };
        let gaps = target.gaps(&promises.into_iter().map(whole).collect::<Vec<Promise>>())?;
        Ok(Merged { files: sources.len() as u64, cells, excesses, gaps })
    }
}

/// Removes a target that this job made and that is still empty.
fn abandon(target: &Table, is_new: bool, error: Error) -> Error {
    if is_new && target.runs().is_ok_and(|runs| runs.is_empty()) {
        // An empty database that stays behind does no harm.
        let _ = std::fs::remove_file(target.path());
    }
    match error {
        Error::Interrupted => Error::Database("interrupted; nothing was merged".into()),
        error => error,
    }
}
