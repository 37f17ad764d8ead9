//! General variable neighbourhood search.

use super::searcher::{BudgetSpent, Searcher};
use super::{Heuristic, Space};

/// From a fresh start, shakes the incumbent ever harder and descends. Without restarts, only the
/// budget ends the round.
pub fn round<S: Space>(searcher: &mut Searcher<'_, S>) -> Result<(), BudgetSpent> {
    let (space, tactics) = (searcher.space, searcher.tactics);
    let start = space.start(Heuristic::Gvns, &mut searcher.rng);
    let mut incumbent = searcher.score(start)?;

    let mut k = 1;
    while k <= tactics.k_max {
        let shaken = searcher.shake(S::member(incumbent.clone()), k);
        let shaken = searcher.score(shaken)?;
        let optimum = searcher.descend(shaken, u32::MAX)?;

        if space.beats(&optimum, &incumbent) {
            incumbent = optimum;
            k = 1;
        } else if k == tactics.k_max && !tactics.restart {
            k = 1;
        } else {
            k += 1;
        }
    }
    Ok(())
}
