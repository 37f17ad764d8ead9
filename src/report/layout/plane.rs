//! A drawing of a planar graph without crossings, on a grid (de Fraysseix, Pach and Pollack 1990).

use crate::graph::Graph;
use crate::graph::planar::is_planar;
use crate::report::drawing::Point;

/// Triangulating tests each pair of vertices, so it is slow for larger graphs.
const MAX_ORDER: usize = 90;

pub fn on_a_grid(graph: &Graph) -> Option<Vec<Point>> {
    let order = Some(graph.order()).filter(|order| (4..=MAX_ORDER).contains(order))?;
    let mut full = graph.clone();
    // Vertices that are near each other are joined first, which keeps the degrees even.
    let mut pairs: Vec<(usize, usize)> =
        Graph::pairs(order).filter(|&(v, w)| !graph.has_edge(v, w)).collect();
    pairs.sort_by_key(|&(v, w)| {
        (
            crate::graph::invariants::common_neighbours(graph, v, w) == 0,
            graph.degree(v) + graph.degree(w),
        )
    });
    for (v, w) in pairs {
        full.add_edge(v, w);
        if !is_planar(&full) {
            full.remove_edge(v, w);
        }
    }

    // The faces of a triangulation are the triangles whose loss leaves it connected.
    let is_face = |corners: [usize; 3]| {
        full.induced(&(0..order).filter(|v| !corners.contains(v)).collect::<Vec<usize>>())
            .is_connected()
    };
    let apexes = |v: usize, w: usize| {
        full.neighbours(v)
            .filter(|&x| full.has_edge(w, x) && is_face([v, w, x]))
            .collect::<Vec<usize>>()
    };
    let (left, right) = full.edges().max_by_key(|&(v, w)| graph.degree(v) + graph.degree(w))?;

    // Vertices without a chord are taken off the outer path, each with the path that lay under it.
    let mut outer = vec![left, *apexes(left, right).first()?, right];
    let (mut is_gone, mut taken) = (vec![false; order], Vec::new());
    while outer.len() > 2 {
        let has_no_chord =
            |&place: &usize| outer.iter().filter(|&&w| full.has_edge(outer[place], w)).count() == 2;
        let place = (1..outer.len() - 1).find(has_no_chord)?;
        let (v, end) = (outer[place], outer[place + 1]);
        let mut under = vec![outer[place - 1]];
        is_gone[v] = true;
        while let Some(next) = apexes(v, under[under.len() - 1])
            .into_iter()
            .find(|w| !is_gone[*w] && !under.contains(w) && !outer.contains(w))
        {
            under.push(next);
        }
        taken.push((v, under[0], end));
        outer.splice(place..=place, under.into_iter().skip(1));
    }

    let mut points = vec![(0.0, 0.0); order];
    let mut carried: Vec<Vec<usize>> = (0..order).map(|v| vec![v]).collect();
    for (v, from, to) in taken.into_iter().rev() {
        let [first, last] = [from, to].map(|end| outer.iter().position(|&w| w == end));
        let (first, last) = (first?, last?);
        for (place, &w) in outer.iter().enumerate().skip(first + 1) {
            carried[w].iter().for_each(|&x| points[x].0 += if place < last { 1.0 } else { 2.0 });
        }
        let (a, b): (Point, Point) = (points[from], points[to]);
        points[v] = ((a.0 + b.0 + b.1 - a.1) / 2.0, (b.0 - a.0 + a.1 + b.1) / 2.0);
        let covered: Vec<usize> = outer.splice(first + 1..last, [v]).collect();
        carried[v] = covered.iter().flat_map(|&w| carried[w].clone()).chain([v]).collect();
    }
    Some(points.into_iter().map(|(x, y)| (x, -1.3 * y)).collect())
}
