//! What there is to say about a user's own graphs.

mod expression;
mod facts;
mod judge;

use crate::control::Control;
use crate::error::{Error, Result, bail};
use crate::formats::files::Graphs;
use crate::graph::Matrix;
pub(crate) use expression::read_one;
pub use facts::Facts;
use judge::Judge;

/// After so many graphs in a row that cannot be read, the rest of the input is taken to be no
/// better.
const MAX_ERRORS_IN_A_ROW: u64 = 1000;

/// Describes graphs, and tells whether they are maximisers.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Inspect {
    /// The graphs.
    pub graphs: Graphs,
    /// The adjacency matrix by default.
    pub matrix: Matrix,
    /// Whether each graph is also written in every notation, as it is by default.
    pub notations: bool,
}

/// What happens as the input is read.
pub(crate) enum Event {
    Graph(Box<Facts>),
    /// A graph that cannot be read: the error, and the same with its place.
    Fault(Error, String),
    /// The next graph may be long in coming.
    Pause,
}

impl Inspect {
    /// The job that describes `graphs`.
    pub fn new(graphs: Graphs) -> Self {
        Self { graphs, matrix: Matrix::ADJACENCY, notations: true }
    }

    /// Does the job.
    ///
    /// # Errors
    /// If there is no graph, if one cannot be read, or if the job is cancelled.
    pub fn run(&self, control: &Control) -> Result<Vec<Facts>> {
        let mut all = Vec::new();
        self.stream(control, |event| {
            match event {
                Event::Graph(facts) => all.push(*facts),
                Event::Fault(error, _) if all.is_empty() => return Err(error),
                Event::Fault(_, located) => return Err(Error::Invalid(located)),
                Event::Pause => {}
            }
            Ok(())
        })?;
        Ok(all)
    }

    /// Hands on each graph as soon as it is described.
    pub(crate) fn stream(
        &self,
        control: &Control,
        mut visit: impl FnMut(Event) -> Result<()> + Send,
    ) -> Result<()> {
        control.run(|| {
            let mut records = self.graphs.open()?;
            let mut judge = Judge::new(self.matrix, self.notations, &control.cancel);
            let mut is_empty = true;
            let mut errors_in_a_row = 0;
            while errors_in_a_row < MAX_ERRORS_IN_A_ROW {
                control.cancel.check()?;
                if records.may_wait() {
                    visit(Event::Pause)?;
                }
                let Some(record) = records.next()? else {
                    if is_empty {
                        bail!(Invalid, "{} holds no graph", records.name());
                    }
                    if self.graphs.is_file()
                        && let Some(account) = records.account()
                    {
                        visit(Event::Pause)?;
                        control.observer.note(&account);
                    }
                    return Ok(());
                };

                is_empty = false;
                let line = record.line;
                let facts = expression::read(record)
                    .and_then(|(parsed, notation, notes)| judge.facts(&parsed, notation, notes));
                errors_in_a_row = if facts.is_ok() { 0 } else { errors_in_a_row + 1 };
                visit(match facts {
                    Ok(facts) => Event::Graph(Box::new(Facts { line: Some(line), ..facts })),
                    Err(Error::Interrupted) => return Err(Error::Interrupted),
                    Err(error) => {
                        let located = records.locate(line, &error);
                        Event::Fault(error, located)
                    }
                })?;
            }
            bail!(
                Invalid,
                "gave up on {} after {MAX_ERRORS_IN_A_ROW} errors in a row",
                records.name()
            )
        })
    }
}
