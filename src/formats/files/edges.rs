//! Edge lists: with or without a header, a line "n m", names or unit weights.

use super::labelled::{Builder, Labelled, check_weight, quoted};
use super::source::{Line, Source};
use crate::error::{Error, Result, bail};
use crate::formats::notation::{Notation, whole_number};

/// The names that tools give to the two columns.
#[rustfmt::skip]
const HEADERS: [[&str; 2]; 8] = [
    ["source", "target"], ["from", "to"], ["src", "dst"], ["node1", "node2"], ["vertex1", "vertex2"],
    ["head", "tail"], ["tail", "head"], ["start", "end"],
];
const LINKS: [&str; 5] = ["<->", "--", "\\[UndirectedEdge]", "UndirectedEdge", "↔"];
const NOT_PAIRS: &str = "if each vertex is given with its neighbours, these are adjacency lists: use option `notation = adjacency-lists`";

/// The labels and numbers in a text. Quotes keep a name with spaces whole.
pub fn tokens(text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    for (index, part) in text.split(['"', '\'']).enumerate() {
        if index % 2 == 1 {
            tokens.push(part);
        } else {
            tokens.extend(part.split(|c: char| c.is_whitespace() || ",;{}[]()$".contains(c)));
        }
    }
    tokens.retain(|token| !token.is_empty());
    tokens
}

pub fn numbers(text: &str) -> Option<Vec<i64>> {
    tokens(text).into_iter().map(whole_number).collect()
}

pub fn has_known_header(text: &str) -> bool {
    let text = text.to_lowercase();
    HEADERS.iter().any(|header| tokens(&text).starts_with(header))
}

pub fn has_links(text: &str) -> bool {
    LINKS.iter().any(|link| text.contains(link))
}

/// The line without the attributes that networkx writes after an edge, whose weight must be 1.
fn without_attributes(text: &str) -> Result<&str> {
    let Some((edge, attributes)) =
        text.split_once(" {").filter(|(_, rest)| rest.contains(':') || rest.trim() == "}")
    else {
        return Ok(text);
    };
    if let Some((_, rest)) =
        attributes.split_once("'weight':").or(attributes.split_once("\"weight\":"))
    {
        check_weight(rest.split([',', '}']).next().unwrap_or_default())?;
    }
    Ok(edge)
}

/// The edges on one line.
fn pairs(text: &str, has_index: bool) -> Result<Vec<[String; 2]>> {
    let mut text = without_attributes(text)?.to_owned();
    LINKS.iter().for_each(|link| text = text.replace(link, " "));
    if text.contains("->") || text.contains("DirectedEdge") {
        bail!(Invalid, "the edges are directed, and only undirected graphs are read");
    }
    if text.contains(':') {
        bail!(Invalid, "{} is not a list of pairs; {NOT_PAIRS}", quoted(&text));
    }

    // Brackets say which numbers belong together, so they must be believed.
    let mut groups: Vec<Vec<&str>> =
        text.split([']', ')', '}']).map(tokens).filter(|group| !group.is_empty()).collect();
    let is_bracketed = groups.len() > 1;
    let mut pairs = Vec::new();
    for group in &mut groups {
        group.drain(..usize::from(has_index));
        match group[..] {
            [_, _, weight] if !is_bracketed && whole_number(weight) == Some(1) => group.truncate(2),
            [_, _, weight] if !is_bracketed => {
                bail!(
                    Invalid,
                    "a third column must be the weight 1, not {}; {NOT_PAIRS}",
                    quoted(weight)
                );
            }
            _ if group.len() % 2 == 1 || (is_bracketed && group.len() != 2) => {
                bail!(Invalid, "{} is not a list of pairs; {NOT_PAIRS}", quoted(&text));
            }
            _ => {}
        }
        pairs.extend(group.chunks(2).map(|pair| [pair[0].to_owned(), pair[1].to_owned()]));
    }
    Ok(pairs)
}

/// An error with the number of its line.
pub type Located = (u64, Error);

/// The edges of some lines, each with its line.
fn all_pairs(lines: &[Line], has_index: bool) -> Result<Vec<(u64, [String; 2])>, Located> {
    let mut all = Vec::new();
    for line in lines {
        let found = pairs(&line.text, has_index).map_err(|error| (line.number, error))?;
        all.extend(found.into_iter().map(|pair| (line.number, pair)));
    }
    Ok(all)
}

fn build(
    mut builder: Builder,
    pairs: &[(u64, [String; 2])],
    first_line: u64,
) -> Result<Labelled, Located> {
    let is_declared = builder.order() > 0;
    for (line, [v, w]) in pairs {
        let added = if is_declared { builder.known_edge(v, w) } else { builder.edge(v, w) };
        added.map_err(|error| (*line, error))?;
    }
    builder.finish_noting_repeats().map_err(|error| (first_line, error))
}

/// The edges under a line "n m". Vertices count from 0 or from 1.
fn counted(n: i64, pairs: &[(u64, [String; 2])], first_line: u64) -> Result<Labelled, Located> {
    let has_last =
        pairs.iter().flat_map(|pair| &pair.1).any(|label| whole_number(label) == Some(n));
    build(
        Builder::numbered(has_last.into(), n).map_err(|error| (first_line, error))?,
        pairs,
        first_line,
    )
}

/// The next graph of a file in which each has a line "n m", as `showg -e` writes it.
pub fn read_counted(source: &mut Source) -> Result<Result<Labelled, Located>> {
    let Some(header) = source.next()? else {
        bail!(Invalid, "{} ends before its edges", source.lines.name)
    };
    let Some(&[n, m]) = numbers(&header.text).as_deref() else {
        bail!(
            Invalid,
            "{}, line {}: {} is not a line \"n m\"",
            source.lines.name,
            header.number,
            quoted(&header.text)
        );
    };
    let mut left = m;
    let lines = source.take_while(|line| {
        let is_wanted = left > 0 && numbers(&line.text).is_some();
        left -= tokens(&line.text).len() as i64 / 2;
        is_wanted
    })?;
    Ok(all_pairs(&lines, false).and_then(|pairs| match pairs.len() as i64 {
        count if count == m => counted(n, &pairs, header.number),
        count => Err((
            header.number,
            Error::Invalid(format!("the line promises {m} edges, and {count} follow")),
        )),
    }))
}

/// Whether the first line, which is `n m`, is followed by lines of pairs as `showg` groups them.
pub fn looks_counted(first: &str, second: &str) -> bool {
    let is_pair = |text: &str| numbers(text).is_some_and(|numbers| numbers.len() == 2);
    is_pair(first) && second.contains("  ") && second.split("  ").all(is_pair)
}

/// The one graph of the file.
pub fn read(mut lines: Vec<Line>, notation: Notation) -> Result<Labelled, Located> {
    let first_line = lines[0].number;
    let is_numeric =
        |line: &Line| tokens(&line.text).first().is_some_and(|token| whole_number(token).is_some());
    let is_wordy =
        |line: &Line| tokens(&line.text).iter().all(|token| whole_number(token).is_none());
    let above_numbers =
        lines.iter().position(is_numeric).filter(|&count| lines[count..].iter().all(is_numeric));
    let headers = match lines.iter().take(3).position(|line| has_known_header(&line.text)) {
        Some(index) => index + 1,
        None => above_numbers
            .filter(|&count| count <= 2 && lines[..count].iter().all(is_wordy))
            .unwrap_or(0),
    };
    let header = lines.drain(..headers).next_back();
    let has_index = header.as_ref().is_some_and(|header| header.text.starts_with([',', ';']));

    let pairs = all_pairs(&lines, has_index)?;
    let Some(header) = header else {
        if notation == Notation::Pairs {
            return build(Builder::default(), &pairs, first_line);
        }
        refuse_neighbour_lists(&lines).map_err(|error| (first_line, error))?;
        return with_possible_counts(&lines[0], &pairs);
    };
    let mut labelled = build(Builder::default(), &pairs, first_line)?;
    labelled.notes.push(format!("line {} was taken as a header", header.number));
    Ok(labelled)
}

/// Lines of several pairs whose first numbers count up may as well be lists of neighbours.
fn refuse_neighbour_lists(lines: &[Line]) -> Result<()> {
    let is_ungrouped = |line: &Line| {
        tokens(&line.text).len() > 3
            && !line.text.contains("  ")
            && !line.text.contains(['(', '[', '{', '-'])
    };
    let has_one_separator = |line: &Line| {
        !(line.text.contains(',') && line.text.split(',').all(|part| tokens(part).len() == 2))
    };
    if lines.len() > 1 && lines.iter().any(|line| is_ungrouped(line) && has_one_separator(line)) {
        bail!(
            Invalid,
            "some lines have more than two vertices; {NOT_PAIRS}, and else option `notation = pairs`"
        );
    }
    Ok(())
}

/// Decides whether the first line is an edge or "n m".
fn with_possible_counts(first: &Line, pairs: &[(u64, [String; 2])]) -> Result<Labelled, Located> {
    let plain = || build(Builder::default(), pairs, first.number);
    let Some(&[n, m]) = numbers(&first.text).as_deref() else { return plain() };
    let rest = &pairs[1..];
    let Ok(mut labelled) = counted(n, rest, first.number) else { return plain() };
    let ends = |pair: &[String; 2]| pair.each_ref().map(|label| whole_number(label));
    let occurs = |vertex: i64| rest.iter().any(|(_, pair)| ends(pair).contains(&Some(vertex)));

    if rest.len() as i64 != m || rest.is_empty() {
        let mut labelled = plain()?;
        if m > n && !rest.is_empty() {
            labelled.notes.push(format!(
                "line {} was taken as an edge, since {m} edges do not follow it",
                first.number
            ));
        }
        return Ok(labelled);
    }
    let is_repeat =
        rest.iter().any(|(_, pair)| [[Some(n), Some(m)], [Some(m), Some(n)]].contains(&ends(pair)));
    if n != m && occurs(n) && occurs(m) && !is_repeat {
        let question = "this line could be an edge, or n and m; say which with option `notation = pairs` or counted-edges";
        return Err((first.number, Error::Invalid(question.into())));
    }
    labelled.notes.push(format!(
        "line {} was taken as n and m; option `notation = pairs` reads it as an edge",
        first.number
    ));
    Ok(labelled)
}
