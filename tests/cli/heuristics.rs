//! Candidates in the table, and `experiment`.

use crate::folder::Folder;

#[test]
fn a_candidate_is_never_shown_as_proved_until_a_proof_upgrades_it() {
    let folder = Folder::after(&[
        "build --min-n 14 --max-n 14 --method search --exhaustive-up-to 5 --evaluations 4",
    ]);
    assert_eq!(folder.query("SELECT DISTINCT status FROM maximisers"), ["candidate"]);
    for line in [
        "show 14 50",
        "show 14",
        "show 14 50 --json",
        "show 14 50 --format dot",
        "export",
        "export --format jsonl",
        "solve 30 100 --method bcoi",
    ] {
        let shown = folder.ok(line).says("candidate").out;
        assert!(!shown.replace("not proved", "").contains("proved"), "{line}: {shown}");
    }
    assert_eq!(folder.json("check --id hong-1988")[0]["verdict"], "untested");

    folder.ok("build --min-n 14 --max-n 14").says("79 proved");
    assert_eq!(folder.query("SELECT DISTINCT status FROM maximisers"), ["proved"]);
    folder.ok("show 14 50").says("on record");
    let right = folder.query(
        "SELECT count(*) FROM history JOIN cells USING (n, m, blocks) JOIN evidence ON id = \
         history.evidence_id WHERE method = 'gvns'",
    );
    assert_ne!(right, ["79"]);
    folder.ok("status").says(&format!("gvns was right in {} of the 79 cells", right[0]));
    folder.ok("solve 14 50 --method gvns --db perron.db");
    assert_eq!(folder.json("show 14 50")["status"], "proved");
}

#[test]
fn auto_says_when_it_leaves_a_cell_to_the_heuristics() {
    let outcome = Folder::after(&[]).ok("solve 50 500 --proof-budget 1000 --json");
    assert_eq!(outcome.json()["status"], "candidate");
    assert!(outcome.err.contains("--proof-budget"));
}

#[test]
fn an_experiment_depends_on_its_seed_alone() {
    let folder = Folder::after(&[]);
    let run = |flags: &str| {
        folder
            .json(&format!("experiment --preset paper --cell 8,15 --cell 30,220 --runs 5 {flags}"))
    };
    let rows = run("--threads 1");
    assert_eq!(rows, run("--threads 3"));
    assert_ne!(rows, run("--seed 1"));
    let hits: Vec<String> = rows
        .as_array()
        .unwrap()
        .iter()
        .map(|row| format!("{} {} {}/{}", row["method"], row["n"], row["hits"], row["runs"]))
        .collect();
    assert_eq!(
        hits,
        [r#""gvns" 8 5/5"#, r#""gvns" 30 5/5"#, r#""bcoi" 8 5/5"#, r#""bcoi" 30 0/5"#]
    );
    assert!(rows[3]["best"].as_f64() < rows[3]["optimum"].as_f64());
}
