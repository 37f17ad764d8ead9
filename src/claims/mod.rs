//! Claims about graphs: their language, and their verdicts.
//!
//! A claim goes from a [`Draft`] of located texts to a [`Claim`]. A [`Checker`] then takes a table
//! page by page, or a [`Sieve`] takes graphs in batches, and each makes a [`Finding`]. Float
//! intervals answer most questions, and exact arithmetic answers the rest.

mod cases;
mod claim;
mod exact;
mod expr;
mod file;
mod finding;
mod height;
mod judge;
mod lexer;
mod logarithm;
mod names;
mod operand;
mod parser;
mod quantity;
mod quick;
mod real;
mod slope;
mod stream;
mod subject;
mod table;
#[cfg(test)]
mod tests;
mod typeset;
mod verdict;

pub use claim::{Claim, Draft, Text};
pub use file::{built_in, read};
pub use finding::{Finding, SHOWN_EXAMPLES};
pub use names::unknown;
pub use quantity::{Leaders, Quantity};
pub use stream::{GraphRecord, Sieve};
pub use table::{CellRecord, Checker};
pub use typeset::{Dialect, Phrase};
pub use verdict::{Class, Verdict};
