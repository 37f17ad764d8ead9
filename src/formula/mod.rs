//! The language of formulas. It knows graphs and their spectra, and no database.
//!
//! [`syntax`] reads a text into a tree and prints a tree, [`words`] says what each name means, and
//! [`eval`] finds values: in float intervals where they suffice, and otherwise exactly.

mod class;
pub mod cut;
mod definitions;
pub mod eval;
#[cfg(test)]
mod samples;
pub mod syntax;
pub mod words;

pub use class::{class_of, demands};
pub use definitions::{cautions, definitions, letter_in_a_subgraph};
pub use syntax::parser::Reader;
pub use syntax::print::{Dialect, Phrase, Typesetter};
pub use syntax::{is_name_of, read_graph};
pub use words::unknown;
