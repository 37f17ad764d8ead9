//! The joins K_s ∨ (K_a ∪ K_b ∪ …), and their values.

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::condition::Measures;
use crate::graph::Matrix;
use crate::peel::Graph;
use crate::peel::index::Index;

/// An objective that each new edge of a connected graph improves.
#[derive(Clone, Copy, Debug)]
pub enum Aim {
    LargestIndex(Matrix),
    MostEdges,
    LeastDistanceRadius,
    LeastDistanceSignlessRadius,
}

/// The apex s, and the orders of the parts, ascending. K_n has no apex and one part.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Join {
    pub apex: u32,
    pub parts: Vec<u32>,
}

impl Join {
    /// Nothing unless the graph is a connected join.
    pub fn of(graph: &Graph) -> Option<Self> {
        let n = graph.0.len();
        let mut closed: Vec<Vec<usize>> =
            graph.0.iter().enumerate().map(|(v, row)| [&row[..], &[v]].concat()).collect();
        for row in &mut closed {
            row.sort_unstable();
            row.dedup();
        }
        closed.retain(|row| row.len() < n);
        closed.sort_unstable();
        // Vertices with the same closed neighbourhood are a clique. It must have no more than the
        // apex around it.
        let apex = n - closed.len();
        let cliques = || closed.chunk_by(|a, b| a == b);
        let mut parts: Vec<u32> = cliques().map(|clique| clique.len() as u32).collect();
        parts.sort_unstable();
        let is_join = apex > 0 && cliques().all(|clique| clique[0].len() == apex + clique.len());
        is_join.then(|| {
            if apex == n {
                Self { apex: 0, parts: vec![n as u32] }
            } else {
                Self { apex: apex as u32, parts }
            }
        })
    }

    pub fn order(&self) -> u32 {
        self.apex + self.parts.iter().sum::<u32>()
    }

    pub fn graph(&self) -> Graph {
        let orders = [self.apex].into_iter().chain(self.parts.iter().copied());
        let clique: Vec<usize> =
            orders.enumerate().flat_map(|(place, order)| vec![place; order as usize]).collect();
        Graph::of(clique.len(), |v, w| clique[v] == 0 || clique[v] == clique[w])
    }

    /// Those of its apex as a cut.
    pub fn measures(&self) -> Measures {
        let count =
            |test: fn(u32) -> bool| self.parts.iter().filter(|&&order| test(order)).count() as u32;
        let (largest, smallest) = (self.parts[self.parts.len() - 1], self.parts[0]);
        [
            self.apex,
            count(|_| true),
            count(|order| order % 2 == 1),
            count(|order| order == 1),
            largest,
            smallest,
            self.order(),
        ]
    }
}

impl Aim {
    pub fn is_least(self) -> bool {
        matches!(self, Self::LeastDistanceRadius | Self::LeastDistanceSignlessRadius)
    }

    /// For the edges it is 2m/n, which orders the graphs of one order alike.
    pub fn value(self, join: &Join) -> Index {
        let (n, s) = (u64::from(join.order()), u64::from(join.apex));
        // For each class of the quotient: its order, and how many of its own and of the others a
        // vertex is joined to.
        let alike = join
            .parts
            .chunk_by(|a, b| a == b)
            .map(|alike| (u64::from(alike[0]) * alike.len() as u64, u64::from(alike[0]) - 1));
        let classes: Vec<(u64, u64)> =
            (s > 0).then(|| (s, s - 1)).into_iter().chain(alike).collect();
        let joined = |i: usize, j: usize| match () {
            _ if i == j => classes[i].1,
            _ if i.min(j) == 0 => classes[j].0,
            _ => 0,
        };
        let distances = |i: usize, j: usize| 2 * (classes[j].0 - u64::from(i == j)) - joined(i, j);
        let matrix = |entry: &dyn Fn(usize, usize) -> u64, diagonal: u32, edge: u32| {
            let of_row = |i: usize| {
                let sum: u64 = (0..classes.len()).map(|j| entry(i, j)).sum();
                (0..classes.len()).map(move |j| {
                    u64::from(edge) * entry(i, j) + u64::from(i == j) * u64::from(diagonal) * sum
                })
            };
            (0..classes.len()).flat_map(of_row).collect::<Vec<u64>>()
        };
        match self {
            Self::LargestIndex(own) => {
                Index::of_quotient(&matrix(&joined, own.diagonal, own.edge), own.divisor)
            }
            Self::LeastDistanceRadius => Index::of_quotient(&matrix(&distances, 0, 1), 1),
            Self::LeastDistanceSignlessRadius => Index::of_quotient(&matrix(&distances, 1, 1), 1),
            Self::MostEdges => {
                let ends =
                    |i: usize| (0..classes.len()).map(|j| classes[i].0 * joined(i, j)).sum::<u64>();
                Index::of_quotient(&[(0..classes.len()).map(ends).sum()], n as u32)
            }
        }
    }

    /// A join with the apex s is at least as good as t exactly if the weights of its parts sum to
    /// the need. This gives the need, rounded down, and the weight for each order, rounded up, in
    /// one unit. For a distance, t is at least the value of K_n.
    pub fn weights(self, n: u32, s: u32, t: &RBig) -> (i128, Vec<i128>) {
        /// Stands for a part that reaches t alone. Some hundreds of these fit into a sum.
        const PLENTY: i128 = 1 << 110;

        let whole = |number: i64| RBig::from(number);
        let (n, s) = (i64::from(n), i64::from(s));
        let weight = |a: i64| match self {
            Self::LargestIndex(Matrix { diagonal, edge, divisor }) => {
                let (diagonal, edge) = (i64::from(diagonal), i64::from(edge));
                let gap =
                    t * RBig::from(divisor) - whole(diagonal * s + (diagonal + edge) * (a - 1));
                (gap > RBig::ZERO).then(|| whole(edge * s) * whole(edge * a) / gap)
            }
            Self::MostEdges => Some(whole(a * (a - 1))),
            Self::LeastDistanceRadius => Some(whole(-a) / (t + whole(a + 1))),
            Self::LeastDistanceSignlessRadius => {
                Some(whole(-a) / (t + whole(s + 2 * a + 2 - 2 * n)))
            }
        };
        let over_the_rest = |gap: RBig| -RBig::ONE / (whole(2) + whole(s) / gap);
        let need = match self {
            Self::LargestIndex(Matrix { diagonal, edge, divisor }) => {
                t * RBig::from(divisor)
                    - whole(i64::from(diagonal) * (n - 1) + i64::from(edge) * (s - 1))
            }
            Self::MostEdges => t * whole(n) - whole(s * (2 * n - s - 1)),
            Self::LeastDistanceRadius => over_the_rest(t + whole(1 - s)),
            Self::LeastDistanceSignlessRadius => over_the_rest(t + whole(2 - n - s)),
        };
        let unit = RBig::from(IBig::ONE << 56);
        let up = |weight: RBig| i128::try_from((weight * &unit).ceil()).ok();
        let weights =
            (0..=n - s).map(|a| weight(a).and_then(up).map_or(PLENTY, |weight| weight.min(PLENTY)));
        (i128::try_from((need * &unit).floor()).unwrap_or(-PLENTY), weights.collect())
    }
}
