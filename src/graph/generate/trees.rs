//! Trees, as the rooted trees whose root is a centroid.
//!
//! A rooted tree is the list of the depths of its vertices in preorder, with larger subtrees first.
//! These lists are gone through in falling order (Beyer and Hedetniemi 1980).

use crate::graph::Graph;

/// Order 22 has 5,623,756 trees.
pub const MAX_TREE_ORDER: u32 = 22;

pub struct Trees {
    /// The next rooted tree. It is empty after the last.
    depths: Vec<u8>,
}

impl Trees {
    /// For an order from 1 to [`MAX_TREE_ORDER`].
    pub fn of_order(order: u32) -> Self {
        Self { depths: (0..order as u8).collect() }
    }

    /// Lifts the last vertex that is not a child of the root, and repeats its new subtree to the
    /// end.
    fn advance(&mut self) {
        let depths = &mut self.depths;
        let Some(lifted) = depths.iter().rposition(|&depth| depth > 1) else {
            return depths.clear();
        };
        let parent =
            depths[..lifted].iter().rposition(|&depth| depth < depths[lifted]).unwrap_or(0);
        (lifted..depths.len()).for_each(|v| depths[v] = depths[v - (lifted - parent)]);
    }

    /// No branch may have more than half of the vertices. If one has just half, its root is a
    /// centroid too, and the tree is taken where that branch is the larger list.
    fn has_chosen_root(&self) -> bool {
        let depths = &self.depths;
        let mut start = 1;
        for branch in depths[1..].chunk_by(|_, &next| next > 1) {
            let end = start + branch.len();
            if 2 * branch.len() >= depths.len() {
                let rest = depths[..start].iter().chain(&depths[end..]).copied();
                return 2 * branch.len() == depths.len()
                    && branch.iter().map(|depth| depth - 1).ge(rest);
            }
            start = end;
        }
        true
    }

    fn graph(&self) -> Graph {
        let mut tree = Graph::empty(self.depths.len() as u64).expect("the order is small");
        let mut last_at = [0; MAX_TREE_ORDER as usize];
        for (v, &depth) in self.depths.iter().enumerate().skip(1) {
            tree.add_edge(last_at[usize::from(depth) - 1], v);
            last_at[usize::from(depth)] = v;
        }
        tree
    }
}

impl Iterator for Trees {
    type Item = Graph;

    fn next(&mut self) -> Option<Graph> {
        while !self.depths.is_empty() {
            let tree = self.has_chosen_root().then(|| self.graph());
            self.advance();
            if tree.is_some() {
                return tree;
            }
        }
        None
    }
}
