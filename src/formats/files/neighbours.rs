//! Adjacency lists: each vertex with its neighbours.

use std::collections::HashSet;

use super::edges::counted::numbers;
use super::labelled::{Builder, Dropping, Labelled, quoted};
use super::literal::{Literal, Scanner};
use super::options::Options;
use super::rows;
use super::source::{Line, Source, is_invariant};
use crate::error::{Error, Result, bail};
use crate::formats::notation::whole_number;
use crate::graph::Graph;

/// A neighbour, with the weight of its edge if it has one.
type Neighbour = (String, Option<String>);
/// A vertex, and its neighbours.
type Row = (String, Vec<Neighbour>);
/// The rows of a graph can be read again and again, so that they need not be kept.
type Rows<'a> = &'a dyn Fn(&mut dyn FnMut(Row) -> Result<()>) -> Result<()>;

fn unweighted(label: String) -> Neighbour {
    (label, None)
}

/// The vertices in a text, which may be parted by commas and stand in one pair of square brackets
/// or braces.
fn vertices(text: &str) -> Result<Vec<Neighbour>> {
    if text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b' ') {
        return Ok(text.split_ascii_whitespace().map(|word| unweighted(word.into())).collect());
    }
    let (mut scanner, mut items) = (Scanner(text), Vec::new());
    while !scanner.is_at_end() {
        items.push(scanner.literal()?);
        let _ = scanner.take(",") || scanner.take(";");
    }
    match &items[..] {
        [list @ (Literal::List(_) | Literal::Dictionary(_))]
            if !text.trim_start().starts_with('(') =>
        {
            neighbours_in(list)
        }
        _ => items.iter().map(|item| item.label().map(unweighted)).collect(),
    }
}

/// A list of vertices, or a dictionary that gives each its attributes, as networkx prints them.
fn neighbours_in(list: &Literal) -> Result<Vec<Neighbour>> {
    match list {
        Literal::List(items) => items.iter().map(|item| item.label().map(unweighted)).collect(),
        Literal::Dictionary(entries) => {
            let neighbour = |(vertex, value): &(Literal, Literal)| {
                let weight = if value.is_attributes() {
                    value.weight()
                } else {
                    Some(value.label()?).filter(|label| label != "None")
                };
                Ok((vertex.label()?, weight))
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
    } else if rows::delimiter(&first).is_some_and(|mark| options.is_settled || mark != b'|')
        && !first.contains(['(', '['])
    {
        let mut left = 0..=Graph::MAX_ORDER;
        in_cells(&source.take_while(|_| left.next().is_some())?, options)
    } else if options.is_settled {
        without_colons(&source.rest()?, &|line| vertices(&line.text), options.dropping)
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
    let rows = |visit: &mut dyn FnMut(Row) -> Result<()>| {
        let mut open: Option<Row> = None;
        for part in lines
            .iter()
            .flat_map(|line| line.text.split(';'))
            .filter(|part| !part.trim().is_empty())
        {
            let mut scanner = Scanner(part);
            match (head(part), &mut open) {
                (Some(head), _) => {
                    scanner.literal()?;
                    scanner.take(":");
                    open.replace((head, vertices(scanner.0)?)).map_or(Ok(()), &mut *visit)?;
                }
                (None, Some(row)) => row.1.extend(vertices(part)?),
                (None, None) => bail!(Invalid, "the lists do not begin with a vertex and a colon"),
            }
        }
        open.map_or(Ok(()), visit)
    };
    build(&rows, dropping)?.finish()
}

/// A table with a list in each row. Unless that is asked for, each edge must stand at both its
/// ends.
fn in_cells(lines: &[Line], options: Options) -> Result<Labelled> {
    let mark = rows::delimiter(&lines[0].text).unwrap_or(b',');
    let list = |line: &Line| {
        let cells = rows::cells(&line.text, mark).into_iter();
        Ok(cells.filter(|cell| !cell.is_empty()).map(unweighted).collect())
    };
    // A header such as `vertex,n1,n2` has names, where the lists have numbers.
    let has_number =
        |line: &Line| rows::cells(&line.text, mark).iter().any(|cell| whole_number(cell).is_some());
    let has_header = lines.len() > 1 && !has_number(&lines[0]) && lines[1..].iter().all(has_number);
    let lines = &lines[usize::from(has_header)..];
    if options.notation.is_some() {
        return without_colons(lines, &list, options.dropping);
    }
    let builder = build(&|visit| each_headed(lines, &list, visit), options.dropping)?;
    if !builder.is_symmetric() || lines.len() < 3 {
        bail!(
            Invalid,
            "these lists do not have each edge at both its ends, so they are read only if that is \
             asked for"
        );
    }
    builder.finish()
}

/// A dictionary of lists, or a list of lists.
fn in_brackets(lines: &[Line], dropping: Dropping) -> Result<Labelled> {
    let text: String = lines.iter().map(|line| line.text.clone() + "\n").collect();
    let rows = |visit: &mut dyn FnMut(Option<String>, Vec<Neighbour>) -> Result<()>| {
        let mut scanner = Scanner(&text[1..]);
        while !scanner.take(if text.starts_with('[') { "]" } else { "}" }) {
            if scanner.is_at_end() {
                bail!(Invalid, "a bracket is not closed, so the text may be cut short");
            }
            let item = scanner.literal()?;
            if scanner.take(":") {
                visit(Some(item.label()?), neighbours_in(&scanner.literal()?)?)?
            } else {
                visit(None, neighbours_in(&item)?)?
            }
            let _ = scanner.take(",") || scanner.take(";");
        }
        if !scanner.is_at_end() && scanner.0.trim_end() != ";" {
            bail!(Invalid, "{} stands after the closing bracket", quoted(scanner.0));
        }
        Ok(())
    };
    let mixed =
        || Error::Invalid("some items in these brackets have a colon and others have none".into());
    if head(&text[1..]).is_some() {
        build(&|visit| rows(&mut |head, list| visit((head.ok_or_else(mixed)?, list))), dropping)?
            .finish()
    } else {
        by_position(
            &|visit| {
                rows(&mut |head, list| {
                    head.map_or_else(|| visit((String::new(), list)), |_| Err(mixed()))
                })
            },
            dropping,
        )
    }
}

/// Takes the first vertex of each line for the head of its list.
fn each_headed(
    lines: &[Line],
    list: &dyn Fn(&Line) -> Result<Vec<Neighbour>>,
    visit: &mut dyn FnMut(Row) -> Result<()>,
) -> Result<()> {
    for line in lines {
        let mut list = list(line)?.into_iter();
        list.next().map_or(Ok(()), |head| visit((head.0, list.collect())))?;
    }
    Ok(())
}

/// A list on each line, with or without its vertex in front.
fn without_colons(
    lines: &[Line],
    list: &dyn Fn(&Line) -> Result<Vec<Neighbour>>,
    dropping: Dropping,
) -> Result<Labelled> {
    let headed = build(&|visit| each_headed(lines, list, visit), dropping);
    // A name with a space in it would fall into words, of which the second has no list.
    if let Ok(builder) = &headed
        && let Some(name) = builder.labels().get(lines.len())
        && builder.labels().iter().any(|label| whole_number(label).is_none())
    {
        bail!(
            Invalid,
            "{} has no list of its own; if it is part of a name, put each name in quotes",
            quoted(name)
        );
    }
    let bare = |visit: &mut dyn FnMut(Row) -> Result<()>| {
        lines.iter().try_for_each(|line| visit((String::new(), list(line)?)))
    };
    match (headed.and_then(Builder::finish), by_position(&bare, dropping)) {
        (Ok(headed), Ok(positional)) if headed.graph != positional.graph => {
            bail!(
                Invalid,
                "the first number of a line could be its vertex or a neighbour; put a colon after \
                 each vertex"
            )
        }
        (Err(_), Ok(positional)) => Ok(positional),
        (headed, _) => headed,
    }
}

/// List i has all the neighbours of vertex i, counted from 0 or from 1.
fn by_position(rows: Rows<'_>, dropping: Dropping) -> Result<Labelled> {
    let (mut order, mut largest) = (0, None);
    rows(&mut |(_, list)| {
        order += 1;
        largest = list.iter().map(|(w, _)| whole_number(w)).fold(largest, Option::max);
        Ok(())
    })?;
    let mut v = i64::from(largest == Some(order));
    let mut builder = Builder::numbered(v, order, dropping)?;
    rows(&mut |(_, list)| {
        let head = v.to_string();
        v += 1;
        list.iter().try_for_each(|(w, weight)| builder.known_edge(&head, w, weight.as_deref()))
    })?;
    builder.check_undirected(
        "the lists are not symmetric: a vertex lacks a neighbour that lists it",
    )?;
    builder.finish()
}

/// Each edge is listed at both its ends, or each at one.
fn build(rows: Rows<'_>, dropping: Dropping) -> Result<Builder> {
    let mut builder = Builder::new(dropping);
    rows(&mut |(v, _)| {
        if builder.order() != builder.vertex(&v)? {
            bail!(Invalid, "a vertex has two lists");
        }
        Ok(())
    })?;
    rows(&mut |(v, list)| {
        list.iter().try_for_each(|(w, weight)| builder.edge(&v, w, weight.as_deref()))
    })?;
    if builder.has_mutual_arcs() {
        builder.check_undirected(
            "the lists are not symmetric, so the graph is directed or the file is cut short",
        )?;
    }
    Ok(builder)
}
