//! Bounds on the edges of the graphs of a class. These theorems are taken on trust, and a result
//! names those that it has used.

use super::class::{Ban, Graph};
use super::set::Set;
use super::small::{self, Rows};

/// A theorem, with the number that it is applied for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    /// No clique has more than so many vertices.
    Turan(u64),
    /// No path has so many vertices.
    ErdosGallai(u64),
    /// Some forest with so many vertices is no subgraph.
    Forest(u64),
    /// No two vertices have so many common neighbours.
    KovariSosTuran(u64),
    /// The clique with so many vertices, from 3 to 7, is no minor.
    Mader(u64),
    Degree(u64),
}

impl Bound {
    pub fn all_of(bans: &[Ban]) -> Vec<Self> {
        let of_one = |ban: &Ban| match ban {
            Ban::Subgraph(graph) => Vec::from_iter(Self::without_subgraph(&graph.rows())),
            Ban::Minors(graphs) => {
                let orders = graphs.iter().map(|graph: &Graph| graph.0.len() as u64);
                Vec::from_iter(
                    orders.min().filter(|order| (3..=7).contains(order)).map(Self::Mader),
                )
            }
            Ban::DegreeAbove(most) => vec![Self::Degree((*most).into())],
            Ban::ColoursAbove(most @ 1..) => vec![Self::Turan((*most).into())],
            _ => Vec::new(),
        };
        bans.iter().flat_map(of_one).collect()
    }

    fn without_subgraph(graph: &Rows<1>) -> Option<Self> {
        let (order, size) = (graph.len() as u64, small::size(graph));
        let is_forest = size + small::components(graph) == graph.len() as u32;
        // Two vertices that are not joined meet every edge.
        let covers = |v: usize, w: usize| {
            !graph[v].contains(w) && graph[v].count() + graph[w].count() == size
        };
        let is_in_biclique =
            (0..graph.len()).any(|v| Set::<1>::below(v).iter().any(|w| covers(v, w)));
        Some(match order {
            ..=1 => return None,
            _ if is_forest && graph.iter().all(|row| row.count() <= 2) => Self::ErdosGallai(order),
            _ if is_forest => Self::Forest(order),
            _ if is_in_biclique => Self::KovariSosTuran(order - 2),
            _ => Self::Turan(order - 1),
        })
    }

    /// Whether a graph with k vertices may have m edges.
    pub fn allows(self, k: u64, m: u64) -> bool {
        match self {
            Self::Turan(r) => 2 * r * m <= (r - 1) * k * k,
            Self::ErdosGallai(r) => 2 * m <= (r - 2) * k,
            Self::Forest(r) => m <= (r - 2) * k,
            Self::KovariSosTuran(t) => {
                2 * m * (2 * m).saturating_sub(k) <= (t - 1) * k * k * (k - 1)
            }
            Self::Mader(r) => k < r || m + (r - 1) * (r - 2) / 2 <= (r - 2) * k,
            Self::Degree(most) => 2 * m <= most * k,
        }
    }

    /// Nothing if it needs no citing.
    pub fn theorem(self) -> Option<&'static str> {
        Some(match self {
            Self::Turan(_) => "Turán's bound on the edges of a graph with no large clique",
            Self::ErdosGallai(_) => {
                "Erdős and Gallai's bound on the edges of a graph with no long path"
            }
            Self::Forest(_) => "a graph with over (r - 2)n edges has every forest with r vertices",
            Self::KovariSosTuran(_) => {
                "Kővári, Sós and Turán's bound on the edges of a graph with no K(2,t)"
            }
            Self::Mader(_) => {
                "Mader's bound on the edges of a graph with no clique of up to 7 as a minor"
            }
            Self::Degree(_) => return None,
        })
    }
}
