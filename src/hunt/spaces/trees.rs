//! Trees. A move cuts off a branch and joins it elsewhere, or adds or drops a leaf.

use rand::RngExt;

use super::{Bounds, Moves, Random, Shape};
use crate::graph::Graph;
use crate::graph::class::Outline;

/// Each vertex joins an earlier one. A taste for the last one makes paths, and a taste for the
/// neighbours of earlier ones makes stars.
pub fn start(order: usize, outline: &Outline, random: &mut Random) -> Graph {
    let (for_paths, for_stars) = (random.random::<f64>(), random.random::<f64>());
    let mut tree = Graph::empty(order as u64).expect("the order is within the limits");
    let mut parents = vec![0];
    for v in 1..order {
        let mut parent = random.random_range(0..v);
        if random.random_bool(for_stars) {
            parent = parents[parent];
        }
        if random.random_bool(for_paths * for_paths) || tree.degree(parent) >= outline.max_degree {
            parent = v - 1;
        }
        tree.add_edge(parent, v);
        parents.push(parent);
    }
    tree
}

pub fn any_neighbour(graph: &Graph, v: usize, random: &mut Random) -> Option<usize> {
    let degree = graph.degree(v);
    if degree == 0 {
        None
    } else {
        graph.neighbours(v).nth(random.random_range(0..degree) as usize)
    }
}

/// Any vertex, or one that is chosen with a taste for large degrees.
pub fn any_vertex(graph: &Graph, random: &mut Random) -> usize {
    let v = random.random_range(0..graph.order());
    if random.random() { v } else { any_neighbour(graph, v, random).unwrap_or(v) }
}

fn step(
    tree: &Graph,
    Bounds { orders, outline, .. }: &Bounds,
    random: &mut Random,
) -> Option<Graph> {
    let order = tree.order();
    let (v, target) = (random.random_range(0..order), any_vertex(tree, random));
    let (mut next, end) = match random.random_range(0..8) {
        0 if order as u32 > *orders.start() => {
            return tree.without(v).filter(|_| tree.degree(v) == 1);
        }
        1 if (order as u32) < *orders.end() => (tree.with_vertex(), order),
        _ => {
            let (mut forest, cut_from) = (tree.clone(), any_neighbour(tree, v, random)?);
            forest.remove_edge(v, cut_from);
            (forest, Some(v).filter(|_| target != cut_from)?)
        }
    };
    if end == target || next.degree(target) >= outline.max_degree {
        return None;
    }
    next.add_edge(end, target);
    next.is_connected().then_some(next)
}

pub struct Trees;

impl Moves for Trees {
    fn suits(&self, Bounds { outline, .. }: &Bounds) -> bool {
        !outline.is_regular && outline.min_degree <= 1
    }

    fn weight(&self) -> f64 {
        0.5
    }

    fn usual_max_order(&self) -> u32 {
        50
    }

    fn reach(&self, most: u32) -> u32 {
        most
    }

    fn start(&self, order: u32, bounds: &Bounds, random: &mut Random) -> Shape {
        Shape::Graph(start(order as usize, &bounds.outline, random))
    }

    fn step(&self, shape: &Shape, bounds: &Bounds, random: &mut Random) -> Option<Shape> {
        let Shape::Graph(tree) = shape else { return None };
        step(tree, bounds, random).map(Shape::Graph)
    }

    fn adopts(&self, graph: &Graph) -> Option<bool> {
        Some(crate::graph::invariants::is_tree(graph))
    }
}
