//! Proofs by peeling, for the largest index of A, Q or A_α.
//!
//! Every graph has a vertex whose loss costs little of its index (`docs/method.md`). So a graph
//! that reaches a threshold is built, a vertex at a time, from graphs that reach smaller
//! thresholds. The *level* of an order holds all of those that a winner can have as an induced
//! subgraph, and some more.

mod children;
mod levels;
mod reach;
#[cfg(test)]
mod tests;
mod thresholds;
mod weights;

use rayon::prelude::*;

use super::{Exhaustion, Prover, Setting, Stop, Wanted};
use crate::claims::{Leaders, Quantity};
use crate::error::Result;
use crate::extremal::budget::Obstacle;
use crate::extremal::{Extremum, Key, Method, Problem};
use crate::formula::demands;
use crate::formula::eval::subject::Subject;
use crate::graph::{Graph, GraphRef, Matrix};
use crate::spectral::enclose;
use children::Form;
use levels::{Levels, MAX_ORDER, too_large};
use reach::DOWN;
use thresholds::Target;

/// The table of thresholds for a size has its square of entries.
const MAX_SIZE: u32 = 1500;

pub struct Peeling;

impl Prover for Peeling {
    fn method(&self) -> Method {
        Method::Peeling
    }

    /// The levels for a size end by themselves, mostly long before the largest order that it
    /// allows.
    fn limit(&self, problem: &Problem, key: u32) -> Option<Obstacle> {
        match problem.statement.key {
            Key::Order => (key as usize > MAX_ORDER).then(too_large),
            Key::Size => (key > MAX_SIZE)
                .then(|| Obstacle::Limit(format!("proofs are limited to {MAX_SIZE} edges"))),
        }
    }

    fn gains_by_a_graph(&self) -> bool {
        true
    }

    /// The condition must demand the same of both.
    fn can_share(&self, problem: &Problem, keys: [u32; 2]) -> bool {
        let conditions = problem.goal().conditions();
        problem.statement.key == Key::Size
            || demands(&conditions, Some(keys[0])) == demands(&conditions, Some(keys[1]))
    }

    fn prove(
        &self,
        setting: Setting<'_>,
        wanted: &[Wanted],
        rows: &mut Vec<Extremum>,
    ) -> Result<(), Stop> {
        let problem = setting.problem;
        let Some(matrix) = problem.peeled_matrix().filter(|_| wanted[0].known.is_some()) else {
            return Exhaustion.prove(setting, wanted, rows);
        };
        // A row without a known graph has no threshold, and ends the pass unless it is plainly
        // empty.
        let is_ready = |own: &&Wanted| own.known.is_some() || problem.is_plainly_empty(own.key);
        let wanted: Vec<&Wanted> = wanted.iter().take_while(is_ready).collect();
        let (class, is_by_size) =
            (problem.class_at(wanted[0].key), problem.statement.key == Key::Size);
        let min_degree = class.outline().min_degree.max(is_by_size.into());
        let targets = targets(problem, matrix, &wanted, min_degree);

        let quantities: Vec<Quantity> =
            wanted.iter().map(|own| problem.quantity_at(own.key)).collect::<Result<_>>()?;
        let mut leaders = vec![Leaders::default(); wanted.len()];
        let mut levels = Levels::new(setting, matrix, &class, min_degree, &targets)?;
        let mut done = 0;
        loop {
            for target in targets.iter().filter(|target| target.order == levels.order) {
                let quantity = &quantities[target.row];
                quantity.join(
                    &mut leaders[target.row],
                    best_of_level(&levels.graphs, quantity, matrix, target)?,
                )?;
            }
            let (order, goes_on) = (levels.order, levels.advance());
            // A row is proved as soon as the last of its orders has been looked at.
            let is_open = |row: usize| {
                !matches!(goes_on, Ok(false))
                    && targets.iter().any(|own| own.row == row && own.order > order)
            };
            while done < wanted.len() && !is_open(done) {
                let best = std::mem::take(&mut leaders[done]);
                rows.push(setting.row(
                    wanted[done],
                    &quantities[done],
                    best,
                    Method::Peeling,
                    levels.dealing(),
                )?);
                done += 1;
            }
            if !goes_on? {
                return Ok(());
            }
        }
    }
}

/// A lower bound on the index of a graph, for the matrix with whole entries.
fn threshold_from(graph: &Graph, matrix: Matrix) -> f64 {
    let index = Subject::thorough(graph, matrix).index();
    index.map_or(0.0, |index| (index.lo * f64::from(matrix.divisor) * DOWN).max(0.0))
}

fn targets(problem: &Problem, matrix: Matrix, wanted: &[&Wanted], min_degree: u32) -> Vec<Target> {
    let mut targets = Vec::new();
    for (row, Wanted { key, known }) in wanted.iter().enumerate() {
        let Some(threshold) = known.as_ref().map(|graph| threshold_from(graph, matrix)) else {
            continue;
        };
        for n in problem.orders(*key).filter(|&n| problem.may_admit(*key, n)) {
            let sizes = match problem.statement.key {
                Key::Order => problem.goal().sizes(n),
                Key::Size => (*key).into()..=(*key).into(),
            };
            if u64::from(n) * u64::from(min_degree) <= 2 * sizes.end() {
                targets.push(Target { row, order: n as usize, sizes, threshold });
            }
        }
    }
    targets
}

fn best_of_level(
    level: &[Form],
    quantity: &Quantity,
    matrix: Matrix,
    target: &Target,
) -> Result<Leaders> {
    let offer = |mut leaders: Leaders, (number, form): (usize, &Form)| {
        let graph = Graph::of_words(target.order, form);
        let may_lead = target.sizes.contains(&graph.size())
            && (!quantity.is_connected || graph.is_connected())
            && enclose::index(&graph, matrix, 6).hi >= target.threshold;
        if may_lead {
            quantity.offer(&mut leaders, GraphRef::General(&graph), number as u64, None)?;
        }
        Ok(leaders)
    };
    let join = |mut leaders: Leaders, others: Leaders| {
        quantity.join(&mut leaders, others).map(|()| leaders)
    };
    level
        .par_iter()
        .enumerate()
        .with_min_len(64)
        .try_fold(Leaders::default, offer)
        .try_reduce(Leaders::default, join)
}
