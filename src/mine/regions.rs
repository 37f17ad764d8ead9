//! Where the families win and tie, as bounds on m in terms of n.

use super::bounds::Side;
use super::conjecture::{Conjecture, Sketch};
use super::curve::{Curve, Point};
use super::family::{Family, Pattern};
use super::formula::{Linear, Variables};
use super::profile::Profile;
use super::shapes::MAX_SHAPES;
use crate::error::Result;
use crate::graph::{Cell, MAX_TABLE_ORDER, family, pairs};

/// Smaller orders have accidents of their own, so regions begin here if the table is large enough.
const FIRST_ORDER: u32 = 20;
/// A series of ties lies where s, t or k − t has one small value.
const SERIES: [Linear; 3] = [
    Linear { factors: [0, 0, 0, 0, 0, 1], constant: 0 },
    Linear { factors: [0, 0, 0, 1, 0, 0], constant: 0 },
    Linear { factors: [0, 0, 1, -1, 0, 0], constant: 0 },
];
const SERIES_VALUES: usize = 6;
const MIN_TIES: u64 = 20;

/// The first and the last of some cells of one order.
#[derive(Clone, Copy, Debug, Default)]
struct Stretch(Option<(Cell, Cell)>);

impl Stretch {
    fn add(&mut self, cell: Cell) {
        self.0.get_or_insert((cell, cell)).1 = cell;
    }
}

/// What the proved cells of one order show.
#[derive(Debug, Default)]
pub struct Row {
    pub n: u32,
    /// By family: the cells with a maximiser that only it has, and those where it has none.
    needed: [Stretch; MAX_SHAPES],
    lost: [Stretch; MAX_SHAPES],
    /// By series and value: the number of ties, and the cells without one.
    series: [[(u64, Stretch); SERIES_VALUES]; 3],
}

impl Row {
    pub fn new(n: u32) -> Self {
        Self { n, ..Self::default() }
    }

    /// `masks` has the families of each maximiser.
    pub fn add(&mut self, cell: Cell, variables: &Variables, masks: &[u32]) {
        for family in 0..MAX_SHAPES {
            if masks.contains(&(1 << family)) {
                self.needed[family].add(cell);
            }
            if masks.iter().all(|mask| mask >> family & 1 == 0) {
                self.lost[family].add(cell);
            }
        }
        for (gauge, values) in SERIES.iter().zip(&mut self.series) {
            match values.get_mut(gauge.at(variables) as usize) {
                Some((ties, _)) if masks.len() > 1 => *ties += 1,
                Some((_, untied)) => untied.add(cell),
                None => {}
            }
        }
    }
}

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
    fn rows(&self) -> impl Iterator<Item = &'a Row> {
        let orders = self.first_order..=MAX_TABLE_ORDER;
        self.profile.rows.iter().filter(move |row| orders.contains(&row.n))
    }

    /// The condition that m lies before the stretch of each order, or after it. There is none if
    /// that leaves less than a hundredth of the cells of the last order.
    fn beside(&self, side: Side, stretch: impl Fn(&Row) -> Stretch) -> Option<String> {
        let end = |row: &Row| {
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
                |row: &Row| Some((row.n, family::r_and_s(row.lost[index].0?.0).0.into()));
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
        let untied = |row: &Row| row.series[series][value].1;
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
