//! The provers for Q and A_α, whose steps depend on the degrees in the whole graph.
//!
//! A state of the sweep is (vertices so far, *row*, edges so far). The row is the number of zeros
//! still to come, so it fixes the codegree of the next vertex. Raising the lift by β is the same as
//! starting one row higher: one sweep therefore serves a whole *chain* of lifts β apart, at every
//! order. `docs/method.md` proves each step.

pub(super) mod cone;
pub mod kernel;
pub(super) mod plane;
pub mod shared;
pub mod single;
#[cfg(test)]
mod tests;

use smallvec::SmallVec;

use crate::graph::{Cell, Matrix, Sequence, ThresholdGraph, family};
use crate::spectral::{Interval, Rated};

/// About how many states one sweep of the cell has.
pub fn states(cell: Cell) -> u64 {
    let (n, depth) = (u64::from(cell.n()), cell.depth());
    let rows = (2 * depth).isqrt().min(n);
    n + (n.min(depth) * rows).saturating_mul(depth) / 32
}

/// The better of the quasi-star and D.
pub fn guess(cell: Cell, matrix: Matrix) -> Rated {
    let star = Rated::new(family::quasi_star(cell), matrix);
    let d = Rated::new(family::d(cell), matrix);
    if d.compare(&star).is_gt() { d } else { star }
}

/// The graph that begins as the trail of so many vertices says, and ends in these runs, the last
/// first. Nothing if that is no connected graph.
pub(super) fn spelled(
    trail: u64,
    width: u32,
    vertices: u32,
    last_runs: &[(bool, i64)],
) -> Option<ThresholdGraph> {
    let mut runs: SmallVec<[(bool, i64); 12]> = last_runs.into();
    let mut dominating = trail & 1 == 1;
    let mut starts = trail >> 1;
    let mut end = i64::from(vertices);
    while end > 0 {
        let start = (starts & ((1 << width) - 1)) as i64;
        runs.push((dominating, end - start));
        dominating = !dominating;
        starts >>= width;
        end = start;
    }
    Sequence::from_runs(runs.into_iter().rev()).and_then(Sequence::connected).ok()
}

/// (λ − the mean row sum of a core) / its vertices, which is the same for all cores of a cell.
pub(super) fn line(cell: Cell, matrix: Matrix, lift: Interval) -> Option<Interval> {
    let [diagonal, edge] = [matrix.diagonal, matrix.edge].map(|x| Interval::integer(x.into()));
    let vertices = Interval::integer(i64::from(cell.n() - 1));
    let ends = Interval::integer(2 * cell.excess() as i64);
    let missing_ends = vertices * (vertices - Interval::integer(1)) - ends;
    let offset = (diagonal * missing_ends - edge * ends).checked_div(edge)?;
    (lift * vertices + offset).checked_div(vertices * vertices)
}
