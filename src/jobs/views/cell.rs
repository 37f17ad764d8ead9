//! One cell for one matrix: its maximisers, and the graphs that come next.

use serde::{Deserialize, Serialize};

use super::column::{FAMILIES, family_of};
use super::{Explorer, command};
use crate::control::Control;
use crate::error::{Result, bail};
use crate::formats::notation::snippet::Snippet;
use crate::graph::{Cell, Graphs, Matrix, ThresholdGraph};
use crate::jobs::phases::answers::Answers;
use crate::jobs::show::{Show, ShownCell};
use crate::jobs::solve::Solve;
use crate::report::parts;
use crate::solve::{Grounds, Status};
use crate::spectral::{Polynomial, Rated, exact, shown};
use crate::store::Run;
use crate::text::named_value;

const RANKED: usize = 6;
/// A longer text is of no use on a clipboard.
const MAX_COPIED_ORDER: u32 = 5000;

#[derive(Deserialize)]
pub struct CellQuery {
    pub n: u64,
    pub m: u64,
    pub alpha: Option<String>,
    /// Whether to solve it if it is not stored.
    #[serde(default)]
    pub solve: bool,
}

#[derive(Serialize)]
pub struct CellView {
    e: u64,
    matrix: String,
    /// Nothing if the cell is not stored, and was not to be solved.
    answer: Option<AnswerView>,
    command: String,
}

#[derive(Serialize)]
struct AnswerView {
    status: Status,
    rho: String,
    maximisers: Vec<GraphView>,
    why: String,
    /// The winners of its excess for every order, if that is settled.
    all_orders: Option<String>,
    /// Nothing if it has just been solved, or the table is in memory.
    run: Option<Run>,
}

#[derive(Serialize)]
struct GraphView {
    name: String,
    blocks: String,
    polynomial: String,
    /// SVG.
    drawing: String,
    staircase: String,
}

#[derive(Serialize)]
pub struct Ranking {
    status: Status,
    graphs: Vec<Ranked>,
    command: String,
}

#[derive(Serialize)]
struct Ranked {
    rank: usize,
    name: String,
    rho: String,
    /// How far its index lies below the largest.
    gap: String,
}

#[derive(Deserialize)]
pub struct SnippetQuery {
    blocks: String,
    format: String,
}

/// An answer, from wherever it came.
struct Found {
    graphs: Graphs,
    status: Status,
    grounds: Grounds,
    all_orders: Option<String>,
    run: Option<Run>,
}

impl Explorer {
    pub fn cell(&self, query: &CellQuery, control: &Control) -> Result<CellView> {
        let (cell, matrix) = (Cell::new(query.n, query.m)?, self.matrix(query.alpha.as_deref())?);
        let words = |verb: &str| {
            [verb.into(), query.n.to_string(), query.m.to_string(), "--polynomial".into()]
        };
        let mut found = self.stored(cell, matrix)?;
        let command = match &found {
            Some(_) if self.memory.is_none() => {
                self.command_on_table(&words("show"), matrix.into())
            }
            _ => command(&words("solve"), matrix.into()),
        };
        if found.is_none() && query.solve {
            let solution = Solve { matrix, ..Solve::new(cell) }.run(control)?;
            let (status, grounds) = (solution.status(), solution.evidence().grounds());
            found = Some(Found {
                graphs: solution.maximisers().into(),
                status,
                grounds,
                all_orders: None,
                run: None,
            });
        }

        let answer = |Found { graphs, status, grounds, all_orders, run }: Found| AnswerView {
            status,
            rho: shown::rho(&graphs[0], matrix),
            maximisers: graphs.iter().map(|graph| GraphView::of(graph, matrix)).collect(),
            why: grounds.why(cell, status),
            all_orders,
            run: run.filter(|_| self.memory.is_none()),
        };
        Ok(CellView {
            e: cell.excess(),
            matrix: matrix.in_words(),
            answer: found.map(answer),
            command,
        })
    }

    fn stored(&self, cell: Cell, matrix: Matrix) -> Result<Option<Found>> {
        let show = Show { db: self.db.clone() };
        match &self.atlas {
            None => Ok(None),
            Some(atlas) if atlas.is_for_a_range => {
                let answers = Answers::open(&self.db, Some(matrix.into()), false)?;
                let Some(phases) = answers.get(cell.n().into(), cell.m())? else { return Ok(None) };
                Ok(Some(Found {
                    graphs: phases.maximisers(matrix).into(),
                    status: phases.status,
                    grounds: Grounds::of_phases(),
                    all_orders: None,
                    run: show.run_of_phases(cell)?,
                }))
            }
            Some(_) => Ok(show.cell(cell)?.map(|ShownCell { best, provenance }| Found {
                graphs: best.entry.graphs,
                status: best.entry.status,
                grounds: best.grounds,
                all_orders: provenance.all_orders(),
                run: Some(provenance.run),
            })),
        }
    }

    /// The best threshold graphs of a cell. They are not stored, so they are found anew.
    pub fn ranking(&self, query: &CellQuery, control: &Control) -> Result<Ranking> {
        let (cell, matrix) = (Cell::new(query.n, query.m)?, self.matrix(query.alpha.as_deref())?);
        let solution = Solve { matrix, top: RANKED, ..Solve::new(cell) }.run(control)?;
        let ranked = solution.ranks();
        let row = |(rank, rated): &(usize, Rated)| Ranked {
            rank: *rank,
            name: shown::named(&rated.graph, matrix),
            rho: shown::rho(&rated.graph, matrix),
            gap: exact::gap(&ranked[0].1, rated),
        };
        let words = [
            "solve".into(),
            query.n.to_string(),
            query.m.to_string(),
            "--top".into(),
            RANKED.to_string(),
        ];
        Ok(Ranking {
            status: solution.status(),
            graphs: ranked.iter().map(row).collect(),
            command: command(&words, matrix.into()),
        })
    }

    /// A threshold graph for other software.
    pub fn snippet(&self, query: &SnippetQuery) -> Result<String> {
        let Some(graph) = ThresholdGraph::from_stored(&query.blocks) else {
            bail!(Invalid, "these are not the blocks of a connected threshold graph");
        };
        let cell = graph.cell();
        if cell.n() > MAX_COPIED_ORDER {
            bail!(Limit, "the page copies graphs of up to {MAX_COPIED_ORDER} vertices");
        }
        let remark = format!("{graph}, with n = {} and m = {}", cell.n(), cell.m());
        named_value::<Snippet>("format", &query.format)?.write(&graph, "G", &remark)
    }
}

impl GraphView {
    fn of(graph: &ThresholdGraph, matrix: Matrix) -> Self {
        Self {
            name: shown::named(graph, matrix),
            blocks: crate::text::joined(graph.blocks(), ","),
            polynomial: Polynomial::of(graph, matrix).to_string(),
            drawing: parts::threshold_graph(graph),
            staircase: parts::staircase(graph, FAMILIES[family_of(graph, matrix)]),
        }
    }
}
