//! The order at which one family gives way to another, excess by excess.

use std::collections::BTreeMap;

use serde::Serialize;

use super::bounds::{self, Bound, Limit, Side};
use super::profile::{Profile, Reign};
use crate::graph::Cell;
use crate::store::cells::tally::Cells;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Change {
    pub e: u64,
    /// From here on the later family wins alone.
    pub first_order: u32,
    pub tie_order: Option<u32>,
}

#[derive(Debug, Serialize)]
pub struct Boundary {
    /// The names of the earlier and the later family.
    pub from: String,
    pub to: String,
    pub crossovers: Vec<Change>,
    /// The best bounds on the crossover, the most often attained first.
    #[serde(skip)]
    pub bounds: Vec<Bound>,
    #[serde(skip)]
    pub(in crate::mine) families: [usize; 2],
    /// The cells in which the earlier family returns.
    #[serde(skip)]
    pub(in crate::mine) relapses: Cells,
}

pub fn find(profile: &Profile, cutoff: u32) -> Vec<Boundary> {
    let mut changes: BTreeMap<[u32; 2], Vec<Change>> = BTreeMap::new();
    for (&e, reigns) in profile.reigns.iter().filter(|(_, reigns)| relapse(reigns).is_none()) {
        for (index, after) in
            reigns.iter().enumerate().filter(|(_, reign)| reign.winners.is_power_of_two())
        {
            let (before, tie_order) = match reigns[..index] {
                [.., before, tie]
                    if tie.winners == before.winners | after.winners && tie.first == tie.last =>
                {
                    (before, Some(tie.first))
                }
                [.., before] => (before, None),
                [] => continue,
            };
            // Across a gap in the table, the crossover is not known.
            if before.winners.is_power_of_two()
                && before.last + 1 + u32::from(tie_order.is_some()) == after.first
            {
                changes.entry([before.winners, after.winners]).or_default().push(Change {
                    e,
                    first_order: after.first,
                    tie_order,
                });
            }
        }
    }
    let boundary = |(masks, crossovers): ([u32; 2], Vec<Change>)| {
        let mut relapses = Cells::default();
        let relapsed = profile.reigns.iter().filter_map(|(&e, reigns)| {
            relapse(reigns)
                .filter(|reign| masks.contains(&reign.winners))
                .and_then(|reign| Cell::with_excess(reign.first, e))
        });
        relapsed.for_each(|cell| relapses.add(cell));
        let families = masks.map(|mask| mask.ilog2() as usize);
        let [from, to] = families.map(|index| profile.families[index].name.clone());
        let best = |side: Side| {
            bounds::best(
                side,
                &limits(profile, masks, &crossovers, side, cutoff),
                &limits(profile, masks, &crossovers, side, u32::MAX - 1),
            )
        };
        (relapses.count < crossovers.len() as u64)
            .then(|| (best(Side::Upper), best(Side::Lower)))
            .map(|(upper, lower)| Boundary {
                from,
                to,
                bounds: [upper, lower].concat(),
                crossovers,
                families,
                relapses,
            })
    };
    changes.into_iter().filter_map(boundary).collect()
}

/// The first reign of winners that have reigned before.
fn relapse(reigns: &[Reign]) -> Option<Reign> {
    (1..reigns.len())
        .find(|&index| {
            reigns[..index].iter().any(|earlier| earlier.winners == reigns[index].winners)
        })
        .map(|index| reigns[index])
}

/// What the orders up to `cutoff` demand of a bound. An excess whose crossover lies beyond the
/// table still tells that it does.
fn limits(
    profile: &Profile,
    [early, late]: [u32; 2],
    crossovers: &[Change],
    side: Side,
    cutoff: u32,
) -> Vec<Limit> {
    let limit = |(&e, reigns): (&u64, &smallvec::SmallVec<[Reign; 3]>)| {
        let mut seen = reigns.iter().filter(|reign| reign.first <= cutoff);
        let change = crossovers
            .binary_search_by_key(&e, |change| change.e)
            .ok()
            .map(|index| crossovers[index])
            .filter(|change| change.first_order <= cutoff);
        let (order, exact) = match side {
            Side::Upper => (
                seen.rfind(|reign| reign.winners != late)?.last.min(cutoff) + 1,
                change.map(|change| change.first_order),
            ),
            Side::Lower => (
                seen.find(|reign| reign.winners != early)?.first,
                change.map(|change| change.tie_order.unwrap_or(change.first_order)),
            ),
        };
        Some(Limit::new(e, order, exact == Some(order)))
    };
    profile.reigns.iter().filter_map(limit).collect()
}
