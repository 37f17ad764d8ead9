//! DIMACS, Matrix Market and perron's TikZ. Each file is one graph.

use smallvec::SmallVec;

use super::edges::counted::numbers;
use super::labelled::{Builder, Dropping, Labelled, quoted};
use super::source::{AtLine, Failure, Source, invalid};
use super::square::Square;
use crate::error::{Result, bail};
use crate::formats::notation::whole_number;

fn tokens(text: &str) -> SmallVec<[&str; 5]> {
    text.split_whitespace().take(6).collect()
}

/// Gives each line to `read`, and names the line of an error.
fn each_line(source: &mut Source, mut read: impl FnMut(&str) -> Result<()>) -> Result<(), Failure> {
    while let Some(line) = source.next()? {
        read(&line.text).at(line.number)?;
    }
    Ok(())
}

fn check_count(promised: &[i64], found: u64) -> Result<()> {
    if !promised.contains(&(found as i64)) {
        bail!(Invalid, "the header promises {} entries, and the file has {found}", promised[0]);
    }
    Ok(())
}

pub fn dimacs(
    source: &mut Source,
    first_line: u64,
    dropping: Dropping,
) -> Result<Labelled, Failure> {
    let mut builder = Builder::default();
    let (mut promised, mut has_arcs) = (0, false);
    each_line(source, |text| match tokens(text)[..] {
        _ if text.starts_with('c') => Ok(()),
        ["p", _, n, m]
            if let Some((n, m)) = whole_number(n).zip(whole_number(m))
                && builder.order() == 0 =>
        {
            promised = m;
            Builder::numbered(1, n, dropping).map(|numbered| builder = numbered)
        }
        [kind @ ("e" | "a"), v, w, ref weight @ ..] if weight.len() <= 1 => {
            has_arcs |= kind == "a";
            builder.known_edge(v, w, weight.first().copied())
        }
        _ => bail!(Invalid, "{} is no comment, first problem line or edge", quoted(text)),
    })?;

    // Some files list each edge in both directions, and count it once or twice.
    let is_doubled = builder.is_symmetric();
    let doubled = if is_doubled { promised.saturating_mul(2) } else { promised };
    check_count(&[promised, doubled], builder.listed()).at(first_line)?;
    if has_arcs {
        builder.check_undirected("the graph has arcs, so it is directed").at(first_line)?;
    }
    Ok(if is_doubled { builder.finish() } else { builder.finish_noting_repeats() }
        .at(first_line)?)
}

pub fn market(
    source: &mut Source,
    first_line: u64,
    dropping: Dropping,
) -> Result<Labelled, Failure> {
    let banner = source.text(0)?.to_lowercase();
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
                first_line,
                "the banner does not name a real matrix that is general or symmetric",
            )
            .into());
        }
        _ => {
            return Err(invalid(
                first_line,
                "the banner is missing; it is such as %%MatrixMarket matrix coordinate pattern \
                 symmetric",
            )
            .into());
        }
    };

    while source.next_if(|line| line.text.starts_with('%'))?.is_some() {}
    let (line, size) =
        source.next()?.map_or((first_line, None), |line| (line.number, numbers(&line.text)));
    let (order, promised) = match size.as_deref() {
        Some(&[rows, columns, ref rest @ ..])
            if rows == columns && rest.len() == usize::from(!is_dense) =>
        {
            (rows, rest.first().copied())
        }
        _ => return Err(invalid(line, "expected the size of a square matrix").into()),
    };
    let mut builder = Builder::numbered(1, order, dropping).at(line)?;
    let Some(promised) = promised else {
        return dense_market(source, line, order as usize, is_symmetric, dropping);
    };

    each_line(source, |text| match tokens(text)[..] {
        [v, w, ref weight @ ..] if weight.len() <= 1 => {
            builder.known_edge(v, w, weight.first().copied())
        }
        _ => bail!(Invalid, "{} is not an entry", quoted(text)),
    })?;
    check_count(&[promised], builder.listed()).at(line)?;
    if !is_symmetric {
        builder
            .check_undirected("the matrix is not symmetric, so the graph is directed")
            .at(line)?;
    }
    Ok(builder.finish().at(line)?)
}

/// One entry on each line, column by column. A symmetric matrix has only its lower triangle.
fn dense_market(
    source: &mut Source,
    line: u64,
    order: usize,
    is_symmetric: bool,
    dropping: Dropping,
) -> Result<Labelled, Failure> {
    let mut square = Square::new(order, &[], dropping).at(line)?;
    let mut places =
        (0..order).flat_map(|w| (if is_symmetric { w } else { 0 }..order).map(move |v| (v, w)));
    let mut found = 0;
    each_line(source, |entry| {
        found += 1;
        let Some((v, w)) = places.next() else { return Ok(()) };
        square.set(v, w, entry)?;
        if is_symmetric && v != w { square.set(w, v, entry) } else { Ok(()) }
    })?;
    let count = if is_symmetric { order * (order + 1) / 2 } else { order * order };
    Ok(check_count(&[count as i64], found).and_then(|()| square.finish()).at(line)?)
}

/// The picture that `--format tikz` draws: nodes `(v0)`, `(v1)`, …, and a loop for each one.
pub fn tikz(source: &mut Source, first_line: u64) -> Result<Labelled, Failure> {
    let mut builder = Builder::default();
    each_line(source, |text| {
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
                (0..v).try_for_each(|w| builder.known_edge(&v.to_string(), &w.to_string(), None))
            }
            _ => bail!(Invalid, "TikZ is read only as perron writes one graph"),
        }
    })?;
    Ok(builder.finish().at(first_line)?)
}
