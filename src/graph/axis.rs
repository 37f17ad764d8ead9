//! One axis of a map of cells, cut into the sides of its squares.

use std::ops::RangeInclusive;

use serde::Serialize;

/// The first value of each square, and then the first value past the last square.
#[derive(Serialize)]
pub struct Axis(Vec<u64>);

impl Axis {
    /// Squares of one width, which begin at `origin` and its multiples on. The ends may be
    /// narrower.
    pub fn even(values: RangeInclusive<u64>, origin: u64, width: u64) -> Self {
        let (first, last) = values.into_inner();
        let start = origin + ((first - origin) / width + 1) * width;
        let inner = (start..=last).step_by(width as usize);
        Self([first].into_iter().chain(inner).chain([last + 1]).collect())
    }

    /// At most so many squares, which are of one width in the square root of the value.
    pub fn by_root(values: RangeInclusive<u64>, count: u32) -> Self {
        let [bottom, top] = [*values.start(), values.end() + 1].map(|value| (value as f64).sqrt());
        let edge = |index: u32| {
            let root = bottom + (top - bottom) * f64::from(index) / f64::from(count);
            (root * root).round() as u64
        };
        let mut edges: Vec<u64> = (0..=count).map(edge).collect();
        edges.dedup();
        Self(edges)
    }

    pub fn count(&self) -> usize {
        self.0.len() - 1
    }

    /// The first value past the last square.
    pub fn end(&self) -> u64 {
        self.0[self.count()]
    }

    /// The square of a value of the axis.
    pub fn square_of(&self, value: u64) -> usize {
        self.0.partition_point(|&edge| edge <= value) - 1
    }

    /// The values of each square.
    pub fn squares(
        &self,
    ) -> impl DoubleEndedIterator<Item = RangeInclusive<u32>> + ExactSizeIterator {
        self.0.windows(2).map(|edges| edges[0] as u32..=edges[1] as u32 - 1)
    }
}
