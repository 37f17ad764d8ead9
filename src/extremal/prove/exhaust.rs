//! Proofs that list every graph of the class.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use super::{Prover, Setting, Stop, Wanted};
use crate::claims::{Goal, Leaders, Position, Quantity};

use crate::effort;
use crate::error::{Error, Result};
use crate::extremal::budget::{Allowance, Obstacle};
use crate::extremal::{Extremum, Method, Problem};
use crate::graph::{GraphRef, Shard};
use crate::hunt::Listing;
use crate::hunt::walk::{self, Fold};

/// What listing and ranking one graph is taken to cost.
const TICKS: u64 = 3000;

pub struct Exhaustion;

impl Prover for Exhaustion {
    fn method(&self) -> Method {
        Method::Exhaustion
    }

    fn limit(&self, problem: &Problem, key: u32) -> Option<Obstacle> {
        let quantity = problem.quantity_at(key).ok()?;
        let goal = Goal::Maximise(&quantity);
        let order = problem.orders(key).rfind(|&n| goal.may_admit(n))?;
        Some(Obstacle::Limit(Listing::of(&[goal], order).err()?.to_string()))
    }

    fn prove(
        &self,
        setting: Setting<'_>,
        wanted: &[Wanted],
        rows: &mut Vec<Extremum>,
    ) -> Result<(), Stop> {
        let (problem, key) = (setting.problem, wanted[0].key);
        let (quantity, mut all) = (problem.quantity_at(key)?, Leaders::default());
        for n in problem.orders(key).filter(|&n| !Goal::Maximise(&quantity).sizes(n).is_empty()) {
            quantity.join(&mut all, leaders(&quantity, n, setting)?)?;
        }
        rows.push(setting.row(&wanted[0], &quantity, all, Method::Exhaustion, 0)?);
        Ok(())
    }
}

struct Ranking<'a> {
    quantity: &'a Quantity,
    allowance: Allowance<'a>,
    shard: Shard,
    is_spent: AtomicBool,
}

impl Fold for Ranking<'_> {
    /// With the graphs whose cost has not been counted yet.
    type State = (Leaders, u64);

    fn blank(&self) -> Self::State {
        (Leaders::default(), 0)
    }

    fn add(
        &self,
        (leaders, count): &mut Self::State,
        graph: GraphRef<'_>,
        position: Position,
    ) -> Result<()> {
        *count += 1;
        if *count == 64 && !self.allowance.spend(std::mem::take(count) * TICKS) {
            self.is_spent.store(true, Ordering::Relaxed);
            return Err(Error::Limit(Obstacle::Budget.in_words()));
        }
        effort::until(self.deadline(), || {
            self.quantity.offer(leaders, graph, position.number, None)
        })
    }

    fn join(
        &self,
        (mut leaders, count): Self::State,
        (others, more): Self::State,
    ) -> Result<Self::State> {
        self.allowance.spend((count + more) * TICKS);
        self.quantity.join(&mut leaders, others).map(|()| (leaders, 0))
    }

    fn shard(&self) -> Shard {
        self.shard
    }

    fn deadline(&self) -> Option<Instant> {
        self.allowance.deadline()
    }
}

/// The best graphs of one order.
fn leaders(
    quantity: &Quantity,
    n: u32,
    Setting { allowance, control, shard, .. }: Setting<'_>,
) -> Result<Leaders, Stop> {
    let ranking = Ranking { quantity, allowance, shard, is_spent: AtomicBool::new(false) };
    let listing = Listing::of(&[Goal::Maximise(quantity)], n);
    let outcome = listing.and_then(|listing| walk::listed(&listing, n, &ranking, control));
    control.cancel.check()?;
    match outcome {
        Ok((leaders, count)) => {
            allowance.spend(count * TICKS);
            Ok(leaders)
        }
        Err(Error::Limit(_)) if ranking.is_spent.into_inner() || !allowance.spend(0) => {
            Err(Obstacle::Budget.into())
        }
        Err(Error::Limit(reason)) => Err(Obstacle::Limit(reason).into()),
        Err(error) => Err(error.into()),
    }
}
