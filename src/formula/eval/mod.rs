//! The value of a formula.
//!
//! The contract: every interval encloses the true value, and "not sure" is an answer of its own.
//! [`ranges`] works in floats, and [`exact`] takes over where they cannot decide.

pub mod exact;
mod height;
mod logarithm;
pub mod ranges;
pub mod real;
pub mod slope;
pub mod subject;
