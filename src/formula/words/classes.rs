//! The classes that bounds on words give. Each entry of the table names its own.

use crate::graph::class::Class;
use crate::graph::class::constraints::{
    Allowed, AtMost, Bipartite, Girth, MaxDegree, Planar, Whole, cliques_within,
};
use crate::graph::{Graph, colouring, invariants, paths};

/// A condition is a count that is 1 for its graphs.
fn if_true(allowed: &Allowed, class: Class) -> Class {
    if allowed.contains(&0) { Class::default() } else { class }
}

fn at_most(allowed: &Allowed, max_order: u32, count: fn(&Graph) -> Option<u64>) -> Class {
    match *allowed.end() {
        u32::MAX => Class::default(),
        most => Class::of(AtMost { count, most, max_order }),
    }
}

pub fn none(_: Allowed) -> Class {
    Class::default()
}

pub fn min_degree(allowed: Allowed) -> Class {
    Class::of(Whole::MinDegree(*allowed.start()))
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
        cliques_within(0..=2)
    } else {
        at_most(&allowed, u32::MAX, |g| Some(invariants::triangles(g)))
    }
}

pub fn booksize(allowed: Allowed) -> Class {
    at_most(&allowed, u32::MAX, |g| Some(invariants::booksize(g).into()))
}

pub fn matching_number(allowed: Allowed) -> Class {
    at_most(&allowed, u32::MAX, |g| Some(invariants::matching_number(g).into()))
}

pub fn circumference(allowed: Allowed) -> Class {
    at_most(&allowed, 64, |g| paths::circumference(g).ok().map(u64::from))
}

pub fn chromatic_number(allowed: Allowed) -> Class {
    match *allowed.end() {
        2 => Class::of(Bipartite),
        // A clique is the quicker test.
        _ => cliques_within(allowed.clone())
            .and(at_most(&allowed, 64, |g| colouring::chromatic_number(g).ok().map(u64::from))),
    }
}

pub fn girth(allowed: Allowed) -> Class {
    if *allowed.start() > 3 { Class::of(Girth(*allowed.start())) } else { Class::default() }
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
