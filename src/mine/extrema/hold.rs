//! Holds a fitted family against what is known without a search, at the keys that have no row: its
//! own class, the published graph, and the other families.

use super::fit::{Fitted, Rows};
use crate::effort;
use crate::error::{Error, Result};
use crate::extremal::{Extremum, Problem, literature};
use crate::graph::Graph;

/// The ticks for one family. Past those it has been held against the smaller keys only.
const MAX_WORK: u64 = 1_500_000_000;
/// So many keys from the start of the published range are tried, wherever that is.
const PUBLISHED_KEYS: u32 = 8;

/// The first key at which the family is not extremal, with the better graphs. That row has no graph
/// if the family only leaves the class. All keys are tried up to `near`, and none past `far`.
pub fn first_failure(
    problem: &Problem,
    family: &Fitted,
    others: &[Fitted],
    rows: &Rows,
    [near, far]: [u32; 2],
) -> Result<Option<Extremum>> {
    let published = literature::about(&problem.statement);
    let from = published.and_then(|own| own.from).unwrap_or(0);
    let keys = (family.first..=far)
        .filter(|key| *key <= near || (from..from + PUBLISHED_KEYS).contains(key))
        .filter(|key| family.speaks_of(*key) && !rows.contains_key(key));

    effort::limited(MAX_WORK, || {
        for key in keys {
            let members = others.iter().chain([family]).filter_map(|own| own.member(key));
            let graphs: Vec<Graph> =
                members.chain(published.and_then(|own| own.graph_at(problem, key))).collect();
            match Extremum::best_of(problem, key, &graphs) {
                Ok(best)
                    if !family.is_among(key, &best.read_graphs()?) && effort::check().is_ok() =>
                {
                    return Ok(Some(best));
                }
                // A statement beyond the table is a conjecture, whether this could test it or not.
                Ok(_) | Err(Error::Limit(_) | Error::Invalid(_)) if effort::check().is_ok() => {}
                Ok(_) | Err(Error::Limit(_)) => break,
                Err(error) => return Err(error),
            }
        }
        Ok(None)
    })
}
