//! One pass of peeling: the levels, from a single vertex up.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::children::{Form, Rules};
use super::thresholds::{Target, Thresholds};
use crate::effort;
use crate::extremal::budget::Obstacle;
use crate::extremal::prove::{Setting, Stop};
use crate::graph::class::{Class, Closure};
use crate::graph::{Graph, Matrix, Shard, WideSet, with_width};
use crate::text::grouped;

pub const MAX_ORDER: usize = WideSet::CAPACITY;
/// The bytes of one level while it is built. The one before it is smaller, or not much larger.
const MAX_BYTES: usize = 700 << 20;
/// A level of so many graphs gets a progress bar, and one that has taken so long a line of its own.
const MANY_GRAPHS: usize = 1000;
const LONG: Duration = Duration::from_secs(10);

/// With fewer graphs each, the shards would differ much in cost.
const GRAPHS_FOR_A_SHARD: usize = 500;

pub fn too_large() -> Obstacle {
    Obstacle::Limit(format!("proofs are limited to {MAX_ORDER} vertices"))
}

pub struct Levels<'a> {
    setting: Setting<'a>,
    rules: Rules,
    pub order: usize,
    pub graphs: Vec<Form>,
    /// Of the thresholds, and of the level that was dealt out to the shards.
    dealing: DefaultHasher,
    is_dealt: bool,
}

impl<'a> Levels<'a> {
    /// At the level of one vertex. `min_degree` is that of the graphs that are wanted.
    pub fn new(
        setting: Setting<'a>,
        matrix: Matrix,
        class: &Class,
        min_degree: u32,
        targets: &[Target],
    ) -> Result<Self, Obstacle> {
        let (hereditary, is_connected) =
            (class.part(Closure::Vertices), setting.problem.statement.is_connected);
        let table = || Thresholds::new(matrix, targets, &hereditary, is_connected);
        let before = effort::spent();
        let thresholds = setting.allowance.within(table);
        setting.allowance.spend(effort::spent() - before);
        let rules = Rules {
            matrix,
            stages: class.stages(),
            thresholds: thresholds.map_err(|_| Obstacle::Budget)?,
            is_connected,
            min_degree,
            max_order: targets.iter().map(|target| target.order).max().unwrap_or(0),
            max_size: targets.iter().map(|target| *target.sizes.end()).max().unwrap_or(0),
        };
        let is_admitted = hereditary.admits(&Graph::of_rows(&[0])) != Ok(false);
        let mut dealing = DefaultHasher::new();
        targets.iter().for_each(|target| target.threshold.to_bits().hash(&mut dealing));
        Ok(Self {
            setting,
            rules,
            dealing,
            is_dealt: setting.shard == Shard::WHOLE,
            order: 1,
            graphs: Vec::from_iter(is_admitted.then(|| [0].into())),
        })
    }

    /// Goes on to the next level, and tells whether that has a graph.
    pub fn advance(&mut self) -> Result<bool, Stop> {
        if self.order >= self.rules.max_order {
            return Ok(false);
        } else if self.order == MAX_ORDER {
            return Err(too_large().into());
        }
        self.keep_own_share();
        let (control, started) = (self.setting.control, Instant::now());
        if self.graphs.len() >= MANY_GRAPHS {
            control
                .observer
                .begin(&format!("graphs of level {}", self.order), Some(self.graphs.len() as u64));
        }
        let next = self.next_level();
        control.cancel.check()?;
        (self.order, self.graphs) = (self.order + 1, next?);
        if started.elapsed() > LONG {
            control.observer.note(&format!(
                "level {} has {} graphs",
                self.order,
                grouped(self.graphs.len() as u64)
            ));
        }
        Ok(!self.graphs.is_empty())
    }

    /// The first level that is large enough is dealt out, and each shard goes on from its own
    /// graphs.
    fn keep_own_share(&mut self) {
        let shard = self.setting.shard;
        if !self.is_dealt && self.graphs.len() >= GRAPHS_FOR_A_SHARD * shard.count() as usize {
            self.graphs.hash(&mut self.dealing);
            let all = std::mem::take(&mut self.graphs).into_iter().enumerate();
            self.graphs = all.filter(|own| shard.takes(own.0)).map(|own| own.1).collect();
            self.is_dealt = true;
        }
    }

    pub fn dealing(&self) -> u64 {
        self.dealing.finish()
    }

    fn next_level(&self) -> Result<Vec<Form>, Obstacle> {
        let Setting { allowance, control, .. } = self.setting;
        let most = MAX_BYTES / (48 + 8 * (self.order + 1) * (self.order + 1).div_ceil(64));
        let (count, rules) = (AtomicUsize::new(0), &self.rules);
        let children_of = |parents: &[Form]| {
            let (start, mut children) = (effort::spent(), Vec::new());
            let extend = |form: &Form| {
                let (parent, room) = (
                    Graph::of_words(self.order, form),
                    most.saturating_sub(count.load(Ordering::Relaxed)),
                );
                with_width!(self.order + 1, rules.extend(&parent, room, &mut children))
            };
            let ended = effort::until(allowance.deadline(), || parents.iter().try_for_each(extend));
            control.observer.advance(parents.len() as u64);
            let has_time = allowance.spend(effort::spent() - start);
            let is_full =
                count.fetch_add(children.len(), Ordering::Relaxed) + children.len() >= most;
            match ended {
                _ if is_full => Err(Obstacle::Memory),
                Ok(()) if has_time => Ok(children),
                _ => Err(Obstacle::Budget),
            }
        };
        let chunk = (self.graphs.len() / 256).clamp(1, 256);
        let parts: Vec<Vec<Form>> = self
            .graphs
            .par_chunks(chunk)
            .with_max_len(1)
            .map(children_of)
            .collect::<Result<_, _>>()?;
        let mut next: Vec<Form> = parts.into_iter().flatten().collect();
        next.par_sort_unstable();
        next.dedup();
        Ok(next)
    }
}
