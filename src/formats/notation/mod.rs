//! The ways in which people and programs write a graph down. `docs/notations.md` lists them.

mod lists;
pub(super) mod nauty;
pub mod snippet;
#[cfg(test)]
mod tests;
mod words;

use crate::error::{Result, bail};
use crate::graph::{Graph, Sequence, Witness};
use crate::text::superscript;
pub use lists::{matrix, whole_number};
pub use nauty::{GRAPH6_HEADER, SPARSE6_HEADER, graph6, read_graph6};

/// Notations that spell out each vertex are written up to this order.
pub const MAX_SPELLED_ORDER: u32 = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[derive(strum::VariantArray, strum::EnumMessage)]
#[strum(serialize_all = "kebab-case")]
pub enum Notation {
    /// 11011001
    Bits,
    /// 1^2 0 1^2 0^2 1
    Powers,
    /// G(2,1,2,2,1)
    #[cfg_attr(feature = "cli", value(alias = "g"))]
    #[strum(serialize = "blocks", serialize = "g")]
    Blocks,
    /// NSG(2,1,1;1,2,1)
    Nsg,
    /// ddiddiid
    Networkx,
    /// As in nauty
    Graph6,
    /// As in nauty
    Sparse6,
    /// Bits without the first vertex: 1011001
    ShortBits,
    /// The compact creation sequence of networkx: [2, 1, 2, 2, 1]
    Compact,
    /// The degrees of a threshold graph, in any order
    Degrees,
    /// An adjacency matrix, its rows on lines or between semicolons
    Matrix,
    /// Pairs of vertices, perhaps under a header or a line "n m"
    Edges,
    /// Edges whose first line is an edge, even if it could be "n m"
    Pairs,
    /// Edges whose first line is "n m"
    CountedEdges,
    /// Each vertex with its neighbours
    #[cfg_attr(
        feature = "cli",
        value(alias = "lists", alias = "adjacency", alias = "adjacency-list", alias = "adjlist")
    )]
    #[strum(
        serialize = "adjacency-lists",
        serialize = "lists",
        serialize = "adjacency",
        serialize = "adjacency-list",
        serialize = "adjlist"
    )]
    AdjacencyLists,
    /// Cytoscape's format: a vertex, a relation, and its neighbours
    Sif,
    /// The trivial graph format: vertices, a line #, and edges
    Tgf,
}

/// What a text describes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Parsed {
    Threshold(Sequence),
    Other(Box<Graph>, Witness),
}

impl From<Graph> for Parsed {
    fn from(graph: Graph) -> Self {
        match Sequence::from_degrees(graph.degrees()) {
            Some(sequence) => Self::Threshold(sequence),
            None => {
                let witness = graph
                    .witness()
                    .expect("a graph that is not threshold has a forbidden subgraph");
                Self::Other(Box::new(graph), witness)
            }
        }
    }
}

impl crate::graph::ThresholdGraph {
    /// The graph in nauty's format, with its vertices in their order of creation.
    ///
    /// # Errors
    /// If it has more than 10,000 vertices.
    pub fn graph6(&self) -> Result<String> {
        Ok(graph6(&Graph::of(&self.clone().into())?))
    }
}

impl Notation {
    /// Whether the text grows with the square of the order.
    pub fn lists_edges(self) -> bool {
        matches!(self, Self::Graph6 | Self::Sparse6 | Self::Matrix | Self::Edges)
    }

    /// The notation that a trimmed text is in. Digits never occur in graph6, which settles most
    /// cases.
    pub fn detect(text: &str) -> Result<Self> {
        let only = |allowed: &str| text.chars().all(|c| c.is_whitespace() || allowed.contains(c));
        let has_digit = text.contains(|c: char| c.is_ascii_digit());
        let head: String =
            text.chars().filter(|c| !c.is_whitespace() && !"_$".contains(*c)).take(4).collect();
        Ok(if text.is_empty() {
            bail!(Invalid, "the text is empty")
        } else if text.starts_with(':') || text.starts_with(SPARSE6_HEADER) {
            Self::Sparse6
        } else if head.eq_ignore_ascii_case("nsg(") {
            Self::Nsg
        } else if head.starts_with(['G', 'D', 'V', 'S'])
            && (head[1..].starts_with('(') || (has_digit && head[1..].starts_with('{')))
        {
            Self::Blocks
        } else if text.contains(['d', 'i'])
            && (only("di") || (only("di[](),'\"") && text.contains([',', '\'', '"'])))
        {
            Self::Networkx
        } else if head.trim_start_matches(['(', '{', '[']).starts_with(['0', '1'])
            && text.contains(|c| c == '^' || superscript(c).is_some())
        {
            Self::Powers
        } else if has_digit && only("0123456789,;-{}[]()") {
            if !words::is_plainly_bits(text) {
                bail!(
                    Invalid,
                    "a bare list of integers means different graphs in different tools; say which \
                     with option `notation = blocks`, compact, degrees, bits, matrix, edges or \
                     adjacency-lists"
                );
            }
            Self::Bits
        } else if head.starts_with(|c: char| ('2'..='9').contains(&c)) {
            bail!(
                Invalid,
                "no notation that is guessed begins like this; for a list of degrees, give option \
                 `notation = degrees`"
            );
        } else if head.starts_with(['0', '1']) {
            Self::Bits
        } else {
            Self::Graph6
        })
    }

    /// Reads a notation that has one graph on one line.
    pub fn parse(self, text: &str) -> Result<Parsed> {
        if text.trim().is_empty() && self != Self::ShortBits {
            bail!(Invalid, "the text is empty");
        }
        let sequence = match self {
            Self::Graph6 => return nauty::read_graph6(text).map(Parsed::from),
            Self::Sparse6 => return nauty::read_sparse6(text).map(Parsed::from),
            Self::Matrix
            | Self::Edges
            | Self::Pairs
            | Self::CountedEdges
            | Self::AdjacencyLists
            | Self::Sif
            | Self::Tgf => {
                bail!(Invalid, "a graph in this notation cannot be one field of a table")
            }
            Self::Bits => words::read_letters(text, ['0', '1'], 0),
            Self::ShortBits => words::read_letters(text, ['0', '1'], 1),
            Self::Networkx => words::read_letters(text, ['i', 'd'], 0),
            Self::Powers => words::read_powers(text),
            Self::Blocks => lists::read_blocks(text),
            Self::Nsg => lists::read_nsg(text),
            Self::Compact => lists::read_compact(text),
            Self::Degrees => lists::read_degrees(text),
        };
        sequence.map(Parsed::Threshold)
    }

    /// The text for a threshold graph, unless this notation has none or the graph is too large for
    /// it.
    pub fn write(self, sequence: &Sequence) -> Option<String> {
        let spelled = sequence.order() <= MAX_SPELLED_ORDER;
        match self {
            Self::Bits => spelled.then(|| words::letters(sequence, ['0', '1'])),
            Self::ShortBits => spelled.then(|| words::letters(sequence, ['0', '1']).split_off(1)),
            Self::Networkx => spelled.then(|| words::letters(sequence, ['i', 'd'])),
            Self::Degrees => spelled.then(|| lists::degrees(sequence)),
            Self::Powers => Some(words::powers(sequence)),
            Self::Blocks => Some(lists::blocks(sequence)),
            Self::Compact => Some(lists::compact(sequence)),
            Self::Nsg => lists::nsg(sequence),
            Self::Pairs | Self::CountedEdges | Self::AdjacencyLists | Self::Sif | Self::Tgf => None,
            Self::Graph6 | Self::Sparse6 | Self::Matrix | Self::Edges => {
                self.write_graph(&Graph::of(sequence).ok()?)
            }
        }
    }

    /// The text for any graph, in the notations that can hold it.
    pub fn write_graph(self, graph: &Graph) -> Option<String> {
        match self {
            Self::Graph6 => Some(nauty::graph6(graph)),
            Self::Sparse6 => Some(nauty::sparse6(graph)),
            Self::Matrix => Some(lists::matrix(graph).join(";")),
            Self::Edges => lists::edges(graph),
            _ => None,
        }
    }
}
