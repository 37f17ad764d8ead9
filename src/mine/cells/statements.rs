//! Turns the families, their crossovers and their ties into conjectures.

use super::boundary::Boundary;
use super::bounds::{Bound, KINDS, Side};
use super::profile::Profile;
use super::regions;
use crate::error::Result;
use crate::graph::Cell;
use crate::mine::conjecture::{COVER, Conjecture, Sketch};
use crate::mine::families::family::Family;
use crate::mine::families::hull::GAUGES;
use crate::mine::families::limit::Limit;
use crate::text::{counted, grouped, joined};

/// A claim spells out at most this many single cells.
const MAX_LISTED: usize = 50;
const MAX_STATEMENTS: usize = 6;
/// A family that has won in so many ties, and never alone, is taken to win only in ties.
const MIN_TIES: u64 = 20;

/// The best few statements, the best first, and after them the facts about single cells.
pub fn best(
    profile: &Profile,
    boundaries: &[Boundary],
    limit: Option<&Limit>,
) -> Result<Vec<Conjecture>> {
    if profile.families.is_empty() {
        return Ok(Vec::new());
    }
    let families = |boundary: &Boundary| boundary.families.map(|index| &profile.families[index]);
    let mut sketches = vec![cover(profile)];
    sketches.extend(limit.into_iter().flat_map(|limit| regions::all(profile, limit)));
    sketches.extend(without_ties(profile));
    for boundary in boundaries {
        // On each side, the bound that is most often attained says nearly all that the others do.
        let best = |side: Side| (1..).zip(&boundary.bounds).find(|(_, found)| found.side == side);
        let [upper, lower] = [Side::Upper, Side::Lower].map(best);
        sketches.extend(
            upper
                .into_iter()
                .chain(lower)
                .map(|(number, found)| bound(found, number, families(boundary))),
        );
        let is_implied =
            upper.is_some_and(|(_, found)| found.least_excess <= boundary.crossovers[0].e);
        sketches.extend((!is_implied).then(|| crossover(boundary, families(boundary))));
    }
    if !profile.is_by_size {
        let rarer = (0..profile.families.len()).filter(|&index| Some(index) != profile.commonest());
        sketches.extend(
            no_other_ties(profile)
                .into_iter()
                .chain(rarer.filter_map(|index| region(profile, index))),
        );
    }

    sketches.truncate(MAX_STATEMENTS);
    sketches.extend(
        boundaries.iter().filter_map(|boundary| ties(profile, boundary, families(boundary))),
    );
    sketches
        .into_iter()
        .map(|sketch| Conjecture::new(sketch, profile.matrix.into(), false))
        .collect()
}

/// Those of the families that no other of them includes.
fn widest(families: Vec<&Family>) -> Vec<&Family> {
    let is_included =
        |family: &&Family| families.iter().any(|other| other.formula.includes(&family.formula));
    families.iter().copied().filter(|family| !is_included(family)).collect()
}

fn any_of<'a>(cells: impl IntoIterator<Item = &'a Cell>) -> String {
    joined(cells.into_iter().map(|cell| format!("n == {} and m == {}", cell.n(), cell.m())), " or ")
}

fn cover(profile: &Profile) -> Sketch<'_> {
    let exceptions = profile.uncovered.clone();
    let are_listed = (1..=MAX_LISTED as u64).contains(&exceptions.count);
    let condition = are_listed.then(|| format!("not ({})", any_of(&exceptions.first)));
    Sketch {
        id: COVER.into(),
        condition,
        families: widest(profile.families.iter().collect()),
        exceptions,
        ..Sketch::default()
    }
}

/// Some families may only ever tie with others.
fn without_ties(profile: &Profile) -> Option<Sketch<'_>> {
    let families: Vec<&Family> = profile
        .families
        .iter()
        .filter(|family| family.wins_alone || family.cells < MIN_TIES)
        .collect();
    let are_fewer = profile.is_by_size && (1..profile.families.len()).contains(&families.len());
    are_fewer.then(|| Sketch {
        id: "cover-without-ties".into(),
        families: widest(families),
        some: true,
        exceptions: Default::default(),
        ..cover(profile)
    })
}

/// The values of the gauges at which a family is needed, as far as the held-back orders agree.
fn region(profile: &Profile, index: usize) -> Option<Sketch<'_>> {
    let (family, table) = (&profile.families[index], profile.hull.0?);
    let (fitted, all) = (family.needed[0].0?, family.needed[1].0?);
    let constraint = |gauge: usize| match all[gauge] {
        (least, most) if least == most && all[gauge] != table[gauge] => {
            Some(format!("{} == {least}", GAUGES[gauge]))
        }
        (least, _) => (least == fitted[gauge].0 && least > table[gauge].0)
            .then(|| format!("{} >= {least}", GAUGES[gauge])),
    };
    let constraints: Vec<String> = (0..GAUGES.len()).filter_map(constraint).collect();
    (!constraints.is_empty()).then(|| Sketch {
        id: format!("region-{}", family.name),
        condition: Some(format!("not ({})", constraints.join(" and "))),
        families: profile.families.iter().filter(|other| other.name != family.name).collect(),
        ..Sketch::default()
    })
}

fn crossover<'a>(boundary: &Boundary, [early, late]: [&'a Family; 2]) -> Sketch<'a> {
    Sketch {
        id: format!("crossover-{}-{}", early.name, late.name),
        condition: Some("e == d".into()),
        families: vec![late],
        eventually_from: Some(boundary.crossovers[0].e),
        remark: Some(format!(
            "the crossover was seen for {}",
            counted(boundary.crossovers.len() as u64, "excess")
        )),
        exceptions: boundary.relapses.clone(),
        ..Sketch::default()
    }
}

fn ties<'a>(
    profile: &Profile,
    boundary: &Boundary,
    families: [&'a Family; 2],
) -> Option<Sketch<'a>> {
    let mask: u32 = boundary.families.iter().map(|index| 1 << index).sum();
    let cells: Vec<&Cell> =
        profile.ties.iter().filter(|tie| tie.1 == mask).map(|tie| &tie.0).collect();
    (1..=MAX_LISTED).contains(&cells.len()).then(|| Sketch {
        id: format!("ties-{}-{}", families[0].name, families[1].name),
        condition: Some(any_of(cells)),
        families: families.into(),
        exactly: true,
        is_fact: true,
        ..Sketch::default()
    })
}

/// A few ties are listed as the only ones, if no held-back order has added to them.
fn no_other_ties(profile: &Profile) -> Option<Sketch<'_>> {
    let is_settled =
        profile.ties.last()?.0.n() <= profile.cutoff && profile.ties.len() <= MAX_LISTED;
    is_settled.then(|| Sketch {
        id: "no-other-ties".into(),
        condition: Some(format!("not ({})", any_of(profile.ties.iter().map(|tie| &tie.0)))),
        holds: Some("maximisers == 1".into()),
        ..Sketch::default()
    })
}

fn bound<'a>(found: &Bound, number: usize, [early, late]: [&'a Family; 2]) -> Sketch<'a> {
    let Bound { side, form, least_excess, attained, crossovers } = *found;
    let (winner, relation) = if side == Side::Upper { (late, ">=") } else { (early, "<") };
    let sharpness = format!(
        "sharp at {} of the {} in its range",
        grouped(attained),
        counted(crossovers, "crossover")
    );
    Sketch {
        id: format!("bound-{}-{}-{number}", early.name, late.name),
        condition: Some(format!("e >= {least_excess} and n {relation} {form}")),
        families: vec![winner],
        remark: Some(format!("the best bound {}; {sharpness}", KINDS[form.kind()])),
        ..Sketch::default()
    }
}
