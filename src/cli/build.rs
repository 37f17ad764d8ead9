//! `build`: the table up to an order.

use std::time::Instant;

use serde_json::json;

use super::context::{Context, say};
use super::plan_flags::PlanFlags;
use crate::error::Result;
use crate::graph::{Alphas, Cell, Shard};
use crate::jobs::build::{Build, Built};
use crate::text::{counted, grouped, span};

#[derive(clap::Args)]
pub struct Args {
    /// The largest order
    #[arg(long, value_name = "N")]
    max_n: u64,
    /// The smallest order
    #[arg(long, value_name = "N", default_value_t = 1)]
    min_n: u64,
    /// Do part R of M, counted from 0; the default --db then ends in -R-of-M.db
    #[arg(long, value_name = "R/M")]
    shard: Option<Shard>,
    /// Only check the arguments against the limits and the database, and print the matrix
    #[arg(long)]
    dry_run: bool,
    #[command(flatten)]
    plan: PlanFlags,
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let Args { max_n, min_n, shard, .. } = *args;
    let tuning = args.plan.plan()?;
    let job = Build {
        db: context.path(shard),
        min_n,
        max_n,
        matrix: context.asked(),
        range: context.range(),
        method: tuning.method,
        shard,
        tuning,
    };
    if args.dry_run {
        return context.print_dry_run(job.checked()?.0);
    }

    let started = Instant::now();
    let built = context.watch_storing(|control| job.run(control))?;
    let seconds = started.elapsed().as_secs_f64();
    if context.json {
        let mut object = json!(built);
        object["db"] = job.db.to_string_lossy().into();
        object["seconds"] = seconds.into();
        return context.print_json(&object);
    }

    let Built { alphas, cells, proved, candidate, skipped, .. } = built;
    let [proved, candidate, skipped] = [proved, candidate, skipped].map(grouped);
    let of_matrix = if alphas == Alphas::default() {
        String::new()
    } else {
        format!(" for {}", alphas.in_words())
    };
    say!(
        context,
        "{}: {} with n = {}{of_matrix} in {seconds:.1} s",
        job.db.display(),
        counted(cells, "cell"),
        span(min_n, max_n)
    );
    say!(context, "  {proved} proved, {candidate} candidate, {skipped} already there");
    suggest(context, shard, max_n as u32)
}

fn suggest(context: &mut Context, shard: Option<Shard>, n: u32) -> Result<()> {
    if shard.is_some() {
        say!(context, "When all shards are done, join their files with `perron merge`.");
        return Ok(());
    }
    let (least, most) = Cell::sizes(n).into_inner();
    let steps = [
        (format!("show {n} {}", least.midpoint(most)), "one cell, and why it is right"),
        ("explore".into(), "the table in a browser"),
        ("check".into(), "published claims against the table"),
        ("mine".into(), "conjectures from the table"),
        ("report --format html --out report.html".into(), "all of it on one page"),
        ("verify".into(), "an independent re-check"),
    ];
    say!(context, "Try next:");
    let rows = steps.map(|(arguments, purpose)| {
        vec![format!("  {}", context.suggestion(&arguments)), format!("# {purpose}")]
    });
    context.print_table("<<", &[], rows)
}
