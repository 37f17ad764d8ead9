//! `show`: what the database holds for a cell or an order.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::context::Context;
use super::describe::{Description, Extras};
use crate::error::{Result, bail};
use crate::graph::family::Crossover;
use crate::graph::{Cell, pairs};
use crate::solve::Status;
use crate::spectral::shown;
use crate::store::provenance::Source;
use crate::store::{Entry, Filter, Table};
use crate::text::joined;

#[derive(clap::Args)]
pub struct Args {
    /// The number of vertices
    n: u64,
    /// The number of edges; without it, every cell of the order is listed
    m: Option<u64>,
    #[command(flatten)]
    extras: Extras,
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    match args.m {
        Some(m) => show_cell(Cell::new(args.n, m)?, &args.extras, context),
        None if args.extras.is_empty() => show_order(Cell::checked_order(args.n)?, context),
        None => bail!(Invalid, "these flags describe one cell; give M as well"),
    }
}

fn show_cell(cell: Cell, extras: &Extras, context: &mut Context) -> Result<()> {
    extras.check(cell)?;
    let table = context.table()?;
    let Some(entry) = table.get(cell)? else {
        bail!(
            Invalid,
            "{} holds nothing for cell {cell}; `{}` solves it",
            table.path().display(),
            context.suggestion(&format!("solve {} {}", cell.n(), cell.m()))
        );
    };
    let Source { run, grounds, .. } = table.source(entry.evidence)?;
    let run = table.run(run)?;
    let crossover =
        table.settled(cell.excess()..=cell.excess())?.first().map(|settled| settled.crossover);
    let mut lines = Vec::from_iter(crossover.map(|crossover| ("all orders", winners(crossover))));
    lines.push((
        "run",
        format!(
            "{}: {}\nperron {}, commit {}\nstarted {}, {}",
            run.id, run.command_line, run.version, run.git_commit, run.started_at, run.state
        ),
    ));
    let mut history = Vec::new();
    for other in table.select(Filter::of(cell)).chain(table.history(Filter::of(cell))) {
        let other = other?;
        if other.evidence != entry.evidence {
            let Source { run, grounds, .. } = table.source(other.evidence)?;
            lines.push((
                "on record",
                format!(
                    "{}, rho = {}: {} by {} in run {run}",
                    joined(&other.graphs, " and "),
                    shown::rho(&other.graphs[0], other.matrix),
                    other.status,
                    grounds.method
                ),
            ));
            history.push(entry_json(&table, &other)?);
        }
    }
    let keys =
        vec![("run", json!(run)), ("crossover", json!(crossover)), ("history", history.into())];
    extras
        .print(
            Description {
                graphs: &entry.graphs,
                matrix: entry.matrix,
                status: entry.status,
                grounds,
                keys,
                lines,
            },
            context,
        )
        .map(drop)
}

fn winners(Crossover { e, first_v_order, tie_order }: Crossover) -> String {
    match (first_v_order, tie_order) {
        (None, _) => format!("at excess {e}, D wins for every n"),
        (Some(first), None) => format!("at excess {e}, D wins for n < {first} and V from there on"),
        (Some(first), Some(tie)) => format!(
            "at excess {e}, D wins for n < {tie}, they tie at {tie}, and V wins from {first} on"
        ),
    }
}

fn show_order(n: u32, context: &mut Context) -> Result<()> {
    let table = context.table()?;
    let mut entries: BTreeMap<Cell, Entry> = table
        .select(Filter::order(n))
        .map(|entry| entry.map(|entry| (entry.cell(), entry)))
        .collect::<Result<_>>()?;
    for settled in table.settled(0..=pairs(n - 1))? {
        let open =
            |cell: &Cell| entries.get(cell).is_none_or(|entry| entry.status == Status::Candidate);
        let cell = Cell::with_excess(n, settled.crossover.e).filter(open);
        entries.extend(cell.map(|cell| (cell, settled.entry(cell))));
    }
    if entries.is_empty() {
        bail!(
            Invalid,
            "{} holds no cell with n = {n}; `{}` tells what it has",
            table.path().display(),
            context.suggestion("status")
        );
    } else if context.json {
        let cells = entries
            .values()
            .map(|entry| entry_json(&table, entry))
            .collect::<Result<Vec<Value>>>()?;
        return context.print_json(&cells);
    }
    let row = |entry: &Entry| {
        let (cell, Source { run, grounds, .. }) = (entry.cell(), table.source(entry.evidence)?);
        let graphs =
            joined(entry.graphs.iter().map(|graph| shown::named(graph, entry.matrix)), " and ");
        Ok(vec![
            cell.m().to_string(),
            cell.excess().to_string(),
            shown::rho(&entry.graphs[0], entry.matrix),
            entry.status.to_string(),
            grounds.method,
            run.to_string(),
            graphs,
        ])
    };
    let rows = entries.values().map(row).collect::<Result<Vec<_>>>()?;
    if !table.matrix().is_adjacency() {
        context.note(format!("rho is the index of {}", table.matrix().in_words()));
    }
    context.print_table(">>><<><", &["m", "e", "rho", "status", "method", "run", "graph"], rows)
}

fn entry_json(table: &Table, entry: &Entry) -> Result<Value> {
    let (cell, Source { run, grounds, .. }) = (entry.cell(), table.source(entry.evidence)?);
    let maximisers: Value = entry.graphs.iter().map(|graph| json!({"blocks": graph.blocks(), "sequence": (cell.n() <= crate::graph::MAX_TABLE_ORDER).then(|| graph.sequence())})).collect();
    Ok(
        json!({"n": cell.n(), "m": cell.m(), "index_of": entry.matrix, "status": entry.status, "rho": entry.rho, "maximisers": maximisers, "method": grounds.method, "run_id": run}),
    )
}
