//! Conjectures from the table, tried on cells far beyond it.
//!
//! Each kind of table has a folder, and is a proposer for the loop in [`rounds`].

mod cells;
mod conjecture;
pub mod extrema;
mod families;
pub mod phases;
mod rounds;
mod summary;
#[cfg(test)]
mod tests;

use serde::Serialize;

use crate::control::Control;
use crate::error::{Result, bail};
use crate::graph::{Alphas, Cell, Matrix};
use crate::store::cells::tally::{Cells, Coverage};
use crate::store::{Entry, Scan};
pub use cells::attack::SECONDS as ATTACK_SECONDS;
pub use cells::boundary::Boundary;
pub use cells::{mine, propose};
pub use conjecture::Conjecture;
use conjecture::Fallen;
pub use families::family::{Family, Pattern};
pub use families::names::{familiar_in_words, familiar_name};

/// What [`Mine`](crate::Mine) found. It prints as the command does, and serialises to its JSON.
#[derive(Debug, Default, Serialize)]
pub struct Mined {
    #[serde(rename = "index_of")]
    pub(crate) alphas: Alphas,
    pub(crate) disconnected: bool,
    pub(crate) cells: Coverage,
    /// The largest order of the table that was used for fitting.
    pub(crate) fitted_up_to: u32,
    /// The cells beyond the table that were proved.
    pub(crate) attacked: Coverage,
    pub(crate) families: Vec<Family>,
    /// The number of cells with a maximiser outside all the families.
    pub(crate) uncovered: u64,
    pub(crate) exceptions: Cells,
    /// The first proved cells with more than one maximiser.
    pub(crate) ties: Vec<Cell>,
    pub(crate) tie_count: u64,
    pub(crate) boundaries: Vec<Boundary>,
    pub(crate) conjectures: Vec<Conjecture>,
    /// The statements that were fitted, and then found false.
    pub(crate) fallen: Vec<Fallen>,
}

pub fn check_budget(seconds: f64) -> Result<()> {
    if !(0.0..=1e6).contains(&seconds) {
        bail!(Invalid, "option `attack = {seconds}` is no number of seconds from 0 to a million");
    }
    Ok(())
}

impl Mined {
    /// The conjectures, the best first, and after them the facts about single cells.
    pub fn conjectures(&self) -> &[Conjecture] {
        &self.conjectures
    }

    /// That of a table for one matrix.
    pub(crate) fn matrix(&self) -> Matrix {
        self.alphas.one().unwrap_or_default()
    }

    /// Tests each conjecture on the table, in one pass. Each page goes to `alongside` too.
    pub(crate) fn test(
        &mut self,
        table: &impl Scan,
        control: &Control,
        alongside: impl FnMut(&[Entry]) -> Result<()> + Send,
    ) -> Result<()> {
        control.observer.begin("cells tested", Some(self.cells.cells.total()));
        let fallen = conjecture::test_on_table(
            &mut self.conjectures,
            table,
            self.fitted_up_to,
            &control.cancel,
            alongside,
        )?;
        self.fallen.extend(fallen);
        Ok(())
    }
}
