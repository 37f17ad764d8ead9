//! The rows that the runs of a database were asked for, and that it lacks.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use crate::extremal::table::StoredProblem;
use crate::store::Run;
use crate::text::{one_line, spans};

/// The missing rows of one problem.
#[derive(Serialize)]
pub struct Gap {
    pub problem: String,
    /// Their orders or sizes.
    pub keys: Vec<u64>,
}

impl std::fmt::Display for Gap {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "`{}`: the rows {} are missing", one_line(&self.problem), spans(&self.keys))
    }
}

/// Which rows of a run count.
#[derive(Clone, Copy, PartialEq)]
pub enum Share {
    Own,
    /// Those of the other shards of its job too.
    WholeJob,
}

fn asked(run: &Run, share: Share) -> impl Iterator<Item = (&String, Vec<u64>)> {
    let lists = run.parameters["rows"].as_object().into_iter().flatten();
    lists.map(move |(problem, keys)| {
        let own: Vec<u64> =
            keys.as_array().into_iter().flatten().flat_map(|key| key.as_u64()).collect();
        // A run that did not record its range tells at least of the keys between its own.
        let end = |place: usize| run.parameters["range"][problem][place].as_u64();
        let ends = end(0).or(own.first().copied()).zip(end(1).or(own.last().copied()));
        match ends {
            Some((first, last)) if share == Share::WholeJob => {
                (problem, (first..=last.min(MAX_KEY)).collect())
            }
            _ => (problem, own),
        }
    })
}

/// No job goes so far, and a damaged range must not fill the memory.
const MAX_KEY: u64 = 1 << 20;

pub fn gaps<'a>(
    problems: &[StoredProblem],
    runs: impl Iterator<Item = &'a Run>,
    share: Share,
) -> Vec<Gap> {
    let mut missing: BTreeMap<&String, BTreeSet<u64>> = BTreeMap::new();
    for (problem, keys) in runs.flat_map(|run| asked(run, share)) {
        missing.entry(problem).or_default().extend(keys);
    }
    for stored in problems {
        if let Some(keys) = missing.get_mut(&stored.name) {
            stored.best().for_each(|best| _ = keys.remove(&best.row.key.into()));
        }
    }
    let gap = |(problem, keys): (&String, BTreeSet<u64>)| Gap {
        problem: problem.clone(),
        keys: keys.into_iter().collect(),
    };
    missing.into_iter().filter(|entry| !entry.1.is_empty()).map(gap).collect()
}

/// The shard that a file is, if it is one that no merge has touched.
pub fn lone_shard(runs: &[Run]) -> Option<&str> {
    let shard = runs.first()?.shard.as_deref()?;
    let is_own =
        |run: &Run| run.shard.as_deref() == Some(shard) && run.parameters["merged"] != true;
    runs.iter().all(is_own).then_some(shard)
}
