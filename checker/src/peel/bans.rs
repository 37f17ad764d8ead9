//! Whether a graph has something that its class bans. "Yes" is always a proof.

use std::collections::HashSet;
use std::sync::{Mutex, PoisonError};

use super::class::{Ban, Graph};
use super::set::Set;
use super::small::{self, Rows};
use super::subgraph::Pattern;

/// The contractions that are looked at to show that stored graphs lack some minors.
const MAX_CONTRACTIONS: usize = 30_000;

/// Finds edges of a graph to contract, one after the other, so that one of some minors becomes a
/// subgraph. Each pair has the end that stays and the end that goes. It is not trusted.
pub type MinorHint = Box<dyn Fn(&Graph) -> Option<Vec<(usize, usize)>> + Sync>;
/// Makes the hint for some minors.
pub type Hints<'a> = &'a (dyn Fn(&[Graph]) -> MinorHint + Sync);

/// A ban, ready for graphs of one width.
pub enum Test<const W: usize> {
    Subgraph(Pattern<W>),
    Minors(Minors<W>),
    DegreeAbove(u32),
    TrianglesAbove(u32),
    ColoursAbove(u32),
    OneOfEach(Vec<Vec<Test<W>>>),
}

pub struct Minors<const W: usize> {
    patterns: Vec<Pattern<W>>,
    hint: MinorHint,
    /// Graphs that have been shown to lack them all.
    lacking: Mutex<HashSet<Rows<W>>>,
}

impl<const W: usize> Test<W> {
    pub fn all(bans: &[Ban], hints: Hints<'_>) -> Vec<Self> {
        let of_one = |ban: &Ban| match ban {
            Ban::Subgraph(graph) => Self::Subgraph(Pattern::new(graph.rows(), false)),
            Ban::InducedSubgraph(graph) => Self::Subgraph(Pattern::new(graph.rows(), true)),
            Ban::Minors(graphs) => Self::Minors(Minors {
                patterns: graphs.iter().map(|graph| Pattern::new(graph.rows(), false)).collect(),
                hint: hints(graphs),
                lacking: Mutex::default(),
            }),
            Ban::DegreeAbove(most) => Self::DegreeAbove(*most),
            Ban::TrianglesAbove(most) => Self::TrianglesAbove(*most),
            Ban::ColoursAbove(most) => Self::ColoursAbove(*most),
            Ban::OneOfEach(lists) => {
                Self::OneOfEach(lists.iter().map(|bans| Self::all(bans, hints)).collect())
            }
        };
        bans.iter().map(of_one).collect()
    }

    /// Whether a graph that has it keeps it when an edge is added, and only an edge can bring it.
    pub fn is_made_by_edges(&self) -> bool {
        match self {
            Self::Subgraph(pattern) => pattern.is_made_by_edges(),
            Self::Minors(minors) => minors.patterns.iter().all(Pattern::is_made_by_edges),
            Self::OneOfEach(lists) => lists.iter().flatten().all(Self::is_made_by_edges),
            Self::DegreeAbove(_) | Self::TrianglesAbove(_) | Self::ColoursAbove(_) => true,
        }
    }

    /// It may miss a minor for which it gets no hint.
    pub fn is_in(&self, graph: &[Set<W>]) -> bool {
        match self {
            Self::Subgraph(pattern) => pattern.is_in(graph),
            Self::Minors(minors) => minors.is_hinted(graph),
            Self::DegreeAbove(most) => graph.iter().any(|row| row.count() > *most),
            Self::TrianglesAbove(most) => {
                let corners =
                    |row: &Set<W>| row.iter().map(|w| (*row & graph[w]).count()).sum::<u32>();
                graph.iter().map(corners).sum::<u32>() / 6 > *most
            }
            Self::ColoursAbove(most) => {
                let mut barred = vec![Set::EMPTY; graph.len().min(*most as usize)];
                !can_colour(graph, Set::below(graph.len()), &mut barred)
            }
            Self::OneOfEach(lists) => {
                lists.iter().all(|tests| tests.iter().any(|test| test.is_in(graph)))
            }
        }
    }

    /// The same, for a graph in which it was not found before it got this edge.
    pub fn is_through(&self, graph: &[Set<W>], v: usize, w: usize) -> bool {
        match self {
            Self::Subgraph(pattern) => pattern.is_through(graph, v, w),
            _ => self.is_in(graph),
        }
    }

    /// Whether a graph is shown to lack it, with no hint. For a minor that may be too much work.
    pub fn is_surely_absent(&self, graph: &[Set<W>]) -> bool {
        match self {
            Self::Minors(minors) => {
                let mut lacking = minors.lacking.lock().unwrap_or_else(PoisonError::into_inner);
                minors.are_absent(small::renumbered(graph), &mut lacking, &mut { MAX_CONTRACTIONS })
            }
            Self::OneOfEach(lists) => {
                lists.iter().any(|tests| tests.iter().all(|test| test.is_surely_absent(graph)))
            }
            _ => !self.is_in(graph),
        }
    }
}

impl<const W: usize> Minors<W> {
    fn is_hinted(&self, graph: &[Set<W>]) -> bool {
        let Some(edges) = (self.hint)(&Graph::of_rows(graph)) else { return false };
        let (mut minor, mut left) = (graph.to_vec(), Set::<W>::below(graph.len()));
        for (kept, gone) in edges {
            if kept.max(gone) >= minor.len() || !minor[kept].contains(gone) {
                return false;
            }
            small::contract(&mut minor, kept, gone);
            left = left.without(gone);
        }
        let minor = small::in_order(&minor, &Vec::from_iter(left.iter()));
        self.patterns.iter().any(|pattern| pattern.is_in(&minor))
    }

    /// A minor is a subgraph of some contraction, so all of those are tried.
    fn are_absent(&self, graph: Rows<W>, lacking: &mut HashSet<Rows<W>>, work: &mut usize) -> bool {
        if lacking.contains(&graph) {
            return true;
        } else if *work == 0 || self.patterns.iter().any(|pattern| pattern.is_in(&graph)) {
            return false;
        }
        *work -= 1;
        let mut edges = Vec::new();
        for (v, row) in graph.iter().enumerate() {
            edges.extend((*row & Set::below(v)).iter().map(|w| (v, w)));
        }
        // Of twins, the first two do for all.
        let early = |class: Set<W>| class.iter().take(2).collect::<Vec<usize>>();
        let early: Set<W> = small::twin_classes(&graph).into_iter().flat_map(early).collect();
        for (v, w) in edges.into_iter().filter(|&(v, w)| early.contains(v) && early.contains(w)) {
            let mut minor = graph.clone();
            small::contract(&mut minor, v, w);
            let minor =
                small::in_order(&minor, &Vec::from_iter((0..graph.len()).filter(|&u| u != w)));
            if !self.are_absent(small::renumbered(&minor), lacking, work) {
                return false;
            }
        }
        lacking.insert(graph);
        true
    }
}

/// Each entry of `barred` has the vertices that cannot take its colour.
fn can_colour<const W: usize>(graph: &[Set<W>], open: Set<W>, barred: &mut [Set<W>]) -> bool {
    let bars = |&v: &usize| barred.iter().filter(|set| set.contains(v)).count();
    let Some(v) = open.iter().max_by_key(bars) else { return true };
    // If no coloured vertex has a neighbour that is open, no choice so far matters.
    let is_free = bars(&v) == 0;
    for colour in 0..barred.len() {
        let before = barred[colour];
        if before.contains(v) {
            continue;
        }
        barred[colour] = before | graph[v];
        if can_colour(graph, open.without(v), barred) {
            return true;
        }
        barred[colour] = before;
        if is_free {
            break;
        }
    }
    false
}
