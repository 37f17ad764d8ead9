//! The extremal graphs of one problem: proved by peeling or by exhaustion as far as the budget
//! goes, and searched for beyond. `docs/method.md` has the proof. Nothing here knows any answer.

mod blank;
mod budget;

mod forecast;
pub mod joins;
mod ladder;
pub mod literature;

mod problem;
mod prove;
pub mod published;

mod row;
mod search;
mod series;
pub mod table;
#[cfg(test)]
mod tests;

pub use blank::BlankRows;
pub use budget::Budget;
pub use ladder::{Ladder, Plan};
pub use problem::{Key, Problem, Statement};
pub use prove::cuts::reading as cut_reading;
pub use prove::{Stop, planned_method, prove_again};
pub use row::{ExtremalGraph, Extremum, Method};
pub use search::Searcher;
pub use series::{Member, Series};
