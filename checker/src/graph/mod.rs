//! The checker's own cells, threshold graphs and matrices. They repeat a part of perron's on
//! purpose, so that nothing which a solver adds to those is within reach here.

mod cell;
pub mod family;
mod matrix;
mod threshold;

pub use cell::{Band, Cell, Choice, MAX_ORDER, MAX_TABLE_ORDER, pairs};
pub use matrix::Matrix;
pub use threshold::{Run, ThresholdGraph};
