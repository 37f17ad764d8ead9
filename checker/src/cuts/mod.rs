//! The best graphs among those that have a certain cut, proved again.
//!
//! By section 10 of `docs/method.md` each of them is a join of cliques. The stored graphs give a
//! threshold, and no other join that may reach it is allowed to equal or beat them.

mod condition;
mod join;
#[cfg(test)]
mod tests;

use std::fmt;
use std::ops::RangeInclusive;

use dashu_ratio::RBig;

use crate::failure::{go_on, require};
use crate::peel::index::{Index, UNIT};
use crate::peel::{Graph, ProvedRow};
use crate::{Cancel, Check, Kind};
pub use condition::{Condition, Operator, Term};
pub use join::Aim;
use join::Join;

pub const MAX_ORDER: u32 = 500;

/// The connected graphs that have a cut which meets the condition.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Class {
    pub cut: Condition,
    pub min_degree: u32,
    pub connectivity: u32,
}

pub type Test<'a> = &'a (dyn Fn(&Graph) -> bool + Sync);

pub struct Question<'a> {
    pub aim: Aim,
    pub class: &'a Class,
    /// What else a graph must meet. The result then rests on these tests, and on the first staying
    /// true when an edge is added.
    pub lasting: Option<Test<'a>>,
    pub rest: Option<Test<'a>>,
}

/// The search for a rival of the stored graphs.
struct Search<'a> {
    question: &'a Question<'a>,
    n: u32,
    stored: Vec<Join>,
    /// Nothing if no graph is stored.
    value: Option<Index>,
    /// For the apex in hand.
    need: i128,
    weights: Vec<i128>,
    cancel: &'a Cancel,
}

impl Class {
    fn has(&self, join: &Join) -> bool {
        let n = join.order();
        if join.parts.len() == 1 {
            // Any of its vertices may be the cut of a complete graph.
            let is_met =
                |apex: u32| self.cut.is_met(&Join { apex, parts: vec![n - apex] }.measures());
            return n > self.min_degree.max(self.connectivity) && (0..n).any(is_met);
        }
        join.apex >= self.connectivity
            && join.apex + join.parts[0] > self.min_degree
            && self.cut.is_met(&join.measures())
    }

    /// Whether a join with this apex and so many parts may meet the condition. A measure that is
    /// not asked for is tried at 0 alone.
    fn may_have(&self, n: u32, apex: u32, parts: u32) -> bool {
        let tried = |place: usize, range: RangeInclusive<u32>| {
            if self.cut.uses(place) { range } else { 0..=0 }
        };
        let (left, least) = (n - apex, self.least_part(apex));
        let most_isolated = if least > 1 { 0 } else { parts - u32::from(left > parts) };
        tried(3, (2 * parts).saturating_sub(left)..=most_isolated).any(|isolated| {
            let smallest = if isolated > 0 {
                1..=1
            } else {
                least.max(1 + u32::from(self.cut.uses(3)))..=left / parts
            };
            tried(2, isolated + (left - isolated) % 2..=parts).step_by(2).any(|odd| {
                tried(5, smallest.clone()).any(|smallest| {
                    tried(4, left.div_ceil(parts)..=left - (parts - 1) * least).any(|largest| {
                        self.cut.is_met(&[apex, parts, odd, isolated, largest, smallest, n])
                    })
                })
            })
        })
    }

    fn least_part(&self, apex: u32) -> u32 {
        self.min_degree.saturating_sub(apex).saturating_add(1)
    }
}

impl Question<'_> {
    /// That the graphs are all the best ones of their order, or that there is none.
    pub fn check(&self, n: u32, graphs: &[Graph], cancel: &Cancel) -> Check<ProvedRow> {
        require!((1..=MAX_ORDER).contains(&n), Shape, "the order is not from 1 to {MAX_ORDER}");
        let mut stored: Vec<Join> = Vec::new();
        for graph in graphs {
            let join =
                Join::of(graph).filter(|join| graph.is_sound(n as usize) && join.order() == n);
            let join = join.ok_or_else(|| {
                Kind::Shape.because("a graph is no join of cliques of this order")
            })?;
            let meets = |test: Option<Test<'_>>| test.is_none_or(|test| test(graph));
            require!(
                self.class.has(&join) && meets(self.lasting) && meets(self.rest),
                Shape,
                "a graph is outside the class"
            );
            require!(!stored.contains(&join), Shape, "a graph is stored twice");
            stored.push(join);
        }
        let value = stored.first().map(|first| self.aim.value(first));
        let ties = |join: &Join| {
            value.as_ref().is_some_and(|value| self.aim.value(join).compare(value).is_eq())
        };
        require!(stored.iter().skip(1).all(ties), Tie, "the graphs differ in value");

        Search { question: self, n, stored, value, need: 0, weights: Vec::new(), cancel }.run()?;
        Ok(ProvedRow { stands_alone: self.lasting.is_none() && self.rest.is_none() })
    }
}

impl Search<'_> {
    fn run(&mut self) -> Check {
        let (Question { aim, class, .. }, n) = (self.question, self.n);
        self.judge(&Join { apex: 0, parts: vec![n] })?;
        let units = match &self.value {
            Some(value) => value.floor() + 2 * u64::from(aim.is_least()),
            None => u64::from(aim.is_least()) * 4 * u64::from(n) * UNIT,
        };
        let threshold = RBig::from(units) / RBig::from(UNIT);
        for apex in class.connectivity.max(1)..n {
            (self.need, self.weights) = aim.weights(n, apex, &threshold);
            let least = class.least_part(apex);
            for parts in 2..=(n - apex) / least {
                go_on(self.cancel)?;
                if self.may_reach(0, parts, least, n - apex) && class.may_have(n, apex, parts) {
                    self.extend(&mut Join { apex, parts: Vec::new() }, 0, parts, n - apex)?;
                }
            }
        }
        Ok(())
    }

    /// Whether the most uneven way to deal out the vertices that are left may reach the threshold.
    fn may_reach(&self, so_far: i128, parts: u32, least: u32, left: u32) -> bool {
        let small = i128::from(parts - 1) * self.weights[least as usize];
        so_far + small + self.weights[(left - (parts - 1) * least) as usize] >= self.need
    }

    /// Adds so many parts, in all ways.
    fn extend(&self, join: &mut Join, so_far: i128, parts: u32, left: u32) -> Check {
        go_on(self.cancel)?;
        if parts == 0 {
            return self.judge(join);
        }
        let least = join.parts.last().copied().unwrap_or(self.question.class.least_part(join.apex));
        let orders = if parts == 1 { left } else { least }..=left / parts;
        for order in orders.filter(|&order| self.may_reach(so_far, parts, order, left)) {
            join.parts.push(order);
            self.extend(join, so_far + self.weights[order as usize], parts - 1, left - order)?;
            join.parts.pop();
        }
        Ok(())
    }

    /// A better join fails the row even if it fails the rest, since a subgraph of it may not.
    fn judge(&self, join: &Join) -> Check {
        let Question { aim, class, lasting, rest } = self.question;
        let meets = |test: &Option<Test<'_>>| test.is_none_or(|test| test(&join.graph()));
        if self.stored.contains(join) || !class.has(join) || !meets(lasting) {
            return Ok(());
        }
        let is_harmless = self.value.as_ref().is_some_and(|value| {
            let order = aim.value(join).compare(value);
            if order.is_eq() { !meets(rest) } else { order.is_gt() == aim.is_least() }
        });
        require!(
            is_harmless,
            Optimality,
            "the graph {} is not stored, and equals or beats the stored ones",
            join.graph()
        );
        Ok(())
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the connected graphs with a cut for which {}", self.cut)?;
        for (name, least) in [("degrees", self.min_degree), ("connectivity", self.connectivity)] {
            if least > 0 {
                write!(f, ", {name} at least {least}")?;
            }
        }
        Ok(())
    }
}
