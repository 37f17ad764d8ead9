//! Exact values for the graphs that expressions give.

use dashu_base::Signed;

use super::Attempt;
use crate::formula::eval::graphs;
use crate::formula::eval::ranges::Ranges;
use crate::formula::eval::real::Outcome;
use crate::formula::eval::subject::Subject;
use crate::formula::syntax::tree::{GraphTerm, Number};
use crate::graph::{Graph, canonical};

impl Attempt<'_> {
    /// A size of a graph. One beyond 64 bits is cut to the nearest that fits.
    pub(super) fn whole(&self, size: &Number) -> Outcome<Option<i64>> {
        let whole = self.precision.whole(&self.number(size)?)?;
        Ok(whole.map(|whole| {
            i64::try_from(&whole).unwrap_or(if whole.is_negative() { i64::MIN } else { i64::MAX })
        }))
    }

    pub fn graph(&self, term: &GraphTerm) -> Outcome<Graph> {
        graphs::build(term, self.subject, &|size| self.whole(size))
    }

    fn is_at_hand(&self, graph: &Graph) -> Outcome<bool> {
        let subject = self.subject();
        Ok((graph.order(), graph.size()) == (subject.n as usize, subject.m)
            && canonical::are_isomorphic(graph, &*subject.graph.general()?)?)
    }

    /// A graph that is isomorphic to that at hand shares its eigenvalues, which keeps their field
    /// small.
    pub(super) fn on_other<T>(
        &self,
        term: &GraphTerm,
        work: impl FnOnce(&Attempt<'_>) -> Outcome<T>,
    ) -> Outcome<T> {
        let graph = self.graph(term)?;
        if self.is_at_hand(&graph)? {
            return work(self);
        }
        let other = Subject::thorough(&graph, self.ranges.matrix);
        let ranges = Ranges::of(std::slice::from_ref(&other), self.ranges.parameters[0]);
        work(&Attempt { locals: self.locals, ..Attempt::new(ranges, Some(&other), self.precision) })
    }

    /// Whether two numbers are the same formula for isomorphic graphs. Then they are equal at any
    /// order.
    pub(super) fn are_alike(&self, a: &Number, b: &Number) -> Outcome<bool> {
        Ok(match (a, b) {
            (Number::At(other), own) | (own, Number::At(other)) => {
                self.are_alike(&other.number, own)?
                    && self.is_at_hand(&self.graph(&other.graph)?)?
            }
            (Number::Named(_, formula), other) | (other, Number::Named(_, formula)) => {
                self.are_alike(formula, other)?
            }
            (Number::Unary(f, a), Number::Unary(g, b)) => f == g && self.are_alike(a, b)?,
            (Number::Binary(f, a), Number::Binary(g, b)) => {
                f == g && self.are_alike(&a[0], &b[0])? && self.are_alike(&a[1], &b[1])?
            }
            _ => a == b || (a.is_index_of(self.ranges.matrix) && b.is_index_of(self.ranges.matrix)),
        })
    }
}
