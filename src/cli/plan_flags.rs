//! The flags with which `build` and `solve` choose a solver.

use super::search_flags::SearchFlags;
use crate::error::Result;
use crate::solve::plan::{self, Method, Plan};
use clap::Args;

#[derive(Args)]
pub struct PlanFlags {
    /// How to find the maximisers
    #[arg(long, value_enum, default_value_t)]
    pub method: Method,
    /// auto and search enumerate up to this order
    #[arg(long, value_name = "N", default_value_t = plan::EXHAUSTIVE_UP_TO)]
    exhaustive_up_to: u32,
    /// Refuse to enumerate more sequences than this
    #[arg(long, value_name = "COUNT", default_value_t = plan::MAX_SEQUENCES)]
    max_sequences: u64,
    /// auto leaves a cell to the heuristics if a sweep has more states than this
    #[arg(long, value_name = "STATES", default_value_t = plan::PROOF_BUDGET)]
    proof_budget: u64,
    #[command(flatten)]
    search: SearchFlags,
}

impl PlanFlags {
    pub fn plan(&self) -> Result<Plan> {
        let Self { method, exhaustive_up_to, max_sequences, proof_budget, .. } = *self;
        let settings = self.search.settings()?;
        Ok(Plan { exhaustive_up_to, max_sequences, proof_budget, settings, ..Plan::new(method) })
    }
}
