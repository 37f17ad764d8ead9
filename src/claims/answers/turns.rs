//! The values of α at which a condition can turn from true to false.
//!
//! Each comparison that has `alpha` must be linear in it once its denominators are cleared. The
//! turning points are then fractions, and one sample between two of them speaks for all real α
//! there.

use dashu_int::IBig;
use dashu_ratio::RBig;

use crate::formula::eval::point::Point;
use crate::formula::eval::real::{Fault, Outcome};
use crate::formula::syntax::tree::{Condition, Number};
use crate::formula::words::{Binary, Unary};
use crate::spectral::Polynomial;

/// A numerator and a denominator.
type Quotient = [Polynomial; 2];

fn not_linear() -> Fault {
    Fault::Limit(
        "over a range, a comparison with `alpha` must be linear in it, with rational coefficients \
         and no parameter"
            .into(),
    )
}

/// Adds the turning points at one point of the other variables.
pub fn add_turns(condition: &Condition, point: &Point<'_>, turns: &mut Vec<RBig>) -> Outcome<()> {
    match condition {
        _ if !condition.has(&Number::is_alpha) => Ok(()),
        Condition::All(parts) | Condition::Any(parts) => {
            parts.iter().try_for_each(|part| add_turns(part, point, turns))
        }
        Condition::Compare(left, _, right)
            if !condition.has(&|number| matches!(number, Number::Parameter(_))) =>
        {
            match quotient(
                &Number::binary(Binary::Subtract, left.clone(), right.clone()),
                point,
                turns,
            ) {
                Ok([numerator, _]) => add_root(&numerator, turns),
                // Then a part without α has no value or is infinite, and only the zeros of divisors
                // matter.
                Err(Fault::Undefined(_)) => Ok(()),
                Err(fault) => Err(fault),
            }
        }
        _ => Err(not_linear()),
    }
}

fn add_root(polynomial: &Polynomial, turns: &mut Vec<RBig>) -> Outcome<()> {
    match polynomial.coefficients() {
        [] | [_] => {}
        [constant, slope] => turns.push(RBig::from_parts_signed(-constant, slope.clone())),
        _ => return Err(not_linear()),
    }
    Ok(())
}

/// The number as a function of α. The zeros of its divisors are turning points too.
fn quotient(number: &Number, point: &Point<'_>, turns: &mut Vec<RBig>) -> Outcome<Quotient> {
    let constant = |value: IBig| Polynomial::new(vec![value]);
    Ok(match number {
        _ if number.is_alpha() => {
            [Polynomial::new(vec![IBig::ZERO, IBig::ONE]), constant(IBig::ONE)]
        }
        _ if !number.has(&Number::is_alpha) => {
            let (numerator, denominator) =
                point.rational(number)?.ok_or_else(not_linear)?.into_parts();
            [constant(numerator), constant(denominator.into())]
        }
        Number::Unary(Unary::Negate, inner) => {
            let [p, q] = quotient(inner, point, turns)?;
            [p.times(&constant(IBig::NEG_ONE)), q]
        }
        Number::Binary(operator, parts) => {
            // Both parts add their turning points, even if one has no value.
            let ([p, q], [r, s]) =
                match (quotient(&parts[0], point, turns), quotient(&parts[1], point, turns)) {
                    (Err(Fault::Undefined(_)), Err(fault)) => return Err(fault),
                    (left, right) => (left?, right?),
                };
            match operator {
                Binary::Add => [p.times(&s).minus(&r.times(&q), &IBig::NEG_ONE, 0), q.times(&s)],
                Binary::Subtract => [p.times(&s).minus(&r.times(&q), &IBig::ONE, 0), q.times(&s)],
                Binary::Multiply => [p.times(&r), q.times(&s)],
                Binary::Divide => add_root(&r, turns).map(|()| [p.times(&s), q.times(&r)])?,
                _ => return Err(not_linear()),
            }
        }
        _ => return Err(not_linear()),
    })
}
