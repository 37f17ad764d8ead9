//! A graph by the numbers of an equitable partition: some classes of vertices, and for each vertex
//! of class i the number of its neighbours in class j.
//!
//! These fix the degrees. The eigenvalues of their small matrix are among those of every such
//! graph.

use dashu_base::Gcd;

use super::Graph;

pub const MAX_CLASSES: usize = 8;
/// No class is made larger than this.
const MAX_SIZE: u64 = 100_000;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Quotient {
    pub classes: usize,
    pub sizes: [u32; MAX_CLASSES],
    /// Row i has the neighbours of one vertex of class i. Entries past the classes are zero.
    pub counts: [[u32; MAX_CLASSES]; MAX_CLASSES],
}

impl Quotient {
    pub fn order(&self) -> u32 {
        self.sizes.iter().sum()
    }

    pub fn degree(&self, class: usize) -> u32 {
        self.counts[class].iter().sum()
    }

    pub fn size(&self) -> u64 {
        (0..self.classes).map(|i| u64::from(self.sizes[i]) * u64::from(self.degree(i))).sum::<u64>()
            / 2
    }

    /// Whether some graph has these numbers, and the classes hang together.
    pub fn is_valid(&self) -> bool {
        let Self { classes, sizes, counts } = self;
        let ends = |i: usize, j: usize| u64::from(sizes[i]) * u64::from(counts[i][j]);
        let fits = |i: usize| {
            counts[i][i] < sizes[i]
                && ends(i, i) % 2 == 0
                && (0..i).all(|j| ends(i, j) == ends(j, i) && counts[i][j] <= sizes[j])
        };
        (0..*classes).all(fits) && self.links().count() + 1 == *classes
    }

    /// A spanning tree of the classes that class 0 reaches: each further class after one that it is
    /// joined to.
    fn links(&self) -> impl Iterator<Item = (usize, usize)> {
        let mut reached = [0; MAX_CLASSES];
        let (mut count, mut seen, mut from) = (1, 1u32, 0);
        std::iter::from_fn(move || {
            while from < count {
                let i = reached[from];
                if let Some(j) =
                    (0..self.classes).find(|&j| seen >> j & 1 == 0 && self.counts[i][j] > 0)
                {
                    (reached[count], seen) = (j, seen | 1 << j);
                    count += 1;
                    return Some((i, j));
                }
                from += 1;
            }
            None
        })
    }

    /// The same counts with the smallest sizes that they allow, if they allow any.
    pub fn with_least_sizes(mut self) -> Option<Self> {
        let mut sizes = [0u64; MAX_CLASSES];
        sizes[0] = 1;
        for (i, j) in self.links() {
            let (ends, back) =
                (sizes[i] * u64::from(self.counts[i][j]), u64::from(self.counts[j][i]));
            if back == 0 || sizes[i] > MAX_SIZE {
                return None;
            }
            let common = ends.gcd(back);
            sizes.iter_mut().for_each(|size| *size = size.saturating_mul(back / common));
            sizes[j] = ends / common;
        }

        let sizes = &sizes[..self.classes];
        if sizes.iter().any(|&size| size == 0 || size > MAX_SIZE) {
            return None;
        }
        let needed = |j: usize| {
            (0..self.classes).map(|i| self.counts[i][j] + u32::from(i == j)).max().unwrap_or(1)
        };
        let mut factor =
            (0..self.classes).map(|j| u64::from(needed(j)).div_ceil(sizes[j])).max()?;
        let has_odd_ends =
            (0..self.classes).any(|i| sizes[i] * u64::from(self.counts[i][i]) % 2 == 1);
        if has_odd_ends {
            factor = factor.next_multiple_of(2);
        }
        for (own, size) in self.sizes.iter_mut().zip(sizes) {
            *own = u32::try_from(size * factor).ok().filter(|&size| u64::from(size) <= MAX_SIZE)?;
        }
        self.is_valid().then_some(self)
    }

    /// A connected graph with these counts. The quotient is valid, and within the limit on orders.
    ///
    /// Edges between classes are dealt round in turn, and those within a class form a circulant. If
    /// that is not connected, one component is taken, which has the same counts and smaller
    /// classes.
    pub fn graph(&self) -> Graph {
        let mut graph = Graph::empty(self.order().into()).expect("the order is within the limits");
        let sizes = self.sizes.map(|size| size as usize);
        let start = |class: usize| sizes[..class].iter().sum::<usize>();
        for i in 0..self.classes {
            let (first, inside) = (start(i), self.counts[i][i] as usize);
            let steps = (1..=inside / 2).chain((inside % 2 == 1).then_some(sizes[i] / 2));
            for step in steps {
                (0..sizes[i])
                    .for_each(|v| graph.add_edge(first + v, first + (v + step) % sizes[i]));
            }
            for j in 0..i {
                let (other, each) = (start(j), self.counts[i][j] as usize);
                (0..sizes[i] * each)
                    .for_each(|edge| graph.add_edge(first + edge / each, other + edge % sizes[j]));
            }
        }
        graph.first_component()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::equitable::Partition;
    use crate::testing::connected_graphs;

    #[test]
    fn the_numbers_of_any_graph_give_a_graph_with_those_numbers() {
        let numbers = |graph: &Graph| {
            let partition = Partition::of(graph);
            let mut quotient = Quotient { classes: partition.classes.len(), ..Quotient::default() };
            for (i, class) in partition.classes.iter().enumerate() {
                quotient.sizes[i] = class.len() as u32;
                (0..quotient.classes)
                    .for_each(|j| quotient.counts[i][j] = partition.count(graph, i, j) as u32);
            }
            quotient
        };
        for graph in (1..=7).flat_map(connected_graphs) {
            let quotient = numbers(&graph);
            assert!(quotient.is_valid() && quotient.size() == graph.size());
            assert_eq!(numbers(&quotient.graph()).counts, quotient.counts);
            assert!(quotient.clone().with_least_sizes().unwrap().order() <= quotient.order());
        }
    }
}
