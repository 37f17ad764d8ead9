//! The modular decomposition of a graph, as an expression.
//!
//! A *module* is a set of vertices that every other vertex sees wholly or not at all. A graph is
//! the union of its components, or the join of those of its complement, or else its largest modules
//! are substituted into a *prime* graph, which has no modules but the trivial ones (Gallai 1967).

use std::cmp::Reverse;
use std::sync::OnceLock;

use super::maker::{NAMED, catalogue_name};
use super::{Expression, Maker};
use crate::graph::{Graph, VertexSet, canonical, invariants, members, named};

/// A prime graph with no name is given in graph6 up to this order.
const MAX_LITERAL_ORDER: usize = 12;

/// What names the parts, and what writes graph6.
pub struct Decomposer<'a> {
    pub name_part: &'a dyn Fn(&Graph) -> Option<Expression>,
    pub graph6: fn(&Graph) -> String,
}

/// The decomposition all the way down, with no family in it but cliques, cocliques and prime
/// graphs.
pub fn decomposition(graph: &Graph, graph6: fn(&Graph) -> String) -> Option<Expression> {
    Decomposer { name_part: &|part| decomposition(part, graph6), graph6 }.split(graph)
}

pub fn are_same(a: &Graph, b: &Graph) -> bool {
    canonical::are_isomorphic(a, b) == Ok(true)
}

impl Decomposer<'_> {
    /// The first step of the decomposition.
    pub fn split(&self, graph: &Graph) -> Option<Expression> {
        let (n, m) = (graph.order() as i64, graph.size());
        if m == crate::graph::pairs(n as u32) {
            return Some(Expression::family(Maker::Complete, [n]));
        } else if m == 0 {
            return Some(Expression::family(Maker::Empty, [n]));
        }
        for (maker, components) in
            [(Maker::Union, graph.components()), (Maker::Join, graph.complement().components())]
        {
            if components.len() > 1 {
                return self.of_components(graph, maker, components);
            }
        }
        self.of_modules(graph)
    }

    /// The single vertices make one part: the last of a union, or the first of a join.
    fn of_components(
        &self,
        graph: &Graph,
        maker: Maker,
        components: Vec<Vec<usize>>,
    ) -> Option<Expression> {
        let (singles, others): (Vec<_>, Vec<_>) =
            components.into_iter().partition(|part| part.len() == 1);
        let named = |part: &Vec<usize>| Some((part.len(), (self.name_part)(&graph.induced(part))?));
        let mut named: Vec<(usize, Expression)> =
            others.iter().map(named).collect::<Option<_>>()?;
        let count = singles.len() as i64;
        let mut parts: Vec<Expression> = Vec::new();
        if maker == Maker::Join {
            named.sort_by_key(|(order, part)| (part.maker == Maker::Empty, *order, part.clone()));
            parts.extend((count > 0).then(|| Expression::family(Maker::Complete, [count])));
            parts.extend(named.into_iter().map(|part| part.1));
            if parts.iter().all(|part| {
                part.maker == Maker::Empty || (part.maker == Maker::Complete && count == 1)
            }) {
                return Some(Expression::family(
                    Maker::Multipartite,
                    parts.iter().map(|part| part.sizes[0]),
                ));
            }
        } else {
            named.sort_by_key(|(order, part)| (Reverse(*order), part.clone()));
            for alike in named.chunk_by(|a, b| a == b) {
                let part = alike[0].1.clone();
                parts.push(if alike.len() == 1 {
                    part
                } else {
                    Expression::copies(alike.len() as i64, part)
                });
            }
            parts.extend((count > 0).then(|| Expression::family(Maker::Empty, [count])));
        }
        if parts.len() == 1 { parts.pop() } else { Some(Expression::of_parts(maker, parts)) }
    }

    fn of_modules(&self, graph: &Graph) -> Option<Expression> {
        let modules = largest_modules(graph);
        let prime = graph.induced(&modules.iter().map(|module| module[0]).collect::<Vec<usize>>());
        let is_prime = modules.len() == graph.order();
        let (frame, numberings) = self.frame(&prime, is_prime)?;
        if is_prime {
            return Some(frame);
        }
        let parts: Vec<Expression> = modules
            .iter()
            .map(|module| (self.name_part)(&graph.induced(module)))
            .collect::<Option<_>>()?;
        // Of the numberings, that which has the small parts first.
        let key = |numbering: &&Vec<usize>| {
            numbering.iter().map(|&v| (modules[v].len(), &parts[v])).collect::<Vec<_>>()
        };
        let ordered = numberings.iter().min_by_key(key)?.iter().map(|&v| parts[v].clone());
        Some(Expression::of_parts(Maker::Substitute, [frame].into_iter().chain(ordered)))
    }

    /// The name of a prime graph, and some ways to list its vertices in the order that the name has
    /// them.
    fn frame(&self, prime: &Graph, is_alone: bool) -> Option<(Expression, Vec<Vec<usize>>)> {
        let n = prime.order() as i64;
        for (graph, is_complement) in [(prime.clone(), false), (prime.complement(), true)] {
            let (frame, numberings) = if invariants::max_degree(&graph) <= 2 {
                let maker = if invariants::is_cycle(&graph) { Maker::Cycle } else { Maker::Path };
                (Expression::family(maker, [n]), walks_along(&graph))
            } else if let Some(frame) = in_catalogue(&graph) {
                let numbering = matching(&frame.build(None).ok()?, &graph)?;
                (frame, vec![numbering])
            } else {
                continue;
            };
            return Some((
                if is_complement {
                    Expression::of_parts(Maker::Complement, [frame])
                } else {
                    frame
                },
                numberings,
            ));
        }
        if is_alone || prime.order() > MAX_LITERAL_ORDER {
            return None;
        }
        let form = canonical::form(prime).ok()?;
        let (numbering, text) = (matching(&form, prime)?, (self.graph6)(&form));
        Some((Expression::of_parts(Maker::Literal(form.into(), text), []), vec![numbering]))
    }
}

/// For each vertex of the model, its image in an isomorphic graph.
pub fn matching(model: &Graph, graph: &Graph) -> Option<Vec<usize>> {
    let mut images = vec![0; graph.order()];
    for (&v, &w) in canonical::label(model, VertexSet::EMPTY)
        .ok()?
        .vertices
        .iter()
        .zip(&canonical::label(graph, VertexSet::EMPTY).ok()?.vertices)
    {
        images[usize::from(v)] = w.into();
    }
    Some(images)
}

/// Ways to go along a path or round a cycle. Those of a long cycle are not all listed.
fn walks_along(graph: &Graph) -> Vec<Vec<usize>> {
    let least = invariants::min_degree(graph);
    let starts = (0..graph.order()).filter(|&v| graph.degree(v) == least).take(MAX_LITERAL_ORDER);
    let walk = |(start, second): (usize, usize)| {
        let mut walk = vec![start, second];
        while let [.., before, last] = walk[..]
            && let Some(next) = graph.neighbours(last).find(|&w| w != before && w != start)
        {
            walk.push(next);
        }
        walk
    };
    starts.flat_map(|v| graph.neighbours(v).map(move |w| (v, w))).map(walk).collect()
}

/// The word for a graph of the catalogue.
pub fn in_catalogue(graph: &Graph) -> Option<Expression> {
    /// By order, once that has been asked for.
    static WITH_WORDS: [OnceLock<Vec<(Expression, Graph)>>; 129] = [const { OnceLock::new() }; 129];

    let with_word = |named: &named::Named| {
        let numbers = named.name.split(|c: char| !c.is_ascii_digit());
        let sizes: Vec<i64> = numbers.filter_map(|digits| digits.parse().ok()).collect();
        let place = (0..NAMED.len()).find(|&place| catalogue_name(place, &sizes) == named.name)?;
        Some((Expression::family(Maker::Named(place), sizes), named.graph()))
    };
    let of_order = || {
        named::catalogue()
            .iter()
            .filter(|named| named.order == graph.order())
            .filter_map(with_word)
            .collect()
    };
    let known = WITH_WORDS.get(graph.order())?.get_or_init(of_order);
    known.iter().filter(|known| are_same(&known.1, graph)).map(|known| known.0.clone()).min()
}

/// For a graph that is connected, as its complement is. They are disjoint.
fn largest_modules(graph: &Graph) -> Vec<Vec<usize>> {
    let width = graph.row(0).len();
    let has = |set: &[u64], v: usize| set[v / 64] >> (v % 64) & 1 == 1;
    let mut placed = vec![0u64; width];
    let mut modules = Vec::new();
    for v in 0..graph.order() {
        if has(&placed, v) {
            continue;
        }
        let (mut module, mut outside) = (vec![0u64; width], placed.clone());
        module[v / 64] = 1 << (v % 64);
        for other in v + 1..graph.order() {
            if has(&module, other) || has(&outside, other) {
                continue;
            }
            match closure(graph, v, other, &module, &outside) {
                Some(larger) => module = larger,
                None => outside[other / 64] |= 1 << (other % 64),
            }
        }
        placed.iter_mut().zip(&module).for_each(|(word, more)| *word |= more);
        modules.push(members(&module).collect());
    }
    modules
}

/// The least module that holds a module of `v` and one more vertex, unless it is the whole graph.
/// That is so as soon as it has a vertex from `outside`.
fn closure(
    graph: &Graph,
    v: usize,
    other: usize,
    module: &[u64],
    outside: &[u64],
) -> Option<Vec<u64>> {
    let mut set = module.to_vec();
    set[other / 64] |= 1 << (other % 64);
    let mut pending = vec![other];
    while let Some(w) = pending.pop() {
        for index in 0..set.len() {
            let splitters = (graph.row(v)[index] ^ graph.row(w)[index]) & !set[index];
            if splitters & outside[index] != 0 {
                return None;
            }
            set[index] |= splitters;
            pending.extend(members(&[splitters]).map(|bit| 64 * index + bit));
        }
    }
    (members(&set).count() < graph.order()).then_some(set)
}
