//! Checking a database of `refute` again: each counterexample, and each order that it calls
//! exhausted.
//!
//! This uses the same exact evaluator as `refute`. The script for a referee is the independent
//! check.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use serde::Serialize;

use crate::claims::{Claim, Goal, GraphChecker, GraphEvidence};
use crate::control::Control;
use crate::error::Result;
use crate::formats::notation::read_graph6;
use crate::formula::is_name_of;
use crate::formula::syntax::tree::{Condition, Truth};
use crate::graph::generate::MAX_TREE_ORDER;
use crate::hunt::Listing;
use crate::hunt::walk;
use crate::refute::{
    FoundGraph, HuntVerdict, Refutation, Standing, StoredHunt, claim_row, structure,
};
use crate::store::Database;
use crate::store::hunts::Hunts;
use crate::text::{counted, one_line};

#[derive(Serialize)]
pub struct Checked {
    pub verified: bool,
    claims: u64,
    counterexamples: u64,
    /// The graphs that were tested again to confirm exhausted orders.
    graphs: u64,
    /// The descriptions whose wording has changed since they were stored.
    unchecked_descriptions: u64,
    failures: Vec<String>,
}

pub fn verify(db: &Path, control: &Control) -> Result<Checked> {
    let database = Hunts::read(db)?;
    let mut checked = Checked {
        verified: false,
        claims: 0,
        counterexamples: 0,
        graphs: 0,
        unchecked_descriptions: 0,
        failures: Vec::new(),
    };
    if !database.altered_objects()?.is_empty() {
        checked.failures.push("its tables or views are not those that perron makes".into());
    }
    let readings: Vec<String> =
        database.all()?.into_iter().map(|hunt| hunt.claim.reading).collect();
    let mut readings = readings.iter();

    let standings = Standing::all(&database)?;
    checked.failures.extend(missing_hunts(&database, &standings)?);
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

/// A finished run has a hunt for each of its claims, and each claim has a hunt.
fn missing_hunts(database: &Hunts, standings: &[Standing]) -> Result<Vec<String>> {
    let bare = database.bare_claims()?.into_iter();
    let mut faults: Vec<String> =
        bare.map(|name| format!("claim `{}`: it has no hunt", one_line(&name))).collect();
    let runs = database.runs()?;
    let hunts = || standings.iter().flat_map(|standing| &standing.hunts);
    for run in runs.iter().filter(|run| run.finished()) {
        let stored = hunts().filter(|hunt| hunt.run_id == run.id).count() as u64;
        if run.parameters["claims"].as_u64().map_or(stored == 0, |claims| claims != stored) {
            faults.push(format!(
                "run {}: it finished, and has {}",
                run.id,
                counted(stored, "hunt")
            ));
        }
    }
    for hunt in hunts().filter(|hunt| runs.iter().all(|run| run.id != hunt.run_id)) {
        faults.push(format!("run {}: it is missing", hunt.run_id));
    }
    Ok(faults)
}

impl Checked {
    fn hunts(&mut self, standing: &Standing) -> Vec<String> {
        let mut faults = Vec::new();
        for StoredHunt { run_id, result } in &standing.hunts {
            self.counterexamples += u64::from(result.counterexample.is_some());
            let graphs =
                [(&result.counterexample, Truth::False), (&result.nearest_miss, Truth::True)];
            let fault = fault_of_result(result, &standing.claim).or_else(|| {
                graphs.into_iter().find_map(|(graph, truth)| {
                    self.fault_of_graph(graph.as_ref()?, truth, result, standing)
                })
            });
            faults.extend(fault.map(|fault| format!("in run {run_id}, {fault}")));
        }
        faults
    }

    /// `truth` is false for a counterexample, and true for a nearest miss.
    fn fault_of_graph(
        &mut self,
        found: &FoundGraph,
        truth: Truth,
        result: &Refutation,
        Standing { claim, matrix, .. }: &Standing,
    ) -> Option<String> {
        let role = if truth == Truth::False { "counterexample" } else { "nearest miss" };
        let Ok(graph) = read_graph6(&found.graph6) else {
            return Some(format!("the {role} is not graph6"));
        };
        let is_near = |margin: f64| (margin - found.margin).abs() <= 1e-6 * (1.0 + margin.abs());
        if (graph.order(), graph.size()) != (found.n as usize, found.m) {
            return Some(format!("the {role} has another order or size than is stored"));
        } else if !(graph.is_connected() || claim.is_about_disconnected())
            || claim.truth_for(&graph, *matrix) != Some(Ok(truth))
        {
            return Some(format!("the stored graph is no {role}"));
        } else if !Goal::Refute(claim, *matrix).margin(&graph).is_none_or(is_near) {
            return Some(format!("the {role} has another margin than is stored"));
        } else if found.name.as_ref().is_some_and(|name| !is_name_of(name, &graph)) {
            return Some(format!("the {role} is not the graph that its name gives"));
        } else if !structure::is_description_of(&graph, found.structure.as_deref()) {
            return Some(format!("the {role} has another structure than is stored"));
        } else if says_the_same(
            &claim.sides_for(&graph, *matrix).unwrap_or_default(),
            &found.detail,
        ) {
            return None;
        }

        // A hunt that did not count graphs without a value also chose other parts and parameters to
        // show.
        let is_one_comparison = matches!(claim.holds(), Some(Condition::Compare(..)))
            && claim.draft.parameters.is_empty();
        if result.without_value.is_none() && truth == Truth::True && !is_one_comparison {
            self.unchecked_descriptions += 1;
            return None;
        }
        Some(format!("the {role} has other sides than are stored"))
    }

    fn exhaustion(
        &mut self,
        Standing { claim, matrix, best, hunts, .. }: Standing,
        control: &Control,
    ) -> Result<Option<String>> {
        let admitted: Vec<bool> =
            (0..=best.trees_exhausted_up_to.max(best.exhausted_up_to).min(10_000))
                .map(|n| n > 0 && Goal::Refute(&claim, matrix).may_admit(n))
                .collect();
        let claims: [Arc<Claim>; 1] = [claim.into()];
        let checker = GraphChecker::new(&claims, matrix, claims[0].is_about_disconnected());
        let orders: Vec<u32> =
            (0..).zip(admitted).filter(|order| order.1).map(|order| order.0).collect();
        let listing = |n: u32| match n > best.exhausted_up_to {
            true => (n <= MAX_TREE_ORDER).then_some(Listing::Trees),
            false => Listing::of(&[Goal::Refute(&claims[0], matrix)], n).ok(),
        };
        let mut listings = Vec::new();
        for &n in &orders {
            let Some(listing) = listing(n) else {
                return Ok(Some(format!("order {n} is past those that can be exhausted")));
            };
            listings.push((n, listing));
        }

        let mut without_value = Vec::new();
        for (n, listing) in listings {
            let record: GraphEvidence = walk::listed(&listing, n, &checker, control)?.remove(0);
            self.graphs += record.tested;
            without_value.push((n, record.record.no_value));
            if record.counterexamples.count + record.undecided.count > 0 {
                return Ok(Some(format!(
                    "order {n} is called exhausted, and has a counterexample or an undecided graph"
                )));
            }
        }
        let is_miscounted = |StoredHunt { result, .. }: &StoredHunt| {
            let exhausted = without_value.iter().filter(|order| order.0 <= result.exhausted_up_to);
            result
                .without_value
                .is_some_and(|count| count != exhausted.map(|order| order.1).sum::<u64>())
        };
        let miscounted = hunts.iter().find(|hunt| is_miscounted(hunt));
        Ok(miscounted.map(|hunt| {
            format!("in run {}, the graphs without a value are miscounted", hunt.run_id)
        }))
    }
}

fn fault_of_result(result: &Refutation, claim: &Claim) -> Option<String> {
    let is_refuted = result.verdict == HuntVerdict::Refuted;
    let can_be_least = result
        .counterexample
        .as_ref()
        .is_some_and(|graph| graph.n <= result.exhausted_up_to.saturating_add(1));
    let fault =
        if (&result.read_as, &result.where_read_as) != (&claim.read_as(), &claim.where_read_as()) {
            "it is for another formula"
        } else if !claim.is_stated_by(&result.statement) {
            "its statement is not that of the claim"
        } else if result.counterexample.is_some() != is_refuted
            || (is_refuted && result.nearest_miss.is_some())
        {
            "its verdict does not match its counterexample"
        } else if result.is_least && !can_be_least {
            "it calls a counterexample least without having exhausted the smaller orders"
        } else {
            return None;
        };
    Some(fault.into())
}

/// Whether two descriptions have the same words, and the same numbers to about eight digits.
fn says_the_same(fresh: &str, stored: &str) -> bool {
    let agree = |(a, b): (&str, &str)| match (a.parse::<f64>(), b.parse::<f64>()) {
        (Ok(a), Ok(b)) => (a - b).abs() <= 1e-8 * (1.0 + a.abs()),
        _ => a == b,
    };
    fresh.split(' ').count() == stored.split(' ').count()
        && fresh.split(' ').zip(stored.split(' ')).all(agree)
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
        if self.unchecked_descriptions > 0 {
            let misses = counted(self.unchecked_descriptions, "nearest miss");
            writeln!(
                f,
                "The sides of {misses} were worded by an earlier version, and were not checked."
            )?;
        }
        writeln!(
            f,
            "This used perron's own evaluator; `perron show --script FILE` writes a check that \
             does not."
        )
    }
}
