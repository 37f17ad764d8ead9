//! `report`: the document.

use std::path::PathBuf;

use serde_json::json;

use super::context::Context;
use crate::error::Result;
use crate::jobs::report::Report;
use crate::report::Format;
use crate::text::counted;

#[derive(clap::Args)]
pub struct Args {
    /// The format [default: from the ending of --out]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// The file to write
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// Report on the claims of this TOML file in place of the built-in ones
    #[arg(long, value_name = "FILE")]
    claims: Option<PathBuf>,
    #[command(flatten)]
    attack: super::mine::AttackFlags,
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let job = Report {
        db: context.database()?,
        out: args.out.clone(),
        format: args.format,
        claims: args.claims.clone(),
        attack: args.attack.seconds(),
    };
    if context.alphas.is_some() {
        job.index_of(context.alphas)?;
    }
    let pictures = context.watch(|control| job.run(control))?;
    let beside = if pictures.is_empty() {
        String::new()
    } else {
        format!(" and {} beside it", counted(pictures.len() as u64, "picture"))
    };
    context.note(format!("wrote {}{beside}", args.out.display()));

    if context.json {
        let matrix = job.index_of(None)?;
        context.print_json(
            &json!({"out": args.out.to_string_lossy(), "pictures": pictures, "index_of": matrix}),
        )
    } else {
        Ok(())
    }
}
