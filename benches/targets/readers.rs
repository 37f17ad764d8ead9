//! Large graphs in every format.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;

use crate::measure::{Target, perron};

/// The graph has two thirds of all pairs as edges, which here are a million.
const ORDER: usize = 1733;
const LARGE_ORDER: usize = 6928;

fn is_edge(v: usize, w: usize) -> bool {
    v != w && !(v + w).is_multiple_of(3)
}

fn edges(order: usize, line: impl Fn(usize, usize) -> String) -> impl Iterator<Item = String> {
    let pairs = (0..order).flat_map(|w| (0..w).map(move |v| (v, w)));
    pairs.filter(|&(v, w)| is_edge(v, w)).map(move |(v, w)| line(v + 1, w + 1))
}

fn read(
    folder: &Path,
    name: &str,
    [head, foot]: [&str; 2],
    lines: impl Iterator<Item = String>,
    seconds: Target,
) {
    let mut file = BufWriter::new(File::create(folder.join(name)).expect("the file can be made"));
    let mut lines = [head.to_owned()].into_iter().chain(lines).chain([foot.to_owned()]);
    lines
        .try_for_each(|line| writeln!(file, "{line}"))
        .and_then(|()| file.flush())
        .expect("the disk has room");
    // 40 bytes for each of a million edges, and 20 MB for the program itself.
    perron(folder, &format!("check --holds m>0 --graphs {name}")).report(
        name,
        seconds,
        Target::AtMost(60.0),
    );
}

pub fn formats() {
    let folder = tempfile::tempdir().expect("there is a folder for temporary files");
    let read_million = |name: &str, frame: [&str; 2], lines: &mut dyn Iterator<Item = String>| {
        read(folder.path(), name, frame, lines, Target::AtMost(2.0));
    };
    let size = edges(ORDER, |_, _| String::new()).count();
    let vertices = |line: fn(usize) -> String| (1..=ORDER).map(line);
    let row = |v: usize, entry: &dyn Fn(usize) -> Option<String>| {
        (0..ORDER).filter_map(entry).fold(format!("{}", v + 1), |row, entry| row + &entry)
    };
    let bits = |v: usize| row(v, &|w| Some(format!(",{}", u8::from(is_edge(v, w)))));
    let pair = |v: usize, w: usize| format!("{v} {w}");

    read_million("spaces.txt", ["", ""], &mut edges(ORDER, pair));
    read_million(
        "names.csv",
        ["source,target", ""],
        &mut edges(ORDER, |v, w| format!("v{v},v{w}")),
    );
    read_million("printed.txt", ["[", "]"], &mut edges(ORDER, |v, w| format!("({v}, {w}),")));
    read_million("graph.dot", ["graph {", "}"], &mut edges(ORDER, |v, w| format!("{v} -- {w};")));
    read_million("graph.sif", ["", ""], &mut edges(ORDER, |v, w| format!("{v}\tpp\t{w}")));
    read_million(
        "graph.tgf",
        ["", ""],
        &mut vertices(|v| v.to_string()).chain(["#".into()]).chain(edges(ORDER, pair)),
    );
    read_million(
        "graph.col",
        [&format!("p edge {ORDER} {size}"), ""],
        &mut edges(ORDER, |v, w| format!("e {v} {w}")),
    );
    let banner =
        format!("%%MatrixMarket matrix coordinate pattern symmetric\n{ORDER} {ORDER} {size}");
    read_million("graph.mtx", [&banner, ""], &mut edges(ORDER, pair));
    let gml = edges(ORDER, |v, w| format!("edge [\nsource {v}\ntarget {w}\n]"));
    read_million(
        "graph.gml",
        ["graph [", "]"],
        &mut vertices(|v| format!("node [ id {v} ]")).chain(gml),
    );
    let xml = edges(ORDER, |v, w| format!("<edge source='{v}' target='{w}'/>"));
    read_million(
        "graph.graphml",
        ["<graphml><graph>", "</graph></graphml>"],
        &mut vertices(|v| format!("<node id='{v}'/>")).chain(xml),
    );
    read_million(
        "matrix.csv",
        ["", ""],
        &mut (0..ORDER).map(|v| bits(v).split_once(',').unwrap_or_default().1.into()),
    );
    let header = vertices(|v| format!(",{v}")).collect::<String>();
    read_million("labelled.csv", [&header, ""], &mut (0..ORDER).map(bits));
    let list =
        |v: usize| row(v, &|w| is_edge(v, w).then(|| format!(" {}", w + 1))).replacen(' ', ": ", 1);
    read_million("lists.txt", ["", ""], &mut (0..ORDER).map(list));

    read(folder.path(), "16-million.txt", ["", ""], edges(LARGE_ORDER, pair), Target::None);
    read(
        folder.path(),
        "one-edge-100-MiB.txt",
        ["", ""],
        (0..(100 << 20) / 4).map(|_| pair(2, 3)),
        Target::None,
    );
}
