//! The states from which some goal can still be reached. A sweep visits no others.

use std::ops::Range;

use crate::graph::pairs;

/// A state whose value is wanted.
#[derive(Clone, Copy, Debug)]
pub struct Goal {
    pub vertices: u32,
    pub row: u32,
    pub edges: u64,
}

/// For one number of vertices, the range of edges in each row.
#[derive(Clone, Debug, Default)]
pub struct Layer {
    pub first_row: u32,
    pub windows: Vec<Range<u64>>,
}

impl Layer {
    pub fn rows(&self) -> impl Iterator<Item = (u32, &Range<u64>)> {
        (self.first_row..).zip(&self.windows)
    }

    pub fn states(&self) -> u64 {
        self.windows.iter().map(|window| window.end - window.start).sum()
    }

    /// Widens a row so that it takes in `edges`.
    fn include(&mut self, row: u32, edges: Range<u64>) {
        if edges.is_empty() {
            return;
        }
        if self.windows.is_empty() {
            self.first_row = row;
        }
        if row < self.first_row {
            self.windows.splice(..0, (row..self.first_row).map(|_| 0..0));
            self.first_row = row;
        }
        let index = (row - self.first_row) as usize;
        if index >= self.windows.len() {
            self.windows.resize(index + 1, 0..0);
        }

        let window = &mut self.windows[index];
        if window.is_empty() {
            *window = edges;
        } else {
            *window = window.start.min(edges.start)..window.end.max(edges.end);
        }
    }

    /// The states that lead into this layer by the vertex of the given weight.
    fn before(&self, weight: u32) -> Self {
        let mut earlier = Self::default();
        for (row, window) in self.rows() {
            let [by_zero, by_one] = split(window, weight);
            let shift = u64::from(weight);
            if !by_one.is_empty() {
                earlier.include(row, by_one.start - shift..by_one.end - shift);
            }
            earlier.include(row + 1, by_zero);
        }
        earlier
    }
}

/// The parts of a window that can end in a zero, and in a one, of the given weight.
pub fn split(window: &Range<u64>, weight: u32) -> [Range<u64>; 2] {
    [window.start..window.end.min(pairs(weight) + 1), window.start.max(weight.into())..window.end]
}

/// The layers from some number of vertices up to the last goal.
pub struct Cone {
    first: u32,
    layers: Vec<Layer>,
}

impl Cone {
    /// `goals` is not empty, ascends by vertices, and has none with fewer than `first >= 1`.
    pub fn new(first: u32, goals: &[Goal]) -> Self {
        let mut pending = goals.iter().rev().peekable();
        let mut layers: Vec<Layer> = Vec::new();
        for vertices in (first..=goals[goals.len() - 1].vertices).rev() {
            let mut layer = layers.last().map(|later| later.before(vertices)).unwrap_or_default();
            while let Some(goal) = pending.next_if(|goal| goal.vertices == vertices) {
                layer.include(goal.row, goal.edges..goal.edges + 1);
            }
            layers.push(layer);
        }
        layers.reverse();
        Self { first, layers }
    }

    pub fn layer(&self, vertices: u32) -> &Layer {
        &self.layers[(vertices - self.first) as usize]
    }

    pub fn states(&self) -> u64 {
        self.layers.iter().map(Layer::states).sum()
    }

    /// The states of the largest layer, which is what memory must hold.
    pub fn widest(&self) -> u64 {
        self.layers.iter().map(Layer::states).max().unwrap_or(0)
    }
}
