//! Looking up what a table holds for a cell or an order, with its provenance.

use std::path::PathBuf;

use serde::{Serialize, Serializer};

use super::extremal::overview::Tables;
use super::hunts::Overview;
use crate::error::Result;
use crate::graph::family::Crossover;
use crate::graph::{Cell, MAX_TABLE_ORDER, Matrix, ThresholdGraph};
use crate::solve::{Grounds, Status};
use crate::store::Database;
use crate::store::Kind;
use crate::store::Run;
use crate::store::cells::Source;
use crate::store::phases::PhaseTable;
use crate::store::{Entry, Filter, Table};

pub struct Show {
    pub db: PathBuf,
}

/// An entry, with what it rests on and the run that stored it.
pub struct Sourced {
    pub entry: Entry,
    pub grounds: Grounds,
    pub run_id: i64,
}

pub struct ShownCell {
    pub best: Sourced,
    pub provenance: Provenance,
}

#[derive(Serialize)]
pub struct Provenance {
    pub run: Run,
    /// Where V takes over from D, if the excess of the cell is settled.
    pub crossover: Option<Crossover>,
    /// The other results on record for the cell.
    pub history: Vec<Sourced>,
}

/// A database, as `show` reads it.
pub enum Shown {
    /// Its cells are read one at a time.
    Cells,
    Hunts(Overview),
    Extrema(Tables),
}

impl Show {
    pub fn open(&self) -> Result<Shown> {
        Ok(match Kind::to_open(&self.db) {
            Kind::Maximisers | Kind::Phases => Shown::Cells,
            Kind::Hunts => Shown::Hunts(Overview::of(&self.db)?),
            Kind::Extrema => Shown::Extrema(Tables::of(&self.db)?),
        })
    }

    pub fn cell(&self, cell: Cell) -> Result<Option<ShownCell>> {
        let table = Table::open(&self.db)?;
        let Some(entry) = table.get(cell)? else { return Ok(None) };

        let mut history = Vec::new();
        for other in table.select(Filter::of(cell)).chain(table.history(Filter::of(cell))) {
            let other = other?;
            if other.evidence != entry.evidence {
                history.push(Sourced::of(&table, other)?);
            }
        }

        let best = Sourced::of(&table, entry)?;
        let settled = table.settled(cell.excess()..=cell.excess())?;
        let crossover = settled.first().map(|settled| settled.crossover);
        let provenance = Provenance { run: table.file().run(best.run_id)?, crossover, history };
        Ok(Some(ShownCell { best, provenance }))
    }

    /// The run that stored a cell of a table for a range of α.
    pub fn run_of_phases(&self, cell: Cell) -> Result<Option<Run>> {
        let table = PhaseTable::read(&self.db)?;
        let id = table.get(cell)?.and_then(|(_, rows)| rows.proof).map(|(_, run)| run);
        Ok(table.runs()?.into_iter().find(|run| Some(run.id) == id))
    }

    /// The cells of one order, by size. A settled excess answers where no proof is stored.
    pub fn order(&self, n: u32) -> Result<Vec<Sourced>> {
        let table = Table::open(&self.db)?;
        table.known(n, 0..=u64::MAX)?.map(|entry| Sourced::of(&table, entry?)).collect()
    }
}

impl Provenance {
    /// The winners for every order, if the excess of the cell is settled.
    pub fn all_orders(&self) -> Option<String> {
        let Crossover { e, first_v_order, tie_order } = self.crossover?;
        Some(match (first_v_order, tie_order) {
            (None, _) => format!("at excess {e}, D wins for every n"),
            (Some(first), None) => {
                format!("at excess {e}, D wins for n < {first} and V from there on")
            }
            (Some(first), Some(tie)) => format!(
                "at excess {e}, D wins for n < {tie}, they tie at {tie}, and V wins from {first} \
                 on"
            ),
        })
    }
}

impl Sourced {
    fn of(table: &Table, entry: Entry) -> Result<Self> {
        let Source { run, grounds, .. } = table.source(entry.evidence)?;
        Ok(Self { entry, grounds, run_id: run })
    }
}

#[derive(Serialize)]
struct EntryKeys<'a> {
    n: u32,
    m: u64,
    index_of: Matrix,
    status: Status,
    rho: f64,
    maximisers: Vec<GraphKeys<'a>>,
    method: &'a str,
    run_id: i64,
}

#[derive(Serialize)]
struct GraphKeys<'a> {
    blocks: &'a [u32],
    sequence: Option<String>,
}

impl<'a> GraphKeys<'a> {
    fn of(graph: &'a ThresholdGraph) -> Self {
        let sequence = (graph.cell().n() <= MAX_TABLE_ORDER).then(|| graph.sequence());
        Self { blocks: graph.blocks(), sequence }
    }
}

impl Serialize for Sourced {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { entry, grounds, run_id } = self;
        let keys = EntryKeys {
            n: entry.cell().n(),
            m: entry.cell().m(),
            index_of: entry.matrix,
            status: entry.status,
            rho: entry.rho,
            maximisers: entry.graphs.iter().map(GraphKeys::of).collect(),
            method: &grounds.method,
            run_id: *run_id,
        };
        keys.serialize(serializer)
    }
}
