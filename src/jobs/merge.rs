//! Joining databases, all or nothing.

use std::path::{Path, PathBuf};

use serde_json::json;

use super::extremal::gaps;
use super::hunts::Overview;
use super::output::Printable;
use super::{locate, phases};
use crate::control::Control;
use crate::error::{Result, bail};
use crate::extremal::table::{self, ExtremalTable, StoredProblem};
use crate::graph::{Alphas, Matrix, Shard};
use crate::solve::Status;
use crate::store::cells::coverage::{Gap, Promise};
use crate::store::hunts::{self, Hunts};
use crate::store::phases::PhaseTable;
use crate::store::{Database, Kind, Table};
use crate::text::{counted, spans};

pub struct Merge {
    /// By default the usual file for what the sources hold.
    pub db: Option<PathBuf>,
    /// What the sources must be for.
    pub alphas: Option<Alphas>,
    /// At least one.
    pub sources: Vec<PathBuf>,
}

impl Merge {
    pub fn run(&self, control: &Control) -> Result<Printable> {
        match Kind::to_open(&self.sources[0]) {
            Kind::Maximisers if self.alphas.and_then(Alphas::range).is_none() => {
                self.of_cells(control)
            }
            Kind::Maximisers | Kind::Phases => self.of_phases(control),
            Kind::Hunts => self.of_hunts(control),
            Kind::Extrema => self.of_extrema(control),
        }
    }

    fn headline(&self, db: &Path, added: &str) -> String {
        format!(
            "{}: added {added} from {}\n",
            db.display(),
            counted(self.sources.len() as u64, "file")
        )
    }

    fn of_cells(&self, control: &Control) -> Result<Printable> {
        let matrix = common_matrix(&self.sources, self.alphas.and_then(Alphas::one))?;
        let db = locate::named(self.db.as_deref(), Some(matrix.into()));
        let (target, (cells, excesses)) = Table::merge(&db, &self.sources, matrix, control)?;

        // A gap is what a run was asked for, whatever its shard, and is not there.
        let whole = |promise: Promise| {
            Promise::new(promise.extent, Shard::WHOLE, matrix, Status::Candidate)
        };
        let promises = target.promises(target.runs()?.iter())?;
        let gaps = target.gaps(&promises.into_iter().map(whole).collect::<Vec<Promise>>())?;
        let missing = |of_cells: bool| {
            gaps.iter().filter(|gap| gap.order.is_some() == of_cells).map(Gap::count).sum()
        };
        let both = |cells: u64, excesses: u64| {
            format!("{} and {}", counted(cells, "cell"), counted(excesses, "excess"))
        };
        let about_gaps = if gaps.is_empty() {
            "No gaps.\n".into()
        } else {
            format!(
                "Gaps: {} are missing: {}\n",
                both(missing(true), missing(false)),
                Gap::list(&gaps)
            )
        };
        Ok(Printable {
            text: self.headline(&db, &both(cells, excesses)) + &about_gaps,
            json: json!({
                "db": db.to_string_lossy(), "index_of": matrix,
                "cells": cells, "excesses": excesses, "gaps": gaps,
            }),
        })
    }

    fn of_phases(&self, control: &Control) -> Result<Printable> {
        let range = PhaseTable::read(&self.sources[0])?.range;
        self.sources.iter().try_for_each(|file| PhaseTable::read(file)?.expect(range))?;
        let alphas = Alphas::Range(range);
        if let Some(asked) = self.alphas.filter(|asked| *asked != alphas) {
            bail!(
                Invalid,
                "{} holds results for {}, not for {}",
                self.sources[0].display(),
                alphas.in_words(),
                asked.in_words()
            );
        }
        let db = locate::named(self.db.as_deref(), Some(alphas));
        let (target, cells) = PhaseTable::merge(&db, &self.sources, range, control)?;

        let gaps = phases::gaps(&target, &phases::promised_orders(target.runs()?.iter(), false))?;
        let orders: Vec<u64> = gaps.iter().map(|gap| gap.0.into()).collect();
        let about_gaps = match gaps.iter().map(|gap| gap.1).sum() {
            0 => "No gaps.\n".into(),
            missing => format!(
                "Gaps: {} with n = {} are missing\n",
                counted(missing, "cell"),
                spans(&orders)
            ),
        };
        let gaps: Vec<_> = gaps.iter().map(|(n, cells)| json!({"n": n, "cells": cells})).collect();
        Ok(Printable {
            text: self.headline(&db, &counted(cells, "cell")) + &about_gaps,
            json: json!({
                "db": db.to_string_lossy(), "index_of": alphas,
                "cells": cells, "excesses": 0, "gaps": gaps,
            }),
        })
    }

    fn of_extrema(&self, control: &Control) -> Result<Printable> {
        self.sources.iter().try_for_each(|source| ExtremalTable::read(source).map(drop))?;
        let db = self.db.clone().unwrap_or_else(|| locate::file(table::DEFAULT_STEM));
        let (target, added) = ExtremalTable::merge(&db, &self.sources, (), control)?;

        let problems = target.problems()?;
        let gaps = gaps::gaps(&problems, target.runs()?.iter(), gaps::Share::WholeJob);
        let blank_rows = problems.iter().map(StoredProblem::blank_rows);
        let blank_rows: Vec<_> = blank_rows.filter(|blank| blank.count() > 0).collect();
        let mut text = self.headline(&db, &counted(added, "row"));
        let open_proofs = problems
            .iter()
            .map(|stored| target.open_proofs(stored))
            .collect::<Result<Vec<_>>>()?
            .concat();
        text += if gaps.is_empty() && open_proofs.is_empty() { "No gaps.\n" } else { "Gaps:\n" };
        gaps.iter().for_each(|gap| text += &format!("  {gap}\n"));
        open_proofs.iter().for_each(|proof| text += &format!("  {proof}\n"));
        blank_rows.iter().for_each(|blank| text += &format!("{blank}\n"));
        Ok(Printable {
            text,
            json: json!({
                "db": db.to_string_lossy(), "rows": added, "gaps": gaps, "blank_rows": blank_rows,
                "open_proofs": open_proofs,
            }),
        })
    }

    fn of_hunts(&self, control: &Control) -> Result<Printable> {
        self.sources.iter().try_for_each(|source| Overview::of(source).map(drop))?;
        let db = self.db.clone().unwrap_or_else(|| locate::file(hunts::DEFAULT_STEM));
        let (_, added) = Hunts::merge(&db, &self.sources, (), control)?;
        Ok(Printable {
            text: self.headline(&db, &counted(added, "hunt")),
            json: json!({"db": db.to_string_lossy(), "hunts": added}),
        })
    }
}

/// The matrix that all the files have, and that was asked for.
fn common_matrix(files: &[PathBuf], asked: Option<Matrix>) -> Result<Matrix> {
    let mut first: Option<(&Path, Matrix)> = None;
    for file in files {
        let matrix = Table::open(file)?.matrix();
        let (other, expected) = *first.get_or_insert((file, matrix));
        if matrix != expected {
            bail!(
                Invalid,
                "{} holds results for {}, and {} for {}; two matrices cannot be merged",
                other.display(),
                expected.in_words(),
                file.display(),
                matrix.in_words()
            );
        }
    }
    first.map_or(Ok(asked.unwrap_or_default()), |(file, _)| Table::matrix_for(file, asked))
}
