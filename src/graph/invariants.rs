//! The whole-number invariants of any graph. A threshold graph has them in closed form.

use std::borrow::Cow;

use petgraph::graph::UnGraph;
use smallvec::SmallVec;

use super::{Graph, Sequence, ThresholdGraph, cliques, pairs};
use crate::error::{Result, bail};

/// A connected threshold graph of any order, or any graph that is held edge by edge.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum AnyGraph {
    Threshold(ThresholdGraph),
    General(Graph),
}

#[derive(Clone, Copy, Debug)]
pub enum GraphRef<'a> {
    Threshold(&'a ThresholdGraph),
    General(&'a Graph),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Count {
    MinDegree,
    MaxDegree,
    CliqueNumber,
    Triangles,
    IndependenceNumber,
    MatchingNumber,
    ChromaticNumber,
    Diameter,
}

impl Count {
    /// The largest order at which it is worked out for a graph that is not threshold.
    fn max_order(self) -> usize {
        match self {
            Self::ChromaticNumber => 40,
            Self::CliqueNumber | Self::IndependenceNumber => 64,
            Self::Triangles | Self::MatchingNumber | Self::Diameter => 2000,
            Self::MinDegree | Self::MaxDegree => usize::MAX,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::MinDegree => "min_degree",
            Self::MaxDegree => "max_degree",
            Self::CliqueNumber => "clique_number",
            Self::Triangles => "triangles",
            Self::IndependenceNumber => "independence_number",
            Self::MatchingNumber => "matching_number",
            Self::ChromaticNumber => "chromatic_number",
            Self::Diameter => "diameter",
        }
    }
}

/// The degrees of the two ends of some edges, the larger first, and how many edges have them.
pub type EdgeClasses = SmallVec<[([u32; 2], u64); 16]>;

impl AnyGraph {
    pub fn as_ref(&self) -> GraphRef<'_> {
        match self {
            Self::Threshold(graph) => GraphRef::Threshold(graph),
            Self::General(graph) => GraphRef::General(graph),
        }
    }
}

impl<'a> GraphRef<'a> {
    pub fn to_owned(self) -> AnyGraph {
        match self {
            Self::Threshold(graph) => AnyGraph::Threshold(graph.clone()),
            Self::General(graph) => AnyGraph::General(graph.clone()),
        }
    }

    pub fn order_and_size(self) -> (u32, u64) {
        match self {
            Self::Threshold(graph) => (graph.cell().n(), graph.cell().m()),
            Self::General(graph) => (graph.order() as u32, graph.size()),
        }
    }

    pub fn is_connected(self) -> bool {
        match self {
            Self::Threshold(_) => true,
            Self::General(graph) => graph.is_connected(),
        }
    }

    /// The graph as a connected threshold graph, if it is one.
    pub fn threshold(self) -> Option<Cow<'a, ThresholdGraph>> {
        match self {
            Self::Threshold(graph) => Some(Cow::Borrowed(graph)),
            Self::General(graph) => {
                Sequence::from_degrees(graph.degrees())?.connected().ok().map(Cow::Owned)
            }
        }
    }

    /// The graph edge by edge, unless it is too large for that.
    pub fn general(self) -> Result<Cow<'a, Graph>> {
        match self {
            Self::Threshold(graph) => Graph::of(&graph.clone().into()).map(Cow::Owned),
            Self::General(graph) => Ok(Cow::Borrowed(graph)),
        }
    }

    /// Each distinct degree with the number of vertices that have it, largest first.
    pub fn degree_classes(self) -> SmallVec<[(u32, u32); 8]> {
        let mut classes: SmallVec<[(u32, u32); 8]> = match self {
            Self::Threshold(graph) => graph
                .graded_runs()
                .map(|run| (graph.cell().n() - 1 - run.codegree, run.count))
                .collect(),
            Self::General(graph) => (0..graph.order()).map(|v| (graph.degree(v), 1)).collect(),
        };
        classes.sort_unstable_by(|a, b| b.cmp(a));
        classes.dedup_by(|next, kept| {
            kept.1 += if next.0 == kept.0 { next.1 } else { 0 };
            next.0 == kept.0
        });
        classes
    }

    pub fn edge_classes(self) -> EdgeClasses {
        let mut classes = EdgeClasses::new();
        match self {
            Self::Threshold(graph) => {
                let top = graph.cell().n() - 1;
                for (index, run) in
                    graph.graded_runs().enumerate().filter(|(_, run)| run.dominating)
                {
                    let degree = top - run.codegree;
                    for earlier in graph.graded_runs().take(index) {
                        let edges = u64::from(run.count) * u64::from(earlier.count);
                        classes.push(([degree, top - earlier.codegree], edges));
                    }
                    if run.count > 1 {
                        classes.push(([degree, degree], pairs(run.count)));
                    }
                }
            }
            Self::General(graph) => {
                let ends = |(v, w): (usize, usize)| [graph.degree(v), graph.degree(w)];
                let mut all: Vec<[u32; 2]> =
                    graph.edges().map(ends).map(|[a, b]| [a.max(b), a.min(b)]).collect();
                all.sort_unstable();
                classes.extend(
                    all.chunk_by(|a, b| a == b).map(|alike| (alike[0], alike.len() as u64)),
                );
            }
        }
        classes
    }

    /// Nothing for the diameter of a graph that is not connected.
    pub fn count(self, count: Count) -> Result<Option<u128>> {
        match self {
            Self::Threshold(graph) => Ok(Some(closed_form(graph, count))),
            Self::General(graph) if graph.order() <= count.max_order() => {
                Ok(by_search(graph, count))
            }
            Self::General(graph) => match self.threshold() {
                Some(graph) => Ok(Some(closed_form(&graph, count))),
                None => bail!(
                    Limit,
                    "`{}` is limited to {} vertices unless the graph is threshold, and this one has {}",
                    count.name(),
                    count.max_order(),
                    graph.order()
                ),
            },
        }
    }
}

fn closed_form(graph: &ThresholdGraph, count: Count) -> u128 {
    let n = graph.cell().n();
    u128::from(match count {
        Count::MinDegree => graph.min_degree(),
        Count::MaxDegree => n - 1,
        Count::CliqueNumber | Count::ChromaticNumber => graph.clique_number(),
        // The first vertex goes with the ones in a clique, and with the zeros in a coclique.
        Count::IndependenceNumber => n + 1 - graph.clique_number(),
        Count::MatchingNumber => threshold_matching(graph),
        Count::Diameter => (n - 1).min(graph.blocks().len() as u32).min(2),
        Count::Triangles => return threshold_triangles(graph),
    })
}

/// Each one takes an earlier vertex that is still free, if there is any.
fn threshold_matching(graph: &ThresholdGraph) -> u32 {
    let mut free = 0;
    for (dominating, count) in graph.runs() {
        free = match dominating {
            false => free + count,
            true if count <= free => free - count,
            true => (count - free) % 2,
        };
    }
    (graph.cell().n() - free) / 2
}

/// A one closes a triangle with each earlier edge.
fn threshold_triangles(graph: &ThresholdGraph) -> u128 {
    let mut vertices = 0;
    let mut edges = 0;
    let mut triangles = 0;
    for (dominating, count) in graph.runs() {
        let inside = u128::from(pairs(count));
        let count = u128::from(count);
        if dominating {
            triangles += count * edges + inside * vertices + inside * count.saturating_sub(2) / 3;
            edges += count * vertices + inside;
        }
        vertices += count;
    }
    triangles
}

fn by_search(graph: &Graph, count: Count) -> Option<u128> {
    let vertices = 0..graph.order();
    let rows = || vertices.clone().map(|v| graph.row(v)[0]).collect::<Vec<u64>>();
    let value = match count {
        Count::MinDegree => vertices.map(|v| graph.degree(v)).min()?,
        Count::MaxDegree => vertices.map(|v| graph.degree(v)).max()?,
        Count::CliqueNumber => cliques::clique_number(&rows()),
        Count::IndependenceNumber => cliques::clique_number(&cliques::complement(&rows())),
        Count::ChromaticNumber => cliques::chromatic_number(&rows()),
        Count::Diameter => vertices
            .map(|v| graph.eccentricity(v))
            .try_fold(0, |most, next| Some(next?.max(most)))?,
        Count::MatchingNumber => {
            let copy =
                UnGraph::<(), ()>::from_edges(graph.edges().map(|(v, w)| (v as u32, w as u32)));
            petgraph::algo::maximum_matching(&copy).len() as u32
        }
        Count::Triangles => {
            let shared = |(v, w): (usize, usize)| {
                let words = graph.row(v).iter().zip(graph.row(w));
                words.map(|(a, b)| u128::from((a & b).count_ones())).sum::<u128>()
            };
            return Some(graph.edges().map(shared).sum::<u128>() / 3);
        }
    };
    Some(value.into())
}

#[cfg(test)]
mod tests {
    use super::Count::*;
    use super::*;
    use crate::formats::notation::read_graph6;
    use crate::testing::all_graphs;

    const ALL: [Count; 8] = [
        MinDegree,
        MaxDegree,
        CliqueNumber,
        Triangles,
        IndependenceNumber,
        MatchingNumber,
        ChromaticNumber,
        Diameter,
    ];

    #[test]
    fn closed_forms_agree_with_the_search() {
        for graph in (1..=9).flat_map(all_graphs) {
            let threshold = GraphRef::Threshold(&graph);
            let edges = threshold.general().unwrap();
            let general = GraphRef::General(&edges);
            for count in ALL {
                assert_eq!(
                    threshold.count(count).unwrap(),
                    general.count(count).unwrap(),
                    "{graph} {count:?}"
                );
            }
            assert_eq!(threshold.degree_classes(), general.degree_classes());
            let mut classes = threshold.edge_classes();
            classes.sort_unstable();
            assert_eq!(classes, general.edge_classes(), "{graph}");
        }
    }

    #[test]
    fn the_petersen_graph_has_its_known_values() {
        let petersen = read_graph6("IheA@GUAo").unwrap();
        let values = ALL.map(|count| GraphRef::General(&petersen).count(count).unwrap().unwrap());
        assert_eq!(values, [3, 3, 2, 0, 4, 5, 3, 2]);
    }

    #[test]
    fn a_hard_invariant_of_a_large_graph_is_refused() {
        let mut path = Graph::empty(70).unwrap();
        (1..70).for_each(|v| path.add_edge(v - 1, v));
        assert!(
            GraphRef::General(&path)
                .count(CliqueNumber)
                .unwrap_err()
                .to_string()
                .contains("64 vertices")
        );
        assert_eq!(GraphRef::General(&path).count(Diameter).unwrap(), Some(69));
    }
}
