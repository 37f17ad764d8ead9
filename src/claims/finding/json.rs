//! A finding as JSON.

use std::sync::Arc;

use serde::{Serialize, Serializer};
use serde_json::{Map, Value};

use super::{Counterexample, Evidence, Finding};
use crate::claims::answers::{AlphaSet, FailedAnswer};
use crate::claims::stream::{GraphEvidence, Smallest};
use crate::claims::{CellEvidence, Class, Verdict};
use crate::formats::SimpleGraph;
use crate::graph::Alphas;
use crate::solve::Status;
use crate::store::cells::tally::{Cells, Coverage, Tally};
use crate::store::cells::verdicts::FailedCell;

/// A counterexample in a table is given in graph6 too up to this order.
const MAX_GRAPH6_ORDER: u32 = 200;

#[derive(Serialize)]
struct FindingKeys<'a> {
    id: &'a str,
    verdict: Verdict,
    over: Class,
    index_of: Alphas,
    known: bool,
    statement: String,
    read_as: String,
    where_read_as: Option<String>,
    status: &'a Option<String>,
    source: &'a Option<String>,
    definitions: Vec<String>,
    all_connected: bool,
    scope: Option<&'a str>,
    selection: Option<&'a str>,
    remark: Option<String>,
    violations: u64,
    /// The cells or graphs in which an expression has no value.
    no_value: u64,
    #[serde(flatten)]
    evidence: EvidenceKeys<'a>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum EvidenceKeys<'a> {
    Cells {
        cells: u64,
        #[serde(flatten)]
        tested: Coverage,
        counterexamples: Vec<FailedCellKeys<'a>>,
        equalities: &'a Cells,
        undecided: &'a Cells,
        eventually: Option<Vec<OnsetKeys>>,
    },
    Answers {
        cells: u64,
        #[serde(flatten)]
        tested: Tally,
        range: Option<OrderKeys>,
        disconnected: bool,
        counterexamples: &'a [FailedAnswer],
        fails_for: &'a AlphaSet,
    },
    Graphs {
        graphs: u64,
        skipped: u64,
        range: Option<OrderKeys>,
        counterexamples: Vec<Counterexample>,
        equalities: ListKeys<'a>,
        undecided: ListKeys<'a>,
    },
}

#[derive(Serialize)]
struct FailedCellKeys<'a> {
    n: u32,
    m: u64,
    status: Status,
    blocks: &'a [u32],
    graph6: Option<String>,
    rho: f64,
    claimed: Option<ClaimedKeys<'a>>,
    detail: &'a str,
}

#[derive(Serialize)]
struct ClaimedKeys<'a> {
    blocks: &'a [u32],
    rho: f64,
}

#[derive(Serialize)]
struct OnsetKeys {
    parameters: Map<String, Value>,
    from_n: Option<u32>,
}

#[derive(Serialize)]
struct OrderKeys {
    min_n: u32,
    max_n: u32,
}

#[derive(Serialize)]
struct ListKeys<'a> {
    count: u64,
    first: Vec<&'a SimpleGraph>,
}

impl<'a> FailedCellKeys<'a> {
    fn of(FailedCell { status, found: (graph, rho), claimed, detail }: &'a FailedCell) -> Self {
        let cell = graph.cell();
        Self {
            n: cell.n(),
            m: cell.m(),
            status: *status,
            blocks: graph.blocks(),
            graph6: if cell.n() <= MAX_GRAPH6_ORDER { graph.graph6().ok() } else { None },
            rho: *rho,
            claimed: claimed
                .as_ref()
                .map(|(graph, rho)| ClaimedKeys { blocks: graph.blocks(), rho: *rho }),
            detail,
        }
    }
}

impl<'a> ListKeys<'a> {
    fn of(graphs: &'a Smallest) -> Self {
        Self {
            count: graphs.count,
            first: graphs.first.iter().map(|example| &example.graph).collect(),
        }
    }
}

impl Finding {
    fn cell_keys<'a>(&self, evidence: &'a CellEvidence) -> EvidenceKeys<'a> {
        let draft = &self.claim.draft;
        let onset = |(values, from_n): (&[i64], Option<u32>)| {
            let names = draft.parameters.iter().map(|(name, _)| name.text.clone());
            OnsetKeys {
                parameters: names.zip(values.iter().map(|&value| value.into())).collect(),
                from_n,
            }
        };
        EvidenceKeys::Cells {
            cells: evidence.tested.cells.total(),
            tested: evidence.tested,
            counterexamples: evidence.counterexamples.iter().map(FailedCellKeys::of).collect(),
            equalities: &evidence.equalities,
            undecided: &evidence.undecided,
            eventually: draft.eventually.then(|| evidence.onsets().map(onset).collect()),
        }
    }

    fn graph_keys<'a>(&self, evidence: &'a GraphEvidence) -> EvidenceKeys<'a> {
        EvidenceKeys::Graphs {
            graphs: evidence.tested,
            skipped: evidence.skipped,
            range: evidence.orders.map(|(min_n, max_n)| OrderKeys { min_n, max_n }),
            counterexamples: self.counterexamples(),
            equalities: ListKeys::of(&evidence.equalities),
            undecided: ListKeys::of(&evidence.undecided),
        }
    }
}

impl Serialize for Finding {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (no_cells, no_graphs) =
            (CellEvidence::new(Arc::clone(&self.claim)), GraphEvidence::default());
        let keys = FindingKeys {
            id: self.id(),
            verdict: self.verdict(),
            over: self.over,
            index_of: self.alphas,
            known: self.is_known(),
            statement: self.claim.statement(),
            read_as: self.read_as(),
            where_read_as: self.claim.where_read_as(),
            status: &self.claim.draft.status,
            source: &self.claim.draft.source,
            definitions: self.claim.definitions(self.alphas),
            all_connected: self.covers_all_connected(),
            scope: self.scope(),
            selection: self.selection(),
            remark: self.remark(),
            violations: self.violations(),
            no_value: self.record().map_or(0, |record| record.no_value),
            evidence: match &self.evidence {
                Evidence::Cells(evidence) => self.cell_keys(evidence),
                Evidence::Graphs(evidence) => self.graph_keys(evidence),
                Evidence::Answers(evidence) => EvidenceKeys::Answers {
                    cells: evidence.tested.total(),
                    tested: evidence.tested,
                    range: evidence.orders.map(|(min_n, max_n)| OrderKeys { min_n, max_n }),
                    disconnected: evidence.disconnected,
                    counterexamples: &evidence.counterexamples,
                    fails_for: &evidence.fails_for,
                },
                Evidence::Unfit(_) if self.over == Class::Maximisers => self.cell_keys(&no_cells),
                Evidence::Unfit(_) => self.graph_keys(&no_graphs),
            },
        };
        keys.serialize(serializer)
    }
}
