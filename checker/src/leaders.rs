//! D against V, the two *leaders* of an adjacency cell.

use std::cmp::Ordering;

use dashu_int::IBig;

use super::failure::{Check, require};
use super::radius;
use crate::graph::family::{self, Crossover};
use crate::graph::{Cell, Matrix, ThresholdGraph};

/// The coefficients of P_D·Q_V − P_V·Q_D are sums of few products of at most nine factors, each
/// below 2^32. So they are the digits of its value in this base.
const DIGIT_BITS: usize = 512;

/// D, and V if it exists and differs.
pub fn of(cell: Cell) -> Vec<ThresholdGraph> {
    let mut leaders = vec![family::d(cell)];
    leaders.extend(family::v(cell));
    leaders.dedup();
    leaders
}

/// The better of the two, or both in canonical order if they tie.
pub fn winners(cell: Cell) -> Vec<ThresholdGraph> {
    let mut winners = of(cell);
    match v_against_d(cell) {
        Some(Ordering::Greater) => drop(winners.remove(0)),
        Some(Ordering::Less) => winners.truncate(1),
        Some(Ordering::Equal) | None => winners.sort(),
    }
    winners
}

fn v_against_d(cell: Cell) -> Option<Ordering> {
    let leaders = of(cell);
    Some(radius::compare(leaders.get(1)?, &leaders[0], Matrix::ADJACENCY))
}

/// The cell of the least order that has room for V.
pub fn first_with_v(e: u64) -> Option<Cell> {
    Cell::with_excess(u32::try_from(e + 2).ok()?, e)
}

/// V may stand in for D only where it exists. So D must lead at λ = k and at the least order of V,
/// and the two may change places once at most.
pub fn check_single_crossing(cell: Cell) -> Check {
    let Some(signs) = signs_of_lead(cell) else { return Ok(()) };
    let at_least_order = first_with_v(cell.excess()).and_then(v_against_d);
    require!(
        crosses_at_most(1, &signs) && at_least_order == Some(Ordering::Less),
        Crossover,
        "D and V may change places more than once"
    );
    Ok(())
}

/// Descartes' rule: whether a polynomial with these signs, from the constant term up, is positive
/// at 0 and has at most so many positive roots.
pub fn crosses_at_most(most: usize, signs: &[Ordering]) -> bool {
    let nonzero: Vec<&Ordering> = signs.iter().filter(|sign| sign.is_ne()).collect();
    let changes = nonzero.windows(2).filter(|pair| pair[0] != pair[1]).count();
    signs.first() == Some(&Ordering::Greater) && changes <= most
}

/// The signs of the coefficients of P_D·Q_V − P_V·Q_D in x = λ − k, if the cell has two leaders.
/// The polynomial is positive where D scores more than V.
pub fn signs_of_lead(cell: Cell) -> Option<Vec<Ordering>> {
    let leaders = of(cell);
    let lambda = (IBig::ONE << DIGIT_BITS) + cell.band().0;
    let fraction = |graph: &ThresholdGraph| {
        radius::fraction(graph.graded_runs(), Matrix::ADJACENCY, &lambda, 0).expect("λ is above ρ")
    };
    let (pv, qv) = fraction(leaders.get(1)?);
    let (pd, qd) = fraction(&leaders[0]);

    let half = IBig::ONE << (DIGIT_BITS - 1);
    let mut value = pd * qv - pv * qd;
    let mut signs = Vec::new();
    while !value.is_zero() {
        let higher = (&value + &half) >> DIGIT_BITS;
        signs.push(value.cmp(&(&higher << DIGIT_BITS)));
        value = higher;
    }
    Some(signs)
}

/// Given a single crossing, two orders pin the crossover down.
pub fn check_crossover(Crossover { e, first_v_order, tie_order }: Crossover) -> Check {
    let Some(first) = first_v_order else {
        let signs = first_with_v(e).and_then(signs_of_lead);
        let never_crosses = signs.is_none_or(|signs| crosses_at_most(0, &signs));
        require!(never_crosses && tie_order.is_none(), Crossover, "V may win at some order");
        return Ok(());
    };

    let at = |n: u32| Cell::with_excess(n, e).and_then(v_against_d);
    require!(
        at(first) == Some(Ordering::Greater),
        Crossover,
        "V does not win alone at n = {first}"
    );
    let before = at(first - 1).unwrap_or(Ordering::Less);
    require!(before.is_le(), Crossover, "V already wins at n = {}", first - 1);
    require!(tie_order == before.is_eq().then_some(first - 1), Crossover, "the tie order is wrong");
    Ok(())
}
