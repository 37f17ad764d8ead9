//! Graphs as short expressions: a few *parts*, each a clique, a coclique, a path, a cycle or many
//! small cliques. Two parts are joined completely, by one edge, or not at all.
//!
//! Nearly all extremal graphs of the literature have at most five parts.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::{Bounds, Moves, Random, Shape, nudged, split};
use crate::graph::Graph;

const MAX_PARTS: usize = 8;
/// So many starts are drawn in search of one in the class.
const ATTEMPTS: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    /// Cliques of this order, and a smaller one of the vertices that are left.
    Cliques(u32),
    Path,
    Cycle,
}

const COCLIQUE: Kind = Kind::Cliques(1);
const CLIQUE: Kind = Kind::Cliques(u32::MAX);

#[derive(Clone, Copy, Debug, PartialEq)]
enum Link {
    Apart,
    Joined,
    /// From the last vertex of the earlier part to the first of the later.
    Edge,
}

#[derive(Clone, Debug, PartialEq)]
struct Part {
    kind: Kind,
    size: u32,
    /// To each earlier part.
    links: Vec<Link>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Assembly(Vec<Part>);

pub struct Expressions;

fn any_kind(random: &mut Random) -> Kind {
    match random.random_range(0..12) {
        0..4 => COCLIQUE,
        4..7 => CLIQUE,
        7 | 8 => Kind::Path,
        9 => Kind::Cycle,
        10 => Kind::Cliques(2),
        _ => Kind::Cliques(random.random_range(2..=5)),
    }
}

fn any_link(random: &mut Random) -> Link {
    [Link::Apart, Link::Joined, Link::Edge][random.random_range(0..3usize)]
}

/// Some parts are tiny, and the others share the rest evenly. Or all sizes are left to chance.
fn any_sizes(order: u32, count: usize, random: &mut Random) -> Vec<u32> {
    let tiny_share = *[0.0, 0.5, 0.7].choose(random).unwrap_or(&0.0);
    let mut tiny = |_| {
        if random.random_bool(tiny_share) {
            *[1, 1, 1, 2, 2, 3, 4, 6].choose(random).unwrap_or(&1)
        } else {
            0
        }
    };
    let mut sizes: Vec<u32> = (0..count).map(&mut tiny).collect();
    let large: Vec<usize> = (0..count).filter(|&index| sizes[index] == 0).collect();
    let rest = order.saturating_sub(sizes.iter().sum());
    if large.is_empty() || rest < large.len() as u32 || random.random_ratio(1, 5) {
        return split(order, count, random);
    }
    (0..).zip(&large).for_each(|(turn, &index)| sizes[index] = (rest + turn) / large.len() as u32);
    sizes
}

impl Assembly {
    fn any(order: u32, random: &mut Random) -> Self {
        let count = [1, 2, 2, 2, 3, 3, 3, 3, 4, 4, 5, 5, 5, 6][random.random_range(0..14usize)]
            .min(order as usize);
        let common_kind = Some(any_kind(random)).filter(|_| random.random());
        let link = if random.random_ratio(1, 3) { Link::Edge } else { Link::Joined };
        let frame = random.random_range(0..5);
        let mut parts = Vec::new();
        for (i, size) in any_sizes(order, count, random).into_iter().enumerate() {
            let mut is_linked = |j: usize| match frame {
                0 => true,
                1 | 2 => j + 1 == i,
                3 => j + 1 == i || (j == 0 && i + 1 == count),
                _ => j == 0 || random.random(),
            };
            let links = (0..i).map(|j| if is_linked(j) { link } else { Link::Apart }).collect();
            parts.push(Part { kind: common_kind.unwrap_or_else(|| any_kind(random)), size, links });
        }
        Self(parts)
    }

    pub fn order(&self) -> u32 {
        self.0.iter().map(|part| part.size).sum()
    }

    pub fn graph(&self) -> Graph {
        let mut graph = Graph::empty(self.order().into()).expect("the order is within the limits");
        let mut earlier: Vec<std::ops::Range<usize>> = Vec::new();
        for Part { kind, size, links } in &self.0 {
            let start = earlier.last().map_or(0, |last| last.end);
            let own = start..start + *size as usize;
            for v in own.clone().skip(1) {
                match kind {
                    Kind::Cliques(order) => {
                        (v - (v - start) % *order as usize..v).for_each(|w| graph.add_edge(v, w))
                    }
                    Kind::Path | Kind::Cycle => graph.add_edge(v - 1, v),
                }
            }
            if *kind == Kind::Cycle && *size > 2 {
                graph.add_edge(start, own.end - 1);
            }
            for (link, other) in links.iter().zip(&earlier) {
                match link {
                    Link::Apart => {}
                    Link::Edge => graph.add_edge(other.end - 1, start),
                    Link::Joined => {
                        own.clone().for_each(|v| other.clone().for_each(|w| graph.add_edge(v, w)))
                    }
                }
            }
            earlier.push(own);
        }
        graph
    }

    fn step(&self, random: &mut Random) -> Option<Self> {
        let mut parts = self.0.clone();
        let (i, j) = (random.random_range(0..parts.len()), random.random_range(0..parts.len()));
        match random.random_range(0..12) {
            0 | 1 => parts[i].kind = any_kind(random),
            2 if j < i => parts[i].links[j] = any_link(random),
            // Some vertices of a part become a part of their own, with the same links.
            3 | 4 if parts.len() < MAX_PARTS => {
                let size = [1, 1, 2, 2, 3, 4, 6, parts[i].size / 2][random.random_range(0..8usize)];
                parts[i].size = parts[i].size.checked_sub(size)?;
                let own = if random.random() { Link::Apart } else { any_link(random) };
                let link = |k: usize| if k == i { own } else { parts[k.max(i)].links[k.min(i)] };
                let links = (0..parts.len()).map(link).collect();
                parts.push(Part { kind: any_kind(random), size, links });
            }
            5 => parts[i].size = nudged(parts[i].size, random)?,
            // Two parts grow or shrink alike, at the cost of a third.
            6 => {
                let (k, size) =
                    (random.random_range(0..parts.len()), nudged(parts[i].size, random)?);
                let all = [i, j, k].map(|index| parts[index].size).iter().sum::<u32>();
                parts[k].size = all.checked_sub(2 * size).filter(|_| i != j && j != k && k != i)?;
                (parts[i].size, parts[j].size) = (size, size);
            }
            _ if i != j => {
                let size = nudged(parts[i].size, random)?;
                parts[j].size = (parts[j].size + parts[i].size).checked_sub(size)?;
                parts[i].size = size;
            }
            _ => return None,
        }

        while let Some(empty) = parts.iter().position(|part| part.size == 0) {
            parts.remove(empty);
            for later in &mut parts[empty..] {
                later.links.remove(empty);
            }
        }
        Some(Self(parts)).filter(|next| !next.0.is_empty() && next != self)
    }
}

impl Moves for Expressions {
    fn suits(&self, bounds: &Bounds) -> bool {
        !bounds.outline.is_tree
    }

    fn weight(&self) -> f64 {
        1.0
    }

    fn usual_max_order(&self) -> u32 {
        100
    }

    fn reach(&self, most: u32) -> u32 {
        most
    }

    fn start(&self, order: u32, bounds: &Bounds, random: &mut Random) -> Shape {
        let fits = |assembly: &Assembly| {
            let graph = assembly.graph();
            (!bounds.is_connected || graph.is_connected())
                && bounds.class.admits(&graph) == Ok(true)
        };
        let path = || Assembly(vec![Part { kind: Kind::Path, size: order, links: Vec::new() }]);
        Shape::Assembly(
            (0..ATTEMPTS).map(|_| Assembly::any(order, random)).find(fits).unwrap_or_else(path),
        )
    }

    fn step(&self, shape: &Shape, bounds: &Bounds, random: &mut Random) -> Option<Shape> {
        let Shape::Assembly(assembly) = shape else { return None };
        let fits = |next: &Assembly| {
            next.order() <= *bounds.orders.end().max(&shape.order())
                && (!bounds.is_connected || next.graph().is_connected())
        };
        assembly.step(random).filter(fits).map(Shape::Assembly)
    }
}
