//! Cells, threshold graphs and other graphs. No numerics.
//!
//! Vertex `i` of a creation sequence has *weight* `i - 1`, the number of edges it brings when it
//! dominates. The threshold graphs of a cell are the subsets of the weights `1..=n-2` that sum to
//! the excess. Without its last vertex and its isolated vertices, a graph is its *core*.

mod alphas;
mod any;
mod axis;
pub mod blocks;
pub mod blow_up;
pub mod canonical;
mod cell;
pub mod class;
pub mod cliques;
pub mod closed_forms;
pub mod colouring;
pub mod connectivity;
pub mod cuts;
pub mod dissociation;
pub mod equitable;
pub mod expression;
pub mod factors;
pub mod family;
mod field;
pub mod generate;
pub mod invariants;
mod matrix;
pub mod minor;
pub mod named;
pub mod paths;
pub mod planar;
pub mod quotient;
mod set;
mod shape;
mod shard;
mod simple;
pub mod spanning;
pub mod subgraph;
mod threshold;

pub use alphas::{AlphaRange, Alphas};
pub use any::{AnyGraph, Classes, GraphRef, Vertex};
pub use axis::Axis;
pub use cell::{Band, Cell, Choice, MAX_ORDER, MAX_SETTLED_EXCESS, MAX_TABLE_ORDER, pairs};
pub use matrix::Matrix;
pub(crate) use set::with_width;
pub use set::{VertexSet, WideSet};
pub use shard::{Shard, Share};
pub use simple::{Graph, Witness, members};
pub use threshold::{Flaw, Graphs, Run, Sequence, ThresholdGraph};
