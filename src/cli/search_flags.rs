//! The flags of the heuristics. Each overrides one value of the preset.

use clap::{Args, value_parser};

use crate::error::{Result, bail};
use crate::search::{Improvement, Span};
use crate::solve::heuristics::moves::Neighbourhood;
use crate::solve::heuristics::weights::Start;
use crate::solve::heuristics::{Preset, Settings};

#[derive(Args)]
#[command(next_help_heading = "Heuristics")]
pub struct SearchFlags {
    /// The values of the flags below that are not given
    #[arg(long, value_enum, default_value_t)]
    preset: Preset,
    /// Run i = 1, 2, ... has the seed S + n*i + m
    #[arg(
        long,
        value_name = "S",
        default_value_t = 0,
        value_parser = value_parser!(u64).range(..=1_000_000_000_000_000_000)
    )]
    seed: u64,
    /// Runs of each heuristic [paper, and any experiment: 30; tuned: 2]
    #[arg(long, value_name = "R", value_parser = value_parser!(u32).range(1..=100_000))]
    pub runs: Option<u32>,
    /// The budget of one run [paper: 2000; tuned: 40n and at least 2000, or 20n + 5000 for Q and
    /// A_alpha]
    #[arg(
        long,
        visible_alias = "budget",
        value_name = "E",
        value_parser = value_parser!(u64).range(1..=1_000_000_000_000)
    )]
    evaluations: Option<u64>,
    /// Also stop a run after this time; its result then depends on the machine
    #[arg(long, value_name = "SECONDS")]
    time_limit: Option<f64>,
    /// The initial solution [paper: greedy for GVNS, alternating for BCOi; tuned: random, or tilted
    /// for Q and A_alpha]
    #[arg(long, value_enum)]
    start: Option<Start>,
    /// The neighbourhoods of the descent, in order [paper: shift,split; tuned: leap]
    #[arg(long, value_enum, value_delimiter = ',', value_name = "LIST")]
    neighbourhoods: Vec<Neighbourhood>,
    /// The neighbourhoods of random moves [paper: shift,split; tuned: leap,split]
    #[arg(long, value_enum, value_delimiter = ',', value_name = "LIST")]
    shaking: Vec<Neighbourhood>,
    /// Which better neighbour a descent takes [default: first]
    #[arg(long, value_enum)]
    improvement: Option<Improvement>,
    /// Leave a neighbourhood after this many random neighbours; 0 tests all [paper: 0; tuned: 200]
    #[arg(long, value_name = "COUNT")]
    sample: Option<u32>,
    /// Visited sequences to remember; 0 turns memory off [paper: 0; tuned: 10000]
    #[arg(long, value_name = "COUNT", value_parser = value_parser!(u32).range(..=10_000_000))]
    memory: Option<u32>,
    /// Start afresh when the search stalls [paper: false; tuned: true]
    #[arg(long, value_name = "BOOL")]
    restart: Option<bool>,
    /// GVNS: the most moves in one shake [paper: n/2; tuned: 3]
    #[arg(long, value_name = "K", value_parser = value_parser!(u32).range(1..=1_000_000))]
    k_max: Option<u32>,
    /// BCOi: the number of bees, B [paper: 5; tuned: 2]
    #[arg(long, value_name = "B", value_parser = value_parser!(u32).range(1..=1000))]
    bees: Option<u32>,
    /// BCOi: forward passes in an iteration, NC [paper: 10; tuned: 4]
    #[arg(
        long,
        visible_alias = "nc",
        value_name = "NC",
        value_parser = value_parser!(u32).range(1..=1_000_000)
    )]
    passes: Option<u32>,
    /// BCOi: moves of a bee in a forward pass, o, such as 5 or 5..10 [default: n/3..2n/3]
    #[arg(long, value_name = "O")]
    moves: Option<Span>,
    /// BCOi: bees that start from the best solution; fewer than B [paper: 2; tuned: 1, or 0 for Q
    /// and A_alpha]
    #[arg(long, value_name = "COUNT")]
    elite: Option<u32>,
    /// BCOi: end each forward pass with a descent [paper: false; tuned: true]
    #[arg(long, value_name = "BOOL")]
    climb: Option<bool>,
}

impl SearchFlags {
    pub fn settings(&self) -> Result<Settings> {
        let preset = Settings::of(self.preset);
        let list = |given: &[Neighbourhood], preset: Vec<Neighbourhood>| {
            if given.is_empty() { preset } else { given.into() }
        };
        let bees = self.bees.unwrap_or(preset.bees);
        let elite = self.elite.or(preset.elite.map(|elite| elite.min(bees - 1)));
        if let Some(elite) = elite.filter(|&elite| elite >= bees) {
            bail!(
                Invalid,
                "--elite {elite} leaves no other bee; it must be less than --bees {bees}"
            );
        } else if self.time_limit.is_some_and(|seconds| !(seconds > 0.0 && seconds <= 1e9)) {
            bail!(Invalid, "--time-limit must be a positive number of seconds, at most 1e9");
        }
        Ok(Settings {
            preset: self.preset,
            seed: self.seed,
            runs: self.runs.unwrap_or(preset.runs),
            evaluations: self.evaluations.or(preset.evaluations),
            time_limit: self.time_limit,
            start: self.start.or(preset.start),
            neighbourhoods: list(&self.neighbourhoods, preset.neighbourhoods),
            shaking: list(&self.shaking, preset.shaking),
            improvement: self.improvement.unwrap_or(preset.improvement),
            sample: self.sample.unwrap_or(preset.sample),
            memory: self.memory.unwrap_or(preset.memory),
            k_max: self.k_max.or(preset.k_max),
            restart: self.restart.unwrap_or(preset.restart),
            bees,
            passes: self.passes.unwrap_or(preset.passes),
            moves: self.moves,
            elite,
            climb: self.climb.unwrap_or(preset.climb),
        })
    }
}
