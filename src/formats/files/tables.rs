//! Files in which the graphs stand among other things: tables, JSON, and what perron prints.

use std::collections::HashSet;

use serde_json::Value;

use super::literal::{Literal, Scanner};
use super::one_line::is_nauty;
use super::rows::{cells, delimiter};
use super::source::{Line, Source};
use crate::error::{Error, Result, bail};
use crate::formats::notation::Notation;

/// The names that a column of graphs can have, the most telling first.
const COLUMNS: [&str; 9] = [
    "graph6",
    "g6",
    "sparse6",
    "s6",
    "canonical form",
    "canonical_form",
    "blocks",
    "sequence",
    "graph",
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Column {
    delimiter: u8,
    index: usize,
    /// The line of the header.
    header: u64,
    /// What the name of the column says about its notation.
    pub notation: Option<Notation>,
}

fn fields(line: &str, delimiter: u8) -> Vec<String> {
    if delimiter == b' ' {
        line.split_whitespace().map(String::from).collect()
    } else {
        cells(line, delimiter)
    }
}

impl Column {
    /// The column of graphs that a header names, if it names one.
    pub fn in_header(header: u64, line: &str) -> Option<Self> {
        let delimiter = delimiter(line).unwrap_or(b' ');
        let names = fields(&line.to_lowercase(), delimiter);
        // A title such as "My graph" names no column.
        let telling = if delimiter == b' ' { &COLUMNS[..4] } else { &COLUMNS[..] };
        let (name, index) = telling
            .iter()
            .find_map(|name| Some((*name, names.iter().position(|field| field == name)?)))?;
        Some(Self {
            delimiter,
            index,
            header,
            notation: (name == "blocks").then_some(Notation::Blocks),
        })
    }

    /// The one column of some lines that is graph6 throughout, perhaps under a header. With it
    /// comes whether no cell stands twice, so that the rows are plainly no edges.
    pub fn by_content(lines: &[Line]) -> Option<(Self, bool)> {
        let delimiter =
            delimiter(&lines.first()?.text).or(lines[0].text.contains(": ").then_some(b':'))?;
        let rows: Vec<Vec<String>> =
            lines.iter().map(|line| cells(&line.text, delimiter)).collect();
        let is_graph =
            |row: &Vec<String>, index: usize| row.len() == rows[0].len() && is_nauty(&row[index]);
        let columns = (0..rows[0].len())
            .filter(|&index| rows.len() > 1 && rows[1..].iter().all(|row| is_graph(row, index)));
        let [index] = columns.collect::<Vec<usize>>()[..] else { return None };
        let has_header = !is_graph(&rows[0], index);
        let words: Vec<&String> = rows
            .iter()
            .flatten()
            .filter(|cell| !cell.is_empty() && cell.parse::<f64>().is_err())
            .collect();
        let is_plain = words.iter().collect::<HashSet<_>>().len() == words.len();
        // Only an empty corner shows that a header is not the first of two edges.
        let header = if has_header { lines[0].number } else { 0 };
        (!has_header || rows.len() > 2 || rows[0][0].is_empty())
            .then_some((Self { delimiter, index, header, notation: None }, is_plain))
    }

    /// Its place, counted from 1.
    pub fn number(self) -> usize {
        self.index + 1
    }

    /// The cell of a row, unless the line is the header or stands above it.
    pub fn of(self, number: u64, line: &str) -> Option<String> {
        (number > self.header)
            .then(|| fields(line, self.delimiter).into_iter().nth(self.index).unwrap_or_default())
    }
}

/// The graphs on a line of what `show` and `solve` print, or of a snippet for Sage or networkx.
pub fn printed(line: &str) -> Vec<String> {
    if line.contains("Graph(\"") || line.contains("from_graph6_bytes(b\"") {
        return line.split('"').nth(1).map(|text| text.replace("\\\\", "\\")).into_iter().collect();
    }
    let is_row = line.starts_with(|c: char| c.is_ascii_digit())
        && (line.contains("proved") || line.contains("candidate"));
    if !is_row && !line.starts_with("maximiser ") && !line.starts_with("best found ") {
        return Vec::new();
    }
    line.split_whitespace().filter(|word| word.starts_with("G(")).map(String::from).collect()
}

/// The graphs of a list of strings, as Python prints it.
pub fn in_list(text: &str) -> Option<Vec<String>> {
    let mut scanner = Scanner(
        text.strip_prefix('[')
            .filter(|rest| rest.trim_start().starts_with(['\'', '"']))
            .map(|_| text)?,
    );
    let Literal::List(items) = scanner.literal().ok().filter(|_| scanner.is_at_end())? else {
        return None;
    };
    items.iter().map(|item| item.label().ok().filter(|text| is_nauty(text))).collect()
}

/// The graphs in the next JSON value: that of one line, or else of all that are left.
pub fn json(source: &mut Source) -> Result<Result<Vec<String>>> {
    let mut text = source.next()?.map(|line| line.text).unwrap_or_default();
    if serde_json::from_str::<serde::de::IgnoredAny>(&text).is_err_and(|error| error.is_eof()) {
        source.take_while(|_| true)?.iter().for_each(|line| text += &line.text);
    }
    if let Some(graphs) = in_list(&text) {
        return Ok(Ok(graphs));
    }
    let mut graphs = Vec::new();
    let value = serde_json::from_str(&text)
        .map_err(|error| Error::Invalid(format!("this is not JSON: {error}")));
    Ok(value.and_then(|value| gather(&value, &mut graphs)).map(|()| graphs))
}

fn gather(value: &Value, graphs: &mut Vec<String>) -> Result<()> {
    let mut lists =
        [value, &value["maximisers"], &value["counterexamples"], &value["graphs"]].into_iter();
    if let Some(list) = lists.find_map(Value::as_array) {
        return list.iter().try_for_each(|item| gather(item, graphs));
    }
    let texts = [&value["graph6"], &value["notations"]["graph6"], &value["sequence"]];
    match (&value["blocks"], texts.into_iter().find_map(Value::as_str)) {
        (blocks @ (Value::Array(_) | Value::String(_)), _) => {
            graphs.push(format!("G({})", blocks.to_string().trim_matches(['[', ']', '"', 'G'])))
        }
        (_, Some(text)) => graphs.push(text.into()),
        _ if !value["nodes"].is_null() => bail!(
            Invalid,
            "this is node-link JSON, which perron does not read; save the graph as graph6"
        ),
        _ => bail!(Invalid, "the JSON has no key blocks, graph6 or sequence"),
    }
    Ok(())
}
