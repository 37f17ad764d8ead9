//! The graphs that formulas give. What the order, the size and the parameters determine is worked
//! out once on each thread.

use std::cell::RefCell;
use std::rc::Rc;

use super::ranges::Ranges;
use super::real::{Fault, Outcome};
use super::subject::Subject;
use crate::effort;
use crate::formula::syntax::tree::{GraphTerm, Number, Parameters, PartId, Related};
use crate::formula::words::Kinship;
use crate::graph::expression::{Maker, Unbuilt};
use crate::graph::minor::{self, Minor};
use crate::graph::subgraph::{MAX_PATTERN_ORDER, Pattern};
use crate::graph::{Graph, Matrix, canonical};
use crate::spectral::Interval;

/// What one thread remembers of each kind. A new entry takes the slot of an old one.
const SLOTS: usize = 512;

type Key = (u32, u32, u64, Parameters, Matrix);
struct Remembered<T>(RefCell<Vec<Option<(Key, T)>>>);

/// A graph, ready to be looked for.
enum Sought {
    Same(Graph),
    Subgraph(Pattern),
    Minor(Minor),
    /// It has more vertices than the graph at hand, or there is no such graph for that to be.
    Absent,
}

thread_local! {
static VALUES: Remembered<Option<Interval>> = const { Remembered(RefCell::new(Vec::new())) };
static SOUGHT: Remembered<Rc<Sought>> = const { Remembered(RefCell::new(Vec::new())) };
}

impl<T: Clone> Remembered<T> {
    fn get_or(
        &self,
        id: PartId,
        ranges: &Ranges<'_>,
        make: impl FnOnce() -> Outcome<T>,
    ) -> Outcome<T> {
        if !id.is_fixed || ranges.parameters[0] != ranges.parameters[1] {
            return make();
        }
        let key = (
            id.number,
            ranges.n,
            if id.uses_size { ranges.sizes[0] } else { 0 },
            *ranges.parameters[0],
            ranges.matrix,
        );
        let parts = [key.0.into(), key.1.into(), key.2, key.3[0] as u64, key.3[1] as u64];
        let slot =
            parts.into_iter().fold(0u64, |hash, part| hash.wrapping_mul(37).wrapping_add(part))
                as usize
                % SLOTS;
        if let Some(Some((own, value))) = self.0.borrow().get(slot)
            && *own == key
        {
            return Ok(value.clone());
        }
        let value = make()?;
        effort::check()?;
        let mut slots = self.0.borrow_mut();
        slots.resize(SLOTS, None);
        slots[slot] = Some((key, value.clone()));
        Ok(value)
    }
}

/// What gives the value of a size, or nothing if that is no whole number.
pub type Whole<'a> = &'a dyn Fn(&Number) -> Outcome<Option<i64>>;

pub fn build(term: &GraphTerm, subject: Option<&Subject<'_>>, whole: Whole<'_>) -> Outcome<Graph> {
    if_any(term, subject, whole)?.map_err(Fault::Undefined)
}

/// The graph, or else why there is none with these sizes. A size that has no value is a fault.
fn if_any(
    term: &GraphTerm,
    subject: Option<&Subject<'_>>,
    whole: Whole<'_>,
) -> Outcome<Result<Graph, &'static str>> {
    let Ok(expression) = term.try_map(&mut |size| whole(size))?.try_map(&mut |size| size.ok_or(()))
    else {
        return Ok(Err("a graph with a size that is no whole number"));
    };
    let at_hand = subject.filter(|_| term.any(&|part| part.maker == Maker::Itself));
    let at_hand = at_hand.map(|subject| subject.graph.general()).transpose()?;
    let graph = match expression.build(at_hand.as_deref()) {
        Ok(graph) => graph,
        Err(Unbuilt::NoValue(what)) => return Ok(Err(what)),
        Err(Unbuilt::Unclear(what)) => return Err(Fault::Undefined(what)),
        Err(cause @ Unbuilt::TooLarge) => return Err(Fault::Limit(cause.to_string())),
    };
    effort::spend(500 + 10 * graph.order().pow(2))?;
    Ok(Ok(graph))
}

/// Encloses the value for another graph. `ranges` has the one subject.
pub fn value(
    id: PartId,
    ranges: &Ranges<'_>,
    work_out: impl FnOnce() -> Outcome<Option<Interval>>,
) -> Option<Interval> {
    VALUES.with(|values| values.get_or(id, ranges, work_out)).ok()?
}

pub fn is_related(
    related: &Related,
    ranges: &Ranges<'_>,
    subject: &Subject<'_>,
    whole: Whole<'_>,
) -> Outcome<bool> {
    let prepare = || {
        let graph = match if_any(&related.graph, Some(subject), whole)? {
            Err(_) if related.kinship == Kinship::Is => return Ok(Rc::new(Sought::Absent)),
            graph => graph.map_err(Fault::Undefined)?,
        };
        Ok(Rc::new(match related.kinship {
            _ if graph.order() > subject.n as usize => Sought::Absent,
            Kinship::Is => Sought::Same(graph),
            _ if graph.order() > MAX_PATTERN_ORDER => {
                return Err(Fault::Limit(format!(
                    "a subgraph is limited to {MAX_PATTERN_ORDER} vertices, and this one has {}",
                    graph.order()
                )));
            }
            Kinship::HasMinor => Sought::Minor(Minor::new(Pattern::new(graph, false))),
            kinship => Sought::Subgraph(Pattern::new(graph, kinship == Kinship::Induces)),
        }))
    };
    Ok(match &*SOUGHT.with(|sought| sought.get_or(related.id, ranges, prepare))? {
        Sought::Absent => false,
        Sought::Same(graph) if graph.order() != subject.n as usize || graph.size() != subject.m => {
            false
        }
        Sought::Same(graph) => canonical::are_isomorphic(graph, &*subject.graph.general()?)?,
        Sought::Subgraph(pattern) => pattern.occurs_in(&*subject.graph.general()?)?,
        Sought::Minor(_) if subject.n as usize > minor::MAX_ORDER => {
            return Err(Fault::Limit(format!(
                "`has_minor` is limited to {} vertices",
                minor::MAX_ORDER
            )));
        }
        Sought::Minor(minor) => minor.is_in(&*subject.graph.general()?)?,
    })
}
