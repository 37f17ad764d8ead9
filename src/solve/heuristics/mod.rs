//! GVNS and BCOi on threshold graphs. They know no family, so their results are independent
//! evidence.

pub mod moves;
pub mod point;
mod screen;
mod settings;
mod space;
#[cfg(test)]
mod tests;
pub mod weights;

use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::{Evidence, Solution};
use crate::control::Cancel;
use crate::error::{Result, bail};
use crate::graph::{Cell, Matrix};
use crate::search::{Budget, Found, Heuristic};
use crate::spectral::Rated;
pub use point::{Aim, Objective};
pub use settings::{Preset, Settings};
use space::ThresholdSpace;

const MAX_ORDER: u32 = 100_000;

/// How one run ended.
#[derive(Clone, Debug)]
pub struct Outcome {
    pub seed: u64,
    /// The radius of the first sequence evaluated.
    pub initial: f64,
    pub best: Rated,
    pub evaluations: u64,
}

pub fn check_order(n: u32) -> Result<()> {
    if n > MAX_ORDER {
        bail!(Limit, "the heuristics are limited to {MAX_ORDER} vertices, and n = {n}");
    }
    Ok(())
}

/// The runs that `settings` asks for, in order. Run i = 1, 2, … has the seed S + n·i + m.
pub fn runs(
    cell: Cell,
    aim: Aim<'_>,
    heuristic: Heuristic,
    settings: &Settings,
    cancel: &Cancel,
) -> Result<Vec<Outcome>> {
    check_order(cell.n())?;
    let settings = &settings.for_matrix(aim.matrix);
    let space = ThresholdSpace { cell, aim, settings };
    let tactics = settings.tactics(cell.n());

    // The numbers 0, 1 and 2 are sums of distinct weights in one way only.
    let has_one_graph = cell.depth() <= 2 && aim.objective.is_none();
    let evaluations = if has_one_graph { 1 } else { settings.budget(cell.n(), aim.matrix) };

    let run = |i: u32| {
        let seed = settings.seed + u64::from(cell.n()) * u64::from(i) + cell.m();
        let deadline =
            settings.time_limit.map(|seconds| Instant::now() + Duration::from_secs_f64(seconds));
        let budget = Budget { evaluations, deadline, cancel };
        let Found { first, best, evaluations } = heuristic.run(&space, &tactics, budget, seed);
        cancel.check()?;
        Ok(Outcome { seed, initial: first.rated.rho, best: best.rated, evaluations })
    };
    (1..=settings.runs).into_par_iter().map(run).collect()
}

/// The best graphs that the runs end on, as a candidate.
pub fn solve(
    cell: Cell,
    matrix: Matrix,
    heuristic: Heuristic,
    settings: &Settings,
    cancel: &Cancel,
) -> Result<Solution> {
    let mut outcomes = runs(cell, Aim::index(matrix), heuristic, settings, cancel)?;
    let evaluations = outcomes.iter().map(|outcome| outcome.evaluations).sum();
    outcomes.sort_by(|a, b| b.best.compare(&a.best));
    let agreed =
        outcomes.partition_point(|outcome| outcome.best.compare(&outcomes[0].best).is_eq());
    let (seed, runs) = (outcomes[0].seed, settings.runs);
    let mut best: Vec<Rated> = outcomes.drain(..agreed).map(|outcome| outcome.best).collect();
    best.sort_by(|a, b| a.graph.cmp(&b.graph));
    best.dedup_by(|a, b| a.graph == b.graph);
    let agreed = agreed as u32;
    // A search leaves its floats as they come; the stored one must depend on the graph alone.
    let best = best.into_iter().map(|rated| Rated::new(rated.graph, matrix));
    Ok(Solution::tied(best, Evidence::Searched { heuristic, seed, evaluations, runs, agreed }))
}
