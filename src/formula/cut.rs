//! A condition, sorted for a proof by a cut: the terms that are cuts, those that stay true when an
//! edge is added, and the others.

use super::class::{Demand, demands};
use super::syntax::tree::{Condition, Number, Relation};
use super::syntax::{defined, parser::Reader};
use super::words::{Domain, Fold, Local, Trend, Variable, Word};
use crate::formula::eval::point::Point;
use crate::graph::Matrix;
use crate::graph::cuts::{Measure, Measures};

/// What a term of a condition says of the cuts of a graph: that some cut meets `asked`.
pub struct CutTerm {
    /// It speaks of nothing but a cut and n.
    pub asked: Condition,
    /// Whether the term says no more than that.
    pub is_exact: bool,
    pub theorem: Option<&'static str>,
}

/// A condition on the connected graphs of one order.
#[derive(Default)]
pub struct Sorted {
    pub cuts: Vec<CutTerm>,
    pub min_degree: u32,
    pub connectivity: u32,
    /// The further terms that stay true when an edge is added.
    pub lasting: Vec<Condition>,
    pub others: Vec<Condition>,
}

impl CutTerm {
    pub fn measures(&self) -> Measures {
        Measures::those(|measure: Measure| {
            self.asked.has(&|part| *part == Number::Local(Local::Cut(measure)))
        })
    }
}

/// Whether this part may change when an edge is added.
fn sees_edges(part: &Number) -> bool {
    match part {
        Number::Variable(variable) => ![Variable::N, Variable::Alpha].contains(variable),
        _ => part.is_of_graph(),
    }
}

fn word_of(number: &Number) -> Option<&'static Word> {
    match number {
        Number::Call(_, arguments) if arguments.iter().any(|own| own.has(&sees_edges)) => None,
        Number::Count(word) | Number::Named(word, _) | Number::Call(word, _) => Some(word),
        _ => None,
    }
}

fn trend(number: &Number) -> Trend {
    match number {
        Number::Variable(Variable::M | Variable::E) => Trend::NeverFalls,
        _ => word_of(number).map_or(Trend::Unknown, |word| word.trend),
    }
}

/// Whether a term stays true when an edge is added.
pub fn is_lasting(term: &Condition) -> bool {
    match term {
        Condition::All(parts) | Condition::Any(parts) => parts.iter().all(is_lasting),
        _ if !term.has(&sees_edges) => true,
        Condition::Is(class, wanted) => {
            trend(class) == if *wanted { Trend::NeverFalls } else { Trend::NeverRises }
        }
        Condition::Compare(..) => match as_bound(term) {
            Some((number, Relation { less: false, greater: true, .. }, _)) => {
                trend(number) == Trend::NeverFalls
            }
            Some((number, Relation { less: true, greater: false, .. }, _)) => {
                trend(number) == Trend::NeverRises
            }
            _ => false,
        },
    }
}

/// A comparison with a side that no edge changes, which is put last.
fn as_bound(term: &Condition) -> Option<(&Number, Relation, &Number)> {
    let Condition::Compare(left, relation, right) = term else { return None };
    let reversed = Relation { less: relation.greater, greater: relation.less, ..*relation };
    [(left, *relation, right), (right, reversed, left)]
        .into_iter()
        .find(|own| !own.2.has(&sees_edges))
}

fn as_cut(term: &Condition, n: u32) -> Option<CutTerm> {
    let exact = |asked: Condition| CutTerm { asked, is_exact: true, theorem: None };
    let cut = match term {
        Condition::All(_) => return None,
        Condition::Any(parts) => {
            let parts: Vec<CutTerm> =
                parts.iter().map(|part| as_cut(part, n)).collect::<Option<_>>()?;
            let mut theorems = parts.iter().filter_map(|part| part.theorem);
            let theorem = theorems.next().map(|first| {
                if theorems.all(|other| other == first) {
                    first
                } else {
                    "the theorems of Tutte and Berge on matchings"
                }
            });
            CutTerm {
                is_exact: parts.iter().all(|part| part.is_exact),
                theorem,
                asked: Condition::any(parts.into_iter().map(|part| part.asked)),
            }
        }
        Condition::Is(Number::Aggregate(aggregate), true) => {
            exact(aggregate.asked_of_some_cut()?.clone())
        }
        Condition::Is(_, true) => return None,
        Condition::Is(class, false) => {
            let by_cuts = word_of(class)?.by_cuts?;
            let mut text = by_cuts.text.to_owned();
            if let Number::Call(_, arguments) = class {
                let value =
                    Point::new(Matrix::ADJACENCY, n, 0, &[0; 4]).integer(&arguments[0]).ok()??;
                let uses_alpha = arguments[0].has(&Number::is_alpha);
                text = text
                    .replace('#', &u32::try_from(value).ok().filter(|_| !uses_alpha)?.to_string());
            }
            CutTerm {
                asked: Reader::default().within_a_cut(&text).ok()?,
                is_exact: by_cuts.is_exact,
                theorem: by_cuts.theorem,
            }
        }
        Condition::Compare(..) => {
            let (number, relation, bound) = as_bound(term)?;
            let (formula, theorem) = match number {
                Number::Count(word) => (defined(word.definition()?), word.by_cuts?.theorem),
                Number::Named(_, formula) => ((**formula).clone(), None),
                _ => (number.clone(), None),
            };
            let Number::Aggregate(aggregate) = formula else { return None };
            // A minimum is small, and a maximum is large, if one of its terms is.
            let is_by_one_term = relation.less != relation.greater
                && aggregate.fold == if relation.less { Fold::Min } else { Fold::Max };
            if aggregate.domain != Domain::Cuts || !is_by_one_term {
                return None;
            }
            let compared = Condition::Compare(aggregate.term, relation, bound.clone());
            CutTerm {
                theorem,
                ..exact(Condition::all(aggregate.filter.into_iter().chain([compared])))
            }
        }
    };
    let is_foreign =
        |part: &Number| sees_edges(part) && !matches!(part, Number::Local(Local::Cut(_)));
    (!cut.asked.has(&is_foreign)).then_some(cut)
}

/// An equation is two bounds, which may be of different kinds.
fn halves(term: Condition) -> Vec<Condition> {
    match term {
        Condition::Compare(left, Relation::EQUAL, right)
            if left.has(&sees_edges) || right.has(&sees_edges) =>
        {
            [Relation::AT_MOST, Relation::AT_LEAST]
                .map(|relation| Condition::Compare(left.clone(), relation, right.clone()))
                .into()
        }
        _ => vec![term],
    }
}

impl Sorted {
    pub fn of(terms: Vec<Condition>, n: u32) -> Self {
        let mut sorted = Self::default();
        for term in terms.into_iter().flat_map(halves).filter(|term| !term.is_class("connected")) {
            let least = |name: &str| match &demands(std::slice::from_ref(&term), Some(n))[..] {
                [Demand::Count(word, allowed)]
                    if word.name == name && is_lasting(&term) && !term.has(&Number::is_alpha) =>
                {
                    Some(*allowed.start())
                }
                _ => None,
            };
            if let Some(least) = least("min_degree") {
                sorted.min_degree = sorted.min_degree.max(least);
            } else if let Some(least) = least("vertex_connectivity") {
                sorted.connectivity = sorted.connectivity.max(least);
            } else if let Some(cut) = as_cut(&term, n) {
                sorted.cuts.push(cut);
            } else if is_lasting(&term) {
                sorted.lasting.push(term);
            } else {
                sorted.others.push(term);
            }
        }
        sorted
    }
}
