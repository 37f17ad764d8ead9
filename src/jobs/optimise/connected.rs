//! Optimising over all connected graphs: small orders are exhausted, and larger ones searched.

use strum::VariantArray;

use super::{Among, Optimum, Ranking};
use crate::claims::{Goal, Leaders};
use crate::error::Result;
use crate::graph::GraphRef;
use crate::jobs::refute::check_order;
use crate::jobs::walk;
use crate::refute::{Hunt, Plan, Space};
use crate::solve::Status;

/// Unless the job says otherwise: the orders that are exhausted, and the budget for a larger one.
const GRAPHS_UP_TO: u32 = 9;
const TREES_UP_TO: u32 = 18;
const EVALUATIONS: u64 = 300_000;

impl Ranking<'_> {
    pub(super) fn over_connected(&self, rows: &mut Vec<Optimum>) -> Result<()> {
        let goal = Goal::Maximise(&self.quantity);
        let orders = self.job.orders(None)?;
        check_order(goal, *orders.end())?;
        let are_trees = goal.conditions().iter().any(|condition| condition.is_class("tree"));
        let exhausted = self
            .job
            .exhaustive_up_to
            .unwrap_or(if are_trees { TREES_UP_TO } else { GRAPHS_UP_TO })
            .max(3);
        walk::check_generated(exhausted.min(*orders.end()), are_trees)?;

        for n in orders.filter(|&n| goal.may_admit(n)) {
            self.control.observer.begin(&format!("graphs of order {n}"), None);
            let (leaders, status) = if n <= exhausted {
                let walk = if are_trees { walk::trees } else { walk::connected };
                (walk(n, self, self.control)?.0.remove(&n).unwrap_or_default(), Status::Proved)
            } else {
                (self.hunt(goal, n)?, Status::Candidate)
            };
            rows.extend(self.row(n, leaders, status, Among::Connected)?);
        }
        Ok(())
    }

    fn hunt(&self, goal: Goal<'_>, n: u32) -> Result<Leaders> {
        let plan = Plan {
            orders: n..=n,
            time: None,
            evaluations: Some(self.job.settings.evaluations.unwrap_or(EVALUATIONS)),
            seed: self.job.settings.seed,
            stops_at_first: false,
            spaces: Space::VARIANTS.into(),
            sweeps: true,
        };
        let best = Hunt::run(goal, &plan, self.control).all.nearest;
        self.control.cancel.check()?;

        let mut leaders = Leaders::default();
        if let Some(best) = best {
            self.quantity.offer(&mut leaders, GraphRef::General(&best.graph), 0, None)?;
        }
        Ok(leaders)
    }
}
