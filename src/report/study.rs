//! The passes over the table that a report needs.

use std::sync::Arc;

use super::map::{Legend, Map};
use super::{crossovers, figures};
use crate::claims::{Checker, Claim, Finding};
use crate::control::Control;
use crate::error::Result;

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
        let mut maps = figures::maps(&census, &survey, &mined, &legend);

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
