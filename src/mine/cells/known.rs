//! Which built-in claim a conjecture repeats. The two are compared by the graphs that they name.

use rayon::prelude::*;

use super::boundary::{Boundary, Change};
use super::profile::Profile;
use crate::claims::{self, Claim};
use crate::graph::{Cell, ThresholdGraph};
use crate::mine::conjecture::Conjecture;

const PROBED_CROSSOVERS: usize = 400;

pub fn compare(conjectures: &mut [Conjecture], profile: &Profile, boundaries: &[Boundary]) {
    // Claims differ where winners change, so the probes gather there.
    let changes = boundaries.iter().flat_map(|boundary| {
        boundary.crossovers.iter().step_by(1 + boundary.crossovers.len() / PROBED_CROSSOVERS)
    });
    let around = |&Change { e, first_order: n, .. }: &Change| {
        [n - 2, n - 1, n, n + 1, n.saturating_mul(3)]
            .into_iter()
            .filter_map(move |n| Cell::with_excess(n, e))
    };
    let spread = profile.probes.iter().step_by(1 + profile.probes.len() / 2000).copied();
    let probes: Vec<Cell> = spread
        .chain(changes.flat_map(around))
        .chain(profile.ties.iter().map(|tie| tie.0))
        .collect();
    let matrix = profile.matrix;
    let named = |claim: &Claim| -> Vec<Option<Vec<ThresholdGraph>>> {
        probes.par_iter().map(|&cell| claim.graphs_for(cell, matrix)).collect()
    };
    let built_in = claims::built_in();
    let known: Vec<_> = built_in
        .iter()
        .filter(|claim| {
            !claim.draft.maximiser.is_empty() && claim.draft.known.is_none() && claim.is_for(matrix)
        })
        .map(|claim| (claim, named(claim)))
        .collect();
    for conjecture in
        conjectures.iter_mut().filter(|conjecture| conjecture.claim.draft.holds.is_none())
    {
        let (ours, draft) = (named(&conjecture.claim), &conjecture.claim.draft);
        let alike = known.iter().filter(|(claim, _)| {
            (claim.draft.eventually, claim.draft.exactly) == (draft.eventually, draft.exactly)
                && (draft.some || !claim.draft.some)
        });
        let agreements = alike.map(|(claim, theirs)| {
            (ours.iter().zip(theirs).filter(|(a, b)| a.is_some() && a == b).count(), claim)
        });
        let total = ours.iter().flatten().count();
        match agreements.min_by_key(|agreement| total - agreement.0) {
            Some((agreed @ 1.., claim)) if agreed == total => {
                conjecture.matches = Some(claim.id().into())
            }
            Some((agreed, claim))
                if 2 * agreed > total && claim.draft.maximiser.len() == draft.maximiser.len() =>
            {
                conjecture.overlaps = Some(claim.id().into())
            }
            _ => {}
        }
    }
}
