//! Mining a table for one matrix.
//!
//! Families are fitted to the cells, and statements to the families. The [`attack`] then proves
//! larger cells. Without it, the largest fifth of the orders is held back to test the statements.

pub(super) mod attack;
pub(super) mod boundary;
pub(super) mod bounds;
pub(super) mod coherence;
pub(super) mod cover;
pub(super) mod curve;
pub(super) mod fit;
pub(super) mod known;
pub(super) mod patterns;
pub(super) mod profile;
pub(super) mod regions;
pub(super) mod shapes;
pub(super) mod statements;

use super::conjecture::{self, Conjecture};
use super::families::law::Kinds;
use super::families::limit::Limit;
use super::rounds::{self, Proposer, Round};
use super::{Mined, check_budget};
use crate::control::Control;
use crate::error::Result;
use crate::graph::MAX_ORDER;
use crate::store::{Entry, Scan};
use attack::{Attack, Extended, ROUNDS};
use boundary::Boundary;
use profile::Profile;

/// The families and statements that some cells suggest.
pub struct Fit {
    profile: Profile,
    boundaries: Vec<Boundary>,
    limit: Option<Limit>,
    conjectures: Vec<Conjecture>,
}

impl Fit {
    /// Only the orders up to `cutoff` are fitted. `others` are maximisers that a law should hold
    /// too.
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

struct Miner<'a, T> {
    table: &'a T,
    /// The largest order of the table.
    top: u32,
    /// Nothing if there is no time for one.
    attack: Option<Attack<'a>>,
    /// The maximisers of neighbouring matrices, which a law should hold too.
    others: Kinds,
    /// The cells beyond the table that have been learnt.
    further: Vec<Entry>,
    mined: Mined,
    control: &'a Control,
}

impl<T: Scan> Proposer for Miner<'_, T> {
    type Fit = Fit;

    fn fit(&mut self) -> Result<Fit> {
        if self.further.is_empty() {
            return Fit::of(self.table, self.mined.fitted_up_to, &self.others, self.control);
        }
        self.mined.fitted_up_to = self.top;
        let cells = Extended { table: self.table, further: &self.further };
        Fit::of(&cells, MAX_ORDER - 1, &self.others, self.control)
    }

    fn attack(&mut self, round: usize, fit: &mut Fit) -> Result<Round> {
        let has_target = round > 0 || !fit.conjectures.is_empty();
        let Some(attack) = self.attack.as_mut().filter(|_| has_target) else {
            return Ok(Round::Last);
        };
        let cancel = &self.control.cancel;
        let fresh = attack.round(round, fit)?;
        fresh.iter().for_each(|entry| self.mined.attacked.add(entry.cell(), entry.status));
        let fallen = conjecture::test_beyond(&mut fit.conjectures, &fresh, true, cancel)?;
        let is_over =
            fresh.is_empty() || (round > 0 && fallen.is_empty()) || round + 1 == ROUNDS.len();
        self.mined.fallen.extend(fallen);
        if is_over {
            let fallen =
                conjecture::test_beyond(&mut fit.conjectures, &self.further, false, cancel)?;
            self.mined.fallen.extend(fallen);
            return Ok(Round::Last);
        }
        self.further.extend(fresh);
        self.further.sort_by_key(Entry::cell);
        self.further.dedup_by_key(|entry| entry.cell());
        Ok(Round::Learnt)
    }
}

pub fn mine(table: &impl Scan, attack_seconds: f64, control: &Control) -> Result<Mined> {
    let mut mined = propose(table, attack_seconds, control)?;
    mined.test(table, control, |_| Ok(()))?;
    Ok(mined)
}

/// The families, and conjectures that await [`Mined::test`].
pub fn propose(table: &impl Scan, attack_seconds: f64, control: &Control) -> Result<Mined> {
    check_budget(attack_seconds)?;
    let orders = table.orders()?;
    let top = orders.last().copied().unwrap_or(0);
    let four_fifths = (orders.len() * 4).div_ceil(5).saturating_sub(1);
    let fitted_up_to = orders.get(four_fifths).copied().unwrap_or(0);
    let mut attack =
        (attack_seconds > 0.0).then(|| Attack::new(table.matrix(), attack_seconds, top, control));
    let others = match &mut attack {
        Some(attack) if !table.matrix().is_adjacency() => attack.neighbouring_kinds()?,
        _ => Kinds::default(),
    };
    let mined = Mined { alphas: table.matrix().into(), fitted_up_to, ..Mined::default() };
    let mut miner = Miner { table, top, attack, others, further: Vec::new(), mined, control };
    let Fit { mut profile, mut boundaries, mut conjectures, .. } = rounds::run(&mut miner)?;

    known::compare(&mut conjectures, &profile, &boundaries);
    // The counts and the crossovers that are shown are those of the table alone.
    if !miner.further.is_empty() {
        let patterns = profile.families.into_iter().map(|family| family.formula).collect();
        profile = Profile::of(table, patterns, top)?;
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
        ..miner.mined
    })
}
