//! Spanning trees: their number, how many share no edge, and whether one has small degrees.

use std::collections::VecDeque;

use dashu_int::IBig;

use super::{Graph, WideSet, paths};
use crate::effort::{self, Halt};

/// Kirchhoff's determinant, by Bareiss's elimination.
pub fn count(graph: &Graph) -> Result<IBig, Halt> {
    if !graph.is_connected() {
        return Ok(IBig::ZERO);
    }
    let n = graph.order() - 1;
    let entry = |v: usize, w: usize| {
        if v == w {
            IBig::from(graph.degree(v))
        } else {
            -IBig::from(u8::from(graph.has_edge(v, w)))
        }
    };
    // The matrix is positive definite, so no pivot is 0. Only its lower half is kept.
    let mut rows: Vec<Vec<IBig>> = (0..n).map(|v| (0..=v).map(|w| entry(v, w)).collect()).collect();
    let mut before = IBig::ONE;
    for pivot in 0..n {
        effort::spend((n - pivot).pow(2) * (30 + 2 * pivot))?;
        for (v, w) in (pivot + 1..n).flat_map(|v| (pivot + 1..=v).map(move |w| (v, w))) {
            rows[v][w] =
                (&rows[v][w] * &rows[pivot][pivot] - &rows[v][pivot] * &rows[w][pivot]) / &before;
        }
        before = rows[pivot][pivot].clone();
    }
    Ok(before)
}

/// The most spanning trees that share no edge, by Edmonds's partition of a matroid. A single vertex
/// has no such number.
pub fn packing(graph: &Graph) -> Result<Option<u64>, Halt> {
    let n = graph.order();
    let (mut forests, mut unused): (Vec<Graph>, Vec<(usize, usize)>) =
        (Vec::new(), graph.edges().collect());
    while n > 1 && unused.len() >= n - 1 {
        forests.push(Graph::from_fn(n, |_, _| false));
        let (mut lacking, mut left) = (n - 1, Vec::new());
        for edge in unused {
            if lacking > 0 && insert(&mut forests, edge)? { lacking -= 1 } else { left.push(edge) }
        }
        if lacking > 0 {
            return Ok(Some(forests.len() as u64 - 1));
        }
        unused = left;
    }
    Ok((n > 1).then_some(forests.len() as u64))
}

/// Puts an edge into one of the forests, and moves others from one to the next where it must.
fn insert(forests: &mut [Graph], edge: (usize, usize)) -> Result<bool, Halt> {
    /// An edge, the forest that has it, and the step whose edge would take its place there.
    type Step = ((usize, usize), Option<(usize, usize)>);

    let mut steps: Vec<Step> = vec![(edge, None)];
    let mut seen = Graph::from_fn(forests[0].order(), |_, _| false);
    let mut next = 0;
    while let Some(&((v, w), _)) = steps.get(next) {
        for place in (0..forests.len()).rev() {
            let Some(path) = path_in(&forests[place], v, w)? else {
                let mut moved = Some((place, next));
                while let Some((into, step)) = moved {
                    let ((v, w), from) = steps[step];
                    forests[into].add_edge(v, w);
                    from.inspect(|from| forests[from.0].remove_edge(v, w));
                    moved = from;
                }
                return Ok(true);
            };
            for (a, b) in path {
                if !seen.has_edge(a, b) {
                    seen.add_edge(a, b);
                    steps.push(((a, b), Some((place, next))));
                }
            }
        }
        next += 1;
    }
    Ok(false)
}

fn path_in(forest: &Graph, from: usize, to: usize) -> Result<Option<Vec<(usize, usize)>>, Halt> {
    effort::spend(50 + 15 * forest.order())?;
    let (mut before, mut pending) = (vec![None; forest.order()], VecDeque::from([from]));
    while let Some(v) = pending.pop_front() {
        for w in forest.neighbours(v).filter(|&w| w != from) {
            if before[w].is_none() {
                before[w] = Some(v);
                pending.push_back(w);
            }
        }
    }
    let back = |v: usize| Some((v, before[v]?));
    Ok(back(to).map(|last| std::iter::successors(Some(last), |edge| back(edge.1)).collect()))
}

/// Whether some spanning tree has no degree above `most`.
pub fn has_tree_within(graph: &Graph, most: usize) -> Result<bool, Halt> {
    let all = WideSet::below(graph.order());
    if most < 2 || !graph.is_connected() {
        return Ok(graph.is_connected() && graph.order() <= most + 1);
    }
    // The loss of s vertices leaves at most (most − 1)s + 1 pieces of such a tree.
    let mut by_degree: Vec<usize> = all.iter().collect();
    by_degree.sort_by_key(|&v| graph.degree(v));
    let most = most.min(graph.order());
    let leaves_too_many = |left: usize| {
        WideSet::from_iter(by_degree[..left].iter().copied()).components(graph).count()
            > (most - 1) * (graph.order() - left) + 1
    };
    if (1..graph.order()).any(leaves_too_many) {
        return Ok(false);
    } else if most == 2 {
        return paths::is_traceable(graph);
    }
    let (root, outside) = (by_degree[0], all.without(by_degree[0]));
    Tree { graph, most }
        .grows(&mut vec![Bud { vertex: root, room: most, allowed: outside }], outside)
}

/// A vertex of a growing tree that may get more children.
#[derive(Clone, Copy)]
struct Bud {
    vertex: usize,
    room: usize,
    /// Those that have not been ruled out as its children.
    allowed: WideSet,
}

struct Tree<'a> {
    graph: &'a Graph,
    most: usize,
}

impl Tree<'_> {
    /// Whether the tree can take in all the vertices outside it. The buds are left as they were.
    fn grows(&self, buds: &mut Vec<Bud>, outside: WideSet) -> Result<bool, Halt> {
        let graph = self.graph;
        effort::spend(100 + 20 * graph.order())?;
        let choices = |bud: &Bud| {
            if bud.room > 0 {
                WideSet::around(graph, bud.vertex) & bud.allowed & outside
            } else {
                WideSet::EMPTY
            }
        };
        let before = buds.clone();
        let is_done = loop {
            let near = buds.iter().fold(WideSet::EMPTY, |all, bud| all | choices(bud));
            let room: usize =
                buds.iter().map(|bud| bud.room.min(choices(bud).count() as usize)).sum();
            if near.spread(graph, outside) != outside || outside.components(graph).count() > room {
                break false;
            }
            // The vertex with the fewest neighbours outside is the likeliest to be stranded.
            let Some(child) =
                near.iter().min_by_key(|&v| (WideSet::around(graph, v) & outside).count())
            else {
                break true;
            };
            let Some(parent) = buds.iter().position(|bud| choices(bud).contains(child)) else {
                break false;
            };

            buds[parent].room -= 1;
            buds.push(Bud { vertex: child, room: self.most - 1, allowed: outside });
            if self.grows(buds, outside.without(child))? {
                break true;
            }
            buds.pop();
            buds[parent].room += 1;
            // A twin that the same buds may take fails likewise.
            let is_alike = |&twin: &usize| {
                buds.iter().all(|bud| choices(bud).contains(twin) == choices(bud).contains(child))
            };
            let failed: WideSet = outside.twins_of(graph, child).iter().filter(is_alike).collect();
            buds[parent].allowed -= failed;
        };
        *buds = before;
        Ok(is_done)
    }
}
