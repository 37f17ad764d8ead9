//! A seeded choice among the rows of a verification.

use std::collections::BTreeSet;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

/// Is asked about the excesses and then the cells, each once and in order.
pub struct Sample {
    /// The positions that were drawn. Without them, every row is chosen.
    drawn: Option<BTreeSet<usize>>,
    position: usize,
}

impl Sample {
    /// Draws from so many rows, given a size and a seed.
    pub fn new(rows: u64, choice: Option<(u32, u64)>) -> Self {
        let draw = |(count, seed): (u32, u64)| {
            let mut rng = ChaCha8Rng::seed_from_u64(seed);
            let count = rows.min(count.into());
            rand::seq::index::sample(&mut rng, rows as usize, count as usize).into_iter().collect()
        };
        Self { drawn: choice.map(draw), position: 0 }
    }

    /// Whether the next item, which has so many rows, is chosen.
    pub fn takes(&mut self, rows: usize) -> bool {
        let first = self.position;
        self.position += rows;
        self.drawn.as_ref().is_none_or(|drawn| drawn.range(first..self.position).next().is_some())
    }
}
