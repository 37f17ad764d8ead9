//! The one place that decides how the graphs of an order are listed, and whether they can be.

use crate::claims::Goal;
use crate::error::{Result, bail};
use crate::graph::class::Closure;
use crate::graph::class::constraints::AnyOf;
use crate::graph::generate::{Generator, MAX_CONNECTED_ORDER, MAX_GENERATED_ORDER, MAX_TREE_ORDER};
use crate::graph::pairs;

/// Up to this order, listing all connected graphs takes no time, whatever their class.
const MAX_QUICK_ORDER: u32 = 8;

/// A list that has every graph of one order of which some goals speak.
pub enum Listing {
    Connected,
    Trees,
    Within(Generator),
}

impl Listing {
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
            let class = match goals {
                [only] => only.class(Some(n)),
                _ => AnyOf::class(goals.iter().map(|goal| goal.class(Some(n)))),
            };
            let ranges = goals.iter().map(|goal| goal.sizes(n).into_inner());
            let (least, most) =
                ranges.fold((u64::MAX, 0), |all, own| (all.0.min(own.0), all.1.max(own.1)));
            let is_narrow = !class.part(Closure::Vertices).is_everything()
                || least >= u64::from(n)
                || most < pairs(n);
            if is_narrow || (!is_connected && n <= MAX_CONNECTED_ORDER) {
                return Ok(Self::Within(Generator::new(&class, n, least..=most, is_connected)));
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
