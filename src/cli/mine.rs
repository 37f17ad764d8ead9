//! `mine`: conjectures from the table.

use std::path::PathBuf;

use super::context::{Context, say};
use crate::error::{Result, bail};
use crate::jobs::output::Output;
use crate::mine::{self, Boundary, Family, Mined};
use crate::store::Survey;
use crate::text::{counted, grouped, joined, some_of, spans};

#[derive(clap::Args)]
pub struct Args {
    /// Also write the conjectures as a claims file for `perron check --claims`
    #[arg(long, visible_alias = "claims", value_name = "FILE")]
    out: Option<PathBuf>,
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let table = context.table()?;
    let output = args.out.as_ref().map(|path| Output::new(path, table.path())).transpose()?;
    let mined = mine::mine(&Survey::new(&table, &|_| ())?)?;
    if let Some((output, path)) = output.zip(args.out.as_ref()) {
        if mined.conjectures.is_empty() {
            bail!(
                Invalid,
                "the table gives no conjecture, so {} was not written; build a larger one",
                path.display()
            );
        }
        let claims = joined(
            mined.conjectures.iter().map(|conjecture| conjecture.claim.draft.to_toml()),
            "\n",
        );
        output.write_text(&format!("# Conjectures mined from {}.\n\n{claims}", mined.cells))?;
        context.note(format!(
            "wrote {} to {}",
            counted(mined.conjectures.len() as u64, "claim"),
            path.display()
        ));
    }
    if context.json { context.print_json(&mined) } else { print(&mined, context) }
}

fn print(mined: &Mined, context: &mut Context) -> Result<()> {
    say!(context, "Mined {}.", mined.cells);
    say!(
        context,
        "Fitted on n <= {} and tested on the larger orders. Here e = m - n + 1 = C(k,2) + t with 0 <= t < k.\n",
        mined.fitted_up_to
    );
    if mined.families.is_empty() {
        say!(context, "No family was found: the table is too small, or has no simple pattern.");
        return Ok(());
    }
    let row = |family: &Family| {
        let shapes: Vec<u64> = family.shapes.iter().map(|&blocks| blocks as u64).collect();
        vec![
            family.name.clone(),
            family.formula.to_string(),
            spans(&shapes),
            family.wins.to_string(),
        ]
    };
    context.print_table(
        "<<<<",
        &["family", "formula", "blocks", "a maximiser in"],
        mined.families.iter().map(row),
    )?;
    say!(
        context,
        "\nUncovered cells: {}{}{}",
        grouped(mined.uncovered),
        if mined.uncovered > 0 { ": " } else { "" },
        mined.exceptions
    );
    say!(
        context,
        "Ties: {}",
        if mined.ties.is_empty() {
            "none".into()
        } else {
            some_of(&mined.ties, 12, mined.ties.len() as u64)
        }
    );
    for Boundary { from, to, crossovers, .. } in &mined.boundaries {
        let changes =
            crossovers.iter().map(|change| format!("{}: {}", change.e, change.first_order));
        say!(
            context,
            "Crossover from {from} to {to} (e: first n): {}",
            some_of(changes, 8, crossovers.len() as u64)
        );
    }
    for (number, conjecture) in (1..).zip(&mined.conjectures) {
        say!(
            context,
            "\n{number:>2}. {}\n    {}",
            conjecture.plain(),
            conjecture.evidence().join("\n    ")
        );
    }
    Ok(())
}
