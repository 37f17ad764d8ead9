//! The lower term of a boundary whose leading term is known. It is only a guess, which is then
//! tested.

use dashu_ratio::RBig;

use super::bounds::Side;
use crate::mine::families::limit::multiple;

/// Fewer points than this show nothing of how they scatter.
const MIN_POINTS: usize = 6;

/// An order, and a size there.
pub type Point = (u32, u64);

/// `square`·n² + `quarters`·n/4.
pub struct Curve {
    square: RBig,
    pub quarters: i64,
}

impl Curve {
    /// The curve that stays on the given side of points that ascend by order. It keeps some
    /// distance from them: a quarter of their scatter, and more if the later ones come nearer than
    /// the earlier.
    pub fn beside(side: Side, square: &RBig, points: &[Point]) -> Option<Self> {
        let outward = f64::from(side as i8);
        let reach = |&(n, m): &Point| {
            outward * (m as f64 / f64::from(n) - square.to_f64().value() * f64::from(n))
        };
        let furthest = |points: &[Point]| points.iter().map(reach).fold(f64::MIN, f64::max);
        let half_way = points.last().filter(|_| points.len() >= MIN_POINTS)?.0 / 2;
        let (earlier, later) =
            points.split_at(points.partition_point(|point| point.0 <= half_way).max(1));

        // An order with only some of its cells gives a point far inside, which must not count as
        // scatter.
        let mut reaches: Vec<f64> = points.iter().map(reach).collect();
        reaches.sort_by(f64::total_cmp);
        let scatter = furthest(points) - reaches[reaches.len() / 2];
        let drift = (furthest(later) - furthest(earlier)).max(0.0);
        let bound = furthest(points) + scatter / 4.0 + 2.0 * drift;
        Some(Self {
            square: square.clone(),
            quarters: side as i64 * ((4.0 * bound).floor() as i64 + 1),
        })
    }

    pub fn at(&self, n: u32) -> f64 {
        (self.square.to_f64().value() * f64::from(n) + self.quarters as f64 / 4.0) * f64::from(n)
    }
}

impl std::fmt::Display for Curve {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&multiple(&self.square, "n^2"))?;
        let linear = multiple(&(RBig::from(self.quarters.abs()) / RBig::from(4)), "n");
        match self.quarters {
            0 => Ok(()),
            1.. => write!(f, " + {linear}"),
            _ => write!(f, " - {linear}"),
        }
    }
}
