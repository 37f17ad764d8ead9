//! Running summaries of a set of cells.

use std::fmt;

use serde::Serialize;

use super::Entry;
use crate::graph::Cell;
use crate::solve::Status;
use crate::text::{counted, grouped, some_of, span};

const MAX_KEPT: usize = 1000;
const MAX_STREAKS: usize = 50_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Tally {
    pub proved: u64,
    pub candidate: u64,
}

impl Tally {
    pub fn add(&mut self, status: Status, cells: u64) {
        *match status {
            Status::Proved => &mut self.proved,
            Status::Candidate => &mut self.candidate,
        } += cells;
    }

    pub fn total(self) -> u64 {
        self.proved + self.candidate
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.candidate {
            0 => f.write_str(&counted(self.proved, "proved cell")),
            candidate => write!(
                f,
                "{} proved and {}",
                grouped(self.proved),
                counted(candidate, "candidate cell")
            ),
        }
    }
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct Reach {
    pub min_n: u32,
    pub max_n: u32,
    pub min_e: u64,
    pub max_e: u64,
}

impl Reach {
    fn between(first: Cell, last: Cell) -> Self {
        Self { min_n: first.n(), max_n: last.n(), min_e: first.excess(), max_e: last.excess() }
    }
}

/// How many cells there are, and where they lie.
#[derive(Clone, Copy, Debug, Default, Serialize)]
pub struct Coverage {
    #[serde(flatten)]
    pub cells: Tally,
    pub range: Option<Reach>,
}

impl Coverage {
    pub fn add(&mut self, cell: Cell, status: Status) {
        self.cells.add(status, 1);
        self.reach(Reach::between(cell, cell));
    }

    /// Adds some entries of one order that ascend.
    pub fn add_all(&mut self, entries: &[Entry]) {
        entries.iter().for_each(|entry| self.cells.add(entry.status, 1));
        self.reach(Reach::between(entries[0].cell(), entries[entries.len() - 1].cell()));
    }

    pub fn absorb(&mut self, other: Self) {
        self.cells.proved += other.cells.proved;
        self.cells.candidate += other.cells.candidate;
        other.range.into_iter().for_each(|range| self.reach(range));
    }

    fn reach(&mut self, more: Reach) {
        let range = self.range.get_or_insert(more);
        range.min_n = range.min_n.min(more.min_n);
        range.max_n = range.max_n.max(more.max_n);
        range.min_e = range.min_e.min(more.min_e);
        range.max_e = range.max_e.max(more.max_e);
    }
}

impl fmt::Display for Coverage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.range {
            Some(Reach { min_n, max_n, min_e, max_e }) => write!(
                f,
                "{} with n = {} and e = {}",
                self.cells,
                span(min_n, max_n),
                span(min_e, max_e)
            ),
            None => f.write_str("no cell"),
        }
    }
}

/// A set of cells, as streaks of consecutive sizes. Cells are added in ascending order.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Streaks {
    /// An order, a first size and a last.
    streaks: Vec<(u32, u64, u64)>,
    /// Whether there were too many, so that the later ones are left out.
    is_cut: bool,
}

impl Streaks {
    pub fn add(&mut self, n: u32, first: u64, last: u64) {
        let has_room = self.streaks.len() < MAX_STREAKS;
        match self.streaks.last_mut().filter(|streak| (streak.0, streak.2 + 1) == (n, first)) {
            Some(streak) => streak.2 = last,
            None if has_room => self.streaks.push((n, first, last)),
            None => self.is_cut = true,
        }
    }

    pub fn absorb(&mut self, later: Self) {
        later.streaks.into_iter().for_each(|(n, first, last)| self.add(n, first, last));
        self.is_cut |= later.is_cut;
    }
}

/// A count of cells, and the first thousand of them.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Cells {
    pub count: u64,
    pub first: Vec<Cell>,
}

impl Cells {
    pub fn add(&mut self, cell: Cell) {
        self.count += 1;
        if self.first.len() < MAX_KEPT {
            self.first.push(cell);
        }
    }

    /// Adds cells that come later.
    pub fn absorb(&mut self, later: Self) {
        self.count += later.count;
        self.first.extend(later.first);
        self.first.truncate(MAX_KEPT);
    }
}

impl fmt::Display for Cells {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&some_of(&self.first, 6, self.count))
    }
}
