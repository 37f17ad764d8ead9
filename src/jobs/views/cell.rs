//! One cell for one matrix: its maximisers, and the graphs that come next.

use serde::{Deserialize, Serialize};

use super::column::{FAMILIES, family_of, name_of};
use super::commands::command;
use super::{At, Explorer};
use crate::control::Control;
use crate::error::Result;
use crate::graph::{Cell, Graphs, Matrix, ThresholdGraph};
use crate::jobs::phases::answers::Answers;
use crate::jobs::show::{Show, ShownCell};
use crate::jobs::solve::Solve;
use crate::mine::{familiar_in_words, familiar_name};
use crate::report::parts;
use crate::solve::{Grounds, Status};
use crate::spectral::alpha::Alpha;
use crate::spectral::{Polynomial, Rated, digits, shown};
use crate::store::Run;
use crate::text::joined;

const RANKED: usize = 6;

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
    /// Nothing for an α that is no matrix. Nor has a graph a polynomial then.
    rho: Option<String>,
    maximisers: Vec<GraphView>,
    why: String,
    /// The winners of its excess for every order, if that is settled.
    all_orders: Option<String>,
    /// Whether it is in the table, and has not just been solved.
    is_stored: bool,
    /// Nothing if it has just been solved, or the table is in memory.
    run: Option<Run>,
}

#[derive(Serialize)]
struct GraphView {
    name: String,
    blocks: String,
    /// What its family is like.
    family: &'static str,
    polynomial: Option<String>,
    /// SVG.
    drawing: String,
    staircase: String,
}

#[derive(Serialize)]
pub struct Ranking {
    /// They are proved. There are none if a proof is past the budget.
    graphs: Vec<Ranked>,
    command: String,
}

#[derive(Serialize)]
struct Ranked {
    rank: usize,
    name: String,
    blocks: String,
    rho: String,
    /// How far its index lies below the largest.
    gap: String,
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
        let cell = Cell::new(query.n, query.m)?;
        let matrix = match self.at(query.alpha.as_deref())? {
            At::Matrix(matrix) => matrix,
            At::Fine(text, alpha) => return self.cell_by_phases(query, (&text, &alpha), control),
        };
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
        let is_stored = found.is_some();
        if !is_stored && query.solve {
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
            rho: Some(shown::rho(&graphs[0], matrix)),
            maximisers: graphs.iter().map(|graph| GraphView::of(graph, matrix)).collect(),
            why: grounds.why(cell, status),
            all_orders,
            is_stored,
            run: run.filter(|_| self.memory.is_none()),
        };
        Ok(CellView {
            e: cell.excess(),
            matrix: matrix.in_words(),
            answer: found.map(answer),
            command,
        })
    }

    /// A decimal that is how the cell prints one of its breakpoints stands for that breakpoint.
    fn cell_by_phases(
        &self,
        query: &CellQuery,
        (text, alpha): (&str, &Alpha),
        control: &Control,
    ) -> Result<CellView> {
        let cell = Cell::new(query.n, query.m)?;
        let (phases, is_stored, command) = self.phases_of(query, control)?;
        let marks = phases.iter().flat_map(|phases| &phases.marks);
        let breakpoint = marks.map(|mark| &mark.at).find(|at| at.to_string() == text);
        let run = if is_stored && self.memory.is_none() {
            Show { db: self.db.clone() }.run_of_phases(cell)?
        } else {
            None
        };
        let answer = phases.as_ref().map(|phases| {
            let view = |graph: &ThresholdGraph| GraphView {
                polynomial: None,
                ..GraphView::of(graph, phases.naming())
            };
            AnswerView {
                status: phases.status,
                rho: None,
                maximisers: phases.at(breakpoint.unwrap_or(alpha)).iter().map(view).collect(),
                why: Grounds::of_phases().why(cell, phases.status),
                all_orders: None,
                is_stored,
                run,
            }
        });
        let matrix = match breakpoint {
            Some(_) => format!("A_alpha at the breakpoint that rounds to alpha = {text}"),
            None => format!("A_alpha with alpha = {text}"),
        };
        Ok(CellView { e: cell.excess(), matrix, answer, command })
    }

    fn stored(&self, cell: Cell, matrix: Matrix) -> Result<Option<Found>> {
        let show = Show { db: self.db.clone() };
        match self.atlas().ok() {
            None => Ok(None),
            Some(_) if self.alphas.one().is_some_and(|own| own != matrix) => Ok(None),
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
        let job = Solve { matrix, top: RANKED, ..Solve::new(cell) };
        let is_provable = job.plan().status_for(cell) == Status::Proved;
        let solution = is_provable.then(|| job.run(control)).transpose()?;
        let ranked = Vec::from_iter(solution.iter().flat_map(|solution| solution.ranks()));
        let row = |(rank, rated): &(usize, Rated)| Ranked {
            rank: *rank,
            name: name_of(&rated.graph, matrix),
            blocks: joined(rated.graph.blocks(), ","),
            rho: shown::rho(&rated.graph, matrix),
            gap: digits::gap(&ranked[0].1, rated),
        };
        let words = [
            "solve".into(),
            query.n.to_string(),
            query.m.to_string(),
            "--top".into(),
            RANKED.to_string(),
        ];
        Ok(Ranking {
            graphs: ranked.iter().map(row).collect(),
            command: command(&words, matrix.into()),
        })
    }
}

impl GraphView {
    fn of(graph: &ThresholdGraph, matrix: Matrix) -> Self {
        Self {
            name: name_of(graph, matrix),
            blocks: joined(graph.blocks(), ","),
            family: familiar_in_words(familiar_name(graph, matrix).unwrap_or_default()),
            polynomial: Some(Polynomial::of(graph, matrix).to_string()),
            drawing: parts::threshold_graph(graph),
            staircase: parts::staircase(graph, FAMILIES[family_of(graph, matrix)]),
        }
    }
}
