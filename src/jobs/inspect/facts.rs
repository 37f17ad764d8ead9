//! What there is to say about one graph.

use std::collections::HashMap;

use clap::ValueEnum;
use serde::Serialize;
use serde_json::{Map, Value};

use crate::error::Result;
use crate::graph::Matrix;
use crate::graph::notation::{Notation, Parsed};
use crate::graph::{Cell, Graphs, ThresholdGraph, Witness};
use crate::solve::Status;
use crate::solve::plan::{self, Method, Plan};
use crate::spectral::shown::named;
use crate::spectral::{Rated, dense};
use crate::text::joined;
use crate::text::value_name;

/// Notations that list edges are given up to this order.
const MAX_LISTED_ORDER: u32 = 500;
/// Longer notations are left out of the text, but not of the JSON.
const MAX_PRINTED_LENGTH: usize = 400;

#[derive(Serialize)]
pub struct Facts {
    pub line: Option<u64>,
    pub notation: String,
    pub n: u32,
    pub m: u64,
    /// Nothing if the graph is too large for a dense eigensolve and needs one.
    pub rho: Option<f64>,
    pub connected: bool,
    pub threshold: bool,
    /// Of a connected threshold graph.
    pub blocks: Option<Vec<u32>>,
    pub witness: Option<Witness>,
    /// Nothing if that would take a proof past the default budget.
    pub maximiser: Option<bool>,
    pub best: Option<Best>,
    pub gap: Option<f64>,
    pub notations: Map<String, Value>,
}

/// The best that is known in the graph's cell.
#[derive(Clone, Serialize)]
pub struct Best {
    status: Status,
    rho: f64,
    blocks: Vec<u32>,
    #[serde(skip)]
    graphs: Graphs,
}

/// Remembers the cells that it has solved.
#[derive(Default)]
pub struct Judge(HashMap<Cell, Best>);

impl Judge {
    pub fn facts(
        &mut self,
        parsed: &Parsed,
        notation: Notation,
        with_notations: bool,
    ) -> Result<Facts> {
        let (n, m, rho, connected, graph, witness) = match parsed {
            Parsed::Threshold(sequence) => {
                let (component, connected) = (&sequence.component, sequence.isolated == 0);
                (
                    sequence.order(),
                    component.cell().m(),
                    Some(component.spectral_radius()),
                    connected,
                    connected.then_some(component),
                    None,
                )
            }
            Parsed::Other(graph, witness) => {
                let rho =
                    dense::spectrum(graph, Matrix::ADJACENCY).ok().map(|spectrum| spectrum[0]);
                (
                    graph.order() as u32,
                    graph.size(),
                    rho,
                    graph.is_connected(),
                    None,
                    Some(witness.clone()),
                )
            }
        };
        let best = connected.then(|| self.best(Cell::new(n.into(), m)?)).transpose()?;
        let maximiser =
            best.as_ref().zip(graph).map_or(Some(false), |(best, graph)| best.includes(graph));
        let gap = best.as_ref().zip(rho).map(|(best, rho)| {
            if maximiser == Some(true) { 0.0 } else { (best.rho - rho).max(0.0) }
        });
        let write = |notation: Notation| match parsed {
            _ if n > MAX_LISTED_ORDER && notation.lists_edges() => None,
            Parsed::Threshold(sequence) => notation.write(sequence),
            Parsed::Other(graph, _) => notation.write_graph(graph),
        };
        let all = Notation::value_variants().iter().filter(|_| with_notations);
        let notations = all
            .filter_map(|&notation| Some((value_name(notation), write(notation)?.into())))
            .collect();
        let (threshold, blocks) = (witness.is_none(), graph.map(|graph| graph.blocks().into()));
        Ok(Facts {
            line: None,
            notation: value_name(notation),
            n,
            m,
            rho,
            connected,
            threshold,
            blocks,
            witness,
            maximiser,
            best,
            gap,
            notations,
        })
    }

    fn best(&mut self, cell: Cell) -> Result<Best> {
        if let Some(best) = self.0.get(&cell) {
            return Ok(best.clone());
        }
        let status = Plan::new(Method::Auto).status_for(cell);
        let graphs: Graphs = match status {
            Status::Proved => {
                plan::prove(cell, Matrix::ADJACENCY, 1, &Default::default())?.maximisers().into()
            }
            Status::Candidate => Graphs::from_buf([crate::solve::certify::guess(cell).graph]),
        };
        let best = Best {
            status,
            rho: graphs[0].spectral_radius(),
            blocks: graphs[0].blocks().into(),
            graphs,
        };
        if self.0.len() >= 100_000 {
            self.0.clear();
        }
        Ok(self.0.entry(cell).or_insert(best).clone())
    }
}

impl Best {
    /// Whether the graph is a maximiser. Without a proof, that can only be denied.
    fn includes(&self, graph: &ThresholdGraph) -> Option<bool> {
        match self.status {
            Status::Proved => Some(self.graphs.contains(graph)),
            Status::Candidate => Rated::adjacency(graph.clone())
                .compare(&Rated::adjacency(self.graphs[0].clone()))
                .is_lt()
                .then_some(false),
        }
    }
}

impl Facts {
    fn rho_text(&self) -> String {
        self.rho.map_or(format!("not computed above {} vertices", dense::MAX_ORDER), |rho| {
            format!("{rho:.10}")
        })
    }

    fn verdict(&self) -> String {
        let Some(best) = &self.best else { return "no: it is not connected".into() };
        let graphs =
            joined(best.graphs.iter().map(|graph| named(graph, Matrix::ADJACENCY)), " and ");
        let gap = |gap: f64| if gap < 1e-6 { format!("{gap:.1e}") } else { format!("{gap:.10}") };
        let behind = self.gap.map_or("behind".into(), |by| format!("{} behind", gap(by)));
        match (self.maximiser, best.status) {
            (Some(true), _) if best.graphs.len() > 1 => format!("yes, proved; {graphs} tie"),
            (Some(true), _) => "yes, proved".into(),
            (Some(false), Status::Proved) => {
                format!("no: {behind} the proved maximum {:.10} of {graphs}", best.rho)
            }
            (Some(false), Status::Candidate) => {
                format!("no: {behind} {graphs}, itself a candidate")
            }
            (None, _) => format!(
                "unknown: the cell is past the proof budget; try `perron solve {} {} --method certify`",
                self.n, self.m
            ),
        }
    }

    pub fn brief(&self) -> String {
        let place = self.line.map(|line| format!("line {line}: ")).unwrap_or_default();
        let kind = if self.threshold { "threshold" } else { "not threshold" };
        format!(
            "{place}{}, n = {}, m = {}, rho = {}, {kind}, maximiser: {}",
            self.notation,
            self.n,
            self.m,
            self.rho_text(),
            self.verdict()
        )
    }

    pub fn full(&self) -> String {
        let place = self.line.map(|line| format!("line {line}, ")).unwrap_or_default();
        let threshold =
            self.witness.as_ref().map_or("yes".into(), |Witness { subgraph, vertices }| {
                format!("no: vertices {} induce {subgraph}", joined(vertices, ", "))
            });
        let facts = [
            ("rho", self.rho_text()),
            ("connected", if self.connected { "yes" } else { "no" }.into()),
            ("threshold", threshold),
            ("maximiser", self.verdict()),
        ];
        let notations =
            self.notations.iter().map(|(name, text)| match text.as_str().unwrap_or_default() {
                text if text.len() > MAX_PRINTED_LENGTH => {
                    (name.as_str(), format!("({} characters; see --json)", text.len()))
                }
                text => (name.as_str(), text.into()),
            });
        let lines =
            facts.into_iter().chain(notations).map(|(label, text)| format!("  {label:<11} {text}"));
        format!(
            "{place}read as {}: n = {}, m = {}\n{}",
            self.notation,
            self.n,
            self.m,
            joined(lines, "\n")
        )
    }
}
