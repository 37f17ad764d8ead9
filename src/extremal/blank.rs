//! The rows of a problem that have no graph. Some are proved to have none, and the others are not
//! settled, so a table must never pass over them alike.

use std::fmt;

use serde::Serialize;

use super::{Extremum, Statement};
use crate::solve::Status;
use crate::text::{counted, joined, one_line, spans};

/// The orders or sizes of one problem that have no row with a graph.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct BlankRows {
    /// The objective and the class, in plain words.
    pub problem: String,
    /// `n` for a table by order, and `m` for one by size.
    pub by: &'static str,
    /// Those at which the class is proved to have no graph.
    pub empty: Vec<u64>,
    /// Those at which it has graphs, and the objective is proved to have a value for none.
    pub without_value: Vec<u64>,
    /// Those at which no graph was found, and none was ruled out.
    pub unsettled: Vec<u64>,
}

impl BlankRows {
    /// The rows ascend.
    pub(crate) fn of<'a>(
        statement: &Statement,
        rows: impl IntoIterator<Item = &'a Extremum>,
    ) -> Self {
        let mut blank = Self {
            problem: statement.to_string(),
            by: statement.key.letter(),
            empty: Vec::new(),
            without_value: Vec::new(),
            unsettled: Vec::new(),
        };
        for row in rows.into_iter().filter(|row| row.count == 0) {
            let keys = match (row.status, row.without_value) {
                (Status::Candidate, _) => &mut blank.unsettled,
                (Status::Proved, 0) => &mut blank.empty,
                (Status::Proved, _) => &mut blank.without_value,
            };
            keys.push(row.key.into());
        }
        blank
    }

    pub(crate) fn count(&self) -> usize {
        self.empty.len() + self.without_value.len() + self.unsettled.len()
    }

    /// A phrase for each kind that there is.
    pub(crate) fn phrases(&self) -> Vec<String> {
        let kinds = [
            (&self.empty, "the class is proved empty at", ""),
            (&self.without_value, "the objective has no value for any graph of the class at", ""),
            (&self.unsettled, "unsettled at", ": no graph was found there, and none was ruled out"),
        ];
        let present = kinds.into_iter().filter(|(keys, ..)| !keys.is_empty());
        present
            .map(|(keys, before, after)| format!("{before} {} = {}{after}", self.by, all(keys)))
            .collect()
    }

    /// The same with the problem, for a message that stands apart from its table.
    pub(crate) fn messages(&self) -> impl Iterator<Item = String> + Clone {
        let with_problem = |phrase: String| format!("`{}`: {phrase}", one_line(&self.problem));
        self.phrases().into_iter().map(with_problem)
    }

    /// Such as `; 2 rows empty; 1 row unsettled`, to follow the counts of the other rows.
    pub(crate) fn tally<'a>(all: impl Iterator<Item = &'a Self> + Clone) -> String {
        let total = |keys: fn(&Self) -> &Vec<u64>| all.clone().map(|own| keys(own).len()).sum();
        let kinds: [(usize, &str); 3] = [
            (total(|own| &own.empty), "empty"),
            (total(|own| &own.without_value), "without a value"),
            (total(|own| &own.unsettled), "unsettled"),
        ];
        let present = kinds.into_iter().filter(|kind| kind.0 > 0);
        present
            .map(|(count, words)| format!("; {} {words}", counted(count as u64, "row")))
            .collect()
    }
}

/// A line for each kind.
impl fmt::Display for BlankRows {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&joined(self.messages(), "\n"))
    }
}

/// Like [`spans`], but it leaves no key out.
fn all(keys: &[u64]) -> String {
    let brief = spans(keys);
    if !brief.ends_with("more") {
        return brief;
    }
    joined(keys.chunk_by(|a, b| a + 1 == *b).map(spans), ", ")
}
