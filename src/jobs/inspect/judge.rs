//! Measures a graph against the best of its cell.

use std::collections::HashMap;

use serde_json::{Map, Value};

use super::facts::{Best, Facts};
use crate::control::Cancel;
use crate::error::Result;
use crate::formats::notation::{Notation, Parsed};
use crate::formats::{SimpleGraph, name_of};
use crate::formula::eval::point::Point;
use crate::formula::eval::subject::Subject;
use crate::formula::syntax::tree::Number;
use crate::graph::Graph;
use crate::graph::{Cell, GraphRef, Graphs, Matrix, ThresholdGraph};
use crate::solve::Status;
use crate::solve::plan::{self, Method, Plan};
use crate::spectral::{Decimal, Interval, Rated, roots, sparse};
use crate::text::value_name;

/// Notations that list edges are given up to this order.
const MAX_LISTED_ORDER: u32 = 500;
const MAX_REMEMBERED: usize = 100_000;
/// The decimals of the index.
const PLACES: i32 = 10;

/// Remembers the cells that it has solved.
pub struct Judge<'a> {
    matrix: Matrix,
    with_notations: bool,
    cancel: &'a Cancel,
    solved: HashMap<Cell, Best>,
}

impl<'a> Judge<'a> {
    pub fn new(matrix: Matrix, with_notations: bool, cancel: &'a Cancel) -> Self {
        Self { matrix, with_notations, cancel, solved: HashMap::new() }
    }

    pub fn facts(
        &mut self,
        parsed: &Parsed,
        notation: String,
        notes: Vec<String>,
    ) -> Result<Facts> {
        let (n, m, connected, (rho, bounds)) = match parsed {
            Parsed::Threshold(sequence) => {
                let rated = Rated::new(sequence.component.clone(), self.matrix);
                (
                    sequence.order(),
                    rated.graph.cell().m(),
                    sequence.isolated == 0,
                    (rated.graph.index(self.matrix), rated.bounds()),
                )
            }
            Parsed::Other(graph, _) => (
                graph.order() as u32,
                graph.size(),
                graph.is_connected(),
                sparse::index(graph, self.matrix),
            ),
        };
        let (graph, witness) = match parsed {
            Parsed::Threshold(sequence) => (connected.then_some(&sequence.component), None),
            Parsed::Other(_, witness) => (None, Some(witness.clone())),
        };

        let best = connected.then(|| self.best(Cell::new(n.into(), m)?)).transpose()?;
        let maximiser = best
            .as_ref()
            .zip(graph)
            .map_or(Some(false), |(best, graph)| self.is_among(graph, best));
        let gap = best
            .as_ref()
            .map(|best| if maximiser == Some(true) { 0.0 } else { (best.rho - rho).max(0.0) });
        let name = match parsed {
            Parsed::Threshold(sequence) if connected => {
                SimpleGraph::from(sequence.component.clone()).expression()
            }
            Parsed::Threshold(sequence) => {
                Graph::of(sequence).ok().and_then(|graph| name_of(&graph))
            }
            Parsed::Other(graph, _) => name_of(graph),
        };
        Ok(Facts {
            name: name.as_ref().map(ToString::to_string),
            phrase: name.filter(|_| self.with_notations).map(|name| name.with_phrase()),
            line: None,
            notation,
            n,
            m,
            index_of: self.matrix,
            rho: Some(rho),
            rho_between: [bounds.lo, bounds.hi],
            rho_text: self.index_text(parsed, bounds),
            connected,
            threshold: witness.is_none(),
            blocks: graph.map(|graph| graph.blocks().into()),
            witness,
            maximiser,
            best,
            gap,
            notes,
            notations: if self.with_notations { notations(parsed, n) } else { Map::new() },
        })
    }

    /// Exact arithmetic is asked only where the enclosure leaves a digit open.
    fn index_text(&self, parsed: &Parsed, bounds: Interval) -> String {
        if let Some(decimal) =
            Decimal::within(bounds, PLACES).filter(|decimal| decimal.places == PLACES)
        {
            return decimal.to_string();
        }
        let graph = match parsed {
            Parsed::Threshold(sequence) => GraphRef::Threshold(&sequence.component),
            Parsed::Other(graph, _) if graph.order() <= roots::MAX_ORDER => {
                GraphRef::General(graph)
            }
            Parsed::Other(..) => return Decimal::text_of(bounds, PLACES),
        };
        let exact = Point::of(&Subject::new(graph, self.matrix, None), &[0; 4])
            .decimal(&Number::Index, PLACES);
        exact.map_or_else(|_| Decimal::text_of(bounds, PLACES), |decimal| decimal.to_string())
    }

    fn best(&mut self, cell: Cell) -> Result<Best> {
        if let Some(best) = self.solved.get(&cell) {
            return Ok(best.clone());
        }
        let status = Plan { matrix: self.matrix, ..Plan::new(Method::Auto) }.status_for(cell);
        let graphs: Graphs = match status {
            Status::Proved => plan::prove(cell, self.matrix, 1, self.cancel)?.maximisers().into(),
            Status::Candidate => Graphs::from_buf([plan::guess(cell, self.matrix).graph]),
        };
        let best = Best {
            status,
            rho: graphs[0].index(self.matrix),
            blocks: graphs[0].blocks().into(),
            graphs,
        };
        if self.solved.len() >= MAX_REMEMBERED {
            self.solved.clear();
        }
        Ok(self.solved.entry(cell).or_insert(best).clone())
    }

    /// Whether the graph is a maximiser. Without a proof, that can only be denied.
    fn is_among(&self, graph: &ThresholdGraph, best: &Best) -> Option<bool> {
        let rated = |graph: &ThresholdGraph| Rated::new(graph.clone(), self.matrix);
        match best.status {
            Status::Proved => Some(best.graphs.contains(graph)),
            Status::Candidate => {
                rated(graph).compare(&rated(&best.graphs[0])).is_lt().then_some(false)
            }
        }
    }
}

fn notations(parsed: &Parsed, n: u32) -> Map<String, Value> {
    let write = |notation: Notation| match parsed {
        _ if n > MAX_LISTED_ORDER && notation.lists_edges() => None,
        Parsed::Threshold(sequence) => notation.write(sequence),
        Parsed::Other(graph, _) => notation.write_graph(graph),
    };
    let written = <Notation as strum::VariantArray>::VARIANTS.iter().copied();
    let written = written.filter(|notation| {
        !matches!(notation, Notation::Pairs | Notation::CountedEdges | Notation::AdjacencyLists)
    });
    written.filter_map(|notation| Some((value_name(notation), write(notation)?.into()))).collect()
}
