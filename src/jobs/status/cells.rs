//! What a table covers, the runs that filled it, and the record of the heuristics.

use std::collections::BTreeMap;
use std::fmt;
use std::path::{Path, PathBuf};

use serde::Serialize;

use crate::error::Result;
use crate::graph::Matrix;
use crate::solve;
use crate::store::Database;
use crate::store::Run;
use crate::store::Table;
use crate::store::cells::census::{Accuracy, Census, Stretch};
use crate::store::cells::coverage::Gap;
use crate::store::cells::tally::Tally;
use crate::text::{self, counted, grouped, percent, spans};

/// It prints as the command does, and serialises to its JSON.
#[derive(Serialize)]
pub struct Holdings {
    index_of: Matrix,
    #[serde(flatten)]
    cells: Tally,
    /// The cells that a run was asked for, and that are not there.
    missing: u64,
    orders: Vec<Stretch>,
    methods: BTreeMap<String, u64>,
    settled_excesses: usize,
    heuristics: BTreeMap<String, Accuracy>,
    runs: Vec<RunHoldings>,
    #[serde(skip)]
    db: PathBuf,
    #[serde(skip)]
    census: Census,
    #[serde(skip)]
    settled: Vec<u64>,
    #[serde(skip)]
    gaps: Vec<Gap>,
}

#[derive(Serialize)]
struct RunHoldings {
    #[serde(flatten)]
    run: Run,
    cells: Tally,
}

impl Holdings {
    pub fn of(db: &Path) -> Result<Self> {
        let table = Table::open(db)?;
        let (census, runs) = (table.census()?, table.runs()?);
        let settled: Vec<u64> =
            table.settled(0..=u64::MAX)?.iter().map(|settled| settled.crossover.e).collect();

        let mut promises = table.promises(runs.iter())?;
        promises.iter_mut().for_each(|promise| promise.least = solve::Status::Candidate);
        let gaps = table.gaps(&promises)?;

        let with_cells = |run: Run| {
            let cells = census.by_run.get(&run.id).copied().unwrap_or_default();
            RunHoldings { run, cells }
        };
        Ok(Holdings {
            index_of: table.matrix(),
            cells: census.total,
            missing: gaps.iter().filter(|gap| gap.order.is_some()).map(|gap| gap.count()).sum(),
            orders: census.stretches(),
            methods: census.by_method.clone(),
            settled_excesses: settled.len(),
            heuristics: table.accuracy()?,
            runs: runs.into_iter().map(with_cells).collect(),
            db: db.into(),
            census,
            settled,
            gaps,
        })
    }
}

impl RunHoldings {
    fn row(&self) -> Vec<String> {
        vec![
            self.run.id.to_string(),
            self.run.started_at.chars().take(19).collect(),
            self.run.state.clone(),
            grouped(self.cells.proved),
            grouped(self.cells.candidate),
            self.run.command_line.clone(),
        ]
    }
}

impl fmt::Display for Holdings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "{}: {} proved, {} candidate, for {}",
            self.db.display(),
            counted(self.cells.proved, "cell"),
            grouped(self.cells.candidate),
            self.index_of.in_words()
        )?;
        if !self.orders.is_empty() {
            let header = ["n", "proved", "candidate", "missing"];
            let orders = text::table("<>>>", &header, self.orders.iter().map(Stretch::row));
            writeln!(f, "\n{orders}\nBy method: {}", self.census.methods())?;
        }
        if !self.settled.is_empty() {
            writeln!(f, "Settled for every n: excess {}", spans(&self.settled))?;
        }
        if !self.gaps.is_empty() {
            let results = counted(self.gaps.iter().map(|gap| gap.count()).sum(), "result");
            writeln!(f, "Asked for and missing: {results}: {}", Gap::list(&self.gaps))?;
        }
        for (method, record) in &self.heuristics {
            writeln!(
                f,
                "{method} was right in {} of the {} that are now proved ({}%)",
                grouped(record.right),
                counted(record.judged, "cell"),
                percent(record.right, record.judged)
            )?;
        }
        let header = ["run", "started (UTC)", "state", "proved", "candidate", "command"];
        write!(f, "\n{}", text::table("><<>><", &header, self.runs.iter().map(RunHoldings::row)))
    }
}
