//! The lines of a file that have content, with a look ahead.

use std::collections::VecDeque;

use super::Lines;
use crate::error::{Result, bail};
use crate::formats::notation::{GRAPH6_HEADER, SPARSE6_HEADER};

/// The most text that one graph may take.
const MAX_RECORD: usize = 1 << 29;
/// What a spreadsheet writes for a failed formula. Taken for a comment, it would drop an edge.
const FAILED_FORMULAS: [&str; 6] = ["#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#VALUE!"];

pub struct Line {
    pub number: u64,
    /// Trimmed, without a comment, and not empty.
    pub text: String,
    /// Whether an empty line came just before.
    pub is_set_apart: bool,
}

pub struct Source {
    pub lines: Lines,
    ahead: VecDeque<Line>,
    /// The bytes read since the last graph began.
    bytes: usize,
}

fn without_comment(line: &str) -> &str {
    match line.find('#').map(|start| line.split_at(start)) {
        Some((content, rest)) if !FAILED_FORMULAS.iter().any(|word| rest.starts_with(word)) => {
            content
        }
        _ => line,
    }
}

/// Whether a line opens or closes a block of Markdown. A graph6 that begins so is much longer.
fn is_fence(line: &str) -> bool {
    line.starts_with("```") && line.len() < 20
}

/// Whether a line is such as `Girth: 3`, which the House of Graphs puts after each graph.
pub fn is_invariant(text: &str) -> bool {
    text.split_once(": ").is_some_and(|(key, _)| {
        key.len() > 2
            && key.starts_with(char::is_alphabetic)
            && !key.contains(['{', '[', '"', '=', ','])
    })
}

impl Source {
    pub fn new(lines: Lines) -> Self {
        Self { lines, ahead: VecDeque::new(), bytes: 0 }
    }

    pub fn begin_record(&mut self) {
        self.bytes = 0;
    }

    /// Whether the next line may have to wait for a pipe.
    pub fn is_drained(&self) -> bool {
        self.ahead.is_empty() && self.lines.is_drained()
    }

    fn read(&mut self) -> Result<Option<Line>> {
        let mut is_set_apart = false;
        while let Some(mut text) = self.lines.next_line()? {
            let content = without_comment(&text).trim();
            // A spreadsheet writes an empty row as its separators alone.
            if content.chars().all(|c| c == ',' || c == ';')
                || [GRAPH6_HEADER, SPARSE6_HEADER].contains(&content)
                || is_fence(content)
            {
                is_set_apart = true;
                continue;
            }
            self.bytes += content.len();
            if self.bytes > MAX_RECORD {
                bail!(
                    Limit,
                    "{}, line {}: the graph is longer than {MAX_RECORD} bytes",
                    self.lines.name,
                    self.lines.number
                );
            }
            if content.len() != text.len() {
                text = content.into();
            }
            return Ok(Some(Line { number: self.lines.number, text, is_set_apart }));
        }
        Ok(None)
    }

    /// The line that is so many after the next.
    pub fn peek(&mut self, index: usize) -> Result<Option<&Line>> {
        while self.ahead.len() <= index
            && let Some(line) = self.read()?
        {
            self.ahead.push_back(line);
        }
        Ok(self.ahead.get(index))
    }

    /// The text of that line, or nothing at the end.
    pub fn text(&mut self, index: usize) -> Result<String> {
        Ok(self.peek(index)?.map(|line| line.text.clone()).unwrap_or_default())
    }

    pub fn next(&mut self) -> Result<Option<Line>> {
        match self.ahead.pop_front() {
            Some(line) => Ok(Some(line)),
            None => self.read(),
        }
    }

    pub fn next_if(&mut self, test: impl FnOnce(&Line) -> bool) -> Result<Option<Line>> {
        if self.peek(0)?.is_some_and(test) { self.next() } else { Ok(None) }
    }

    /// The lines for as long as they pass the test.
    pub fn take_while(&mut self, mut test: impl FnMut(&Line) -> bool) -> Result<Vec<Line>> {
        let mut lines = Vec::new();
        while let Some(line) = self.next_if(&mut test)? {
            lines.push(line);
        }
        Ok(lines)
    }
}
