//! The methods of proof. Nothing else can make a row that says "proved".
//!
//! A proof by [`cuts`] costs little and needs no smaller row, so it is tried first. Each of the
//! others is a [`Prover`].

pub mod cuts;
mod exhaust;
mod parts;
mod peel;

use super::budget::{Allowance, Meter, Obstacle};
use super::row::Part;
use super::{Budget, Extremum, Method, Problem};
use crate::claims::{Leaders, Quantity};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::graph::class::Closure;
use crate::graph::{Graph, Shard};
use crate::hunt::MAX_QUICK_ORDER;
use exhaust::Exhaustion;

use peel::Peeling;

/// Shows that a method has compared every graph that could win a row.
pub struct Proof(Method);

impl Proof {
    pub fn method(&self) -> Method {
        self.0
    }
}

/// Why a prover has not proved all its rows.
pub enum Stop {
    Obstacle(Obstacle),
    Failure(Error),
}

impl From<Obstacle> for Stop {
    fn from(obstacle: Obstacle) -> Self {
        Self::Obstacle(obstacle)
    }
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failure(error)
    }
}

/// A row that is to be proved.
pub struct Wanted {
    pub key: u32,
    /// A good graph of the row, which exact arithmetic has put in the class.
    pub known: Option<Graph>,
}

#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub problem: &'a Problem,
    pub allowance: Allowance<'a>,
    pub control: &'a Control,
    /// The share of the graphs to go through. Unless it is the whole, one row is wanted.
    pub shard: Shard,
}

pub trait Prover {
    fn method(&self) -> Method;

    /// What would stop the proof of a row with any budget.
    fn limit(&self, problem: &Problem, key: u32) -> Option<Obstacle>;

    /// Whether the better the known graph, the quicker the proof.
    fn gains_by_a_graph(&self) -> bool {
        false
    }

    /// Whether one pass can prove both of these rows.
    fn can_share(&self, _problem: &Problem, _keys: [u32; 2]) -> bool {
        false
    }

    /// Adds the rows in their order, from the first. It may leave the later ones for another call.
    fn prove(
        &self,
        setting: Setting<'_>,
        wanted: &[Wanted],
        rows: &mut Vec<Extremum>,
    ) -> Result<(), Stop>;
}

impl Setting<'_> {
    /// The row of a proof that has gone through its share. `dealing` is a hash of what decided
    /// that.
    fn row(
        &self,
        wanted: &Wanted,
        quantity: &Quantity,
        leaders: Leaders,
        method: Method,
        dealing: u64,
    ) -> Result<Extremum> {
        let row = Extremum::new(self.problem, wanted.key, quantity, leaders, Some(Proof(method)))?;
        if self.shard == Shard::WHOLE {
            Ok(row)
        } else {
            Part::row(self.problem, row, wanted.known.as_ref(), self.shard, dealing)
        }
    }
}

/// The method that suits a row.
pub fn prover_for(problem: &Problem, key: u32) -> &'static dyn Prover {
    // Without a hereditary part, listing all the smallest graphs is quicker than peeling.
    let gains =
        || key > MAX_QUICK_ORDER || !problem.class_at(key).part(Closure::Vertices).is_everything();
    if problem.peeled_matrix().is_some() && gains() { &Peeling } else { &Exhaustion }
}

/// How a row will be gone about, in words.
pub fn planned_method(problem: &Problem, key: u32) -> String {
    let prover = prover_for(problem, key);
    let otherwise = prover.limit(problem, key).map_or(prover.method(), |_| Method::Search);
    match cuts::reading(problem, key) {
        Some((_, sorted)) if sorted.others.is_empty() && sorted.cuts.len() == 1 => {
            Method::Cuts.to_string()
        }
        Some(_) => format!("cuts if a winner meets the other terms, and else {otherwise}"),
        None => otherwise.to_string(),
    }
}

/// Proves a row again by its method, with no limit but that of memory.
pub fn prove_again(problem: &Problem, row: &Extremum, control: &Control) -> Result<Extremum, Stop> {
    let meter = Meter::new(Budget::Evaluations(1));
    let allowance = Allowance { meter: &meter, until: f64::INFINITY };
    let setting = Setting { problem, allowance, control, shard: Shard::WHOLE };
    let prover: &dyn Prover = match row.method {
        Method::Cuts => {
            return cuts::prove(setting, row.key)?
                .ok_or(Obstacle::Limit("no cut proves it".into()).into());
        }
        Method::Peeling => &Peeling,
        Method::Exhaustion | Method::Search => &Exhaustion,
    };
    let (wanted, mut rows) = (Wanted { key: row.key, known: row.read_graphs()?.pop() }, Vec::new());
    prover.prove(setting, &[wanted], &mut rows)?;
    Ok(rows.remove(0))
}
