//! The report on a database of `refute`.

use serde::Serialize;

use super::drawing::Drawing;
use super::listing::{clipped, sentence};
use super::{Format, Rendered, layout, prose};
use crate::error::Result;
use crate::formats::notation::read_graph6;
use crate::graph::Matrix;
use crate::refute::{Refutation, Standing};
use crate::store::Run;
use crate::text::counted;

/// A longer graph6 is left to `perron export`.
const MAX_GRAPH6: usize = 1500;
/// TeX can break a long graph6 after so many characters.
const PIECE: usize = 12;

#[derive(Serialize)]
struct Document {
    summary: String,
    claims: Vec<Entry>,
    commands: Vec<String>,
    version: &'static str,
    citation: String,
}

#[derive(Serialize)]
struct Entry {
    name: String,
    markup: String,
    verdict: &'static str,
    order: String,
    exhausted_up_to: u32,
    notes: Vec<String>,
    /// In pieces.
    graph6: Vec<String>,
    picture: Option<usize>,
}

pub fn render(claims: &[Standing], runs: &[Run], format: Format, stem: &str) -> Result<Rendered> {
    let mut drawings: Vec<Drawing> = Vec::new();
    let mut entries = Vec::new();
    for standing in claims {
        let found = standing.best.counterexample.as_ref();
        let drawing = found
            .map(|found| read_graph6(&found.graph6))
            .transpose()?
            .as_ref()
            .and_then(layout::drawing);
        entries.push(Entry {
            picture: drawing.is_some().then_some(drawings.len()),
            ..Entry::of(standing, format)
        });
        drawings.extend(drawing);
    }

    let refuted = claims.iter().filter(|claim| claim.best.counterexample.is_some()).count();
    let document = Document {
        summary: format!(
            "Of {}, {refuted} {} refuted. Exact arithmetic has confirmed each counterexample. A \
             claim that is not refuted may still be false. Graphs are connected unless a claim \
             says otherwise, and a counterexample is least if no graph with fewer vertices is \
             one. In a drawing, vertices of one colour have equally many neighbours of each \
             colour; white ones may differ.",
            counted(claims.len() as u64, "claim"),
            if refuted == 1 { "is" } else { "are" }
        ),
        claims: entries,
        commands: runs.iter().map(|run| clipped(&run.command_line)).collect(),
        version: env!("CARGO_PKG_VERSION"),
        citation: prose::citation(),
    };
    let template = match format {
        Format::Md => include_str!("templates/refutations.md"),
        Format::Tex => include_str!("templates/refutations.tex"),
        Format::Html => include_str!("templates/refutations.html"),
    };
    let named = (1..).zip(&drawings).map(|(number, drawing)| (format!("graph-{number}"), drawing));
    Ok(super::render(template, &document, named, format, stem))
}

/// What is known about a claim, in sentences.
pub fn notes(best: &Refutation, matrix: Matrix) -> Vec<String> {
    let mut notes = Vec::from_iter(best.source.iter().map(|source| format!("source: {source}")));
    notes.extend(best.status.iter().map(|status| format!("in the literature it is {status}")));
    notes.extend((!matrix.is_adjacency()).then(|| format!("the matrix is {}", matrix.in_words())));
    notes.extend(best.definitions.iter().map(|definition| format!("here {definition}")));
    for (kind, graph) in [
        ("counterexample", &best.counterexample),
        ("nearest miss, apart from equality,", &best.nearest_miss),
    ] {
        let Some(graph) = graph else { continue };
        notes.push(format!(
            "the {kind} has n = {} and m = {}, and was found by {}",
            graph.n, graph.m, graph.found_by
        ));
        notes.push(format!("there {}", graph.detail));
        notes.extend(graph.description().iter().map(|structure| format!("it is {structure}")));
    }
    notes.extend([best.exhaustion(), best.effort()]);

    notes.iter().map(|note| sentence(&clipped(&note.replace("<=", "≤")))).collect()
}

impl Entry {
    fn of(Standing { claim, matrix, best, .. }: &Standing, format: Format) -> Self {
        let found = best.counterexample.as_ref();
        let graph6: Vec<char> = found
            .iter()
            .filter(|graph| graph.graph6.len() <= MAX_GRAPH6)
            .flat_map(|graph| graph.graph6.chars())
            .collect();
        Self {
            name: clipped(&best.id),
            markup: format.phrase(&claim.sentence(crate::formula::Dialect::Paper, false)),
            verdict: best.verdict.in_words(),
            order: found
                .map(|graph| format!("{}{}", graph.n, if best.is_least { " (least)" } else { "" }))
                .unwrap_or_default(),
            exhausted_up_to: best.exhausted_up_to,
            notes: notes(best, *matrix),
            graph6: graph6.chunks(PIECE).map(String::from_iter).collect(),
            picture: None,
        }
    }
}
