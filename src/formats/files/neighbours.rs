//! Adjacency lists: each vertex with its neighbours.

use std::collections::HashSet;

use super::edges::{numbers, tokens};
use super::labelled::{Builder, Labelled};
use super::source::{Line, Source, is_invariant};
use crate::error::{Result, bail};
use crate::formats::notation::whole_number;

/// A vertex, and its neighbours.
type Row = (String, Vec<String>);

fn owned(tokens: &[&str]) -> Vec<String> {
    tokens.iter().map(|&token| token.into()).collect()
}

/// The label before the first colon, if it stands alone there.
pub fn head(text: &str) -> Option<&str> {
    match tokens(text.split_once(':')?.0)[..] {
        [head] => Some(head),
        _ => None,
    }
}

/// The lines of the next graph in a file with colons. It ends where a vertex comes again.
pub fn cut(source: &mut Source) -> Result<Vec<Line>> {
    let is_numbered = head(&source.text(0)?).and_then(whole_number).is_some();
    let mut heads = HashSet::new();
    let mut is_open = false;
    source.take_while(|line| {
        let belongs = match head(&line.text) {
            Some(head) => {
                (whole_number(head).is_some() || !is_numbered) && heads.insert(head.to_owned())
            }
            // showg breaks a long list, and ends each with a semicolon.
            None => {
                is_open
                    && !line.is_set_apart
                    && !is_invariant(&line.text)
                    && numbers(&line.text).is_some()
            }
        };
        is_open = !line.text.ends_with(';');
        belongs || ["{", "}"].contains(&line.text.as_str())
    })
}

/// `1: 2 3`, on lines or as a dictionary.
pub fn with_colons(lines: &[Line]) -> Result<Labelled> {
    let text: String = lines.iter().map(|line| line.text.replace(':', " : ") + " ").collect();
    let words = tokens(&text);
    let mut rows: Vec<Row> = Vec::new();
    for (index, &word) in words.iter().enumerate().filter(|(_, word)| **word != ":") {
        match rows.last_mut() {
            _ if words.get(index + 1) == Some(&":") => rows.push((word.into(), Vec::new())),
            Some(row) => row.1.push(word.into()),
            None => bail!(Invalid, "the lists do not begin with a vertex and a colon"),
        }
    }
    build(&rows)
}

/// Lists without colons: nested in brackets, or on lines with or without their vertex in front.
pub fn without_colons(lines: &[Line]) -> Result<Labelled> {
    let text: String = lines.iter().map(|line| line.text.clone() + "\n").collect();
    if let Some(inner) =
        text.trim().strip_prefix(['[', '{']).filter(|inner| inner.contains(['[', '{']))
    {
        let lists = inner.split(['[', '{']).skip(1).map(|list| owned(&tokens(list)));
        return by_position(lists.collect());
    }

    let lists: Vec<Vec<String>> =
        text.lines().map(|line| owned(&tokens(line))).filter(|list| !list.is_empty()).collect();
    let rows: Vec<Row> = lists.iter().map(|list| (list[0].clone(), list[1..].to_vec())).collect();
    match (build(&rows), by_position(lists)) {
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
fn by_position(lists: Vec<Vec<String>>) -> Result<Labelled> {
    let order = lists.len() as i64;
    let first = i64::from(lists.iter().flatten().any(|label| whole_number(label) == Some(order)));
    let mut builder = Builder::numbered(first, order)?;
    for (v, list) in (first..).zip(&lists) {
        list.iter().try_for_each(|w| builder.known_edge(&v.to_string(), w))?;
    }
    if !builder.symmetry().0 {
        bail!(Invalid, "the lists are not symmetric: a vertex lacks a neighbour that lists it");
    }
    builder.finish()
}

/// Each edge is listed at both its ends, or each at one.
fn build(rows: &[Row]) -> Result<Labelled> {
    let mut builder = Builder::default();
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

/// `;n5g1 2 3 4;3;3.`, as `showg -c` writes it.
pub fn read_compact(source: &mut Source) -> Result<Result<Labelled>> {
    let mut is_open = true;
    let lines =
        source.take_while(|line| std::mem::replace(&mut is_open, !line.text.ends_with('.')))?;
    let text: String = lines.iter().map(|line| line.text.clone() + " ").collect();
    let parse = || {
        let parts =
            text.trim().strip_prefix(";n").and_then(|text| text.strip_suffix('.')?.split_once('g'));
        let Some((size, lists)) = parts else {
            bail!(Invalid, "expected a graph such as ;n3g1 2;2.")
        };
        let (order, first) = size.split_once('$').unwrap_or((size, "0"));
        let Some((order, first)) =
            whole_number(order).zip(whole_number(first.trim_start_matches('=')))
        else {
            bail!(Invalid, "the order is unreadable, or the graph is directed");
        };
        let mut builder = Builder::numbered(first, order)?;
        for (v, list) in (first..).zip(lists.split(';')) {
            list.split_whitespace().try_for_each(|w| builder.known_edge(&v.to_string(), w))?;
        }
        builder.finish()
    };
    Ok(parse())
}
