//! The index of a large graph, enclosed by products with its sparse matrix M alone.
//!
//! Lanczos's method estimates the index. For a number μ just above the estimate, conjugate
//! gradients then solve (μ − M)x = 1, which gives a positive x near the Perron vector. Neither step
//! is trusted: for any positive x the index lies between the Rayleigh quotient and the largest
//! (Mx)ᵥ/xᵥ.

use super::Interval;
use super::tridiagonal::Tridiagonal;
use crate::effort;
use crate::graph::{Graph, Matrix};

/// How far μ is above the estimate at each attempt, as a part of it.
const SHIFTS: [f64; 4] = [1e-12, 1e-10, 1e-7, 1e-3];
/// Sums are taken in runs of this length, which keeps their rounding small.
const RUN: usize = 100;

struct Sparse {
    /// Where the neighbours of each vertex begin, and where the last end.
    starts: Vec<usize>,
    neighbours: Vec<u16>,
    diagonal: f64,
    edge: f64,
}

/// An estimate of the largest eigenvalue, and an enclosure that holds it.
pub fn index(graph: &Graph, matrix: Matrix) -> (f64, Interval) {
    let sparse = Sparse::of(graph, matrix);
    let estimate = sparse.lanczos();
    let mut bounds = sparse.enclosure(&vec![1.0; graph.order()]);
    for shift in SHIFTS {
        if bounds.hi - bounds.lo <= 4.0 * shift * estimate {
            break;
        }
        if let Some(next) = sparse.solve(estimate * (1.0 + shift)).map(|x| sparse.enclosure(&x)) {
            bounds = Interval::new(bounds.lo.max(next.lo), bounds.hi.min(next.hi));
        }
    }

    let divisor = Interval::integer(matrix.divisor.into());
    let bounds = bounds.checked_div(divisor).expect("the divisor is positive");
    ((estimate / divisor.lo).clamp(bounds.lo, bounds.hi), bounds)
}

/// The estimate alone, which is far quicker.
pub fn estimate(graph: &Graph, matrix: Matrix) -> f64 {
    Sparse::of(graph, matrix).lanczos() / f64::from(matrix.divisor)
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.chunks(RUN)
        .zip(b.chunks(RUN))
        .map(|(a, b)| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>())
        .sum()
}

impl Sparse {
    /// The matrix times its divisor.
    fn of(graph: &Graph, matrix: Matrix) -> Self {
        let (mut starts, mut neighbours) = (vec![0], Vec::new());
        for v in 0..graph.order() {
            neighbours.extend(graph.neighbours(v).map(|w| w as u16));
            starts.push(neighbours.len());
        }
        Self { starts, neighbours, diagonal: matrix.diagonal.into(), edge: matrix.edge.into() }
    }

    fn order(&self) -> usize {
        self.starts.len() - 1
    }

    /// In exact arithmetic either method would be done after as many steps as there are vertices.
    fn max_steps(&self) -> usize {
        2 * self.order() + 20
    }

    /// Counts one product. After a halt the enclosure is still right, and only wider.
    fn must_halt(&self) -> bool {
        effort::spend(self.neighbours.len() + 10 * self.order()).is_err()
    }

    fn multiply(&self, x: &[f64], product: &mut [f64]) {
        for ((entry, own), row) in product.iter_mut().zip(x).zip(self.starts.windows(2)) {
            let runs = self.neighbours[row[0]..row[1]].chunks(RUN);
            let around: f64 =
                runs.map(|run| run.iter().map(|&w| x[usize::from(w)]).sum::<f64>()).sum();
            *entry = self.diagonal * (row[1] - row[0]) as f64 * own + self.edge * around;
        }
    }

    /// The largest eigenvalue of the tridiagonal matrix that Lanczos's method builds, once it stops
    /// growing.
    fn lanczos(&self) -> f64 {
        let n = self.order();
        let (mut before, mut last, mut next) =
            (vec![0.0; n], vec![1.0 / (n as f64).sqrt(); n], vec![0.0; n]);
        let mut rows: Vec<(f64, f64)> = Vec::new();
        let (mut link, mut estimate, mut next_look) = (0.0, 0.0, 12);
        loop {
            self.multiply(&last, &mut next);
            let diagonal = dot(&last, &next);
            rows.push((diagonal, link));
            next.iter_mut()
                .zip(&last)
                .zip(&before)
                .for_each(|((next, last), before)| *next -= diagonal * last + link * before);
            link = dot(&next, &next).sqrt();

            let is_over =
                link <= 1e-10 * rows[0].0 || rows.len() == self.max_steps() || self.must_halt();
            if is_over || rows.len() == next_look {
                let earlier = std::mem::replace(&mut estimate, largest(&rows));
                if is_over || estimate - earlier <= 1e-14 * estimate {
                    return estimate;
                }
                next_look += next_look / 3;
            }
            next.iter_mut().for_each(|entry| *entry /= link);
            (before, last, next) = (last, next, before);
        }
    }

    /// A positive x with (`shifted` − M)x near 1, unless the method fails.
    fn solve(&self, shifted: f64) -> Option<Vec<f64>> {
        let n = self.order();
        let (mut x, mut residual, mut direction, mut product) =
            (vec![0.0; n], vec![1.0; n], vec![1.0; n], vec![0.0; n]);
        let mut square = n as f64;
        for _ in 0..2 * self.max_steps() {
            if self.must_halt() {
                return None;
            }
            self.multiply(&direction, &mut product);
            product
                .iter_mut()
                .zip(&direction)
                .for_each(|(product, own)| *product = shifted * own - *product);
            let step = Some(square / dot(&direction, &product))
                .filter(|step| *step > 0.0 && step.is_finite())?;
            x.iter_mut().zip(&direction).for_each(|(x, own)| *x += step * own);
            residual
                .iter_mut()
                .zip(&product)
                .for_each(|(residual, product)| *residual -= step * product);

            let earlier = std::mem::replace(&mut square, dot(&residual, &residual));
            if square < 0.01 {
                break;
            }
            direction
                .iter_mut()
                .zip(&residual)
                .for_each(|(own, residual)| *own = residual + square / earlier * *own);
        }
        x.iter().all(|entry| (1e-100..1e100).contains(entry)).then_some(x)
    }

    fn enclosure(&self, x: &[f64]) -> Interval {
        let mut product = vec![0.0; x.len()];
        self.multiply(x, &mut product);
        let most = x.iter().zip(&product).map(|(x, product)| product / x).fold(0.0, f64::max);
        // Every term is positive, and passes through at most three sums in runs and six more
        // roundings.
        let roundings = 3 * (x.len().min(RUN) + x.len() / RUN) + 8;
        let error = roundings as f64 * f64::EPSILON;
        Interval::new(dot(x, &product) / dot(x, x) * (1.0 - error), most * (1.0 + error))
    }
}

/// The largest eigenvalue of a tridiagonal matrix, by bisection. Each row has its diagonal entry,
/// and the entry before that.
fn largest(rows: &[(f64, f64)]) -> f64 {
    let is_above_all = |x: f64| {
        let mut pivot = 1.0;
        rows.iter().all(|(diagonal, link)| {
            pivot = x - diagonal - link * link / pivot;
            pivot > 0.0
        })
    };
    let (mut lo, mut hi) =
        (rows[0].0, rows.iter().map(|row| row.0.abs() + 2.0 * row.1).fold(0.0, f64::max) * 2.0);
    // Cuts around a good guess spare most of the halvings, and those around a bad one do no harm.
    let guess = Tridiagonal::from_rows(rows).largest();
    for cut in [1e-15, -1e-15, -1e-12].map(|part| guess * (1.0 + part)) {
        if lo < cut && cut < hi {
            if is_above_all(cut) { hi = cut } else { lo = cut }
        }
    }
    while lo < lo.midpoint(hi) && lo.midpoint(hi) < hi {
        if is_above_all(lo.midpoint(hi)) { hi = lo.midpoint(hi) } else { lo = lo.midpoint(hi) }
    }
    lo
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use proptest::prelude::*;

    use super::*;
    use crate::spectral::dense;
    use crate::testing::{any_matrix, any_small_graph, seeded};

    fn check(graph: &Graph, matrix: Matrix, expected: f64) {
        let (estimate, bounds) = index(graph, matrix);
        let slack = 1e-13 * (1.0 + expected);
        assert!(
            bounds.lo <= expected + slack && expected - slack <= bounds.hi,
            "{bounds:?} {expected}"
        );
        assert!(
            bounds.hi - bounds.lo < 1e-8 && (estimate - expected).abs() < 1e-10,
            "{bounds:?} {estimate}"
        );
    }

    #[test]
    fn slow_and_lopsided_graphs_are_enclosed_narrowly() {
        check(
            &Graph::from_fn(1500, |v, w| w == v + 1),
            Matrix::ADJACENCY,
            2.0 * (PI / 1501.0).cos(),
        );
        check(
            &Graph::from_fn(2001, |v, w| v == 0 || w == v + 1 || (v, w) == (1, 2000)),
            Matrix::ADJACENCY,
            1.0 + 2001f64.sqrt(),
        );
        // The Perron vector of this one falls below the least float along the path.
        let lollipop = Graph::from_fn(400, |v, w| w < 40 || w == v + 1);
        check(
            &lollipop,
            Matrix::ADJACENCY,
            dense::spectrum(&lollipop, Matrix::ADJACENCY).unwrap()[0],
        );
    }

    proptest! {
        #![proptest_config(seeded(500))]

        #[test]
        fn it_agrees_with_the_dense_eigensolver(
            graph in any_small_graph(),
            matrix in any_matrix()
        ) {
            check(&graph, matrix, dense::spectrum(&graph, matrix).unwrap()[0]);
        }
    }
}
