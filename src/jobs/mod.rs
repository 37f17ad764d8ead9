//! What the program does, for any front end.
//!
//! A job is a struct of options with a method `run`, which takes a [`Control`](crate::Control) and
//! returns a value. It prints nothing, and touches neither signals nor the global thread pool.

pub mod build;
pub mod check;
mod claim_set;
mod discovery;
pub mod experiment;
pub mod export;
pub mod extremal;
pub mod families;
pub mod hunts;
pub mod inspect;
pub mod locate;
pub mod merge;
pub mod mine;
pub mod optimise;
pub mod output;
pub mod phases;
pub mod prove;
mod record;
pub mod refute;
pub mod report;
pub mod show;
pub mod sink;
pub mod solve;
pub mod status;
pub mod verify;
pub mod views;
