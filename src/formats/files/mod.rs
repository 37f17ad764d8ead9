//! Reading what users bring: text files, and the graphs in them.
//!
//! Each [`format`] has one reader, which accounts for all of its input or fails with a line and a
//! cause. Comments and quotes belong to the format. A banner or a file ending settles the format;
//! otherwise [`recognise`] tries every reader, and asks if two give different graphs. Readers cut
//! off one graph at a time, so memory does not grow with the file. `docs/notations.md` has the
//! rules.

mod arcs;
mod declared;
mod described;
mod dot;
mod edges;
mod format;
mod gml;
mod graphml;
mod grid;
mod labelled;
#[cfg(test)]
mod layout_tests;
mod lines;
mod literal;
mod matrices;
mod neighbours;
mod networks;
mod one_line;
mod options;
mod recognise;
mod record;
mod records;
mod rows;
mod sheet;
#[cfg(test)]
mod sheet_tests;
mod showg;
mod source;
mod square;
mod stream;
mod tables;
#[cfg(test)]
mod tests;

pub use lines::Lines;
pub use record::Record;
pub use records::{Graphs, Input, Records};
