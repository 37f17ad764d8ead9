//! The paw, a triangle with a pendant vertex, in every format, and the files that must be refused.

use std::iter;

use proptest::prelude::*;

use super::records::Reading;
use super::*;
use crate::error::Result;
use crate::formats::notation::Parsed;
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
    ("", "matrix", "array([[0., 1., 1.,\n 0.],\n [1., 0., 1., 0.],\n [1., 1., 0., 1.],\n [0., 0., 1., 0.]], dtype=float32)"),
    ("", "matrix", "[0 1 1 0]\n[1 0 1 0]\n[1 1 0 1]\n[0 0 1 0]"),
    ("", "matrix", "\\left(\\begin{array}{rrrr}\n0 & 1 & 1 & 0 \\\\\n1 & 0 & 1 & 0 \\\\\n1 & 1 & 0 & 1 \\\\\n0 & 0 & 1 & 0\n\\end{array}\\right)"),
    ("", "matrix", "\\begin{bmatrix} 0&1&1&0 \\\\ 1&0&1&0 \\\\ 1&1&0&1 \\\\ 0&0&1&0 \\end{bmatrix}"),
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
    ("", "Matrix Market", "%%MatrixMarket matrix coordinate integer symmetric\n%\n4 4 4\n2 1 1\n3 1 1\n3 2 1\n4 3 1"),
    ("", "DOT", "strict graph {\n a -- b -- c -- a [color=red];\n c -- d\n}"),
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
        ("edges", "0 1\n1 2\nn/a 2", "\"n/a\" was taken as a vertex"),
        ("", "0^31", "TeX would mean 0^{3}1"),
    ] {
        let notes = read(text, notation).unwrap().remove(0).2;
        assert!(notes[0].contains(note), "{notes:?}");
    }
}

#[test]
fn what_is_ambiguous_or_no_simple_graph_is_refused_by_name() {
    for (notation, text, cause) in [
        ("", "011\n101\n110", "notation = matrix` or bits"),
        ("", "0 1 1\n0 0 1\n0 0 0", "notation = matrix` or bits"),
        ("", "0 1 2\n1 2\n2 3\n3", "notation = edges`, adjacency-lists"),
        ("edges", "3 2\n2 1\n1 3", "notation = pairs` or counted-edges"),
        ("edges", "[[2,3,4],[1,3,4],[1,2,4],[1,2,3]]", "adjacency lists"),
        ("edges", "0 1 2 3\n1 2", "adjacency lists"),
        ("edges", "0 1 {'weight': 2}", "weight"),
        ("edges", "0 1 0.5", "weight 1"),
        ("edges", "1 -> 2", "directed"),
        ("edges", "0 1\n０ 2", "neither a whole number nor a name"),
        ("matrix", "0,1,1,\n1,0,1,\n1,1,0,\n1,0,0,", "4 rows of 3 entries"),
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
fn lines_of_bits_that_make_no_matrix_stay_creation_sequences() {
    for text in ["1001\n1011\n1101\n1111", "1 0 1\n1 1 1\n0 0 1", "0011\n0101\n0111\n0001"] {
        assert_eq!(read(text, "").unwrap().len(), text.lines().count(), "{text}");
    }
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

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn a_damaged_file_gives_graphs_or_a_message(
        (notation, _, text) in prop::sample::select(PAWS), place: prop::sample::Index, cut in 0..12usize,
        patch in r"[0-9 ,;:\n\[\]{}()=é^x-]{0,3}",
    ) {
        let mut damaged = text.to_owned();
        let start = place.index(text.len());
        damaged.replace_range(start..text.len().min(start + cut), &patch);
        match read(&damaged, notation) {
            Ok(all) => prop_assert!(all.len() <= damaged.lines().count() + 1),
            Err(error) => prop_assert!(!error.to_string().is_empty()),
        }
    }
}
