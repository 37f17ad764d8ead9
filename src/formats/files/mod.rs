//! Reading what users bring: text files, and the graphs in them.
//!
//! The *layout* of a file is recognised once, from its start. Each layout has a reader that cuts
//! off one graph at a time, so memory does not grow with the file. Where two readings are possible,
//! the reader asks for a notation. `docs/notations.md` lists the formats.

mod described;
mod edges;
mod labelled;
mod layout;
mod lines;
mod matrices;
mod neighbours;
mod records;
mod source;
mod tables;
#[cfg(test)]
mod tests;

pub use lines::Lines;
pub use records::{Graphs, Input, Record, Records};
