//! Mining a table for conjectures.

use std::path::PathBuf;

use super::output::Output;
use crate::control::Control;
use crate::error::{Result, bail};
use crate::mine::{self, Mined};
use crate::store::{Survey, Table};
use crate::text::{counted, joined};

/// Finds families, regions, ties and bounds in a table.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Mine {
    /// The database.
    pub db: PathBuf,
    /// A file to write the conjectures to, as claims that [`Check`](crate::Check) reads.
    pub out: Option<PathBuf>,
}

impl Mine {
    /// The job that mines `db`.
    pub fn new(db: impl Into<PathBuf>) -> Self {
        Self { db: db.into(), out: None }
    }

    /// Does the job.
    ///
    /// # Errors
    /// If the table cannot be read, the file cannot be written, or the job is cancelled.
    pub fn run(&self, control: &Control) -> Result<Mined> {
        let output = self.out.as_ref().map(|path| Output::new(path, &self.db)).transpose()?;
        let mined =
            control.run(|| mine::mine(&Survey::new(&Table::open(&self.db)?, control)?, control))?;
        let Some((output, path)) = output.zip(self.out.as_ref()) else { return Ok(mined) };

        let name = path.display();
        if mined.conjectures.is_empty() {
            bail!(
                Invalid,
                "the table gives no conjecture, so {name} was not written; build a larger one"
            );
        }
        let claims = joined(mined.conjectures.iter().map(|conjecture| conjecture.to_toml()), "\n");
        output.write_text(&format!("# Conjectures mined from {}.\n\n{claims}", mined.cells))?;
        control
            .observer
            .note(&format!("wrote {} to {name}", counted(mined.conjectures.len() as u64, "claim")));
        Ok(mined)
    }
}
