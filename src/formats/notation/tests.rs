use proptest::prelude::*;

use super::*;
use crate::testing::{any_graph, graph, seeded};

fn read(text: &str) -> Result<Parsed> {
    Notation::detect(text)?.parse(text)
}

#[test]
fn every_spelling_of_one_graph() {
    let expected = Parsed::Threshold(graph(&[2, 1, 2, 2, 1]).into());
    let detected = [
        "11011001",
        "01011001",
        "{1 1 0 1 1 0 0 1}",
        "1,1,0,1,1,0,0,1",
        "1^2 0 1^2 0^2 1",
        "1^{2}01^{2}0^{2}1",
        "1²01²0²1",
        "G(2,1,2,2,1)",
        "G_{2,1,2,2,1}",
        "G_{(2,1,2,2,1)}",
        "NSG(2,1,1;1,2,1)",
        "ddiddiid",
        "['d','d','i','d','d','i','i','d']",
        "Gf{?F{",
        ">>graph6<<Gf{?F{",
        "G(2,1,2,2,1) = D",
        "D_{8,8}",
        "(1^2 0 1^2 0^2 1)",
    ];
    for text in detected {
        assert_eq!(read(text).unwrap(), expected, "{text}");
    }
    let named = [
        (Notation::ShortBits, "1011001"),
        (Notation::Compact, "[2,1,2,2,1]"),
        (Notation::Degrees, "1 1 3 4 4 5 5 7"),
        (Notation::Degrees, "7, 5 (x2), 4^{2}, 3^1 1²"),
    ];
    for (notation, text) in named {
        assert_eq!(notation.parse(text).unwrap(), expected, "{text}");
    }
}

#[test]
fn the_examples_of_nautys_specification() {
    let edges = |graph: Graph| graph.edges().collect::<Vec<_>>();
    assert_eq!(edges(nauty::read_graph6("DQc").unwrap()), [(0, 2), (1, 3), (0, 4), (3, 4)]);
    let sparse = nauty::read_sparse6(":Fa@x^").unwrap();
    assert_eq!(nauty::sparse6(&sparse), ":Fa@x^");
    assert_eq!(edges(sparse), [(0, 1), (0, 2), (1, 2), (5, 6)]);
    assert_eq!(read("@").unwrap(), Parsed::Threshold(graph(&[1]).into()));
}

#[test]
fn faults_are_named() {
    let faults = [
        ("", "empty"),
        ("~", "cut short"),
        ("B", "cut short"),
        ("D?", "cut short"),
        ("D?_?", "too long"),
        ("D?!", "63..126"),
        ("?", "no vertices"),
        ("~~~~~~~~", "limit"),
        (":~~~~~~~~", "limit"),
        ("2,1,2,2,1", "option `notation"),
        ("10,1", "option `notation"),
        ("[1,1,1]", "option `notation"),
        ("G(2,1", "cut short"),
        ("G(2,-1,1)", "whole number"),
        ("1^99999999999999999999", "more than"),
        ("NSG(1,2;3)", "as many"),
        ("110x1", "'x'"),
    ];
    for (text, cause) in faults {
        let message = read(text).unwrap_err().to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn snippets_escape_the_backslashes_of_graph6() {
    let graph = nauty::read_graph6(r"C\").unwrap();
    assert_eq!(snippet::escaped_graph6(&graph), r"C\\");
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn every_notation_round_trips(
        component in any_graph(),
        isolated in prop_oneof![Just(0), 0..3u32]
    ) {
        let sequence = Sequence { component, isolated };
        for (index, notation) in <Notation as strum::VariantArray>::VARIANTS
            .iter()
            .enumerate()
            .take_while(|pair| *pair.1 != Notation::Matrix)
        {
            let Some(text) = notation.write(&sequence) else {
                prop_assert!(isolated > 0 || sequence.order() == 1);
                continue;
            };
            let parsed = if index < 7 { read(&text) } else { notation.parse(&text) };
            prop_assert_eq!(parsed.unwrap(), Parsed::Threshold(sequence.clone()), "{}", text);
        }
    }

    #[test]
    fn any_graph_round_trips(
        order in prop_oneof![1..18usize, 60..70usize],
        edges in prop::collection::vec(any::<(u8, u8)>(), 0..12)
    ) {
        let mut graph = Graph::empty(order as u64).unwrap();
        let ends = edges.into_iter().map(|(v, w)| (usize::from(v) % order, usize::from(w) % order));
        ends.filter(|(v, w)| v != w).for_each(|(v, w)| graph.add_edge(v, w));
        prop_assert_eq!(&nauty::read_graph6(&graph6(&graph)).unwrap(), &graph);
        prop_assert_eq!(&nauty::read_sparse6(&nauty::sparse6(&graph)).unwrap(), &graph);
    }

    #[test]
    fn any_text_gives_a_graph_or_a_message(
        text in r"(G\(|NSG\(|:|~|)([0-9 ,;^{}()\[\]di²?-~\n]{0,12}|.{0,12})"
    ) {
        let results = <Notation as strum::VariantArray>::VARIANTS
            .iter()
            .map(|notation| notation.parse(&text));
        for result in results.chain([read(&text)]) {
            let sensible = match result {
                Ok(Parsed::Threshold(sequence)) => sequence.order() >= 1,
                Ok(Parsed::Other(graph, _)) => graph.order() >= 4,
                Err(error) => !error.to_string().is_empty(),
            };
            prop_assert!(sensible);
        }
    }
}
