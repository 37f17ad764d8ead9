//! The families of a problem as a paper would state them. A *Proposition* is what the table proves.
//! A *Theorem* adds a published result that covers all the rest. Anything else is a *Conjecture*.

use serde::Serialize;

use super::sentences::press;
use crate::error::Result;
use crate::extremal::literature;
use crate::extremal::table::StoredProblem;
use crate::formula::Phrase;
use crate::mine::extrema::ExtremalFamily;
use crate::report::Format;
use crate::report::listing::{clipped, sentence};
use crate::symbolic::FamilyCase;
use crate::text::{joined, spans};

#[derive(Serialize)]
pub struct Stated {
    kind: &'static str,
    markup: String,
    evidence: String,
}

/// Adds a condition in plain words as mathematics.
fn add_condition(text: &str, parameters: &[&str], phrase: &mut Phrase) {
    let (mut reader, paper) = press(parameters);
    match reader.condition(text, false) {
        Ok(condition) => paper.condition(&condition, phrase),
        Err(_) => phrase.words(text),
    }
}

/// Adds "the largest root of …", or the closed form.
pub fn add_value(case: &FamilyCase, phrase: &mut Phrase) {
    let (mut reader, paper) = press(&["x"]);
    phrase.words(if case.closed_form.is_none() { "the largest root of " } else { "" });
    let text = case.closed_form.as_ref().unwrap_or(&case.polynomial);
    match reader.number(text, false) {
        Ok(number) => phrase.formula(paper.number(&number)),
        Err(_) => phrase.words(text),
    }
}

fn is_extremal(condition: &str, graph: String, is_only: bool, parameters: &[&str]) -> Phrase {
    let mut phrase = Phrase(vec!["For ".into()]);
    add_condition(condition, parameters, &mut phrase);
    phrase.words(if is_only { ", the only extremal graph is " } else { ", an extremal graph is " });
    phrase.formula(graph);
    phrase.words(".");
    phrase
}

/// The family for some keys. Its value is given once, with the first statement of it.
fn of_family(
    family: &ExtremalFamily,
    kind: &'static str,
    condition: &str,
    is_first: bool,
    format: Format,
) -> Stated {
    let names = family.parameter_names();
    let (mut reader, paper) = press(&names);
    let graph = reader.graph(&family.graph).map(|graph| paper.graph(&graph)).unwrap_or_default();
    let mut phrase = is_extremal(condition, graph, family.ties.is_empty(), &names);
    let mut evidence = match kind {
        "Proposition" if !family.is_proved() => family.proved_evidence(),
        _ => family.evidence(),
    };
    for case in family.cases.iter().filter(|_| is_first) {
        if case.condition == family.condition {
            phrase.words(" Its value is ");
        } else {
            phrase.words(" For ");
            add_condition(&case.condition, &names, &mut phrase);
            phrase.words(", its value is ");
        }
        add_value(case, &mut phrase);
        phrase.words(".");
        let rows = case.quotient.iter().map(|row| format!("({})", row.join(", ")));
        evidence.extend(
            (case.quotient.len() <= 6)
                .then(|| format!("a quotient matrix has the rows {}", joined(rows, ", "))),
        );
    }
    evidence.extend(family.formulas().into_iter().skip(family.cases.len()).filter(|_| is_first));
    let evidence = evidence.iter().map(|phrase| sentence(&clipped(phrase)));
    Stated {
        kind,
        markup: format.phrase(&phrase),
        evidence: joined(evidence, " ").replace(">=", "≥").replace("<=", "≤"),
    }
}

/// A family with parameters.
pub fn summary(family: &ExtremalFamily, format: Format) -> Stated {
    let kind = if family.is_proved() { "Proposition" } else { "Conjecture" };
    of_family(family, kind, &family.condition, true, format)
}

/// With its first key, if it tells all the extremal graphs from there on.
fn theorem(stored: &StoredProblem, format: Format) -> Result<Option<(Stated, Option<u64>)>> {
    let statement = &stored.problem.statement;
    let Some(published) = literature::about(statement) else { return Ok(None) };
    let comparison = published.compare(&stored.problem, stored.best_rows())?;
    let (Some(first), Some(from), Some(graph)) =
        (comparison.holds_from, published.from, published.term(statement))
    else {
        return Ok(None);
    };

    let speaks_of = |&key: &u64| key >= first && published.speaks_of(&stored.problem, key as u32);
    if comparison.blank_rows.empty.iter().any(speaks_of) {
        return Ok(None);
    }

    let (letter, from) = (statement.key.letter(), first.max(from.into()));
    let only = published.only.iter().map(|only| format!(" and {only}"));
    let condition = format!("{letter} >= {first}{}", joined(only, ""));
    let phrase = is_extremal(
        &condition,
        press(&[]).1.graph(&graph),
        comparison.source_gives_the_graphs,
        &[],
    );
    let ours: Vec<u64> =
        comparison.proved.iter().copied().filter(|&key| (first..from).contains(&key)).collect();
    let doubt = if published.known_from == "abstract" { "" } else { ", which we have second-hand" };
    let mut evidence =
        format!("For {letter} ≥ {from} this is a result of {}{doubt}.", published.source);
    if !ours.is_empty() {
        evidence += &format!(" For {letter} = {} it is proved by the table.", spans(&ours));
    }
    let stated = Stated { kind: "Theorem", markup: format.phrase(&phrase), evidence };
    Ok(Some((stated, comparison.source_gives_the_graphs.then_some(first))))
}

pub fn of_problem(
    stored: &StoredProblem,
    families: &[&ExtremalFamily],
    format: Format,
) -> Result<Vec<Stated>> {
    let (theorem, settled_from) = theorem(stored, format)?.unzip();
    let published = literature::about(&stored.problem.statement);
    let mut statements = Vec::from_iter(theorem);
    for family in families {
        let proved = family.proved_condition();
        statements.extend(
            proved
                .iter()
                .map(|condition| of_family(family, "Proposition", condition, true, format)),
        );

        let is_settled = |key: &u64| {
            settled_from.flatten().is_some_and(|first| *key >= first)
                && published.is_some_and(|own| own.speaks_of(&stored.problem, *key as u32))
        };
        // The remainders that a statement leaves out show among any few keys in a row.
        let open: Vec<u64> = family.open_keys().take(24).collect();
        if !family.is_proved() && (proved.is_none() || !open.iter().all(is_settled)) {
            statements.push(of_family(
                family,
                "Conjecture",
                &family.condition,
                proved.is_none(),
                format,
            ));
        }
    }
    Ok(statements)
}
