//! `status`: coverage, runs, and the record of the heuristics.

use super::context::Context;
use crate::error::Result;
use crate::jobs::hunts::Overview;
use crate::jobs::status::Status;

pub fn run(context: &mut Context) -> Result<()> {
    if let Some(db) = context.claims_database() {
        return context.print(&Overview::of(&db)?);
    }
    let holdings = Status { db: context.database()? }.run()?;
    context.print(&holdings)
}
