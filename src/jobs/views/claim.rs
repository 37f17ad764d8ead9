//! A claim: as it was read, and tested on the table.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::cell::CellQuery;
use super::{Explorer, in_page_words};
use crate::claims::{Claim, PhaseEvidence, Text, Verdict};
use crate::control::Control;
use crate::error::{Error, Result, bail};
use crate::graph::{Alphas, Matrix};
use crate::jobs::check::{Check, Over};
use crate::report::parts;
use crate::store::cells::tally::Streaks;

const LISTED_FAILURES: usize = 5;

/// A claim of one line. The fields are named as the flags of `check` are.
#[derive(Clone, Debug, Deserialize, PartialEq)]
pub struct ClaimQuery {
    pub(super) holds: Option<String>,
    /// Families, with `or` between them.
    pub(super) maximiser: Option<String>,
    #[serde(rename = "where")]
    pub(super) condition: Option<String>,
    #[serde(rename = "for")]
    pub(super) parameter: Option<String>,
    /// On a table for a range: the one α to take. Without it a test is for the whole range.
    pub(super) alpha: Option<String>,
}

#[derive(Serialize)]
#[serde(untagged)]
pub enum Reading {
    Read {
        /// HTML, in which all text of the claim is escaped.
        typeset: String,
        plain: String,
        definitions: Vec<String>,
        /// Whether the table is for a range, and the claim can be tested only for one α of it.
        needs_one_alpha: bool,
    },
    Mistake {
        /// The field and the character, counted from 1, at which it lies, if it has a place.
        place: Option<(String, usize)>,
        mistake: String,
    },
}

#[derive(Serialize)]
pub struct Tested {
    verdict: Verdict,
    /// In plain words.
    claim: String,
    matrix: String,
    /// The graphs and the matrix that the verdict is about.
    subject: String,
    details: Vec<String>,
    first_failures: Vec<Failure>,
    failing: Streaks,
    command: String,
}

#[derive(Serialize)]
struct Failure {
    n: u32,
    m: u64,
    /// If the test was for a range: an α for which it fails.
    alpha: Option<String>,
    detail: String,
}

impl Reading {
    pub(super) fn of_mistake(error: &Error) -> Self {
        let message = error.to_string();
        match Text::place_in_option(&message) {
            Some((option, column, cause)) => Self::Mistake {
                place: Some((option.into(), column)),
                mistake: in_page_words(cause),
            },
            None => Self::Mistake { place: None, mistake: in_page_words(&message) },
        }
    }
}

impl ClaimQuery {
    fn as_check(&self, over: Over) -> Check {
        let families = self.maximiser.iter().flat_map(|families| families.split(" or "));
        Check {
            holds: self.holds.clone(),
            maximiser: families.map(String::from).collect(),
            condition: self.condition.clone(),
            parameters: Vec::from_iter(self.parameter.clone()),
            ..Check::new(over)
        }
    }

    pub(super) fn compiled(&self) -> Result<Claim> {
        if self.holds.is_none() && self.maximiser.is_none() {
            bail!(Invalid, "give a formula, or the families of the maximisers");
        }
        self.as_check(Over::Connected(0)).one_line().compile()
    }

    /// The words of a command that has this claim.
    pub(super) fn words(&self, verb: &str) -> Vec<String> {
        let check = self.as_check(Over::Connected(0));
        let flags = [
            ("--holds", check.holds.as_slice()),
            ("--maximiser", &check.maximiser[..]),
            ("--where", check.condition.as_slice()),
            ("--for", &check.parameters[..]),
        ];
        let mut words = vec![verb.to_owned()];
        for (flag, values) in flags {
            words.extend(values.iter().flat_map(|value| [flag.into(), value.clone()]));
        }
        words
    }
}

impl Explorer {
    /// On a table for a range, α has been read as that of the matrix. In plain words it stays so
    /// where one α is taken, even if that is 0.
    pub(super) fn as_it_was_read(&self, query: &ClaimQuery) -> Result<ClaimQuery> {
        let claim = query.compiled()?;
        let is_at_risk = self.alphas.range().is_some()
            && query.maximiser.is_none()
            && claim.check_letters(Matrix::ADJACENCY).is_err();
        Ok(if is_at_risk {
            ClaimQuery {
                holds: Some(claim.read_as()),
                condition: claim.where_read_as(),
                ..query.clone()
            }
        } else {
            query.clone()
        })
    }

    fn alphas_for(&self, query: &ClaimQuery) -> Result<Alphas> {
        match &query.alpha {
            Some(alpha) => Ok(self.matrix(Some(alpha))?.into()),
            None => Ok(self.alphas),
        }
    }

    pub fn reading(&self, query: &ClaimQuery) -> Result<Reading> {
        let alphas = self.alphas_for(query)?;
        let read = |claim: Claim| {
            alphas.one().map_or(Ok(()), |matrix| claim.check_letters(matrix))?;
            Ok(Reading::Read {
                typeset: parts::typeset(&claim),
                plain: claim.read_as(),
                definitions: claim.definitions(alphas),
                needs_one_alpha: self.alphas.range().is_some()
                    && claim.obstacle_to_range().is_some(),
            })
        };
        Ok(query.compiled().and_then(read).unwrap_or_else(|error| Reading::of_mistake(&error)))
    }

    pub fn test(&self, query: &ClaimQuery, control: &Control) -> Result<Tested> {
        self.atlas()?;
        let query = &self.as_it_was_read(query)?;
        let claim = query.compiled()?;
        let alphas = self.alphas_for(query)?;
        let job = Check {
            matrix: alphas.one(),
            range: alphas.range(),
            ..query.as_check(Over::Table(self.db.clone()))
        };
        let finding = job.run(control)?.findings.remove(0);

        let failure = |found: &crate::claims::Counterexample| {
            let (n, m) = (found.graph.order(), found.graph.size());
            let cell = CellQuery { n: n.into(), m, alpha: None, solve: false };
            let detail = match found.graph.threshold() {
                Some(graph) => format!("{graph}; {}", found.detail),
                None => found.detail.clone(),
            };
            Ok(Failure { n, m, alpha: self.failing_alpha(query, &cell, control)?, detail })
        };
        let words = [query.words("check"), vec!["--no-store".into()]].concat();
        Ok(Tested {
            verdict: finding.verdict(),
            claim: in_one_line(&claim),
            matrix: alphas.in_words(),
            subject: finding.subject(),
            details: finding
                .details()
                .iter()
                .map(String::as_str)
                .chain(finding.scope())
                .map(in_page_words)
                .collect(),
            first_failures: finding
                .counterexamples()
                .iter()
                .take(LISTED_FAILURES)
                .map(failure)
                .collect::<Result<_>>()?,
            failing: finding.failing_cells(),
            command: self.command_on_table(&words, alphas),
        })
    }

    /// An α for which the claim fails in this cell, if it is tested for a range and there is one.
    pub fn failing_alpha(
        &self,
        query: &ClaimQuery,
        cell: &CellQuery,
        control: &Control,
    ) -> Result<Option<String>> {
        let Some(answers) = self.stored_phases()?.filter(|_| query.alpha.is_none()) else {
            return Ok(None);
        };
        let mut evidence = PhaseEvidence::new(Arc::new(query.compiled()?), self.alphas, false);
        evidence.feed(answers.get(cell.n, cell.m)?.as_slice(), &control.cancel)?;
        Ok(evidence.fails_for.example())
    }
}

/// With its condition and its parameters.
pub fn in_one_line(claim: &Claim) -> String {
    let condition = claim.where_read_as().map(|text| format!(", where {text}")).unwrap_or_default();
    let ranges = claim.parameter_ranges().into_iter().map(|range| format!(", {range}"));
    claim.read_as() + &condition + &String::from_iter(ranges)
}

/// The spellings and the meaning of each word of the formulas.
pub fn words() -> Vec<[String; 2]> {
    crate::formula::words::manual()
}
