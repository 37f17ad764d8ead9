//! Parallel walks over many graphs, in constant memory.

use std::sync::atomic::{AtomicU64, Ordering};

use rayon::prelude::*;

use super::listing::{Listing, MAX_LISTING_WORK};
use crate::claims::Position;
use crate::control::Control;
use crate::effort::{self, Halt};
use crate::error::{Error, Result, bail};
use crate::formats::files::{Graphs, Record, Records};
use crate::graph::generate::{Generator, MAX_CONNECTED_ORDER, Parents, Trees};
use crate::graph::{Graph, GraphRef, Shard, ThresholdGraph};

/// Order 40 has 2³⁸ connected threshold graphs, which is days of work.
const MAX_THRESHOLD_ORDER: u32 = 40;
/// The threads share out at least so many smaller graphs, and extend those.
const ANCESTORS: usize = 2000;
/// The graphs that one thread takes at a time.
const CHUNK: u64 = 1024;
/// A batch of records ends at the first of these limits.
const BATCH_RECORDS: usize = 8192;
const BATCH_BYTES: usize = 4 << 20;
/// So many notes on how the input was read are passed on.
const MAX_NOTES: usize = 3;

/// Work on graphs whose partial results can be joined in any order.
pub trait Fold: Sync {
    type State: Send;

    fn blank(&self) -> Self::State;

    fn add(&self, state: &mut Self::State, graph: GraphRef<'_>, position: Position) -> Result<()>;

    fn join(&self, state: Self::State, other: Self::State) -> Result<Self::State>;

    /// Its share of a listing.
    fn shard(&self) -> Shard {
        Shard::WHOLE
    }

    /// When the search for further graphs is to be given up.
    fn deadline(&self) -> Option<std::time::Instant> {
        None
    }
}

/// The number of connected threshold graphs of one order.
pub fn threshold_count(n: u32) -> Result<u64> {
    if !(1..=MAX_THRESHOLD_ORDER).contains(&n) {
        bail!(
            Limit,
            "threshold graphs are listed for orders from 1 to {MAX_THRESHOLD_ORDER}, not {n}; \
             optimising over threshold graphs searches larger ones"
        );
    }
    Ok(1 << n.saturating_sub(2))
}

/// Walks every connected threshold graph of one order. Bit w − 1 of its number is its weight w.
pub fn threshold<F: Fold>(n: u32, fold: &F, control: &Control) -> Result<F::State> {
    let count = threshold_count(n)?;
    let add_chunk = |mut state: F::State, chunk: u64| {
        let numbers = chunk * CHUNK..count.min((chunk + 1) * CHUNK);
        for number in numbers.clone() {
            control.cancel.check()?;
            let weights = (1..n.saturating_sub(1)).filter(|weight| number >> (weight - 1) & 1 == 1);
            fold.add(
                &mut state,
                GraphRef::Threshold(&ThresholdGraph::from_weights(n, weights)),
                number.into(),
            )?;
        }
        control.tick(numbers.end - numbers.start).map(|()| state)
    };
    let states = (0..count.div_ceil(CHUNK)).into_par_iter().try_fold(|| fold.blank(), add_chunk);
    states.try_reduce(|| fold.blank(), |state, other| fold.join(state, other))
}

/// Walks every graph of a list for one order.
pub fn listed<F: Fold>(listing: &Listing, n: u32, fold: &F, control: &Control) -> Result<F::State> {
    match listing {
        Listing::Connected => connected(n, fold, control),
        Listing::Trees => trees(n, fold, control),
        Listing::Within(generator) => within(generator, fold, control),
    }
}

fn within<F: Fold>(generator: &Generator, fold: &F, control: &Control) -> Result<F::State> {
    let too_many = || {
        Error::Limit(format!(
            "listing the graphs of order {} in this class is past the limit of work, which is \
             some hours",
            generator.order
        ))
    };
    let ancestors = effort::limited(MAX_LISTING_WORK, || generator.ancestors(ANCESTORS))
        .map_err(|Halt| too_many())?;
    let spent = AtomicU64::new(0);
    let add_descendants = |mut state: F::State, (index, ancestor): (usize, &Graph)| {
        let first = (generator.order as u64) << 56 | (index as u64) << 32;
        let (mut count, mut added, before) = (0, Ok(()), effort::spent());
        let mut visit = |graph: &Graph| {
            added = fold.add(&mut state, GraphRef::General(graph), (first + count).into());
            count += 1;
            added.as_ref().map_err(|_| Halt).copied()
        };
        let left = MAX_LISTING_WORK.saturating_sub(spent.load(Ordering::Relaxed));
        let ended = effort::until(fold.deadline(), || {
            effort::limited(left, || generator.descend(ancestor, &mut visit))
        });
        spent.fetch_add(effort::spent() - before, Ordering::Relaxed);
        added
            .and(ended.map_err(|Halt| too_many()))
            .and_then(|()| control.tick(count))
            .map(|()| state)
    };
    let own = ancestors.par_iter().enumerate().filter(|ancestor| fold.shard().takes(ancestor.0));
    let states = own.try_fold(|| fold.blank(), add_descendants);
    states.try_reduce(|| fold.blank(), |state, other| fold.join(state, other))
}

fn connected<F: Fold>(n: u32, fold: &F, control: &Control) -> Result<F::State> {
    let parents = Parents::for_order(n);
    let add_children = |mut state: F::State, parent: usize| {
        let first = u64::from(n) << 48 | (parent as u64) << MAX_CONNECTED_ORDER;
        let mut count = 0;
        for graph in parents.children(parent) {
            fold.add(&mut state, GraphRef::General(&graph), (first + count).into())?;
            count += 1;
        }
        control.tick(count).map(|()| state)
    };
    let own = (0..parents.count()).into_par_iter().filter(|&parent| fold.shard().takes(parent));
    let states = own.try_fold(|| fold.blank(), add_children);
    states.try_reduce(|| fold.blank(), |state, other| fold.join(state, other))
}

/// Walks every tree of one order.
pub fn trees<F: Fold>(n: u32, fold: &F, control: &Control) -> Result<F::State> {
    let all = (u64::from(n) << 48..).zip(Trees::of_order(n));
    let mut trees = all.skip(fold.shard().index() as usize).step_by(fold.shard().count() as usize);
    let mut state = fold.blank();
    loop {
        let batch: Vec<(u64, Graph)> = trees.by_ref().take(BATCH_RECORDS).collect();
        if batch.is_empty() {
            return Ok(state);
        }
        let add = |mut state: F::State, (number, tree): &(u64, Graph)| {
            control.cancel.check()?;
            fold.add(&mut state, GraphRef::General(tree), (*number).into()).map(|()| state)
        };
        let states = batch.par_iter().try_fold(|| fold.blank(), add);
        state = fold.join(
            state,
            states.try_reduce(|| fold.blank(), |state, other| fold.join(state, other))?,
        )?;
        control.tick(batch.len() as u64)?;
    }
}

/// What one thread made of some records.
struct Part<S> {
    state: S,
    notes: Vec<(u64, String)>,
    /// The first record that could not be read or tested, by its line.
    failure: Option<(u64, Error)>,
}

/// Walks the given graphs, numbered from 0. The first that cannot be read ends the walk.
pub fn given<F: Fold>(graphs: &Graphs, fold: &F, control: &Control) -> Result<F::State> {
    let mut records = graphs.open()?;
    control.observer.begin("graphs", None);
    let mut state = fold.blank();
    let mut count = 0;
    let mut notes_given = 0;

    let mut batch = next_batch(&mut records)?;
    while !batch.is_empty() {
        let size = batch.len() as u64;
        let mut parts = Vec::new();
        let next = rayon::in_place_scope(|scope| {
            scope.spawn(|_| parts = fold_batch(batch, count, fold, control));
            next_batch(&mut records)
        });
        control.tick(size)?;
        for part in parts {
            for (line, note) in part.notes.into_iter().take(MAX_NOTES - notes_given) {
                control.observer.warn(&records.locate(line, note));
                notes_given += 1;
            }
            match part.failure {
                Some((line, Error::Limit(reason))) => {
                    bail!(Limit, "{}", records.locate(line, reason))
                }
                Some((line, error)) => bail!(Invalid, "{}", records.locate(line, error)),
                None => state = fold.join(state, part.state)?,
            }
        }
        count += size;
        batch = next?;
    }
    if count == 0 {
        bail!(Invalid, "{} holds no graph", records.name());
    }
    records.account().inspect(|account| control.observer.note(account));
    Ok(state)
}

fn next_batch(records: &mut Records) -> Result<Vec<Record>> {
    let mut batch = Vec::new();
    let mut bytes = 0;
    while batch.len() < BATCH_RECORDS
        && bytes < BATCH_BYTES
        && let Some(record) = records.next()?
    {
        bytes += record.bytes();
        batch.push(record);
    }
    Ok(batch)
}

/// The parts are in the order of the records.
fn fold_batch<F: Fold>(
    batch: Vec<Record>,
    first: u64,
    fold: &F,
    control: &Control,
) -> Vec<Part<F::State>> {
    let blank = || Part { state: fold.blank(), notes: Vec::new(), failure: None };
    let add = |mut part: Part<F::State>, (index, record): (usize, Record)| {
        if part.failure.is_some() || control.cancel.is_cancelled() {
            return part;
        }
        let line = record.line;
        let added = record.graph().and_then(|(graph, notes)| {
            part.notes.extend(notes.into_iter().map(|note| (line, note)));
            fold.add(
                &mut part.state,
                graph.as_ref(),
                Position { number: first + index as u64, line: (line > 0).then_some(line) },
            )
        });
        part.failure = added.err().map(|error| (line, error));
        part
    };
    batch.into_par_iter().enumerate().fold(blank, add).collect()
}
