//! The provers for Q and A_α, whose steps depend on the degrees in the whole graph.
//!
//! A state of the sweep is (vertices so far, *row*, edges so far). The row is the number of zeros
//! still to come, so it fixes the codegree of the next vertex. Raising the lift by β is the same as
//! starting one row higher: one sweep therefore serves a whole *chain* of lifts β apart, at every
//! order. `docs/method.md` proves each step.

mod cone;
pub mod kernel;
mod plane;
pub mod shared;
pub mod single;
#[cfg(test)]
mod tests;

use crate::graph::{Cell, Matrix, family};
use crate::spectral::Rated;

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
