//! The syntax tree of the claims language.

use std::cmp::Ordering;

use dashu_ratio::RBig;

use crate::graph::Count;
use crate::spectral::Interval;

pub const MAX_PARAMETERS: usize = 4;

pub type Parameters = [i64; MAX_PARAMETERS];

/// What the order, the size and the matrix determine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Variable {
    N,
    M,
    E,
    K,
    T,
    R,
    S,
    Alpha,
}

/// What takes a graph.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Invariant {
    Index,
    /// The index, where the matrix is Q.
    SignlessIndex,
    Count(Count),
    /// How many maximisers the graph's cell has.
    Maximisers,
}

/// A list whose i-th largest entry can be asked for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum List {
    Degrees,
    Eigenvalues,
}

/// What a sum runs over.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Over {
    Vertices,
    Edges,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unary {
    Negate,
    Sqrt,
    Floor,
    Ceil,
    Abs,
    Ln,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    Choose,
    Min,
    Max,
    /// Of the first to the base of the second.
    Log,
}

#[derive(Clone, Debug)]
pub enum Number {
    Constant(RBig, Interval),
    Variable(Variable),
    Parameter(usize),
    Invariant(Invariant),
    Ranked(List, Box<Self>),
    Sum(Over, Box<Self>),
    /// Within a sum: the degree of the vertex, or that of the first or second end of the edge.
    Degree(usize),
    Unary(Unary, Box<Self>),
    Binary(Binary, Box<[Self; 2]>),
}

impl Number {
    pub fn constant(value: RBig) -> Self {
        let whole = |part: &dashu_int::IBig| i64::try_from(part).ok().map(Interval::integer);
        let quotient =
            || whole(value.numerator())?.checked_div(whole(value.denominator().as_ibig())?);
        let bounds = quotient().unwrap_or_else(|| {
            let nearest = value.to_f64().value();
            Interval::new(nearest.next_down(), nearest.next_up())
        });
        Self::Constant(value, bounds)
    }

    pub fn unary(operator: Unary, operand: Self) -> Self {
        Self::Unary(operator, operand.into())
    }

    pub fn binary(operator: Binary, left: Self, right: Self) -> Self {
        Self::Binary(operator, [left, right].into())
    }

    /// Whether the test is true of this number or of any part of it.
    pub fn has(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self)
            || match self {
                Self::Ranked(_, inner) | Self::Sum(_, inner) | Self::Unary(_, inner) => {
                    inner.has(test)
                }
                Self::Binary(_, operands) => operands.iter().any(|operand| operand.has(test)),
                _ => false,
            }
    }

    /// Whether this part itself, whatever lies inside it, takes a graph.
    pub fn is_of_graph(&self) -> bool {
        matches!(self, Self::Invariant(_) | Self::Ranked(..) | Self::Sum(..))
    }
}

/// The orders of its two sides that make a comparison true.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Relation {
    pub less: bool,
    pub equal: bool,
    pub greater: bool,
}

/// `Tight` is true by an equality. `and` takes the least truth of its parts and `or` the greatest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Truth {
    False,
    Tight,
    True,
}

impl Relation {
    pub const EQUAL: Self = Self { less: false, equal: true, greater: false };
    pub fn truth(self, order: Ordering) -> Truth {
        match order {
            Ordering::Less if self.less => Truth::True,
            Ordering::Equal if self.equal => Truth::Tight,
            Ordering::Greater if self.greater => Truth::True,
            _ => Truth::False,
        }
    }
}

/// The parser pushes every `not` down into the comparisons.
#[derive(Clone, Debug)]
pub enum Condition {
    Compare(Number, Relation, Number),
    All(Vec<Self>),
    Any(Vec<Self>),
}

impl Condition {
    pub const TRUE: Self = Self::All(Vec::new());

    /// Whether the test is true of any number in the condition.
    pub fn has(&self, test: &impl Fn(&Number) -> bool) -> bool {
        match self {
            Self::Compare(left, _, right) => left.has(test) || right.has(test),
            Self::All(parts) | Self::Any(parts) => parts.iter().any(|part| part.has(test)),
        }
    }

    /// The parts that are joined by `and`.
    pub fn conjuncts(self) -> Vec<Self> {
        match self {
            Self::All(parts) => parts.into_iter().flat_map(Self::conjuncts).collect(),
            other => vec![other],
        }
    }

    /// The parts that need no graph, and those that do, if there are any.
    pub fn split(self) -> (Self, Option<Self>) {
        let parts = self.conjuncts().into_iter();
        let (of_graph, of_cell): (Vec<Self>, Vec<Self>) =
            parts.partition(|part| part.has(&Number::is_of_graph));
        (Self::All(of_cell), (!of_graph.is_empty()).then_some(Self::All(of_graph)))
    }
    pub fn negated(self) -> Self {
        match self {
            Self::Compare(left, Relation { less, equal, greater }, right) => Self::Compare(
                left,
                Relation { less: !less, equal: !equal, greater: !greater },
                right,
            ),
            Self::All(parts) => Self::Any(parts.into_iter().map(Self::negated).collect()),
            Self::Any(parts) => Self::All(parts.into_iter().map(Self::negated).collect()),
        }
    }
}
