//! The databases that the project ships. Every later version must open them.

use serde_json::json;

use crate::folder::Folder;
use crate::solve::blocks;

const FORMAT_1: &str = "tests/fixtures/format-1.db";
const FORMAT_2: &str = "tests/fixtures/format-2.db";
const FORMAT_3: &str = "tests/fixtures/format-3.db";
const FORMAT_4: &str = "tests/fixtures/format-4.db";
const FORMAT_5: &str = "tests/fixtures/format-5.db";

#[test]
fn a_database_of_format_1_opens_whole_and_can_be_extended() {
    let folder = Folder::with_database(FORMAT_1);
    let status = folder.json("status");
    assert_eq!(
        [&status["proved"], &status["candidate"], &status["settled_excesses"]],
        [131, 1, 11]
    );
    assert_eq!(blocks(&folder.json("show 60 69")), json!([[5, 54, 1], [10, 1, 48, 1]]));
    assert_eq!(folder.json("show 30 100")["status"], "candidate");
    assert_eq!(folder.json("show 8 15")["history"][0]["method"], "bcoi");
    assert_eq!(folder.query("SELECT * FROM crossovers WHERE e = 10"), ["10|61|60|5"]);
    assert_eq!(
        folder.query("SELECT verdict, min(n) FROM verdicts JOIN counterexamples USING (claim)"),
        ["refuted|25"]
    );
    folder.ok("verify");
    folder.ok("merge perron.db --db copy.db").says("added 132 cells and 11 excesses");
    folder.ok("build --max-n 30").says("130 already there");
    folder.ok("verify");
}

#[test]
fn a_database_of_format_2_opens_whole_and_can_be_extended() {
    let folder = Folder::with_database(FORMAT_2);
    assert_eq!(
        folder.query("PRAGMA user_version"),
        ["2"],
        "format 1 is all that older versions open"
    );
    let status = folder.json("status");
    assert_eq!(status["index_of"], "signless-laplacian");
    assert_eq!([&status["proved"], &status["candidate"]], [131, 1]);
    assert_eq!(blocks(&folder.json("show 30 87")), json!([[3, 1, 23, 3], [3, 24, 3]]));
    assert_eq!(folder.json("show 8 15")["history"][0]["method"], "bcoi");
    folder.ok("verify");
    folder.ok("merge perron.db --db copy.db").says("added 132 cells");
    folder.ok("build --max-n 30").says("131 already there");
    folder.ok("verify");
}

#[test]
fn a_database_of_format_3_opens_whole_and_can_be_extended() {
    let folder = Folder::with_database(FORMAT_3);
    let status = folder.json("status");
    assert_eq!([&status["refuted"], &status["not_refuted"]], [1, 1]);
    assert_eq!(folder.query("SELECT claim, n FROM refutations"), ["graffiti-29|7"]);
    assert_eq!(folder.query("SELECT count(*) FROM history"), ["1"]);
    folder.run("refute --id laplacian-48 --db perron.db").exits(1);
    folder.ok("merge perron.db --db copy.db").says("added 4 hunts");
    folder.ok("verify --db copy.db").says("confirms 3 counterexamples");
}

#[test]
fn a_database_of_format_4_opens_whole_and_can_be_extended() {
    let folder = Folder::with_database(FORMAT_4);
    assert_eq!(folder.query("PRAGMA user_version"), ["4"], "older versions refuse a newer format");
    assert_eq!(folder.json("status")["proved"], 66);
    assert_eq!(blocks(&folder.json("show 60 69 --alpha 0")), json!([[5, 54, 1], [10, 1, 48, 1]]));
    folder.ok("show 20 51").says("0.1970580362 < alpha < 0.2847681550  G(15,1,1,1,1,1)");
    folder.ok("merge perron.db --db copy.db").says("added 66 cells");
    folder.ok("build --max-n 9").says("64 already there");
    folder.ok("verify");
}

#[test]
fn a_database_of_format_5_is_read_as_it_is_and_migrated_when_a_row_is_stored() {
    let folder = Folder::with_database(FORMAT_5);
    let (bytes, rows) = (folder.bytes("perron.db"), folder.query("SELECT * FROM extrema"));
    for command in ["status", "verify", "show 8", "export", "merge perron.db --db copy.db"] {
        folder.ok(command);
    }
    assert!(folder.bytes("perron.db") == bytes);

    folder.ok("extremal --maximise q --where 'toughness < 1' --min-n 5 --max-n 5 --db perron.db");
    assert_eq!(folder.query("PRAGMA user_version"), ["6"]);
    assert_eq!(folder.query("SELECT * FROM extrema WHERE problem NOT LIKE 'max q%'"), rows);
    assert_eq!(folder.query("PRAGMA integrity_check"), ["ok"]);
    folder.ok("verify").says("Verified.");
}

#[test]
fn the_shipped_hunts_have_refuted_every_false_statement() {
    let folder = Folder::with_database("data/conjectures.db");
    let known = include_str!("../../data/counterexamples.tsv").lines().count() - 1;
    assert_eq!(folder.json("status")["refuted"], known);
    let table = include_str!("../../docs/results.md");
    for row in folder.query("SELECT claim || ' | ' || n || ' ' FROM refutations") {
        assert!(table.contains(&format!("| {row}")), "{row}");
    }
}

#[test]
fn the_schema_changes_only_with_the_format_version() {
    let schema = |folder: Folder| {
        let statements = folder.query("SELECT sql FROM sqlite_schema ORDER BY name").join("\n");
        let code =
            statements.lines().flat_map(|line| line.split("--").next().unwrap().split_whitespace());
        (folder.query("PRAGMA user_version"), code.collect::<Vec<_>>().join(" "))
    };
    assert_eq!(
        schema(Folder::after(&["build --max-n 1"])),
        schema(Folder::with_database(FORMAT_1))
    );
    assert_eq!(
        schema(Folder::after(&["build --max-n 1 --alpha 1/4 --db perron.db"])),
        schema(Folder::with_database(FORMAT_2))
    );
    assert_eq!(
        schema(Folder::after(&["refute --id hong-1988 --evaluations 9 --db perron.db"])),
        schema(Folder::with_database(FORMAT_3))
    );
    assert_eq!(
        schema(Folder::after(&["build --max-n 1 --alpha 0..1 --db perron.db"])),
        schema(Folder::with_database(FORMAT_4))
    );
}

#[test]
fn the_record_agrees_with_its_csv_and_a_slice_of_it_verifies() {
    let folder = Folder::with_database("data/excess-10000.db");
    let csv = folder.ok("export --crossovers").out;
    assert!(csv.lines().eq(include_str!("../../data/excess-10000.csv").lines()));
    assert_eq!(csv.lines().count(), 10_002);
    folder.ok("verify --max-excess 600").says("601 settled excesses");
}
