//! The jobs on a database of `refute`: its status, one claim, export, merging and verifying.

mod keeper;
mod verify;

use std::fmt;
use std::io::Write;
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::output::Output;
use super::sink::Format;
use crate::error::{Result, bail};
use crate::formula;
use crate::refute::{HuntVerdict, Standing, script};
use crate::store::Database;
use crate::store::Run;
use crate::store::hunts::Hunts;
use crate::text::{self, counted, grouped, inert_field};
pub(super) use keeper::Keeper;
pub use verify::verify;

/// It prints as `status` does, and serialises to its JSON.
#[derive(Serialize)]
pub struct Overview {
    #[serde(skip)]
    pub db: PathBuf,
    pub refuted: usize,
    pub not_refuted: usize,
    pub claims: Vec<Standing>,
    pub runs: Vec<Run>,
}

/// A row of the export.
#[derive(Serialize)]
struct Row<'a> {
    claim: String,
    verdict: HuntVerdict,
    n: Option<u32>,
    m: Option<u64>,
    graph6: Option<&'a str>,
    margin: Option<f64>,
    found_by: Option<String>,
    is_least: bool,
    exhausted_up_to: u32,
    run_id: i64,
    index_of: &'a str,
    statement: String,
}

impl Overview {
    pub fn of(db: &Path) -> Result<Self> {
        let database = Hunts::read(db)?;
        let claims = Standing::all(&database)?;
        let refuted = claims.iter().filter(|claim| claim.best.counterexample.is_some()).count();
        Ok(Self {
            db: db.into(),
            refuted,
            not_refuted: claims.len() - refuted,
            claims,
            runs: database.runs()?,
        })
    }

    /// The claims with this name, or all.
    pub fn named(&self, name: Option<&str>) -> Result<Vec<&Standing>> {
        let found: Vec<&Standing> = self
            .claims
            .iter()
            .filter(|claim| name.is_none_or(|name| claim.best.id == name))
            .collect();
        if let Some(name) = name.filter(|_| found.is_empty()) {
            bail!(
                Invalid,
                "{}: {}",
                self.db.display(),
                formula::unknown(
                    "claim",
                    name,
                    self.claims.iter().map(|claim| claim.best.id.as_str())
                )
            );
        }
        Ok(found)
    }

    /// Writes a row for each claim, or in graph6 a line for each counterexample. Returns their
    /// number.
    pub fn export(&self, format: Format, out: &mut dyn Write) -> Result<u64> {
        let rows = self.claims.iter().map(Row::of);
        let mut count = self.claims.len();
        match format {
            Format::Csv => {
                let mut writer = csv::Writer::from_writer(out);
                rows.into_iter()
                    .try_for_each(|row| writer.serialize(row.for_spreadsheet()))
                    .map_err(std::io::Error::from)?;
                writer.flush()?;
            }
            Format::Jsonl => {
                rows.into_iter().try_for_each(|row| writeln!(out, "{}", serde_json::json!(row)))?
            }
            Format::Graph6 => {
                rows.filter_map(|row| row.graph6).try_for_each(|text| writeln!(out, "{text}"))?;
                count = self.refuted;
            }
        }
        Ok(count as u64)
    }

    /// Writes the script that confirms the counterexamples of some claims.
    pub fn write_script(&self, claims: &[&Standing], path: &Path) -> Result<()> {
        match script::for_referee(
            claims.iter().map(|standing| (&standing.claim, standing.matrix, &standing.best)),
        )? {
            Some(text) => Output::new(path, &self.db)?.write_text(&text),
            None => bail!(Invalid, "there is no counterexample for a script to confirm"),
        }
    }
}

impl<'a> Row<'a> {
    fn of(Standing { best, run_id, .. }: &'a Standing) -> Self {
        let graph = best.counterexample.as_ref();
        Self {
            claim: best.id.clone(),
            verdict: best.verdict,
            n: graph.map(|graph| graph.n),
            m: graph.map(|graph| graph.m),
            graph6: graph.map(|graph| graph.graph6.as_str()),
            margin: graph.map(|graph| graph.margin),
            found_by: graph.map(|graph| graph.found_by.clone()),
            is_least: best.is_least,
            exhausted_up_to: best.exhausted_up_to,
            run_id: *run_id,
            index_of: &best.index_of,
            statement: best.statement.clone(),
        }
    }

    /// With texts that a spreadsheet takes for text.
    fn for_spreadsheet(self) -> Self {
        Self {
            claim: inert_field(&self.claim),
            statement: inert_field(&self.statement),
            found_by: self.found_by.as_deref().map(inert_field),
            ..self
        }
    }
}

impl fmt::Display for Overview {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let claims = counted(self.claims.len() as u64, "claim");
        writeln!(
            f,
            "{}: {claims}, {} refuted and {} not refuted\n",
            self.db.display(),
            self.refuted,
            self.not_refuted
        )?;
        let claim = |Standing { best, hunts, .. }: &Standing| {
            let order = best
                .counterexample
                .as_ref()
                .map(|graph| format!("{}{}", graph.n, if best.is_least { " (least)" } else { "" }));
            let evaluations =
                hunts.iter().fold(0u64, |sum, hunt| sum.saturating_add(hunt.result.evaluations));
            vec![
                best.verdict.in_words().into(),
                order.unwrap_or_default(),
                best.exhausted_up_to.to_string(),
                hunts.len().to_string(),
                grouped(evaluations),
                best.id.clone(),
            ]
        };
        let header = ["verdict", "order", "exhausted to", "hunts", "evaluations", "claim"];
        writeln!(f, "{}", text::table("<<>>><", &header, self.claims.iter().map(claim)))?;
        f.write_str(&Run::table(&self.runs))
    }
}
