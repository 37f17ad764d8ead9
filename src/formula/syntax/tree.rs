//! The syntax tree of a formula.

use std::cmp::Ordering;
use std::sync::atomic::{self, AtomicU32};

use dashu_ratio::RBig;

use crate::formula::words::{At, Binary, Domain, Fold, Kinship, Local, Unary, Variable, Word};
use crate::graph::Matrix;
use crate::graph::cuts::Measures;
use crate::graph::expression::{Expression, Maker};
use crate::spectral::Interval;
use crate::spectral::matrices::GraphMatrix;

pub const MAX_PARAMETERS: usize = 4;

pub type Parameters = [i64; MAX_PARAMETERS];

/// A matrix that a formula names. Nothing stands for the matrix that the job is for.
pub type WhichMatrix = Option<GraphMatrix>;

#[derive(Clone, Debug, PartialEq)]
pub enum Number {
    Constant(RBig, Interval),
    Variable(Variable),
    Parameter(usize),
    Local(Local),
    /// The largest eigenvalue of the job's matrix.
    Index,
    /// How many maximisers the graph's cell has.
    Maximisers,
    /// A word that is a count or a class.
    Count(&'static Word),
    /// A word that is a [`Call`](crate::formula::words::Call), with its arguments.
    Call(&'static Word, Box<[Self]>),
    /// A word that is short for this formula.
    Named(&'static Word, Box<Self>),
    /// 1 if the graph is related so to another, and otherwise 0.
    Relates(Box<Related>),
    /// 1 if the condition is true, and otherwise 0.
    Indicator(Box<Condition>),
    /// The value for a graph that an expression gives.
    At(Box<Elsewhere>),
    Pi,
    /// The degree at a place in the descending order.
    Degree(Box<Self>),
    /// The eigenvalue at such a place.
    Eigenvalue(WhichMatrix, Box<Self>),
    Energy(GraphMatrix),
    Aggregate(Box<Aggregate>),
    /// The value for another graph.
    Of(Derived, Box<Self>),
    Unary(Unary, Box<Self>),
    Binary(Binary, Box<[Self; 2]>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Derived {
    Complement,
    /// The graph less the vertex in hand.
    Without,
}

pub type GraphTerm = Expression<Number>;

#[derive(Clone, Debug)]
pub struct Related {
    pub kinship: Kinship,
    pub graph: GraphTerm,
    pub id: PartId,
}

#[derive(Clone, Debug)]
pub struct Elsewhere {
    pub graph: GraphTerm,
    pub number: Number,
    pub id: PartId,
}

/// Tells a part of a formula from all others, so that what it gives can be remembered.
#[derive(Clone, Copy, Debug)]
pub struct PartId {
    pub number: u32,
    /// Whether the order, the size and the parameters determine its graph, and its value for that.
    pub is_fixed: bool,
    pub uses_size: bool,
}

impl PartId {
    fn of(graph: &GraphTerm, inner: Option<&Number>) -> Self {
        static NEXT: AtomicU32 = AtomicU32::new(0);
        let uses_place =
            inner.is_some_and(|inner| inner.has(&|part| *part == Number::Local(Local::Place)));
        Self {
            number: NEXT.fetch_add(1, atomic::Ordering::Relaxed),
            is_fixed: !uses_place
                && !graph.any(&|part| part.maker == Maker::Itself)
                && !graph.has(&Number::is_of_graph),
            uses_size: graph
                .has(&|part| matches!(part, Number::Variable(own) if *own != Variable::N)),
        }
    }
}

impl GraphTerm {
    /// Whether the test is true of any part of its sizes.
    pub fn has(&self, test: &dyn Fn(&Number) -> bool) -> bool {
        self.any(&|part| part.sizes.iter().any(|size| size.has(&test)))
    }
}

impl PartialEq for Related {
    fn eq(&self, other: &Self) -> bool {
        (self.kinship, &self.graph) == (other.kinship, &other.graph)
    }
}

impl PartialEq for Elsewhere {
    fn eq(&self, other: &Self) -> bool {
        (&self.graph, &self.number) == (&other.graph, &other.number)
    }
}

/// A sum, a minimum or a maximum.
#[derive(Clone, Debug)]
pub struct Aggregate {
    pub fold: Fold,
    pub domain: Domain,
    /// Whose eigenvalues it runs over, if it does.
    pub matrix: WhichMatrix,
    pub term: Number,
    pub filter: Option<Condition>,
    /// Whether it can tell apart two vertices with equal `d` and `md`, or two equal eigenvalues.
    pub is_positional: bool,
    /// A number of its own, if its terms depend on degrees alone and so are the same in every
    /// graph.
    pub memo_id: Option<u32>,
}

impl PartialEq for Aggregate {
    fn eq(&self, other: &Self) -> bool {
        (self.fold, self.domain, self.matrix, &self.term, &self.filter)
            == (other.fold, other.domain, other.matrix, &other.term, &other.filter)
    }
}

impl Aggregate {
    pub fn new(
        fold: Fold,
        domain: Domain,
        matrix: WhichMatrix,
        term: Number,
        filter: Option<Condition>,
    ) -> Self {
        static NEXT_ID: AtomicU32 = AtomicU32::new(1);

        let mut aggregate =
            Self { fold, domain, matrix, term, filter, is_positional: false, memo_id: None };
        aggregate.is_positional = aggregate.has(&|number| match number {
            Number::Local(local @ (Local::Eccentricity | Local::Transmission | Local::Place)) => {
                local.is_bound_by(domain)
            }
            Number::Of(Derived::Without, _) => domain == Domain::Vertices,
            _ => false,
        });
        let needs_more_than_degrees = aggregate.has(&|number| match number {
            Number::Local(local @ (Local::Degree(_) | Local::MeanDegree(_))) => {
                !local.is_bound_by(domain)
            }
            _ => !matches!(number, Number::Constant(..) | Number::Unary(..) | Number::Binary(..)),
        });
        if !needs_more_than_degrees {
            aggregate.memo_id = Some(NEXT_ID.fetch_add(1, atomic::Ordering::Relaxed));
        }
        aggregate
    }

    pub fn has(&self, test: &impl Fn(&Number) -> bool) -> bool {
        self.term.has(test) || self.filter.as_ref().is_some_and(|filter| filter.has(test))
    }

    /// The measures of a cut that it asks for.
    pub fn measures(&self) -> Measures {
        Measures::those(|measure| self.has(&|part| *part == Number::Local(Local::Cut(measure))))
    }

    /// The condition of `some_cut`, if this is one.
    pub fn asked_of_some_cut(&self) -> Option<&Condition> {
        match (self.fold, self.domain, &self.term, &self.filter) {
            (Fold::Max, Domain::Cuts, Number::Indicator(condition), None) => Some(condition),
            _ => None,
        }
    }

    /// Whether the term seems to change when the ends of the edge are swapped. It is tried in
    /// floats at a few points, and decides only which spellings are accepted.
    pub fn tells_ends_apart(&self) -> bool {
        /// Stands for any part that is the same at both ends.
        const SOME_VALUE: f64 = 17.0;

        fn probe(number: &Number, [u, v]: [[f64; 2]; 2]) -> f64 {
            match number {
                Number::Constant(_, bounds) => bounds.lo,
                Number::Local(Local::Degree(at)) => {
                    if *at == At::SmallerEnd {
                        v[0]
                    } else {
                        u[0]
                    }
                }
                Number::Local(Local::MeanDegree(at)) => {
                    if *at == At::SmallerEnd {
                        v[1]
                    } else {
                        u[1]
                    }
                }
                Number::Unary(operator, inner) => operator.approximate(probe(inner, [u, v])),
                Number::Binary(operator, parts) => {
                    operator.approximate(probe(&parts[0], [u, v]), probe(&parts[1], [u, v]))
                }
                _ => SOME_VALUE,
            }
        }
        let differs = |&[u, v]: &[[f64; 2]; 2]| {
            let (a, b) = (probe(&self.term, [u, v]), probe(&self.term, [v, u]));
            a.is_nan() != b.is_nan() || (a - b).abs() > 1e-9 * a.abs()
        };
        self.domain == Domain::Edges
            && [[[13.0, 5.3], [7.0, 9.1]], [[4.0, 3.7], [3.0, 3.2]]].iter().any(differs)
    }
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

    /// The value for the graph of an expression.
    pub fn at(graph: GraphTerm, number: Self) -> Self {
        match number {
            Self::Constant(..) => number,
            _ if graph.maker == Maker::Itself => number,
            _ => {
                Self::At(Elsewhere { id: PartId::of(&graph, Some(&number)), graph, number }.into())
            }
        }
    }

    pub fn integer(value: u32) -> Self {
        Self::constant(value.into())
    }

    /// The first eigenvalue of the job's matrix has one form, however it was written.
    pub fn eigenvalue(matrix: WhichMatrix, place: Self) -> Self {
        if matrix.is_none() && place.is_one() {
            Self::Index
        } else {
            Self::Eigenvalue(matrix, place.into())
        }
    }

    pub fn is_alpha(&self) -> bool {
        *self == Self::Variable(Variable::Alpha)
    }

    /// Whether this part is an eigenvalue of the job's matrix, or runs over them.
    pub fn is_of_the_matrix(&self) -> bool {
        match self {
            Self::Aggregate(aggregate) => {
                aggregate.domain == Domain::Eigenvalues && aggregate.matrix.is_none()
            }
            _ => matches!(self, Self::Index | Self::Eigenvalue(None, _)),
        }
    }

    pub fn is_one(&self) -> bool {
        matches!(self, Self::Constant(value, _) if *value == RBig::ONE)
    }

    /// Whether this is the largest eigenvalue of the job's matrix, under any name.
    pub fn is_index_of(&self, matrix: Matrix) -> bool {
        match self {
            Self::Index => true,
            Self::Eigenvalue(own, place) => {
                *own == Some(GraphMatrix::Weighted(matrix)) && place.is_one()
            }
            _ => false,
        }
    }

    /// Whether the test is true of this number or of any part of it.
    pub fn has(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self)
            || match self {
                Self::Named(_, inner) | Self::Degree(inner) | Self::Eigenvalue(_, inner) => {
                    inner.has(test)
                }
                Self::Of(_, inner) | Self::Unary(_, inner) => inner.has(test),
                Self::Aggregate(aggregate) => aggregate.has(test),
                Self::Call(_, arguments) => arguments.iter().any(|argument| argument.has(test)),
                Self::Relates(related) => related.graph.has(test),
                Self::Indicator(condition) => condition.has(test),
                Self::At(other) => other.graph.has(test) || other.number.has(test),
                Self::Binary(_, operands) => operands.iter().any(|operand| operand.has(test)),
                _ => false,
            }
    }

    /// Whether this part itself, whatever lies inside it, takes a graph.
    pub fn is_of_graph(&self) -> bool {
        !matches!(
            self,
            Self::Constant(..)
                | Self::Variable(_)
                | Self::Parameter(_)
                | Self::Named(..)
                | Self::Pi
                | Self::Indicator(_)
                | Self::Unary(..)
                | Self::Binary(..)
        )
    }

    /// Whether it takes a graph, its order or its size.
    pub fn varies_with_the_graph(&self) -> bool {
        self.has(&|part| {
            part.is_of_graph() || matches!(part, Self::Variable(Variable::N | Variable::M))
        })
    }

    /// The same arithmetic, with each operand that `change` gives another for replaced.
    pub fn with_operands(self, change: &impl Fn(&Self) -> Option<Self>) -> Self {
        match self {
            Self::Unary(operator, inner) => Self::unary(operator, inner.with_operands(change)),
            Self::Binary(operator, parts) => {
                Self::Binary(operator, parts.map(|part| part.with_operands(change)).into())
            }
            operand => change(&operand).unwrap_or(operand),
        }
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
    pub const AT_MOST: Self = Self { less: true, equal: true, greater: false };
    pub const AT_LEAST: Self = Self { less: false, equal: true, greater: true };

    pub fn in_ascii(self) -> &'static str {
        match (self.less, self.equal, self.greater) {
            (true, true, _) => "<=",
            (_, true, true) => ">=",
            (true, _, true) => "!=",
            (true, ..) => "<",
            (.., true) => ">",
            _ => "==",
        }
    }

    pub fn truth(self, order: Ordering) -> Truth {
        match order {
            Ordering::Less if self.less => Truth::True,
            Ordering::Equal if self.equal => Truth::Tight,
            Ordering::Greater if self.greater => Truth::True,
            _ => Truth::False,
        }
    }
}

/// The parser pushes every `not` down into the comparisons and the classes.
#[derive(Clone, Debug, PartialEq)]
pub enum Condition {
    Compare(Number, Relation, Number),
    /// The graph is in a class, or it is not. The number is 1 for the graphs of the class.
    Is(Number, bool),
    All(Vec<Self>),
    Any(Vec<Self>),
}

impl Condition {
    pub const TRUE: Self = Self::All(Vec::new());

    /// All of the parts, in one flat list.
    pub fn all(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut parts: Vec<Self> = parts.into_iter().flat_map(Self::conjuncts).collect();
        if parts.len() == 1 { parts.remove(0) } else { Self::All(parts) }
    }

    /// Any of the parts, in one flat list.
    pub fn any(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::all(parts.into_iter().map(Self::negated)).negated()
    }

    /// Whether the test is true of any number in the condition.
    pub fn has(&self, test: &impl Fn(&Number) -> bool) -> bool {
        match self {
            Self::Compare(left, _, right) => left.has(test) || right.has(test),
            Self::Is(number, _) => number.has(test),
            Self::All(parts) | Self::Any(parts) => parts.iter().any(|part| part.has(test)),
        }
    }

    /// Whether it says that the graph is in the class with this name.
    pub fn is_class(&self, name: &str) -> bool {
        matches!(self, Self::Is(Number::Count(word), true) if word.name == name)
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
            Self::Is(number, wanted) => Self::Is(number, !wanted),
            Self::All(parts) => Self::Any(parts.into_iter().map(Self::negated).collect()),
            Self::Any(parts) => Self::All(parts.into_iter().map(Self::negated).collect()),
        }
    }

    /// The same condition on another graph.
    pub fn of(self, of: &dyn Fn(Number) -> Number) -> Self {
        let side = |number: Number| {
            if matches!(number, Number::Constant(..)) { number } else { of(number) }
        };
        let of_all = |parts: Vec<Self>| parts.into_iter().map(|part| part.of(of)).collect();
        match self {
            Self::Compare(left, relation, right) => {
                Self::Compare(side(left), relation, side(right))
            }
            Self::Is(number, wanted) => Self::Is(side(number), wanted),
            Self::All(parts) => Self::All(of_all(parts)),
            Self::Any(parts) => Self::Any(of_all(parts)),
        }
    }

    /// That some cut meets this.
    pub fn at_some_cut(self) -> Self {
        let aggregate =
            Aggregate::new(Fold::Max, Domain::Cuts, None, Number::Indicator(self.into()), None);
        Self::Is(Number::Aggregate(aggregate.into()), true)
    }

    pub fn related(kinship: Kinship, graph: GraphTerm) -> Self {
        Self::Is(
            Number::Relates(Related { kinship, id: PartId::of(&graph, None), graph }.into()),
            true,
        )
    }

    /// The comparison, with equal sides exactly where `cases` is true. Nothing unless it is `<=` or
    /// `>=`.
    pub fn with_equality(self, cases: Self) -> Option<Self> {
        let Self::Compare(left, relation, right) = self else { return None };
        let strict = Relation { equal: false, ..relation };
        let is_case = |wanted: bool| Self::Is(Number::Indicator(cases.clone().into()), wanted);
        (relation.equal && relation.less != relation.greater).then(|| {
            Self::Any(vec![
                Self::All(vec![Self::Compare(left.clone(), strict, right.clone()), is_case(false)]),
                Self::All(vec![is_case(true), Self::Compare(left, Relation::EQUAL, right)]),
            ])
        })
    }

    /// The comparison and the cases from which [`Self::with_equality`] made this.
    pub fn equality_parts(&self) -> Option<(Self, &Self)> {
        let Self::Any(parts) = self else { return None };
        let Some(Self::All(parts)) = parts.first() else { return None };
        let [Self::Compare(left, strict, right), Self::Is(Number::Indicator(cases), false)] =
            &parts[..]
        else {
            return None;
        };
        Some((
            Self::Compare(left.clone(), Relation { equal: true, ..*strict }, right.clone()),
            cases,
        ))
    }

    /// The graphs H of which it says `is(H)`.
    pub fn stated_graphs(&self) -> Vec<&GraphTerm> {
        match self {
            Self::Is(Number::Relates(related), _) if related.kinship == Kinship::Is => {
                vec![&related.graph]
            }
            Self::Is(Number::Indicator(inner), _) => inner.stated_graphs(),
            Self::All(parts) | Self::Any(parts) => {
                parts.iter().flat_map(Self::stated_graphs).collect()
            }
            Self::Is(..) | Self::Compare(..) => Vec::new(),
        }
    }
}
