//! `prove`: excesses settled for every order.

use std::time::Instant;

use serde_json::json;

use super::context::{Context, say};
use crate::error::Result;
use crate::graph::{Matrix, Shard};
use crate::jobs::prove::{Proof, Prove};
use crate::text::{counted, grouped};

#[derive(clap::Args)]
pub struct Args {
    /// The largest excess m - n + 1
    #[arg(long, value_name = "E")]
    max_excess: u64,
    /// Do part R of M, counted from 0; the default --db is then perron-R-of-M.db
    #[arg(long, value_name = "R/M")]
    shard: Option<Shard>,
    /// Only check the arguments against the limits and the database, and print the matrix
    #[arg(long)]
    dry_run: bool,
}

pub fn run(&Args { max_excess, shard, dry_run }: &Args, context: &mut Context) -> Result<()> {
    let job = Prove { db: context.path(shard), max_excess, shard };
    job.check(context.asked())?;
    if dry_run {
        return context.print_dry_run(Matrix::ADJACENCY);
    }

    let started = Instant::now();
    let Proof { settled, skipped } = context.watch_storing(|control| job.run(control))?;
    let seconds = started.elapsed().as_secs_f64();
    let db = job.db.to_string_lossy();
    if context.json {
        return context.print_json(&json!(
            {
                "db": db, "index_of": Matrix::ADJACENCY, "settled": settled, "skipped": skipped,
                "seconds": seconds
            }
        ));
    }

    say!(
        context,
        "{db}: {} settled for every n in {seconds:.1} s, {} already there",
        counted(settled, "excess"),
        grouped(skipped)
    );
    match shard {
        Some(_) => say!(context, "When all shards are done, join their files with `perron merge`."),
        None => say!(
            context,
            "Try next: {}",
            context.suggestion(&format!("show 1000000 {}", 999_999 + max_excess))
        ),
    }
    Ok(())
}
