//! DOT, with the grammar of Graphviz. Of the attributes, only an edge's weight matters.
//!
//! Edges go to the builder as they are read. Only the vertices of subgraphs are remembered, since a
//! subgraph can be the end of an edge, and one with a name can be opened again.

mod lexer;

use std::collections::{BTreeSet, HashMap};

use super::labelled::{Builder, Dropping, Labelled};
use super::source::{AtLine, Failure, Source};
use super::stream::Stream;
use lexer::{Lexer, Token};

/// The parser recurses into subgraphs.
const MAX_DEPTH: usize = 200;

#[derive(Default)]
struct Subgraph {
    vertices: BTreeSet<usize>,
    /// The default for its edges, if it sets one.
    weight: Option<String>,
    /// Its subgraphs that have names.
    named: HashMap<String, Self>,
}

/// One end of an edge statement.
enum End {
    Vertices(Vec<usize>),
    /// Its vertices are looked up when the statement is over.
    Named(String),
}

struct Parser<'a, 's> {
    tokens: &'a mut Lexer<'s>,
    builder: Builder,
    /// `--` or `->`.
    link: &'static str,
    /// The graph, and the subgraphs that are open within it.
    open: Vec<Subgraph>,
}

/// The graphs of the file, each with its line.
pub fn read(source: &mut Source, dropping: Dropping) -> Result<Vec<(u64, Labelled)>, Failure> {
    let mut tokens = Lexer::new(Stream::new(source))?;
    let mut graphs = Vec::new();
    while graphs.is_empty() || tokens.token != Token::End {
        let line = tokens.line();
        tokens.take("strict")?;
        let is_directed = tokens.take("digraph")?;
        if !is_directed {
            tokens.expect("graph")?;
        }

        let link = if is_directed { "->" } else { "--" };
        let mut parser = Parser {
            tokens: &mut tokens,
            builder: Builder::new(dropping),
            link,
            open: vec![Subgraph::default()],
        };
        parser.optional_name()?;
        parser.body()?;
        let mut builder = parser.builder;
        tokens.take(";")?;

        builder.notes.extend(tokens.run_on.take().map(|word| {
            format!("{word} was taken for two names, as Graphviz does; put one name in quotes")
        }));
        let graph = if is_directed {
            builder.check_undirected("the graph is directed").and_then(|()| builder.finish())
        } else {
            builder.finish_noting_repeats()
        };
        graphs.push((line, graph.at(line)?));
    }
    Ok(graphs)
}

impl Parser<'_, '_> {
    fn innermost(&mut self) -> &mut Subgraph {
        self.open.last_mut().expect("the graph itself is open")
    }

    fn optional_name(&mut self) -> Result<Option<String>, Failure> {
        let kind = self.tokens.token;
        if !matches!(kind, Token::Word | Token::Quoted) {
            return Ok(None);
        }
        let mut name = self.tokens.text.clone();
        self.tokens.advance()?;
        while kind == Token::Quoted && self.tokens.take("+")? {
            if self.tokens.token != Token::Quoted {
                return Err(self.tokens.unexpected("a text in quotes"));
            }
            name += &self.tokens.text;
            self.tokens.advance()?;
        }
        Ok(Some(name))
    }

    fn name(&mut self) -> Result<String, Failure> {
        self.optional_name()?.ok_or_else(|| self.tokens.unexpected("a name"))
    }

    fn body(&mut self) -> Result<(), Failure> {
        self.tokens.expect("{")?;
        while !self.tokens.take("}")? {
            self.statement()?;
            self.tokens.take(";")?;
        }
        Ok(())
    }

    fn statement(&mut self) -> Result<(), Failure> {
        if let Token::Fixed(kind @ ("graph" | "node" | "edge")) = self.tokens.token {
            self.tokens.advance()?;
            if self.tokens.token != Token::Fixed("[") {
                return Err(self.tokens.unexpected("attributes in square brackets"));
            }
            if let Some(weight) = self.weight()?.filter(|_| kind == "edge") {
                self.innermost().weight = Some(weight);
            }
            return Ok(());
        }

        let first = self.optional_name()?;
        if first.is_some() && self.tokens.take("=")? {
            return self.name().map(drop);
        }
        let line = self.tokens.line();
        let mut ends = vec![self.end(first)?];
        while self.tokens.take(self.link)? {
            let first = self.optional_name()?;
            ends.push(self.end(first)?);
        }
        let weight = self.weight()?;
        self.join(&ends, weight).at(line).map_err(Failure::from)
    }

    fn join(&mut self, ends: &[End], weight: Option<String>) -> crate::error::Result<()> {
        let default = || self.open.iter().rev().find_map(|graph| graph.weight.as_deref());
        let weight = weight.as_deref().or_else(default).filter(|weight| !weight.is_empty());
        let named = &self.open[self.open.len() - 1].named;
        let vertices = |end: &End| -> smallvec::SmallVec<[usize; 4]> {
            match end {
                End::Vertices(vertices) => vertices[..].into(),
                End::Named(name) => named[name].vertices.iter().copied().collect(),
            }
        };
        for pair in ends.windows(2) {
            let heads = vertices(&pair[1]);
            for v in vertices(&pair[0]) {
                heads.iter().try_for_each(|&w| self.builder.join((v, w), weight))?;
            }
        }
        Ok(())
    }

    /// Vertices with commas between them, of which the `first` has been read, or else a subgraph.
    fn end(&mut self, first: Option<String>) -> Result<End, Failure> {
        let Some(mut name) = first else { return self.subgraph() };
        let mut vertices = Vec::new();
        loop {
            let vertex = self.builder.exact_vertex(&name).at(self.tokens.line())?;
            vertices.push(vertex);
            for graph in &mut self.open[1..] {
                graph.vertices.insert(vertex);
            }
            // A port, and a point of the compass.
            for _ in 0..2 {
                if self.tokens.take(":")? {
                    self.name()?;
                }
            }
            if !self.tokens.take(",")? {
                return Ok(End::Vertices(vertices));
            }
            name = self.name()?;
        }
    }

    fn subgraph(&mut self) -> Result<End, Failure> {
        let name = if self.tokens.take("subgraph")? {
            self.optional_name()?
        } else if self.tokens.token == Token::Fixed("{") {
            None
        } else {
            return Err(self.tokens.unexpected("a vertex or a subgraph"));
        };
        if self.open.len() > MAX_DEPTH {
            return Err(self
                .tokens
                .fault(format!("subgraphs are nested past the limit of {MAX_DEPTH} levels")));
        }

        let known = name.as_ref().and_then(|name| self.innermost().named.remove(name));
        self.open.push(known.unwrap_or_default());
        self.body()?;
        let subgraph = self.open.pop().expect("it was opened here");
        Ok(match name {
            Some(name) => {
                self.innermost().named.insert(name.clone(), subgraph);
                End::Named(name)
            }
            None => End::Vertices(subgraph.vertices.into_iter().collect()),
        })
    }

    /// Reads any lists of attributes, and returns the last weight among them.
    fn weight(&mut self) -> Result<Option<String>, Failure> {
        let mut weight = None;
        while self.tokens.take("[")? {
            while !self.tokens.take("]")? {
                let key = self.name()?;
                self.tokens.expect("=")?;
                let value = self.name()?;
                if key == "weight" {
                    weight = Some(value);
                }
                if !self.tokens.take(",")? {
                    self.tokens.take(";")?;
                }
            }
        }
        Ok(weight)
    }
}
