//! Cliques and colourings of graphs with at most 64 vertices, by branch and bound on bit masks.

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

pub fn complement(rows: &[u64]) -> Vec<u64> {
    rows.iter().enumerate().map(|(v, row)| !row & first(rows.len()) & !(1 << v)).collect()
}

pub fn clique_number(rows: &[u64]) -> u32 {
    let mut best = 0;
    grow_clique(rows, first(rows.len()), 0, &mut best);
    best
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

pub fn chromatic_number(rows: &[u64]) -> u32 {
    let is_enough =
        |colours: &u32| can_colour(rows, first(rows.len()), &mut vec![0; *colours as usize]);
    (clique_number(rows)..).find(is_enough).expect("a colour for each vertex is enough")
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
