//! An expression to maximise, and the graphs that lead in it. Ties are exact.

use std::cmp::Ordering;

use super::Text;
use super::cases::Scope;
use super::verdict::{MAX_EXAMPLES, MAX_UNDECIDED};
use crate::error::{Error, Result};
use crate::formula::eval::point::Point;
use crate::formula::eval::ranges::Ranges;
use crate::formula::eval::real::{Fault, Outcome};
use crate::formula::eval::slope;
use crate::formula::eval::subject::Subject;
use crate::formula::syntax::tree::{Condition, Number, Parameters, Truth};
use crate::formula::words::Unary;
use crate::formula::{self, Reader, Typesetter};
use crate::graph::{AnyGraph, Graph, GraphRef, Matrix};
use crate::solve::heuristics::Objective;
use crate::spectral::{Decimal, Interval, Rated};

const NO_PARAMETERS: Parameters = [0; 4];
/// The decimals of a value.
const PLACES: i32 = 10;
/// Stands for a value that floats cannot enclose.
const ANYTHING: (f64, f64) = (f64::MIN, f64::MAX);

pub struct Quantity {
    /// Negated, if the expression is to be minimised.
    pub number: Number,
    pub is_minimum: bool,
    /// The expression and the condition in plain words.
    pub read_as: String,
    pub where_read_as: Option<String>,
    pub(super) scope: Scope,
    pub(super) filter: Option<Condition>,
    /// A warning on how the formulas were read, if they need one.
    pub caution: Option<&'static str>,
    pub matrix: Matrix,
    /// Whether only connected graphs count.
    pub is_connected: bool,
}

/// A graph that leads, with its number in the stream, and how many maximisers its cell has.
type Leader = (u64, AnyGraph, Option<u32>);

/// The best of the graphs of one order that have been offered.
#[derive(Clone, Default)]
pub struct Leaders {
    /// The smallest of them.
    graphs: Vec<Leader>,
    pub count: u64,
    bounds: Option<Interval>,
    /// How often exact arithmetic could not tell a graph from the leaders. It was counted as one.
    pub undecided: u64,
    /// The graphs for which the expression has no value.
    pub undefined: u64,
}

impl Leaders {
    /// By size, and then in the order in which they were offered.
    pub fn graphs(&mut self) -> impl Iterator<Item = &AnyGraph> {
        self.trim();
        self.graphs.iter().map(|leader| &leader.1)
    }

    fn trim(&mut self) {
        self.graphs.sort_by_key(|(number, graph, _)| (graph.as_ref().order_and_size().1, *number));
        self.graphs.truncate(MAX_EXAMPLES);
    }
}

fn limit(fault: Fault) -> Error {
    match fault {
        Fault::Limit(reason) => Error::Limit(reason),
        Fault::Undefined(reason) => {
            Error::Invalid(format!("the condition has no value for some graph: {reason}"))
        }
        Fault::Undecided(barrier) => Error::Limit(format!(
            "exact arithmetic could not decide the condition or the value for some graph: \
             {barrier}"
        )),
    }
}

impl Quantity {
    pub fn new(
        expression: &Text,
        is_minimum: bool,
        condition: Option<&Text>,
        matrix: Matrix,
    ) -> Result<Self> {
        let mut reader = Reader::default();
        let number = expression.parse(|text| reader.number(text, true))?;
        let condition =
            condition.map(|text| text.parse(|text| reader.condition(text, true))).transpose()?;
        if let Some(reason) = reader.letters.ambiguity(matrix) {
            return Err(expression.error(0, reason));
        }

        let typesetter = Typesetter::PLAIN;
        let read_as = typesetter.number(&number);
        let where_read_as =
            condition.as_ref().map(|condition| typesetter.condition_text(condition));
        let (condition, filter) = condition.unwrap_or(Condition::TRUE).split();
        Ok(Self {
            number: if is_minimum { Number::unary(Unary::Negate, number) } else { number },
            is_minimum,
            read_as,
            where_read_as,
            scope: Scope::new(condition, NO_PARAMETERS, NO_PARAMETERS),
            filter,
            caution: reader.letters.caution(),
            matrix,
            is_connected: true,
        })
    }

    fn has(&self, test: &dyn Fn(&Number) -> bool) -> bool {
        let mut conditions = self.filter.iter().chain([&self.scope.condition]);
        self.number.has(&test) || conditions.any(|condition| condition.has(&test))
    }

    pub fn definitions(&self) -> Vec<String> {
        formula::definitions(self.matrix.into(), &|test| self.has(test))
    }

    /// Refuses what a new job must not begin with. A stored problem is read as it was then.
    pub fn check_letters(&self) -> Result<()> {
        formula::letter_in_a_subgraph(&|test| self.has(test))
            .map_or(Ok(()), |reason| Err(Error::Invalid(reason)))
    }

    /// Whether the condition has a part that speaks of the order and the size alone.
    pub fn restricts_cells(&self) -> bool {
        self.scope.condition != Condition::TRUE
    }

    /// The parts of the condition that are joined by `and`.
    pub fn terms(&self) -> Vec<Condition> {
        Condition::all([&self.scope.condition].into_iter().chain(&self.filter).cloned()).conjuncts()
    }

    /// Whether a graph meets some terms of a condition.
    pub fn meets(&self, graph: &Graph, terms: &[Condition]) -> Result<bool> {
        let subject = Subject::new(GraphRef::General(graph), self.matrix, None);
        let truth = Point::of(&subject, &NO_PARAMETERS).truth(&Condition::All(terms.into()));
        Ok(truth.map_err(limit)? > Truth::False)
    }

    /// Whether the condition speaks of more than the order and the size.
    pub fn has_class(&self) -> bool {
        self.filter.is_some()
    }

    /// Those of the ascending sizes of one order that the condition allows.
    pub fn allowed(&self, n: u32, sizes: &[u64]) -> Result<Vec<u64>> {
        let mut allowed = Vec::new();
        for case in self.scope.cases(self.matrix, n, sizes).map_err(limit)? {
            case.fault.map_or(Ok(()), |fault| Err(limit(fault)))?;
            allowed.extend(&sizes[case.cells]);
        }
        Ok(allowed)
    }

    /// Whether in each of these cells no connected graph does better than a maximiser.
    pub fn favours_maximisers(&self, n: u32, sizes: &[u64]) -> bool {
        self.throughout(n, sizes, &|ranges| ranges.never_falls(&self.number))
    }

    /// Whether in each of these cells every other connected graph does worse than a maximiser.
    pub fn singles_out_maximisers(&self, n: u32, sizes: &[u64]) -> bool {
        self.throughout(n, sizes, &|ranges| ranges.grows(&self.number))
    }

    fn throughout(&self, n: u32, sizes: &[u64], test: &impl Fn(&Ranges<'_>) -> bool) -> bool {
        !sizes.is_empty()
            && self.filter.is_none()
            && slope::throughout(self.matrix, n, sizes, &NO_PARAMETERS, test)
    }

    /// Encloses the value just well enough to tell it from `rival`. Nothing if `where` is false.
    fn bounds(
        &self,
        point: &Point<'_>,
        rival: Option<Interval>,
    ) -> Result<Option<Outcome<Interval>>> {
        for restriction in [Some(&self.scope.condition), self.filter.as_ref()].into_iter().flatten()
        {
            if point.truth(restriction).map_err(limit)? == Truth::False {
                return Ok(None);
            }
        }
        loop {
            let bounds = point.bounds(&self.number);
            let is_behind = bounds.zip(rival).is_some_and(|(bounds, rival)| bounds.hi < rival.lo);
            if is_behind || !point.sharpen() {
                // Where floats give up, exact arithmetic tells whether there is a value at all.
                let anything = || {
                    point.decimal(&self.number, 0).map(|_| Interval::new(ANYTHING.0, ANYTHING.1))
                };
                return Ok(Some(bounds.map_or_else(anything, Ok)));
            }
        }
    }

    fn subject<'a>(&self, (_, graph, maximisers): &'a Leader) -> Subject<'a> {
        let mut subject = Subject::new(graph.as_ref(), self.matrix, None);
        subject.maximisers = *maximisers;
        subject
    }

    /// Offers the graph with the given number. `stored` has its index and the count of its cell's
    /// maximisers, if it is one.
    pub fn offer(
        &self,
        leaders: &mut Leaders,
        graph: GraphRef<'_>,
        number: u64,
        stored: Option<(f64, u32)>,
    ) -> Result<()> {
        let (rho, maximisers) = stored.unzip();
        let mut subject = Subject::new(graph, self.matrix, rho);
        subject.maximisers = maximisers;
        match self.bounds(&Point::of(&subject, &NO_PARAMETERS), leaders.bounds)? {
            None => {}
            Some(Err(Fault::Undefined(_))) => leaders.undefined += 1,
            Some(Err(fault)) => return Err(limit(fault)),
            Some(Ok(bounds)) if leaders.bounds.is_some_and(|best| bounds.hi < best.lo) => {}
            Some(Ok(bounds)) => {
                let graphs = vec![(number, graph.to_owned(), maximisers)];
                self.join(
                    leaders,
                    Leaders { graphs, count: 1, bounds: Some(bounds), ..Leaders::default() },
                )?;
            }
        }
        Ok(())
    }

    /// Takes in the leaders of other graphs of the same order.
    pub fn join(&self, leaders: &mut Leaders, mut others: Leaders) -> Result<()> {
        others.undefined += leaders.undefined;
        leaders.undefined = others.undefined;
        let order = match (others.bounds, leaders.bounds) {
            (None, _) => Ok(Ordering::Less),
            (_, None) => Ok(Ordering::Greater),
            (Some(theirs), Some(ours)) if theirs.lo > ours.hi => Ok(Ordering::Greater),
            (Some(theirs), Some(ours)) if theirs.hi < ours.lo => Ok(Ordering::Less),
            (Some(theirs), Some(ours)) if theirs.as_integer().is_some() && theirs == ours => {
                Ok(Ordering::Equal)
            }
            _ if leaders.undecided >= MAX_UNDECIDED => Err(Fault::IMPRECISE),
            _ => self.order(&self.subject(&others.graphs[0]), &self.subject(&leaders.graphs[0])),
        };
        match order {
            Ok(Ordering::Less) => {}
            Ok(Ordering::Greater) => *leaders = others,
            Ok(Ordering::Equal) | Err(Fault::Undecided(_)) => {
                leaders.undecided += others.undecided + u64::from(order.is_err());
                leaders.count += others.count;
                leaders.graphs.append(&mut others.graphs);
                if leaders.graphs.len() >= 2 * MAX_EXAMPLES {
                    leaders.trim();
                }
            }
            Err(fault) => return Err(limit(fault)),
        }
        Ok(())
    }

    fn order(&self, a: &Subject<'_>, b: &Subject<'_>) -> Outcome<Ordering> {
        Point::of(a, &NO_PARAMETERS).compare(&Point::of(b, &NO_PARAMETERS), &self.number)
    }

    /// The value of the expression at the leaders, if there are any.
    pub fn value(&self, leaders: &Leaders) -> Result<Option<Decimal>> {
        let Some(leader) = leaders.graphs.first() else { return Ok(None) };
        let subject = self.subject(leader);
        let expression = match &self.number {
            Number::Unary(Unary::Negate, inner) if self.is_minimum => inner,
            number => number,
        };
        Point::of(&subject, &NO_PARAMETERS).decimal(expression, PLACES).map(Some).map_err(limit)
    }
}

impl Objective for Quantity {
    fn enclose(&self, rated: &Rated) -> Interval {
        let subject = Subject::new(GraphRef::Threshold(&rated.graph), self.matrix, Some(rated.rho));
        let bounds = self.bounds(&Point::of(&subject, &NO_PARAMETERS), None);
        bounds.ok().flatten().and_then(Outcome::ok).unwrap_or(Interval::point(f64::NEG_INFINITY))
    }

    fn compare(&self, a: &Rated, b: &Rated) -> Ordering {
        let [a, b] = [a, b].map(|rated| {
            Subject::new(GraphRef::Threshold(&rated.graph), self.matrix, Some(rated.rho))
        });
        self.order(&a, &b).unwrap_or(Ordering::Equal)
    }
}
