//! Whether one graph, the *pattern*, occurs in another, the *host*.
//!
//! Each vertex of the pattern keeps the set of vertices that it could still be sent to, and the one with
//! the fewest goes next. Once an image has failed, so have its twins, and so has it for the vertex's twins.

use super::simple::members;
use super::{Graph, invariants};
use crate::effort::{self, Halt};

/// The largest graph that is looked for.
pub const MAX_PATTERN_ORDER: usize = 12;

struct Search<'a> {
    host: &'a Graph,
    pattern: &'a Graph,
    is_induced: bool,
    /// The words of one set of images.
    width: usize,
    /// The vertices of the pattern. Those before a depth are placed.
    order: Vec<usize>,
}

/// Whether `pattern` is a subgraph of `host`, or an induced one.
pub fn occurs(pattern: &Graph, host: &Graph, is_induced: bool) -> Result<bool, Halt> {
    if pattern.order() > host.order() || pattern.size() > host.size() {
        return Ok(false);
    }
    // An odd cycle would be looked for along every path of a bipartite host.
    if host.order() > 10
        && invariants::sides(pattern).is_none()
        && invariants::sides(host).is_some()
    {
        return Ok(false);
    }

    let (count, width) = (pattern.order(), host.row(0).len());
    let mut images = vec![0u64; count * (count + 1) * width];
    for w in 0..host.order() {
        let degree = host.degree(w);
        for v in (0..count).filter(|&v| pattern.degree(v) <= degree) {
            images[v * width + w / 64] |= 1 << (w % 64);
        }
    }
    Search { host, pattern, is_induced, width, order: (0..count).collect() }.extends(0, &mut images)
}

impl Search<'_> {
    /// `images` begins with the sets for this depth, and has room for the deeper ones.
    fn extends(&mut self, depth: usize, images: &mut [u64]) -> Result<bool, Halt> {
        let (count, width) = (self.order.len(), self.width);
        let (own, deeper) = images.split_at_mut(count * width);
        let urgency = |&place: &usize| {
            let v = self.order[place];
            let choices: u32 = own[v * width..][..width].iter().map(|word| word.count_ones()).sum();
            (choices, std::cmp::Reverse(self.pattern.degree(v)))
        };
        let Some(place) = (depth..count).min_by_key(urgency) else { return Ok(true) };
        self.order.swap(depth, place);
        let next = self.order[depth];

        loop {
            let Some(image) = members(&own[next * width..][..width]).next() else {
                return Ok(false);
            };
            effort::spend(20 + 6 * (count - depth) * width + self.host.order())?;
            if self.narrow(depth, image, own, deeper) && self.extends(depth + 1, deeper)? {
                return Ok(true);
            }
            self.rule_out(depth, image, own);
        }
    }

    /// Finds the sets of the later vertices once the next has this image, and tells whether none is empty.
    fn narrow(&self, depth: usize, image: usize, own: &[u64], deeper: &mut [u64]) -> bool {
        let (next, row) = (self.order[depth], self.host.row(image));
        self.order[depth + 1..].iter().all(|&v| {
            let set = &mut deeper[v * self.width..][..self.width];
            let is_joined = self.pattern.has_edge(next, v);
            for ((word, before), row) in set.iter_mut().zip(&own[v * self.width..]).zip(row) {
                *word = match (is_joined, self.is_induced) {
                    (true, _) => before & row,
                    (false, true) => before & !row,
                    (false, false) => *before,
                };
            }
            set[image / 64] &= !(1 << (image % 64));
            set.iter().any(|&word| word != 0)
        })
    }

    fn rule_out(&self, depth: usize, image: usize, own: &mut [u64]) {
        let next = self.order[depth];
        let choices = members(&own[next * self.width..][..self.width]);
        let failed: smallvec::SmallVec<[usize; 16]> =
            choices.filter(|&w| self.host.are_twins(image, w)).collect();
        for &v in self.order[depth..].iter().filter(|&&v| self.pattern.are_twins(next, v)) {
            failed.iter().for_each(|w| own[v * self.width + w / 64] &= !(1 << (w % 64)));
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{any_small_graph, seeded};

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
        fn it_agrees_with_trying_every_map(pattern in any_small_graph(), host in any_small_graph()) {
            for is_induced in [false, true] {
                let expected = by_every_map(&pattern, &host, is_induced, &mut Vec::new());
                prop_assert_eq!(occurs(&pattern, &host, is_induced), Ok(expected));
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
