//! What holds a graph together: its blocks, and its toughness.

use super::Graph;
use super::cliques::{self, first, vertices};
use crate::effort::{self, Halt};

/// The toughness is found up to this order.
pub const MAX_TOUGH_ORDER: u32 = 40;
/// The least common multiple of the numbers up to that order.
pub const TOUGHNESS_UNIT: u64 = 5_342_931_457_063_200;

/// The vertices of each block that has an edge (Hopcroft and Tarjan 1973).
pub fn blocks(graph: &Graph) -> Vec<Vec<usize>> {
    let mut blocks = Vec::new();
    // For each vertex that has been met: its depth, and the least depth that its subtree reaches.
    let mut met: Vec<Option<(usize, usize)>> = vec![None; graph.order()];
    for root in 0..graph.order() {
        if met[root].is_some() {
            continue;
        }
        met[root] = Some((0, 0));
        let mut pending = Vec::new();
        let mut path = vec![(root, graph.neighbours(root), 0)];
        while let Some((v, neighbours, before)) = path.last_mut() {
            let (v, before) = (*v, *before);
            let Some((depth, low)) = met[v] else { break };
            match neighbours.next() {
                Some(w) if let Some((other, _)) = met[w] => met[v] = Some((depth, low.min(other))),
                Some(w) => {
                    met[w] = Some((depth + 1, depth + 1));
                    path.push((w, graph.neighbours(w), pending.len()));
                    pending.push(w);
                }
                None => {
                    path.pop();
                    let Some(&(parent, ..)) = path.last() else { break };
                    met[parent] = met[parent].map(|(depth, own)| (depth, own.min(low)));
                    if low + 1 >= depth {
                        blocks.push(pending.drain(before..).chain([parent]).collect());
                    }
                }
            }
        }
    }
    blocks
}

pub fn cut_vertices(graph: &Graph) -> u64 {
    let mut times = vec![0; graph.order()];
    blocks(graph).into_iter().flatten().for_each(|v| times[v] += 1);
    times.into_iter().filter(|&times| times > 1).count() as u64
}

pub fn cut_edges(graph: &Graph) -> u64 {
    blocks(graph).iter().filter(|block| block.len() == 2).count() as u64
}

/// The least ratio of a set of vertices to the components that its loss leaves, where those are
/// several, in units of 1/[`TOUGHNESS_UNIT`]. A complete graph has no such set.
pub fn toughness(graph: &Graph) -> Result<Option<u64>, Halt> {
    // A best set has all the twins of its vertices: one whose twin stays could be put back.
    let as_mask = |class: Vec<usize>| class.iter().map(|v| 1 << v).sum();
    let classes: Vec<u64> = super::cuts::twin_classes(graph).into_iter().map(as_mask).collect();
    let most_parts = cliques::independence_number(graph)?.into();
    let mut cuts = Cuts { graph, most_parts, best: u64::MAX };
    cuts.try_with(0, &classes)?;
    Ok((cuts.best < u64::MAX).then_some(cuts.best))
}

struct Cuts<'a> {
    graph: &'a Graph,
    most_parts: u64,
    best: u64,
}

impl Cuts<'_> {
    fn try_with(&mut self, cut: u64, further: &[u64]) -> Result<(), Halt> {
        effort::spend(30 + 3 * self.graph.order())?;
        let (size, mut left) = (u64::from(cut.count_ones()), first(self.graph.order()) & !cut);
        let most_parts = self.most_parts.min(left.count_ones().into());
        if most_parts < 2 || size * (TOUGHNESS_UNIT / most_parts) >= self.best {
            return Ok(());
        }
        let mut parts = 0;
        while left != 0 {
            let mut frontier = left & left.wrapping_neg();
            while frontier != 0 {
                left &= !frontier;
                frontier = vertices(frontier).fold(0, |all, v| all | self.graph.words()[v]) & left;
            }
            parts += 1;
        }
        if parts > 1 {
            self.best = self.best.min(size * (TOUGHNESS_UNIT / parts));
        }
        (0..further.len())
            .try_for_each(|next| self.try_with(cut | further[next], &further[next + 1..]))
    }
}
