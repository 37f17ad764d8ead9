//! `status`: coverage, runs, and the record of the heuristics.

use super::context::Context;
use crate::error::Result;
use crate::jobs::status::Status;

pub fn run(context: &mut Context) -> Result<()> {
    let holdings = Status { db: context.database()? }.run()?;
    context.print(&holdings)
}
