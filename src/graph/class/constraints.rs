//! The constraints that the words of formulas give.

use std::ops::RangeInclusive;

use super::{Ban, Class, Closure, Constraint, Description, Outline, sizes};
use crate::effort::{self, Halt};
use crate::graph::minor::Minor;
use crate::graph::subgraph::{MAX_PATTERN_ORDER, Pattern};
use crate::graph::{Graph, WideSet, invariants, paths, planar};

/// The values that a condition lets a count have.
pub type Allowed = RangeInclusive<u32>;

/// The vertices at some distances from one, itself left out.
fn at_distances(graph: &Graph, v: usize, is_wanted: impl Fn(u32) -> bool) -> WideSet {
    let (mut found, mut seen, mut frontier) = (WideSet::EMPTY, WideSet::only(v), WideSet::only(v));
    for distance in 1.. {
        frontier = frontier.neighbours_in(graph) - seen;
        seen |= frontier;
        if frontier.is_empty() {
            break;
        } else if is_wanted(distance) {
            found |= frontier;
        }
    }
    found
}

pub fn cycle(length: usize) -> Graph {
    Graph::from_fn(length, |v, w| w == v + 1 || w == v + length - 1)
}

/// The graphs that lack the pattern.
impl Constraint for Pattern {
    fn describe(&self, description: &mut Description) {
        let graph = self.graph.for_checker();
        description.ban(if self.is_induced {
            Ban::InducedSubgraph(graph)
        } else {
            Ban::Subgraph(graph)
        });
    }

    fn closure(&self) -> Closure {
        let has_isolated = invariants::min_degree(&self.graph) == 0;
        if self.is_induced || has_isolated { Closure::Vertices } else { Closure::Edges }
    }

    fn admits(&self, graph: &Graph) -> Result<bool, Halt> {
        Ok(!self.occurs_in(graph)?)
    }

    fn admits_edge(&self, graph: &Graph, v: usize, w: usize) -> Result<bool, Halt> {
        if self.is_induced { self.admits(graph) } else { Ok(!self.occurs_through(graph, v, w)?) }
    }

    fn max_size(&self, order: usize) -> u64 {
        if self.is_induced {
            u64::MAX
        } else {
            self.within.max_size(self.graph.order() as u64, order)
        }
    }

    fn is_pairwise(&self) -> bool {
        self.cycle.is_some()
    }

    fn conflicts(&self, graph: &Graph, v: usize) -> Result<WideSet, Halt> {
        self.cycle.map_or(Ok(WideSet::EMPTY), |length| paths::ends(graph, v, length - 2))
    }

    fn sketch(&self, outline: &mut Outline) {
        if self.cycle == Some(3) {
            outline.min_girth = outline.min_girth.max(4);
        }
        let leaves = self.graph.order() as u32 - 1;
        let is_star =
            invariants::is_tree(&self.graph) && invariants::max_degree(&self.graph) == leaves;
        if is_star && leaves > 0 && !self.is_induced {
            outline.max_degree = outline.max_degree.min(leaves - 1);
        }
    }
}

/// The graphs that lack the minor.
impl Constraint for Minor {
    fn describe(&self, description: &mut Description) {
        description.ban(Ban::Minors(vec![self.pattern.graph.for_checker()]));
    }

    fn closure(&self) -> Closure {
        self.pattern.closure()
    }

    fn admits(&self, graph: &Graph) -> Result<bool, Halt> {
        Ok(!self.is_in(graph)?)
    }

    fn max_size(&self, order: usize) -> u64 {
        sizes::without_minor(self.pattern.graph.order() as u64, order)
            .min(self.pattern.max_size(order))
    }
}

/// No clique has more vertices than are allowed.
pub fn cliques_within(allowed: Allowed) -> Class {
    match (*allowed.end() as usize).saturating_add(1) {
        order @ 2..=MAX_PATTERN_ORDER => {
            Class::of(Pattern::new(Graph::from_fn(order, |_, _| true), false))
                .wider_if(*allowed.start() > 0)
        }
        _ => Class::unknown(),
    }
}

/// No independent set has more vertices than are allowed.
pub fn cocliques_within(allowed: Allowed) -> Class {
    match (*allowed.end() as usize).saturating_add(1) {
        order @ 2..=MAX_PATTERN_ORDER => {
            Class::of(Pattern::new(Graph::from_fn(order, |_, _| false), true))
                .wider_if(*allowed.start() > 0)
        }
        _ => Class::unknown(),
    }
}

/// A count that never grows when a vertex or an edge is deleted, or an isolated vertex added, is at
/// most so large.
#[derive(Debug)]
pub struct AtMost {
    /// It gives nothing after a halt.
    pub count: fn(&Graph) -> Option<u64>,
    pub most: u32,
    /// Larger graphs are let through.
    pub max_order: u32,
    /// The same as data, if the checker can take it.
    pub ban: Option<Ban>,
}

impl Constraint for AtMost {
    fn describe(&self, description: &mut Description) {
        description.class.bans.extend(self.ban.clone());
        description.is_wider |= self.ban.is_none();
    }

    fn closure(&self) -> Closure {
        Closure::Edges
    }

    fn admits(&self, graph: &Graph) -> Result<bool, Halt> {
        effort::spend(100 + 4 * graph.order().pow(2))?;
        Ok(graph.order() > self.max_order as usize
            || (self.count)(graph).ok_or(Halt)? <= self.most.into())
    }
}

#[derive(Debug)]
pub struct MaxDegree(pub u32);

impl Constraint for MaxDegree {
    fn describe(&self, description: &mut Description) {
        description.ban(Ban::DegreeAbove(self.0));
    }

    fn closure(&self) -> Closure {
        Closure::Edges
    }

    fn admits(&self, graph: &Graph) -> Result<bool, Halt> {
        Ok(invariants::max_degree(graph) <= self.0)
    }

    fn admits_edge(&self, graph: &Graph, v: usize, w: usize) -> Result<bool, Halt> {
        Ok(graph.degree(v).max(graph.degree(w)) <= self.0)
    }

    fn max_size(&self, order: usize) -> u64 {
        order as u64 * u64::from(self.0) / 2
    }

    fn sketch(&self, outline: &mut Outline) {
        outline.max_degree = outline.max_degree.min(self.0);
    }
}

/// What a deletion can spoil, and so is only aimed at until a graph is whole.
#[derive(Debug)]
pub enum Whole {
    MinDegree(u32),
    /// Some vertex has at least this degree.
    ReachesDegree(u32),
    Regular,
    Tree,
}

impl Constraint for Whole {
    fn describe(&self, description: &mut Description) {
        match *self {
            Self::MinDegree(least) => {
                description.class.min_degree = description.class.min_degree.max(least)
            }
            Self::ReachesDegree(least) => description.is_wider |= least > 0,
            Self::Regular => description.is_wider = true,
            Self::Tree => {
                description.class.is_connected = true;
                Girth::FOREST.describe(description)
            }
        }
    }

    fn closure(&self) -> Closure {
        Closure::Nothing
    }

    fn admits(&self, graph: &Graph) -> Result<bool, Halt> {
        Ok(match *self {
            Self::MinDegree(least) => invariants::min_degree(graph) >= least,
            Self::ReachesDegree(least) => invariants::max_degree(graph) >= least,
            Self::Regular => invariants::min_degree(graph) == invariants::max_degree(graph),
            Self::Tree => invariants::is_tree(graph),
        })
    }

    fn sketch(&self, outline: &mut Outline) {
        match *self {
            Self::MinDegree(least) => outline.min_degree = outline.min_degree.max(least),
            Self::ReachesDegree(least) => outline.top_degree = outline.top_degree.max(least),
            Self::Regular => outline.is_regular = true,
            Self::Tree => *outline = outline.for_trees(),
        }
    }
}

/// No cycle is shorter than this.
#[derive(Debug)]
pub struct Girth(pub u32);

impl Girth {
    pub const FOREST: Self = Self(u32::MAX);
}

impl Constraint for Girth {
    fn describe(&self, description: &mut Description) {
        let no_cycle = Ban::Minors(vec![cycle(3).for_checker()]);
        if self.0 < u32::MAX {
            let longest = (self.0 as usize - 1).min(MAX_PATTERN_ORDER);
            (3..=longest)
                .for_each(|length| description.ban(Ban::Subgraph(cycle(length).for_checker())));
            description.is_wider |= longest + 1 < self.0 as usize;
        } else if !description.class.bans.contains(&no_cycle) {
            description.ban(no_cycle);
        }
    }

    fn closure(&self) -> Closure {
        Closure::Edges
    }

    fn admits(&self, graph: &Graph) -> Result<bool, Halt> {
        effort::spend(100 + 4 * graph.order().pow(2))?;
        Ok(invariants::girth(graph).is_none_or(|girth| girth >= self.0))
    }

    fn is_pairwise(&self) -> bool {
        true
    }

    fn conflicts(&self, graph: &Graph, v: usize) -> Result<WideSet, Halt> {
        Ok(at_distances(graph, v, |distance| distance + 2 < self.0))
    }

    fn max_size(&self, order: usize) -> u64 {
        match self.0 {
            girth if order < girth as usize => order as u64 - 1,
            5.. => sizes::Within::Biclique.max_size(4, order),
            _ => sizes::without_clique(2, order),
        }
    }

    fn sketch(&self, outline: &mut Outline) {
        if self.0 < u32::MAX {
            outline.min_girth = outline.min_girth.max(self.0);
        }
    }
}

#[derive(Debug)]
pub struct Bipartite;

impl Constraint for Bipartite {
    fn describe(&self, description: &mut Description) {
        description.ban(Ban::ColoursAbove(2));
    }

    fn closure(&self) -> Closure {
        Closure::Edges
    }

    fn admits(&self, graph: &Graph) -> Result<bool, Halt> {
        effort::spend(100 + graph.order().pow(2))?;
        Ok(invariants::sides(graph).is_some())
    }

    fn is_pairwise(&self) -> bool {
        true
    }

    fn conflicts(&self, graph: &Graph, v: usize) -> Result<WideSet, Halt> {
        Ok(at_distances(graph, v, |distance| distance % 2 == 1))
    }

    fn max_size(&self, order: usize) -> u64 {
        sizes::without_clique(2, order)
    }

    fn sketch(&self, outline: &mut Outline) {
        outline.is_bipartite = true;
        outline.min_girth = outline.min_girth.max(4);
    }
}

#[derive(Debug)]
pub struct Planar {
    pub is_outer: bool,
}

impl Constraint for Planar {
    fn describe(&self, description: &mut Description) {
        description.ban(Ban::Minors(
            planar::minors(self.is_outer).iter().map(Graph::for_checker).collect(),
        ));
        description.theorems.push(match self.is_outer {
            true => {
                "Halin's theorem that the outerplanar graphs are those with no minor K4 or K(2,3)"
            }
            false => "Wagner's theorem that the planar graphs are those with no minor K5 or K(3,3)",
        });
    }

    fn closure(&self) -> Closure {
        Closure::Edges
    }

    fn admits(&self, graph: &Graph) -> Result<bool, Halt> {
        effort::spend(250 * graph.order())?;
        Ok(if self.is_outer { planar::is_outerplanar(graph) } else { planar::is_planar(graph) })
    }

    fn admits_edge(&self, graph: &Graph, v: usize, w: usize) -> Result<bool, Halt> {
        Ok(graph.degree(v).min(graph.degree(w)) == 1 || self.admits(graph)?)
    }

    fn max_size(&self, order: usize) -> u64 {
        match (order as u64, self.is_outer) {
            (..3, _) => 1,
            (n, true) => 2 * n - 3,
            (n, false) => 3 * n - 6,
        }
    }
}

/// The graphs that are in any of some classes.
#[derive(Debug)]
pub struct AnyOf(Vec<Class>);

impl AnyOf {
    /// The union of the hereditary parts of the classes.
    pub fn class(classes: impl Iterator<Item = Class>) -> Class {
        let parts: Vec<Class> = classes.map(|class| class.part(Closure::Vertices)).collect();
        if parts.iter().any(Class::is_everything) {
            Class::unknown()
        } else {
            Class::of(Self(parts))
        }
    }
}

impl Constraint for AnyOf {
    fn describe(&self, description: &mut Description) {
        let mut lists = Vec::new();
        for own in self.0.iter().map(Class::description) {
            description.is_wider |= own.is_wider;
            description.theorems.extend(own.theorems);
            lists.push(own.class.bans);
        }
        description.ban(Ban::OneOfEach(lists));
    }

    fn closure(&self) -> Closure {
        self.0.iter().map(Class::closure).min().unwrap_or(Closure::Edges)
    }

    fn admits(&self, graph: &Graph) -> Result<bool, Halt> {
        Ok(!super::all(&self.0, |class| Ok(!class.admits(graph)?))?)
    }
}
