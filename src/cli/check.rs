//! `check`: claims against the table.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::context::{Context, Exit, say};
use super::progress::announce;
use crate::claims::{self, Claim, Draft, Finding, Text, Verdict};
use crate::error::{Result, bail};
use crate::graph::ThresholdGraph;
use crate::jobs::input::Lines;
use crate::spectral::shown;
use crate::store::verdicts::Counterexample;
use crate::store::{Survey, Table, Writer};
use crate::text::{counted, joined};

const MAX_FILE: usize = 1 << 20;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("line").multiple(true).conflicts_with_all(["claims", "ids"]))]
pub struct Args {
    /// Check the claims of this TOML file in place of the built-in ones
    #[arg(long, value_name = "FILE")]
    claims: Option<PathBuf>,
    /// Only the claim with this id; may be repeated
    #[arg(long = "id", value_name = "ID")]
    ids: Vec<String>,
    /// A one-line claim: a condition that every maximiser meets
    #[arg(
        long,
        visible_alias = "claim",
        group = "line",
        value_name = "CONDITION",
        allow_hyphen_values = true
    )]
    holds: Option<String>,
    /// A one-line claim: every maximiser is in this family; repeat for "or"
    #[arg(long, group = "line", value_name = "FAMILY")]
    maximiser: Vec<String>,
    /// The cells that the one-line claim speaks of
    #[arg(long = "where", requires = "line", value_name = "CONDITION", allow_hyphen_values = true)]
    condition: Option<String>,
    /// An integer parameter of the one-line claim, such as d=0..2
    #[arg(long = "for", requires = "line", value_name = "NAME=RANGE")]
    parameters: Vec<String>,
    /// The one-line claim is for n large enough
    #[arg(long, requires = "line")]
    eventually: bool,
    /// Counterexamples to print for each claim; the JSON and the database have up to 1000
    #[arg(long, value_name = "COUNT", default_value_t = 3)]
    examples: usize,
    /// Leave the database as it is
    #[arg(long)]
    no_store: bool,
}

impl Args {
    fn claims(&self) -> Result<Vec<Claim>> {
        if self.holds.is_some() || !self.maximiser.is_empty() {
            return Ok(vec![self.one_line().compile()?]);
        }
        let mut claims = read_claims(self.claims.as_deref())?;
        if let Some(id) = self.ids.iter().find(|id| claims.iter().all(|claim| claim.id() != *id)) {
            bail!(Invalid, "{}", claims::unknown("id", id, claims.iter().map(Claim::id)));
        }
        claims.retain(|claim| self.ids.is_empty() || self.ids.iter().any(|id| id == claim.id()));
        Ok(claims)
    }

    fn one_line(&self) -> Draft {
        let parameter = |text: &String| {
            let (name, range) = text.split_once('=').unwrap_or((text, ""));
            (
                Text::new("--for", name.trim()),
                Text { column: name.chars().count() + 2, ..Text::new("--for", range) },
            )
        };
        Draft {
            id: Text::new("the command line", "command-line"),
            parameters: self.parameters.iter().map(parameter).collect(),
            condition: self.condition.as_ref().map(|text| Text::new("--where", text)),
            maximiser: self.maximiser.iter().map(|text| Text::new("--maximiser", text)).collect(),
            holds: self.holds.as_ref().map(|text| Text::new("--holds", text)),
            eventually: self.eventually,
            ..Draft::default()
        }
    }
}

/// The claims of a file, or without one the built-in claims.
pub fn read_claims(path: Option<&Path>) -> Result<Vec<Claim>> {
    let Some(path) = path else { return Ok(claims::built_in()) };
    let (mut lines, mut text) = (Lines::open(path)?, String::new());
    while let Some(line) = lines.next_line()? {
        text.extend([&line, "\n"]);
        if text.len() > MAX_FILE {
            bail!(Limit, "{}: a claims file is limited to {MAX_FILE} bytes", lines.name);
        }
    }
    claims::read(&lines.name, &text)
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let (claims, table) = (args.claims()?, context.table()?);
    let tick = |_: u64| ();
    let survey = Survey::new(&table, &tick)?;
    let findings = claims::check(&claims, &survey)?;

    if !args.no_store
        && let Err(error) = store(table.path(), &findings, &context.control)
    {
        announce(format!("warning: the verdicts were not stored: {error}"));
    }
    let is_news = |finding: &Finding<'_>| {
        matches!(finding.verdict(), Verdict::Refuted | Verdict::IllFormed) && !finding.is_known()
    };
    context.exit = if findings.iter().any(is_news) { Exit::Finding } else { Exit::Success };
    if context.json {
        return context.print_json(&findings.iter().map(to_json).collect::<Value>());
    }
    findings.iter().try_for_each(|finding| print(finding, args.examples, context))?;
    let tally = |verdict: Verdict| {
        let alike: Vec<&Finding<'_>> =
            findings.iter().filter(|finding| finding.verdict() == verdict).collect();
        let known = Some(alike.iter().filter(|finding| finding.is_known()).count())
            .filter(|&known| known > 0)
            .map(|known| format!(" ({known} known)"));
        (!alike.is_empty()).then(|| {
            format!(
                "{} {}{}",
                alike.len(),
                if verdict == Verdict::Holds && alike.len() > 1 { "hold" } else { verdict.name() },
                known.unwrap_or_default()
            )
        })
    };
    let tallies = [Verdict::Holds, Verdict::Refuted, Verdict::IllFormed, Verdict::Untested]
        .into_iter()
        .filter_map(tally);
    say!(context, "{}: {}", counted(findings.len() as u64, "claim"), joined(tallies, ", "));
    if let Some(note) = survey.note() {
        say!(context, "{note}");
    }
    Ok(())
}

fn store(path: &Path, findings: &[Finding<'_>], control: &crate::Control) -> Result<()> {
    let writer = Writer::begin(Table::amend(path)?, &crate::jobs::record::plain("check", control))?;
    writer.end(writer.put_verdicts(findings.iter().map(Finding::row)))
}

fn print(finding: &Finding<'_>, examples: usize, context: &mut Context) -> Result<()> {
    let claim = finding.claim;
    say!(
        context,
        "{}: {}{}",
        claim.id(),
        finding.verdict().name(),
        if finding.is_known() { " (known)" } else { "" }
    );
    say!(context, "  {}", claim.statement());
    for line in finding.details() {
        say!(context, "  {line}");
    }
    for Counterexample { status, found, claimed, detail } in
        finding.counterexamples.iter().take(examples)
    {
        say!(context, "    n = {}, m = {}: {detail}", found.0.cell().n(), found.0.cell().m());
        for (label, (graph, _)) in [(status.to_string(), found)]
            .into_iter()
            .chain(claimed.iter().map(|claimed| ("claimed".into(), claimed)))
        {
            say!(
                context,
                "      {label:<9} rho = {}  {graph}  {}",
                shown::rho(graph, Default::default()),
                shown::sequence(graph)
            );
        }
    }
    say!(context, "");
    Ok(())
}

fn to_json(finding: &Finding<'_>) -> Value {
    let Finding { claim, tested, violations, equalities, undecided, .. } = finding;
    let graph =
        |(graph, rho): &(ThresholdGraph, f64)| json!({"blocks": graph.blocks(), "rho": rho});
    let counterexample = |Counterexample { status, found, claimed, detail }: &Counterexample| {
        let cell = found.0.cell();
        json!({"n": cell.n(), "m": cell.m(), "status": status, "blocks": found.0.blocks(), "rho": found.1, "claimed": claimed.as_ref().map(graph), "detail": detail})
    };
    let onset = |(values, from): (&[i64], Option<u32>)| {
        let names = claim.draft.parameters.iter().map(|parameter| parameter.0.text.as_str());
        json!({"parameters": names.zip(values.iter().copied()).collect::<Value>(), "from_n": from})
    };
    json!({
        "id": claim.id(), "verdict": finding.verdict(), "known": finding.is_known(), "statement": claim.statement(), "source": claim.draft.source,
        "cells": tested.cells.total(), "proved": tested.cells.proved, "candidate": tested.cells.candidate, "range": tested.range,
        "violations": violations, "counterexamples": finding.counterexamples.iter().map(counterexample).collect::<Value>(),
        "equalities": equalities, "undecided": undecided, "remark": finding.remark(),
        "eventually": claim.draft.eventually.then(|| finding.onsets().map(onset).collect::<Value>()),
    })
}
