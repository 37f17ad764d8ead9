//! The numbers with which a reader can confirm that a condition fails.

use crate::formula::eval::point::Point;
use crate::formula::syntax::tree::{Condition, Number, Truth};
use crate::formula::words::Variable;

pub fn sides(holds: &Condition, point: &Point<'_>) -> String {
    match holds {
        Condition::Compare(left, _, right)
            if let Some((left, right)) = shown(left, point).zip(shown(right, point)) =>
        {
            format!("the left side is {left} and the right side {right}")
        }
        Condition::All(parts)
            if let Some(part) = parts.iter().find(|part| point.truth(part) == Ok(Truth::False)) =>
        {
            format!("in one of its parts, {}", sides(part, point))
        }
        _ => {
            let value = |variable: Variable| {
                Some(format!(
                    "{} = {}",
                    variable.word().name,
                    shown(&Number::Variable(variable), point)?
                ))
            };
            let values: Vec<String> =
                [Variable::E, Variable::K, Variable::T].into_iter().filter_map(value).collect();
            format!("the condition is false with {}", values.join(", "))
        }
    }
}

fn shown(number: &Number, point: &Point<'_>) -> Option<String> {
    /// A wider enclosure does not vouch for the digits that are shown.
    const MAX_WIDTH: f64 = 1e-10;

    Some(match point.sharpest(number) {
        Some(bounds) if let Some(whole) = bounds.as_integer() => whole.to_string(),
        Some(bounds) if bounds.hi - bounds.lo < MAX_WIDTH => {
            format!("{:.9}", bounds.lo.midpoint(bounds.hi))
        }
        _ => format!("{:.9}", point.value(number).ok()?),
    })
}
