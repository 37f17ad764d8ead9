//! The parameters of the heuristics, and the two presets.

use serde::Serialize;

use super::moves::Neighbourhood::{self, Flip, FlipTwo, Leap, Shift, Split};
use super::weights::Start;
use crate::graph::Matrix;
use crate::search::{Improvement, Span, Tactics};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[derive(strum::EnumMessage)]
#[strum(serialize_all = "kebab-case")]
#[serde(rename_all = "lowercase")]
pub enum Preset {
    /// The final set-up of arXiv:2406.19209
    Paper,
    /// Random restarts, leaps, sampling and memory
    #[default]
    Tuned,
}

/// The flags in `cli/search_flags.rs` give each field's meaning and range. Where a field is
/// `None` its value depends on the order or on the matrix.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Settings {
    pub preset: Preset,
    pub seed: u64,
    pub runs: u32,
    pub evaluations: Option<u64>,
    pub time_limit: Option<f64>,
    pub start: Option<Start>,
    pub neighbourhoods: Vec<Neighbourhood>,
    pub shaking: Vec<Neighbourhood>,
    pub improvement: Improvement,
    pub sample: u32,
    pub memory: u32,
    pub k_max: Option<u32>,
    pub restart: bool,
    pub bees: u32,
    pub passes: u32,
    pub moves: Option<Span>,
    pub elite: Option<u32>,
    pub climb: bool,
}

impl Settings {
    pub fn of(preset: Preset) -> Self {
        let paper = Self {
            preset,
            seed: 0,
            runs: 30,
            evaluations: Some(2000),
            time_limit: None,
            start: None,
            neighbourhoods: vec![Shift, Split],
            shaking: vec![Shift, Split],
            improvement: Improvement::First,
            sample: 0,
            memory: 0,
            k_max: None,
            restart: false,
            bees: 5,
            passes: 10,
            moves: None,
            elite: Some(2),
            climb: false,
        };
        match preset {
            Preset::Paper => paper,
            Preset::Tuned => Self {
                runs: 2,
                evaluations: None,

                neighbourhoods: vec![Leap],
                shaking: vec![Leap, Split],
                sample: 200,
                memory: 10_000,
                k_max: Some(3),
                restart: true,
                bees: 2,
                passes: 4,
                elite: None,
                climb: true,
                ..paper
            },
        }
    }

    /// Fills in what the tuned preset leaves to the matrix. With Q and A_α a cell has two summits
    /// that lie far apart, so the starts must differ more, and no bee stays with the best.
    pub fn for_matrix(&self, matrix: Matrix) -> Self {
        if self.preset == Preset::Paper {
            return self.clone();
        }
        let (start, elite) =
            if matrix.is_adjacency() { (Start::Random, 1) } else { (Start::Tilted, 0) };
        Self {
            start: self.start.or(Some(start)),
            elite: self.elite.or(Some(elite.min(self.bees - 1))),
            ..self.clone()
        }
    }

    /// The same for a search over all cells of an order, which needs moves that change the size.
    pub fn across_sizes(&self, n: u32) -> Self {
        Self {
            evaluations: self.evaluations.or(Some(5 * self.budget(n, Matrix::ADJACENCY))),
            neighbourhoods: [&[Flip, FlipTwo], &self.neighbourhoods[..]].concat(),
            shaking: [&[Flip], &self.shaking[..]].concat(),
            sample: if self.sample == 0 { 0 } else { self.sample.max(n) },
            ..self.clone()
        }
    }

    /// The evaluations that one run may use.
    pub fn budget(&self, n: u32, matrix: Matrix) -> u64 {
        let n = u64::from(n);
        let default = if matrix.is_adjacency() { (40 * n).max(2000) } else { 20 * n + 5000 };
        self.evaluations.unwrap_or(default)
    }

    /// The parameters for a search at one order.
    pub(super) fn tactics(&self, n: u32) -> Tactics {
        let Self { improvement, sample, memory, restart, bees, passes, climb, .. } = *self;
        let k_max = self.k_max.unwrap_or(n / 2).max(1);
        let moves = self.moves.unwrap_or(Span { least: (n / 3).max(1), most: (2 * n / 3).max(1) });
        let elite = self.elite.unwrap_or(0);
        Tactics { improvement, sample, memory, k_max, restart, bees, passes, moves, elite, climb }
    }
}
