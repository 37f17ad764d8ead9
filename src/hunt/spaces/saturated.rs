//! Graphs that fill a class which is closed under deleting edges. A move takes some edges away, and
//! then adds all that the class allows, first those between vertices of large Perron weight. Only
//! what a new edge can break is tested.

use rand::RngExt;

use super::trees::{any_neighbour, any_vertex};
use super::{Bounds, Moves, Random, Shape};
use crate::effort;
use crate::graph::Graph;
use crate::graph::class::{Class, Closure};

/// The steps of the power method, which need only rank the vertices.
const POWER_STEPS: usize = 6;
/// A graph grows in at most so many ways of each kind.
const MAX_WAYS: usize = 10;

pub struct Saturated;

fn weights(graph: &Graph) -> Vec<f64> {
    let mut x: Vec<f64> =
        (0..graph.order()).map(|v| f64::from(graph.degree(v) + 1).sqrt()).collect();
    let shift = graph.size() as f64 / graph.order() as f64 + 1.0;
    for _ in 0..POWER_STEPS {
        x = (0..graph.order())
            .map(|v| shift * x[v] + graph.neighbours(v).map(|w| x[w]).sum::<f64>())
            .collect();
    }
    x
}

/// Adds the edge, if the class allows it. Nothing after a halt.
fn try_edge(graph: &mut Graph, class: &Class, v: usize, w: usize) -> Option<bool> {
    if v == w || graph.has_edge(v, w) || graph.size() >= class.max_size(graph.order()) {
        return Some(false);
    }
    graph.add_edge(v, w);
    let is_admitted = class.admits_edge(graph, v, w).ok()?;
    if !is_admitted {
        graph.remove_edge(v, w);
    }
    Some(is_admitted)
}

/// Adds up to `most` edges at some vertices, the heaviest first. `noise` blurs that order.
fn fill(
    graph: &mut Graph,
    class: &Class,
    at: &[usize],
    mut most: usize,
    noise: f64,
    random: &mut Random,
) -> Option<()> {
    effort::spend(30 * graph.size() as usize + 100 * at.len() * graph.order()).ok()?;
    let x: Vec<f64> =
        weights(graph).into_iter().map(|x| x * (1.0 + noise * random.random::<f64>())).collect();
    let pairs = at.iter().flat_map(|&v| (0..graph.order()).map(move |w| (v, w)));
    let mut pairs: Vec<(usize, usize)> =
        pairs.filter(|&(v, w)| v != w && !graph.has_edge(v, w)).collect();
    pairs.sort_by(|a, b| (x[b.0] * x[b.1]).total_cmp(&(x[a.0] * x[a.1])));
    let mut refused: Vec<(usize, usize)> = Vec::new();
    for (v, w) in pairs {
        let is_alike = |&(a, b): &(usize, usize)| a == v && graph.are_twins(b, w);
        if most == 0 {
            break;
        } else if graph.has_edge(v, w) || refused.iter().rev().take(8).any(is_alike) {
            continue;
        } else if try_edge(graph, class, v, w)? {
            most -= 1;
        } else {
            refused.push((v, w));
        }
    }
    Some(())
}

/// Joins `v` to those of some vertices that the class allows.
fn attach(graph: &mut Graph, class: &Class, v: usize, others: &[usize]) -> Option<()> {
    others.iter().try_for_each(|&w| try_edge(graph, class, v, w).map(drop))
}

impl Moves for Saturated {
    fn suits(&self, bounds: &Bounds) -> bool {
        let is_free = bounds.class.part(Closure::Edges).is_everything();
        !bounds.outline.is_tree && !bounds.outline.is_regular && !is_free
    }

    fn weight(&self) -> f64 {
        1.5
    }

    fn usual_max_order(&self) -> u32 {
        30
    }

    fn reach(&self, most: u32) -> u32 {
        most
    }

    fn start(&self, order: u32, bounds: &Bounds, random: &mut Random) -> Shape {
        let class = bounds.class.part(Closure::Edges);
        let noise = [0.0, 0.3, 3.0][random.random_range(0..3usize)];
        let mut graph = Graph::of_rows(&[0]);
        for v in 1..order as usize {
            graph = graph.with_vertex();
            let most = if random.random_ratio(1, 4) { 1 } else { usize::MAX };
            if fill(&mut graph, &class, &[v], most, noise, random).is_none() || graph.degree(v) == 0
            {
                graph.add_edge(v - 1, v);
            }
        }
        Shape::Graph(graph)
    }

    fn step(&self, shape: &Shape, bounds: &Bounds, random: &mut Random) -> Option<Shape> {
        let Shape::Graph(graph) = shape else { return None };
        let class = bounds.class.part(Closure::Edges);
        let (v, other) = (random.random_range(0..graph.order()), any_vertex(graph, random));
        let mut next = graph.clone();
        let mut touched = vec![v, other];
        match random.random_range(0..6) {
            // The vertex is attached afresh, or as a twin of another.
            kind @ 0..3 => {
                graph.neighbours(v).for_each(|w| next.remove_edge(v, w));
                touched.extend(any_neighbour(graph, v, random));
                let like: Vec<usize> =
                    if kind == 0 { vec![other] } else { graph.neighbours(other).collect() };
                attach(&mut next, &class, v, &like)?;
            }
            // A new edge comes in, and those at its ends that stand in its way go.
            3 | 4 if v != other && !graph.has_edge(v, other) => {
                while !try_edge(&mut next, &class, v, other)? {
                    let end = if random.random() { v } else { other };
                    let w = any_neighbour(&next, end, random)?;
                    next.remove_edge(end, w);
                    touched.push(w);
                }
            }
            _ => {
                for end in [v, other] {
                    let w = any_neighbour(&next, end, random)?;
                    next.remove_edge(end, w);
                    touched.push(w);
                }
            }
        }

        touched.truncate(5);
        let lost = graph.size().saturating_sub(next.size()) as usize;
        let most = if random.random_ratio(1, 5) { lost } else { usize::MAX };
        fill(
            &mut next,
            &class,
            &touched,
            most,
            [0.0, 0.1, 1.0][random.random_range(0..3usize)],
            random,
        )?;
        (next != *graph && (!bounds.is_connected || next.is_connected()))
            .then_some(Shape::Graph(next))
    }

    fn adopts(&self, _: &Graph) -> Option<bool> {
        Some(true)
    }
}

fn look(graph: &Graph, v: usize) -> (u32, u32) {
    (graph.degree(v), graph.neighbours(v).map(|w| graph.degree(w)).sum())
}

/// A few vertices that differ in their degrees or in those of their neighbours.
fn unlike_vertices(graph: &Graph) -> Vec<usize> {
    let mut vertices: Vec<usize> = (0..graph.order()).collect();
    vertices.sort_by_cached_key(|&v| look(graph, v));
    vertices.dedup_by_key(|v| look(graph, *v));
    vertices.truncate(MAX_WAYS);
    vertices
}

/// Graphs with up to so many edges more, all at one vertex: a new one, a new twin, or an old one.
pub fn widened(graph: &Graph, class: &Class, edges: usize, random: &mut Random) -> Vec<Graph> {
    let (class, new, vertices) =
        (class.part(Closure::Edges), graph.order(), unlike_vertices(graph));
    let mut children = Vec::new();
    for &v in vertices.iter().filter(|&&v| graph.degree(v) as usize == edges) {
        let mut child = graph.with_vertex();
        children.extend(
            attach(&mut child, &class, new, &Vec::from_iter(graph.neighbours(v))).map(|()| child),
        );
    }
    for v in vertices.into_iter().filter(|_| edges <= 2).chain([new]) {
        let mut child = if v == new { graph.with_vertex() } else { graph.clone() };
        children.extend(fill(&mut child, &class, &[v], edges, 0.0, random).map(|()| child));
    }
    children
}

/// Graphs with one more vertex: a twin, a pendant vertex, or one inside an edge. Each comes as it
/// is, and with all further edges that the class allows the new vertex.
pub fn grown(graph: &Graph, class: &Class, random: &mut Random) -> Vec<Graph> {
    let (class, new) = (class.part(Closure::Edges), graph.order());
    let look = |v: usize| look(graph, v);
    let mut ways: Vec<(Graph, Vec<usize>)> = Vec::new();
    for v in unlike_vertices(graph) {
        let neighbours: Vec<usize> = graph.neighbours(v).collect();
        for others in [vec![v], [&neighbours[..], &[v]].concat(), neighbours.clone()] {
            ways.push((graph.with_vertex(), others));
        }
        let ends = [
            neighbours.iter().min_by_key(|&&w| look(w)),
            neighbours.iter().max_by_key(|&&w| look(w)),
        ];
        for &w in ends.into_iter().flatten() {
            let mut cut = graph.with_vertex();
            cut.remove_edge(v, w);
            ways.push((cut, vec![v, w]));
        }
    }
    let mut children = Vec::new();
    for (mut child, others) in ways {
        if attach(&mut child, &class, new, &others).is_some() {
            children.push(child.clone());
            if !class.is_everything()
                && fill(&mut child, &class, &[new], usize::MAX, 0.0, random).is_some()
            {
                children.push(child);
            }
        }
    }
    children.sort();
    children.dedup();
    children
}
