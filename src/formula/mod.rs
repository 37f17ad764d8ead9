//! The language of formulas. It knows graphs and their spectra, and no database.
//!
//! [`syntax`] reads a text into a tree and prints a tree, [`words`] says what each name means, and
//! [`eval`] finds values: in float intervals where they suffice, and otherwise exactly.

pub mod eval;
pub mod syntax;
pub mod words;

pub use syntax::print::{Dialect, Phrase};
pub use words::unknown;
