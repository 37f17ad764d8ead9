//! Subgraphs, found by backtracking over the sets of images that are still possible.

use super::set::Set;
use super::small::{Rows, are_twins, around};

/// The most vertices of a graph that is looked for.
pub const MAX_PATTERN_ORDER: usize = 64;

pub struct Pattern<const W: usize> {
    pub graph: Rows<W>,
    is_induced: bool,
    /// One directed edge of each kind.
    arcs: Vec<(usize, usize)>,
}

impl<const W: usize> Pattern<W> {
    pub fn new(graph: Rows<W>, is_induced: bool) -> Self {
        let mut pattern = Self { graph, is_induced, arcs: Vec::new() };
        for a in 0..pattern.graph.len() {
            for b in pattern.graph[a].iter() {
                if !pattern.arcs.iter().any(|&arc| pattern.fits(&pattern.graph, arc, (a, b))) {
                    pattern.arcs.push((a, b));
                }
            }
        }
        pattern
    }

    /// Whether only a new edge can bring in a copy, and no further edge can spoil one.
    pub fn is_made_by_edges(&self) -> bool {
        !self.is_induced && !self.graph.contains(&Set::EMPTY)
    }

    pub fn is_in(&self, host: &[Set<W>]) -> bool {
        let order = self.graph.len();
        order <= host.len()
            && self.extends(host, Set::below(order), &mut self.blank_images(Set::below(host.len())))
    }

    /// Whether there is a copy with this edge.
    pub fn is_through(&self, host: &[Set<W>], v: usize, w: usize) -> bool {
        self.graph.len() <= host.len() && self.arcs.iter().any(|&arc| self.fits(host, arc, (v, w)))
    }

    /// A set for each vertex of the pattern, at each depth of the search.
    fn blank_images(&self, possible: Set<W>) -> Vec<Set<W>> {
        vec![possible; self.graph.len() * (self.graph.len() + 1)]
    }

    fn fits(&self, host: &[Set<W>], (a, b): (usize, usize), (v, w): (usize, usize)) -> bool {
        let mut images = self.blank_images(Set::below(host.len()).without(v).without(w));
        (images[a], images[b]) = (Set::only(v), Set::only(w));
        self.extends(host, Set::below(self.graph.len()), &mut images)
    }

    fn extends(&self, host: &[Set<W>], open: Set<W>, images: &mut [Set<W>]) -> bool {
        let (images, deeper) = images.split_at_mut(self.graph.len());
        let Some(next) = open.iter().min_by_key(|&a| images[a].count()) else { return true };
        let later = open.without(next);
        if images[next].count() > 2 && !self.narrow(host, open, images) {
            return false;
        }
        while let Some(v) = images[next].least() {
            let is_possible = later.iter().all(|a| {
                deeper[a] = match self.graph[next].contains(a) {
                    true => images[a] & host[v],
                    false if self.is_induced => images[a].without(v) - host[v],
                    false => images[a].without(v),
                };
                !deeper[a].is_empty()
            });
            if is_possible && self.extends(host, later, deeper) {
                return true;
            }
            // Swapping two twins that are both unused changes nothing, and nor does swapping twins
            // here.
            let before = images[next];
            let failed: Set<W> = before.iter().filter(|&w| are_twins(host, v, w)).collect();
            for a in open.iter().filter(|&a| are_twins(&self.graph, next, a)) {
                if images[a] == before {
                    images[a] = before - failed;
                }
            }
        }
        false
    }

    /// An image needs a neighbour among the images of each neighbour. This is tried once each way.
    fn narrow(&self, host: &[Set<W>], open: Set<W>, images: &mut [Set<W>]) -> bool {
        let mut left = open;
        while let Some(a) = left.iter().min_by_key(|&a| images[a].count()) {
            left = left.without(a);
            let reached = around(host, images[a]);
            (self.graph[a] & open).iter().for_each(|b| images[b] = images[b] & reached);
        }
        open.iter().all(|a| !images[a].is_empty())
    }
}
