//! The sizes in a graph expression, for the keys with one remainder. They are linear in the *step*
//! t, where the key is modulus·t + remainder.

use dashu_ratio::RBig;

use crate::formula::syntax::tree::Number;
use crate::formula::words::{Binary, Unary, Variable};
use crate::spectral::Polynomial;

/// The keys modulus·t + remainder.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Progression {
    pub modulus: u32,
    pub remainder: u32,
}

/// Why an expression has no quotient for a progression.
#[derive(Debug, PartialEq)]
pub enum Unfit {
    /// Some size rounds differently within it.
    NeedsLargerModulus,
    /// There is no graph for its large keys.
    NoGraph,
    /// The text says what the family has that is in the way.
    Has(&'static str),
}

const NOT_LINEAR: Unfit = Unfit::Has("a size that is not linear, apart from rounding");

/// The shift and the slope.
type Linear = [RBig; 2];

impl Progression {
    pub fn size(self, number: &Number) -> Result<Polynomial, Unfit> {
        let [shift, slope] = self.linear(number)?;
        if !slope.is_int() {
            Err(Unfit::NeedsLargerModulus)
        } else if !shift.is_int() {
            Err(Unfit::NoGraph)
        } else {
            Ok(Polynomial::new(vec![shift.floor(), slope.floor()]))
        }
    }

    fn linear(self, number: &Number) -> Result<Linear, Unfit> {
        let negated = |own: Linear| own.map(|part| -part);
        Ok(match number {
            Number::Constant(value, _) => [value.clone(), RBig::ZERO],
            Number::Variable(Variable::N | Variable::M) => {
                [self.remainder.into(), self.modulus.into()]
            }
            Number::Unary(Unary::Negate, inner) => negated(self.linear(inner)?),
            Number::Unary(Unary::Floor, inner) => floor(self.linear(inner)?)?,
            Number::Unary(Unary::Ceil, inner) => negated(floor(negated(self.linear(inner)?))?),
            Number::Binary(operator, parts) => {
                let (a, b) = (self.linear(&parts[0])?, self.linear(&parts[1])?);
                let is_divisor = b[1].is_zero() && !b[0].is_zero();
                match operator {
                    Binary::Add => [&a[0] + &b[0], &a[1] + &b[1]],
                    Binary::Subtract => [&a[0] - &b[0], &a[1] - &b[1]],
                    Binary::Multiply if a[1].is_zero() => b.map(|part| part * &a[0]),
                    Binary::Multiply if b[1].is_zero() => a.map(|part| part * &b[0]),
                    Binary::Divide if is_divisor => a.map(|part| part / &b[0]),
                    Binary::Remainder if is_divisor => {
                        let times = floor(a.clone().map(|part| part / &b[0]))?;
                        [&a[0] - &times[0] * &b[0], RBig::ZERO]
                    }
                    _ => return Err(NOT_LINEAR),
                }
            }
            _ => return Err(NOT_LINEAR),
        })
    }
}

fn floor([shift, slope]: Linear) -> Result<Linear, Unfit> {
    if slope.is_int() { Ok([shift.floor().into(), slope]) } else { Err(Unfit::NeedsLargerModulus) }
}
