//! Connected threshold graphs, by the lengths of their blocks. The last block dominates, the one
//! before it is isolated, and so on in turn.

use rand::RngExt;

use super::{Bounds, Moves, Random, Shape, resize, split};
use crate::graph::Graph;

const MAX_BLOCKS: usize = 9;

fn start(order: u32, random: &mut Random) -> Vec<u32> {
    split(order, random.random_range(2..=6).min(order as usize), random)
}

fn step(blocks: &[u32], random: &mut Random) -> Option<Vec<u32>> {
    let mut blocks = blocks.to_vec();
    let at = random.random_range(0..blocks.len());
    if random.random_ratio(1, 6) && blocks.len() + 2 <= MAX_BLOCKS && blocks[at] >= 3 {
        // One vertex within a block changes its kind.
        let before = random.random_range(1..blocks[at] - 1);
        let after = blocks[at] - before - 1;
        blocks.splice(at..=at, [before, 1, after]);
        return Some(blocks);
    }

    resize(&mut blocks, random)?;
    while let Some(empty) = blocks.iter().position(|&length| length == 0) {
        let after = *blocks.get(empty + 1)?;
        if empty == 0 {
            blocks.remove(0);
        } else {
            blocks[empty - 1] += after;
            blocks.drain(empty..=empty + 1);
        }
    }
    Some(blocks)
}

pub fn graph(blocks: &[u32]) -> Graph {
    let kinds = blocks.iter().enumerate().flat_map(|(index, &length)| {
        std::iter::repeat_n((blocks.len() - index) % 2 == 1, length as usize)
    });
    let dominates: Vec<bool> = kinds.collect();
    Graph::from_fn(dominates.len(), |_, later| dominates[later])
}

pub struct Threshold;

impl Moves for Threshold {
    fn suits(&self, Bounds { orders, outline, .. }: &Bounds) -> bool {
        !outline.is_regular
            && outline.allows_triangles()
            && outline.max_degree >= orders.start() - 1
    }

    fn weight(&self) -> f64 {
        0.2
    }

    fn usual_max_order(&self) -> u32 {
        100
    }

    fn start(&self, order: u32, _: &Bounds, random: &mut Random) -> Shape {
        Shape::Threshold(start(order, random))
    }

    fn step(&self, shape: &Shape, _: &Bounds, random: &mut Random) -> Option<Shape> {
        let Shape::Threshold(blocks) = shape else { return None };
        step(blocks, random).map(Shape::Threshold)
    }
}
