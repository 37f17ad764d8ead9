//! A scan of result rows that holds its lock for one page at a time.

use std::ops::RangeInclusive;

use rusqlite::{Connection, Row};

use super::Filter;
use crate::error::Result;

/// The cells read under one lock.
pub const PAGE: usize = 20_000;

/// Every number that SQLite can store.
pub const ANY: RangeInclusive<i64> = i64::MIN..=i64::MAX;

/// The two tables that hold results for cells.
#[derive(Clone, Copy)]
pub enum Shelf {
    Best,
    History,
}

/// Ranges of stored keys, which in a damaged file need not be those of cells.
#[derive(Clone, Debug, PartialEq)]
pub struct Keys {
    pub orders: RangeInclusive<i64>,
    pub sizes: RangeInclusive<i64>,
    pub excesses: RangeInclusive<i64>,
}

impl Keys {
    pub const ALL: Self = Self { orders: ANY, sizes: ANY, excesses: ANY };
}

impl From<Filter> for Keys {
    fn from(Filter { orders, sizes }: Filter) -> Self {
        Self {
            orders: (*orders.start()).into()..=(*orders.end()).into(),
            sizes: *sizes.start() as i64..=*sizes.end() as i64,
            excesses: ANY,
        }
    }
}

/// A place in a scan of the rows `(n, m, blocks, rho, evidence_id)`.
pub struct Cursor {
    sql: String,
    keys: Keys,
    /// The key at which the next page begins.
    next: Option<(i64, i64)>,
}

impl Cursor {
    pub fn new(shelf: Shelf, keys: impl Into<Keys>) -> Self {
        let keys: Keys = keys.into();
        let table = match shelf {
            Shelf::Best => "cells",
            Shelf::History => "history",
        };
        // The plus keeps SQLite on the range of keys.
        let sizes = if keys.orders.start() == keys.orders.end() || keys.sizes == ANY {
            ""
        } else {
            "AND +m BETWEEN ?4 AND ?5"
        };
        let excesses = if keys.excesses == ANY {
            String::new()
        } else {
            format!("AND m - n + 1 BETWEEN {} AND {}", keys.excesses.start(), keys.excesses.end())
        };
        let sql = format!(
            "SELECT n, m, blocks, rho, evidence_id FROM {table}
             WHERE (n, m) >= (?1, ?2) AND (n, m) <= (?3, ?5) {sizes} {excesses} ORDER BY n, m"
        );
        Self { sql, next: Some((*keys.orders.start(), *keys.sizes.start())), keys }
    }

    /// Visits the rows of the next [`PAGE`] cells. After the last page, or an error, there are
    /// none.
    pub fn next_page(
        &mut self,
        connection: &Connection,
        mut visit: impl FnMut(&Row<'_>) -> Result<()>,
    ) -> Result<()> {
        let Some(mut key) = self.next.take() else { return Ok(()) };
        let Keys { orders, sizes, .. } = &self.keys;
        let mut statement = connection.prepare_cached(&self.sql)?;
        let mut rows = statement.query((key.0, key.1, orders.end(), sizes.start(), sizes.end()))?;
        let mut cells = 0;
        while let Some(row) = rows.next()? {
            let previous = std::mem::replace(&mut key, (row.get(0)?, row.get(1)?));
            cells += usize::from(key != previous);
            if cells == PAGE {
                self.next = Some(key);
                break;
            }
            visit(row)?;
        }
        Ok(())
    }
}
