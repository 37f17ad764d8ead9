//! Adjacency matrices, bare or with a title, a header, an index column or a program's wrapping.

use std::collections::HashSet;

use super::labelled::{Dropping, Labelled};
use super::rows::bit;
use super::rows::{cells, delimiter};
use super::source::{Line, Source};
use super::square::Square;
use crate::error::{Result, bail};
use crate::formats::notation::whole_number;

/// What numpy, Sage and LaTeX put around the entries.
#[rustfmt::skip]
const WRAPPING: [&str; 15] = [
    "np.array", "numpy.array", "array", "np.matrix", "matrix", "Matrix", "ZZ,", "QQ,", "\\left",
    "\\right", "\\hline", "\\[", "\\]", "$", "&",
];
/// So many lines may stand above the first row.
const MAX_HEADINGS: usize = 4;

type Row = Vec<String>;

/// The text without its wrapping, and with `;` between the rows of LaTeX.
fn unwrapped(text: &str) -> String {
    let mut text = text.replace("\\\\", ";");
    while let Some(start) = text.find("\\begin{").or(text.find("\\end{")) {
        let close = |from: usize| text[from..].find('}').map_or(text.len(), |end| from + end + 1);
        let mut end = close(start);
        if text[start..end] == *"\\begin{array}" {
            end = close(end);
        }
        text.replace_range(start..end, " ");
    }
    if let Some(start) = text.find("dtype") {
        text.truncate(start);
    }
    if let Some(sign) = text.find('=').or(text.find("<-").map(|arrow| arrow + 1)) {
        text.replace_range(..=sign, "");
    }
    WRAPPING.iter().fold(text, |text, wrapping| text.replace(wrapping, " "))
}

/// The entries of a row. They may be packed, as in `0110`.
fn entries(text: &str) -> Row {
    let is_separator = |c: char| c.is_whitespace() || ",[{(\"'|".contains(c);
    let tokens: Vec<&str> = text.split(is_separator).filter(|token| !token.is_empty()).collect();
    let is_packed = |token: &&str| token.bytes().all(|byte| byte == b'0' || byte == b'1');
    // An index column can have the label 10, but a packed row has no lone digit beside a longer
    // run.
    if tokens.iter().all(is_packed)
        && (tokens.len() == 1 || tokens.iter().skip(1).any(|token| token.len() > 1))
    {
        return tokens.concat().chars().map(String::from).collect();
    }
    tokens.into_iter().map(String::from).collect()
}

/// The rows in a text. Semicolons part rows, unless they part single entries, as in the CSV of a
/// European spreadsheet.
pub fn rows(text: &str) -> Vec<Row> {
    let text = unwrapped(text);
    let parts: Vec<&str> =
        text.split([';', ']', '}', ')']).filter(|part| !entries(part).is_empty()).collect();
    let is_packed_square = parts.iter().all(|part| entries(part).len() == parts.len());
    if parts.len() > 1
        && !is_packed_square
        && parts.iter().all(|part| !part.trim().contains([' ', ',']))
    {
        return vec![entries(&parts.join(" "))];
    }
    parts.into_iter().map(entries).collect()
}

pub fn is_bits(row: &[String]) -> bool {
    row.iter().all(|entry| bit(entry).is_some())
}

/// Whether a line names the columns, or is a title, and so holds no entries.
fn is_heading(text: &str) -> bool {
    let Some(row) = rows(text).into_iter().next() else { return !text.contains('[') };
    let numbers: Vec<i64> = row.iter().filter_map(|entry| whole_number(entry)).collect();
    let counts_up = numbers.len() >= 3 && numbers.windows(2).all(|pair| pair[0] < pair[1]);
    let has_corner = text.starts_with([',', ';']) || text.starts_with("\"\",");
    has_corner
        || counts_up
        || 2 * row.iter().filter(|entry| bit(entry).is_some()).count() < row.len()
}

/// How many lines stand above the first row.
fn headings(source: &mut Source) -> Result<usize> {
    let mut count = 0;
    while count < MAX_HEADINGS && source.peek(count)?.is_some_and(|line| is_heading(&line.text)) {
        count += 1;
    }
    Ok(count)
}

/// Whether the text opens a list of lists, in which a row may run over several lines.
fn is_nested(text: &str) -> bool {
    let marks: String =
        unwrapped(text).chars().filter(|c| !c.is_whitespace() && *c != '(').take(2).collect();
    marks == "[[" || marks == "{{"
}

/// The rows of the next matrix, without its headings and its index column. `order` is the one that
/// a caption gave.
pub fn cut(source: &mut Source, order: Option<usize>) -> Result<Vec<Row>> {
    if order.is_none() {
        for _ in 0..headings(source)? {
            source.next()?;
        }
    }
    let opening = source.text(0)?;
    if is_nested(&opening) || (opening.ends_with('[') && source.text(1)?.starts_with('[')) {
        let lines = source.take_bracketed()?;
        return Ok(rows(&lines.iter().map(|line| line.text.clone() + " ").collect::<String>()));
    }

    let mut found: Vec<Row> = Vec::new();
    let wanted = |found: &[Row]| match order {
        // showg -t leaves out the diagonal, and so the last row.
        Some(order) => {
            order
                - usize::from(
                    order == 1 && !is_bits(&entries(&opening))
                        || found.first().is_some_and(|row| row.len() + 1 == order),
                )
        }
        None => found.first().map_or(1, |row| row.len() - usize::from(has_index(found))),
    };
    while found.len() < wanted(&found)
        && let Some(line) = source.next()?
    {
        found.extend(rows(&line.text));
    }
    if order.is_none() {
        take_surplus(source, &mut found)?;
    }
    // The closing bracket may have a line of its own.
    source.take_while(|line| {
        rows(&line.text).is_empty()
            && !line.text.contains(['[', '='])
            && !line.text.contains("begin")
    })?;

    // One row with a word before it is as likely a call, such as `cycle(0)`.
    if order.is_none() && found.len() > 1 && has_index(&found) {
        found.iter_mut().for_each(|row| drop(row.remove(0)));
    }
    if order.is_some_and(|order| found.len() + 1 == order) {
        return Ok(mirrored(&found));
    }
    Ok(found)
}

/// Whether the first column names the rows: by words, or by numbers that all differ.
fn has_index(rows: &[Row]) -> bool {
    let firsts = || rows.iter().filter_map(|row| row.first());
    let are_numbered = || {
        let numbers: Option<HashSet<i64>> = firsts().map(|first| whole_number(first)).collect();
        numbers.is_some_and(|numbers| numbers.len() == firsts().count())
    };
    if firsts().all(|first| bit(first).is_some()) {
        return false;
    }
    are_numbered() || firsts().all(|first| first.parse::<f64>().is_err() && bit(first).is_none())
}

/// Adds further rows of the same length that are too few to be the next matrix.
fn take_surplus(source: &mut Source, found: &mut Vec<Row>) -> Result<()> {
    let width = found.first().map_or(0, Vec::len);
    let is_alike =
        |text: &str| matches!(&rows(text)[..], [row] if row.len() == width && is_bits(row));
    let mut count = 0;
    while count < found.len()
        && source.peek(count)?.is_some_and(|line| !line.is_set_apart && is_alike(&line.text))
    {
        count += 1;
    }
    if count < found.len() {
        for _ in 0..count {
            found.extend(source.next()?.into_iter().flat_map(|line| rows(&line.text)));
        }
    }
    Ok(())
}

/// The whole matrix from the rows above its diagonal.
fn mirrored(upper: &[Row]) -> Vec<Row> {
    let entry = |v: usize, w: usize| match v == w {
        true => "0".into(),
        false => upper[v.min(w)].get(v.abs_diff(w) - 1).cloned().unwrap_or("none".into()),
    };
    (0..=upper.len()).map(|v| (0..=upper.len()).map(|w| entry(v, w)).collect()).collect()
}

/// The next matrix of a file.
pub fn read(source: &mut Source, dropping: Dropping) -> Result<Result<Labelled>> {
    let header = source.text(0)?;
    let Some((delimiter, mut names)) = delimiter(&header)
        .map(|mark| (mark, cells(&header, mark)))
        .filter(|(_, names)| names.len() > 1 && !names[1..].contains(&String::new()))
    else {
        return Ok(graph(&cut(source, None)?, dropping));
    };

    // A table whose rows are named just as its columns are, with or without a corner above the
    // names.
    let first_row = cells(&source.text(1)?, delimiter);
    let has_corner = first_row.len() == names.len()
        && (names[0].is_empty() || (names[1..].contains(&first_row[0]) && !is_bits(&names)));
    if !has_corner
        || names[1..].iter().collect::<HashSet<&String>>().len() + 1 < names.len()
        || (!names[0].is_empty() && whole_number(&names[0]).is_some())
    {
        return Ok(graph(&cut(source, None)?, dropping));
    }
    source.next()?;
    names.remove(0);
    let mut left = 0..names.len();
    let lines = source.take_while(|_| left.next().is_some())?;
    Ok(named_table(&lines, delimiter, &names, dropping))
}

/// Each row goes to the place of its name. Rows that are only numbered stay in their order.
fn named_table(
    lines: &[Line],
    delimiter: u8,
    names: &[String],
    dropping: Dropping,
) -> Result<Labelled> {
    let order = names.len();
    if lines.len() < order {
        bail!(Invalid, "the matrix is not square: it has {} rows of {order} entries", lines.len());
    }
    let own: Vec<String> =
        lines.iter().map(|line| cells(&line.text, delimiter).swap_remove(0)).collect();
    let by_name: Option<Vec<usize>> =
        names.iter().map(|name| own.iter().position(|own| own == name)).collect();
    let numbers: Option<Vec<i64>> = own.iter().map(|own| whole_number(own)).collect();
    let counts_up = numbers.is_some_and(|numbers| {
        numbers.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]))
    });
    let Some(places) = by_name.or_else(|| counts_up.then(|| (0..order).collect())) else {
        bail!(Invalid, "the rows are not named as the columns are");
    };

    let mut square = Square::new(order, names, dropping)?;
    for (v, place) in places.into_iter().enumerate() {
        let row = cells(&lines[place].text, delimiter);
        if row.len() != order + 1 {
            bail!(
                Invalid,
                "the matrix is not square: it has {order} rows, and row {} has {} entries",
                v + 1,
                row.len() - 1
            );
        }
        row[1..].iter().enumerate().try_for_each(|(w, entry)| square.set(v, w, entry))?;
    }
    square.finish()
}

pub fn graph(rows: &[Row], dropping: Dropping) -> Result<Labelled> {
    let order = rows.len();
    let mut square = Square::new(order, &[], dropping)?;
    for (v, row) in rows.iter().enumerate() {
        row.iter().enumerate().try_for_each(|(w, entry)| square.set(v, w, entry))?;
    }
    if let Some(v) = rows.iter().position(|row| row.len() != order) {
        let width = rows[v].len();
        if rows.iter().all(|row| row.len() == width) {
            bail!(Invalid, "the matrix is not square: it has {order} rows of {width} entries");
        }
        bail!(
            Invalid,
            "the matrix is not square: it has {order} rows, and row {} has {width} entries",
            v + 1
        );
    }
    square.finish()
}
