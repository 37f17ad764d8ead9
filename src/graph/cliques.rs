//! Cliques and dominating sets of graphs with at most 64 vertices, by branch and bound on bit
//! masks.

use super::Graph;
use crate::effort::{self, Halt};

pub fn rows(graph: &Graph) -> Vec<u64> {
    (0..graph.order()).map(|v| graph.row(v)[0]).collect()
}

/// The mask of the first `count` vertices.
pub fn first(count: usize) -> u64 {
    u64::MAX >> (64 - count)
}

pub fn vertices(mut mask: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let v = (mask != 0).then(|| mask.trailing_zeros() as usize)?;
        mask &= mask - 1;
        Some(v)
    })
}

pub fn clique_number(graph: &Graph) -> Result<u32, Halt> {
    largest_clique(&rows(graph), first(graph.order()))
}

pub fn independence_number(graph: &Graph) -> Result<u32, Halt> {
    clique_number(&graph.complement())
}

/// The order of a largest clique among some vertices.
pub fn largest_clique(rows: &[u64], within: u64) -> Result<u32, Halt> {
    let mut best = 0;
    grow_clique(rows, within, 0, &mut best).map(|()| best)
}

/// The order of the largest clique that is found greedily from some vertex.
pub fn greedy_clique(graph: &Graph) -> u32 {
    let rows = rows(graph);
    let from = |start: usize| {
        let (mut size, mut left) = (1, rows[start]);
        while let Some(v) = vertices(left).max_by_key(|&v| (rows[v] & left).count_ones()) {
            left &= rows[v];
            size += 1;
        }
        size
    };
    (0..graph.order()).map(from).max().unwrap_or(0)
}

/// Extends a clique of `size` vertices by some of the `candidates`, which are joined to all of it.
fn grow_clique(rows: &[u64], mut candidates: u64, size: u32, best: &mut u32) -> Result<(), Halt> {
    effort::spend(30 + 4 * candidates.count_ones() as usize)?;
    *best = size.max(*best);

    // A clique has at most one vertex of each class of a greedy colouring.
    let mut classes = [0u64; 64];
    let mut count = 0;
    let mut uncoloured = candidates;
    while uncoloured != 0 {
        let mut free = uncoloured;
        while let Some(v) = vertices(free).next() {
            classes[count] |= 1 << v;
            free &= !rows[v] & !(1 << v);
        }
        uncoloured &= !classes[count];
        count += 1;
    }

    for (index, &class) in classes[..count].iter().enumerate().rev() {
        for v in vertices(class) {
            if size + (index as u32) < *best {
                return Ok(());
            }
            grow_clique(rows, candidates & rows[v], size + 1, best)?;
            candidates &= !(1 << v);
        }
    }
    Ok(())
}

/// The size of a dominating set in which each vertex in turn dominates as many new ones as can be.
pub fn greedy_domination(graph: &Graph) -> u32 {
    let closed: Vec<u64> = rows(graph).iter().enumerate().map(|(v, row)| row | 1 << v).collect();
    let (mut count, mut open) = (0, first(graph.order()));
    while open != 0 {
        open &= !closed.iter().max_by_key(|&row| (row & open).count_ones()).unwrap_or(&open);
        count += 1;
    }
    count
}

pub fn domination_number(graph: &Graph) -> Result<u32, Halt> {
    let closed: Vec<u64> = rows(graph).iter().enumerate().map(|(v, row)| row | 1 << v).collect();
    let all = first(graph.order());
    let mut count = 1;
    while !can_dominate(&closed, all, all, count)? {
        count += 1;
    }
    Ok(count)
}

/// Whether `count` of the `allowed` vertices dominate the `open` ones. `closed` has the closed
/// neighbourhoods.
fn can_dominate(closed: &[u64], open: u64, mut allowed: u64, count: u32) -> Result<bool, Halt> {
    effort::spend(50 + 25 * open.count_ones() as usize)?;
    let Some(hardest) = vertices(open).min_by_key(|&v| (closed[v] & allowed).count_ones()) else {
        return Ok(true);
    };

    // A chosen vertex gives each open vertex that it dominates an equal share of one unit, so each
    // takes at least the share that its best dominator would give it.
    const UNIT: u32 = 1 << 20;
    let mut gains = [0; 64];
    vertices(allowed).for_each(|v| gains[v] = (closed[v] & open).count_ones());
    let mut needed = 0;
    for v in vertices(open) {
        let Some(best) = vertices(closed[v] & allowed).map(|w| gains[w]).max() else {
            return Ok(false);
        };
        needed += UNIT / best;
    }
    if needed > count * UNIT {
        return Ok(false);
    }

    while let Some(v) = vertices(closed[hardest] & allowed).max_by_key(|&v| gains[v]) {
        allowed &= !(1 << v);
        if can_dominate(closed, open & !closed[v], allowed, count - 1)? {
            return Ok(true);
        }
    }
    Ok(false)
}
