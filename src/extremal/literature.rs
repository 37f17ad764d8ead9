//! The published problems that come with perron, from `data/problems.toml`.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use super::{Key, Statement};
use crate::error::{Error, Result};
use crate::formula::unknown;
use crate::graph::Matrix;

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

/// What has been published on a problem, however it was given.
pub fn about(statement: &Statement) -> Option<&'static Published> {
    static COMPILED: LazyLock<Vec<Option<Statement>>> = LazyLock::new(|| {
        all().iter().map(|own| Some(own.statement().compile().ok()?.statement)).collect()
    });
    let is_it = |(own, compiled): &(&Published, &Option<Statement>)| match &own.parameter {
        None => compiled.as_ref() == Some(statement),
        Some(_) => {
            let without_value = statement
                .condition
                .as_ref()
                .map(|text| text.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned() + "j");
            Statement { condition: without_value, ..statement.clone() } == own.statement()
        }
    };
    all().iter().zip(&*COMPILED).find(is_it).map(|pair| pair.0)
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
