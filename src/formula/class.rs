//! The class of graphs that a condition keeps to.

use super::eval::point::Point;
use super::syntax::tree::{Condition, Number, Relation};
use super::words::{Kinship, Variable, Word};
use crate::graph::Graph;
use crate::graph::Matrix;
use crate::graph::class::Class;
use crate::graph::class::constraints::{Allowed, AnyOf};
use crate::graph::expression::Maker;
use crate::graph::minor::Minor;
use crate::graph::subgraph::{MAX_PATTERN_ORDER, Pattern};

/// One demand that a condition makes of all its graphs of some order.
#[derive(Clone, Debug, PartialEq)]
pub enum Demand {
    Count(&'static Word, Allowed),
    Lacks(Kinship, Graph),
    /// All demands of one of the lists.
    AnyOf(Vec<Vec<Demand>>),
    /// Something that only the evaluator can test.
    Other,
}

/// What the conditions demand of graphs of order `n`, or else of every order. Parts that depend on
/// the size or on parameters are [`Demand::Other`].
pub fn demands(conditions: &[Condition], n: Option<u32>) -> Vec<Demand> {
    let point = Point::new(Matrix::ADJACENCY, n.unwrap_or(1), 0, &[0; 4]);
    let is_unknown = |part: &Number| match part {
        Number::Variable(variable) => *variable != Variable::N || n.is_none(),
        _ => part.is_of_graph() || matches!(part, Number::Parameter(_)),
    };
    let bound = |word: &'static Word, relation: Relation, bound: &Number| {
        let value = point.rational(Some(bound).filter(|bound| !bound.has(&is_unknown))?).ok()??;
        let whole = |end: dashu_int::IBig| u32::try_from(end.max(0.into())).unwrap_or(u32::MAX);
        let least = if relation.equal { value.ceil() } else { value.floor() + 1 };
        let most = if relation.equal { value.floor() } else { value.ceil() - 1 };
        let allowed = if relation.less { 0 } else { whole(least) }..=if relation.greater {
            u32::MAX
        } else {
            whole(most.clone())
        };
        // No range of counts says `!=`, or that a count is below 0.
        let is_wider =
            (relation.less && relation.greater) || (!relation.greater && most < 0.into());
        Some(
            [Demand::Count(word, allowed)]
                .into_iter()
                .chain(is_wider.then_some(Demand::Other))
                .collect(),
        )
    };
    let of_one = |condition: &Condition| match condition {
        Condition::All(parts) => demands(parts, n),
        Condition::Any(parts) => {
            vec![Demand::AnyOf(parts.chunks(1).map(|part| demands(part, n)).collect())]
        }
        Condition::Is(Number::Count(word), true) => vec![Demand::Count(word, 1..=1)],
        Condition::Is(Number::Relates(related), false) if related.kinship != Kinship::Is => {
            let is_known = !related.graph.has(&is_unknown)
                && !related.graph.any(&|part| part.maker == Maker::Itself);
            let graph = is_known.then(|| point.graph(&related.graph).ok()).flatten();
            let graph = graph.filter(|graph| graph.order() <= MAX_PATTERN_ORDER);
            vec![graph.map_or(Demand::Other, |graph| Demand::Lacks(related.kinship, graph))]
        }
        Condition::Compare(Number::Count(word), relation, other) => {
            bound(word, *relation, other).unwrap_or(vec![Demand::Other])
        }
        Condition::Compare(other, relation, Number::Count(word)) => {
            let reversed = Relation { less: relation.greater, greater: relation.less, ..*relation };
            bound(word, reversed, other).unwrap_or(vec![Demand::Other])
        }
        Condition::Is(..) | Condition::Compare(..) => vec![Demand::Other],
    };
    conditions.iter().flat_map(of_one).collect()
}

/// A class that holds every graph which meets the demands.
pub fn class_of(demands: &[Demand]) -> Class {
    let of_one = |demand: &Demand| match demand {
        Demand::Count(word, allowed) => {
            word.count().map_or_else(Class::unknown, |count| (count.class)(allowed.clone()))
        }
        Demand::Lacks(Kinship::HasMinor, graph) => {
            Class::of(Minor::new(Pattern::new(graph.clone(), false)))
        }
        Demand::Lacks(kinship, graph) => {
            Class::of(Pattern::new(graph.clone(), *kinship == Kinship::Induces))
        }
        Demand::Other => Class::unknown(),
        Demand::AnyOf(lists) => AnyOf::class(lists.iter().map(|list| class_of(list))),
    };
    demands.iter().map(of_one).fold(Class::default(), Class::and)
}
