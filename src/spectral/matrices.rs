//! The matrices of a graph, with its twins taken out.
//!
//! Swapping two twins keeps every matrix here. So the difference of their unit vectors is an
//! eigenvector, and the other eigenvalues are those of a *quotient* with a row for each class.

use dashu_base::Gcd;
use smallvec::SmallVec;

use crate::graph::Matrix;
use crate::graph::blow_up::BlowUp;

/// The denominators of a matrix may have no larger common multiple.
const MAX_SCALE: i64 = 1 << 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GraphMatrix {
    /// A, Q or A_α.
    Weighted(Matrix),
    Laplacian,
    /// Its row for an isolated vertex is zero.
    NormalisedLaplacian,
    Distance,
    DistanceLaplacian,
    DistanceSignless,
    Seidel,
    /// The identity less the normalised Laplacian.
    Randic,
    Eccentricity,
}

/// A matrix whose row i is a row of integers over `denominators[i]`. It is similar to a symmetric
/// one.
pub struct Reduced {
    /// Row by row.
    quotient: Vec<i64>,
    denominators: SmallVec<[i64; 16]>,
    sizes: SmallVec<[u32; 16]>,
    /// For each class of twins: its eigenvalue as a fraction, and the multiplicity.
    pub twins: Vec<(i64, i64, u32)>,
}

impl GraphMatrix {
    pub const A: Self = Self::Weighted(Matrix::ADJACENCY);
    pub const Q: Self = Self::Weighted(Matrix::SIGNLESS_LAPLACIAN);

    pub fn is_of_distances(self) -> bool {
        matches!(
            self,
            Self::Distance | Self::DistanceLaplacian | Self::DistanceSignless | Self::Eccentricity
        )
    }

    /// For a matrix that is made of degrees and edges: the entry on the diagonal, those for two
    /// vertices that are joined and that are not, and the denominator of the row.
    pub fn row_parts(self, degree: u32) -> [i64; 4] {
        let degree = i64::from(degree);
        match self {
            Self::Weighted(Matrix { diagonal, edge, divisor }) => {
                [i64::from(diagonal) * degree, edge.into(), 0, divisor.into()]
            }
            Self::Laplacian => [degree, -1, 0, 1],
            Self::NormalisedLaplacian => [degree, -1, 0, degree.max(1)],
            Self::Randic => [i64::from(degree == 0), 1, 0, degree.max(1)],
            Self::Seidel => [0, -1, 1, 1],
            Self::Distance
            | Self::DistanceLaplacian
            | Self::DistanceSignless
            | Self::Eccentricity => [0, 0, 0, 1],
        }
    }

    /// Nothing for a matrix of distances, if the graph is not connected.
    pub fn of(self, graph: &BlowUp) -> Option<Reduced> {
        let count = graph.classes.len();
        let sizes: SmallVec<[u32; 16]> = graph.classes.iter().map(|class| class.size).collect();
        let mut diagonal: SmallVec<[i64; 16]> = SmallVec::from_elem(0, count);
        let mut denominators: SmallVec<[i64; 16]> = SmallVec::from_elem(1, count);

        // First the entries between two different vertices of the classes i and j.
        let mut quotient = vec![0; count * count];
        if self.is_of_distances() {
            self.fill_distances(&graph.distances()?, &sizes, &mut quotient, &mut diagonal);
        } else {
            for (i, (row, degree)) in quotient.chunks_mut(count).zip(graph.degrees()).enumerate() {
                let [own, joined, apart, denominator] = self.row_parts(degree);
                row.fill(apart);
                graph.pattern.neighbours(i).for_each(|j| row[j] = joined);
                row[i] = if graph.classes[i].is_clique { joined } else { apart };
                (diagonal[i], denominators[i]) = (own, denominator);
            }
        }

        let mut twins = Vec::new();
        for (i, row) in quotient.chunks_mut(count).enumerate() {
            let of_twins = diagonal[i] - row[i];
            if sizes[i] > 1 {
                twins.push((of_twins, denominators[i], sizes[i] - 1));
            }
            row.iter_mut().zip(&sizes).for_each(|(entry, &size)| *entry *= i64::from(size));
            row[i] += of_twins;
        }
        Some(Reduced { quotient, denominators, sizes, twins })
    }

    fn fill_distances(
        self,
        distances: &[u32],
        sizes: &[u32],
        entries: &mut [i64],
        diagonal: &mut [i64],
    ) {
        let count = sizes.len();
        let eccentricities: Vec<u32> =
            distances.chunks(count).map(|row| row.iter().copied().fold(0, u32::max)).collect();
        for (i, (row, distances)) in
            entries.chunks_mut(count).zip(distances.chunks(count)).enumerate()
        {
            let mut transmission = -i64::from(distances[i]);
            for (j, &distance) in distances.iter().enumerate() {
                transmission += i64::from(distance) * i64::from(sizes[j]);
                row[j] = match self {
                    Self::DistanceLaplacian => -i64::from(distance),
                    Self::Eccentricity if distance < eccentricities[i].min(eccentricities[j]) => 0,
                    _ => distance.into(),
                };
            }
            if matches!(self, Self::DistanceLaplacian | Self::DistanceSignless) {
                diagonal[i] = transmission;
            }
        }
    }
}

impl Reduced {
    /// The order of the quotient.
    pub fn order(&self) -> usize {
        self.sizes.len()
    }

    /// The symmetric matrix that is similar to the quotient, row by row and right to a few
    /// roundings.
    pub fn symmetric(&self) -> Vec<f64> {
        let count = self.order();
        let mut entries: Vec<f64> = self.quotient.iter().map(|&entry| entry as f64).collect();
        if self.twins.is_empty() && self.denominators.iter().all(|&denominator| denominator == 1) {
            return entries;
        }

        let parts = |i: usize| (f64::from(self.sizes[i]), self.denominators[i] as f64);
        for i in 0..count {
            let (size, denominator) = parts(i);
            entries[i * count + i] /= denominator;
            for j in 0..i {
                let (other_size, other_denominator) = parts(j);
                let factor = (size / (other_size * denominator * other_denominator)).sqrt();
                entries[i * count + j] *= factor;
                entries[j * count + i] = entries[i * count + j];
            }
        }
        entries
    }

    /// The least number that makes integers of all entries, unless it is too large.
    pub fn scale(&self) -> Option<i64> {
        self.denominators.iter().try_fold(1i64, |scale, &next| {
            if next == 1 {
                return Some(scale);
            }
            let factor = next / scale.unsigned_abs().gcd(next.unsigned_abs()) as i64;
            scale.checked_mul(factor).filter(|&scale| scale <= MAX_SCALE)
        })
    }

    /// The quotient times the scale, row by row.
    pub fn integers(&self, scale: i64) -> Vec<i128> {
        let rows = self.quotient.chunks(self.order()).zip(&self.denominators);
        rows.flat_map(|(row, &denominator)| {
            row.iter().map(move |&entry| i128::from(entry) * i128::from(scale / denominator))
        })
        .collect()
    }

    /// The trace of the whole matrix. Only the denominator of A_α leaves a fraction.
    pub fn trace(&self) -> (i128, i64) {
        let count = self.order();
        let is_uniform = self.denominators.iter().all(|&other| other == self.denominators[0]);
        let common = if is_uniform { self.denominators[0] } else { 1 };

        let mut twins = self.twins.iter();
        let mut trace = 0;
        for i in 0..count {
            let mut of_class = i128::from(self.quotient[i * count + i]);
            if self.sizes[i] > 1
                && let Some(&(value, _, times)) = twins.next()
            {
                of_class += i128::from(value) * i128::from(times);
            }
            trace +=
                if is_uniform { of_class } else { of_class / i128::from(self.denominators[i]) };
        }
        (trace, common)
    }
}
