//! What is said of an extremal problem, in a report and on the page alike. Whatever is called
//! `markup` is in the given format, and other text is plain.

use serde::Serialize;

use crate::error::Result;
use crate::extremal::published::Agreement;
use crate::extremal::table::StoredProblem;
use crate::extremal::{ExtremalGraph, Extremum, Method, Statement, literature};
use crate::formula::{Dialect, Phrase, Reader, Typesetter};
use crate::graph::expression::Style;
use crate::mine::extrema::Families;
use crate::report::Format;
use crate::report::listing::{clipped, sentence};
use crate::solve::Status;
use crate::text::{counted, joined, spans};

/// A statement of the literature, and what the table says of it.
#[derive(Serialize)]
pub struct Compared {
    markup: String,
    verdict: Agreement,
    evidence: String,
}

/// What reads formulas with these parameters, and what sets them as a paper would.
pub(super) fn press<'a>(parameters: &'a [&'a str]) -> (Reader<'a>, Typesetter<'a>) {
    let paper = Typesetter { dialect: Dialect::Paper, parameters: parameters.into() };
    (Reader { parameters, ..Reader::default() }, paper)
}

/// A graph as mathematics, or else in graph6.
pub fn typeset(graph: &ExtremalGraph, format: Format) -> String {
    match graph.graph().ok().and_then(|graph| graph.expression()) {
        Some(name) if !name.any(&|part| part.maker.word() == "G" && part.sizes.is_empty()) => {
            format.phrase(&Phrase(vec![String::new(), name.styled(Style::Tex)]))
        }
        _ => format.escape(&clipped(&format!("graph6 {}", graph.graph6))),
    }
}

/// "the connected graphs with n vertices (…)".
fn add_class(statement: &Statement, parameters: &[&str], phrase: &mut Phrase) {
    let (mut reader, paper) = press(parameters);
    phrase.words(if statement.is_connected {
        "the connected graphs with "
    } else {
        "the graphs with "
    });
    phrase.formula(statement.key.letter().into());
    phrase.words(if statement.key.letter() == "n" { " vertices" } else { " edges" });
    if let Some(Ok(condition)) =
        statement.condition.as_ref().map(|text| reader.condition(text, true))
    {
        phrase.words(" (");
        paper.condition(&condition, phrase);
        phrase.words(")");
    }
}

/// "largest ρ".
fn add_objective(statement: &Statement, parameters: &[&str], phrase: &mut Phrase) {
    let (mut reader, paper) = press(parameters);
    phrase.words(if statement.is_minimum { "least " } else { "largest " });
    phrase.formula(
        reader
            .number(&statement.objective, true)
            .map(|number| paper.number(&number))
            .unwrap_or_default(),
    );
    if !statement.matrix.is_adjacency() {
        phrase.words(&format!(" for {}", statement.matrix.in_words()));
    }
}

/// The problem as a question, in markup.
pub fn question(statement: &Statement, parameters: &[&str], format: Format) -> String {
    let mut phrase = Phrase(vec!["Among ".into()]);
    add_class(statement, parameters, &mut phrase);
    phrase.words(", which have the ");
    add_objective(statement, parameters, &mut phrase);
    phrase.words("?");
    format.phrase(&phrase)
}

/// What the rows rest on.
pub fn grounds(stored: &StoredProblem) -> Vec<String> {
    let explained = [
        (
            Status::Proved,
            Method::Peeling,
            "proved by peeling: every graph of the class that could reach the value is built \
             vertex by vertex from smaller ones of large index, and the best are compared exactly",
        ),
        (
            Status::Proved,
            Method::Exhaustion,
            "proved by listing every graph of the class, and comparing the best exactly",
        ),
        (
            Status::Proved,
            Method::Cuts,
            "proved by a cut: each extremal graph is a clique joined to a union of cliques, and \
             the best of those are compared exactly",
        ),
        (
            Status::Candidate,
            Method::Search,
            "not proved: a candidate is the best graph that a search found, and graphs that it \
             did not find may beat it or tie with it",
        ),
    ];
    let of_method = |(status, method, words): (Status, Method, &str)| {
        let own = stored.shown().filter(|row| {
            row.status == status && (status == Status::Candidate || row.method == method)
        });
        let keys: Vec<u64> = own.map(|row| row.key.into()).collect();
        let (rows, are) = if keys.len() == 1 { ("row", "is") } else { ("rows", "are") };
        (!keys.is_empty()).then(|| {
            format!(
                "The {rows} {} = {} {are} {words}.",
                stored.problem.statement.key.letter(),
                spans(&keys)
            )
        })
    };
    explained.into_iter().filter_map(of_method).chain(passed_over(stored)).collect()
}

/// How the letters were read, and which rows are empty or unsettled.
pub fn remarks(stored: &StoredProblem) -> Vec<String> {
    stored.remarks().iter().map(|phrase| sentence(phrase)).collect()
}

/// The graphs that no row has compared, since the objective has no value for them.
fn passed_over(stored: &StoredProblem) -> Option<String> {
    let rows = || stored.best().map(|best| &best.row).filter(|row| row.without_value > 0);
    let keys: Vec<u64> = rows().map(|row| row.key.into()).collect();
    (!keys.is_empty()).then(|| {
        format!(
            "The rows pass over {} without a value, at {} = {}.",
            counted(rows().map(|row| row.without_value).sum(), "graph"),
            stored.problem.statement.key.letter(),
            spans(&keys)
        )
    })
}

/// The graphs of a row, as markup.
pub fn names(row: &Extremum, format: Format) -> String {
    row.listed(|graph| typeset(graph, format))
}

/// The families that fitted the table, and that the attack has beaten.
pub fn fallen(stored: &StoredProblem, families: &Families) -> Vec<String> {
    let count = families.fallen.iter().filter(|fallen| fallen.problem == stored.name).count();
    let remarks = families.remarks(&stored.name, stored.problem.statement.key.letter());
    remarks.iter().take(count).map(|remark| clipped(&format!("The family {remark}."))).collect()
}

/// Nothing for a problem that is not built in.
pub fn compared(stored: &StoredProblem, format: Format) -> Result<Option<Compared>> {
    let Some(published) = literature::about(&stored.problem.statement) else { return Ok(None) };
    let comparison = published.compare(&stored.problem, stored.best_rows())?;
    let (mut reader, paper) = press(&[]);
    let mut phrase = Phrase(vec![String::new()]);
    match (&published.in_words, published.term(&stored.problem.statement)) {
        (None, Some(graph)) => {
            let only = published.only.as_ref().map(|text| reader.condition(text, true));
            if let Some(Ok(condition)) = &only {
                phrase.words("Where ");
                paper.condition(condition, &mut phrase);
            }
            phrase.words(match (only.is_some(), !comparison.source_gives_the_graphs) {
                (true, true) => ", an",
                (true, false) => ", the",
                (false, true) => "An",
                (false, false) => "The",
            });
            phrase.words(" extremal graph is ");
            phrase.formula(paper.graph(&graph));
            phrase.words(".");
        }
        (in_words, _) => phrase.words(&sentence(in_words.as_deref().unwrap_or_default())),
    }
    let verdict = match comparison.verdict {
        Agreement::Untested => comparison.verdict_in_words(),
        _ => format!("compared with the table: {}", comparison.verdict_in_words()),
    };
    let phrases = comparison.range_and_rows().into_iter().chain([verdict]);
    let evidence = joined(phrases.map(|phrase| sentence(&phrase)), " ");
    Ok(Some(Compared {
        markup: format.phrase(&phrase),
        verdict: comparison.verdict,
        evidence: evidence.replace(">=", "≥").replace("<=", "≤"),
    }))
}
