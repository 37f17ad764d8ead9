//! What the report says. Every list has a largest length, whatever the table's size.
//!
//! A field named `markup` is already typeset. Every other text is escaped by the template.

use serde::Serialize;

use super::figures::{Figure, figures};
use super::headlines::{self, Headline};
use super::listing::{Listing, MAX_ROWS, MAX_TEXT, clipped, sentence};
use super::{Format, Study, crossovers, prose};
use crate::claims::Finding;
use crate::error::Result;
use crate::graph::{Matrix, ThresholdGraph};
use crate::mine::{Conjecture, Family, Mined};
use crate::spectral::{Rated, digits};
use crate::store::Database;
use crate::store::Run;
use crate::store::cells::census::Stretch;
use crate::store::cells::verdicts::FailedCell;
use crate::store::{Entry, Table};
use crate::text::{counted, grouped, joined, spans};

const MAX_EXAMPLES: usize = 3;

#[derive(Serialize)]
pub struct Document {
    pub(super) plain_title: String,
    pub(super) version: &'static str,
    pub(super) headlines: Vec<Headline>,
    /// These passages have formulas between dollar signs.
    pub(super) title: String,
    pub(super) letters: Vec<String>,
    pub(super) terms: String,
    pub(super) reliability: &'static str,
    pub(super) verdict_note: &'static str,
    pub(super) coverage: Vec<String>,
    pub(super) mining: String,
    /// Only the adjacency matrix has crossovers.
    pub(super) crossover_note: Option<String>,

    pub(super) stretches: Listing,
    pub(super) claims: Vec<ClaimPart>,
    pub(super) families: Listing,
    pub(super) conjectures: Vec<ConjecturePart>,
    pub(super) crossovers: Listing,
    pub(super) ties: Listing,
    pub(super) runs: Listing,
    pub(super) commands: Vec<String>,
    pub(super) citation: String,
    pub(super) figures: Vec<Figure>,
    pub(super) references: &'static [&'static str],
}

#[derive(Serialize)]
pub(super) struct ClaimPart {
    id: String,
    verdict: &'static str,
    known: bool,
    over: &'static str,
    markup: String,
    details: Vec<String>,
    counterexamples: Listing,
}

#[derive(Serialize)]
pub(super) struct ConjecturePart {
    is_fact: bool,
    markup: String,
    evidence: String,
}

impl Document {
    /// `command` is the one that makes the report.
    pub fn new(table: &Table, study: &Study, command: &str, format: Format) -> Result<Self> {
        let stretches = study.census.stretches();
        Ok(Self {
            headlines: headlines::all(study, format),
            coverage: coverage(table, study)?,
            crossover_note: table
                .matrix()
                .is_adjacency()
                .then(|| crossovers::note(&study.crossovers, study.settled.len())),
            stretches: Listing::new(
                "lrrr",
                &["$n$", "proved", "candidate", "missing"],
                stretches.iter().map(Stretch::row),
                MAX_ROWS,
            ),
            crossovers: crossovers::table(&study.crossovers),
            ties: ties(table, &study.mined)?,
            figures: figures(study),
            ..common(&study.findings, &study.mined, table.runs()?, command, format)
        })
    }
}

/// The parts that are alike for one matrix and for a range. The others are empty.
pub(super) fn common(
    findings: &[Finding],
    mined: &Mined,
    mut runs: Vec<Run>,
    command: &str,
    format: Format,
) -> Document {
    let conjecture = |found: &Conjecture| ConjecturePart {
        is_fact: found.is_fact,
        markup: format.phrase(&found.sentence(crate::formula::Dialect::Paper)),
        evidence: sentence(&found.evidence().join("; ")),
    };
    runs.retain(|run| run.command != "check");
    let mut commands: Vec<String> =
        runs.iter().take(MAX_ROWS).map(|run| clipped(&run.command_line)).collect();
    commands.dedup();
    commands.push(clipped(command));

    let empty = || Listing::new("", &[], std::iter::empty(), 0);
    Document {
        plain_title: prose::title(mined.alphas).replace('$', ""),
        title: prose::title(mined.alphas),
        version: env!("CARGO_PKG_VERSION"),
        headlines: Vec::new(),
        letters: prose::letters(mined),
        terms: prose::terms(mined.alphas),
        reliability: prose::RELIABILITY,
        verdict_note: if findings.is_empty() { prose::NO_CLAIMS } else { prose::VERDICTS },
        coverage: Vec::new(),
        mining: mining(mined),
        crossover_note: None,
        stretches: empty(),
        claims: findings.iter().map(|finding| claim(finding, mined.matrix(), format)).collect(),
        families: families(&mined.families),
        conjectures: mined.conjectures.iter().take(MAX_ROWS).map(conjecture).collect(),
        crossovers: empty(),
        ties: empty(),
        runs: Listing::new(
            "rlllll",
            &["run", "date", "state", "version", "commit", "command"],
            runs.iter().map(run),
            MAX_ROWS,
        ),
        commands,
        citation: prose::citation(),
        figures: Vec::new(),
        references: prose::references(mined.alphas),
    }
}

fn rho(graph: &ThresholdGraph, matrix: Matrix) -> String {
    digits::decimal(&Rated::new(graph.clone(), matrix), 10)
}

fn run(run: &Run) -> Vec<String> {
    vec![
        run.id.to_string(),
        run.started_at.chars().take(10).collect(),
        run.state.clone(),
        run.version.clone(),
        run.short_commit(),
        run.command.clone(),
    ]
}

fn coverage(table: &Table, study: &Study) -> Result<Vec<String>> {
    let methods = study.census.methods();
    let by_method = if methods.is_empty() { methods } else { format!(" (by method: {methods})") };
    let mut sentences = vec![format!("The table holds {}{by_method}.", study.census.total)];
    if !study.settled.is_empty() {
        sentences
            .push(format!("The excesses {} are settled for every $n$.", spans(&study.settled)));
    }
    sentences.extend(study.survey_note.clone());
    for (method, record) in table.accuracy()? {
        let judged = counted(record.judged, "cell");
        sentences.push(format!(
            "The heuristic {method} was right in {} of the {judged} that are now proved.",
            grouped(record.right)
        ));
    }
    Ok(sentences)
}

fn claim(finding: &Finding, matrix: Matrix, format: Format) -> ClaimPart {
    let claim = finding.claim();
    let source = claim.draft.source.as_ref().map(|source| format!("source: {source}"));
    let details =
        source.into_iter().chain(finding.details()).map(|detail| sentence(&clipped(&detail)));
    let row = |FailedCell { status, found: (graph, _), claimed, detail }: &FailedCell| {
        let against = claimed.as_ref().map_or_else(
            || detail.clone(),
            |(graph, _)| format!("{graph} has {}", rho(graph, matrix)),
        );
        vec![
            graph.cell().to_string(),
            status.to_string(),
            graph.to_string(),
            rho(graph, matrix),
            against,
        ]
    };
    let rows = finding
        .cells()
        .into_iter()
        .flat_map(|record| &record.counterexamples)
        .take(MAX_EXAMPLES)
        .map(row);

    let statement = claim.statement();
    let is_long = statement.len() > MAX_TEXT / 3;
    ClaimPart {
        id: clipped(claim.id()),
        verdict: finding.verdict().name(),
        known: finding.is_known(),
        over: match (finding.covers_all_connected(), finding.selection()) {
            (true, _) => "all connected graphs",
            (false, Some(_)) => "a selection of maximisers",
            (false, None) => "maximisers",
        },
        markup: if is_long {
            format.escape(&clipped(&statement))
        } else {
            format.phrase(&claim.sentence(crate::formula::Dialect::Paper, false))
        },
        details: details.collect(),
        counterexamples: Listing::new(
            "lllrl",
            &["$(n, m)$", "status", "graph", "$rho$", "the claim"],
            rows,
            MAX_EXAMPLES,
        ),
    }
}

fn mining(mined: &Mined) -> String {
    if mined.families.is_empty() {
        return "No family was found: the table is too small, or has no simple pattern.".into();
    }
    let method = mined.method().replace("<=", "≤");
    format!(
        "The families were fitted to the table, and leave {} of it uncovered. {method}",
        counted(mined.uncovered, "cell")
    )
}

fn families(families: &[Family]) -> Listing {
    let row = |family: &Family| {
        let cells = family.wins.cells;
        vec![
            family.name.clone(),
            family.formula.to_string(),
            family.admits.to_string(),
            grouped(cells.proved),
            grouped(cells.candidate),
        ]
    };
    Listing::new(
        "lllrr",
        &["family", "formula", "graphs in a cell", "proved", "candidate"],
        families.iter().map(row),
        MAX_ROWS,
    )
}

fn ties(table: &Table, mined: &Mined) -> Result<Listing> {
    let entries = mined
        .ties
        .iter()
        .take(MAX_ROWS)
        .map(|&cell| table.get(cell))
        .collect::<Result<Vec<_>>>()?;
    let row = |entry: Entry| {
        let cell = entry.cell();
        vec![
            cell.to_string(),
            cell.excess().to_string(),
            joined(&entry.graphs, " and "),
            rho(&entry.graphs[0], entry.matrix),
        ]
    };
    let mut listing = Listing::new(
        "lrlr",
        &["$(n, m)$", "$e$", "maximisers", "$rho$"],
        entries.into_iter().flatten().map(row),
        MAX_ROWS,
    );
    listing.left_out = (mined.tie_count as usize).saturating_sub(MAX_ROWS);
    Ok(listing)
}
