//! Hands the rows of one problem to the checker, with their class as data.

use std::fmt;
use std::ops::RangeInclusive;

use perron_checker::peel::{self, Claimed, ProvedRow, Question};
use perron_checker::{Check, StoredReal};
use serde::Serialize;

use crate::claims::Leaders;
use crate::control::Control;
use crate::error::Result;
use crate::extremal::{Extremum, Key, Method, Problem};
use crate::graph::class::Description;
use crate::graph::{Graph, GraphRef, pairs};
use crate::text::{joined, some_of, spans};
use crate::verify::hints::minor_hint;

/// Showing that a class is empty takes all its graphs, which the checker lists up to this key.
const MAX_EMPTY_KEY: u32 = 7;
/// So many rows for sizes share a pass. The levels of more would hold the graphs of them all.
const SIZES_IN_A_PASS: usize = 16;

/// What the checker was told of the class of some rows.
#[derive(Serialize)]
pub struct CheckedClass {
    pub keys: Vec<u64>,
    /// With its graphs in graph6.
    pub class: String,
    /// The orders with their sizes, if the condition restricts those.
    pub cells: Vec<String>,
    /// Whether the condition asks for more, which the evaluator has tested.
    pub is_wider: bool,
    pub trusted_theorems: Vec<&'static str>,
}

/// The rows with their outcomes, and what those rest on.
#[derive(Default)]
pub struct Outcomes {
    pub rows: Vec<(u32, Check<ProvedRow>)>,
    pub classes: Vec<CheckedClass>,
}

impl Outcomes {
    /// Rows of which the same is to be told are told together.
    pub fn add(&mut self, key: u32, outcome: Check<ProvedRow>, told: CheckedClass) {
        self.rows.push((key, outcome));
        let is_alike = |own: &&mut CheckedClass| {
            (&own.class, &own.cells, own.is_wider, &own.trusted_theorems)
                == (&told.class, &told.cells, told.is_wider, &told.trusted_theorems)
        };
        match self.classes.iter_mut().find(is_alike) {
            Some(own) => own.keys.extend(told.keys),
            None => self.classes.push(told),
        }
    }
}

/// Whether the checker can prove a row again by peeling. It must list all its graphs.
pub fn is_for_checker(problem: &Problem, row: &Extremum) -> bool {
    problem.peeled_matrix().is_some()
        && (row.method != Method::Cuts || problem.is_plainly_empty(row.key))
        && row.without_value == 0
        && row.count == row.graphs.len() as u64
        && (row.count > 0 || row.key <= MAX_EMPTY_KEY || problem.is_plainly_empty(row.key))
}

fn description(problem: &Problem, key: u32) -> Description {
    let mut description = problem.class_at(key).description();
    description.class.is_connected |= problem.statement.is_connected;
    description.class.min_degree =
        description.class.min_degree.max((problem.statement.key == Key::Size).into());
    description
}

fn cells(problem: &Problem, key: u32) -> Result<Vec<(usize, RangeInclusive<u32>)>> {
    let mut cells = Vec::new();
    for n in problem.orders(key) {
        let sizes: Vec<u64> = match problem.statement.key {
            Key::Order => {
                (u64::from(problem.statement.is_connected) * u64::from(n - 1)..=pairs(n)).collect()
            }
            Key::Size => vec![key.into()],
        };
        let allowed = problem.quantity().allowed(n, &sizes)?;
        let runs = allowed.chunk_by(|a, b| a + 1 == *b);
        cells.extend(runs.map(|run| (n as usize, run[0] as u32..=run[run.len() - 1] as u32)));
    }
    Ok(cells)
}

/// Adds the outcomes of rows that ascend.
pub fn check(
    problem: &Problem,
    rows: &[&Extremum],
    mut outcomes: Outcomes,
    control: &Control,
) -> Result<Outcomes> {
    // A graph that the evaluator cannot judge counts as one of the class.
    let meets_the_rest = |graph: &peel::Graph| {
        let (graph, mut leaders) = (Graph::of_checked(graph), Leaders::default());
        problem.quantity().offer(&mut leaders, GraphRef::General(&graph), 0, None).is_err()
            || leaders.count > 0
    };
    let described: Vec<(&Extremum, Description)> =
        rows.iter().map(|&row| (row, description(problem, row.key))).collect();

    for group in described.chunk_by(|a, b| a.1 == b.1) {
        let Description { class, is_wider, theorems } = &group[0].1;
        let claim = |(row, _): &(&Extremum, _)| {
            let graphs = row.read_graphs()?.iter().map(Graph::for_checker).collect();
            Ok(Claimed {
                graphs,
                cells: cells(problem, row.key)?,
                value: StoredReal(row.value.to_bits()),
            })
        };
        let claims: Vec<Claimed> = group.iter().map(claim).collect::<Result<_>>()?;
        let question = Question {
            matrix: problem.peeled_matrix().unwrap_or_default().for_checker(),
            class,
            rest: is_wider.then_some(&meets_the_rest),
            hints: &minor_hint,
        };
        let together =
            if problem.statement.key == Key::Size { SIZES_IN_A_PASS } else { usize::MAX };
        let checks = claims
            .chunks(together)
            .flat_map(|claims| question.check(claims, &control.cancel.for_checker()));
        outcomes.rows.extend(group.iter().map(|own| own.0.key).zip(checks));
        control.cancel.check()?;

        let cell = |(n, sizes): &(usize, RangeInclusive<u32>)| {
            format!("n = {n} with m = {}", crate::text::span(sizes.start(), sizes.end()))
        };
        let restricted = claims.iter().filter(|_| problem.quantity().restricts_cells());
        let mut trusted_theorems = [&theorems[..], &class.theorems()].concat();
        trusted_theorems.sort_unstable();
        trusted_theorems.dedup();
        let has_cells = claims.iter().any(|claim| !claim.cells.is_empty());
        outcomes.classes.push(CheckedClass {
            keys: group.iter().map(|own| own.0.key.into()).collect(),
            class: if has_cells {
                class.to_string()
            } else {
                "no graph, since the condition allows no order and size there".into()
            },
            cells: restricted.flat_map(|claim| claim.cells.iter().map(cell)).collect(),
            is_wider: *is_wider && has_cells,
            trusted_theorems,
        });
    }
    Ok(outcomes)
}

/// Some indented lines.
impl fmt::Display for CheckedClass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rest = if self.is_wider { ", which the evaluator narrows" } else { "" };
        writeln!(
            f,
            "  the checker's class for the rows {} (graphs in graph6): {}{rest}",
            spans(&self.keys),
            self.class
        )?;
        if !self.cells.is_empty() {
            writeln!(f, "    only {}", some_of(&self.cells, 12, self.cells.len() as u64))?;
        }
        if !self.trusted_theorems.is_empty() {
            writeln!(f, "    taken on trust: {}", joined(&self.trusted_theorems, "; "))?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use perron_checker::Kind;

    use super::*;

    #[test]
    fn a_row_that_rests_on_more_is_not_told_with_the_others() {
        let mut outcomes = Outcomes::default();
        for (key, is_wider, theorem) in
            [(4, false, None), (5, true, None), (6, false, None), (7, false, Some("Tutte"))]
        {
            let told = CheckedClass {
                keys: vec![key.into()],
                class: "one class".into(),
                cells: Vec::new(),
                is_wider,
                trusted_theorems: Vec::from_iter(theorem),
            };
            outcomes.add(key, Err(Kind::Stopped.because("not run")), told);
        }
        let keys: Vec<Vec<u64>> = outcomes.classes.into_iter().map(|own| own.keys).collect();
        assert_eq!(keys, [vec![4, 6], vec![5], vec![7]]);
    }
}
