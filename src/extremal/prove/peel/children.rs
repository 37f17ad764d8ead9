//! The graphs of the next level that have one parent.
//!
//! A vertex is *good* if the graph without it has at least what the lemma leaves of the threshold.
//! Every graph has one. A child is dropped if its new vertex is surely not good, or if another
//! vertex surely is and comes first by degrees. So the first good vertex of a graph always makes
//! it.

use smallvec::SmallVec;

use super::reach::{Reach, Twins};
use super::thresholds::{NONE, Thresholds};
use super::weights::Weights;
use crate::effort::Halt;
use crate::graph::class::{Extension, Stages};
use crate::graph::{Graph, Matrix, VertexSet, canonical};

/// The words of a graph in canonical form.
pub type Form = Box<[u64]>;

/// What all graphs of a pass must meet.
pub struct Rules {
    pub matrix: Matrix,
    pub stages: Stages,
    pub thresholds: Thresholds,
    /// These are of the graphs that are wanted in the end.
    pub is_connected: bool,
    pub min_degree: u32,
    pub max_order: usize,
    pub max_size: u64,
}

/// The thresholds for one degree of the new vertex.
#[derive(Clone, Copy)]
struct ForDegree {
    /// [`NONE`] if it cannot have this degree.
    own: f64,
    /// The least for this degree and the larger ones.
    onward: f64,
}

/// The search for the neighbours of the new vertex. A set of classes of twins is held as a set of
/// their places.
struct Search<'a, const W: usize> {
    rules: &'a Rules,
    parent: &'a Graph,
    size: u64,
    extension: Extension<'a, W>,
    twins: &'a Twins<W>,
    weights: &'a Weights<'a, W>,
    /// By degree, up to the largest that the new vertex can have.
    degrees: SmallVec<[ForDegree; 32]>,
    /// One for each threshold that has been asked about.
    reaches: SmallVec<[Reach<'a, W>; 2]>,
    /// By the present degree of another vertex, what makes it good whatever neighbours are added.
    good_for_ever: SmallVec<[Option<f64>; 32]>,
    /// The most children that there is memory for.
    room: usize,
    children: &'a mut Vec<Form>,
}

impl Rules {
    /// Adds the children of a parent. It halts once there are more than `room`.
    pub fn extend<const W: usize>(
        &self,
        parent: &Graph,
        room: usize,
        children: &mut Vec<Form>,
    ) -> Result<(), Halt> {
        let weights = Weights::<W>::of(parent, self.matrix);
        let twins = Twins::of(parent, &weights.descending());
        let degrees = self.degrees(parent, &twins)?;
        if degrees.is_empty() {
            return Ok(());
        }
        let mut search = Search {
            rules: self,
            parent,
            size: parent.size(),
            extension: Extension::new(&self.stages, parent),
            twins: &twins,
            weights: &weights,
            good_for_ever: SmallVec::from_elem(None, degrees.len()),
            degrees,
            reaches: SmallVec::new(),
            room,
            children,
        };
        let (vertices, classes) =
            (VertexSet::below(parent.order()), VertexSet::below(twins.classes.len()));
        search.choose(VertexSet::EMPTY, VertexSet::EMPTY, vertices, classes)
    }

    /// The degrees with which the new vertex may be good.
    fn degrees<const W: usize>(
        &self,
        parent: &Graph,
        twins: &Twins<W>,
    ) -> Result<SmallVec<[ForDegree; 32]>, Halt> {
        let (order, size) = (parent.order() + 1, parent.size());
        let left = |d: u32| (self.thresholds.left(order, size + u64::from(d), d), d as usize);
        let mut possible: SmallVec<[(f64, usize); 32]> =
            (0..order as u32).map(left).filter(|own| own.0 < NONE).collect();
        possible.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let (mut reached, mut missed) = (0, possible.len());
        while reached < missed {
            let middle = reached.midpoint(missed);
            if twins.may_reach(self.matrix, possible[middle].0)? {
                reached = middle + 1
            } else {
                missed = middle
            }
        }

        let count = possible[..missed].iter().map(|own| own.1 + 1).max().unwrap_or(0);
        let mut degrees: SmallVec<[ForDegree; 32]> =
            SmallVec::from_elem(ForDegree { own: NONE, onward: NONE }, count);
        for &(_, d) in &possible[..missed] {
            degrees[d].own = self.thresholds.at(order, size + d as u64);
        }
        let mut least = NONE;
        for degree in degrees.iter_mut().rev() {
            least = least.min(degree.own);
            degree.onward = least;
        }
        Ok(degrees)
    }

    /// Whether the vertices and the edges that are left can connect a graph, and raise its degrees.
    fn can_be_completed<const W: usize>(&self, graph: &Graph) -> bool {
        let lacking = || {
            (0..graph.order()).map(|v| u64::from(self.min_degree.saturating_sub(graph.degree(v))))
        };
        let spare = self.max_size.saturating_sub(graph.size());
        let can_connect = || {
            let parts = VertexSet::<W>::below(graph.order()).components(graph).count() as u64;
            parts == 1 || parts <= spare
        };
        lacking().sum::<u64>() <= spare
            && lacking().all(|lack| lack <= (self.max_order - graph.order()) as u64)
            && (!self.is_connected || can_connect())
    }
}

impl<const W: usize> Search<'_, W> {
    fn may_reach(
        &mut self,
        threshold: f64,
        neighbours: VertexSet<W>,
        classes: VertexSet<W>,
    ) -> Result<bool, Halt> {
        let known = self.reaches.iter().position(|reach| reach.threshold == threshold);
        if known.is_none() {
            self.reaches.push(Reach::new(self.twins, self.rules.matrix, threshold)?);
        }
        let place = known.unwrap_or(self.reaches.len() - 1);
        self.reaches[place].may_reach(neighbours, classes)
    }

    /// Tries the chosen neighbours, and all ways to add allowed ones from the `open` classes. `met`
    /// has the classes of the chosen. Twins are taken in order.
    fn choose(
        &mut self,
        chosen: VertexSet<W>,
        met: VertexSet<W>,
        mut allowed: VertexSet<W>,
        open: VertexSet<W>,
    ) -> Result<(), Halt> {
        let (classes, count) = (self.twins.classes.as_slice(), chosen.count() as usize);
        let ForDegree { own, onward } = self.degrees[count];
        if count + 1 == self.degrees.len() {
            allowed = VertexSet::EMPTY;
        }
        let mut open: VertexSet<W> =
            open.iter().filter(|&class| classes[class].meets(allowed)).collect();
        if !self.may_reach(onward, chosen | allowed, met | open)?
            || self.has_other_parent_for_ever(chosen)?
        {
            return Ok(());
        }
        if own < NONE && self.may_reach(onward, chosen, met)? {
            self.offer(chosen, met)?;
        }

        let Some(&ForDegree { onward, .. }) = self.degrees.get(count + 1) else { return Ok(()) };
        // Whatever cannot be added now cannot be added later, and that tightens the bound.
        let to_test = if self.extension.tests_edges() { open } else { VertexSet::EMPTY };
        for class in to_test.iter() {
            let Some(v) = (classes[class] & allowed).least() else { continue };
            if self.extension.join(v)? {
                self.extension.part(v);
                continue;
            }
            (allowed, open) = (allowed - classes[class], open.without(class));
            if !self.may_reach(onward, chosen | allowed, met | open)? {
                return Ok(());
            }
        }
        while let Some(class) = open.least()
            && let Some(v) = (classes[class] & allowed).least()
        {
            let further = allowed.without(v) - self.extension.conflicts(v)?;
            self.extension.join_unasked(v);
            self.choose(chosen.with(v), met.with(class), further, open)?;
            self.extension.part(v);
            (allowed, open) = (allowed - classes[class], open.without(class));
            if !open.is_empty() && !self.may_reach(onward, chosen | allowed, met | open)? {
                break;
            }
        }
        Ok(())
    }

    /// One vertex of each class. The lightest are the likeliest to be good, and come first.
    fn lightest(&self) -> impl Iterator<Item = usize> {
        self.twins.classes.iter().rev().flat_map(|class| class.greatest())
    }

    /// Whether another vertex is good and comes first, whatever neighbours are added.
    fn has_other_parent_for_ever(&mut self, chosen: VertexSet<W>) -> Result<bool, Halt> {
        let Some(v) = self.lightest().find(|&v| self.parent.degree(v) + 1 < chosen.count()) else {
            return Ok(false);
        };
        let (degree, order) = (self.parent.degree(v), self.parent.order() + 1);
        let later =
            (0..).zip(&self.degrees).skip(degree as usize + 2).filter(|own| own.1.own < NONE);
        let needed = later.flat_map(|(d, _)| {
            [degree, degree + 1].map(|own| self.rules.thresholds.left(order, self.size + d, own))
        });
        let threshold =
            *self.good_for_ever[degree as usize].get_or_insert_with(|| needed.fold(0.0, f64::max));
        Ok(threshold < NONE && self.weights.reaches_without(chosen, v, threshold)?)
    }

    /// Whether another vertex of the child as it stands is good, and comes first.
    fn has_other_parent(&self) -> Result<bool, Halt> {
        /// So many vertices are tried.
        const TRIES: usize = 3;

        let (child, new) = (&self.extension.child, self.parent.order());
        let row = |v: usize| VertexSet::<W>::around(child, v);
        let around = |v: usize| row(v).iter().map(|w| row(w).count()).sum::<u32>();
        let (chosen, count) = (row(new), row(new).count());
        let comes_first = |&v: &usize| {
            row(v).count() < count || (row(v).count() == count && around(v) < around(new))
        };
        for v in self.lightest().filter(comes_first).take(TRIES) {
            let threshold =
                self.rules.thresholds.left(new + 1, self.size + u64::from(count), row(v).count());
            if threshold < NONE && self.weights.reaches_without(chosen, v, threshold)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn offer(&mut self, chosen: VertexSet<W>, met: VertexSet<W>) -> Result<(), Halt> {
        if !self.has_other_parent()?
            && self.may_reach(self.degrees[chosen.count() as usize].own, chosen, met)?
            && self.rules.can_be_completed::<W>(&self.extension.child)
            && self.extension.is_admitted()?
        {
            let form = canonical::label(&self.extension.child, VertexSet::EMPTY)?.words;
            self.children.push(form.as_slice().into());
        }
        if self.children.len() > self.room { Err(Halt) } else { Ok(()) }
    }
}
