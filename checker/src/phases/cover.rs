//! The certificate of a range: intervals of α, each with the leaders among which its maximisers
//! are.
//!
//! A point has the coordinates α and *height*, which is how far a trial index of A_α lies above α(n
//! − 1). Both are counted in parts of [`UNIT`]. A graph's *class* is the number of its vertices
//! that are joined to all others.

use dashu_int::{IBig, UBig};
use dashu_ratio::{RBig, Relaxed as Ratio};

use super::{Cells, graph_of};
use crate::Cancel;
use crate::alpha::{inverse, line};
use crate::alpha_sweep::{Goal, Sweep, quick_bits};
use crate::failure::{Check, Kind, require};
use crate::graph::{Cell, Matrix, ThresholdGraph, family, pairs};
use crate::radius::{self, dyadic};
use crate::whole::{FINE_BITS, Whole};

const UNIT: u32 = 1 << 29;
/// A certificate counts α in so many parts of [`UNIT`].
const STEP: u32 = 32;
/// The binary places of a height.
const HEIGHT_BITS: usize = 5;
const MAX_ORDER: u32 = 1000;
const MAX_LEADERS: usize = 100;

/// A graph that may win between two values of α.
pub struct Leader {
    pub graph: ThresholdGraph,
    pub from: RBig,
    pub to: RBig,
}

#[derive(Clone, Copy, PartialEq)]
struct Point {
    alpha: u32,
    /// Over 2^[`HEIGHT_BITS`].
    height: i64,
}

/// For each class, bounds on its largest states. Nothing stands for no bound, and zero for no
/// graph.
type Reading = Vec<(u32, Vec<Option<Ratio>>)>;

fn matrix_at(alpha: u32) -> Matrix {
    Matrix { diagonal: alpha, edge: UNIT - alpha, divisor: UNIT }
}

/// The height of a graph's index, rounded down to a whole number.
fn height(graph: &ThresholdGraph, alpha: u32) -> i64 {
    i64::try_from(radius::floor(graph, matrix_at(alpha), 0)).expect("an index is below n")
}

/// The leaders of a certificate that holds, and that covers the range.
pub fn leaders(
    cell: Cell,
    certificate: &str,
    range: [&RBig; 2],
    cancel: &Cancel,
) -> Check<Vec<Leader>> {
    require!(
        cell.n() <= MAX_ORDER,
        Certificate,
        "the cell is too large to have been proved for a range"
    );
    let (certificate, has_tail) =
        certificate.strip_suffix(" S").map_or((certificate, false), |rest| (rest, true));
    let mut prover = Prover { cell, cancel, last: None };
    let mut leaders: Vec<Leader> = Vec::new();
    let (mut levels, mut graphs, mut listed): (Vec<u32>, Vec<ThresholdGraph>, _) =
        (Vec::new(), Vec::new(), Vec::new());
    for word in certificate.split(' ') {
        if let Some(blocks) = word.strip_prefix("G(").and_then(|rest| rest.strip_suffix(')')) {
            listed.push(graph_of(Cells::One(cell), blocks)?);
            continue;
        }
        let level =
            word.parse::<u32>().ok().filter(|level| *level < UNIT / STEP).map(|level| level * STEP);
        let Some(level) = level.filter(|level| levels.last() < Some(level)) else {
            return Err(Kind::Certificate
                .because(format!("{word:?} is neither a graph nor a level above the last")));
        };
        if !listed.is_empty() {
            graphs = std::mem::take(&mut listed);
        }
        if let Some(&from) = levels.last() {
            prover.check_interval(from, level, &graphs)?;
            graphs.iter().for_each(|graph| add(&mut leaders, graph, from, level));
        }
        levels.push(level);
    }

    let (Some(&first), Some(&last)) = (levels.first(), levels.last()) else {
        return Err(Kind::Certificate.because("it has no level"));
    };
    if has_tail {
        prover.check_tail(last)?;
        add(&mut leaders, &family::quasi_star(cell), last, UNIT);
    }
    let (from, to) = (fraction(first), fraction(if has_tail { UNIT } else { last }));
    require!(
        from <= *range[0] && *range[1] <= to,
        Coverage,
        "the certificate covers only alpha = {from} to {to}"
    );
    Ok(leaders)
}

fn fraction(alpha: u32) -> RBig {
    RBig::from_parts(alpha.into(), UNIT.into())
}

fn add(leaders: &mut Vec<Leader>, graph: &ThresholdGraph, from: u32, to: u32) {
    let (from, to) = (fraction(from), fraction(to));
    match leaders.iter_mut().find(|leader| leader.graph == *graph && leader.to == from) {
        Some(leader) => leader.to = to,
        None => leaders.push(Leader { graph: graph.clone(), from, to }),
    }
}

struct Prover<'a> {
    cell: Cell,
    cancel: &'a Cancel,
    /// The last upper corner, which the next interval mostly shares, with its classes and places.
    last: Option<((Point, u32, usize), Reading)>,
}

impl Prover<'_> {
    /// Lemma 14: from this level on, the quasi-star wins alone.
    fn check_tail(&self, alpha: u32) -> Check {
        // The numbers 0, 1 and 2 are sums of distinct weights in one way only.
        if self.cell.depth() <= 2 {
            return Ok(());
        }
        let lift = family::r_and_s(self.cell).0 - 1;
        let point =
            Point { alpha, height: (i64::from(lift) * i64::from(UNIT - alpha)) << HEIGHT_BITS };
        let stays_below = |(_, states): &(u32, Vec<Option<Ratio>>)| {
            states[0].as_ref().is_some_and(|state| *state < Ratio::from(lift))
        };
        require!(
            alpha > UNIT / 2
                && self
                    .read::<u128>(point, lift, 1, quick_bits(self.cell.n()))?
                    .iter()
                    .all(stays_below),
            Optimality,
            "the quasi-star may not win alone from alpha = {} on",
            fraction(alpha)
        );
        Ok(())
    }

    fn check_interval(&mut self, from: u32, to: u32, leaders: &[ThresholdGraph]) -> Check {
        let are_distinct =
            leaders.iter().enumerate().all(|(index, graph)| !leaders[..index].contains(graph));
        let is_usable =
            self.cell.depth() > 2 && (1..=MAX_LEADERS).contains(&leaders.len()) && are_distinct;
        require!(
            is_usable,
            Certificate,
            "an interval needs a few distinct leaders, and a cell with several graphs"
        );

        // Lemma 13: from 1/2 on, no other graph of the quasi-star's class can win.
        let mut of_its_class = family::twin_of_quasi_star(self.cell)
            .into_iter()
            .chain([family::quasi_star(self.cell)]);
        let is_settled = from >= UNIT / 2 && of_its_class.all(|graph| leaders.contains(&graph));
        let classes = family::r_and_s(self.cell).0 - u32::from(is_settled);
        let holds = classes == 0
            || self.rivals_stay_below::<u128>(
                [from, to],
                leaders,
                classes,
                quick_bits(self.cell.n()),
            )?
            || self.rivals_stay_below::<UBig>([from, to], leaders, classes, FINE_BITS)?;
        require!(
            holds,
            Optimality,
            "a graph that is no leader may win between alpha = {} and {}",
            fraction(from),
            fraction(to)
        );
        Ok(())
    }

    /// Lemma 12, for the graphs of the classes up to `classes`.
    fn rivals_stay_below<N: Whole>(
        &mut self,
        ends: [u32; 2],
        leaders: &[ThresholdGraph],
        classes: u32,
        bits: usize,
    ) -> Check<bool> {
        let corners = corners(ends, leaders);
        if corners.iter().any(|corner| corner.height <= 0) {
            return Ok(false);
        }
        let of_class = |class: u32| leaders.iter().filter(move |graph| graph.min_degree() == class);
        let places = (1..=classes).map(|class| of_class(class).count()).max().unwrap_or(0) + 1;

        // At each corner and for each class, a bound on the slack of every graph that is no leader.
        let mut slacks: Vec<Vec<Bound>> = Vec::new();
        for (index, &corner) in corners.iter().enumerate() {
            let is_known = |(key, _): &((Point, u32, usize), Reading)| {
                (key.0, key.1) == (corner, classes) && key.2 >= places && bits < FINE_BITS
            };
            let reading = match self.last.take_if(|last| is_known(last)) {
                Some((_, reading)) => reading,
                None => self.read::<N>(corner, classes, places, bits)?,
            };
            slacks.push(
                reading
                    .iter()
                    .map(|(class, states)| self.bound_rivals(corner, states, of_class(*class)))
                    .collect(),
            );
            if index == 1 {
                self.last = Some(((corner, classes, places), reading));
            }
        }

        let planes: Vec<Vec<Ratio>> =
            leaders.iter().filter_map(|graph| self.plane(graph, &corners)).collect();
        let is_above = |class: usize, plane: &Vec<Ratio>| {
            slacks.iter().zip(plane).all(|(at_corner, tangent)| match &at_corner[class] {
                Bound::NoRival => true,
                Bound::AtLeast(slack) => slack > tangent,
                Bound::Unknown => false,
            })
        };
        Ok((0..slacks[0].len()).all(|class| planes.iter().any(|plane| is_above(class, plane))))
    }

    /// If so many leaders are above the value in the next place, that value bounds all other
    /// graphs.
    fn bound_rivals<'g>(
        &self,
        point: Point,
        states: &[Option<Ratio>],
        leaders: impl Iterator<Item = &'g ThresholdGraph>,
    ) -> Bound {
        let own: Vec<Option<Ratio>> = leaders.map(|graph| state(graph, point)).collect();
        let bounds_the_rest = |(place, value): &(usize, &Ratio)| {
            own.iter().filter(|own| own.as_ref().is_none_or(|own| own > *value)).count() >= *place
        };
        let finite =
            states.iter().enumerate().filter_map(|(place, value)| Some((place, value.as_ref()?)));
        match finite.into_iter().rfind(bounds_the_rest) {
            Some((_, value)) if value.is_zero() => Bound::NoRival,
            Some((_, value)) => {
                self.slack(point, value.clone()).map_or(Bound::Unknown, Bound::AtLeast)
            }
            None => Bound::Unknown,
        }
    }

    fn slack(&self, point: Point, state: Ratio) -> Option<Ratio> {
        let matrix = matrix_at(point.alpha);
        let lift = dyadic(point.height, HEIGHT_BITS) / Ratio::from(matrix.edge);
        inverse((line(self.cell, matrix, &lift) - inverse(state)?) * Ratio::from(matrix.edge))
    }

    /// At each corner, a bound from above on the tangent plane of a graph's slack at the middle.
    fn plane(&self, graph: &ThresholdGraph, corners: &[Point; 4]) -> Option<Vec<Ratio>> {
        let alpha = corners[0].alpha.midpoint(corners[1].alpha);
        let middle =
            Point { alpha, height: corners.iter().map(|corner| corner.height).sum::<i64>() / 4 };
        let slack = |point: Point| {
            self.slack(point, state(graph, Some(point).filter(|point| point.height > 0)?)?)
        };
        let at_middle = slack(middle)?;
        let at_corner = |corner: &Point| {
            let alpha = (9 * u64::from(middle.alpha) - u64::from(corner.alpha)) / 8;
            let opposite =
                Point { alpha: alpha as u32, height: (9 * middle.height - corner.height) / 8 };
            Some(Ratio::from(9) * &at_middle - Ratio::from(8) * slack(opposite)?)
        };
        corners.iter().map(at_corner).collect()
    }

    /// One sweep. A graph of a class ends in a zero and then so many ones.
    fn read<N: Whole>(
        &self,
        point: Point,
        classes: u32,
        places: usize,
        bits: usize,
    ) -> Check<Reading> {
        let (n, missing) = (self.cell.n(), pairs(self.cell.n()) - self.cell.m());
        let goal = |class: u32| {
            let edges = pairs(n - class)
                .checked_sub(missing)
                .filter(|edges| *edges <= pairs(n - class - 1))?;
            Some(Goal { vertices: n - class - 1, row: 1, edges })
        };
        let goals: Vec<Goal> = (1..=classes).rev().filter_map(goal).collect();
        if goals.is_empty() {
            return Ok(Vec::new());
        }

        let lift = UBig::from(point.height.unsigned_abs()) << (bits - HEIGHT_BITS);
        let sweep = Sweep::<N>::new(matrix_at(point.alpha), lift, bits, n, places);
        let completed = |goal: &Goal, state: N| {
            if state == N::NONE {
                return Some(Ratio::ZERO);
            }
            let after_zero = sweep.after_zero(&state, &sweep.inverse(sweep.gap(goal.vertices)));
            let state = (goal.vertices + 2..n)
                .fold(after_zero, |state, _| sweep.after_one(&state, &sweep.gap(0)));
            sweep.finite(state).map(|state| dyadic(Into::<UBig>::into(state), bits))
        };
        let of_goal = |(goal, states): (&Goal, Vec<N>)| {
            (
                n - 1 - goal.vertices,
                states.into_iter().map(|state| completed(goal, state)).collect(),
            )
        };
        Ok(goals.iter().zip(sweep.run(&goals, self.cancel)?).map(of_goal).collect())
    }
}

enum Bound {
    NoRival,
    AtLeast(Ratio),
    Unknown,
}

fn state(graph: &ThresholdGraph, point: Point) -> Option<Ratio> {
    radius::core_state(graph, matrix_at(point.alpha), &IBig::from(point.height), HEIGHT_BITS)
}

/// Two corners above every leader, and two below a tangent of the first. Heights are convex in α,
/// so the height of the best leader lies between the upper and the lower edge.
fn corners([from, to]: [u32; 2], leaders: &[ThresholdGraph]) -> [Point; 4] {
    let point = |alpha: u32, height: i64| Point { alpha, height: height << HEIGHT_BITS };
    let top = |alpha: u32| {
        point(alpha, leaders.iter().map(|graph| height(graph, alpha)).max().unwrap_or(0) + 1)
    };
    let (middle, step) = (from.midpoint(to), (to - from) / 16);
    let at_middle = height(&leaders[0], middle);
    let bottom = |alpha: u32, opposite: u32| {
        point(alpha, 9 * at_middle - 8 * (height(&leaders[0], opposite) + 1))
    };
    [top(from), top(to), bottom(from, middle + step), bottom(to, middle - step)]
}
