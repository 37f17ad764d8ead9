//! Repeated heuristic runs against the proved optimum.

use rayon::prelude::*;
use serde::Serialize;

use crate::control::{Cancel, Control};
use crate::error::{Result, bail};
use crate::graph::{Cell, Matrix, family};
use crate::search::Heuristic;
use crate::solve::heuristics::{self, Aim, Outcome, Settings};
use crate::solve::{Solution, plan};

/// The instances of arXiv:2406.19209.
const PAPER_CELLS: [(u64, u64); 13] = [
    (8, 12),
    (8, 15),
    (8, 19),
    (8, 21),
    (8, 23),
    (30, 100),
    (30, 220),
    (30, 300),
    (30, 400),
    (50, 100),
    (50, 300),
    (50, 500),
    (50, 1000),
];
const MAX_ORDER: u32 = 1000;

/// With neither cells nor an order, the cells are those of the paper.
pub struct Experiment {
    pub cells: Vec<Cell>,
    /// Every cell of this order is run too.
    pub order: Option<u64>,
    pub matrix: Matrix,
    pub heuristics: Vec<Heuristic>,
    pub settings: Settings,
}

#[derive(Serialize)]
pub struct Row {
    pub n: u32,
    pub m: u64,
    index_of: Matrix,
    pub method: Heuristic,
    pub runs: u32,
    /// Runs that ended on a true maximiser.
    pub hits: u64,
    pub best: f64,
    pub mean: f64,
    /// The mean index of the initial solutions.
    pub initial: f64,
    pub optimum: f64,
    pub family: &'static str,
    /// Summed over the runs.
    evaluations: u64,
}

impl Experiment {
    /// The rows by heuristic, and then by cell.
    pub fn run(&self, control: &Control) -> Result<Vec<Row>> {
        let cells = self.all_cells()?;
        control.observer.begin("cells", Some(cells.len() as u64));
        let measure = |&cell: &Cell| {
            let proved = plan::prove(cell, self.matrix, 1, &control.cancel)?;
            let rows =
                self.heuristics.iter().map(|&method| self.row(&proved, method, &control.cancel));
            let rows = rows.collect::<Result<Vec<Row>>>()?;
            control.tick(1).map(|()| rows)
        };
        let by_cell: Vec<Vec<Row>> = control.run(|| cells.par_iter().map(measure).collect())?;

        let mut rows: Vec<Row> = by_cell.into_iter().flatten().collect();
        rows.sort_by_key(|row| row.method as u8);
        Ok(rows)
    }

    fn all_cells(&self) -> Result<Vec<Cell>> {
        let mut cells = self.cells.clone();
        match self.order.map(Cell::checked_order).transpose()? {
            Some(n @ ..=MAX_ORDER) => cells.extend(Cell::of_order(n)),
            Some(n) => bail!(
                Limit,
                "option `order = {n}` is past the limit of {MAX_ORDER}; option `cell` takes \
                 larger cells"
            ),
            None if cells.is_empty() => {
                return PAPER_CELLS.iter().map(|&(n, m)| Cell::new(n, m)).collect();
            }
            None => {}
        }
        cells.iter().try_for_each(|cell| heuristics::check_order(cell.n()))?;
        Ok(cells)
    }

    fn row(&self, proved: &Solution, method: Heuristic, cancel: &Cancel) -> Result<Row> {
        let cell = proved.cell();
        let outcomes =
            heuristics::runs(cell, Aim::index(self.matrix), method, &self.settings, cancel)?;
        let mean = |value: fn(&Outcome) -> f64| {
            outcomes.iter().map(value).sum::<f64>() / outcomes.len() as f64
        };
        let graphs = || outcomes.iter().map(|outcome| &outcome.best.graph);
        let best = graphs().map(|graph| graph.index(self.matrix)).fold(0.0, f64::max);
        let family = match proved.maximisers() {
            [only] => family::label(only, self.matrix).unwrap_or("other"),
            _ => "tie",
        };
        Ok(Row {
            n: cell.n(),
            m: cell.m(),
            index_of: self.matrix,
            method,
            runs: self.settings.runs,
            hits: graphs().filter(|graph| proved.maximisers().contains(graph)).count() as u64,
            best,
            mean: mean(|outcome| outcome.best.rho).min(best),
            initial: mean(|outcome| outcome.initial),
            optimum: proved.rho(),
            family,
            evaluations: outcomes.iter().map(|outcome| outcome.evaluations).sum(),
        })
    }
}
