//! Checking a database of `refute` again: each counterexample, and each order that it calls exhausted.
//!
//! This uses the same exact evaluator as `refute`. The script for a referee is the independent check.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use serde::Serialize;

use crate::claims::{Claim, Goal, GraphChecker, GraphEvidence};
use crate::control::Control;
use crate::error::Result;
use crate::formats::notation::read_graph6;
use crate::formula::syntax::tree::Truth;
use crate::jobs::walk;
use crate::refute::{FoundGraph, HuntVerdict, Standing, claim_row};
use crate::store::hunts::Hunts;
use crate::text::{counted, one_line};

#[derive(Serialize)]
pub struct Checked {
    pub verified: bool,
    claims: u64,
    counterexamples: u64,
    /// The graphs that were tested again to confirm exhausted orders.
    graphs: u64,
    failures: Vec<String>,
}

pub fn verify(db: &Path, control: &Control) -> Result<Checked> {
    let database = Hunts::open(db)?;
    let mut checked =
        Checked { verified: false, claims: 0, counterexamples: 0, graphs: 0, failures: Vec::new() };
    if !database.has_own_schema()? {
        checked.failures.push("its tables or views are not those that perron makes".into());
    }
    let readings: Vec<String> =
        database.all()?.into_iter().map(|hunt| hunt.claim.reading).collect();
    let mut readings = readings.iter();

    let standings = Standing::all(&database)?;
    control.observer.begin("graphs", None);
    control.run(|| {
        for standing in standings {
            let id = one_line(&standing.best.id);
            let own = claim_row(&standing.claim, standing.matrix).reading;
            let mut faults = Vec::from_iter(
                (readings.nth(standing.hunts.len() - 1) != Some(&own))
                    .then(|| "its reading is not that of its text".to_owned()),
            );
            faults.extend(checked.hunts(&standing));
            faults.extend(checked.exhaustion(standing, control)?);
            checked.failures.extend(faults.iter().map(|fault| format!("claim `{id}`: {fault}")));
            checked.claims += 1;
        }
        checked.verified = checked.failures.is_empty();
        Ok(checked)
    })
}

impl Checked {
    fn hunts(&mut self, standing: &Standing) -> Vec<String> {
        let mut faults = Vec::new();
        for hunt in &standing.hunts {
            let result = &hunt.result;
            self.counterexamples += u64::from(result.counterexample.is_some());
            let fault = match &result.counterexample {
                _ if (&result.read_as, &result.where_read_as)
                    != (&standing.claim.read_as(), &standing.claim.where_read_as()) =>
                {
                    Some("it is for another formula")
                }
                graph if graph.is_some() != (result.verdict == HuntVerdict::Refuted) => {
                    Some("its verdict does not match its counterexample")
                }
                Some(graph)
                    if result.is_least && graph.n > result.exhausted_up_to.saturating_add(1) =>
                {
                    Some(
                        "it calls a counterexample least without having exhausted the smaller \
                         orders",
                    )
                }
                Some(graph) => fault_of(graph, standing),
                None => None,
            };
            faults.extend(fault.map(|fault| format!("in run {}, {fault}", hunt.run_id)));
        }
        faults
    }

    fn exhaustion(
        &mut self,
        Standing { claim, matrix, best, .. }: Standing,
        control: &Control,
    ) -> Result<Option<String>> {
        let admitted: Vec<bool> =
            (0..=best.trees_exhausted_up_to.max(best.exhausted_up_to).min(10_000))
                .map(|n| n > 0 && Goal::Refute(&claim, matrix).may_admit(n))
                .collect();
        let has_only_trees = claim.asks_for("tree");
        let claims: [Arc<Claim>; 1] = [claim.into()];
        let checker = GraphChecker::new(&claims, matrix, false);
        for n in (0..).zip(admitted).filter(|order| order.1).map(|order| order.0) {
            let are_trees = has_only_trees || n > best.exhausted_up_to;
            if walk::check_generated(n, are_trees).is_err() {
                return Ok(Some(format!("order {n} is past those that can be exhausted")));
            }
            let record: GraphEvidence = if are_trees {
                walk::trees(n, &checker, control)?
            } else {
                walk::connected(n, &checker, control)?
            }
            .remove(0);
            self.graphs += record.tested;
            if record.counterexamples.count + record.undecided.count > 0 {
                return Ok(Some(format!(
                    "order {n} is called exhausted, and has a counterexample or an undecided graph"
                )));
            }
        }
        Ok(None)
    }
}

fn fault_of(found: &FoundGraph, Standing { claim, matrix, .. }: &Standing) -> Option<&'static str> {
    let Ok(graph) = read_graph6(&found.graph6) else {
        return Some("the counterexample is not graph6");
    };
    let is_near = |margin: f64| (margin - found.margin).abs() <= 1e-6 * (1.0 + margin.abs());
    if (graph.order(), graph.size()) != (found.n as usize, found.m) {
        Some("the counterexample has another order or size than is stored")
    } else if !graph.is_connected() || claim.truth_for(&graph, *matrix) != Some(Ok(Truth::False)) {
        Some("the stored graph is no counterexample")
    } else if !Goal::Refute(claim, *matrix).margin(&graph).is_none_or(is_near) {
        Some("the counterexample has another margin than is stored")
    } else {
        None
    }
}

impl fmt::Display for Checked {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.failures.iter().try_for_each(|failure| writeln!(f, "FAILED: {failure}"))?;
        if !self.verified {
            return writeln!(f, "Not verified.");
        }
        writeln!(
            f,
            "Verified. For {}, exact arithmetic confirms {}, and finds none among the {} of the \
             orders that are called exhausted.",
            counted(self.claims, "claim"),
            counted(self.counterexamples, "counterexample"),
            counted(self.graphs, "graph")
        )?;
        writeln!(
            f,
            "This used perron's own evaluator; `perron show --script FILE` writes a check that \
             does not."
        )
    }
}
