//! The passes over the table that a report needs.

use std::sync::Arc;

use super::crossovers;
use super::map::{Height, Legend, Map};
use crate::claims::{Checker, Claim, Finding};
use crate::control::Control;
use crate::error::Result;
use crate::graph::{Cell, pairs};

use crate::graph::family::Crossover;
use crate::mine::{self, Mined};
use crate::store::cells::census::Census;
use crate::store::{Survey, Table};

pub struct Study {
    pub findings: Vec<Finding>,
    pub(super) mined: Mined,
    pub(super) census: Census,
    pub(super) legend: Legend,
    pub(super) maps: Vec<Map>,
    pub(super) crossovers: Vec<Crossover>,
    /// The excesses that are settled for every order, and which of their cells were looked at.
    pub(super) settled: Vec<u64>,
    pub(super) survey_note: Option<String>,
}

impl Study {
    /// `twin` is a second connection to the table, which counts the cells while the first is mined.
    pub fn of(
        table: &Table,
        twin: Table,
        claims: &[Arc<Claim>],
        attack_seconds: f64,
        control: &Control,
    ) -> Result<Self> {
        let survey = Survey::new(table, control)?;
        let mut census = Ok(Census::default());
        let counted = &mut census;
        let mut mined = rayon::in_place_scope(|scope| {
            scope.spawn(move |_| *counted = twin.census());
            mine::propose(&survey, attack_seconds, control)
        })?;
        let census = census?;
        let legend = Legend::of(&mined);
        let mut maps = maps(&census, &survey, &mined, &legend);

        let mut checker = Checker::new(claims.iter().cloned());
        mined.test(&survey, control, |page| {
            let mark = || {
                for entry in page {
                    let kind = legend.kind(entry);
                    maps.iter_mut().for_each(|map| map.mark(entry.cell(), kind));
                }
            };
            rayon::join(|| checker.feed(page, &control.cancel), mark).0
        })?;
        Ok(Self {
            findings: checker.findings(&survey),
            crossovers: crossovers::find(&survey, &mined),
            settled: survey.settled.iter().map(|settled| settled.crossover.e).collect(),
            survey_note: survey.note(),
            mined,
            census,
            legend,
            maps,
        })
    }
}

/// The orders and excesses of the close view.
const CLOSE: (u32, u64) = (120, 75);

/// The orders that are at least half there, and a close view of the small excesses.
fn maps(census: &Census, survey: &Survey<'_>, mined: &Mined, legend: &Legend) -> Vec<Map> {
    let Some(range) = mined.cells.range else { return Vec::new() };
    let filled = census
        .by_order
        .iter()
        .rfind(|&(&n, tally)| 2 * tally.total() >= Cell::count(n))
        .map(|(&n, _)| n);
    let whole = filled.unwrap_or(if survey.settled.is_empty() {
        range.max_n
    } else {
        CLOSE.0.min(range.max_n)
    });
    if !mined.matrix().is_adjacency() {
        return vec![Map::new(whole, 0, Height::Density)];
    }
    let (near, highest) = (CLOSE.0.min(range.max_n), range.max_e + u64::from(whole));
    let mut close = Map::new(near, CLOSE.1.min(range.max_e), Height::Excess);
    // The survey has only some orders of a settled excess.
    for settled in survey.settled.iter().take_while(|settled| settled.crossover.e <= CLOSE.1) {
        for cell in (1..=near).filter_map(|n| Cell::with_excess(n, settled.crossover.e)) {
            close.mark(cell, legend.kind(&settled.entry(cell)));
        }
    }
    vec![Map::new(whole, pairs(whole).min(highest), Height::Size), close]
}
