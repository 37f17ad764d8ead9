//! Which columns of a table hold the edges.
//!
//! A header with known names settles it. Any other reading is *weak*, and stands only if nothing in
//! the table speaks against it. If something does, the reading that explains every column is taken,
//! or both are named.

use std::collections::HashSet;

use super::NOT_PAIRS;
use super::row::Row;
use crate::error::{Result, bail};
use crate::formats::files::labelled::quoted;
use crate::formats::files::options::Options;
use crate::formats::files::rows::bit;
use crate::formats::files::source::{AtLine, Located, invalid};
use crate::formats::notation::{Notation, whole_number};
use crate::text::joined;

/// The names that tools give to the two columns.
#[rustfmt::skip]
const HEADERS: [[&str; 2]; 10] = [
    ["source", "target"], ["from", "to"], ["src", "dst"], ["node1", "node2"],
    ["vertex1", "vertex2"], ["head", "tail"], ["start", "end"], ["node_1", "node_2"],
    ["fromnodeid", "tonodeid"], ["source", "destination"],
];
/// Names that are likely to be those of the two ends, once a line is known to be a header.
const LIKELY_ENDS: [[&str; 2]; 6] =
    [["u", "v"], ["i", "j"], ["v1", "v2"], ["var1", "var2"], ["row", "col"], ["row", "column"]];
/// Names of a column that says by 0 and 1 whether two vertices are joined.
const FLAGS: [&str; 10] =
    ["value", "values", "val", "freq", "count", "edge", "adjacent", "connected", "joined", "w"];
/// Names of a column that numbers the rows.
const INDICES: [&str; 7] = ["", "index", "id", "no", "nr", "#", "edge"];

pub struct Columns {
    pub ends: [usize; 2],
    pub weight: Option<usize>,
    /// Gephi's column that says `Directed` or `Undirected`.
    pub kind: Option<usize>,
    /// Their names, or nothing without a header.
    pub names: Vec<String>,
}

/// The first rows of a table, without its header.
#[derive(Clone, Copy)]
struct Body<'a>(&'a [Row<'a>]);

fn pair_named(row: &Row<'_>, pairs: &[[&str; 2]]) -> Option<[usize; 2]> {
    pairs
        .iter()
        .find_map(|[first, second]| Some([row.column_named(first)?, row.column_named(second)?]))
}

fn named_ends(row: &Row<'_>) -> Option<[usize; 2]> {
    pair_named(row, &HEADERS)
}

/// Whether two words in a row are the known names of the two ends.
pub fn names_the_ends(line: &str) -> bool {
    let line = line.to_lowercase();
    let words: Vec<&str> = line.split_whitespace().collect();
    words.windows(2).any(|pair| HEADERS.iter().any(|names| names == pair))
}

fn is_number(cell: &str) -> bool {
    cell.parse::<f64>().is_ok()
}

impl<'a> Body<'a> {
    fn cells(self, column: usize) -> impl Iterator<Item = &'a str> {
        self.0.iter().map(move |row| row.cell(column))
    }

    fn values(self, column: usize) -> HashSet<&'a str> {
        self.cells(column).filter(|cell| !cell.is_empty()).collect()
    }

    fn is_constant(self, column: usize) -> bool {
        self.0.len() > 1 && self.values(column).len() == 1
    }

    fn counts_rows(self, column: usize) -> bool {
        let counts_from = |first: i64| {
            self.cells(column).zip(first..).all(|(cell, own)| whole_number(cell) == Some(own))
        };
        self.0.len() > 1 && (counts_from(0) || counts_from(1))
    }

    /// Whether it has only 0s and 1s, and some 0.
    fn is_flag(self, column: usize) -> bool {
        self.cells(column).all(|cell| bit(cell).is_some())
            && self.cells(column).any(|cell| bit(cell) == Some(false))
    }

    /// Whether it has names that the other columns have too. Numbers meet by chance, so half of
    /// them must.
    fn shares_vertices(self, column: usize, others: &[usize]) -> bool {
        let vertices: HashSet<&str> = others.iter().flat_map(|&other| self.values(other)).collect();
        let own = self.values(column);
        let shared: Vec<&&str> = own.intersection(&vertices).collect();
        let is_weight = own.iter().all(|cell| bit(cell) == Some(true));
        !is_weight
            && (shared.iter().any(|cell| !is_number(cell)) || 2 * shared.len() >= own.len().max(1))
    }
}

impl Columns {
    pub fn of(rows: &[Row<'_>], options: Options) -> Result<Self, Located> {
        let first = &rows[0];
        let is_known = named_ends(first).is_some();
        let has_header = is_known || has_unknown_header(rows, options)?;
        let body = Body(&rows[usize::from(has_header)..]);
        let column = |name: &str| first.column_named(name).filter(|_| has_header);
        let likely = pair_named(first, &LIKELY_ENDS).filter(|_| has_header);
        // pandas leaves the corner above its index empty.
        let after_corner =
            (has_header && first.cells.len() > 2 && first.cell(0).is_empty()).then_some([1, 2]);

        let mut columns = Self {
            ends: named_ends(first).or(likely).or(after_corner).unwrap_or([0, 1]),
            weight: column("weight")
                .or(column("weights"))
                .or((!has_header && is_number(first.cell(2))).then_some(2)),
            kind: column("type"),
            names: first.cells.iter().filter(|_| has_header).map(|name| name.to_string()).collect(),
        };
        let flag = FLAGS
            .into_iter()
            .filter_map(column)
            .find(|&flag| !columns.is_used(flag) && body.is_flag(flag));
        columns.weight = columns.weight.or(flag);

        if is_known {
            return Ok(columns);
        } else if !options.is_settled && columns.could_be_of_a_matrix(body) {
            return Err(invalid(
                first.line,
                "this looks like a matrix; if it is a list of edges, give option `notation = \
                 edges`",
            ));
        } else if options.notation.is_none() {
            columns
                .earn_place(body, first.cells.len(), likely.or(after_corner).is_some())
                .at(first.line)?;
        }
        Ok(columns)
    }

    fn is_used(&self, column: usize) -> bool {
        self.ends.contains(&column) || [self.weight, self.kind].contains(&Some(column))
    }

    /// Tests a weak reading. `are_ends_named` tells that the header hints at the two ends.
    fn earn_place(&mut self, body: Body<'_>, width: usize, are_ends_named: bool) -> Result<()> {
        let ignored = |columns: &Self| -> Vec<usize> {
            (0..width)
                .filter(|&column| !columns.is_used(column) && !body.values(column).is_empty())
                .collect()
        };
        if !are_ends_named && let Some(&third) = ignored(self).first() {
            self.choose_among_three(body, third)?;
        }

        for column in ignored(self).into_iter().filter(|&column| !body.counts_rows(column)) {
            let (ends, name) = (self.ends_in_words(), self.name(column));
            if body.is_flag(column) {
                bail!(
                    Invalid,
                    "each row could be an edge in {ends}, or only those with a 1 in column \
                     {name}; for the first give option `notation = edges`, and for the second \
                     call that column weight"
                );
            } else if body.shares_vertices(column, &self.ends) {
                bail!(
                    Invalid,
                    "the edges could be in {ends}, but column {name} names vertices too; for \
                     those two columns alone give option `notation = edges`, and {NOT_PAIRS}"
                );
            }
        }
        Ok(())
    }

    /// Looks for a better pair among the first two columns and a third.
    fn choose_among_three(&mut self, body: Body<'_>, third: usize) -> Result<()> {
        let shares = |column: usize, other: usize| body.shares_vertices(column, &[other]);
        let has_index_name =
            self.names.first().is_some_and(|name| INDICES.contains(&name.to_lowercase().as_str()));
        let has_numbers = |column: usize| body.cells(column).all(is_number);
        let is_before_names = has_numbers(0) && !has_numbers(1) && shares(third, 1);

        if body.counts_rows(0) && (has_index_name || is_before_names) {
            self.ends = [1, third];
        } else if shares(third, 0) && !shares(1, 0) && !shares(1, third) && !has_numbers(1) {
            // The middle column names a relation, as in SIF.
            self.ends = [0, third];
        } else if let Some(idle) =
            (0..2).find(|&column| body.is_constant(column) || body.counts_rows(column))
        {
            let fault =
                if body.is_constant(idle) { "is the same in every row" } else { "counts the rows" };
            bail!(
                Invalid,
                "the edges could be in {}, or in columns {} and {}, since column {} {fault}; call \
                 the two columns source and target, or for the first two give option `notation = \
                 edges`",
                self.ends_in_words(),
                self.name(1 - idle),
                self.name(third),
                self.name(idle)
            );
        }
        Ok(())
    }

    /// Whether the rows are named as the columns are, or begin with nothing but zeros and ones. A
    /// matrix with one bad cell must not pass for a list of edges with further columns.
    fn could_be_of_a_matrix(&self, Body(rows): Body<'_>) -> bool {
        let begins_with_bits = |row: &Row<'_>| {
            let ends = self.ends.map(|column| whole_number(row.cell(column)));
            row.cells.len() > 2
                && ends.iter().any(|end| matches!(end, Some(0 | 1)))
                && !ends.iter().any(|end| *end > Some(1))
        };
        let is_named = |row: &Row<'_>| {
            self.names.len() > 3 && self.names.iter().any(|name| name == row.cell(0))
        };
        rows.len() > 1 && (rows.iter().all(begins_with_bits) || rows.iter().all(is_named))
    }

    pub fn name(&self, column: usize) -> String {
        self.names
            .get(column)
            .filter(|name| !name.is_empty())
            .map_or((column + 1).to_string(), |name| quoted(name))
    }

    fn ends_in_words(&self) -> String {
        format!("columns {} and {}", self.name(self.ends[0]), self.name(self.ends[1]))
    }

    /// The columns that are used.
    pub fn in_words(&self) -> String {
        let weights =
            self.weight.map(|column| format!(", with the weights in column {}", self.name(column)));
        self.ends_in_words() + &weights.unwrap_or_default()
    }

    pub fn note_on_the_rest(&self, width: usize) -> Option<String> {
        let rest: Vec<String> = (0..width)
            .filter(|&column| !self.is_used(column))
            .map(|column| self.name(column))
            .collect();
        (!rest.is_empty())
            .then(|| format!("these columns were ignored: {}", joined(rest.iter().take(10), ", ")))
    }
}

/// Whether a first row without known names is a header all the same.
fn has_unknown_header(rows: &[Row<'_>], options: Options) -> Result<bool, Located> {
    let (first, body) = (&rows[0], Body(&rows[1..]));
    let width = first.cells.len();
    if width > 2 && first.cell(0).is_empty() {
        return Ok(true);
    }
    let could_be_header = rows.len() > 1
        && width > 1
        && !first.cells.iter().any(|cell| is_number(cell))
        && first.attributes.is_none()
        && options.notation != Some(Notation::Pairs);
    if !could_be_header {
        return Ok(false);
    }

    let is_over_numbers = |column: usize| body.cells(column).all(is_number);
    if (width > 2 || is_over_numbers(0) && is_over_numbers(1)) && (0..width).any(is_over_numbers) {
        return Ok(true);
    }
    let vertex_columns = if width == 3 && body.is_constant(1) { [0, 2] } else { [0, 1] };
    let comes_again = vertex_columns
        .iter()
        .flat_map(|&column| body.cells(column))
        .any(|cell| vertex_columns.iter().any(|&column| first.cell(column) == cell));
    if !comes_again && !first.cell(0).starts_with('(') {
        return Err(invalid(
            first.line,
            "this line could be a header, or an edge apart from the rest; name the columns source \
             and target, or for an edge give option `notation = pairs`",
        ));
    }
    Ok(false)
}
