//! Optimising over all connected graphs, by the engine of `extremal`.

use std::collections::BTreeMap;

use super::{Among, Optimum, Ranking};
use crate::error::Result;
use crate::extremal::{Budget, Extremum, Key, Ladder, Plan, Statement};
use crate::hunt::Listing;
use crate::jobs::refute::check_order;
use crate::text::counted;

/// Unless the job says otherwise: the orders that are always proved, and the budget for a larger
/// one.
const GRAPHS_UP_TO: u32 = 9;
const TREES_UP_TO: u32 = 18;
const EVALUATIONS: u64 = 300_000;

impl Ranking<'_> {
    pub(super) fn over_connected(&self, rows: &mut Vec<Optimum>) -> Result<()> {
        let (job, quantity) = (self.job, &self.quantity);
        let (objective, condition) = (quantity.read_as.clone(), quantity.where_read_as.clone());
        let problem = Statement {
            is_minimum: job.is_minimum,
            objective,
            condition,
            matrix: self.matrix,
            is_connected: true,
            key: Key::Order,
        }
        .compile()?;
        let (goal, orders) = (problem.goal(), job.orders(None)?);
        check_order(goal, *orders.end())?;
        let usual = if goal.class(None).outline().is_tree { TREES_UP_TO } else { GRAPHS_UP_TO };
        let always_proved = job.exhaustive_up_to.unwrap_or(usual).max(3).min(*orders.end());
        Listing::of(&[goal], always_proved)?;

        let keys: Vec<u32> = orders.filter(|&n| goal.may_admit(n)).collect();
        let evaluations =
            job.settings.evaluations.unwrap_or(EVALUATIONS).saturating_mul(keys.len() as u64);
        // Further proofs are tried where peeling may make them cheap.
        let may_go_on = job.exhaustive_up_to.is_none()
            && problem.peeled_matrix().is_some()
            && quantity.has_class();
        let plan = Plan {
            always_proved: if keys.first().is_some_and(|&first| first <= always_proved) {
                always_proved
            } else {
                0
            },
            part: crate::graph::Shard::WHOLE,
            last_proved: if may_go_on { u32::MAX } else { always_proved },
            keys,
            budget: Budget::Evaluations(evaluations),
            seed: job.settings.seed,
            starts: Vec::new(),
        };
        let mut keep = |row: Extremum| self.optimum(row).map(|optimum| rows.extend(optimum));
        Ladder::climb(&problem, &plan, &BTreeMap::new(), self.control, &mut keep).map(drop)
    }

    fn optimum(&self, row: Extremum) -> Result<Option<Optimum>> {
        if row.without_value > 0 && row.count > 0 {
            let graphs = counted(row.without_value, "graph");
            self.control
                .observer
                .note(&format!("at n = {} the expression has no value for {graphs}", row.n));
        }
        let graphs = row.graphs.iter().map(|graph| graph.graph()).collect::<Result<_>>()?;
        Ok((row.count > 0).then(|| Optimum {
            n: row.n,
            value: row.value,
            value_decimal: row.value_decimal,
            status: row.status,
            among: Among::Connected,
            value_among: Among::Connected,
            count: row.count,
            graphs,
            read_as: self.quantity.read_as.clone(),
            where_read_as: self.quantity.where_read_as.clone(),
            index_of: self.matrix,
        }))
    }
}
