//! Blow-ups with paths: a few *parts*, each a clique, a coclique or a path. Two parts are joined
//! completely or not at all, and a path is joined by its ends alone.
//!
//! Brooms, double stars, kites, lollipops and dumbbells all have three to five parts.

use std::ops::Range;

use rand::RngExt;
use smallvec::SmallVec;

use super::{Bounds, Moves, Random, Shape, resize, split};
use crate::graph::Graph;
use crate::graph::class::Outline;

const MAX_PARTS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Coclique,
    Clique,
    Path,
}

/// Part i > 0 hangs from an earlier part, which keeps the graph connected.
#[derive(Clone, Copy, Debug)]
struct Part {
    kind: Kind,
    parent: usize,
    /// The other earlier parts that it is joined to, as bits.
    also: u8,
}

#[derive(Clone, Debug)]
pub struct Chain {
    parts: SmallVec<[Part; MAX_PARTS]>,
    sizes: SmallVec<[u32; MAX_PARTS]>,
}

fn any_kind(outline: &Outline, random: &mut Random) -> Kind {
    match random.random_range(0..3) {
        0 if outline.allows_triangles() => Kind::Clique,
        1 => Kind::Path,
        _ => Kind::Coclique,
    }
}

fn any_part(index: usize, outline: &Outline, random: &mut Random) -> Part {
    let parent = if random.random() {
        index.saturating_sub(1)
    } else {
        random.random_range(0..index.max(1))
    };
    Part { kind: any_kind(outline, random), parent, also: 0 }
}

impl Chain {
    pub fn start(order: u32, outline: &Outline, random: &mut Random) -> Self {
        let count = random.random_range(2..=5).min(order as usize);
        let attempt = |_| {
            let parts = (0..count).map(|index| any_part(index, outline, random)).collect();
            Some(Self { parts, sizes: split(order, count, random).into() })
                .filter(|chain| chain.keeps(outline))
        };
        let path = || Self {
            parts: [Part { kind: Kind::Path, parent: 0, also: 0 }][..].into(),
            sizes: [order][..].into(),
        };
        (0..50).find_map(attempt).unwrap_or_else(path)
    }

    pub fn order(&self) -> u32 {
        self.sizes.iter().sum()
    }

    pub fn step(&self, outline: &Outline, random: &mut Random) -> Option<Self> {
        let mut next = self.clone();
        let count = self.parts.len();
        let (i, j) = (random.random_range(0..count), random.random_range(0..count));
        match random.random_range(0..14) {
            0 => {
                next.parts[i].kind = Some(any_kind(outline, random))
                    .filter(|&kind| kind != self.parts[i].kind && self.sizes[i] > 1)?
            }
            1 if j < i && j != self.parts[i].parent => next.parts[i].parent = j,
            2 if j < i && j != self.parts[i].parent && !outline.is_tree => {
                next.parts[i].also ^= 1 << j
            }
            3 if count < MAX_PARTS && self.sizes[i] > 1 => {
                let taken = random
                    .random_range(1..self.sizes[i])
                    .min(random.random_range(1..self.sizes[i]));
                next.sizes[i] -= taken;
                next.parts.push(any_part(count, outline, random));
                next.sizes.push(taken);
            }
            // A vertex moves from one part to another.
            4 | 5 if i != j => {
                (next.sizes[i], next.sizes[j]) = (self.sizes[i] - 1, self.sizes[j] + 1)
            }
            _ => resize(&mut next.sizes, random)?,
        }
        while let Some(empty) = next.sizes.iter().position(|&size| size == 0) {
            next.remove(empty)?;
        }
        next.keeps(outline).then_some(next)
    }

    /// What hung from the part now hangs from its parent.
    fn remove(&mut self, gone: usize) -> Option<()> {
        if self.parts.len() == 1 {
            return None;
        }
        let heir = self.parts.remove(gone).parent;
        self.sizes.remove(gone);
        for part in &mut self.parts[gone..] {
            part.parent = if part.parent == gone {
                heir
            } else {
                part.parent - usize::from(part.parent > gone)
            };
            let below = (1 << gone) - 1;
            part.also = part.also & below | part.also >> 1 & !below;
        }
        Some(())
    }

    fn keeps(&self, outline: &Outline) -> bool {
        let is_scattered =
            self.parts.len() == 1 && self.parts[0].kind == Kind::Coclique && self.sizes[0] > 1;
        let is_free = outline.allows_triangles() && outline.max_degree == u32::MAX;
        !is_scattered && (is_free || outline.allows(&self.graph()))
    }

    pub fn graph(&self) -> Graph {
        let mut graph = Graph::empty(self.order().into()).expect("the order is within the limits");
        // The vertices of each part so far that later parts are joined to.
        let mut exits: SmallVec<[Range<usize>; MAX_PARTS]> = SmallVec::new();
        let mut start = 0;
        for (part, &size) in self.parts.iter().zip(&self.sizes) {
            let all = start..start + size as usize;
            let (entries, exit) = match part.kind {
                Kind::Path => (start..start + 1, all.end - 1..all.end),
                _ => (all.clone(), all.clone()),
            };
            for v in all.clone().skip(1) {
                match part.kind {
                    Kind::Coclique => {}
                    Kind::Clique => (start..v).for_each(|w| graph.add_edge(v, w)),
                    Kind::Path => graph.add_edge(v - 1, v),
                }
            }
            let joined = exits
                .iter()
                .enumerate()
                .filter(|(j, _)| *j == part.parent || part.also >> j & 1 == 1);
            for w in joined.flat_map(|(_, vertices)| vertices.clone()) {
                entries.clone().for_each(|v| graph.add_edge(v, w));
            }
            exits.push(exit);
            start = all.end;
        }
        graph
    }
}

pub struct BlowUps {
    pub are_trees: bool,
}

impl BlowUps {
    fn outline(&self, bounds: &Bounds) -> Outline {
        if self.are_trees { bounds.outline.for_trees() } else { bounds.outline }
    }
}

impl Moves for BlowUps {
    fn suits(&self, Bounds { outline, .. }: &Bounds) -> bool {
        !outline.is_regular
            && if self.are_trees { outline.min_degree <= 1 } else { !outline.is_tree }
    }

    fn weight(&self) -> f64 {
        if self.are_trees { 0.7 } else { 2.0 }
    }

    fn start(&self, order: u32, bounds: &Bounds, random: &mut Random) -> Shape {
        Shape::Chain(Chain::start(order, &self.outline(bounds), random))
    }

    fn step(&self, shape: &Shape, bounds: &Bounds, random: &mut Random) -> Option<Shape> {
        let Shape::Chain(chain) = shape else { return None };
        chain.step(&self.outline(bounds), random).map(Shape::Chain)
    }
}
