//! `status`: coverage, runs, and the record of the heuristics.

use serde_json::{Value, json};

use super::context::{Context, say};
use crate::error::Result;
use crate::solve::Status;
use crate::store::census::Stretch;
use crate::store::coverage::Gap;
use crate::store::provenance::Run;
use crate::store::tally::Tally;
use crate::text::{counted, grouped, percent, spans};

pub fn run(context: &mut Context) -> Result<()> {
    let table = context.table()?;
    let (census, runs, accuracy) = (table.census()?, table.runs()?, table.accuracy()?);
    let settled: Vec<u64> =
        table.settled(0..=u64::MAX)?.iter().map(|settled| settled.crossover.e).collect();
    let mut promises = table.promises(runs.iter())?;
    promises.iter_mut().for_each(|promise| promise.least = Status::Candidate);
    let gaps = table.gaps(&promises)?;
    let missing: u64 = gaps.iter().filter(|gap| gap.order.is_some()).map(|gap| gap.count()).sum();
    let (Tally { proved, candidate }, stretches) = (census.total, census.stretches());
    let holdings = |run: &Run| census.by_run.get(&run.id).copied().unwrap_or_default();
    if context.json {
        let run = |run: &Run| {
            let mut object = json!(run);
            object["cells"] = json!(holdings(run));
            object
        };
        return context.print_json(&json!({
            "index_of": table.matrix(), "proved": proved, "candidate": candidate, "missing": missing, "orders": stretches, "methods": census.by_method,
            "settled_excesses": settled.len(), "heuristics": accuracy, "runs": runs.iter().map(run).collect::<Value>(),
        }));
    }
    say!(
        context,
        "{}: {} proved, {} candidate, for {}",
        table.path().display(),
        counted(proved, "cell"),
        grouped(candidate),
        table.matrix().in_words()
    );
    if !stretches.is_empty() {
        say!(context, "");
        context.print_table(
            "<>>>",
            &["n", "proved", "candidate", "missing"],
            stretches.iter().map(Stretch::row),
        )?;
        say!(context, "\nBy method: {}", census.methods());
    }
    if !settled.is_empty() {
        say!(context, "Settled for every n: excess {}", spans(&settled));
    }
    if !gaps.is_empty() {
        say!(
            context,
            "Asked for and missing: {}: {}",
            counted(gaps.iter().map(|gap| gap.count()).sum(), "result"),
            Gap::list(&gaps)
        );
    }
    for (method, record) in &accuracy {
        let percent = percent(record.right, record.judged);
        say!(
            context,
            "{method} was right in {} of the {} that are now proved ({percent}%)",
            grouped(record.right),
            counted(record.judged, "cell")
        );
    }
    let row = |run: &Run| {
        let Tally { proved, candidate } = holdings(run);
        let started = run.started_at.chars().take(19).collect();
        vec![
            run.id.to_string(),
            started,
            run.state.clone(),
            grouped(proved),
            grouped(candidate),
            run.command_line.clone(),
        ]
    };
    say!(context, "");
    context.print_table(
        "><<>><",
        &["run", "started (UTC)", "state", "proved", "candidate", "command"],
        runs.iter().map(row),
    )
}
