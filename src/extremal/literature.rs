//! The published problems that come with perron, from `data/problems.toml`.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use super::{Key, Statement};
use crate::error::{Error, Result};
use crate::formats::notation::graph6;
use crate::formula::syntax::tree::Number;
use crate::formula::{Typesetter, class_of, demands, unknown};
use crate::graph::class::Ban;
use crate::graph::{Graph, Matrix, canonical};

/// A problem, and what has been published on it. The file explains each key.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Published {
    pub id: String,
    maximise: Option<String>,
    minimise: Option<String>,
    #[serde(rename = "where")]
    condition: Option<String>,
    #[serde(default)]
    by_size: bool,
    #[serde(rename = "for")]
    pub parameter: Option<String>,
    pub last: u32,
    pub graph: Option<String>,
    pub shape: Option<String>,
    pub only: Option<String>,
    pub from: Option<u32>,
    #[serde(default)]
    pub among_others: bool,
    #[serde(default)]
    pub value_only: bool,
    pub in_words: Option<String>,
    pub range: String,
    pub status: String,
    pub source: String,
    pub known_from: String,
}

#[derive(Deserialize)]
struct File {
    problem: Vec<Published>,
}

pub fn all() -> &'static [Published] {
    static ALL: LazyLock<File> = LazyLock::new(|| {
        toml::from_str(include_str!("../../data/problems.toml"))
            .expect("the built-in problems are tested")
    });
    &ALL.problem
}

/// Those with this id, which may end in `*`.
pub fn find(id: &str) -> Result<Vec<&'static Published>> {
    let matches = |own: &&Published| {
        own.id == id || id.strip_suffix('*').is_some_and(|start| own.id.starts_with(start))
    };
    let found: Vec<&Published> = all().iter().filter(matches).collect();
    if found.is_empty() {
        Err(Error::Invalid(unknown("problem", id, all().iter().map(|own| own.id.as_str()))))
    } else {
        Ok(found)
    }
}

/// A problem, apart from how it is worded.
#[derive(PartialEq)]
struct Meaning {
    /// With no condition. For a largest index, the matrix says all.
    frame: Statement,
    /// A text for each term of the condition, or for each graph that a term forbids.
    terms: BTreeSet<String>,
}

impl Meaning {
    fn of(statement: &Statement) -> Option<Self> {
        let problem = statement.compile().ok()?;
        let mut frame = Statement { condition: None, ..problem.statement.clone() };
        if let Some(matrix) = problem.peeled_matrix() {
            (frame.objective, frame.matrix) = ("rho".into(), matrix);
        }
        let mut terms = BTreeSet::new();
        for term in problem
            .quantity()
            .terms()
            .into_iter()
            .filter(|term| !(frame.is_connected && term.is_class("connected")))
        {
            let description = class_of(&demands(std::slice::from_ref(&term), None)).description();
            let forbidden = |ban: &Ban| match ban {
                Ban::Subgraph(graph) => Some(format!(
                    "no {}",
                    graph6(&canonical::form(&Graph::of_checked(graph)).ok()?)
                )),
                _ => None,
            };
            let is_whole = !description.is_wider
                && description.class.min_degree == 0
                && !description.class.is_connected;
            match description.class.bans.iter().map(forbidden).collect::<Option<Vec<String>>>() {
                Some(graphs) if is_whole => terms.extend(graphs),
                // A term on `rho` is about the matrix of the job.
                _ if term.has(&Number::is_of_the_matrix) && frame.matrix != statement.matrix => {
                    return None;
                }
                _ => _ = terms.insert(Typesetter::PLAIN.condition_text(&term)),
            }
        }
        Some(Self { frame, terms })
    }
}

/// What has been published on a problem, however it was given.
pub fn about(statement: &Statement) -> Option<&'static Published> {
    static MEANINGS: LazyLock<Vec<Option<Meaning>>> =
        LazyLock::new(|| all().iter().map(|own| Meaning::of(&own.statement())).collect());
    let meaning = Meaning::of(statement);
    let is_it = |(own, known): &(&Published, &Option<Meaning>)| match &own.parameter {
        None => known.is_some() && **known == meaning,
        Some(_) => {
            let without_value = statement
                .condition
                .as_ref()
                .map(|text| text.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned() + "j");
            Statement { condition: without_value, ..statement.clone() } == own.statement()
        }
    };
    all().iter().zip(&*MEANINGS).find(is_it).map(|pair| pair.0)
}

impl Published {
    pub fn statement(&self) -> Statement {
        Statement {
            is_minimum: self.minimise.is_some(),
            objective: self.maximise.clone().or(self.minimise.clone()).unwrap_or_default(),
            condition: self.condition.clone(),
            matrix: Matrix::ADJACENCY,
            is_connected: true,
            key: if self.by_size { Key::Size } else { Key::Order },
        }
    }
}
