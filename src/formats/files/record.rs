//! One graph of a file, which may still have to be parsed.

use super::labelled::Labelled;
use super::one_line::unwrapped;
use crate::error::{Error, Result};
use crate::formats::notation::{Notation, Parsed, read_graph6};
use crate::graph::{AnyGraph, Graph};
use crate::text::value_name;

pub enum Body {
    /// A line that is still to be parsed, which any thread can do.
    Text(String, Option<Notation>),
    /// With the name of its format.
    Read(&'static str, Box<Result<Labelled>>),
    Given(Box<AnyGraph>),
}

/// One graph, or what should have been one.
pub struct Record {
    /// Its first line, or that of its fault. Among texts, the number of its text.
    pub line: u64,
    pub(super) body: Body,
}

/// A graph, the name of its format, and notes on how it was read.
pub type Reading = (Parsed, String, Vec<String>);

fn read_as(format: &str, error: impl std::fmt::Display) -> Error {
    Error::Invalid(format!("read as {format}: {error}"))
}

impl Record {
    /// Roughly how much memory it takes.
    pub fn bytes(&self) -> usize {
        match &self.body {
            Body::Text(text, _) => text.len(),
            Body::Given(graph) => (graph.as_ref().as_ref().order_and_size().0 as usize).pow(2) / 8,
            Body::Read(_, labelled) => {
                labelled.as_ref().as_ref().map_or(0, |read| read.graph.order().pow(2) / 8)
            }
        }
    }

    /// The same fault, with a hint at another reading.
    pub(super) fn with_advice(self, advice: &str) -> Self {
        let Body::Read(format, labelled) = self.body else { return self };
        let advised = labelled.map_err(|error| Error::Invalid(format!("{error}; {advice}")));
        Self { body: Body::Read(format, advised.into()), ..self }
    }

    /// Its format with the columns that are used, and its order and size. Nothing if it cannot be
    /// read.
    pub(super) fn outline(&self) -> Option<(String, (u32, u64))> {
        let graph = match &self.body {
            Body::Given(graph) => {
                return Some(("graphs".into(), graph.as_ref().as_ref().order_and_size()));
            }
            Body::Read(format, labelled) => {
                let Labelled { graph, columns, .. } = labelled.as_ref().as_ref().ok()?;
                let columns = columns.as_ref().map(|columns| format!(" in {columns}"));
                return Some((
                    format!("{format}{}", columns.unwrap_or_default()),
                    (graph.order() as u32, graph.size()),
                ));
            }
            Body::Text(text, asked) => {
                Self { line: self.line, body: Body::Text(text.clone(), *asked) }.read().ok()?
            }
        };
        Some(match graph {
            (Parsed::Threshold(sequence), notation, _) => {
                (notation, (sequence.order(), sequence.component.cell().m()))
            }
            (Parsed::Other(graph, _), notation, _) => {
                (notation, (graph.order() as u32, graph.size()))
            }
        })
    }

    /// The graph or the error, leaving the record as it is.
    pub(super) fn preview(&self) -> Result<Parsed> {
        match &self.body {
            Body::Text(text, asked) => {
                Self { line: self.line, body: Body::Text(text.clone(), *asked) }
                    .read()
                    .map(|reading| reading.0)
            }
            Body::Read(format, labelled) => match &**labelled {
                Ok(labelled) => Ok(labelled.graph.clone().into()),
                Err(error) => Err(read_as(format, error)),
            },
            Body::Given(_) => unreachable!("a given graph is in no file"),
        }
    }

    /// Its text, if it is one line whose notation is left to be found.
    pub fn bare_text(&self) -> Option<&str> {
        if let Body::Text(text, None) = &self.body { Some(text) } else { None }
    }

    pub fn read(self) -> Result<Reading> {
        match self.body {
            Body::Given(graph) => {
                let parsed = match *graph {
                    AnyGraph::Threshold(graph) => Parsed::Threshold(graph.into()),
                    AnyGraph::General(graph) => graph.into(),
                };
                Ok((parsed, "a graph".into(), Vec::new()))
            }
            Body::Read(format, labelled) => {
                let mut labelled = labelled.map_err(|error| read_as(format, error))?;
                let notes = std::mem::take(&mut labelled.notes);
                Ok((labelled.parsed(), format.into(), notes))
            }
            Body::Text(text, asked) => {
                let may_be_nauty =
                    matches!(asked, None | Some(Notation::Graph6 | Notation::Sparse6));
                let text = &*if may_be_nauty { unwrapped(&text) } else { text.as_str().into() };
                let notation = asked.map_or_else(|| Notation::detect(text), Ok)?;
                let parsed =
                    notation.parse(text).map_err(|error| read_as(&value_name(notation), error))?;
                let notes = tex_would_differ(text).filter(|_| notation == Notation::Powers);
                Ok((parsed, value_name(notation), notes.into_iter().collect()))
            }
        }
    }

    /// The graph alone, with the notes. Plain graph6 takes a short cut, since geng writes millions.
    pub fn graph(self) -> Result<(AnyGraph, Vec<String>)> {
        if let Body::Text(text, None | Some(Notation::Graph6)) = &self.body
            && !text.starts_with(['d', 'i'])
            && let Ok(graph) = read_graph6(text)
        {
            return Ok((AnyGraph::General(graph), Vec::new()));
        }
        if let Body::Given(graph) = self.body {
            return Ok((*graph, Vec::new()));
        }
        let (parsed, _, notes) = self.read()?;
        let graph = match parsed {
            Parsed::Threshold(sequence) if sequence.isolated == 0 => {
                AnyGraph::Threshold(sequence.component)
            }
            Parsed::Threshold(sequence) => AnyGraph::General(Graph::of(&sequence)?),
            Parsed::Other(graph, _) => AnyGraph::General(*graph),
        };
        Ok((graph, notes))
    }
}

/// A note on an exponent such as that of `0^31`, of which TeX raises one digit.
fn tex_would_differ(text: &str) -> Option<String> {
    let parts: Vec<&str> = text.split('^').collect();
    let differs = |pair: &&[&str]| {
        let digits = pair[1].bytes().take_while(u8::is_ascii_digit).count();
        digits > 1 && pair[1][1..digits].bytes().all(|digit| digit <= b'1') && !text.contains(' ')
    };
    let pair = parts.windows(2).find(differs)?;
    let base = pair[0].chars().last()?;
    let (first, rest) = pair[1].split_at(1);
    Some(format!(
        "{base}^{} was read with all its digits in the exponent; TeX would mean \
         {base}^{{{first}}}{rest}",
        pair[1]
    ))
}
