//! Ranges of α, and graphs that need not be connected.

use serde_json::{Value, json};

use crate::folder::Folder;
use crate::solve::blocks;

const BUILD: &str = "build --alpha 0..1 --max-n 14 --db perron.db";

fn winners(found: &Value) -> Vec<Value> {
    found["phases"].as_array().unwrap().iter().map(|phase| blocks(phase)[0].clone()).collect()
}

#[test]
fn solve_gives_phases_and_exact_breakpoints() {
    let folder = Folder::after(&[]);
    let found = folder.json("solve 11 16 --alpha 0..1");
    assert_eq!((&found["status"], &found["index_of"]), (&json!("proved"), &json!("alpha=0..1")));
    assert_eq!(winners(&found), [json!([4, 6, 1]), json!([6, 1, 3, 1])]);
    let point = &found["breakpoints"][0];
    assert_eq!(
        [&point["alpha"], &point["fraction"], &point["polynomial"]],
        [&json!(0.25), &json!("1/4"), &json!([-1, 4])]
    );
    assert_eq!(blocks(point), json!([[4, 6, 1], [6, 1, 3, 1]]));

    // The breakpoint is (35 − √409)/24.
    folder
        .ok("solve 5 6 --alpha 0..1 --disconnected --digits 20 --polynomial")
        .says("G(4) with 1 isolated vertex")
        .says("0.6156771493268")
        .says("12*x^2 - 35*x + 17");
    let sparse = folder.json("solve 9 3 --disconnected --signless-laplacian");
    assert_eq!(
        (blocks(&sparse), &sparse["maximisers"][1]["isolated"]),
        (json!([[3], [3, 1]]), &json!(5))
    );
    assert!(folder.files().is_empty());
}

#[test]
fn a_table_for_every_alpha_answers_as_the_tables_for_one_do() {
    let folder = Folder::after(&["build --alpha 0..1 --max-n 14"]);
    assert_eq!(folder.files(), ["perron-alpha-all.db"]);
    folder.ok("verify").says("for every n ≤ 14 and every m").says("0 <= alpha < 1");
    folder.ok("build --alpha 0..1 --max-n 15").says("378 already there");
    assert_eq!(folder.json("status")["proved"], 470);

    for alpha in ["0", "1/6", "1/4", "1/2", "7/10"] {
        let graphs =
            |flags: &str| folder.ok(&format!("export --format graph6 --alpha {alpha} {flags}")).out;
        folder.ok(&format!("build --alpha {alpha} --max-n 15 --db one.db"));
        assert_eq!(graphs(""), graphs("--db one.db"), "{alpha}");
        assert_eq!(graphs("--disconnected"), graphs("--disconnected --db one.db"), "{alpha}");
        std::fs::remove_file(folder.path("one.db")).unwrap();
    }
    assert_eq!(blocks(&folder.json("show 11 16 --alpha 1/4")), json!([[4, 6, 1], [6, 1, 3, 1]]));
    assert_eq!(
        folder.json("show 14 60 --alpha 1/2..1")["phases"],
        folder.json("solve 14 60 --alpha 1/2..1")["phases"]
    );
    assert_eq!(
        folder.json("show 8 17 --disconnected"),
        folder.json("solve 8 17 --alpha 0..1 --disconnected")
    );
    folder.ok("show 8").says("G(3,4,1) = D  [1/2]  G(3,1,3,1) = S");
    folder.ok("export --min-n 11 --max-n 11").says("11,16,proved,0.25,1.0,,\"G(6,1,3,1)\",0,S");
}

#[test]
fn the_checker_rejects_every_kind_of_tampering() {
    let folder = Folder::after(&[BUILD]);
    let sound = folder.bytes("perron.db");
    let [three_phases, tie] = ["n = 14 AND m = 60", "n = 10 AND m = 12"];
    #[rustfmt::skip]
    let forgeries = [
        (
            "14 60", "breakpoint",
            format!("UPDATE marks SET alpha = 0.43 WHERE {three_phases} AND place = 1")
        ),
        (
            "14 60", "does not overtake",
            format!(
                "UPDATE marks SET (lower, upper, alpha) = (SELECT lower, upper, alpha FROM marks \
                 WHERE n = 8 AND m = 15 AND place = 1) WHERE {three_phases} AND place = 1"
            )
        ),
        (
            "10 12", "differ in index",
            format!(
                "UPDATE marks SET lower = '499/1000', upper = '499/1000', alpha = 0.499 WHERE \
                 {tie} AND place = 1"
            )
        ),
        (
            "10 12", "is not listed",
            format!("UPDATE marks SET maximisers = '3,6,1' WHERE {tie} AND place = 1")
        ),
        // The middle phase is dropped.
        (
            "14 60", "may equal or beat",
            format!(
                "DELETE FROM marks WHERE {three_phases} AND place IN (1, 2); UPDATE marks SET \
                 place = 1 WHERE {three_phases} AND place = 3; UPDATE marks SET next = '5,1,3,5' \
                 WHERE {three_phases} AND place = 0"
            )
        ),
        (
            "14 60", "covers only",
            format!(
                "UPDATE cells SET certificate = replace(certificate, ' S', '') WHERE {three_phases}"
            )
        ),
        (
            "14 60", "covers only",
            format!(
                "UPDATE cells SET certificate = '1' || substr(certificate, 2) WHERE {three_phases}"
            )
        ),
        (
            "14 60", "no leader",
            format!(
                "UPDATE cells SET certificate = replace(certificate, 'G(9,2,1,1,1) ', '') WHERE \
                 {three_phases}"
            )
        ),
        (
            "14 60", "win alone",
            format!("UPDATE cells SET certificate = '0 S' WHERE {three_phases}")
        ),
        (
            "14 60", "numbered",
            format!("UPDATE marks SET place = 7 WHERE {three_phases} AND place = 3")
        ),
        (
            "", "lacks 1 cell",
            format!("DELETE FROM marks WHERE {tie}; DELETE FROM cells WHERE {tie}")
        ),
        ("8 15", "view phases", "DROP VIEW phases; CREATE VIEW phases AS SELECT 1".into()),
        ("8 15", "do not run from", "UPDATE alpha_range SET ends = '0..1/2'".into()),
    ];
    for (cell, reason, sql) in forgeries {
        folder.write("perron.db", &sound);
        folder.forge(&sql);
        let outcome = folder.run(&format!("verify {cell}")).exits(1).says("NOT VERIFIED");
        assert!(outcome.out.contains(reason), "{sql}\n{}", outcome.out);
    }
}

#[test]
fn shards_of_a_range_merge_and_their_verifications_join() {
    let folder = Folder::after(&[
        "build --alpha 1/4..2/3 --max-n 11 --shard 0/2",
        "build --alpha 1/4..2/3 --max-n 11 --shard 1/2",
    ]);
    folder.ok("merge perron-alpha-1-4-to-2-3-0-of-2.db --db perron.db").says("Gaps: ");
    folder.run("verify --max-n 11").exits(1).says("lacks");
    folder.ok("merge perron-alpha-1-4-to-2-3-1-of-2.db --db perron.db").says("No gaps");
    folder.ok("verify --shard 0/2");
    folder.run("verify --join verify-0-of-2.json").exits(1);
    folder.ok("verify --shard 1/2");
    folder
        .ok("verify --join verify-0-of-2.json verify-1-of-2.json")
        .says("n ≤ 11")
        .says("1/4 <= alpha <= 2/3");
    assert_eq!(
        folder.query("SELECT * FROM phases WHERE n = 11 AND m = 16"),
        ["11|16|0.25|0.6666666666666666|6,1,3,1|proved"]
    );
    assert_eq!(folder.query("SELECT fraction FROM breakpoints WHERE n = 11 AND m = 16"), ["1/4"]);
}

#[test]
fn a_claim_over_a_range_gets_the_exact_set_on_which_it_fails() {
    let folder = Folder::after(&[BUILD]);
    folder.ok("check").says(
        "sparse-alpha: holds, over maximisers, for A_alpha with 0 <= alpha < 1 and alpha >= 1/2",
    );
    folder.ok("check --disconnected").says("chang-tam-2023: holds");
    for (condition, set) in [
        ("e <= n - 2", "0 <= alpha <= 1/2"),
        ("e <= n - 2 and alpha >= 1/2", "alpha = 1/2"),
        ("n == 8 and m == 15", "0 <= alpha <= 0.3584964014"),
        ("n == 8 and m == 15 and alpha/(1 - alpha) > 2/n", "1/5 < alpha <= 0.3584964014"),
    ] {
        folder
            .run(&format!("check --maximiser S --where '{condition}'"))
            .exits(1)
            .says(&format!("fails exactly for {set}\n"));
    }
    let tie = folder.run("check --json --holds maximisers==1 --where 'n == 11 and m == 16'").json();
    assert_eq!(
        (&tie[0]["fails_for"][0]["from_fraction"], &tie[0]["fails_for"][0]["to"]),
        (&json!("1/4"), &json!(0.25))
    );
    folder.ok("check --maximiser S --where 'e <= n - 2 and alpha > 1/2'");
    folder.ok("check --holds 'rho < n' --alpha 1/4 --db perron.db");
    folder.run("check --holds 'rho < n'").refuses("cannot be tested over a range");
    folder.run("check --maximiser S --where 'alpha^2 > 1/2'").refuses("linear");
}

#[test]
fn claims_about_all_graphs_and_about_connected_ones_are_kept_apart() {
    let folder = Folder::after(&["build --max-n 12"]);
    folder
        .ok("check --disconnected")
        .says("brualdi-hoffman-1985: holds")
        .says("rowlinson-1988: holds");
    folder.ok("check --id rowlinson-1988").says("untested").says("--disconnected");
    folder.ok("check --id aouchiche-2008 --disconnected").says("untested");
    folder
        .run("check --disconnected --maximiser D")
        .exits(1)
        .says("n = 4, m = 3: G(3) with 1 isolated");
}

#[test]
fn a_range_that_cannot_be_used_names_its_cause() {
    let folder =
        Folder::after(&["build --max-n 5 --alpha 1/2..3/4 --db part.db", "build --max-n 5"]);
    for (line, cause) in [
        ("solve 8 15 --alpha 3/4..1/2", "reversed"),
        ("solve 8 15 --alpha 1/2..1/2", "empty"),
        ("solve 8 15 --alpha 0..2", "not within 0..1"),
        ("solve 8 15 --alpha 0..1 --top 2", "range"),
        ("solve 8 15 --alpha 0..1 --method gvns", "range"),
        ("solve 2000 3000 --alpha 0..1", "limited to 1000"),
        ("solve 5 11 --disconnected", "0 to 10 edges"),
        ("inspect C~ --alpha 0..1", "cannot take the range"),
        ("refute --holds rho<n --alpha 0..1", "cannot take the range"),
        ("check --all-graphs 4 --alpha 0..1", "needs a table"),
        ("show 4 4 --db part.db --alpha 1/4", "does not include"),
        ("build --max-n 6 --db part.db --alpha 0..1", "one range"),
        ("build --max-n 6 --db part.db --alpha 1/2", "a range of alpha"),
        ("build --max-n 6 --db perron.db --alpha 0..1", "one matrix"),
        ("merge part.db perron.db --db new.db", "one matrix"),
        ("show 6 6 --disconnected", "nothing for cell (6,6)"),
    ] {
        folder.run(line).refuses(cause);
    }
}

/// In each of these cells, a rival's state at a lower corner is many times the largest lift.
#[test]
fn proofs_with_states_near_a_pole_are_verified() {
    let folder =
        Folder::after(&["solve 36 600 --alpha 0..1 --db perron.db", "solve 46 537 --db perron.db"]);
    folder.ok("verify").says("2 proved cells");
}

#[test]
fn a_value_that_is_undefined_hides_no_alpha() {
    let folder = Folder::after(&["build --alpha 0..1 --max-n 10"]);
    folder
        .run("check --holds 'alpha <= 0.9*maximisers'")
        .exits(1)
        .says("exactly for 9/10 < alpha < 1");
    folder
        .run("check --maximiser D --where '(alpha - 1/3)/(alpha - 2/3) > 0'")
        .exits(1)
        .says("refuted")
        .says("2/3 < alpha < 1")
        .says("alpha = 2/3: division by zero");
}

#[test]
fn hard_words_reach_large_graphs_with_isolated_vertices() {
    let folder = Folder::after(&["build --max-n 45"]);
    folder.ok("check --disconnected --holds 'chi <= rho + 1'").says("holds");
}

#[test]
fn verify_proves_the_comparison_between_cells() {
    for matrix in ["--alpha 0..1", "--signless-laplacian", ""] {
        let folder = Folder::after(&[&format!("build --max-n 11 --db t.db {matrix}")]);
        folder.ok("verify --db t.db --disconnected").says("among them all with n ≤ 11");
        folder.run("verify --db t.db --disconnected --min-n 3").refuses("all smaller orders");
    }
}

#[test]
fn two_proofs_with_other_breakpoints_or_phases_do_not_merge() {
    for edit in [
        "lower = '1/5', upper = '1/5', alpha = 0.2 WHERE lower = '1/4'",
        "next = '6,1,3,1' WHERE place = 0",
    ] {
        let solve = "solve 11 16 --alpha 0..1 --db";
        let folder = Folder::after(&[&format!("{solve} perron.db"), &format!("{solve} good.db")]);
        folder.tamper(&format!("UPDATE marks SET {edit}"));
        folder.run("merge perron.db good.db --db both.db").refuses("disagree");
    }
}
