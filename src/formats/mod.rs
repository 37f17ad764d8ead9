//! Every reader and writer of graphs. `docs/notations.md` lists the formats.
//!
//! A [`notation`] spells one graph in one line. [`files`] cuts a file into its graphs.

pub mod files;
pub mod notation;
mod simple_graph;

pub use simple_graph::{SimpleGraph, name_of};
