//! Whether a graph with one more vertex can reach a threshold for its index.
//!
//! The contract: `false` is a proof that the index is below the threshold. Every number here is
//! positive, and every step grows with its operands, so rounding each result up encloses the truth.
//! The matrix is `diagonal`·Deg + `edge`·A, with whole entries.

use smallvec::SmallVec;

use crate::effort::{self, Halt};

use crate::graph::{Graph, Matrix, VertexSet};

/// A product with this is above the true value after up to two thousand roundings to the nearest.
/// The longest chain here is a sum of 256 sums of 256 products, with under 520.
pub const UP: f64 = 1.0 + 1024.0 * f64::EPSILON;
pub const DOWN: f64 = 1.0 - 1024.0 * f64::EPSILON;

/// The vertices of a graph, sorted into classes of twins.
pub struct Twins<const W: usize> {
    pub classes: SmallVec<[VertexSet<W>; 32]>,
    /// The neighbours of the first vertex of each class.
    rows: SmallVec<[VertexSet<W>; 32]>,
}

pub struct Reach<'a, const W: usize> {
    twins: &'a Twins<W>,
    matrix: Matrix,
    pub threshold: f64,
    resolvent: Resolvent,
    /// Room for the numbers of one test.
    entries: Vec<f64>,
}

/// What is known of (tI − A)⁻¹, for the threshold t.
enum Resolvent {
    /// The matrix has a diagonal, which changes with the neighbours.
    OfNoUse,
    /// The parent may reach the threshold itself.
    Unbounded,
    /// The mean entry between each two classes. And for each class, what a vertex adds beyond that
    /// if its twins are not taken.
    Means(Vec<f64>, Vec<f64>),
}

impl<const W: usize> Twins<W> {
    /// `by_weight` lists all vertices, and the classes come in the order of their first.
    pub fn of(graph: &Graph, by_weight: &[usize]) -> Self {
        let (mut classes, mut rows) = (SmallVec::new(), SmallVec::new());
        let mut left = VertexSet::<W>::below(graph.order());
        for &v in by_weight {
            if left.contains(v) {
                let class = left.twins_of(graph, v);
                left -= class;
                classes.push(class);
                rows.push(VertexSet::around(graph, class.least().unwrap_or(v)));
            }
        }
        Self { classes, rows }
    }

    /// For the graph itself, with no new vertex.
    pub fn may_reach(&self, matrix: Matrix, threshold: f64) -> Result<bool, Halt> {
        Reach { twins: self, matrix, threshold, resolvent: Resolvent::OfNoUse, entries: Vec::new() }
            .by_elimination(VertexSet::EMPTY)
    }
}

/// Replaces a square matrix B by the sum of B^k/t^(k−1) for k from 1, or fails if that may diverge.
fn close(entries: &mut [f64], count: usize, threshold: f64) -> Option<()> {
    let mut pivot_row: SmallVec<[f64; 64]> = SmallVec::from_elem(0.0, count);
    for pivot in 0..count {
        let gap =
            Some((threshold - entries[pivot * count + pivot]) * DOWN).filter(|&gap| gap > 1e-9)?;
        pivot_row
            .iter_mut()
            .zip(&entries[pivot * count..])
            .for_each(|(scaled, entry)| *scaled = entry / gap);
        for row in entries.chunks_exact_mut(count) {
            let factor = row[pivot];
            if factor > 0.0 {
                row.iter_mut()
                    .zip(pivot_row.as_slice())
                    .for_each(|(entry, scaled)| *entry = (*entry + factor * scaled) * UP);
            }
        }
    }
    Some(())
}

impl<'a, const W: usize> Reach<'a, W> {
    pub fn new(twins: &'a Twins<W>, matrix: Matrix, threshold: f64) -> Result<Self, Halt> {
        let count = twins.classes.len();
        effort::spend(200 + count.pow(3) / 3)?;
        let mut reach =
            Self { twins, matrix, threshold, resolvent: Resolvent::OfNoUse, entries: Vec::new() };
        if matrix.is_adjacency() {
            reach.resolvent = reach.means().unwrap_or(Resolvent::Unbounded);
        }
        Ok(reach)
    }

    fn means(&self) -> Option<Resolvent> {
        let (Twins { classes, rows }, t) = (self.twins, self.threshold);
        let count = classes.len();
        let mut entries = Vec::with_capacity(count * count);
        rows.iter().for_each(|&row| {
            entries.extend(classes.iter().map(|&class| f64::from((row & class).count())))
        });
        close(&mut entries, count, t)?;
        // (tI − B)⁻¹ = (I + closure/t)/t.
        for (i, row) in entries.chunks_exact_mut(count).enumerate() {
            for (j, (entry, class)) in row.iter_mut().zip(classes).enumerate() {
                *entry = (*entry / t + f64::from(u8::from(i == j)))
                    / (t * f64::from(class.count()))
                    * UP;
            }
        }
        // The other eigenvalue of a class is −1 for a clique, and otherwise 0.
        let own = classes
            .iter()
            .zip(rows)
            .map(|(class, row)| UP / (t + f64::from(u8::from(class.meets(*row)))));
        Some(Resolvent::Means(entries, own.collect()))
    }

    /// For a new vertex that is joined to this set. `touched` has a bit for each class that it may
    /// meet.
    #[inline]
    pub fn may_reach(
        &mut self,
        neighbours: VertexSet<W>,
        touched: VertexSet<W>,
    ) -> Result<bool, Halt> {
        let (means, own) = match &self.resolvent {
            Resolvent::Unbounded => return Ok(true),
            Resolvent::OfNoUse => return self.by_elimination(neighbours),
            Resolvent::Means(means, own) => (means, own),
        };
        // The new graph reaches t exactly if the entries of the resolvent within the set sum to t.
        let classes = self.twins.classes.as_slice();
        self.entries.resize(classes.len(), 0.0);
        let taken = &mut self.entries[..classes.len()];
        touched.iter().for_each(|i| taken[i] = f64::from((classes[i] & neighbours).count()));
        effort::spend(20 + touched.count().pow(2) as usize)?;
        let mut sum = 0.0;
        for i in touched.iter() {
            let row = &means[i * classes.len()..][..classes.len()];
            let left_out =
                f64::from((classes[i] - neighbours).count()) / f64::from(classes[i].count());
            sum += taken[i]
                * (touched.iter().map(|j| taken[j] * row[j]).sum::<f64>() + left_out * own[i]);
        }
        Ok(sum * UP >= self.threshold)
    }

    /// The index is below t exactly if Gaussian elimination on tI − M has only positive pivots.
    fn by_elimination(&mut self, neighbours: VertexSet<W>) -> Result<bool, Halt> {
        let (diagonal, edge) = (f64::from(self.matrix.diagonal), f64::from(self.matrix.edge));
        // Each class splits into those that are joined to the new vertex and the others. Light ones
        // come first.
        let mut parts: SmallVec<[(VertexSet<W>, VertexSet<W>, bool); 64]> = SmallVec::new();
        for (&class, &row) in self.twins.classes.iter().zip(&self.twins.rows).rev() {
            let row = if row.meets(class) { row | class } else { row };
            parts.extend(
                [(class - neighbours, row, false), (class & neighbours, row, true)]
                    .into_iter()
                    .filter(|part| !part.0.is_empty()),
            );
        }
        let (parts, count) = (parts.as_slice(), parts.len() + 1);
        effort::spend(100 + 3 * count * count + count.pow(3) / 8)?;
        let entries = &mut self.entries;
        entries.clear();
        for (i, &(set, row, is_joined)) in parts.iter().enumerate() {
            let row = set.least().map_or(row, |first| row.without(first));
            entries.extend(parts.iter().map(|other| edge * f64::from((row & other.0).count())));
            entries.push(edge * f64::from(u8::from(is_joined)));
            entries[i * count + i] += diagonal * f64::from(row.count() + u32::from(is_joined));
        }
        entries.extend(parts.iter().map(|part| edge * f64::from((part.0 & neighbours).count())));
        entries.push(diagonal * f64::from(neighbours.count()));

        for pivot in 0..count {
            let (upper, lower) = entries.split_at_mut((pivot + 1) * count);
            let pivot_row = &upper[pivot * count + pivot..];
            let gap = (self.threshold - pivot_row[0]) * DOWN;
            if gap <= 1e-9 {
                return Ok(true);
            }
            for row in lower.chunks_exact_mut(count).filter(|row| row[pivot] > 0.0) {
                let factor = row[pivot] / gap;
                row[pivot + 1..]
                    .iter_mut()
                    .zip(&pivot_row[1..])
                    .for_each(|(entry, above)| *entry = (*entry + factor * above) * UP);
            }
        }
        Ok(false)
    }
}
