//! Where the families win and tie, as bounds on m in terms of n.

use super::bounds::Side;
use super::conjecture::{Conjecture, Sketch};
use super::curve::{Curve, Point};
use super::family::{Family, Pattern};
use super::order::{OrderRecord, SERIES, SERIES_VALUES, Stretch};
use super::profile::Profile;
use crate::error::Result;
use crate::graph::{Cell, MAX_TABLE_ORDER, family, pairs};

/// Smaller orders have accidents of their own, so regions begin here if the table is large enough.
const FIRST_ORDER: u32 = 20;
const MIN_TIES: u64 = 20;

struct Atlas<'a> {
    profile: &'a Profile,
    first_order: u32,
}

pub fn all(profile: &Profile) -> Result<Vec<Conjecture>> {
    let atlas = Atlas { profile, first_order: FIRST_ORDER.min(profile.cutoff / 2) };
    let families = 0..if profile.is_by_size { profile.families.len() } else { 0 };
    let mut sketches: Vec<Sketch<'_>> =
        families.clone().flat_map(|index| atlas.reach(index)).collect();
    sketches.extend(families.filter_map(|index| atlas.region(index)));
    sketches.extend(
        (0..SERIES.len())
            .flat_map(|series| (0..SERIES_VALUES).map(move |value| (series, value)))
            .filter_map(|(series, value)| atlas.ties(series, value)),
    );
    sketches.into_iter().map(|sketch| Conjecture::new(sketch, profile.matrix)).collect()
}

impl<'a> Atlas<'a> {
    fn rows(&self) -> impl Iterator<Item = &'a OrderRecord> {
        let orders = self.first_order..=MAX_TABLE_ORDER;
        self.profile.rows.iter().filter(move |row| orders.contains(&row.n))
    }

    /// The condition that m lies before the stretch of each order, or after it. There is none if
    /// that leaves less than a hundredth of the cells of the last order.
    fn beside(&self, side: Side, stretch: impl Fn(&OrderRecord) -> Stretch) -> Option<String> {
        let end = |row: &OrderRecord| {
            stretch(row).0.map(|(first, last)| if side == Side::Lower { first } else { last })
        };
        let ends: Vec<Cell> = self.rows().filter_map(end).collect();
        let last = ends.last()?;
        let room = if side == Side::Lower { last.excess() } else { pairs(last.n()) - last.m() };
        let points: Vec<Point> = ends.iter().map(|cell| (cell.n(), cell.m() as i64)).collect();
        let curve = Curve::parabola(side, &points, self.profile.cutoff)
            .filter(|_| 100 * room > Cell::count(last.n()))?;
        Some(format!("m {} {curve}", if side == Side::Lower { "<" } else { ">" }))
    }

    fn restricted(&self, id: String, condition: &str) -> Sketch<'a> {
        Sketch {
            id,
            condition: Some(format!("n >= {} and {condition}", self.first_order)),
            ..Sketch::default()
        }
    }

    /// How far from either end of an order a family with a formula never loses.
    fn reach(&self, index: usize) -> Vec<Sketch<'a>> {
        let family = &self.profile.families[index];
        let Pattern::Formula(formula) = &family.formula else { return Vec::new() };
        let by_r = || {
            let first_loss =
                |row: &OrderRecord| Some((row.n, family::r_and_s(row.lost[index].0?.0).0.into()));
            let points: Vec<Point> = self.rows().filter_map(first_loss).collect();
            let is_of_r =
                formula.0.iter().any(|block| block.factors[4] != 0) && points.last()?.1 > 1;
            Some(format!(
                "r < {}",
                Curve::line(Side::Lower, &points, self.profile.cutoff).filter(|_| is_of_r)?
            ))
        };
        let conditions = [
            ("sparse", self.beside(Side::Lower, |row| row.lost[index])),
            ("dense", self.beside(Side::Upper, |row| row.lost[index])),
            ("by-r", by_r()),
        ];
        let sketch = |(end, condition): (&str, Option<String>)| {
            Some(Sketch {
                families: vec![family],
                some: true,
                ..self.restricted(format!("reach-{}-{end}", family.name), &condition?)
            })
        };
        conditions.into_iter().filter_map(sketch).collect()
    }

    /// Where the other families suffice.
    fn region(&self, index: usize) -> Option<Sketch<'a>> {
        let family = &self.profile.families[index];
        let sides: Vec<String> = [Side::Lower, Side::Upper]
            .into_iter()
            .filter_map(|side| self.beside(side, |row| row.needed[index]))
            .collect();
        let others: Vec<&Family> =
            self.profile.families.iter().filter(|other| other.name != family.name).collect();
        // A looser family that has all the graphs of this one would leave nothing to say.
        let is_held = |other: &&Family| {
            family.example.as_ref().is_some_and(|graph| other.formula.admits(graph))
        };

        if sides.is_empty() || others.is_empty() || others.iter().any(is_held) {
            return None;
        }
        Some(Sketch {
            families: others,
            ..self
                .restricted(format!("region-{}", family.name), &format!("({})", sides.join(" or ")))
        })
    }

    fn ties(&self, series: usize, value: usize) -> Option<Sketch<'a>> {
        let ties: u64 = self.rows().map(|row| row.series[series][value].0).sum();
        if ties < MIN_TIES || 5 * ties < self.profile.tie_count {
            return None;
        }
        let untied = |row: &OrderRecord| row.series[series][value].1;
        let mut condition = format!("{} == {value}", SERIES[series]);
        if self.rows().any(|row| untied(row).0.is_some()) {
            let sides: Vec<String> = [Side::Lower, Side::Upper]
                .into_iter()
                .filter_map(|side| self.beside(side, untied))
                .collect();
            condition +=
                &format!(" and ({})", Some(sides.join(" or ")).filter(|sides| !sides.is_empty())?);
        }
        let id = format!("ties-{}-{value}", SERIES[series].to_string().replace(" - ", "-"));
        Some(Sketch { holds: Some("maximisers >= 2".into()), ..self.restricted(id, &condition) })
    }
}
