//! Whether one graph, the *pattern*, occurs in another, the *host*.
//!
//! Each vertex of the pattern keeps the set of vertices that it could still be sent to, and the one
//! with the fewest goes next. Once an image has failed, so have its twins, and so has it for the
//! vertex's twins.

use smallvec::{SmallVec, smallvec};

use super::class::sizes::Within;
use super::simple::members;
use super::{Graph, VertexSet, canonical, invariants, paths};
use crate::effort::{self, Halt};

/// The largest graph that is looked for.
pub const MAX_PATTERN_ORDER: usize = 64;

/// A graph that is to be looked for, as a subgraph or as an induced one.
#[derive(Debug)]
pub struct Pattern {
    pub graph: Graph,
    pub is_induced: bool,
    /// Its length, if it is a cycle that need not be induced.
    pub cycle: Option<usize>,
    pub within: Within,
    is_bipartite: bool,
    /// The twins of each vertex, with itself.
    twins: Vec<Set>,
    /// One directed edge of each kind, once they have been asked for.
    arcs: std::sync::OnceLock<Vec<(usize, usize)>>,
}

/// `WIDTH` is the number of words in a row of the host, or 0 if that is not known in advance.
struct Search<'a, const WIDTH: usize> {
    host: &'a Graph,
    pattern: &'a Pattern,
}

/// Some vertices of a pattern.
type Set = VertexSet<1>;

impl Pattern {
    /// The order is within [`MAX_PATTERN_ORDER`].
    pub fn new(graph: Graph, is_induced: bool) -> Self {
        let all = 0..graph.order();
        let twins_of = |v: usize| all.clone().filter(|&w| graph.are_twins(v, w)).collect();
        Self {
            is_induced,
            cycle: (!is_induced && invariants::is_cycle(&graph)).then_some(graph.order()),
            within: Within::of(&graph),
            is_bipartite: invariants::sides(&graph).is_some(),
            twins: all.clone().map(twins_of).collect(),
            arcs: std::sync::OnceLock::new(),
            graph,
        }
    }

    pub fn occurs_in(&self, host: &Graph) -> Result<bool, Halt> {
        if self.graph.order() > host.order() || self.graph.size() > host.size() {
            return Ok(false);
        }
        if let Some(length) = self.cycle.filter(|_| host.order() <= paths::MAX_ORDER) {
            return if length == host.order() {
                paths::is_hamiltonian(host)
            } else {
                paths::has_cycle(host, length)
            };
        }
        // An odd cycle would be looked for along every path of a bipartite host.
        if host.order() > 10 && !self.is_bipartite && invariants::sides(host).is_some() {
            return Ok(false);
        }
        self.search(host, None)
    }

    /// Whether some copy uses the edge between two vertices of the host.
    pub fn occurs_through(&self, host: &Graph, v: usize, w: usize) -> Result<bool, Halt> {
        if let Some(length) = self.cycle.filter(|_| host.order() <= paths::MAX_ORDER) {
            return paths::are_linked(host, v, w, length - 1);
        }
        for &(a, b) in self.arcs.get_or_init(|| self.distinct_arcs()) {
            let fits =
                self.graph.degree(a) <= host.degree(v) && self.graph.degree(b) <= host.degree(w);
            if fits && self.search(host, Some([(a, v), (b, w)]))? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Arcs from one vertex of each orbit, to one of each orbit under what fixes that vertex.
    fn distinct_arcs(&self) -> Vec<(usize, usize)> {
        let firsts = |marked: VertexSet<1>| {
            let orbits = canonical::label(&self.graph, marked).map(|labelling| labelling.orbits);
            move |v: &usize| orbits.as_ref().map_or(true, |orbits| usize::from(orbits[*v]) == *v)
        };
        let from = |a: usize| {
            self.graph.neighbours(a).filter(firsts(VertexSet::only(a))).map(move |b| (a, b))
        };
        (0..self.graph.order()).filter(firsts(VertexSet::EMPTY)).flat_map(from).collect()
    }

    fn search(&self, host: &Graph, pins: Option<[(usize, usize); 2]>) -> Result<bool, Halt> {
        match host.row(0).len() {
            1 => Search::<1> { host, pattern: self }.run(pins),
            2 => Search::<2> { host, pattern: self }.run(pins),
            _ => Search::<0> { host, pattern: self }.run(pins),
        }
    }
}

impl<const WIDTH: usize> Search<'_, WIDTH> {
    fn width(&self) -> usize {
        if WIDTH == 0 { self.host.row(0).len() } else { WIDTH }
    }

    /// `pins` gives two vertices of the pattern their images in advance.
    fn run(&self, pins: Option<[(usize, usize); 2]>) -> Result<bool, Halt> {
        let (count, width, order) = (self.pattern.graph.order(), self.width(), self.host.order());
        let mut images: SmallVec<[u64; 64]> = smallvec![0; count * (count + 1) * width];
        let images = images.as_mut_slice();
        let mut open = Set::below(count);
        let Some(pins) = pins else {
            for w in 0..order {
                let degree = self.host.degree(w);
                for v in (0..count).filter(|&v| self.pattern.graph.degree(v) <= degree) {
                    images[v * width + w / 64] |= 1 << (w % 64);
                }
            }
            return self.extends(open, images);
        };

        effort::spend(40)?;
        let (own, mut deeper) = images.split_at_mut(count * width);
        own.iter_mut()
            .zip((0..width).cycle())
            .for_each(|(word, index)| *word = u64::MAX >> (64 - (order - 64 * index).min(64)));
        for (v, image) in pins {
            open = open.without(v);
            if !self.narrow(v, image, open, own, deeper) {
                return Ok(false);
            }
            own.copy_from_slice(&deeper[..count * width]);
            deeper = &mut deeper[count * width..];
        }
        self.extends(open, images)
    }

    /// `images` begins with the sets of the `open` vertices, and has room for the deeper sets.
    fn extends(&self, open: Set, images: &mut [u64]) -> Result<bool, Halt> {
        let (pattern, width) = (&self.pattern.graph, self.width());
        let (own, deeper) = images.split_at_mut(pattern.order() * width);
        let choices = |own: &[u64], v: usize| {
            own[v * width..][..width].iter().map(|word| word.count_ones()).sum::<u32>()
        };
        let urgency =
            |&v: &usize| (choices(own, v), std::cmp::Reverse(pattern.words()[v].count_ones()));
        let Some(next) = open.iter().min_by_key(urgency) else { return Ok(true) };
        let later = open.without(next);
        loop {
            let Some(image) = members(&own[next * width..][..width]).next() else {
                return Ok(false);
            };
            effort::spend(
                20 + 6 * open.count() as usize * width + 2 * choices(own, next) as usize,
            )?;
            if self.narrow(next, image, later, own, deeper) && self.extends(later, deeper)? {
                return Ok(true);
            }
            self.rule_out(next, image, open, own);
        }
    }

    /// Finds the sets of the later vertices once the next has this image, and tells whether none is
    /// empty.
    #[inline]
    fn narrow(
        &self,
        next: usize,
        image: usize,
        later: Set,
        own: &[u64],
        deeper: &mut [u64],
    ) -> bool {
        let (width, joined) = (self.width(), self.pattern.graph.words()[next]);
        let row = &self.host.row(image)[..width];
        later.iter().all(|v| {
            let set = &mut deeper[v * width..][..width];
            for ((word, before), row) in set.iter_mut().zip(&own[v * width..]).zip(row) {
                *word = match (joined >> v & 1 == 1, self.pattern.is_induced) {
                    (true, _) => before & row,
                    (false, true) => before & !row,
                    (false, false) => *before,
                };
            }
            set[image / 64] &= !(1 << (image % 64));
            set.iter().any(|&word| word != 0)
        })
    }

    fn rule_out(&self, next: usize, image: usize, open: Set, own: &mut [u64]) {
        let width = self.width();
        for index in 0..width {
            let word = [own[next * width + index]];
            let choices = members(&word);
            let failed: u64 = choices
                .filter(|w| self.host.are_twins(image, 64 * index + w))
                .map(|w| 1 << w)
                .sum();
            (open & self.pattern.twins[next])
                .iter()
                .for_each(|v| own[v * width + index] &= !failed);
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{any_small_graph, seeded};

    fn occurs(pattern: &Graph, host: &Graph, is_induced: bool) -> Result<bool, Halt> {
        Pattern::new(pattern.clone(), is_induced).occurs_in(host)
    }

    fn by_every_map(
        pattern: &Graph,
        host: &Graph,
        is_induced: bool,
        images: &mut Vec<usize>,
    ) -> bool {
        if images.len() == pattern.order() {
            return Graph::pairs(images.len()).all(|(v, w)| {
                let (wanted, present) =
                    (pattern.has_edge(v, w), host.has_edge(images[v], images[w]));
                wanted == present || (present && !is_induced)
            });
        }
        (0..host.order()).any(|image| {
            !images.contains(&image) && {
                images.push(image);
                let found = by_every_map(pattern, host, is_induced, images);
                images.pop();
                found
            }
        })
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn it_agrees_with_trying_every_map(
            pattern in any_small_graph(),
            host in any_small_graph()
        ) {
            for is_induced in [false, true] {
                let expected = by_every_map(&pattern, &host, is_induced, &mut Vec::new());
                prop_assert_eq!(occurs(&pattern, &host, is_induced), Ok(expected));
            }
        }

        #[test]
        fn a_new_copy_goes_through_the_new_edge(
            pattern in any_small_graph(),
            host in any_small_graph()
        ) {
            let pattern = Pattern::new(pattern, false);
            let mut grown = Graph::from_fn(host.order(), |_, _| false);
            for (v, w) in host.edges() {
                if pattern.occurs_in(&grown).unwrap() {
                    break;
                }
                grown.add_edge(v, w);
                prop_assert_eq!(pattern.occurs_through(&grown, v, w), pattern.occurs_in(&grown));
            }
        }
    }

    #[test]
    fn twins_make_a_large_host_cheap() {
        let turan = Graph::from_fn(300, |v, w| v % 5 != w % 5);
        let split = Graph::from_fn(300, |v, w| v < 2 || w == 3);
        let cycle = Graph::from_fn(6, |v, w| w == v + 1 || w == v + 5);
        effort::limited(10_000_000, || {
            assert_eq!(occurs(&Graph::from_fn(6, |_, _| true), &turan, false), Ok(false));
            assert_eq!(occurs(&cycle, &split, false), Ok(false));
        });
    }
}
