//! Any connected graphs. A move adds, drops or moves an edge, or adds or drops a vertex.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::trees::{self, any_neighbour, any_vertex};
use super::{Bounds, Moves, Random, Shape};
use crate::graph::Graph;
use crate::graph::class::Outline;

/// A tree with further edges, which are few more often than many.
fn start(order: usize, outline: &Outline, random: &mut Random) -> Graph {
    if outline.is_regular {
        return circulant(order, outline, random);
    }
    let mut graph = trees::start(order, outline, random);
    let density = random.random::<f64>() * random.random::<f64>();
    let outline =
        Outline { is_bipartite: outline.is_bipartite || random.random_ratio(1, 3), ..*outline };
    let outline = Outline {
        min_girth: outline.min_girth.max(if outline.is_bipartite { 4 } else { 3 }),
        ..outline
    };
    for (v, w) in Graph::pairs(order) {
        let is_needed = graph.degree(v).max(graph.degree(w)) < outline.min_degree;
        if (is_needed || random.random_bool(density)) && outline.allows_edge(&graph, v, w) {
            graph.add_edge(v, w);
        }
    }
    graph
}

/// A cycle with all chords of some lengths, as many as keep it in the class.
fn circulant(order: usize, outline: &Outline, random: &mut Random) -> Graph {
    let with_steps =
        |steps: &[usize]| Graph::from_fn(order, |v, w| steps.contains(&(w - v).min(order + v - w)));
    let least = outline.min_degree.max(2);
    let degree = random.random_range(least..=outline.max_degree.min(order as u32 - 1).max(least));
    let mut further: Vec<usize> = (2..=order / 2).collect();
    further.shuffle(random);

    let mut steps = vec![1];
    for step in further {
        steps.push(step);
        let graph = with_steps(&steps);
        if graph.degree(0) > degree || !outline.allows(&graph) {
            steps.pop();
        }
    }
    with_steps(&steps)
}

fn step(
    graph: &Graph,
    Bounds { orders, outline, is_connected, .. }: &Bounds,
    random: &mut Random,
) -> Option<Graph> {
    let order = graph.order();
    let (v, other) = (random.random_range(0..order), any_vertex(graph, random));
    let w = any_neighbour(graph, v, random)?;
    let mut next = graph.clone();
    let join = |graph: &mut Graph, v: usize, w: usize| {
        outline.allows_edge(graph, v, w).then(|| graph.add_edge(v, w))
    };

    match if outline.is_regular { 0 } else { random.random_range(0..16) } {
        // Two edges trade ends, which keeps every degree.
        0..2 => {
            let far = any_neighbour(graph, other, random)
                .filter(|&far| far != v && other != v && other != w)?;
            next.remove_edge(v, w);
            next.remove_edge(other, far);
            join(&mut next, v, far).filter(|()| far != w)?;
            join(&mut next, w, other)?;
        }
        2..6 => return join(&mut next, v, other).map(|()| next),
        6..9 if graph.degree(v).min(graph.degree(w)) > outline.min_degree => next.remove_edge(v, w),
        9 if order as u32 > *orders.start() => next = graph.without(v)?,
        10 if (order as u32) < *orders.end() => {
            next = graph.with_vertex();
            join(&mut next, order, other)?;
        }
        // One vertex becomes a twin of another, since counterexamples tend to be symmetric.
        11 | 12 if v != other => {
            graph.neighbours(v).for_each(|w| next.remove_edge(v, w));
            let is_joined = random.random_ratio(1, 4);
            for w in graph.neighbours(other).filter(|&w| w != v).chain(is_joined.then_some(other)) {
                join(&mut next, v, w)?;
            }
        }
        _ => {
            next.remove_edge(v, w);
            join(&mut next, v, other)?;
        }
    }
    (next != *graph && (!is_connected || next.is_connected())).then_some(next)
}

pub struct Edges;

impl Moves for Edges {
    fn suits(&self, Bounds { outline, .. }: &Bounds) -> bool {
        !outline.is_tree
    }

    fn weight(&self) -> f64 {
        1.5
    }

    fn usual_max_order(&self) -> u32 {
        24
    }

    fn reach(&self, most: u32) -> u32 {
        most
    }

    fn start(&self, order: u32, bounds: &Bounds, random: &mut Random) -> Shape {
        Shape::Graph(start(order as usize, &bounds.outline, random))
    }

    fn step(&self, shape: &Shape, bounds: &Bounds, random: &mut Random) -> Option<Shape> {
        let Shape::Graph(graph) = shape else { return None };
        step(graph, bounds, random).map(Shape::Graph)
    }

    fn adopts(&self, graph: &Graph) -> Option<bool> {
        Some(graph.is_connected())
    }
}
