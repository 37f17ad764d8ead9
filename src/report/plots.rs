//! The pictures of the report.

use std::collections::BTreeSet;

use super::drawing::{Anchor, Colour, Drawing, INK, Point, Shape, WHITE};
use super::map::{Height, Kind, Legend, MAX_FAMILIES, Map};
use crate::graph::Cell;
use crate::graph::family::Crossover;
use crate::mine::familiar_name;
use crate::solve::phases::Phases;
use crate::text::grouped;

const SIZE: Point = (700.0, 400.0);
/// The corners of the area inside the axes.
const TOP_LEFT: Point = (70.0, 34.0);
const BOTTOM_RIGHT: Point = (540.0, 350.0);
const MAX_PLOTTED: usize = 1500;
const MAX_MARKED_TIES: usize = 200;
/// TeX takes a time that grows with the square of the points in one path.
const POINTS_PER_LINE: usize = 100;

const BLUE: Colour = 0x00_72b2;
const ORANGE: Colour = 0xd5_5e00;
const GREY: Colour = 0x99_9999;

/// The palette of Okabe and Ito, which colour-blind readers can tell apart, and grey for no family.
pub const PALETTE: [Colour; MAX_FAMILIES + 1] =
    [BLUE, ORANGE, 0x00_9e73, 0xf0_e442, 0xcc_79a7, 0x56_b4e9, 0xe6_9f00, 0x00_0000, GREY];

/// A family has the same colour in every table. V is S wherever it exists.
pub fn colour_of(name: &str) -> Colour {
    match name {
        "D" => BLUE,
        "V" | "S" => ORANGE,
        "X" => PALETTE[2],
        "Y" => PALETTE[3],
        _ if name.starts_with('F') => PALETTE[4 + name.bytes().map(usize::from).sum::<usize>() % 4],
        _ => GREY,
    }
}

impl Kind {
    /// A candidate is two thirds of the way to white.
    fn colour(self, legend: &Legend) -> Colour {
        let channels =
            legend.names.get(self.family).map_or(GREY, |name| colour_of(name)).to_be_bytes();
        let paler = |channel: u8| if self.is_candidate { 170 + channel / 3 } else { channel };
        u32::from_be_bytes(channels.map(paler)) & WHITE
    }

    fn label(self, legend: &Legend) -> String {
        let none = if legend.is_d_and_v() { "neither" } else { "no family" };
        let name = legend.names.get(self.family).map_or(none, String::as_str);
        format!("{name}, {}", if self.is_candidate { "candidate" } else { "proved" })
    }
}

/// Axes from zero, with a legend beside them.
struct Plot {
    ends: Point,
    shapes: Vec<Shape>,
    legend_rows: u32,
    /// Whether the axis up has its ticks already.
    has_own_ticks: bool,
}

impl Plot {
    fn new(ends: Point) -> Self {
        Self { ends, shapes: Vec::new(), legend_rows: 0, has_own_ticks: false }
    }

    fn at(&self, x: f64, y: f64) -> Point {
        (
            TOP_LEFT.0 + x / self.ends.0 * (BOTTOM_RIGHT.0 - TOP_LEFT.0),
            BOTTOM_RIGHT.1 - y / self.ends.1 * (BOTTOM_RIGHT.1 - TOP_LEFT.1),
        )
    }

    fn curve(&mut self, points: &[Point], colour: Colour, label: &str) {
        for start in (0..points.len()).step_by(POINTS_PER_LINE) {
            let part = points[start..].iter().take(POINTS_PER_LINE + 1);
            self.shapes.push(Shape::Line(part.map(|&(x, y)| self.at(x, y)).collect(), colour, 1.2));
        }
        self.legend(label, |(x, y)| Shape::Line(vec![(x - 7.0, y), (x + 7.0, y)], colour, 2.0));
    }

    fn ties(&mut self, points: impl Iterator<Item = Point>) {
        let rings: Vec<Shape> = points
            .take(MAX_MARKED_TIES)
            .map(|(x, y)| Shape::Ring(self.at(x, y), 3.5, WHITE))
            .collect();
        if !rings.is_empty() {
            self.shapes.extend(rings);
            self.legend("tie", |centre| Shape::Ring(centre, 3.5, WHITE));
        }
    }

    fn legend(&mut self, label: &str, sample: impl Fn(Point) -> Shape) {
        let (x, y) = (BOTTOM_RIGHT.0 + 20.0, TOP_LEFT.1 + 8.0 + 19.0 * f64::from(self.legend_rows));
        self.shapes
            .extend([sample((x, y)), Shape::Text((x + 13.0, y), Anchor::Start, label.into())]);
        self.legend_rows += 1;
    }

    /// `shift` moves the ticks, so that they point at the middle of a square.
    fn finish(mut self, across: &str, up: &str, shift: f64) -> Drawing {
        let ((left, top), (right, bottom)) = (TOP_LEFT, BOTTOM_RIGHT);
        for tick in ticks(self.ends.0 - shift) {
            let (x, _) = self.at(tick as f64 + shift, 0.0);
            self.shapes.extend([
                Shape::Line(vec![(x, bottom), (x, bottom + 5.0)], INK, 1.0),
                Shape::Text((x, bottom + 15.0), Anchor::Middle, grouped(tick)),
            ]);
        }
        for tick in ticks(self.ends.1 - shift).filter(|_| !self.has_own_ticks) {
            let (_, y) = self.at(0.0, tick as f64 + shift);
            self.shapes.extend([
                Shape::Line(vec![(left - 5.0, y), (left, y)], INK, 1.0),
                Shape::Text((left - 8.0, y), Anchor::End, grouped(tick)),
            ]);
        }
        self.shapes.push(Shape::Line(vec![(left, top), (left, bottom), (right, bottom)], INK, 1.0));
        self.shapes.push(Shape::Text(
            (left.midpoint(right), bottom + 36.0),
            Anchor::Middle,
            across.into(),
        ));
        self.shapes.push(Shape::Text((left - 40.0, top - 20.0), Anchor::Start, up.into()));
        Drawing { size: SIZE, shapes: self.shapes }
    }
}

/// The value of each row against its key. Each point has whether it is proved.
pub fn values(points: &[(u32, f64, bool)], across: &str) -> Drawing {
    let ((left, top), (right, bottom)) = (TOP_LEFT, BOTTOM_RIGHT);
    let values = || points.iter().map(|point| point.1);
    let (least, most) = (values().fold(0.0, f64::min), values().fold(0.0, f64::max));
    let span = if most > least { most - least } else { 1.0 };
    let power = 10f64.powf((span / 6.0).log10().floor());
    let step = [1.0, 2.0, 5.0, 10.0]
        .map(|digit| digit * power)
        .into_iter()
        .find(|step| span / step <= 7.0)
        .unwrap_or(span);
    let (first, last) = ((least / step).floor(), ((least + span) / step).ceil());

    // The axis up has ticks of its own, since values need be neither whole nor positive.
    let mut plot = Plot::new((points.last().map_or(1.0, |last| f64::from(last.0) + 1.0), 1.0));
    let height = |value: f64| bottom - (value / step - first) / (last - first) * (bottom - top);
    for tick in first as i64..=last as i64 {
        let (y, decimals) = (height(tick as f64 * step), (-step.log10().floor()).max(0.0) as usize);
        plot.shapes.push(Shape::Line(vec![(left - 5.0, y), (right, y)], 0xdd_dddd, 0.6));
        plot.shapes.push(Shape::Text(
            (left - 8.0, y),
            Anchor::End,
            format!("{:.decimals$}", tick as f64 * step),
        ));
    }
    for (is_proved, colour, label) in [(true, BLUE, "proved"), (false, WHITE, "candidate")] {
        let own = points.iter().filter(|point| point.2 == is_proved).take(MAX_PLOTTED);
        let rings: Vec<Shape> = own
            .map(|point| {
                Shape::Ring((plot.at(point.0.into(), 0.0).0, height(point.1)), 3.0, colour)
            })
            .collect();
        if !rings.is_empty() {
            plot.shapes.extend(rings);
            plot.legend(label, |centre| Shape::Ring(centre, 3.0, colour));
        }
    }
    plot.has_own_ticks = true;
    plot.finish(across, "value", 0.0)
}

/// Round numbers from zero to the end.
fn ticks(end: f64) -> impl Iterator<Item = u64> {
    let end = end as u64;
    let step = (0..18)
        .flat_map(|power| [1, 2, 5].map(|digit| digit * 10u64.pow(power)))
        .find(|step| end / step < 8)
        .unwrap_or(end);
    (0..=end).step_by(step as usize)
}

pub fn map(map: &Map, legend: &Legend, ties: &[Cell]) -> Drawing {
    let [orders, heights] = map.ends().map(|end| end as f64);
    let scale = if map.height == Height::Density { 100.0 / heights } else { 1.0 };
    let mut plot = Plot::new((orders, heights * scale));
    let mut kinds = BTreeSet::new();
    let (width, height) = (map.steps[0] as f64, map.steps[1] as f64 * scale);
    for (across, column) in (0u32..).zip(map.kinds()) {
        let (x, mut y) = (f64::from(across) * width, 0.0);
        for run in column.chunk_by(|a, b| a == b) {
            let top = y + run.len() as f64 * height;
            if let Some(kind) = run[0] {
                // Columns overlap a little, or a PDF viewer shows seams between them.
                let (from, (right, upper)) = (plot.at(x, y), plot.at(x + width, top));
                plot.shapes.push(Shape::Box(from, (right + 0.4, upper), kind.colour(legend)));
                kinds.insert(kind);
            }
            y = top;
        }
    }
    for kind in kinds {
        plot.legend(&kind.label(legend), |(x, y)| {
            Shape::Box((x - 6.0, y - 6.0), (x + 6.0, y + 6.0), kind.colour(legend))
        });
    }
    // Many rings would hide the map.
    if ties.len() <= MAX_MARKED_TIES {
        let places = ties.iter().filter_map(|&tie| map.place(tie));
        plot.ties(places.map(|(n, heights)| {
            (n as f64 + 0.5, (heights.start + heights.end) as f64 / 2.0 * scale)
        }));
    }
    match map.height {
        Height::Size => plot.finish("order n", "size m", 0.5),
        Height::Excess => plot.finish("order n", "excess e = m - n + 1", 0.5),
        Height::Density => plot.finish("order n", "size m, in % of C(n, 2)", 0.0),
    }
}

/// The first order of V against the excess. With `beyond_excess`, less the excess itself.
pub fn crossovers(crossovers: &[Crossover], beyond_excess: bool) -> Option<Drawing> {
    let point =
        |e: u64, order: f64| (e as f64, if beyond_excess { order - e as f64 } else { order });
    let all: Vec<Point> = crossovers
        .iter()
        .filter_map(|crossover| Some(point(crossover.e, crossover.first_v_order?.into())))
        .collect();
    let extremes = |group: &[Point]| {
        let by_height = |a: &&Point, b: &&Point| a.1.total_cmp(&b.1);
        let mut ends: Vec<Point> = [group.iter().min_by(by_height), group.iter().max_by(by_height)]
            .into_iter()
            .flatten()
            .copied()
            .collect();
        ends.sort_by(|a, b| a.0.total_cmp(&b.0));
        ends.dedup();
        ends
    };
    let points: Vec<Point> =
        all.chunks((2 * all.len()).div_ceil(MAX_PLOTTED).max(1)).flat_map(extremes).collect();
    let last = all.get(1..)?.last()?.0;
    let cited: Vec<Point> = (0..=200)
        .map(|step| last * f64::from(step * step) / 40_000.0)
        .map(|e| (e, 2.0 + 13.0 * e.sqrt() + if beyond_excess { 0.0 } else { e }))
        .collect();
    let mut plot = Plot::new((
        last * 1.02,
        points.iter().chain(&cited).map(|point| point.1).fold(1.0, f64::max) * 1.03,
    ));
    plot.curve(&cited, GREY, if beyond_excess { "2 + 13√e" } else { "e + 2 + 13√e" });
    plot.curve(&points, ORANGE, "crossover");
    plot.ties(
        crossovers
            .iter()
            .filter_map(|crossover| Some(point(crossover.e, crossover.tie_order?.into()))),
    );
    Some(plot.finish(
        "excess e",
        if beyond_excess { "order less excess, n - e" } else { "order n" },
        0.0,
    ))
}

/// The sizes of one order run across, and α runs up.
pub fn phases(cells: &[Phases]) -> Drawing {
    let mut plot = Plot::new((cells.last().map_or(1.0, |last| last.m as f64 + 1.0), 100.0));
    let mut names = BTreeSet::new();
    for (phases, phase) in
        cells.iter().flat_map(|phases| phases.phases().map(move |phase| (phases, phase)))
    {
        let name = familiar_name(phase.maximiser, phases.naming()).unwrap_or("no family");
        let (right, top) = plot.at(phases.m as f64 + 1.0, 100.0 * phase.to);
        plot.shapes.push(Shape::Box(
            plot.at(phases.m as f64, 100.0 * phase.from),
            (right + 0.2, top),
            colour_of(name),
        ));
        names.insert(name);
    }
    for name in names {
        plot.legend(name, |(x, y)| {
            Shape::Box((x - 6.0, y - 6.0), (x + 6.0, y + 6.0), colour_of(name))
        });
    }
    plot.finish("size m", "alpha, in %", 0.0)
}
