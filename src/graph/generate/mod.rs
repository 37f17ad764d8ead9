//! Every connected graph, every tree, or every graph of a class, of one order: each exactly once up
//! to isomorphism.

mod canonical;
mod connected;
mod trees;
mod within;

pub use connected::{MAX_CONNECTED_ORDER, Parents};
pub use trees::{MAX_TREE_ORDER, Trees};
pub use within::{Generator, MAX_GENERATED_ORDER};

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::invariants::is_tree;
    use crate::testing::connected_graphs;

    #[test]
    fn the_connected_graphs_are_as_many_as_published() {
        let counts = (1..=8).map(|n| connected_graphs(n).len());
        assert!(counts.eq([1, 1, 2, 6, 21, 112, 853, 11_117]), "OEIS A001349");
        assert!(connected_graphs(7).iter().all(|graph| graph.order() == 7 && graph.is_connected()));
    }

    #[test]
    fn the_trees_are_as_many_as_published() {
        let counts = (1..=14).map(|n| Trees::of_order(n).filter(is_tree).count());
        assert!(
            counts.eq([1, 1, 1, 2, 3, 6, 11, 23, 47, 106, 235, 551, 1301, 3159]),
            "OEIS A000055"
        );
    }
}
