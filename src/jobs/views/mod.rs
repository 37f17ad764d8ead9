//! What `explore` shows: the map, a cell, the phases, a claim, a hunt and an extremal table. Each
//! view is a value that serialises to what the page needs, with the command that gives the same
//! result. Nothing here writes to a file.

mod atlas;
mod cell;
mod claim;
mod column;
mod commands;
mod extremal;
mod graph;
mod hunts;
mod kept;
mod map;
mod phases;
mod watch;
mod wording;

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::SystemTime;

use serde::Serialize;

use super::build::Build;
use super::hunts::Overview;
use super::phases::answers::Answers;
use crate::control::Control;
use crate::error::{Result, bail};
use crate::extremal::table::ExtremalTable;
use crate::graph::{Alphas, Matrix};
use crate::report::parts;
use crate::spectral::alpha::Alpha;
use crate::store::memory::InMemory;
use crate::store::{Database, Kind};
use atlas::{Atlas, Progress};
pub use claim::words;
use column::FAMILIES;
pub use extremal::ProblemQuery;
pub use graph::snippet;
use kept::Results;
pub use watch::Watch;
pub use wording::in_page_words;

/// The largest order of the table that is solved when there is no database: for one matrix, and for
/// a range.
const SMALL_ORDER: u64 = 100;
const SMALL_RANGE_ORDER: u64 = 20;

/// One database, for as long as it is of one kind and for one matrix.
pub struct Explorer {
    db: PathBuf,
    /// What the table is for. Without a table of maximisers, the matrix of new hunts.
    alphas: Alphas,
    content: Content,
    memory: Option<Mutex<InMemory>>,
    opened_at: SystemTime,
    results: Arc<Results>,
}

enum Content {
    Table(Atlas),
    Hunts,
    Extrema,
}

/// What the page must know before it shows anything, and how far the table has been read.
#[derive(Serialize)]
pub struct About {
    name: String,
    matrix: String,
    /// `table`, `hunts` or `extrema`.
    kind: &'static str,
    /// It changes when another database takes the place of this one.
    edition: String,
    /// It changes when the file does.
    stamp: String,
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

/// The α that a view is for.
enum At {
    Matrix(Matrix),
    /// A decimal that is too long for a matrix, such as a breakpoint as it is printed. Phases
    /// answer for it.
    Fine(String, Alpha),
}

impl Explorer {
    fn open(db: &Path, asked: Option<Alphas>, results: Arc<Results>) -> Result<Self> {
        let (content, alphas) = match Kind::to_open(db) {
            Kind::Hunts => (Overview::of(db).map(|_| Content::Hunts)?, asked.unwrap_or_default()),
            Kind::Extrema => {
                (ExtremalTable::read(db).map(|_| Content::Extrema)?, asked.unwrap_or_default())
            }
            Kind::Maximisers | Kind::Phases => {
                let alphas = Answers::open(db, asked, false)?.alphas;
                (Content::Table(Atlas::new(db)?), alphas)
            }
        };
        if let (Content::Hunts | Content::Extrema, Some(range)) = (&content, alphas.range()) {
            bail!(Invalid, "hunts are for one matrix, and cannot take the range alpha = {range}");
        }
        Ok(Self {
            db: db.into(),
            alphas,
            content,
            memory: None,
            opened_at: SystemTime::now(),
            results,
        })
    }

    /// Solves a small table, and keeps it in memory.
    fn in_memory(alphas: Alphas, control: &Control) -> Result<Self> {
        let memory = InMemory::new()?;
        let mut build = Build::new(memory.path(), small_order(alphas));
        (build.matrix, build.range) = (alphas.one(), alphas.range());
        // Its notes would speak of a file.
        build.run(&Control::default().cancel(control.cancel.clone()).origin("perron explore"))?;
        let explorer = Self::open(memory.path(), Some(alphas), Arc::default())?;
        Ok(Self { memory: Some(Mutex::new(memory)), ..explorer })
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
            kind: match self.content {
                Content::Table(_) => "table",
                Content::Hunts => "hunts",
                Content::Extrema => "extrema",
            },
            edition: format!("{:?}", self.opened_at),
            stamp: format!("{:?}", stamp_of(&self.db)),
            range: self.alphas.range().map(|_| ends.clone().map(|end| end.to_f64().value())),
            alpha: ends[0].to_string(),
            families: FAMILIES.iter().map(family).collect(),
            progress: self.atlas().map(Atlas::progress).unwrap_or_default(),
        }
    }

    fn atlas(&self) -> Result<&Atlas> {
        match &self.content {
            Content::Table(atlas) => Ok(atlas),
            _ => bail!(Invalid, "{} has no table of maximisers", self.db.display()),
        }
    }

    /// Without a text it is the matrix of the table, or the first of its range.
    fn at(&self, alpha: Option<&str>) -> Result<At> {
        let first = self.alphas.ends()[0].to_string();
        let at = match (alpha.map(str::trim), self.alphas.one()) {
            (None, Some(matrix)) => At::Matrix(matrix),
            (None, None) => At::Matrix(Matrix::alpha(&first)?),
            (Some(text), _) => match (Matrix::alpha(text), Alpha::from_decimal(text)) {
                (Err(_), Some(value)) => At::Fine(text.into(), value),
                (matrix, _) => At::Matrix(matrix?),
            },
        };
        let [from, to] = self.alphas.ends().map(Alpha::from);
        let is_outside = at.value().compare(&from).is_lt() || at.value().compare(&to).is_gt();
        if let Some(range) = self.alphas.range().filter(|_| is_outside) {
            let text = alpha.unwrap_or_default();
            bail!(Invalid, "the table is for alpha = {range}, which does not include {text}");
        }
        Ok(at)
    }

    /// The same, for a job that needs a matrix.
    fn matrix(&self, alpha: Option<&str>) -> Result<Matrix> {
        match self.at(alpha)? {
            At::Matrix(matrix) => Ok(matrix),
            At::Fine(text, _) => bail!(
                Invalid,
                "alpha = {text} can be shown on the map and in a cell, but a test or a hunt takes \
                 at most six decimals"
            ),
        }
    }
}

impl At {
    fn value(&self) -> Alpha {
        match self {
            Self::Matrix(matrix) => matrix.alpha_value().into(),
            Self::Fine(_, value) => value.clone(),
        }
    }

    /// A matrix that is near enough for a colour.
    fn nearly(&self) -> Result<Matrix> {
        match self {
            Self::Matrix(matrix) => Ok(*matrix),
            Self::Fine(text, _) => Matrix::alpha(&text[..text.len().min("0.123456".len())]),
        }
    }
}

/// The length of a file, and when it was last written.
type Stamp = Option<(u64, Option<SystemTime>)>;

fn stamp_of(db: &Path) -> Stamp {
    db.metadata().ok().map(|file| (file.len(), file.modified().ok()))
}

fn small_order(alphas: Alphas) -> u64 {
    if alphas.range().is_some() { SMALL_RANGE_ORDER } else { SMALL_ORDER }
}
