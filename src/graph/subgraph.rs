//! Whether a small graph occurs in another, by backtracking.

use std::cmp::Reverse;

use super::Graph;

/// The largest graph that is looked for.
pub const MAX_PATTERN_ORDER: usize = 12;
/// A search gives up after trying so many vertices, which takes about a second.
pub const MAX_STEPS: u64 = 50_000_000;

struct Search<'a> {
    host: &'a Graph,
    pattern: &'a Graph,
    is_induced: bool,
    /// The vertices of the pattern, in the order in which they are placed.
    order: Vec<usize>,
    images: Vec<usize>,
    steps: u64,
}

/// Whether `pattern` is a subgraph of `host`, or an induced one. Nothing if the search gave up.
pub fn occurs(pattern: &Graph, host: &Graph, is_induced: bool) -> Option<bool> {
    if pattern.order() > host.order() {
        return Some(false);
    }
    // A vertex with many placed neighbours has few places to go.
    let mut order: Vec<usize> = Vec::new();
    while let Some(next) = (0..pattern.order()).filter(|v| !order.contains(v)).min_by_key(|&v| {
        Reverse((order.iter().filter(|&&w| pattern.has_edge(v, w)).count(), pattern.degree(v)))
    }) {
        order.push(next);
    }
    Search { host, pattern, is_induced, order, images: Vec::new(), steps: 0 }.extends()
}

impl Search<'_> {
    fn extends(&mut self) -> Option<bool> {
        let placed = self.images.len();
        let Some(&next) = self.order.get(placed) else { return Some(true) };
        let (host, pattern) = (self.host, self.pattern);
        let anchor = (0..placed).find(|&index| pattern.has_edge(next, self.order[index]));
        let candidates: Vec<usize> = match anchor {
            Some(index) => host.neighbours(self.images[index]).collect(),
            None => (0..host.order()).collect(),
        };

        self.steps += candidates.len() as u64;
        if self.steps > MAX_STEPS {
            return None;
        }
        for image in candidates {
            let agrees = |(&vertex, &other): (&usize, &usize)| {
                let (wanted, present) =
                    (pattern.has_edge(next, vertex), host.has_edge(image, other));
                other != image && (wanted == present || (present && !self.is_induced))
            };
            if self.order.iter().zip(&self.images).all(agrees) {
                self.images.push(image);
                if self.extends()? {
                    return Some(true);
                }
                self.images.pop();
            }
        }
        Some(false)
    }
}
