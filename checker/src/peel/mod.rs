//! The graphs of largest index in a class, proved again by peeling.
//!
//! There is no certificate. The stored graphs give a threshold for each row, the lemmas of
//! `docs/method.md` give thresholds for smaller graphs, and the levels are built afresh. No graph
//! of the last level may equal or beat the stored ones.

mod bans;
mod class;
pub(crate) mod index;
mod level;
mod set;
mod sizes;
mod small;
mod subgraph;
#[cfg(test)]
mod tests;
mod thresholds;

use std::ops::RangeInclusive;

use dashu_ratio::RBig;
use rayon::prelude::*;

use crate::failure::require;
use crate::graph::Matrix;
use crate::{Cancel, Check, Kind, StoredReal};
use bans::Test;
pub use bans::{Hints, MinorHint};
pub use class::{Ban, Class, Graph};
use index::{Index, UNIT};
use level::Levels;
use set::Set;
use sizes::Bound;
use small::Rows;
use thresholds::{Target, Thresholds};

pub const MAX_ORDER: usize = 256;

pub struct Question<'a> {
    pub matrix: Matrix,
    pub class: &'a Class,
    /// Tests what else a whole graph must meet, if there is more. The result then rests on it.
    pub rest: Option<&'a (dyn Fn(&Graph) -> bool + Sync)>,
    pub hints: Hints<'a>,
}

/// Graphs that are said to be all the best ones among those of some orders and sizes. If there is
/// none, the class is said to have no graph there.
pub struct Claimed {
    pub graphs: Vec<Graph>,
    /// Each order with its sizes.
    pub cells: Vec<(usize, RangeInclusive<u32>)>,
    pub value: StoredReal,
}

/// A claim for which no other graph of the class is as good. Only a check makes one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ProvedRow {
    /// Whether the checker alone has shown that the stored graphs are in the class. It does not if
    /// there is more to the class than it knows, or a search for a minor is too long.
    pub stands_alone: bool,
}

impl Claimed {
    fn covers(&self, order: usize, size: u32) -> bool {
        self.cells.iter().any(|cell| cell.0 == order && cell.1.contains(&size))
    }
}

/// A claim whose graphs have passed their own tests.
struct Stored<'a, const W: usize> {
    claim: &'a Claimed,
    graphs: Vec<Rows<W>>,
    /// Nothing if there is no graph.
    index: Option<Index>,
    threshold: u64,
}

impl Class {
    /// What a proof for this class takes on trust, beside the lemmas.
    pub fn theorems(&self) -> Vec<&'static str> {
        Bound::all_of(&self.bans).into_iter().filter_map(Bound::theorem).collect()
    }
}

impl Question<'_> {
    /// An outcome for each claim. They share one pass.
    pub fn check(&self, claims: &[Claimed], cancel: &Cancel) -> Vec<Check<ProvedRow>> {
        if !self.class.bans.iter().all(|ban| ban.is_sound(subgraph::MAX_PATTERN_ORDER)) {
            return vec![
                Err(Kind::Shape.because("a forbidden graph is no small graph"));
                claims.len()
            ];
        }
        match claims.iter().flat_map(|claim| &claim.cells).map(|cell| cell.0).max().unwrap_or(0) {
            ..=64 => self.check_with_width::<1>(claims, cancel),
            65..=128 => self.check_with_width::<2>(claims, cancel),
            _ => self.check_with_width::<4>(claims, cancel),
        }
    }

    fn check_with_width<const W: usize>(
        &self,
        claims: &[Claimed],
        cancel: &Cancel,
    ) -> Vec<Check<ProvedRow>> {
        let tests = Test::<W>::all(&self.class.bans, self.hints);
        let mut rows: Vec<Check<Stored<'_, W>>> =
            claims.par_iter().map(|claim| self.stored(claim, &tests)).collect();
        let ended = self.pass(&mut rows, &tests, cancel);
        let proved = |row: Check<Stored<'_, W>>| {
            let is_inside = |graph: &Rows<W>| tests.iter().all(|test| test.is_surely_absent(graph));
            let row = row.and_then(|row| ended.clone().map(|()| row))?;
            Ok(ProvedRow { stands_alone: self.rest.is_none() && row.graphs.iter().all(is_inside) })
        };
        rows.into_iter().map(proved).collect()
    }

    /// Whether a graph without what is banned is one that the claim is about.
    fn admits<const W: usize>(&self, graph: &[Set<W>], claim: &Claimed) -> bool {
        claim.covers(graph.len(), small::size(graph))
            && graph.iter().all(|row| row.count() >= self.class.min_degree)
            && (!self.class.is_connected || small::components(graph) == 1)
            && self.rest.is_none_or(|rest| rest(&Graph::of_rows(graph)))
    }

    /// Checks that the graphs are distinct, in the class, and tie at the stored value.
    fn stored<'c, const W: usize>(
        &self,
        claim: &'c Claimed,
        tests: &[Test<W>],
    ) -> Check<Stored<'c, W>> {
        require!(
            claim.graphs.iter().all(|graph| graph.is_sound(64 * W)),
            Shape,
            "a graph is too large, or is no graph"
        );
        let graphs: Vec<Rows<W>> = claim.graphs.iter().map(Graph::rows).collect();
        let Some(index) = graphs.first().map(|first| Index::of(first, self.matrix)) else {
            return Ok(Stored { claim, graphs, index: None, threshold: 0 });
        };
        for (place, graph) in graphs.iter().enumerate() {
            let is_banned = tests.iter().any(|test| test.is_in(graph));
            require!(
                !is_banned && self.admits(graph, claim),
                Shape,
                "a graph is outside the class"
            );
            require!(
                !graphs[..place].iter().any(|other| small::are_isomorphic(graph, other)),
                Shape,
                "a graph is stored twice"
            );
            require!(
                place == 0 || Index::of(graph, self.matrix).compare(&index).is_eq(),
                Tie,
                "the graphs differ in index"
            );
        }

        let threshold = index.floor();
        let near = RBig::from(threshold) - RBig::ONE..=RBig::from(threshold + 2);
        let is_near =
            claim.value.exactly().is_some_and(|value| near.contains(&(value * RBig::from(UNIT))));
        require!(is_near, Rho, "{} is not the index of the graphs", claim.value);
        Ok(Stored { claim, graphs, index: Some(index), threshold })
    }

    /// Builds the levels, and fails each row that has a rival in one.
    fn pass<const W: usize>(
        &self,
        rows: &mut [Check<Stored<'_, W>>],
        tests: &[Test<W>],
        cancel: &Cancel,
    ) -> Check {
        let mut targets = Vec::new();
        for row in rows.iter().flatten() {
            let target = |(order, sizes): &(usize, RangeInclusive<u32>)| Target {
                order: *order,
                sizes: sizes.clone(),
                threshold: row.threshold,
            };
            targets.extend(row.claim.cells.iter().map(target));
        }
        let Class { bans, is_connected, .. } = self.class;
        let thresholds =
            Thresholds::new(self.matrix, &targets, &Bound::all_of(bans), *is_connected, cancel)?;
        let max_size = targets.iter().map(|target| *target.sizes.end()).max().unwrap_or(0);
        let levels = Levels {
            matrix: self.matrix,
            class: self.class,
            tests,
            thresholds: &thresholds,
            max_size,
            cancel,
        };

        let mut level = vec![Rows::<W>::new()];
        for order in 1..=targets.iter().map(|target| target.order).max().unwrap_or(0) {
            if level.is_empty() {
                break;
            }
            require!(
                order <= MAX_ORDER,
                Optimality,
                "a proof needs more than {MAX_ORDER} vertices"
            );
            level = levels.next(&level)?;
            for row in rows.iter_mut() {
                if let Ok(stored) = row
                    && let Some(rival) = self.rival(&level, stored)
                {
                    *row = Err(Kind::Optimality.because(format!(
                        "the graph {rival} is not stored, and equals or beats the stored ones"
                    )));
                }
            }
        }
        Ok(())
    }

    fn rival<const W: usize>(&self, level: &[Rows<W>], stored: &Stored<'_, W>) -> Option<Graph> {
        let order = level.first()?.len();
        let level = if stored.claim.cells.iter().any(|cell| cell.0 == order) { level } else { &[] };
        let is_rival = |graph: &&Rows<W>| {
            stored.claim.covers(order, small::size(graph))
                && index::may_reach(
                    graph,
                    &small::twin_classes(graph),
                    self.matrix,
                    stored.threshold,
                )
                && !stored.graphs.iter().any(|listed| small::are_isomorphic(graph, listed))
                && self.admits(graph, stored.claim)
                && stored
                    .index
                    .as_ref()
                    .is_none_or(|index| Index::of(graph, self.matrix).compare(index).is_ge())
        };
        level.par_iter().find_first(is_rival).map(|graph| Graph::of_rows(graph))
    }
}
