//! The choice between formulas, a law of shapes, and tight shapes.

use super::{cover, shapes};
use crate::control::Control;
use crate::error::Result;
use crate::mine::families::family::Pattern;
use crate::mine::families::law::Kinds;
use crate::mine::families::shape;
use crate::solve::Status;
use crate::store::{Entry, Scan};

/// Formulas are fitted on the first orders that have so many cells together.
const SAMPLE: usize = 80_000;
/// A law that also holds the maximisers for other matrices is preferred if it is no looser than
/// this.
const MAX_FREE_IN_COMMON: usize = 4;

/// The families of the orders up to `cutoff`, those with formulas first.
pub fn find(
    table: &impl Scan,
    cutoff: u32,
    others: &Kinds,
    control: &Control,
) -> Result<Vec<Pattern>> {
    let is_adjacency = table.matrix().is_adjacency();
    let mut sample = sample(table, cutoff)?;
    let formulas = |sample: &[Entry]| {
        Ok::<_, crate::error::Error>(
            cover::find(sample, &control.cancel)?.into_iter().map(Pattern::Formula).collect(),
        )
    };
    let left_by = |sample: &[Entry], patterns: &[Pattern]| {
        let graphs = sample
            .iter()
            .filter(|entry| entry.status == Status::Proved)
            .flat_map(|entry| &entry.graphs);
        graphs.filter(|graph| !patterns.iter().any(|pattern| pattern.admits(graph))).count()
    };

    // With the adjacency matrix a stray graph is news; with another, it is a family yet unfound.
    let mut by_formulas: Vec<Pattern> = if is_adjacency { formulas(&sample)? } else { Vec::new() };
    let are_few = by_formulas.len() <= shape::MAX_SHAPES;
    if is_adjacency && are_few && left_by(&sample, &by_formulas) <= sample.len() / 100 {
        return Ok(by_formulas);
    }

    let (mut tight, kinds) = shapes::find(table, cutoff)?;
    if tight.is_empty() && !is_adjacency {
        by_formulas = formulas(&sample)?;
    }
    sample.truncate(SAMPLE);
    let left = left_by(&sample, &by_formulas);
    if tight.is_empty() || left_by(&sample, &tight) > if are_few { left / 2 } else { left } {
        return Ok(by_formulas);
    }
    let Some(law) =
        kinds.clone().joined(others).law(MAX_FREE_IN_COMMON).or_else(|| kinds.law(shape::MAX_FREE))
    else {
        return Ok(tight);
    };
    tight.retain(|pattern| matches!(pattern, Pattern::Formula(_)));
    tight.truncate(shape::MAX_SHAPES - law.len());
    for pattern in law.into_iter().map(shapes::as_pattern) {
        tight.extend((!tight.contains(&pattern)).then_some(pattern));
    }
    Ok(tight)
}

fn sample(table: &impl Scan, cutoff: u32) -> Result<Vec<Entry>> {
    let mut sample: Vec<Entry> = Vec::new();
    for n in table.orders()?.into_iter().take_while(|&n| n <= cutoff) {
        table.scan(n..=n, |page| {
            sample.extend(page.iter().take(2 * SAMPLE - sample.len()).cloned());
            Ok(())
        })?;
        if sample.len() >= SAMPLE {
            break;
        }
    }
    Ok(sample)
}
