//! `mine`: conjectures from the table.

use std::path::PathBuf;

use super::context::Context;
use crate::error::Result;
use crate::jobs::mine::Mine;

#[derive(clap::Args)]
pub struct Args {
    /// Also write the conjectures as a claims file for `perron check --claims`
    #[arg(long, visible_alias = "claims", value_name = "FILE")]
    out: Option<PathBuf>,
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let job = Mine { db: context.database()?, out: args.out.clone() };
    let mined = context.watch(|control| job.run(control))?;
    context.print(&mined)
}
