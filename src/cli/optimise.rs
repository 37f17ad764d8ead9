//! `optimise`: the best graph of each order for an expression.

use super::context::{Context, say};
use super::graph_flags::GraphFlags;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::formats::SimpleGraph;
use crate::jobs::optimise::{self, Among, Optimise, Optimum};
use crate::solve::Status;
use crate::text::{is_same_but_for_spaces, joined, some_of};

/// The graphs that a row of the text names.
const SHOWN: usize = 3;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Field {
    /// The maximisers of the table, or of cells that are solved as needed
    #[value(alias = "maximizers")]
    Maximisers,
    /// All connected threshold graphs: listed for small orders, and searched for larger ones
    Threshold,
    /// All connected graphs: likewise
    Graphs,
}

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("goal").required(true))]
pub struct Args {
    /// The expression to make largest
    #[arg(
        long,
        alias = "maximize",
        group = "goal",
        value_name = "EXPR",
        allow_hyphen_values = true
    )]
    maximise: Option<String>,
    /// The expression to make smallest
    #[arg(
        long,
        alias = "minimize",
        group = "goal",
        value_name = "EXPR",
        allow_hyphen_values = true
    )]
    minimise: Option<String>,
    /// Only graphs that meet this condition
    #[arg(long = "where", value_name = "CONDITION", allow_hyphen_values = true)]
    condition: Option<String>,
    /// The first order
    #[arg(long, value_name = "N")]
    min_n: Option<u32>,
    /// The last order
    #[arg(long, value_name = "N")]
    max_n: Option<u32>,
    /// The graphs to look at [default: maximisers]
    #[arg(long, value_enum, conflicts_with = "graphs")]
    over: Option<Field>,
    /// With --over: list every graph up to this order [default: 22 for threshold graphs, 9 for
    /// graphs, 18 for trees]
    #[arg(long, value_name = "N", requires = "over")]
    exhaustive_up_to: Option<u32>,
    /// With --over threshold: the runs of each heuristic [default: 2]
    #[arg(
        long,
        value_name = "COUNT",
        requires = "over",
        value_parser = clap::value_parser!(u32).range(1..=100_000)
    )]
    runs: Option<u32>,
    /// The evaluations of one run over threshold graphs [default: 200 n, and at least 10000], or of
    /// one order over graphs [default: 300000]
    #[arg(
        long,
        value_name = "COUNT",
        requires = "over",
        value_parser = clap::value_parser!(u64).range(1..)
    )]
    evaluations: Option<u64>,
    /// With --over: the seed of the heuristics [default: 0]
    #[arg(long, requires = "over")]
    seed: Option<u32>,
    #[command(flatten)]
    input: GraphFlags,
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let mut job = match &args.maximise {
        Some(expression) => Optimise::maximise(expression),
        None => Optimise::minimise(args.minimise.clone().unwrap_or_default()),
    };
    job.condition = args.condition.clone();
    job.min_n = args.min_n;
    job.max_n = args.max_n;
    job.matrix = context.asked();
    job.db = Some(context.path(None)).filter(|db| db.exists());
    job = job.over(match (args.input.graphs(), args.over) {
        (Some(graphs), _) => optimise::Field::Graphs(graphs),
        (None, Some(Field::Threshold)) => optimise::Field::Threshold,
        (None, Some(Field::Graphs)) => optimise::Field::Connected,
        (None, _) => optimise::Field::Maximisers,
    });
    job.disconnected = args.input.disconnected;
    if job.disconnected && args.input.graphs().is_none() {
        crate::error::bail!(Invalid, "for optimise, --disconnected needs --graphs");
    }
    job.exhaustive_up_to = args.exhaustive_up_to;
    job.settings.runs = args.runs.unwrap_or(job.settings.runs);
    job.settings.evaluations = args.evaluations;
    job.settings.seed = args.seed.unwrap_or_default().into();
    if let Some(db) = context.db.as_ref().filter(|db| !db.exists()) {
        context.note(format!("there is no {}, so no table is read", db.display()));
    }

    // Given graphs have no row before their end, and a signal must not wait for a pipe.
    let run = |control: &Control| Ok(job.run_until_stopped(control));
    let (rows, ended) = if args.input.graphs().is_some() {
        context.watch(run)
    } else {
        context.watch_storing(run)
    }?;
    if !rows.is_empty() {
        print(args, &job, &rows, context)?;
    }
    ended.map_err(|error| match error {
        Error::Interrupted => {
            Error::Io(std::io::Error::other("interrupted; the finished rows are printed"))
        }
        error => error,
    })
}

fn print(args: &Args, job: &Optimise, rows: &[Optimum], context: &mut Context) -> Result<()> {
    if context.json {
        return context.print_json(&rows);
    }
    let typed = [args.maximise.as_deref().or(args.minimise.as_deref()), args.condition.as_deref()];
    let read = [Some(rows[0].read_as.as_str()), rows[0].where_read_as.as_deref()];
    if !is_same_but_for_spaces(
        &joined(typed.iter().flatten(), ""),
        &joined(read.iter().flatten(), ""),
    ) {
        say!(context, "read as: {}\n", joined(read.iter().flatten(), " where "));
    }
    context.print_table(
        ">><<<",
        &["n", "value", "status", "among", "graphs"],
        rows.iter().map(row),
    )?;
    if rows.iter().any(|row| row.among != row.value_among) {
        say!(
            context,
            "\nIn a row with a *, the value is the best of all connected graphs, but others of \
             them may tie."
        );
    }
    if rows.iter().any(|row| row.value_among == Among::Maximisers) {
        say!(
            context,
            "\nA row among maximisers says nothing of other graphs: {}",
            job.narrowness()
        );
    }
    Ok(())
}

fn row(optimum: &Optimum) -> Vec<String> {
    let name = |graph: &SimpleGraph| match graph.threshold() {
        None if let Some(name) = graph.expression() => {
            format!("{graph} = {} with m = {}", name.phrase(), graph.size())
        }
        Some(blocks) => format!("{blocks} with m = {}", graph.size()),
        None => format!("{graph} with m = {}", graph.size()),
    };
    let among = match optimum.among {
        Among::Connected => "all connected graphs",
        Among::Threshold => "threshold graphs",
        Among::Maximisers => "among maximisers",
        Among::Graphs => "the given graphs",
    };
    let graphs = some_of(optimum.graphs.iter().map(name), SHOWN, optimum.count);
    vec![
        optimum.n.to_string(),
        optimum.value_decimal.clone(),
        match optimum.status {
            Status::Proved if optimum.value_among == Among::Maximisers => "proved only".into(),
            status => status.to_string(),
        },
        format!("{among}{}", if optimum.among == optimum.value_among { "" } else { " *" }),
        graphs,
    ]
}
