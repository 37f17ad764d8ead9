//! `solve`: one cell.

use serde::Serialize;

use super::cell_keys::GraphKeys;
use super::context::{Context, say};
use super::describe::{Description, Extras};
use super::phases;
use super::plan_flags::PlanFlags;
use crate::error::{Result, bail};
use crate::graph::{Alphas, Cell};
use crate::jobs::locate;
use crate::jobs::phases::solve::SolvePhases;
use crate::jobs::solve::Solve;
use crate::solve::Solution;
use crate::spectral::Rated;
use crate::spectral::shown::{self, named};

#[derive(clap::Args)]
pub struct Args {
    /// The number of vertices
    n: u64,
    /// The number of edges
    m: u64,
    /// Rank the K best threshold graphs
    #[arg(
        long,
        value_name = "K",
        conflicts_with = "format",
        value_parser = clap::value_parser!(u16).range(1..=1000)
    )]
    top: Option<u16>,
    /// Among all graphs, connected or not; M may then be below N - 1
    #[arg(long, conflicts_with = "top")]
    disconnected: bool,
    #[command(flatten)]
    extras: Extras,
    #[command(flatten)]
    plan: PlanFlags,
}

#[derive(Serialize)]
struct RankingKeys {
    #[serde(skip_serializing_if = "Option::is_none")]
    top: Option<Vec<RankedKeys>>,
}

#[derive(Serialize)]
struct RankedKeys {
    #[serde(flatten)]
    graph: GraphKeys,
    rank: usize,
    rho: f64,
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let tuning = args.plan.plan()?;
    let stored_range =
        || locate::stored_range(context.db.as_ref().filter(|_| context.alphas.is_none())?);
    let range = context.range().or_else(stored_range);
    if range.is_some() && args.top.is_some() {
        bail!(Invalid, "--top ranks the graphs for one matrix, and cannot take a range of alpha");
    } else if range.is_some() || args.disconnected {
        let alphas = range.map_or(Alphas::One(context.asked().unwrap_or_default()), Alphas::Range);
        let job = SolvePhases {
            n: args.n,
            m: args.m,
            alphas,
            disconnected: args.disconnected,
            plan: tuning,
        };
        return phases::solve(&job, &args.extras, context);
    }

    let cell = Cell::new(args.n, args.m)?;
    args.extras.check(cell)?;
    let top = args.top.unwrap_or(1).into();
    let job = Solve { cell, matrix: context.matrix()?, method: tuning.method, top, tuning };

    // The answer is printed even if it cannot be stored, and stored even if it cannot be printed.
    let (solution, stored) = match &context.db {
        Some(db) => context.watch_storing(|control| job.run_and_store(db, control))?,
        None => (context.watch(|control| job.run(control))?, Ok(())),
    };
    let printed = print(args, &solution, context);
    stored.and(printed)
}

fn print(args: &Args, solution: &Solution, context: &mut Context) -> Result<()> {
    let ranking = if args.top.is_some() { solution.ranks() } else { Vec::new() };
    let entry = |(rank, rated): &(usize, Rated)| RankedKeys {
        graph: GraphKeys::of(&rated.graph, rated.matrix),
        rank: *rank,
        rho: rated.rho,
    };
    let keys = RankingKeys { top: args.top.map(|_| ranking.iter().map(entry).collect()) };
    let description = Description {
        graphs: solution.maximisers(),
        matrix: solution.matrix(),
        status: solution.status(),
        grounds: solution.evidence().grounds(),
        keys,
        lines: Vec::new(),
    };
    if args.extras.print(description, context)? && args.top.is_some() {
        let row = |(rank, Rated { graph, matrix, .. }): &(usize, Rated)| {
            vec![
                rank.to_string(),
                shown::rho(graph, *matrix),
                named(graph, *matrix),
                shown::sequence(graph),
            ]
        };
        say!(context, "");
        context.print_table(
            ">><<",
            &["rank", "rho", "graph", "sequence"],
            ranking.iter().map(row),
        )?;
    }
    Ok(())
}
