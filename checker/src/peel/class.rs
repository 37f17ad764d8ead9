//! A class of graphs as plain data. It is all that the checker knows of a problem's condition, and
//! it prints in full, so that a referee need not trust the program that made it.

use std::fmt;

use super::set::Set;
use super::small::Rows;

/// A graph, as the neighbours of each vertex.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph(pub Vec<Vec<usize>>);

/// Something that no graph of a class has. A graph that has it keeps it when a vertex is added.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ban {
    Subgraph(Graph),
    InducedSubgraph(Graph),
    /// Any one of these as a minor.
    Minors(Vec<Graph>),
    DegreeAbove(u32),
    TrianglesAbove(u32),
    /// The need for more colours than these.
    ColoursAbove(u32),
    /// Something from each list. So the class is the union of those of the lists.
    OneOfEach(Vec<Vec<Ban>>),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Class {
    pub bans: Vec<Ban>,
    pub min_degree: u32,
    pub is_connected: bool,
}

impl Graph {
    /// The test is given pairs v < w.
    pub fn of(order: usize, is_edge: impl Fn(usize, usize) -> bool) -> Self {
        let neighbours =
            |v: usize| (0..order).filter(|&w| v != w && is_edge(v.min(w), v.max(w))).collect();
        Self((0..order).map(neighbours).collect())
    }

    /// Whether it is a simple graph, with from 1 to so many vertices.
    pub(crate) fn is_sound(&self, max_order: usize) -> bool {
        let is_mutual =
            |v: usize, w: usize| v != w && self.0.get(w).is_some_and(|row| row.contains(&v));
        (1..=max_order).contains(&self.0.len())
            && self.0.iter().enumerate().all(|(v, row)| row.iter().all(|&w| is_mutual(v, w)))
    }

    pub(super) fn rows<const W: usize>(&self) -> Rows<W> {
        self.0.iter().map(|row| row.iter().copied().collect()).collect()
    }

    pub(super) fn of_rows<const W: usize>(rows: &[Set<W>]) -> Self {
        Self(rows.iter().map(|row| row.iter().collect()).collect())
    }
}

impl Ban {
    /// Whether its graphs are simple graphs with at most so many vertices.
    pub(super) fn is_sound(&self, max_order: usize) -> bool {
        match self {
            Self::Subgraph(graph) | Self::InducedSubgraph(graph) => graph.is_sound(max_order),
            Self::Minors(graphs) => graphs.iter().all(|graph| graph.is_sound(max_order)),
            Self::OneOfEach(lists) => lists.iter().flatten().all(|ban| ban.is_sound(max_order)),
            Self::DegreeAbove(_) | Self::TrianglesAbove(_) | Self::ColoursAbove(_) => true,
        }
    }
}

/// In nauty's graph6.
impl fmt::Display for Graph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let n = self.0.len();
        let mut digits = if n < 63 { vec![n] } else { vec![63, n >> 12, (n >> 6) % 64, n % 64] };
        let bits: Vec<bool> =
            (0..n).flat_map(|w| (0..w).map(move |v| self.0[w].contains(&v))).collect();
        let digit = |six: &[bool]| {
            six.iter()
                .enumerate()
                .map(|(place, &bit)| usize::from(bit) << (5 - place))
                .sum::<usize>()
        };
        digits.extend(bits.chunks(6).map(digit));
        digits.into_iter().try_for_each(|digit| write!(f, "{}", char::from(digit as u8 + 63)))
    }
}

fn listed(items: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<String>>().join(separator)
}

/// What its graphs are like.
impl fmt::Display for Ban {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Subgraph(graph) => write!(f, "no subgraph {graph}"),
            Self::InducedSubgraph(graph) => write!(f, "no induced subgraph {graph}"),
            Self::Minors(graphs) => write!(f, "no minor {}", listed(graphs, " or ")),
            Self::DegreeAbove(most) => write!(f, "degrees at most {most}"),
            Self::TrianglesAbove(most) => write!(f, "at most {most} triangles"),
            Self::ColoursAbove(most) => write!(f, "a colouring with {most} colours"),
            Self::OneOfEach(lists) => {
                write!(
                    f,
                    "either ({})",
                    listed(lists.iter().map(|bans| listed(bans, ", ")), ") or (")
                )
            }
        }
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut parts: Vec<String> = self.bans.iter().map(Ban::to_string).collect();
        parts
            .extend((self.min_degree > 0).then(|| format!("degrees at least {}", self.min_degree)));
        let with = if parts.is_empty() { "" } else { " with " };
        let graphs = if self.is_connected { "connected graphs" } else { "graphs" };
        write!(f, "the {graphs}{with}{}", listed(parts, ", "))
    }
}
