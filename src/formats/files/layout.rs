//! Recognising the layout of a file from its first lines.

use super::edges::{self, numbers, tokens};
use super::source::{Source, is_invariant};
use super::tables::Column;
use super::{matrices, neighbours};
use crate::error::{Result, bail};
use crate::formats::notation::{Notation, read_graph6, whole_number};

/// How a file begins, and the name of its format, for those that are not read.
#[rustfmt::skip]
const FOREIGN: [(&str, &str); 17] = [
    ("<?xml", "XML, such as GraphML or GEXF"), ("<graphml", "GraphML"), ("<gexf", "GEXF"), ("<!DOCTYPE", "HTML"),
    ("graph [", "GML"), ("Creator \"", "GML"), ("*Vertices", "Pajek"), ("*vertices", "Pajek"), ("*Network", "Pajek"),
    ("LEDA.GRAPH", "LEDA"), (">>planar_code", "planar_code"), ("PK\u{3}\u{4}", "a zip archive, such as an Excel workbook"),
    ("SQLite format 3", "an SQLite database"), ("MATLAB 5.0", "MATLAB's binary format"), ("\u{fffd}NUMPY", "numpy's binary format"),
    ("%PDF", "PDF"), ("e,first_v_order", "a table of crossovers"),
];
/// So many lines are looked at to tell an edge list from other lists of numbers.
const HEAD: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Layout {
    /// One graph on each line.
    Lines,
    Matrices,
    Edges,
    CountedEdges,
    Lists,
    /// Each graph under a caption or its order, as `showg` writes them.
    Showg,
    Dreadnaut,
    Dimacs,
    Market,
    Dot,
    Tikz,
    Table(Column),
    Json,
    Printed,
}

impl Layout {
    /// The name in `read as …`, where the notation of a line does not give one.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lines | Self::Printed => "text",
            Self::Matrices => "matrix",
            Self::Edges | Self::CountedEdges => "edges",
            Self::Lists => "adjacency-lists",
            Self::Showg | Self::Dreadnaut => "showg",
            Self::Dimacs => "DIMACS",
            Self::Market => "Matrix Market",
            Self::Dot => "DOT",
            Self::Tikz => "TikZ",
            Self::Table(_) => "a table",
            Self::Json => "JSON",
        }
    }

    /// Looks at the start of a file that is not empty, and takes away a table's header.
    pub fn of(source: &mut Source, asked: Option<Notation>) -> Result<Self> {
        let first = source.text(0)?;
        refuse_foreign(&first)?;
        if let Some(layout) = declared(&first, source)? {
            return Ok(layout);
        }
        let layout = match asked {
            Some(Notation::Matrix) => Self::Matrices,
            Some(Notation::Edges) if edges::looks_counted(&first, &source.text(1)?) => {
                Self::CountedEdges
            }
            Some(Notation::Edges | Notation::Pairs) => Self::Edges,
            Some(Notation::CountedEdges) => Self::CountedEdges,
            Some(Notation::AdjacencyLists) => Self::Lists,
            Some(_) => table(source, 1)?.unwrap_or(Self::Lines),
            None => guessed(&first, source)?,
        };
        Ok(layout)
    }
}

fn refuse_foreign(first: &str) -> Result<()> {
    if let Some((_, name)) = FOREIGN.iter().find(|foreign| first.starts_with(foreign.0)) {
        bail!(
            Invalid,
            "this is {name}, which perron does not read as graphs; save them as graph6, a matrix or an edge list"
        );
    }
    if first.trim_start_matches("strict ").starts_with("digraph ") {
        bail!(Invalid, "this is a directed graph in DOT, and only undirected graphs are read");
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

/// The order that a caption of `showg` gives, as in `Graph 1, order 5.`
pub fn captioned_order(text: &str) -> Option<usize> {
    text.strip_prefix("Graph ")?.split_once(", order ")?.1.strip_suffix('.')?.parse().ok()
}

/// The layouts that no notation can be taken for.
fn declared(first: &str, source: &mut Source) -> Result<Option<Layout>> {
    let is_dot = |text: &str| {
        let text = text.trim_start_matches("strict ");
        text.starts_with("graph") && text.contains(" {") || text.starts_with("graph{")
    };
    let words: Vec<&str> = first.split_whitespace().take(8).collect();
    Ok(Some(match words[..] {
        _ if first.to_lowercase().starts_with("%%matrixmarket") => Layout::Market,
        _ if captioned_order(first).is_some() || first.starts_with("!Graph ") => Layout::Showg,
        _ if first.starts_with(";n")
            && first.contains(|c: char| c.is_ascii_digit())
            && !first.contains(";m") =>
        {
            Layout::Dreadnaut
        }
        _ if is_dot(first) || first.starts_with("//") => Layout::Dot,
        _ if first.starts_with("\\begin{tikz") || first.starts_with("% G(") => Layout::Tikz,
        _ if first.starts_with("{\"") && first.contains("\":") || first.starts_with("[{\"") => {
            Layout::Json
        }
        ["{" | "["] if source.text(1)?.starts_with(['"', '{']) => Layout::Json,
        ["n", "=", _, "m", "=", _, "excess", ..]
        | ["m", "e", "rho", "status", ..]
        | ["import", "networkx", ..] => Layout::Printed,
        [_, "=", call] if call.starts_with("Graph(\"") || call.starts_with("nx.from_graph6") => {
            Layout::Printed
        }
        ["c" | "p", ..] if is_dimacs(source)? => Layout::Dimacs,
        _ => return Ok(None),
    }))
}

/// Whether a problem line follows the comments.
fn is_dimacs(source: &mut Source) -> Result<bool> {
    let mut index = 0;
    while source.text(index)?.starts_with('c') {
        index += 1;
    }
    Ok(matches!(tokens(&source.text(index)?)[..], ["p", _, _, _]))
}

/// A table whose header is among the first lines.
fn table(source: &mut Source, lines: usize) -> Result<Option<Layout>> {
    for index in 0..lines {
        if let Some(column) = Column::in_header(&source.text(index)?) {
            (0..=index).try_for_each(|_| source.next().map(drop))?;
            return Ok(Some(Layout::Table(column)));
        }
    }
    Ok(None)
}

/// The graph6 or sparse6 on a line that has it in quotes, or beside columns of numbers.
pub fn lone_word(text: &str) -> Option<&str> {
    let text = text.strip_prefix("b'").or(text.strip_prefix("b\"")).unwrap_or(text);
    let fields = text.split(|c: char| c.is_whitespace() || ",;\"'".contains(c));
    let mut words = fields.filter(|field| !field.is_empty() && field.parse::<f64>().is_err());
    let word = words.next().filter(|_| words.next().is_none())?;
    let word = if read_graph6(word).is_ok() { word } else { word.trim_end_matches("\\n") };
    (word.starts_with(':') && word.len() > 1 || read_graph6(word).is_ok()).then_some(word)
}

fn guessed(first: &str, source: &mut Source) -> Result<Layout> {
    // A line that says what it is needs no look at the next, which a pipe may not have yet.
    let notation = Notation::detect(first).ok();
    let is_plain = notation
        .is_some_and(|notation| notation != Notation::Bits && notation.parse(first).is_ok());
    if is_plain || lone_word(first).is_some() {
        return Ok(Layout::Lines);
    }
    if let Some(table) = table(source, 3)? {
        return Ok(table);
    }

    let second = source.text(1)?;
    if let Some(order) = first.parse::<usize>().ok().filter(|_| !first.starts_with('0')) {
        let row = matrices::rows(&second).pop().filter(|row| matrices::is_bits(row));
        if neighbours::head(&second).is_some()
            || row.is_some_and(|row| order > 1 && (order - 1..=order).contains(&row.len()))
        {
            return Ok(Layout::Showg);
        }
    }
    if neighbours::head(first)
        .is_some_and(|head| whole_number(head).is_some() || !is_invariant(first))
    {
        return Ok(Layout::Lists);
    }
    if edges::has_known_header(first) || edges::has_known_header(&second) || edges::has_links(first)
    {
        return Ok(Layout::Edges);
    }
    if edges::looks_counted(first, &second) {
        return Ok(Layout::CountedEdges);
    }
    if is_matrix(source)? {
        return Ok(Layout::Matrices);
    }
    let are_words = tokens(first).iter().all(|token| token.starts_with(char::is_alphabetic));
    if are_words && tokens(first).len() == 2 && numbers(&second).is_some_and(|pair| pair.len() == 2)
    {
        return Ok(Layout::Edges);
    }
    by_numbers(source)
}

/// Rows of bits are a matrix if something marks them as one, or they make a whole one.
fn is_matrix(source: &mut Source) -> Result<bool> {
    let headings = matrices::headings(source)?;
    let text = source.text(headings)?;
    let mut rows = matrices::rows(&text);
    let Some(width) =
        rows.first().filter(|row| row.len() > 1 && matrices::is_bits(&row[1..])).map(Vec::len)
    else {
        return Ok(text.ends_with('[') && source.text(headings + 1)?.starts_with('['));
    };
    if headings > 0 || !matrices::is_bits(&rows[0]) {
        return Ok(width > 2
            && matrices::rows(&source.text(headings + 1)?)
                .first()
                .is_some_and(|row| row.len() == width && matrices::is_bits(&row[1..])));
    }
    if rows.len() > 1 || text.contains(['=', '\\', '&']) || text.contains("[[") {
        return Ok(rows.iter().all(|row| matrices::is_bits(row)));
    }

    // Bare rows could be creation sequences. One with a 1 on the diagonal is no matrix.
    let has_loop =
        |rows: &[Vec<String>]| whole_number(&rows[rows.len() - 1][rows.len() - 1]) == Some(1);
    while rows.len() < width && !has_loop(&rows) {
        match matrices::rows(&source.text(rows.len())?).pop() {
            Some(row) if row.len() == width && matrices::is_bits(&row) => rows.push(row),
            _ => break,
        }
    }
    let is_packed = !text.contains([' ', ',', ';', '\t']);
    let is_whole = matrices::graph(&rows).is_ok();
    if is_whole && !is_packed {
        return Ok(true);
    }
    if is_whole || (!is_packed && rows.len() > 1 && !has_loop(&rows)) {
        bail!(
            Invalid,
            "these lines could be an adjacency matrix, or a creation sequence each; say which with option `notation = matrix` or bits"
        );
    }
    Ok(false)
}

/// Lines of numbers are an edge list if each is a pair. Any others need a notation.
fn by_numbers(source: &mut Source) -> Result<Layout> {
    let mut head = Vec::new();
    for index in 0..HEAD {
        let text = source.text(index)?;
        match numbers(text.split(" {").next().unwrap_or_default()) {
            Some(numbers) if !numbers.is_empty() => head.push((numbers, text)),
            _ => break,
        }
    }
    let is_bits =
        |text: &str| Notation::detect(text).is_ok_and(|notation| notation.parse(text).is_ok());
    if head.len() < 2 || head.iter().all(|(_, text)| is_bits(text)) {
        return Ok(Layout::Lines);
    }
    if head.iter().all(|(numbers, _)| numbers.len() == 2) {
        return Ok(Layout::Edges);
    }
    if head.iter().all(|(numbers, _)| numbers.len() == 1) {
        return Ok(Layout::Lines);
    }
    bail!(
        Invalid,
        "lines of integers mean different graphs in different tools; say which with option `notation = edges`, adjacency-lists, matrix, degrees, blocks, compact or bits"
    )
}
