//! Forbidden subgraphs, found by backtracking over the sets of images that are still possible.

use super::Rows;
use super::small::{are_twins, around, first, vertices};

pub struct Forbidden {
    graph: Rows,
    is_induced: bool,
    /// One directed edge of each kind.
    arcs: Vec<(usize, usize)>,
}

impl Forbidden {
    pub fn new(graph: Rows, is_induced: bool) -> Self {
        let mut forbidden = Self { graph, is_induced, arcs: Vec::new() };
        for a in 0..forbidden.graph.len() {
            for b in vertices(forbidden.graph[a]) {
                if !forbidden.arcs.iter().any(|&arc| forbidden.fits(&forbidden.graph, arc, (a, b)))
                {
                    forbidden.arcs.push((a, b));
                }
            }
        }
        forbidden
    }

    /// Whether only a new edge can bring in a copy, and no further edge can spoil one.
    fn is_made_by_edges(&self) -> bool {
        !self.is_induced && !self.graph.contains(&0)
    }

    pub fn is_in(&self, host: &[u64]) -> bool {
        self.graph.len() <= host.len()
            && self.extends(
                host,
                first(self.graph.len()),
                &mut vec![first(host.len()); self.graph.len()],
            )
    }

    /// Whether there is a copy with this edge, which more edges will not spoil.
    pub fn is_through(&self, host: &[u64], v: usize, w: usize) -> bool {
        self.is_made_by_edges()
            && self.graph.len() <= host.len()
            && self.arcs.iter().any(|&arc| self.fits(host, arc, (v, w)))
    }

    /// Whether there is a copy, given that [`Self::is_through`] has found none for any edge.
    pub fn is_left_in(&self, host: &[u64]) -> bool {
        !self.is_made_by_edges() && self.is_in(host)
    }

    fn fits(&self, host: &[u64], (a, b): (usize, usize), (v, w): (usize, usize)) -> bool {
        let mut images = [first(host.len()) & !(1 << v | 1 << w); 64];
        (images[a], images[b]) = (1 << v, 1 << w);
        self.extends(host, first(self.graph.len()), &mut images[..self.graph.len()])
    }

    fn extends(&self, host: &[u64], open: u64, images: &mut [u64]) -> bool {
        let Some(next) = vertices(open).min_by_key(|&a| images[a].count_ones()) else {
            return true;
        };
        let later = open & !(1 << next);
        if images[next].count_ones() > 2 && !self.narrow(host, open, images) {
            return false;
        }
        let mut buffer = [0; 64];
        let deeper = &mut buffer[..images.len()];
        while let Some(v) = vertices(images[next]).next() {
            let is_possible = vertices(later).all(|a| {
                let is_joined = self.graph[next] >> a & 1 == 1;
                let suited = if is_joined {
                    host[v]
                } else if self.is_induced {
                    !host[v]
                } else {
                    u64::MAX
                };
                deeper[a] = images[a] & suited & !(1 << v);
                deeper[a] != 0
            });
            if is_possible && self.extends(host, later, deeper) {
                return true;
            }
            // Swapping two twins that are both unused changes nothing, and nor does swapping twins
            // here.
            let failed: u64 =
                vertices(images[next]).filter(|&w| are_twins(host, v, w)).map(|w| 1 << w).sum();
            let before = images[next];
            for a in vertices(open).filter(|&a| are_twins(&self.graph, next, a)) {
                images[a] &= if images[a] == before { !failed } else { u64::MAX };
            }
        }
        false
    }

    /// An image needs a neighbour among the images of each neighbour. This is tried once each way.
    fn narrow(&self, host: &[u64], open: u64, images: &mut [u64]) -> bool {
        let mut done = 0;
        while let Some(a) = vertices(open & !done).min_by_key(|&a| images[a].count_ones()) {
            done |= 1 << a;
            if self.graph[a] & open != 0 {
                let reached = around(host, images[a]);
                vertices(self.graph[a] & open).for_each(|b| images[b] &= reached);
            }
        }
        vertices(open).all(|a| images[a] != 0)
    }
}
