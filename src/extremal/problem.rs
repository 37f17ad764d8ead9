//! An objective and a class of graphs, with a row for each order or for each size.

use std::fmt;
use std::ops::RangeInclusive;

use crate::claims::{Goal, Quantity, Text};
use crate::error::Result;
use crate::formula::eval::point::Point;
use crate::formula::syntax::tree::{GraphTerm, Number};
use crate::graph::class::Class;
use crate::graph::{Graph, Matrix, pairs};
use crate::spectral::matrices::GraphMatrix;

/// What the graphs of one row have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Order,
    /// Graphs that need not be connected then have no isolated vertex.
    Size,
}

/// A problem in plain words. Two problems are the same if these are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Statement {
    pub is_minimum: bool,
    pub objective: String,
    pub condition: Option<String>,
    pub matrix: Matrix,
    pub is_connected: bool,
    pub key: Key,
}

pub struct Problem {
    pub statement: Statement,
    /// A warning on how its text was read, if it needs one.
    pub caution: Option<&'static str>,
    quantity: Quantity,
}

impl Key {
    pub fn letter(self) -> &'static str {
        if self == Self::Order { "n" } else { "m" }
    }

    pub fn of(self, graph: &Graph) -> u32 {
        if self == Self::Order { graph.order() as u32 } else { graph.size() as u32 }
    }
}

impl fmt::Display for Statement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", if self.is_minimum { "min" } else { "max" }, self.objective)?;
        self.condition.iter().try_for_each(|condition| write!(f, " where {condition}"))?;
        if !self.matrix.is_adjacency() {
            write!(f, ", for {}", self.matrix)?;
        }
        f.write_str(if self.is_connected { "" } else { ", connected or not" })?;
        f.write_str(if self.key == Key::Size { ", by size" } else { "" })
    }
}

impl Statement {
    fn quantity(&self, condition: Option<&str>) -> Result<Quantity> {
        let origin = if self.is_minimum { "option `minimise`" } else { "option `maximise`" };
        let condition = condition.map(|text| Text::new("option `where`", text));
        let mut quantity = Quantity::new(
            &Text::new(origin, &self.objective),
            self.is_minimum,
            condition.as_ref(),
            self.matrix,
        )?;
        quantity.is_connected = self.is_connected;
        Ok(quantity)
    }

    /// Reads the formulas. The problem has them in plain words.
    pub fn compile(&self) -> Result<Problem> {
        let quantity = self.quantity(self.condition.as_deref())?;
        let statement = Self {
            objective: quantity.read_as.clone(),
            condition: quantity.where_read_as.clone(),
            ..self.clone()
        };
        Ok(Problem { statement, caution: quantity.caution, quantity })
    }
}

impl Problem {
    pub fn quantity(&self) -> &Quantity {
        &self.quantity
    }

    pub fn objective_alone(&self) -> Result<Quantity> {
        self.statement.quantity(None)
    }

    /// The objective, with a condition that only the graphs of one row meet at its orders.
    pub fn quantity_at(&self, key: u32) -> Result<Quantity> {
        let own = self.statement.condition.as_deref();
        if self.statement.key == Key::Order {
            return self.statement.quantity(own);
        }
        let own = own.map(|condition| format!(" and ({condition})")).unwrap_or_default();
        let degree = if self.statement.is_connected { "" } else { " and min_degree >= 1" };
        self.statement.quantity(Some(&format!("m == {key}{degree}{own}")))
    }

    /// The orders that the graphs of a row can have.
    pub fn orders(&self, key: u32) -> RangeInclusive<u32> {
        match self.statement.key {
            Key::Order => key..=key,
            Key::Size => {
                let least = (1..).find(|&n| pairs(n) >= key.into()).unwrap_or(1);
                least..=if self.statement.is_connected { key + 1 } else { 2 * key }
            }
        }
    }

    /// Whether the condition may let in a graph of a row that has one of its orders.
    pub fn may_admit(&self, key: u32, n: u32) -> bool {
        match self.statement.key {
            Key::Order => self.goal().may_admit(n),
            Key::Size => self.goal().may_admit_sizes(n, [key.into(); 2]),
        }
    }

    /// Whether the condition allows no order and size that a graph of the row could have.
    pub fn is_plainly_empty(&self, key: u32) -> bool {
        !self.orders(key).any(|n| self.may_admit(key, n))
    }

    /// A class that holds the graphs of a row. Those for a size have many orders.
    pub fn class_at(&self, key: u32) -> Class {
        self.goal().class((self.statement.key == Key::Order).then_some(key))
    }

    /// The graph that an expression in n or m gives for a row, if it gives one.
    pub fn member(&self, term: &GraphTerm, key: u32) -> Option<Graph> {
        let (n, m) = if self.statement.key == Key::Order { (key, key - 1) } else { (key + 1, key) };
        let graph = Point::new(self.statement.matrix, n, m.into(), &[0; 4]).graph(term).ok()?;
        (self.statement.key.of(&graph) == key).then_some(graph)
    }

    pub fn goal(&self) -> Goal<'_> {
        Goal::Maximise(&self.quantity)
    }

    /// The matrix, if the objective is to make its index largest.
    pub fn peeled_matrix(&self) -> Option<Matrix> {
        let mut number = &self.quantity.number;
        while let Number::Named(_, formula) = number {
            number = formula;
        }
        match number {
            Number::Index => Some(self.statement.matrix),
            Number::Eigenvalue(Some(GraphMatrix::Weighted(matrix)), place) if place.is_one() => {
                Some(*matrix)
            }
            _ => None,
        }
    }
}
