//! Float enclosures of all eigenvalues of any matrix of a graph.

use std::ops::Range;

use nalgebra::DMatrix;
use smallvec::SmallVec;

use super::Interval;
use super::matrices::Reduced;
use super::tridiagonal::{Floats, Tridiagonal};

/// The largest quotient whose eigenvalues are enclosed, and the largest for tight enclosures.
pub const MAX_ORDER: usize = 2000;
pub const MAX_TIGHT_ORDER: usize = 300;

type Runs = SmallVec<[(Interval, u32); 16]>;

pub struct Spectrum {
    /// Estimates for the quotient, largest first, and a bound on their error.
    pub(super) estimates: Floats,
    pub(super) radius: f64,
    /// The eigenvalues of the whole matrix, largest first. Each enclosure holds so many in a row.
    runs: Runs,
}

impl Spectrum {
    /// Nothing if the eigensolver fails or is halted. A tight spectrum takes several times as long.
    pub fn of(matrix: &Reduced, is_tight: bool) -> Option<Self> {
        let (mut entries, n) = (matrix.symmetric(), matrix.order());
        let (estimates, radius) = if is_tight {
            with_residual(DMatrix::from_vec(n, n, entries))?
        } else {
            Tridiagonal::of(&mut entries, n).ok()?.enclosed()?
        };

        let mut spectrum = Self { estimates, radius, runs: Runs::new() };
        let scale = matrix.scale();
        let mut runs = Runs::new();
        for cluster in spectrum.clusters() {
            match scale.and_then(|scale| spectrum.as_fraction(cluster.clone(), scale)) {
                Some(value) => runs.push((value, cluster.len() as u32)),
                None => runs.extend(cluster.map(|index| (spectrum.bounds(index..index + 1), 1))),
            }
        }
        if !matrix.twins.is_empty() {
            for &(numerator, denominator, times) in &matrix.twins {
                runs.push((
                    Interval::integer(numerator).checked_div(Interval::integer(denominator))?,
                    times,
                ));
            }
            runs = ranked(runs);
        }
        spectrum.runs = runs;
        Some(spectrum)
    }

    pub fn runs(&self) -> &[(Interval, u32)] {
        &self.runs
    }

    /// The `place`-th largest eigenvalue, for a place from 1 to n.
    pub fn at(&self, place: u32) -> Interval {
        let mut passed = 0;
        let run = self.runs.iter().find(|(_, times)| {
            passed += times;
            passed >= place
        });
        run.expect("the place is at most the order").0
    }

    /// The estimates in groups whose enclosures lie apart.
    pub(super) fn clusters(&self) -> impl Iterator<Item = Range<usize>> {
        let mut end = 0;
        self.estimates.chunk_by(|a, b| a - b <= 3.0 * self.radius).map(move |cluster| {
            end += cluster.len();
            end - cluster.len()..end
        })
    }

    /// Encloses some eigenvalues of the quotient.
    pub(super) fn bounds(&self, cluster: Range<usize>) -> Interval {
        Interval::new(self.estimates[cluster.end - 1], self.estimates[cluster.start])
            + Interval::new(-self.radius, self.radius)
    }

    /// The value of a cluster, if all of it provably is one multiple z of 1/`scale`.
    ///
    /// The matrix scale·(M − z) has integer entries, so the product of its eigenvalues other than
    /// zero is an integer other than zero. If an eigenvalue of the cluster were among them, that
    /// product would be too small.
    fn as_fraction(&self, cluster: Range<usize>, scale: i64) -> Option<Interval> {
        let (factor, estimate) = (scale as f64, self.estimates[cluster.start]);
        let numerator = (estimate * factor + 0.5f64.copysign(estimate)) as i64;
        if (estimate * factor - numerator as f64).abs() > self.radius * factor {
            return None;
        }

        // The radius exceeds the rounding of each distance, and the halving that of their product.
        let centre = numerator as f64 / factor;
        let distance = |value: &f64| ((value - centre).abs() + 2.0 * self.radius) * factor;
        let inside = self.estimates[cluster.clone()].iter().map(distance).fold(0.0, f64::max);
        let outside = self.estimates[..cluster.start].iter().chain(&self.estimates[cluster.end..]);
        let product: f64 = outside.map(|value| distance(value).max(1.0)).product();
        if inside * product >= 0.5 || product.is_infinite() {
            return None;
        }
        Interval::integer(numerator).checked_div(Interval::integer(scale))
    }
}

/// The k-th largest eigenvalue lies between the k-th largest lower end and the k-th largest upper
/// end.
fn ranked(mut by_lo: Runs) -> Runs {
    let mut by_hi = by_lo.clone();
    by_lo.sort_by(|a, b| a.0.lo.total_cmp(&b.0.lo));
    by_hi.sort_by(|a, b| a.0.hi.total_cmp(&b.0.hi));

    let mut runs = Runs::new();
    while let Some(((low, low_times), (high, high_times))) = by_lo.pop().zip(by_hi.pop()) {
        let times = low_times.min(high_times);
        runs.push((if low == high { low } else { Interval::new(low.lo, high.hi) }, times));
        by_lo.extend((low_times > times).then(|| (low, low_times - times)));
        by_hi.extend((high_times > times).then(|| (high, high_times - times)));
    }
    runs
}

/// If the columns of V are nearly orthonormal, the sorted eigenvalues differ from the sorted Λ by
/// at most √2·‖MV − VΛ‖/σ_min(V) (Kahan 1967). The eigensolver only proposes V and Λ.
fn with_residual(matrix: DMatrix<f64>) -> Option<(Floats, f64)> {
    let n = matrix.nrows();
    crate::effort::spend(3 * n.pow(3)).ok()?;
    let found = matrix.clone().try_symmetric_eigen(f64::EPSILON, 1000 * n)?;
    let (vectors, values) = (&found.eigenvectors, &found.eigenvalues);
    let skew = (vectors.transpose() * vectors - DMatrix::identity(n, n)).norm();
    let residual = (&matrix * vectors - vectors * DMatrix::from_diagonal(values)).norm();
    let rounding = (n + 8) as f64 * f64::EPSILON * (matrix.norm() + values.amax()) * vectors.norm();

    let radius = 2.0 * (residual + rounding);
    let mut values: Floats = values.iter().copied().collect();
    values.sort_unstable_by(|a, b| b.total_cmp(a));
    (skew < 0.1 && radius.is_finite()).then_some((values, radius))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn overlapping_enclosures_are_ranked_by_each_end() {
        let runs = ranked(
            [(Interval::new(1.0, 6.0), 1), (Interval::new(2.0, 3.0), 2)].into_iter().collect(),
        );
        let expected =
            [(2.0, 6.0), (2.0, 3.0), (1.0, 3.0)].map(|(lo, hi)| (Interval::new(lo, hi), 1));
        assert_eq!(runs[..], expected);
    }
}
