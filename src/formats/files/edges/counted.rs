//! Edges under a line "n m".

use super::printed::runs;
use super::{Edge, Listing, invalid};
use crate::error::Result;
use crate::formats::files::labelled::{Builder, Dropping, Labelled, quoted};
use crate::formats::files::source::{Located, Source};
use crate::formats::notation::whole_number;

/// The whole numbers of a line that has nothing else.
pub fn numbers(text: &str) -> Option<Vec<i64>> {
    text.split(|c: char| c.is_whitespace() || ",;".contains(c))
        .filter(|word| !word.is_empty())
        .map(whole_number)
        .collect()
}

/// Vertices count from 0 or from 1.
fn graph(n: i64, edges: Vec<Edge>, line: u64, dropping: Dropping) -> Result<Labelled, Located> {
    let has_last =
        edges.iter().flat_map(|edge| &edge.ends).any(|label| whole_number(label) == Some(n));
    let builder = Builder::numbered(has_last.into(), n, dropping).map_err(|error| (line, error))?;
    Listing { edges, ..Listing::default() }.graph(builder, line)
}

/// The next graph of a file in which each has a line "n m", as `showg -e` writes it.
pub fn read(
    source: &mut Source,
    first_line: u64,
    dropping: Dropping,
) -> Result<Result<Labelled, Located>> {
    let header = source.next()?.map(|line| line.text).unwrap_or_default();
    let Some(&[n, m]) = numbers(&header).as_deref() else {
        source.rest()?;
        return Ok(Err(invalid(first_line, format!("{} is not a line \"n m\"", quoted(&header)))));
    };
    let mut edges = Vec::new();
    while (edges.len() as i64) < m
        && let Some(line) = source.next_if(|line| numbers(&line.text).is_some())?
    {
        let Some(pairs) = runs(&line.text) else {
            return Ok(Err(invalid(line.number, "this is not a list of pairs")));
        };
        edges.extend(pairs.into_iter().map(|ends| Edge { line: line.number, ends, weight: None }));
    }
    Ok(match edges.len() as i64 {
        count if count == m => graph(n, edges, first_line, dropping),
        count => {
            Err(invalid(first_line, format!("the line promises {m} edges, and {count} follow")))
        }
    })
}

/// Whether a line "n m" is followed by pairs as `showg` groups them.
pub fn looks_like_showg(first: &str, second: &str) -> bool {
    let is_pair = |text: &str| numbers(text).is_some_and(|numbers| numbers.len() == 2);
    is_pair(first) && second.contains("  ") && second.split("  ").all(is_pair)
}

/// Decides whether the first line is an edge or "n m".
pub fn with_possible_counts(mut listing: Listing, dropping: Dropping) -> Result<Labelled, Located> {
    let ends = |edge: &Edge| edge.ends.each_ref().map(|label| whole_number(label));
    let line = listing.edges.first().map_or(1, |edge| edge.line);
    let (n, m, rest) = match &listing.edges[..] {
        [first, rest @ ..]
            if let [Some(n), Some(m)] = ends(first)
                && first.weight.is_none()
                && rest.first().is_some_and(|next| next.line > line) =>
        {
            (n, m, rest)
        }
        _ => return listing.graph(Builder::new(dropping), line),
    };

    let occurs = |vertex: i64| rest.iter().any(|edge| ends(edge).contains(&Some(vertex)));
    let least = i64::from(occurs(n));
    let all_fit = rest
        .iter()
        .flat_map(ends)
        .all(|end| end.is_some_and(|end| end >= least && end - least < n));
    if !all_fit || rest.len() as i64 != m {
        listing.notes.extend((all_fit && m > n).then(|| {
            format!("line {line} was taken as an edge, since {m} edges do not follow it")
        }));
        return listing.graph(Builder::new(dropping), line);
    }

    let is_repeat =
        rest.iter().any(|edge| [[Some(n), Some(m)], [Some(m), Some(n)]].contains(&ends(edge)));
    if n != m && occurs(n) && occurs(m) && !is_repeat {
        return Err(invalid(
            line,
            "this line could be an edge, or n and m; say which with option `notation = pairs` or counted-edges",
        ));
    }
    let mut labelled = graph(n, listing.edges.split_off(1), line, dropping)?;
    labelled.notes.push(format!(
        "line {line} was taken as n and m; option `notation = pairs` reads it as an edge"
    ));
    Ok(labelled)
}
