//! Families of threshold graphs, by formula or by shape.

pub mod family;
pub mod formula;
pub mod hull;
pub mod law;
pub mod limit;
pub mod names;
pub mod order;
pub mod shape;
