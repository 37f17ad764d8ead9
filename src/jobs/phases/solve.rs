//! Solving one order and size for a range of α, or among graphs that need not be connected.

use std::path::Path;

use rayon::prelude::*;

use super::answers::{among_all, cells_within};
use crate::control::{Cancel, Control};
use crate::error::{Result, bail};
use crate::graph::{Alphas, Cell};
use crate::jobs::record;
use crate::solve::phases::{self, Phases};
use crate::solve::plan::{Method, Plan};
use crate::store::Database;
use crate::store::phases::PhaseTable;

/// Finds the maximisers for every α of a range, or among graphs that need not be connected, or
/// both.
///
/// ```
/// use perron::{AlphaRange, Control, SolvePhases};
///
/// let found = SolvePhases::new(11, 16, AlphaRange::ALL).run(&Control::default())?;
/// let winners: Vec<String> = found.phases().map(|phase| phase.maximiser.to_string()).collect();
/// assert_eq!(winners, ["G(4,6,1)", "G(6,1,3,1)"]);
/// assert_eq!(found.breakpoints().next().and_then(|point| point.fraction()), Some("1/4".into()));
/// # Ok::<(), perron::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SolvePhases {
    /// The number of vertices.
    pub n: u64,
    /// The number of edges.
    pub m: u64,
    /// A range of α, or one matrix.
    pub alphas: Alphas,
    /// Whether the graphs need not be connected; they must be by default.
    pub disconnected: bool,
    /// For one matrix, how its cells are solved.
    pub(crate) plan: Plan,
}

impl SolvePhases {
    /// The job for the connected graphs with `n` vertices and `m` edges.
    pub fn new(n: u64, m: u64, alphas: impl Into<Alphas>) -> Self {
        Self { n, m, alphas: alphas.into(), disconnected: false, plan: Plan::new(Method::Auto) }
    }

    /// Does the job, and stores nothing.
    ///
    /// # Errors
    /// If there is no such graph, a limit is passed, or the job is cancelled.
    pub fn run(&self, control: &Control) -> Result<Phases> {
        self.check_method()?;
        control.observer.begin(&format!("solving ({},{})", self.n, self.m), None);
        control.run(|| self.solve(&control.cancel))
    }

    /// The same, on the threads of the caller.
    pub(crate) fn solve(&self, cancel: &Cancel) -> Result<Phases> {
        let solve = |cell: Cell| match self.alphas {
            Alphas::Range(range) => Ok(phases::prove(cell, range, cancel)?.0),
            Alphas::One(matrix) => {
                Ok(Phases::from(&Plan { matrix, ..self.plan.clone() }.solve(cell, 1, cancel)?.best))
            }
        };
        if !self.disconnected {
            return solve(Cell::new(self.n, self.m)?);
        }
        let cells = cells_within(self.n, self.m)?;
        among_all(self.n as u32, cells.into_par_iter().map(solve).collect::<Result<_>>()?)
    }

    /// Also stores the phases. They are returned even if that fails, beside the reason.
    pub(crate) fn run_and_store(
        &self,
        db: &Path,
        control: &Control,
    ) -> Result<(Phases, Result<()>)> {
        let Some(range) = self.alphas.range().filter(|_| !self.disconnected) else {
            bail!(
                Invalid,
                "an answer with option `disconnected` follows from the connected cells, and is \
                 not stored; leave out option `db`, or use `perron show`"
            );
        };
        self.check_method()?;
        let cell = Cell::new(self.n, self.m)?;
        let writer = PhaseTable::write_for(db, range)?.begin(&record::plain("solve", control))?;
        let proof = match control.run(|| phases::prove(cell, range, &control.cancel)) {
            Ok(proof) => proof,
            Err(error) => return writer.end(Err(error)),
        };
        let stored = writer.put(std::slice::from_ref(&proof)).map(drop);
        Ok((proof.0, writer.end(stored)))
    }

    fn check_method(&self) -> Result<()> {
        self.alphas.range().map_or(Ok(()), |_| self.plan.method.check_for_range())
    }
}
