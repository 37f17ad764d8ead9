//! The lines of a file, with a look ahead. Until its format is settled, it can be read again.

use std::collections::VecDeque;

use super::sheet::{Sheet, Told};
use crate::error::{Error, Result, bail};

/// The most text that one graph may take.
const MAX_RECORD: usize = 1 << 29;
/// What a spreadsheet writes for a failed formula. Taken for a comment, it would drop an edge.
const FAILED_FORMULAS: [&str; 6] = ["#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#VALUE!"];

/// An error with the number of its line.
pub type Located = (u64, Error);

#[derive(Clone)]
pub struct Line {
    pub number: u64,
    /// Not empty.
    pub text: String,
    /// Whether a line without content came just before.
    pub is_set_apart: bool,
}

/// What a format takes the content of a line to be. Nothing, if it has none.
pub type Content = fn(&str) -> &str;

pub struct Source {
    pub sheet: Sheet,
    content: Content,
    /// The lines as they were read, for as long as another reader may want them.
    kept: Vec<String>,
    is_settled: bool,
    /// How many lines have gone into `ahead`, or past it.
    position: usize,
    ahead: VecDeque<Line>,
    /// The bytes read since the last graph began, and since the start.
    bytes: usize,
    pub total_bytes: usize,
    /// Whether some line was graph6 or sparse6.
    pub has_had_nauty: bool,
    /// While a reader is only tried, the file seems to end after so many lines.
    pub horizon: Option<usize>,
}

/// Why a reader gave no graph.
pub enum Failure {
    /// The graph is faulty, and others may follow.
    Graph(Located),
    /// The input cannot be read further.
    Input(Error),
}

impl From<Located> for Failure {
    fn from(fault: Located) -> Self {
        Self::Graph(fault)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Input(error)
    }
}

/// Gives an error the number of its line.
pub trait AtLine<T> {
    fn at(self, line: u64) -> Result<T, Located>;
}

impl<T> AtLine<T> for Result<T> {
    fn at(self, line: u64) -> Result<T, Located> {
        self.map_err(|error| (line, error))
    }
}

pub fn invalid(line: u64, message: impl Into<String>) -> Located {
    (line, Error::Invalid(message.into()))
}

/// For a format that has comments of its own, or none.
pub fn whole_line(line: &str) -> &str {
    // A spreadsheet writes an empty row as its separators alone.
    let is_blank = line.chars().all(|c| c.is_whitespace() || ",;".contains(c));
    if is_blank || is_fence(line.trim()) { "" } else { line }
}

/// For a format in which `#` is never data.
pub fn before_hash(line: &str) -> &str {
    whole_line(without_comment(line)).trim()
}

pub fn without_comment(line: &str) -> &str {
    let comment = line.find('#').filter(|&start| !is_failed_formula(&line[start..]));
    &line[..comment.unwrap_or(line.len())]
}

pub fn is_failed_formula(text: &str) -> bool {
    FAILED_FORMULAS.iter().any(|word| text.starts_with(word))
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
    pub fn new(sheet: Sheet) -> Self {
        Self {
            sheet,
            content: whole_line,
            kept: Vec::new(),
            is_settled: false,
            position: 0,
            ahead: VecDeque::new(),
            bytes: 0,
            total_bytes: 0,
            has_had_nauty: false,
            horizon: None,
        }
    }

    /// Goes back to the first line, for a reader with its own idea of comments.
    pub fn restart(&mut self, content: Content) {
        (self.content, self.position, self.bytes, self.total_bytes) = (content, 0, 0, 0);
        self.ahead.clear();
        (self.horizon, self.has_had_nauty) = (None, false);
    }

    /// Goes back to the first line, and leaves out from now on what is no data.
    pub fn clean(&mut self, told: Told) -> Result<()> {
        self.restart(self.content);
        self.sheet.clean(std::mem::take(&mut self.kept), told)
    }

    /// After this there is no going back.
    pub fn settle(&mut self) {
        self.is_settled = true;
    }

    pub fn begin_record(&mut self) {
        self.bytes = 0;
    }

    /// Whether the line that is so many after the next may have to wait for a pipe.
    pub fn may_wait_for(&self, index: usize) -> bool {
        self.ahead.len() <= index && self.position >= self.kept.len() && self.sheet.may_wait()
    }

    pub fn is_past_horizon(&self) -> bool {
        self.horizon.is_some_and(|horizon| self.position >= horizon)
    }

    fn raw_line(&mut self) -> Result<Option<String>> {
        if self.is_past_horizon() {
            return Ok(None);
        }
        let line = match self.kept.get_mut(self.position) {
            Some(kept) if self.is_settled => std::mem::take(kept),
            Some(kept) => kept.clone(),
            None => {
                let Some(line) = self.sheet.next_line()? else { return Ok(None) };
                self.kept.extend((!self.is_settled).then(|| line.clone()));
                line
            }
        };
        self.position += 1;
        Ok(Some(line))
    }

    fn read(&mut self) -> Result<Option<Line>> {
        let mut is_set_apart = false;
        while let Some(mut text) = self.raw_line()? {
            let (number, content) = (self.position as u64, (self.content)(&text));
            if content.is_empty() {
                is_set_apart = true;
                continue;
            }
            self.bytes += content.len();
            self.total_bytes += content.len();
            if self.bytes > MAX_RECORD {
                bail!(
                    Limit,
                    "{}, line {number}: the graph is longer than {MAX_RECORD} bytes",
                    self.sheet.lines.name
                );
            }
            if content.len() != text.len() {
                text = content.into();
            }
            return Ok(Some(Line { number, text, is_set_apart }));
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

    /// The lines up to the one that closes the brackets which the next opens.
    pub fn take_bracketed(&mut self) -> Result<Vec<Line>> {
        let mut depth = None;
        self.take_while(|line| {
            let is_open = depth.is_none_or(|depth| depth > 0);
            let count = |marks: [char; 2]| line.text.matches(marks).count() as i64;
            depth = Some(depth.unwrap_or(0) + count(['[', '{']) - count([']', '}']));
            is_open
        })
    }

    pub fn rest(&mut self) -> Result<Vec<Line>> {
        self.take_while(|_| true)
    }

    /// Passes over all that is left, for a format whose fault spoils the rest of the file.
    pub fn skip_rest(&mut self) {
        self.ahead.clear();
        self.horizon = Some(self.position);
    }
}
