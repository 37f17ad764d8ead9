//! Bare rows of 0s, 1s and blanks in the shape of a square or a triangle.
//!
//! Such rows are a matrix, or a faulty one, and never creation sequences. Those with blanks,
//! triangles and very wide ones are read here, row by row. The others may have headings or
//! brackets, and are left to the reader of all matrices.

use super::labelled::Labelled;
use super::options::Options;
use super::rows::bit;
use super::source::{AtLine, Failure, Source, before_hash, invalid, without_comment};
use super::square::Square;
use crate::error::Result;
use crate::formats::notation::Notation;
use crate::graph::Graph;

/// A square with more columns than this is read here, since that takes no memory for its entries.
const MAX_NARROW: usize = 300;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// As many rows as columns, or so nearly that it is a damaged square.
    Square { is_plain: bool },
    /// With rows that grow by one entry, or shrink.
    Triangle { grows: bool },
}

/// A row of blanks alone counts, and so does a tab at either end.
pub fn content(line: &str) -> &str {
    match before_hash(line) {
        "" if line.contains(['#', '`']) => "",
        _ => without_comment(line).trim_matches(' '),
    }
}

fn entries(text: &str) -> Vec<&str> {
    match ['\t', ';', ','].into_iter().find(|&mark| text.contains(mark)) {
        Some(mark) => text.split(mark).map(|entry| entry.trim().trim_matches('"')).collect(),
        None if text.bytes().all(|byte| byte == b'0' || byte == b'1') => {
            (0..text.len()).map(|at| &text[at..=at]).collect()
        }
        None => text.split_whitespace().collect(),
    }
}

/// What tells the shape of one row.
struct Outline {
    width: usize,
    is_packed: bool,
    /// The places of its first blanks.
    blanks: Vec<usize>,
}

/// Whether a row after an empty line belongs to the square or the triangle that has these rows.
fn goes_on(widths: &[usize], next: usize) -> bool {
    let ([first, ..], [.., last]) = (widths, widths) else { return true };
    let is_open = widths.len() < *first;
    (is_open && (next == *first || next + 1 == *last)) || (*first == 1 && next == last + 1)
}

/// The rows of the first matrix, unless one of them is no row of bits and blanks. Of a wide
/// square, the first few rows do for all.
fn outlines(source: &mut Source) -> Result<Option<Vec<Outline>>> {
    let mut rows: Vec<Outline> = Vec::new();
    while let Some(line) = source.peek(rows.len())?.filter(|line| {
        let widths: Vec<usize> = rows.iter().map(|row| row.width).collect();
        !line.is_set_apart || goes_on(&widths, entries(&line.text).len())
    }) {
        let entries = entries(&line.text);
        if !entries.iter().all(|entry| entry.is_empty() || bit(entry).is_some()) {
            return Ok(None);
        }
        let blanks =
            (0..entries.len()).filter(|&place| entries[place].is_empty()).take(2).collect();
        rows.push(Outline {
            width: entries.len(),
            is_packed: entries.len() == line.text.len(),
            blanks,
        });

        let widest = rows.iter().rev().take(3).map(|row| row.width).max().unwrap_or(0);
        let is_wide = rows.len() == 3 && widest > MAX_NARROW && !rows[0].is_packed;
        if is_wide || rows.len() > widest.max(rows[0].width) + 1 {
            break;
        }
    }
    Ok(Some(rows))
}

/// The shape of the first rows, if they have one.
pub fn shape(source: &mut Source) -> Result<Option<Shape>> {
    source.restart(content);
    let Some(rows) = outlines(source)?.filter(|rows| rows.len() > 1) else { return Ok(None) };
    let (count, first) = (rows.len(), rows[0].width);
    let is_wide = first > MAX_NARROW && count == 3 && !rows[0].is_packed;
    if rows.iter().zip(1..).all(|(row, width)| row.width == width) {
        return Ok(Some(Shape::Triangle { grows: true }));
    } else if (count == first || is_wide)
        && rows.iter().zip(0..).all(|(row, less)| row.width + less == first)
    {
        return Ok(Some(Shape::Triangle { grows: false }));
    }

    let alike = |width: usize| rows.iter().filter(|row| row.width == width).count();
    let Some(width) = [first, rows[1].width]
        .into_iter()
        .find(|&width| alike(width) + 1 >= count && alike(width) > 1)
    else {
        return Ok(None);
    };
    let is_whole = alike(width) == count && (count == width || is_wide);
    let is_damaged = count > 2 && count.abs_diff(width) <= 1 && !rows[0].is_packed;
    // A blank corner alone is that of a header, and a blank last column comes from a trailing
    // comma.
    let has_blanks = rows.iter().zip(0..).any(|(row, v)| {
        row.blanks.iter().any(|&w| (v, w) != (0, 0) && (w + 1 < width || count == width))
            && row.width == width
    });
    let is_padded = rows.iter().any(|row| row.blanks == [0, 1]) && count > width;
    Ok((is_whole || is_damaged)
        .then_some(Shape::Square { is_plain: !is_wide && (!has_blanks || is_padded) }))
}

/// The next matrix.
pub fn read(
    source: &mut Source,
    line: u64,
    shape: Shape,
    options: Options,
) -> Result<Labelled, Failure> {
    let Shape::Triangle { grows } = shape else { return read_square(source, line, options) };
    let mut widths = Vec::new();
    let lines = source.take_while(|line| {
        let width = entries(&line.text).len();
        let belongs = !line.is_set_apart || goes_on(&widths, width);
        widths.push(width);
        belongs
    })?;
    let count = lines.len();
    for (index, row) in lines.iter().enumerate() {
        if entries(&row.text).len() != if grows { index + 1 } else { count - index } {
            return Err(
                invalid(row.number, "this row does not fit the triangle of the others").into()
            );
        }
    }

    let slanted_entry = |text: &str| {
        let entries = entries(text);
        bit(entries[if grows { entries.len() - 1 } else { 0 }])
    };
    let has_diagonal = lines.iter().all(|line| slanted_entry(&line.text) != Some(true));
    if has_diagonal && options.notation != Some(Notation::Matrix) {
        let message = format!(
            "this triangle could have the diagonal and {count} vertices, or lack it and have {}; \
             for the first give option `notation = matrix`, and for the second add the diagonal",
            count + 1
        );
        return Err(invalid(line, message).into());
    }

    let shift = usize::from(!has_diagonal);
    let mut square = Square::new(count + shift, &[], options.dropping).at(line)?;
    for (index, row) in lines.iter().enumerate() {
        let (v, first) = if grows { (index + shift, 0) } else { (index, index + shift) };
        (first..)
            .zip(entries(&row.text))
            .try_for_each(|(w, entry)| square.set(v, w, entry))
            .at(row.number)?;
    }
    let mut labelled = square.finish().at(line)?;
    labelled
        .notes
        .extend((!has_diagonal).then(|| "the triangle was taken to lack the diagonal".into()));
    Ok(labelled)
}

fn read_square(source: &mut Source, line: u64, options: Options) -> Result<Labelled, Failure> {
    let order = Graph::checked_order(entries(&source.text(0)?).len() as u64).at(line)?;
    let mut square = Square::new(order, &[], options.dropping).at(line)?;
    for v in 0..order {
        let Some(row) = source.next()? else {
            return Err(invalid(
                line,
                format!("the matrix is not square: it has {v} rows of {order} entries"),
            )
            .into());
        };
        let entries = entries(&row.text);
        if entries.len() != order {
            let message = format!(
                "the matrix is not square: its first row has {order} entries, and this one {}",
                entries.len()
            );
            return Err(invalid(row.number, message).into());
        }
        entries
            .into_iter()
            .enumerate()
            .try_for_each(|(w, entry)| square.set(v, w, entry))
            .at(row.number)?;
    }
    if let Some(row) = source
        .next_if(|row| !row.is_set_apart && order <= MAX_NARROW && row.text.contains(['0', '1']))?
    {
        return Err(invalid(
            row.number,
            format!("the matrix is not square: it has more than {order} rows"),
        )
        .into());
    }
    while source.next_if(|row| entries(&row.text).iter().all(|entry| entry.is_empty()))?.is_some() {
    }
    Ok(square.finish().at(line)?)
}
