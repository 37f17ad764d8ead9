//! What the database records about a run.

use serde_json::{Map, json};

use crate::control::Control;
use crate::solve::plan::{Method, Plan};
use crate::store::Job;
use crate::text::value_name;

/// A run with no parameters.
pub fn plain(command: &'static str, control: &Control) -> Job {
    Job { command, command_line: control.origin.clone(), ..Job::default() }
}

/// A run that follows a plan.
pub fn planned(command: &'static str, plan: &Plan, control: &Control) -> Job {
    let may_search = !matches!(plan.method, Method::Enumerate | Method::Certify);
    let mut parameters = Map::new();
    parameters.insert("exhaustive_up_to".into(), plan.exhaustive_up_to.into());
    parameters.insert("proof_budget".into(), plan.proof_budget.into());
    if may_search {
        parameters.insert("heuristics".into(), json!(plan.settings.for_matrix(plan.matrix)));
    }
    Job {
        method: Some(value_name(plan.method)),
        parameters,
        seed: may_search.then_some(plan.settings.seed),
        ..plain(command, control)
    }
}
