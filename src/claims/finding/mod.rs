//! The result of testing one claim, in words and as JSON. It always says which graphs it covers.

mod json;
mod text;

use std::sync::Arc;

use super::answers::FailedAnswer;
use super::record::Record;
use super::stream::GraphEvidence;
use super::{CellEvidence, Claim, Class, PhaseEvidence, Verdict};
use crate::formats::SimpleGraph;
use crate::graph::{Alphas, AnyGraph, Graph, Matrix, Sequence};
use crate::store::cells::tally::Streaks;
use crate::store::cells::verdicts::{FailedCell, VerdictRow};
pub use text::SHOWN_EXAMPLES;

/// A graph that refutes a claim.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Counterexample {
    /// The graph.
    #[serde(flatten)]
    pub graph: SimpleGraph,
    /// Its index, unless that is past a limit.
    pub rho: Option<f64>,
    /// Why it refutes the claim, such as the values of both sides.
    pub detail: String,
}

#[derive(Clone, Debug)]
enum Evidence {
    Cells(CellEvidence),
    Graphs(GraphEvidence),
    Answers(PhaseEvidence),
    /// Why the claim does not apply.
    Unfit(String),
}

/// What a [`Check`](crate::Check) found about one claim. It prints as the command does, and
/// serialises to the command's JSON.
#[derive(Clone, Debug)]
pub struct Finding {
    claim: Arc<Claim>,
    alphas: Alphas,
    over: Class,
    evidence: Evidence,
}

impl Finding {
    pub(crate) fn of_cells(evidence: CellEvidence, matrix: Matrix) -> Self {
        Self {
            claim: Arc::clone(&evidence.claim),
            alphas: matrix.into(),
            over: Class::Maximisers,
            evidence: Evidence::Cells(evidence),
        }
    }

    pub(super) fn of_graphs(
        claim: &Arc<Claim>,
        matrix: Matrix,
        over: Class,
        evidence: GraphEvidence,
    ) -> Self {
        Self {
            claim: Arc::clone(claim),
            alphas: matrix.into(),
            over,
            evidence: Evidence::Graphs(evidence),
        }
    }

    pub(crate) fn of_answers(evidence: PhaseEvidence) -> Self {
        Self {
            claim: Arc::clone(&evidence.claim),
            alphas: evidence.alphas,
            over: Class::Maximisers,
            evidence: Evidence::Answers(evidence),
        }
    }

    /// The finding for a claim that cannot be tested.
    pub(crate) fn unfit(claim: &Arc<Claim>, alphas: Alphas, over: Class, reason: String) -> Self {
        Self { claim: Arc::clone(claim), alphas, over, evidence: Evidence::Unfit(reason) }
    }

    /// Only a finding on answers can be for a range.
    fn matrix(&self) -> Matrix {
        self.alphas.one().unwrap_or_default()
    }

    fn as_counterexample(&self, failure: &FailedAnswer) -> Option<Counterexample> {
        let FailedAnswer { graph, isolated, detail, .. } = failure;
        let whole = match isolated {
            0 => graph.clone().into(),
            &isolated => SimpleGraph(AnyGraph::General(
                Graph::of(&Sequence { component: graph.clone(), isolated }).ok()?,
            )),
        };
        Some(Counterexample {
            graph: whole,
            rho: self.alphas.one().map(|matrix| graph.index(matrix)),
            detail: detail.clone(),
        })
    }

    /// The name of the claim.
    pub fn id(&self) -> &str {
        self.claim.id()
    }

    /// What the claim asserts, as it was read, in plain words.
    pub fn read_as(&self) -> String {
        self.claim.read_as()
    }

    /// The verdict, which is about the graphs that [`Self::over`] names.
    pub fn verdict(&self) -> Verdict {
        match &self.evidence {
            Evidence::Cells(evidence) => evidence.verdict(),
            Evidence::Graphs(evidence) => evidence.verdict(),
            Evidence::Answers(evidence) => evidence.verdict(),
            Evidence::Unfit(_) => Verdict::Untested,
        }
    }

    /// The class of the graphs that were tested.
    pub fn over(&self) -> Class {
        self.over
    }

    /// The number of cells, or of graphs, that refute the claim.
    pub fn violations(&self) -> u64 {
        self.record().map_or(0, |record| record.violations)
    }

    fn record(&self) -> Option<&Record> {
        match &self.evidence {
            Evidence::Cells(evidence) => Some(&evidence.record),
            Evidence::Answers(evidence) => Some(&evidence.record),
            Evidence::Graphs(evidence) => Some(&evidence.record),
            Evidence::Unfit(_) => None,
        }
    }

    pub(crate) fn failing_cells(&self) -> Streaks {
        match &self.evidence {
            Evidence::Cells(evidence) => evidence.failing.clone(),
            Evidence::Answers(evidence) => evidence.failing.clone(),
            Evidence::Graphs(_) | Evidence::Unfit(_) => Streaks::default(),
        }
    }

    /// The smallest counterexamples, up to a thousand.
    pub fn counterexamples(&self) -> Vec<Counterexample> {
        let of_cell = |FailedCell { found: (graph, rho), detail, .. }: &FailedCell| {
            Counterexample { graph: graph.clone().into(), rho: Some(*rho), detail: detail.clone() }
        };
        match &self.evidence {
            Evidence::Cells(evidence) => evidence.counterexamples.iter().map(of_cell).collect(),
            Evidence::Graphs(evidence) => {
                let examples = evidence.counterexamples.first.iter();
                examples
                    .map(|example| example.as_counterexample(&self.claim, self.matrix()))
                    .collect()
            }
            Evidence::Answers(evidence) => evidence
                .counterexamples
                .iter()
                .filter_map(|failure| self.as_counterexample(failure))
                .collect(),
            Evidence::Unfit(_) => Vec::new(),
        }
    }

    /// Whether the test proves the claim for all connected graphs in the range that was tested: of
    /// the table's proved cells, or of the orders that were generated. A
    /// [selection](Self::selection) never does.
    pub fn covers_all_connected(&self) -> bool {
        let is_exhaustive = self.over == Class::Connected
            && self.claim.class() == Class::Graphs
            && self.verdict() == Verdict::Holds;
        is_exhaustive || (self.lifts_in_each_cell() && self.selection().is_none())
    }

    /// Whether what held of each maximiser holds of all connected graphs of its cell.
    fn lifts_in_each_cell(&self) -> bool {
        self.cells().is_some_and(|evidence| evidence.is_upper_bound)
            && self.verdict() == Verdict::Holds
    }

    /// Which cells were tested, if they are only a selection of those that the table implies.
    pub fn selection(&self) -> Option<&str> {
        self.cells()?.selection.as_deref()
    }

    /// Whether the claims file says that this verdict is to be expected.
    pub(crate) fn is_known(&self) -> bool {
        self.claim.draft.known == Some(self.verdict())
    }

    /// Whether a summary must give it in full: it failed unexpectedly, or could not be decided.
    pub(crate) fn needs_attention(&self) -> bool {
        self.record().is_some_and(|record| record.undecided > 0)
            || (matches!(self.verdict(), Verdict::Refuted | Verdict::IllFormed) && !self.is_known())
    }

    pub(crate) fn claim(&self) -> &Claim {
        &self.claim
    }

    pub(crate) fn cells(&self) -> Option<&CellEvidence> {
        if let Evidence::Cells(evidence) = &self.evidence { Some(evidence) } else { None }
    }

    /// `refuted (known)`.
    pub(crate) fn verdict_text(&self) -> String {
        format!("{}{}", self.verdict().name(), if self.is_known() { " (known)" } else { "" })
    }

    /// How far a pass reaches, and what would test more.
    pub(crate) fn scope(&self) -> Option<&'static str> {
        if self.verdict() != Verdict::Holds {
            return None;
        }
        let orders = self.cells().and_then(|evidence| evidence.tested.range);
        Some(match self.over {
            _ if matches!(self.evidence, Evidence::Answers(_))
                && self.claim.class() > Class::Maximisers =>
            {
                "this is not a proof for graphs that are no maximisers"
            }
            _ if self.selection().is_some() && self.lifts_in_each_cell() => {
                "only a selection of cells was tested: it holds for all connected graphs of those, \
                 and may fail in other cells of the same orders"
            }
            _ if self.selection().is_some() => {
                "only the maximisers of a selection of cells were tested, so it may fail in other \
                 cells of the same orders"
            }
            Class::Maximisers | Class::Threshold if self.claim.class() <= self.over => return None,
            _ if self.lifts_in_each_cell() && orders.is_some_and(|range| range.max_n <= 3) => {
                "each of these cells has one connected graph, so this proves it for all of them"
            }
            _ if self.lifts_in_each_cell() => {
                "it bounds rho from above by n and m alone, so this proves it for all connected \
                 graphs of the proved cells"
            }
            Class::Maximisers => {
                "this is not a proof for other connected graphs; threshold graphs and given graphs \
                 can be tested too"
            }
            Class::Threshold => {
                "this is not a proof for other connected graphs; given graphs can be tested too"
            }
            Class::Graphs => "this is not a proof for any graph that was not given",
            Class::Connected => {
                "this is a proof for the connected graphs of these orders that it speaks of, and \
                 for no others"
            }
        })
    }

    fn remark(&self) -> Option<String> {
        match &self.evidence {
            Evidence::Cells(evidence) => evidence.remark(),
            Evidence::Answers(evidence) => evidence.remark(),
            Evidence::Graphs(evidence) => evidence.remark(),
            Evidence::Unfit(reason) => Some(reason.clone()),
        }
    }

    /// The row of the table `verdicts`, which keeps the findings on its own maximisers.
    pub(crate) fn row(&self) -> Option<VerdictRow<'_>> {
        let evidence = self.cells()?;
        let remarks = ["over maximisers".into()]
            .into_iter()
            .chain(self.remark())
            .chain(self.scope().into_iter().chain(self.selection()).map(String::from));
        Some(VerdictRow {
            claim: self.id(),
            statement: self.claim.statement(),
            verdict: self.verdict().name(),
            tested: evidence.tested.cells,
            violations: evidence.record.violations,
            equalities: evidence.equalities.count,
            remark: Some(remarks.collect::<Vec<String>>().join("; ")),
            counterexamples: &evidence.counterexamples,
        })
    }
}
