//! A claim: as it was read, tested on the table, and hunted among all graphs. Also the stored
//! hunts.

use serde::{Deserialize, Serialize};

use super::{Explorer, command};
use crate::claims::{Claim, Text, Verdict};
use crate::control::Control;
use crate::error::{Result, bail};
use crate::graph::{Alphas, Matrix};
use crate::jobs::check::{Check, Over};
use crate::jobs::hunts::Overview;
use crate::jobs::refute::Refute;
use crate::refute::{Refutation, Standing};
use crate::report::{parts, refutations};
use crate::store::cells::tally::Streaks;
use crate::text::with_flags;

const LISTED_FAILURES: usize = 5;
const MAX_HUNT_SECONDS: f64 = 120.0;

/// A claim of one line. The fields are named as the flags of `check` are.
#[derive(Deserialize)]
pub struct ClaimQuery {
    holds: Option<String>,
    /// Families, with `or` between them.
    maximiser: Option<String>,
    #[serde(rename = "where")]
    condition: Option<String>,
    #[serde(rename = "for")]
    parameter: Option<String>,
    /// On a table for a range: the one α to take. Without it a test is for the whole range.
    alpha: Option<String>,
    /// The budget of a hunt.
    seconds: Option<f64>,
}

#[derive(Serialize)]
#[serde(untagged)]
pub enum Reading {
    Read {
        /// HTML, in which all text of the claim is escaped.
        typeset: String,
        plain: String,
        definitions: Vec<String>,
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
    detail: String,
}

#[derive(Serialize)]
pub struct HuntView {
    name: String,
    /// HTML, in which all text of the claim is escaped.
    typeset: String,
    verdict: &'static str,
    /// That of the counterexample.
    n: Option<u32>,
    notes: Vec<String>,
    graph6: Option<String>,
    /// SVG.
    drawing: Option<String>,
    command: String,
}

#[derive(Deserialize)]
pub struct StoredQuery {
    /// The place in the list, from 1, of the one claim that gets its drawing.
    claim: Option<usize>,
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

    fn compiled(&self) -> Result<Claim> {
        if self.holds.is_none() && self.maximiser.is_none() {
            bail!(Invalid, "give a formula, or the families of the maximisers");
        }
        self.as_check(Over::Connected(0)).one_line().compile()
    }

    /// The words of a command that has this claim.
    fn words(&self, verb: &str) -> Vec<String> {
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
            })
        };
        Ok(query.compiled().and_then(read).unwrap_or_else(|error| {
            let message = error.to_string();
            match Text::place_in_option(&message) {
                Some((option, column, cause)) => Reading::Mistake {
                    place: Some((option.into(), column)),
                    mistake: with_flags(cause),
                },
                None => Reading::Mistake { place: None, mistake: with_flags(&message) },
            }
        }))
    }

    pub fn test(&self, query: &ClaimQuery, control: &Control) -> Result<Tested> {
        self.atlas()?;
        query.compiled()?;
        let alphas = self.alphas_for(query)?;
        let job = Check {
            matrix: alphas.one(),
            range: alphas.range(),
            ..query.as_check(Over::Table(self.db.clone()))
        };
        let finding = job.run(control)?.findings.remove(0);

        let failure = |found: &crate::Counterexample| Failure {
            n: found.graph.order(),
            m: found.graph.size(),
            detail: match found.graph.threshold() {
                Some(graph) => format!("{graph}; {}", found.detail),
                None => found.detail.clone(),
            },
        };
        let words = [query.words("check"), vec!["--no-store".into()]].concat();
        Ok(Tested {
            verdict: finding.verdict(),
            subject: finding.subject(),
            details: finding
                .details()
                .iter()
                .map(String::as_str)
                .chain(finding.scope())
                .map(with_flags)
                .collect(),
            first_failures: finding
                .counterexamples()
                .iter()
                .take(LISTED_FAILURES)
                .map(failure)
                .collect(),
            failing: finding.failing_cells(),
            command: self.command_on_table(&words, alphas),
        })
    }

    /// A hunt that is cancelled gives the best that it has found.
    pub fn hunt(&self, query: &ClaimQuery, control: &Control) -> Result<HuntView> {
        let (claim, matrix) = (query.compiled()?, self.matrix(query.alpha.as_deref())?);
        if query.maximiser.is_some() {
            bail!(
                Invalid,
                "a hunt is among all connected graphs, so its claim cannot name the maximisers"
            );
        } else if query.seconds.is_some_and(|seconds| seconds > MAX_HUNT_SECONDS) {
            bail!(
                Limit,
                "the page hunts for at most {MAX_HUNT_SECONDS} seconds; `perron refute` hunts for \
                 longer"
            );
        }
        let job = Refute {
            holds: query.holds.clone(),
            condition: query.condition.clone(),
            parameters: Vec::from_iter(query.parameter.clone()),
            matrix,
            seconds: query.seconds,
            ..Refute::new()
        };
        let Some(result) = job.run(control)?.results.pop() else {
            bail!(Invalid, "the hunt was stopped before it began")
        };

        let mut words = query.words("refute");
        words.extend(
            query.seconds.iter().flat_map(|seconds| ["--seconds".into(), seconds.to_string()]),
        );
        HuntView::of(&claim, matrix, &result, true, command(&words, matrix.into()))
    }

    /// The claims of a database of `refute`.
    pub fn stored_hunts(&self, query: &StoredQuery) -> Result<Vec<HuntView>> {
        let view = |(number, Standing { claim, matrix, best, .. }): (usize, &Standing)| {
            let command = self.command_on_table(&["show", &best.id], Alphas::default());
            HuntView::of(claim, *matrix, best, query.claim == Some(number), command)
        };
        (1..).zip(&Overview::of(&self.db)?.claims).map(view).collect()
    }
}

impl HuntView {
    fn of(
        claim: &Claim,
        matrix: Matrix,
        result: &Refutation,
        is_drawn: bool,
        command: String,
    ) -> Result<Self> {
        let found = result.counterexample.as_ref();
        let drawing =
            found.filter(|_| is_drawn).map(|found| parts::graph(&found.graph6)).transpose()?;
        Ok(Self {
            name: result.id.clone(),
            typeset: parts::typeset(claim),
            verdict: result.verdict.in_words(),
            n: found.map(|found| found.n),
            notes: refutations::notes(result, matrix),
            graph6: found.map(|found| found.graph6.clone()),
            drawing: drawing.flatten(),
            command,
        })
    }
}
