//! Claims about graphs: what they say, and their verdicts.
//!
//! A claim goes from a [`Draft`] of located texts to a [`Claim`]. A [`Checker`] then takes a table
//! page by page, or a [`GraphChecker`] takes graphs in batches, and each makes a [`Finding`].

mod cases;
mod claim;
mod file;
mod finding;
mod judge;
mod quantity;
mod sentence;
mod stream;
mod table;
#[cfg(test)]
mod tests;
mod verdict;

pub use claim::{Claim, Draft, Text};
pub use file::{built_in, read};
pub use finding::{Counterexample, Finding, SHOWN_EXAMPLES};
pub use quantity::{Leaders, Quantity};
pub use stream::{GraphChecker, GraphRecord};
pub use table::{CellRecord, Checker};
pub use verdict::{Class, Verdict};
