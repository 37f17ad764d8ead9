//! `export`: streams the table for other software.

use std::path::PathBuf;

use clap::ValueEnum;
use serde_json::json;

use super::context::Context;
use crate::error::{Result, bail};
use crate::jobs::export::Export;
use crate::jobs::sink::Format;
use crate::solve::Status;
use crate::store::Filter;
use crate::text::counted;

#[derive(clap::Args)]
pub struct Args {
    /// One line is written for each maximiser, so a tie has several
    #[arg(long, value_enum, default_value_t = Format::Csv)]
    format: Format,
    /// The file to write [default: standard output]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// The smallest order
    #[arg(long, value_name = "N")]
    min_n: Option<u32>,
    /// The largest order
    #[arg(long, value_name = "N")]
    max_n: Option<u32>,
    /// The smallest size
    #[arg(long, value_name = "M")]
    min_m: Option<u64>,
    /// The largest size
    #[arg(long, value_name = "M")]
    max_m: Option<u64>,
    /// Only cells of this status
    #[arg(long, value_enum)]
    status: Option<Only>,
    /// The maximisers among all graphs, connected or not
    #[arg(long)]
    disconnected: bool,
    /// Write the settled excesses in place of the cells
    #[arg(
        long,
        conflicts_with_all = ["min_n", "max_n", "min_m", "max_m", "status", "disconnected"]
    )]
    crossovers: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Only {
    Proved,
    Candidate,
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let job = Export {
        db: context.database()?,
        alphas: context.alphas,
        disconnected: args.disconnected,
        format: args.format,
        filter: Filter::between((args.min_n, args.max_n), (args.min_m, args.max_m))?,
        status: args
            .status
            .map(|only| if only == Only::Proved { Status::Proved } else { Status::Candidate }),
        crossovers: args.crossovers,
    };
    let Some(path) = &args.out else {
        if context.json {
            bail!(
                Invalid,
                "--json prints a summary, which needs --out; for the table as JSON use --format \
                 jsonl"
            );
        }
        return job.write(&mut context.out, &context.control).map(drop);
    };

    let rows = context.watch_writing(|control| {
        control.observer.begin("rows", None);
        job.save(path, control)
    })?;
    context.note(format!("wrote {} to {}", counted(rows, "row"), path.display()));
    if context.json {
        let mut summary = json!({"out": path.to_string_lossy()});
        if let Some(alphas) = job.index_of()? {
            summary["index_of"] = json!(alphas);
        }
        summary["rows"] = rows.into();
        context.print_json(&summary)?;
    }
    Ok(())
}
