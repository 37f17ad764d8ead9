//! Edge lists: a table with an edge in each row, or a printed list of pairs.

pub mod counted;
mod printed;
mod table;

use super::format::Options;
use super::labelled::{Builder, Labelled};
use super::source::{Line, Located, is_failed_formula};
use crate::error::Error;
use crate::formats::notation::{Notation, whole_number};

pub const NOT_PAIRS: &str = "if each vertex is given with its neighbours, these are adjacency lists: use option `notation = adjacency-lists`";
pub const BARE_INTEGERS: &str = "such lines mean different graphs in different tools; say which with option `notation = edges`, adjacency-lists, matrix, degrees, blocks, compact or bits";

/// What R, pandas, databases and people write for a missing value.
const MISSING: [&str; 8] = ["NA", "<NA>", "n/a", "null", "None", "missing", "-", "?"];

/// One edge as it was written.
pub struct Edge {
    pub line: u64,
    pub ends: [String; 2],
    pub weight: Option<String>,
}

/// The edges of a file, before they are made a graph.
#[derive(Default)]
pub struct Listing {
    pub edges: Vec<Edge>,
    pub notes: Vec<String>,
    /// Whether a header, a banner or brackets show that these are edges, all of them.
    pub is_plain: bool,
    pub is_directed: bool,
}

pub fn invalid(line: u64, message: impl Into<String>) -> Located {
    (line, Error::Invalid(message.into()))
}

/// The one graph of the file.
pub fn read(lines: Vec<Line>, options: Options) -> Result<Labelled, Located> {
    let is_comment = |line: &Line| {
        line.text.trim_start().starts_with(['#', '%']) && !is_failed_formula(line.text.trim_start())
    };
    let (comments, rows): (Vec<Line>, Vec<Line>) = lines.into_iter().partition(is_comment);
    let Some(first) = rows.first().map(|row| row.number) else {
        return Err(invalid(comments.last().map_or(1, |line| line.number), "there is no edge"));
    };

    let mut listing = match printed::read(&rows, options)? {
        Some(listing) => listing,
        None => table::read(rows, &comments, options)?,
    };
    listing.is_directed |= says_directed(&comments)?;
    if listing.is_plain || options.notation == Some(Notation::Pairs) {
        return listing.graph(Builder::new(options.dropping), first);
    }
    if !options.is_settled {
        listing.check_that_it_is_edges(first)?;
    }
    counted::with_possible_counts(listing, options.dropping)
}

/// KONECT and SNAP say in a comment what kind of network they hold.
fn says_directed(comments: &[Line]) -> Result<bool, Located> {
    if let Some(line) = comments.iter().find(|line| line.text.starts_with("% bip")) {
        return Err(invalid(
            line.number,
            "this bipartite network numbers each side from 1, so one number names two vertices; give the sides different names",
        ));
    }
    Ok(comments
        .iter()
        .any(|line| line.text.starts_with("% asym") || line.text.starts_with("# Directed graph")))
}

impl Listing {
    pub fn graph(self, mut builder: Builder, first_line: u64) -> Result<Labelled, Located> {
        self.check_that_no_end_is_missing()?;
        let is_declared = builder.order() > 0;
        builder.notes = self.notes;
        for Edge { line, ends: [v, w], weight } in &self.edges {
            let added = if is_declared { builder.known_edge(v, w) } else { builder.edge(v, w) };
            added
                .and_then(|()| weight.iter().try_for_each(|weight| builder.weigh(weight)))
                .map_err(|error| (*line, error))?;
        }
        if self.is_directed {
            builder.check_undirected().map_err(|error| (first_line, error))?;
        }
        builder.finish_noting_repeats().map_err(|error| (first_line, error))
    }

    /// Among names, `NA` is a name. Among numbers it is as likely to stand for an empty cell.
    fn check_that_no_end_is_missing(&self) -> Result<(), Located> {
        let is_mark = |end: &str| MISSING.iter().any(|mark| mark.eq_ignore_ascii_case(end));
        let ends =
            || self.edges.iter().flat_map(|edge| edge.ends.iter().map(|end| (edge.line, end)));
        match ends().find(|(_, end)| is_mark(end)) {
            Some((line, mark))
                if ends().all(|(_, end)| is_mark(end) || whole_number(end).is_some()) =>
            {
                Err(invalid(
                    line,
                    format!(
                        "{mark:?} could be a missing value, or the name of a vertex; remove the line, or give the vertex a number"
                    ),
                ))
            }
            _ => Ok(()),
        }
    }

    /// Almost any text has two words in a line, so without a header it takes more to be an edge list.
    fn check_that_it_is_edges(&self, first_line: u64) -> Result<(), Located> {
        let labels = || {
            self.edges.iter().flat_map(|edge| {
                edge.ends.iter().map(move |end| (edge.line, whole_number(end).is_some()))
            })
        };
        let is_numbered = labels().next().is_some_and(|label| label.1);
        if let Some((line, _)) = labels().find(|label| label.1 != is_numbered) {
            return Err(invalid(
                line,
                "some vertices would be numbers and others names; if that is meant, give option `notation = edges`",
            ));
        }
        let has_bare_integers = self
            .edges
            .iter()
            .all(|edge| edge.weight.as_ref().is_some_and(|weight| weight.parse::<i64>().is_ok()));
        if self.edges.iter().all(|edge| edge.line == first_line)
            || (is_numbered && has_bare_integers)
        {
            return Err(invalid(first_line, BARE_INTEGERS));
        }
        Ok(())
    }
}
