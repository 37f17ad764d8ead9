//! The invariants of a graph that is held edge by edge, and that take polynomial time.

use petgraph::graph::UnGraph;

use super::Graph;

pub fn min_degree(graph: &Graph) -> u32 {
    (0..graph.order()).map(|v| graph.degree(v)).min().unwrap_or(0)
}

pub fn max_degree(graph: &Graph) -> u32 {
    (0..graph.order()).map(|v| graph.degree(v)).max().unwrap_or(0)
}

pub fn common_neighbours(graph: &Graph, v: usize, w: usize) -> u32 {
    graph.row(v).iter().zip(graph.row(w)).map(|(a, b)| (a & b).count_ones()).sum()
}

pub fn triangles(graph: &Graph) -> u64 {
    graph.edges().map(|(v, w)| u64::from(common_neighbours(graph, v, w))).sum::<u64>() / 3
}

pub fn matching_number(graph: &Graph) -> u32 {
    let copy = UnGraph::<(), ()>::from_edges(graph.edges().map(|(v, w)| (v as u32, w as u32)));
    petgraph::algo::maximum_matching(&copy).len() as u32
}

/// The eccentricity and the transmission of each vertex, if the graph is connected.
pub fn distance_sums(graph: &Graph) -> Option<Vec<(u32, u64)>> {
    let mut sums: Vec<(u32, u64)> = Vec::with_capacity(graph.order());
    for v in 0..graph.order() {
        let is_like_the_last = v > 0 && graph.are_twins(v - 1, v);
        sums.push(if is_like_the_last {
            sums[v - 1]
        } else {
            graph.eccentricity_and_transmission(v)?
        });
    }
    Some(sums)
}

pub fn diameter(graph: &Graph) -> Option<u32> {
    distance_sums(graph)?.iter().map(|sums| sums.0).max()
}

pub fn radius(graph: &Graph) -> Option<u32> {
    distance_sums(graph)?.iter().map(|sums| sums.0).min()
}

pub fn wiener_index(graph: &Graph) -> Option<u64> {
    Some(distance_sums(graph)?.iter().map(|sums| sums.1).sum::<u64>() / 2)
}

/// The length of a shortest cycle, if there is any.
///
/// From a vertex on that cycle, its far side is a vertex with two neighbours one step nearer, or an
/// edge whose ends are equally far. From any other vertex, those show a cycle that is no longer.
pub fn girth(graph: &Graph) -> Option<u32> {
    let mut shortest = u32::MAX;
    let mut distances = vec![u32::MAX; graph.order()];
    for root in 0..graph.order() {
        distances.fill(u32::MAX);
        graph.reach(root, |v, distance| {
            distances[v] = distance;
            if 2 * distance >= shortest {
                return;
            }
            if graph.neighbours(v).filter(|&w| distances[w] < distance).count() > 1 {
                shortest = 2 * distance;
            } else if graph.neighbours(v).any(|w| distances[w] == distance) {
                shortest = 2 * distance + 1;
            }
        });
    }
    (shortest < u32::MAX).then_some(shortest)
}

/// The side of each vertex, if the graph is bipartite.
pub fn sides(graph: &Graph) -> Option<Vec<bool>> {
    let mut sides: Vec<Option<bool>> = vec![None; graph.order()];
    for root in 0..graph.order() {
        if sides[root].is_none() {
            graph.reach(root, |v, distance| sides[v] = Some(distance % 2 == 1));
        }
    }
    graph.edges().all(|(v, w)| sides[v] != sides[w]).then(|| sides.into_iter().flatten().collect())
}

/// The order of the smaller side of a connected bipartite graph.
pub fn smaller_part(graph: &Graph) -> Option<u64> {
    let one =
        sides(graph).filter(|_| graph.is_connected())?.into_iter().filter(|&side| side).count();
    Some(one.min(graph.order() - one) as u64)
}

pub fn is_tree(graph: &Graph) -> bool {
    graph.size() + 1 == graph.order() as u64 && graph.is_connected()
}

pub fn is_triangle_free(graph: &Graph) -> bool {
    graph.edges().all(|(v, w)| common_neighbours(graph, v, w) == 0)
}

/// The most triangles on one edge.
pub fn booksize(graph: &Graph) -> u32 {
    graph.edges().map(|(v, w)| common_neighbours(graph, v, w)).max().unwrap_or(0)
}

pub fn pendant_vertices(graph: &Graph) -> u64 {
    (0..graph.order()).filter(|&v| graph.degree(v) == 1).count() as u64
}

pub fn is_cycle(graph: &Graph) -> bool {
    min_degree(graph) == 2 && max_degree(graph) == 2 && graph.is_connected()
}
