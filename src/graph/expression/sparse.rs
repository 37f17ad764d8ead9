//! Names for sparse graphs: a core, and the trees that hang on it.

use super::decompose::{are_same, matching};
use super::{Expression, Maker};
use crate::graph::cuts::twin_classes;
use crate::graph::{Graph, invariants};

/// So many alike branches at one vertex are written as copies, and not one by one.
const MANY: usize = 4;
/// A tree that is deeper is taken for no name, unless it is a path from there on.
const MAX_DEPTH: usize = 400;

/// A rooted tree. Its branches ascend, so that equal trees are equal values and the last is
/// deepest.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Tree {
    height: usize,
    order: usize,
    branches: Vec<Tree>,
}

impl Tree {
    /// What hangs at a vertex, without going to the vertices that are `barred`.
    fn at(graph: &Graph, root: usize, barred: &mut [bool], depth: usize) -> Option<Self> {
        barred[root] = true;
        let mut branches = Vec::new();
        for v in graph.neighbours(root) {
            if !barred[v] {
                branches.push(Self::at(graph, v, barred, depth.checked_sub(1)?)?);
            }
        }
        Some(Self::of(branches))
    }

    fn of(mut branches: Vec<Self>) -> Self {
        branches.sort();
        let height = branches.last().map_or(0, |deepest| deepest.height + 1);
        Self { height, order: 1 + branches.iter().map(|own| own.order).sum::<usize>(), branches }
    }

    fn is_path(&self) -> bool {
        self.order == self.height + 1
    }

    /// What hangs at each vertex of a deepest path, from the root down.
    fn along_a_deepest_path(&self) -> Vec<Self> {
        let path = std::iter::successors(Some(self), |tree| tree.branches.last());
        path.map(|tree| Self::of(tree.branches.split_last().map_or(Vec::new(), |own| own.1.into())))
            .collect()
    }

    /// Expressions whose roots, made one, give this tree. The leaves at the root are one star.
    fn parts(&self) -> Vec<Expression> {
        let (mut parts, mut legs) = (Vec::new(), Vec::new());
        for alike in self.branches.chunk_by(|a, b| a == b) {
            let (branch, count) = (&alike[0], alike.len());
            let one =
                || on_a_core(Maker::Path, &Self::of(vec![branch.clone()]).along_a_deepest_path());
            match count {
                _ if branch.order == 1 => {
                    parts.push(Expression::family(Maker::Star, [count as i64 + 1]))
                }
                MANY.. => parts.push(Expression::copies(count as i64, one())),
                _ if branch.is_path() => legs.extend(vec![branch.order as i64; count]),
                _ => parts.extend(vec![one(); count]),
            }
        }
        match legs[..] {
            [] => {}
            [leg] => parts.push(Expression::family(Maker::Path, [leg + 1])),
            _ => parts.push(Expression::family(Maker::Spider, legs)),
        }
        parts
    }
}

fn with_trees(core: Expression, trees: &[Tree]) -> Expression {
    let parts = (1..)
        .zip(trees)
        .flat_map(|(place, tree)| tree.parts().into_iter().map(move |part| (place, part)));
    parts.fold(core, |so_far, (place, part)| so_far.attach(place, part))
}

fn on_a_core(maker: Maker, trees: &[Tree]) -> Expression {
    with_trees(Expression::family(maker, [trees.len() as i64]), trees)
}

/// Of two ways to number a core, that with something at an earlier vertex, or more of it, is less.
fn lateness(trees: &[Tree]) -> Vec<std::cmp::Reverse<(usize, &Tree)>> {
    trees.iter().map(|tree| std::cmp::Reverse((tree.order, tree))).collect()
}

/// Whether each vertex is on a cycle or between two.
fn core_of(graph: &Graph) -> Vec<bool> {
    let (mut degrees, mut is_kept) = (graph.degrees(), vec![true; graph.order()]);
    let mut leaves: Vec<usize> = (0..graph.order()).filter(|&v| degrees[v] == 1).collect();
    while let Some(v) = leaves.pop() {
        is_kept[v] = false;
        for w in graph.neighbours(v) {
            degrees[w] -= 1;
            leaves.extend((degrees[w] == 1 && is_kept[w]).then_some(w));
        }
    }
    is_kept
}

/// A tree is a longest path with what hangs on it, or else a spider with three legs.
fn of_tree(graph: &Graph) -> Option<Expression> {
    let centre = (0..graph.order()).min_by_key(|&v| graph.eccentricity_and_transmission(v))?;
    let rooted = |root: usize| Tree::at(graph, root, &mut vec![false; graph.order()], MAX_DEPTH);
    if invariants::pendant_vertices(graph) == 3 {
        let body = rooted((0..graph.order()).find(|&v| graph.degree(v) == 3)?)?;
        return Some(Expression::family(
            Maker::Spider,
            body.branches.iter().map(|leg| leg.order as i64),
        ));
    }
    let mut branches = rooted(centre)?.branches;
    let [first, second] = [branches.pop()?, branches.pop()?].map(|own| own.along_a_deepest_path());
    let forward: Vec<Tree> =
        first.into_iter().rev().chain([Tree::of(branches)]).chain(second).collect();
    let backward: Vec<Tree> = forward.iter().rev().cloned().collect();
    Some(on_a_core(
        Maker::Path,
        if lateness(&forward) <= lateness(&backward) { &forward } else { &backward },
    ))
}

/// The name of a connected graph that has a pendant vertex.
pub fn by_what_hangs(
    graph: &Graph,
    name_core: &dyn Fn(&Graph) -> Option<Expression>,
) -> Option<Expression> {
    if invariants::pendant_vertices(graph) == 0 || !graph.is_connected() {
        return None;
    } else if invariants::is_tree(graph) {
        return of_tree(graph);
    }
    let mut barred = core_of(graph);
    let vertices: Vec<usize> = (0..graph.order()).filter(|&v| barred[v]).collect();
    let trees: Vec<Tree> = vertices
        .iter()
        .map(|&v| Tree::at(graph, v, &mut barred, MAX_DEPTH))
        .collect::<Option<_>>()?;
    let (core, count) = (graph.induced(&vertices), vertices.len());
    let name = if invariants::is_cycle(&core) {
        Expression::family(Maker::Cycle, [count as i64])
    } else {
        name_core(&core)?
    };
    let model = name.build(None).ok()?;
    let mut trees: Vec<Tree> =
        matching(&model, &core)?.into_iter().map(|v| trees[v].clone()).collect();

    if name.maker == Maker::Cycle {
        let turned = |start: usize, step: usize| {
            (0..count)
                .map(|place| trees[(start + place * step) % count].clone())
                .collect::<Vec<Tree>>()
        };
        let ways = (0..count)
            .filter(|&start| trees[start].order > 1)
            .flat_map(|start| [turned(start, 1), turned(start, count - 1)]);
        return Some(with_trees(name, &ways.min_by(|a, b| lateness(a).cmp(&lateness(b)))?));
    }
    // The trees go to the first of their twins, and a single one to the first vertex that will do.
    let classes = twin_classes(&model);
    for class in &classes {
        let mut own: Vec<Tree> = class.iter().map(|&v| trees[v].clone()).collect();
        own.sort_by(|a, b| b.cmp(a));
        class.iter().zip(own).for_each(|(&v, tree)| trees[v] = tree);
    }
    let Some(only) = trees.iter().position(|tree| tree.order == graph.order() - count + 1) else {
        return Some(with_trees(name, &trees));
    };
    let moved_to = |class: &Vec<usize>| {
        let mut trees = trees.clone();
        trees.swap(only, class[0]);
        with_trees(name.clone(), &trees)
    };
    let alike = classes.iter().filter(|class| model.degree(class[0]) == model.degree(only));
    alike.map(moved_to).find(|name| name.build(None).is_ok_and(|built| are_same(&built, graph)))
}

/// The graphs with the order and the size of this one that are a complete or a complete bipartite
/// graph with one edge subdivided.
pub fn subdivisions(graph: &Graph) -> Vec<Expression> {
    let (n, m) = (graph.order() as i64, graph.size() as i64);
    let thin = graph.degrees().iter().filter(|&&degree| degree == 2).count() as i64;
    let mut guesses = Vec::new();
    for new in 1..=thin.min(n - 4) {
        let (order, size) = (n - new, m - new);
        let side = (2..=order / 2).find(|side| side * (order - side) == size);
        let bipartite =
            side.map(|side| Expression::family(Maker::Multipartite, [side, order - side]));
        let complete =
            (order * (order - 1) == 2 * size).then(|| Expression::family(Maker::Complete, [order]));
        let subdivided = |base: Expression| Expression {
            maker: Maker::Subdivide,
            sizes: vec![new],
            parts: vec![base],
        };
        guesses.extend(bipartite.into_iter().chain(complete).map(subdivided));
    }
    guesses
}
