//! The name of a graph reads back as that graph.

use proptest::prelude::*;

use super::{is_name_of, read_graph};
use crate::formats::name_of;
use crate::graph::Graph;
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
