//! `check`, with the built-in claims and with a user's own.

use serde_json::json;

use crate::folder::{Folder, encodings};

#[test]
fn the_built_in_claims_get_their_verdicts() {
    let folder = Folder::after(&["build --max-n 40", "prove --max-excess 140"]);
    let findings = folder.json("check");
    for finding in findings.as_array().unwrap() {
        let expected = match finding["id"].as_str().unwrap() {
            "olesky-roy-van-den-driessche-2002-as-printed" => "ill-formed",
            "radanovic-2024-hypothesis" => "refuted",
            _ => "holds",
        };
        assert_eq!(finding["verdict"], expected, "{}", finding["id"]);
    }
    assert_eq!(folder.query("SELECT count(*) FROM verdicts"), ["27"]);
    assert_eq!(
        folder.query("SELECT n, m, blocks FROM counterexamples ORDER BY n, m LIMIT 1"),
        ["25|28|4,1,19,1"]
    );
    let onsets = &folder.json("check --id cvetkovic-rowlinson-1988")[0]["eventually"];
    assert_eq!(onsets[4], json!({"parameters": {"d": 9}, "from_n": 61}));
}

#[test]
fn hongs_bound_is_an_equality_at_stars_and_complete_graphs() {
    let folder = Folder::after(&["build --max-n 30"]);
    // Orders 1 and 2 have one cell, which is both.
    folder.ok("check --id hong-1988").says("holds").says("quality in 58 cells");
    let strict = folder.run("check --holds 'rho^2 < 2*m - n + 1' --json").exits(1).json();
    assert_eq!((&strict[0]["verdict"], &strict[0]["violations"]), (&json!("refuted"), &json!(58)));
}

#[test]
fn a_counterexample_shows_both_graphs_and_both_radii() {
    let folder = Folder::after(&["build --max-n 30"]);
    folder
        .run("check --maximiser D")
        .exits(1)
        .says("n = 25, m = 28")
        .says("5.167391427060  G(4,1,19,1)")
        .says("G(2,1,1,20,1)");
    folder.ok("check --maximiser D --where 'n > 30'").says("untested");
    folder.run("check --maximiser 'G(n, 1)'").exits(1).says("ill-formed");
}

#[test]
fn a_claims_file_reads_the_same_however_it_was_saved() {
    let folder = Folder::after(&["build --max-n 10"]);
    for bytes in encodings("# Hong\n[[claim]]\nid = \"pasted\"\nholds = \"ρ² ≤ 2*m − n + 1\"\n")
    {
        folder.write("claims.toml", bytes);
        let found = &folder.json("check --claims claims.toml")[0];
        assert_eq!((&found["verdict"], &found["cells"]), (&json!("holds"), &json!(130)));
    }
}

#[test]
fn mistakes_and_limits_are_messages() {
    let folder = Folder::after(&["build --max-n 10"]);
    folder.write("claims.toml", "[[claim]]\nid = \"typo\"\nholds = \"rho >= min_degre\"\n");
    folder.run("check --claims claims.toml").refuses("claims.toml:3:17").refuses("min_degree");
    folder.run("check --claims absent.toml").refuses("cannot read absent.toml");
    folder.run(&format!("check --holds '{}n > 0'", "(".repeat(500))).refuses("64");
    folder.run("check --holds 'n^n^n^n > 0'").refuses("limit");
    folder.run("check --holds 'rho / (n - 5) != 7'").exits(1).says("division by zero");
}

#[test]
fn a_verdict_on_a_selection_of_cells_says_so_everywhere() {
    let folder = Folder::after(&["prove --max-excess 20"]);
    let finding = &folder.json("check --holds 'rho^2 <= 3*e + 150'")[0];
    assert_eq!(finding["all_connected"], false);
    assert!(
        finding["selection"].is_string()
            && finding["scope"].as_str().unwrap().contains("selection")
    );
    assert!(folder.query("SELECT remark FROM verdicts")[0].contains("selection"));
    folder.ok("report --no-attack --out report.md");
    assert!(folder.text("report.md").contains("a selection of maximisers"));

    let whole = &folder.json("check --holds 'rho^2 <= 3*e + 150' --where 'n <= 50'")[0];
    assert!(whole["all_connected"] == true && whole["selection"].is_null());
}

#[test]
fn the_smallest_cells_are_not_said_to_bound_the_index() {
    let finding = &Folder::after(&["build --max-n 3"]).json("check --holds 'rho >= 0'")[0];
    assert!(finding["scope"].as_str().unwrap().contains("one connected graph"));
}

#[test]
fn a_graph_without_a_value_hides_no_counterexample() {
    let line = r"check --all-graphs 7 --where 'n >= 2'
        --holds '\lambda_2 \le \sqrt{m - \frac{n}{2} - \frac{1}{2}}'";
    Folder::after(&[]).run(line).exits(1).says(": refuted").says("it has no value in 1 graph");
}
