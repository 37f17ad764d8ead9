//! Edges as the rows of a table. Their ends are in the columns that the header names, or else in
//! the first two.

use super::{Edge, Listing, NOT_PAIRS, invalid};
use crate::error::{Result, bail};
use crate::formats::files::format::Options;
use crate::formats::files::labelled::quoted;
use crate::formats::files::literal::{Literal, Scanner};
use crate::formats::files::rows;
use crate::formats::files::source::{Line, Located};
use crate::formats::notation::{Notation, whole_number};
use crate::text::joined;

/// The names that tools give to the two columns.
#[rustfmt::skip]
const HEADERS: [[&str; 2]; 10] = [
    ["source", "target"], ["from", "to"], ["src", "dst"], ["node1", "node2"], ["vertex1", "vertex2"],
    ["head", "tail"], ["start", "end"], ["node_1", "node_2"], ["fromnodeid", "tonodeid"], ["source", "destination"],
];
/// So many titles may stand above a header.
const MAX_TITLES: usize = 2;

struct Row {
    line: u64,
    cells: Vec<String>,
    /// What networkx writes after an edge.
    attributes: Option<Literal>,
}

struct Columns {
    ends: [usize; 2],
    weight: Option<usize>,
    /// Gephi's column that says `Directed` or `Undirected`.
    kind: Option<usize>,
    /// Their names, or nothing without a header.
    names: Vec<String>,
}

fn named_ends(cells: &[String]) -> Option<[usize; 2]> {
    let column = |name: &str| cells.iter().position(|cell| cell.eq_ignore_ascii_case(name));
    HEADERS.iter().find_map(|[first, second]| Some([column(first)?, column(second)?]))
}

pub fn read(lines: Vec<Line>, comments: &[Line], options: Options) -> Result<Listing, Located> {
    let split = |line: &Line| Row::of(line, rows::delimiter(&line.text));
    let header_at = lines
        .iter()
        .take(MAX_TITLES + 1)
        .position(|line| split(line).is_ok_and(|row| named_ends(&row.cells).is_some()));
    let is_numeric = |line: &Line| {
        split(line).is_ok_and(|row| row.cells.iter().any(|cell| whole_number(cell).is_some()))
    };
    let has_title = lines.len() > 2
        && !is_numeric(&lines[0])
        && !is_numeric(&lines[1])
        && is_numeric(&lines[2])
        && split(&lines[0])
            .is_ok_and(|row| row.cells.iter().filter(|cell| !cell.is_empty()).count() != 2);
    let titles = header_at.unwrap_or(usize::from(has_title));
    let delimiter = rows::delimiter(&lines[titles].text);

    let mut listing = Listing::default();
    listing.notes.extend(
        lines[..titles].iter().map(|line| format!("line {} was taken as a title", line.number)),
    );
    let lines = rows::whole_rows(lines.into_iter().skip(titles).collect())
        .map_err(|line| invalid(line, "a quote is not closed"))?;
    let rows: Vec<Row> = lines
        .iter()
        .map(|line| Row::of(line, delimiter).map_err(|error| (line.number, error)))
        .collect::<Result<_, _>>()?;
    check_comments(comments, delimiter, &rows[0])?;

    let is_konect = comments
        .iter()
        .any(|line| line.text.starts_with("% sym") || line.text.starts_with("% asym"));
    let columns = Columns::of(&rows, options)?;
    let body = &rows[usize::from(!columns.names.is_empty())..];
    if !options.is_settled && header_at.is_none() && columns.could_be_of_a_matrix(body) {
        return Err(invalid(
            rows[0].line,
            "this looks like a matrix; if it is a list of edges, give option `notation = edges`",
        ));
    }
    if !columns.names.is_empty() {
        listing.notes.push(format!("line {} was taken as a header", rows[0].line));
    }
    listing.notes.extend(columns.note_on_the_rest(&rows[0]));
    listing.is_plain = is_konect || !columns.names.is_empty() || rows[0].attributes.is_some();

    let is_bare = delimiter.is_none() && columns.names.is_empty();
    for row in body {
        let edge = if is_bare {
            check_bare(row, &rows[0], is_konect).and_then(|()| columns.edge(row))
        } else {
            columns.check_width(row, &rows[0]).and_then(|()| columns.edge(row))
        };
        listing.edges.push(edge.map_err(|error| (row.line, error))?);
        listing.is_directed |= columns
            .kind
            .and_then(|kind| row.cells.get(kind))
            .is_some_and(|kind| kind.eq_ignore_ascii_case("directed"));
    }
    Ok(listing)
}

/// In a CSV file, a line such as `#1,#2` is as likely to be an edge as a comment.
fn check_comments(comments: &[Line], delimiter: Option<u8>, first: &Row) -> Result<(), Located> {
    let could_be_a_row = |line: &&Line| {
        let is_tight = !line.text[1..].starts_with([' ', '#', '%']) && line.number > first.line;
        is_tight
            && delimiter.is_some_and(|delimiter| {
                rows::cells(&line.text, delimiter).len() == first.cells.len()
            })
    };
    match comments.iter().filter(|line| line.text.starts_with(['#', '%'])).find(could_be_a_row) {
        Some(line) => Err(invalid(
            line.number,
            "this could be a comment, or an edge whose first name begins with that sign; put a space after the sign, or the name in quotes",
        )),
        None => Ok(()),
    }
}

/// With only spaces between them, further words could be parts of names, or further vertices.
fn check_bare(row: &Row, first: &Row, is_konect: bool) -> Result<()> {
    let are_numbers = row.cells.iter().skip(2).all(|cell| cell.parse::<f64>().is_ok());
    let fits = row.cells.len() == first.cells.len()
        && are_numbers
        && (row.cells.len() <= 3 || is_konect)
        && (row.cells.len() == 2 || row.attributes.is_none());
    match &first.cells[..] {
        _ if fits => Ok(()),
        [rows, columns, _] if rows == columns => bail!(
            Invalid,
            "line {} could be the size of a Matrix Market file, but the banner %%MatrixMarket is missing",
            first.line
        ),
        _ if !are_numbers => bail!(
            Invalid,
            "{} has more words than two vertices; a name with a space needs quotes, or commas between the columns",
            quoted(&row.cells.join(" "))
        ),
        _ => bail!(
            Invalid,
            "the lines are not all two vertices, or all two with a weight; {NOT_PAIRS}, and for several pairs in a line give option `notation = pairs`"
        ),
    }
}

impl Row {
    fn of(line: &Line, delimiter: Option<u8>) -> Result<Self> {
        let mut row = Self { line: line.number, cells: Vec::new(), attributes: None };
        let Some(delimiter) = delimiter else {
            let mut scanner = Scanner(&line.text);
            // A comment begins with a sign that stands alone.
            while !scanner.is_at_end() && !scanner.0.starts_with("# ") && scanner.0 != "#" {
                row.take_word(&mut scanner)?;
            }
            return Ok(row);
        };

        let attributes = line
            .text
            .find(&format!("{}{{", char::from(delimiter)))
            .filter(|_| !line.text.contains('"') || line.text.contains("{'"));
        row.cells = rows::cells(&line.text[..attributes.unwrap_or(line.text.len())], delimiter);
        if let Some(start) = attributes {
            let mut scanner = Scanner(&line.text[start + 1..]);
            row.attributes = Some(scanner.literal()?)
                .filter(|literal| literal.is_attributes() && scanner.is_at_end());
            if row.attributes.is_none() {
                bail!(
                    Invalid,
                    "{} is not the attributes of an edge",
                    quoted(&line.text[start + 1..])
                );
            }
        }
        if let Some(last) = row.cells.last_mut()
            && let Some((number, _)) =
                last.split_once(" #").filter(|parts| parts.0.trim().parse::<f64>().is_ok())
        {
            *last = number.trim().into();
        }
        Ok(row)
    }

    /// A word, a tuple, a quoted name, or the attributes that end the row.
    fn take_word(&mut self, scanner: &mut Scanner<'_>) -> Result<()> {
        if self.attributes.is_some() {
            bail!(Invalid, "{} stands after the attributes of the edge", quoted(scanner.0));
        } else if scanner.0.starts_with(['(', '[', '{', '"', '\'']) {
            match scanner.literal()? {
                literal if literal.is_attributes() => self.attributes = Some(literal),
                literal => self.cells.push(literal.label()?),
            }
            return Ok(());
        }
        let (word, rest) = scanner.0.split_once(char::is_whitespace).unwrap_or((scanner.0, ""));
        if word.contains([',', ';']) || word.ends_with(':') {
            bail!(Invalid, "{} is no vertex; {NOT_PAIRS}", quoted(word));
        }
        self.cells.push(word.into());
        scanner.0 = rest;
        Ok(())
    }
}

impl Columns {
    fn of(rows: &[Row], options: Options) -> Result<Self, Located> {
        let first = &rows[0].cells;
        let named = |ends: [usize; 2]| {
            let column = |name: &str| first.iter().position(|cell| cell.eq_ignore_ascii_case(name));
            Self {
                ends,
                weight: column("weight").or(column("weights")),
                kind: column("type"),
                names: first.clone(),
            }
        };
        if let Some(ends) = named_ends(first) {
            return Ok(named(ends));
        } else if first.len() > 2 && first[0].is_empty() {
            // pandas leaves the corner above its index empty.
            return Ok(named([1, 2]));
        }

        let is_number = |cell: &String| cell.parse::<f64>().is_ok();
        let is_word_over_numbers = |column: usize| {
            !is_number(&first[column])
                && rows[1..].iter().all(|row| row.cells.get(column).is_some_and(is_number))
        };
        let could_be_header = rows.len() > 1
            && first.len() > 1
            && !first.iter().any(is_number)
            && rows[0].attributes.is_none()
            && options.notation != Some(Notation::Pairs);
        if could_be_header
            && (first.len() > 2 || is_word_over_numbers(0) && is_word_over_numbers(1))
            && (0..first.len()).any(is_word_over_numbers)
        {
            return Ok(named([0, 1]));
        }
        let comes_again = rows[1..].iter().any(|row| {
            row.cells.iter().take(2).any(|cell| first[..2.min(first.len())].contains(cell))
        });
        if could_be_header && !comes_again && !first[0].starts_with('(') {
            return Err(invalid(
                rows[0].line,
                "this line could be a header, or an edge apart from the rest; name the columns source and target, or for an edge give option `notation = pairs`",
            ));
        }
        Ok(Self {
            ends: [0, 1],
            weight: first.get(2).filter(|cell| is_number(cell)).map(|_| 2),
            kind: None,
            names: Vec::new(),
        })
    }

    /// Whether the rows are named as the columns are, or begin with nothing but zeros and ones. A
    /// matrix with one bad cell must not pass for a list of edges with further columns.
    fn could_be_of_a_matrix(&self, body: &[Row]) -> bool {
        let begins_with_bits = |row: &Row| {
            let ends =
                self.ends.map(|column| row.cells.get(column).and_then(|cell| whole_number(cell)));
            row.cells.len() > 2
                && ends.iter().any(|end| matches!(end, Some(0 | 1)))
                && !ends.iter().any(|end| *end > Some(1))
        };
        let is_named = |row: &Row| self.names.len() > 3 && self.names.contains(&row.cells[0]);
        body.len() > 1 && (body.iter().all(begins_with_bits) || body.iter().all(is_named))
    }

    fn name(&self, column: usize) -> String {
        self.names
            .get(column)
            .filter(|name| !name.is_empty())
            .map_or((column + 1).to_string(), |name| quoted(name))
    }

    fn note_on_the_rest(&self, first: &Row) -> Option<String> {
        let is_used = |column: usize| {
            self.ends.contains(&column) || [self.weight, self.kind].contains(&Some(column))
        };
        let rest: Vec<String> = (0..first.cells.len())
            .filter(|&column| !is_used(column))
            .map(|column| self.name(column))
            .collect();
        (!rest.is_empty())
            .then(|| format!("these columns were ignored: {}", joined(rest.iter().take(10), ", ")))
    }

    fn check_width(&self, row: &Row, first: &Row) -> Result<()> {
        let filled = |row: &Row| {
            row.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
        };
        if row.cells.len() != first.cells.len() && filled(row) != filled(first) {
            bail!(
                Invalid,
                "this row has {} cells, and the first has {}; {NOT_PAIRS}",
                row.cells.len(),
                first.cells.len()
            );
        }
        Ok(())
    }

    fn edge(&self, row: &Row) -> Result<Edge> {
        let cell = |column: usize| match row.cells.get(column).filter(|cell| !cell.is_empty()) {
            Some(cell)
                if cell.matches(['(', '[', '{']).count()
                    != cell.matches([')', ']', '}']).count() =>
            {
                bail!(
                    Invalid,
                    "the brackets in {} do not match; a name with a comma needs quotes",
                    quoted(cell)
                )
            }
            Some(cell) => Ok(cell.clone()),
            None => bail!(Invalid, "the cell in column {} is empty", self.name(column)),
        };
        let weight =
            self.weight.map(cell).transpose()?.or_else(|| row.attributes.as_ref()?.weight());
        Ok(Edge { line: row.line, ends: [cell(self.ends[0])?, cell(self.ends[1])?], weight })
    }
}
