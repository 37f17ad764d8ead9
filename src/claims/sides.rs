//! The numbers with which a reader can confirm that a condition fails, or see how near it comes to
//! that.

use crate::formula::eval::point::Point;
use crate::formula::syntax::tree::{Condition, Number, Truth};
use crate::formula::words::Variable;
use crate::spectral::Decimal;

/// The decimals of a side.
const PLACES: i32 = 9;

pub fn sides(holds: &Condition, point: &Point<'_>) -> String {
    let is_false = |part: &Condition| point.truth(part) == Ok(Truth::False);
    if let Some((bound, cases)) = holds.equality_parts() {
        let fault = match point.truth(&bound) {
            Ok(Truth::Tight) if is_false(cases) => {
                ", which are equal outside the stated cases of equality"
            }
            Ok(Truth::True) if is_false(holds) => ", which differ in a stated case of equality",
            _ => "",
        };
        return sides(&bound, point) + fault;
    }
    match holds {
        Condition::Compare(left, _, right)
            if let Some((left, right)) = shown(left, point).zip(shown(right, point)) =>
        {
            format!("the left side is {left} and the right side {right}")
        }
        Condition::All(parts) if let Some(part) = parts.iter().find(|part| is_false(part)) => {
            format!("in one of its parts, {}", sides(part, point))
        }
        _ if is_false(holds) => format!("the condition is false with {}", cell_values(point)),
        _ => match tightest(holds, point) {
            Some((part, _)) if part != holds => {
                format!("in its tightest part, {}", sides(part, point))
            }
            _ => format!("the condition is not false with {}", cell_values(point)),
        },
    }
}

/// The comparison that keeps a true condition true by the least, and about how far apart its sides
/// are. This only chooses what is shown.
pub fn tightest<'a>(holds: &'a Condition, point: &Point<'_>) -> Option<(&'a Condition, f64)> {
    let by_room = |a: &(&Condition, f64), b: &(&Condition, f64)| a.1.total_cmp(&b.1);
    let is_true = |part: &&Condition| point.truth(part).is_ok_and(|truth| truth > Truth::False);
    match holds {
        Condition::Compare(left, _, right) => {
            Some((holds, (point.sharpest(left)?.lo - point.sharpest(right)?.lo).abs()))
        }
        Condition::Is(..) => None,
        Condition::All(parts) => {
            parts.iter().filter_map(|part| tightest(part, point)).min_by(by_room)
        }
        Condition::Any(parts) => {
            parts.iter().filter(is_true).filter_map(|part| tightest(part, point)).max_by(by_room)
        }
    }
}

fn cell_values(point: &Point<'_>) -> String {
    let value = |variable: Variable| {
        Some(format!("{} = {}", variable.word().name, shown(&Number::Variable(variable), point)?))
    };
    let values: Vec<String> =
        [Variable::E, Variable::K, Variable::T].into_iter().filter_map(value).collect();
    values.join(", ")
}

fn shown(number: &Number, point: &Point<'_>) -> Option<String> {
    Some(match point.sharpest(number) {
        Some(bounds) if let Some(whole) = bounds.as_integer() => whole.to_string(),
        Some(bounds)
            if let Some(decimal) = Decimal::within(bounds, PLACES)
                && decimal.places == PLACES =>
        {
            decimal.to_string()
        }
        None if point.ranges.is_infinite(number) => "infinite".into(),
        _ => point.decimal(number, PLACES).ok()?.to_string(),
    })
}
