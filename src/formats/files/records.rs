//! Cuts the input into its graphs.

use std::collections::VecDeque;
use std::fmt;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use super::Lines;
use super::edges::names_the_ends;
use super::format::Format;
use super::labelled::Dropping;
use super::options::Options;
use super::recognise::recognise;
use super::record::{Body, Record};
use super::sheet::{Known, Sheet};
use super::source::Source;
use super::tables::Column;
use crate::error::{Error, Result};
use crate::formats::SimpleGraph;
use crate::formats::notation::Notation;
use crate::text::counted;

type Texts = Box<dyn Iterator<Item = Result<Input>> + Send>;

/// One item of [`Graphs::of`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Input {
    /// A text, which is read like a file.
    Text(String),
    /// A graph.
    Graph(SimpleGraph),
}

impl From<SimpleGraph> for Input {
    fn from(graph: SimpleGraph) -> Self {
        Self::Graph(graph)
    }
}

#[derive(Clone)]
enum Origin {
    File(PathBuf),
    /// Whoever reads first takes them.
    Texts(Arc<Mutex<Option<Texts>>>),
}

/// Graphs to read, in any format that `perron inspect` takes.
#[derive(Clone)]
pub struct Graphs {
    origin: Origin,
    pub(crate) notation: Option<Notation>,
    dropping: Dropping,
}

impl fmt::Debug for Graphs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Graphs").field("notation", &self.notation).finish_non_exhaustive()
    }
}

impl Graphs {
    /// The graphs in a file. `-` is standard input.
    pub fn file(path: impl Into<PathBuf>) -> Self {
        Self { origin: Origin::File(path.into()), notation: None, dropping: Dropping::default() }
    }

    /// The graphs in some texts, each of which is read like a file. They can be read only once.
    pub fn texts(texts: impl Iterator<Item = Result<String>> + Send + 'static) -> Self {
        Self::taking(Box::new(texts.map(|text| text.map(Input::Text))))
    }

    /// Graphs, or a mixture of graphs and texts. They can be read only once.
    pub fn of<I>(items: I) -> Self
    where
        I: IntoIterator<Item: Into<Input>, IntoIter: Send + 'static>,
    {
        Self::taking(Box::new(items.into_iter().map(|item| Ok(item.into()))))
    }

    fn taking(items: Texts) -> Self {
        Self {
            origin: Origin::Texts(Arc::new(Mutex::new(Some(items)))),
            notation: None,
            dropping: Dropping::default(),
        }
    }

    /// The same graphs, read in a notation that is not guessed, such as `degrees`.
    ///
    /// # Errors
    /// If there is no such notation.
    pub fn notation(self, name: &str) -> Result<Self> {
        Ok(Self { notation: Some(crate::text::named_value("notation", name)?), ..self })
    }

    /// The same graphs, in which a weight other than 1, or a loop, is left out and not refused.
    pub fn dropping(self, weights: bool, loops: bool) -> Self {
        Self { dropping: Dropping { weights, loops, ..self.dropping }, ..self }
    }

    /// The same graphs, in which each arc of a directed graph is taken for an edge, or else is
    /// refused.
    pub fn dropping_directions(self, directions: bool) -> Self {
        Self { dropping: Dropping { directions, ..self.dropping }, ..self }
    }

    pub(crate) fn is_file(&self) -> bool {
        matches!(self.origin, Origin::File(_))
    }

    pub(crate) fn open(&self) -> Result<Records> {
        let (lines, texts) = match &self.origin {
            Origin::File(path) => (Lines::open(path)?, None),
            Origin::Texts(texts) => (
                Lines::of_text(String::new()),
                texts.lock().unwrap_or_else(PoisonError::into_inner).take(),
            ),
        };
        let source = source_of(lines);
        Ok(Records {
            source,
            texts,
            text_number: 0,
            path: if let Origin::File(path) = &self.origin { Some(path.clone()) } else { None },
            options: Options {
                notation: self.notation,
                dropping: self.dropping,
                is_settled: false,
            },
            state: State::Unknown,
            ready: VecDeque::new(),
            count: 0,
            first: None,
        })
    }
}

pub struct Records {
    source: Source,
    texts: Option<Texts>,
    text_number: u64,
    path: Option<PathBuf>,
    options: Options,
    state: State,
    ready: VecDeque<Record>,
    /// The records so far, and the outline of the first that could be read.
    count: u64,
    first: Option<(String, (u32, u64))>,
}

/// How far the file or the text in hand has been read.
enum State {
    Unknown,
    Reading(Format),
    Done,
}

impl Records {
    /// The file, as messages name it.
    pub fn name(&self) -> &str {
        if self.texts.is_some() { "the input" } else { &self.source.sheet.lines.name }
    }

    /// Says where an error or a note belongs.
    pub fn locate(&self, line: u64, message: impl fmt::Display) -> String {
        match self.texts {
            Some(_) => format!("item {line}: {message}"),
            None => format!("{}, line {line}: {message}", self.name()),
        }
    }

    /// What has been read, in one line: the format, the columns, and the graphs.
    pub fn account(&self) -> Option<String> {
        let (format, (n, m)) = self.first.as_ref()?;
        let graphs = match self.count {
            1 => format!("one graph with n = {n} and m = {m}"),
            count => counted(count, "graph"),
        };
        let column = match self.state {
            State::Reading(Format::Table(column)) => {
                format!(" in column {} of a table", column.number())
            }
            _ => String::new(),
        };
        let which = if self.count > 1 && matches!(self.state, State::Reading(Format::Lines)) {
            "one graph on each line, the first in "
        } else {
            ""
        };
        let notes: String =
            self.source.sheet.notes.iter().map(|note| format!("; {note}")).collect();
        Some(format!("read {} as {which}{format}{column}: {graphs}{notes}", self.name()))
    }

    /// Whether the next record may have to wait for a pipe.
    pub fn may_wait(&self) -> bool {
        self.ready.is_empty() && self.source.may_wait_for(0)
    }

    /// An error here ends the input. One that concerns a single graph is in its record.
    pub fn next(&mut self) -> Result<Option<Record>> {
        loop {
            if let Some(record) = self.ready.pop_front() {
                self.count += 1;
                if self.first.is_none() {
                    self.first = record.outline();
                }
                let line = if self.texts.is_some() { self.text_number } else { record.line };
                return Ok(Some(Record { line, ..record }));
            }
            self.source.begin_record();
            match self.state {
                State::Unknown => self.state = self.recognise()?,
                State::Reading(format) if self.source.peek(0)?.is_some() => {
                    format.cut(
                        &mut self.source,
                        Options { is_settled: true, ..self.options },
                        &mut self.ready,
                    )?;
                }
                State::Reading(_) | State::Done => {
                    let Some(item) = self.texts.as_mut().and_then(Iterator::next) else {
                        return Ok(None);
                    };
                    self.text_number += 1;
                    match item? {
                        Input::Graph(graph) => self
                            .ready
                            .push_back(Record { line: 0, body: Body::Given(graph.0.into()) }),
                        Input::Text(text) => {
                            (self.source, self.state) =
                                (source_of(Lines::of_text(text)), State::Unknown)
                        }
                    }
                }
            }
        }
    }

    fn recognise(&mut self) -> Result<State> {
        let found = recognise(&mut self.source, self.path.as_deref(), self.options);
        Ok(
            match found.map_err(|error| {
                Error::Invalid(format!("{}: {error}", self.source.sheet.lines.name))
            })? {
                Some(Ok(format)) => {
                    self.source.restart(format.content());
                    self.source.settle();
                    State::Reading(format)
                }
                failure => {
                    self.ready.extend(failure.and_then(Result::err));
                    State::Done
                }
            },
        )
    }
}

fn source_of(lines: Lines) -> Source {
    let known = Known {
        is_graph: |text| Record { line: 0, body: Body::Text(text.into(), None) }.preview().is_ok(),
        is_header: |line| Column::in_header(0, line).is_some() || names_the_ends(line),
    };
    Source::new(Sheet::new(lines, known))
}
