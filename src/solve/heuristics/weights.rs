//! A sequence as the set of its weights, and the ways to make a first one.

use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use serde::Serialize;

use crate::graph::{Cell, ThresholdGraph, pairs};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum Start {
    /// The largest weights that fit (the paper's INIT_SOL)
    Greedy,
    /// Every other weight, then filled up (the paper's INIT2_SOL)
    Alternating,
    /// Each weight by the toss of a biased coin
    Random,
    /// The same, with a random lean towards heavy or towards light weights
    Tilted,
}

/// A tilt multiplies the odds of each coin by 2^i, for a random i no further than this from 0.
const MAX_TILT: i32 = 7;

/// A subset of `1..=top` that sums to the excess of the cell, until a move changes the size.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Weights {
    pub cell: Cell,
    /// By weight. Entry 0 is never set.
    taken: Vec<bool>,
}

impl Weights {
    pub fn new(cell: Cell, start: Start, rng: &mut ChaCha8Rng) -> Self {
        let mut weights = Self { cell, taken: vec![false; cell.top_weight() as usize + 1] };
        let left = match start {
            Start::Greedy => weights.fill(cell.excess(), |_, _| true),
            Start::Alternating => {
                let left = weights.fill(cell.excess(), |weight, _| weight % 2 != cell.n() % 2);
                weights.fill(left, |_, _| true)
            }
            Start::Random => weights.fill(cell.excess(), |weight, left| {
                left > pairs(weight) || rng.random_range(0..pairs(weight + 1)) < left
            }),
            Start::Tilted => {
                let doublings = rng.random_range(0..=2 * MAX_TILT);
                let tilt = f64::from(1 << doublings) / f64::from(1 << MAX_TILT);
                weights.fill(cell.excess(), |weight, left| {
                    let heads = tilt * left as f64;
                    let tails = pairs(weight + 1).saturating_sub(left) as f64;
                    left > pairs(weight) || rng.random::<f64>() * (heads + tails) < heads
                })
            }
        };
        (0..left).for_each(|_| weights.add_one_edge());
        weights
    }

    /// The same sequence with room for every weight of its order, for moves that change the size.
    pub fn spanning(mut self) -> Self {
        self.taken.resize(self.cell.n().saturating_sub(1).max(1) as usize, false);
        self
    }

    /// Offers each free weight that fits, largest first, and returns the edges left over.
    fn fill(&mut self, mut left: u64, mut wanted: impl FnMut(u32, u64) -> bool) -> u64 {
        for weight in (1..=self.top()).rev() {
            if !self.has(weight) && u64::from(weight) <= left && wanted(weight, left) {
                self.taken[weight as usize] = true;
                left -= u64::from(weight);
            }
        }
        left
    }

    /// Takes the smallest free weight, in exchange for the one below it if there is one.
    fn add_one_edge(&mut self) {
        let free = (1..=self.top()).find(|&weight| !self.has(weight));
        let free = free.expect("a set that is short of the excess has a free weight") as usize;
        (self.taken[free - 1], self.taken[free]) = (false, true);
    }

    pub fn top(&self) -> u32 {
        self.taken.len() as u32 - 1
    }

    pub fn has(&self, weight: u32) -> bool {
        self.taken[weight as usize]
    }

    /// Takes a free weight, or gives up a taken one.
    pub fn flip(&mut self, weight: u32) {
        self.taken[weight as usize] ^= true;
    }

    pub fn graph(&self) -> ThresholdGraph {
        ThresholdGraph::from_weights(
            self.cell.n(),
            (1..=self.top()).filter(|&weight| self.has(weight)),
        )
    }
}
