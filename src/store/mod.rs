//! The databases. All SQL is here, but for that of `extremal::table`, which is built on this.
//!
//! A [`file::File`] is what all of them have: a connection, a header and the runs. Each [`Kind`]
//! has a folder with its schema, and a type that is a [`Database`]. Readers hold their lock for one
//! page of rows at a time, so that they never stall a build.

pub mod cells;
mod database;

pub mod file;
pub mod header;
pub mod hunts;
mod integrity;
mod kind;
pub mod memory;
pub mod phases;
pub mod runs;

pub use cells::{Entry, Filter, Scan, Survey, Table, Writer};
pub use database::Database;
pub use file::expect_writable;
pub use kind::{Kind, has_content};
pub use runs::{Job, Run};

/// The format of a table of maximisers. Every other format takes its `runs` from here.
const SCHEMA: &str = include_str!("../../schema.sql");
