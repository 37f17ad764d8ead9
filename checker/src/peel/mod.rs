//! The extremal graphs of a class with forbidden subgraphs, proved again by peeling.
//!
//! There is no certificate. The stored graphs give a threshold for each order, the lemma of
//! `docs/method.md` gives thresholds for the smaller ones, and the levels are built afresh. A graph
//! is dropped only if it has a forbidden subgraph, is below its threshold, or is a renumbering of
//! one that is kept.

mod forbidden;
mod index;
mod small;

use std::cmp::Ordering;

use dashu_ratio::RBig;
use rayon::prelude::*;

use crate::failure::{go_on, require};
use crate::graph::Matrix;
use crate::{Cancel, Check, StoredReal};
pub use forbidden::Forbidden;
use index::{Index, UNIT};
use small::{first, is_connected, size};

/// The neighbours of each vertex, as bits.
pub type Rows = Vec<u64>;

/// The most graphs of one level.
const MAX_LEVEL: usize = 30_000_000;

pub struct Question<'a> {
    pub matrix: Matrix,
    pub forbidden: &'a [Forbidden],
    pub is_connected: bool,
    /// Tests what else the class demands of a whole graph.
    pub meets: &'a (dyn Fn(&[u64]) -> bool + Sync),
}

/// Graphs that are said to be all the extremal ones of their order, or else of this size.
pub struct Claimed {
    pub graphs: Vec<Rows>,
    /// Graphs of a size have no isolated vertex.
    pub size: Option<u32>,
    pub value: StoredReal,
}

/// What the graphs of a level must meet. The threshold is in units of 1/[`UNIT`].
#[derive(Clone, Copy)]
struct Demand {
    threshold: u64,
    max_size: u32,
}

impl Question<'_> {
    /// An outcome for each claim. Those for orders share one pass.
    pub fn check(&self, claims: &[Claimed], cancel: &Cancel) -> Vec<Check> {
        let thresholds: Vec<Check<u64>> =
            claims.par_iter().map(|claim| self.threshold(claim)).collect();
        let mut outcomes: Vec<Check> =
            thresholds.iter().map(|threshold| threshold.clone().map(drop)).collect();
        let mut by_order = Vec::new();
        for (place, threshold) in thresholds.into_iter().enumerate() {
            let (claim, Ok(threshold)) = (&claims[place], threshold) else { continue };
            match claim.size {
                None => by_order.push((
                    place,
                    claim.graphs[0].len(),
                    Demand { threshold, max_size: u32::MAX },
                )),
                Some(max_size) => {
                    let most = if self.is_connected { max_size + 1 } else { 2 * max_size };
                    for order in 2..=most as usize {
                        self.pass(
                            &[(place, order, Demand { threshold, max_size })],
                            claims,
                            &mut outcomes,
                            cancel,
                        );
                    }
                }
            }
        }
        self.pass(&by_order, claims, &mut outcomes, cancel);
        outcomes
    }

    fn admits(&self, graph: &[u64], claim: &Claimed) -> bool {
        let fits = match claim.size {
            Some(wanted) => size(graph) == wanted && !graph.contains(&0),
            None => graph.len() == claim.graphs[0].len(),
        };
        fits && (!self.is_connected || is_connected(graph)) && (self.meets)(graph)
    }

    /// Checks that the graphs are distinct, in the class, and tie at the stored value. Returns
    /// that, rounded down.
    fn threshold(&self, claim: &Claimed) -> Check<u64> {
        let is_small =
            !claim.graphs.is_empty() && claim.graphs.iter().all(|graph| small::is_graph(graph));
        require!(
            is_small
                && claim.size.is_none_or(|size| size < if self.is_connected { 64 } else { 33 }),
            Shape,
            "the graphs are too large to have been peeled"
        );
        let index = Index::of(&claim.graphs[0], self.matrix);
        for (place, graph) in claim.graphs.iter().enumerate() {
            let is_free = self.forbidden.iter().all(|forbidden| !forbidden.is_in(graph));
            require!(is_free && self.admits(graph, claim), Shape, "a graph is outside the class");
            require!(
                !claim.graphs[..place].iter().any(|other| small::are_isomorphic(graph, other)),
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
        let scaled = claim.value.exactly().map(|value| value * RBig::from(UNIT));
        let is_near = scaled.is_some_and(|value| {
            RBig::from(threshold) - RBig::ONE <= value && value <= RBig::from(threshold + 2)
        });
        require!(is_near, Rho, "{} is not the index of the graphs", claim.value);
        Ok(threshold)
    }

    /// Each target has the place of its claim, an order, and what the graphs of that order must
    /// meet.
    fn pass(
        &self,
        targets: &[(usize, usize, Demand)],
        claims: &[Claimed],
        outcomes: &mut [Check],
        cancel: &Cancel,
    ) {
        let top = targets.iter().map(|target| target.1).max().unwrap_or(0);
        let mut demands = vec![Demand { threshold: u64::MAX, max_size: 0 }; top + 1];
        let loss = (UNIT * u64::from(self.matrix.diagonal)).div_ceil(self.matrix.divisor.into());
        for &(_, order, Demand { mut threshold, mut max_size }) in targets {
            for k in (1..=order).rev() {
                demands[k] = Demand {
                    threshold: demands[k].threshold.min(threshold),
                    max_size: demands[k].max_size.max(max_size),
                };
                let scaled = if k > 2 { threshold * (k as u64 - 2) / (k as u64 - 1) } else { 0 };
                threshold = scaled.min(threshold.saturating_sub(loss));
                max_size = max_size.saturating_sub(self.is_connected.into());
            }
        }

        let mut level: Check<Vec<Rows>> = Ok(vec![Rows::new()]);
        for (order, &demand) in demands.iter().enumerate().skip(1) {
            level = level.and_then(|level| self.next_level(&level, demand, cancel));
            for &(place, _, own) in targets.iter().filter(|target| target.1 == order) {
                let outcome = level
                    .as_ref()
                    .map_err(Clone::clone)
                    .and_then(|level| self.check_level(level, &claims[place], own.threshold));
                outcomes[place] = outcomes[place].clone().and(outcome);
            }
        }
    }

    fn next_level(&self, level: &[Rows], demand: Demand, cancel: &Cancel) -> Check<Vec<Rows>> {
        let mut next: Vec<Rows> = Vec::new();
        for parents in level.chunks(20_000) {
            let children = |parent: &Rows| {
                let mut search = Search {
                    question: self,
                    demand,
                    cancel,
                    twins: small::twin_classes(parent),
                    child: [&parent[..], &[0]].concat(),
                    children: Vec::new(),
                };
                search.choose(first(parent.len()));
                search.children
            };
            next.par_extend(parents.par_iter().flat_map_iter(children));
            next.par_sort();
            next.dedup();
            go_on(cancel)?;
            require!(
                next.len() <= MAX_LEVEL,
                Optimality,
                "a level has more than {MAX_LEVEL} graphs"
            );
        }
        Ok(next)
    }

    fn check_level(&self, level: &[Rows], claim: &Claimed, threshold: u64) -> Check {
        let index = Index::of(&claim.graphs[0], self.matrix);
        let is_rival = |graph: &&Rows| {
            index::may_reach(graph, &small::twin_classes(graph), self.matrix, threshold)
                && !claim.graphs.iter().any(|listed| small::are_isomorphic(graph, listed))
                && self.admits(graph, claim)
                && Index::of(graph, self.matrix).compare(&index) != Ordering::Less
        };
        require!(
            level.par_iter().find_any(is_rival).is_none(),
            Optimality,
            "a graph that is not stored equals or beats the stored ones"
        );
        Ok(())
    }
}

/// The search for the neighbours of one new vertex, which is the last of `child`.
struct Search<'a> {
    question: &'a Question<'a>,
    demand: Demand,
    cancel: &'a Cancel,
    /// Those of the parent.
    twins: Vec<u64>,
    child: Rows,
    children: Vec<Rows>,
}

impl Search<'_> {
    fn toggle(&mut self, set: u64) {
        let new = self.child.len() - 1;
        self.child[new] ^= set;
        small::vertices(set).for_each(|v| self.child[v] ^= 1 << new);
    }

    /// Whether the child may reach the threshold with these further neighbours.
    fn may_reach(&mut self, more: u64) -> bool {
        self.toggle(more);
        let new = self.child.len() - 1;
        let halves =
            self.twins.iter().flat_map(|class| [class & !self.child[new], class & self.child[new]]);
        let classes: Vec<u64> = halves.filter(|&half| half != 0).chain([1 << new]).collect();
        let may_reach =
            index::may_reach(&self.child, &classes, self.question.matrix, self.demand.threshold);
        self.toggle(more);
        may_reach
    }

    /// Tries the child as it stands, and with any of the allowed neighbours. Twins are taken in
    /// order.
    fn choose(&mut self, mut allowed: u64) {
        if self.cancel.is_cancelled() || !self.may_reach(allowed) {
            return;
        }
        let (new, has_room) = (self.child.len() - 1, size(&self.child) < self.demand.max_size);
        for index in 0..self.twins.len() {
            let Some(v) = small::vertices(self.twins[index] & allowed).next() else { continue };
            self.toggle(1 << v);
            if !has_room
                || self
                    .question
                    .forbidden
                    .iter()
                    .any(|forbidden| forbidden.is_through(&self.child, new, v))
            {
                allowed &= !self.twins[index];
            }
            self.toggle(1 << v);
        }
        if self.may_reach(0)
            && self.question.forbidden.iter().all(|forbidden| !forbidden.is_left_in(&self.child))
        {
            self.children.push(small::renumbered(&self.child));
        }

        // Vertices of large degree come first, so that the bound soon fails without them.
        while let Some(v) = small::vertices(allowed)
            .min_by_key(|&v| (64 - (self.child[v] & !(1 << new)).count_ones(), v))
        {
            if !self.may_reach(allowed) {
                return;
            }
            self.toggle(1 << v);
            self.choose(allowed & !(1 << v));
            self.toggle(1 << v);
            allowed &= !self.twins.iter().find(|&class| class >> v & 1 == 1).unwrap_or(&allowed);
        }
    }
}
