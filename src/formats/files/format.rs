//! The formats of files, and the one reader of each.

use std::collections::VecDeque;

use super::edges::{self, counted};
use super::labelled::Labelled;
use super::options::Options;
use super::record::{Body, Record};
use super::source::{
    AtLine, Content, Failure, Source, before_hash, is_invariant, whole_line, without_comment,
};
use super::tables::{self, Column};
use super::{described, dot, gml, graphml, grid, matrices, neighbours, networks, one_line, showg};
use crate::error::{Error, Result};
use crate::formats::notation::Notation;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    /// One graph on each line.
    Lines,
    Matrices,
    /// A matrix with blanks, a triangle, or a very wide one.
    Grid(grid::Shape),
    Edges,
    CountedEdges,
    Lists,
    Showg,
    Dreadnaut,
    Dimacs,
    Market,
    Dot,
    Graphml,
    Gml,
    Sif,
    Tgf,
    Tikz,
    /// With a column of graphs.
    Table(Column),
    Json,
    /// What perron prints.
    Printed,
}

impl Format {
    /// The name in `read as …`, where the notation of a line does not give one.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lines => "one graph on each line",
            Self::Printed => "text",
            Self::Matrices | Self::Grid(_) => "matrix",
            Self::Sif => "SIF",
            Self::Tgf => "TGF",
            Self::Edges | Self::CountedEdges => "edges",
            Self::Lists => "adjacency-lists",
            Self::Showg | Self::Dreadnaut => "showg",
            Self::Dimacs => "DIMACS",
            Self::Market => "Matrix Market",
            Self::Dot => "DOT",
            Self::Graphml => "GraphML",
            Self::Gml => "GML",
            Self::Tikz => "TikZ",
            Self::Table(_) => "a table",
            Self::Json => "JSON",
        }
    }

    pub fn content(self) -> Content {
        match self {
            Self::Lines => one_line::content,
            Self::Dot | Self::Graphml | Self::Gml | Self::Json => {
                |line| if line.trim_start().starts_with("```") { "" } else { line }
            }
            Self::Grid(_) => grid::content,
            // A tab at either end of a row stands beside an empty cell.
            Self::Matrices => |line| whole_line(without_comment(line)).trim_matches(' '),
            Self::Tgf => |line| whole_line(line).trim(),
            Self::Edges | Self::Table(_) | Self::Sif => whole_line,
            Self::Dimacs | Self::Market | Self::Tikz => {
                |line| if line.starts_with('#') { "" } else { whole_line(line).trim() }
            }
            _ => before_hash,
        }
    }

    /// Takes at least one line from a source that has one, and adds the graphs that it completes.
    pub fn cut(
        self,
        source: &mut Source,
        options: Options,
        records: &mut VecDeque<Record>,
    ) -> Result<()> {
        let line = source.peek(0)?.map_or(0, |line| line.number);
        if matches!(self, Self::Lines | Self::Table(_) | Self::Printed) {
            let text = source.next()?.map(|line| line.text).unwrap_or_default();
            if self == Self::Lines
                && options.notation.is_none()
                && one_line::is_stray_number(&text, source)?
            {
                let fault = "these digits could be a creation sequence, or a header or a count, \
                 since other lines are graph6; remove them, or write the graph as G(…)";
                let body = Body::Read(self.name(), Err(Error::Invalid(fault.into())).into());
                records.push_back(Record { line, body });
                return Ok(());
            }
            let mut push = |text: String, notation: Option<Notation>| {
                records.push_back(Record { line, body: Body::Text(text, notation) })
            };
            match self {
                Self::Table(column) => column
                    .of(line, &text)
                    .into_iter()
                    .for_each(|text| push(text, options.notation.or(column.notation))),
                Self::Printed => {
                    tables::printed(&text).into_iter().for_each(|text| push(text, None))
                }
                _ if line > 1 && is_invariant(&text) => {}
                _ => push(text, options.notation),
            }
        } else if self == Self::Json {
            match tables::json(source)? {
                Ok(texts) => records.extend(
                    texts.into_iter().map(|text| Record { line, body: Body::Text(text, None) }),
                ),
                Err(error) => records
                    .push_back(Record { line, body: Body::Read(self.name(), Err(error).into()) }),
            }
        } else {
            let read = |line: u64, labelled: Result<Labelled>| Record {
                line,
                body: Body::Read(self.name(), labelled.into()),
            };
            match self.graphs(source, line, options) {
                Ok(graphs) => records
                    .extend(graphs.into_iter().map(|(line, labelled)| read(line, Ok(labelled)))),
                Err(Failure::Input(error)) => return Err(error),
                Err(Failure::Graph((line, error))) => {
                    records.push_back(read(line, Err(error)));
                    if !self.has_graphs_in_turn() {
                        source.skip_rest();
                    }
                }
            }
        }

        // The House of Graphs lists invariants after each graph.
        while matches!(self, Self::Matrices | Self::Lists)
            && source.next_if(|line| is_invariant(&line.text))?.is_some()
        {}
        Ok(())
    }

    /// Whether a reader can find the next graph after a faulty one.
    fn has_graphs_in_turn(self) -> bool {
        matches!(
            self,
            Self::Matrices | Self::CountedEdges | Self::Lists | Self::Showg | Self::Dreadnaut
        )
    }

    /// The next graph that takes several lines, or all graphs of a document.
    fn graphs(
        self,
        source: &mut Source,
        line: u64,
        options: Options,
    ) -> Result<Vec<(u64, Labelled)>, Failure> {
        let dropping = options.dropping;
        let one = match self {
            Self::Graphml => return graphml::read(source, dropping),
            Self::Gml => return gml::read(source, dropping),
            Self::Dot => return dot::read(source, dropping),
            Self::Edges => edges::read(source, options)?,
            Self::CountedEdges => counted::read(source, line, dropping)?,
            Self::Dimacs => described::dimacs(source, line, dropping)?,
            Self::Market => described::market(source, line, dropping)?,
            Self::Tikz => described::tikz(source, line)?,
            Self::Sif => networks::sif(source, line, dropping)?,
            Self::Tgf => networks::tgf(source, line, dropping)?,
            Self::Showg => showg::read(source, line, dropping)?,
            Self::Dreadnaut => showg::read_compact(source, dropping)?.at(line)?,
            Self::Lists => neighbours::read(source, options)?.at(line)?,
            Self::Grid(shape) => grid::read(source, line, shape, options)?,
            Self::Matrices => matrices::read(source, dropping)?.at(line)?,
            Self::Lines | Self::Table(_) | Self::Json | Self::Printed => {
                unreachable!("these hold texts, which are parsed later")
            }
        };
        Ok(vec![(line, one)])
    }
}
