//! A drawing of any connected graph that shows its symmetry.
//!
//! Vertices are coloured by the classes of the coarsest equitable partition. With few classes, each
//! gets a ring of its own. Otherwise distances on the page are made to match those in the graph.

use std::f64::consts::TAU;

use super::drawing::{Drawing, Point, Shape, WHITE};
use super::plots::PALETTE;
use crate::graph::Graph;
use crate::graph::equitable::Partition;

const SIZE: Point = (520.0, 340.0);
const MARGIN: f64 = 12.0;
const MAX_RINGS: usize = 5;
const STRESS_ROUNDS: u32 = 300;
/// A drawing with more edges than this shows nothing, and is more than TeX can hold.
const MAX_EDGES: u64 = 2500;
const MAX_ORDER: usize = 400;

pub fn drawing(graph: &Graph) -> Option<Drawing> {
    drawing_within(graph, SIZE)
}

pub fn drawing_within(graph: &Graph, size: Point) -> Option<Drawing> {
    if graph.size() > MAX_EDGES || graph.order() > MAX_ORDER {
        return None;
    }
    let partition = Partition::of(graph);
    let on_rings = rings(graph, &partition);
    let is_sparse = graph.size() < 3 * graph.order() as u64 / 2;
    let points = fitted(
        size,
        if partition.classes.len() <= MAX_RINGS && !is_sparse {
            on_rings
        } else {
            relaxed(graph, on_rings)
        },
    );

    let width = if graph.size() > 150 { 0.3 } else { 0.8 };
    let radius = if graph.order() > 60 { 3.0 } else { 5.0 };
    let colour = |v: usize| {
        if partition.classes.len() <= PALETTE.len() {
            PALETTE[partition.class_of[v]]
        } else {
            WHITE
        }
    };
    let edges =
        graph.edges().map(|(v, w)| Shape::Line(vec![points[v], points[w]], 0x77_7777, width));
    let vertices =
        points.iter().enumerate().map(|(v, &point)| Shape::Ring(point, radius, colour(v)));
    let height = points.iter().map(|point| point.1).fold(0.0, f64::max) + MARGIN;
    Some(Drawing { size: (size.0, height.ceil()), shapes: edges.chain(vertices).collect() })
}

/// The rings go outward from the smallest class. Each vertex faces its neighbours on the inner rings.
fn rings(graph: &Graph, partition: &Partition) -> Vec<Point> {
    let centre =
        partition.classes.iter().min_by_key(|class| class.len()).map_or(0, |class| class[0]);
    let mut outward: Vec<usize> = Vec::new();
    graph.reach(centre, |v, _| {
        outward.extend(Some(partition.class_of[v]).filter(|class| !outward.contains(class)))
    });

    let mut points = vec![(0.0, 0.0); graph.order()];
    let is_centred = partition.classes[outward[0]].len() == 1;
    for (ring, &class) in outward.iter().enumerate() {
        let facing = |&v: &usize| {
            let (x, y) = graph
                .neighbours(v)
                .fold((0.0, 0.0), |sum, w| (sum.0 + points[w].0, sum.1 + points[w].1));
            (if f64::hypot(x, y) < 1e-6 { 0.0 } else { f64::atan2(y, x).rem_euclid(TAU) }, v)
        };
        let mut around: Vec<(f64, usize)> = partition.classes[class].iter().map(facing).collect();
        around.sort_by(|a, b| a.0.total_cmp(&b.0));

        let step = TAU / around.len() as f64;
        let faces_nothing = around.iter().all(|vertex| vertex.0 == 0.0);
        let mean_turn = around
            .iter()
            .enumerate()
            .map(|(place, vertex)| vertex.0 - place as f64 * step)
            .sum::<f64>()
            / around.len() as f64;
        // Turning such a ring a little keeps its vertices off the edges of the others.
        let turn = if faces_nothing { 0.4 * ring as f64 * step } else { mean_turn };
        let radius = ring as f64 + if is_centred { 0.0 } else { 1.0 };
        for (place, &(_, v)) in around.iter().enumerate() {
            let angle = turn + place as f64 * step;
            points[v] = (radius * angle.cos(), radius * angle.sin());
        }
    }
    points
}

/// Moves each vertex to where its distances fit best, again and again (stress majorisation).
fn relaxed(graph: &Graph, mut points: Vec<Point>) -> Vec<Point> {
    let order = graph.order();
    let mut lengths = vec![0.0; order * order];
    for (v, row) in lengths.chunks_mut(order).enumerate() {
        graph.reach(v, |w, distance| row[w] = f64::from(distance));
        // A slight twist lets a path that starts on a line leave it.
        points[v].1 += 0.3 * (v as f64).sin();
    }
    for v in (0..STRESS_ROUNDS).flat_map(|_| 0..order).filter(|_| order > 1) {
        let (mut x, mut y, mut total) = (0.0, 0.0, 0.0);
        for w in (0..order).filter(|&w| w != v) {
            let length = lengths[v * order + w];
            let apart = (points[v].0 - points[w].0, points[v].1 - points[w].1);
            let (stretch, weight) = (length / apart.0.hypot(apart.1).max(1e-9), length.powi(-2));
            x += weight * (points[w].0 + stretch * apart.0);
            y += weight * (points[w].1 + stretch * apart.1);
            total += weight;
        }
        points[v] = (x / total, y / total);
    }
    levelled(points)
}

/// Turns the points so that they spread most from left to right.
fn levelled(points: Vec<Point>) -> Vec<Point> {
    let mean =
        |value: &dyn Fn(&Point) -> f64| points.iter().map(value).sum::<f64>() / points.len() as f64;
    let centre = (mean(&|point| point.0), mean(&|point| point.1));
    let across = mean(&|point| 2.0 * (point.0 - centre.0) * (point.1 - centre.1));
    let along = mean(&|point| (point.0 - centre.0).powi(2) - (point.1 - centre.1).powi(2));
    let (sine, cosine) = (across.atan2(along) / 2.0).sin_cos();
    points.iter().map(|(x, y)| (cosine * x + sine * y, cosine * y - sine * x)).collect()
}

/// Scales the points to the page, centred from left to right.
fn fitted(size: Point, points: Vec<Point>) -> Vec<Point> {
    /// A small graph is not blown up to fill the page.
    const MAX_SCALE: f64 = 70.0;

    let extent = |part: fn(&Point) -> f64| {
        let least = points.iter().map(part).fold(f64::MAX, f64::min);
        (least, (points.iter().map(part).fold(f64::MIN, f64::max) - least).max(1e-9))
    };
    let ((left, width), (top, height)) = (extent(|point| point.0), extent(|point| point.1));
    let scale =
        ((size.0 - 2.0 * MARGIN) / width).min((size.1 - 2.0 * MARGIN) / height).min(MAX_SCALE);
    points
        .iter()
        .map(|(x, y)| (size.0 / 2.0 + (x - left - width / 2.0) * scale, MARGIN + (y - top) * scale))
        .collect()
}
