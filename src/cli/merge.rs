//! `merge`: joins databases.

use std::path::PathBuf;

use serde_json::json;

use super::context::{Context, say};
use super::{hunts, phases};
use crate::error::Result;
use crate::jobs::merge::{Merge, Merged, common_matrix};
use crate::store::Kind;
use crate::store::coverage::Gap;
use crate::text::counted;

#[derive(clap::Args)]
pub struct Args {
    /// The databases to add; they are left unchanged
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    match Kind::of(&args.files[0]) {
        Some(Kind::Claims) => return hunts::merge(&args.files, context),
        kind if kind == Some(Kind::Phases) || context.range().is_some() => {
            return phases::merge(&args.files, context);
        }
        _ => {}
    }
    // The default target is that of the sources' matrix.
    let matrix = common_matrix(&args.files, context.asked())?;
    context.alphas = Some(matrix.into());
    let job = Merge { db: context.path(None), sources: args.files.clone() };
    let Merged { files, cells, excesses, gaps } =
        context.watch_storing(|control| job.run(control))?;
    let db = job.db.to_string_lossy();
    if context.json {
        return context.print_json(&json!({"db": db, "index_of": matrix, "cells": cells, "excesses": excesses, "gaps": gaps}));
    }

    say!(
        context,
        "{db}: added {} and {} from {}",
        counted(cells, "cell"),
        counted(excesses, "excess"),
        counted(files, "file")
    );
    if gaps.is_empty() {
        say!(context, "No gaps.");
        return Ok(());
    }
    let missing = |of_cells: bool| {
        gaps.iter().filter(|gap| gap.order.is_some() == of_cells).map(Gap::count).sum()
    };
    say!(
        context,
        "Gaps: {} and {} are missing: {}",
        counted(missing(true), "cell"),
        counted(missing(false), "excess"),
        Gap::list(&gaps)
    );
    Ok(())
}
