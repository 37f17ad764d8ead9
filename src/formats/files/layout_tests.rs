//! Random graphs in every layout, whole and damaged. Each is read as it was written, or is refused.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::Graphs;
use crate::error::Result;
use crate::graph::Graph;
use crate::spectral::dense;
use crate::text::joined;

/// The spectrum of Q stands in for a canonical form.
pub fn fingerprint(graph: &Graph) -> Vec<i64> {
    let spectrum = dense::spectrum(graph, crate::Matrix::SIGNLESS_LAPLACIAN).unwrap();
    spectrum.iter().map(|value| (value * 1e6 + 0.123).floor() as i64).collect()
}

pub fn read(bytes: &[u8], ending: &str) -> Result<Vec<Vec<i64>>> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join(format!("graph.{ending}"));
    std::fs::write(&path, bytes)?;
    let (mut records, mut all) = (Graphs::file(path).open()?, Vec::new());
    while let Some(record) = records.next()? {
        all.push(fingerprint(&*record.graph()?.0.as_ref().general()?));
    }
    Ok(all)
}

/// Each layout with its ending, and whether it must be read.
pub fn layouts(graph: &Graph) -> Vec<(String, &'static str, bool)> {
    let n = graph.order();
    let bit = |v: usize, w: usize| u8::from(graph.has_edge(v, w)).to_string();
    let square = |mark: &str, entry: &dyn Fn(usize, usize) -> Option<String>| {
        let row = |v: usize| joined((0..n).filter_map(|w| entry(v, w)), mark);
        joined((0..n).map(row).filter(|row| !row.is_empty()), "\n")
    };
    let blank_unless =
        |is_kept: bool, v: usize, w: usize| Some(if is_kept { bit(v, w) } else { String::new() });
    let edges = |line: &dyn Fn(usize, usize, usize) -> String| {
        joined(graph.edges().enumerate().map(|(i, (v, w))| line(i, v, w)), "\n")
    };
    let vertices = |line: &dyn Fn(usize) -> String| joined((0..n).map(line), "\n");
    let pairs = joined(Graph::pairs(n).map(|(v, w)| format!("x{v},x{w},{}", bit(v, w))), "\n");
    let list =
        |v: usize| joined([v].into_iter().chain(graph.neighbours(v)).map(|w| format!("x{w}")), ";");
    vec![
        (square(",", &|v, w| blank_unless(v != w, v, w)), "csv", true),
        (square("\t", &|v, w| blank_unless(v != w, v, w)), "txt", true),
        (square(";", &|v, w| blank_unless(v <= w, v, w)), "csv", true),
        (square(",", &|v, w| blank_unless(v > w, v, w)), "csv", true),
        (square(",", &|v, w| blank_unless(graph.has_edge(v, w), v, w)), "csv", true),
        (square("", &|v, w| Some(bit(v, w))), "txt", true),
        (square(" ", &|v, w| (w <= v).then(|| bit(v, w))), "txt", false),
        (square(" ", &|v, w| (w > v).then(|| bit(v, w))), "txt", false),
        (format!("index,u,v\n{}", edges(&|i, v, w| format!("{i},{v},{w}"))), "csv", true),
        (format!("id,one,other\n{}", edges(&|i, v, w| format!("{i},{v},{w}"))), "csv", true),
        (format!("nr2,one,other\n{}", edges(&|i, v, w| format!("{i},{v},{w}"))), "csv", false),
        (edges(&|i, v, w| format!("{i},x{v},x{w}")), "csv", true),
        (format!("Var1,Var2,value\n{pairs}"), "csv", true),
        (format!("source,target,weight\n{pairs}"), "csv", true),
        (edges(&|_, v, w| format!("x {v}\tbinds to\tx {w}")), "sif", true),
        (edges(&|_, v, w| format!("x{v}\tpp\tx{w}")), "txt", false),
        (
            format!(
                "{}\n#\n{}",
                vertices(&|v| format!("{v} 7")),
                edges(&|_, v, w| format!("{v} {w}"))
            ),
            "tgf",
            true,
        ),
        (
            format!(
                "{}\n#\n{}",
                vertices(&|v| format!("{v} {}", v + 1)),
                edges(&|_, v, w| format!("{v} {w}"))
            ),
            "txt",
            false,
        ),
        (vertices(&list), "csv", true),
        (format!("EdgeView([{}])", edges(&|_, v, w| format!("({v}, {w}),"))), "txt", true),
        (
            format!("digraph {{\n{}\n}};", edges(&|_, v, w| format!("{v} -> {w} -> {v}"))),
            "txt",
            true,
        ),
        (
            format!(
                "Creator\t\"y\"\ngraph [ node [ id g isGroup 1 ]\n{}\n{} ]",
                edges(&|_, v, w| format!("edge [ source x{v} target x{w} ]")),
                vertices(&|v| format!("node [ id x{v} ]"))
            ),
            "txt",
            true,
        ),
        (
            format!(
                "<!DOCTYPE graphml SYSTEM 'g.dtd'><graphml><graph><node id='g' \
                 yfiles.foldertype='group'><graph>{}</graph></node>{}</graph></graphml>",
                vertices(&|v| format!("<node id='{v}'/>")),
                edges(&|_, v, w| format!("<edge source='{v}' target='{w}'/>"))
            ),
            "txt",
            true,
        ),
    ]
}

pub fn connected_graph(random: &mut ChaCha8Rng) -> Graph {
    loop {
        let (order, density) = (random.random_range(4..12), random.random_range(0.25..0.8));
        let graph = Graph::from_fn(order, |_, _| random.random_bool(density));
        if graph.is_connected() && graph.size() >= order as u64 {
            return graph;
        }
    }
}

#[test]
fn every_layout_gives_its_graph_or_a_refusal() {
    let mut random = ChaCha8Rng::seed_from_u64(27);
    for _ in 0..100 {
        let graph = connected_graph(&mut random);
        for (text, ending, is_promised) in layouts(&graph) {
            match read(text.as_bytes(), ending) {
                Ok(all) => assert_eq!(all, [fingerprint(&graph)], "{text}"),
                Err(error) => assert!(!is_promised, "{text}: {error}"),
            }
        }
    }
}

/// A matrix has each edge twice, so no single fault can make it that of another graph.
#[test]
fn one_fault_in_a_whole_matrix_gives_no_other_graph() {
    let mut random = ChaCha8Rng::seed_from_u64(28);
    for round in 0..1500 {
        let graph = connected_graph(&mut random);
        let (mark, diagonal) = [(" ", "0"), (",", "0"), (",", "")][round % 3];
        let entry = |v: usize, w: usize| {
            if v == w { diagonal } else { ["0", "1"][usize::from(graph.has_edge(v, w))] }
        };
        let mut rows: Vec<Vec<&str>> =
            (0..graph.order()).map(|v| (0..graph.order()).map(|w| entry(v, w)).collect()).collect();
        let [v, w] = [(); 2].map(|()| random.random_range(0..graph.order()));
        match random.random_range(0..4) {
            0 => rows[v][w] = ["0", "1", "2", "x"][random.random_range(0..4usize)],
            1 => drop(rows[v].remove(w)),
            2 => rows[v].insert(w, "1"),
            _ => drop(rows.remove(v)),
        }
        let text = joined(rows.iter().map(|row| row.join(mark)), "\n");
        if let Ok(all) = read(text.as_bytes(), "txt") {
            assert_eq!(all, [fingerprint(&graph)], "{text}");
        }
    }
}

#[test]
fn names_that_are_not_utf8_stay_apart() {
    let hexagon = b"source,target\n\xe1,1\n\xe2,1\n\xe2,2\n\xe3,2\n\xe3,3\n\xe1,3\n";
    assert_eq!(read(hexagon, "csv").unwrap()[0].len(), 6);
}

#[test]
fn a_list_longer_than_the_sample_is_read_to_its_end() {
    let graph = Graph::from_fn(300, |v, w| (v + w) % 7 != 0);
    let edges = joined(graph.edges().map(|(v, w)| format!("{v} {w}")), "\n");
    for text in [format!("300 {}\n{edges}", graph.size()), format!("{edges}\n# the end")] {
        assert_eq!(read(text.as_bytes(), "txt").unwrap(), [fingerprint(&graph)]);
    }
    let error = read(format!("{edges}\n5 5").as_bytes(), "txt").unwrap_err();
    assert!(error.to_string().contains("loop"), "{error}");
}
