//! What there is to say about one graph.

use std::fmt;

use serde::Serialize;
use serde_json::{Map, Value};

use crate::graph::{Graphs, Matrix, Witness};
use crate::solve::Status;
use crate::spectral::shown::named;
use crate::spectral::{Decimal, Interval, Rated, digits};
use crate::text::{joined, one_line};

/// Longer notations are left out of the text, but not of the JSON.
const MAX_PRINTED_LENGTH: usize = 400;

/// What [`Inspect`](crate::Inspect) found. It prints as the command does, and serialises to the
/// command's JSON.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Facts {
    pub(crate) line: Option<u64>,
    pub(super) notation: String,
    /// The number of vertices.
    pub n: u32,
    /// The number of edges.
    pub m: u64,
    /// An expression that gives the same graph, if it has a short one.
    pub name: Option<String>,
    /// The same for a sentence.
    #[serde(skip)]
    pub(super) phrase: Option<String>,
    pub(super) index_of: Matrix,
    /// The largest eigenvalue. Every graph has one here.
    pub rho: Option<f64>,
    /// Two floats between which it provably lies.
    pub rho_between: [f64; 2],
    /// Its certain digits.
    #[serde(skip)]
    pub(super) rho_text: String,
    pub(super) connected: bool,
    pub(super) threshold: bool,
    /// Of a connected threshold graph.
    pub(super) blocks: Option<Vec<u32>>,
    pub(super) witness: Option<Witness>,
    /// Whether it is a maximiser. Nothing if that would take a proof past the default budget.
    pub maximiser: Option<bool>,
    pub(super) best: Option<Best>,
    pub(super) gap: Option<f64>,
    /// On how the input was read.
    pub(crate) notes: Vec<String>,
    pub(super) notations: Map<String, Value>,
}

/// The best that is known in the graph's cell.
#[derive(Clone, Debug, Serialize)]
pub(super) struct Best {
    pub status: Status,
    pub rho: f64,
    pub blocks: Vec<u32>,
    #[serde(skip)]
    pub graphs: Graphs,
}

impl fmt::Display for Facts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.full())
    }
}

impl Facts {
    fn verdict(&self) -> String {
        let Some(best) = &self.best else { return "no: it is not connected".into() };
        let graphs = joined(best.graphs.iter().map(|graph| named(graph, self.index_of)), " and ");
        let [lo, hi] = self.rho_between;
        let gap =
            Rated::new(best.graphs[0].clone(), self.index_of).bounds() - Interval::new(lo, hi);
        let behind = match gap.lo {
            ..=0.0 => "just behind".into(),
            ..1e-6 if format!("{:.1e}", gap.lo) == format!("{:.1e}", gap.hi) => {
                format!("{:.1e} behind", gap.lo)
            }
            _ => format!("{} behind", Decimal::text_of(gap, 10)),
        };
        match (self.maximiser, best.status) {
            (Some(true), _) if best.graphs.len() > 1 => format!("yes, proved; {graphs} tie"),
            (Some(true), _) => "yes, proved".into(),
            (Some(false), Status::Proved) => {
                let best = digits::decimal(&Rated::new(best.graphs[0].clone(), self.index_of), 10);
                format!("no: {behind} the proved maximum {best} of {graphs}")
            }
            (Some(false), Status::Candidate) => {
                format!("no: {behind} {graphs}, itself a candidate")
            }
            (None, _) => format!(
                "unknown: the cell is past the proof budget; to prove it, solve ({},{}) with the \
                 method certify",
                self.n, self.m
            ),
        }
    }

    pub(crate) fn brief(&self) -> String {
        let place = self.line.map(|line| format!("line {line}: ")).unwrap_or_default();
        let kind = if self.threshold { "threshold" } else { "not threshold" };
        format!(
            "{place}{}, n = {}, m = {}, rho = {}, {kind}, maximiser: {}",
            self.notation,
            self.n,
            self.m,
            self.rho_text,
            self.verdict()
        )
    }

    fn full(&self) -> String {
        let place = self.line.map(|line| format!("line {line}, ")).unwrap_or_default();
        let threshold =
            self.witness.as_ref().map_or("yes".into(), |Witness { subgraph, vertices, names }| {
                let vertices = names
                    .as_ref()
                    .map_or(joined(vertices, ", "), |names| one_line(&names.join(", ")));
                format!("no: vertices {vertices} induce {subgraph}")
            });
        let of_matrix = if self.index_of.is_adjacency() {
            String::new()
        } else {
            format!(", of {}", self.index_of.in_words())
        };
        let facts = [
            ("rho", format!("{}{of_matrix}", self.rho_text)),
            ("connected", if self.connected { "yes" } else { "no" }.into()),
            ("threshold", threshold),
            ("maximiser", self.verdict()),
        ];
        let notations =
            self.notations.iter().map(|(name, text)| match text.as_str().unwrap_or_default() {
                text if text.len() > MAX_PRINTED_LENGTH => {
                    (name.as_str(), format!("({} characters; the JSON has them)", text.len()))
                }
                text => (name.as_str(), text.into()),
            });
        let lines = self
            .phrase
            .iter()
            .map(|phrase| ("name", phrase.clone()))
            .chain(facts)
            .chain(notations)
            .map(|(label, text)| format!("  {label:<11} {text}"));
        format!(
            "{place}read as {}: n = {}, m = {}\n{}",
            self.notation,
            self.n,
            self.m,
            joined(lines, "\n")
        )
    }
}
