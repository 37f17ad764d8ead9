//! The value of a formula.
//!
//! The contract: every interval encloses the true value, and "not sure" is an answer of its own.
//! [`ranges`] works in floats, and [`exact`] takes over where they cannot decide. Both learn about
//! a graph from a [`subject`]. A [`point`] tries the first and then the second.
//!
//! [`estimate`] stands apart: it is quick, promises nothing, and only guides searches.

pub mod estimate;
mod exact;
mod graphs;
mod height;
mod logarithm;
pub mod point;
pub mod ranges;
pub mod real;
pub mod slope;
pub mod subject;
#[cfg(test)]
mod tests;
mod transcendental;
