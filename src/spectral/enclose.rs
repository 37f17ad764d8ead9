//! Quick float enclosures of eigenvalues of A, Q and A_α, which need no eigensolver.
//!
//! Everything here is for the matrix with integer entries, before the division by its divisor.

use smallvec::SmallVec;

use super::Interval;
use crate::graph::{Graph, Matrix, Run, ThresholdGraph};

/// Encloses the largest eigenvalue after some steps of the power method, from the degrees.
///
/// For any positive x it is at least the Rayleigh quotient, and at most the largest (Mx)ᵥ/xᵥ
/// (Collatz and Wielandt). So the steps themselves need no care.
pub fn index(graph: &Graph, matrix: Matrix, steps: u32) -> Interval {
    let degrees: SmallVec<[f64; 16]> = (0..graph.order()).map(|v| graph.degree(v).into()).collect();
    if degrees.iter().all(|&degree| degree == degrees[0]) {
        return Interval::integer(i64::from(matrix.diagonal + matrix.edge) * degrees[0] as i64);
    }

    let (diagonal, edge) = (f64::from(matrix.diagonal), f64::from(matrix.edge));
    let mut vector: SmallVec<[f64; 16]> = degrees.iter().map(|degree| degree + 0.5).collect();
    let mut product = vector.clone();
    let (x, y, degrees) = (vector.as_mut_slice(), product.as_mut_slice(), degrees.as_slice());
    for step in 0..=steps {
        for (v, entry) in y.iter_mut().enumerate() {
            *entry = diagonal * degrees[v] * x[v]
                + edge * graph.neighbours(v).map(|w| x[w]).sum::<f64>();
        }
        if step < steps {
            // Adding x keeps it positive, and keeps a bipartite graph from swinging.
            let scale = 1.0 / (y.iter().sum::<f64>() + edge);
            x.iter_mut().zip(&*y).for_each(|(x, y)| *x = ((y + edge * *x) * scale).max(1e-100));
        }
    }

    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let most = x.iter().zip(&*y).map(|(x, y)| y / x).fold(0.0, f64::max);
    // Every term is positive, and passes through fewer than 3n + 8 roundings.
    let error = (3 * graph.order() + 8) as f64 * f64::EPSILON;
    Interval::new(dot(x, y) / dot(x, x) * (1.0 - error), most * (1.0 + error))
}

/// The eigenvalue that a block has once for each vertex after its first.
fn twin_value(graph: &ThresholdGraph, matrix: Matrix, run: Run) -> i64 {
    let degree = graph.cell().n() - 1 - run.codegree;
    i64::from(matrix.diagonal) * i64::from(degree)
        - i64::from(matrix.edge) * i64::from(run.dominating)
}

/// The eigenvalues whose vectors sum to zero on each block, with their multiplicities.
fn twin_values(graph: &ThresholdGraph, matrix: Matrix) -> impl Iterator<Item = (i64, u32)> {
    graph
        .graded_runs()
        .filter(|run| run.count > 1)
        .map(move |run| (twin_value(graph, matrix, run), run.count - 1))
}

/// A quick enclosure of all eigenvalues but the largest, which is given. Numbers with a known sum
/// and sum of squares cannot stray far from their mean (Samuelson's inequality).
pub fn below_index(graph: &ThresholdGraph, matrix: Matrix, index: Interval) -> Option<Interval> {
    // The trace of the matrix of the blocks, and that of its square. Floats hold them exactly.
    const EXACT: i128 = 1 << 53;

    let edge = i128::from(matrix.edge);
    let (mut sum, mut squares, mut earlier) = (0, 0, 0);
    for run in graph.graded_runs() {
        let joined = i128::from(run.dominating) * i128::from(run.count);
        let diagonal = i128::from(twin_value(graph, matrix, run)) + edge * joined;
        sum += diagonal;
        squares += diagonal * diagonal + 2 * edge * edge * joined * earlier;
        earlier += i128::from(run.count);
    }
    let twins = twin_values(graph, matrix).map(|(value, _)| Interval::integer(value));
    let others = graph.blocks().len() as i64 - 1;
    if others == 0 || squares >= EXACT {
        return twins.reduce(Interval::hull).filter(|_| others == 0);
    }

    let count = Interval::integer(others);
    let mean = (Interval::integer(sum as i64) - index).checked_div(count)?;
    let variance =
        (Interval::integer(squares as i64) - index * index).checked_div(count)? - mean * mean;
    let reach = (variance * Interval::integer(others - 1)).abs().sqrt()?.hi;
    Some(twins.fold(mean + Interval::new(-reach, reach), Interval::hull))
}
