//! `compare`: which of two families is larger, for every n.

use super::context::Context;
use crate::error::Result;
use crate::jobs::families::Compare;

#[derive(clap::Args)]
pub struct Args {
    /// A graph expression in n, or in m
    first: String,
    /// Another, in the same letter
    second: String,
    /// The largest eigenvalue to compare, such as 'eigenvalue(Dist, 1)' [default: rho]
    #[arg(long, value_name = "EXPR")]
    of: Option<String>,
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let mut job = Compare::new(&args.first, &args.second);
    (job.matrix, job.of) = (context.asked().unwrap_or_default(), args.of.clone());
    let compared = context.watch(|control| job.run(control))?;
    context.print(&compared)
}
