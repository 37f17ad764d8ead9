//! `show`: what the database holds for a cell or an order.

use std::path::PathBuf;

use super::context::Context;
use super::describe::{Description, Extras};
use super::{hunts, phases};
use crate::error::{Result, bail};
use crate::graph::Cell;
use crate::jobs::locate;
use crate::jobs::phases::answers::Answers;
use crate::jobs::show::{Provenance, Show, Shown, ShownCell, Sourced};
use crate::spectral::shown;
use crate::store::hunts::DEFAULT_STEM;
use crate::text::joined;

#[derive(clap::Args)]
pub struct Args {
    /// The number of vertices; in a database of refute, or of extremal, also the id of a claim or a
    /// problem
    #[arg(value_name = "N")]
    subject: Option<String>,
    /// The number of edges; without it, every cell of the order is listed
    m: Option<u64>,
    /// In a database of refute: write a Python program that confirms the counterexamples
    #[arg(long, value_name = "FILE", conflicts_with = "m")]
    script: Option<PathBuf>,
    /// Among all graphs, connected or not; M may then be below N - 1
    #[arg(long)]
    disconnected: bool,
    #[command(flatten)]
    extras: Extras,
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let order = args.subject.as_deref().and_then(|text| text.parse::<u64>().ok());
    // What is no order can only be the name of a claim.
    let of_claims = locate::file(DEFAULT_STEM);
    let db = if context.db.is_none() && order.is_none() && of_claims.exists() {
        of_claims
    } else {
        context.database()?
    };
    match (Show { db }).open()? {
        Shown::Hunts(overview) if args.m.is_none() && args.extras.is_empty() => {
            return hunts::show(
                &overview,
                args.subject.as_deref(),
                args.script.as_deref(),
                context,
            );
        }
        Shown::Extrema(tables)
            if args.m.is_none() && args.extras.is_empty() && args.script.is_none() =>
        {
            let (rows, blank) = tables.show(args.subject.as_deref())?;
            blank.iter().filter(|_| context.json).for_each(super::progress::announce);
            return context.print(&rows);
        }
        Shown::Extrema(tables)
            if let (Some(format), None, None) = (args.extras.format(), args.m, &args.script) =>
        {
            let (snippets, notes) = tables.snippets(args.subject.as_deref(), format)?;
            notes.iter().for_each(super::progress::announce);
            return context.print_text(&snippets);
        }
        Shown::Extrema(_) => bail!(
            Invalid,
            "in a database of `extremal`, give one order or size, or the id of a problem, and no \
             more"
        ),
        Shown::Hunts(_) | Shown::Cells => {}
    }
    let Some(n) = order.filter(|_| args.script.is_none()) else {
        bail!(
            Invalid,
            "give the number of vertices N, as a whole number; the id of a claim and --script \
             need a database of `refute`"
        );
    };
    if args.m.is_none() && !args.extras.is_empty() {
        bail!(Invalid, "these flags describe one cell; give M as well");
    }
    let db = context.table()?;
    let are_needed = Answers::are_needed(&db, context.alphas, args.disconnected);
    match (
        args.m,
        are_needed.then(|| Answers::open(&db, context.alphas, args.disconnected)).transpose()?,
    ) {
        (Some(m), None) => show_cell(Cell::new(n, m)?, &args.extras, context),
        (None, None) => show_order(Cell::checked_order(n)?, context),
        (Some(m), Some(answers)) => phases::show_cell(&db, &answers, (n, m), &args.extras, context),
        (None, Some(answers)) => {
            phases::show_order(&db, &answers, Cell::checked_order(n)?, context)
        }
    }
}

fn show_cell(cell: Cell, extras: &Extras, context: &mut Context) -> Result<()> {
    extras.check(cell)?;
    let job = Show { db: context.table()? };
    let Some(ShownCell { best, provenance }) = job.cell(cell)? else {
        bail!(
            Invalid,
            "{} holds nothing for cell {cell}; `{}` solves it",
            job.db.display(),
            context.suggestion(&format!("solve {} {}", cell.n(), cell.m()))
        );
    };
    let description = Description {
        graphs: &best.entry.graphs,
        matrix: best.entry.matrix,
        status: best.entry.status,
        grounds: best.grounds,
        lines: provenance_lines(&provenance),
        keys: provenance,
    };
    extras.print(description, context).map(drop)
}

fn provenance_lines(provenance: &Provenance) -> Vec<(&'static str, String)> {
    let Provenance { run, history, .. } = provenance;
    let mut lines = Vec::from_iter(provenance.all_orders().map(|winners| ("all orders", winners)));
    let origin = format!(
        "{}: {}\nperron {}, commit {}\nstarted {}, {}",
        run.id, run.command_line, run.version, run.git_commit, run.started_at, run.state
    );
    lines.push(("run", origin));
    for Sourced { entry, grounds, run_id } in history {
        let result = format!(
            "{}, rho = {}: {} by {} in run {run_id}",
            joined(&entry.graphs, " and "),
            shown::rho(&entry.graphs[0], entry.matrix),
            entry.status,
            grounds.method
        );
        lines.push(("on record", result));
    }
    lines
}

fn show_order(n: u32, context: &mut Context) -> Result<()> {
    let job = Show { db: context.table()? };
    let cells = job.order(n)?;
    let Some(matrix) = cells.first().map(|cell| cell.entry.matrix) else {
        bail!(
            Invalid,
            "{} holds no cell with n = {n}; `{}` tells what it has",
            job.db.display(),
            context.suggestion("status")
        );
    };
    if context.json {
        return context.print_json(&cells);
    }

    let row = |Sourced { entry, grounds, run_id }: Sourced| {
        vec![
            entry.cell().m().to_string(),
            entry.cell().excess().to_string(),
            shown::rho(&entry.graphs[0], matrix),
            entry.status.to_string(),
            grounds.method,
            run_id.to_string(),
            joined(entry.graphs.iter().map(|graph| shown::named(graph, matrix)), " and "),
        ]
    };
    if !matrix.is_adjacency() {
        context.note(format!("rho is the index of {}", matrix.in_words()));
    }
    let header = ["m", "e", "rho", "status", "method", "run", "graph"];
    context.print_table(">>><<><", &header, cells.into_iter().map(row))
}
