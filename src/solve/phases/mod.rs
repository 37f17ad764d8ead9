//! The maximisers for every α of a range, and among graphs that need not be connected.
//!
//! [`cover`] cuts the range into intervals, and proves for each that only a few *leaders* can win
//! in it.
//! [`envelope`] compares the leaders exactly. Section 8 of `docs/method.md` proves each step.

mod cover;
mod envelope;
mod probe;
mod result;
mod shown;
#[cfg(test)]
mod tests;

use dashu_ratio::RBig;

use super::{Solution, Status};
use crate::control::Cancel;
use crate::error::{Result, bail};
use crate::graph::{AlphaRange, Alphas, Cell};
use envelope::Contender;
pub use result::{Breakpoint, Mark, Phase, Phases};

pub const MAX_ORDER: u32 = 1000;

/// The phases of a cell, and the certificate that tells the checker where to look.
pub fn prove(cell: Cell, range: AlphaRange, cancel: &Cancel) -> Result<(Phases, String)> {
    if cell.n() > MAX_ORDER {
        bail!(Limit, "a range of alpha is limited to {MAX_ORDER} vertices, and n = {}", cell.n());
    }
    let cover = cover::find(cell, &range.ends(), cancel)?;
    let (marks, winners) = envelope::of(cover.contenders(), &range.ends())?;
    let (n, m, alphas) = (cell.n(), cell.m(), Alphas::Range(range));
    let phases =
        Phases { n, m, alphas, disconnected: false, status: Status::Proved, marks, winners };
    Ok((phases, cover.to_string()))
}

impl From<&Solution> for Phases {
    fn from(solution: &Solution) -> Self {
        Self::of_one_matrix(solution.matrix(), solution.maximisers(), solution.status())
    }
}

impl Phases {
    /// The answer among all graphs with so many vertices, from the one with a vertex less and from
    /// the cell of connected graphs. A maximiser has one component with edges, so at least one is
    /// given.
    pub(crate) fn among_all(
        n: u32,
        smaller: Option<Self>,
        connected: Option<Self>,
    ) -> Result<Self> {
        let mut all = match (smaller, connected) {
            (Some(smaller), Some(connected)) => {
                let contenders = smaller.contenders().chain(connected.contenders()).collect();
                let (marks, winners) = envelope::of(contenders, &smaller.alphas.ends())?;
                Self { marks, winners, status: smaller.status.min(connected.status), ..connected }
            }
            (one, other) => one.or(other).expect("one is given"),
        };
        (all.n, all.disconnected) = (n, true);
        Ok(all)
    }

    /// Each of its graphs, with an interval that holds every α at which it wins.
    fn contenders(&self) -> impl Iterator<Item = Contender> {
        let contender = |graph: &crate::graph::ThresholdGraph, from: &Mark, to: &Mark| {
            let ([from, _], [_, to]): ([RBig; 2], [RBig; 2]) = (from.at.ends(), to.at.ends());
            Contender { graph: graph.clone(), from, to }
        };
        let between = self.winners.iter().zip(self.marks.windows(2));
        let at_marks = self.marks.iter().flat_map(move |mark| {
            mark.graphs.iter().map(move |graph| contender(graph, mark, mark))
        });
        between.map(move |(graph, marks)| contender(graph, &marks[0], &marks[1])).chain(at_marks)
    }
}
