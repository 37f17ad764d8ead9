//! `merge`: joins databases.

use std::path::PathBuf;

use super::context::Context;
use crate::error::Result;
use crate::jobs::merge::Merge;

#[derive(clap::Args)]
pub struct Args {
    /// The databases to add; they are left unchanged
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let job = Merge { db: context.db.clone(), alphas: context.alphas, sources: args.files.clone() };
    let merged = context.watch_storing(|control| job.run(control))?;
    context.print(&merged)
}
