//! Proofs by peeling, for the largest index of A, Q or A_α.
//!
//! Every graph has a vertex whose loss costs little of its index (`docs/method.md`). So a graph
//! that reaches a threshold is built, a vertex at a time, from graphs that reach smaller
//! thresholds. The *level* of an order holds all of those in the hereditary part of the class, and
//! maybe a few more.

use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use smallvec::SmallVec;

use super::budget::{Allowance, Obstacle};
use super::reach::{DOWN, Reach, Twins, UP};
use crate::claims::{Leaders, Quantity};
use crate::control::Control;
use crate::effort::{self, Halt};
use crate::error::Result;
use crate::formula::eval::subject::Subject;
use crate::graph::class::{Class, Closure, Extension, Stages};
use crate::graph::cliques::{first, vertices};
use crate::graph::{Graph, GraphRef, Matrix, VertexSet, canonical};
use crate::spectral::enclose;

/// The neighbours of a vertex are one word.
pub const MAX_ORDER: u32 = 64;
/// The bytes of one level while it is built. The one before it is smaller, or not much larger.
const MAX_BYTES: usize = 700 << 20;
/// The steps of the power method, whose vector only orders the search and finds repeats.
const POWER_STEPS: usize = 8;

/// An order whose best graphs are wanted.
pub struct Target {
    pub order: u32,
    /// Some graph that meets the condition has at least this index, for the matrix with whole
    /// entries.
    pub threshold: f64,
    pub sizes: RangeInclusive<u64>,
}

/// The rows of a graph in canonical form.
type Rows = Box<[u64]>;

/// What the graphs of one level must meet.
#[derive(Clone, Copy)]
struct Demand {
    threshold: f64,
    max_size: u64,
}

pub struct Peeling<'a> {
    pub quantity: &'a Quantity,
    pub class: &'a Class,
    pub matrix: Matrix,
    pub allowance: Allowance<'a>,
    pub control: &'a Control,
}

/// A lower bound on the index of a graph, for the matrix with whole entries.
pub fn threshold_from(graph: &Graph, matrix: Matrix) -> f64 {
    let index = Subject::thorough(graph, matrix).index();
    index.map_or(0.0, |index| (index.lo * f64::from(matrix.divisor) * DOWN).max(0.0))
}

impl Peeling<'_> {
    /// By order, from 0.
    fn demands(&self, targets: &[Target]) -> Vec<Demand> {
        let top = targets.last().map_or(0, |target| target.order as usize);
        let mut demands = vec![Demand { threshold: f64::INFINITY, max_size: 0 }; top + 1];
        for target in targets {
            let (mut threshold, mut max_size) = (target.threshold, *target.sizes.end());
            for k in (1..=target.order as usize).rev() {
                demands[k].threshold = demands[k].threshold.min(threshold);
                demands[k].max_size = demands[k]
                    .max_size
                    .max(max_size.min(self.class.part(Closure::Vertices).max_size(k)));
                let scaled = if k > 2 { threshold * (k - 2) as f64 / (k - 1) as f64 } else { 0.0 };
                threshold =
                    (scaled.min(threshold - f64::from(self.matrix.diagonal)) * DOWN).max(0.0);
                // Each vertex still to come brings an edge into a connected graph.
                max_size = max_size.saturating_sub(self.quantity.is_connected.into());
            }
        }
        demands
    }

    /// Hands on the best graphs of each target, which ascend by order, as soon as they are proved.
    pub fn run(
        &self,
        targets: &[Target],
        mut found: impl FnMut(u32, Leaders) -> Result<()>,
    ) -> Result<Result<(), Obstacle>> {
        let (demands, stages) = (self.demands(targets), self.class.stages());
        let is_admitted =
            self.class.part(Closure::Vertices).admits(&Graph::of_rows(&[0])) != Ok(false);
        let mut level: Vec<Rows> = Vec::from_iter(is_admitted.then(|| [0].into()));
        for order in 1..demands.len() {
            if order > 1 {
                let next = self.next_level(&level, &stages, [demands[order - 1], demands[order]]);
                self.control.tick(level.len() as u64)?;
                match next {
                    Ok(next) => level = next,
                    Err(obstacle) => return Ok(Err(obstacle)),
                }
            }
            if let Some(target) = targets.iter().find(|target| target.order as usize == order) {
                found(target.order, self.leaders(&level, target)?)?;
            }
        }
        Ok(Ok(()))
    }

    fn next_level(
        &self,
        level: &[Rows],
        stages: &Stages,
        [before, demand]: [Demand; 2],
    ) -> Result<Vec<Rows>, Obstacle> {
        let most = MAX_BYTES / (48 + 8 * level.first().map_or(0, |rows| rows.len()));
        let count = AtomicUsize::new(0);
        let children_of = |parents: &[Rows]| {
            let (start, mut children) = (effort::spent(), Vec::new());
            let extend = |rows: &Rows| {
                let parent = Graph::of_rows(rows);
                let weights = Weights::of(&parent, self.matrix);
                let twins = Twins::of(&parent, &weights.descending());
                let mut search = Search {
                    extension: Extension::new(stages, &parent),
                    reach: Reach::new(&twins, self.matrix, demand.threshold)?,
                    classes: &twins.classes,
                    weights: &weights,
                    parent_threshold: before.threshold,
                    most: demand.max_size.saturating_sub(parent.size()),
                    room: most.saturating_sub(count.load(Ordering::Relaxed)),
                    children: &mut children,
                };
                search.choose(0, 0, first(parent.order()), first(twins.classes.len()))
            };
            let ended =
                effort::until(self.allowance.deadline(), || parents.iter().try_for_each(extend));
            let has_time = self.allowance.spend(effort::spent() - start);
            let is_full =
                count.fetch_add(children.len(), Ordering::Relaxed) + children.len() >= most;
            match ended {
                _ if is_full => Err(Obstacle::Memory),
                Ok(()) if has_time => Ok(children),
                _ => Err(Obstacle::Budget),
            }
        };
        let chunk = (level.len() / 256).clamp(1, 256);
        let parts: Vec<Vec<Rows>> =
            level.par_chunks(chunk).with_max_len(1).map(children_of).collect::<Result<_, _>>()?;
        let mut next: Vec<Rows> = parts.into_iter().flatten().collect();
        next.par_sort_unstable();
        next.dedup();
        Ok(next)
    }

    fn leaders(&self, level: &[Rows], target: &Target) -> Result<Leaders> {
        let offer = |mut leaders: Leaders, (number, rows): (usize, &Rows)| {
            let graph = Graph::of_rows(rows);
            let may_lead = target.sizes.contains(&graph.size())
                && (!self.quantity.is_connected || graph.is_connected())
                && enclose::index(&graph, self.matrix, 6).hi >= target.threshold;
            if may_lead {
                self.quantity.offer(
                    &mut leaders,
                    GraphRef::General(&graph),
                    number as u64,
                    None,
                )?;
            }
            Ok(leaders)
        };
        let join = |mut leaders: Leaders, others: Leaders| {
            self.quantity.join(&mut leaders, others).map(|()| leaders)
        };
        level
            .par_iter()
            .enumerate()
            .with_min_len(64)
            .try_fold(Leaders::default, offer)
            .try_reduce(Leaders::default, join)
    }
}

/// A positive vector near the Perron vector of a parent. Any such vector gives true lower bounds.
struct Weights<'a> {
    parent: &'a Graph,
    x: SmallVec<[f64; 64]>,
    diagonal: f64,
    edge: f64,
}

impl<'a> Weights<'a> {
    fn of(parent: &'a Graph, matrix: Matrix) -> Self {
        let (diagonal, edge, rows) =
            (f64::from(matrix.diagonal), f64::from(matrix.edge), parent.words());
        let mut x: SmallVec<[f64; 64]> =
            rows.iter().map(|row| f64::from(row.count_ones()).sqrt() + 0.01).collect();
        let shift = edge * (parent.size() as f64 / rows.len() as f64).max(1.0);
        for _ in 0..POWER_STEPS {
            let old = x.as_slice();
            let product = |(&row, own): (&u64, &f64)| {
                (shift + diagonal * f64::from(row.count_ones())) * own
                    + edge * vertices(row).map(|w| old[w]).sum::<f64>()
            };
            x = rows.iter().zip(old).map(product).collect();
        }
        Self { parent, x, diagonal, edge }
    }

    fn descending(&self) -> SmallVec<[usize; 64]> {
        let mut order: SmallVec<[usize; 64]> = (0..self.x.len()).collect();
        order.sort_by(|&v, &w| self.x[w].total_cmp(&self.x[v]));
        order
    }

    /// Whether the child with these neighbours surely reaches the threshold without the vertex
    /// `gone`.
    fn reaches_without(&self, neighbours: u64, gone: usize, threshold: f64) -> Result<bool, Halt> {
        let (x, rows, kept) = (self.x.as_slice(), self.parent.words(), !(1u64 << gone));
        effort::spend(40 + 8 * rows.len())?;
        let (mut form, mut norm) = (0.0, 0.0);
        for v in vertices(first(rows.len()) & kept) {
            let degree = (rows[v] & kept).count_ones() + (neighbours >> v & 1) as u32;
            let earlier: f64 = vertices(rows[v] & kept & ((1 << v) - 1)).map(|w| x[w]).sum();
            form += x[v] * (self.diagonal * f64::from(degree) * x[v] + 2.0 * self.edge * earlier);
            norm += x[v] * x[v];
        }
        let around = self.edge * vertices(neighbours & kept).map(|w| x[w]).sum::<f64>();
        let own = self.diagonal * f64::from((neighbours & kept).count_ones());
        let new = around / (threshold - own).max(self.edge);
        Ok((form + new * (2.0 * around + own * new)) * DOWN >= threshold * (norm + new * new) * UP)
    }
}

/// The search for the neighbours of the new vertex of one parent.
///
/// A child is dropped if the level before surely has it less another vertex, and that one comes
/// first by degrees. Of the vertices whose loss leaves a graph of that level, the first is never
/// dropped so.
struct Search<'a> {
    extension: Extension<'a, 1>,
    reach: Reach<'a>,
    classes: &'a [u64],
    weights: &'a Weights<'a>,
    parent_threshold: f64,
    /// The most neighbours.
    most: u64,
    /// The most children that there is memory for.
    room: usize,
    children: &'a mut Vec<Rows>,
}

impl Search<'_> {
    /// Tries the chosen neighbours, and all ways to add allowed ones from the `open` classes. `met`
    /// has a bit for each class of the chosen. Twins are taken in order.
    fn choose(
        &mut self,
        chosen: u64,
        met: u64,
        mut allowed: u64,
        mut open: u64,
    ) -> Result<(), Halt> {
        if u64::from(chosen.count_ones()) >= self.most {
            allowed = 0;
        }
        open = vertices(open)
            .filter(|&class| self.classes[class] & allowed != 0)
            .map(|class| 1 << class)
            .sum();
        if !self.reach.may_reach(chosen | allowed, met | open)?
            || self.has_other_parent(chosen, true)?
        {
            return Ok(());
        }
        // Whatever cannot be added now cannot be added later, and that tightens the bound.
        if self.extension.tests_edges() {
            for class in vertices(open) {
                let v = (self.classes[class] & allowed).trailing_zeros() as usize;
                if self.extension.join(v)? {
                    self.extension.part(v);
                    continue;
                }
                (allowed, open) = (allowed & !self.classes[class], open & !(1 << class));
                if !self.reach.may_reach(chosen | allowed, met | open)? {
                    return Ok(());
                }
            }
        }
        if allowed == 0 || self.reach.may_reach(chosen, met)? {
            self.offer(chosen)?;
        }

        while let Some(class) = vertices(open).next() {
            let v = (self.classes[class] & allowed).trailing_zeros() as usize;
            let further = allowed
                & !(1 << v)
                & !self.extension.conflicts(v)?.iter().map(|w| 1u64 << w).sum::<u64>();
            self.extension.join_unasked(v);
            self.choose(chosen | 1 << v, met | 1 << class, further, open)?;
            self.extension.part(v);
            (allowed, open) = (allowed & !self.classes[class], open & !(1 << class));
            if open != 0 && !self.reach.may_reach(chosen | allowed, met | open)? {
                break;
            }
        }
        Ok(())
    }

    /// `for_good` asks for a vertex that also comes first once more neighbours are added.
    fn has_other_parent(&self, chosen: u64, for_good: bool) -> Result<bool, Halt> {
        let (rows, count) = (self.extension.child.words(), chosen.count_ones());
        let around = |v: usize| vertices(rows[v]).map(|w| rows[w].count_ones()).sum::<u32>();
        let comes_first = |&v: &usize| match rows[v].count_ones() {
            degree if for_good => degree + u32::from(chosen >> v & 1 == 0) < count,
            degree => degree < count || (degree == count && around(v) < around(rows.len() - 1)),
        };
        // The lightest vertices are the likeliest.
        let lightest = self.classes.iter().rev().map(|class| 63 - class.leading_zeros() as usize);
        for v in lightest.filter(comes_first).take(if for_good { 1 } else { 3 }) {
            if self.weights.reaches_without(chosen, v, self.parent_threshold)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn offer(&mut self, chosen: u64) -> Result<(), Halt> {
        if !self.has_other_parent(chosen, false)? && self.extension.is_admitted()? {
            self.children.push(
                canonical::label(&self.extension.child, VertexSet::EMPTY)?.words.as_slice().into(),
            );
        }
        if self.children.len() > self.room { Err(Halt) } else { Ok(()) }
    }
}
