//! Whether what is true of a maximiser is true of every connected graph of its cell.
//!
//! That is so if the index is all that an expression knows of a graph, and the expression moves one
//! way with it. The derivative is enclosed over every index that the cell can have, so a "yes" is a
//! proof, and any doubt is a "no".

use super::ranges::operators::binary;
use super::ranges::{Known, Ranges};
use crate::formula::syntax::tree::{Condition, Number, Parameters};
use crate::formula::words::{Binary, Unary};
use crate::graph::Matrix;
use crate::spectral::Interval;

/// Whether `test` is true of boxes that cover the ascending sizes of one order.
pub fn throughout(
    matrix: Matrix,
    n: u32,
    sizes: &[u64],
    parameters: &Parameters,
    test: &impl Fn(&Ranges<'_>) -> bool,
) -> bool {
    // Up to order 3 a cell has one graph.
    if n <= 3 {
        return true;
    }
    let ends = [sizes[0], sizes[sizes.len() - 1]];
    let mut ranges = Ranges::new(matrix, n, ends, [parameters; 2]);
    ranges.known = Known::Index(possible_indices(matrix, n, ends[0]));
    if test(&ranges) {
        return true;
    }
    let halves = sizes.split_at(sizes.len() / 2);
    sizes.len() > 1
        && [halves.0, halves.1].iter().all(|half| throughout(matrix, n, half, parameters, test))
}

/// The index lies between the mean and the largest row sum.
pub fn possible_indices(matrix: Matrix, n: u32, least_size: u64) -> Interval {
    let per_degree = if matrix == Matrix::SIGNLESS_LAPLACIAN { 2 } else { 1 };
    let mean = Interval::integer(2 * per_degree * least_size as i64)
        .checked_div(Interval::integer(n.into()));
    Interval::integer(per_degree * i64::from(n - 1)).hull(mean.expect("a graph has a vertex"))
}

impl Ranges<'_> {
    /// Whether the condition, if true at one index, is true at every smaller one.
    pub fn is_upper_bound(&self, condition: &Condition) -> bool {
        match condition {
            Condition::All(parts) | Condition::Any(parts) => {
                parts.iter().all(|part| self.is_upper_bound(part))
            }
            Condition::Is(..) => false,
            Condition::Compare(left, relation, right) => match (relation.less, relation.greater) {
                (true, false) => self.gains_on(left, right),
                (false, true) => self.gains_on(right, left),
                _ => !condition.has(&Number::is_of_graph),
            },
        }
    }

    fn gains_on(&self, a: &Number, b: &Number) -> bool {
        if !b.has(&Number::is_of_graph) {
            return self.never_falls(a);
        }
        self.slope(a).zip(self.slope(b)).is_some_and(|(a, b)| a.lo >= b.hi)
    }

    /// Whether the number grows with the index, or stays as it is.
    pub fn never_falls(&self, number: &Number) -> bool {
        match number {
            Number::Unary(Unary::Floor | Unary::Ceil, inner) => self.never_falls(inner),
            _ => self.slope(number).is_some_and(|slope| slope.lo >= 0.0),
        }
    }

    /// Whether the number strictly grows with the index.
    pub fn grows(&self, number: &Number) -> bool {
        self.slope(number).is_some_and(|slope| slope.lo > 0.0)
    }

    /// Encloses the derivative by the index, provided that the number is defined throughout.
    fn slope(&self, number: &Number) -> Option<Interval> {
        if !number.has(&Number::is_of_graph) {
            return Some(Interval::integer(0));
        }
        let slope = match number {
            _ if number.is_index_of(self.matrix) => Interval::integer(1),
            Number::Named(_, formula) => self.slope(formula)?,
            Number::Unary(operator, inner) => {
                let slope = self.slope(inner)?;
                match operator {
                    Unary::Negate => -slope,
                    Unary::Sqrt => {
                        slope.checked_div(self.number(number)? * Interval::integer(2))?
                    }
                    Unary::Ln => {
                        slope.checked_div(self.number(inner).filter(|value| value.lo > 0.0)?)?
                    }
                    Unary::Abs if self.number(inner)?.lo >= 0.0 => slope,
                    Unary::Exp => slope * self.number(number)?,
                    Unary::Abs | Unary::Floor | Unary::Ceil | Unary::Cos | Unary::Sin => {
                        return None;
                    }
                }
            }
            Number::Binary(operator, operands) => {
                self.slope_of_binary(*operator, &operands[0], &operands[1])?
            }
            _ => return None,
        };
        slope.is_finite().then_some(slope)
    }

    fn slope_of_binary(&self, operator: Binary, a: &Number, b: &Number) -> Option<Interval> {
        let (da, db) = (self.slope(a)?, self.slope(b)?);
        let is_b_fixed = !b.has(&Number::is_of_graph);
        let values = || self.number(a).zip(self.number(b));
        match operator {
            Binary::Add => Some(da + db),
            Binary::Subtract => Some(da - db),
            Binary::Min | Binary::Max => Some(da.hull(db)),
            Binary::Multiply => values().map(|(a, b)| da * b + a * db),
            Binary::Divide => {
                values().and_then(|(a, b)| (da * b - a * db).checked_div(b)?.checked_div(b))
            }
            Binary::Power if is_b_fixed => {
                let (a, b) = values()?;
                Some(b * binary(Binary::Power, a, b - Interval::integer(1))? * da)
            }
            Binary::Choose if is_b_fixed && self.number(b)?.as_integer() == Some(2) => {
                let a = self.number(a)?;
                ((a + a - Interval::integer(1)) * da).checked_div(Interval::integer(2))
            }
            Binary::Power | Binary::Choose | Binary::Remainder | Binary::Log => None,
        }
    }
}
