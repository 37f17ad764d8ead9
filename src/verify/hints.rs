//! Hints for the checker: the edges to contract so that a minor shows. It tests each hint itself.

use perron_checker::peel::{self as checked, MinorHint};

use crate::graph::minor::Minor;
use crate::graph::subgraph::Pattern;
use crate::graph::{Graph, WideSet, planar};

struct Finder {
    minors: Vec<Minor>,
    /// A quick test for lacking them all, if there is one.
    lacks: Option<fn(&Graph) -> bool>,
    max_order: u32,
}

/// A graph of which some edges have been contracted. The vertices that have gone have no
/// neighbours.
#[derive(Clone)]
struct Contraction {
    graph: Graph,
    left: WideSet,
    edges: Vec<(usize, usize)>,
}

pub fn minor_hint(minors: &[checked::Graph]) -> MinorHint {
    let graphs: Vec<Graph> = minors.iter().map(Graph::of_checked).collect();
    let lacks = match [false, true].into_iter().find(|&is_outer| graphs == planar::minors(is_outer))
    {
        Some(true) => Some(planar::is_outerplanar as fn(&Graph) -> bool),
        Some(false) => Some(planar::is_planar as fn(&Graph) -> bool),
        None => None,
    };
    let finder = Finder {
        lacks,
        max_order: graphs.iter().map(|graph| graph.order() as u32).max().unwrap_or(0),
        minors: graphs.into_iter().map(|graph| Minor::new(Pattern::new(graph, false))).collect(),
    };
    Box::new(move |host| finder.contractions(Graph::of_checked(host)))
}

impl Contraction {
    fn with(&self, (kept, gone): (usize, usize)) -> Self {
        let mut next = self.clone();
        next.contract((kept, gone));
        next
    }

    fn contract(&mut self, (kept, gone): (usize, usize)) {
        for w in WideSet::around(&self.graph, gone).iter() {
            self.graph.remove_edge(gone, w);
            if w != kept {
                self.graph.add_edge(kept, w);
            }
        }
        self.left = self.left.without(gone);
        self.edges.push((kept, gone));
    }

    /// The edges at a vertex, first those whose contraction loses the fewest.
    fn edges_at(&self, gone: usize) -> Vec<(usize, usize)> {
        let around = WideSet::around(&self.graph, gone);
        let mut edges: Vec<(usize, usize)> = around.iter().map(|kept| (kept, gone)).collect();
        edges.sort_by_key(|&(kept, _)| {
            ((around & WideSet::around(&self.graph, kept)).count(), self.graph.degree(kept))
        });
        edges
    }

    fn lightest(&self) -> Option<usize> {
        self.left.iter().filter(|&v| self.graph.degree(v) > 0).min_by_key(|&v| self.graph.degree(v))
    }

    fn rest(&self) -> Graph {
        self.graph.induced(&Vec::from_iter(self.left.iter()))
    }
}

impl Finder {
    fn has_minor(&self, graph: &Graph) -> bool {
        match self.lacks {
            Some(lacks) => !lacks(graph),
            None => self.minors.iter().any(|minor| minor.is_in(graph) == Ok(true)),
        }
    }

    fn shows(&self, contraction: &Contraction) -> bool {
        let rest = contraction.rest();
        self.minors.iter().any(|minor| minor.pattern.occurs_in(&rest) == Ok(true))
    }

    fn contractions(&self, graph: Graph) -> Option<Vec<(usize, usize)>> {
        if !self.has_minor(&graph) {
            return None;
        }
        let mut safe =
            Contraction { left: WideSet::below(graph.order()), graph, edges: Vec::new() };
        loop {
            // Merging the lightest vertex again and again nearly always ends with the minor.
            let mut hasty = safe.clone();
            while hasty.left.count() > self.max_order
                && let Some(v) = hasty.lightest()
            {
                hasty.contract(hasty.edges_at(v)[0]);
            }
            if let Some(done) = [&hasty, &safe].into_iter().find(|own| self.shows(own)) {
                return Some(done.edges.clone());
            }
            // Otherwise a third of what is left is contracted with a test at each step.
            for _ in 0..safe.left.count().div_ceil(3) {
                let edges = safe
                    .lightest()
                    .into_iter()
                    .chain(safe.left.iter())
                    .flat_map(|v| safe.edges_at(v));
                let Some(next) =
                    edges.map(|edge| safe.with(edge)).find(|next| self.has_minor(&next.rest()))
                else {
                    return Some(safe.edges);
                };
                safe = next;
            }
        }
    }
}
