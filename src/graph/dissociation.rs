//! The most vertices among which each has at most one neighbour, in a graph of at most 64.

use super::{Graph, VertexSet};
use crate::effort::{self, Halt};

type Set = VertexSet<1>;

pub fn number(graph: &Graph) -> Result<u32, Halt> {
    within(graph, Set::below(graph.order()))
}

fn within(graph: &Graph, open: Set) -> Result<u32, Halt> {
    open.components(graph).map(|component| within_component(graph, component)).sum()
}

/// A vertex of the largest degree is left out, or taken alone, or taken with one neighbour.
fn within_component(graph: &Graph, open: Set) -> Result<u32, Halt> {
    effort::spend(50 + 10 * open.count() as usize)?;
    let around = |v: usize| Set::around(graph, v) & open;
    let Some(v) = open.iter().max_by_key(|&v| around(v).count()).filter(|_| open.count() > 2)
    else {
        return Ok(open.count());
    };
    let rest = open.without(v) - around(v);
    // If a twin of v is taken, v may be taken in its place.
    let mut best = within(graph, open - open.twins_of(graph, v))?;
    if best <= rest.count() {
        best = best.max(1 + within(graph, rest)?);
    }
    let mut partners = around(v);
    while let Some(w) = partners.least() {
        if best < 2 + (rest - around(w)).count() {
            best = best.max(2 + within(graph, rest - around(w))?);
        }
        partners -= partners.twins_of(graph, w);
    }
    Ok(best)
}
