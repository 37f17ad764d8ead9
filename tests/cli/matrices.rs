//! The signless Laplacian and A_α, through every command.

use serde_json::json;

use crate::folder::{Folder, RESULTS};
use crate::solve::blocks;

const Q: &str = "--signless-laplacian";

/// By dense eigenvalues over every sequence of the cell.
#[rustfmt::skip]
const KNOWN: [(&str, &str, f64, &[&[u32]]); 13] = [
    (Q, "6 11", 8.2749172176, &[&[4, 1, 1]]),
    (Q, "9 25", 12.8621403317, &[&[5, 2, 2]]),
    (Q, "10 12", 10.2246350259, &[&[3, 1, 5, 1], &[3, 6, 1]]),
    (Q, "14 60", 20.6257527577, &[&[9, 2, 1, 1, 1]]),
    (Q, "15 73", 22.8051215791, &[&[9, 1, 1, 2, 2]]),
    (Q, "20 136", 31.6474481689, &[&[3, 1, 12, 3, 1], &[3, 13, 3, 1]]),
    (Q, "30 87", 33.6837985260, &[&[3, 1, 23, 3], &[3, 24, 3]]),
    ("--alpha 1/10", "20 40", 7.4436017259, &[&[7, 12, 1]]),
    ("--alpha 0.25", "20 50", 9.0326096648, &[&[15, 2, 2, 1]]),
    ("--alpha 1/4", "20 51", 9.1399588455, &[&[15, 1, 1, 1, 1, 1]]),
    ("--alpha 1/3", "20 67", 10.8894140648, &[&[15, 3, 1, 1]]),
    ("--alpha 3/4", "20 170", 17.9693500105, &[&[2, 5, 13]]),
    ("--alpha 9/10", "12 40", 10.2528008716, &[&[2, 1, 5, 4]]),
];

#[test]
fn known_answers_are_proved_by_both_methods() {
    let folder = Folder::after(&[]);
    for (matrix, cell, rho, expected) in KNOWN {
        for method in ["enumerate", "certify"] {
            let answer = folder.json(&format!("solve {cell} {matrix} --method {method}"));
            assert_eq!((&answer["status"], blocks(&answer)), (&json!("proved"), json!(expected)));
            assert!((answer["rho"].as_f64().unwrap() - rho).abs() < 1e-10, "{answer}");
        }
    }
    assert!(folder.files().is_empty());
}

#[test]
fn the_extras_are_those_of_the_matrix() {
    let folder = Folder::after(&[]);
    // The path on three vertices has q = 3, and the index (3 + √33)/8 for α = 1/4.
    let extras = "solve 3 2 --digits 25 --polynomial --matrix --spectrum --top 2";
    let q = folder.json(&format!("{extras} {Q}"));
    assert_eq!((&q["index_of"], &q["rho"]), (&json!("signless-laplacian"), &json!(3.0)));
    assert_eq!(q["maximisers"][0]["matrix"], json!([[1, 0, 1], [0, 1, 1], [1, 1, 2]]));
    assert_eq!(q["maximisers"][0]["polynomial"], "x^2 - 3*x");
    folder
        .ok(&format!("{extras} --alpha 1/4"))
        .says("1.4430004681646913959839560")
        .says("4*x^2 - 3*x - 4")
        .says("1/4 times")
        .says("3 3 2")
        .says("1.443000468 0.250000000 -0.693000468");
}

#[test]
fn each_matrix_has_its_own_file_and_a_file_names_its_matrix() {
    let folder = Folder::after(&[
        "build --max-n 12 --alpha 0",
        "build --max-n 12 --alpha 0.25",
        &format!("build --max-n 12 {Q}"),
    ]);
    assert_eq!(folder.files(), ["perron-alpha-1-4.db", "perron-q.db", "perron.db"]);
    for line in [
        "show 10 12",
        "solve 10 12",
        "status",
        "verify",
        "build --max-n 13",
        "mine",
        "export --out rows.csv",
    ] {
        assert_eq!(
            folder.json(&format!("{line} --db perron-q.db"))["index_of"],
            "signless-laplacian",
            "{line}"
        );
        assert_eq!(folder.json(&format!("{line} --alpha 2/8"))["index_of"], "alpha=1/4", "{line}");
    }
    for line in ["show 10", "inspect G(3,6,1)", "experiment --cell 10,12 --runs 2", "check"] {
        assert_eq!(
            folder.json(&format!("{line} --db perron-q.db"))[0]["index_of"],
            "signless-laplacian",
            "{line}"
        );
    }
    folder.ok(&format!("inspect G(3,1,5,1) {Q}")).says("10.2246350259").says("tie");
}

#[test]
fn a_bad_or_contradicting_matrix_is_named_and_changes_no_file() {
    let folder = Folder::after(&[&format!("build --max-n 9 {Q}"), "build --max-n 9"]);
    let before = ["perron.db", "perron-q.db"].map(|name| folder.bytes(name));
    for (flags, cause) in [
        ("--alpha 1", "less than 1"),
        ("--alpha -1/4", "negative"),
        ("--alpha 1/0", "zero"),
        ("--alpha 0,25", "decimal comma"),
        ("--alpha 1/2 --signless-laplacian", "two matrices"),
        ("--alpha 1/2 --db perron-q.db", "holds results for the signless Laplacian"),
        ("--alpha 0 --db perron-q.db", "holds results for the signless Laplacian"),
        ("--signless-laplacian --db perron.db", "holds results for the adjacency matrix"),
    ] {
        for line in [
            "build --max-n 10",
            "solve 8 15",
            "show 8 15",
            "verify",
            "check",
            "mine",
            "export",
            "status",
            "inspect 1101",
        ] {
            folder.run(&format!("{line} {flags}")).refuses(cause);
        }
    }
    folder.run("merge perron.db perron-q.db --db both.db").refuses("two matrices");
    folder
        .run("merge perron-q.db --db perron.db")
        .refuses("holds results for the adjacency matrix");
    for flags in [Q, "--db perron-q.db", "--alpha 1/4"] {
        folder.run(&format!("prove --max-excess 9 {flags}")).refuses("adjacency matrix alone");
    }
    assert_eq!(folder.files(), ["perron-q.db", "perron.db"]);
    assert!(before == ["perron.db", "perron-q.db"].map(|name| folder.bytes(name)));
}

#[test]
fn methods_threads_and_shards_give_one_table_that_verifies() {
    let table =
        |flags: &str| Folder::after(&[&format!("build --max-n 26 {Q} --db perron.db {flags}")]);
    let answers = "SELECT n, m, blocks, rho, status FROM maximisers";
    let whole = table("--method certify --threads 1");
    assert!(whole.query(answers) == table("--method enumerate").query(answers));
    assert!(whole.query(RESULTS) == table("--method certify --threads 3").query(RESULTS));
    whole
        .ok("verify --max-n 26")
        .says("for every n ≤ 26 and every m")
        .says("for the signless Laplacian");

    let sharded = Folder::after(&[]);
    for shard in 0..3 {
        sharded.ok(&format!("build --max-n 26 {Q} --method certify --shard {shard}/3"));
    }
    sharded.ok("verify --db perron-q-1-of-3.db").says("(shard 1/3)");
    sharded.ok("merge perron-q-0-of-3.db perron-q-1-of-3.db perron-q-2-of-3.db").says("No gaps");
    sharded.write("perron.db", sharded.bytes("perron-q.db"));
    assert!(sharded.query(RESULTS) == whole.query(RESULTS));

    let searched =
        Folder::after(&["build --max-n 12 --alpha 1/4 --method search --exhaustive-up-to 8"]);
    searched.ok("verify --alpha 1/4").says("for every n ≤ 8 and every m").says("candidate cells");
    searched.ok("build --max-n 12 --alpha 1/4");
    searched.ok("status --alpha 1/4").says("gvns was right in 168 of the 168");
}

#[test]
fn verify_rejects_a_runner_up_a_dropped_tie_and_a_changed_matrix() {
    let folder = Folder::after(&[&format!("build --max-n 30 {Q} --db perron.db")]);
    let sound = folder.bytes("perron.db");
    let second = &folder.json("solve 30 200 --top 2 --db perron.db")["top"][1];
    let blocks = second["blocks"].to_string().replace(['[', ']'], "");
    for (sql, reason) in [
        (
            format!(
                "UPDATE cells SET blocks = '{blocks}', rho = {} WHERE n = 30 AND m = 200",
                second["rho"]
            )
            .as_str(),
            "cell (30,200): optimality",
        ),
        ("DELETE FROM cells WHERE blocks = '3,24,3'", "cell (30,87): optimality"),
        ("UPDATE matrix SET index_of = 'alpha=1/2'", "cell (2,1): rho"),
        ("PRAGMA user_version = 1", "cell (2,1): rho"),
        ("INSERT INTO excesses VALUES (0, NULL, NULL, 1)", "excess 0: certificate"),
    ] {
        folder.write("perron.db", &sound);
        folder.forge(sql);
        folder.run("verify").exits(1).says(reason);
    }
    folder.forge("DELETE FROM matrix");
    folder.run("status").refuses("does not name one matrix");
}
