//! A finding in words.

use std::fmt::{self, Write};

use super::{Counterexample, Evidence, Finding};
use crate::claims::answers::FailedAnswer;
use crate::claims::stream::{Example, GraphEvidence};
use crate::claims::{Class, Verdict};
use crate::graph::{Alphas, ThresholdGraph};
use crate::spectral::shown;
use crate::store::cells::verdicts::FailedCell;
use crate::text::{counted, grouped, one_line, span};

/// The counterexamples that are printed unless more are asked for.
pub const SHOWN_EXAMPLES: usize = 3;

impl Finding {
    /// The evidence for the verdict, one phrase each.
    pub(crate) fn details(&self) -> Vec<String> {
        let mut details = Vec::new();
        let (noun, equalities, listed) = match &self.evidence {
            Evidence::Cells(evidence) => {
                if evidence.tested.cells.total() > 0 {
                    let part = if evidence.selection.is_some() { "a selection of " } else { "" };
                    details.push(format!("tested on the maximisers of {part}{}", evidence.tested));
                }
                ("cell", evidence.equalities.count, evidence.equalities.to_string())
            }
            Evidence::Graphs(evidence) => {
                details.extend(self.tested_graphs(evidence));
                ("graph", evidence.equalities.count, evidence.equalities.names())
            }
            Evidence::Answers(evidence) => {
                let orders = evidence.orders.map(|(least, most)| span(least, most));
                let own =
                    self.claim.draft.matrix.as_ref().filter(|_| self.alphas.range().is_some());
                details.extend(
                    own.map(|own| format!("it speaks only of the matrices with {}", own.text)),
                );
                details.extend(orders.map(|orders| {
                    format!("tested on the maximisers of {} with n = {orders}", evidence.tested)
                }));
                ("cell", 0, String::new())
            }
            Evidence::Unfit(_) => ("", 0, String::new()),
        };

        details.extend(self.remark());
        if self.is_known() || self.claim.draft.known.is_none() {
            details.extend(self.claim.draft.note.clone());
        }
        details.extend(
            self.claim
                .draft
                .status
                .as_ref()
                .map(|status| format!("in the literature it is {status}")),
        );
        if equalities > 0 {
            let tight = if self.claim.holds.is_some() { "equality" } else { "a tie" };
            details.push(format!("{tight} in {}: {listed}", counted(equalities, noun)));
        }
        if self.violations() > 0 {
            details.push(format!("it fails in {}", counted(self.violations(), noun)));
        }
        if let Evidence::Answers(evidence) = &self.evidence
            && self.alphas.range().is_some()
            && !evidence.fails_for.is_empty()
        {
            let is_exact = evidence.record.undecided == 0;
            let extent = if is_exact { "exactly" } else { "at least" };
            details.push(format!("in this table it fails {extent} for {}", evidence.fails_for));
        }
        details
    }

    fn tested_graphs(&self, evidence: &GraphEvidence) -> Vec<String> {
        let is_threshold = self.over.min(self.claim.class()) == Class::Threshold;
        let graphs = counted(
            evidence.tested,
            if is_threshold { "connected threshold graph" } else { "graph" },
        );
        let tested = evidence
            .orders
            .map(|(least, most)| format!("tested on {graphs} with n = {}", span(least, most)));
        let skipped = (evidence.skipped > 0).then(|| {
            format!(
                "skipped {}; option `disconnected` tests them too",
                counted(evidence.skipped, "disconnected graph")
            )
        });
        tested.into_iter().chain(skipped).collect()
    }

    /// `hong-1988: holds, over maximisers`.
    fn heading(&self) -> String {
        format!(
            "{}: {}, {}",
            self.id().trim_start().replace(": ", " "),
            self.verdict_text(),
            self.subject()
        )
    }

    /// The graphs and the matrices that the verdict is about: `over maximisers, for …`.
    pub(crate) fn subject(&self) -> String {
        let of_matrix = if self.alphas == Alphas::default() {
            String::new()
        } else {
            format!(", for {}", self.alphas.in_words())
        };
        // Over a range, a claim that names its matrices was tested for those alone.
        let own = self.claim.draft.matrix.as_ref().filter(|_| self.alphas.range().is_some());
        let of_matrix = match own {
            Some(own) if self.claim.has_condition_on_alpha() => {
                format!("{of_matrix} and {}", own.text)
            }
            Some(own) => format!(", for {} alone", own.text),
            None => of_matrix,
        };
        let is_wide = matches!(&self.evidence, Evidence::Answers(own) if own.disconnected);
        let among = if is_wide { " among all graphs" } else { "" };
        format!("over {}{among}{of_matrix}", self.over.in_words())
    }

    /// Whether it speaks of other graphs too, for which the test proves nothing.
    pub(crate) fn holds_only_where_tested(&self) -> bool {
        self.verdict() == Verdict::Holds && self.scope().is_some() && !self.covers_all_connected()
    }

    /// Its row in a summary: the heading, what was tested, and how far the verdict reaches.
    pub(crate) fn summary_row(&self) -> Vec<String> {
        let (tested, noun) = match &self.evidence {
            Evidence::Cells(evidence) => (evidence.tested.cells.total(), "cell"),
            Evidence::Graphs(evidence) => (evidence.tested, "graph"),
            Evidence::Answers(evidence) => (evidence.tested.total(), "cell"),
            Evidence::Unfit(_) => (0, "graph"),
        };
        let outcome = match self.verdict() {
            Verdict::Holds if self.covers_all_connected() => {
                "proved for all connected graphs there".into()
            }
            Verdict::Holds if self.selection().is_some() => "only a selection of cells".into(),
            Verdict::Holds if self.holds_only_where_tested() => "no proof for other graphs".into(),
            _ if self.violations() > 0 => format!("fails in {}", grouped(self.violations())),
            _ if tested == 0 => "nothing is in its range".into(),
            _ => String::new(),
        };
        vec![self.heading(), counted(tested, noun), outcome]
    }

    /// The finding with so many counterexamples. A claim's own text cannot begin a line of it.
    pub(crate) fn text(&self, examples: usize) -> String {
        let mut lines = vec![self.heading(), format!("  {}", self.claim.statement())];
        lines.extend(self.claim.reading_if_other().map(|reading| format!("  read as: {reading}")));
        let definitions = self.claim.definitions(self.alphas);
        if !definitions.is_empty() {
            lines.push(format!("  here {}", definitions.join("; ")));
        }
        let details = self.details().into_iter().chain(self.scope().map(String::from));
        lines.extend(details.map(|detail| format!("  {detail}")));

        match &self.evidence {
            Evidence::Cells(evidence) => lines.extend(
                evidence
                    .counterexamples
                    .iter()
                    .take(examples)
                    .flat_map(|cell| self.cell_lines(cell)),
            ),
            Evidence::Graphs(evidence) => lines.extend(
                evidence
                    .counterexamples
                    .first
                    .iter()
                    .take(examples)
                    .map(|graph| self.graph_line(graph)),
            ),
            Evidence::Answers(evidence) => lines.extend(
                evidence
                    .counterexamples
                    .iter()
                    .take(examples)
                    .map(|failure| self.answer_line(failure)),
            ),
            Evidence::Unfit(_) => {}
        }
        lines.iter().fold(String::new(), |mut text, line| {
            // Writing to a string cannot fail.
            let _ = writeln!(text, "{}", one_line(line));
            text
        })
    }

    fn cell_lines(
        &self,
        FailedCell { status, found, claimed, detail }: &FailedCell,
    ) -> Vec<String> {
        let line = |label: String, graph: &ThresholdGraph| {
            format!(
                "      {label:<9} rho = {}  {graph}  {}",
                shown::rho(graph, self.matrix()),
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

    fn answer_line(
        &self,
        FailedAnswer { n, m, graph, isolated, detail, fails_for, .. }: &FailedAnswer,
    ) -> String {
        let isolated =
            if *isolated > 0 { format!(" with {isolated} isolated") } else { String::new() };
        match self.alphas {
            Alphas::One(_) => format!("    n = {n}, m = {m}: {graph}{isolated}: {detail}"),
            Alphas::Range(_) => format!(
                "    n = {n}, m = {m}: it fails for {fails_for}, first by {graph}{isolated}"
            ),
        }
    }

    fn graph_line(&self, example: &Example) -> String {
        let Counterexample { graph, detail, .. } =
            example.as_counterexample(&self.claim, self.matrix());
        let rho =
            example.rho_text(self.matrix()).map(|rho| format!(", rho = {rho}")).unwrap_or_default();
        format!(
            "    {}  n = {}, m = {}{rho}: {detail}",
            example.name(),
            graph.order(),
            graph.size()
        )
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text(SHOWN_EXAMPLES))
    }
}
