//! What `explore` shows: the map, a cell, the phases and a claim. Each view is a value that
//! serialises to what the page needs, with the command that gives the same result. Nothing here
//! writes to a file.

mod atlas;
mod cell;
mod claim;
mod column;
mod map;
mod phases;

use std::path::{Path, PathBuf};
use std::sync::Mutex;

use serde::Serialize;

use super::build::Build;
use super::hunts::Overview;
use super::phases::answers::Answers;
use crate::control::{Cancel, Control};
use crate::error::{Result, bail};
use crate::graph::{Alphas, Matrix};
use crate::report::parts;
use crate::store::Kind;
use crate::store::memory::InMemory;
use crate::text::{joined, quoted};
use atlas::{Atlas, Progress};
use column::FAMILIES;

/// The largest order of the table that is solved when there is no database: for one matrix, and for
/// a range.
const SMALL_ORDER: u64 = 100;
const SMALL_RANGE_ORDER: u64 = 20;

pub struct Explorer {
    db: PathBuf,
    /// What the table is for. On a database of `refute`, the matrix of new hunts.
    alphas: Alphas,
    /// Nothing for a database of `refute`.
    atlas: Option<Atlas>,
    memory: Option<Mutex<InMemory>>,
}

/// What the page must know before it shows anything, and how far the table has been read.
#[derive(Serialize)]
pub struct About {
    name: String,
    matrix: String,
    is_table: bool,
    /// The ends of the range of α, if the table is for one.
    range: Option<[f64; 2]>,
    /// The α that is shown at first.
    alpha: String,
    families: Vec<Family>,
    #[serde(flatten)]
    progress: Progress,
}

#[derive(Serialize)]
struct Family {
    name: &'static str,
    colour: String,
    in_words: &'static str,
}

impl Explorer {
    pub fn open(db: &Path, asked: Option<Alphas>) -> Result<Self> {
        if Kind::of(db) == Some(Kind::Hunts) {
            if let Some(range) = asked.and_then(Alphas::range) {
                bail!(
                    Invalid,
                    "hunts are for one matrix, and cannot take the range alpha = {range}"
                );
            }
            Overview::of(db)?;
            return Ok(Self {
                db: db.into(),
                alphas: asked.unwrap_or_default(),
                atlas: None,
                memory: None,
            });
        }
        let alphas = Answers::open(db, asked, false)?.alphas;
        Ok(Self { db: db.into(), alphas, atlas: Some(Atlas::new(db)?), memory: None })
    }

    /// Solves a small table, and keeps it in memory.
    pub fn in_memory(alphas: Alphas, control: &Control) -> Result<Self> {
        let memory = InMemory::new()?;
        let mut build = Build::new(memory.path(), small_order(alphas));
        (build.matrix, build.range) = (alphas.one(), alphas.range());
        // Its notes would speak of a file.
        build.run(&Control::default().cancel(control.cancel.clone()).origin("perron explore"))?;
        let explorer = Self::open(memory.path(), Some(alphas))?;
        Ok(Self { memory: Some(Mutex::new(memory)), ..explorer })
    }

    /// Refuses a file that has been replaced by one for another matrix. Any other fault of the file
    /// is left to the view that needs it.
    pub fn expect_same_matrix(&self) -> Result<()> {
        let serves = |now: Alphas| {
            now == self.alphas || (now.range().is_some() && now.includes(self.alphas))
        };
        match self.atlas.as_ref().map(|_| Answers::open(&self.db, None, false)) {
            Some(Ok(now)) if !serves(now.alphas) => bail!(
                Invalid,
                "{} is now a table for {}; start `perron explore` again to see it",
                self.db.display(),
                now.alphas.in_words()
            ),
            _ => Ok(()),
        }
    }

    /// Reads the table for the map, and again whenever it changes, until it is cancelled.
    pub fn keep_reading(&self, cancel: &Cancel) {
        if let Some(atlas) = &self.atlas {
            atlas.keep_reading(cancel);
        }
    }

    pub fn about(&self) -> About {
        let family = |name: &&'static str| {
            let name = if *name == "S" && self.alphas == Alphas::default() { "V" } else { name };
            Family {
                name,
                colour: parts::colour_of(name),
                in_words: crate::mine::familiar_in_words(name),
            }
        };
        let ends = self.alphas.ends();
        About {
            name: if self.memory.is_some() {
                "a small table in memory".into()
            } else {
                self.db.display().to_string()
            },
            matrix: self.alphas.in_words(),
            is_table: self.atlas.is_some(),
            range: self.alphas.range().map(|_| ends.clone().map(|end| end.to_f64().value())),
            alpha: ends[0].to_string(),
            families: FAMILIES.iter().map(family).collect(),
            progress: self.atlas.as_ref().map(Atlas::progress).unwrap_or_default(),
        }
    }

    fn atlas(&self) -> Result<&Atlas> {
        match &self.atlas {
            Some(atlas) => Ok(atlas),
            None => {
                bail!(Invalid, "{} is a database of `refute`, and has no table", self.db.display())
            }
        }
    }

    /// The matrix that a view is for. Only on a table for a range does the page choose it.
    fn matrix(&self, alpha: Option<&str>) -> Result<Matrix> {
        let Alphas::Range(range) = self.alphas else {
            return Ok(self.alphas.one().unwrap_or_default());
        };
        let matrix = Matrix::alpha(alpha.unwrap_or(&self.alphas.ends()[0].to_string()))?;
        if !self.alphas.includes(matrix.into()) {
            bail!(
                Invalid,
                "the table is for alpha = {range}, which does not include {}",
                matrix.alpha_value()
            );
        }
        Ok(matrix)
    }

    /// A command that reads this database. A table in memory must be built first.
    fn command_on_table(&self, words: &[impl AsRef<str>], alphas: Alphas) -> String {
        if self.memory.is_none() {
            let is_part = self.atlas.is_some() && Kind::of(&self.db) == Some(Kind::Phases);
            let alphas = if is_part && alphas == Alphas::default() {
                " --alpha 0".into()
            } else {
                flag(alphas)
            };
            return format!(
                "{}{alphas} --db {}",
                command(words, Alphas::default()),
                quoted(&self.db.to_string_lossy())
            );
        }
        let build =
            command(&["build", "--max-n", &small_order(self.alphas).to_string()], self.alphas);
        let flag = match alphas {
            Alphas::One(matrix) if self.alphas.range().is_some() => {
                format!(" --alpha {} --db {}.db", matrix.alpha_value(), self.alphas.file_stem())
            }
            _ => flag(alphas),
        };
        format!("{build} && {}{flag}", command(words, Alphas::default()))
    }
}

fn small_order(alphas: Alphas) -> u64 {
    if alphas.range().is_some() { SMALL_RANGE_ORDER } else { SMALL_ORDER }
}

/// A command that needs no database.
fn command(words: &[impl AsRef<str>], alphas: Alphas) -> String {
    format!(
        "perron {}{}",
        joined(words.iter().map(|word| quoted(word.as_ref())), " "),
        flag(alphas)
    )
}

fn flag(alphas: Alphas) -> String {
    match alphas {
        Alphas::One(Matrix::ADJACENCY) => String::new(),
        Alphas::One(Matrix::SIGNLESS_LAPLACIAN) => " --signless-laplacian".into(),
        Alphas::One(matrix) => format!(" --alpha {}", matrix.alpha_value()),
        Alphas::Range(range) => format!(" --alpha {range}"),
    }
}
