//! The hunt for a counterexample, or for an extremal graph, among all connected graphs.
//!
//! A [`Hunt`] goes in rounds of small tasks. Some tasks are steps of a *sweep*, which tests a fixed
//! list: all small graphs, all small trees, or the named graphs. The others are short runs of GVNS
//! or BCOi in one of the [`Space`]s. Floats guide these, and only the exact evaluator accepts a
//! counterexample. Nothing here knows which claim it is given. `docs/refute.md` has the method.

mod climb;
mod listing;
mod rounds;
mod spaces;
mod sweep;
mod task;
#[cfg(test)]
mod tests;
pub mod walk;

pub use listing::{Listing, MAX_QUICK_ORDER};
pub use rounds::{Hunt, Outcome, Plan};
pub use spaces::Space;
pub use spaces::{Random, grown, widened};
pub use task::Find;
