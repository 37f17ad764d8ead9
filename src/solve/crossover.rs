//! D against V at every order of one excess.

use std::cmp::Ordering;

use dashu_int::IBig;

use crate::graph::family::{self, Crossover};
use crate::graph::{Band, Cell, Matrix};
use crate::spectral::{Polynomial, Rated};

/// Proves that D wins from the least order up to some order, and V at every order after it.
/// Gives nothing if the two do not behave that way.
pub fn find(e: u64) -> Option<Crossover> {
    let least = u32::try_from(e + 2).ok()?;
    match crossings(Cell::with_excess(least, e)?)? {
        0 => return Some(Crossover::never(e)),
        1 if v_against_d(least, e)?.is_lt() => {}
        _ => return None,
    }
    let (mut lost, mut won) = (least, 2 * least);
    while v_against_d(won, e)?.is_le() {
        (lost, won) = (won, 2 * won);
    }
    while won - lost > 1 {
        let middle = lost.midpoint(won);
        *(if v_against_d(middle, e)?.is_gt() { &mut won } else { &mut lost }) = middle;
    }
    let tie_order = v_against_d(lost, e)?.is_eq().then_some(lost);
    Some(Crossover { e, first_v_order: Some(won), tie_order })
}

fn v_against_d(n: u32, e: u64) -> Option<Ordering> {
    let cell = Cell::with_excess(n, e)?;
    Some(Rated::adjacency(family::v(cell)?).compare(&Rated::adjacency(family::d(cell))))
}

/// A bound on how often the scores of D and V cross at λ >= k, provided that D leads at λ = k.
fn crossings(cell: Cell) -> Option<usize> {
    let (Band(k), d, v) = (cell.band(), family::d(cell), family::v(cell)?);
    if d == v {
        return Some(0);
    }
    let [(pd, qd), (pv, qv)] =
        [d, v].map(|graph| Polynomial::fraction(&graph, &Matrix::ADJACENCY.into(), k));
    let lead = pd.times(&qv).minus(&pv.times(&qd), &IBig::ONE, 0);
    (*lead.coefficients().first()? > IBig::ZERO).then(|| lead.sign_changes())
}
