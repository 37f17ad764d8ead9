//! How near the edges of a drawing come to vertices that are not their ends, and moving those away.
//!
//! Two edges can lie on each other only if one passes through an end of the other, so that is
//! covered.

use rand::{RngExt, SeedableRng};

use crate::graph::Graph;
use crate::report::drawing::Point;

/// The pairs of a vertex and an edge that all attempts at moving may look at.
const WORK: usize = 30_000_000;
const MAX_ROUNDS: usize = 250;

pub struct Scene<'a> {
    graph: &'a Graph,
    edges: Vec<(usize, usize)>,
    pub points: Vec<Point>,
}

fn distance(point: Point, from: Point, to: Point) -> f64 {
    let (along, offset) = ((to.0 - from.0, to.1 - from.1), (point.0 - from.0, point.1 - from.1));
    let share = ((offset.0 * along.0 + offset.1 * along.1)
        / (along.0.powi(2) + along.1.powi(2)).max(1e-12))
    .clamp(0.0, 1.0);
    ((offset.0 - share * along.0).powi(2) + (offset.1 - share * along.1).powi(2)).sqrt()
}

impl<'a> Scene<'a> {
    pub fn new(graph: &'a Graph, points: Vec<Point>) -> Self {
        Self { graph, edges: graph.edges().collect(), points }
    }

    /// The gaps that the place of one vertex has a part in. Two vertices count as half as far
    /// apart.
    fn gaps(&self, v: usize) -> impl Iterator<Item = f64> {
        let (points, others) =
            (&self.points, move || (0..self.graph.order()).filter(move |&w| w != v));
        let to_edges = self
            .edges
            .iter()
            .filter(move |&&(a, b)| a != v && b != v)
            .map(move |&(a, b)| distance(points[v], points[a], points[b]));
        let of_edge = move |end: usize| {
            others()
                .filter(move |&w| w != end)
                .map(move |w| distance(points[w], points[v], points[end]))
        };
        to_edges
            .chain(self.graph.neighbours(v).flat_map(of_edge))
            .chain(others().map(move |w| distance(points[v], points[w], points[w]) / 2.0))
    }

    pub fn clearance(&self) -> f64 {
        (0..self.graph.order()).flat_map(|v| self.gaps(v)).fold(f64::MAX, f64::min)
    }

    fn crosses_at(&self, v: usize) -> bool {
        let points = &self.points;
        let is_left = |a: usize, b: usize, c: usize| {
            (points[b].0 - points[a].0) * (points[c].1 - points[a].1)
                > (points[b].1 - points[a].1) * (points[c].0 - points[a].0)
        };
        let cross = |w: usize, &(a, b): &(usize, usize)| {
            ![a, b].iter().any(|end| [v, w].contains(end))
                && is_left(v, w, a) != is_left(v, w, b)
                && is_left(a, b, v) != is_left(a, b, w)
        };
        self.graph.neighbours(v).any(|w| self.edges.iter().any(|edge| cross(w, edge)))
    }

    pub fn has_crossing(&self) -> bool {
        (0..self.graph.order()).any(|v| self.crosses_at(v))
    }

    /// Moves the vertices that have a gap below `wanted`, within the page. Others stay, and with
    /// them the symmetry. A drawing without crossings may be kept so.
    pub fn loosen(&mut self, wanted: f64, page: [Point; 2], stays_plane: bool) {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(0);
        let crowding = |scene: &Self, v: usize| {
            scene
                .gaps(v)
                .filter(|&gap| gap < wanted)
                .map(|gap| (wanted / (gap + 0.01 * wanted) - 0.99).powi(2))
                .sum::<f64>()
        };
        let order = self.graph.order();
        let rounds = WORK / (15 * order * (self.edges.len() + order));
        for round in 0..rounds.clamp(4, MAX_ROUNDS) {
            let mut is_loose = true;
            for v in 0..order {
                let mut least = crowding(self, v);
                is_loose &= least == 0.0;
                for attempt in 0..4 {
                    if least == 0.0 {
                        break;
                    }
                    let (old, reach) = (
                        self.points[v],
                        wanted * [0.3, 1.0, 2.0, 1.0 + (round % 8) as f64][attempt],
                    );
                    let mut moved = |from: f64, least: f64, most: f64| {
                        (from + reach * random.random_range(-1.0..1.0)).clamp(least, most)
                    };
                    self.points[v] =
                        (moved(old.0, page[0].0, page[1].0), moved(old.1, page[0].1, page[1].1));
                    match crowding(self, v) {
                        new if new < least && !(stays_plane && self.crosses_at(v)) => least = new,
                        _ => self.points[v] = old,
                    }
                }
            }
            if is_loose {
                return;
            }
        }
    }
}
