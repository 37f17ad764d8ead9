//! One family for several values of the parameters, such as `turan(n, j)`.
//!
//! The families of the problems with the largest values are lined up, and each size is fitted by a
//! linear form in the parameters. What is fitted must give each problem the very graphs of its own
//! family. So it is only a shorter way to say what those say, and it keeps to the values that were
//! run.

use std::collections::BTreeMap;
use std::iter;
use std::ops::RangeInclusive;

use super::affine::Affine;
use super::family::{ExtremalFamily, Parameter};
use super::fit::{self, Fitted};
use super::size::Size;
use crate::extremal::Series;
use crate::graph::expression::{Expression, Style};
use crate::text::joined;

/// A family of the largest rows of one problem.
pub struct Open {
    pub family: ExtremalFamily,
    pub fitted: Fitted,
    /// Every expression that fits its rows, since small values have names of their own.
    pub spellings: Vec<Expression<Size>>,
}

/// The values of the parameters.
type Point = Vec<i64>;

/// The families for one remainder, by the values of their problems.
type Known<'a> = BTreeMap<&'a [i64], &'a Open>;

/// A size whose shift depends on the parameters.
struct Sliding {
    size: Size,
    shift: Affine,
}

/// An expression, and the values for which it is the family.
struct General {
    graph: Expression<Sliding>,
    ranges: Vec<RangeInclusive<i64>>,
}

impl Sliding {
    fn text(&self, letter: &str, names: &[String]) -> String {
        match self.size {
            size if self.shift.is_constant() => size.text(letter),
            Size::Remainder { modulus, .. } => {
                format!("({}) % {modulus}", self.shift.text((1, letter), names))
            }
            Size::Linear { slope, divisor, is_whole, .. } => {
                let sum = self.shift.text((slope, letter), names);
                match (divisor, is_whole) {
                    (1, _) => sum,
                    (_, true) => format!("({sum})/{divisor}"),
                    (_, false) => format!("floor(({sum})/{divisor})"),
                }
            }
        }
    }
}

impl Open {
    /// Whether the expression gives its graph in each row that it was found or attacked in.
    fn is_given_by(&self, graph: Expression<Size>) -> bool {
        let ExtremalFamily { proved, candidate, attacked, .. } = &self.family;
        let other = Fitted { graph, ..self.fitted.clone() };
        proved.iter().chain(candidate).chain(attacked).all(|&key| {
            let key = key as u32;
            self.fitted.member(key).is_some_and(|own| other.is_among(key, &[own]))
        })
    }
}

/// The point with one parameter less by 1.
fn before(point: &[i64], parameter: usize) -> Point {
    let mut before = point.to_vec();
    before[parameter] -= 1;
    before
}

fn points_of(ranges: &[RangeInclusive<i64>]) -> Vec<Point> {
    ranges.iter().fold(vec![Point::new()], |points, range| {
        let longer = |point: &Point| {
            range.clone().map(|value| [point, &[value][..]].concat()).collect::<Vec<Point>>()
        };
        points.iter().flat_map(longer).collect()
    })
}

/// The expression with this spelling at `top`, and with the same but for its shifts just before.
fn lined_up(
    known: &Known<'_>,
    top: &[i64],
    spelling: &Expression<Size>,
) -> Option<Expression<Sliding>> {
    let frame = |graph: &Expression<Size>| graph.map(|size| size.with_shift(0));
    let alike = |parameter: usize| match known.get(&before(top, parameter)[..]) {
        Some(open) => open.spellings.iter().find(|other| frame(other) == frame(spelling)),
        None => Some(spelling),
    };
    let earlier: Vec<Vec<Size>> = (0..top.len())
        .map(|parameter| alike(parameter).map(fit::sizes_of))
        .collect::<Option<_>>()?;
    let mut places = 0..;
    Some(spelling.map(|&size| {
        let place = places.next().expect("the places have no end");
        let shifts = earlier.iter().map(|sizes| sizes[place].shift());
        Sliding { size, shift: Affine::through(top, size.shift(), shifts) }
    }))
}

/// Takes in smaller values of each parameter for as long as the expression is true of them.
fn widened(known: &Known<'_>, top: &[i64], graph: Expression<Sliding>) -> Option<General> {
    let is_true = |point: &Point| {
        let at_point = || graph.map(|own| own.size.with_shift(own.shift.at(point)));
        known.get(&point[..]).is_some_and(|open| open.is_given_by(at_point()))
    };
    let mut ranges: Vec<RangeInclusive<i64>> = top.iter().map(|&value| value..=value).collect();
    for parameter in 0..top.len() {
        loop {
            let (mut face, value) = (ranges.clone(), ranges[parameter].start() - 1);
            face[parameter] = value..=value;
            if !points_of(&face).iter().all(is_true) {
                break;
            }
            ranges[parameter] = value..=top[parameter];
        }
    }
    // The fit has taken one problem and one more for each parameter. Another must bear it out.
    let varied = ranges.iter().filter(|range| range.start() < range.end()).count();
    (points_of(&ranges).len() > 1 + varied && is_true(&top.to_vec()))
        .then_some(General { graph, ranges })
}

impl General {
    /// From which key it holds: by one formula if there is one, and else value by value.
    fn onset(&self, known: &Known<'_>, letter: &str, names: &[String]) -> String {
        let (points, first) = (points_of(&self.ranges), |point: &[i64]| known[point].fitted.first);
        let top = &points[points.len() - 1];
        let earlier = (0..top.len()).map(|parameter| {
            let point = before(top, parameter);
            first(if points.contains(&point) { &point } else { top }).into()
        });
        let onset = Affine::through(top, first(top).into(), earlier);
        if points.iter().all(|point| onset.at(point) == i64::from(first(point))) {
            let bounds = iter::zip(names, &self.ranges)
                .map(|(name, range)| format!("{} <= {name} <= {}", range.start(), range.end()));
            return format!(
                "{} and {letter} >= {}",
                joined(bounds, " and "),
                onset.text((0, ""), names)
            );
        }
        let case = |point: &Point| {
            let values = iter::zip(names, point).map(|(name, value)| format!("{name} == {value}"));
            format!("({} and {letter} >= {})", joined(values, " and "), first(point))
        };
        format!("({})", joined(points.iter().map(case), " or "))
    }

    fn family(&self, known: &Known<'_>, series: &Series) -> ExtremalFamily {
        let members: Vec<&Open> =
            points_of(&self.ranges).iter().map(|point| known[&point[..]]).collect();
        let (letter, names) = (members[0].family.letter, &series.parameters);
        let parameter = |(name, range): (&String, &RangeInclusive<i64>)| Parameter {
            name: name.clone(),
            least: *range.start(),
            most: *range.end(),
        };
        ExtremalFamily::of_series(
            series,
            iter::zip(names, &self.ranges).map(parameter).collect(),
            self.graph.map(|size| size.text(letter, names)).text(Style::Words),
            self.onset(known, letter, names) + &members[0].fitted.remainder_text(letter),
            &members.iter().map(|open| &open.family).collect::<Vec<_>>(),
        )
    }
}

/// At most one family for each remainder. `open` has those of all problems.
pub fn families(series: &Series, open: &[Open]) -> Vec<ExtremalFamily> {
    // Runs of one text may differ in their matrix, and then their problems are no series.
    let mut groups: BTreeMap<(String, u32, u32), Known<'_>> = BTreeMap::new();
    for member in series.members.iter().filter(|own| own.values.len() == series.parameters.len()) {
        for open in open.iter().filter(|open| open.family.problem == member.problem) {
            let (problem, Fitted { modulus, remainder, .. }) =
                (open.family.statement_for(series), &open.fitted);
            let group = groups.entry((problem.to_string(), *modulus, *remainder)).or_default();
            group.insert(&member.values, open);
        }
    }
    let widest = |known: &Known<'_>| {
        let from = |(&top, open): (&&[i64], &&Open)| {
            let graphs =
                open.spellings.iter().filter_map(|spelling| lined_up(known, top, spelling));
            // Of equals the last is taken, and the first spelling is the plainest.
            let all = graphs.filter_map(|graph| widened(known, top, graph));
            all.rev().max_by_key(|general| points_of(&general.ranges).len())
        };
        Some(known.iter().rev().find_map(from)?.family(known, series))
    };
    groups.values().filter_map(widest).collect()
}
