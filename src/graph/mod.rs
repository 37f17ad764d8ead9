//! Cells, threshold graphs and other graphs. No numerics.
//!
//! Vertex `i` of a creation sequence has *weight* `i - 1`, the number of edges it brings when it
//! dominates. The threshold graphs of a cell are the subsets of the weights `1..=n-2` that sum to
//! the excess. Without its last vertex and its isolated vertices, a graph is its *core*.

mod cell;
mod cliques;
pub mod family;
mod invariants;
mod matrix;
mod shape;
mod shard;
mod simple;
mod threshold;

pub use cell::{Band, Cell, Choice, MAX_ORDER, MAX_SETTLED_EXCESS, MAX_TABLE_ORDER, pairs};
pub use invariants::{AnyGraph, Count, GraphRef};
pub use matrix::Matrix;
pub use shard::{Shard, Share};
pub use simple::{Graph, Witness};
pub use threshold::{Flaw, Graphs, Run, Sequence, ThresholdGraph};
