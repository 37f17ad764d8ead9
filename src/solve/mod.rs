//! The solvers. They return values and do no I/O.

pub mod alpha;
pub mod band;
pub mod certify;
pub mod count;
mod crossover;
pub mod enumerate;
pub mod heuristics;
pub mod phases;
pub mod plan;
mod rank;
mod solution;
mod suffix;
pub mod sweep;
#[cfg(test)]
mod tests;
mod why;

pub use solution::{Evidence, Grounds, Solution, Status};
