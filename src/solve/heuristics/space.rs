//! The threshold graphs of a cell, or of an order, as a space to search.

use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use super::moves::{Move, Moves};
use super::point::{Aim, Point};
use super::settings::Settings;
use super::weights::{Start, Weights};
use crate::graph::Cell;
use crate::search::{Heuristic, Space};

pub struct ThresholdSpace<'a> {
    pub cell: Cell,
    pub aim: Aim<'a>,
    pub settings: &'a Settings,
}

impl<'a> Space for ThresholdSpace<'a> {
    type Member = Weights;
    type Scored = Point<'a>;
    type Move = Move;

    fn start(&self, heuristic: Heuristic, rng: &mut ChaCha8Rng) -> Weights {
        let start = self.settings.start.unwrap_or(match heuristic {
            Heuristic::Gvns => Start::Greedy,
            Heuristic::Bcoi => Start::Alternating,
        });
        let sizes = self.aim.sizes;
        if sizes.is_empty() {
            return Weights::new(self.cell, start, rng);
        }

        let size = sizes[rng.random_range(0..sizes.len() as u64) as usize];
        let cell = Cell::new(self.cell.n().into(), size).expect("the sizes are those of cells");
        Weights::new(cell, start, rng).spanning()
    }

    fn starts_at_random(&self) -> bool {
        matches!(self.settings.start, Some(Start::Random | Start::Tilted))
    }

    /// The move comes from a random shaking neighbourhood, or from the next that has one.
    fn shake(&self, weights: &mut Weights, rng: &mut ChaCha8Rng) -> bool {
        let kinds = &self.settings.shaking;
        let first = rng.random_range(0..kinds.len() as u32) as usize;
        let mut in_turn = kinds.iter().cycle().skip(first).take(kinds.len());
        let change = in_turn.find_map(|&kind| Moves::new(weights, kind).shuffled(rng).next());
        change.inspect(|change| change.apply(weights)).is_some()
    }

    fn score(&self, weights: Weights) -> Point<'a> {
        Point::new(weights, self.aim, None)
    }

    fn member(point: Point<'a>) -> Weights {
        point.weights
    }

    fn neighbourhoods(&self) -> usize {
        self.settings.neighbourhoods.len()
    }

    fn moves<'s>(
        &'s self,
        from: &'s Point<'a>,
        neighbourhood: usize,
        sample: u32,
        rng: &mut ChaCha8Rng,
    ) -> impl Iterator<Item = Move> + use<'s, 'a> {
        let moves = Moves::new(&from.weights, self.settings.neighbourhoods[neighbourhood]);
        match sample {
            0 => moves.in_order().take(usize::MAX),
            _ => moves.shuffled(rng).take(sample as usize),
        }
    }

    fn improved(&self, from: &Point<'a>, change: Move) -> Option<Point<'a>> {
        from.improved_by(change)
    }

    fn beats(&self, point: &Point<'a>, other: &Point<'a>) -> bool {
        point.beats(other)
    }

    fn merit(&self, point: &Point<'a>) -> f64 {
        point.merit()
    }

    fn fingerprint(&self, point: &Point<'a>) -> u64 {
        point.fingerprint()
    }
}
