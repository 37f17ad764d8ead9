//! One graph that is typed: in a notation, or as an expression such as `turan(9, 3)`.

use crate::claims::Text;
use crate::error::Result;
use crate::formats::files::{Graphs, Record};
use crate::formats::notation::Parsed;
use crate::formula::read_graph;
use crate::graph::Graph;
use crate::graph::expression::Maker;

/// A text is an expression only if no notation reads it.
pub fn read(record: Record) -> Result<(Parsed, String, Vec<String>)> {
    let text = record
        .bare_text()
        .filter(|text| looks_like_expression(text))
        .map(|text| Text::new("the graph", text));
    record.read().or_else(|error| match text {
        Some(text) => Ok((text.parse(read_graph)?.into(), "an expression".into(), Vec::new())),
        None => Err(error),
    })
}

fn looks_like_expression(text: &str) -> bool {
    let word = text.trim().split(['(', ' ']).next().unwrap_or_default();
    let start = text.trim_start_matches(|c: char| c.is_ascii_digit() || "$( ".contains(c));
    let is_lettered = start.strip_prefix(['K', 'C', 'P', 'T', 'W', 'F', 'S']).is_some_and(|rest| {
        rest.starts_with(|c: char| c.is_numeric())
            || rest.starts_with("_{")
            || (rest.starts_with('(') && !start.starts_with('S'))
            || rest
                .strip_prefix('_')
                .is_some_and(|size| size.starts_with(|c: char| c.is_ascii_digit()))
    });
    (word != "G" && Maker::of_word(word).is_some()) || is_lettered || text.contains(r"\overline{")
}

pub fn read_one(text: &str) -> Result<Graph> {
    let record = Graphs::texts([Ok(text.to_owned())].into_iter()).open()?.next()?;
    let Some(record) = record else { crate::error::bail!(Invalid, "the text is empty") };
    match read(record)?.0 {
        Parsed::Threshold(sequence) => Graph::of(&sequence),
        Parsed::Other(graph, _) => Ok(*graph),
    }
}
