//! Edges under a line "n m".

use super::printed::runs;
use crate::formats::files::labelled::{Builder, Dropping, Labelled, quoted};
use crate::formats::files::source::{AtLine, Failure, Located, Source, invalid};
use crate::formats::notation::whole_number;
use crate::graph::Graph;

/// The whole numbers of a line that has nothing else.
pub fn numbers(text: &str) -> Option<Vec<i64>> {
    text.split(|c: char| c.is_whitespace() || ",;".contains(c))
        .filter(|word| !word.is_empty())
        .map(whole_number)
        .collect()
}

/// The n vertices count from 1 if an edge has the vertex n, and otherwise from 0.
fn first_vertex(builder: &Builder, n: i64) -> i64 {
    builder.known_vertex(&n.to_string()).is_ok().into()
}

/// A vertex of the edges that is not among the n, if there is one.
fn stray_vertex(builder: &Builder, n: i64) -> Option<&String> {
    let first = first_vertex(builder, n);
    builder
        .labels()
        .iter()
        .find(|label| !whole_number(label).is_some_and(|v| v >= first && v - first < n))
}

/// Adds those of the n vertices that no edge has.
fn fill(builder: &mut Builder, n: i64, line: u64) -> Result<(), Located> {
    Graph::checked_order(n.max(0).unsigned_abs()).at(line)?;
    if let Some(label) = stray_vertex(builder, n) {
        return Err(invalid(
            line,
            format!("vertex {} is not among the {n} that the file declares", quoted(label)),
        ));
    }
    let first = first_vertex(builder, n);
    (first..first + n).try_for_each(|v| builder.vertex(&v.to_string()).map(drop)).at(line)
}

/// The next graph of a file in which each has a line "n m", as `showg -e` writes it.
pub fn read(source: &mut Source, first_line: u64, dropping: Dropping) -> Result<Labelled, Failure> {
    let header = source.next()?.map(|line| line.text).unwrap_or_default();
    let Some(&[n, m]) = numbers(&header).as_deref() else {
        source.skip_rest();
        return Err(
            invalid(first_line, format!("{} is not a line \"n m\"", quoted(&header))).into()
        );
    };

    // All lines of a faulty graph are taken, so that the next graph begins where it should.
    let (mut builder, mut count, mut added) = (Builder::new(dropping), 0, Ok(()));
    while count < m
        && let Some(line) = source.next_if(|line| numbers(&line.text).is_some())?
    {
        let pairs =
            runs(&line.text).ok_or_else(|| invalid(line.number, "this is not a list of pairs"))?;
        count += pairs.len() as i64;
        added = added.and_then(|()| {
            pairs.iter().try_for_each(|[v, w]| builder.edge(v, w, None)).at(line.number)
        });
    }
    if count != m {
        return Err(invalid(
            first_line,
            format!("the line promises {m} edges, and {count} follow"),
        )
        .into());
    }
    added.and_then(|()| fill(&mut builder, n, first_line))?;
    Ok(builder.finish_noting_repeats().at(first_line)?)
}

/// Whether a line "n m" is followed by pairs as `showg` groups them.
pub fn looks_like_showg(first: &str, second: &str) -> bool {
    let is_pair = |text: &str| numbers(text).is_some_and(|numbers| numbers.len() == 2);
    is_pair(first) && second.contains("  ") && second.split("  ").all(is_pair)
}

/// Decides whether a first line is "n m" or an edge, and adds the vertices or the edge. The builder
/// has the rest of the file.
pub fn add_first_line(builder: &mut Builder, [n, m]: [i64; 2], line: u64) -> Result<(), Located> {
    let [first, second] = [n, m].map(|number| number.to_string());
    let all_fit = stray_vertex(builder, n).is_none();
    if !all_fit || builder.listed() as i64 != m {
        if all_fit && m > n {
            builder.notes.push(format!(
                "line {line} was taken as an edge, since {m} edges do not follow it"
            ));
        }
        return builder.edge(&first, &second, None).at(line);
    }

    let both_occur = [&first, &second].iter().all(|label| builder.known_vertex(label).is_ok());
    if n != m && both_occur && !builder.has_edge(&first, &second) {
        return Err(invalid(
            line,
            "this line could be an edge, or n and m; say which with option `notation = pairs` or \
             counted-edges",
        ));
    }
    builder.notes.push(format!(
        "line {line} was taken as n and m; option `notation = pairs` reads it as an edge"
    ));
    fill(builder, n, line)
}
