//! The classes that bounds on words give. Each entry of the table names its own.

use crate::graph::class::constraints::{
    Allowed, AtMost, Bipartite, Girth, MaxDegree, Planar, Whole, cliques_within, cycle,
};
use crate::graph::class::{Ban, Class};
use crate::graph::subgraph::MAX_PATTERN_ORDER;
use crate::graph::{Graph, colouring, invariants, paths};

/// A condition is a count that is 1 for its graphs.
fn if_true(allowed: &Allowed, class: Class) -> Class {
    if allowed.contains(&0) { Class::unknown() } else { class }
}

/// `ban` gives what a graph has if its count is past a bound.
fn at_most(
    allowed: &Allowed,
    max_order: u32,
    count: fn(&Graph) -> Option<u64>,
    ban: fn(u32) -> Option<Ban>,
) -> Class {
    match *allowed.end() {
        u32::MAX => Class::unknown(),
        most => Class::of(AtMost { count, most, max_order, ban: ban(most) })
            .wider_if(*allowed.start() > 0),
    }
}

/// Nothing if it is too large to be looked for.
fn subgraph(order: u64, is_edge: fn(usize, usize) -> bool) -> Option<Ban> {
    (order <= MAX_PATTERN_ORDER as u64)
        .then(|| Ban::Subgraph(Graph::from_fn(order as usize, is_edge).for_checker()))
}

pub fn none(_: Allowed) -> Class {
    Class::unknown()
}

pub fn min_degree(allowed: Allowed) -> Class {
    Class::of(Whole::MinDegree(*allowed.start())).wider_if(*allowed.end() < u32::MAX)
}

pub fn max_degree(allowed: Allowed) -> Class {
    let reached = Class::of(Whole::ReachesDegree(*allowed.start()));
    if *allowed.end() == u32::MAX {
        reached
    } else {
        reached.and(Class::of(MaxDegree(*allowed.end())))
    }
}

pub fn triangles(allowed: Allowed) -> Class {
    if *allowed.end() == 0 {
        cliques_within(0..=2).wider_if(*allowed.start() > 0)
    } else {
        at_most(
            &allowed,
            u32::MAX,
            |g| Some(invariants::triangles(g)),
            |most| Some(Ban::TrianglesAbove(most)),
        )
    }
}

pub fn booksize(allowed: Allowed) -> Class {
    let book = |most: u32| subgraph(u64::from(most) + 3, |v, _| v < 2);
    at_most(&allowed, u32::MAX, |g| Some(invariants::booksize(g).into()), book)
}

pub fn matching_number(allowed: Allowed) -> Class {
    let matching = |most: u32| subgraph(2 * u64::from(most) + 2, |v, w| v / 2 == w / 2);
    at_most(&allowed, u32::MAX, |g| Some(invariants::matching_number(g).into()), matching)
}

pub fn circumference(allowed: Allowed) -> Class {
    let longer = |most: u32| {
        let length = most.max(2) as usize + 1;
        (length <= MAX_PATTERN_ORDER).then(|| Ban::Minors(vec![cycle(length).for_checker()]))
    };
    at_most(&allowed, 64, |g| paths::circumference(g).ok().map(u64::from), longer)
}

pub fn chromatic_number(allowed: Allowed) -> Class {
    let colours = |g: &Graph| colouring::chromatic_number(g).ok().map(u64::from);
    match *allowed.end() {
        2 => Class::of(Bipartite).wider_if(*allowed.start() > 0),
        // A clique is the quicker test.
        _ => cliques_within(allowed.clone())
            .and(at_most(&allowed, 64, colours, |most| Some(Ban::ColoursAbove(most)))),
    }
}

pub fn girth(allowed: Allowed) -> Class {
    let class =
        if *allowed.start() > 3 { Class::of(Girth(*allowed.start())) } else { Class::default() };
    class.wider_if(*allowed.end() < u32::MAX)
}

pub fn tree(allowed: Allowed) -> Class {
    if_true(&allowed, Class::of(Girth::FOREST).and(Class::of(Whole::Tree)))
}

pub fn bipartite(allowed: Allowed) -> Class {
    if_true(&allowed, Class::of(Bipartite))
}

pub fn regular(allowed: Allowed) -> Class {
    if_true(&allowed, Class::of(Whole::Regular))
}

pub fn planar(allowed: Allowed) -> Class {
    if_true(&allowed, Class::of(Planar { is_outer: false }))
}

pub fn outerplanar(allowed: Allowed) -> Class {
    if_true(&allowed, Class::of(Planar { is_outer: true }))
}

pub fn triangle_free(allowed: Allowed) -> Class {
    if_true(&allowed, cliques_within(0..=2))
}
