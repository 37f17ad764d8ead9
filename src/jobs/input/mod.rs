//! Reading what users bring: text files, and the graphs in them.

mod lines;
mod records;

pub use lines::Lines;
pub use records::Records;
