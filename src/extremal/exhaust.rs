//! Proofs that list every graph of the class.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use super::budget::{Allowance, Obstacle};
use crate::claims::{Goal, Leaders, Position, Quantity};
use crate::control::Control;
use crate::effort;
use crate::error::{Error, Result};
use crate::graph::GraphRef;
use crate::hunt::Listing;
use crate::hunt::walk::{self, Fold};

/// What listing and ranking one graph is taken to cost.
const TICKS: u64 = 3000;

struct Ranking<'a> {
    quantity: &'a Quantity,
    allowance: Allowance<'a>,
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

    fn deadline(&self) -> Option<Instant> {
        self.allowance.deadline()
    }
}

/// The best graphs of one order.
pub fn leaders(
    quantity: &Quantity,
    n: u32,
    allowance: Allowance<'_>,
    control: &Control,
) -> Result<Result<Leaders, Obstacle>> {
    let ranking = Ranking { quantity, allowance, is_spent: AtomicBool::new(false) };
    let listing = Listing::of(&[Goal::Maximise(quantity)], n);
    let outcome = listing.and_then(|listing| walk::listed(&listing, n, &ranking, control));
    control.cancel.check()?;
    match outcome {
        Ok((leaders, count)) => {
            allowance.spend(count * TICKS);
            Ok(Ok(leaders))
        }
        Err(Error::Limit(_)) if ranking.is_spent.into_inner() || !allowance.spend(0) => {
            Ok(Err(Obstacle::Budget))
        }
        Err(Error::Limit(reason)) => Ok(Err(Obstacle::Limit(reason))),
        Err(error) => Err(error),
    }
}
