//! The checker. It re-proves stored results in integer arithmetic and shares no code with the
//! solvers: it uses `graph/` alone. `docs/verify.md` walks through it.
//!
//! Rows come in untrusted. A check turns them into a [`Listed`], a [`Proved`] or a [`Settled`],
//! which nothing outside this folder can make, and a [`Theorem`] is built from those alone.

mod alpha;
mod alpha_sweep;
mod band;
mod cell;
mod failure;
mod leaders;
mod phases;
mod radius;
mod rivals;
#[cfg(test)]
mod tests;
mod theorem;
mod whole;

pub use alpha::prove_together;
pub use band::{CheckedBand, Settled};
pub use cell::{Listed, Proved};
pub use failure::{Check, Failure, Kind};
pub use phases::{MarkRow, ProvedPhases, check_among_all};
pub use theorem::{MAX_NAMED, Theorem};
