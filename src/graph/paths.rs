//! Paths and cycles of a given length, and the longest cycle, in graphs of at most 256 vertices.

use std::collections::HashSet;

use super::{Graph, VertexSet, WideSet, with_width};
use crate::effort::{self, Halt};

pub const MAX_ORDER: usize = WideSet::CAPACITY;
/// The search for a longest cycle remembers so many dead ends.
const MAX_REMEMBERED: usize = 2_000_000;

struct Ends<'a, const W: usize> {
    graph: &'a Graph,
    wanted: VertexSet<W>,
    /// By steps, the vertices from which a walk of so many leads to a wanted end.
    leads_there: smallvec::SmallVec<[VertexSet<W>; 12]>,
}

impl<const W: usize> Ends<'_, W> {
    fn go_on(&self, v: usize, steps: usize, free: VertexSet<W>) -> Result<bool, Halt> {
        effort::spend(15)?;
        let mut next = VertexSet::around(self.graph, v) & free & self.leads_there[steps - 1];
        if steps == 1 {
            return Ok(!next.is_empty());
        }
        while self.wanted.meets(free)
            && let Some(w) = next.least()
        {
            if self.go_on(w, steps - 1, free.without(w))? {
                return Ok(true);
            }
            // A twin fails likewise, unless the path through it could end at `w` and not at it.
            let alike = if self.wanted.contains(w) { next & self.wanted } else { next };
            next -= if steps == 2 { VertexSet::only(w) } else { alike.twins_of(self.graph, w) };
        }
        Ok(false)
    }
}

/// Whether a path of `length` edges from `start` keeps within `free` and ends at a `wanted` vertex.
fn reaches<const W: usize>(
    graph: &Graph,
    start: usize,
    length: usize,
    free: VertexSet<W>,
    wanted: VertexSet<W>,
) -> Result<bool, Halt> {
    let free = free.without(start);
    let wanted = wanted & free;
    let mut search = Ends { graph, wanted, leads_there: smallvec::smallvec![wanted] };
    for steps in 1..length {
        search.leads_there.push(search.leads_there[steps - 1].neighbours_in(graph) & free);
    }
    search.go_on(start, length, free)
}

/// The vertices at which a path of `length` edges from `start` ends.
pub fn ends(graph: &Graph, start: usize, length: usize) -> Result<WideSet, Halt> {
    fn of_width<const W: usize>(
        graph: &Graph,
        start: usize,
        length: usize,
    ) -> Result<WideSet, Halt> {
        // Walks show which vertices can be ends at all, and one path to each class of twins is
        // enough.
        let step = |set: VertexSet<W>, _| set.neighbours_in(graph).without(start);
        let mut open = (0..length).fold(VertexSet::only(start), step);
        if length <= 2 {
            return Ok(open.resized());
        }
        let (mut found, all) = (VertexSet::EMPTY, VertexSet::<W>::below(graph.order()));
        while let Some(end) = open.least() {
            let twins = open.twins_of(graph, end);
            open -= twins;
            if reaches(graph, start, length, all, VertexSet::only(end))? {
                found |= twins;
            }
        }
        Ok(found.resized())
    }
    with_width!(graph.order(), of_width(graph, start, length))
}

/// Whether a path of `length` edges joins two distinct vertices.
pub fn are_linked(graph: &Graph, v: usize, w: usize, length: usize) -> Result<bool, Halt> {
    with_width!(
        graph.order(),
        reaches(graph, v, length, VertexSet::below(graph.order()), VertexSet::only(w))
    )
}

pub fn has_cycle(graph: &Graph, length: usize) -> Result<bool, Halt> {
    fn of_width<const W: usize>(graph: &Graph, length: usize) -> Result<bool, Halt> {
        let mut by_degree: Vec<usize> = (0..graph.order()).collect();
        by_degree.sort_by_key(|&v| std::cmp::Reverse(graph.degree(v)));
        let mut free = VertexSet::<W>::below(graph.order());
        for v in by_degree {
            if !free.contains(v) {
                continue;
            }
            effort::spend(10 * graph.order() * length)?;
            if reaches(graph, v, length - 1, free, VertexSet::around(graph, v))? {
                return Ok(true);
            }
            free -= free.twins_of(graph, v);
        }
        Ok(false)
    }
    with_width!(graph.order(), of_width(graph, length))
}

struct Longest<'a, const W: usize> {
    graph: &'a Graph,
    /// The neighbours of the vertex at which the cycle begins.
    closing: VertexSet<W>,
    best: u32,
    /// The last vertex of each path that has been followed, with the vertices that were left to it.
    seen: HashSet<(usize, VertexSet<W>)>,
}

impl<const W: usize> Longest<'_, W> {
    fn go_on(&mut self, v: usize, length: u32, free: VertexSet<W>) -> Result<(), Halt> {
        effort::spend(150 + 8 * free.count() as usize)?;
        let (graph, closing) = (self.graph, self.closing);
        if length >= 3 && closing.contains(v) {
            self.best = self.best.max(length);
        }
        let left = VertexSet::only(v).spread(graph, free).without(v);
        // Any later vertex of the cycle has two neighbours on it.
        let neighbours = |w: usize| {
            (VertexSet::around(graph, w) & left.with(v)).count() + u32::from(closing.contains(w))
        };
        let most = length + left.iter().filter(|&w| neighbours(w) >= 2).count() as u32;
        if most <= self.best || !left.meets(closing) || self.seen.contains(&(v, free)) {
            return Ok(());
        }
        if self.seen.len() < MAX_REMEMBERED {
            self.seen.insert((v, free));
        }

        let mut next = VertexSet::around(graph, v) & left;
        while most > self.best
            && let Some(w) = next.iter().min_by_key(|&w| neighbours(w))
        {
            self.go_on(w, length + 1, free.without(w))?;
            next -= next.twins_of(graph, w);
        }
        Ok(())
    }
}

/// The length of a longest cycle, or `floor` if none is longer.
fn longest_cycle_above(graph: &Graph, floor: u32) -> Result<u32, Halt> {
    fn of_width<const W: usize>(graph: &Graph, floor: u32) -> Result<u32, Halt> {
        let mut search =
            Longest { graph, closing: VertexSet::EMPTY, best: floor, seen: HashSet::new() };
        let mut free = VertexSet::<W>::below(graph.order());
        while free.count() > search.best
            && let Some(v) = free.iter().min_by_key(|&v| graph.degree(v))
        {
            search.closing = VertexSet::around(graph, v) & free;
            search.seen.clear();
            search.go_on(v, 1, free.without(v))?;
            free -= free.twins_of(graph, v);
        }
        Ok(search.best)
    }
    with_width!(graph.order(), of_width(graph, floor))
}

/// That of a forest is 0.
pub fn circumference(graph: &Graph) -> Result<u32, Halt> {
    longest_cycle_above(graph, 0)
}

/// Whether any two vertices are the ends of a path through all.
pub fn is_hamilton_connected(graph: &Graph) -> Result<bool, Halt> {
    let classes = super::cuts::twin_classes(graph);
    for (place, class) in classes.iter().enumerate() {
        for &other in class.get(1).into_iter().chain(classes[..place].iter().map(|own| &own[0])) {
            let mut closed = graph.with_vertex();
            [class[0], other].into_iter().for_each(|end| closed.add_edge(end, graph.order()));
            if !is_hamiltonian(&closed)? {
                return Ok(false);
            }
        }
    }
    Ok(true)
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
                let as_set = |v: usize| (0..7).filter(|w| expected[v] >> w & 1 == 1).collect();
                assert!((0..7).all(|v| ends(&graph, v, length) == Ok(as_set(v))));
                let is_closed = (0..7).any(|v| expected[v] & graph.row(v)[0] != 0);
                assert!(length < 2 || has_cycle(&graph, length + 1) == Ok(is_closed));
            }
        }
    }
}
