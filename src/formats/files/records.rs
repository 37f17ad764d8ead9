//! Cuts the input into its graphs.

use std::collections::VecDeque;
use std::fmt;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use super::labelled::Labelled;
use super::layout::{Layout, captioned_order, lone_word};
use super::source::{Source, is_invariant};
use super::{Lines, described, edges, matrices, neighbours, tables};
use crate::error::{Error, Result, bail};
use crate::formats::SimpleGraph;
use crate::formats::notation::{Notation, Parsed, read_graph6};
use crate::graph::{AnyGraph, Graph};
use crate::text::value_name;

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
}

impl fmt::Debug for Graphs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Graphs").field("notation", &self.notation).finish_non_exhaustive()
    }
}

impl Graphs {
    /// The graphs in a file. `-` is standard input.
    pub fn file(path: impl Into<PathBuf>) -> Self {
        Self { origin: Origin::File(path.into()), notation: None }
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
        Self { origin: Origin::Texts(Arc::new(Mutex::new(Some(items)))), notation: None }
    }

    /// The same graphs, read in a notation that is not guessed, such as `degrees`.
    ///
    /// # Errors
    /// If there is no such notation.
    pub fn notation(self, name: &str) -> Result<Self> {
        Ok(Self { notation: Some(crate::text::named_value("notation", name)?), ..self })
    }

    pub(crate) fn open(&self) -> Result<Records> {
        let (lines, texts) = match &self.origin {
            Origin::File(path) => (Lines::open(path)?, None),
            Origin::Texts(texts) => (
                Lines::of_text(String::new()),
                texts.lock().unwrap_or_else(PoisonError::into_inner).take(),
            ),
        };
        let source = Source::new(lines);
        Ok(Records {
            source,
            texts,
            text_number: 0,
            asked: self.notation,
            layout: None,
            ready: VecDeque::new(),
        })
    }
}

enum Body {
    /// A line that is still to be parsed, which any thread can do.
    Text(String, Option<Notation>),
    Read(Layout, Box<Result<Labelled>>),
    Given(Box<AnyGraph>),
}

/// One graph, or what should have been one.
pub struct Record {
    /// Its first line, or that of its fault. Among texts, the number of its text.
    pub line: u64,
    body: Body,
}

/// A graph, the name of its format, and notes on how it was read.
pub type Reading = (Parsed, String, Vec<String>);

fn read_as(format: &str, error: Error) -> Error {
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
    pub fn read(self) -> Result<Reading> {
        match self.body {
            Body::Given(graph) => {
                let parsed = match *graph {
                    AnyGraph::Threshold(graph) => Parsed::Threshold(graph.into()),
                    AnyGraph::General(graph) => graph.into(),
                };
                Ok((parsed, "a graph".into(), Vec::new()))
            }
            Body::Read(layout, labelled) => {
                let mut labelled = labelled.map_err(|error| read_as(layout.name(), error))?;
                let notes = std::mem::take(&mut labelled.notes);
                Ok((labelled.parsed(), layout.name().into(), notes))
            }
            Body::Text(text, asked) => {
                let may_be_nauty =
                    matches!(asked, None | Some(Notation::Graph6 | Notation::Sparse6));
                let text = lone_word(&text).filter(|_| may_be_nauty).unwrap_or(&text);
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
        "{base}^{} was read with all its digits in the exponent; TeX would mean {base}^{{{first}}}{rest}",
        pair[1]
    ))
}

pub struct Records {
    source: Source,
    texts: Option<Texts>,
    text_number: u64,
    asked: Option<Notation>,
    layout: Option<Layout>,
    ready: VecDeque<Record>,
}

impl Records {
    /// The file, as messages name it.
    pub fn name(&self) -> &str {
        if self.texts.is_some() { "the input" } else { &self.source.lines.name }
    }

    /// Says where an error or a note belongs.
    pub fn locate(&self, line: u64, message: impl fmt::Display) -> String {
        match self.texts {
            Some(_) => format!("item {line}: {message}"),
            None => format!("{}, line {line}: {message}", self.name()),
        }
    }

    /// Whether the next record may have to wait for a pipe.
    pub fn may_wait(&self) -> bool {
        self.ready.is_empty() && self.source.is_drained()
    }

    /// An error here ends the input. One that concerns a single graph is in its record.
    pub fn next(&mut self) -> Result<Option<Record>> {
        loop {
            if let Some(record) = self.ready.pop_front() {
                return Ok(Some(record));
            }
            self.source.begin_record();
            if let Some(line) = self.source.peek(0)?.map(|line| line.number) {
                self.cut(line)?;
            } else if let Some(item) = self.texts.as_mut().and_then(Iterator::next) {
                self.text_number += 1;
                match item? {
                    Input::Graph(graph) => self.push(0, Body::Given(graph.0.into())),
                    Input::Text(text) => {
                        self.source = Source::new(Lines::of_text(text));
                        self.layout = None;
                    }
                }
            } else {
                return Ok(None);
            }
        }
    }

    fn push(&mut self, line: u64, body: Body) {
        self.ready.push_back(Record {
            line: if self.texts.is_some() { self.text_number } else { line },
            body,
        });
    }

    /// Takes at least one line, or finds the layout.
    fn cut(&mut self, line: u64) -> Result<()> {
        let Some(layout) = self.layout else {
            let layout = Layout::of(&mut self.source, self.asked);
            let named =
                |error: Error| Error::Invalid(format!("{}: {error}", self.source.lines.name));
            self.layout = Some(layout.map_err(named)?);
            return Ok(());
        };
        let has_invariants = matches!(layout, Layout::Lines | Layout::Matrices | Layout::Lists);
        let is_named_list = layout == Layout::Lists && line == 1;
        if has_invariants
            && !is_named_list
            && self.source.next_if(|line| is_invariant(&line.text))?.is_some()
        {
            return Ok(());
        }

        match layout {
            Layout::Lines | Layout::Table(_) | Layout::Printed => self.cut_line(layout),
            Layout::Json => {
                match tables::json(&mut self.source)? {
                    Ok(texts) => {
                        texts.into_iter().for_each(|text| self.push(line, Body::Text(text, None)))
                    }
                    Err(error) => self.push(line, Body::Read(layout, Err(error).into())),
                }
                Ok(())
            }
            _ => {
                let (line, read) = match self.cut_graph(layout, line)? {
                    Ok(labelled) => (line, Ok(labelled)),
                    Err((line, error)) => (line, Err(error)),
                };
                self.push(line, Body::Read(layout, read.into()));
                Ok(())
            }
        }
    }

    fn cut_line(&mut self, layout: Layout) -> Result<()> {
        let Some(line) = self.source.next()? else { return Ok(()) };
        match layout {
            Layout::Table(column) => self.push(
                line.number,
                Body::Text(column.of(&line.text), self.asked.or(column.notation)),
            ),
            Layout::Printed => tables::printed(&line.text)
                .into_iter()
                .for_each(|text| self.push(line.number, Body::Text(text, None))),
            _ => self.push(line.number, Body::Text(line.text, self.asked)),
        }
        Ok(())
    }

    /// A graph that takes several lines.
    fn cut_graph(&mut self, layout: Layout, line: u64) -> Result<Result<Labelled, edges::Located>> {
        let source = &mut self.source;
        let rest = |source: &mut Source| source.take_while(|_| true);
        let read = match layout {
            Layout::Edges => {
                return Ok(edges::read(rest(source)?, self.asked.unwrap_or(Notation::Edges)));
            }
            Layout::CountedEdges => return edges::read_counted(source),
            Layout::Dimacs => return Ok(described::dimacs(&rest(source)?)),
            Layout::Market => return Ok(described::market(&rest(source)?)),
            Layout::Dot => return Ok(described::dot(&rest(source)?)),
            Layout::Tikz => return Ok(described::tikz(&rest(source)?)),
            Layout::Showg => return cut_showg(source, line),
            Layout::Dreadnaut => neighbours::read_compact(source)?,
            Layout::Lists if neighbours::head(&source.text(0)?).is_some() => {
                neighbours::with_colons(&neighbours::cut(source)?)
            }
            Layout::Lists => neighbours::without_colons(&rest(source)?),
            _ => matrices::graph(&matrices::cut(source, None)?),
        };
        Ok(read.map_err(|error| (line, error)))
    }
}

/// A caption, and under it lists, edges or a matrix.
fn cut_showg(source: &mut Source, line: u64) -> Result<Result<Labelled, edges::Located>> {
    source.next_if(|line| line.text.starts_with("!Graph "))?;
    let caption = source.next()?.map(|line| line.text).unwrap_or_default();
    let of_dreadnaut = || caption.strip_prefix("n=")?.split(' ').next()?.parse().ok();
    let Some(order @ 1..) =
        captioned_order(&caption).or_else(of_dreadnaut).or(caption.parse().ok())
    else {
        bail!(
            Invalid,
            "{}, line {line}: expected the caption of a graph with vertices, as showg writes it",
            source.lines.name
        );
    };

    let body = source.text(0)?;
    let read = if neighbours::head(&body).is_some() {
        neighbours::with_colons(&neighbours::cut(source)?)
    } else if matches!(edges::numbers(&body).as_deref(), Some(&[n, _]) if n == order as i64) {
        return edges::read_counted(source);
    } else {
        matrices::graph(&matrices::cut(source, Some(order))?)
    };
    source.next_if(|line| line.text == "$$")?;
    let checked = read.and_then(|labelled| match labelled.graph.order() {
        found if found == order => Ok(labelled),
        found => bail!(Invalid, "the caption promises {order} vertices, and {found} follow"),
    });
    Ok(checked.map_err(|error| (line, error)))
}
