//! What a hunt for a counterexample gives: the result, its description, and a script that confirms
//! it.

mod refutation;
pub mod script;
mod standing;
pub mod structure;

pub use refutation::{FoundGraph, HuntVerdict, Refutation};
pub use standing::{Standing, StoredHunt, claim_row};
