//! One or two shapes that hold every maximiser, with as few free blocks as can be.
//!
//! Tight shapes describe a table well, but their short blocks are often accidents of small orders.
//! Allowing only two shapes leaves no room for a shape of its own for each accident.

use std::collections::BTreeMap;

use rayon::prelude::*;
use smallvec::SmallVec;

use super::shape::{MAX_BLOCKS, MAX_FIXED, Shape, all_shapes, free_blocks};
use crate::graph::ThresholdGraph;

/// No two shapes hold more kinds of graph than this.
const MAX_KINDS: usize = 4000;

/// One graph of each kind that has been seen. Graphs of a kind agree in their short blocks, and so
/// have the same shapes.
#[derive(Clone, Default)]
pub struct Kinds(BTreeMap<SmallVec<[u8; 8]>, ThresholdGraph>);

/// A shape, with a bit for each kind that it lacks.
type Candidate = (Shape, Vec<u64>);

impl Kinds {
    pub fn add(&mut self, graph: &ThresholdGraph) {
        if self.0.len() <= MAX_KINDS {
            let key =
                graph.blocks().iter().map(|&length| length.min(MAX_FIXED + 1) as u8).collect();
            self.0.entry(key).or_insert_with(|| graph.clone());
        }
    }

    pub fn joined(mut self, other: &Self) -> Self {
        other.0.values().for_each(|graph| self.add(graph));
        self
    }

    /// The law, if there is one whose shapes have at most so many free blocks.
    pub fn law(&self, most_free: usize) -> Option<Vec<Shape>> {
        if self.0.is_empty()
            || self.0.len() > MAX_KINDS
            || self.0.keys().any(|key| key.len() > MAX_BLOCKS)
        {
            return None;
        }
        let graphs: Vec<&ThresholdGraph> = self.0.values().collect();
        let candidate = |shape: Shape| {
            let bits = |some: &[&ThresholdGraph]| {
                some.iter().fold(0, |bits, graph| bits << 1 | u64::from(!graph.has_shape(&shape)))
            };
            let lacking = graphs.chunks(64).map(bits).collect();
            (shape, lacking)
        };
        let mut menu: Vec<Candidate> = Vec::new();
        (2..=most_free).find_map(|free| {
            menu.par_extend(with_free_blocks(free).into_par_iter().map(candidate));
            let alone = menu
                .iter()
                .filter(|one| one.1.iter().all(|&bits| bits == 0))
                .map(|one| vec![one.0.clone()]);
            alone.min_by_key(|law| looseness(law)).or_else(|| best_pair(&menu))
        })
    }
}

/// The shapes whose fixed blocks are single vertices, but for one at most.
fn with_free_blocks(free: usize) -> Vec<Shape> {
    let plain: Vec<Shape> =
        all_shapes().into_iter().filter(|shape| free_blocks(shape) == free).collect();
    let mut shapes = plain.clone();
    for shape in plain {
        for block in (0..shape.len()).filter(|&block| shape[block].is_some()) {
            shapes
                .extend((2..=MAX_FIXED).map(|length| {
                    [&shape[..block], &[Some(length)], &shape[block + 1..]].concat()
                }));
        }
    }
    shapes
}

fn best_pair(menu: &[Candidate]) -> Option<Vec<Shape>> {
    // One of the two must have the first kind.
    let firsts = menu.par_iter().filter(|first| first.1[0] & 1 == 0);
    let pairs = firsts.flat_map_iter(|first| {
        let completes =
            |second: &&Candidate| first.1.iter().zip(&second.1).all(|(a, b)| a & b == 0);
        menu.iter().filter(completes).map(|second| {
            let mut law = vec![first.0.clone(), second.0.clone()];
            law.sort_by_key(|shape| (shape.len(), shape.clone()));
            law
        })
    });
    pairs.min_by_key(|law| (looseness(law), law.clone()))
}

/// Of two laws, the one with fewer odd lengths is the better, then the tighter, then the shorter.
fn looseness(law: &[Shape]) -> (usize, usize, usize) {
    let blocks = || law.iter().flatten();
    (
        blocks().filter(|length| **length > Some(1)).count(),
        blocks().filter(|length| length.is_none()).count(),
        blocks().count(),
    )
}
