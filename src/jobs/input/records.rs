//! Cuts a file into the texts of its graphs.

use std::io;

use super::Lines;
use crate::error::{Result, bail};
use crate::graph::notation::{GRAPH6_HEADER, Notation, SPARSE6_HEADER, edge_ends, matrix_rows};

const MAX_RECORD: usize = 1 << 29;
/// What a spreadsheet writes for a failed formula. Taken for a comment, it would drop an edge.
const FAILED_FORMULAS: [&str; 6] = ["#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#VALUE!"];

fn without_comment(line: &str) -> &str {
    match line.find('#').map(|start| line.split_at(start)) {
        Some((content, rest)) if !FAILED_FORMULAS.iter().any(|word| rest.starts_with(word)) => {
            content
        }
        _ => line,
    }
}

pub struct Records {
    pub lines: Lines,
    notation: Option<Notation>,
}

impl Records {
    pub fn new(lines: Lines, notation: Option<Notation>) -> Self {
        Self { lines, notation }
    }

    fn place(&self) -> String {
        format!("{}, line {}", self.lines.name, self.lines.number)
    }

    /// The next graph's first line number and text. A graph is one line, except that a matrix goes
    /// on until it is square and an edge list to the end. `before_wait` runs before any read.
    pub fn next(
        &mut self,
        mut before_wait: impl FnMut() -> io::Result<()>,
    ) -> Result<Option<(u64, String)>> {
        let (mut record, mut rows): (Option<(u64, String)>, usize) = (None, 0);
        loop {
            if self.lines.is_drained() {
                before_wait()?;
            }
            let Some(line) = self.lines.next_line()? else { return Ok(record) };
            let content = without_comment(&line).trim();
            if matches!(content, "" | GRAPH6_HEADER | SPARSE6_HEADER) {
                continue;
            }
            let complete = match self.notation {
                Some(Notation::Edges) => match edge_ends(content) {
                    Ok(_) => false,
                    Err(error) => bail!(Invalid, "{}: read as edges: {error}", self.place()),
                },
                Some(Notation::Matrix) => match &matrix_rows(content)[..] {
                    // A bracket on a line of its own.
                    [] => continue,
                    more @ [row, ..] => {
                        rows += more.len();
                        rows >= row.len()
                    }
                },
                _ => true,
            };
            let (_, text) = record.get_or_insert((self.lines.number, String::new()));
            text.extend([content, "\n"]);
            if text.len() > MAX_RECORD {
                bail!(Limit, "{}: the graph is longer than {MAX_RECORD} bytes", self.place());
            } else if complete {
                return Ok(record);
            }
        }
    }
}
