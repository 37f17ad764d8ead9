//! What the report says, in no format. Every list has a largest length, whatever the table's size.

use std::collections::BTreeMap;

use serde::Serialize;

use super::figures::{Figure, figures, maps};
use super::map::Kind;
use super::prose::{REFERENCES, RELIABILITY, TERMS, TITLE};
use crate::claims::{Checker, Claim, Finding};
use crate::error::Result;
use crate::graph::family::Crossover;
use crate::graph::{Cell, MAX_ORDER, ThresholdGraph};
use crate::mine::{self, Mined};
use crate::spectral::{Rated, exact};
use crate::store::census::{Census, Stretch};
use crate::store::provenance::Run;
use crate::store::verdicts::Counterexample;
use crate::store::{Entry, Scan, Survey, Table};
use crate::text::{counted, grouped, joined, spans};

const MAX_ROWS: usize = 40;
const MAX_EXAMPLES: usize = 3;
/// The crossover table has every excess up to this count, and a selection beyond.
const MAX_CROSSOVERS: usize = 200;
const MAX_TEXT: usize = 1500;

#[derive(Serialize)]
pub struct Report {
    title: &'static str,
    terms: &'static str,
    reliability: &'static str,
    version: &'static str,
    /// Sentences, with formulas between dollar signs.
    coverage: Vec<String>,
    stretches: Listing,
    claims: Vec<ClaimPart>,
    mining: String,
    families: Listing,
    conjectures: Vec<ConjecturePart>,
    crossover_note: String,
    crossovers: Listing,
    ties: Listing,
    runs: Listing,
    commands: Vec<String>,
    pub(super) figures: Vec<Figure>,
    references: [&'static str; 4],
}

#[derive(Serialize)]
struct Listing {
    /// With formulas between dollar signs.
    header: Vec<&'static str>,
    /// `l` or `r` for each column.
    align: Vec<char>,
    rows: Vec<Vec<String>>,
    left_out: usize,
}

impl Listing {
    fn new(
        align: &str,
        header: &[&'static str],
        rows: impl Iterator<Item = Vec<String>>,
        most: usize,
    ) -> Self {
        let mut rows: Vec<Vec<String>> = rows.collect();
        let left_out = rows.drain(most.min(rows.len())..).count();
        Self { header: header.into(), align: align.chars().collect(), rows, left_out }
    }
}

#[derive(Serialize)]
struct ClaimPart {
    id: String,
    verdict: &'static str,
    known: bool,
    statement: String,
    details: Vec<String>,
    counterexamples: Listing,
}

#[derive(Serialize)]
struct ConjecturePart {
    statement: String,
    evidence: String,
}

impl Report {
    /// `command` is the one that makes the report. `tick` is told of the cells that are read.
    pub fn new(
        table: &Table,
        claims: &[Claim],
        command: String,
        tick: &dyn Fn(u64),
    ) -> Result<Self> {
        let (survey, census, runs) = (Survey::new(table, tick)?, table.census()?, table.runs()?);
        let mined = mine::mine(&survey)?;
        let (mut checker, mut maps) = (Checker::new(claims), maps(&census, &survey, &mined));
        survey.scan(0..=MAX_ORDER, |page| {
            let mark = || {
                page.iter()
                    .map(|entry| (entry.cell(), Kind::of(entry)))
                    .for_each(|(cell, kind)| maps.iter_mut().for_each(|map| map.mark(cell, kind)))
            };
            rayon::join(|| checker.feed(page), mark).0
        })?;
        let crossovers = crossovers(&survey, &mined);
        let family = |family: &mine::Family| {
            vec![
                family.name.clone(),
                family.formula.to_string(),
                grouped(family.wins.cells.proved),
                grouped(family.wins.cells.candidate),
            ]
        };
        let conjecture = |found: &mine::Conjecture| ConjecturePart {
            statement: found.statement.clone(),
            evidence: sentence(&found.evidence().join("; ")),
        };
        let runs: Vec<&Run> = runs.iter().filter(|run| run.command != "check").collect();
        let run = |run: &&Run| {
            vec![
                run.id.to_string(),
                run.started_at.chars().take(10).collect(),
                run.state.clone(),
                run.version.clone(),
                run.git_commit
                    .chars()
                    .enumerate()
                    .filter(|(index, _)| !(10..40).contains(index))
                    .map(|pair| pair.1)
                    .collect(),
                run.command.clone(),
            ]
        };
        let mut commands: Vec<String> =
            runs.iter().take(MAX_ROWS).map(|run| clipped(&run.command_line)).collect();
        commands.dedup();
        commands.push(clipped(&command));
        Ok(Self {
            title: TITLE,
            terms: TERMS,
            reliability: RELIABILITY,
            version: env!("CARGO_PKG_VERSION"),
            coverage: coverage(table, &census, &survey)?,
            stretches: Listing::new(
                "lrrr",
                &["$n$", "proved", "candidate", "missing"],
                census.stretches().iter().map(Stretch::row),
                MAX_ROWS,
            ),
            claims: checker.findings.iter().map(claim).collect(),
            mining: mining(&mined),
            families: Listing::new(
                "llrr",
                &["family", "formula", "proved cells", "candidate cells"],
                mined.families.iter().map(family),
                MAX_ROWS,
            ),
            conjectures: mined.conjectures.iter().take(MAX_ROWS).map(conjecture).collect(),
            crossover_note: crossover_note(&crossovers, survey.settled.len()),
            crossovers: crossover_table(&crossovers),
            ties: ties(table, &mined.ties)?,
            runs: Listing::new(
                "rlllll",
                &["run", "date", "state", "version", "commit", "command"],
                runs.iter().map(run),
                MAX_ROWS,
            ),
            commands,
            figures: figures(&maps, &mined, &crossovers),
            references: REFERENCES,
        })
    }
}

fn sentence(text: &str) -> String {
    let mut characters = text.trim_end_matches('.').chars();
    characters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(characters)
        .chain(['.'])
        .collect()
}

/// A user's text as one line of modest length.
fn clipped(text: &str) -> String {
    let line = text.chars().take(MAX_TEXT).map(|c| if c.is_control() { ' ' } else { c });
    line.chain(text.chars().nth(MAX_TEXT).map_or("", |_| " [...]").chars()).collect()
}

fn rho(graph: &ThresholdGraph) -> String {
    exact::decimal(&Rated::adjacency(graph.clone()), 10)
}

fn coverage(table: &Table, census: &Census, survey: &Survey<'_>) -> Result<Vec<String>> {
    let methods = census.methods();
    let by_method = if methods.is_empty() { methods } else { format!(" (by method: {methods})") };
    let mut sentences = vec![format!("The table holds {}{by_method}.", census.total)];
    let settled: Vec<u64> = survey.settled.iter().map(|settled| settled.crossover.e).collect();
    sentences.extend(
        (!settled.is_empty())
            .then(|| format!("The excesses {} are settled for every $n$.", spans(&settled))),
    );
    sentences.extend(survey.note());
    for (method, record) in table.accuracy()? {
        sentences.push(format!(
            "The heuristic {method} was right in {} of the {} that are now proved.",
            grouped(record.right),
            counted(record.judged, "cell")
        ));
    }
    Ok(sentences)
}

fn claim(finding: &Finding<'_>) -> ClaimPart {
    let (claim, draft) = (finding.claim, &finding.claim.draft);
    let source = draft.source.as_ref().map(|source| format!("source: {source}"));
    let details = source
        .into_iter()
        .chain(finding.details())
        .map(|detail| sentence(&clipped(&detail)))
        .collect();
    let row = |Counterexample { status, found: (graph, _), claimed, detail }: &Counterexample| {
        let against = claimed
            .as_ref()
            .map_or_else(|| detail.clone(), |(graph, _)| format!("{graph} has {}", rho(graph)));
        vec![graph.cell().to_string(), status.to_string(), graph.to_string(), rho(graph), against]
    };
    let rows = finding.counterexamples.iter().take(MAX_EXAMPLES).map(row);
    let counterexamples = Listing::new(
        "lllrl",
        &["$(n, m)$", "status", "graph", "$rho$", "the claim"],
        rows,
        MAX_EXAMPLES,
    );
    ClaimPart {
        id: clipped(claim.id()),
        verdict: finding.verdict().name(),
        known: finding.is_known(),
        statement: clipped(&claim.statement()),
        details,
        counterexamples,
    }
}

fn mining(mined: &Mined) -> String {
    if mined.families.is_empty() {
        return "No family was found: the table is too small, or has no simple pattern.".into();
    }
    format!(
        "The formulas were fitted to the cells with $n <= {}$, with no family given, and tested on the larger orders. They leave {} uncovered.",
        mined.fitted_up_to,
        counted(mined.uncovered, "cell")
    )
}

/// The settled excesses, and those whose crossover the proved cells show.
fn crossovers(survey: &Survey<'_>, mined: &Mined) -> Vec<Crossover> {
    let changes = mined
        .boundaries
        .iter()
        .filter(|boundary| (boundary.from.as_str(), boundary.to.as_str()) == ("D", "V"))
        .flat_map(|boundary| &boundary.crossovers);
    let seen = changes.map(|change| Crossover {
        e: change.e,
        first_v_order: Some(change.first_order),
        tie_order: change.tie_order,
    });
    let all = seen
        .chain(survey.settled.iter().map(|settled| settled.crossover))
        .filter(|crossover| crossover.first_v_order.is_some());
    all.map(|crossover| (crossover.e, crossover))
        .collect::<BTreeMap<u64, Crossover>>()
        .into_values()
        .collect()
}

fn crossover_note(crossovers: &[Crossover], settled: usize) -> String {
    if crossovers.is_empty() {
        return "The table shows no order at which $V$ takes over from $D$.".into();
    }
    let reach = if settled == 0 {
        "as far as the table goes"
    } else {
        "for every larger $n$ if the excess is settled, and otherwise as far as the table goes"
    };
    let selection =
        if crossovers.len() > MAX_CROSSOVERS { " This is a selection of them." } else { "" };
    format!(
        "The order $n$ is the first at which $V$ alone wins. It goes on winning {reach}. An asterisk marks a tie at the order before. The crossover is known for {}.{selection}",
        counted(crossovers.len() as u64, "excess")
    )
}

fn crossover_table(crossovers: &[Crossover]) -> Listing {
    const ACROSS: usize = 5;
    let (first, rest) = crossovers.split_at(if crossovers.len() > MAX_CROSSOVERS {
        MAX_CROSSOVERS / 2
    } else {
        crossovers.len()
    });
    let spread = rest.iter().rev().step_by(rest.len().div_ceil(MAX_CROSSOVERS / 2).max(1)).rev();
    let pair = |crossover: &Crossover| {
        [
            crossover.e.to_string(),
            format!(
                "{}{}",
                if crossover.tie_order.is_some() { "*" } else { "" },
                crossover.first_v_order.unwrap_or_default()
            ),
        ]
    };
    let pairs: Vec<[String; 2]> = first.iter().chain(spread).map(pair).collect();
    let height = pairs.len().div_ceil(ACROSS);
    let row = |row: usize| {
        (0..ACROSS)
            .flat_map(|column| pairs.get(column * height + row).cloned().unwrap_or_default())
            .collect()
    };
    Listing::new(
        &"rr".repeat(ACROSS),
        &["$e$", "$n$"].repeat(ACROSS),
        (0..height).map(row),
        MAX_ROWS,
    )
}

fn ties(table: &Table, cells: &[Cell]) -> Result<Listing> {
    let entries =
        cells.iter().take(MAX_ROWS).map(|&cell| table.get(cell)).collect::<Result<Vec<_>>>()?;
    let row = |entry: Entry| {
        vec![
            entry.cell().to_string(),
            entry.cell().excess().to_string(),
            joined(&entry.graphs, " and "),
            rho(&entry.graphs[0]),
        ]
    };
    let listing = Listing::new(
        "lrlr",
        &["$(n, m)$", "$e$", "maximisers", "$rho$"],
        entries.into_iter().flatten().map(row),
        MAX_ROWS,
    );
    Ok(Listing { left_out: cells.len().saturating_sub(MAX_ROWS), ..listing })
}
