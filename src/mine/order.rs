//! What the proved cells of one order show about the families.

use super::formula::{Linear, Variables};
use super::shapes::MAX_SHAPES;
use crate::graph::Cell;

/// A series of ties lies where s, t or k − t has one small value.
pub const SERIES: [Linear; 3] = [
    Linear { factors: [0, 0, 0, 0, 0, 1], constant: 0 },
    Linear { factors: [0, 0, 0, 1, 0, 0], constant: 0 },
    Linear { factors: [0, 0, 1, -1, 0, 0], constant: 0 },
];
pub const SERIES_VALUES: usize = 6;

/// The first and the last of some cells of one order.
#[derive(Clone, Copy, Debug, Default)]
pub struct Stretch(pub Option<(Cell, Cell)>);

impl Stretch {
    fn add(&mut self, cell: Cell) {
        self.0.get_or_insert((cell, cell)).1 = cell;
    }
}

/// What the proved cells of one order show.
#[derive(Debug, Default)]
pub struct OrderRecord {
    pub n: u32,
    /// By family: the cells with a maximiser that only it has, and those where it has none.
    pub needed: [Stretch; MAX_SHAPES],
    pub lost: [Stretch; MAX_SHAPES],
    /// By series and value: the number of ties, and the cells without one.
    pub series: [[(u64, Stretch); SERIES_VALUES]; 3],
}

impl OrderRecord {
    pub fn new(n: u32) -> Self {
        Self { n, ..Self::default() }
    }

    /// `masks` has the families of each maximiser.
    pub fn add(&mut self, cell: Cell, variables: &Variables, masks: &[u32]) {
        for family in 0..MAX_SHAPES {
            if masks.contains(&(1 << family)) {
                self.needed[family].add(cell);
            }
            if masks.iter().all(|mask| mask >> family & 1 == 0) {
                self.lost[family].add(cell);
            }
        }
        for (gauge, values) in SERIES.iter().zip(&mut self.series) {
            match values.get_mut(gauge.at(variables) as usize) {
                Some((ties, _)) if masks.len() > 1 => *ties += 1,
                Some((_, untied)) => untied.add(cell),
                None => {}
            }
        }
    }
}
