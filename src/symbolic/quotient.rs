//! The quotient of a matrix of a family, with as few classes as will do.

use super::classes::{Classes, TOO_MANY};
use super::sizes::Unfit;
use crate::graph::Graph;
use crate::spectral::Polynomial;
use crate::spectral::matrices::GraphMatrix;

const MAX_CLASSES: usize = 24;

/// Its entries are polynomials in the step, over the divisor.
pub struct Quotient {
    pub rows: Vec<Vec<Polynomial>>,
    pub divisor: u32,
}

fn sum<'a>(terms: impl IntoIterator<Item = &'a Polynomial>) -> Polynomial {
    terms.into_iter().fold(Polynomial::constant(0), |sum, term| sum.plus(term))
}

impl Quotient {
    pub fn of(classes: &Classes, matrix: GraphMatrix) -> Result<Self, Unfit> {
        let (mut rows, [diagonal, edge, divisor]) = match matrix {
            GraphMatrix::Weighted(own) => {
                (classes.counts.clone(), [own.diagonal, own.edge, own.divisor])
            }
            GraphMatrix::Distance => (distances(classes)?, [0, 1, 1]),
            GraphMatrix::DistanceSignless => (distances(classes)?, [1, 1, 1]),
            _ => return Err(Unfit::Has("a matrix with negative entries, or fractions that vary")),
        };
        for (class, row) in rows.iter_mut().enumerate() {
            let own = sum(&*row).times(&Polynomial::constant(diagonal));
            row.iter_mut().for_each(|entry| *entry = entry.times(&Polynomial::constant(edge)));
            row[class] = row[class].plus(&own);
        }
        let rows = merged(&rows);
        if rows.len() > MAX_CLASSES { Err(TOO_MANY) } else { Ok(Self { rows, divisor }) }
    }

    /// The quotients of the parts of the graph that no edge joins.
    pub fn blocks(&self) -> Vec<Vec<Vec<Polynomial>>> {
        let frame = Graph::from_fn(self.rows.len(), |i, j| !self.rows[i][j].is_zero());
        let block = |own: Vec<usize>| {
            own.iter().map(|&i| own.iter().map(|&j| self.rows[i][j].clone()).collect()).collect()
        };
        frame.components().into_iter().map(block).collect()
    }
}

/// The sum of the distances from a vertex of one class to those of another.
fn distances(Classes { sizes, counts, .. }: &Classes) -> Result<Vec<Vec<Polynomial>>, Unfit> {
    let count = sizes.len();
    let frame = Graph::from_fn(count, |i, j| !counts[i][j].is_zero());
    let is_full =
        |i: usize, j: usize| counts[i][j] == sizes[j].less(&Polynomial::constant(u8::from(i == j)));
    let is_join = !Graph::from_fn(count, |i, j| !is_full(i, j)).is_connected()
        || (count == 1 && is_full(0, 0));
    let are_modules = count > 1 && frame.edges().all(|(i, j)| is_full(i, j));
    if !frame.is_connected() || !(is_join || are_modules) {
        return Err(Unfit::Has("distances that its classes do not tell"));
    }

    let row = |i: usize| {
        // Within a class, and anywhere in a join, vertices that are not neighbours have one in
        // common.
        let mut apart = vec![2; count];
        frame.reach(i, |j, distance| apart[j] = if is_join { 2 } else { distance.max(2) });
        let entry = |j: usize| {
            let far = sizes[j].less(&counts[i][j]).less(&Polynomial::constant(u8::from(i == j)));
            far.times(&Polynomial::constant(apart[j])).plus(&counts[i][j])
        };
        (0..count).map(entry).collect()
    };
    Ok((0..count).map(row).collect())
}

/// The quotient for the coarsest partition of the classes that is equitable for every step.
fn merged(rows: &[Vec<Polynomial>]) -> Vec<Vec<Polynomial>> {
    let mut groups: Vec<Vec<usize>> = vec![(0..rows.len()).collect()];
    loop {
        let sums = |class: usize| {
            groups
                .iter()
                .map(|group| sum(group.iter().map(|&other| &rows[class][other])))
                .collect::<Vec<Polynomial>>()
        };
        let mut finer: Vec<(usize, Vec<Polynomial>, Vec<usize>)> = Vec::new();
        for class in 0..rows.len() {
            let (group, own) =
                (groups.iter().take_while(|group| !group.contains(&class)).count(), sums(class));
            match finer.iter_mut().find(|other| other.0 == group && other.1 == own) {
                Some(other) => other.2.push(class),
                None => finer.push((group, own, vec![class])),
            }
        }
        if finer.len() == groups.len() {
            return finer.into_iter().map(|own| own.1).collect();
        }
        groups = finer.into_iter().map(|own| own.2).collect();
    }
}
