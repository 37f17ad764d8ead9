//! `extremal`: a table of the best graphs of a class.

use super::context::{Context, say};
use super::listing::Listing;
use super::progress::announce;
use crate::error::{Error, Result, bail};
use crate::extremal::table::DEFAULT_STEM;
use crate::extremal::{BlankRows, Extremum};
use crate::graph::Shard;
use crate::jobs::extremal::Extremal;
use crate::solve::Status;
use crate::text::counted;

/// So many reasons for candidates are given. `show` has that of each row.
const MAX_OBSTACLES: usize = 3;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("goal").required(true))]
pub struct Args {
    /// The formula to make largest
    #[arg(
        long,
        alias = "maximize",
        group = "goal",
        value_name = "EXPR",
        allow_hyphen_values = true
    )]
    maximise: Option<String>,
    /// The formula to make smallest
    #[arg(
        long,
        alias = "minimize",
        group = "goal",
        value_name = "EXPR",
        allow_hyphen_values = true
    )]
    minimise: Option<String>,
    /// A published problem, such as no-c7; may end in * and be repeated
    #[arg(long = "id", group = "goal", value_name = "ID")]
    ids: Vec<String>,
    /// The class: a condition that the graphs must meet
    #[arg(long = "where", value_name = "CONDITION", allow_hyphen_values = true)]
    condition: Option<String>,
    /// An integer parameter, such as j=2..5; each value is a problem
    #[arg(long = "for", value_name = "NAME=RANGE")]
    parameters: Vec<String>,
    /// Among all graphs, connected or not
    #[arg(long)]
    disconnected: bool,
    /// The first order
    #[arg(long, value_name = "N")]
    min_n: Option<u32>,
    /// The last order, for a row for each order
    #[arg(long, value_name = "N")]
    max_n: Option<u32>,
    /// The first size
    #[arg(long, value_name = "M")]
    min_m: Option<u32>,
    /// The last size, for a row for each size
    #[arg(long, value_name = "M")]
    max_m: Option<u32>,
    /// The time for the whole command [default: 60]
    #[arg(long, value_name = "S")]
    seconds: Option<f64>,
    /// The graphs that searches may evaluate, in place of a time; the seed then decides the result
    #[arg(long, value_name = "COUNT", conflicts_with = "seconds")]
    evaluations: Option<u64>,
    /// A graph to start from, or an expression in n or m; may be repeated
    #[arg(long = "start", value_name = "GRAPH")]
    starts: Vec<String>,
    /// The seed of the searches
    #[arg(long, default_value_t = 0)]
    seed: u32,
    /// Do part R of M of the rows, or of the proof of a single row, counted from 0
    #[arg(long, value_name = "R/M")]
    shard: Option<Shard>,
    /// Read and store nothing; otherwise rows go to perron-extremal.db, or --db
    #[arg(long)]
    no_store: bool,
    /// Say how the problem was read and which method will prove it, and prove nothing
    #[arg(long)]
    dry_run: bool,
}

pub fn run(args: Args, context: &mut Context) -> Result<()> {
    let mut job = match (args.maximise, args.minimise) {
        (Some(objective), _) => Extremal::maximise(objective),
        (_, Some(objective)) => Extremal::minimise(objective),
        _ => Extremal::built_in(args.ids),
    };
    let default = args
        .shard
        .map_or(format!("{DEFAULT_STEM}.db"), |shard| shard.file_name(DEFAULT_STEM, "db"));
    (job.condition, job.parameters, job.disconnected) =
        (args.condition, args.parameters, args.disconnected);
    (job.min_n, job.max_n, job.min_m, job.max_m) = (args.min_n, args.max_n, args.min_m, args.max_m);
    (job.seconds, job.evaluations, job.seed, job.shard) =
        (args.seconds, args.evaluations, args.seed, args.shard);
    job.starts = args.starts;
    job.matrix = context.asked().unwrap_or_default();
    job.db = (!args.no_store).then(|| context.db.clone().unwrap_or(default.into()));
    if args.dry_run {
        return context.print(&job.dry_run()?);
    }

    let (mut list, mut problem) = (Listing::default(), String::new());
    let found = context.watch_printing(|control, context| {
        job.stream(control, |row| {
            if row.count == 0 {
                return;
            }
            let heading = match std::mem::replace(&mut problem, row.problem.clone()) {
                last if last == row.problem => String::new(),
                last => format!("{}{}\n", if last.is_empty() { "" } else { "\n" }, row.heading()),
            };
            list.print(context, row, &format!("{heading}{row}\n"));
        })
    });
    let printed = list.finish(context, found.is_ok());
    let found = found?;
    if let Some(cause) = &found.not_stored {
        bail!(Database, "the rows are printed, and some were not stored: {cause}");
    }
    printed?;

    let candidates: Vec<_> =
        found.rows.iter().filter(|row| row.status == Status::Candidate).collect();
    let blank_messages = found.blank_rows.iter().flat_map(BlankRows::messages);
    if context.json {
        blank_messages.for_each(announce);
    } else {
        let count = found.rows.len();
        say!(
            context,
            "\n{}: {} proved, {} candidate{}",
            counted(count as u64, "row"),
            count - candidates.len(),
            candidates.len(),
            BlankRows::tally(found.blank_rows.iter())
        );
        for message in blank_messages {
            say!(context, "{message}");
        }
    }
    let mut obstacles: Vec<&String> = candidates.iter().flat_map(|row| &row.obstacle).collect();
    obstacles.sort();
    obstacles.dedup();
    for obstacle in obstacles.into_iter().take(MAX_OBSTACLES) {
        context.note(format!("a candidate is only the best graph found: {obstacle}"));
    }
    if candidates.iter().any(|row| row.runs > Some(0)) {
        context.note(Extremum::ABOUT_SEARCHES);
    }
    if found.is_interrupted {
        let kept = if job.db.is_some() {
            "stored, and the same command goes on from them"
        } else {
            "printed"
        };
        return Err(Error::Io(std::io::Error::other(format!(
            "interrupted; the finished rows are {kept}"
        ))));
    }
    job.db.iter().for_each(|db| context.note(format!("stored in {}", db.display())));
    Ok(())
}
