//! One row of a table of edges, cut into its cells.

use std::borrow::Cow;

use super::NOT_PAIRS;
use crate::error::{Result, bail};
use crate::formats::files::labelled::quoted;
use crate::formats::files::literal::{Literal, Scanner};
use crate::formats::files::rows;
use crate::formats::files::source::Line;

pub struct Row<'a> {
    pub line: u64,
    pub cells: Vec<Cow<'a, str>>,
    /// What networkx writes after an edge.
    pub attributes: Option<Literal>,
}

impl<'a> Row<'a> {
    /// Without a delimiter, spaces part the cells.
    pub fn of(line: &'a Line, delimiter: Option<u8>) -> Result<Self> {
        let mut row = Self { line: line.number, cells: Vec::new(), attributes: None };
        let text = line.text.as_str();
        let Some(delimiter) = delimiter else {
            let mut scanner = Scanner(text);
            // A comment begins with a sign that stands alone.
            while !scanner.is_at_end() && !scanner.0.starts_with("# ") && scanner.0 != "#" {
                row.take_word(&mut scanner)?;
            }
            return Ok(row);
        };
        if !text.bytes().any(|byte| matches!(byte, b'"' | b'{' | b'#')) {
            row.cells.extend(text.split(char::from(delimiter)).map(|cell| cell.trim().into()));
            return Ok(row);
        }

        let attributes = text
            .find(&format!("{}{{", char::from(delimiter)))
            .filter(|_| !text.contains('"') || text.contains("{'"));
        let cells = rows::cells(&text[..attributes.unwrap_or(text.len())], delimiter);
        row.cells = cells.into_iter().map(Cow::Owned).collect();
        if let Some(start) = attributes {
            let mut scanner = Scanner(&text[start + 1..]);
            row.attributes = Some(scanner.literal()?)
                .filter(|literal| literal.is_attributes() && scanner.is_at_end());
            if row.attributes.is_none() {
                bail!(Invalid, "{} is not the attributes of an edge", quoted(&text[start + 1..]));
            }
        }
        if let Some(last) = row.cells.last_mut()
            && let Some((number, _)) =
                last.split_once(" #").filter(|parts| parts.0.trim().parse::<f64>().is_ok())
        {
            *last = number.trim().to_owned().into();
        }
        Ok(row)
    }

    /// A word, a tuple, a quoted name, or the attributes that end the row.
    fn take_word(&mut self, scanner: &mut Scanner<'a>) -> Result<()> {
        if self.attributes.is_some() {
            bail!(Invalid, "{} stands after the attributes of the edge", quoted(scanner.0));
        } else if scanner.0.starts_with(['(', '[', '{', '"', '\'']) {
            match scanner.literal()? {
                literal if literal.is_attributes() => self.attributes = Some(literal),
                literal => self.cells.push(literal.label()?.into()),
            }
            return Ok(());
        }
        let (word, rest) = scanner.0.split_once(char::is_whitespace).unwrap_or((scanner.0, ""));
        if word.bytes().any(|byte| byte == b',' || byte == b';') || word.ends_with(':') {
            bail!(Invalid, "{} is no vertex; {NOT_PAIRS}", quoted(word));
        }
        self.cells.push(word.into());
        scanner.0 = rest;
        Ok(())
    }

    /// The cell in a column. It is empty past the end of the row.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub fn column_named(&self, name: &str) -> Option<usize> {
        self.cells.iter().position(|cell| cell.eq_ignore_ascii_case(name))
    }

    /// The cells up to the last that is not empty.
    pub fn filled(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }
}
