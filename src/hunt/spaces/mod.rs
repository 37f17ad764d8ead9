//! The spaces of graphs. Each has its own way to describe a graph, to start, and to move.

mod chain;
mod edges;
mod expressions;
mod quotients;
mod saturated;
mod threshold;
mod trees;

use std::ops::RangeInclusive;

use rand::RngExt;
use serde::Serialize;

use crate::graph::Graph;
use crate::graph::class::Class;
use crate::graph::class::Outline;
use crate::graph::quotient::Quotient;
use chain::Chain;
use expressions::Assembly;
pub use saturated::{grown, widened};

/// Quick to seed, and the same on every machine.
pub type Random = rand::rngs::Xoshiro256PlusPlus;

/// So many moves are drawn before a shape is taken to have none.
const ATTEMPTS: u32 = 20;

/// A set of graphs that a [`Refute`](crate::Refute) job searches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[derive(strum::VariantArray, strum::EnumMessage)]
#[strum(serialize_all = "kebab-case")]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Space {
    /// Equitable partitions, changed by the sizes of their classes
    Quotients,
    /// Equitable partitions whose classes form a tree, changed by their degrees
    TreeQuotients,
    /// Small patterns whose vertices are cliques or cocliques, with paths
    BlowUps,
    /// Those of them that are trees: paths with stars on them
    TreeBlowUps,
    /// Any graphs, changed edge by edge
    Edges,
    /// Trees, changed by moving a branch
    Trees,
    /// Threshold graphs, changed by their blocks
    Threshold,
    /// A few cliques, cocliques, paths and cycles, joined completely or by single edges
    Expressions,
    /// Graphs with as many edges as their class allows, moved towards heavy vertices
    Saturated,
}

/// A graph, as its space describes it.
#[derive(Clone, Debug)]
pub enum Shape {
    Graph(Graph),
    /// The lengths of the blocks.
    Threshold(Vec<u32>),
    Chain(Chain),
    Assembly(Assembly),
    Quotient(Quotient),
}

/// Where a search may go.
#[derive(Clone)]
pub struct Bounds {
    pub orders: RangeInclusive<u32>,
    pub class: Class,
    /// That of the class.
    pub outline: Outline,
    pub is_connected: bool,
    /// A quotient keeps at least so many classes. Those with two or three are where most bounds are
    /// tight.
    pub min_classes: usize,
}

impl std::str::FromStr for Space {
    type Err = crate::error::Error;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        crate::text::named_value("space", name)
    }
}

/// How one space is searched. A new space is a file with one of these, and a name in [`Space`].
pub trait Moves {
    /// Whether it has more than a few graphs within the bounds.
    fn suits(&self, bounds: &Bounds) -> bool;

    /// Its share of the runs, before any gains.
    fn weight(&self) -> f64;

    /// Past this order its moves are too small to get anywhere, so it goes there only if it must.
    fn usual_max_order(&self) -> u32 {
        u32::MAX
    }

    /// How far a description may pass the largest order. Its score then draws it back.
    fn reach(&self, most: u32) -> u32 {
        most + most / 4
    }

    fn start(&self, order: u32, bounds: &Bounds, random: &mut Random) -> Shape;

    /// One attempt at a random neighbour of a shape of this space.
    fn step(&self, shape: &Shape, bounds: &Bounds, random: &mut Random) -> Option<Shape>;

    /// Whether it describes graphs edge by edge, and can start from this one.
    fn adopts(&self, _graph: &Graph) -> Option<bool> {
        None
    }
}

impl Space {
    pub(super) fn moves(self) -> &'static dyn Moves {
        match self {
            Self::Quotients => &quotients::BySizes,
            Self::TreeQuotients => &quotients::ByDegrees,
            Self::BlowUps => &chain::BlowUps { are_trees: false },
            Self::TreeBlowUps => &chain::BlowUps { are_trees: true },
            Self::Edges => &edges::Edges,
            Self::Trees => &trees::Trees,
            Self::Threshold => &threshold::Threshold,
            Self::Expressions => &expressions::Expressions,
            Self::Saturated => &saturated::Saturated,
        }
    }

    pub(super) fn start(self, bounds: &Bounds, random: &mut Random) -> Shape {
        self.moves().start(random.random_range(bounds.orders.clone()), bounds, random)
    }

    /// A random neighbour of a shape of this space.
    pub(super) fn step(self, shape: &Shape, bounds: &Bounds, random: &mut Random) -> Option<Shape> {
        let (least, most) = (*bounds.orders.start(), *bounds.orders.end());
        let reach = if least == most { most } else { self.moves().reach(most) };
        let allowed = least.min(shape.order())..=reach.max(shape.order());
        let attempt = |_| {
            self.moves().step(shape, bounds, random).filter(|next| allowed.contains(&next.order()))
        };
        (0..ATTEMPTS).find_map(attempt)
    }
}

impl Shape {
    pub fn order(&self) -> u32 {
        match self {
            Self::Graph(graph) => graph.order() as u32,
            Self::Threshold(blocks) => blocks.iter().sum(),
            Self::Chain(chain) => chain.order(),
            Self::Assembly(assembly) => assembly.order(),
            Self::Quotient(quotient) => quotient.order(),
        }
    }

    pub fn graph(&self) -> Graph {
        match self {
            Self::Graph(graph) => graph.clone(),
            Self::Threshold(blocks) => threshold::graph(blocks),
            Self::Chain(chain) => chain.graph(),
            Self::Assembly(assembly) => assembly.graph(),
            Self::Quotient(quotient) => quotient.graph(),
        }
    }
}

/// A number near this one: most often the next, and sometimes up to half of it away.
fn nudged(value: u32, random: &mut Random) -> Option<u32> {
    let step =
        if random.random_ratio(2, 3) { 1 } else { random.random_range(1..=(value / 2).max(2)) };
    if random.random() { Some(value + step) } else { value.checked_sub(step) }
}

/// So many positive numbers with the given sum, some of them much smaller than others.
fn split(total: u32, parts: usize, random: &mut Random) -> Vec<u32> {
    let weights: Vec<f64> =
        (0..parts).map(|_| random.random::<f64>()).map(|x| x * x * x + 1e-9).collect();
    let (spare, sum) = (total - parts as u32, weights.iter().sum::<f64>());
    let mut sizes: Vec<u32> =
        weights.iter().map(|weight| 1 + (weight / sum * f64::from(spare)) as u32).collect();
    sizes[random.random_range(0..parts)] += total - sizes.iter().sum::<u32>();
    sizes
}

/// Changes one of some sizes, or moves a part of it to another.
fn resize(sizes: &mut [u32], random: &mut Random) -> Option<()> {
    let [i, j] = [(); 2].map(|()| random.random_range(0..sizes.len()));
    let new = nudged(sizes[i], random)?;
    if i != j && random.random() {
        sizes[j] = (sizes[j] + sizes[i]).checked_sub(new)?;
    }
    sizes[i] = new;
    Some(())
}
