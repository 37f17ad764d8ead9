//! The parameters of the heuristics, and the two presets.

use std::str::FromStr;

use clap::ValueEnum;
use serde::Serialize;

use super::moves::Neighbourhood::{self, Flip, FlipTwo, Leap, Shift, Split};
use super::weights::Start;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Preset {
    /// The final set-up of arXiv:2406.19209
    Paper,
    /// Random restarts, leaps, sampling and memory
    #[default]
    Tuned,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Improvement {
    First,
    Best,
}

/// The positive integers `least..=most`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Span {
    pub least: u32,
    pub most: u32,
}

impl FromStr for Span {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (least, most) = text.split_once("..").unwrap_or((text, text));
        match (least.parse(), most.parse()) {
            (Ok(least), Ok(most)) if 1 <= least && least <= most && most <= 1_000_000 => {
                Ok(Self { least, most })
            }
            _ => Err("expected a number or a range such as 5..10, within 1..1000000".into()),
        }
    }
}

/// The flags in `cli/search_flags.rs` give each field's meaning and range. Where a field is
/// `None` its value depends on the order.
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
    pub elite: u32,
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
            elite: 2,
            climb: false,
        };
        match preset {
            Preset::Paper => paper,
            Preset::Tuned => Self {
                runs: 2,
                evaluations: None,
                start: Some(Start::Random),
                neighbourhoods: vec![Leap],
                shaking: vec![Leap, Split],
                sample: 200,
                memory: 10_000,
                k_max: Some(3),
                restart: true,
                bees: 2,
                passes: 4,
                elite: 1,
                climb: true,
                ..paper
            },
        }
    }

    /// The same for a search over all cells of an order, which needs moves that change the size.
    pub fn across_sizes(&self, n: u32) -> Self {
        Self {
            evaluations: self.evaluations.or(Some(5 * self.budget(n))),
            neighbourhoods: [&[Flip, FlipTwo], &self.neighbourhoods[..]].concat(),
            shaking: [&[Flip], &self.shaking[..]].concat(),
            sample: if self.sample == 0 { 0 } else { self.sample.max(n) },
            ..self.clone()
        }
    }

    /// The evaluations that one run may use.
    pub fn budget(&self, n: u32) -> u64 {
        self.evaluations.unwrap_or((40 * u64::from(n)).max(2000))
    }

    pub(super) fn k_max(&self, n: u32) -> u32 {
        self.k_max.unwrap_or(n / 2).max(1)
    }

    pub(super) fn moves(&self, n: u32) -> Span {
        self.moves.unwrap_or(Span { least: (n / 3).max(1), most: (2 * n / 3).max(1) })
    }
}
