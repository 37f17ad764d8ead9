//! The checker of perron. It proves stored results again in integer arithmetic. It shares no code
//! with the solvers, and clippy forbids it floating point. `docs/verify.md` walks through it.
//!
//! Rows come in untrusted. A check turns them into a [`Listed`], a [`Proved`] or a [`Settled`],
//! which nothing outside this crate can make.
//!
//! The crate is a part of perron, and makes no promise of a stable interface. Its modules are
//! public because perron's tests compare their steps with those of the solvers.

pub mod alpha;
pub mod alpha_sweep;
pub mod band;
pub mod cuts;
mod failure;
pub mod graph;
pub mod leaders;
pub mod listed;
pub mod peel;
mod phases;
pub mod radius;
pub mod rivals;
mod stored;
pub mod whole;

pub use alpha::prove_together;
pub use band::{CheckedBand, Settled};
pub use failure::{Cancel, Check, Failure, Kind};
pub use listed::{Listed, Proved};
pub use phases::{MarkRow, ProvedPhases, check_among_all};
pub use stored::StoredReal;
