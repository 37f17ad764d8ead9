//! All eigenvalues of a symmetric matrix, with no eigenvectors, and a proved bound on their error.
//!
//! Householder reflections make the matrix tridiagonal. That step is backward stable, so its error
//! is bounded in advance. The QL iteration then only proposes eigenvalues, and counts of Sturm
//! confirm them. Only the basic operations of IEEE arithmetic are used, so every machine gets the
//! same floats.

use smallvec::SmallVec;

use crate::effort::{self, Halt};

pub type Floats = SmallVec<[f64; 32]>;

/// The QL iteration takes about two steps for each eigenvalue, and has failed if it needs more.
const MAX_STEPS: u32 = 60;
/// An entry this small against the whole matrix is dropped, so that no square underflows.
const NEGLIGIBLE: f64 = 1e-50;

pub struct Tridiagonal {
    diagonal: Floats,
    /// Entry i is the square of the entry between i − 1 and i. Entry 0 is zero.
    squares: Floats,
    /// The Frobenius norm of the matrix.
    norm: f64,
}

impl Tridiagonal {
    /// Takes the rows of a symmetric matrix of order n, and uses them up.
    pub fn of(entries: &mut [f64], n: usize) -> Result<Self, Halt> {
        let mut result = Self {
            diagonal: Floats::from_elem(0.0, n),
            squares: Floats::from_elem(0.0, n),
            norm: 0.0,
        };
        result.norm = reflect(entries, n, &mut result.diagonal, &mut result.squares)?;
        Ok(result)
    }

    /// Each row has its diagonal entry, and the entry before that.
    pub fn from_rows(rows: &[(f64, f64)]) -> Self {
        let square_sum: f64 = rows.iter().map(|row| row.0 * row.0 + 2.0 * row.1 * row.1).sum();
        Self {
            diagonal: rows.iter().map(|row| row.0).collect(),
            squares: rows.iter().map(|row| row.1 * row.1).collect(),
            norm: square_sum.sqrt(),
        }
    }

    /// Estimates of the eigenvalues, largest first. Nothing if the iteration does not converge.
    pub fn estimates(&self) -> Option<Floats> {
        let (mut values, mut squares) = (self.diagonal.clone(), self.squares.clone());
        let (diagonal, squares) = (values.as_mut_slice(), squares.as_mut_slice());
        let tiny = (16.0 * f64::EPSILON * self.norm).powi(2);
        for last in (1..diagonal.len()).rev() {
            let mut steps = 0;
            while squares[last] > tiny {
                steps += 1;
                if steps > MAX_STEPS {
                    return None;
                }
                let first = (1..last).rev().find(|&i| squares[i] <= tiny).unwrap_or(0);
                rational_step(&mut diagonal[first..=last], &mut squares[first..=last]);
            }
        }
        diagonal.sort_unstable_by(|a, b| b.total_cmp(a));
        Some(values)
    }

    /// An estimate of the largest eigenvalue alone, by Laguerre's method from above.
    pub fn largest(&self) -> f64 {
        let (diagonal, squares) = (self.diagonal.as_slice(), self.squares.as_slice());
        let n = diagonal.len() as f64;
        // No eigenvalue is farther from their mean than this (Samuelson's inequality).
        let mean = diagonal.iter().sum::<f64>() / n;
        let mut x =
            mean + ((self.norm * self.norm / n - mean * mean).max(0.0) * (n - 1.0)).sqrt() + 1e-6;
        for _ in 0..MAX_STEPS {
            // The characteristic polynomials of the leading parts, each with two derivatives.
            let (mut before, mut last) = ([0.0; 3], [1.0, 0.0, 0.0]);
            for (entry, square) in diagonal.iter().zip(squares) {
                let gap = x - entry;
                let next = [
                    gap * last[0] - square * before[0],
                    gap * last[1] - square * before[1] + last[0],
                    gap * last[2] - square * before[2] + 2.0 * last[1],
                ];
                (before, last) = (last, next);
            }
            let [value, slope, bend] = last;
            let spread = (n - 1.0) * ((n - 1.0) * slope * slope - n * value * bend);
            let step = n * value / (slope + spread.max(0.0).sqrt());
            if step.is_nan() || step <= 1e-13 * self.norm {
                break;
            }
            x -= step;
        }
        x
    }

    /// The eigenvalues, largest first, and a distance within which each true one lies.
    ///
    /// Each reflection changes the matrix by less than (12n + 82)·ε times its norm (Wilkinson
    /// 1965), and a count of Sturm is exact for a matrix within 3ε of that norm (Kahan 1966). The
    /// bound here is over five times as large, which also covers entries that are a few roundings
    /// off.
    pub fn enclosed(&self) -> Option<(Floats, f64)> {
        let n = self.diagonal.len();
        let values = self.estimates()?;
        let error = (64 * n * (n + 8)) as f64 * f64::EPSILON * self.norm;
        if self.norm == 0.0 {
            return Some((values, 0.0));
        }

        let above =
            |shift: f64| self.count_above(values.iter().map(|value| value + shift).collect());
        let (under, over) = (above(-error), above(error));
        let is_confirmed =
            |place: usize| under[place] > place as f64 && over[place] <= place as f64;
        (error.is_finite() && (0..n).all(is_confirmed)).then_some((values, 2.0 * error))
    }

    /// For each point, how many eigenvalues exceed it: the positive pivots of T − xI.
    fn count_above(&self, points: Floats) -> Floats {
        let mut pivots = Floats::from_elem(1.0, points.len());
        let mut result = Floats::from_elem(0.0, points.len());
        let (pivots, counts, points) =
            (pivots.as_mut_slice(), result.as_mut_slice(), points.as_slice());
        for (&diagonal, &square) in self.diagonal.iter().zip(&self.squares) {
            // A pivot of zero gives an infinite one, as it should, unless the square is zero too.
            let square = square + f64::MIN_POSITIVE;
            for ((pivot, count), point) in pivots.iter_mut().zip(counts.iter_mut()).zip(points) {
                *pivot = diagonal - point - square / *pivot;
                *count += if pivot.is_sign_positive() { 1.0 } else { 0.0 };
            }
        }
        result
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Clears the rows from the last one up, and returns the norm of the matrix.
#[multiversion::multiversion(targets("x86_64+avx2"))]
fn reflect(
    entries: &mut [f64],
    n: usize,
    diagonal: &mut [f64],
    squares: &mut [f64],
) -> Result<f64, Halt> {
    let norm = dot(entries, entries).sqrt();
    let mut product = Floats::from_elem(0.0, n);
    for i in (0..n).rev() {
        effort::spend(i * (i / 2 + 40))?;
        let (rest, row) = entries.split_at_mut(i * n);
        diagonal[i] = row[i];
        let (vector, product) = (&mut row[..i], &mut product[..i]);
        let square = dot(vector, vector);
        if square <= (NEGLIGIBLE * norm).powi(2) {
            continue;
        }
        squares[i] = square;
        if i == 1 {
            continue;
        }

        // With u = x + sign·|x|·e and h = uᵀu/2, the rest becomes A − uqᵀ − quᵀ.
        let length = square.sqrt().copysign(vector[i - 1]);
        let inverse = 1.0 / (square + vector[i - 1] * length);
        vector[i - 1] += length;
        product.fill(0.0);
        for (row, &weight) in rest.chunks_exact(n).zip(&*vector) {
            product.iter_mut().zip(row).for_each(|(sum, entry)| *sum += weight * entry);
        }
        let half = 0.5 * inverse * dot(vector, product);
        product.iter_mut().zip(&*vector).for_each(|(q, u)| *q = (*q - half * u) * inverse);
        for (row, (&own_u, &own_q)) in rest.chunks_exact_mut(n).zip(vector.iter().zip(&*product)) {
            for (entry, (u, q)) in row.iter_mut().zip(vector.iter().zip(&*product)) {
                *entry -= own_u * q + own_q * u;
            }
        }
    }
    Ok(norm)
}

/// One step with Wilkinson's shift, in the form of Pal, Walker and Kahan, which takes no roots.
#[inline]
fn rational_step(diagonal: &mut [f64], squares: &mut [f64]) {
    let last = diagonal.len() - 1;
    let half = 0.5 * (diagonal[last - 1] - diagonal[last]);
    let shift = diagonal[last]
        - squares[last] / (half + (half * half + squares[last]).sqrt().copysign(half));

    let (mut cosine, mut sine) = (1.0, 0.0);
    let mut gamma = diagonal[0] - shift;
    let mut pivot = gamma * gamma;
    for i in 0..last {
        let square = squares[i + 1];
        let sum = pivot + square;
        if i > 0 {
            squares[i] = sine * sum;
        }
        let (old_cosine, old_gamma, growth) = (cosine, gamma, sum / pivot);
        (cosine, sine) = (pivot / sum, square / sum);
        gamma = cosine * (diagonal[i + 1] - shift) - sine * old_gamma;
        diagonal[i] = old_gamma + (diagonal[i + 1] - gamma);
        pivot = if growth.is_finite() { gamma * gamma * growth } else { old_cosine * square };
    }
    squares[last] = sine * pivot;
    diagonal[last] = shift + gamma;
}
