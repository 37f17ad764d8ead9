//! Finds and proves the extremal graphs of spectral graph theory, and hunts for counterexamples.
//!
//! | question | answer |
//! | --- | --- |
//! | Which graph of a class has the largest or the least value of a formula? | [`Extremal`] |
//! | Which connected graph with n vertices and m edges has the largest ρ? | [`solve`], [`Build`] |
//! | Is this statement true of these graphs? Of any graph? | [`Check`], [`Refute`] |
//! | What is the pattern, and how is it written up? | [`Mine`], [`Compare`], [`Report`] |
//! | Can a table be trusted? | [`Verify`] |
//!
//! The answer for one [`Cell`], a pair (n, m), is always a [`ThresholdGraph`], and a [`Table`]
//! reads a database of them.
//!
//! Longer work is a *job*: [`Build`], [`Check`], [`Report`] and their like each have options, and
//! a method `run` that takes a [`Control`] for progress and cancelling.
//!
//! ```
//! let solution = perron::solve(perron::Cell::new(8, 15)?)?;
//! assert_eq!(solution.status(), perron::Status::Proved);
//! assert_eq!(solution.maximisers()[0].blocks(), [2, 1, 2, 2, 1]);
//! assert_eq!(format!("{:.6}", solution.rho()), "4.522446");
//! # Ok::<(), perron::Error>(())
//! ```

// Some jobs have no caller but the command line.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod cancel;
mod claims;
#[cfg(feature = "cli")]
mod cli;
mod control;
mod effort;
mod error;
#[cfg(feature = "cli")]
mod explore;
mod extremal;
mod formats;
mod formula;
mod graph;
mod hunt;
mod jobs;
mod mine;
mod refute;
mod report;
mod search;
mod solve;
mod spectral;
mod store;
mod symbolic;
#[cfg(test)]
mod testing;
mod text;
mod verify;

pub use claims::{Class, Counterexample, Finding, Verdict};
pub use control::{Cancel, Control, Observer};
pub use error::Error;
pub use extremal::published::{Agreement, Comparison};
pub use extremal::{BlankRows, ExtremalGraph, Extremum};
pub use formats::SimpleGraph;
pub use formats::files::{Graphs, Input};
pub use graph::{AlphaRange, Alphas, Cell, Matrix, Shard, ThresholdGraph};
pub use hunt::Space;
pub use jobs::build::{Build, Built};
pub use jobs::check::{Check, Checked, Over};
pub use jobs::export::Row;
pub use jobs::extremal::verify::{ExtremalVerification, VerifiedRows};
pub use jobs::extremal::{Extrema, Extremal};
pub use jobs::families::{Compare, Compared, ComparedRange, FamilyValue, Larger};
pub use jobs::inspect::{Facts, Inspect};
pub use jobs::mine::Mine;
pub use jobs::optimise::{Among, Field, Optimise, Optimum};
pub use jobs::phases::answers::Answers;
pub use jobs::phases::solve::SolvePhases;
pub use jobs::prove::{Proof, Prove};
pub use jobs::refute::{Refute, Refuted};
pub use jobs::report::Report;
pub use jobs::solve::Solve;
pub use jobs::verify::{FailedItem, Verification, Verify};
pub use mine::extrema::{ExtremalFamily, Families};
pub use mine::{Conjecture, Mined};
pub use refute::{FoundGraph, HuntVerdict, Refutation};
pub use report::Format;
pub use solve::phases::{Breakpoint, Phase, Phases};
pub use solve::plan::Method;
pub use solve::{Solution, Status};
pub use store::{Entry, Table};
pub use symbolic::FamilyCase;

/// Finds every maximiser of a cell, with proof. It never returns a mere candidate.
///
/// ```
/// let tie = perron::solve(perron::Cell::new(60, 69)?)?;
/// assert_eq!((tie.maximisers().len(), tie.rho()), (2, 8.0));
/// # Ok::<(), perron::Error>(())
/// ```
///
/// # Errors
/// If the cell is past the prover's limits in `docs/limits.md`.
pub fn solve(cell: Cell) -> Result<Solution, Error> {
    solve::plan::prove(cell, Matrix::ADJACENCY, 1, &Cancel::default())
}

/// What the binary, the Python package and the benchmarks need. This is not part of the API, and
/// may change at any time.
#[doc(hidden)]
pub mod internal {
    #[cfg(feature = "cli")]
    pub use crate::cli::{run, run_with};
    pub use crate::jobs::verify::verify_any;
    pub use crate::search::Heuristic;
    pub use crate::solve::alpha::kernel::{OneStep, relax as relax_alpha};
    pub use crate::solve::enumerate::solve as enumerate;
    pub use crate::solve::heuristics::moves::{Moves, Neighbourhood};
    pub use crate::solve::heuristics::point::Point;
    pub use crate::solve::heuristics::weights::{Start, Weights};
    pub use crate::solve::heuristics::{Aim, Preset, Settings, runs as search};
    pub use crate::solve::sweep::{Step, relax};
}
