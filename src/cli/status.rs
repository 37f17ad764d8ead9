//! `status`: coverage, runs, and the record of the heuristics.

use super::context::Context;
use crate::error::Result;
use crate::jobs::status;

pub fn run(context: &mut Context) -> Result<()> {
    let holdings = status::holdings(&context.database()?)?;
    context.print(&holdings)
}
