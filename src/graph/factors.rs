//! Matchings and factors. A *factor* is a subgraph with all the vertices.

use petgraph::graph::UnGraph;

use super::Graph;
use super::cuts::twin_classes;
use super::invariants::matching_number;
use crate::effort::{self, Halt};

fn largest_matching(edges: &[(usize, usize)]) -> usize {
    let copy = UnGraph::<(), ()>::from_edges(edges.iter().map(|&(v, w)| (v as u32, w as u32)));
    petgraph::algo::maximum_matching(&copy).len()
}

pub fn has_perfect_matching(graph: &Graph) -> bool {
    graph.order().is_multiple_of(2) && 2 * matching_number(graph) as usize == graph.order()
}

/// Twice the fractional matching number, which is the matching number of the bipartite double.
pub fn twice_fractional_matching(graph: &Graph) -> u64 {
    let n = graph.order();
    largest_matching(&Vec::from_iter(graph.edges().flat_map(|(v, w)| [(v, n + w), (w, n + v)])))
        as u64
}

/// Whether some factor has all its degrees from `least` to `most`.
pub fn has_factor(graph: &Graph, least: usize, most: usize) -> Result<bool, Halt> {
    let n = graph.order();
    let most = most.min(n);
    if least > most
        || (0..n).any(|v| (graph.degree(v) as usize) < least)
        || (least == most && n * least % 2 == 1)
    {
        return Ok(false);
    } else if has_greedy_factor(graph, least, most)? {
        return Ok(true);
    }

    // Each vertex has a socket for each edge that it may take, and each edge a plug at either end.
    // The two plugs of an edge are matched to each other, or both to sockets.
    let sockets = |v: usize| (v * most..).take(most.min(graph.degree(v) as usize));
    let mut nodes = n * most;
    let mut links = Vec::new();
    for (v, w) in graph.edges() {
        effort::spend(20 * most)?;
        links.push((nodes, nodes + 1));
        links.extend(sockets(v).map(|socket| (nodes, socket)));
        links.extend(sockets(w).map(|socket| (nodes + 1, socket)));
        nodes += 2;
    }
    // The sockets past the least may be matched among themselves. One more node mends the parity.
    let mut spare: Vec<usize> = (0..n).flat_map(|v| sockets(v).skip(least)).collect();
    let mut count = nodes - n * most + (0..n).flat_map(sockets).count();
    if count % 2 == 1 {
        spare.push(nodes);
        count += 1;
    }
    // The matching cannot be stopped, so its cost is counted first.
    effort::spend((count + spare.len()) * (count + links.len() / 8 + spare.len().pow(2) / 8))?;
    links.extend(Graph::pairs(spare.len()).map(|(a, b)| (spare[a], spare[b])));
    Ok(2 * largest_matching(&links) == count)
}

/// The vertices of small degree choose first, and take the neighbours that lack most. In a dense
/// graph this nearly always finds a factor if there is one.
fn has_greedy_factor(graph: &Graph, least: usize, most: usize) -> Result<bool, Halt> {
    effort::spend(20 * graph.order().pow(2))?;
    let (mut unused, mut taken) = (graph.clone(), vec![0; graph.order()]);
    let mut by_degree: Vec<usize> = (0..graph.order()).collect();
    by_degree.sort_by_key(|&v| graph.degree(v));
    for v in by_degree {
        while taken[v] < least {
            let free = unused.neighbours(v).filter(|&w| taken[w] < most);
            let Some(w) = free.min_by_key(|&w| (taken[w], graph.degree(w))) else {
                return Ok(false);
            };
            unused.remove_edge(v, w);
            (taken[v], taken[w]) = (taken[v] + 1, taken[w] + 1);
        }
    }
    Ok(true)
}

/// Whether the loss of any `count` vertices leaves a perfect matching. There must be so many.
pub fn is_factor_critical(graph: &Graph, count: usize) -> Result<bool, Halt> {
    let has_room = graph.order().checked_sub(count).is_some_and(|left| left % 2 == 0);
    Ok(has_room
        && all_sets(&twin_classes(graph), count, &mut Vec::new(), &|set| {
            can_match_the_rest(graph, set)
        })?)
}

/// Whether there is a perfect matching with more than `count` edges, and each matching of so many
/// edges is part of one.
pub fn is_extendable(graph: &Graph, count: usize) -> Result<bool, Halt> {
    let extends = |set: &[usize]| {
        Ok(can_match_the_rest(graph, set)?
            || (!set.is_empty() && !has_perfect_matching(&graph.induced(set))))
    };
    Ok(graph.order() / 2 > count
        && has_perfect_matching(graph)
        && all_sets(&twin_classes(graph), 2 * count, &mut Vec::new(), &extends)?)
}

fn can_match_the_rest(graph: &Graph, gone: &[usize]) -> Result<bool, Halt> {
    effort::spend(1000 + 30 * graph.order().pow(2))?;
    let rest: Vec<usize> = (0..graph.order()).filter(|v| !gone.contains(v)).collect();
    Ok(rest.is_empty() || has_perfect_matching(&graph.induced(&rest)))
}

/// Whether the test passes for the chosen vertices and any `count` more. Twins are taken in order.
fn all_sets(
    classes: &[Vec<usize>],
    count: usize,
    chosen: &mut Vec<usize>,
    test: &dyn Fn(&[usize]) -> Result<bool, Halt>,
) -> Result<bool, Halt> {
    if count == 0 {
        return test(chosen);
    }
    effort::spend(20 + classes.len())?;
    for (place, class) in classes.iter().enumerate() {
        for taken in 1..=class.len().min(count) {
            chosen.extend(&class[..taken]);
            let passes = all_sets(&classes[place + 1..], count - taken, chosen, test)?;
            chosen.truncate(chosen.len() - taken);
            if !passes {
                return Ok(false);
            }
        }
    }
    Ok(true)
}
