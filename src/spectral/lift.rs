//! The lift of a threshold graph, for any matrix: a float estimate, and an enclosure around it.

use super::{Interval, ROUNDOFF, Resolvent};
use crate::graph::{Matrix, ThresholdGraph};

/// A step this small, relative to the lift, leaves an error below the roundoff.
const CONVERGED: f64 = 1e-10;

/// Solves z = T(z) inside a shrinking bracket, from `near` or else from above.
pub fn estimate(graph: &ThresholdGraph, matrix: Matrix, near: Option<f64>) -> f64 {
    let complete = f64::from(graph.cell().n() - 1);
    if graph.blocks().len() == 1 {
        return complete;
    }

    let (mut lo, mut hi) = (0.0, complete);
    let mut lift = near.filter(|&near| lo < near && near < hi).unwrap_or(hi);
    while hi - lo > 4.0 * ROUNDOFF * hi {
        let Some((state, slope)) = state_and_slope(graph, matrix.beta(), lift) else {
            lo = lift;
            lift = lo.midpoint(hi);
            continue;
        };
        let next = tangent_root(lift, state, slope);
        if (next - lift).abs() < CONVERGED * lift.min(1.0) + 8.0 * ROUNDOFF * lift {
            return next;
        }
        if state > lift {
            lo = lift;
        } else {
            hi = lift;
        }
        lift = if lo < next && next < hi { next } else { lo.midpoint(hi) };
    }
    lift
}

/// T of the core and its derivative, unless the core alone reaches the lift.
fn state_and_slope(graph: &ThresholdGraph, beta: f64, lift: f64) -> Option<(f64, f64)> {
    let (mut state, mut slope) = (0.0, 0.0);
    for run in graph.core_runs() {
        let gap = lift + beta * f64::from(run.codegree);
        let count = f64::from(run.count);
        if !run.dominating {
            let inverse = 1.0 / gap;
            state += count * inverse;
            slope -= count * inverse * inverse;
            continue;
        }
        let room = gap - (count * state + (count - 1.0));
        if room <= 0.0 {
            return None;
        }
        let ratio = (1.0 + state) / room;
        slope += count * ratio * (2.0 * slope - ratio * (1.0 - count * slope));
        state += count * ratio * (1.0 + state);
    }
    Some((state, slope))
}

/// 1/T is nearly linear. This is where its tangent meets 1/z.
fn tangent_root(lift: f64, state: f64, slope: f64) -> f64 {
    let rise = -slope / (state * state);
    let intercept = 1.0 / state - rise * lift;
    let root = (intercept * intercept + 4.0 * rise).sqrt();
    if intercept > 0.0 { 2.0 / (intercept + root) } else { (root - intercept) / (2.0 * rise) }
}

/// Proves `lo <= z <= hi`, widening from an estimate until both ends are certain.
pub fn enclose(graph: &ThresholdGraph, matrix: Matrix, estimate: f64) -> Interval {
    let n = graph.cell().n();
    if graph.blocks().len() == 1 {
        return Interval::integer(i64::from(n - 1));
    }

    let estimate = if estimate > 0.0 { estimate.min(f64::from(n)) } else { 1.0 };
    let mut width = estimate * ROUNDOFF * 24.0 * (graph.blocks().len() + 2) as f64;
    loop {
        let lo = (estimate - width).max(0.0);
        let hi = estimate + width;
        let reaches_lo = lo == 0.0 || Resolvent::lower(matrix, lo).of_core(graph) >= lo;
        if reaches_lo && Resolvent::upper(matrix, hi).of_core(graph) < hi {
            return Interval::new(lo, hi);
        }
        width *= 4.0;
    }
}
