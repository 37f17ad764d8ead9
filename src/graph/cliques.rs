//! Cliques, colourings and dominating sets of graphs with at most 64 vertices, by branch and bound
//! on bit masks.

use super::Graph;

fn rows(graph: &Graph) -> Vec<u64> {
    (0..graph.order()).map(|v| graph.row(v)[0]).collect()
}

/// The mask of the first `count` vertices.
fn first(count: usize) -> u64 {
    u64::MAX >> (64 - count)
}

fn vertices(mut mask: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let v = (mask != 0).then(|| mask.trailing_zeros() as usize)?;
        mask &= mask - 1;
        Some(v)
    })
}

pub fn clique_number(graph: &Graph) -> u32 {
    let mut best = 0;
    grow_clique(&rows(graph), first(graph.order()), 0, &mut best);
    best
}

pub fn independence_number(graph: &Graph) -> u32 {
    clique_number(&graph.complement())
}

/// Extends a clique of `size` vertices by some of the `candidates`, which are joined to all of it.
fn grow_clique(rows: &[u64], mut candidates: u64, size: u32, best: &mut u32) {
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
                return;
            }
            grow_clique(rows, candidates & rows[v], size + 1, best);
            candidates &= !(1 << v);
        }
    }
}

pub fn chromatic_number(graph: &Graph) -> u32 {
    let rows = &rows(graph);
    let is_enough =
        |colours: &u32| can_colour(rows, first(rows.len()), &mut vec![0; *colours as usize]);
    (clique_number(graph)..).find(is_enough).expect("a colour for each vertex is enough")
}

/// Whether the `uncoloured` vertices fit into the colours. Each entry of `barred` has the vertices
/// that cannot take its colour, and is empty for one that no edge has met.
fn can_colour(rows: &[u64], uncoloured: u64, barred: &mut [u64]) -> bool {
    // The vertex with the fewest choices goes first (Brélaz).
    let urgency = |&v: &usize| {
        let excluded = barred.iter().filter(|&&mask| mask >> v & 1 == 1).count();
        (excluded, (rows[v] & uncoloured).count_ones())
    };
    let Some(v) = vertices(uncoloured).max_by_key(urgency) else { return true };

    for colour in 0..barred.len() {
        let before = barred[colour];
        if before >> v & 1 == 1 {
            continue;
        }
        barred[colour] |= rows[v];
        if can_colour(rows, uncoloured & !(1 << v), barred) {
            return true;
        }
        barred[colour] = before;
        // The colours that bar nothing are all alike, and come last.
        if before == 0 {
            break;
        }
    }
    false
}

pub fn domination_number(graph: &Graph) -> u32 {
    let closed: Vec<u64> = rows(graph).iter().enumerate().map(|(v, row)| row | 1 << v).collect();
    let all = first(graph.order());
    (1..).find(|&count| can_dominate(&closed, all, all, count)).expect("all vertices dominate")
}

/// Whether `count` of the `allowed` vertices dominate the `open` ones. `closed` has the closed
/// neighbourhoods.
fn can_dominate(closed: &[u64], open: u64, mut allowed: u64, count: u32) -> bool {
    let Some(hardest) = vertices(open).min_by_key(|&v| (closed[v] & allowed).count_ones()) else {
        return true;
    };

    // A chosen vertex gives each open vertex that it dominates an equal share of one unit, so each
    // takes at least the share that its best dominator would give it.
    const UNIT: u32 = 1 << 20;
    let mut gains = [0; 64];
    vertices(allowed).for_each(|v| gains[v] = (closed[v] & open).count_ones());
    let mut needed = 0;
    for v in vertices(open) {
        let Some(best) = vertices(closed[v] & allowed).map(|w| gains[w]).max() else {
            return false;
        };
        needed += UNIT / best;
    }
    if needed > count * UNIT {
        return false;
    }

    while let Some(v) = vertices(closed[hardest] & allowed).max_by_key(|&v| gains[v]) {
        allowed &= !(1 << v);
        if can_dominate(closed, open & !closed[v], allowed, count - 1) {
            return true;
        }
    }
    false
}
