//! Conjectures from the table. The search is told no family; D, V and S only name what it has found.
//!
//! Everything is fitted on the smaller orders and tested on the largest fifth, which is held back.
//! Each step is one pass over the cells or a bounded sample, so memory does not grow with them.

mod boundary;
mod bounds;
mod coherence;
mod conjecture;
mod cover;
mod curve;
mod family;
mod fit;
mod formula;
mod hull;
mod known;
mod order;
mod profile;
mod regions;
mod shapes;
mod statements;
mod summary;
#[cfg(test)]
mod tests;

use serde::Serialize;

use crate::control::Control;
use crate::error::Result;
use crate::graph::{Cell, Matrix};
use crate::solve::Status;
use crate::store::tally::{Cells, Coverage};
use crate::store::{Entry, Scan};
pub use boundary::Boundary;
pub use conjecture::Conjecture;
pub use family::{Family, Pattern};
use profile::Profile;

/// Formulas are fitted on the first orders that have so many cells together.
const SAMPLE: usize = 80_000;

/// What [`Mine`](crate::Mine) found. It prints as the command does, and serialises to its JSON.
#[derive(Debug, Serialize)]
pub struct Mined {
    #[serde(rename = "index_of")]
    pub(crate) matrix: Matrix,
    pub(crate) cells: Coverage,
    /// The largest order that was used for fitting.
    pub(crate) fitted_up_to: u32,
    pub(crate) families: Vec<Family>,
    /// The number of cells with a maximiser outside all the families.
    pub(crate) uncovered: u64,
    pub(crate) exceptions: Cells,
    /// The first proved cells with more than one maximiser.
    pub(crate) ties: Vec<Cell>,
    pub(crate) tie_count: u64,
    pub(crate) boundaries: Vec<Boundary>,
    pub(crate) conjectures: Vec<Conjecture>,
}

pub fn mine(table: &impl Scan, control: &Control) -> Result<Mined> {
    let mut mined = propose(table, control)?;
    mined.test(table, control, |_| Ok(()))?;
    Ok(mined)
}

impl Mined {
    /// The conjectures, in the order of the text.
    pub fn conjectures(&self) -> &[Conjecture] {
        &self.conjectures
    }

    /// Finds the support and the exceptions of each conjecture, in one pass over the table. Each
    /// page goes to `alongside` too.
    pub(crate) fn test(
        &mut self,
        table: &impl Scan,
        control: &Control,
        alongside: impl FnMut(&[Entry]) -> Result<()> + Send,
    ) -> Result<()> {
        control.observer.begin("cells tested", Some(self.cells.cells.total()));
        conjecture::test(
            &mut self.conjectures,
            table,
            self.fitted_up_to,
            &control.cancel,
            alongside,
        )
    }
}

/// The families, and conjectures that await [`Mined::test`].
pub fn propose(table: &impl Scan, control: &Control) -> Result<Mined> {
    let orders = table.orders()?;
    let cutoff = orders.get((orders.len() * 4).div_ceil(5).saturating_sub(1)).copied().unwrap_or(0);
    control.observer.begin("cells fitted", None);
    let patterns = patterns(table, &orders, cutoff, control)?;

    control.observer.begin("cells sorted into families", None);
    let profile = Profile::of(table, patterns, cutoff)?;
    let boundaries = boundary::find(&profile, cutoff);
    let mut conjectures = statements::all(&profile, &boundaries)?;
    conjectures.extend(regions::all(&profile)?);

    known::compare(&mut conjectures, &profile, &boundaries);
    Ok(Mined {
        matrix: profile.matrix,
        cells: profile.cells,
        fitted_up_to: cutoff,
        families: profile.families,
        uncovered: profile.uncovered.count,
        exceptions: profile.uncovered,
        ties: profile.ties.into_iter().map(|tie| tie.0).collect(),
        tie_count: profile.tie_count,
        boundaries,
        conjectures,
    })
}

/// Formulas, unless they are too many or leave much that shapes explain.
fn patterns(
    table: &impl Scan,
    orders: &[u32],
    cutoff: u32,
    control: &Control,
) -> Result<Vec<Pattern>> {
    let mut sample: Vec<Entry> = Vec::new();
    for &n in orders.iter().take_while(|&&n| n <= cutoff) {
        table.scan(n..=n, |page| {
            sample.extend(page.iter().take(2 * SAMPLE - sample.len()).cloned());
            Ok(())
        })?;
        if sample.len() >= SAMPLE {
            break;
        }
    }
    let formulas: Vec<Pattern> =
        cover::find(&sample, &control.cancel)?.into_iter().map(Pattern::Formula).collect();

    sample.retain(|entry| entry.status == Status::Proved);
    let left_by = |patterns: &[Pattern]| {
        let graphs = sample.iter().flat_map(|entry| &entry.graphs);
        graphs.filter(|graph| !patterns.iter().any(|pattern| pattern.admits(graph))).count()
    };
    let left = left_by(&formulas);
    let are_few = formulas.len() <= shapes::MAX_SHAPES;
    // With the adjacency matrix a stray graph is news; with another, it is a family yet unfound.
    let tolerated = if table.matrix().is_adjacency() { sample.len() / 100 } else { 0 };
    if are_few && left <= tolerated && (table.matrix().is_adjacency() || formulas.len() <= 2) {
        return Ok(formulas);
    }
    let shapes = shapes::find(table, cutoff)?;
    let do_better = !shapes.is_empty() && left_by(&shapes) <= if are_few { left / 2 } else { left };
    Ok(if do_better { shapes } else { formulas })
}
