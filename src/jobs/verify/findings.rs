//! What a verification found.

use std::fmt::{self, Display};

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::Verify;
use crate::graph::{Alphas, Matrix};
use crate::text::{counted, grouped, one_line};
use crate::verify::{Failure, Theorem};

const MAX_KEPT_FAILURES: usize = 1000;
const MAX_PRINTED_FAILURES: usize = 20;

/// An item that is not verified.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FailedItem {
    /// Such as `cell (8,15)` or `excess 130`.
    pub item: String,
    /// The kind of the check, a colon, and what is wrong.
    pub reason: String,
}

/// The options that choose the rows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Selection {
    pub min_n: Option<u32>,
    pub max_n: Option<u32>,
    pub min_excess: Option<u64>,
    pub max_excess: Option<u64>,
    pub only: Option<(u64, Option<u64>)>,
    pub sample: Option<(u32, u64)>,
}

/// What a [`Verify`] found. It prints as the command does.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Verification {
    /// Whether nothing failed.
    pub verified: bool,
    /// What has been proved, in sentences. It is empty unless nothing failed.
    pub statement: Vec<String>,
    /// The matrix of the table. It means nothing for a range of α.
    #[serde(skip)]
    pub matrix: Matrix,
    /// The matrix or the range of the table.
    #[serde(rename = "index_of")]
    pub alphas: Alphas,
    /// The cells checked that are stored as proved.
    pub proved: u64,
    /// The cells checked that are stored as candidates, and so claim no optimality.
    pub candidate: u64,
    /// The settled excesses checked.
    pub excesses: u64,
    /// The number of failures.
    pub failed: u64,
    /// The first thousand of them.
    pub failures: Vec<FailedItem>,
    /// What a statement that was joined from files rests on, and was not checked.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub taken_on_trust: Vec<String>,
    /// The stored cells that were checked because they lie in a range of excesses.
    pub(super) overriding: u64,
    /// The ranges that were searched for gaps.
    pub(super) coverage: Vec<String>,
    pub(super) db: String,
    /// The SHA-256 of the rows in the selection.
    pub(super) data: String,
    pub(super) selection: Selection,
    pub(super) shard: Option<String>,
    sample_seed: Option<u64>,
    #[serde(skip_serializing)]
    pub(super) theorem: Theorem,
}

impl Verification {
    pub(super) fn new(job: &Verify, alphas: Alphas) -> Self {
        let Verify { min_n, max_n, min_excess, max_excess, only, sample, .. } = *job;
        Self {
            verified: false,
            statement: Vec::new(),
            matrix: alphas.one().unwrap_or_default(),
            alphas,
            proved: 0,
            candidate: 0,
            excesses: 0,
            failed: 0,
            failures: Vec::new(),
            taken_on_trust: Vec::new(),
            overriding: 0,
            coverage: Vec::new(),
            db: job.db.to_string_lossy().into(),
            data: String::new(),
            selection: Selection { min_n, max_n, min_excess, max_excess, only, sample },
            shard: job.shard.map(|shard| shard.to_string()),
            sample_seed: sample.map(|(_, seed)| seed),
            theorem: Theorem::new(alphas),
        }
    }

    pub(super) fn checked(&self) -> u64 {
        self.proved + self.candidate + self.excesses + self.overriding
    }

    pub(super) fn fail(&mut self, item: impl Display, failure: &Failure) {
        self.failed += 1;
        if self.failures.len() < MAX_KEPT_FAILURES {
            self.failures.push(FailedItem { item: item.to_string(), reason: failure.to_string() });
        }
    }

    /// Adds the findings of another shard of the same check.
    pub(super) fn absorb(&mut self, other: Self) {
        self.proved += other.proved;
        self.candidate += other.candidate;
        self.excesses += other.excesses;
        self.overriding += other.overriding;
        self.failed += other.failed;
        self.failures.extend(other.failures);
        self.failures.truncate(MAX_KEPT_FAILURES);
        self.coverage.extend(other.coverage);
        self.theorem.join(other.theorem);
    }

    pub(super) fn concluded(mut self) -> Self {
        self.matrix = self.alphas.one().unwrap_or_default();
        self.verified = self.failed == 0;
        self.statement = if self.verified { self.theorem.sentences() } else { Vec::new() };
        self
    }

    /// The JSON with what `--join` needs besides.
    pub(super) fn for_file(&self) -> Value {
        let mut object = json!(self);
        object["theorem"] = json!(self.theorem);
        object
    }
}

impl Display for Verification {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sample = self.sample_seed.map(|seed| format!(", a sample with seed {seed}"));
        let shard = self.shard.as_ref().map(|shard| format!(", shard {shard}"));
        let heading = format!(
            "Checked in {}{}{}:",
            self.db,
            sample.unwrap_or_default(),
            shard.unwrap_or_default()
        );
        writeln!(f, "{}", one_line(&heading))?;

        let of_proofs = match self.alphas {
            Alphas::One(_) => "shape, edge count, rho, optimality and ties",
            Alphas::Range(_) => "shapes, breakpoints, and optimality and ties at every alpha",
        };
        let kinds = [
            (self.proved, "proved cell", of_proofs),
            (
                self.candidate,
                "candidate cell",
                "shape, edge count and rho; they claim no optimality",
            ),
            (self.excesses, "settled excess", "optimality for every n, crossover and tie"),
            (
                self.overriding,
                "stored cell",
                "they lie in these excesses, and were checked as well",
            ),
        ];
        for (count, noun, checks) in kinds.into_iter().filter(|kind| kind.0 > 0) {
            writeln!(f, "  {}: {checks}", counted(count, noun))?;
        }
        let ranges = one_line(&self.coverage.join(", "));
        match (ranges.is_empty(), self.candidate) {
            (true, _) => writeln!(f, "  coverage was not checked")?,
            (false, 0) => writeln!(f, "  coverage of {ranges}")?,
            (false, _) => writeln!(f, "  presence of {ranges}; a candidate is no part of a proof")?,
        }
        if !self.data.is_empty() {
            writeln!(f, "  SHA-256 of the rows: {}", one_line(&self.data))?;
        }

        for FailedItem { item, reason } in self.failures.iter().take(MAX_PRINTED_FAILURES) {
            writeln!(f, "FAILED {}: {}", one_line(item), one_line(reason))?;
        }
        if !self.verified {
            return writeln!(f, "NOT VERIFIED: {} failed.", grouped(self.failed));
        }
        for sentence in &self.statement {
            writeln!(f, "Proved: {sentence}.")?;
        }
        if self.statement.is_empty() {
            writeln!(f, "Nothing that was checked claims to be a maximiser.")?;
        }
        for assumption in &self.taken_on_trust {
            writeln!(f, "Taken on trust: {assumption}.")?;
        }
        writeln!(f, "Verified.")
    }
}
