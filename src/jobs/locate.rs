//! Which file a command means, when each kind of database has a default name of its own.

use std::path::{Path, PathBuf};

use super::phases::answers::Answers;
use crate::error::Result;
use crate::extremal::table;
use crate::graph::{AlphaRange, Alphas};
use crate::store::phases::PhaseTable;
use crate::store::{Database, Kind, has_content, hunts};

/// The file that is named, or else the default one for these matrices.
pub fn named(db: Option<&Path>, alphas: Option<Alphas>) -> PathBuf {
    db.map_or_else(|| file(&alphas.unwrap_or_default().file_stem()), PathBuf::from)
}

pub fn file(stem: &str) -> PathBuf {
    format!("{stem}.db").into()
}

/// The databases of this folder that have a default name, which is no shard's.
pub fn default_files() -> Vec<PathBuf> {
    let is_default = |name: &String| {
        let stem = name.strip_suffix(".db").unwrap_or_default();
        ["perron", "perron-q", hunts::DEFAULT_STEM, table::DEFAULT_STEM].contains(&stem)
            || (stem.starts_with("perron-alpha-") && !stem.contains("-of-"))
    };
    let entries = std::fs::read_dir(".").into_iter().flatten().flatten();
    let mut names: Vec<String> = entries
        .filter_map(|entry| entry.file_name().into_string().ok())
        .filter(is_default)
        .collect();
    names.sort();
    names.into_iter().map(PathBuf::from).collect()
}

/// The table of maximisers to read, once it is known to hold `alphas`. Where the default one is
/// missing, the table for every α stands in for it.
pub fn table(db: Option<&Path>, alphas: Option<Alphas>) -> Result<PathBuf> {
    let mut path = named(db, alphas);
    let for_every_alpha = named(None, Some(AlphaRange::ALL.into()));
    if db.is_none() && !path.exists() && for_every_alpha.exists() {
        path = for_every_alpha;
    }
    if alphas.is_some() && has_content(&path) {
        Answers::open(&path, alphas, false)?;
    }
    Ok(path)
}

/// The database of any kind to read. Without options or a default table, that is the default
/// database of another kind.
pub fn database(db: Option<&Path>, alphas: Option<Alphas>) -> Result<PathBuf> {
    let mut choices = vec![named(db, alphas)];
    if db.is_none() && alphas.is_none() && !choices[0].exists() {
        choices = vec![file(hunts::DEFAULT_STEM), file(table::DEFAULT_STEM)];
    }
    let has_no_cells = |path: &PathBuf| match Kind::to_open(path) {
        Kind::Hunts | Kind::Extrema => true,
        Kind::Maximisers | Kind::Phases => false,
    };
    choices.into_iter().find(has_no_cells).map_or_else(|| table(db, alphas), Ok)
}

/// The same, for a job that has no use for a database of `refute`.
pub fn table_or_extrema(db: Option<&Path>, alphas: Option<Alphas>) -> Result<PathBuf> {
    let (table, extrema) = (table(db, alphas)?, file(table::DEFAULT_STEM));
    Ok(if db.is_none() && alphas.is_none() && !table.exists() && extrema.exists() {
        extrema
    } else {
        table
    })
}

/// The range of α that a file is for, if it is a table for one.
pub fn stored_range(db: &Path) -> Option<AlphaRange> {
    PhaseTable::read(db).ok().map(|table| table.range)
}
