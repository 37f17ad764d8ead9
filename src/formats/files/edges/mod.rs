//! Edge lists: a table with an edge in each row, or a printed list of pairs.

mod columns;
pub mod counted;
mod printed;
mod row;
mod table;

use std::collections::HashSet;

use super::labelled::{Builder, Labelled};
use super::options::Options;
use super::source::{AtLine, Failure, Line, Located, Source, invalid, is_failed_formula};
use crate::formats::notation::{Notation, whole_number};
pub use columns::names_the_ends;

/// The layout of a file is told from so many lines. The rest is read as it comes.
const SAMPLE_LINES: usize = 20_000;

pub const NOT_PAIRS: &str = "if each vertex is given with its neighbours, these are adjacency \
                             lists: use option `notation = adjacency-lists`";
pub const BARE_INTEGERS: &str = "such lines mean different graphs in different tools; say which \
                                 with option `notation = edges`, adjacency-lists, matrix, \
                                 degrees, blocks, compact or bits";

/// What R, pandas, databases and people write for a missing value.
const MISSING: [&str; 8] = ["NA", "<NA>", "n/a", "null", "None", "missing", "-", "?"];

/// Takes the edges of a file as they are read.
pub struct Listing {
    pub builder: Builder,
    /// Whether a header, a banner or brackets show that these are edges, all of them.
    pub is_plain: bool,
    pub is_directed: bool,
    /// The columns of a table that are used.
    pub columns: Option<String>,
    /// Whether the user has said that the first line is an edge.
    are_pairs: bool,
    /// The first line, while it could be "n m".
    possible_counts: Option<[i64; 2]>,
    first_line: u64,
    last_line: u64,
    /// For each vertex, the line on which it first occurs.
    vertex_lines: Vec<u64>,
    has_only_whole_weights: bool,
}

/// The lines that are no comments: the sample, and then the rest of the file.
pub struct Rows<'a> {
    sample: std::vec::IntoIter<Line>,
    source: &'a mut Source,
    /// Whether the sample is all of the graph.
    is_whole: bool,
}

fn is_comment(line: &Line) -> bool {
    line.text.trim_start().starts_with(['#', '%']) && !is_failed_formula(line.text.trim_start())
}

impl Rows<'_> {
    pub fn sample(&self) -> &[Line] {
        self.sample.as_slice()
    }

    /// Comments after the sample are given too.
    pub fn next_line(&mut self) -> Result<Option<Line>, Failure> {
        Ok(match self.sample.next() {
            None if !self.is_whole => self.source.next()?,
            line => line,
        })
    }

    pub fn next_row(&mut self) -> Result<Option<Line>, Failure> {
        loop {
            match self.next_line()? {
                Some(line) if is_comment(&line) => {}
                line => return Ok(line),
            }
        }
    }
}

/// The one graph of the file, or that of the next list in brackets.
pub fn read(source: &mut Source, options: Options) -> Result<Labelled, Failure> {
    let mut taken = 0..SAMPLE_LINES;
    let is_list = printed::opens_a_list(&source.text(0)?);
    let sample = if is_list {
        source.take_bracketed()?
    } else {
        source.take_while(|_| taken.next().is_some())?
    };
    if !is_list && options.notation.is_none() {
        refuse_several(&sample, &source.sheet.comments)?;
    }
    let (comments, sample): (Vec<Line>, Vec<Line>) = sample.into_iter().partition(is_comment);
    let Some(first_line) = sample.first().map(|row| row.number) else {
        return Err(
            invalid(comments.last().map_or(1, |line| line.number), "there is no edge").into()
        );
    };

    let mut listing = Listing {
        builder: Builder::new(options.dropping),
        is_plain: false,
        is_directed: says_directed(&comments)?
            || source.sheet.comments.iter().any(|own| own.1.starts_with("# Directed graph")),
        columns: None,
        are_pairs: options.notation == Some(Notation::Pairs),
        possible_counts: None,
        first_line,
        last_line: 0,
        vertex_lines: Vec::new(),
        has_only_whole_weights: true,
    };
    let mut rows = Rows { sample: sample.into_iter(), source, is_whole: is_list };
    if !printed::read(&mut rows, options, &mut listing)? {
        table::read(&mut rows, &comments, options, &mut listing)?;
    }

    // A trial that has seen only a part of the file cannot tell whether the arcs come in pairs.
    listing.is_directed &= !source.is_past_horizon();
    Ok(listing.finish(options)?)
}

/// Edges in blocks may be several graphs: if a comment numbers the graphs, or an edge comes again.
fn refuse_several(lines: &[Line], comments: &[(u64, String)]) -> Result<(), Located> {
    let heads_a_graph = |(number, text): &&(u64, String)| {
        lines
            .first()
            .zip(lines.last())
            .is_some_and(|(first, last)| (first.number..last.number).contains(number))
            && text.to_lowercase().contains("graph")
    };
    let mut seen = HashSet::new();
    let repeated = lines.chunk_by(|_, next| !next.is_set_apart).find(|block| {
        let is_again = block.iter().any(|line| seen.contains(&line.text));
        seen.extend(block.iter().map(|line| &line.text));
        is_again
    });
    match comments
        .iter()
        .find(heads_a_graph)
        .map(|own| own.0)
        .or(repeated.map(|block| block[0].number))
    {
        Some(line) => Err(invalid(
            line,
            "here a second graph could begin, or the edges of the first go on; for one graph give \
             option `notation = edges`, and for several put each in a file or in brackets of its \
             own",
        )),
        None => Ok(()),
    }
}

/// KONECT and SNAP say in a comment what kind of network they hold.
fn says_directed(comments: &[Line]) -> Result<bool, Located> {
    if let Some(line) = comments.iter().find(|line| line.text.starts_with("% bip")) {
        return Err(invalid(
            line.number,
            "this bipartite network numbers each side from 1, so one number names two vertices; \
             give the sides different names",
        ));
    }
    Ok(comments.iter().any(|line| line.text.starts_with("% asym")))
}

impl Listing {
    pub fn add(
        &mut self,
        line: u64,
        [v, w]: [&str; 2],
        weight: Option<&str>,
    ) -> Result<(), Located> {
        let is_first = std::mem::replace(&mut self.last_line, line) == 0;
        self.has_only_whole_weights = self.has_only_whole_weights
            && weight.is_some_and(|weight| weight.parse::<i64>().is_ok());
        if is_first {
            self.first_line = line;
            if !self.is_plain
                && !self.are_pairs
                && weight.is_none()
                && let [Some(n), Some(m)] = [v, w].map(whole_number)
            {
                self.possible_counts = Some([n, m]);
                return Ok(());
            }
        } else if line == self.first_line {
            self.take_first_as_edge()?;
        }
        self.builder.edge(v, w, weight).at(line)?;
        self.vertex_lines.resize(self.builder.order(), line);
        Ok(())
    }

    fn take_first_as_edge(&mut self) -> Result<(), Located> {
        let Some([v, w]) = self.possible_counts.take() else { return Ok(()) };
        self.builder.edge(&v.to_string(), &w.to_string(), None).at(self.first_line)
    }

    fn finish(mut self, options: Options) -> Result<Labelled, Located> {
        if !self.is_plain && !self.are_pairs && !options.is_settled {
            self.check_that_it_is_edges()?;
        }
        self.check_that_no_end_is_missing()?;
        if self.last_line == self.first_line {
            self.take_first_as_edge()?;
        }
        if let Some(counts) = self.possible_counts {
            counted::add_first_line(&mut self.builder, counts, self.first_line)?;
        }

        if self.is_directed {
            self.builder.check_undirected("the graph is directed").at(self.first_line)?;
        }
        let labelled = self.builder.finish_noting_repeats().at(self.first_line)?;
        Ok(Labelled { columns: self.columns, ..labelled })
    }

    /// Each vertex with the line on which it first occurs.
    fn vertices(&self) -> impl Iterator<Item = (u64, &String)> {
        self.vertex_lines.iter().copied().zip(self.builder.labels())
    }

    /// Among names, `NA` is a name. Among numbers it is as likely to stand for an empty cell.
    fn check_that_no_end_is_missing(&self) -> Result<(), Located> {
        let is_mark = |end: &str| MISSING.iter().any(|mark| mark.eq_ignore_ascii_case(end));
        match self.vertices().find(|(_, end)| is_mark(end)) {
            Some((line, mark))
                if self.vertices().all(|(_, end)| is_mark(end) || whole_number(end).is_some()) =>
            {
                Err(invalid(
                    line,
                    format!(
                        "{mark:?} could be a missing value, or the name of a vertex; remove the \
                         line, or give the vertex a number"
                    ),
                ))
            }
            _ => Ok(()),
        }
    }

    /// Almost any text has two words in a line, so without a header it takes more to be an edge
    /// list.
    fn check_that_it_is_edges(&self) -> Result<(), Located> {
        let is_number = |label: &String| whole_number(label).is_some();
        let is_numbered =
            self.possible_counts.is_some() || self.builder.labels().first().is_some_and(is_number);
        if let Some((line, _)) = self.vertices().find(|(_, label)| is_number(label) != is_numbered)
        {
            return Err(invalid(
                line,
                "some vertices would be numbers and others names; if that is meant, give option \
                 `notation = edges`",
            ));
        }
        if self.last_line == self.first_line || (is_numbered && self.has_only_whole_weights) {
            return Err(invalid(self.first_line, BARE_INTEGERS));
        }
        Ok(())
    }
}
