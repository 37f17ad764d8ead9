//! Streaming the table for other software.

mod phases;

use std::collections::BTreeMap;
use std::collections::btree_map::Entry as Slot;
use std::io::Write;
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::extremal::overview::Tables;
use super::hunts::Overview;
use super::output::Output;
use super::phases::answers::Answers;
use super::sink::{Format, Sink};
use crate::control::Control;
use crate::error::{Result, bail};
use crate::formats::notation::{Notation, graph6};
use crate::graph::{Alphas, Graph, Matrix, ThresholdGraph, family};
use crate::solve::Status;
use crate::store::cells::Source;
use crate::store::{Entry, Filter, Kind, Table};
use crate::text::counted;

const CELL_COLUMNS: [&str; 10] =
    ["n", "m", "e", "status", "rho", "blocks", "sequence", "family", "method", "run_id"];

pub struct Export {
    pub db: PathBuf,
    /// What of the table is wanted; by default all that it holds.
    pub alphas: Option<Alphas>,
    pub disconnected: bool,
    pub format: Format,
    pub filter: Filter,
    /// Only cells of this status.
    pub status: Option<Status>,
    /// The settled excesses in place of the cells.
    pub crossovers: bool,
}

/// One maximiser with its provenance: a row of `perron export`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Row<'a> {
    /// The graph.
    pub graph: &'a ThresholdGraph,
    /// What is stored for its cell.
    pub entry: &'a Entry,
    /// How it was found, such as `certify`.
    pub method: &'a str,
    /// The run that stored it.
    pub run_id: i64,
}

impl Row<'_> {
    /// The known family that the graph is in: `D`, `V`, or `S` for the quasi-star.
    pub fn family(&self) -> Option<&'static str> {
        family::label(self.graph, self.entry.matrix)
    }

    fn record<Blocks>(&self, blocks: Blocks, sequence: Option<String>) -> Record<'_, Blocks> {
        let cell = self.graph.cell();
        Record {
            n: cell.n(),
            m: cell.m(),
            e: cell.excess(),
            status: self.entry.status,
            rho: self.entry.rho,
            blocks,
            sequence,
            family: self.family(),
            method: self.method,
            run_id: self.run_id,
            index_of: None,
        }
    }
}

#[derive(Serialize)]
struct Record<'a, Blocks> {
    n: u32,
    m: u64,
    e: u64,
    status: Status,
    rho: f64,
    blocks: Blocks,
    sequence: Option<String>,
    family: Option<&'static str>,
    method: &'a str,
    run_id: i64,
    /// CSV does not have this column.
    #[serde(skip_serializing_if = "Option::is_none")]
    index_of: Option<Matrix>,
}

impl Table {
    /// Visits every stored maximiser, by order and then by size, until `visit` fails.
    ///
    /// # Errors
    /// If the database is damaged or stays locked, `visit` fails, or `control` cancels.
    pub fn for_each_row(
        &self,
        control: &Control,
        mut visit: impl FnMut(Row<'_>) -> Result<()>,
    ) -> Result<()> {
        control.observer.begin("rows", None);
        self.visit_rows(Filter::ALL, |row| visit(row).and_then(|()| control.tick(1)))
    }

    fn visit_rows(
        &self,
        filter: Filter,
        mut visit: impl FnMut(Row<'_>) -> Result<()>,
    ) -> Result<()> {
        /// More sources than a table has bands. One of candidates has a source for each cell.
        const MAX_REMEMBERED: usize = 10_000;

        let mut sources: BTreeMap<i64, Source> = BTreeMap::new();
        for entry in self.select(filter) {
            let entry = entry?;
            if sources.len() == MAX_REMEMBERED {
                sources.clear();
            }
            let source = match sources.entry(entry.evidence) {
                Slot::Occupied(known) => known.into_mut(),
                Slot::Vacant(slot) => slot.insert(self.source(entry.evidence)?),
            };
            for graph in &entry.graphs {
                visit(Row {
                    graph,
                    entry: &entry,
                    method: &source.grounds.method,
                    run_id: source.run,
                })?;
            }
        }
        Ok(())
    }
}

impl Export {
    /// Writes a file, whole or not at all, and returns the number of rows.
    pub fn save(&self, path: &Path, control: &Control) -> Result<u64> {
        self.index_of()?;
        Output::new(path, &self.db)?.write(|out| self.write(out, control))
    }

    /// What the rows are for, if all are for the same.
    pub fn index_of(&self) -> Result<Option<Alphas>> {
        match Kind::to_open(&self.db) {
            Kind::Hunts => self.expect_whole().map(|()| None),
            Kind::Extrema => Ok(None),
            Kind::Maximisers | Kind::Phases => {
                Ok(Some(Answers::open(&self.db, self.alphas, self.disconnected)?.alphas))
            }
        }
    }

    fn expect_whole(&self) -> Result<()> {
        let Filter { orders, sizes } = &self.filter;
        let has_every_order = *orders.start() <= 1 && orders.end() == Filter::ALL.orders.end();
        if !has_every_order
            || *sizes != Filter::ALL.sizes
            || self.status.is_some()
            || self.crossovers
            || self.disconnected
        {
            bail!(
                Invalid,
                "{} is a database of `refute`, which is exported whole; these flags choose cells \
                 of a table",
                self.db.display()
            );
        }
        Ok(())
    }

    /// Returns the number of rows.
    pub fn write(&self, out: &mut dyn Write, control: &Control) -> Result<u64> {
        match Kind::to_open(&self.db) {
            Kind::Hunts => {
                self.expect_whole().and_then(|()| Overview::of(&self.db)?.export(self.format, out))
            }
            Kind::Maximisers | Kind::Phases => self.write_table(out, control),
            Kind::Extrema if self.crossovers || self.disconnected => bail!(
                Invalid,
                "{} is a database of `extremal`, which has no crossovers, and whose problems say \
                 whether graphs are connected",
                self.db.display()
            ),
            Kind::Extrema => {
                let tables = Tables::of(&self.db)?;
                let (rows, candidates) =
                    tables.export(self.format, &self.filter, self.status, out)?;
                tables.remarks().iter().for_each(|line| control.observer.warn(line));
                self.warn_of(candidates, control);
                Ok(rows)
            }
        }
    }

    fn write_table(&self, out: &mut dyn Write, control: &Control) -> Result<u64> {
        let mut sink = Sink::new(self.format, out);
        let (rows, candidates) = if self.crossovers {
            (write_crossovers(&self.open()?, &mut sink)?, 0)
        } else if Answers::are_needed(&self.db, self.alphas, self.disconnected) {
            phases::write(
                self,
                &Answers::open(&self.db, self.alphas, self.disconnected)?,
                &mut sink,
                control,
            )?
        } else {
            self.write_cells(&self.open()?, &mut sink, control)?
        };

        self.warn_of(candidates, control);
        sink.flush().map(|()| rows)
    }

    fn warn_of(&self, candidates: u64, control: &Control) {
        if self.format == Format::Graph6 && self.status.is_none() && candidates > 0 {
            control.observer.warn(&format!(
                "note: graph6 cannot mark the {} among these graphs; option `status = proved` \
                 leaves them out",
                counted(candidates, "unproved candidate")
            ));
        }
    }

    fn open(&self) -> Result<Table> {
        let table = Table::open(&self.db)?;
        if self.crossovers && self.format == Format::Graph6 {
            bail!(Invalid, "crossovers are not graphs; use option `format = csv` or jsonl");
        }
        if self.crossovers && !table.matrix().is_adjacency() {
            bail!(
                Invalid,
                "crossovers are for the adjacency matrix alone, and this table is for {}",
                table.matrix().in_words()
            );
        }
        Ok(table)
    }

    /// Returns the number of rows, and how many of them are candidates.
    fn write_cells(
        &self,
        table: &Table,
        sink: &mut Sink<'_>,
        control: &Control,
    ) -> Result<(u64, u64)> {
        let mut rows = 0;
        let mut candidates = 0;
        sink.header(&CELL_COLUMNS)?;
        table.visit_rows(self.filter.clone(), |row| {
            if self.status.is_none_or(|only| only == row.entry.status) {
                rows += 1;
                candidates += u64::from(row.entry.status == Status::Candidate);
                self.write_row(row, sink)?;
            }
            control.tick(1)
        })?;
        Ok((rows, candidates))
    }

    fn write_row(&self, row: Row<'_>, sink: &mut Sink<'_>) -> Result<()> {
        let sequence = row.graph.clone().into();
        let bits = || Notation::Bits.write(&sequence);
        match (self.format, sink) {
            (Format::Graph6, sink) => sink.line(&graph6(&Graph::of(&sequence)?)),
            // Bare digits would turn into numbers in a spreadsheet and in pandas.
            (Format::Csv, sink) => sink.record(
                &row.record(row.graph.to_string(), bits().map(|bits| format!("{{{bits}}}"))),
            ),
            (_, sink) => sink.record(&Record {
                index_of: Some(row.entry.matrix),
                ..row.record(row.graph.blocks(), bits())
            }),
        }
    }
}

fn write_crossovers(table: &Table, sink: &mut Sink<'_>) -> Result<u64> {
    let settled = table.settled(0..=u64::MAX)?;
    sink.header(&["e", "first_v_order", "tie_order"])?;
    settled.iter().try_for_each(|settled| sink.record(&settled.crossover))?;
    Ok(settled.len() as u64)
}
