//! Hunts for counterexamples, and their database.

use serde_json::{Value, json};

use crate::folder::Folder;

const BOUND: &str = "refute --where 'n >= 3' --holds 'eigenvalue(L, 1) <= max_vertices(2*md^2/d)'";

fn first(folder: &Folder, line: &str, code: i32) -> Value {
    folder.run(&format!("{line} --json")).exits(code).json()[0].take()
}

#[test]
fn a_counterexample_is_found_past_the_exhausted_orders_and_check_confirms_it() {
    let folder = Folder::after(&[]);
    let found = first(&folder, &format!("{BOUND} --evaluations 60000"), 1);
    assert_eq!(
        json!([
            found["verdict"],
            found["exhausted_up_to"],
            found["evaluations"],
            found["is_least"]
        ]),
        json!(["refuted", 8, 60_000, false])
    );
    let graph6 = found["counterexample"]["graph6"].as_str().unwrap();
    folder.pipe("check --graphs - --id laplacian-2", graph6).exits(1).says("it fails in 1 graph");
    assert_eq!(folder.files(), ["perron-claims.db"]);
}

#[test]
fn a_least_counterexample_is_called_so_only_if_all_smaller_orders_were_exhausted() {
    let folder = Folder::after(&[]);
    let line = "refute --no-store --evaluations 20000 --id graffiti-29";
    folder.run(line).exits(1).says("n = 7").says("this is a least counterexample");
    let later = first(&folder, &format!("{line} --min-n 7"), 1);
    assert_eq!(json!([later["is_least"], later["exhausted_up_to"]]), json!([false, 0]));
    let tree = first(
        &folder,
        "refute --no-store --evaluations 9000 --where 'tree and n > 2' --holds 'randic_index + \
         independence_number <= n - 1 + sqrt(n - 1)'",
        1,
    );
    assert_eq!(json!([tree["counterexample"]["n"], tree["is_least"]]), json!([11, true]));
    assert!(folder.files().is_empty());
}

#[test]
fn a_theorem_is_not_refuted_and_is_never_said_to_hold() {
    let folder = Folder::after(&[]);
    let text = folder
        .ok("refute --id hong-1988 --evaluations 20000")
        .says("hong-1988: not refuted")
        .says("n <= 7")
        .says("nearest miss")
        .says("no proof");
    assert!(!text.out.contains("holds"));
    // Equality breaks a strict bound, and a gap that floats cannot see does not.
    assert_eq!(
        first(&folder, "refute --min-n 12 --first --holds 'rho^2 < 2*m-n+1'", 1)["counterexample"]
            ["margin"],
        0.0
    );
    folder.ok("refute --min-n 12 --evaluations 3000 --holds 'rho^2 < 2*m - n + 1 + 10^-30'");
}

#[test]
fn a_budget_in_evaluations_gives_one_result_on_any_number_of_threads() {
    let folder = Folder::after(&[]);
    let result = |flags: &str| {
        let found = first(&folder, &format!("{BOUND} --no-store --evaluations 50000 {flags}"), 1);
        json!([found["counterexample"]["graph6"], found["spaces"]])
    };
    assert_eq!(result("--seed 5 --threads 1"), result("--seed 5 --threads 3"));
    assert_ne!(result("--seed 5"), result("--seed 6"));
}

#[test]
fn a_smaller_counterexample_replaces_a_larger_one_also_in_a_merge() {
    let folder = Folder::after(&[]);
    let hunt = "refute --id graffiti-29 --evaluations 9000";
    folder.run(&format!("{hunt} --min-n 9 --shard 1/2")).exits(1);
    folder.run(&format!("{hunt} --shard 0/2")).exits(1);
    folder.ok("refute --id laplacian-1 --evaluations 500 --db perron.db");
    for added in ["added 2 hunts", "added 0 hunts"] {
        folder
            .ok("merge perron-claims-1-of-2.db perron-claims-0-of-2.db --db perron.db")
            .says(added);
    }
    assert_eq!(folder.query("SELECT claim, n, run_id FROM refutations"), ["graffiti-29|7|3"]);
    assert_eq!(folder.query("SELECT n >= 9 FROM history"), ["1"]);
    assert_eq!(folder.query("SELECT claim FROM failed_hunts"), ["laplacian-1"]);

    let db = "--db perron.db";
    folder
        .ok(&format!("status {db}"))
        .says("2 claims, 1 refuted and 1 not refuted")
        .says("7 (least)");
    folder.ok(&format!("show graffiti-29 {db} --script confirm.py")).says("run 2").says("run 3");
    assert!(folder.text("confirm.py").contains("nx.from_graph6_bytes"));
    folder.ok(&format!("export {db}")).says("graffiti-29,refuted,7,");
    folder.ok(&format!("verify {db}")).says("confirms 2 counterexamples");
    for (ending, picture) in [("html", "<svg"), ("tex", "tikzpicture"), ("md", "r-graph-1.svg")] {
        folder.ok(&format!("report {db} --out r.{ending}"));
        assert!(folder.text(&format!("r.{ending}")).contains(picture));
    }
}

#[test]
fn verify_rejects_what_a_hunt_did_not_find() {
    let set = |key: &str, value: &str| {
        format!("UPDATE hunts SET result = json_set(result, '$.{key}', {value})")
    };
    for (forgery, cause) in [
        (set("counterexample.graph6", "'FFzn_'"), "claim `graffiti-29`: in run 1"),
        (set("counterexample.margin", "5"), "another margin"),
        (set("exhausted_up_to", "7"), "order 7 is called exhausted"),
        (set("verdict", "'not-refuted'"), "does not match"),
        ("UPDATE claims SET toml = replace(toml, '<=', '>=')".into(), "another formula"),
        ("DROP VIEW refutations; CREATE VIEW refutations AS SELECT 1".into(), "tables or views"),
    ] {
        let folder = Folder::after(&[]);
        folder.run("refute --id graffiti-29 --evaluations 9000 --db perron.db").exits(1);
        folder.forge(&forgery);
        folder.run("verify --db perron.db").exits(1).says(cause);
    }
}

#[test]
fn a_claim_that_cannot_be_hunted_is_refused_with_the_cause() {
    let folder = Folder::after(&["build --max-n 4"]);
    for (flags, cause) in [
        ("--holds '1/(n - n) > 0' --evaluations 999", "division by zero"),
        (
            "--holds 'rho > 0' --where 'tree and triangles > 0' --evaluations 999",
            "no graph meets its `where`",
        ),
        ("--holds 'rho > 0' --where 'm < n - 1'", "meets its `where`"),
        ("--id aouchiche-2008", "about maximisers alone"),
        ("--holds 'maximisers == 1'", "about maximisers alone"),
        ("--holds 'chromatic_number <= 1 + rho' --max-n 50", "`chromatic_number` is limited to 40"),
        ("--holds 'rho > 0' --min-n 9 --max-n 8", "min-n <= max-n"),
        ("--holds 'rho > 0' --seconds 0", "must be positive"),
        ("--holds 'rho > 0' --db perron.db", "this is a table of maximisers"),
        ("--holds 'rho > 0' --script perron.db", "would be overwritten"),
        ("", "give a claim"),
    ] {
        folder.run(&format!("refute {flags}")).refuses(cause);
    }
    folder.run("build --max-n 4 --db perron-claims.db").refuses("this is a database of `refute`");
}

#[test]
fn extremal_graphs_are_proved_where_exhausted_and_candidates_beyond() {
    let folder = Folder::after(&[]);
    let rows = folder.json(
        "optimise --maximise wiener_index --over graphs --min-n 6 --max-n 12 --exhaustive-up-to 7 \
         --evaluations 9000",
    );
    for row in rows.as_array().unwrap() {
        let n = row["n"].as_u64().unwrap();
        let status = if n <= 7 { "proved" } else { "candidate" };
        assert_eq!(
            json!([row["value"], row["status"], row["among"]]),
            json!([((n * n * n - n) / 6) as f64, status, "connected"])
        );
    }
    assert_eq!(rows.as_array().unwrap().len(), 7);
}

#[test]
fn a_forest_has_infinite_girth_and_graphs_without_a_value_are_counted() {
    let folder = Folder::after(&[]);
    let found = first(&folder, "refute --where 'girth >= 5' --holds 'n <= 3'", 1);
    assert_eq!((&found["counterexample"]["m"], &found["is_least"]), (&json!(3), &json!(true)));
    folder.run("refute --holds 'n/girth <= 1.5'").exits(1).says("no value for 5 graphs among them");
    folder.ok("verify --db perron-claims.db");
}

#[test]
fn a_nearest_miss_shows_its_tightest_part_and_parameter() {
    let folder = Folder::after(&[]);
    let hunt = "refute --evaluations 500 --min-n 5 --max-n 6";
    folder
        .ok(&format!("{hunt} --holds '0 < rho < n'"))
        .says("in its tightest part, the left side is");
    folder.ok(&format!("{hunt} --for j=1..3 --holds 'rho + j < n + 3'")).says("(j = 3)");
}

#[test]
fn every_edit_of_a_stored_hunt_is_caught() {
    let set = |path: &str, value: &str| {
        format!(
            "UPDATE hunts SET result = json_set(result, '$.{path}', {value}) WHERE \
             json_extract(result, '$.{path}') IS NOT NULL"
        )
    };
    for (sql, cause) in [
        (set("statement", "'rho <= 1'"), "statement"),
        (set("counterexample.detail", "'the left side is 1 and the right side 2'"), "other sides"),
        (set("counterexample.structure", "'the Petersen graph'"), "structure"),
        (set("nearest_miss.margin", "-7"), "nearest miss has another margin"),
        (set("exhausted_up_to", "12"), "past those that can be exhausted"),
        ("DELETE FROM hunts WHERE run_id = 2".into(), "it finished, and has 0 hunts"),
    ] {
        let folder = Folder::after(&["refute --db perron.db --holds 'rho < n' --evaluations 300"]);
        folder.run("refute --db perron.db --holds 'rho >= sqrt(n - 1)'").exits(1);
        folder.tamper(&sql);
        folder.run("verify --db perron.db").exits(1).says(cause);
    }
}

#[test]
fn a_database_that_fails_costs_no_counterexample() {
    let folder = Folder::after(&["refute --db perron.db --holds 'rho < n' --evaluations 10"]);
    folder
        .forge("CREATE TRIGGER full BEFORE INSERT ON hunts BEGIN SELECT raise(ABORT, 'full'); END");
    let hunt = "refute --db perron.db --holds 'n < 3' --script s.py";
    folder.run(hunt).says("counterexample: n = 3").refuses("were not stored");
    assert!(folder.text("s.py").contains("confirm("));
}

#[test]
fn text_from_outside_steers_no_spreadsheet_and_no_terminal() {
    let folder = Folder::after(&[]);
    folder.write("c.toml", "[[claim]]\nid = \"=1+1\\u001b[2J\"\nholds = '-rho >= -2'");
    let hunt = folder.run("refute --claims c.toml --db \u{1b}[1m.db").exits(1);
    let export = folder.ok("export --db \u{1b}[1m.db").says("'=1+1").says(",'-rho >= -2");
    let missing = folder.run("check --claims \u{1b}[1m.toml --all-graphs 3").exits(2);
    for outcome in [hunt, export, missing, folder.ok("status --db \u{1b}[1m.db")] {
        assert!(!(outcome.out + &outcome.err).contains('\u{1b}'));
    }
}
