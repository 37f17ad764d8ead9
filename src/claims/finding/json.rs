//! A finding as JSON.

use std::sync::Arc;

use serde::{Serialize, Serializer};
use serde_json::{Map, Value};

use super::{Counterexample, Finding, Record};
use crate::claims::answers::{AlphaSet, FailedAnswer};
use crate::claims::stream::{GraphRecord, Smallest};
use crate::claims::{CellRecord, Class, Verdict};
use crate::formats::SimpleGraph;
use crate::graph::Alphas;
use crate::solve::Status;
use crate::store::tally::{Cells, Coverage, Tally};
use crate::store::verdicts::FailedCell;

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
    #[serde(flatten)]
    record: RecordKeys<'a>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum RecordKeys<'a> {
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
    fn cell_keys<'a>(&self, record: &'a CellRecord) -> RecordKeys<'a> {
        let draft = &self.claim.draft;
        let onset = |(values, from_n): (&[i64], Option<u32>)| {
            let names = draft.parameters.iter().map(|(name, _)| name.text.clone());
            OnsetKeys {
                parameters: names.zip(values.iter().map(|&value| value.into())).collect(),
                from_n,
            }
        };
        RecordKeys::Cells {
            cells: record.tested.cells.total(),
            tested: record.tested,
            counterexamples: record.counterexamples.iter().map(FailedCellKeys::of).collect(),
            equalities: &record.equalities,
            undecided: &record.undecided,
            eventually: draft.eventually.then(|| record.onsets().map(onset).collect()),
        }
    }

    fn graph_keys<'a>(&self, record: &'a GraphRecord) -> RecordKeys<'a> {
        RecordKeys::Graphs {
            graphs: record.tested,
            skipped: record.skipped,
            range: record.orders.map(|(min_n, max_n)| OrderKeys { min_n, max_n }),
            counterexamples: self.counterexamples(),
            equalities: ListKeys::of(&record.equalities),
            undecided: ListKeys::of(&record.undecided),
        }
    }
}

impl Serialize for Finding {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (no_cells, no_graphs) =
            (CellRecord::new(Arc::clone(&self.claim)), GraphRecord::default());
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
            record: match &self.record {
                Record::Cells(record) => self.cell_keys(record),
                Record::Graphs(record) => self.graph_keys(record),
                Record::Answers(record) => RecordKeys::Answers {
                    cells: record.tested.total(),
                    tested: record.tested,
                    range: record.orders.map(|(min_n, max_n)| OrderKeys { min_n, max_n }),
                    disconnected: record.disconnected,
                    counterexamples: &record.counterexamples,
                    fails_for: &record.fails_for,
                },
                Record::Unfit(_) if self.over == Class::Maximisers => self.cell_keys(&no_cells),
                Record::Unfit(_) => self.graph_keys(&no_graphs),
            },
        };
        keys.serialize(serializer)
    }
}
