//! A threshold graph drawn block by block: the cliques in an arch above, the independent sets below.

use super::drawing::{Anchor, Drawing, Point, Shape, WHITE};
use crate::graph::{Run, ThresholdGraph};

const SIZE: Point = (250.0, 215.0);
const RADIUS: f64 = 19.0;
const CLIQUE: u32 = 0xcc_cccc;

pub fn drawing(graph: &ThresholdGraph) -> Drawing {
    let blocks: Vec<Run> = graph.graded_runs().collect();
    let place = |index: usize| {
        let alike = |some: &[Run]| {
            some.iter().filter(|other| other.dominating == blocks[index].dominating).count() as f64
        };
        let across = (alike(&blocks[..index]) + 0.5) / alike(&blocks);
        // In the arch, the line between two cliques passes no third.
        let height =
            if blocks[index].dominating { 24.0 + 200.0 * (across - 0.5).powi(2) } else { 140.0 };
        (SIZE.0 * across, height)
    };

    let mut shapes = Vec::new();
    for later in (0..blocks.len()).filter(|&later| blocks[later].dominating) {
        shapes.extend(
            (0..later)
                .map(|earlier| Shape::Line(vec![place(earlier), place(later)], 0x77_7777, 2.0)),
        );
    }
    for (index, block) in blocks.iter().enumerate() {
        shapes.push(Shape::Ring(
            place(index),
            RADIUS,
            if block.dominating { CLIQUE } else { WHITE },
        ));
        shapes.push(Shape::Text(place(index), Anchor::Middle, block.count.to_string()));
    }
    for (line, text) in ["grey: a clique; white: no edges", "a line: all edges between two blocks"]
        .into_iter()
        .enumerate()
    {
        shapes.push(Shape::Text(
            (SIZE.0 / 2.0, 180.0 + 17.0 * line as f64),
            Anchor::Middle,
            text.into(),
        ));
    }
    Drawing { size: SIZE, shapes }
}
