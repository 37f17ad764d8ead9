//! Conjectures from the table, tried on cells far beyond it.
//!
//! Families are fitted to the cells, and statements to the families. The [`attack`] then proves larger
//! cells, and everything is fitted again with them, until the statements survive cells that no fit has
//! seen. Without the attack, the largest fifth of the orders is held back for that purpose.

pub mod answers;
mod attack;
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
mod law;
mod limit;
mod names;
mod order;
mod patterns;
mod profile;
mod regions;
mod shapes;
mod statements;
mod summary;
#[cfg(test)]
mod tests;

use serde::Serialize;

use crate::control::Control;
use crate::error::{Result, bail};
use crate::graph::{Alphas, Cell, MAX_ORDER, Matrix};
use crate::store::tally::{Cells, Coverage};
use crate::store::{Entry, Scan};
pub use attack::SECONDS as ATTACK_SECONDS;
use attack::{Attack, Extended, ROUNDS};
pub use boundary::Boundary;
pub use conjecture::Conjecture;
use conjecture::Fallen;
pub use family::{Family, Pattern};
use law::Kinds;
use limit::Limit;
pub use names::{familiar_in_words, familiar_name};
use profile::Profile;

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

/// The families and statements that some cells suggest.
struct Fit {
    profile: Profile,
    boundaries: Vec<Boundary>,
    limit: Option<Limit>,
    conjectures: Vec<Conjecture>,
}

impl Fit {
    /// Only the orders up to `cutoff` are fitted. `others` are maximisers that a law should hold too.
    fn of(cells: &impl Scan, cutoff: u32, others: &Kinds, control: &Control) -> Result<Self> {
        control.observer.begin("cells fitted", None);
        let profile = Profile::of(cells, patterns::find(cells, cutoff, others, control)?, cutoff)?;
        let boundaries = boundary::find(&profile, cutoff);
        let limit = Limit::among(&profile.families)
            .filter(|_| profile.is_by_size && !profile.matrix.is_adjacency());
        let conjectures = statements::best(&profile, &boundaries, limit.as_ref())?;
        Ok(Self { profile, boundaries, limit, conjectures })
    }
}

pub fn check_budget(seconds: f64) -> Result<()> {
    if !(0.0..=1e6).contains(&seconds) {
        bail!(Invalid, "option `attack = {seconds}` is no number of seconds from 0 to a million");
    }
    Ok(())
}

pub fn mine(table: &impl Scan, attack_seconds: f64, control: &Control) -> Result<Mined> {
    let mut mined = propose(table, attack_seconds, control)?;
    mined.test(table, control, |_| Ok(()))?;
    Ok(mined)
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

/// The families, and conjectures that await [`Mined::test`].
pub fn propose(table: &impl Scan, attack_seconds: f64, control: &Control) -> Result<Mined> {
    check_budget(attack_seconds)?;
    let orders = table.orders()?;
    let top = orders.last().copied().unwrap_or(0);
    let mut attack = Attack::new(table.matrix(), attack_seconds, top, control);
    let mut mined = Mined { alphas: table.matrix().into(), ..Mined::default() };
    mined.fitted_up_to =
        orders.get((orders.len() * 4).div_ceil(5).saturating_sub(1)).copied().unwrap_or(0);

    let has_neighbours = attack_seconds > 0.0 && !table.matrix().is_adjacency();
    let others = if has_neighbours { attack.neighbouring_kinds()? } else { Kinds::default() };
    let mut fit = Fit::of(table, mined.fitted_up_to, &others, control)?;
    let mut further: Vec<Entry> = Vec::new();
    let rounds = if attack_seconds > 0.0 && !fit.conjectures.is_empty() { ROUNDS.len() } else { 0 };
    for round in 0..rounds {
        let fresh = attack.round(round, &fit)?;
        fresh.iter().for_each(|entry| mined.attacked.add(entry.cell(), entry.status));
        let fallen = conjecture::test_beyond(&mut fit.conjectures, &fresh, true, &control.cancel)?;
        let is_over = fresh.is_empty() || (round > 0 && fallen.is_empty()) || round + 1 == rounds;
        mined.fallen.extend(fallen);
        if is_over {
            mined.fallen.extend(conjecture::test_beyond(
                &mut fit.conjectures,
                &further,
                false,
                &control.cancel,
            )?);
            break;
        }

        further.extend(fresh);
        further.sort_by_key(Entry::cell);
        further.dedup_by_key(|entry| entry.cell());
        fit = Fit::of(&Extended { table, further: &further }, MAX_ORDER - 1, &others, control)?;
        mined.fitted_up_to = top;
    }

    let Fit { mut profile, mut boundaries, mut conjectures, .. } = fit;
    known::compare(&mut conjectures, &profile, &boundaries);
    // The counts and the crossovers that are shown are those of the table alone.
    if !further.is_empty() {
        profile = Profile::of(
            table,
            profile.families.into_iter().map(|family| family.formula).collect(),
            top,
        )?;
        boundaries = boundary::find(&profile, top);
    }
    Ok(Mined {
        cells: profile.cells,
        families: profile.families,
        uncovered: profile.uncovered.count,
        exceptions: profile.uncovered,
        ties: profile.ties.into_iter().map(|tie| tie.0).collect(),
        tie_count: profile.tie_count,
        boundaries,
        conjectures,
        ..mined
    })
}
