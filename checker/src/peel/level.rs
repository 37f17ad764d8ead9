//! The graphs of one level, from those of the level before.
//!
//! A graph is dropped only if it has something that is banned, is below its threshold, cannot be
//! completed with the edges that are left, or is a renumbering of one that is kept. And it is made
//! only from a parent that the lemma may lead to.

use rayon::prelude::*;

use super::bans::Test;
use super::class::Class;
use super::index;
use super::set::Set;
use super::small::{self, Rows};
use super::thresholds::Thresholds;
use crate::failure::{go_on, require};
use crate::graph::Matrix;
use crate::{Cancel, Check};

/// The most bytes of one level.
const MAX_BYTES: usize = 8 << 30;
/// Repeats are taken out after so many parents.
const PARENTS_AT_A_TIME: usize = 20_000;

pub struct Levels<'a, const W: usize> {
    pub matrix: Matrix,
    pub class: &'a Class,
    pub tests: &'a [Test<W>],
    pub thresholds: &'a Thresholds,
    /// The most edges of a graph that is wanted.
    pub max_size: u32,
    pub cancel: &'a Cancel,
}

impl<const W: usize> Levels<'_, W> {
    pub fn next(&self, level: &[Rows<W>]) -> Check<Vec<Rows<W>>> {
        let mut next: Vec<Rows<W>> = Vec::new();
        for parents in level.chunks(PARENTS_AT_A_TIME) {
            next.par_extend(
                parents.par_iter().with_max_len(16).flat_map_iter(|parent| self.children(parent)),
            );
            next.par_sort();
            next.dedup();
            go_on(self.cancel)?;
            let bytes = next.len() * next.first().map_or(0, |rows| 40 + size_of_val(&rows[..]));
            require!(bytes <= MAX_BYTES, Optimality, "a level has too many graphs for the memory");
        }
        Ok(next)
    }

    fn children(&self, parent: &Rows<W>) -> Vec<Rows<W>> {
        let (order, size, twins) =
            (parent.len() + 1, small::size(parent), small::twin_classes(parent));
        // The new vertex is that of the lemma, so the parent has what the lemma leaves.
        let left = |d: u32| Some((self.thresholds.left(order, size + d, d)?, d));
        let mut degrees: Vec<(u64, u32)> = (0..order as u32).filter_map(left).collect();
        degrees.sort_unstable();
        let reached = degrees.partition_point(|&(left, _)| {
            parent.is_empty() || index::may_reach(parent, &twins, self.matrix, left)
        });

        let mut thresholds = vec![None; order];
        for &(_, d) in &degrees[..reached] {
            thresholds[d as usize] = self.thresholds.at(order, size + d);
        }
        let child = [&parent[..], &[Set::EMPTY]].concat();
        let mut search =
            Search { levels: self, parent, twins, thresholds, child, children: Vec::new() };
        search.choose(Set::below(parent.len()));
        search.children
    }

    /// Whether the edges that are left can connect a graph, and raise its degrees to the least.
    fn can_be_completed(&self, graph: &[Set<W>]) -> bool {
        let parts = small::components(graph);
        let to_connect = if self.class.is_connected && parts > 1 { parts } else { 0 };
        let to_raise = graph.iter().map(|row| self.class.min_degree.saturating_sub(row.count()));
        small::size(graph).saturating_add(to_connect.max(to_raise.fold(0, u32::saturating_add)))
            <= self.max_size
    }
}

/// The search for the neighbours of one new vertex, which is the last of `child`.
struct Search<'a, const W: usize> {
    levels: &'a Levels<'a, W>,
    parent: &'a [Set<W>],
    /// Those of the parent.
    twins: Vec<Set<W>>,
    /// By the degree of the new vertex. Nothing for a degree that it cannot have.
    thresholds: Vec<Option<u64>>,
    child: Rows<W>,
    children: Vec<Rows<W>>,
}

impl<const W: usize> Search<'_, W> {
    fn chosen(&self) -> Set<W> {
        self.child[self.parent.len()]
    }

    fn set_neighbours(&mut self, neighbours: Set<W>) {
        let new = self.parent.len();
        (self.chosen() - neighbours).iter().for_each(|v| self.child[v] = self.parent[v]);
        (neighbours - self.chosen()).iter().for_each(|v| self.child[v] = self.parent[v].with(new));
        self.child[new] = neighbours;
    }

    /// Whether the child may reach its threshold with some of these further neighbours.
    fn may_reach(&mut self, more: Set<W>) -> bool {
        let (chosen, all) = (self.chosen(), self.chosen() | more);
        let possible = &self.thresholds[chosen.count() as usize..=all.count() as usize];
        let Some(&threshold) = possible.iter().flatten().min() else { return false };

        self.set_neighbours(all);
        let halves = self.twins.iter().flat_map(|&class| [class - all, class & all]);
        let classes: Vec<Set<W>> =
            halves.filter(|half| !half.is_empty()).chain([Set::only(self.parent.len())]).collect();
        let may_reach = index::may_reach(&self.child, &classes, self.levels.matrix, threshold);
        self.set_neighbours(chosen);
        may_reach
    }

    /// Whether another vertex has only some of these neighbours, and no others. The vertex of the
    /// lemma is never so, and more neighbours cannot mend that.
    fn outdoes_another(&self, neighbours: Set<W>) -> bool {
        let is_outdone = |(v, &row): (usize, &Set<W>)| {
            (row - neighbours).is_empty() && row != neighbours.without(v)
        };
        self.parent.iter().enumerate().any(is_outdone)
    }

    /// Whether the new vertex can have this further neighbour.
    fn can_join(&mut self, v: usize) -> bool {
        let (chosen, new) = (self.chosen(), self.parent.len());
        if self.outdoes_another(chosen.with(v)) {
            return false;
        }
        self.set_neighbours(chosen.with(v));
        let mut tests = self.levels.tests.iter().filter(|test| test.is_made_by_edges());
        let is_banned = tests.any(|test| test.is_through(&self.child, new, v));
        self.set_neighbours(chosen);
        !is_banned
    }

    /// Tries the child as it stands, and with any of the allowed neighbours. Twins are taken in
    /// order.
    fn choose(&mut self, mut allowed: Set<W>) {
        if self.levels.cancel.is_cancelled() || !self.may_reach(allowed) {
            return;
        }
        let chosen = self.chosen();
        let has_room = self.thresholds[chosen.count() as usize + 1..].iter().any(Option::is_some);
        for index in 0..self.twins.len() {
            let class = self.twins[index];
            if (class & allowed).least().is_some_and(|v| !has_room || !self.can_join(v)) {
                allowed = allowed - class;
            }
        }
        if self.may_reach(Set::EMPTY) && self.levels.can_be_completed(&self.child) {
            let mut others = self.levels.tests.iter().filter(|test| !test.is_made_by_edges());
            if !others.any(|test| test.is_in(&self.child)) {
                self.children.push(small::renumbered(&self.child));
            }
        }

        // Vertices of large degree come first, so that the bound soon fails without them.
        for index in (0..self.twins.len()).rev() {
            let class = self.twins[index];
            let Some(v) = (class & allowed).least() else { continue };
            if !self.may_reach(allowed) {
                return;
            }
            self.set_neighbours(chosen.with(v));
            self.choose(allowed.without(v));
            self.set_neighbours(chosen);
            allowed = allowed - class;
        }
    }
}
