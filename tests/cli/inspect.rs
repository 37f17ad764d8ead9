//! `inspect`.

use serde_json::{Value, json};

use crate::folder::{Folder, encodings};

fn column(graphs: &Value, key: &str) -> Value {
    graphs.as_array().unwrap().iter().map(|graph| graph[key].clone()).collect()
}

#[test]
fn every_notation_that_is_printed_reads_back() {
    let folder = Folder::after(&[]);
    let first = &folder.json("inspect 10010101")[0];
    assert_eq!((&first["notation"], &first["maximiser"]), (&json!("bits"), &json!(false)));
    assert!((first["gap"].as_f64().unwrap() - (4.5224461478 - 4.4255218430)).abs() < 1e-9);
    let notations = first["notations"].as_object().unwrap();
    assert_eq!(notations.len(), 12);
    for (name, text) in notations {
        let read = folder
            .pipe(&format!("inspect --file - --notation {name} --json"), text.as_str().unwrap());
        assert_eq!(column(&read.exits(0).json(), "blocks"), json!([[3, 1, 1, 1, 1, 1]]), "{name}");
    }
    assert_eq!(folder.json("inspect G(2,1,2,2,1)")[0]["maximiser"], true);
    folder.run("inspect 2,1,2,2,1").refuses("--notation");
    assert!(folder.files().is_empty());
}

#[test]
fn a_graph_that_is_not_threshold_gets_a_witness() {
    let found = Folder::after(&[]).pipe("inspect --file - --json", "Ch\nCl\nC`\n").exits(0).json();
    assert_eq!(column(&column(&found, "witness"), "subgraph"), json!(["P4", "C4", "2K2"]));
    assert_eq!(column(&found, "connected"), json!([true, true, false]));
    assert!((found[0]["rho"].as_f64().unwrap() - 5f64.sqrt().midpoint(1.0)).abs() < 1e-12);
}

#[test]
fn awkward_files_are_accepted() {
    let folder = Folder::after(&[]);
    let large = folder.ok("solve 70 100 --format graph6").out;
    for bytes in encodings(&format!(">>graph6<<Bw\n\n# a comment\n@\n{large}:Cf\n1²01²0²1\n")) {
        let found = folder.pipe("inspect --file - --json", bytes).exits(0).json();
        assert_eq!(column(&found, "n"), json!([3, 1, 70, 4, 8]));
        assert_eq!(column(&found, "m"), json!([3, 0, 100, 1, 15]));
    }
}

#[test]
fn bad_lines_are_named_and_lose_no_good_one() {
    let folder = Folder::after(&[]);
    let outcome = folder
        .pipe("inspect --file - --json", b"Bw\n~\nB\nD?\nD?_?\nB!\nB\xff\n~~~~~~~~\nBo\n")
        .exits(2);
    assert_eq!(column(&outcome.json(), "line"), json!([1, 9]));
    let causes = ["cut short", "cut short", "cut short", "too long", "63..126", "63..126", "limit"];
    assert_eq!(outcome.err.matches("error: ").count(), causes.len());
    for ((line, message), cause) in (2..).zip(outcome.err.lines()).zip(causes) {
        assert!(
            message.contains(&format!("line {line}: ")) && message.contains(cause),
            "{message}"
        );
    }
    folder.run("inspect ''").refuses("empty");
}

#[test]
fn tables_saved_by_numpy_and_spreadsheets_are_read() {
    let folder = Folder::after(&[]);
    let paws = [
        ("matrix", "0;1;1;0\n1;0;1;0\n1;1;0;1\n0;0;1;0\n"),
        ("matrix", "0 1 1 0; 1 0 1 0;\n1 1 0 1; 0 0 1 0\n"),
        ("degrees", "3.000000000000000000e+00 2.0 2E+00 1\n"),
        ("edges", "0.0,1.0\n0.0,2.0\n1.0,2.0\n2.0,3.0 # the tail\n"),
    ];
    for (notation, text) in paws {
        let found = folder.pipe(&format!("inspect --file - --notation {notation} --json"), text);
        assert_eq!(column(&found.exits(0).json(), "blocks"), json!([[2, 1, 1]]), "{text}");
    }
}

#[test]
fn a_bad_entry_in_a_table_is_named() {
    let folder = Folder::after(&[]);
    let edges = "inspect --file - --notation edges";
    folder.pipe(edges, "0,1\n#REF!,2\n1,2\n").refuses("line 2: read as edges: \"#REF!\"");
    folder.pipe(edges, "0 1\n\n1 2.5\n").refuses("line 3: read as edges: \"2.5\"");
    folder.pipe(edges, "0 1\n1 1\n").refuses("line 2: read as edges: vertex 1 has a loop");

    let outcome = folder
        .pipe("inspect --file - --notation matrix --json", "0 NaN 1\n1 0 1\n1 1 0\n0 1\n1 0\n")
        .exits(2);
    assert!(outcome.err.contains("row 1, column 2") && outcome.err.matches("error: ").count() == 1);
    assert_eq!(column(&outcome.json(), "line"), json!([4]));
}
