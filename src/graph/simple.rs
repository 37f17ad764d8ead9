//! Simple graphs given edge by edge, and the test for being a threshold graph.

use std::cmp::Reverse;

use serde::Serialize;
use smallvec::{SmallVec, smallvec};

use super::Sequence;
use crate::error::{Result, bail};

/// A set of bits that stays off the heap for the graphs that geng makes.
type Bits = SmallVec<[u64; 12]>;

/// The positions of the bits that are set.
pub fn members(words: &[u64]) -> impl Iterator<Item = usize> {
    let mut index = 0;
    let mut word = words[0];
    std::iter::from_fn(move || {
        while word == 0 {
            index += 1;
            word = *words.get(index)?;
        }
        let bit = word.trailing_zeros() as usize;
        word &= word - 1;
        Some(64 * index + bit)
    })
}

/// A simple graph on the vertices `0..order`, as a bit matrix.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Graph {
    order: usize,
    /// The words of one row.
    width: usize,
    matrix: Bits,
}

/// Four vertices that induce a subgraph which no threshold graph has.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Witness {
    /// `2K2`, `P4` or `C4`.
    pub subgraph: &'static str,
    pub vertices: [usize; 4],
    /// Their names, if the input had no numbers for them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub names: Option<[String; 4]>,
}

impl Graph {
    /// The largest order of a graph that is held edge by edge.
    pub const MAX_ORDER: u64 = 10_000;

    pub fn checked_order(order: u64) -> Result<usize> {
        match order {
            0 => bail!(Invalid, "the graph has no vertices"),
            1..=Self::MAX_ORDER => Ok(order as usize),
            _ => bail!(
                Limit,
                "{order} vertices is past the limit of {} for a graph given edge by edge",
                Self::MAX_ORDER
            ),
        }
    }

    pub fn empty(order: u64) -> Result<Self> {
        let order = Self::checked_order(order)?;
        let width = order.div_ceil(64);
        Ok(Self { order, width, matrix: smallvec![0; order * width] })
    }

    /// The threshold graph, with its vertices in the order of creation.
    pub fn of(sequence: &Sequence) -> Result<Self> {
        let mut graph = Self::empty(sequence.order().into())?;
        for (v, _) in sequence.bits().enumerate().filter(|vertex| vertex.1) {
            (0..v).for_each(|w| graph.add_edge(v, w));
        }
        Ok(graph)
    }

    /// The graph whose pairs v < w are joined as the test says. The order is a valid one.
    pub fn from_fn(order: usize, mut is_edge: impl FnMut(usize, usize) -> bool) -> Self {
        let mut graph = Self::empty(order as u64).expect("the order is within the limits");
        Self::pairs(order).filter(|&(v, w)| is_edge(v, w)).for_each(|(v, w)| graph.add_edge(v, w));
        graph
    }

    pub fn complement(&self) -> Self {
        Self::from_fn(self.order, |v, w| !self.has_edge(v, w))
    }

    /// The graph on some distinct vertices, which are numbered as they are listed. There is one at
    /// least.
    pub fn induced(&self, vertices: &[usize]) -> Self {
        Self::from_fn(vertices.len(), |v, w| self.has_edge(vertices[v], vertices[w]))
    }

    /// The graph of at most 64 vertices that has these neighbours.
    pub fn of_rows(rows: &[u64]) -> Self {
        Self { order: rows.len(), width: 1, matrix: Bits::from_slice(rows) }
    }

    /// The graph of this order whose [`Self::words`] these are.
    pub fn of_words(order: usize, words: &[u64]) -> Self {
        Self { order, width: order.div_ceil(64), matrix: Bits::from_slice(words) }
    }

    /// The rows one after the other. Up to 64 vertices, each is one word.
    pub fn words(&self) -> &[u64] {
        &self.matrix
    }

    /// The vertices of each component, ascending.
    pub fn components(&self) -> Vec<Vec<usize>> {
        let mut is_seen = vec![false; self.order];
        let mut components = Vec::new();
        while let Some(root) = is_seen.iter().position(|seen| !seen) {
            let mut component = Vec::new();
            self.reach(root, |v, _| component.push(v));
            component.iter().for_each(|&v| is_seen[v] = true);
            component.sort_unstable();
            components.push(component);
        }
        components
    }

    /// The graph less one vertex, unless that is its only one. Later vertices move down.
    pub fn without(&self, gone: usize) -> Option<Self> {
        let old = |v: usize| v + usize::from(v >= gone);
        (self.order > 1)
            .then(|| Self::from_fn(self.order - 1, |v, w| self.has_edge(old(v), old(w))))
    }

    pub fn order(&self) -> usize {
        self.order
    }

    pub fn size(&self) -> u64 {
        self.matrix.iter().map(|word| u64::from(word.count_ones())).sum::<u64>() / 2
    }

    #[inline]
    pub fn add_edge(&mut self, v: usize, w: usize) {
        let matrix = self.matrix.as_mut_slice();
        matrix[v * self.width + w / 64] |= 1 << (w % 64);
        matrix[w * self.width + v / 64] |= 1 << (v % 64);
    }

    #[inline]
    pub fn remove_edge(&mut self, v: usize, w: usize) {
        let matrix = self.matrix.as_mut_slice();
        matrix[v * self.width + w / 64] &= !(1 << (w % 64));
        matrix[w * self.width + v / 64] &= !(1 << (v % 64));
    }

    /// The graph with one more vertex, which is the last and has no edge. The order is below the
    /// limit.
    pub fn with_vertex(&self) -> Self {
        if self.order < 64 * self.width {
            let mut matrix = Bits::with_capacity(self.matrix.len() + self.width);
            matrix.extend_from_slice(&self.matrix);
            matrix.resize(self.matrix.len() + self.width, 0);
            return Self { order: self.order + 1, width: self.width, matrix };
        }
        let mut larger =
            Self::empty(self.order as u64 + 1).expect("the order is within the limits");
        self.edges().for_each(|(v, w)| larger.add_edge(v, w));
        larger
    }

    /// The graph with one more vertex, which is joined to all others. The order is below the limit.
    pub fn with_apex(&self) -> Self {
        let mut larger = self.with_vertex();
        (0..self.order).for_each(|v| larger.add_edge(v, self.order));
        larger
    }

    /// The part of the graph that can be reached from vertex 0.
    pub fn first_component(self) -> Self {
        let mut kept = Vec::new();
        if self.reach(0, |v, _| kept.push(v)) {
            return self;
        }
        kept.sort_unstable();
        Self::from_fn(kept.len(), |v, w| self.has_edge(kept[v], kept[w]))
    }

    /// Whether two vertices have the same neighbours, apart from each other.
    #[inline]
    pub fn are_twins(&self, v: usize, w: usize) -> bool {
        if self.width == 1 {
            return (self.matrix[v] ^ self.matrix[w]) & !(1 << v | 1 << w) == 0;
        }
        let differences: u32 =
            self.row(v).iter().zip(self.row(w)).map(|(a, b)| (a ^ b).count_ones()).sum();
        differences == if self.has_edge(v, w) { 2 } else { 0 }
    }

    #[inline]
    pub fn has_edge(&self, v: usize, w: usize) -> bool {
        self.row(v)[w / 64] >> (w % 64) & 1 == 1
    }

    /// The neighbours of a vertex, as bits.
    #[inline]
    pub fn row(&self, v: usize) -> &[u64] {
        &self.matrix[v * self.width..][..self.width]
    }

    /// Every pair (v, w) with v < w, by w and then by v.
    pub fn pairs(order: usize) -> impl Iterator<Item = (usize, usize)> {
        (0..order).flat_map(|w| (0..w).map(move |v| (v, w)))
    }

    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.order)
            .flat_map(move |w| self.neighbours(w).take_while(move |&v| v < w).map(move |v| (v, w)))
    }

    pub fn neighbours(&self, v: usize) -> impl Iterator<Item = usize> {
        members(self.row(v))
    }

    #[inline]
    pub fn degree(&self, v: usize) -> u32 {
        self.row(v).iter().map(|word| word.count_ones()).sum()
    }

    pub fn degrees(&self) -> Vec<u64> {
        (0..self.order).map(|v| self.degree(v).into()).collect()
    }

    /// Visits each vertex that can be reached from `v` with its distance, the nearest first, and
    /// tells whether that was every vertex.
    #[inline]
    pub fn reach(&self, v: usize, mut visit: impl FnMut(usize, u32)) -> bool {
        let mut sets: Bits = smallvec![0; 3 * self.width];
        let (seen, rest) = sets.split_at_mut(self.width);
        let (frontier, next) = rest.split_at_mut(self.width);
        frontier[v / 64] = 1 << (v % 64);
        let mut reached = 0;
        for distance in 0.. {
            for w in members(frontier) {
                next.iter_mut().zip(self.row(w)).for_each(|(word, row)| *word |= row);
                visit(w, distance);
                reached += 1;
            }
            for index in 0..self.width {
                seen[index] |= frontier[index];
                frontier[index] = next[index] & !seen[index];
            }
            if reached == self.order || frontier.iter().all(|&word| word == 0) {
                break;
            }
        }
        reached == self.order
    }

    /// The largest distance from a vertex and the sum of all, if every vertex can be reached.
    pub fn eccentricity_and_transmission(&self, v: usize) -> Option<(u32, u64)> {
        let (mut largest, mut sum) = (0, 0);
        let add = |_, distance: u32| (largest, sum) = (distance, sum + u64::from(distance));
        self.reach(v, add).then_some((largest, sum))
    }

    pub fn is_connected(&self) -> bool {
        self.reach(self.order - 1, |_, _| {})
    }

    /// A forbidden induced subgraph, if this is not a threshold graph.
    ///
    /// The neighbourhoods of a threshold graph are nested. If they are not, then two vertices
    /// that are next to each other by degree each have a neighbour that the other lacks.
    pub fn witness(&self) -> Option<Witness> {
        let degrees = self.degrees();
        let mut by_degree: Vec<usize> = (0..self.order).collect();
        by_degree.sort_by_key(|&v| Reverse(degrees[v]));
        let private =
            |v: usize, w: usize| self.neighbours(v).find(|&x| x != w && !self.has_edge(w, x));
        by_degree.windows(2).find_map(|pair| {
            let (v, w) = (pair[0], pair[1]);
            let (y, x) = (private(w, v)?, private(v, w)?);
            let (subgraph, vertices) = match (self.has_edge(v, w), self.has_edge(x, y)) {
                (true, true) => ("C4", [x, v, w, y]),
                (true, false) => ("P4", [x, v, w, y]),
                (false, true) => ("P4", [v, x, y, w]),
                (false, false) => ("2K2", [x, v, w, y]),
            };
            Some(Witness { subgraph, vertices, names: None })
        })
    }
}

impl Sequence {
    /// The threshold graph with these degrees, if there is one: peel off isolated and dominating
    /// vertices until one is left.
    pub fn from_degrees(mut degrees: Vec<u64>) -> Option<Self> {
        degrees.sort_unstable();
        let (mut left, mut dominating) = (&degrees[..], 0);
        let mut bits = Vec::new();
        while let (Some(&least), Some(&most)) = (left.first(), left.last()) {
            let isolated = least == dominating;
            if isolated {
                left = &left[1..];
            } else if left.len() > 1 && most == dominating + left.len() as u64 - 1 {
                left = &left[..left.len() - 1];
                dominating += 1;
            } else {
                return None;
            }
            bits.push(!isolated);
        }
        Self::from_runs(bits.into_iter().rev().map(|bit| (bit, 1))).ok()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_graph_on_six_vertices_has_a_sequence_or_a_true_witness() {
        let mut threshold = 0;
        for mask in 0..1 << 15 {
            let mut graph = Graph::empty(6).unwrap();
            let edges = Graph::pairs(6).enumerate().filter(|(i, _)| mask >> i & 1 == 1);
            edges.for_each(|(_, (v, w))| graph.add_edge(v, w));
            match (Sequence::from_degrees(graph.degrees()), graph.witness()) {
                (Some(sequence), None) => {
                    assert_eq!(sequence.component.cell().m(), graph.size());
                    assert_eq!(sequence.isolated == 0, graph.is_connected());
                    threshold += 1;
                }
                (None, Some(Witness { subgraph, vertices: [a, b, c, d], .. })) => {
                    let pairs = [(a, b), (c, d), (b, c), (a, d), (a, c), (b, d)];
                    let expected = [true, true, subgraph != "2K2", subgraph == "C4", false, false];
                    assert_eq!(pairs.map(|(v, w)| graph.has_edge(v, w)), expected, "{mask}");
                }
                other => panic!("{mask}: {other:?}"),
            }
        }
        assert_eq!(threshold, 2874, "labelled threshold graphs, OEIS A005840");
    }
}
