//! The result of testing one claim, in words and as JSON. It always says which graphs it covers.

use std::fmt::{self, Write};
use std::sync::Arc;

use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use super::stream::{GraphRecord, Smallest, Specimen};
use super::{CellRecord, Claim, Class, Verdict};
use crate::formats::notation::Notation;
use crate::graph::{Matrix, ThresholdGraph};
use crate::spectral::shown;
use crate::store::verdicts::{Counterexample, VerdictRow};
use crate::text::{counted, one_line, span};

/// The counterexamples that are printed unless more are asked for.
pub const SHOWN_EXAMPLES: usize = 3;
/// A counterexample in a table is given in graph6 too up to this order.
const MAX_GRAPH6_ORDER: u32 = 200;

#[derive(Clone, Debug)]
enum Record {
    Cells(CellRecord),
    Graphs(GraphRecord),
    /// Why the claim does not apply.
    Unfit(String),
}

/// What a [`Check`](crate::Check) found about one claim. It prints as the command does, and
/// serialises to the command's JSON, which has the counterexamples.
#[derive(Clone, Debug)]
pub struct Finding {
    claim: Arc<Claim>,
    matrix: Matrix,
    over: Class,
    record: Record,
}

impl Finding {
    pub(crate) fn of_cells(record: CellRecord, matrix: Matrix) -> Self {
        Self {
            claim: Arc::clone(&record.claim),
            matrix,
            over: Class::Maximisers,
            record: Record::Cells(record),
        }
    }

    pub(super) fn of_graphs(
        claim: &Arc<Claim>,
        matrix: Matrix,
        over: Class,
        record: GraphRecord,
    ) -> Self {
        Self { claim: Arc::clone(claim), matrix, over, record: Record::Graphs(record) }
    }

    /// The finding for a claim that cannot be tested on this matrix or class, if it cannot.
    pub(crate) fn if_unfit(claim: &Arc<Claim>, matrix: Matrix, over: Class) -> Option<Self> {
        let reason = if !claim.is_for(matrix) {
            format!("it is not a claim about {}", matrix.in_words())
        } else if claim.class() == Class::Maximisers && over != Class::Maximisers {
            "it is a claim about maximisers, so it needs a table".into()
        } else {
            return None;
        };
        Some(Self { claim: Arc::clone(claim), matrix, over, record: Record::Unfit(reason) })
    }

    /// The name of the claim.
    pub fn id(&self) -> &str {
        self.claim.id()
    }

    /// The verdict, which is about the graphs that [`Self::over`] names.
    pub fn verdict(&self) -> Verdict {
        match &self.record {
            Record::Cells(record) => record.verdict(),
            Record::Graphs(record) => record.verdict(),
            Record::Unfit(_) => Verdict::Untested,
        }
    }

    /// The class of the graphs that were tested.
    pub fn over(&self) -> Class {
        self.over
    }

    /// The number of cells, or of graphs, that refute the claim.
    pub fn violations(&self) -> u64 {
        match &self.record {
            Record::Cells(record) => record.violations,
            Record::Graphs(record) => record.counterexamples.count,
            Record::Unfit(_) => 0,
        }
    }

    /// Whether the test proves the claim for all connected graphs of the proved cells tested.
    pub fn covers_all_connected(&self) -> bool {
        self.cells().is_some_and(|record| record.is_upper_bound) && self.verdict() == Verdict::Holds
    }

    /// Whether the claims file says that this verdict is to be expected.
    pub(crate) fn is_known(&self) -> bool {
        self.claim.draft.known == Some(self.verdict())
    }

    pub(crate) fn claim(&self) -> &Claim {
        &self.claim
    }

    pub(crate) fn cells(&self) -> Option<&CellRecord> {
        if let Record::Cells(record) = &self.record { Some(record) } else { None }
    }

    /// `refuted (known)`.
    pub(crate) fn verdict_text(&self) -> String {
        format!("{}{}", self.verdict().name(), if self.is_known() { " (known)" } else { "" })
    }

    /// How far a pass reaches, and what would test more.
    pub(crate) fn scope(&self) -> Option<&'static str> {
        if self.verdict() != Verdict::Holds
            || self.claim.class() <= self.over && self.over != Class::Graphs
        {
            return None;
        }
        Some(match self.over {
            _ if self.covers_all_connected() => {
                "it bounds rho from above by n and m alone, so this proves it for all connected graphs of the proved cells"
            }
            Class::Maximisers => {
                "this is not a proof for other connected graphs; threshold graphs and given graphs can be tested too"
            }
            Class::Threshold => {
                "this is not a proof for other connected graphs; given graphs can be tested too"
            }
            Class::Graphs => "this is not a proof for any graph that was not given",
        })
    }

    fn remark(&self) -> Option<String> {
        match &self.record {
            Record::Cells(record) => record.remark(),
            Record::Graphs(record) => record.remark(),
            Record::Unfit(reason) => Some(reason.clone()),
        }
    }

    /// The evidence for the verdict, one phrase each.
    pub(crate) fn details(&self) -> Vec<String> {
        let mut details = Vec::new();
        let (noun, equalities, listed) = match &self.record {
            Record::Cells(record) => {
                if record.tested.cells.total() > 0 {
                    details.push(format!("tested on the maximisers of {}", record.tested));
                }
                ("cell", record.equalities.count, record.equalities.to_string())
            }
            Record::Graphs(record) => {
                details.extend(self.tested_graphs(record));
                ("graph", record.equalities.count, record.equalities.names())
            }
            Record::Unfit(_) => ("", 0, String::new()),
        };

        details.extend(self.remark());
        if self.is_known() || self.claim.draft.known.is_none() {
            details.extend(self.claim.draft.note.clone());
        }
        if equalities > 0 {
            let tight = if self.claim.holds.is_some() { "equality" } else { "a tie" };
            details.push(format!("{tight} in {}: {listed}", counted(equalities, noun)));
        }
        if self.violations() > 0 {
            details.push(format!("it fails in {}", counted(self.violations(), noun)));
        }
        details
    }

    fn tested_graphs(&self, record: &GraphRecord) -> Vec<String> {
        let is_threshold = self.over.min(self.claim.class()) == Class::Threshold;
        let graphs = counted(
            record.tested,
            if is_threshold { "connected threshold graph" } else { "graph" },
        );
        let tested = record
            .orders
            .map(|(least, most)| format!("tested on {graphs} with n = {}", span(least, most)));
        let skipped = (record.skipped > 0).then(|| {
            format!(
                "skipped {}; option `disconnected` tests them too",
                counted(record.skipped, "disconnected graph")
            )
        });
        tested.into_iter().chain(skipped).collect()
    }

    /// The row of the table `verdicts`, which keeps the findings on its own maximisers.
    pub(crate) fn row(&self) -> Option<VerdictRow<'_>> {
        let record = self.cells()?;
        let remarks = ["over maximisers".into()]
            .into_iter()
            .chain(self.remark())
            .chain(self.scope().map(String::from));
        Some(VerdictRow {
            claim: self.id(),
            statement: self.claim.statement(),
            verdict: self.verdict().name(),
            tested: record.tested.cells,
            violations: record.violations,
            equalities: record.equalities.count,
            remark: Some(remarks.collect::<Vec<String>>().join("; ")),
            counterexamples: &record.counterexamples,
        })
    }

    /// The finding with so many counterexamples. A claim's own text cannot begin a line of it.
    pub(crate) fn text(&self, examples: usize) -> String {
        let of_matrix = if self.matrix.is_adjacency() {
            String::new()
        } else {
            format!(", for {}", self.matrix.in_words())
        };
        let mut lines = vec![
            format!(
                "{}: {}, over {}{of_matrix}",
                self.id().trim_start().replace(": ", " "),
                self.verdict_text(),
                self.over.in_words()
            ),
            format!("  {}", self.claim.statement()),
        ];
        let definitions = self.claim.definitions(self.matrix);
        if !definitions.is_empty() {
            lines.push(format!("  here {}", definitions.join("; ")));
        }
        let details = self.details().into_iter().chain(self.scope().map(String::from));
        lines.extend(details.map(|detail| format!("  {detail}")));

        match &self.record {
            Record::Cells(record) => lines.extend(
                record.counterexamples.iter().take(examples).flat_map(|cell| self.cell_lines(cell)),
            ),
            Record::Graphs(record) => lines.extend(
                record
                    .counterexamples
                    .first
                    .iter()
                    .take(examples)
                    .map(|graph| self.graph_line(graph)),
            ),
            Record::Unfit(_) => {}
        }
        lines.iter().fold(String::new(), |mut text, line| {
            // Writing to a string cannot fail.
            let _ = writeln!(text, "{}", one_line(line));
            text
        })
    }

    fn cell_lines(
        &self,
        Counterexample { status, found, claimed, detail }: &Counterexample,
    ) -> Vec<String> {
        let line = |label: String, graph: &ThresholdGraph| {
            format!(
                "      {label:<9} rho = {}  {graph}  {}",
                shown::rho(graph, self.matrix),
                shown::sequence(graph)
            )
        };
        let cell = found.0.cell();
        let mut lines = vec![
            format!("    n = {}, m = {}: {detail}", cell.n(), cell.m()),
            line(status.to_string(), &found.0),
        ];
        lines.extend(claimed.iter().map(|(graph, _)| line("claimed".into(), graph)));
        lines
    }

    fn graph_line(&self, specimen: &Specimen) -> String {
        let (n, m, _) = specimen.key;
        let rho =
            specimen.rho(self.matrix).map(|rho| format!(", rho = {rho:.10}")).unwrap_or_default();
        let graph = specimen.graph6().unwrap_or_else(|| specimen.name());
        format!("    {graph}  n = {n}, m = {m}{rho}: {}", specimen.detail(&self.claim, self.matrix))
    }

    fn cell_keys(&self, record: &CellRecord) -> Value {
        let counterexample =
            |Counterexample { status, found: (graph, rho), claimed, detail }: &Counterexample| {
                let cell = graph.cell();
                let graph6 = (cell.n() <= MAX_GRAPH6_ORDER)
                    .then(|| Notation::Graph6.write(&graph.clone().into()));
                let claimed = claimed
                    .as_ref()
                    .map(|(graph, rho)| json!({"blocks": graph.blocks(), "rho": rho}));
                json!({"n": cell.n(), "m": cell.m(), "status": status, "blocks": graph.blocks(), "graph6": graph6, "rho": rho, "claimed": claimed, "detail": detail})
            };
        let onset = |(values, from): (&[i64], Option<u32>)| {
            let names =
                self.claim.draft.parameters.iter().map(|parameter| parameter.0.text.as_str());
            json!({"parameters": names.zip(values.iter().copied()).collect::<Value>(), "from_n": from})
        };
        let CellRecord { tested, equalities, undecided, .. } = record;
        json!({
            "cells": tested.cells.total(), "proved": tested.cells.proved, "candidate": tested.cells.candidate, "range": tested.range,
            "counterexamples": record.counterexamples.iter().map(counterexample).collect::<Value>(),
            "equalities": equalities, "undecided": undecided,
            "eventually": self.claim.draft.eventually.then(|| record.onsets().map(onset).collect::<Value>()),
        })
    }

    fn graph_keys(&self, record: &GraphRecord) -> Value {
        let graph = |specimen: &Specimen| {
            let blocks = specimen.graph.as_ref().threshold().map(|graph| graph.blocks().to_vec());
            json!({"n": specimen.key.0, "m": specimen.key.1, "graph6": specimen.graph6(), "blocks": blocks})
        };
        let counterexample = |specimen: &Specimen| {
            let mut object = graph(specimen);
            object["rho"] = json!(specimen.rho(self.matrix));
            object["detail"] = specimen.detail(&self.claim, self.matrix).into();
            object
        };
        let list = |graphs: &Smallest| json!({"count": graphs.count, "first": graphs.first.iter().map(graph).collect::<Value>()});
        json!({
            "graphs": record.tested, "skipped": record.skipped,
            "range": record.orders.map(|(least, most)| json!({"min_n": least, "max_n": most})),
            "counterexamples": record.counterexamples.first.iter().map(counterexample).collect::<Value>(),
            "equalities": list(&record.equalities), "undecided": list(&record.undecided),
        })
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text(SHOWN_EXAMPLES))
    }
}

impl Serialize for Finding {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = json!({
            "id": self.id(), "verdict": self.verdict(), "over": self.over, "index_of": self.matrix, "known": self.is_known(),
            "statement": self.claim.statement(), "source": self.claim.draft.source, "definitions": self.claim.definitions(self.matrix),
            "all_connected": self.covers_all_connected(), "scope": self.scope(), "remark": self.remark(), "violations": self.violations(),
        });
        let keys = match &self.record {
            Record::Cells(record) => self.cell_keys(record),
            Record::Graphs(record) => self.graph_keys(record),
            Record::Unfit(_) if self.over == Class::Maximisers => {
                self.cell_keys(&CellRecord::new(Arc::clone(&self.claim)))
            }
            Record::Unfit(_) => self.graph_keys(&GraphRecord::default()),
        };
        for (key, value) in keys.as_object().into_iter().flatten() {
            object[key] = value.clone();
        }
        object.serialize(serializer)
    }
}
