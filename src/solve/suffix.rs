//! The end of a sequence, which the provers grow backwards.

use smallvec::{SmallVec, smallvec};

use crate::graph::{Cell, Sequence, ThresholdGraph, pairs};

/// The vertices from some weight on, without the last one.
#[derive(Clone)]
pub struct Suffix {
    /// The edges left for the smaller weights.
    pub edges: u64,
    /// From the end of the sequence backwards.
    runs: SmallVec<[(bool, u32); 8]>,
}

impl Suffix {
    pub fn new(edges: u64, run: (bool, u32)) -> Self {
        Self { edges, runs: smallvec![run] }
    }

    /// Its runs, first to last.
    pub fn runs(&self) -> impl Iterator<Item = (bool, u32)> {
        self.runs.iter().rev().copied()
    }

    pub fn zeros(&self) -> u32 {
        self.runs().filter(|run| !run.0).map(|run| run.1).sum()
    }

    /// The suffixes that begin one vertex earlier, and leave a sum that smaller weights can make.
    pub fn extensions(&self, weight: u32) -> impl Iterator<Item = Self> {
        [false, true].into_iter().filter_map(move |taken| self.extended(weight, taken))
    }

    fn extended(&self, weight: u32, taken: bool) -> Option<Self> {
        let edges = self.edges.checked_sub(u64::from(taken) * u64::from(weight))?;
        if edges > pairs(weight) {
            return None;
        }
        let mut runs = self.runs.clone();
        match runs.last_mut() {
            Some((bit, length)) if *bit == taken => *length += 1,
            _ => runs.push((taken, 1)),
        }
        Some(Self { edges, runs })
    }

    /// The graph of a suffix that has grown down to the weight 1.
    pub fn graph(&self, cell: Cell) -> ThresholdGraph {
        let lone = [(true, 1)];
        let runs = self.runs().map(|(bit, length)| (bit, i64::from(length)));
        let sequence = Sequence::from_runs(lone.into_iter().chain(runs).chain(lone));
        let graph = sequence.and_then(Sequence::connected).expect("the last vertex dominates");
        assert_eq!(graph.cell(), cell, "a suffix left its cell");
        graph
    }
}
