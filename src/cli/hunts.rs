//! What `show`, `export` and `merge` do with a database of `refute`.

use std::path::{Path, PathBuf};

use serde_json::json;

use super::context::{Context, say};
use crate::error::{Result, bail};
use crate::jobs::export::Format;
use crate::jobs::hunts::{self, Overview};
use crate::refute::StoredHunt;
use crate::store::hunts::DEFAULT_STEM;
use crate::text::counted;

pub fn show(
    db: &Path,
    name: Option<&str>,
    script: Option<&Path>,
    context: &mut Context,
) -> Result<()> {
    let overview = Overview::of(db)?;
    let claims = overview.named(name)?;
    if let Some(path) = script {
        overview.write_script(&claims, path)?;
    }
    if context.json {
        return context.print_json(&claims);
    }
    for claim in claims {
        say!(context, "{}", claim.best);
        let row = |hunt: &StoredHunt| {
            let order = hunt
                .result
                .counterexample
                .as_ref()
                .map(|graph| format!("n = {}, m = {}", graph.n, graph.m));
            vec![
                format!("  run {}", hunt.run_id),
                order.unwrap_or("not refuted".into()),
                hunt.result.effort(),
            ]
        };
        context.print_table("<<<", &[], claim.hunts.iter().map(row))?;
        say!(context, "");
    }
    Ok(())
}

pub fn export(db: &Path, format: Format, out: Option<&Path>, context: &mut Context) -> Result<()> {
    let overview = Overview::of(db)?;
    let Some(path) = out else {
        if context.json {
            bail!(
                Invalid,
                "--json prints a summary, which needs --out; for the claims as JSON use --format jsonl"
            );
        }
        return overview.export(format, &mut context.out).map(drop);
    };
    let rows = overview.save(format, path)?;
    context.note(format!("wrote {} to {}", counted(rows, "row"), path.display()));
    if context.json {
        context.print_json(&json!({"out": path.to_string_lossy(), "rows": rows}))?;
    }
    Ok(())
}

pub fn merge(files: &[PathBuf], context: &mut Context) -> Result<()> {
    let db = context.db.clone().unwrap_or(format!("{DEFAULT_STEM}.db").into());
    let added = hunts::merge(&db, files)?;
    if context.json {
        return context.print_json(&json!({"db": db.to_string_lossy(), "hunts": added}));
    }
    say!(
        context,
        "{}: added {} from {}",
        db.display(),
        counted(added, "hunt"),
        counted(files.len() as u64, "file")
    );
    Ok(())
}
