//! Edges as the rows of a table. Its first rows tell the layout, and the others are read as they
//! come.

use super::columns::Columns;
use super::row::Row;
use super::{Listing, NOT_PAIRS, Rows, is_comment};
use crate::error::{Result, bail};
use crate::formats::files::labelled::quoted;
use crate::formats::files::options::Options;
use crate::formats::files::rows;
use crate::formats::files::source::{AtLine, Failure, Line, Located, invalid};

struct Layout<'a> {
    delimiter: Option<u8>,
    columns: Columns,
    /// The header, or else the first edge.
    first: &'a Row<'a>,
    /// Whether KONECT's banner allows further columns of numbers.
    is_konect: bool,
}

pub fn read(
    rows: &mut Rows<'_>,
    comments: &[Line],
    options: Options,
    listing: &mut Listing,
) -> Result<(), Failure> {
    let delimiter = rows::delimiter(&rows.sample()[0].text);
    let mut lines = Vec::new();
    while !rows.sample().is_empty() {
        lines.extend(whole_row(rows)?);
    }
    let sample: Vec<Row<'_>> = lines
        .iter()
        .map(|line| Row::of(line, delimiter).at(line.number))
        .collect::<Result<_, _>>()?;

    let first = &sample[0];
    let is_konect = comments
        .iter()
        .any(|line| line.text.starts_with("% sym") || line.text.starts_with("% asym"));
    comments.iter().try_for_each(|line| check_comment(line, delimiter, first))?;
    // KONECT's banner says what its columns are.
    let notation =
        options.notation.or(is_konect.then_some(crate::formats::notation::Notation::Edges));
    let layout = Layout {
        delimiter,
        columns: Columns::of(&sample, Options { notation, ..options })?,
        first,
        is_konect,
    };
    let has_header = !layout.columns.names.is_empty();
    if has_header {
        listing.builder.notes.push(format!("line {} was taken as a header", first.line));
    }
    listing.builder.notes.extend(layout.columns.note_on_the_rest(first.cells.len()));
    listing.columns = Some(layout.columns.in_words());
    listing.is_plain = is_konect || has_header || first.attributes.is_some();

    // Uneven lines show that this is no such table, which says more than a bad weight would.
    sample[usize::from(has_header)..].iter().take(3).try_for_each(|row| layout.check_shape(row))?;
    sample[usize::from(has_header)..].iter().try_for_each(|row| layout.add(row, listing))?;
    while let Some(line) = whole_row(rows)? {
        if is_comment(&line) {
            check_comment(&line, delimiter, first)?;
        } else {
            layout.add(&Row::of(&line, delimiter).at(line.number)?, listing)?;
        }
    }
    Ok(())
}

/// The next line, joined with those after it while a quote is open.
fn whole_row(rows: &mut Rows<'_>) -> Result<Option<Line>, Failure> {
    let toggles = |line: &Line| line.text.bytes().filter(|&byte| byte == b'"').count() % 2 == 1;
    let Some(mut row) = rows.next_line()? else { return Ok(None) };
    let mut is_open = toggles(&row) && !is_comment(&row);
    while is_open {
        let line = rows.next_line()?.ok_or_else(|| invalid(row.number, "a quote is not closed"))?;
        is_open = !toggles(&line);
        row.text.extend(["\n", &line.text]);
    }
    Ok(Some(row))
}

/// In a CSV file, a line such as `#1,#2` is as likely to be an edge as a comment.
fn check_comment(line: &Line, delimiter: Option<u8>, first: &Row<'_>) -> Result<(), Located> {
    let is_tight =
        line.text.strip_prefix(['#', '%']).is_some_and(|rest| !rest.starts_with([' ', '#', '%']));
    let fits = |delimiter: u8| rows::cells(&line.text, delimiter).len() == first.cells.len();
    if is_tight && line.number > first.line && delimiter.is_some_and(fits) {
        return Err(invalid(
            line.number,
            "this could be a comment, or an edge whose first name begins with that sign; put a \
             space after the sign, or the name in quotes",
        ));
    }
    Ok(())
}

impl Layout<'_> {
    fn check_shape(&self, row: &Row<'_>) -> Result<(), Located> {
        let is_bare = self.delimiter.is_none() && self.columns.names.is_empty();
        if is_bare { self.check_bare(row) } else { self.check_width(row) }.at(row.line)
    }

    fn add(&self, row: &Row<'_>, listing: &mut Listing) -> Result<(), Located> {
        let Columns { ends, weight, kind, .. } = &self.columns;
        self.check_shape(row)?;

        let cell = |column: usize| self.cell(row, column).at(row.line);
        let among_attributes = row.attributes.as_ref().and_then(|attributes| attributes.weight());
        let weight = weight.map(cell).transpose()?.or(among_attributes.as_deref());
        listing.is_directed |=
            kind.is_some_and(|kind| row.cell(kind).eq_ignore_ascii_case("directed"));
        listing.add(row.line, [cell(ends[0])?, cell(ends[1])?], weight)
    }

    fn cell<'r>(&self, row: &'r Row<'_>, column: usize) -> Result<&'r str> {
        let cell = row.cell(column);
        let depth: i32 = cell
            .bytes()
            .map(|byte| {
                i32::from(matches!(byte, b'(' | b'[' | b'{'))
                    - i32::from(matches!(byte, b')' | b']' | b'}'))
            })
            .sum();
        if cell.is_empty() {
            bail!(Invalid, "the cell in column {} is empty", self.columns.name(column));
        } else if depth != 0 {
            bail!(
                Invalid,
                "the brackets in {} do not match; a name with a comma needs quotes",
                quoted(cell)
            );
        }
        Ok(cell)
    }

    fn check_width(&self, row: &Row<'_>) -> Result<()> {
        let [own, first] = [row.cells.len(), self.first.cells.len()];
        if own != first && row.filled() != self.first.filled() {
            bail!(Invalid, "this row has {own} cells, and the first has {first}; {NOT_PAIRS}");
        }
        Ok(())
    }

    /// With only spaces between them, further words could be parts of names, or further vertices.
    fn check_bare(&self, row: &Row<'_>) -> Result<()> {
        let are_numbers = row.cells.iter().skip(2).all(|cell| cell.parse::<f64>().is_ok());
        let fits = row.cells.len() == self.first.cells.len()
            && are_numbers
            && (row.cells.len() <= 3 || self.is_konect)
            && (row.cells.len() == 2 || row.attributes.is_none());
        match &self.first.cells[..] {
            _ if fits => Ok(()),
            [rows, columns, _] if rows == columns => bail!(
                Invalid,
                "line {} could be the size of a Matrix Market file, but the banner %%MatrixMarket \
                 is missing",
                self.first.line
            ),
            _ if !are_numbers => bail!(
                Invalid,
                "{} has more words than two vertices; a name with a space needs quotes, or commas \
                 between the columns, and for Cytoscape's format give option `notation = sif`",
                quoted(&row.cells.join(" "))
            ),
            _ => bail!(
                Invalid,
                "the lines are not all two vertices, or all two with a weight; {NOT_PAIRS}, and \
                 for several pairs in a line give option `notation = pairs`"
            ),
        }
    }
}
