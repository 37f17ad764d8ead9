//! The paw, a triangle with a pendant vertex, in every format, and the files that must be refused.

use std::collections::{BTreeMap, BTreeSet};
use std::iter;

use proptest::prelude::*;

use super::record::Reading;
use super::*;
use crate::error::Result;
use crate::formats::notation::nauty::{graph6, sparse6};
use crate::formats::notation::{GRAPH6_HEADER, Parsed, SPARSE6_HEADER};
use crate::graph::Graph;
use crate::testing::{graph, seeded};

fn read(text: &str, notation: &str) -> Result<Vec<Reading>> {
    let mut graphs = Graphs::texts(iter::once(Ok(text.to_owned())));
    if !notation.is_empty() {
        graphs = graphs.notation(notation)?;
    }
    let mut records = graphs.open()?;
    let mut all = Vec::new();
    while let Some(record) = records.next()? {
        all.push(record.read()?);
    }
    Ok(all)
}

/// In rising order.
fn degrees(parsed: &Parsed) -> Vec<usize> {
    let graph = match parsed {
        Parsed::Threshold(sequence) => Graph::of(sequence).unwrap(),
        Parsed::Other(graph, _) => (**graph).clone(),
    };
    let mut degrees: Vec<usize> = (0..graph.order()).map(|v| graph.neighbours(v).count()).collect();
    degrees.sort_unstable();
    degrees
}

#[rustfmt::skip]
const PAWS: &[(&str, &str, &str)] = &[
    ("", "matrix", "0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0"),
    ("", "matrix", "0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0\n\nGirth: 3\nNumber of Edges: 4"),
    ("", "matrix", ",0,1,2,3\n0,0,1,1,0\n1,1,0,1,0\n2,1,1,0,1\n3,0,0,1,0"),
    ("", "matrix", ",0,3,1,2\n0,0,1,1,0\n3,1,0,1,0\n1,1,1,0,1\n2,0,0,1,0"),
    ("", "matrix", "```csv\n0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0\n```"),
    ("", "matrix", "0,1,2,3\n0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0"),
    ("", "matrix", ";a;b;c;d\na;0;1;1;0\nb;1;0;1;0\nc;1;1;0;1\nd;0;0;1;0"),
    ("", "matrix", "The paw,,,\n0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0"),
    ("", "matrix", "M =\n\n 0 1 1 0\n 1 0 1 0\n 1 1 0 1\n 0 0 1 0"),
    ("", "matrix", "M = [0 1 1 0; 1 0 1 0; 1 1 0 1; 0 0 1 0];"),
    (
        "", "matrix",
        "array([[0., 1., 1.,\n 0.],\n [1., 0., 1., 0.],\n [1., 1., 0., 1.],\n [0., 0., 1., 0.]], \
         dtype=float32)"
    ),
    ("", "matrix", "[0 1 1 0]\n[1 0 1 0]\n[1 1 0 1]\n[0 0 1 0]"),
    (
        "", "matrix",
        "\\left(\\begin{array}{rrrr}\n0 & 1 & 1 & 0 \\\\\n1 & 0 & 1 & 0 \\\\\n1 & 1 & 0 & 1 \\\\\n\
         0 & 0 & 1 & 0\n\\end{array}\\right)"
    ),
    (
        "", "matrix",
        "\\begin{bmatrix} 0&1&1&0 \\\\ 1&0&1&0 \\\\ 1&1&0&1 \\\\ 0&0&1&0 \\end{bmatrix}"
    ),
    ("matrix", "matrix", "0110\n1010\n1101\n0010"),
    ("", "edges", "0 1\n0 2\n1 2\n2 3"),
    ("", "edges", "target,source\n1,0\n2,0\n2,1\n3,2"),
    ("", "edges", ",source,target,weight\n0,a,b,1.0\n1,a,c,1.0\n2,b,c,1.0\n3,c,d,1.0"),
    ("", "edges", "{1 <-> 2, 1 <-> 3, 2 <-> 3, 3 <-> 4}"),
    ("", "edges", "4 4\n0 1  0 2  1 2  2 3"),
    ("", "edges", "0 1 {'weight': 1}\n0 2 {}\n1 2 {'colour': 'red'}\n2 3 {'weight': 1.0}"),
    ("edges", "edges", "[(0, 1), (0, 2), (1, 2), (2, 3)]"),
    ("edges", "edges", "x y\nx z\ny z\nz w"),
    ("edges", "edges", "0 1 1\n0 2 1\n1 2 1\n2 3 1"),
    ("", "adjacency-lists", "1: 2 3\n2: 1 3\n3: 1 2 4\n4: 3\n\nAcyclic: No\nGirth: 3"),
    ("", "adjacency-lists", "{0: [1, 2], 1: [2], 2: [3], 3: []}"),
    ("lists", "adjacency-lists", "[[2,3],[1,3],[1,2,4],[3]]"),
    ("lists", "adjacency-lists", "0 1 2\n1 2\n2 3\n3"),
    ("", "showg", "\nGraph 1, order 4.\n  0 : 1 2;\n  1 : 0 2;\n  2 : 0 1\n 3;\n  3 : 2;"),
    ("", "showg", "4\n110\n10\n1"),
    ("", "showg", ";n4g1 2;2;3."),
    ("", "DIMACS", "c the paw\np edge 4 4\ne 1 2\ne 1 3\ne 2 3\ne 3 4"),
    (
        "", "Matrix Market",
        "%%MatrixMarket matrix coordinate integer symmetric\n%\n4 4 4\n2 1 1\n3 1 1\n3 2 1\n4 3 1"
    ),
    ("", "DOT", "strict graph {\n a -- b -- c -- a [color=red];\n c -- d\n}"),
    (
        "", "GraphML",
        "<?xml version='1.0'?>\n<graphml><graph edgedefault='undirected'><node id='a'/><node \
         id='b'/><node id='c'/><node id='d'/>\n<edge source='a' target='b'/><edge source='a' \
         target='c'/><edge source='b' target='c'/><edge source='c' target='d'/></graph></graphml>"
    ),
    (
        "", "GML",
        "graph [\n node [ id 0 label \"a ]\" ] node [ id 1 ] node [ id 2 ] node [ id 3 ]\n edge [ \
         source 0 target 1 ] edge [ source 0 target 2 ] edge [ source 1 target 2 ] edge [ source \
         2 target 3 ]\n]"
    ),
    ("", "blocks", "n,m,blocks\n4,4,\"2,1,1\""),
    ("", "graph6", "id\tGraph6\n7\tC{"),
    ("", "graph6", "\"C{\""),
    ("", "graph6", "C{ 2.17"),
    ("", "blocks", "{\"n\":4,\"blocks\":[2,1,1]}"),
];

#[test]
fn every_format_gives_the_paw_and_says_which_it_is() {
    for (notation, format, text) in PAWS {
        let all = read(text, notation).unwrap_or_else(|error| panic!("{text}: {error}"));
        let found: Vec<_> =
            all.iter().map(|(parsed, format, _)| (parsed, format.as_str())).collect();
        assert_eq!(found, [(&Parsed::Threshold(graph(&[2, 1, 1]).into()), *format)], "{text}");
    }
}

#[test]
fn what_is_doubtful_gets_a_note() {
    for (notation, text, note) in [
        ("edges", "4 5\n1 2\n1 3\n1 4\n2 3\n2 4", "line 1 was taken as n and m"),
        ("edges", "4 6\n1 2\n1 3\n1 4\n2 3\n2 4", "line 1 was taken as an edge"),
        ("edges", "0 1\n1 2\n1 0\n1 2", "2 repeated edges"),
        ("edges", "0 1\n1 2\nhub 2", "\"hub\" was taken as a vertex"),
        ("edges", "ZA 1\nZA NA\nNA ZA", "\"ZA\" was taken as a vertex"),
        ("", "0^31", "TeX would mean 0^{3}1"),
    ] {
        let notes = read(text, notation).unwrap().remove(0).2;
        assert!(notes[0].contains(note), "{notes:?}");
    }
}

#[test]
fn what_is_ambiguous_or_no_simple_graph_is_refused_by_name() {
    for (notation, text, cause) in [
        ("", "0\n1 0\n0 1 0", "could have the diagonal and 3 vertices, or lack it and have 4"),
        ("", "0,1,0\n1,0,1\n,1,0", "a 0 or a missing value"),
        ("", "u,v,red\na,b,1\nb,c,0", "or only those with a 1"),
        ("", "p,q,r\n0,4,5\n1,5,6\n2,6,4", "counts the rows"),
        ("", "5 bcde,aedc,abd,acbe,adb", "plantri"),
        ("", "N=3\n0: 1 -1", "Planarity Suite"),
        ("", "2,1,u,graph,2,Int64,simplegraph\n1,2", "Graphs.jl"),
        ("", "source,target\n\u{fffd},1\n\u{fffd},2", "wrong encoding"),
        ("", "0 1 1\n0 0 1\n0 0 0", "not symmetric"),
        ("", "0 1 2\n1 2\n2 3\n3", "adjacency-lists"),
        ("edges", "3 2\n2 1\n1 3", "notation = pairs` or counted-edges"),
        ("edges", "[[2,3,4],[1,3,4],[1,2,4],[1,2,3]]", "adjacency lists"),
        ("edges", "0 1 2 3\n1 2", "adjacency lists"),
        ("edges", "0 1 {'weight': 2}", "weight"),
        ("edges", "0 1 0.5", "weight 1"),
        ("edges", "1 -> 2", "directed"),
        ("edges", "0 1\n０ 2", "neither a whole number nor a name"),
        ("matrix", "0,1,1,\n1,0,1,\n1,1,0,\n1,0,0,", "row 1, column 4 is blank"),
        ("", "1: 2 3\n2: 1 3\n3: 1", "not symmetric"),
        ("", "p edge 3 3\ne 1 2", "promises 3"),
        ("", "p edge 3 1\ne 1 4", "not among the 3"),
        ("", "<?xml version='1.0'?>\n<graphml>", "GraphML"),
        ("", "graph [\n node [", "GML"),
        ("", "digraph G {\n a -> b\n}", "directed"),
    ] {
        let message = read(text, notation).map(|all| all.len()).unwrap_err().to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn a_square_of_bits_is_creation_sequences_only_on_request() {
    for text in ["1001\n1011\n1101\n1111", "1 0 1\n1 1 1\n0 0 1", "0011\n0101\n0111\n0001"] {
        assert!(
            read(text, "").map(drop).unwrap_err().to_string().contains("notation = bits"),
            "{text}"
        );
        assert_eq!(read(text, "bits").unwrap().len(), text.lines().count(), "{text}");
    }
    assert_eq!(read("1001\n1011", "").unwrap().len(), 2);
}

#[test]
fn a_last_line_like_a_sentence_is_an_edge_only_on_request() {
    let text = "a b\nb c\nThank you";
    assert!(read(text, "").map(drop).unwrap_err().to_string().contains("notation = edges"));
    assert_eq!(degrees(&read(text, "edges").unwrap()[0].0), [1, 1, 1, 1, 2]);
}

#[test]
fn an_order_that_looks_like_bits_heads_its_matrix() {
    let row = |v: usize| (0..10).map(|w| if v == w { '0' } else { '1' }).collect::<String>();
    let rows: Vec<String> = (0..10).map(row).collect();
    let all = read(&format!("10\n{}", rows.join("\n")), "").unwrap();
    assert_eq!((all.len(), degrees(&all[0].0)), (1, vec![9; 10]));
}

#[test]
fn a_witness_uses_the_labels_of_the_file() {
    let witness = |text| match read(text, "edges").unwrap().remove(0).0 {
        Parsed::Other(_, witness) => witness,
        Parsed::Threshold(_) => panic!("{text}"),
    };
    assert_eq!(witness("10 20\n20 30 {}\n30 40").vertices, [10, 20, 30, 40]);
    assert_eq!(witness("a b\nb c\nc d").names.unwrap(), ["a", "b", "c", "d"]);
}

#[test]
fn files_of_other_tools_give_the_graph_that_they_hold() {
    let path = vec![1, 1, 2, 2];
    let octahedron = "(1, 2) (1, 3)\n(1, 2) (0, 2)\n(1, 2) (2, 3)\n(1, 2) (0, 1)\n(1, 3) (0, \
                      3)\n(1, 3) (0, 1)\n(1, 3) (2, 3)\n(0, 3) (2, 3)\n(0, 3) (0, 2)\n(0, 3) (0, \
                      1)\n(0, 1) (0, 2)\n(0, 2) (2, 3)";
    #[rustfmt::skip]
    let cases = [
        ("source,target,weight,year\n0,1,1,2019\n1,2,1,2020\n2,3,1,2020", path.clone()),
        (
            "source,target\nNorth Gate,Old Mill\nOld Mill,West Pier\nNorth Gate,West Pier",
            vec![2; 3]
        ),
        (
            "Source,Target,Type,Id,Label,Weight\n0,1,Undirected,0,,1\n1,2,Undirected,1,,1\n\
             2,3,Undirected,2,,1",
            path.clone()
        ),
        ("graph G {\n node [color=\"#ff0000\"]; a -- b;\n b -- c;\n}", vec![1, 1, 2]),
        ("graph G {\n a -- b;\n b -- c;\n /*\n a -- c;\n */\n}", vec![1, 1, 2]),
        ("graph G {\n a -- b [color=red] b -- c [color=blue] c -- d [color=red]\n}", path.clone()),
        ("graph { a -- {b c}; subgraph s { c -- d } }", path.clone()),
        ("0 1\n1 0\n1 2\n2 1\n2 3\n3 2", path.clone()),
        ("a b\nb c\nc d", path.clone()),
        (octahedron, vec![4; 6]),
        ("% sym unweighted\n% 4 4 4\n1\t2\n2\t3\n3\t4\n1\t3", vec![1, 2, 2, 3]),
        ("[(0, 1, None), (1, 2, None), (2, 3, None)]", path.clone()),
        ("Graph('Ch')", path),
        // It ends in a backslash and an n.
        (
            r":p_OWSMHDbPxCeTJeRXs}`PhSydUlVkUZTmx\nV{EFDbqX[u^PhtY|ev\n",
            [vec![1; 2], vec![2; 47]].concat()
        ),
    ];
    for (text, expected) in cases {
        let all = read(text, "").unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(
            all.iter().map(|read| degrees(&read.0)).collect::<Vec<_>>(),
            [expected],
            "{text}"
        );
    }
}

#[test]
fn a_file_that_fails_gives_one_error_with_its_line() {
    let long_cycle = format!(">>sparse6<<:~A[P{}", "_?C?@".repeat(100));
    for (text, line, cause) in [
        ("source,target,weight\n0,1,1\n1,2,1\n2,3,1\n,3,1", 5, "column \"source\" is empty"),
        ("source,target\n0,1\n1,2\nNA,2\n2,3", 4, "\"NA\" could be a missing value"),
        (",a,b,c\na,0,1,0\nb,1,0,n/a\nc,0,1,0", 1, "row b, column c"),
        ("a,b,c\n0,1,0\n1,0,n/a\n0,1,0", 1, "row 2, column 3"),
        ("4 4 3\n2 1\n3 2\n4 3", 2, "banner"),
        ("# Nodes: 4 Edges: 4\n0\t1\n1\t2\n2\t2\n2\t3", 4, "drop_loops"),
        (">>sparse6<<:DaQiB", 1, "loop"),
        (&long_cycle, 1, "10000"),
        ("graph {\n a -- b\n b --\n}", 4, "DOT"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("graphs");
        std::fs::write(&path, text).unwrap();
        let mut records = Graphs::file(path).open().unwrap();
        let record = records.next().unwrap().unwrap();
        assert_eq!(record.line, line, "{text}");
        let message = record.read().map(|read| read.1).unwrap_err().to_string();
        assert!(message.replace("10,000", "10000").contains(cause), "{text}: {message}");
        assert!(records.next().unwrap().is_none(), "{text}");
    }
}

#[test]
fn weights_and_loops_are_left_out_on_request_and_with_a_note() {
    let text = "source,target,weight\n0,1,2.5\n1,1,1\n1,2,7\n2,3,1".to_owned();
    let graphs = Graphs::texts(iter::once(Ok(text))).dropping(true, true);
    let (parsed, _, notes) = graphs.open().unwrap().next().unwrap().unwrap().read().unwrap();
    assert_eq!(degrees(&parsed), [1, 1, 2, 2]);
    assert_eq!(notes[1..], ["2 weights left out", "1 loop left out"]);
}

/// A format with one edge on each line: its notation, what stands above the edges, and what
/// stands before and between the two ends.
type Layout = (&'static str, &'static str, &'static str, &'static str);

const LAYOUTS: [Layout; 5] = [
    ("", "source,target\n", "", ","),
    ("", "source\ttarget\n", "", "\t"),
    ("pairs", "", "", " "),
    ("", "p edge 99 6\n", "e ", " "),
    ("", "%%MatrixMarket matrix coordinate pattern symmetric\n99 99 6\n", "", " "),
];

/// The degrees, other than 0, of the graph whose edges are the words of a text two by two.
fn degrees_of_words(words: Vec<&str>) -> Option<Vec<usize>> {
    let name = |word: &str| word.parse().map_or(word.to_owned(), |number: u64| number.to_string());
    let ends = |pair: &[&str]| BTreeSet::from([name(pair[0]), name(pair[1])]);
    let edges: BTreeSet<_> = words.chunks_exact(2).map(ends).collect();
    let mut degrees = BTreeMap::new();
    edges.iter().flatten().for_each(|vertex| *degrees.entry(vertex).or_insert(0) += 1);
    let mut degrees: Vec<usize> = degrees.into_values().collect();
    degrees.sort_unstable();
    words.len().is_multiple_of(2).then_some(degrees)
}

fn damaged(text: &str, place: prop::sample::Index, cut: usize, patch: &str) -> String {
    let start = place.index(text.len());
    [&text[..start], patch, &text[text.len().min(start + cut)..]].concat()
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn a_damaged_edge_list_is_refused_or_read_as_it_now_stands(
        (notation, above, before, between) in prop::sample::select(&LAYOUTS[..]),
        place: prop::sample::Index,
        cut in 0..6usize,
        patch in "[2-9x_\n]{0,3}"
    ) {
        let edges = [(23, 24), (24, 35), (35, 23), (35, 46), (46, 57), (24, 57)];
        let body: String =
            edges.iter().map(|(v, w)| format!("{before}{v}{between}{w}\n")).collect();
        let body = damaged(&body, place, cut, &patch);
        if let Ok(all) = read(&format!("{above}{body}"), notation) {
            let lines = body.lines().map(|line| line.strip_prefix(before).unwrap_or(line));
            let words = lines.flat_map(|line| line.split(between)).filter(|word| !word.is_empty());
            let mut found = degrees(&all[0].0);
            found.retain(|&degree| degree > 0);
            prop_assert_eq!(
                (all.len(), Some(found)),
                (1, degrees_of_words(words.collect())),
                "{}",
                body
            );
        }
    }

    #[test]
    fn a_damaged_matrix_is_refused_or_has_as_many_edges_as_its_ones_say(
        place: prop::sample::Index,
        cut in 0..4usize,
        patch in "[01 \n]{0,3}"
    ) {
        let text =
            damaged("0 1 1 0 1\n1 0 1 0 0\n1 1 0 1 0\n0 0 1 0 1\n1 0 0 1 0\n", place, cut, &patch);
        if let Ok(all) = read(&text, "matrix") {
            let ends: usize = all.iter().flat_map(|read| degrees(&read.0)).sum();
            prop_assert_eq!(ends, text.matches('1').count(), "{}", text);
        }
    }

    #[test]
    fn no_damage_makes_a_reader_panic_or_fail_without_a_cause(
        (notation, _, text) in prop::sample::select(PAWS),
        place: prop::sample::Index,
        cut in 0..12usize,
        patch in r#"[0-9 ,;:\n\[\]{}()=é^x"'#<>/\\-]{0,3}"#
    ) {
        if let Err(error) = read(&damaged(text, place, cut, &patch), notation) {
            prop_assert!(error.to_string().split_whitespace().count() > 3, "{}", error);
        }
    }

    #[test]
    fn every_graph_survives_graph6_and_sparse6(
        order in 1..70usize,
        seed: u64,
        sparsity in 2..40u64
    ) {
        let graph = Graph::from_fn(order, |v, w| {
            (seed ^ (v * 97 + w) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40
                < (1 << 24) / sparsity
        });
        for (header, text) in [(GRAPH6_HEADER, graph6(&graph)), (SPARSE6_HEADER, sparse6(&graph))] {
            for text in [format!("{header}{text}\n"), text] {
                let all = read(&text, "").unwrap();
                prop_assert!(all.len() == 1 && all[0].0 == Parsed::from(graph.clone()), "{}", text);
            }
        }
    }
}
