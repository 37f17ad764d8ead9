//! Finding the format of a file: by what it declares, or else by trying every reader.

use std::collections::VecDeque;
use std::path::Path;

use super::edges::counted;
use super::format::Format;
use super::grid::{self, Shape};
use super::options::Options;
use super::record::{Body, Record};
use super::sheet::Told;
use super::source::{Source, before_hash, whole_line};
use super::tables::{self, Column};
use super::{matrices, neighbours, one_line, showg};
use crate::error::{Error, Result, bail};
use crate::formats::notation::{GRAPH6_HEADER, Notation, Parsed, SPARSE6_HEADER, whole_number};

/// How a file begins, and the name of its format, for those that are not read.
#[rustfmt::skip]
const FOREIGN: [(&str, &str); 14] = [
    ("<gexf", "GEXF"), ("<!DOCTYPE html", "HTML"), ("*Vertices", "Pajek"), ("*vertices", "Pajek"),
    ("*Network", "Pajek"), ("*network", "Pajek"), ("LEDA.GRAPH", "LEDA"),
    (">>planar_code", "planar_code"), ("PK\u{3}\u{4}", "a zip archive, such as an Excel workbook"),
    ("SQLite format 3", "an SQLite database"), ("MATLAB 5.0", "MATLAB's binary format"),
    ("\u{fffd}_x93NUMPY", "numpy's binary format"), ("%PDF", "PDF"),
    ("e,first_v_order", "a table of crossovers"),
];
#[rustfmt::skip]
const ENDINGS: [(&str, Format); 16] = [
    ("sif", Format::Sif), ("tgf", Format::Tgf), ("g6", Format::Lines), ("s6", Format::Lines),
    ("graph6", Format::Lines), ("sparse6", Format::Lines), ("dot", Format::Dot),
    ("gv", Format::Dot), ("graphml", Format::Graphml), ("gml", Format::Gml),
    ("mtx", Format::Market), ("adjlist", Format::Lists), ("edgelist", Format::Edges),
    ("dimacs", Format::Dimacs), ("col", Format::Dimacs), ("clq", Format::Dimacs),
];
/// The formats that do not declare themselves, with the notation that chooses each. Of two that get
/// equally far, the earlier is the likelier.
const TRIED: [(Format, &str); 6] = [
    (Format::Lines, "bits, graph6 or another notation of one line"),
    (Format::Matrices, "matrix"),
    (Format::Edges, "edges"),
    (Format::Lists, "adjacency-lists"),
    (Format::Showg, "matrix, without the first line"),
    (Format::Tgf, "tgf"),
];
/// A reader that has found so many graphs, or several in so many bytes, is not tried further.
const TRIAL_GRAPHS: usize = 2000;
const TRIAL_BYTES: usize = 4 << 20;
/// A reader of one long list of edges is tried on so many lines.
const TRIAL_LINES: usize = 30_000;

/// A matrix with longer rows is too large to be read twice.
const TRIAL_ROW_BYTES: usize = 600;

/// How one reader fared.
struct Trial {
    format: Format,
    hint: &'static str,
    /// Those before the first failure.
    graphs: Vec<Parsed>,
    failure: Option<Record>,
    /// How many lines speak for the format.
    progress: u64,
}

/// The format of a file, or the one record that says why it has none. Nothing if the file is empty.
pub fn recognise(
    source: &mut Source,
    path: Option<&Path>,
    options: Options,
) -> Result<Option<Result<Format, Record>>> {
    source.restart(before_hash);
    if source.peek(0)?.is_none() {
        return Ok(None);
    }
    refuse_foreign(&source.text(0)?)?;
    if options.notation.is_none() {
        refuse_lookalike(source)?;
    }
    if let Some(format) = declared(source, options.notation)? {
        return Ok(Some(Ok(format)));
    }
    let by_ending = path.and_then(by_ending);
    // These have a grammar, in which a line of bare words is no title.
    if let Some(format @ (Format::Dot | Format::Gml | Format::Graphml)) = by_ending
        && options.notation.is_none()
    {
        return Ok(Some(Ok(format)));
    }
    let has_lone_vertices = matches!(by_ending, Some(Format::Lists | Format::Sif | Format::Tgf))
        || matches!(
            options.notation,
            Some(Notation::AdjacencyLists | Notation::Sif | Notation::Tgf)
        );
    source.clean(Told { has_notation: options.notation.is_some(), has_lone_vertices })?;
    if let Some(format) = declared(source, options.notation)? {
        return Ok(Some(Ok(format)));
    }

    let format = match options.notation {
        Some(Notation::Matrix) => Some(grid::shape(source)?.map_or(Format::Matrices, of_shape)),
        Some(Notation::Sif) => Some(Format::Sif),
        Some(Notation::Tgf) => Some(Format::Tgf),
        Some(Notation::Edges) if is_counted(source)? => Some(Format::CountedEdges),
        Some(Notation::Edges | Notation::Pairs) => Some(Format::Edges),
        Some(Notation::CountedEdges) => Some(Format::CountedEdges),
        Some(Notation::AdjacencyLists) => Some(Format::Lists),
        Some(_) => {
            let column =
                source.peek(0)?.and_then(|line| Column::in_header(line.number, &line.text));
            Some(column.map_or(Format::Lines, Format::Table))
        }
        None if by_ending.is_some() => by_ending,
        None if has_plain_lines(source)? => Some(Format::Lines),
        None if is_counted(source)? => Some(Format::CountedEdges),
        None if let Some(shape) = grid::shape(source)? => {
            return as_matrix(of_shape(shape), source, options).map(Some);
        }
        None => table(source)?.filter(|found| found.1).map(|found| found.0),
    };
    format.map_or_else(|| by_trial(source, options), |format| Ok(Ok(format))).map(Some)
}

fn of_shape(shape: Shape) -> Format {
    if shape == (Shape::Square { is_plain: true }) { Format::Matrices } else { Format::Grid(shape) }
}

/// Rows of bits in the shape of a matrix are one. If it is faulty, the error says how else to read
/// them.
fn as_matrix(
    format: Format,
    source: &mut Source,
    options: Options,
) -> Result<Result<Format, Record>> {
    source.restart(format.content());
    if source.text(0)?.len() > TRIAL_ROW_BYTES {
        return Ok(Ok(format));
    }
    let trial = Trial::of(format, "matrix", source, options)?;
    Ok(match trial.failure {
        Some(failure) if trial.graphs.is_empty() => Err(failure
            .with_advice("if the lines are creation sequences, give option `notation = bits`")),
        _ => Ok(format),
    })
}

/// Formats that are not read, and whose lines another reader might take.
fn refuse_lookalike(source: &mut Source) -> Result<()> {
    let first = source.text(0)?;
    let is_number = |text: &str| text.parse::<u32>().is_ok();
    let fields: Vec<&str> = first.splitn(5, ',').collect();
    let has_lettered_lists = |(order, lists): (&str, &str)| {
        lists.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b',')
            && order.parse() == Ok(lists.split(',').count())
            && lists.contains(',')
    };
    let name = if matches!(fields[..], [n, m, "u" | "d", _, ..] if is_number(n) && is_number(m))
        && first.ends_with("graph")
    {
        "the format of Graphs.jl"
    } else if first.strip_prefix("N=").is_some_and(is_number) {
        "the format of the Edge Addition Planarity Suite"
    } else if first.split_once(' ').is_some_and(has_lettered_lists) {
        "the ASCII code of plantri (its flag -g writes graph6)"
    } else {
        return Ok(());
    };
    Err(not_read(name))
}

fn not_read(name: &str) -> Error {
    Error::Invalid(format!(
        "this is {name}, which perron does not read as graphs; save them as graph6, GraphML or an \
         edge list"
    ))
}

fn refuse_foreign(first: &str) -> Result<()> {
    if let Some((_, name)) = FOREIGN.iter().find(|foreign| first.starts_with(foreign.0)) {
        return Err(not_read(name));
    }
    if first.starts_with("BZh9")
        || first.chars().take(100).any(|c| c.is_control() && !c.is_whitespace())
    {
        bail!(
            Invalid,
            "this is a binary file, not text; of the packed formats, perron reads gzip alone"
        );
    }
    Ok(())
}

fn by_ending(path: &Path) -> Option<Format> {
    let name = path.file_name()?.to_str()?.to_lowercase();
    let ending = name.trim_end_matches(".gz").rsplit_once('.')?.1;
    ENDINGS.iter().find(|known| known.0 == ending).map(|known| known.1)
}

/// The format that a banner or a header names. It holds whatever the notation.
fn declared(source: &mut Source, asked: Option<Notation>) -> Result<Option<Format>> {
    let first = source.text(0)?;
    // A line with no space in it needs no look at the next, which a pipe may not have yet.
    let second = if first.contains(' ')
        || ["graph", "digraph", "strict", "{", "[", "c"].contains(&first.as_str())
    {
        source.text(1)?
    } else {
        String::new()
    };
    let opening = format!(
        "{} {}",
        first.chars().take(200).collect::<String>(),
        second.chars().take(200).collect::<String>()
    )
    .to_lowercase();
    let after_graph = ["graph", "digraph", "strict graph", "strict digraph"]
        .iter()
        .find_map(|word| opening.strip_prefix(word))
        .filter(|rest| rest.starts_with([' ', '{', '[', '\t', '"', '/']));
    let words: Vec<&str> = first.split_whitespace().take(8).collect();
    Ok(Some(match words[..] {
        _ if first.starts_with(GRAPH6_HEADER) || first.starts_with(SPARSE6_HEADER) => Format::Lines,
        _ if opening.starts_with("%%matrixmarket") => Format::Market,
        _ if ["<?xml", "<graphml", "<!DOCTYPE graphml", "<!--"]
            .iter()
            .any(|start| first.starts_with(start)) =>
        {
            Format::Graphml
        }
        _ if showg::captioned_order(&first).is_some() || first.starts_with("!Graph ") => {
            Format::Showg
        }
        _ if first.starts_with(";n")
            && first.contains(|c: char| c.is_ascii_digit())
            && !first.contains(";m") =>
        {
            Format::Dreadnaut
        }
        _ if (words.first() == Some(&"Creator")
            && words.get(1).is_some_and(|name| name.starts_with('"')))
            || after_graph.is_some_and(|rest| rest.trim_start().starts_with('[')) =>
        {
            Format::Gml
        }
        _ if after_graph.is_some_and(|rest| {
            let Some((name, body)) = rest.split_once('{') else {
                return rest.contains("//") || rest.contains("/*");
            };
            // networkx writes an edge from a vertex called graph in this way.
            name.trim().is_empty() || !body.starts_with(['}', '\''])
        }) || first.starts_with("//")
            || first.starts_with("/*") =>
        {
            Format::Dot
        }
        _ if first.starts_with("\\begin{tikz") || first.starts_with("% G(") => Format::Tikz,
        _ if asked == Some(Notation::AdjacencyLists) => return Ok(None),
        _ if first.starts_with("{\"") && first.contains("\":") || first.starts_with("[{\"") => {
            Format::Json
        }
        _ if tables::in_list(&first).is_some() => Format::Json,
        ["{" | "["] if second.starts_with(['"', '{']) => Format::Json,
        ["n", "=", _, "m", "=", _, "excess", ..]
        | ["m", "e", "rho", "status", ..]
        | ["import", "networkx", ..] => Format::Printed,
        [_, "=", call] if call.starts_with("Graph(\"") || call.starts_with("nx.from_graph6") => {
            Format::Printed
        }
        ["c" | "p", ..] if is_dimacs(source)? => Format::Dimacs,
        _ => return Ok(None),
    }))
}

/// Whether a problem line follows the comments.
fn is_dimacs(source: &mut Source) -> Result<bool> {
    let mut index = 0;
    while source.text(index)?.starts_with('c') {
        index += 1;
    }
    let line = source.text(index)?;
    Ok(matches!(
        line.split_whitespace().collect::<Vec<&str>>()[..],
        ["p", kind, n, _] if kind.len() > 1 && n.parse::<i64>().is_ok()
    ))
}

fn is_counted(source: &mut Source) -> Result<bool> {
    Ok(counted::looks_like_showg(&source.text(0)?, &source.text(1)?))
}

/// The column of graphs that a header names, or that has them. With it comes whether no other
/// reader need be tried.
fn table(source: &mut Source) -> Result<Option<(Format, bool)>> {
    /// So many lines tell.
    const ENOUGH: usize = 50;

    source.restart(whole_line);
    let mut left = 0..ENOUGH;
    let mut lines = source.take_while(|_| left.next().is_some())?;
    lines.retain(|line| !line.text.starts_with('#'));
    let named = lines.iter().take(3).find_map(|line| Column::in_header(line.number, &line.text));
    let column = named.map(|column| (column, true)).or_else(|| Column::by_content(&lines));
    Ok(column.map(|(column, is_plain)| (Format::Table(column), is_plain)))
}

/// Whether the first lines that are at hand are each a bare graph that no other reader could take.
/// A stream of those is answered as it comes.
fn has_plain_lines(source: &mut Source) -> Result<bool> {
    let is_plain = |text: &str| {
        let notation = Notation::detect(text).ok().filter(|&notation| notation != Notation::Bits);
        notation.is_some_and(|notation| notation.parse(text).is_ok())
    };
    for index in 0..3 {
        if index > 0 && source.may_wait_for(index) {
            break;
        } else if source.peek(index)?.is_some_and(|line| !is_plain(&line.text)) {
            return Ok(false);
        }
    }
    Ok(true)
}

fn by_trial(source: &mut Source, options: Options) -> Result<Result<Format, Record>> {
    source.restart(before_hash);
    let is_headed_by_an_order = source.text(0)?.parse::<u32>().is_ok_and(|order| order >= 10);
    let column = table(source)?.map(|found| (found.0, "graph6, under a header graph6"));
    let trials = TRIED
        .into_iter()
        .chain(column)
        .map(|(format, hint)| Trial::of(format, hint, source, options))
        .collect::<Result<Vec<Trial>>>()?;
    let accepted: Vec<&Trial> =
        trials.iter().filter(|trial| trial.failure.is_none() && !trial.graphs.is_empty()).collect();
    // An order such as 10 is also a creation sequence. With a matrix of that order under it, it is
    // a header.
    if accepted.iter().any(|trial| trial.format == Format::Showg) && is_headed_by_an_order {
        return Ok(Ok(Format::Showg));
    }
    if let Some((first, rest)) = accepted.split_first() {
        if let Some(other) = rest.iter().find(|other| other.graphs != first.graphs) {
            bail!(
                Invalid,
                "this could be read as {} or as {}, which give different graphs; say which with \
                 option `notation = {}`, or {}",
                other.format.name(),
                first.format.name(),
                other.hint,
                first.hint
            );
        }
        return Ok(Ok(first.format));
    }

    let furthest = trials
        .into_iter()
        .rev()
        .max_by_key(|trial| trial.progress)
        .expect("some formats are tried");
    // In a file of many graphs, a bad one costs none of the others.
    let has_many = furthest.format == Format::Lines && furthest.progress > 0;
    Ok(match furthest.failure {
        Some(failure) if !has_many && furthest.graphs.len() < 3 => Err(failure),
        _ => Ok(furthest.format),
    })
}

impl Trial {
    fn of(
        format: Format,
        hint: &'static str,
        source: &mut Source,
        options: Options,
    ) -> Result<Self> {
        source.restart(format.content());
        let mut trial = Self { format, hint, graphs: Vec::new(), failure: None, progress: 0 };
        if matches!(format, Format::Edges | Format::Tgf) {
            source.horizon = Some(TRIAL_LINES);
        }
        if format == Format::Lines && begins_like_a_matrix(source)? {
            return Ok(trial);
        }

        let mut records = VecDeque::new();
        while let Some(start) = source.peek(0)?.map(|line| line.number)
            && (trial.graphs.len() < 2
                || (trial.graphs.len() < TRIAL_GRAPHS && source.total_bytes < TRIAL_BYTES))
        {
            let evidence = evidence_for(format, source)?;
            source.begin_record();
            format.cut(source, options, &mut records)?;
            for record in records.drain(..) {
                match record.preview() {
                    Ok(graph) => trial.graphs.push(graph),
                    // Any text begins like the vertices of TGF, so its failure tells nothing.
                    Err(_) if format == Format::Tgf => return Ok(trial),
                    Err(_) => {
                        trial.progress += evidence.max(record.line - start.min(record.line)) * 2;
                        trial.failure = Some(record);
                        let weight = if format == Format::Lines { 5 } else { 1 };
                        trial.progress += weight * u64::from(trial.is_worth_telling(source)?);
                        return Ok(trial);
                    }
                }
            }
            // The reader of lines passes over invariants, which speak for it only after a graph.
            if format != Format::Lines || !trial.graphs.is_empty() {
                trial.progress = 2 * source.peek(0)?.map_or(start, |line| line.number - 1);
            }
        }
        Ok(trial)
    }

    /// Whether the reader of lines fails on a file whose next lines are graphs, or that of edges on
    /// one of several lines. Their errors are then the ones to tell, even from the first line.
    fn is_worth_telling(&self, source: &mut Source) -> Result<bool> {
        let is_graph =
            |text: String| Record { line: 0, body: Body::Text(text, None) }.preview().is_ok();
        Ok(match self.format {
            Format::Lines => is_graph(source.text(0)?) && is_graph(source.text(1)?),
            Format::Edges => {
                source.restart(one_line::content);
                source.text(0)?.contains([' ', ',', '\t', ';'])
                    && (source.peek(1)?.is_some() || source.text(0)?.contains("(("))
            }
            _ => false,
        })
    }
}

/// How many of the next lines look like a graph of a format whose reader names only its first line.
fn evidence_for(format: Format, source: &mut Source) -> Result<u64> {
    /// More lines than this change no choice.
    const ENOUGH: usize = 50;

    let is_row = |text: &str| {
        matrices::rows(text)
            .first()
            .is_some_and(|row| row.len() > 2 && matrices::is_bits(&row[1..row.len() - 1]))
    };
    let mut count = 0;
    for index in 0..ENOUGH {
        let text = source.text(index)?;
        count += u64::from(match format {
            Format::Matrices => is_row(&text),
            Format::Lists => {
                neighbours::head(&text).is_some()
                    || (index == 0 && text.starts_with('{') && text.contains(':'))
            }
            _ => return Ok(0),
        });
    }
    Ok(count)
}

/// Rows of spaced bits with zeros on the diagonal are a matrix, sound or not, and not creation
/// sequences.
fn begins_like_a_matrix(source: &mut Source) -> Result<bool> {
    let row = |text: String| {
        matrices::rows(&text)
            .pop()
            .filter(|row| matrices::is_bits(row) && text.contains([' ', ',', ';', '\t']))
    };
    let Some(width) = row(source.text(0)?).map(|row| row.len()).filter(|&width| width > 1) else {
        return Ok(false);
    };
    let mut count = 0;
    while count < width.min(50)
        && let Some(row) = row(source.text(count)?).filter(|row| row.len() == width)
    {
        if whole_number(&row[count]) == Some(1) {
            return Ok(false);
        }
        count += 1;
    }
    Ok(count > 1)
}
