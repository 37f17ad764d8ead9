//! What all the stored hunts together say of each claim.

use serde::Serialize;

use super::Refutation;
use crate::claims::{self, Claim};
use crate::error::{Error, Result, bail};
use crate::formula::Dialect;
use crate::graph::Matrix;
use crate::store::hunts::{ClaimRow, HuntRow, Hunts};
use crate::text::one_line;

#[derive(Serialize)]
pub struct Standing {
    #[serde(skip)]
    pub claim: Claim,
    #[serde(skip)]
    pub matrix: Matrix,
    /// The hunt with the smallest counterexample, or else the longest; with all that any has
    /// exhausted.
    #[serde(flatten)]
    pub best: Refutation,
    pub run_id: i64,
    pub hunts: Vec<StoredHunt>,
}

#[derive(Serialize)]
pub struct StoredHunt {
    pub run_id: i64,
    #[serde(flatten)]
    pub result: Refutation,
}

pub fn claim_row(claim: &Claim, matrix: Matrix) -> ClaimRow {
    ClaimRow {
        name: claim.id().into(),
        reading: claim.sentence(Dialect::Source, false).plain(),
        index_of: matrix.to_string(),
        toml: claim.draft.to_toml(),
    }
}

impl Standing {
    /// In the order in which the claims were first hunted.
    pub fn all(database: &Hunts) -> Result<Vec<Self>> {
        let rows = database.all()?;
        let standing = |rows: &[HuntRow]| {
            let damaged = |error: Error| {
                Error::Database(format!(
                    "the stored claim `{}` is damaged: {error}",
                    one_line(&rows[0].claim.name)
                ))
            };
            Self::of(rows).map_err(damaged)
        };
        rows.chunk_by(|a, b| a.claim == b.claim).map(standing).collect()
    }

    fn of(rows: &[HuntRow]) -> Result<Self> {
        let row = &rows[0].claim;
        let (claim, matrix) =
            (claims::read("its text", &row.toml)?.remove(0), row.index_of.parse()?);
        let read = |hunt: &HuntRow| {
            let result: Refutation = serde_json::from_str(&hunt.result)
                .map_err(|error| Error::Invalid(error.to_string()))?;
            if [&result.id, &result.index_of] != [&row.name, &row.index_of]
                || claim.id() != row.name
            {
                bail!(Invalid, "a hunt of run {} is for another claim or matrix", hunt.run_id);
            }
            Ok(StoredHunt { run_id: hunt.run_id, result })
        };
        let hunts: Vec<StoredHunt> = rows.iter().map(read).collect::<Result<_>>()?;

        let rank = |hunt: &&StoredHunt| match &hunt.result.counterexample {
            Some(graph) => (graph.n, graph.m),
            None => (u32::MAX, u64::MAX - hunt.result.evaluations),
        };
        let chosen = hunts.iter().min_by_key(rank).expect("a claim has a hunt");
        let mut best = chosen.result.clone();
        for StoredHunt { result, .. } in &hunts {
            if result.exhausted_up_to > best.exhausted_up_to {
                best.exhausted_up_to = result.exhausted_up_to;
                best.without_value = result.without_value;
            }
            if result.trees_exhausted_up_to > best.trees_exhausted_up_to {
                best.trees_exhausted_up_to = result.trees_exhausted_up_to;
                best.trees_without_value = result.trees_without_value;
            }
        }
        best.is_least = best
            .counterexample
            .as_ref()
            .is_some_and(|graph| graph.n <= best.exhausted_up_to.saturating_add(1));
        Ok(Self { claim, matrix, best, run_id: chosen.run_id, hunts })
    }
}
