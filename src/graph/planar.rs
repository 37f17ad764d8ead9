//! Planarity, by the left-right criterion of de Fraysseix and Rosenstiehl.
//!
//! A depth-first search makes each edge a tree edge or a back edge. The graph is planar exactly if
//! the back edges can be put on two sides of the tree so that those which would cross are apart.
//! The bookkeeping follows U. Brandes, "The left-right planarity test" (2009).

use super::Graph;

/// An edge, directed as the search first met it.
struct Arc {
    head: usize,
    is_tree: bool,
    /// The least and the second least height to which it, or a back edge above it, returns.
    low: usize,
    second_low: usize,
}

/// The heights to which some back edges return that must be on one side, ascending.
type Side = Vec<usize>;

struct Search<'a> {
    graph: &'a Graph,
    heights: Vec<Option<usize>>,
    arcs: Vec<Vec<Arc>>,
    /// Pairs of sets of back edges that must be on opposite sides.
    conflicts: Vec<[Side; 2]>,
}

/// The two minors that the planar graphs lack, or else the outerplanar ones.
pub fn minors(is_outer: bool) -> [Graph; 2] {
    let fewer = usize::from(is_outer);
    [Graph::from_fn(5 - fewer, |_, _| true), Graph::from_fn(6 - fewer, |v, w| v < 3 && w >= 3)]
}

pub fn is_outerplanar(graph: &Graph) -> bool {
    let n = graph.order();
    n < 4 || (graph.size() <= 2 * n as u64 - 3 && is_planar(&graph.with_apex()))
}

pub fn is_planar(graph: &Graph) -> bool {
    let n = graph.order();
    if n > 2 && graph.size() > 3 * n as u64 - 6 {
        return false;
    }
    let arcs = (0..n).map(|_| Vec::new()).collect();
    let mut search = Search { graph, heights: vec![None; n], arcs, conflicts: Vec::new() };
    (0..n).all(|root| {
        if search.heights[root].is_some() {
            return true;
        }
        search.orient(root, 0);
        search.fits(root, 0).is_some()
    })
}

impl Search<'_> {
    /// Directs the edges from `v` on. Returns the two least heights reached from the edge into it.
    fn orient(&mut self, v: usize, height: usize) -> (usize, usize) {
        self.heights[v] = Some(height);
        let parent_height = height.saturating_sub(1);
        let mut reached = vec![parent_height];
        for head in self.graph.neighbours(v) {
            let (is_tree, (low, second_low)) = match self.heights[head] {
                None => (true, self.orient(head, height + 1)),
                Some(lower) if lower + 1 < height => (false, (lower, height)),
                Some(_) => continue,
            };
            reached.extend([low, second_low]);
            self.arcs[v].push(Arc { head, is_tree, low, second_low });
        }
        // An arc that returns lower, or to one height alone, must lie further out.
        self.arcs[v].sort_by_key(|arc| (arc.low, arc.second_low < height));

        reached.retain(|&reached| reached <= parent_height);
        reached.sort_unstable();
        reached.dedup();
        (reached[0], reached.get(1).copied().unwrap_or(parent_height))
    }

    /// Nothing if the back edges from above `v` cannot be given sides.
    fn fits(&mut self, v: usize, height: usize) -> Option<()> {
        let arcs = std::mem::take(&mut self.arcs[v]);
        let start = self.conflicts.len();
        for (index, arc) in arcs.iter().enumerate() {
            let bottom = self.conflicts.len();
            if arc.is_tree {
                self.fits(arc.head, height + 1)?;
            } else {
                self.conflicts.push([Side::new(), vec![arc.low]]);
            }
            if index > 0 && arc.low < height {
                self.constrain(arc.low, arcs[0].low, start, bottom)?;
            }
        }

        // The back edges that end at the parent constrain nothing further down.
        let mut own = self.conflicts.split_off(start);
        own.iter_mut().flatten().for_each(|side| side.retain(|&end| end + 1 < height));
        own.retain(|pair| pair.iter().any(|side| !side.is_empty()));
        self.conflicts.append(&mut own);
        Some(())
    }

    /// Puts the back edges of a later arc, from `bottom` on, on one side, and those of the earlier
    /// arcs, from `start` on, that would cross them on the other.
    fn constrain(&mut self, low: usize, lowest: usize, start: usize, bottom: usize) -> Option<()> {
        let [mut left, mut right] = [Side::new(), Side::new()];
        for [a, b] in self.conflicts.split_off(bottom) {
            if !a.is_empty() && !b.is_empty() {
                return None;
            }
            let side = if a.is_empty() { b } else { a };
            if side[0] > lowest {
                right.extend(side);
            }
        }

        let crosses = |side: &Side| side.last().is_some_and(|&end| end > low);
        while self.conflicts.len() > start
            && let Some([a, b]) = self.conflicts.pop_if(|pair| pair.iter().any(crosses))
        {
            let (crossing, other) = if crosses(&a) { (a, b) } else { (b, a) };
            if crosses(&other) {
                return None;
            }
            left.extend(crossing);
            right.extend(other);
        }

        left.sort_unstable();
        right.sort_unstable();
        if !left.is_empty() || !right.is_empty() {
            self.conflicts.push([left, right]);
        }
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::connected_graphs;

    #[test]
    fn the_planar_graphs_are_as_many_as_published() {
        let counts =
            (1..=8).map(|n| connected_graphs(n).iter().filter(|graph| is_planar(graph)).count());
        assert!(counts.eq([1, 1, 2, 6, 20, 99, 646, 5974]), "OEIS A003094");
    }
}
