//! Paths and cycles of a given length, and the longest cycle, in graphs of at most 128 vertices.

use std::collections::HashSet;

use super::Graph;
use crate::effort::{self, Halt};

pub const MAX_ORDER: usize = 128;
/// The search for a longest cycle remembers so many dead ends.
const MAX_REMEMBERED: usize = 2_000_000;

#[inline]
fn row(graph: &Graph, v: usize) -> u128 {
    match *graph.row(v) {
        [low] => low.into(),
        [low, high, ..] => u128::from(high) << 64 | u128::from(low),
        [] => 0,
    }
}

fn vertices(mut set: u128) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let v = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(v)
    })
}

fn around(graph: &Graph, set: u128) -> u128 {
    vertices(set).fold(0, |all, v| all | row(graph, v))
}

fn all(graph: &Graph) -> u128 {
    u128::MAX >> (128 - graph.order())
}

fn twins_among(graph: &Graph, v: usize, set: u128) -> u128 {
    vertices(set).filter(|&w| graph.are_twins(v, w)).fold(1 << v, |twins, w| twins | 1 << w)
}

struct Ends<'a> {
    graph: &'a Graph,
    wanted: u128,
    /// By steps, the vertices from which a walk of so many leads to a wanted end.
    leads_there: smallvec::SmallVec<[u128; 12]>,
}

impl Ends<'_> {
    fn go_on(&self, v: usize, steps: usize, free: u128) -> Result<bool, Halt> {
        effort::spend(15)?;
        let mut next = row(self.graph, v) & free & self.leads_there[steps - 1];
        if steps == 1 {
            return Ok(next != 0);
        }
        while self.wanted & free != 0
            && let Some(w) = vertices(next).next()
        {
            if self.go_on(w, steps - 1, free & !(1 << w))? {
                return Ok(true);
            }
            // A twin fails likewise, unless the path through it could end at `w` and not at it.
            let alike = if self.wanted >> w & 1 == 1 { next & self.wanted } else { next };
            next &= if steps == 2 { !(1 << w) } else { !twins_among(self.graph, w, alike) };
        }
        Ok(false)
    }
}

/// Whether a path of `length` edges from `start` keeps within `free` and ends at a `wanted` vertex.
fn reaches(
    graph: &Graph,
    start: usize,
    length: usize,
    free: u128,
    wanted: u128,
) -> Result<bool, Halt> {
    let free = free & !(1 << start);
    let wanted = wanted & free;
    let mut search = Ends { graph, wanted, leads_there: smallvec::smallvec![wanted] };
    for steps in 1..length {
        search.leads_there.push(around(graph, search.leads_there[steps - 1]) & free);
    }
    search.go_on(start, length, free)
}

/// The vertices below 64 at which a path of `length` edges from `start` ends.
pub fn ends(graph: &Graph, start: usize, length: usize) -> Result<u64, Halt> {
    // Walks show which vertices can be ends at all, and one path to each class of twins is enough.
    let mut open = (0..length).fold(1 << start, |set, _| around(graph, set) & !(1 << start));
    if length <= 2 {
        return Ok(open as u64);
    }
    let mut found = 0;
    while let Some(end) = vertices(open).next() {
        let twins = twins_among(graph, end, open);
        open &= !twins;
        if reaches(graph, start, length, all(graph), 1 << end)? {
            found |= twins;
        }
    }
    Ok(found as u64)
}

/// Whether a path of `length` edges joins two distinct vertices.
pub fn are_linked(graph: &Graph, v: usize, w: usize, length: usize) -> Result<bool, Halt> {
    reaches(graph, v, length, all(graph), 1 << w)
}

pub fn has_cycle(graph: &Graph, length: usize) -> Result<bool, Halt> {
    let mut by_degree: Vec<usize> = (0..graph.order()).collect();
    by_degree.sort_by_key(|&v| std::cmp::Reverse(graph.degree(v)));
    let mut free = all(graph);
    for v in by_degree {
        if free >> v & 1 == 0 {
            continue;
        }
        effort::spend(10 * graph.order() * length)?;
        if reaches(graph, v, length - 1, free, row(graph, v))? {
            return Ok(true);
        }
        free &= !twins_among(graph, v, free);
    }
    Ok(false)
}

struct Longest<'a> {
    graph: &'a Graph,
    /// The neighbours of the vertex at which the cycle begins.
    closing: u128,
    best: u32,
    /// The last vertex of each path that has been followed, with the vertices that were left to it.
    seen: HashSet<(usize, u128)>,
}

impl Longest<'_> {
    fn go_on(&mut self, v: usize, length: u32, free: u128) -> Result<(), Halt> {
        effort::spend(150 + 8 * free.count_ones() as usize)?;
        if length >= 3 && self.closing >> v & 1 == 1 {
            self.best = self.best.max(length);
        }
        let (mut left, mut frontier) = (0, 1 << v);
        while frontier != 0 {
            frontier = around(self.graph, frontier) & free & !left;
            left |= frontier;
        }
        // Any later vertex of the cycle has two neighbours on it.
        let (graph, closing) = (self.graph, self.closing);
        let neighbours =
            |w: usize| (row(graph, w) & (left | 1 << v)).count_ones() + (closing >> w & 1) as u32;
        let most = length + vertices(left).filter(|&w| neighbours(w) >= 2).count() as u32;
        if most <= self.best || left & self.closing == 0 || self.seen.contains(&(v, free)) {
            return Ok(());
        }
        if self.seen.len() < MAX_REMEMBERED {
            self.seen.insert((v, free));
        }

        let mut next = row(self.graph, v) & left;
        while most > self.best
            && let Some(w) = vertices(next).min_by_key(|&w| neighbours(w))
        {
            self.go_on(w, length + 1, free & !(1 << w))?;
            next &= !twins_among(self.graph, w, next);
        }
        Ok(())
    }
}

/// The length of a longest cycle, or `floor` if none is longer.
fn longest_cycle_above(graph: &Graph, floor: u32) -> Result<u32, Halt> {
    let mut search = Longest { graph, closing: 0, best: floor, seen: HashSet::new() };
    let mut free = all(graph);
    while free.count_ones() > search.best
        && let Some(v) = vertices(free).min_by_key(|&v| graph.degree(v))
    {
        search.closing = row(graph, v) & free;
        search.seen.clear();
        search.go_on(v, 1, free & !(1 << v))?;
        free &= !twins_among(graph, v, free);
    }
    Ok(search.best)
}

/// That of a forest is 0.
pub fn circumference(graph: &Graph) -> Result<u32, Halt> {
    longest_cycle_above(graph, 0)
}

pub fn is_hamiltonian(graph: &Graph) -> Result<bool, Halt> {
    let n = graph.order() as u32;
    let is_balanced =
        |sides: Vec<bool>| 2 * sides.iter().filter(|&&side| side).count() == graph.order();
    if !super::invariants::sides(graph).is_none_or(is_balanced)
        || super::blocks::blocks(graph).len() != 1
    {
        return Ok(false);
    }
    Ok(longest_cycle_above(graph, n - 1)? == n)
}

/// Whether a path goes through every vertex. The order is below the limit.
pub fn is_traceable(graph: &Graph) -> Result<bool, Halt> {
    Ok(graph.order() == 1 || is_hamiltonian(&graph.with_apex())?)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::connected_graphs;

    #[test]
    fn the_hamiltonian_and_the_traceable_graphs_are_as_many_as_published() {
        let count = |n: u32, test: fn(&Graph) -> Result<bool, Halt>| {
            connected_graphs(n).iter().filter(|graph| test(graph).unwrap()).count()
        };
        assert!((3..=7).map(|n| count(n, is_hamiltonian)).eq([1, 3, 8, 48, 383]), "OEIS A003216");
        assert!((1..=7).map(|n| count(n, is_traceable)).eq([1, 1, 2, 5, 18, 91, 734]), "A057864");
    }

    #[test]
    fn the_ends_of_paths_are_those_of_every_path() {
        fn by_every_path(graph: &Graph, v: usize, length: usize, used: u64) -> u64 {
            if length == 0 {
                return 1 << v;
            }
            let next = graph.neighbours(v).filter(|w| used >> w & 1 == 0);
            next.fold(0, |ends, w| ends | by_every_path(graph, w, length - 1, used | 1 << w))
        }
        for graph in connected_graphs(7) {
            for length in 1..7 {
                let expected: Vec<u64> =
                    (0..7).map(|v| by_every_path(&graph, v, length, 1 << v)).collect();
                assert!((0..7).all(|v| ends(&graph, v, length) == Ok(expected[v])));
                let is_closed = (0..7).any(|v| expected[v] & graph.row(v)[0] != 0);
                assert!(length < 2 || has_cycle(&graph, length + 1) == Ok(is_closed));
            }
        }
    }
}
