//! What the proved cells of one order show about the families.

use super::formula::{Linear, Variables};
use super::shape::MAX_SHAPES;
use crate::graph::Cell;

const GAUGES: [Linear; 3] = [
    Linear { factors: [0, 0, 0, 0, 0, 1], constant: 0 },
    Linear { factors: [0, 0, 0, 1, 0, 0], constant: 0 },
    Linear { factors: [0, 0, 1, -1, 0, 0], constant: 0 },
];
const VALUES: usize = 6;

/// The cells in which s, t or k − t has one small value. Ties and exceptions come in such series.
#[derive(Clone, Copy, PartialEq)]
pub struct Series(usize);

impl Series {
    pub const COUNT: usize = GAUGES.len() * VALUES;

    pub fn all() -> impl Iterator<Item = Self> {
        (0..Self::COUNT).map(Self)
    }

    /// What a statement can leave out: nothing, or one series.
    pub fn exclusions() -> impl Iterator<Item = Option<Self>> {
        [None].into_iter().chain(Self::all().map(Some))
    }

    pub fn has(self, variables: &Variables) -> bool {
        GAUGES[self.0 / VALUES].at(variables) == (self.0 % VALUES) as i64
    }

    /// With `==` or `!=`.
    pub fn condition(self, relation: &str) -> String {
        format!("{} {relation} {}", GAUGES[self.0 / VALUES], self.0 % VALUES)
    }
}

/// The first and the last of some cells of one order.
#[derive(Clone, Copy, Debug, Default)]
pub struct Stretch(pub Option<(Cell, Cell)>);

impl Stretch {
    fn add(&mut self, cell: Cell) {
        self.0.get_or_insert((cell, cell)).1 = cell;
    }
}

#[derive(Debug, Default)]
pub struct OrderRecord {
    pub n: u32,
    /// By family and exclusion: the cells in which it is no maximiser.
    pub lost: [[Stretch; Series::COUNT + 1]; MAX_SHAPES],
    /// By series: the number of ties, and the cells without one.
    pub series: [(u64, Stretch); Series::COUNT],
}

impl OrderRecord {
    pub fn new(n: u32) -> Self {
        Self { n, ..Self::default() }
    }

    /// `losers` are the families with formulas that have no maximiser of the cell.
    pub fn add(
        &mut self,
        cell: Cell,
        variables: &Variables,
        losers: impl Iterator<Item = usize>,
        is_tied: bool,
    ) {
        let mut is_left_out = [false; Series::COUNT + 1];
        for (gauge, first) in GAUGES.iter().zip((0..).step_by(VALUES)) {
            if let Some(value) =
                usize::try_from(gauge.at(variables)).ok().filter(|value| *value < VALUES)
            {
                is_left_out[1 + first + value] = true;
                match &mut self.series[first + value] {
                    (ties, _) if is_tied => *ties += 1,
                    (_, untied) => untied.add(cell),
                }
            }
        }
        for family in losers {
            let stretches = self.lost[family].iter_mut().zip(is_left_out);
            stretches
                .filter(|(_, is_left_out)| !is_left_out)
                .for_each(|(stretch, _)| stretch.add(cell));
        }
    }
}
