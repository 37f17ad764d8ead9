//! The database for a range of α. `schema.sql` here is its format.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::path::Path;

use dashu_ratio::RBig;
use rusqlite::Connection;

use super::cells::cursor::ANY;
use super::file::File;
use super::runs::{self, renumber};
use super::{Database, Job, Kind};
use crate::control::Control;
use crate::error::{Error, Result, bail};
use crate::graph::{AlphaRange, Alphas, Cell, Graphs, ThresholdGraph};
use crate::solve::Status;
use crate::solve::phases::{Mark, Phases};
use crate::spectral::alpha::{Alpha, Bracket, Crossing};
use crate::text::joined;
use crate::verify::{MarkRow, StoredReal};

#[derive(Debug)]
pub struct PhaseTable {
    file: File,
    pub range: AlphaRange,
}

/// A run that stores phases.
pub struct PhaseWriter {
    file: File,
    run: i64,
}

/// The rows under one n and m, which in a damaged file need not be a cell.
#[derive(Clone, Debug, Default)]
pub struct CellRows {
    pub n: i64,
    pub m: i64,
    /// The certificate and the run, unless the row of `cells` is missing.
    pub proof: Option<(String, i64)>,
    /// With their places.
    pub marks: Vec<(i64, MarkRow)>,
}

/// What is stored for one order.
#[derive(Clone, Copy, Debug, serde::Serialize)]
pub struct OrderCounts {
    pub n: u32,
    pub proved: u64,
    pub phases: u64,
    /// In one cell.
    pub most_phases: u64,
}

impl Database for PhaseTable {
    const KIND: Kind = Kind::Phases;
    type Subject = AlphaRange;
    /// The cells.
    type Added = u64;

    fn lay_out(connection: &Connection, range: AlphaRange) -> Result<()> {
        connection.execute_batch(&runs::definition(&["max_excess"]))?;
        connection.execute_batch(include_str!("schema.sql"))?;
        connection.execute("INSERT INTO alpha_range VALUES (1, ?)", [range.to_string()])?;
        Ok(())
    }

    fn file(&self) -> &File {
        &self.file
    }

    fn subject(&self) -> AlphaRange {
        self.range
    }

    fn of(file: File) -> Result<Self> {
        let texts: Vec<String> = file.rows("SELECT ends FROM alpha_range", [], |row| row.get(0))?;
        match &texts[..] {
            [text] if let Ok(range) = text.parse() => Ok(Self { file, range }),
            _ => bail!(
                Database,
                "{}: the database is damaged: its table `alpha_range` does not name one range",
                file.path.display()
            ),
        }
    }

    fn expect(&self, range: AlphaRange) -> Result<()> {
        if range != self.range {
            bail!(
                Invalid,
                "{} holds results for alpha = {}, not for {range}; a database holds one range, so \
                 name another file or leave the range out",
                self.file.path.display(),
                self.range
            );
        }
        Ok(())
    }

    fn absorb(&self, sources: &[&Path], control: &Control) -> Result<u64> {
        let mut added = 0;
        for path in sources {
            let source = Self::read(path)?;
            let runs = self.file.copy_runs(&source.file)?;
            for n in source.orders()? {
                control.cancel.check()?;
                for mut rows in source.rows(n, ANY)? {
                    let phases = source.phases_of(&rows)?;
                    let (certificate, run) = rows.proof.get_or_insert_default();
                    renumber(run, &runs, &source.file)?;
                    added += insert(&self.file.connection, &phases, certificate, *run)?;
                }
            }
        }
        Ok(added)
    }
}

impl PhaseTable {
    pub fn begin(self, job: &Job) -> Result<PhaseWriter> {
        Ok(PhaseWriter { run: self.file.begin_run(job)?, file: self.file })
    }

    /// The values of n that any row has, ascending.
    pub fn orders(&self) -> Result<Vec<i64>> {
        self.file.rows(
            "SELECT DISTINCT n FROM cells UNION SELECT DISTINCT n FROM marks ORDER BY n",
            [],
            |row| row.get(0),
        )
    }

    pub fn counts(&self) -> Result<Vec<OrderCounts>> {
        let sql = "SELECT n, count(*), sum(last), max(last) FROM (SELECT n, max(place) AS last \
                   FROM marks GROUP BY n, m) GROUP BY n";
        self.file.rows(sql, [], |row| {
            let (n, proved, phases, most_phases) = row.try_into()?;
            Ok(OrderCounts { n, proved, phases, most_phases })
        })
    }

    /// The rows of some sizes of one order, ascending, as they stood at one moment.
    pub fn rows(&self, n: i64, sizes: RangeInclusive<i64>) -> Result<Vec<CellRows>> {
        let _snapshot = self.file.connection.unchecked_transaction()?;
        let mut cells: BTreeMap<i64, CellRows> = BTreeMap::new();
        let keys = (n, sizes.start(), sizes.end());
        let blank = |m: i64| CellRows { n, m, ..CellRows::default() };
        let sql = "SELECT m, certificate, run_id FROM cells WHERE n = ? AND m BETWEEN ? AND ?";
        for (m, certificate, run) in self.file.rows(sql, keys, |row| row.try_into())? {
            cells.insert(m, CellRows { proof: Some((certificate, run)), ..blank(m) });
        }
        let sql = "SELECT m, place, lower, upper, alpha, maximisers, next FROM marks WHERE n = ? \
                   AND m BETWEEN ? AND ? ORDER BY m, place";
        for (m, place, lower, upper, alpha, maximisers, next) in
            self.file.rows(sql, keys, |row| row.try_into())?
        {
            cells.entry(m).or_insert_with(|| blank(m)).marks.push((
                place,
                MarkRow { lower, upper, alpha: StoredReal(f64::to_bits(alpha)), maximisers, next },
            ));
        }
        Ok(cells.into_values().collect())
    }

    /// The phases of a cell, with its rows.
    pub fn get(&self, cell: Cell) -> Result<Option<(Phases, CellRows)>> {
        let rows = self.rows(cell.n().into(), cell.m() as i64..=cell.m() as i64)?.pop();
        rows.map(|rows| Ok((self.phases_of(&rows)?, rows))).transpose()
    }

    /// The cells of one order, by size.
    pub fn order(&self, n: u32) -> Result<Vec<Phases>> {
        self.rows(n.into(), ANY)?.iter().map(|rows| self.phases_of(rows)).collect()
    }

    fn phases_of(&self, rows: &CellRows) -> Result<Phases> {
        rows.phases(self.range).ok_or_else(|| {
            Error::Database(format!(
                "the phases stored for ({},{}) make no sense; `perron verify` lists all such \
                 damage",
                rows.n, rows.m
            ))
        })
    }

    /// What is not as the format defines it, or is damaged.
    pub fn faults(&self) -> Result<Vec<String>> {
        let altered = self.altered_objects()?;
        let altered =
            altered.into_iter().map(|name| format!("{name} is not as the format defines it"));
        Ok(altered.chain(self.file.damage()?).collect())
    }
}

impl CellRows {
    fn phases(&self, range: AlphaRange) -> Option<Phases> {
        let cell = Cell::new(self.n.try_into().ok()?, self.m.try_into().ok()?).ok()?;
        let graph =
            |blocks: &str| ThresholdGraph::from_stored(blocks).filter(|graph| graph.cell() == cell);
        let fraction = |text: &str| text.parse::<RBig>().ok().filter(|_| !text.ends_with("/0"));
        let (mut marks, mut winners): (Vec<Mark>, Vec<ThresholdGraph>) = (Vec::new(), Vec::new());
        for (_, row) in &self.marks {
            let graphs: Graphs =
                row.maximisers.split_terminator(' ').map(graph).collect::<Option<_>>()?;
            let at = match (fraction(&row.lower)?, fraction(&row.upper)?) {
                (lower, upper) if lower == upper => Alpha::Fraction(lower),
                (lower, upper) => {
                    let graphs = [
                        graphs.first()?.clone(),
                        graphs.get(1).filter(|other| **other != graphs[0])?.clone(),
                    ];
                    Alpha::Crossing(Box::new(Crossing {
                        graphs,
                        bracket: Bracket::between(&lower, &upper)?,
                    }))
                }
            };
            let is_in_order = marks.last().is_none_or(|last| last.at.ends()[1] < at.ends()[0]);
            if !is_in_order
                || winners.len() != marks.len()
                || graphs.is_empty() != (at.fraction() == Some(&RBig::ONE))
            {
                return None;
            }
            marks.push(Mark { at, graphs });
            winners.extend(row.next.as_deref().and_then(graph));
        }

        let ends = [marks.first()?, marks.last()?].map(|mark| mark.at.fraction().cloned());
        let is_whole = ends == range.ends().map(Some) && winners.len() + 1 == marks.len();
        let (n, m, alphas) = (cell.n(), cell.m(), Alphas::Range(range));
        is_whole.then_some(Phases {
            n,
            m,
            alphas,
            disconnected: false,
            status: Status::Proved,
            marks,
            winners,
        })
    }
}

impl PhaseWriter {
    /// The sizes of one order that are stored, ascending.
    pub fn sizes(&self, n: u32) -> Result<Vec<u64>> {
        self.file.rows("SELECT m FROM cells WHERE n = ? ORDER BY m", [n], |row| row.get(0))
    }

    /// Stores phases with their certificates, and returns how many cells were new.
    pub fn put(&self, proofs: &[(Phases, String)]) -> Result<u64> {
        let transaction = self.file.transaction()?;
        let added = proofs
            .iter()
            .map(|(phases, certificate)| insert(&transaction, phases, certificate, self.run));
        let added = added.sum::<Result<u64>>()?;
        transaction.commit()?;
        Ok(added)
    }

    /// Records the end of the run, as finished only if `outcome` is a success, and passes that on.
    pub fn end<T>(&self, outcome: Result<T>) -> Result<T> {
        self.file.end_run(self.run, outcome)
    }
}

/// The rows of the table `marks` for some phases.
pub fn mark_rows(phases: &Phases) -> Vec<MarkRow> {
    let row = |(place, mark): (usize, &Mark)| {
        let [lower, upper] = mark.at.ends().map(|end| end.to_string());
        let maximisers = joined(mark.graphs.iter().map(ThresholdGraph::stored), " ");
        let next = phases.winners.get(place).map(ThresholdGraph::stored);
        MarkRow { lower, upper, alpha: StoredReal(mark.at.to_f64().to_bits()), maximisers, next }
    };
    phases.marks.iter().enumerate().map(row).collect()
}

/// Returns 1 if the cell is new, and 0 if it was there. Two proofs of one cell must agree.
fn insert(connection: &Connection, phases: &Phases, certificate: &str, run: i64) -> Result<u64> {
    let Phases { n, m, marks, .. } = phases;
    let rows = mark_rows(phases);
    let mut add_cell = connection
        .prepare_cached("INSERT INTO cells VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING")?;
    if add_cell.execute((n, m, certificate, run))? == 0 {
        let mut select = connection.prepare_cached(
            "SELECT lower, upper, maximisers, next FROM marks WHERE n = ? AND m = ? ORDER BY place",
        )?;
        let stored: Vec<(String, String, String, Option<String>)> =
            select.query_map((n, m), |row| row.try_into())?.collect::<rusqlite::Result<_>>()?;
        let agrees = |(place, (lower, upper, maximisers, next)): (
            usize,
            &(String, String, String, Option<String>),
        )| {
            let [from, to] = marks[place].at.ends();
            // Two brackets of one irrational point may differ, and must overlap.
            let is_same_point =
                lower.parse::<RBig>().ok().zip(upper.parse::<RBig>().ok()).is_some_and(
                    |(lower, upper)| {
                        (lower == upper) == (from == to) && lower <= to && from <= upper
                    },
                );
            is_same_point && *maximisers == rows[place].maximisers && *next == rows[place].next
        };
        if stored.len() != marks.len() || !stored.iter().enumerate().all(agrees) {
            bail!(
                Database,
                "two proofs of cell ({n},{m}) disagree; `perron verify` tells which file is \
                 damaged"
            );
        }
        return Ok(0);
    }

    let mut add_mark =
        connection.prepare_cached("INSERT INTO marks VALUES (?, ?, ?, ?, ?, ?, ?, ?)")?;
    for (place, MarkRow { lower, upper, alpha, maximisers, next }) in rows.iter().enumerate() {
        add_mark.execute((n, m, place, lower, upper, f64::from_bits(alpha.0), maximisers, next))?;
    }
    Ok(1)
}
