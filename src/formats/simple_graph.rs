//! The graph of the public API.

use std::fmt;

use serde::{Serialize, Serializer};

use super::notation::{graph6, read_graph6};
use crate::error::{Result, bail};
use crate::graph::expression::{self, Expression, Maker};
use crate::graph::{AnyGraph, Graph, ThresholdGraph};

/// A text shows a threshold graph in graph6 up to this order, and any other graph up to the next.
const MAX_SHOWN_ORDER: u32 = 40;
const MAX_SPELLED_ORDER: u32 = 300;

/// Any graph without loops or repeated edges, on the vertices `0..order`.
///
/// ```
/// let path = perron::SimpleGraph::from_edges(4, [(0, 1), (1, 2), (2, 3)])?;
/// assert_eq!((path.order(), path.size(), path.graph6()?.as_str()), (4, 3, "Ch"));
/// assert!(path.threshold().is_none());
/// # Ok::<(), perron::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SimpleGraph(pub(crate) AnyGraph);

impl SimpleGraph {
    /// The graph with these edges. An edge may be given more than once.
    ///
    /// # Errors
    /// If the order is 0 or past 10,000, or an edge is a loop or leaves the vertices.
    pub fn from_edges(
        order: usize,
        edges: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Self> {
        let mut graph = Graph::empty(order as u64)?;
        for (v, w) in edges {
            if v.max(w) >= order {
                bail!(Invalid, "the edge ({v}, {w}) leaves the vertices 0 to {}", order - 1);
            } else if v == w {
                bail!(Invalid, "vertex {v} has a loop");
            }
            graph.add_edge(v, w);
        }
        Ok(Self(AnyGraph::General(graph)))
    }

    /// Reads nauty's format.
    ///
    /// # Errors
    /// If the text is not graph6.
    pub fn from_graph6(text: &str) -> Result<Self> {
        Ok(Self(AnyGraph::General(read_graph6(text)?)))
    }

    /// The number of vertices.
    pub fn order(&self) -> u32 {
        self.0.as_ref().order_and_size().0
    }

    /// The number of edges.
    pub fn size(&self) -> u64 {
        self.0.as_ref().order_and_size().1
    }

    /// The edges, each with its smaller end first.
    ///
    /// # Errors
    /// If it is a threshold graph of more than 10,000 vertices.
    pub fn edges(&self) -> Result<Vec<(usize, usize)>> {
        Ok(self.0.as_ref().general()?.edges().collect())
    }

    /// The graph in nauty's format.
    ///
    /// # Errors
    /// As for [`Self::edges`].
    pub fn graph6(&self) -> Result<String> {
        Ok(graph6(&*self.0.as_ref().general()?))
    }

    /// An expression that gives the same graph up to isomorphism, such as `turan(14, 3)`, if it has
    /// a short one. Formulas read it.
    pub fn name(&self) -> Option<String> {
        self.expression().map(|name| name.to_string())
    }

    pub(crate) fn expression(&self) -> Option<Expression> {
        match &self.0 {
            AnyGraph::Threshold(graph) if self.order() > MAX_SPELLED_ORDER => {
                Some(Expression::family(
                    Maker::Threshold,
                    graph.blocks().iter().map(|&length| length.into()),
                ))
            }
            graph => name_of(&*graph.as_ref().general().ok()?),
        }
    }

    /// The same graph as a connected threshold graph, if it is one.
    pub fn threshold(&self) -> Option<ThresholdGraph> {
        self.0.as_ref().threshold().map(std::borrow::Cow::into_owned)
    }
}

pub fn name_of(graph: &Graph) -> Option<Expression> {
    expression::name(graph, graph6)
}

impl From<ThresholdGraph> for SimpleGraph {
    fn from(graph: ThresholdGraph) -> Self {
        Self(AnyGraph::Threshold(graph))
    }
}

/// Its graph6, or its blocks if it is large and has them. A very large one is given by its order.
impl fmt::Display for SimpleGraph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.threshold().filter(|_| self.order() > MAX_SHOWN_ORDER) {
            Some(graph) => graph.fmt(f),
            None if self.order() > MAX_SPELLED_ORDER => {
                write!(f, "a graph of order {}", self.order())
            }
            None => f.write_str(&self.graph6().unwrap_or_default()),
        }
    }
}

#[derive(Serialize)]
struct Keys {
    n: u32,
    m: u64,
    graph6: Option<String>,
    blocks: Option<Vec<u32>>,
    name: Option<String>,
}

impl Serialize for SimpleGraph {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let blocks = self.threshold().map(|graph| graph.blocks().to_vec());
        let keys = Keys {
            n: self.order(),
            m: self.size(),
            graph6: self.graph6().ok(),
            blocks,
            name: self.name(),
        };
        keys.serialize(serializer)
    }
}
