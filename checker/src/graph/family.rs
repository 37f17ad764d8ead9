//! The graphs that certificates speak of.

use super::{Band, Cell, ThresholdGraph, pairs};

/// D(n, e): a clique, one vertex joined to part of it, and pendant vertices.
pub fn d(cell: Cell) -> ThresholdGraph {
    let (k, t) = cell.k_and_t();
    let [n, k, t] = [cell.n(), k, t].map(i64::from);
    ThresholdGraph::from_lengths(&[k - t, 1, t, n - k - 2, 1]).expect("every cell has a D")
}

/// V(n, e): e triangles on one edge, and pendant vertices. It needs n >= e + 2.
pub fn v(cell: Cell) -> Option<ThresholdGraph> {
    let room = u64::from(cell.n()).checked_sub(cell.excess() + 2)?;
    ThresholdGraph::from_lengths(&[cell.excess() as i64, 1, room as i64, 1])
}

/// The numbers r and s of the quasi-star: r vertices are joined to all others, and the rest
/// carry a star with s < n − r − 1 edges. For the complete graph, r = n − 1.
pub fn r_and_s(cell: Cell) -> (u32, u32) {
    let missing = pairs(cell.n()) - cell.m();
    if missing == 0 {
        return (cell.n() - 1, 0);
    }
    // The fewest vertices that can lack so many edges among them.
    let rest = Band::of(missing - 1).0 + 1;
    (cell.n() - rest, (pairs(rest) - missing) as u32)
}

/// The quasi-star S, which takes its weights greedily from the top. Where V exists, it is V.
pub fn quasi_star(cell: Cell) -> ThresholdGraph {
    let (r, s) = r_and_s(cell);
    let [n, r, s] = [cell.n(), r, s].map(i64::from);
    ThresholdGraph::from_lengths(&[s, 1, n - r - s - 1, r]).expect("every cell has a quasi-star")
}

/// The quasi-star with a triangle in place of its star, if that has three edges. For Q the two tie.
pub fn twin_of_quasi_star(cell: Cell) -> Option<ThresholdGraph> {
    let (r, s) = r_and_s(cell);
    (s == 3).then(|| ThresholdGraph::from_lengths(&[3, cell.n() - r - 3, r]))?
}

/// `"D"` or `"V"`, or nothing for a graph of neither family. Up to excess 2 the two coincide.
pub fn name(graph: &ThresholdGraph) -> Option<&'static str> {
    if *graph == d(graph.cell()) {
        Some("D")
    } else {
        (Some(graph) == v(graph.cell()).as_ref()).then_some("V")
    }
}

/// Which of D and V has the larger radius at each order, for one excess.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Crossover {
    pub e: u64,
    /// From this order on V wins alone. Without one, D wins at every order.
    pub first_v_order: Option<u32>,
    /// The order just before, if the two tie there.
    pub tie_order: Option<u32>,
}

impl Crossover {
    /// D wins throughout.
    pub fn never(e: u64) -> Self {
        Self { e, first_v_order: None, tie_order: None }
    }
}
