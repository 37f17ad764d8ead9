//! The name of a graph reads back as that graph.

use proptest::prelude::*;

use super::{is_name_of, read_graph};
use crate::formats::name_of;
use crate::graph::Graph;
use crate::graph::generate::Trees;
use crate::testing::{connected_graphs, seeded};

/// Whether the graph has a name. One that is of another graph fails the test.
fn has_true_name(graph: &Graph) -> bool {
    let name = name_of(graph).map(|name| name.to_string());
    name.inspect(|name| assert!(is_name_of(name, graph), "{name} for {graph:?}")).is_some()
}

#[test]
fn each_name_of_a_graph_of_order_8_is_true() {
    // A graph that is not connected is the complement of one that is.
    let both = |graph: Graph| [graph.complement(), graph];
    let named = connected_graphs(8).into_iter().flat_map(both).filter(has_true_name).count();
    assert!(named > 2000, "{named}");
}

fn any_expression() -> impl Strategy<Value = String> {
    let words = &["complete", "empty", "path", "cycle", "star", "wheel", "fan", "book"][..];
    let family =
        (prop::sample::select(words), 4..9u32).prop_map(|(word, a)| format!("{word}({a})"));
    family.prop_recursive(2, 6, 2, |part| {
        (0..5, part.clone(), part).prop_map(|(operation, a, b)| match operation {
            0 => format!("join({a}, {b})"),
            1 => format!("union({a}, {b})"),
            2 => format!("copies(2, {a})"),
            3 => format!("complement({a})"),
            _ => format!("substitute(path(4), K1, {a}, K2, {b})"),
        })
    })
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_random_expression_gets_a_true_name(text in any_expression()) {
        // Only a long expression may have no name within the limit of length.
        prop_assert!(has_true_name(&read_graph(&text).unwrap()) || text.len() > 100);
    }
}

#[test]
fn every_tree_and_unicyclic_graph_has_a_true_name_without_graph6() {
    let with_an_edge = |tree: Graph| {
        let pairs = Graph::pairs(9).filter(|&(v, w)| !tree.has_edge(v, w));
        pairs
            .map(|edge| Graph::from_fn(9, |v, w| tree.has_edge(v, w) || (v, w) == edge))
            .collect::<Vec<Graph>>()
    };
    for graph in Trees::of_order(12).chain(Trees::of_order(9).flat_map(with_an_edge)) {
        assert!(has_true_name(&graph) && name_of(&graph).unwrap().is_readable(), "{graph:?}");
    }
}

#[test]
fn sparse_graphs_are_named_as_papers_name_them() {
    for (text, phrase) in [
        ("attach(P6, 4, star(9))", "P₆ with 8 pendant vertices at vertex 3"),
        (
            "attach(attach(K3, 2, spider(2, 2)), 2, star(6))",
            "C₃ with 5 pendant vertices at vertex 1, and pendant paths of 2 and 2 at vertex 1",
        ),
        ("attach(C4, 2, copies(5, P3))", "C₄ with 5 pendant paths of 2 at vertex 1"),
        ("spider(4, 1, 2)", "the spider with legs of 1, 2 and 4 edges"),
        ("subdivide(K(7,2), 3)", "K(2, 7) with 3 new vertices on one edge"),
    ] {
        assert_eq!(name_of(&read_graph(text).unwrap()).unwrap().phrase(), phrase);
    }
    let refusal = |text: &str| read_graph(text).unwrap_err().1;
    assert!(refusal("attach(P4, 2, wheel(5))").contains("by which vertex"));
    assert!(refusal("attach(P4, 5, P2)").contains("does not have"));
    assert!(refusal("subdivide(wheel(6), 1)").contains("which edge"));
}
