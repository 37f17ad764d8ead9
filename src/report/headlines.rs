//! The findings with which a report opens.

use serde::Serialize;

use super::listing::clipped;
use super::map::MAX_FAMILIES;
use super::{Format, Study};
use crate::claims::{Finding, Verdict};
use crate::graph::Cell;
use crate::mine::Mined;
use crate::text::{counted, grouped, joined, some_of, span, spans};

const MAX_NAMED: usize = 5;
const MAX_CONJECTURES: usize = 3;
const MAX_SENTENCE: usize = 400;

#[derive(Serialize)]
pub struct Headline {
    pub label: &'static str,
    pub markup: String,
}

pub fn all(study: &Study, format: Format) -> Vec<Headline> {
    let headline = |label: &'static str, markup: String| Headline { label, markup };
    let mut headlines = vec![headline("Proved", format.with_math(&proved(study)))];
    let candidates = study.census.total.candidate;
    if candidates > 0 {
        let text = format!(
            "For {} the table has only a heuristic's best graph.",
            counted(candidates, "cell")
        );
        headlines.push(headline("Not proved", format.escape(&text)));
    }
    headlines.extend(of_claims(&study.findings, &study.mined, format));
    headlines
}

/// What was refuted, what was upheld, and the best new conjectures.
pub fn of_claims(findings: &[Finding], mined: &Mined, format: Format) -> Vec<Headline> {
    let headline = |label: &'static str, markup: String| Headline { label, markup };
    let mut headlines = Vec::new();
    if !findings.is_empty() {
        headlines.push(headline("Refuted", format.escape(&refuted(findings))));
    }
    headlines.extend(upheld(findings).map(|text| headline("Upheld", format.escape(&text))));

    let open = findings.iter().filter(|finding| finding.holds_only_where_tested()).count() as u64;
    let text = format!(
        "{} that the maximisers meet, which is no proof for other graphs.",
        counted(open, "claim")
    );
    headlines.extend((open > 0).then(|| headline("Not refuted", format.escape(&text))));

    let conjectures = mined.conjectures.iter();
    let new = conjectures.filter(|found| found.matches.is_none() && found.overlaps.is_none());
    let new = new.filter(|found| found.tested && !found.is_fact);
    let new = new.filter(|found| found.statement.len() <= MAX_SENTENCE);
    let shown = new
        .take(MAX_CONJECTURES)
        .map(|found| format.phrase(&found.sentence(crate::formula::Dialect::Paper)));
    headlines.extend(shown.map(|markup| headline("New conjecture", markup)));
    headlines
}

fn proved(study: &Study) -> String {
    let mut sentences = Vec::new();
    let orders = study.census.by_order.iter();
    let whole: Vec<u64> = orders
        .filter(|(n, tally)| tally.proved == Cell::count(**n))
        .map(|(&n, _)| n.into())
        .collect();
    if study.census.total.proved > 0 {
        let orders = match whole[..] {
            [] => String::new(),
            [first, .., last] if last - first + 1 == whole.len() as u64 => {
                format!(", among them every cell of the orders {}", span(first, last))
            }
            _ => format!(", among them every cell of {}", counted(whole.len() as u64, "order")),
        };
        sentences.push(format!(
            "The table records proofs of the maximisers of {}{orders}.",
            counted(study.census.total.proved, "cell")
        ));
        let names = study.mined.families.iter().map(|family| format!("${}$", family.name));
        if study.mined.uncovered == 0 && (1..=MAX_FAMILIES).contains(&names.len()) {
            sentences.push(format!("Each of these maximisers is {}.", joined(names, " or ")));
        }
    }
    if !study.settled.is_empty() {
        sentences.push(format!(
            "For the excesses {} and every $n$, each maximiser is $D$ or $V$.",
            spans(&study.settled)
        ));
    }
    if sentences.is_empty() {
        return "Nothing: the table has no proved cell.".into();
    }
    sentences.push(match study.mined.tie_count {
        0 => "No proved cell has a tie.".into(),
        1 => "One proved cell has a tie.".into(),
        ties => format!("{} proved cells have a tie.", grouped(ties)),
    });
    sentences.join(" ")
}

fn refuted(findings: &[Finding]) -> String {
    let mut failed: Vec<&Finding> = findings
        .iter()
        .filter(|finding| matches!(finding.verdict(), Verdict::Refuted | Verdict::IllFormed))
        .collect();
    if failed.is_empty() {
        return format!("None of the {}.", counted(findings.len() as u64, "claim"));
    }
    failed.sort_by_key(|finding| finding.is_known());
    let name =
        |finding: &&Finding| format!("{} is {}", clipped(finding.id()), finding.verdict_text());
    format!("{}.", some_of(failed.iter().map(name), MAX_NAMED, failed.len() as u64))
}

fn upheld(findings: &[Finding]) -> Option<String> {
    let is_upheld = |finding: &&Finding| {
        finding.verdict() == Verdict::Holds && !finding.holds_only_where_tested()
    };
    let held = findings.iter().filter(is_upheld).count() as u64;
    let wider = match findings.iter().filter(|finding| finding.covers_all_connected()).count() {
        0 => String::new(),
        count => format!(", {count} of them for all connected graphs of the proved cells"),
    };
    (held > 0).then(|| format!("{} on the maximisers tested{wider}.", counted(held, "claim")))
}
