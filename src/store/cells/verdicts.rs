//! Storing the findings of `check`.

use super::Writer;
use super::tally::Tally;
use crate::error::Result;
use crate::graph::ThresholdGraph;
use crate::solve::Status;

/// A cell that refutes a claim.
#[derive(Clone, Debug)]
pub struct FailedCell {
    pub status: Status,
    /// The stored graph, and its radius.
    pub found: (ThresholdGraph, f64),
    /// The best graph that the claim names, and its radius.
    pub claimed: Option<(ThresholdGraph, f64)>,
    pub detail: String,
}

/// A row of `verdicts`.
pub struct VerdictRow<'a> {
    pub claim: &'a str,
    pub statement: String,
    pub verdict: &'a str,
    pub tested: Tally,
    pub violations: u64,
    pub equalities: u64,
    pub remark: Option<String>,
    pub counterexamples: &'a [FailedCell],
}

impl Writer {
    /// Replaces the earlier verdicts on the same claims.
    pub fn put_verdicts<'a>(&self, verdicts: impl Iterator<Item = VerdictRow<'a>>) -> Result<()> {
        let transaction = self.table.file.transaction()?;
        for VerdictRow {
            claim,
            statement,
            verdict,
            tested,
            violations,
            equalities,
            remark,
            counterexamples,
        } in verdicts
        {
            transaction.execute("DELETE FROM counterexamples WHERE claim = ?", [claim])?;
            let values = (
                claim,
                statement,
                verdict,
                tested.proved,
                tested.candidate,
                violations,
                equalities,
                remark,
                self.run,
            );
            transaction.execute(
                "INSERT OR REPLACE INTO verdicts VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
                values,
            )?;
            for FailedCell { status, found: (graph, rho), claimed, detail } in counterexamples {
                let (cell, (claimed, claimed_rho)) = (
                    graph.cell(),
                    claimed.as_ref().map(|(graph, rho)| (graph.stored(), rho)).unzip(),
                );
                let values = (
                    claim,
                    cell.n(),
                    cell.m(),
                    status.to_string(),
                    graph.stored(),
                    rho,
                    claimed,
                    claimed_rho,
                    detail,
                );
                transaction
                    .prepare_cached(
                        "INSERT INTO counterexamples VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
                    )?
                    .execute(values)?;
            }
        }
        Ok(transaction.commit()?)
    }
}
