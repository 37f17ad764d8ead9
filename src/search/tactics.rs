//! The parameters of the heuristics that do not depend on the space.

use std::str::FromStr;

use serde::Serialize;

/// Which of the better neighbours a descent takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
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

#[derive(Clone, Copy, Debug)]
pub struct Tactics {
    pub improvement: Improvement,
    /// A descent leaves a neighbourhood after so many random neighbours. Zero tests all.
    pub sample: u32,
    /// How many local optima are remembered.
    pub memory: u32,
    /// GVNS: the most moves in one shake.
    pub k_max: u32,
    /// GVNS: whether to start afresh once the hardest shake has failed.
    pub restart: bool,
    /// BCOi: the number of bees.
    pub bees: u32,
    /// BCOi: the forward passes of an iteration.
    pub passes: u32,
    /// BCOi: the moves of a bee in a forward pass.
    pub moves: Span,
    /// BCOi: the bees that start from the best member so far.
    pub elite: u32,
    /// BCOi: whether the moves of a forward pass are improving ones.
    pub climb: bool,
}
