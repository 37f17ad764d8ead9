//! Graphs as the neighbours of each vertex: their twins, their components and their isomorphisms.

use std::collections::BTreeMap;

use super::set::Set;

pub type Rows<const W: usize> = Vec<Set<W>>;

pub fn around<const W: usize>(graph: &[Set<W>], set: Set<W>) -> Set<W> {
    set.iter().fold(Set::EMPTY, |all, v| all | graph[v])
}

pub fn size<const W: usize>(graph: &[Set<W>]) -> u32 {
    graph.iter().map(|row| row.count()).sum::<u32>() / 2
}

pub fn components<const W: usize>(graph: &[Set<W>]) -> u32 {
    let (mut left, mut count) = (Set::below(graph.len()), 0);
    while let Some(v) = left.least() {
        let mut frontier = Set::only(v);
        while !frontier.is_empty() {
            left = left - frontier;
            frontier = around(graph, frontier) & left;
        }
        count += 1;
    }
    count
}

/// Contracts an edge. The vertex `gone` stays, with no neighbours.
pub fn contract<const W: usize>(graph: &mut [Set<W>], kept: usize, gone: usize) {
    let neighbours = std::mem::replace(&mut graph[gone], Set::EMPTY);
    neighbours.iter().for_each(|v| graph[v] = graph[v].without(gone).with(kept));
    graph[kept] = (graph[kept] | neighbours).without(kept);
}

pub fn are_twins<const W: usize>(graph: &[Set<W>], v: usize, w: usize) -> bool {
    graph[v].without(w) == graph[w].without(v)
}

/// Those of least degree first.
pub fn twin_classes<const W: usize>(graph: &[Set<W>]) -> Vec<Set<W>> {
    let (mut classes, mut left) = (Vec::new(), Set::<W>::below(graph.len()));
    while let Some(v) = left.iter().min_by_key(|&v| graph[v].count()) {
        let class = left.iter().filter(|&w| are_twins(graph, v, w)).collect();
        classes.push(class);
        left = left - class;
    }
    classes
}

/// An equitable partition: in each class, all vertices have equally many neighbours in any class.
pub fn equitable_classes<const W: usize>(graph: &[Set<W>]) -> Vec<Set<W>> {
    let mut classes = vec![Set::below(graph.len())];
    loop {
        let counts = |v: usize| classes.iter().map(|&class| (graph[v] & class).count()).collect();
        let mut finer: BTreeMap<(usize, Vec<u32>), Set<W>> = BTreeMap::new();
        for (place, class) in classes.iter().enumerate() {
            for v in class.iter() {
                let part = finer.entry((place, counts(v))).or_insert(Set::EMPTY);
                *part = part.with(v);
            }
        }
        if finer.len() == classes.len() {
            return classes;
        }
        classes = finer.into_values().collect();
    }
}

fn mixed(colour: u64) -> u64 {
    let product = (colour ^ 0x2545_f491_4f6c_dd1d).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (product ^ product >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9)
}

/// Colours by those of the neighbours, until no class splits. Returns the vertices by colour.
fn refine<const W: usize>(graph: &[Set<W>], colours: &mut Vec<u64>) -> Vec<usize> {
    let (mut order, mut count): (Vec<usize>, usize) = ((0..graph.len()).collect(), 0);
    loop {
        let old: Vec<u64> = colours.iter().map(|&colour| mixed(colour)).collect();
        let sum = |v: usize| {
            graph[v].iter().fold(old[v].rotate_left(17), |sum, w| sum.wrapping_add(old[w]))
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
fn open_class<'a, const W: usize>(
    graph: &[Set<W>],
    order: &'a [usize],
    colours: &[u64],
) -> Option<&'a [usize]> {
    order
        .chunk_by(|&v, &w| colours[v] == colours[w])
        .find(|class| class.iter().any(|&v| !are_twins(graph, class[0], v)))
}

/// The graph on these vertices, which have no other neighbours, numbered as they are listed.
pub fn in_order<const W: usize>(graph: &[Set<W>], order: &[usize]) -> Rows<W> {
    let mut places = vec![0; graph.len()];
    order.iter().enumerate().for_each(|(place, &v)| places[v] = place);
    order.iter().map(|&v| graph[v].iter().map(|w| places[w]).collect()).collect()
}

/// The same graph, numbered so that isomorphic graphs nearly always agree. Where they do not, a
/// level only holds a graph twice.
pub fn renumbered<const W: usize>(graph: &[Set<W>]) -> Rows<W> {
    let mut colours = vec![0; graph.len()];
    let mut order = refine(graph, &mut colours);
    for _ in 0..graph.len() {
        let Some(&[v, ..]) = open_class(graph, &order, &colours) else { break };
        colours[v] ^= 1;
        order = refine(graph, &mut colours);
    }
    in_order(graph, &order)
}

pub fn are_isomorphic<const W: usize>(a: &[Set<W>], b: &[Set<W>]) -> bool {
    a.len() == b.len() && size(a) == size(b) && can_match(a, b, vec![0; a.len()], vec![0; b.len()])
}

fn can_match<const W: usize>(
    a: &[Set<W>],
    b: &[Set<W>],
    mut of_a: Vec<u64>,
    mut of_b: Vec<u64>,
) -> bool {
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
