//! What a table for a range of α covers, and the runs that filled it.

use std::fmt;
use std::path::{Path, PathBuf};

use serde::Serialize;

use crate::error::Result;
use crate::graph::{Alphas, Cell};
use crate::jobs::phases::{gaps, promised_orders};
use crate::store::Database;
use crate::store::Run;
use crate::store::phases::{OrderCounts, PhaseTable};
use crate::text::{counted, grouped, span, spans, table};

/// It prints as `status` does, and serialises to its JSON.
#[derive(Serialize)]
pub struct PhaseHoldings {
    pub index_of: Alphas,
    pub proved: u64,
    /// Always 0, since no heuristic works on a range.
    candidate: u64,
    /// The cells that a run was asked for, and that are not there.
    missing: u64,
    pub phases: u64,
    pub orders: Vec<OrderCounts>,
    pub runs: Vec<Run>,
    #[serde(skip)]
    db: PathBuf,
    #[serde(skip)]
    short_orders: Vec<u64>,
}

impl PhaseHoldings {
    pub fn of(db: &Path) -> Result<Self> {
        let table = PhaseTable::read(db)?;
        let (orders, runs) = (table.counts()?, table.runs()?);
        let gaps = gaps(&table, &promised_orders(runs.iter(), true))?;
        Ok(Self {
            index_of: table.range.into(),
            proved: orders.iter().map(|order| order.proved).sum(),
            candidate: 0,
            missing: gaps.iter().map(|gap| gap.1).sum(),
            phases: orders.iter().map(|order| order.phases).sum(),
            orders,
            runs,
            db: db.into(),
            short_orders: gaps.iter().map(|gap| gap.0.into()).collect(),
        })
    }
}

impl fmt::Display for PhaseHoldings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "{}: {} proved, for {}\n",
            self.db.display(),
            counted(self.proved, "cell"),
            self.index_of.in_words()
        )?;
        let lacking =
            |order: &OrderCounts| Cell::count(order.n.max(1)).saturating_sub(order.proved);
        let stretches =
            self.orders.chunk_by(|a, b| a.n + 1 == b.n && lacking(a) == 0 && lacking(b) == 0);
        let row = |orders: &[OrderCounts]| {
            vec![
                span(orders[0].n, orders[orders.len() - 1].n),
                grouped(orders.iter().map(|order| order.proved).sum()),
                grouped(orders.iter().map(lacking).sum()),
                grouped(orders.iter().map(|order| order.phases).sum()),
                grouped(orders.iter().map(|order| order.most_phases).max().unwrap_or(0)),
            ]
        };
        writeln!(
            f,
            "{}",
            table(
                "<>>>>",
                &["n", "proved", "missing", "phases", "most in a cell"],
                stretches.map(row)
            )
        )?;
        if self.missing > 0 {
            writeln!(
                f,
                "Asked for and missing: {} with n = {}\n",
                counted(self.missing, "cell"),
                spans(&self.short_orders)
            )?;
        }
        f.write_str(&Run::table(&self.runs))
    }
}
