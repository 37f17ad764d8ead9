//! `refute`: the hunt for counterexamples.

use std::path::PathBuf;

use super::context::{Context, Exit, say};
use super::listing::Listing;
use crate::error::{Error, Result, bail};
use crate::graph::Shard;
use crate::hunt::Space;
use crate::jobs::refute::Refute;
use crate::store::hunts::DEFAULT_STEM;
use crate::text::counted;

#[derive(clap::Args)]
pub struct Args {
    /// A one-line claim: a condition that every connected graph is said to meet
    #[arg(
        long,
        visible_alias = "claim",
        value_name = "CONDITION",
        allow_hyphen_values = true,
        conflicts_with_all = ["claims", "ids"]
    )]
    holds: Option<String>,
    /// The graphs for which its two sides are said to be equal, and no others
    #[arg(long, requires = "holds", value_name = "CONDITION", allow_hyphen_values = true)]
    equality: Option<String>,
    /// Hunt among all graphs, connected or not
    #[arg(long)]
    disconnected: bool,
    /// The graphs that it speaks of
    #[arg(
        long = "where",
        requires = "holds",
        value_name = "CONDITION",
        allow_hyphen_values = true
    )]
    condition: Option<String>,
    /// An integer parameter of it, such as j=1..n
    #[arg(long = "for", requires = "holds", value_name = "NAME=RANGE")]
    parameters: Vec<String>,
    /// Hunt the claims of this TOML file
    #[arg(long, value_name = "FILE")]
    claims: Option<PathBuf>,
    /// The claim with this id, such as laplacian-3; may end in * and be repeated
    #[arg(long = "id", value_name = "ID")]
    ids: Vec<String>,
    /// The time for each claim [default: 10]
    #[arg(long, value_name = "S")]
    seconds: Option<f64>,
    /// The graphs to evaluate for each claim, in place of a time; the result then depends on the
    /// seed alone
    #[arg(long, value_name = "COUNT", conflicts_with = "seconds")]
    evaluations: Option<u64>,
    /// The least order to search
    #[arg(long, value_name = "N")]
    min_n: Option<u32>,
    /// The greatest order to search [default: 300, or the limit of a word]
    #[arg(long, value_name = "N")]
    max_n: Option<u32>,
    /// The seed of the heuristics
    #[arg(long, default_value_t = 0)]
    seed: u32,
    /// Stop at the first counterexample, and do not look for a smaller one
    #[arg(long)]
    first: bool,
    /// Search only this space, and exhaust nothing; may be repeated
    #[arg(long = "space", value_enum, value_name = "SPACE")]
    spaces: Vec<Space>,
    /// Do part R of M, counted from 0; each part searches differently
    #[arg(long, value_name = "R/M")]
    shard: Option<Shard>,
    /// Write a Python program that confirms the counterexamples without perron
    #[arg(long, value_name = "FILE")]
    script: Option<PathBuf>,
    /// Store nothing; otherwise results go to perron-claims.db, or --db
    #[arg(long)]
    no_store: bool,
    /// Check the claims and the flags, and hunt nothing
    #[arg(long)]
    dry_run: bool,
}

pub fn run(args: Args, context: &mut Context) -> Result<()> {
    let default = args
        .shard
        .map_or(format!("{DEFAULT_STEM}.db"), |shard| shard.file_name(DEFAULT_STEM, "db"));
    let job = Refute {
        holds: args.holds,
        equality: args.equality,
        disconnected: args.disconnected,
        condition: args.condition,
        parameters: args.parameters,
        claims: args.claims,
        ids: args.ids,
        matrix: context.asked().unwrap_or_default(),
        seconds: args.seconds,
        evaluations: args.evaluations,
        min_n: args.min_n,
        max_n: args.max_n,
        seed: args.seed,
        first: args.first,
        spaces: args.spaces,
        shard: args.shard,
        db: (!args.no_store).then(|| context.db.clone().unwrap_or(default.into())),
        script: args.script,
    };
    if args.dry_run {
        return job.try_out().and_then(|()| context.print_dry_run(job.matrix));
    }
    let mut list = Listing::default();
    let found = context.watch_printing(|control, context| {
        job.stream(control, |result| {
            if result.counterexample.is_some() {
                context.exit = Exit::Finding;
            }
            list.print(context, result, &format!("{result}\n"));
        })
    });
    // The hunt goes on if its reader has left, since its results are stored too.
    let printed = list.finish(context, found.is_ok());
    let found = found?;
    if let Some(cause) = &found.not_stored {
        bail!(Database, "the results are printed, and were not stored: {cause}");
    }
    printed?;

    if !context.json {
        let refuted = found.results.iter().filter(|result| result.counterexample.is_some()).count();
        let count = found.results.len();
        say!(
            context,
            "{}: {refuted} refuted, {} not refuted",
            counted(count as u64, "claim"),
            count - refuted
        );
    }
    if found.is_interrupted {
        let kept = if job.db.is_some() { "printed and stored" } else { "printed" };
        return Err(Error::Io(std::io::Error::other(format!(
            "interrupted; the best so far is {kept}"
        ))));
    }
    if let Some(db) = &job.db {
        context.note(format!("stored in {}", db.display()));
    }
    Ok(())
}
