//! What `solve` and `show` do for a range of α, and for graphs that need not be connected.

use std::path::Path;

use serde::Serialize;

use super::context::{Context, say};
use super::describe::{Description, Extras};
use crate::error::{Result, bail};
use crate::graph::Cell;
use crate::jobs::phases::answers::Answers;
use crate::jobs::phases::solve::SolvePhases;
use crate::jobs::show::Show;
use crate::solve::Grounds;
use crate::solve::phases::Phases;
use crate::store::Run;
use crate::text::{joined, one_line};

#[derive(Serialize)]
struct WithRun<T> {
    #[serde(flatten)]
    result: T,
    #[serde(skip_serializing_if = "Option::is_none")]
    run: Option<Run>,
}

pub fn solve(job: &SolvePhases, extras: &Extras, context: &mut Context) -> Result<()> {
    let (digits, with_polynomials) = extras.for_phases()?;
    let (phases, stored) = match &context.db {
        Some(db) => context.watch_storing(|control| job.run_and_store(db, control))?,
        None => (context.watch(|control| job.run(control))?, Ok(())),
    };
    let printed = context.print(&phases.shown(digits, with_polynomials));
    stored.and(printed)
}

pub fn show_cell(
    db: &Path,
    answers: &Answers,
    (n, m): (u64, u64),
    extras: &Extras,
    context: &mut Context,
) -> Result<()> {
    let phases = match answers.find(n, m)? {
        Ok(phases) => phases,
        Err(cell) => bail!(
            Invalid,
            "{} holds nothing for cell {cell}; `perron solve` needs no table",
            db.display()
        ),
    };
    let run = if answers.disconnected {
        None
    } else {
        Show { db: db.into() }.run_of_phases(Cell::new(n, m)?)?
    };
    let origin = run.as_ref().map(|run| format!("{}: {}", run.id, run.command_line));
    if let Some(matrix) = answers.alphas.one().filter(|_| !answers.disconnected) {
        extras.check(Cell::new(n, m)?)?;
        let description = Description {
            graphs: phases.maximisers(matrix),
            matrix,
            status: phases.status,
            grounds: Grounds::of_phases(),
            lines: Vec::from_iter(origin.map(|origin| ("run", origin))),
            keys: WithRun { result: (), run },
        };
        return extras.print(description, context).map(drop);
    }

    let (digits, with_polynomials) = extras.for_phases()?;
    let result = phases.shown(digits, with_polynomials);
    if context.json {
        return context.print_json(&WithRun { result, run });
    }
    say!(context, "{}", result.to_string().trim_end());
    if let Some(origin) = origin {
        say!(context, "  stored by run {}", one_line(&origin));
    }
    Ok(())
}

pub fn show_order(db: &Path, answers: &Answers, n: u32, context: &mut Context) -> Result<()> {
    let mut cells: Vec<Phases> = Vec::new();
    context.watch(|control| {
        answers.for_each_order(n..=n, control, |order| {
            cells.extend_from_slice(order);
            Ok(())
        })
    })?;
    if cells.is_empty() {
        bail!(
            Invalid,
            "{} has no answer with n = {n}; `perron status` tells what it has",
            db.display()
        );
    } else if context.json {
        return context.print_json(&cells);
    }

    let row = |phases: &Phases| {
        let names = |graphs: &[_]| joined(graphs.iter().map(|graph| phases.name(graph)), " and ");
        let parts = phases.marks.iter().enumerate().flat_map(|(index, mark)| {
            let winner = phases.winners.get(index..=index);
            let is_change = index > 0 && winner.is_some();
            let tie = match mark.graphs.len() {
                _ if phases.winners.is_empty() => Some(names(&mark.graphs)),
                2 if is_change && phases.winners[index - 1] != phases.winners[index] => {
                    Some(format!("[{}]", mark.at))
                }
                2.. => Some(format!("[{}: {}]", mark.at, names(&mark.graphs))),
                _ => None,
            };
            tie.into_iter().chain(winner.map(names))
        });
        vec![phases.m.to_string(), phases.status.to_string(), joined(parts, "  ")]
    };
    let title = if answers.alphas.range().is_some() {
        "maximisers as alpha grows, with [ties] between them"
    } else {
        "maximisers"
    };
    context.print_table("><<", &["m", "status", title], cells.iter().map(row))
}
