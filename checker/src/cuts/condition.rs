//! A condition on a cut, as plain data. A *cut* is a set S of vertices that is not all of them.

use std::cmp::Ordering;
use std::fmt;

use dashu_ratio::RBig;

/// The names of what a condition may know, in the order of [`Measures`]. All but the first and the
/// last are of G − S.
const NAMES: [&str; 7] = [
    "removed",
    "components",
    "odd_components",
    "isolated",
    "largest_component",
    "smallest_component",
    "n",
];

pub type Measures = [u32; 7];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Term {
    Constant(RBig),
    /// By its place in `Measures`.
    Measure(usize),
    Floor(Box<Term>),
    Binary(Operator, Box<[Term; 2]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Min,
    Max,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Condition {
    /// With the orders of its two sides that make it true.
    Compare(Term, Vec<Ordering>, Term),
    All(Vec<Condition>),
    Any(Vec<Condition>),
}

impl Term {
    /// Nothing after a division by 0.
    fn at(&self, measures: &Measures) -> Option<RBig> {
        Some(match self {
            Self::Constant(value) => value.clone(),
            Self::Measure(place) => (*measures.get(*place)?).into(),
            Self::Floor(inner) => inner.at(measures)?.floor().into(),
            Self::Binary(operator, parts) => {
                let (a, b) = (parts[0].at(measures)?, parts[1].at(measures)?);
                match operator {
                    Operator::Add => a + b,
                    Operator::Subtract => a - b,
                    Operator::Multiply => a * b,
                    Operator::Divide => (!b.is_zero()).then(|| a / b)?,
                    Operator::Min => a.min(b),
                    Operator::Max => a.max(b),
                }
            }
        })
    }

    fn uses(&self, measure: usize) -> bool {
        match self {
            Self::Constant(_) => false,
            Self::Measure(place) => *place == measure,
            Self::Floor(inner) => inner.uses(measure),
            Self::Binary(_, parts) => parts.iter().any(|part| part.uses(measure)),
        }
    }
}

impl Condition {
    /// A comparison with a side that has no value is false.
    pub fn is_met(&self, measures: &Measures) -> bool {
        match self {
            Self::Compare(left, orders, right) => left
                .at(measures)
                .zip(right.at(measures))
                .is_some_and(|(a, b)| orders.contains(&a.cmp(&b))),
            Self::All(parts) => parts.iter().all(|part| part.is_met(measures)),
            Self::Any(parts) => parts.iter().any(|part| part.is_met(measures)),
        }
    }

    pub(super) fn uses(&self, measure: usize) -> bool {
        match self {
            Self::Compare(left, _, right) => left.uses(measure) || right.uses(measure),
            Self::All(parts) | Self::Any(parts) => parts.iter().any(|part| part.uses(measure)),
        }
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Constant(value) if value.is_int() => write!(f, "{value}"),
            Self::Constant(value) => write!(f, "({value})"),
            Self::Measure(place) => f.write_str(NAMES.get(*place).unwrap_or(&"?")),
            Self::Floor(inner) => write!(f, "floor({inner})"),
            Self::Binary(operator, parts) => {
                let [a, b] = &**parts;
                match operator {
                    Operator::Add => write!(f, "({a} + {b})"),
                    Operator::Subtract => write!(f, "({a} - {b})"),
                    Operator::Multiply => write!(f, "({a}*{b})"),
                    Operator::Divide => write!(f, "({a}/{b})"),
                    Operator::Min => write!(f, "min({a}, {b})"),
                    Operator::Max => write!(f, "max({a}, {b})"),
                }
            }
        }
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let listed = |parts: &[Self], word: &str| {
            Vec::from_iter(parts.iter().map(Self::to_string)).join(word)
        };
        match self {
            Self::Compare(left, orders, right) => {
                let signs =
                    [(Ordering::Less, '<'), (Ordering::Greater, '>'), (Ordering::Equal, '=')];
                let sign: String =
                    signs.iter().filter(|own| orders.contains(&own.0)).map(|own| own.1).collect();
                write!(f, "{left} {sign} {right}")
            }
            Self::All(parts) => write!(f, "({})", listed(parts, " and ")),
            Self::Any(parts) => write!(f, "({})", listed(parts, " or ")),
        }
    }
}
