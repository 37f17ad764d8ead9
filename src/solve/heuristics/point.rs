//! An evaluated sequence, and the test of its neighbours.

use std::cell::OnceCell;
use std::cmp::Ordering;

use super::moves::Move;
use super::screen::{self, Prefixes};
use super::weights::Weights;
use crate::graph::Matrix;
use crate::spectral::{Interval, Rated};

/// Something other than the index to maximise.
pub trait Objective: Sync {
    /// Encloses the value. A graph that has none gets −∞.
    fn enclose(&self, graph: &Rated) -> Interval;

    /// Orders the values of two graphs whose enclosures overlap.
    fn compare(&self, a: &Rated, b: &Rated) -> Ordering;
}

/// What a search maximises: the index in one cell, or an objective over all cells of an order.
#[derive(Clone, Copy)]
pub struct Aim<'a> {
    pub matrix: Matrix,
    pub objective: Option<&'a dyn Objective>,
    /// With an objective, the sizes at which a run may start.
    pub sizes: &'a [u64],
}

impl Aim<'_> {
    pub fn index(matrix: Matrix) -> Self {
        Self { matrix, objective: None, sizes: &[] }
    }
}

#[derive(Clone)]
pub struct Point<'a> {
    pub weights: Weights,
    pub rated: Rated,
    /// The objective with its value here.
    scored: Option<(&'a dyn Objective, Interval)>,
    /// Made when the first neighbour is tested.
    prefixes: OnceCell<Prefixes>,
}

impl<'a> Point<'a> {
    /// Evaluates from scratch. `near` is the lift of a similar graph.
    pub fn new(weights: Weights, aim: Aim<'a>, near: Option<f64>) -> Self {
        let rated = Rated::from_guess(weights.graph(), aim.matrix, near);
        let scored = aim.objective.map(|objective| (objective, objective.enclose(&rated)));
        Self { weights, rated, scored, prefixes: OnceCell::new() }
    }

    /// The value as a float, for the roulette of the bees.
    pub fn merit(&self) -> f64 {
        self.scored.map_or(self.rated.rho, |(_, value)| value.lo.max(f64::from(f32::MIN)))
    }

    /// The neighbour, if it is better.
    pub fn improved_by(&self, change: Move) -> Option<Self> {
        if self.surely_beats(change) {
            return None;
        }
        let mut weights = self.weights.clone();
        change.apply(&mut weights);
        let matrix = self.rated.matrix;
        let aim = Aim { matrix, objective: self.scored.map(|scored| scored.0), sizes: &[] };
        let near = if matrix.is_adjacency() { self.rated.rho } else { self.rated.lift.hi };
        Some(Self::new(weights, aim, Some(near))).filter(|next| next.beats(self))
    }

    pub fn beats(&self, other: &Self) -> bool {
        let Some(((objective, ours), (_, theirs))) = self.scored.zip(other.scored) else {
            return self.rated.compare(&other.rated).is_gt();
        };
        if ours.hi <= theirs.lo || self.rated.graph == other.rated.graph {
            return false;
        }
        ours.lo > theirs.hi || objective.compare(&self.rated, &other.rated).is_gt()
    }

    /// A quick test that spares most neighbours their evaluation.
    pub fn surely_beats(&self, change: Move) -> bool {
        if self.scored.is_some() {
            return false;
        }
        if !self.rated.matrix.is_adjacency() {
            return screen::falls_short(&self.rated, change);
        }
        let prefixes = self.prefixes.get_or_init(|| Prefixes::new(&self.weights, self.rated.rho));
        prefixes.falls_short(&self.weights, change)
    }

    /// A hash of the sequence that is the same on every machine.
    pub fn fingerprint(&self) -> u64 {
        let mix = |hash: u64, &length: &u32| {
            (hash ^ u64::from(length)).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29)
        };
        self.rated.graph.blocks().iter().fold(1, mix)
    }
}
