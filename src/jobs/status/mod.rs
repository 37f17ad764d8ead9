//! What a database holds.

mod cells;
mod phases;

use std::path::Path;

use super::extremal::overview::Tables;
use super::hunts::Overview;
use super::output::Printable;
use crate::error::Result;
use crate::store::Kind;

pub fn holdings(db: &Path) -> Result<Printable> {
    match Kind::to_open(db) {
        Kind::Maximisers => Printable::of(&cells::Holdings::of(db)?),
        Kind::Phases => Printable::of(&phases::PhaseHoldings::of(db)?),
        Kind::Hunts => Printable::of(&Overview::of(db)?),
        Kind::Extrema => Ok(Tables::of(db)?.status()),
    }
}
