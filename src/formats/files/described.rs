//! DIMACS, Matrix Market and perron's TikZ. Each file is one graph.

use super::edges::counted::numbers;
use super::edges::invalid;
use super::labelled::{Builder, Dropping, Labelled, quoted};
use super::matrices;
use super::source::{Line, Located};
use crate::error::{Result, bail};
use crate::formats::notation::whole_number;

fn tokens(text: &str) -> Vec<&str> {
    text.split_whitespace().collect()
}

/// Gives each line to `read`, and names the line of an error.
fn each_line(lines: &[Line], mut read: impl FnMut(&str) -> Result<()>) -> Result<(), Located> {
    lines.iter().try_for_each(|line| read(&line.text).map_err(|error| (line.number, error)))
}

fn check_count(promised: &[i64], found: usize) -> Result<()> {
    if !promised.contains(&(found as i64)) {
        bail!(Invalid, "the header promises {} entries, and the file has {found}", promised[0]);
    }
    Ok(())
}

pub fn dimacs(lines: &[Line], dropping: Dropping) -> Result<Labelled, Located> {
    let mut builder = Builder::default();
    let mut promised = 0;
    each_line(lines, |text| match tokens(text)[..] {
        _ if text.starts_with('c') => Ok(()),
        ["p", _, n, m]
            if let Some((n, m)) = whole_number(n).zip(whole_number(m))
                && builder.order() == 0 =>
        {
            promised = m;
            Builder::numbered(1, n, dropping).map(|numbered| builder = numbered)
        }
        ["e", v, w] => builder.known_edge(v, w),
        ["e", v, w, weight] => builder.weigh(weight).and_then(|()| builder.known_edge(v, w)),
        ["a", ..] => bail!(Invalid, "the graph has arcs, and only undirected graphs are read"),
        _ => bail!(Invalid, "{} is no comment, first problem line or edge", quoted(text)),
    })?;

    // Some files list each edge in both directions, and count it once or twice.
    let finish = || {
        let is_doubled = builder.symmetry().0;
        check_count(
            &[promised, if is_doubled { promised.saturating_mul(2) } else { promised }],
            builder.listed(),
        )?;
        if is_doubled { builder.finish() } else { builder.finish_noting_repeats() }
    };
    finish().map_err(|error| (lines[0].number, error))
}

pub fn market(lines: &[Line], dropping: Dropping) -> Result<Labelled, Located> {
    let banner = lines[0].text.to_lowercase();
    let (is_dense, is_symmetric) = match tokens(&banner)[..] {
        [
            "%%matrixmarket",
            "matrix",
            form @ ("coordinate" | "array"),
            "real" | "double" | "integer" | "unsigned-integer" | "pattern",
            symmetry @ ("general" | "symmetric"),
        ] => (form == "array", symmetry == "symmetric"),
        ["%%matrixmarket", ..] => {
            return Err(invalid(
                lines[0].number,
                "the banner does not name a real matrix that is general or symmetric",
            ));
        }
        _ => {
            return Err(invalid(
                lines[0].number,
                "the banner is missing; it is such as %%MatrixMarket matrix coordinate pattern symmetric",
            ));
        }
    };
    let start = lines.iter().position(|line| !line.text.starts_with('%')).unwrap_or(0);
    let at_size = |error| (lines[start].number, error);
    let (order, promised) = match numbers(&lines[start].text).as_deref() {
        Some(&[rows, columns, ref rest @ ..])
            if rows == columns && rest.len() == usize::from(!is_dense) =>
        {
            (rows, rest.first().copied())
        }
        _ => {
            return Err(invalid(lines[start].number, "expected the size of a square matrix"));
        }
    };
    let mut builder = Builder::numbered(1, order, dropping).map_err(at_size)?;
    let body = &lines[start + 1..];
    let Some(promised) = promised else {
        return dense_market(body, order as usize, is_symmetric, dropping).map_err(at_size);
    };

    each_line(body, |text| match tokens(text)[..] {
        [v, w] => builder.known_edge(v, w),
        [v, w, weight] if whole_number(weight) == Some(0) => {
            builder.known_vertex(v).and(builder.known_vertex(w)).map(drop)
        }
        [v, w, weight] => builder.weigh(weight).and_then(|()| builder.known_edge(v, w)),
        _ => bail!(Invalid, "{} is not an entry", quoted(text)),
    })?;
    let finish = || {
        check_count(&[promised], body.len())?;
        if !is_symmetric && !builder.symmetry().0 {
            bail!(Invalid, "the matrix is not symmetric, so the graph is directed");
        }
        builder.finish()
    };
    finish().map_err(at_size)
}

/// One entry on each line, column by column. A symmetric matrix has only its lower triangle.
fn dense_market(
    body: &[Line],
    order: usize,
    is_symmetric: bool,
    dropping: Dropping,
) -> Result<Labelled> {
    let count = if is_symmetric { order * (order + 1) / 2 } else { order * order };
    check_count(&[count as i64], body.len())?;
    let mut rows = vec![vec![String::new(); order]; order];
    let places =
        (0..order).flat_map(|w| (if is_symmetric { w } else { 0 }..order).map(move |v| (v, w)));
    for ((v, w), line) in places.zip(body) {
        rows[v][w].clone_from(&line.text);
        if is_symmetric {
            rows[w][v].clone_from(&line.text);
        }
    }
    matrices::graph(&rows, &[], dropping)
}

/// The picture that `--format tikz` draws: nodes `(v0)`, `(v1)`, …, and a loop for each one.
pub fn tikz(lines: &[Line]) -> Result<Labelled, Located> {
    let mut builder = Builder::default();
    each_line(lines, |text| {
        let vertex =
            text.split_once("(v").and_then(|(_, rest)| whole_number(rest.split_once(')')?.0));
        match vertex {
            _ if text.starts_with('%') || text.ends_with("{tikzpicture}") => Ok(()),
            Some(v) if text.starts_with("\\node") && v == builder.order() as i64 => {
                builder.vertex(&v.to_string()).map(drop)
            }
            Some(v)
                if text.starts_with(&format!("\\foreach \\w in {{0,...,{}}} \\draw", v - 1)) =>
            {
                (0..v).try_for_each(|w| builder.known_edge(&v.to_string(), &w.to_string()))
            }
            _ => bail!(Invalid, "TikZ is read only as perron writes one graph"),
        }
    })?;
    builder.finish().map_err(|error| (lines[0].number, error))
}
