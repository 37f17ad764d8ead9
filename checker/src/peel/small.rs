//! Graphs of at most 64 vertices.

use super::Rows;

pub fn first(count: usize) -> u64 {
    if count == 0 { 0 } else { u64::MAX >> (64 - count) }
}

pub fn vertices(mut set: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let v = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(v)
    })
}

pub fn around(graph: &[u64], set: u64) -> u64 {
    vertices(set).fold(0, |all, v| all | graph[v])
}

pub fn is_graph(rows: &[u64]) -> bool {
    let is_sound = |v: usize| {
        rows[v] & !first(rows.len()) == 0
            && vertices(rows[v]).all(|w| w != v && rows[w] >> v & 1 == 1)
    };
    (1..=64).contains(&rows.len()) && (0..rows.len()).all(is_sound)
}

pub fn size(graph: &[u64]) -> u32 {
    graph.iter().map(|row| row.count_ones()).sum::<u32>() / 2
}

pub fn is_connected(graph: &[u64]) -> bool {
    (0..graph.len()).fold(1, |seen, _| seen | around(graph, seen)) == first(graph.len())
}

pub fn are_twins(graph: &[u64], v: usize, w: usize) -> bool {
    (graph[v] ^ graph[w]) & !(1 << v | 1 << w) == 0
}

/// Those of least degree first.
pub fn twin_classes(graph: &[u64]) -> Vec<u64> {
    let (mut classes, mut left) = (Vec::<u64>::new(), first(graph.len()));
    while let Some(v) = vertices(left).min_by_key(|&v| graph[v].count_ones()) {
        classes.push(vertices(left).filter(|&w| are_twins(graph, v, w)).map(|w| 1 << w).sum());
        left &= !classes[classes.len() - 1];
    }
    classes
}

fn mixed(colour: u64) -> u64 {
    let product = (colour ^ 0x2545_f491_4f6c_dd1d).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (product ^ product >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9)
}

/// Colours by those of the neighbours, until no class splits. Returns the vertices by colour.
fn refine(graph: &[u64], colours: &mut Vec<u64>) -> Vec<usize> {
    let (mut order, mut count): (Vec<usize>, usize) = ((0..graph.len()).collect(), 0);
    loop {
        let old: Vec<u64> = colours.iter().map(|&colour| mixed(colour)).collect();
        let sum = |v: usize| {
            vertices(graph[v]).fold(old[v].rotate_left(17), |sum, w| sum.wrapping_add(old[w]))
        };
        *colours = (0..graph.len()).map(sum).collect();
        order.sort_by_key(|&v| colours[v]);
        let classes = order.chunk_by(|&v, &w| colours[v] == colours[w]).count();
        if classes <= count || classes == graph.len() {
            return order;
        }
        count = classes;
    }
}

/// The first class of one colour that is not all twins.
fn open_class<'a>(graph: &[u64], order: &'a [usize], colours: &[u64]) -> Option<&'a [usize]> {
    order
        .chunk_by(|&v, &w| colours[v] == colours[w])
        .find(|class| class.iter().any(|&v| !are_twins(graph, class[0], v)))
}

fn in_order(graph: &[u64], order: &[usize]) -> Rows {
    let mut places = [0; 64];
    order.iter().enumerate().for_each(|(place, &v)| places[v] = place);
    order.iter().map(|&v| vertices(graph[v]).map(|w| 1 << places[w]).sum()).collect()
}

/// The same graph, numbered so that isomorphic graphs nearly always agree. Where they do not, a
/// level only holds a graph twice.
pub fn renumbered(graph: &[u64]) -> Rows {
    let mut colours = vec![0; graph.len()];
    let mut order = refine(graph, &mut colours);
    for _ in 0..graph.len() {
        let Some(&[v, ..]) = open_class(graph, &order, &colours) else { break };
        colours[v] ^= 1;
        order = refine(graph, &mut colours);
    }
    in_order(graph, &order)
}

pub fn are_isomorphic(a: &[u64], b: &[u64]) -> bool {
    a.len() == b.len() && size(a) == size(b) && can_match(a, b, vec![0; a.len()], vec![0; b.len()])
}

fn can_match(a: &[u64], b: &[u64], mut of_a: Vec<u64>, mut of_b: Vec<u64>) -> bool {
    let (a_order, b_order) = (refine(a, &mut of_a), refine(b, &mut of_b));
    if a_order.iter().zip(&b_order).any(|(&v, &w)| of_a[v] != of_b[w]) {
        return false;
    }
    let Some(&[v, ..]) = open_class(a, &a_order, &of_a) else {
        return in_order(a, &a_order) == in_order(b, &b_order);
    };
    let marked = |colours: &[u64], v: usize| {
        colours.iter().enumerate().map(|(w, colour)| colour ^ u64::from(w == v)).collect()
    };
    (0..b.len())
        .filter(|&w| of_b[w] == of_a[v])
        .any(|w| can_match(a, b, marked(&of_a, v), marked(&of_b, w)))
}
