//! Edges as programs print them: `[(0, 1), (1, 2)]`, `{1 <-> 2, 2 <-> 3}` or `0 1, 1 2`.

use super::{Edge, Listing, NOT_PAIRS, invalid};
use crate::error::{Error, Result, bail};
use crate::formats::files::format::Options;
use crate::formats::files::labelled::quoted;
use crate::formats::files::literal::{Literal, Scanner};
use crate::formats::files::source::{Line, Located, before_hash};
use crate::formats::notation::{Notation, whole_number};

const LINKS: [&str; 4] = ["<->", "--", "\\[UndirectedEdge]", "↔"];

/// The edges, unless the lines are the rows of a table.
pub fn read(lines: &[Line], options: Options) -> Result<Option<Listing>, Located> {
    let first = lines[0].text.trim();
    let edges = if LINKS.iter().any(|link| first.contains(link)) && !first.contains('"')
        || first.contains("->")
        || first.contains("irectedEdge")
    {
        each_line(lines, linked)?
    } else if first.starts_with(['(', '[', '{', '$']) && !has_tuple_names(lines, options)? {
        bracketed(lines)?
    } else if are_in_runs(lines, options) {
        let edges = each_line(lines, |text| {
            runs(text).ok_or_else(|| {
                Error::Invalid(format!("{} is not a list of pairs; {NOT_PAIRS}", quoted(text)))
            })
        })?;
        return Ok(Some(Listing { edges, ..Listing::default() }));
    } else {
        return Ok(None);
    };
    Ok(Some(Listing { edges, is_plain: true, ..Listing::default() }))
}

fn each_line(
    lines: &[Line],
    read: impl Fn(&str) -> Result<Vec<[String; 2]>>,
) -> Result<Vec<Edge>, Located> {
    let mut edges = Vec::new();
    for line in lines {
        let pairs = read(before_hash(&line.text)).map_err(|error| (line.number, error))?;
        edges.extend(pairs.into_iter().map(|ends| Edge { line: line.number, ends, weight: None }));
    }
    Ok(edges)
}

/// `1 <-> 2, 2 <-> 3`, or `UndirectedEdge[1, 2]`. Braces around them all are passed over.
fn linked(text: &str) -> Result<Vec<[String; 2]>> {
    let text = LINKS.iter().fold(
        text.trim_start_matches(['{', '[']).trim_end_matches('}').to_owned(),
        |text, link| text.replace(link, " ↔ "),
    );
    if text.contains("->") || text.contains("DirectedEdge") {
        bail!(Invalid, "the edges are directed, and only undirected graphs are read");
    }
    let (mut scanner, mut pairs) = (Scanner(&text), Vec::new());
    while !scanner.is_at_end() && scanner.0 != "]" {
        if scanner.take("UndirectedEdge") {
            pairs.push(pair(&scanner.literal()?)?.0);
        } else {
            let from = scanner.literal()?.label()?;
            if !scanner.take("↔") {
                bail!(Invalid, "{} is not joined to a second vertex", quoted(&from));
            }
            pairs.push([from, scanner.literal()?.label()?]);
        }
        let _ = scanner.take(",") || scanner.take(";");
    }
    Ok(pairs)
}

/// Whether each line is two tuples and perhaps attributes, as networkx writes a graph whose vertices are tuples.
fn has_tuple_names(lines: &[Line], options: Options) -> Result<bool, Located> {
    let first = lines[0].text.trim();
    let mut scanner = Scanner(first);
    let begins_with_two = first.starts_with('(')
        && scanner.literal().is_ok()
        && scanner.0.trim_start().starts_with('(')
        && scanner.literal().is_ok();
    if !begins_with_two
        || scanner.0.trim_start().starts_with(['(', ','])
        || options.notation == Some(Notation::Pairs)
    {
        return Ok(false);
    } else if lines.len() == 1 && scanner.is_at_end() {
        return Err(invalid(
            lines[0].number,
            "this could be two edges, or one edge between two tuples; for two edges give option `notation = pairs`",
        ));
    }
    Ok(true)
}

/// Pairs in brackets, with or without brackets around them all.
fn bracketed(lines: &[Line]) -> Result<Vec<Edge>, Located> {
    let text = lines
        .iter()
        .map(|line| before_hash(&line.text).trim_matches('$'))
        .collect::<Vec<&str>>()
        .join("\n")
        .replace("\\{", "{")
        .replace("\\}", "}");
    let mut scanner = Scanner(&text);
    let read = |scanner: &mut Scanner<'_>| {
        let mut items = Vec::new();
        while !scanner.is_at_end() {
            items.push(scanner.literal()?);
            let _ = scanner.take(",") || scanner.take(";");
        }
        if let [Literal::List(inner)] = &items[..]
            && matches!(inner.first(), Some(Literal::List(_)))
        {
            items = inner.clone();
        }
        // Between such lines, the comma could be that of a CSV file whose vertices are tuples.
        if lines.len() > 1
            && items.len() == 2 * lines.len()
            && lines.iter().all(|line| {
                line.text.trim_start().starts_with('(') && line.text.trim_end().ends_with(')')
            })
            && text.contains("),")
        {
            bail!(
                Invalid,
                "each line could be two edges, or one edge between two tuples; put all edges in one list, or each tuple in quotes"
            );
        }
        items.iter().map(pair).collect::<Result<Vec<_>>>()
    };
    let pairs = read(&mut scanner).map_err(|error| {
        let passed = text[..text.len() - scanner.0.len()].matches('\n').count();
        (lines[passed.min(lines.len() - 1)].number, error)
    })?;
    Ok(pairs
        .into_iter()
        .map(|(ends, weight)| Edge { line: lines[0].number, ends, weight })
        .collect())
}

/// The ends and the weight of `(u, v)`, `(u, v, None)`, `(u, v, 1)` or `(u, v, {…})`.
fn pair(item: &Literal) -> Result<([String; 2], Option<String>)> {
    let parts = if let Literal::List(parts) = item { &parts[..] } else { &[] };
    let weight = match parts {
        [_, _] => None,
        [_, _, Literal::Atom(label)] => (label != "None").then(|| label.clone()),
        [_, _, attributes] if attributes.is_attributes() => attributes.weight(),
        _ => bail!(
            Invalid,
            "{} is not a pair; {NOT_PAIRS}",
            quoted(&item.label().unwrap_or_default())
        ),
    };
    if weight.as_ref().is_some_and(|weight| whole_number(weight) != Some(1))
        && !parts[2].is_attributes()
        && whole_number(weight.as_deref().unwrap_or_default()).is_some()
    {
        bail!(
            Invalid,
            "{} could be an edge with a weight other than 1, or three neighbours; {NOT_PAIRS}",
            quoted(&item.label()?)
        );
    }
    Ok(([parts[0].label()?, parts[1].label()?], weight))
}

/// Whether lines have several pairs each: parted by commas or wide spaces, or all in one line.
fn are_in_runs(lines: &[Line], options: Options) -> bool {
    let is_grouped = |text: &str| {
        let groups: Vec<&str> = text
            .split([',', ';'])
            .flat_map(|part| part.split("  "))
            .filter(|group| !group.trim().is_empty())
            .collect();
        let are_numbers =
            text.split([',', ';', ' ']).all(|word| word.is_empty() || whole_number(word).is_some());
        groups.len() > 1
            && groups.iter().all(|group| group.split_whitespace().count() == 2)
            && (are_numbers || (lines.len() == 1 && groups.len() > 2))
    };
    let is_long = |line: &Line| {
        runs(&line.text).is_some_and(|pairs| {
            pairs.len() > 1 && pairs.iter().flatten().all(|end| whole_number(end).is_some())
        })
    };
    let is_free = lines.len() == 1 || options.notation == Some(Notation::Pairs);
    lines.iter().take(2).any(|line| is_grouped(before_hash(&line.text)))
        || (is_free && lines.iter().any(is_long))
}

/// The words of a line two by two, if they come out even.
pub fn runs(text: &str) -> Option<Vec<[String; 2]>> {
    let words: Vec<&str> = text
        .split(|c: char| c.is_whitespace() || ",;".contains(c))
        .filter(|word| !word.is_empty())
        .collect();
    words
        .len()
        .is_multiple_of(2)
        .then(|| words.chunks(2).map(|pair| [pair[0].into(), pair[1].into()]).collect())
}
