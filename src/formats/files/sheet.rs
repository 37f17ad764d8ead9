//! The one step that takes away what people and spreadsheets put around the data: `sep=,`, titles,
//! comments, rows of bare separators and closing notes. Each becomes an empty line, so that lines
//! keep their numbers and no reader sees it.

use std::collections::VecDeque;

use super::rows::bit;
use super::{Lines, rows};
use crate::error::{Result, bail};

/// So many lines show what the data look like. That is a whole matrix with blanks, unless it is
/// wide.
const SAMPLE_LINES: usize = 320;
const SAMPLE_BYTES: usize = 1 << 20;
/// The most lines of words above the data, and below.
const MAX_REMARKS: usize = 4;

/// What the readers know of a line that looks like words.
#[derive(Clone, Copy)]
pub struct Known {
    pub is_graph: fn(&str) -> bool,
    /// Whether it names a column of graphs, or the two ends of an edge.
    pub is_header: fn(&str) -> bool,
}

/// What the user has said of the format.
#[derive(Clone, Copy, Default)]
pub struct Told {
    /// Whether a notation was named.
    pub has_notation: bool,
    /// Whether a lone word is a vertex in the format that the notation or the ending names.
    pub has_lone_vertices: bool,
}

pub struct Sheet {
    pub lines: Lines,
    known: Known,
    /// Lines that have been looked at and not yet given.
    ahead: VecDeque<String>,
    number: usize,
    /// The cells of the first rows of data. There are none until the file is cleaned.
    sample: Vec<Vec<String>>,
    separator: Option<u8>,
    told: Told,
    /// The first comments, in which some programs describe their data.
    pub comments: Vec<(u64, String)>,
    /// Which lines were taken for words around the data.
    pub notes: Vec<String>,
}

/// The first cell of a line, if it may be the only one.
fn unpadded(line: &str) -> &str {
    line.trim_end_matches([',', ';', '\t', ' ']).trim().trim_matches('"')
}

fn is_comment(line: &str) -> bool {
    unpadded(line).starts_with("# ")
}

fn has_data(line: &str) -> bool {
    !unpadded(line).is_empty() && !unpadded(line).starts_with(['#', '%', '`'])
}

fn is_name(cell: &str) -> bool {
    cell.starts_with(char::is_alphabetic) && bit(cell).is_none()
}

/// Whether the cells are written as a sentence is: a word with a capital, and then words without.
fn is_sentence(cells: &[String]) -> bool {
    let is_small = |word: &str| {
        let letters = word.trim_end_matches(['.', '!']);
        !letters.is_empty() && letters.chars().all(char::is_lowercase)
    };
    let [first, rest @ ..] = cells else { return false };
    first.strip_prefix(char::is_uppercase).is_some_and(is_small)
        && !rest.is_empty()
        && rest.iter().all(|word| is_small(word))
}

fn may_be_words(line: &str, known: Known) -> bool {
    let text = unpadded(line);
    text.len() < 500
        && text.starts_with(char::is_alphabetic)
        && (text.contains(' ') || text.chars().all(char::is_alphabetic))
        && !text.contains(['[', ']', '{', '}', '=', '\\', '<', '>', '^', '|'])
        && !text.contains("--")
        && !(known.is_graph)(text)
}

/// Whether words stand as pandas and R print them over a table: aligned by spaces, or over all but
/// a first column that counts the rows. Without such a header the rows would mean something else.
fn may_head_columns(line: &str, rows: &[Vec<String>]) -> bool {
    let words = line.split_whitespace().count();
    let counts_from = |first: usize| {
        let fits = |(row, number): (&Vec<String>, usize)| {
            row.len() == words + 1 && row[0] == number.to_string()
        };
        rows.iter().zip(first..).take(3).all(fits)
    };
    let is_aligned = line.starts_with(' ') || line.trim().contains("  ");
    // The rows of a matrix, and lone graphs, mean the same with no header.
    let is_entry = |cell: &String| {
        let cell = cell.trim_matches(|c: char| !c.is_alphanumeric());
        cell.is_empty() || bit(cell).is_some()
    };
    let needs_header = |row: &Vec<String>| !row.iter().skip(1).all(is_entry);
    words > 1
        && rows::delimiter(line).is_none()
        && (counts_from(0) || counts_from(1) || is_aligned && rows.iter().skip(1).any(needs_header))
}

/// The lists of `G = Graph({0: [1, 2]})`, as Sage and networkx take them.
fn in_call(line: &str) -> Option<&str> {
    let (before, lists) =
        line.trim_end_matches([' ', ';']).strip_suffix(')')?.split_once("Graph(")?;
    let callee = before.rsplit('=').next()?.trim();
    (["", "nx.", "networkx."].contains(&callee)
        && lists.starts_with(['{', '['])
        && lists.contains(','))
    .then_some(lists)
}

impl Sheet {
    pub fn new(lines: Lines, known: Known) -> Self {
        let (ahead, sample, comments, notes) = Default::default();
        Self {
            lines,
            known,
            ahead,
            number: 0,
            sample,
            separator: None,
            told: Told::default(),
            comments,
            notes,
        }
    }

    pub fn may_wait(&self) -> bool {
        self.ahead.is_empty() && self.lines.is_drained()
    }

    fn look_at(&mut self, index: usize) -> Result<Option<&String>> {
        while self.ahead.len() <= index
            && let Some(line) = self.lines.next_line()?
        {
            self.ahead.push_back(line);
        }
        Ok(self.ahead.get(index))
    }

    /// Starts again from the lines that have been given, and cleans from now on.
    pub fn clean(&mut self, given: Vec<String>, told: Told) -> Result<()> {
        (self.ahead, self.number, self.told) = (given.into(), 0, told);
        // A pipe is waited for only if its first line could be a title.
        let waits =
            self.ahead.iter().any(|line| may_be_words(line, self.known) || line.contains("sep="));
        let mut bytes = 0;
        while self.ahead.len() < SAMPLE_LINES
            && bytes < SAMPLE_BYTES
            && (waits || !self.lines.is_drained())
        {
            let Some(line) = self.look_at(self.ahead.len())? else { break };
            bytes += line.len();
        }
        // A lone # parts the vertices of TGF from its edges, and its labels are free text.
        if self.ahead.iter().any(|line| line == "#")
            && self.ahead.front().is_some_and(|line| has_data(line))
        {
            return Ok(());
        }
        if let Some(line) = self.ahead.iter_mut().find(|line| has_data(line))
            && line
                .trim_start_matches('"')
                .strip_prefix("sep=")
                .is_some_and(|mark| unpadded(mark).len() <= 1)
        {
            line.clear();
        }

        let data: Vec<usize> =
            (0..self.ahead.len()).filter(|&at| has_data(&self.ahead[at])).collect();
        let marks: Vec<Option<u8>> =
            data.iter().map(|&at| rows::delimiter(&self.ahead[at])).collect();
        let count = |mark: &Option<u8>| marks.iter().filter(|own| *own == mark).count();
        self.separator = marks.iter().copied().max_by_key(count).flatten();
        self.sample = data.iter().map(|&at| self.cells(&self.ahead[at])).collect();
        for &at in data.iter().take(MAX_REMARKS) {
            let (line, others) = (&self.ahead[at], &self.sample[1..]);
            if !self.is_remark(line, others, at + 1)? {
                break;
            } else if may_head_columns(line, others) && !self.begins_with_header(others) {
                bail!(
                    Invalid,
                    "line {} could be a title, or the header of a table with spaces between its \
                     columns; for the first put `# ` before it, and for the second save the table \
                     as CSV",
                    at + 1
                );
            }
            self.ahead[at].clear();
            self.sample.remove(0);
            self.notes.push(format!("line {} was taken as a title", at + 1));
        }
        self.drop_bare_rows()
    }

    fn cells(&self, line: &str) -> Vec<String> {
        match self.separator {
            Some(mark) => rows::cells(line, mark),
            None => unpadded(line).split_whitespace().map(String::from).collect(),
        }
    }

    fn begins_with_header(&self, rows: &[Vec<String>]) -> bool {
        let has_number = |row: &Vec<String>| row.iter().any(|cell| cell.parse::<f64>().is_ok());
        (self.known.is_header)(&rows[0].join(" "))
            || !has_number(&rows[0]) && rows.get(1).is_some_and(has_number)
    }

    /// Whether a line is words about the other rows, and no row like them.
    fn is_remark(&self, line: &str, others: &[Vec<String>], number: usize) -> Result<bool> {
        if others.is_empty()
            || !may_be_words(line, self.known)
            || ((self.known.is_header)(line) && number <= MAX_REMARKS && self.number == 0)
        {
            return Ok(false);
        }
        let filled = |row: &[String]| row.iter().filter(|cell| !cell.is_empty()).count();
        let mostly = |test: &dyn Fn(&[String]) -> bool| {
            2 * others.iter().filter(|row| test(row)).count() > others.len()
        };
        let occurs = |word: &str| {
            others
                .iter()
                .flatten()
                .any(|cell| cell.trim_matches([':', ';']) == word.trim_matches(':'))
        };
        let (own, has_names) = (self.cells(line), mostly(&|row| is_name(&row[0])));

        if filled(&own) > 1 {
            // With only spaces between them, several words may be one row, or its header.
            let foreign = own.iter().filter(|word| is_name(word) && !occurs(word)).count();
            let may_be_header = self.number == 0 && !mostly(&|row| row.len() == 1);
            let is_alike = match mostly(&|row| row.iter().any(|cell| cell.ends_with(':'))) {
                true => has_names && own[0].ends_with(':'),
                false => {
                    (has_names || may_be_header || foreign < own.len())
                        && mostly(&|row| row.len() == own.len())
                }
            };
            let stands_apart = foreign == own.len()
                && is_sentence(&own)
                && !others.iter().any(|row| is_sentence(row));
            // A later line is judged in its own turn, against all the rows before it.
            let is_at_end = number == self.number;
            let is_doubtful = is_at_end && is_alike && stands_apart && self.separator.is_none();
            if is_doubtful && !self.told.has_notation {
                bail!(
                    Invalid,
                    "line {number} could be a closing note, or vertices apart from the rest; for \
                     the first put `# ` before it, and for the second name the format, as with \
                     option `notation = edges`"
                );
            }
            return Ok(self.separator.is_none() && !is_alike && 2 * foreign >= own.len());
        }

        let word = &own[0];
        let is_prose = word.contains(' ')
            || (word.len() > 2
                && word.starts_with(char::is_uppercase)
                && word[1..].contains(char::is_lowercase));
        let is_like_a_name = |row: &Vec<String>| {
            row[0].len() >= word.len() && row[0].contains(' ') == word.contains(' ')
        };
        let are_graphs = !mostly(&|row| filled(row) > 1);
        if !has_names || are_graphs || (word.contains(' ') && !mostly(&|row| row[0].contains(' ')))
        {
            return Ok(is_prose && !occurs(word) && !(are_graphs && self.told.has_lone_vertices));
        } else if !is_prose
            || occurs(word)
            || self.told.has_lone_vertices
            || self.number > SAMPLE_LINES
            || others[1..].iter().any(is_like_a_name)
        {
            return Ok(false);
        }
        let has_row = |cell: &String| cell.is_empty() || others.iter().any(|row| row[0] == *cell);
        if mostly(&|row| filled(row) != 2 && row.iter().all(has_row)) {
            bail!(
                Invalid,
                "line {number} could be a title or a note, or a vertex without neighbours; for \
                 the first put `# ` before it, and for the second give option `notation = \
                 adjacency-lists`"
            );
        }
        Ok(true)
    }

    /// In a matrix with blanks for zeros, a row of bare separators may be a vertex.
    fn drop_bare_rows(&mut self) -> Result<()> {
        let is_bare = |line: &String| unpadded(line).is_empty() && line.contains([',', ';', '\t']);
        let is_bits =
            |row: &&Vec<String>| row.iter().all(|cell| cell.is_empty() || bit(cell).is_some());
        let rows: Vec<&Vec<String>> = self.sample.iter().take_while(is_bits).collect();
        let width = rows.first().map_or(0, |row| row.len());
        let end = |row: &Vec<String>| row.iter().rposition(|cell| !cell.is_empty());
        let has_blanks = rows.iter().any(|row| {
            row[..end(row).unwrap_or(0)].contains(&String::new()) || end(row) != end(rows[0])
        });
        let bare: Vec<usize> =
            (0..self.ahead.len()).filter(|&at| is_bare(&self.ahead[at])).collect();
        let last =
            self.ahead.iter().rposition(|line| has_data(line) && !may_be_words(line, self.known));

        if rows.len() + bare.len() == width
            || width >= SAMPLE_LINES
            || self.ahead.len() >= SAMPLE_LINES && has_blanks
        {
            return Ok(());
        } else if !has_blanks || rows.len() >= width {
            bare.iter().for_each(|&at| self.ahead[at].clear());
        } else if let Some(first) =
            bare.first().filter(|&&at| Some(at) < last && rows.len() + bare.len() > width)
        {
            bail!(
                Invalid,
                "line {} has only separators, and could be a vertex without edges or an empty \
                 row; leave just one line for each vertex",
                first + 1
            );
        }
        Ok(())
    }

    /// The next line, which is empty if it was no data.
    pub fn next_line(&mut self) -> Result<Option<String>> {
        let next = match self.ahead.pop_front() {
            None => self.lines.next_line()?,
            line => line,
        };
        let Some(line) = next else { return Ok(None) };
        self.number += 1;
        // Most lines of a long stream are one graph6, and are not looked at further.
        if self.sample.is_empty()
            || !line.contains([' ', ',', ';', '\t']) && self.number > SAMPLE_LINES
        {
            return Ok(Some(line));
        } else if is_comment(&line) {
            self.comments.extend(
                (self.number <= SAMPLE_LINES * 100)
                    .then(|| (self.number as u64, unpadded(&line).into())),
            );
            return Ok(Some(String::new()));
        } else if self.is_closing_note(&line)? {
            self.notes.push(format!("line {} was taken as a closing note", self.number));
            return Ok(Some(String::new()));
        }
        Ok(Some(in_call(&line).map(String::from).unwrap_or(line)))
    }

    fn is_closing_note(&mut self, line: &str) -> Result<bool> {
        if !may_be_words(line, self.known) {
            return Ok(false);
        }
        let own = self.cells(line);
        let place = self.sample.iter().position(|row| *row == own).unwrap_or(self.sample.len());
        let (mut later, mut index) = (Vec::new(), 0);
        while let Some(next) = self.look_at(index)? {
            later.extend(has_data(next).then(|| (next.clone(), index + 1)));
            if later.len() >= MAX_REMARKS
                || later.last().is_some_and(|(line, _)| !may_be_words(line, self.known))
            {
                return Ok(false);
            }
            index += 1;
        }
        for (line, distance) in later.into_iter().chain([(line.to_owned(), 0)]) {
            if !self.is_remark(&line, &self.sample[..place], self.number + distance)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
