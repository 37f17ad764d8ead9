//! The one place that decides how the graphs of an order are listed, and whether they can be.

use std::ops::RangeInclusive;

use crate::claims::Goal;
use crate::effort;
use crate::error::{Result, bail};
use crate::graph::class::constraints::AnyOf;
use crate::graph::class::{Class, Closure};
use crate::graph::generate::{Generator, MAX_CONNECTED_ORDER, MAX_GENERATED_ORDER, MAX_TREE_ORDER};
use crate::graph::{Graph, pairs};

/// Up to this order, listing all connected graphs takes no time, whatever their class.
pub const MAX_QUICK_ORDER: u32 = 8;

/// The ticks that listing one order within a class may take, which is some hours.
pub const MAX_LISTING_WORK: u64 = 20_000_000_000_000;
/// Small orders are listed on trial until one takes more ticks than this.
const TRIAL_WORK: u64 = 300_000_000;
/// What testing one graph is taken to cost.
const GRAPH_WORK: usize = 1000;

/// A list that has every graph of one order of which some goals speak.
pub enum Listing {
    Connected,
    Trees,
    Within(Generator),
}

impl Listing {
    /// Refuses an order whose graphs are plainly too many. It lists the small orders, and takes
    /// their cost to go on growing by the same factor. In most classes it grows faster still.
    pub fn expect_in_reach(goals: &[Goal<'_>], max_order: u32) -> Result<()> {
        let mut costs: Vec<f64> = Vec::new();
        if max_order <= MAX_CONNECTED_ORDER
            || !matches!(Self::of(goals, max_order)?, Self::Within(_))
        {
            return Ok(());
        }
        for n in 1..max_order {
            let before = effort::spent();
            let generator = Self::generator(goals, n);
            let mut visit = |_: &Graph| effort::spend(GRAPH_WORK);
            let list = || {
                generator
                    .ancestors(1)?
                    .iter()
                    .try_for_each(|first| generator.descend(first, &mut visit))
            };
            if effort::limited(TRIAL_WORK, list).is_ok() {
                costs.push((effort::spent() - before) as f64);
                continue;
            }
            // Two orders at a time, since a class may have graphs of only even orders.
            let [.., a, b, c, d] = costs[..] else { return Ok(()) };
            let growth = ((c + d) / (a + b)).sqrt().max(1.0);
            let room = (MAX_LISTING_WORK as f64 / d.max(TRIAL_WORK as f64 / growth)).log(growth);
            let reach = f64::from(n - 1) + room.floor();
            if reach < f64::from(max_order) {
                bail!(
                    Limit,
                    "this class has too many graphs to list up to order {max_order}: each order \
                     costs about {growth:.1} times the last, so some hours reach order {reach} at \
                     most. `perron refute` searches larger orders"
                );
            }
            break;
        }
        Ok(())
    }

    fn generator(goals: &[Goal<'_>], n: u32) -> Generator {
        let is_connected = goals.iter().all(|goal| goal.is_connected());
        Generator::new(&class_of(goals, n), n, sizes_of(goals, n), is_connected)
    }

    /// There is at least one goal.
    ///
    /// # Errors
    /// If the order is past those that can be listed.
    pub fn of(goals: &[Goal<'_>], n: u32) -> Result<Self> {
        let are_trees = goals.iter().all(|goal| goal.class(None).outline().is_tree);
        let is_connected = goals.iter().all(|goal| goal.is_connected());
        if are_trees && (1..=MAX_TREE_ORDER).contains(&n) {
            return Ok(Self::Trees);
        } else if is_connected && (1..=MAX_QUICK_ORDER).contains(&n) {
            return Ok(Self::Connected);
        }

        if !are_trees && (1..=MAX_GENERATED_ORDER).contains(&n) {
            let (least, most) = sizes_of(goals, n).into_inner();
            let is_narrow = !class_of(goals, n).part(Closure::Vertices).is_everything()
                || least >= u64::from(n)
                || most < pairs(n);
            if is_narrow || (!is_connected && n <= MAX_CONNECTED_ORDER) {
                return Ok(Self::Within(Self::generator(goals, n)));
            } else if n <= MAX_CONNECTED_ORDER {
                return Ok(Self::Connected);
            }
        }
        bail!(
            Limit,
            "all connected graphs are generated for orders from 1 to {MAX_CONNECTED_ORDER} \
             only; with the condition `tree` in option `where`, the trees are up to \
             {MAX_TREE_ORDER}, and a class that is closed under deleting a vertex, such as \
             `planar`, may reach {MAX_GENERATED_ORDER}"
        )
    }
}

fn class_of(goals: &[Goal<'_>], n: u32) -> Class {
    match goals {
        [only] => only.class(Some(n)),
        _ => AnyOf::class(goals.iter().map(|goal| goal.class(Some(n)))),
    }
}

fn sizes_of(goals: &[Goal<'_>], n: u32) -> RangeInclusive<u64> {
    let ranges = goals.iter().map(|goal| goal.sizes(n).into_inner());
    let (least, most) = ranges.fold((u64::MAX, 0), |all, own| (all.0.min(own.0), all.1.max(own.1)));
    least..=most
}
