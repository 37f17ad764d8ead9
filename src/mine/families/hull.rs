//! The ranges of a few linear forms over a set of cells, which describe where the set lies.

use super::formula::{Linear, Variables};

/// e, t, k − t and n − e, whose ranges describe the cells that need a family.
pub const GAUGES: [Linear; 4] =
    [gauge([0, 1, 0, 0]), gauge([0, 0, 0, 1]), gauge([0, 0, 1, -1]), gauge([1, -1, 0, 0])];

const fn gauge([n, e, k, t]: [i64; 4]) -> Linear {
    Linear { factors: [n, e, k, t, 0, 0], constant: 0 }
}

/// The least and the greatest value of each gauge.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Hull(pub Option<[(i64, i64); 4]>);

impl Hull {
    pub fn add(&mut self, variables: &Variables) {
        let values = GAUGES.map(|gauge| gauge.at(variables));
        for ((least, most), value) in
            self.0.get_or_insert(values.map(|value| (value, value))).iter_mut().zip(values)
        {
            (*least, *most) = (value.min(*least), value.max(*most));
        }
    }
}
