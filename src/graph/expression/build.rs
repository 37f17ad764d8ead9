//! The graph that an expression stands for.

use super::{Expression, Maker, NAMED};
use crate::graph::{Graph, Sequence, canonical, named};

/// Why an expression gives no graph.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum Unbuilt {
    #[error("{0}")]
    NoValue(&'static str),
    /// There may be such a graph, but the expression does not say which it is.
    #[error("{0}")]
    Unclear(&'static str),
    #[error("the graph is past the limit of {} vertices", Graph::MAX_ORDER)]
    TooLarge,
}

/// A part of an expression may have no vertices.
type Part = Option<Graph>;

fn order_of(part: &Part) -> usize {
    part.as_ref().map_or(0, Graph::order)
}

/// The test is given pairs v < w.
fn by_pairs(order: usize, is_edge: impl FnMut(usize, usize) -> bool) -> Result<Part, Unbuilt> {
    if order as u64 > Graph::MAX_ORDER {
        return Err(Unbuilt::TooLarge);
    }
    Ok((order > 0).then(|| Graph::from_fn(order, is_edge)))
}

/// The parts side by side. All edges are added between those that the test picks.
fn assembled(parts: &[&Part], are_joined: impl Fn(usize, usize) -> bool) -> Result<Part, Unbuilt> {
    if parts.iter().map(|part| order_of(part) as u64).sum::<u64>() > Graph::MAX_ORDER {
        return Err(Unbuilt::TooLarge);
    }
    let own_vertices = |index: usize| (0..order_of(parts[index])).map(move |v| (index, v));
    let vertices: Vec<(usize, usize)> = (0..parts.len()).flat_map(own_vertices).collect();
    by_pairs(vertices.len(), |v, w| match (vertices[v], vertices[w]) {
        ((i, a), (j, b)) if i == j => parts[i].as_ref().is_some_and(|part| part.has_edge(a, b)),
        ((i, _), (j, _)) => are_joined(i, j),
    })
}

fn need(is_met: bool, otherwise: &'static str) -> Result<(), Unbuilt> {
    if is_met { Ok(()) } else { Err(Unbuilt::NoValue(otherwise)) }
}

impl Expression {
    /// `at_hand` is the graph that `G` stands for.
    pub fn build(&self, at_hand: Option<&Graph>) -> Result<Graph, Unbuilt> {
        self.part(at_hand)?.ok_or(Unbuilt::NoValue("a graph with no vertices"))
    }

    fn part(&self, at_hand: Option<&Graph>) -> Result<Part, Unbuilt> {
        need(self.sizes.iter().all(|&size| size >= 0), "a graph with a negative size")?;
        // Any size past the limit does as well as another, and sums of these cannot overflow.
        let sizes: Vec<usize> = self.sizes.iter().map(|&size| size.min(1 << 20) as usize).collect();
        let parts: Vec<Part> =
            self.parts.iter().map(|part| part.part(at_hand)).collect::<Result<_, _>>()?;
        let parts: Vec<&Part> = parts.iter().collect();
        match &self.maker {
            Maker::Itself => {
                at_hand.cloned().map(Some).ok_or(Unbuilt::NoValue("G, where no graph is at hand"))
            }
            Maker::Literal(graph, _) => Ok(Some(Graph::clone(graph))),
            Maker::Named(place) => {
                let (word, name) = NAMED[*place];
                let named = named::of_word(word, &sizes).or_else(|| named::find(name).cloned());
                let named = named
                    .ok_or(Unbuilt::NoValue("a named graph with sizes for which there is none"))?;
                by_pairs(named.order, &*named.is_edge)
            }
            Maker::Copies => assembled(&vec![parts[0]; sizes[0]], |_, _| false),
            Maker::Join => assembled(&parts, |_, _| true),
            Maker::Union => assembled(&parts, |_, _| false),
            Maker::Complement => Ok(parts[0].as_ref().map(Graph::complement)),
            Maker::LineGraph => {
                let edges: Vec<(usize, usize)> =
                    parts[0].iter().flat_map(Graph::edges).take(1 << 20).collect();
                by_pairs(edges.len(), |i, j| {
                    [edges[i].0, edges[i].1]
                        .iter()
                        .any(|end| [edges[j].0, edges[j].1].contains(end))
                })
            }
            Maker::MinusEdge => without_an_edge(parts[0]).map(|own| Some(own.0)),
            Maker::Subdivide => subdivided(parts[0], sizes[0]),
            Maker::Attach if !self.parts[1].has_a_root(&|&size| size == 1) => {
                Err(Unbuilt::Unclear(
                    "`attach` of a graph with no plain root; it takes a star, a path, a cycle, a \
                     clique, a spider, or copies of one",
                ))
            }
            Maker::Attach => {
                need(
                    parts[1].is_some() || self.parts[1].maker == Maker::Copies,
                    "`attach` of a graph with no vertices",
                )?;
                attached(parts[0], sizes[0], parts[1])
            }
            Maker::Substitute => {
                need(
                    order_of(parts[0]) + 1 == parts.len(),
                    "`substitute` needs one graph for each vertex of its first",
                )?;
                assembled(&parts[1..], |i, j| {
                    parts[0].as_ref().is_some_and(|frame| frame.has_edge(i, j))
                })
            }
            family => of_family(family, &sizes),
        }
    }
}

/// The core keeps its numbers, and the other vertices follow in their order.
fn attached(core: &Part, place: usize, part: &Part) -> Result<Part, Unbuilt> {
    let Some(core) = core.as_ref().filter(|core| (1..=core.order()).contains(&place)) else {
        return Err(Unbuilt::NoValue("`attach` at a vertex that its graph does not have"));
    };
    let roots: Vec<usize> =
        part.iter().flat_map(Graph::components).flat_map(|own| own.into_iter().min()).collect();
    let mut fresh = core.order()..;
    let image = |v: usize| if roots.contains(&v) { Some(place - 1) } else { fresh.next() };
    let images: Vec<usize> = (0..order_of(part)).filter_map(image).collect();
    let hung = part.iter().flat_map(Graph::edges).map(|(v, w)| (images[v], images[w]));
    with_edges(fresh.start, core.edges().chain(hung))
}

fn with_edges(order: usize, edges: impl Iterator<Item = (usize, usize)>) -> Result<Part, Unbuilt> {
    let mut graph = Graph::empty(order as u64).map_err(|_| Unbuilt::TooLarge)?;
    edges.for_each(|(v, w)| graph.add_edge(v, w));
    Ok(Some(graph))
}

/// The new vertices come last, along their path.
fn subdivided(part: &Part, count: usize) -> Result<Part, Unbuilt> {
    let (rest, (v, w)) = without_an_edge(part)?;
    let path: Vec<usize> = [v].into_iter().chain((rest.order()..).take(count)).chain([w]).collect();
    with_edges(
        rest.order() + count,
        rest.edges().chain(path.windows(2).map(|pair| (pair[0], pair[1]))),
    )
}

/// The centre is first, and each leg is numbered outward.
fn spider(legs: &[usize]) -> Result<Part, Unbuilt> {
    let starts = legs.iter().scan(1, |next, leg| Some(std::mem::replace(next, *next + leg)));
    let leg = |(start, length): (usize, &usize)| {
        (start..start + length).map(move |v| (if v == start { 0 } else { v - 1 }, v))
    };
    with_edges(1 + legs.iter().sum::<usize>(), starts.zip(legs).flat_map(leg))
}

/// With the edge that has gone. Only where it does not matter which edge is meant.
fn without_an_edge(part: &Part) -> Result<(Graph, (usize, usize)), Unbuilt> {
    let no_edge = Unbuilt::NoValue("an edge of a graph that has none");
    let graph = part.as_ref().ok_or(no_edge)?;
    let without = |(v, w): (usize, usize)| {
        let mut rest = graph.clone();
        rest.remove_edge(v, w);
        rest
    };
    let gone = graph.edges().next().ok_or(no_edge)?;
    let first = without(gone);
    // Each edge is like one among the first two vertices of each class of twins.
    let is_early = |v: usize| (0..v).filter(|&w| graph.are_twins(v, w)).nth(1).is_none();
    let early: Vec<bool> = (0..graph.order()).map(is_early).collect();
    let mut kinds = graph.edges().filter(|&(v, w)| early[v] && early[w]);
    let are_alike = kinds.all(|edge| canonical::are_isomorphic(&first, &without(edge)) == Ok(true));
    are_alike
        .then_some((first, gone))
        .ok_or(Unbuilt::Unclear("an edge of a graph, where it matters which edge that is"))
}

fn of_family(maker: &Maker, sizes: &[usize]) -> Result<Part, Unbuilt> {
    let (a, b) = (sizes[0], sizes.get(1).copied().unwrap_or(0));
    match maker {
        Maker::Complete => by_pairs(a, |_, _| true),
        Maker::Empty => by_pairs(a, |_, _| false),
        Maker::Path => by_pairs(a, |v, w| w == v + 1),
        Maker::Cycle => need(a >= 3, "a cycle of fewer than 3 vertices")
            .and_then(|()| by_pairs(a, |v, w| w == v + 1 || w == v + a - 1)),
        Maker::Star => by_pairs(a, |v, _| v == 0),
        Maker::Wheel => need(a >= 4, "a wheel of fewer than 4 vertices")
            .and_then(|()| by_pairs(a, |v, w| v == 0 || w == v + 1 || w == v + a - 2)),
        Maker::Fan => by_pairs(a, |v, w| v == 0 || w == v + 1),
        Maker::Multipartite => {
            let parts: Vec<Part> =
                sizes.iter().map(|&size| by_pairs(size, |_, _| false)).collect::<Result<_, _>>()?;
            assembled(&parts.iter().collect::<Vec<&Part>>(), |_, _| true)
        }
        Maker::Turan => need(b >= 1, "a Turán graph with no parts")
            .and_then(|()| by_pairs(a, |v, w| v % b != w % b)),
        Maker::Friendship => by_pairs(2 * a + 1, |v, w| v == 0 || (w == v + 1 && v % 2 == 1)),
        Maker::Book => by_pairs(a + 2, |v, _| v < 2),
        Maker::Kite | Maker::Pineapple => {
            need((1..=a).contains(&b), "a clique that is empty, or larger than its graph")?;
            by_pairs(a, |v, w| w < b || if *maker == Maker::Kite { w == v + 1 } else { v == 0 })
        }
        Maker::DoubleKite => {
            need(
                (1..=a / 2).contains(&b),
                "two cliques that are empty, or larger than their graph",
            )?;
            by_pairs(a, |v, w| w < b || v >= a - b || w == v + 1)
        }
        Maker::Tadpole => {
            need(
                (3..=a).contains(&b),
                "a cycle of fewer than 3 vertices, or of more than its graph",
            )?;
            by_pairs(a, |v, w| w == v + 1 || (v, w) == (0, b - 1))
        }
        Maker::Theta => theta(sizes),
        Maker::Spider => spider(sizes),
        _ => {
            let runs = sizes
                .iter()
                .enumerate()
                .map(|(index, &length)| ((sizes.len() - index) % 2 == 1, length as i64));
            let sequence = Sequence::from_runs(runs)
                .map_err(|_| Unbuilt::NoValue("a graph with no vertices"))?;
            Graph::of(&sequence).map(Some).map_err(|_| Unbuilt::TooLarge)
        }
    }
}

fn theta(lengths: &[usize]) -> Result<Part, Unbuilt> {
    let is_simple =
        !lengths.contains(&0) && lengths.iter().filter(|&&length| length == 1).count() < 2;
    need(is_simple, "a theta graph with a path of no edges, or two paths of one")?;
    let order = lengths.iter().sum::<usize>() - 1;
    let mut graph = Graph::empty(order as u64).map_err(|_| Unbuilt::TooLarge)?;
    let mut inner = 2..;
    for &length in lengths {
        let mut last = 0;
        for v in inner.by_ref().take(length - 1).chain([1]) {
            graph.add_edge(last, v);
            last = v;
        }
    }
    Ok(Some(graph))
}
