//! Float enclosures of the eigenvalues of any graph, from the cheap to the tight.
//!
//! Everything here is for the matrix with integer entries, before the division by its divisor.

use nalgebra::DMatrix;
use smallvec::SmallVec;

use super::{Interval, dense};
use crate::graph::{Graph, Matrix, Run, ThresholdGraph};

/// Eigenvalues, each with its multiplicity.
pub type Spectrum = Vec<(Interval, u32)>;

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

/// Encloses all eigenvalues of a symmetric matrix whose entries are right to a few roundings.
///
/// If the columns of V are nearly orthonormal, the sorted eigenvalues differ from the sorted Λ by at
/// most √2·‖MV − VΛ‖/σ_min(V) (Kahan 1967). The eigensolver only proposes V and Λ.
fn eigenvalues(matrix: DMatrix<f64>) -> Option<Spectrum> {
    let n = matrix.nrows();
    let found = matrix.clone().try_symmetric_eigen(f64::EPSILON, 1000 * n)?;
    let (vectors, values) = (&found.eigenvectors, &found.eigenvalues);
    let skew = (vectors.tr_mul(vectors) - DMatrix::identity(n, n)).norm();
    let residual = (&matrix * vectors - vectors * DMatrix::from_diagonal(values)).norm();
    let rounding = (n + 8) as f64 * f64::EPSILON * (matrix.norm() + values.amax()) * vectors.norm();

    let radius = 2.0 * (residual + rounding);
    let around = |&value: &f64| (Interval::point(value) + Interval::new(-radius, radius), 1);
    (skew < 0.1 && radius.is_finite()).then(|| values.iter().map(around).collect())
}

pub fn spectrum(graph: &Graph, matrix: Matrix) -> Option<Spectrum> {
    eigenvalues(dense::scaled_entries(graph, matrix))
}

/// The eigenvalue that a block has once for each vertex after its first.
fn twin_value(graph: &ThresholdGraph, matrix: Matrix, run: Run) -> i64 {
    let degree = graph.cell().n() - 1 - run.codegree;
    i64::from(matrix.diagonal) * i64::from(degree)
        - i64::from(matrix.edge) * i64::from(run.dominating)
}

/// The eigenvalues whose vectors sum to zero on each block, with their multiplicities.
pub fn twin_values(graph: &ThresholdGraph, matrix: Matrix) -> impl Iterator<Item = (i64, u32)> {
    graph
        .graded_runs()
        .filter(|run| run.count > 1)
        .map(move |run| (twin_value(graph, matrix, run), run.count - 1))
}

/// The other eigenvalues are those of a matrix with a row for each block.
pub fn threshold_spectrum(graph: &ThresholdGraph, matrix: Matrix) -> Option<Spectrum> {
    let runs: Vec<Run> = graph.graded_runs().collect();
    let entry = |i: usize, j: usize| {
        let edge = f64::from(matrix.edge) * f64::from(runs[i.max(j)].dominating);
        if i == j {
            (twin_value(graph, matrix, runs[i]) + edge as i64 * i64::from(runs[i].count)) as f64
        } else {
            edge * (f64::from(runs[i].count) * f64::from(runs[j].count)).sqrt()
        }
    };
    let mut spectrum = eigenvalues(DMatrix::from_fn(runs.len(), runs.len(), entry))?;
    spectrum
        .extend(twin_values(graph, matrix).map(|(value, times)| (Interval::integer(value), times)));
    Some(spectrum)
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

/// The `place`-th largest eigenvalue, counted from 1.
pub fn ranked(spectrum: &Spectrum, place: u32) -> Interval {
    let nth = |end: fn(&Interval) -> f64| {
        let mut sorted: SmallVec<[&(Interval, u32); 16]> = spectrum.iter().collect();
        sorted.sort_by(|a, b| end(&b.0).total_cmp(&end(&a.0)));
        let mut passed = 0;
        let found = sorted.into_iter().find(|(_, times)| {
            passed += times;
            passed >= place
        });
        found.expect("the place is at most the order").0
    };
    let (by_lo, by_hi) = (nth(|value| value.lo), nth(|value| value.hi));
    if by_lo == by_hi { by_lo } else { Interval::new(by_lo.lo, by_hi.hi) }
}

#[cfg(test)]
mod tests {
    use dashu_ratio::RBig;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{any_matrix, matrices, rational, seeded};

    /// How many eigenvalues exceed x: the positive pivots of M − xI, by Sylvester's law of inertia.
    fn count_above(entries: &DMatrix<f64>, x: &RBig) -> u32 {
        let n = entries.nrows();
        let row = |v| {
            (0..n).map(|w| rational(entries[(v, w)]) - x * RBig::from(u8::from(v == w))).collect()
        };
        let mut rows: Vec<Vec<RBig>> = (0..n).map(row).collect();
        let mut count = 0;
        while let Some(mut last) = rows.pop() {
            let pivot = last.pop().unwrap();
            count += u32::from(pivot > RBig::ZERO);
            for row in &mut rows {
                let factor = row.pop().unwrap() / &pivot;
                row.iter_mut().zip(&last).for_each(|(entry, other)| *entry -= &factor * other);
            }
        }
        count
    }

    /// The hair keeps an end that is itself an eigenvalue from making a pivot zero.
    fn holds(bounds: Interval, entries: &DMatrix<f64>, place: u32) -> bool {
        let hair = rational(1e-30);
        count_above(entries, &(rational(bounds.lo) - &hair)) >= place
            && count_above(entries, &(rational(bounds.hi) + hair)) < place
    }

    #[test]
    fn overlapping_enclosures_are_ranked_by_each_end() {
        let spectrum = vec![(Interval::new(1.0, 6.0), 1), (Interval::new(2.0, 3.0), 2)];
        let expected = [(2.0, 6.0), (2.0, 3.0), (1.0, 3.0)].map(|(lo, hi)| Interval::new(lo, hi));
        assert_eq!([1, 2, 3].map(|place| ranked(&spectrum, place)), expected);
    }

    #[test]
    fn a_trace_that_floats_cannot_hold_gives_no_quick_enclosure() {
        let (graph, matrix) =
            (crate::testing::graph(&[29, 18, 27]), Matrix::alpha("0.999999").unwrap());
        let index = ranked(&threshold_spectrum(&graph, matrix).unwrap(), 1);
        assert_eq!(below_index(&graph, matrix, index), None);
    }

    proptest! {
        #![proptest_config(seeded(60))]

        #[test]
        fn the_eigenvalues_of_any_graph_are_enclosed(order in 1..8usize, mask: u32, matrix in any_matrix()) {
            let mut graph = Graph::empty(order as u64).unwrap();
            Graph::pairs(order).enumerate().filter(|(i, _)| mask >> i & 1 == 1).for_each(|(_, (v, w))| graph.add_edge(v, w));
            let entries = dense::scaled_entries(&graph, matrix);
            let all = spectrum(&graph, matrix).unwrap();
            prop_assert!((1..=order as u32).all(|place| holds(ranked(&all, place), &entries, place)));
            prop_assert!([0, 3, 2000].iter().all(|&steps| holds(index(&graph, matrix, steps), &entries, 1)));

            let converged = index(&graph, Matrix::ADJACENCY, 2000);
            prop_assert!(converged.hi - converged.lo < 1e-12);
        }

        #[test]
        fn the_eigenvalues_of_threshold_graphs_are_enclosed(blocks in prop::collection::vec(1..3u32, 1..6), matrix in any_matrix()) {
            let graph = crate::testing::graph(&blocks);
            let entries = dense::scaled_entries(&Graph::of(&graph.clone().into()).unwrap(), matrix);
            let (all, n) = (threshold_spectrum(&graph, matrix).unwrap(), graph.cell().n());
            prop_assert!((1..=n).all(|place| holds(ranked(&all, place), &entries, place)));
            let rest = below_index(&graph, matrix, ranked(&all, 1));
            prop_assert!((2..=n).all(|place| holds(rest.unwrap(), &entries, place)));
        }

        #[test]
        fn the_quick_enclosure_is_sharp_for_three_blocks(blocks in prop::array::uniform3(2..30u32), matrix in prop::sample::select(matrices())) {
            // Two numbers are fixed by their sum and their sum of squares.
            let graph = crate::testing::graph(&blocks);
            let all = threshold_spectrum(&graph, matrix).unwrap();
            let rest = below_index(&graph, matrix, ranked(&all, 1)).unwrap();
            let exact = ranked(&all, 2).hull(ranked(&all, graph.cell().n()));
            let error = (rest.lo - exact.lo).abs().max((rest.hi - exact.hi).abs());
            prop_assert!(error < 1e-6 * f64::from(matrix.divisor));
        }
    }
}
