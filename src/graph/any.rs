//! A graph in either of its two forms, and its vertices and edges sorted into classes.

use std::borrow::Cow;

use smallvec::SmallVec;

use super::{Graph, Run, Sequence, ThresholdGraph, pairs};
use crate::error::Result;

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

/// What a formula can know of a vertex. Vertices compare by degree, and then by the degrees around
/// them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Vertex {
    pub degree: u32,
    /// The sum of the degrees of its neighbours.
    pub neighbour_degrees: u64,
    pub index: u32,
}

/// The vertices and the edges, with those that degrees cannot tell apart taken together.
pub struct Classes {
    /// One vertex of each class with the size of the class, the largest vertex first.
    pub vertices: SmallVec<[(Vertex, u32); 12]>,
    /// The class of each vertex, unless the graph is given by its blocks.
    class_of: SmallVec<[u16; 16]>,
}

/// The classes of the ends of some edges, the larger vertex first, and how many edges there are.
pub type EdgeClasses = SmallVec<[([u32; 2], u64); 32]>;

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

    /// Each vertex by itself, or for a graph given by its blocks one vertex of each block.
    pub fn vertices(self) -> SmallVec<[(Vertex, u32); 12]> {
        match self {
            Self::Threshold(graph) => block_vertices(graph),
            Self::General(graph) => {
                let degrees: SmallVec<[u32; 16]> =
                    (0..graph.order()).map(|v| graph.degree(v)).collect();
                let degrees = degrees.as_slice();
                let vertex = |v: usize| Vertex {
                    degree: degrees[v],
                    neighbour_degrees: graph.neighbours(v).map(|w| u64::from(degrees[w])).sum(),
                    index: v as u32,
                };
                (0..graph.order()).map(|v| (vertex(v), 1)).collect()
            }
        }
    }

    pub fn classes(self) -> Classes {
        let mut all = self.vertices();
        all.sort_unstable_by(|a, b| b.cmp(a));
        if matches!(self, Self::Threshold(_)) {
            return Classes { vertices: all, class_of: SmallVec::new() };
        }

        let mut classes =
            Classes { vertices: SmallVec::new(), class_of: SmallVec::from_elem(0, all.len()) };
        let key = |(vertex, _): &(Vertex, u32)| (vertex.degree, vertex.neighbour_degrees);
        for alike in all.chunk_by(|a, b| key(a) == key(b)) {
            for (vertex, _) in alike {
                classes.class_of[vertex.index as usize] = classes.vertices.len() as u16;
            }
            classes.vertices.push((alike[0].0, alike.len() as u32));
        }
        classes
    }

    pub fn edge_classes(self, classes: &Classes) -> EdgeClasses {
        let Self::General(graph) = self else { return block_edges(classes) };
        let class_of = classes.class_of.as_slice();
        let key = |(v, w): (usize, usize)| {
            u32::from(class_of[v].min(class_of[w])) << 16 | u32::from(class_of[v].max(class_of[w]))
        };
        let mut keys: SmallVec<[u32; 64]> = graph.edges().map(key).collect();
        keys.sort_unstable();
        let class = |alike: &[u32]| ([alike[0] >> 16, alike[0] & 0xffff], alike.len() as u64);
        keys.chunk_by(|a, b| a == b).map(class).collect()
    }
}

/// A one is joined to all earlier vertices, and every vertex to the later ones.
fn block_vertices(graph: &ThresholdGraph) -> SmallVec<[(Vertex, u32); 12]> {
    let top = graph.cell().n() - 1;
    let degrees_in = |run: &Run| u64::from(top - run.codegree) * u64::from(run.count);
    let mut later_ones: u64 =
        graph.graded_runs().filter(|run| run.dominating).map(|run| degrees_in(&run)).sum();
    let (mut so_far, mut index) = (0, 0);

    let mut vertices = SmallVec::new();
    for run in graph.graded_runs() {
        let degree = top - run.codegree;
        so_far += degrees_in(&run);
        let mut neighbour_degrees = later_ones;
        if run.dominating {
            later_ones -= degrees_in(&run);
            neighbour_degrees = later_ones + so_far - u64::from(degree);
        }
        vertices.push((Vertex { degree, neighbour_degrees, index }, run.count));
        index += run.count;
    }
    vertices
}

/// In a threshold graph the vertices of largest degree are the neighbours of each vertex.
fn block_edges(classes: &Classes) -> EdgeClasses {
    let mut edges = EdgeClasses::new();
    for (smaller, &(vertex, count)) in (0..).zip(&classes.vertices) {
        let mut left = vertex.degree;
        for (larger, &(_, others)) in (0..=smaller).zip(&classes.vertices) {
            if left == 0 {
                break;
            } else if larger == smaller {
                edges.push(([larger, smaller], pairs(count)));
            } else {
                edges.push(([larger, smaller], u64::from(count) * u64::from(others)));
                left -= others;
            }
        }
    }
    edges.retain(|class| class.1 > 0);
    edges
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::all_graphs;

    #[test]
    fn blocks_give_the_classes_that_the_edges_do() {
        for graph in (1..=9).flat_map(all_graphs) {
            let threshold = GraphRef::Threshold(&graph);
            let edges = threshold.general().unwrap();
            let [by_blocks, by_edges] = [threshold, GraphRef::General(&edges)].map(|graph| {
                let classes = graph.classes();
                let mut edges = graph.edge_classes(&classes);
                edges.sort_unstable();
                let vertices = classes
                    .vertices
                    .iter()
                    .map(|(v, times)| (v.degree, v.neighbour_degrees, *times));
                (vertices.collect::<Vec<_>>(), edges, graph.degree_classes())
            });
            assert_eq!(by_blocks, by_edges, "{graph}");
        }
    }
}
