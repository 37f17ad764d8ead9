//! `status`: coverage, runs, and the record of the heuristics.

use super::context::Context;
use crate::error::Result;
use crate::jobs::hunts::Overview;
use crate::jobs::phases::answers::Answers;
use crate::jobs::phases::status::PhaseHoldings;
use crate::jobs::status::Status;

pub fn run(context: &mut Context) -> Result<()> {
    if let Some(db) = context.claims_database() {
        return context.print(&Overview::of(&db)?);
    }
    let db = context.database()?;
    if Answers::are_needed(&db, context.alphas, false) {
        return context.print(&PhaseHoldings::of(&db)?);
    }
    let holdings = Status { db }.run()?;
    context.print(&holdings)
}
