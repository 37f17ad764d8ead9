//! GML, as networkx, Gephi, igraph and yEd write it: keys with values, and lists of those in brackets.

use super::edges::invalid;
use super::labelled::{Builder, Dropping, Labelled, quoted};
use super::source::Located;
use crate::error::{Result, bail};

const MAX_DEPTH: usize = 32;

/// A key with its value, which is a text or a list.
struct Item<'a> {
    line: u64,
    key: &'a str,
    text: &'a str,
    list: Vec<Self>,
}

struct Scanner<'a> {
    rest: &'a str,
    line: u64,
}

impl<'a> Scanner<'a> {
    /// The next word, bracket or string with its quotes. It is empty at the end.
    fn token(&mut self) -> Result<&'a str, Located> {
        loop {
            let length = match self.rest.chars().next() {
                None => return Ok(""),
                Some('#') => self.rest.find('\n').unwrap_or(self.rest.len()),
                Some('"') => {
                    self.rest[1..]
                        .find('"')
                        .ok_or_else(|| invalid(self.line, "a quote is not closed"))?
                        + 2
                }
                Some(c) if c.is_whitespace() || "[]".contains(c) => c.len_utf8(),
                Some(_) => self
                    .rest
                    .find(|c: char| c.is_whitespace() || "[]".contains(c))
                    .unwrap_or(self.rest.len()),
            };
            let (token, rest) = self.rest.split_at(length);
            self.rest = rest;
            self.line += token.matches('\n').count() as u64;
            if !token.starts_with(|c: char| c.is_whitespace() || c == '#') {
                return Ok(token);
            }
        }
    }

    /// The items up to a closing bracket, or at the top to the end.
    fn items(&mut self, depth: usize) -> Result<Vec<Item<'a>>, Located> {
        let mut items = Vec::new();
        loop {
            let key = self.token()?;
            let line = self.line;
            match key {
                "" if depth > 0 => {
                    return Err(invalid(
                        line,
                        "a bracket is not closed, so the file may be cut short",
                    ));
                }
                "" => return Ok(items),
                "]" if depth > 0 => return Ok(items),
                _ if !key.starts_with(|c: char| c.is_alphabetic() || c == '_') => {
                    return Err(invalid(
                        line,
                        format!("expected a key, and found {}", quoted(key)),
                    ));
                }
                _ => {}
            }
            items.push(match self.token()? {
                "[" if depth == MAX_DEPTH => {
                    return Err(invalid(
                        line,
                        format!("brackets are nested past the limit of {MAX_DEPTH} levels"),
                    ));
                }
                "[" => Item { line, key, text: "", list: self.items(depth + 1)? },
                text if text.starts_with('"') || text.parse::<f64>().is_ok() => {
                    Item { line, key, text: text.trim_matches('"'), list: Vec::new() }
                }
                _ => {
                    return Err(invalid(
                        line,
                        format!("the key {} has no number, string or list after it", quoted(key)),
                    ));
                }
            });
        }
    }
}

impl Item<'_> {
    fn all(&self, key: &str) -> impl Iterator<Item = &Self> {
        self.list.iter().filter(move |item| item.key == key)
    }

    fn one(&self, key: &str) -> Result<&str> {
        match self.all(key).collect::<Vec<&Self>>()[..] {
            [only] if only.list.is_empty() => Ok(only.text),
            _ => bail!(Invalid, "this {} needs just one {key}", self.key),
        }
    }
}

/// The graphs of the file, each with its line.
pub fn read(text: &str, dropping: Dropping) -> Result<Vec<(u64, Labelled)>, Located> {
    let items = Scanner { rest: text, line: 1 }.items(0)?;
    if let Some(stray) = items.iter().find(|item| ["node", "edge"].contains(&item.key)) {
        return Err(invalid(stray.line, format!("this {} is outside every graph", stray.key)));
    }
    let graphs = items
        .iter()
        .filter(|item| item.key == "graph")
        .map(|item| Ok((item.line, graph(item, dropping)?)));
    Some(graphs.collect::<Result<Vec<_>, Located>>()?)
        .filter(|graphs| !graphs.is_empty())
        .ok_or_else(|| invalid(1, "there is no key graph"))
}

fn graph(graph: &Item<'_>, dropping: Dropping) -> Result<Labelled, Located> {
    let mut builder = Builder::new(dropping);
    for node in graph.all("node") {
        node.one("id").and_then(|id| builder.declare(id)).map_err(|error| (node.line, error))?;
    }
    for edge in graph.all("edge") {
        let mut add = || {
            // Newman's and Gephi's files call the weight a value.
            edge.all("weight")
                .chain(edge.all("value"))
                .try_for_each(|weight| builder.weigh(weight.text))?;
            builder.join((
                builder.known_vertex(edge.one("source")?)?,
                builder.known_vertex(edge.one("target")?)?,
            ))
        };
        add().map_err(|error| (edge.line, error))?;
    }
    let checked = if graph.all("directed").any(|flag| flag.text != "0") {
        builder.check_undirected()
    } else {
        Ok(())
    };
    checked.and_then(|()| builder.finish_noting_repeats()).map_err(|error| (graph.line, error))
}
