//! GraphML, as networkx, Gephi, igraph and yEd write it. Of the data, only an edge's weight
//! matters.
//!
//! A DOCTYPE is passed over. Nothing is fetched, and no entity that it defines is expanded.

use std::borrow::Cow;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::declared::Declared;
use super::labelled::{Dropping, Labelled};
use super::source::{Failure, Located, Source, invalid};
use super::stream::Stream;

const MAX_DEPTH: usize = 200;

/// An element that is open.
enum Element {
    Root,
    /// A key for the weights of edges, and its default.
    WeightKey,
    WeightDefault,
    /// With whether its edges are directed unless they say otherwise.
    Graph(bool),
    /// With its id, and whether yEd has marked it as a group.
    Node(String, bool),
    Edge,
    Weight,
    Other,
}

#[derive(Default)]
struct Document {
    dropping: Dropping,
    open: Vec<Element>,
    weight_keys: Vec<String>,
    default_weight: Option<String>,
    /// The graph in hand, with its line.
    graph: Option<(u64, Declared)>,
    /// The edge in hand: its line, its ends and its weight.
    edge: (u64, [String; 2], Option<String>),
    graphs: Vec<(u64, Labelled)>,
}

/// The graphs of the file, each with its line.
pub fn read(source: &mut Source, dropping: Dropping) -> Result<Vec<(u64, Labelled)>, Failure> {
    let mut reader = Reader::from_reader(Stream::new(source));
    let mut document = Document { dropping, ..Document::default() };
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        let event = reader.read_event_into(&mut buffer);
        let line = reader.get_ref().line;
        match event {
            Ok(Event::Start(tag)) => document.open(&tag, line)?,
            Ok(Event::Empty(tag)) => {
                document.open(&tag, line).and_then(|()| document.close(line))?
            }
            Ok(Event::End(_)) => document.close(line)?,
            Ok(Event::Text(text)) => document.text(&text),
            Ok(Event::CData(text)) => document.text(&text),
            Ok(Event::GeneralRef(_)) => document.text("&"),
            Ok(Event::Eof) if !document.open.is_empty() => {
                return Err(not_xml(
                    line,
                    "an element is not closed, so the file may be cut short",
                )
                .into());
            }
            Ok(Event::Eof) if document.graphs.is_empty() => {
                return Err(invalid(line, "there is no element graph").into());
            }
            Ok(Event::Eof) => return Ok(document.graphs),
            Ok(_) => {}
            Err(error) => {
                return Err(reader
                    .into_inner()
                    .failure
                    .map_or(not_xml(line, error).into(), Failure::Input));
            }
        }
    }
}

fn not_xml(line: u64, cause: impl std::fmt::Display) -> Located {
    invalid(line, format!("this is not XML: {cause}"))
}

/// The values of some attributes.
fn attributes<'a, const N: usize>(
    tag: &'a BytesStart<'_>,
    names: [&str; N],
    line: u64,
) -> Result<[Option<Cow<'a, str>>; N], Located> {
    let mut values = [const { None }; N];
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(|error| not_xml(line, error))?;
        if let Some(index) = names.iter().position(|name| *name == attribute.key.as_ref()) {
            let value = attribute
                .normalized_value(quick_xml::XmlVersion::Implicit1_0)
                .map_err(|error| not_xml(line, error))?;
            if values[index].replace(value).is_some() {
                return Err(not_xml(
                    line,
                    format!("the attribute {} is given twice", names[index]),
                ));
            }
        }
    }
    Ok(values)
}

impl Document {
    fn graph(&mut self) -> &mut Declared {
        &mut self.graph.as_mut().expect("a node or an edge stands in a graph").1
    }

    fn open(&mut self, tag: &BytesStart<'_>, line: u64) -> Result<(), Located> {
        if self.open.len() == MAX_DEPTH {
            return Err(invalid(
                line,
                format!("elements are nested past the limit of {MAX_DEPTH} levels"),
            ));
        }
        let missing = |name: &str| invalid(line, format!("this element has no {name}"));
        let element = match (self.open.last(), tag.local_name().as_ref()) {
            (None, "graphml") => Element::Root,
            (None, name) => {
                return Err(invalid(
                    line,
                    format!("this XML is {name}, and of such formats perron reads GraphML alone"),
                ));
            }
            (Some(Element::Root), "key") => self.key(tag, line)?,
            (Some(Element::WeightKey), "default") => {
                self.default_weight = Some(String::new());
                Element::WeightDefault
            }
            (Some(parent @ (Element::Root | Element::Node(_, true))), "graph") => {
                if matches!(parent, Element::Root) {
                    self.graph = Some((line, Declared::new(self.dropping)));
                }
                let [default] = attributes(tag, ["edgedefault"], line)?;
                Element::Graph(default.as_deref() == Some("directed"))
            }
            (Some(Element::Node(..) | Element::Edge), "graph") => {
                return Err(invalid(
                    line,
                    "a graph is nested in this element, which could be a part of the graph or \
                     only a box around one; flatten it first",
                ));
            }
            (Some(Element::Graph(_)), "hyperedge") => {
                return Err(invalid(line, "this is a hyperedge, and only graphs are read"));
            }
            (Some(Element::Graph(_)), "node") => {
                let [id, folder] = attributes(tag, ["id", "yfiles.foldertype"], line)?;
                Element::Node(
                    id.ok_or_else(|| missing("id"))?.into(),
                    folder.is_some_and(|kind| kind != "leaf"),
                )
            }
            (Some(&Element::Graph(is_directed)), "edge") => {
                let [source, target, directed] =
                    attributes(tag, ["source", "target", "directed"], line)?;
                self.graph().is_directed |= directed.map_or(is_directed, |own| own == "true");
                let ends = [
                    source.ok_or_else(|| missing("source"))?,
                    target.ok_or_else(|| missing("target"))?,
                ];
                self.edge = (line, ends.map(Cow::into_owned), None);
                Element::Edge
            }
            (Some(Element::Edge), "data") => {
                let [key] = attributes(tag, ["key"], line)?;
                let is_weight =
                    key.is_some_and(|key| self.weight_keys.iter().any(|own| *own == key));
                if is_weight {
                    self.edge.2 = Some(String::new());
                }
                if is_weight { Element::Weight } else { Element::Other }
            }
            _ => Element::Other,
        };
        self.open.push(element);
        Ok(())
    }

    fn key(&mut self, tag: &BytesStart<'_>, line: u64) -> Result<Element, Located> {
        let [id, name, owner] = attributes(tag, ["id", "attr.name", "for"], line)?;
        let is_weight = !matches!(owner.as_deref(), Some("node" | "graph"))
            && name
                .as_ref()
                .or(id.as_ref())
                .is_some_and(|name| name.eq_ignore_ascii_case("weight"));
        self.weight_keys.extend(id.filter(|_| is_weight).map(Cow::into_owned));
        Ok(if is_weight { Element::WeightKey } else { Element::Other })
    }

    fn text(&mut self, text: &str) {
        let weight = match self.open.last() {
            Some(Element::Weight) => &mut self.edge.2,
            Some(Element::WeightDefault) => &mut self.default_weight,
            _ => return,
        };
        weight.get_or_insert_default().push_str(text);
    }

    fn close(&mut self, line: u64) -> Result<(), Located> {
        match self.open.pop() {
            Some(Element::Node(id, true)) => self.graph().group(&id),
            Some(Element::Node(id, false)) => self.graph().vertex(&id, line)?,
            Some(Element::Edge) => {
                let (line, [source, target], weight) = std::mem::take(&mut self.edge);
                let weight = weight.or_else(|| self.default_weight.clone());
                self.graph().edge([&source, &target], weight.as_deref(), line)?;
            }
            Some(Element::Graph(_))
                if self.open.len() == 1
                    && let Some((line, graph)) = self.graph.take() =>
            {
                self.graphs.push((line, graph.finish(line)?));
            }
            _ => {}
        }
        Ok(())
    }
}
