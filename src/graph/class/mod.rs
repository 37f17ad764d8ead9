//! A class of graphs, as a list of constraints that all its graphs meet.
//!
//! A class may be wider than the condition that it comes from. It serves to prune, to steer and to
//! prove, and the condition itself has the last word on each graph.

pub mod constraints;
mod description;
mod extension;
mod outline;
pub mod sizes;

use std::fmt::Debug;
use std::sync::Arc;

use super::{Graph, WideSet};
use crate::effort::Halt;
pub use description::{Ban, Description};
pub use extension::{Extension, Stages};
pub use outline::Outline;

/// What can be taken from a graph of a class without leaving the class.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Closure {
    Nothing,
    /// The class is *hereditary*.
    Vertices,
    /// Edges too, and an isolated vertex may be added. The class is *monotone*.
    Edges,
}

pub trait Constraint: Debug + Send + Sync {
    fn closure(&self) -> Closure;

    fn admits(&self, graph: &Graph) -> Result<bool, Halt>;

    /// Adds what it is as data, or notes that the data leave it out.
    fn describe(&self, description: &mut Description);

    /// The same for a graph that was admitted before it got the edge between `v` and `w`.
    fn admits_edge(&self, graph: &Graph, _v: usize, _w: usize) -> Result<bool, Halt> {
        self.admits(graph)
    }

    /// Whether [`Self::conflicts`] tells all that it has against the neighbours of a new vertex.
    fn is_pairwise(&self) -> bool {
        false
    }

    /// For a graph of at most 256 vertices: those that a new vertex cannot be joined to beside `v`.
    fn conflicts(&self, _graph: &Graph, _v: usize) -> Result<WideSet, Halt> {
        Ok(WideSet::EMPTY)
    }

    /// A bound on the edges of its graphs of some order.
    fn max_size(&self, _order: usize) -> u64 {
        u64::MAX
    }

    /// Adds what a construction can aim at.
    fn sketch(&self, _outline: &mut Outline) {}
}

#[derive(Clone, Debug, Default)]
pub struct Class {
    constraints: Vec<Arc<dyn Constraint>>,
    /// Whether its condition asks for more than the constraints.
    is_wider: bool,
}

impl Class {
    pub fn of(constraint: impl Constraint + 'static) -> Self {
        Self { constraints: vec![Arc::new(constraint)], is_wider: false }
    }

    /// All graphs, for a condition that gives no constraint.
    pub fn unknown() -> Self {
        Self::default().wider_if(true)
    }

    pub fn wider_if(self, is_wider: bool) -> Self {
        Self { is_wider: self.is_wider || is_wider, ..self }
    }

    pub fn and(mut self, other: Self) -> Self {
        self.constraints.extend(other.constraints);
        self.wider_if(other.is_wider)
    }

    pub fn is_everything(&self) -> bool {
        self.constraints.is_empty()
    }

    /// The constraints that have at least this closure.
    pub fn part(&self, least: Closure) -> Self {
        let constraints =
            self.constraints.iter().filter(|own| own.closure() >= least).cloned().collect();
        Self { constraints, is_wider: self.is_wider || self.closure() < least }
    }

    pub fn description(&self) -> Description {
        let mut description = Description { is_wider: self.is_wider, ..Description::default() };
        self.constraints.iter().for_each(|own| own.describe(&mut description));
        description
    }

    pub fn closure(&self) -> Closure {
        self.constraints.iter().map(|own| own.closure()).min().unwrap_or(Closure::Edges)
    }

    pub fn admits(&self, graph: &Graph) -> Result<bool, Halt> {
        all(&self.constraints, |own| own.admits(graph))
    }

    /// The same for a graph that was admitted before it got the edge between `v` and `w`.
    pub fn admits_edge(&self, graph: &Graph, v: usize, w: usize) -> Result<bool, Halt> {
        all(&self.constraints, |own| own.admits_edge(graph, v, w))
    }

    pub fn max_size(&self, order: usize) -> u64 {
        self.constraints
            .iter()
            .map(|own| own.max_size(order))
            .fold(super::pairs(order as u32), u64::min)
    }

    pub fn outline(&self) -> Outline {
        let mut outline = Outline::ANY;
        self.constraints.iter().for_each(|own| own.sketch(&mut outline));
        outline
    }
}

fn all<T>(items: &[T], mut test: impl FnMut(&T) -> Result<bool, Halt>) -> Result<bool, Halt> {
    for item in items {
        if !test(item)? {
            return Ok(false);
        }
    }
    Ok(true)
}
