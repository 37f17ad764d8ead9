//! Counts: what is stored, by order and by run, and how often the heuristics were right.

use std::collections::BTreeMap;

use serde::Serialize;

use super::cursor::{Cursor, Shelf};
use super::tally::Tally;
use super::{Entry, Filter, Table};
use crate::error::Result;
use crate::graph::{Cell, MAX_ORDER};
use crate::solve::Status;
use crate::text::{grouped, joined, span};

#[derive(Debug, Default)]
pub struct Census {
    pub total: Tally,
    pub by_order: BTreeMap<u32, Tally>,
    pub by_run: BTreeMap<i64, Tally>,
    pub by_method: BTreeMap<String, u64>,
}

/// Consecutive orders that are covered alike.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Stretch {
    pub min_n: u32,
    pub max_n: u32,
    pub proved: u64,
    pub candidate: u64,
    pub missing: u64,
}

/// The results of one heuristic in cells that are now proved.
#[derive(Clone, Copy, Debug, Default, Serialize)]
pub struct Accuracy {
    pub judged: u64,
    pub right: u64,
}

impl Stretch {
    /// The orders, then the proved, candidate and missing cells.
    pub fn row(&self) -> Vec<String> {
        vec![
            span(self.min_n, self.max_n),
            grouped(self.proved),
            grouped(self.candidate),
            grouped(self.missing),
        ]
    }
}

impl Census {
    /// `certify 159,752, enumerate 2,048`.
    pub fn methods(&self) -> String {
        joined(
            self.by_method.iter().map(|(method, &cells)| format!("{method} {}", grouped(cells))),
            ", ",
        )
    }

    /// Orders with no stored cell are left out.
    pub fn stretches(&self) -> Vec<Stretch> {
        let mut stretches: Vec<Stretch> = Vec::new();
        let kind = |stretch: &Stretch| {
            [stretch.proved, stretch.candidate, stretch.missing].map(|count| count > 0)
        };
        for (&n, &Tally { proved, candidate }) in &self.by_order {
            let missing = Cell::count(n).saturating_sub(proved + candidate);
            let next = Stretch { min_n: n, max_n: n, proved, candidate, missing };
            match stretches
                .last_mut()
                .filter(|last| last.max_n + 1 == n && kind(last) == kind(&next))
            {
                Some(last) => {
                    let missing = last.missing.saturating_add(missing);
                    *last = Stretch {
                        max_n: n,
                        proved: last.proved + proved,
                        candidate: last.candidate + candidate,
                        missing,
                        ..*last
                    };
                }
                None => stretches.push(next),
            }
        }
        stretches
    }
}

impl Table {
    /// The orders that have a stored cell, ascending.
    pub(crate) fn orders(&self) -> Result<Vec<u32>> {
        let sql = "WITH RECURSIVE orders(n) AS (
                       SELECT min(n) FROM cells WHERE n >= 1
                       UNION ALL SELECT (SELECT min(n) FROM cells WHERE n > orders.n) FROM orders \
                   WHERE n IS NOT NULL
                   ) SELECT n FROM orders WHERE n <= ?";
        self.file.rows(sql, [MAX_ORDER], |row| row.get(0))
    }

    /// The excesses of the stored cells of one order that have at least the given status,
    /// ascending.
    pub(crate) fn excesses_of_order(&self, n: u32, least: Status) -> Result<Vec<u64>> {
        let sql = match least {
            Status::Candidate => {
                "SELECT DISTINCT m FROM cells WHERE n = ?1 AND m >= ?1 - 1 ORDER BY m"
            }
            Status::Proved => {
                "SELECT DISTINCT m FROM maximisers WHERE n = ?1 AND m >= ?1 - 1 AND status = \
                 'proved' ORDER BY m"
            }
        };
        self.file.rows(sql, [n], |row| Ok((row.get::<_, u64>(0)? + 1).saturating_sub(n.into())))
    }

    pub(crate) fn census(&self) -> Result<Census> {
        let (mut census, mut cursor) = (Census::default(), Cursor::new(Shelf::Best, Filter::ALL));
        loop {
            // Runs of cells with one order and one evidence: (n, last m, evidence, cells).
            let mut runs: Vec<(u32, u64, i64, u64)> = Vec::new();
            cursor.next_page(&self.file.connection, |row| {
                let (n, m, evidence) = (row.get(0)?, row.get(1)?, row.get(4)?);
                match runs.last_mut().filter(|last| (last.0, last.2) == (n, evidence)) {
                    Some(last) => *last = (n, m, evidence, last.3 + u64::from(last.1 != m)),
                    None => runs.push((n, m, evidence, 1)),
                }
                Ok(())
            })?;
            if runs.is_empty() {
                return Ok(census);
            }
            for (n, _, evidence, cells) in runs {
                let source = self.source(evidence)?;
                census.total.add(source.status, cells);
                census.by_order.entry(n).or_default().add(source.status, cells);
                census.by_run.entry(source.run).or_default().add(source.status, cells);
                *census.by_method.entry(source.grounds.method).or_default() += cells;
            }
        }
    }

    /// Judges every candidate on record whose cell has a proof.
    pub(crate) fn accuracy(&self) -> Result<BTreeMap<String, Accuracy>> {
        let mut accuracy: BTreeMap<String, Accuracy> = BTreeMap::new();
        let sql = "SELECT EXISTS (SELECT 1 FROM evidence WHERE status = 'candidate')";
        if !self.file.connection.query_row(sql, [], |row| row.get::<_, bool>(0))? {
            return Ok(accuracy);
        }
        let is_candidate =
            |entry: &Result<Entry>| !matches!(entry, Ok(entry) if entry.status == Status::Proved);
        for candidate in self.history(Filter::ALL).chain(self.entries()).filter(is_candidate) {
            let candidate = candidate?;
            if let Some(proved) =
                self.get(candidate.cell())?.filter(|best| best.status == Status::Proved)
            {
                let record =
                    accuracy.entry(self.source(candidate.evidence)?.grounds.method).or_default();
                record.judged += 1;
                record.right += u64::from(proved.graphs.contains(&candidate.graphs[0]));
            }
        }
        Ok(accuracy)
    }
}
