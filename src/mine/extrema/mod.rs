//! Mining an extremal table: families of graphs as expressions, attacked at larger orders.

mod affine;
mod aside;
mod exact;
mod family;
mod fit;
mod hold;
mod series;
mod size;
mod statement;

use std::collections::BTreeMap;
use std::ops::Range;
use std::time::Duration;

use super::rounds::{self, Proposer, Round};
use crate::control::Control;
use crate::error::Result;
use crate::extremal::table::StoredProblem;
use crate::extremal::{Budget, Extremum, Problem, Searcher, Series};
use crate::solve::Status;
use aside::Aside;
use exact::Spectral;
pub use family::ExtremalFamily;
use fit::{Fitted, Rows, Winners};
use series::Open;
pub use statement::Families;

/// The multiples of the table's largest key at which the first attack searches, and the second.
const FACTORS: [&[u32]; 2] = [&[2, 3, 5], &[3, 4]];
/// The shares of the time for the first attack, for further rows, and for the second attack.
const SHARES: [f64; 3] = [0.6, 0.25, 0.15];
/// A table that gives no family that stands is carried on to so many rows past twice its largest
/// key. Of a long stretch only the last rows are searched.
const FURTHER_ROWS: u32 = 12;
const MAX_LEARNT: u32 = 64;
/// No search goes past this key, unless the table does.
const MAX_KEY: u32 = 330;
/// And none past this order.
const MAX_ORDER: u32 = 2000;

struct Miner<'a> {
    problem: &'a Problem,
    /// The rows of the table, and those beyond it that have been learnt.
    rows: Rows,
    top: u32,
    /// The rows that the attack has searched.
    searched: BTreeMap<u32, Extremum>,
    searcher: Searcher<'a>,
    /// For the whole attack.
    seconds: f64,
    /// The families that have failed beyond the table, each with the row that shows it.
    fallen: Vec<(Fitted, Aside)>,
}

impl Miner<'_> {
    /// The largest key that can be searched. Some words have a limit on the order.
    fn last_key(&self) -> u32 {
        let of_words = self.problem.goal().tightest_word().map_or(MAX_ORDER, |word| word.1);
        let limit = of_words.min(MAX_KEY.max(2 * self.top)).min(MAX_ORDER);
        (1..=limit).rfind(|&key| *self.problem.orders(key).end() <= limit).unwrap_or(0)
    }

    /// Why a family that has no end was not attacked, if it was not.
    fn excuse(&self, family: &Fitted) -> String {
        let is_open = |key: u32| family.speaks_of(key) && !self.rows.contains_key(&key);
        match self.problem.goal().tightest_word() {
            _ if self.seconds == 0.0 => "no attack was asked for".into(),
            _ if (self.top + 1..=self.last_key()).any(is_open) => {
                "the searches found no graph in their time".into()
            }
            Some((word, limit)) if limit < MAX_KEY => {
                format!("`{word}` is limited to {limit} vertices")
            }
            _ => format!("searches end at {}", self.last_key()),
        }
    }

    /// Ends each family at its last row before a key at which it is known to fail.
    fn held(&mut self, families: Vec<Fitted>) -> Result<Vec<Fitted>> {
        let (mut held, limits) = (Vec::new(), [self.further_keys().end, self.last_key()]);
        for family in &families {
            let near = hold::first_failure(self.problem, family, &families, &self.rows, limits)?;
            let near = near.map(|row| Aside::of(&row, None)).transpose()?;
            let rivals: Vec<Fitted> =
                families.iter().chain(self.fallen.iter().map(|own| &own.0)).cloned().collect();
            let top = self.rows.keys().last().copied().unwrap_or(0);
            let spectral = Spectral::of(self.problem).filter(|_| family.last.is_none());
            let far = spectral.and_then(|own| own.overtaker(family, &rivals, top));
            match near.into_iter().chain(far).min_by_key(|row| row.key) {
                None => held.push(family.clone()),
                Some(row) => held.extend(self.fall(family.clone(), row)),
            }
        }
        Ok(held)
    }

    /// Notes the fall, and returns what is left of the family.
    fn fall(&mut self, family: Fitted, row: Aside) -> Option<Fitted> {
        let last =
            self.rows.range(..row.key).rfind(|own| family.speaks_of(*own.0)).map(|own| *own.0);
        let rest = Fitted { last: Some(last?), ..family.clone() };
        let is_same =
            |old: &Fitted| (&old.graph, old.remainder) == (&family.graph, family.remainder);
        if !self.fallen.iter().any(|old| is_same(&old.0)) {
            self.fallen.push((family, row));
        }
        Some(rest)
    }

    /// Where to attack a family: at these multiples of the table's largest key, or as near them as
    /// can be searched. One for every remainder gets two keys in a row, since it may round.
    fn keys_against(&self, family: &Fitted, factors: &[u32]) -> Vec<u32> {
        let is_new = |key: &u32| family.speaks_of(*key) && !self.rows.contains_key(key);
        let own: Vec<u32> = (self.top + 1..=self.last_key()).filter(is_new).collect();
        let count = if family.modulus == 1 { 2 } else { 1 };
        let near = |factor: &u32| {
            let place = own.partition_point(|&key| key < factor * self.top);
            own.iter().skip(place.min(own.len().saturating_sub(count))).take(count).copied()
        };
        factors.iter().flat_map(near).collect()
    }

    /// The search starts from the families, and also has runs that know nothing of them.
    fn search(&mut self, keys: &[u32], families: &[Fitted], seconds: f64) -> Result<()> {
        for &key in keys {
            self.searcher.learn(
                families
                    .iter()
                    .filter(|family| family.speaks_of(key))
                    .filter_map(|family| family.member(key)),
            );
            let row = self.searcher.candidate(
                key,
                Budget::Time(Duration::from_secs_f64(seconds / keys.len() as f64)),
            )?;
            if row.count > 0 {
                self.searched.insert(key, row);
            }
        }
        Ok(())
    }

    /// Offers each searched row the graphs of the families, wherever those exist. The row may have
    /// been searched before they were fitted.
    fn improve_with(&mut self, families: &[Fitted]) -> Result<()> {
        for (&key, row) in &mut self.searched {
            let own = families.iter().filter(|family| key % family.modulus == family.remainder);
            let mut graphs = row.read_graphs()?;
            graphs.extend(own.filter_map(|family| family.member(key)));
            *row = Extremum::best_of(self.problem, key, &graphs)?;
        }
        Ok(())
    }

    /// Searches beyond the table, and ends the families that are beaten there.
    fn try_to_beat(
        &mut self,
        families: &mut Vec<Fitted>,
        factors: &[u32],
        share: f64,
    ) -> Result<()> {
        let open = families.iter().filter(|family| family.last.is_none());
        let mut keys: Vec<u32> =
            open.flat_map(|family| self.keys_against(family, factors)).collect();
        keys.sort_unstable();
        keys.dedup();
        self.search(&keys, families, self.seconds * share)?;
        self.improve_with(families)?;

        for family in std::mem::take(families) {
            let mut beaten_at = None;
            for (&key, row) in self.searched.iter().filter(|row| family.speaks_of(*row.0)) {
                if !family.is_among(key, &row.read_graphs()?) {
                    beaten_at = Some(Aside::of(row, None)?);
                    break;
                }
            }
            match beaten_at {
                Some(row) => families.extend(self.fall(family, row)),
                None => families.push(family),
            }
        }
        Ok(())
    }

    /// The rows that carry the table on. Those of the attack are farther, and have had less search
    /// for their size.
    fn further_keys(&self) -> Range<u32> {
        let end = (2 * self.top + FURTHER_ROWS).min(self.last_key() + 1).max(self.top + 1);
        (self.top + 1).max(end.saturating_sub(MAX_LEARNT))..end
    }

    fn learn_further_rows(&mut self) -> Result<Round> {
        for (&key, row) in self.searched.range(self.further_keys()) {
            self.rows.insert(key, Winners::of(row.read_graphs()?));
        }
        Ok(Round::Learnt)
    }
}

impl Proposer for Miner<'_> {
    type Fit = Vec<Fitted>;

    fn fit(&mut self) -> Result<Vec<Fitted>> {
        self.held(fit::families(&self.rows))
    }

    fn attack(&mut self, round: usize, families: &mut Vec<Fitted>) -> Result<Round> {
        match round {
            _ if self.seconds == 0.0 || self.top == 0 => Ok(Round::Last),
            0 => {
                self.try_to_beat(families, FACTORS[0], SHARES[0])?;
                if self.fallen.is_empty() && families.iter().any(|family| family.last.is_none()) {
                    return Ok(Round::Last);
                }
                let fallen = self.fallen.iter().map(|fallen| fallen.0.clone());
                let all: Vec<Fitted> = families.iter().cloned().chain(fallen).collect();
                self.search(&Vec::from_iter(self.further_keys()), &all, self.seconds * SHARES[1])?;
                self.learn_further_rows()
            }
            // One row whose search missed the new family would hide where that begins.
            1 => {
                self.improve_with(families)?;
                self.learn_further_rows()
            }
            _ => self.try_to_beat(families, FACTORS[1], SHARES[2]).map(|()| Round::Last),
        }
    }
}

pub fn mine(
    problems: &[StoredProblem],
    all_series: &[Series],
    attack_seconds: f64,
    control: &Control,
) -> Result<Families> {
    super::check_budget(attack_seconds)?;
    let (mut found, mut open) = (Families::default(), Vec::new());
    for stored in problems {
        control.observer.begin(
            &format!("graphs against {}", stored.name.chars().take(40).collect::<String>()),
            None,
        );
        let settled =
            stored.best_rows().filter(|row| row.count > 0 || row.status == Status::Proved);
        let rows: Rows = settled
            .map(|row| Ok((row.key, Winners::of(row.read_graphs()?))))
            .collect::<Result<_>>()?;
        let top = stored.shown().last().map_or(0, |row| row.key);
        let mut searcher = Searcher::new(&stored.problem, 0, control);
        searcher.learn(rows.get(&top).into_iter().flat_map(|row| &row.graphs).take(5).cloned());
        let seconds = attack_seconds / problems.len() as f64;
        let mut miner = Miner {
            problem: &stored.problem,
            rows,
            top,
            searched: BTreeMap::new(),
            searcher,
            seconds,
            fallen: Vec::new(),
        };
        let families = rounds::run(&mut miner)?;
        let before = found.families.len();
        found.add(stored, &miner, &families)?;
        for (fitted, family) in families.into_iter().zip(&found.families[before..]) {
            if fitted.last.is_none() && !all_series.is_empty() {
                let others = fit::spellings(&miner.rows, fitted.modulus, fitted.remainder);
                let spellings =
                    [fitted.clone()].into_iter().chain(others).map(|own| own.graph).collect();
                open.push(Open { family: family.clone(), fitted, spellings });
            }
        }
    }
    for series in all_series {
        control.cancel.check()?;
        series::families(series, &open).into_iter().for_each(|family| found.add_general(family));
    }
    Ok(found)
}
