//! The heuristics GVNS and BCOi, for any [`Space`] of starts, moves and a score.
//!
//! A run depends on its seed alone: the generator is ChaCha, and the floats see only the basic
//! IEEE operations. `docs/heuristics.md` describes the methods.

mod bcoi;
mod gvns;
mod searcher;
mod space;
mod tactics;

use serde::Serialize;

use searcher::Searcher;
pub use searcher::{Budget, Found};
pub use space::Space;
pub use tactics::{Improvement, Span, Tactics};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum Heuristic {
    Gvns,
    Bcoi,
}

impl Heuristic {
    pub const BOTH: [Self; 2] = [Self::Gvns, Self::Bcoi];

    pub fn name(self) -> &'static str {
        match self {
            Self::Gvns => "gvns",
            Self::Bcoi => "bcoi",
        }
    }

    /// Searches the space until the budget is spent.
    pub fn run<S: Space>(
        self,
        space: &S,
        tactics: &Tactics,
        budget: Budget<'_>,
        seed: u64,
    ) -> Found<S::Scored> {
        let mut searcher = Searcher::new(space, tactics, budget, seed);
        loop {
            let round = match self {
                Self::Gvns => gvns::round(&mut searcher),
                Self::Bcoi => bcoi::round(&mut searcher),
            };
            if round.is_err() {
                return searcher.finish();
            }
        }
    }
}
