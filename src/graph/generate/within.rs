//! The graphs of one order within a class, by canonical augmentation (McKay 1998).
//!
//! The *parent* of a graph is itself less a vertex of least degree, which is chosen by its
//! structure alone. So a parent is in the hereditary part of the class, and at least as dense as
//! its child. A new vertex is joined to a parent in every way, and a child is kept if that vertex
//! is the chosen one.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use crate::effort::{self, Halt};
use crate::graph::class::{Class, Closure, Extension, Stages};

use crate::graph::{Graph, VertexSet, canonical};

type Set = VertexSet<1>;

/// The neighbours of a vertex are one word.
pub const MAX_GENERATED_ORDER: u32 = 64;

pub struct Generator {
    pub order: usize,
    is_connected: bool,
    /// Whether every ancestor of a wanted graph is connected too.
    stays_connected: bool,
    hereditary: Class,
    stages: Stages,
    min_degree: u32,
    max_degree: u32,
    /// By order, the sizes from which a graph can grow into one that is wanted.
    sizes: Vec<RangeInclusive<u64>>,
}

/// The search for the neighbours of one new vertex.
struct Brood<'a, F> {
    generator: &'a Generator,
    extension: Extension<'a, 1>,
    /// The order of the parent, which is the number of the new vertex.
    new: usize,
    degrees: RangeInclusive<u32>,
    /// The least degree of the parent, and the vertices that have it.
    lowest: (u32, Set),
    /// The vertices that must become neighbours, or their degrees stay too small.
    needed: Set,
    /// For each vertex, its twins after it.
    later_twins: [Set; 64],
    /// Whether the parent has more automorphisms than those of twins, once that is known.
    is_symmetric: Option<bool>,
    parent: &'a Graph,
    seen: HashSet<smallvec::SmallVec<[u64; 32]>>,
    visit: F,
}

impl Generator {
    /// It gives all graphs of the class with these sizes, and may give others of its hereditary
    /// part.
    pub fn new(class: &Class, order: u32, sizes: RangeInclusive<u64>, is_connected: bool) -> Self {
        let (order, outline) = (order as usize, class.outline());
        let mut min_degree = outline.min_degree.max((is_connected && order > 1).into());
        if outline.is_regular {
            min_degree = min_degree.max(outline.top_degree);
        }
        let mut least = (order as u64 * u64::from(min_degree)).div_ceil(2).max(*sizes.start());
        if is_connected {
            least = least.max(order as u64 - 1);
        }
        let most = class.max_size(order).min(*sizes.end());

        let mut sizes = vec![0..=0; order + 1];
        for k in (1..=order).rev() {
            // Each vertex still to come brings an edge into a connected graph.
            let to_come = if is_connected { (order - k) as u64 } else { 0 };
            sizes[k] = least..=most.saturating_sub(to_come).min(class.max_size(k));
            least = least.saturating_sub(2 * least / k as u64);
        }
        // A graph that falls apart without a vertex of least degree has no pendant vertex. So it
        // has two cycles, and a vertex of degree 3 or more.
        let stays_connected = is_connected && (outline.max_degree <= 2 || most <= order as u64);
        Self {
            order,
            is_connected,
            stays_connected,
            hereditary: class.part(Closure::Vertices),
            stages: class.stages(),
            min_degree,
            max_degree: outline.max_degree,
            sizes,
        }
    }

    /// The graphs of the least order that has at least `wanted` of them, or else of the order
    /// before the last. For the order 1, its one graph.
    pub fn ancestors(&self, wanted: usize) -> Result<Vec<Graph>, Halt> {
        let single = Graph::of_rows(&[0]);
        let mut level = Vec::from_iter(self.hereditary.admits(&single)?.then_some(single));
        while level.len() < wanted
            && level.first().is_some_and(|graph| graph.order() + 1 < self.order)
        {
            let mut next = Vec::new();
            for parent in &level {
                self.children(parent, |child| {
                    next.push(child.clone());
                    Ok(())
                })?;
            }
            level = next;
        }
        Ok(level)
    }

    /// Visits the graphs of the full order that descend from one.
    pub fn descend(
        &self,
        graph: &Graph,
        visit: &mut dyn FnMut(&Graph) -> Result<(), Halt>,
    ) -> Result<(), Halt> {
        if graph.order() == self.order {
            visit(graph)
        } else {
            self.children(graph, |child| self.descend(child, visit))
        }
    }

    fn children(
        &self,
        parent: &Graph,
        visit: impl FnMut(&Graph) -> Result<(), Halt>,
    ) -> Result<(), Halt> {
        let (new, rows) = (parent.order(), parent.words());
        effort::spend(300 + 4 * new * new)?;
        let with_degree = |test: &dyn Fn(u32) -> bool| {
            (0..new).filter(|&v| test(rows[v].count_ones())).collect::<Set>()
        };
        let least_degree = rows.iter().map(|row| row.count_ones()).min().unwrap_or(0);
        let needs = self.min_degree.saturating_sub((self.order - new - 1) as u32);
        let (size, sizes) = (parent.size(), &self.sizes[new + 1]);
        if size > *sizes.end() || least_degree + 1 < needs {
            return Ok(());
        }
        let fewest =
            needs.max(sizes.start().saturating_sub(size) as u32).max(self.stays_connected.into());
        let most = self.max_degree.min(least_degree + 1).min((sizes.end() - size).min(64) as u32);
        if fewest > most {
            return Ok(());
        }

        let mut later_twins = [Set::EMPTY; 64];
        Graph::pairs(new)
            .filter(|&(v, w)| parent.are_twins(v, w))
            .for_each(|(v, w)| later_twins[v] |= Set::only(w));
        let mut brood = Brood {
            generator: self,
            extension: Extension::new(&self.stages, parent),
            new,
            degrees: fewest..=most,
            lowest: (least_degree, with_degree(&|degree| degree == least_degree)),
            needed: with_degree(&|degree| degree < needs),
            later_twins,
            is_symmetric: None,
            parent,
            seen: HashSet::new(),
            visit,
        };
        brood.choose(Set::EMPTY, with_degree(&|degree| degree < self.max_degree))
    }
}

impl<F: FnMut(&Graph) -> Result<(), Halt>> Brood<'_, F> {
    /// Tries the chosen neighbours, and then all ways to add some of the allowed ones.
    fn choose(&mut self, chosen: Set, mut allowed: Set) -> Result<(), Halt> {
        effort::spend(25)?;
        let count = chosen.count();
        // With one more neighbour than the least degree, all vertices of that degree must be among
        // them.
        let needed_for = |count: u32| {
            self.needed | if count > self.lowest.0 { self.lowest.1 } else { Set::EMPTY }
        };
        let (needed, needed_next) =
            (needed_for(count), needed_for((count + 1).max(*self.degrees.start())));
        if self.degrees.contains(&count) && (needed - chosen).is_empty() {
            self.offer()?;
        }
        if count == *self.degrees.end() || (needed_next | chosen).count() > *self.degrees.end() {
            return Ok(());
        }
        while let Some(v) = allowed.least() {
            if !(needed_next - (chosen | allowed)).is_empty()
                || count + allowed.count() < *self.degrees.start()
            {
                break;
            }
            allowed = allowed.without(v);
            if self.extension.join(v)? {
                let is_last = count + 1 == *self.degrees.end();
                let conflicts = if is_last { Set::EMPTY } else { self.extension.conflicts(v)? };
                self.choose(chosen.with(v), allowed - conflicts)?;
                self.extension.part(v);
            }
            // Twins are taken in order.
            allowed -= self.later_twins[v];
        }
        Ok(())
    }

    fn offer(&mut self) -> Result<(), Halt> {
        let child = &self.extension.child;
        effort::spend(60)?;
        let Some(rivals) = rivals(child) else { return Ok(()) };
        let is_whole = child.order() == self.generator.order;
        if (is_whole && self.generator.is_connected && !is_connected(child))
            || !self.extension.is_admitted()?
        {
            return Ok(());
        }
        let is_symmetric = match self.is_symmetric {
            Some(known) => known,
            None => {
                *self.is_symmetric.insert(canonical::label(self.parent, Set::EMPTY)?.is_symmetric)
            }
        };
        let has_rival = rivals.iter().any(|v| !child.are_twins(v, self.new));
        if has_rival || is_symmetric {
            let labelling = canonical::label(child, rivals.with(self.new))?;
            let is_chosen =
                labelling.orbits[usize::from(labelling.vertices[0])] == labelling.orbits[self.new];
            if !is_chosen || (is_symmetric && !self.seen.insert(labelling.words)) {
                return Ok(());
            }
        }
        (self.visit)(child)
    }
}

/// The vertices that degrees do not tell from the last, unless one of them comes before it.
fn rivals(graph: &Graph) -> Option<Set> {
    let rows = graph.words();
    let last = rows.len() - 1;
    let degree = |v: usize| u64::from(rows[v].count_ones());
    let around = |v: usize| Set::around(graph, v).iter().map(|w| degree(w).pow(3)).sum::<u64>();
    let further = |v: usize| Set::around(graph, v).iter().map(|w| around(w).pow(2)).sum::<u64>();
    let own = (degree(last), around(last));
    let mut rivals = Set::EMPTY;
    for v in (0..last).filter(|&v| degree(v) == own.0) {
        match around(v).cmp(&own.1).then_with(|| further(v).cmp(&further(last))) {
            std::cmp::Ordering::Less => return None,
            std::cmp::Ordering::Equal => rivals = rivals.with(v),
            std::cmp::Ordering::Greater => {}
        }
    }
    Some(rivals)
}

fn is_connected(graph: &Graph) -> bool {
    let all = Set::below(graph.order());
    Set::only(0).spread(graph, all) == all
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::class::constraints::{Bipartite, Girth, MaxDegree, Planar, Whole};

    fn count(class: &Class, order: u32, is_connected: bool) -> u64 {
        let (generator, mut count) = (Generator::new(class, order, 0..=u64::MAX, is_connected), 0);
        let mut visit = |graph: &Graph| class.admits(graph).map(|is_in| count += u64::from(is_in));
        generator
            .ancestors(20)
            .unwrap()
            .iter()
            .for_each(|graph| generator.descend(graph, &mut visit).unwrap());
        count
    }

    #[test]
    fn the_graphs_of_classes_are_as_many_as_published() {
        assert!(
            (1..=8)
                .map(|n| count(&Class::default(), n, false))
                .eq([1, 2, 4, 11, 34, 156, 1044, 12_346]),
            "A000088"
        );
        let cubic = Class::of(MaxDegree(3)).and(Class::of(Whole::MinDegree(3)));
        assert_eq!([10, 12, 14].map(|n| count(&cubic, n, true)), [19, 85, 509], "A002851");
        assert_eq!(count(&Class::of(MaxDegree(2)), 64, true), 2, "the path and the cycle");
        assert_eq!(count(&Class::of(Bipartite), 10, true), 4032, "A005142");
        assert_eq!(count(&Class::of(Girth(4)), 10, true), 9832, "A024607");
        assert_eq!(count(&Class::of(Girth::FOREST), 14, true), 3159, "A000055");
        assert_eq!(count(&Class::of(Planar { is_outer: false }), 8, true), 5974, "A003094");
    }
}
