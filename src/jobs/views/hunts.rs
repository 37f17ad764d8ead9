//! A hunt among all graphs, and the hunts that a database of `refute` has.

use serde::{Deserialize, Serialize};

use super::Explorer;
use super::claim::{ClaimQuery, in_one_line};
use super::commands::command;
use super::graph::DrawnGraph;
use crate::claims::Claim;
use crate::control::Control;
use crate::error::{Result, bail};
use crate::graph::{Alphas, Matrix};
use crate::jobs::hunts::Overview;
use crate::jobs::refute::Refute;
use crate::refute::{Refutation, Standing};
use crate::report::{parts, refutations};

pub const MAX_SECONDS: f64 = 120.0;

/// How a hunt is run. Another seed is another hunt.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq)]
pub struct Effort {
    seconds: Option<f64>,
    #[serde(default)]
    seed: u32,
}

pub type HuntKey = (ClaimQuery, Effort, Matrix);

/// A line in the list of claims.
#[derive(Clone, Serialize)]
pub struct Headline {
    name: String,
    /// HTML, in which all text of the claim is escaped.
    typeset: String,
    plain: String,
    matrix: String,
    verdict: &'static str,
    /// That of the counterexample.
    n: Option<u32>,
}

#[derive(Clone, Serialize)]
pub struct HuntView {
    #[serde(flatten)]
    headline: Headline,
    /// The counterexample, or else the nearest miss.
    graph: Option<DrawnGraph>,
    notes: Vec<String>,
    /// The seconds after which it was stopped, if it was.
    stopped_after: Option<f64>,
    command: String,
}

#[derive(Deserialize)]
pub struct StoredQuery {
    /// A name, or else a place in the list, from 1.
    claim: String,
}

impl Explorer {
    pub fn hunt_key(&self, query: &ClaimQuery, effort: Effort) -> Result<HuntKey> {
        Ok((query.clone(), effort, self.matrix(query.alpha.as_deref())?))
    }

    /// A hunt that is cancelled gives the best that it has found. Its result is kept.
    pub fn hunt(&self, query: &ClaimQuery, effort: Effort, control: &Control) -> Result<HuntView> {
        let key = self.hunt_key(query, effort)?;
        let query = &self.as_it_was_read(query)?;
        let (claim, matrix) = (query.compiled()?, key.2);
        if let Some(kept) = self.results.hunts.get(&key) {
            return Ok(kept);
        } else if query.maximiser.is_some() {
            bail!(
                Invalid,
                "a hunt is among all connected graphs, so its claim cannot name the maximisers"
            );
        } else if effort.seconds.is_some_and(|seconds| seconds > MAX_SECONDS) {
            bail!(
                Limit,
                "the page hunts for at most {MAX_SECONDS} seconds; `perron refute` hunts for \
                 longer"
            );
        }
        let job = Refute {
            holds: query.holds.clone(),
            condition: query.condition.clone(),
            parameters: Vec::from_iter(query.parameter.clone()),
            matrix,
            seconds: effort.seconds,
            seed: effort.seed,
            ..Refute::new()
        };
        let mut refuted = job.run(control)?;
        let Some(result) = refuted.results.pop() else {
            bail!(Invalid, "the hunt was stopped before it began")
        };

        let mut words = query.words("refute");
        words.extend(
            effort.seconds.iter().flat_map(|seconds| ["--seconds".into(), seconds.to_string()]),
        );
        if effort.seed > 0 {
            words.extend(["--seed".into(), effort.seed.to_string()]);
        }
        let view = HuntView {
            stopped_after: refuted.is_interrupted.then_some(result.seconds),
            ..HuntView::of(&claim, matrix, &result, command(&words, matrix.into()))?
        };
        self.results.hunts.put(key, view.clone());
        Ok(view)
    }

    /// The claims of a database of `refute`.
    pub fn stored_hunts(&self) -> Result<Vec<Headline>> {
        let headline = |own: &Standing| Headline::of(&own.claim, own.matrix, &own.best);
        Ok(Overview::of(&self.db)?.claims.iter().map(headline).collect())
    }

    pub fn stored_hunt(&self, StoredQuery { claim: wanted }: &StoredQuery) -> Result<HuntView> {
        let overview = Overview::of(&self.db)?;
        let by_place = wanted
            .parse::<usize>()
            .ok()
            .and_then(|place| overview.claims.get(place.checked_sub(1)?));
        let found = by_place.map_or_else(|| overview.named(Some(wanted)), |own| Ok(vec![own]))?;
        let [Standing { claim, matrix, best, .. }] = found[..] else {
            bail!(Invalid, "{} stored claims have this name; choose one from the list", found.len())
        };
        HuntView::of(
            claim,
            *matrix,
            best,
            self.command_on_table(&["show", &best.id], Alphas::default()),
        )
    }
}

impl Headline {
    fn of(claim: &Claim, matrix: Matrix, result: &Refutation) -> Self {
        Self {
            name: result.id.clone(),
            typeset: parts::typeset(claim),
            plain: in_one_line(claim),
            matrix: matrix.in_words(),
            verdict: result.verdict.in_words(),
            n: result.counterexample.as_ref().map(|found| found.n),
        }
    }
}

impl HuntView {
    fn of(claim: &Claim, matrix: Matrix, result: &Refutation, command: String) -> Result<Self> {
        let found = result.counterexample.as_ref().or(result.nearest_miss.as_ref());
        Ok(Self {
            headline: Headline::of(claim, matrix, result),
            graph: found.map(|found| DrawnGraph::of(&found.graph6)).transpose()?,
            notes: refutations::notes(result, matrix),
            stopped_after: None,
            command,
        })
    }
}
