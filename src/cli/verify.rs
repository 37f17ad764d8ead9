//! `verify`: the stored results, proved again.

use std::path::PathBuf;

use super::context::{Context, Exit};
use crate::error::Result;
use crate::graph::{MAX_SETTLED_EXCESS, Shard};
use crate::jobs::output::Printable;
use crate::jobs::verify::Verify;
use crate::jobs::verify::join::Join;

#[derive(clap::Args)]
pub struct Args {
    /// Only this order
    #[arg(conflicts_with_all = ["min_n", "max_n", "min_excess", "max_excess"])]
    n: Option<u64>,
    /// Only this size
    m: Option<u64>,
    /// Cells from this order on
    #[arg(long, value_name = "N")]
    min_n: Option<u32>,
    /// Cells up to this order; each must be there, and be proved
    #[arg(long, value_name = "N")]
    max_n: Option<u32>,
    /// Settled excesses from this one on
    #[arg(long, value_name = "E")]
    min_excess: Option<u64>,
    /// Settled excesses up to this one; none may be missing
    #[arg(
        long,
        value_name = "E",
        value_parser = clap::value_parser!(u64).range(..=MAX_SETTLED_EXCESS)
    )]
    max_excess: Option<u64>,
    /// Also prove the maximisers among all graphs, connected or not
    #[arg(long, conflicts_with = "join")]
    disconnected: bool,
    /// A random choice of this many results
    #[arg(
        long,
        value_name = "COUNT",
        value_parser = clap::value_parser!(u32).range(1..=10_000_000)
    )]
    sample: Option<u32>,
    /// The seed of the sample
    #[arg(long, value_name = "S", default_value_t = 0, requires = "sample")]
    seed: u64,
    /// Do part R of M, counted from 0; part 0 also checks the coverage
    #[arg(long, value_name = "R/M")]
    shard: Option<Shard>,
    /// Also write the findings as JSON [default for a shard: verify-R-of-M.json]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Join the findings of all shards into one statement, or say what is missing
    #[arg(
        long,
        value_name = "FILE",
        num_args = 1..,
        conflicts_with_all = [
            "n", "min_n", "max_n", "min_excess", "max_excess", "sample", "shard", "out"
        ]
    )]
    join: Vec<PathBuf>,
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let Args { min_n, max_n, min_excess, max_excess, shard, .. } = *args;

    let (verified, found) = if args.join.is_empty() {
        let job = Verify {
            db: context.database()?,
            min_n,
            max_n,
            min_excess,
            max_excess,
            disconnected: args.disconnected,
            only: args.n.map(|n| (n, args.m)),
            sample: args.sample.map(|count| (count, args.seed)),
            shard,
            out: args.out.clone().or(shard.map(|shard| shard.file_name("verify", "json").into())),
        };
        context.watch_writing(|control| job.run_on_any(control))?
    } else {
        let is_named = context.db.is_some() || context.alphas.is_some();
        let job = Join { files: args.join.clone(), db: is_named.then_some(context.table()?) };
        let found = context.watch(|control| job.run(control))?;
        (found.verified, Printable::of(&found)?)
    };

    if !verified {
        context.exit = Exit::Finding;
    }
    context.print(&found)
}
