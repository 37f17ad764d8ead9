//! A polynomial in n, with short decimal coefficients, that passes just beside some points.

use std::fmt;

use super::bounds::Side;

/// Coefficients are whole multiples of one part in so many.
const PARTS: i64 = 200;
/// Fewer fitted points than this fit too many curves.
const MIN_POINTS: usize = 6;

/// (`square`·n² + `linear`·n) / [`PARTS`] + `constant`.
#[derive(Clone, Copy, Debug)]
pub struct Curve {
    square: i64,
    linear: i64,
    constant: i64,
}

/// An order, and a value there.
pub type Point = (u32, i64);

impl Curve {
    /// The parabola that no point passes on the given side. The constant comes from the orders up
    /// to `cutoff`; of the curves that the larger orders leave standing, the closest is taken.
    pub fn parabola(side: Side, points: &[Point], cutoff: u32) -> Option<Self> {
        let slopes = (-40..=40).map(|quarters| quarters * PARTS / 4);
        let terms =
            (0..=PARTS / 2).flat_map(|square| slopes.clone().map(move |linear| (square, linear)));
        Self::closest(side, terms, points, cutoff)
    }

    /// The same with a straight line, of slope at most 1.
    pub fn line(side: Side, points: &[Point], cutoff: u32) -> Option<Self> {
        Self::closest(side, (0..=PARTS).map(|linear| (0, linear)), points, cutoff)
    }

    fn closest(
        side: Side,
        terms: impl Iterator<Item = (i64, i64)>,
        points: &[Point],
        cutoff: u32,
    ) -> Option<Self> {
        let fitted = &points[..points.partition_point(|point| point.0 <= cutoff)];
        if fitted.len() < MIN_POINTS {
            return None;
        }
        let survivor = |(square, linear): (i64, i64)| {
            let mut curve = Self { square, linear, constant: 0 };
            let least = fitted.iter().map(|point| curve.slack(side, point)).min()?;
            curve.constant = -(side as i64) * least.div_euclid(PARTS);
            let stands = points.iter().all(|point| curve.slack(side, point) >= 0);
            stands
                .then(|| (fitted.iter().map(|point| curve.slack(side, point)).sum::<i64>(), curve))
        };
        terms.filter_map(survivor).min_by_key(|survivor| survivor.0).map(|survivor| survivor.1)
    }

    /// How far the curve is on its side of a point, in parts.
    fn slack(&self, side: Side, &(n, value): &Point) -> i64 {
        let n = i64::from(n);
        side as i64 * (self.square * n * n + self.linear * n + (self.constant - value) * PARTS)
    }
}

impl fmt::Display for Curve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let terms = [(self.square, "n^2"), (self.linear, "n"), (self.constant * PARTS, "")];
        let mut text = String::new();
        for (parts, power) in terms.into_iter().filter(|term| term.0 != 0) {
            text += if parts < 0 { " - " } else { " + " };
            // These quotients print exactly, since they have at most three decimals.
            let size = parts.abs() as f64 / PARTS as f64;
            text += &match power {
                "" => size.to_string(),
                _ if parts.abs() == PARTS => power.into(),
                _ => format!("{size}*{power}"),
            };
        }
        f.write_str(if text.is_empty() { "0" } else { text.trim_start_matches([' ', '+']) })
    }
}
