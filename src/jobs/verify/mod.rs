//! Re-proving what a database holds. The checks themselves are in `crate::verify`.

mod among_all;
mod audit;
mod evidence;
mod findings;
mod inventory;
pub mod join;
mod phases;
mod sample;
mod scope;

use std::path::PathBuf;

use super::extremal::verify::ExtremalVerification;
use super::output::{Output, Printable};
use crate::control::Control;
use crate::error::{Result, bail};
use crate::graph::Shard;
use crate::store::Database;
use crate::store::cells::coverage::Gap;
use crate::store::phases::PhaseTable;
use crate::store::{self, Table};
use crate::verify::Kind;
use audit::Audit;
pub use findings::{FailedItem, Verification};
use scope::Scope;

/// What a findings file says until its job has ended.
const UNFINISHED: &str = "{\"verified\":false,\"unfinished\":true}\n";

/// Checks stored results again, in integers and with no code of the solvers. By default it checks
/// everything, and that nothing is missing which a finished run set out to store.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Verify {
    /// The database, which is not changed.
    pub db: PathBuf,
    /// The cells from this order on.
    pub min_n: Option<u32>,
    /// The cells up to this order, from 1 or `min_n`. Each must be there, and be proved.
    pub max_n: Option<u32>,
    /// The settled excesses from this one on.
    pub min_excess: Option<u64>,
    /// The settled excesses up to this one, from 0 or `min_excess`. Each must be there.
    pub max_excess: Option<u64>,
    /// Whether to prove the maximisers among all graphs too, which come from comparing cells.
    pub disconnected: bool,
    /// One order, and perhaps one size.
    pub(crate) only: Option<(u64, Option<u64>)>,
    /// The size and the seed of a random choice.
    pub(crate) sample: Option<(u32, u64)>,
    pub(crate) shard: Option<Shard>,
    /// A file for the findings.
    pub(crate) out: Option<PathBuf>,
}

impl Verify {
    /// The job that checks all of `db`.
    pub fn new(db: impl Into<PathBuf>) -> Self {
        Self { db: db.into(), ..Self::default() }
    }

    /// Does the job. A result that fails its check is a finding, and no error.
    ///
    /// # Errors
    /// If the database cannot be read or has nothing in the selection, or the job is cancelled.
    pub fn run(&self, control: &Control) -> Result<Verification> {
        if self.disconnected {
            among_all::check_options(self)?;
        }
        let output = self.out.as_ref().map(|path| Output::new(path, &self.db)).transpose()?;
        // Earlier findings must not outlive a job that is killed or fails.
        if let Some(output) = &output
            && self.out.as_ref().is_some_and(|path| path.exists())
            && !output.is_stream()
        {
            output.write_text(UNFINISHED)?;
        }

        let mut found = control.run(|| match store::Kind::to_open(&self.db) {
            store::Kind::Phases => phases::check(self, &PhaseTable::read(&self.db)?, control),
            store::Kind::Maximisers | store::Kind::Hunts | store::Kind::Extrema => {
                self.check(&Table::open(&self.db)?, control)
            }
        })?;
        if self.disconnected && found.verified {
            control.run(|| among_all::check(self, &mut found, control))?;
        }
        if let Some(output) = output {
            output.write_text(&format!("{}\n", found.for_file()))?;
        }
        Ok(found)
    }

    /// Does the job for a database of [`Extremal`](crate::Extremal), which is verified whole.
    ///
    /// ```
    /// use perron::{Control, Extremal, Verify};
    ///
    /// let folder = tempfile::tempdir()?;
    /// let db = folder.path().join("extremal.db");
    /// let mut job = Extremal::built_in(["planar"]);
    /// (job.max_n, job.db) = (Some(7), Some(db.clone()));
    /// job.run(&Control::default())?;
    /// let found = Verify::new(db).extrema(&Control::default())?;
    /// assert!(found.verified && found.problems[0].by_checker.len() == 7);
    /// # Ok::<(), perron::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the database cannot be read or has no row, a range is set, or the job is cancelled.
    pub fn extrema(&self, control: &Control) -> Result<ExtremalVerification> {
        self.expect_whole()?;
        super::extremal::verify::verify(&self.db, control)
    }

    /// Like [`Self::run`], for a database of any kind. Also tells whether all passed.
    pub(crate) fn run_on_any(&self, control: &Control) -> Result<(bool, Printable)> {
        match store::Kind::to_open(&self.db) {
            store::Kind::Maximisers | store::Kind::Phases => {
                let found = self.run(control)?;
                Ok((found.verified, Printable::of(&found)?))
            }
            store::Kind::Extrema => {
                let checked = self.extrema(control)?;
                Ok((checked.verified, Printable::of(&checked)?))
            }
            store::Kind::Hunts => {
                self.expect_whole()?;
                let checked = super::hunts::verify(&self.db, control)?;
                Ok((checked.verified, Printable::of(&checked)?))
            }
        }
    }

    fn expect_whole(&self) -> Result<()> {
        let has_range =
            self.min_n.or(self.max_n).is_some() || self.min_excess.or(self.max_excess).is_some();
        let has_choice = self.only.is_some() || self.sample.is_some() || self.shard.is_some();
        if has_range || has_choice || self.out.is_some() || self.disconnected {
            crate::error::bail!(
                Invalid,
                "{} is {}, which is verified whole; these flags are for a table",
                self.db.display(),
                store::Kind::to_open(&self.db).in_words()
            );
        }
        Ok(())
    }

    fn check(&self, table: &Table, control: &Control) -> Result<Verification> {
        let mut found = Verification::new(self, table.matrix().into());
        let version = table.file().version()?;
        check_schema(table, &mut found)?;
        if found.failed > 0 {
            return Ok(found.concluded());
        }

        let scope = Scope::new(self, table)?;
        let (digest, rows) = scope.digest(table, control)?;
        let promises = scope.promises(self, table)?;
        let gaps = table.gaps(&promises)?;
        let damage = if scope.is_whole_file() { table.file().damage()? } else { Vec::new() };
        control.observer.begin("results", Some(rows));
        Audit::new(table, &scope, rows, control, &mut found).run()?;

        report_gaps(gaps, &mut found);
        for message in damage {
            found.fail("the file", &Kind::File.because(message));
        }
        if table.file().version()? != version {
            check_schema(table, &mut found)?;
            if scope.digest(table, control)?.0 != digest {
                found.fail(
                    "the file",
                    &Kind::File.because("its rows changed during the check; run it again"),
                );
            }
        }
        if found.checked() + found.failed == 0 && self.shard.is_none() {
            bail!(Invalid, "{} holds nothing to verify in this selection", table.path().display());
        }

        found.data = digest;
        found.coverage = promises.iter().map(ToString::to_string).collect();
        Ok(found.concluded())
    }
}

/// The documented queries give true answers only if the tables and views are those of the format.
fn check_schema(table: &Table, found: &mut Verification) -> Result<()> {
    for name in table.altered_objects()? {
        found.fail(name, &Kind::File.because("it is not as the format defines it"));
    }
    Ok(())
}

fn report_gaps(gaps: Vec<Gap>, found: &mut Verification) {
    let failure =
        Kind::Coverage.because("it is missing, or is only a candidate where a proof is due");
    for gap in gaps {
        found.fail(gap, &failure);
    }
}

/// The job for a database of any kind, and whether all passed.
pub fn verify_any(job: &Verify, control: &Control) -> Result<(bool, Printable)> {
    job.run_on_any(control)
}
