//! A threshold graph drawn as its adjacency matrix, which is a staircase when the degrees descend.

use super::drawing::{Anchor, Colour, Drawing, INK, Point, Shape, WHITE};
use crate::graph::ThresholdGraph;

const SIDE: f64 = 160.0;
/// The room for one graph with its labels.
const FRAME: Point = (230.0, 215.0);
/// The rows of one degree get at least this part of the side, so that a single vertex shows.
const LEAST_SHARE: f64 = 0.08;
const EMPTY: Colour = 0xf1_f1f1;

/// The matrices side by side, each with a caption and a colour.
pub fn drawing(graphs: &[(String, &ThresholdGraph, Colour)]) -> Drawing {
    let across = if graphs.len() == 4 { 2 } else { graphs.len().clamp(1, 3) };
    let mut shapes = Vec::new();
    for (index, (caption, graph, colour)) in graphs.iter().enumerate() {
        let corner = (
            FRAME.0 * (index % across) as f64 + (FRAME.0 - SIDE) / 2.0 + 10.0,
            FRAME.1 * (index / across) as f64 + 15.0,
        );
        shapes.extend(matrix(graph, corner, *colour));
        shapes.push(Shape::Text(
            (corner.0 + SIDE / 2.0, corner.1 + SIDE + 18.0),
            Anchor::Middle,
            caption.clone(),
        ));
    }
    Drawing {
        size: (FRAME.0 * across as f64, FRAME.1 * graphs.len().div_ceil(across) as f64),
        shapes,
    }
}

/// One band of rows and of columns for each degree, with its number of vertices beside it.
fn matrix(graph: &ThresholdGraph, (left, top): Point, colour: Colour) -> Vec<Shape> {
    let mut blocks: Vec<(usize, crate::graph::Run)> = graph.graded_runs().enumerate().collect();
    blocks.sort_by_key(|(_, run)| run.codegree);
    let shares: Vec<f64> = blocks
        .iter()
        .map(|(_, run)| (f64::from(run.count) / f64::from(graph.cell().n())).max(LEAST_SHARE))
        .collect();
    let total: f64 = shares.iter().sum();
    let edge = |band: usize| SIDE * shares[..band].iter().sum::<f64>() / total;

    let mut shapes = Vec::new();
    for (row, own) in blocks.iter().enumerate() {
        for (column, other) in blocks.iter().enumerate() {
            let is_joined = if own.0 > other.0 { own.1.dominating } else { other.1.dominating };
            let fill = if is_joined && (row != column || own.1.count > 1) { colour } else { EMPTY };
            shapes.push(Shape::Box(
                (left + edge(column), top + edge(row)),
                (left + edge(column + 1), top + edge(row + 1)),
                fill,
            ));
        }
        shapes.push(Shape::Text(
            (left - 6.0, top + edge(row).midpoint(edge(row + 1))),
            Anchor::End,
            own.1.count.to_string(),
        ));
    }
    for band in 1..blocks.len() {
        shapes.push(Shape::Line(
            vec![(left, top + edge(band)), (left + SIDE, top + edge(band))],
            WHITE,
            1.0,
        ));
        shapes.push(Shape::Line(
            vec![(left + edge(band), top), (left + edge(band), top + SIDE)],
            WHITE,
            1.0,
        ));
    }
    let corners = [(0.0, 0.0), (SIDE, 0.0), (SIDE, SIDE), (0.0, SIDE), (0.0, 0.0)];
    shapes.push(Shape::Line(corners.iter().map(|(x, y)| (left + x, top + y)).collect(), INK, 0.8));
    shapes
}
