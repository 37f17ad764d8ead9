//! The whole numbers of a subject, and the subgraphs that it has.

use dashu_int::IBig;

use super::{Subject, spectra};
use crate::effort;
use crate::formula::eval::real::{Fault, Outcome};
use crate::formula::syntax::tree::Number;
use crate::formula::words::{Count, Isolated, Meaning, Word};
use crate::graph::{Graph, GraphRef, Sequence};
use crate::spectral::Interval;
use crate::text::grouped;

/// Up to this order, every count is as quick as its bounds.
const MAX_QUICK_ORDER: u32 = 16;

impl Subject<'_> {
    /// The value of a word that is a count or a class, times its denominator.
    pub fn count(&self, word: &'static Word) -> Outcome<u128> {
        let count = word.count().expect("the tree holds a count here");
        if let (GraphRef::Threshold(graph), Some(closed_form)) = (self.graph, count.of_threshold) {
            return Ok(closed_form(graph));
        }
        if let Some(known) = self.known_count(word) {
            return Ok(known.into());
        }
        if self.n > count.max_order {
            return self
                .by_closed_form(count)
                .unwrap_or_else(|| Err(self.too_large(word, count.max_order)));
        }

        let graph = self.graph.general()?;
        effort::spend(pass_over(&graph))?;
        let Some(value) = (count.of_graph)(&graph) else {
            effort::check()?;
            return Err(Fault::Undefined(count.undefined));
        };
        self.counts.borrow_mut().push((word, value));
        Ok(value.into())
    }

    fn too_large(&self, word: &Word, max_order: u32) -> Fault {
        Fault::Limit(format!(
            "`{}` is limited to {} vertices, and the graph has {}",
            word.name,
            grouped(max_order.into()),
            grouped(self.n.into())
        ))
    }

    /// The value of a word that is a call. `whole` gives that of an argument, if it is an integer.
    pub fn call(
        &self,
        word: &Word,
        arguments: &[Number],
        whole: &dyn Fn(&Number) -> Outcome<Option<i64>>,
    ) -> Outcome<IBig> {
        let Meaning::Call(call) = word.meaning else { unreachable!("the tree holds a call here") };
        let natural = |argument: &Number| {
            // No graph here tells larger arguments apart.
            let value = whole(argument)?.and_then(|value| usize::try_from(value.min(1 << 20)).ok());
            value.ok_or(Fault::Undefined(
                "the argument of a word on factors must be a whole number from 0",
            ))
        };
        let arguments: Vec<usize> = arguments.iter().map(natural).collect::<Outcome<_>>()?;
        if self.n > call.max_order {
            return Err(self.too_large(word, call.max_order));
        }
        Ok((call.of_graph)(&*self.graph.general()?, &arguments)?)
    }

    /// Encloses a count. Until the subject is sharpened to the full, a slow count gives only its
    /// bounds.
    pub fn enclose_count(&self, word: &'static Word) -> Option<Interval> {
        let count = word.count()?;
        if let (Some(bounds), GraphRef::General(graph)) = (count.bounds, self.graph)
            && (MAX_QUICK_ORDER + 1..=count.max_order).contains(&self.n)
            && self.effort.get() < spectra::FULL_EFFORT
            && self.known_count(word).is_none()
        {
            effort::spend(pass_over(graph)).ok()?;
            let [least, most] = bounds(graph);
            self.can_sharpen.set(self.can_sharpen.get() || least < most);
            return Some(Interval::integers(least.into(), most.into()));
        }
        let value = Interval::natural(self.count(word).ok()?);
        match count.denominator {
            1 => Some(value),
            denominator => value.checked_div(Interval::natural(denominator.into())),
        }
    }

    /// Whether the word is one that is infinite in a comparison, and is so for this graph.
    pub fn is_infinite(&self, word: &'static Word) -> bool {
        word.count().is_some_and(|count| count.may_be_infinite)
            && matches!(self.count(word), Err(Fault::Undefined(_)))
    }

    fn known_count(&self, word: &'static Word) -> Option<u64> {
        self.counts.borrow().iter().find(|known| std::ptr::eq(known.0, word)).map(|known| known.1)
    }

    /// The count of a threshold graph that is held edge by edge, and may have isolated vertices.
    fn by_closed_form(&self, count: &Count) -> Option<Outcome<u128>> {
        let GraphRef::General(graph) = self.graph else { return None };
        let Sequence { component, isolated } = Sequence::from_degrees(graph.degrees())?;
        let value = count.of_threshold?(&component);
        match count.isolated {
            _ if isolated == 0 => Some(Ok(value)),
            Isolated::Unknown => None,
            Isolated::ChangeNothing => Some(Ok(value)),
            Isolated::AddOneEach => Some(Ok(value + u128::from(isolated))),
            Isolated::MakeItZero => Some(Ok(0)),
            Isolated::LeaveNoValue => Some(Err(Fault::Undefined(count.undefined))),
        }
    }
}

/// The ticks of looking at the rows of each pair of vertices.
pub(super) fn pass_over(graph: &Graph) -> usize {
    graph.order().pow(2) * (2 + graph.order() / 64)
}
