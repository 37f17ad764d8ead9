//! What `show` does with a database of `refute`.

use std::path::Path;

use super::context::{Context, say};
use crate::error::Result;
use crate::jobs::hunts::Overview;
use crate::refute::StoredHunt;

pub fn show(
    overview: &Overview,
    name: Option<&str>,
    script: Option<&Path>,
    context: &mut Context,
) -> Result<()> {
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
