//! The cells that a reader asks for.

use std::ops::RangeInclusive;

use crate::error::{Result, bail};
use crate::graph::{Cell, MAX_ORDER};

#[derive(Clone, Debug, PartialEq)]
pub struct Filter {
    pub orders: RangeInclusive<u32>,
    pub sizes: RangeInclusive<u64>,
}

impl Filter {
    pub const ALL: Self = Self { orders: 1..=MAX_ORDER, sizes: 0..=i64::MAX as u64 };

    pub fn of(cell: Cell) -> Self {
        Self { orders: cell.n()..=cell.n(), sizes: cell.m()..=cell.m() }
    }

    /// From the least and the largest order and size, any of which may be open.
    pub fn between(
        orders: (Option<u32>, Option<u32>),
        sizes: (Option<u64>, Option<u64>),
    ) -> Result<Self> {
        let most = *Self::ALL.sizes.end();
        let orders = orders.0.unwrap_or(0)..=orders.1.unwrap_or(MAX_ORDER);
        let sizes = sizes.0.unwrap_or(0).min(most)..=sizes.1.unwrap_or(most).min(most);
        if orders.is_empty() || sizes.is_empty() {
            bail!(Invalid, "the range is empty: its lower end is above its upper end");
        }
        Ok(Self { orders, sizes })
    }

    pub fn order(n: u32) -> Self {
        Self { orders: n..=n, ..Self::ALL }
    }
}
