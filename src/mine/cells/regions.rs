//! Where the families win and tie, as bounds on m in terms of n.

use super::bounds::Side;
use super::curve::{Curve, Point};
use super::profile::Profile;
use crate::graph::{Cell, pairs};
use crate::mine::conjecture::Sketch;
use crate::mine::families::limit::Limit;
use crate::mine::families::order::{OrderRecord, Series, Stretch};

/// Smaller orders have accidents of their own, so regions begin here if the table is large enough.
const FIRST_ORDER: u32 = 20;
const MIN_TIES: u64 = 20;

struct Atlas<'a> {
    profile: &'a Profile,
    limit: &'a Limit,
    first_order: u32,
}

pub fn all<'a>(profile: &'a Profile, limit: &'a Limit) -> Vec<Sketch<'a>> {
    let atlas = Atlas { profile, limit, first_order: FIRST_ORDER.min(profile.cutoff / 2) };
    let reaches = [Side::Lower, Side::Upper].into_iter().filter_map(|side| atlas.reach(side));
    reaches
        .chain((0..).zip(Series::all()).filter_map(|(place, series)| atlas.ties(place, series)))
        .collect()
}

impl<'a> Atlas<'a> {
    fn rows(&self) -> impl Iterator<Item = &'a OrderRecord> {
        let orders = self.first_order..=self.profile.cutoff;
        self.profile.rows.iter().filter(move |row| orders.contains(&row.n))
    }

    /// The curve that passes before the stretch of each order, or after it. At the last order it
    /// must leave half of that side of the boundary, and a hundredth of the cells.
    fn beside(&self, side: Side, stretch: impl Fn(&OrderRecord) -> Stretch) -> Option<Curve> {
        let end = |row: &OrderRecord| {
            stretch(row).0.map(|(first, last)| if side == Side::Lower { first } else { last })
        };
        let points: Vec<Point> =
            self.rows().filter_map(end).map(|cell| (cell.n(), cell.m())).collect();
        let [_, square] = self.limit.at(&self.profile.matrix.alpha_value());
        let curve = Curve::beside(side, &square, &points)?;

        let n = points.last()?.0;
        let far_end = if side == Side::Lower { f64::from(n) } else { pairs(n) as f64 };
        let room = |m: f64| f64::from(side as i8) * (far_end - m);
        let least = (room(square.to_f64().value() * f64::from(n).powi(2)) / 2.0)
            .max(Cell::count(n) as f64 / 100.0);
        (room(curve.at(n)) > least).then_some(curve)
    }

    fn restricted(
        &self,
        id: String,
        series: Option<String>,
        side: Side,
        curve: &Curve,
    ) -> Sketch<'a> {
        let series = series.map(|condition| format!("{condition} and ")).unwrap_or_default();
        let relation = if side == Side::Lower { "<" } else { ">" };
        Sketch {
            id,
            condition: Some(format!("n >= {} and {series}m {relation} {curve}", self.first_order)),
            ..Sketch::default()
        }
    }

    /// The side of the boundary on which a family never loses, but perhaps in one series.
    fn reach(&self, side: Side) -> Option<Sketch<'a>> {
        /// Leaving a series out must gain so many quarters of n.
        const PRICE: i64 = 4;

        let (index, end) = if side == Side::Lower {
            (self.limit.sparse, "sparse")
        } else {
            (self.limit.dense, "dense")
        };
        let fitted = |(place, series): (usize, Option<Series>)| {
            Some((series, self.beside(side, |row| row.lost[index][place])?))
        };
        let distance = |(series, curve): &(Option<Series>, Curve)| {
            side as i64 * curve.quarters + if series.is_some() { PRICE } else { 0 }
        };
        let (series, curve) =
            Series::exclusions().enumerate().filter_map(fitted).min_by_key(distance)?;

        let family = &self.profile.families[index];
        Some(Sketch {
            families: vec![family],
            some: true,
            remark: Some(self.limit.in_words(&self.profile.families, self.profile.matrix.into())),
            ..self.restricted(
                format!("reach-{}-{end}", family.name),
                series.map(|series| series.condition("!=")),
                side,
                &curve,
            )
        })
    }

    fn ties(&self, place: usize, series: Series) -> Option<Sketch<'a>> {
        let ties: u64 = self.rows().map(|row| row.series[place].0).sum();
        if ties < MIN_TIES || 5 * ties < self.profile.tie_count {
            return None;
        }
        let on_side = |side: Side| Some((side, self.beside(side, |row| row.series[place].1)?));
        let (side, curve) = on_side(Side::Lower).or_else(|| on_side(Side::Upper))?;
        let id = format!("ties-{}", series.condition("-").replace(" - ", "-"));
        Some(Sketch {
            holds: Some("maximisers >= 2".into()),
            ..self.restricted(id, Some(series.condition("==")), side, &curve)
        })
    }
}
