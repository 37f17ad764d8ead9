//! The spaces of graphs. Each has its own way to describe a graph, to start, and to move.

mod chain;
mod edges;
mod quotients;
mod threshold;
mod trees;

use std::ops::RangeInclusive;

use rand::RngExt;
use serde::Serialize;

use super::rules::Rules;
use crate::graph::Graph;
use crate::graph::quotient::Quotient;
use chain::Chain;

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
}

/// A connected graph, as its space describes it.
#[derive(Clone, Debug)]
pub enum Shape {
    Graph(Graph),
    /// The lengths of the blocks.
    Threshold(Vec<u32>),
    Chain(Chain),
    Quotient(Quotient),
}

/// Where a search may go.
#[derive(Clone)]
pub struct Bounds {
    pub orders: RangeInclusive<u32>,
    pub rules: Rules,
    /// A quotient keeps at least so many classes. Those with two or three are where most bounds are tight.
    pub min_classes: usize,
}

impl std::str::FromStr for Space {
    type Err = crate::Error;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        crate::text::named_value("space", name)
    }
}

impl Space {
    /// Whether it has more than a few graphs within the bounds.
    pub(super) fn suits(self, Bounds { orders, rules, .. }: &Bounds) -> bool {
        match self {
            Self::Quotients => !rules.is_tree,
            Self::TreeQuotients => orders.start() < orders.end(),
            Self::BlowUps => !rules.is_regular && !rules.is_tree,
            Self::Edges => !rules.is_tree,
            Self::Trees | Self::TreeBlowUps => !rules.is_regular && rules.min_degree <= 1,
            Self::Threshold => {
                !rules.is_regular
                    && rules.allows_triangles()
                    && rules.max_degree >= orders.start() - 1
            }
        }
    }

    /// Its share of the runs, before any gains.
    pub(super) fn weight(self) -> f64 {
        match self {
            Self::TreeQuotients => 3.0,
            Self::Quotients | Self::BlowUps => 2.0,
            Self::Edges => 1.5,
            Self::TreeBlowUps => 0.7,
            Self::Trees => 0.5,
            Self::Threshold => 0.2,
        }
    }

    /// Past this order its moves are too small to get anywhere, so it goes there only if it must.
    pub(super) fn usual_max_order(self) -> u32 {
        match self {
            Self::Edges => 24,
            Self::Trees => 50,
            Self::Quotients | Self::Threshold => 100,
            Self::TreeQuotients | Self::BlowUps | Self::TreeBlowUps => u32::MAX,
        }
    }

    pub(super) fn start(self, bounds: &Bounds, random: &mut Random) -> Shape {
        let order = random.random_range(bounds.orders.clone());
        match self {
            Self::Quotients => Shape::Quotient(quotients::start(order, &bounds.rules, random)),
            Self::TreeQuotients => Shape::Quotient(quotients::tree_start(bounds, random)),
            Self::BlowUps => Shape::Chain(Chain::start(order, &bounds.rules, random)),
            Self::TreeBlowUps => {
                Shape::Chain(Chain::start(order, &bounds.rules.for_trees(), random))
            }
            Self::Edges => Shape::Graph(edges::start(order as usize, &bounds.rules, random)),
            Self::Trees => Shape::Graph(trees::start(order as usize, &bounds.rules, random)),
            Self::Threshold => Shape::Threshold(threshold::start(order, random)),
        }
    }

    /// A random neighbour of a shape of this space.
    pub(super) fn step(self, shape: &Shape, bounds: &Bounds, random: &mut Random) -> Option<Shape> {
        let (least, most) = (*bounds.orders.start(), *bounds.orders.end());
        // Descriptions may pass a limit that leaves some room, and are then drawn back by their score.
        let reach = match self {
            _ if least == most => most,
            Self::Edges | Self::Trees => most,
            Self::TreeQuotients => most.saturating_mul(20),
            _ => most + most / 4,
        };
        let allowed = least.min(shape.order())..=reach.max(shape.order());

        (0..ATTEMPTS).find_map(|_| {
            let next = match shape {
                Shape::Graph(tree) if self == Self::Trees => {
                    Shape::Graph(trees::step(tree, bounds, random)?)
                }
                Shape::Graph(graph) => Shape::Graph(edges::step(graph, bounds, random)?),
                Shape::Threshold(blocks) => Shape::Threshold(threshold::step(blocks, random)?),
Shape::Chain(chain) if self == Self::TreeBlowUps => Shape::Chain(chain.step(&bounds.rules.for_trees(), random)?),
                Shape::Chain(chain) => Shape::Chain(chain.step(&bounds.rules, random)?),
                Shape::Quotient(quotient) if self == Self::TreeQuotients => {
                    Shape::Quotient(quotients::tree_step(quotient, &bounds.rules, random)?)
                }
                Shape::Quotient(quotient) => {
                    Shape::Quotient(quotients::step(quotient, &bounds.rules, random)?)
                }
            };
            let is_too_plain = matches!((shape, &next), (Shape::Quotient(old), Shape::Quotient(new)) if new.classes < old.classes.min(bounds.min_classes));
            (allowed.contains(&next.order()) && !is_too_plain).then_some(next)
        })
    }
}

impl Shape {
    pub fn order(&self) -> u32 {
        match self {
            Self::Graph(graph) => graph.order() as u32,
            Self::Threshold(blocks) => blocks.iter().sum(),
            Self::Chain(chain) => chain.order(),
            Self::Quotient(quotient) => quotient.order(),
        }
    }

    pub fn graph(&self) -> Graph {
        match self {
            Self::Graph(graph) => graph.clone(),
            Self::Threshold(blocks) => threshold::graph(blocks),
            Self::Chain(chain) => chain.graph(),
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
