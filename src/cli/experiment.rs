//! `experiment`: repeated heuristic runs against the proved optimum.

use super::context::{Context, say};
use super::search_flags::SearchFlags;
use crate::error::{Result, bail};
use crate::graph::Cell;
use crate::jobs::experiment::{Experiment, Row};
use crate::search::Heuristic;
use crate::solve::heuristics::Settings;
use crate::text::{grouped, percent, value_name};

const RUNS: u32 = 30;

#[derive(clap::Args)]
pub struct Args {
    /// A cell to run; may be repeated [default: the 13 cells of arXiv:2406.19209]
    #[arg(long = "cell", value_name = "N,M", value_parser = parse_cell)]
    cells: Vec<Cell>,
    /// Run every cell of this order
    #[arg(long, value_name = "N")]
    order: Option<u64>,
    /// Run one heuristic [default: both]
    #[arg(long, value_enum)]
    method: Option<Heuristic>,
    #[command(flatten)]
    search: SearchFlags,
}

fn parse_cell(text: &str) -> Result<Cell> {
    match text
        .trim_matches(['(', ')'])
        .split_once(',')
        .map(|(n, m)| (n.trim().parse(), m.trim().parse()))
    {
        Some((Ok(n), Ok(m))) => Cell::new(n, m),
        _ => bail!(Invalid, "expected N,M such as 50,500"),
    }
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let job = Experiment {
        cells: args.cells.clone(),
        order: args.order,
        matrix: context.matrix()?,
        heuristics: args.method.map_or(Heuristic::BOTH.to_vec(), |heuristic| vec![heuristic]),
        settings: Settings { runs: args.search.runs.unwrap_or(RUNS), ..args.search.settings()? },
    };
    let rows = context.watch(|control| job.run(control))?;
    let settings = job.settings;
    if context.json {
        return context.print_json(&rows);
    }
    for (index, table) in rows.chunk_by(|a, b| a.method == b.method).enumerate() {
        let gap = if index > 0 { "\n" } else { "" };
        say!(
            context,
            "{gap}{}, preset {}, {} runs per cell",
            table[0].method.name(),
            value_name(settings.preset),
            settings.runs
        );
        print(table, context)?;
    }
    Ok(())
}

fn print(rows: &[Row], context: &mut Context) -> Result<()> {
    let line = |row: &Row| {
        let [initial, best, mean, optimum] =
            [row.initial, row.best, row.mean, row.optimum].map(|value| format!("{value:.4}"));
        vec![
            row.n.to_string(),
            row.m.to_string(),
            initial,
            row.hits.to_string(),
            best,
            mean,
            optimum,
            row.family.into(),
        ]
    };
    context.print_table(
        ">>>>>>><",
        &["n", "m", "initial", "hits", "best", "mean", "optimum", "family"],
        rows.iter().map(line),
    )?;
    for (label, family) in [("all cells", None), ("where V wins", Some("V"))] {
        let chosen = rows.iter().filter(|row| family.is_none_or(|family| row.family == family));
        let (hits, runs) =
            chosen.fold((0, 0), |(hits, runs), row| (hits + row.hits, runs + u64::from(row.runs)));
        if runs > 0 {
            say!(
                context,
                "{label}: {} of {} runs hit ({}%)",
                grouped(hits),
                grouped(runs),
                percent(hits, runs)
            );
        }
    }
    Ok(())
}
