//! The orders at which V takes over from D, for the adjacency matrix.

use std::collections::BTreeMap;

use super::listing::{Listing, MAX_ROWS};
use crate::graph::family::Crossover;
use crate::mine::Mined;
use crate::store::Survey;
use crate::text::counted;

/// The table has every excess up to this count, and a selection beyond.
const MAX_CROSSOVERS: usize = 200;

/// The settled excesses, and those whose crossover the proved cells show.
pub fn find(survey: &Survey<'_>, mined: &Mined) -> Vec<Crossover> {
    let changes = mined
        .boundaries
        .iter()
        .filter(|boundary| (boundary.from.as_str(), boundary.to.as_str()) == ("D", "V"))
        .flat_map(|boundary| &boundary.crossovers);
    let seen = changes.map(|change| Crossover {
        e: change.e,
        first_v_order: Some(change.first_order),
        tie_order: change.tie_order,
    });
    let all = seen
        .chain(survey.settled.iter().map(|settled| settled.crossover))
        .filter(|crossover| crossover.first_v_order.is_some());
    all.map(|crossover| (crossover.e, crossover))
        .collect::<BTreeMap<u64, Crossover>>()
        .into_values()
        .collect()
}

pub fn note(crossovers: &[Crossover], settled: usize) -> String {
    if crossovers.is_empty() {
        return "The table shows no order at which $V$ takes over from $D$.".into();
    }
    let reach = if settled == 0 {
        "as far as the table goes"
    } else {
        "for every larger $n$ if the excess is settled, and otherwise as far as the table goes"
    };
    let selection =
        if crossovers.len() > MAX_CROSSOVERS { " This is a selection of them." } else { "" };
    format!(
        "The order $n$ is the first at which $V$ alone wins. It goes on winning {reach}. An \
         asterisk marks a tie at the order before. The crossover is known for {}.{selection}",
        counted(crossovers.len() as u64, "excess")
    )
}

pub fn table(crossovers: &[Crossover]) -> Listing {
    const ACROSS: usize = 5;
    let (first, rest) = crossovers.split_at(if crossovers.len() > MAX_CROSSOVERS {
        MAX_CROSSOVERS / 2
    } else {
        crossovers.len()
    });
    let spread = rest.iter().rev().step_by(rest.len().div_ceil(MAX_CROSSOVERS / 2).max(1)).rev();
    let pair = |crossover: &Crossover| {
        [
            crossover.e.to_string(),
            format!(
                "{}{}",
                if crossover.tie_order.is_some() { "*" } else { "" },
                crossover.first_v_order.unwrap_or_default()
            ),
        ]
    };
    let pairs: Vec<[String; 2]> = first.iter().chain(spread).map(pair).collect();
    let height = pairs.len().div_ceil(ACROSS);
    let row = |row: usize| {
        (0..ACROSS)
            .flat_map(|column| pairs.get(column * height + row).cloned().unwrap_or_default())
            .collect()
    };
    Listing::new(
        &"rr".repeat(ACROSS),
        &["$e$", "$n$"].repeat(ACROSS),
        (0..height).map(row),
        MAX_ROWS,
    )
}
