//! Hands a row that a cut has proved to the checker, with the cut as data.

use std::cmp::Ordering::{Equal, Greater, Less};

use dashu_ratio::RBig;
use perron_checker::cuts::{self as checked, Operator, Term};

use perron_checker::Check;
use perron_checker::peel::{self, ProvedRow};

use super::checked::CheckedClass;
use crate::control::Control;
use crate::error::Result;
use crate::extremal::joins::Aim;
use crate::extremal::{Extremum, Problem, cut_reading};
use crate::formula::syntax::tree::{Condition, Number};
use crate::formula::words::{Binary, Local, Unary, Variable};
use crate::graph::Graph;

/// The outcome for the first of the problem's cuts that passes, or else for the last. Nothing if
/// the checker cannot take them all, or the row is empty for its order alone.
pub fn check(
    problem: &Problem,
    row: &Extremum,
    control: &Control,
) -> Result<Option<(Check<ProvedRow>, CheckedClass)>> {
    let n = row.key;
    let Some((aim, sorted)) = cut_reading(problem, n).filter(|_| problem.may_admit(n, n)) else {
        return Ok(None);
    };
    let Some(cuts) =
        sorted.cuts.iter().map(|term| condition(&term.asked)).collect::<Option<Vec<_>>>()
    else {
        return Ok(None);
    };
    let aim = match aim {
        Aim::LargestIndex(matrix) => checked::Aim::LargestIndex(matrix.for_checker()),
        Aim::MostEdges => checked::Aim::MostEdges,
        Aim::LeastDistanceRadius => checked::Aim::LeastDistanceRadius,
        Aim::LeastDistanceSignlessRadius => checked::Aim::LeastDistanceSignlessRadius,
    };
    // A graph that the evaluator cannot judge counts as one of the class.
    let meets = |graph: &peel::Graph, terms: &[Condition]| {
        problem.quantity().meets(&Graph::of_checked(graph), terms).unwrap_or(true)
    };
    let lasting = |graph: &peel::Graph| meets(graph, &sorted.lasting);
    let rest = |graph: &peel::Graph| meets(graph, &problem.quantity().terms());
    let graphs: Vec<peel::Graph> = row.read_graphs()?.iter().map(Graph::for_checker).collect();

    let mut last = None;
    for (term, cut) in std::iter::zip(&sorted.cuts, cuts) {
        let class = checked::Class {
            cut,
            min_degree: sorted.min_degree,
            connectivity: sorted.connectivity,
        };
        let has_rest = !sorted.others.is_empty() || sorted.cuts.len() > 1 || !term.is_exact;
        let question = checked::Question {
            aim,
            class: &class,
            lasting: (!sorted.lasting.is_empty()).then_some(&lasting),
            rest: has_rest.then_some(&rest),
        };
        let outcome = question.check(n, &graphs, &control.cancel.for_checker());
        control.cancel.check()?;
        let told = CheckedClass {
            keys: vec![n.into()],
            class: class.to_string(),
            cells: Vec::new(),
            is_wider: has_rest || question.lasting.is_some(),
            trusted_theorems: Vec::from_iter(term.theorem),
        };
        if last.insert((outcome, told)).0.is_ok() {
            break;
        }
    }
    Ok(last)
}

/// Nothing if it has more than rational arithmetic.
fn condition(own: &Condition) -> Option<checked::Condition> {
    let all = |parts: &[Condition]| parts.iter().map(condition).collect::<Option<Vec<_>>>();
    Some(match own {
        Condition::Compare(left, relation, right) => {
            let orders =
                [(relation.less, Less), (relation.equal, Equal), (relation.greater, Greater)];
            let orders = orders.into_iter().filter(|order| order.0).map(|order| order.1);
            checked::Condition::Compare(term(left)?, orders.collect(), term(right)?)
        }
        Condition::All(parts) => checked::Condition::All(all(parts)?),
        Condition::Any(parts) => checked::Condition::Any(all(parts)?),
        Condition::Is(..) => return None,
    })
}

fn term(number: &Number) -> Option<Term> {
    let binary = |operator: Operator, a: Term, b: Term| Term::Binary(operator, [a, b].into());
    let minus = |own: Term| binary(Operator::Subtract, Term::Constant(RBig::ZERO), own);
    Some(match number {
        Number::Constant(value, _) => Term::Constant(value.clone()),
        Number::Local(Local::Cut(measure)) => Term::Measure(*measure as usize),
        Number::Variable(Variable::N) => Term::Measure(6),
        Number::Unary(operator, inner) => match (operator, term(inner)?) {
            (Unary::Negate, inner) => minus(inner),
            (Unary::Floor, inner) => Term::Floor(inner.into()),
            (Unary::Ceil, inner) => minus(Term::Floor(minus(inner).into())),
            (Unary::Abs, inner) => binary(Operator::Max, inner.clone(), minus(inner)),
            _ => return None,
        },
        Number::Binary(operator, parts) => match (operator, term(&parts[0])?, term(&parts[1])?) {
            (Binary::Add, a, b) => binary(Operator::Add, a, b),
            (Binary::Subtract, a, b) => binary(Operator::Subtract, a, b),
            (Binary::Multiply, a, b) => binary(Operator::Multiply, a, b),
            (Binary::Divide, a, b) => binary(Operator::Divide, a, b),
            (Binary::Min, a, b) => binary(Operator::Min, a, b),
            (Binary::Max, a, b) => binary(Operator::Max, a, b),
            (Binary::Remainder, a, b) => {
                let times = Term::Floor(binary(Operator::Divide, a.clone(), b.clone()).into());
                binary(Operator::Subtract, a, binary(Operator::Multiply, times, b))
            }
            (Binary::Power, a, b) if b == Term::Constant(2.into()) => {
                binary(Operator::Multiply, a.clone(), a)
            }
            _ => return None,
        },
        _ => return None,
    })
}
