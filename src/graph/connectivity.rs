//! Vertex and edge connectivity.

use super::simple::members;
use super::{Graph, invariants};
use crate::effort::{self, Halt};

/// By the method of Stoer and Wagner: in an order of maximum adjacency, the edges at the last
/// vertex are a least cut between the last two, which are then merged.
pub fn edge_connectivity(graph: &Graph) -> Result<u32, Halt> {
    let n = graph.order();
    let row = |v: usize| (0..n).map(|w| u32::from(graph.has_edge(v, w))).collect();
    let mut weights: Vec<Vec<u32>> = (0..n).map(row).collect();
    let mut left: Vec<usize> = (0..n).collect();
    let mut least = invariants::min_degree(graph);

    while left.len() > 1 && least > 0 {
        effort::spend(2 * left.len().pow(2))?;
        let mut waiting: Vec<(usize, u32)> = left.iter().map(|&v| (v, 0)).collect();
        let (mut before, mut last, mut cut) = (0, 0, 0);
        while let Some(place) = (0..waiting.len()).max_by_key(|&place| waiting[place].1) {
            before = last;
            (last, cut) = waiting.swap_remove(place);
            waiting.iter_mut().for_each(|(v, ties)| *ties += weights[last][*v]);
        }
        least = least.min(cut);

        left.retain(|&v| v != last);
        for &v in &left {
            weights[before][v] += weights[last][v];
            weights[v][before] = weights[before][v];
        }
    }
    Ok(least)
}

/// It is n − 1 for a complete graph.
///
/// A least cut parts a given vertex from another, or holds it and parts two of its neighbours
/// (Esfahanian and Hakimi). Each pair is then tried by Menger's theorem.
pub fn vertex_connectivity(graph: &Graph) -> Result<u32, Halt> {
    let n = graph.order();
    let centre = (0..n).min_by_key(|&v| graph.degree(v)).unwrap_or(0);
    let around: Vec<usize> = graph.neighbours(centre).collect();
    let of_neighbours = Graph::pairs(around.len()).map(|(i, j)| (around[i], around[j]));

    let mut least = graph.degree(centre);
    for (v, w) in (0..n).map(|w| (centre, w)).chain(of_neighbours) {
        if v != w && !graph.has_edge(v, w) && invariants::common_neighbours(graph, v, w) < least {
            least = Paths::new(graph, v, w).count(least)?;
        }
    }
    Ok(least)
}

/// Paths that share only their two ends, which are not joined.
struct Paths<'a> {
    graph: &'a Graph,
    source: usize,
    sink: usize,
    /// For each inner vertex of a path, the vertex before it.
    before: Vec<Option<usize>>,
}

impl<'a> Paths<'a> {
    fn new(graph: &'a Graph, source: usize, sink: usize) -> Self {
        Self { graph, source, sink, before: vec![None; graph.order()] }
    }

    /// How many there are, counted no further than `enough`.
    fn count(mut self, enough: u32) -> Result<u32, Halt> {
        let pass = 4 * self.graph.order() * (2 + self.graph.row(0).len());
        effort::spend(pass)?;
        let mut found = self.take_short_ones();
        while found < enough && self.augment() {
            effort::spend(pass)?;
            found += 1;
        }
        Ok(found.min(enough))
    }

    /// Takes paths of two and three edges greedily. In a dense graph they are nearly all.
    fn take_short_ones(&mut self) -> u32 {
        let (from, to) = (self.graph.row(self.source), self.graph.row(self.sink));
        let mut free: Vec<u64> = to.iter().zip(from).map(|(to, from)| to & !from).collect();
        let mut found = 0;
        for v in members(from) {
            if !self.graph.has_edge(v, self.sink) {
                let words = self.graph.row(v).iter().zip(&free).map(|(row, free)| row & free);
                let Some((index, word)) = words.enumerate().find(|&(_, word)| word != 0) else {
                    continue;
                };
                let bit = word.trailing_zeros() as usize;
                free[index] &= !(1 << bit);
                self.before[64 * index + bit] = Some(v);
            }
            self.before[v] = Some(self.source);
            found += 1;
        }
        found
    }

    /// Finds one more path, and reroutes others where it must. The search *enters* and *leaves*
    /// each vertex at most once, and may walk back along a path.
    fn augment(&mut self) -> bool {
        let n = self.graph.order();
        // The vertex whose leaving led to each entering, and the vertex whose entering led to each
        // leaving.
        let (mut entered_from, mut left_after) = (vec![None; n], vec![None; n]);
        let mut entered = vec![0u64; self.graph.row(0).len()];
        let mut fresh = entered.clone();
        entered[self.source / 64] |= 1 << (self.source % 64);
        left_after[self.source] = Some(self.source);
        let mut pending = std::collections::VecDeque::from([self.source]);

        while entered_from[self.sink].is_none() {
            let Some(v) = pending.pop_front() else { return false };
            fresh.copy_from_slice(self.graph.row(v));
            fresh[v / 64] |= u64::from(self.before[v].is_some()) << (v % 64);
            for (fresh, entered) in fresh.iter_mut().zip(&mut entered) {
                *fresh &= !*entered;
                *entered |= *fresh;
            }
            for w in members(&fresh) {
                entered_from[w] = Some(v);
                let next = self.before[w].unwrap_or(w);
                if left_after[next].is_none() {
                    left_after[next] = Some(w);
                    pending.push_back(next);
                }
            }
        }

        let mut left = entered_from[self.sink];
        while let Some(w) = left.filter(|&v| v != self.source).and_then(|v| left_after[v]) {
            left = entered_from[w];
            self.before[w] = left.filter(|&v| v != w);
        }
        true
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn both_agree_with_trying_every_cut() {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(26);
        for round in 0..400 {
            let (n, density) = (2 + round % 10, random.random_range(0.25..0.9));
            let graph = Graph::from_fn(n, |_, _| random.random_bool(density));
            let sets = 1..(1u32 << n) - 1;
            let crossing =
                |set: u32| graph.edges().filter(|(v, w)| (set >> v ^ set >> w) & 1 == 1).count();
            let falls_apart = |&kept: &u32| {
                let kept: Vec<usize> = (0..n).filter(|v| kept >> v & 1 == 1).collect();
                !Graph::from_fn(kept.len(), |i, j| graph.has_edge(kept[i], kept[j])).is_connected()
            };
            let most_kept = (1..1 << n).filter(falls_apart).map(u32::count_ones).max().unwrap_or(1);
            assert_eq!(edge_connectivity(&graph), Ok(sets.map(crossing).min().unwrap() as u32));
            assert_eq!(vertex_connectivity(&graph), Ok(n as u32 - most_kept), "{graph:?}");
        }
    }
}
