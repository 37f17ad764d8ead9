//! `check`: claims against the table, or against other graphs.

use std::io::Write;
use std::path::PathBuf;

use super::context::{Context, Exit, say};
use super::graph_flags::GraphFlags;
use crate::claims::{Finding, SHOWN_EXAMPLES};
use crate::error::{Result, bail};
use crate::extremal::published::Agreement;
use crate::formula::words;
use crate::jobs::check::{Check, Checked, Over};
use crate::jobs::output::Printable;
use crate::text::{joined, table, with_flags};

/// More named claims than this get a summary, as the built-in ones do.
const MAX_IN_FULL: usize = 30;

#[derive(clap::Args)]
#[command(after_long_help = words_of_formulas())]
#[command(group = clap::ArgGroup::new("line").multiple(true).conflicts_with_all(["claims", "ids"]))]
pub struct Args {
    /// Check the claims of this TOML file in place of the built-in ones
    #[arg(long, value_name = "FILE")]
    claims: Option<PathBuf>,
    /// Only the claim with this id, such as laplacian-3; may end in * and be repeated
    #[arg(long = "id", value_name = "ID")]
    ids: Vec<String>,
    /// A one-line claim: a condition that every graph tested meets
    #[arg(
        long,
        visible_alias = "claim",
        group = "line",
        value_name = "CONDITION",
        allow_hyphen_values = true
    )]
    holds: Option<String>,
    /// The graphs for which its two sides are said to be equal, and no others
    #[arg(long, requires = "holds", value_name = "CONDITION", allow_hyphen_values = true)]
    equality: Option<String>,
    /// A one-line claim: every maximiser is in this family; repeat for "or"
    #[arg(long, group = "line", value_name = "FAMILY")]
    maximiser: Vec<String>,
    /// The cells or graphs that the one-line claim speaks of
    #[arg(long = "where", requires = "line", value_name = "CONDITION", allow_hyphen_values = true)]
    condition: Option<String>,
    /// An integer parameter of the one-line claim, such as d=0..2 or j=1..n
    #[arg(long = "for", requires = "line", value_name = "NAME=RANGE")]
    parameters: Vec<String>,
    /// The one-line claim is for n large enough
    #[arg(long, requires = "line")]
    eventually: bool,
    /// Counterexamples to print for each claim; the JSON and the database have up to 1000
    #[arg(long, value_name = "COUNT", default_value_t = SHOWN_EXAMPLES)]
    examples: usize,
    /// Leave the database as it is
    #[arg(long)]
    no_store: bool,
    /// Test every connected threshold graph up to this order, in place of the table
    #[arg(long, value_name = "N", conflicts_with = "graphs")]
    threshold_graphs: Option<u32>,
    /// Test every connected graph up to this order; with --where, those of its class
    #[arg(long, value_name = "N", conflicts_with_all = ["graphs", "threshold_graphs"])]
    all_graphs: Option<u32>,
    #[command(flatten)]
    input: GraphFlags,
}

fn words_of_formulas() -> String {
    let entry = |[spellings, meaning]: &[String; 2]| {
        format!("  {spellings}\n      {meaning}\n").replace('`', "")
    };
    format!("The words of formulas:\n{}", words::manual().iter().map(entry).collect::<String>())
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let elsewhere = args
        .threshold_graphs
        .map(Over::Threshold)
        .or(args.all_graphs.map(Over::Connected))
        .or(args.input.graphs().map(Over::Graphs));
    if args.input.disconnected && matches!(elsewhere, Some(Over::Threshold(_) | Over::Connected(_)))
    {
        bail!(
            Invalid,
            "--disconnected is for a table or for --graphs; the graphs that perron generates are \
             all connected"
        );
    }
    let (over, matrix) = match elsewhere {
        Some(over) => (over, Some(context.matrix()?)),
        None => (Over::Table(context.table_or_extrema()?), context.asked()),
    };
    let job = Check {
        over,
        matrix,
        range: context.range(),
        claims: args.claims.clone(),
        ids: args.ids.clone(),
        holds: args.holds.clone(),
        equality: args.equality.clone(),
        maximiser: args.maximiser.clone(),
        condition: args.condition.clone(),
        parameters: args.parameters.clone(),
        eventually: args.eventually,
        disconnected: args.input.disconnected,
        store: false,
    };
    if job.is_over_extrema() {
        let comparisons = job.comparisons()?;
        let fails = comparisons.iter().any(|own| own.verdict == Agreement::Fails);
        context.exit = if fails { Exit::Finding } else { Exit::Success };
        let (text, json) = (joined(&comparisons, "\n"), serde_json::json!(comparisons));
        return context.print(&Printable { text, json });
    }
    let checked = context.watch(|control| job.run(control))?;
    let printed = print(args, &job, &checked, context).and_then(|()| Ok(context.out.flush()?));
    if !args.no_store {
        job.store_verdicts(&checked, &context.control);
    }
    printed
}

fn print(args: &Args, job: &Check, checked: &Checked, context: &mut Context) -> Result<()> {
    context.exit = if checked.has_news() { Exit::Finding } else { Exit::Success };
    if context.json {
        checked.note.iter().for_each(|note| context.note(note));
        return context.print_json(&checked.findings);
    }
    let are_named = args.claims.is_some()
        || !args.ids.is_empty()
        || args.holds.is_some()
        || !args.maximiser.is_empty();
    let is_brief = checked.findings.len() > if are_named { MAX_IN_FULL } else { 0 };
    if is_brief {
        say!(context, "{}", table("<><", &[], checked.findings.iter().map(Finding::summary_row)));
    }
    for finding in checked.findings.iter().filter(|finding| !is_brief || finding.needs_attention())
    {
        say!(context, "{}", with_flags(&finding.text(args.examples)));
    }
    if is_brief {
        say!(
            context,
            "--id gives a claim in full, with its statement, equality cases and counterexamples."
        );
    }
    let is_partial =
        |finding: &Finding| finding.scope().is_some() && !finding.covers_all_connected();
    if matches!(job.over, Over::Table(_) | Over::Threshold(_))
        && checked.findings.iter().any(is_partial)
    {
        say!(context, "--all-graphs N, --threshold-graphs N and --graphs FILE test other graphs.");
    }
    say!(context, "{}", with_flags(&checked.summary(is_brief)));
    if let Some(note) = &checked.note {
        say!(context, "{note}");
    }
    Ok(())
}
