//! Adjacency lists: each vertex with its neighbours.

use std::collections::HashSet;

use super::edges::counted::numbers;
use super::format::Options;
use super::labelled::{Builder, Dropping, Labelled, quoted};
use super::literal::{Literal, Scanner};
use super::source::{Line, Source, is_invariant};
use crate::error::{Error, Result, bail};
use crate::formats::notation::whole_number;

/// A vertex, and its neighbours.
type Row = (String, Vec<String>);

/// The vertices in a text, which may be parted by commas and stand in one pair of square brackets or braces.
fn vertices(text: &str) -> Result<Vec<String>> {
    let (mut scanner, mut items) = (Scanner(text), Vec::new());
    while !scanner.is_at_end() {
        items.push(scanner.literal()?);
        let _ = scanner.take(",") || scanner.take(";");
    }
    match &items[..] {
        [list @ (Literal::List(_) | Literal::Dictionary(_))]
            if !text.trim_start().starts_with('(') =>
        {
            neighbours_in(list, &mut Builder::default())
        }
        _ => items.iter().map(Literal::label).collect(),
    }
}

/// A list of vertices, or a dictionary that gives each its attributes, as networkx prints them.
fn neighbours_in(list: &Literal, builder: &mut Builder) -> Result<Vec<String>> {
    match list {
        Literal::List(items) => items.iter().map(Literal::label).collect(),
        Literal::Dictionary(entries) => {
            let neighbour = |(vertex, value): &(Literal, Literal)| {
                let weight = if value.is_attributes() {
                    value.weight()
                } else {
                    Some(value.label()?).filter(|label| label != "None")
                };
                weight
                    .iter()
                    .try_for_each(|weight| builder.weigh(weight))
                    .and_then(|()| vertex.label())
            };
            entries.iter().map(neighbour).collect()
        }
        Literal::Atom(word) => {
            bail!(Invalid, "{} stands where a list of neighbours should", quoted(word))
        }
    }
}

/// The label before the first colon, if it stands alone there.
pub fn head(text: &str) -> Option<String> {
    let mut scanner = Scanner(text);
    scanner.literal().ok().filter(|_| scanner.take(":"))?.label().ok()
}

/// The next graph, in any of the three forms.
pub fn read(source: &mut Source, options: Options) -> Result<Result<Labelled>> {
    let first = source.text(0)?;
    Ok(if head(&first).is_some() {
        with_colons(&cut(source)?, options.dropping)
    } else if first.starts_with(['[', '{'])
        && (first.len() == 1 || first[1..].contains(['[', '{', ':']))
    {
        let lines = source.take_bracketed()?;
        in_brackets(&lines, options.dropping)
    } else if options.is_settled {
        without_colons(&source.rest()?, options.dropping)
    } else {
        source.next()?;
        Err(Error::Invalid("lists without colons are read only if that is asked for".into()))
    })
}

/// The lines of the next graph in a file with colons. It ends where a vertex comes again.
pub fn cut(source: &mut Source) -> Result<Vec<Line>> {
    let is_numbered = head(&source.text(0)?).is_some_and(|head| whole_number(&head).is_some());
    let mut heads = HashSet::new();
    let mut is_open = false;
    source.take_while(|line| {
        let belongs = match head(&line.text) {
            Some(head) => (whole_number(&head).is_some() || !is_numbered) && heads.insert(head),
            // showg breaks a long list, and ends each with a semicolon.
            None => {
                is_open
                    && !line.is_set_apart
                    && !is_invariant(&line.text)
                    && numbers(&line.text).is_some()
            }
        };
        is_open = !line.text.ends_with(';');
        belongs
    })
}

/// `1: 2 3`, with one vertex on a line or with semicolons between them.
pub fn with_colons(lines: &[Line], dropping: Dropping) -> Result<Labelled> {
    let mut rows: Vec<Row> = Vec::new();
    for part in
        lines.iter().flat_map(|line| line.text.split(';')).filter(|part| !part.trim().is_empty())
    {
        let mut scanner = Scanner(part);
        match (head(part), rows.last_mut()) {
            (Some(head), _) => {
                scanner.literal()?;
                scanner.take(":");
                rows.push((head, vertices(scanner.0)?));
            }
            (None, Some(row)) => row.1.extend(vertices(part)?),
            (None, None) => bail!(Invalid, "the lists do not begin with a vertex and a colon"),
        }
    }
    build(&rows, Builder::new(dropping))
}

/// A dictionary of lists, or a list of lists.
fn in_brackets(lines: &[Line], dropping: Dropping) -> Result<Labelled> {
    let text: String = lines.iter().map(|line| line.text.clone() + "\n").collect();
    let (mut scanner, mut builder) = (Scanner(&text), Builder::new(dropping));
    let literal = scanner.literal()?;
    if !scanner.is_at_end() && scanner.0.trim_end() != ";" {
        bail!(Invalid, "{} stands after the closing bracket", quoted(scanner.0));
    }
    match literal {
        Literal::Dictionary(entries) => {
            let rows = entries
                .iter()
                .map(|(vertex, list)| Ok((vertex.label()?, neighbours_in(list, &mut builder)?)));
            build(&rows.collect::<Result<Vec<Row>>>()?, builder)
        }
        Literal::List(lists) => by_position(
            lists.iter().map(|list| neighbours_in(list, &mut builder)).collect::<Result<_>>()?,
            dropping,
        ),
        Literal::Atom(word) => bail!(Invalid, "expected a bracket, and found {}", quoted(&word)),
    }
}

/// A list on each line, with or without its vertex in front.
fn without_colons(lines: &[Line], dropping: Dropping) -> Result<Labelled> {
    let lists: Vec<Vec<String>> =
        lines.iter().map(|line| vertices(&line.text)).collect::<Result<_>>()?;
    let rows: Vec<Row> =
        lists.iter().filter_map(|list| Some((list.first()?.clone(), list[1..].to_vec()))).collect();

    // A name with a space in it would fall into words, of which the second has no list.
    let heads: HashSet<&String> = rows.iter().map(|row| &row.0).collect();
    let are_numbers = lists.iter().flatten().all(|label| whole_number(label).is_some());
    if let Some(name) = lists.iter().flatten().find(|name| !are_numbers && !heads.contains(name)) {
        bail!(
            Invalid,
            "{} has no list of its own; if it is part of a name, put each name in quotes",
            quoted(name)
        );
    }
    match (build(&rows, Builder::new(dropping)), by_position(lists.clone(), dropping)) {
        (Ok(headed), Ok(positional)) if headed.graph != positional.graph => {
            bail!(
                Invalid,
                "the first number of a line could be its vertex or a neighbour; put a colon after each vertex"
            )
        }
        (Err(_), Ok(positional)) => Ok(positional),
        (headed, _) => headed,
    }
}

/// List i has all the neighbours of vertex i, counted from 0 or from 1.
fn by_position(lists: Vec<Vec<String>>, dropping: Dropping) -> Result<Labelled> {
    let order = lists.len() as i64;
    let first = i64::from(lists.iter().flatten().any(|label| whole_number(label) == Some(order)));
    let mut builder = Builder::numbered(first, order, dropping)?;
    for (v, list) in (first..).zip(&lists) {
        list.iter().try_for_each(|w| builder.known_edge(&v.to_string(), w))?;
    }
    if !builder.symmetry().0 {
        bail!(Invalid, "the lists are not symmetric: a vertex lacks a neighbour that lists it");
    }
    builder.finish()
}

/// Each edge is listed at both its ends, or each at one.
fn build(rows: &[Row], mut builder: Builder) -> Result<Labelled> {
    for (index, (v, _)) in rows.iter().enumerate() {
        if builder.vertex(v)? != index {
            bail!(Invalid, "a vertex has two lists");
        }
    }
    for (v, list) in rows {
        list.iter().try_for_each(|w| builder.edge(v, w))?;
    }
    if builder.symmetry() == (false, true) {
        bail!(
            Invalid,
            "the lists are not symmetric, so the graph is directed or the file is cut short"
        );
    }
    builder.finish()
}
