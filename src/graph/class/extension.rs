//! A graph of a hereditary class, with one more vertex whose neighbours are being chosen.

use std::sync::Arc;

use smallvec::{SmallVec, smallvec};

use super::{Class, Closure, Constraint, all};
use crate::effort::Halt;
use crate::graph::{Graph, VertexSet};

/// A class, sorted by when each of its constraints is best asked.
pub struct Stages {
    /// Once for each vertex of the parent.
    pairwise: Vec<Arc<dyn Constraint>>,
    /// After each edge.
    by_edge: Vec<Arc<dyn Constraint>>,
    /// When the neighbours are chosen.
    at_the_end: Vec<Arc<dyn Constraint>>,
}

pub struct Extension<'a, const W: usize> {
    stages: &'a Stages,
    parent: &'a Graph,
    /// The new vertex is the last.
    pub child: Graph,
    /// The vertices whose conflicts have been worked out, and those conflicts.
    known: VertexSet<W>,
    conflicts: SmallVec<[VertexSet<W>; 64]>,
}

impl Class {
    /// Of its hereditary part.
    pub fn stages(&self) -> Stages {
        let (monotone, at_the_end): (Vec<_>, Vec<_>) = self
            .part(Closure::Vertices)
            .constraints
            .into_iter()
            .partition(|own| own.closure() == Closure::Edges);
        let (pairwise, by_edge) = monotone.into_iter().partition(|own| own.is_pairwise());
        Stages { pairwise, by_edge, at_the_end }
    }
}

impl<'a, const W: usize> Extension<'a, W> {
    /// The parent is in the class, and with the new vertex fits the width.
    pub fn new(stages: &'a Stages, parent: &'a Graph) -> Self {
        let conflicts = smallvec![VertexSet::EMPTY; parent.order()];
        Self { stages, parent, child: parent.with_vertex(), known: VertexSet::EMPTY, conflicts }
    }

    /// The vertices that cannot be neighbours beside `v`. The caller keeps them out.
    #[inline]
    pub fn conflicts(&mut self, v: usize) -> Result<VertexSet<W>, Halt> {
        if !self.known.contains(v) {
            for constraint in &self.stages.pairwise {
                self.conflicts[v] |= constraint.conflicts(self.parent, v)?.resized();
            }
            self.known = self.known.with(v);
        }
        Ok(self.conflicts[v])
    }

    /// Whether more than conflicts can keep a vertex from being joined.
    pub fn tests_edges(&self) -> bool {
        !self.stages.by_edge.is_empty()
    }

    /// Makes `v` a neighbour, unless that leaves the class.
    #[inline]
    pub fn join(&mut self, v: usize) -> Result<bool, Halt> {
        self.join_unasked(v);
        let is_admitted =
            all(&self.stages.by_edge, |own| own.admits_edge(&self.child, self.parent.order(), v))?;
        if !is_admitted {
            self.part(v);
        }
        Ok(is_admitted)
    }

    /// For a vertex that is known to be admitted.
    #[inline]
    pub fn join_unasked(&mut self, v: usize) {
        self.child.add_edge(self.parent.order(), v);
    }

    #[inline]
    pub fn part(&mut self, v: usize) {
        self.child.remove_edge(self.parent.order(), v);
    }

    /// Whether the child as it stands is in the class.
    #[inline]
    pub fn is_admitted(&self) -> Result<bool, Halt> {
        all(&self.stages.at_the_end, |own| own.admits(&self.child))
    }
}
