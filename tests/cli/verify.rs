//! `verify` on databases that have been altered.

use serde_json::json;

use crate::folder::Folder;

#[test]
fn every_kind_of_tampering_is_named() {
    let folder = Folder::after(&[
        "build --max-n 30",
        "solve 60 69 --db perron.db",
        "build --min-n 68 --max-n 68",
        "prove --max-excess 500",
    ]);
    folder.ok("verify").says("501 settled excesses").says("Verified.");
    let sound = folder.bytes("perron.db");
    let runner_up = |n: u32, m: u32| {
        let second = &folder.json(&format!("solve {n} {m} --top 2"))["top"][1];
        let blocks = second["blocks"].to_string().replace(['[', ']'], "");
        format!(
            "UPDATE cells SET blocks = '{blocks}', rho = {} WHERE n = {n} AND m = {m}",
            second["rho"]
        )
    };
    for (sql, reason) in [
        (runner_up(8, 15).as_str(), "cell (8,15): optimality"),
        (&runner_up(30, 100), "cell (30,100): optimality"),
        ("UPDATE cells SET rho = rho + 1e-11 WHERE n = 30 AND m = 100", "cell (30,100): rho"),
        ("UPDATE cells SET blocks = '7,1' WHERE n = 8 AND m = 15", "cell (8,15): shape"),
        ("DELETE FROM cells WHERE blocks = '5,54,1'", "cell (60,69): optimality"),
        ("DELETE FROM cells WHERE blocks = '21,1,45,1'", "cell (68,88): optimality"),
        ("DELETE FROM cells WHERE n = 20 AND m = 50", "n = 20, m = 50: coverage"),
        ("DELETE FROM excesses WHERE e = 77", "excess 77: coverage"),
        ("DELETE FROM evidence WHERE band = 20 AND max_order IS NULL", "excess 190: provenance"),
        ("UPDATE excesses SET first_v_order = 190 WHERE e = 130", "excess 130: crossover"),
        ("UPDATE excesses SET first_v_order = 188 WHERE e = 130", "excess 130: crossover"),
        ("UPDATE excesses SET tie_order = NULL WHERE e = 10", "excess 10: crossover"),
        (
            "UPDATE evidence SET levels = '30 472' WHERE band = 30 AND max_order IS NULL",
            "optimality: a rival may win between",
        ),
    ] {
        folder.write("perron.db", &sound);
        folder.tamper(sql);
        folder.run("verify").exits(1).says(reason).says("NOT VERIFIED");
    }
}

#[test]
fn a_candidate_relabelled_as_proved_is_rejected() {
    let folder = Folder::after(&["solve 40 300 --method gvns --evaluations 1 --db perron.db"]);
    folder.ok("verify").says("1 candidate cell").says("no optimality");
    folder.tamper("UPDATE evidence SET status = 'proved', method = 'certify'");
    folder.run("verify").exits(1).says("optimality");
}

#[test]
fn a_selection_checks_what_it_names() {
    let folder = Folder::after(&["build --max-n 20", "prove --max-excess 50"]);
    let counts = |flags: &str| {
        let found = folder.json(&format!("verify {flags}"));
        ["proved", "excesses"].map(|key| found[key].as_u64().unwrap())
    };
    assert_eq!(counts("8 15"), [1, 0]);
    assert_eq!(counts("1000 1020"), [0, 1]);
    assert_eq!(counts("8"), [22, 0]);
    assert_eq!(counts("--min-n 7 --max-n 8"), [38, 0]);
    assert_eq!(counts("--min-excess 10 --max-excess 19"), [0, 10]);
    let sample = counts("--sample 300 --seed 7");
    assert_eq!((sample[0] + sample[1], sample), (300, counts("--sample 300 --seed 7")));
    folder.run("verify --max-n 21").exits(1).says("n = 21");
}

#[test]
fn the_statement_is_what_was_proved() {
    let folder = Folder::after(&["build --max-n 20", "prove --max-excess 50"]);
    folder
        .ok("verify")
        .says(
            "for every e ≤ 50 and every n, each maximiser is D or V; they tie only at (60,69), \
             (68,88), (80,85).",
        )
        .says("for every n ≤ 20 and every m");
    folder.ok("verify --min-excess 7 --max-excess 9").says("for 7 ≤ e ≤ 9 and every n");
    let sampled = folder.json("verify --sample 20")["statement"].to_string();
    assert!(sampled.contains("cells") && !sampled.contains('≤'), "{sampled}");

    folder.forge("DELETE FROM excesses WHERE e > 20; UPDATE runs SET max_excess = 20 WHERE id = 2");
    folder.ok("verify").says("for every e ≤ 20 and every n");
    let pinned = folder.run("verify --max-excess 50 --json").exits(1).json();
    assert_eq!(
        (&pinned["failures"][0]["item"], &pinned["statement"]),
        (&json!("excess 21..50"), &json!([]))
    );
}

#[test]
fn no_row_escapes_the_check() {
    let folder = Folder::after(&["prove --max-excess 60", "build --max-n 12"]);
    let sound = folder.bytes("perron.db");
    let row = "FROM cells WHERE n = 8 AND m = 15";
    for (sql, flags, reason) in [
        (
            format!("INSERT INTO cells SELECT n, m, '0' || blocks, rho, evidence_id {row}")
                .as_str(),
            "",
            "cell (8,15): shape",
        ),
        (
            &format!("INSERT INTO cells SELECT n, m, '+' || blocks, rho, evidence_id {row}"),
            "8",
            "cell (8,15): shape",
        ),
        (
            "INSERT INTO cells VALUES (2000000000, 2000000005, '7,7,7', 1.0, 1)",
            "",
            "cell (2000000000,2000000005): shape",
        ),
        (
            "INSERT INTO cells VALUES (9000000000, 1, '7', 1.0, 1)",
            "--min-n 5",
            "cell (9000000000,1): shape",
        ),
        ("INSERT INTO cells VALUES (-4, -9, '7', 1.0, 1)", "--max-n 12", "cell (-4,-9): shape"),
        ("INSERT INTO cells VALUES (8, -1, '7', 1.0, 1)", "8", "cell (8,-1): shape"),
        ("INSERT INTO excesses VALUES (-1, NULL, NULL, 1)", "", "excess -1"),
        ("UPDATE excesses SET first_v_order = 1 << 40 WHERE e = 9", "", "excess 9: crossover"),
        (
            "UPDATE evidence SET examined = 1 WHERE method = 'enumerate'",
            "",
            "provenance: the evidence counts 1",
        ),
        ("UPDATE evidence SET examined = 1 WHERE method = 'certify'", "", "excess 0: provenance"),
        ("DELETE FROM cells WHERE n < 12", "--max-n 12", "n = 1, m = 0: coverage"),
        (
            "INSERT INTO cells VALUES (30, 37, '8,1,20,1', 5.7, 1)",
            "--max-excess 60",
            "cell (30,37)",
        ),
        (
            "DROP VIEW crossovers; CREATE VIEW crossovers AS SELECT e, first_v_order + 1 AS \
             first_v_order, tie_order, 1 AS run_id FROM excesses",
            "--max-excess 60",
            "view crossovers: file",
        ),
        (
            "CREATE TRIGGER t AFTER INSERT ON runs BEGIN DELETE FROM cells; END",
            "8 15",
            "trigger t: file",
        ),
    ] {
        folder.write("perron.db", &sound);
        folder.forge(sql);
        let outcome = folder.run(&format!("verify {flags}")).exits(1).says(reason);
        assert!(!outcome.out.contains("Proved"), "{sql}");
    }
    folder.write("perron.db", &sound);
    folder.forge("CREATE VIEW mine AS SELECT 1; CREATE INDEX by_rho ON cells (rho)");
    folder.ok("verify");
}

#[test]
fn candidates_are_no_coverage_of_a_proof() {
    let folder = Folder::after(&["build --max-n 10 --method search --exhaustive-up-to 8"]);
    folder.ok("verify").says("for every n ≤ 8 and every m").says("presence of n = 1..10");
    folder.run("verify --max-n 10").exits(1).says("n = 9, m = 8..36: coverage");
}

#[test]
fn a_view_that_differs_by_an_unusual_space_is_another_view() {
    let folder = Folder::after(&["build --max-n 6"]);
    let view = folder.query("SELECT sql FROM sqlite_schema WHERE name = 'maximisers'").remove(0);
    let forged = view.replace("FROM cells", "FROM \u{a0}cells");
    assert_ne!(view, forged);
    folder.forge(&format!(
        "CREATE TABLE \u{a0}cells AS SELECT * FROM cells; DROP VIEW maximisers; {forged}"
    ));
    folder.run("verify").exits(1).says("view maximisers");
}

#[test]
fn shards_join_into_the_statement_or_say_what_is_missing() {
    let folder = Folder::after(&["build --max-n 20", "prove --max-excess 50"]);
    for shard in 0..3 {
        assert!(!folder.ok(&format!("verify --shard {shard}/3")).out.contains("every n ≤ 20"));
    }
    let join = "verify --join verify-0-of-3.json verify-1-of-3.json verify-2-of-3.json";
    let mut joined = folder.json(join);
    let trusted = joined.as_object_mut().unwrap().shift_remove("taken_on_trust").unwrap();
    assert_eq!((joined, trusted.as_array().unwrap().len()), (folder.json("verify"), 1));
    folder.run(&join.replace("1-of", "2-of")).exits(1).says("shard 1/3: coverage");
    folder.write("notes.json", "{\"verified\":true}");
    folder.run("verify --join notes.json").refuses("holds no findings");

    folder.ok("build --max-n 21");
    folder.run(join).exits(1).says("other rows than the shards checked");
    folder.ok("verify --shard 2/3");
    folder.run(join).exits(1).says("checked other data");

    // A shard that does not end leaves no findings of an earlier run.
    folder.run("verify --shard 2/3 --min-n 9 --max-n 8").exits(2);
    assert!(folder.text("verify-2-of-3.json").contains("\"verified\":false"));
    folder.run(join).exits(1).says("has not finished");
}

#[test]
fn edited_findings_join_into_no_theorem() {
    use serde_json::{Value, json};

    let folder = Folder::after(&["build --max-n 12", "prove --max-excess 20"]);
    let names = ["verify-0-of-2.json", "verify-1-of-2.json"];
    let honest = [0, 1].map(|shard| {
        folder.ok(&format!("verify --shard {shard}/2"));
        serde_json::from_str::<Value>(&folder.text(names[shard])).unwrap()
    });
    let edits: [fn(&mut [Value; 2]); 5] = [
        |parts| parts[0]["theorem"]["matrix"] = json!("alpha=1/4"),
        |parts| {
            parts[0]["theorem"]["orders"]["13"] =
                json!({"cells": 67, "outside": 0, "ties": 0, "tied_sizes": []});
            parts[0]["proved"] = json!(parts[0]["proved"].as_u64().unwrap() + 67);
        },
        |parts| {
            parts[1]["theorem"]["excesses"]["21"] = Value::Null;
            parts[1]["excesses"] = json!(parts[1]["excesses"].as_u64().unwrap() + 1);
        },
        |parts| {
            parts[1] = parts[0].clone();
            parts[1]["shard"] = json!("1/2");
        },
        |parts| parts.iter_mut().for_each(|part| part["selection"]["min_n"] = json!(5)),
    ];
    let join = format!("verify --join {}", names.join(" "));
    for edit in edits {
        let mut parts = honest.clone();
        edit(&mut parts);
        names.iter().zip(parts).for_each(|(name, part)| folder.write(name, part.to_string()));
        assert!(!folder.run(&join).exits(1).out.contains("Proved"));
    }

    names.iter().zip(honest).for_each(|(name, part)| folder.write(name, part.to_string()));
    folder.ok(&join).says("Taken on trust: that each file");
    std::fs::remove_file(folder.path("perron.db")).unwrap();
    folder.ok(&join).says("the database was not at hand");
}

#[test]
fn a_sample_joins_like_any_other_selection() {
    let folder = Folder::after(&["build --max-n 14 --signless-laplacian --db perron.db"]);
    folder.ok("verify --sample 50 --shard 0/2");
    folder.ok("verify --sample 50 --shard 1/2");
    let joined = folder.json("verify --join verify-0-of-2.json verify-1-of-2.json");
    assert_eq!(joined["statement"], folder.json("verify --sample 50")["statement"]);
}

/// The lines of the source files in a folder and below it, less their tests.
fn lines_in(folder: &std::path::Path) -> usize {
    let lines = |path: std::path::PathBuf| {
        if path.is_dir() {
            return lines_in(&path);
        } else if path.ends_with("tests.rs") {
            return 0;
        }
        let text = std::fs::read_to_string(path).unwrap();
        text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines().count()
    };
    std::fs::read_dir(folder).unwrap().map(|file| lines(file.unwrap().path())).sum()
}

#[test]
fn the_docs_give_the_size_of_what_a_referee_must_trust() {
    let checker = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("checker/src");
    for folder in ["", "phases", "peel", "cuts"] {
        let figure = format!("under {} lines", lines_in(&checker.join(folder)).div_ceil(100) * 100);
        assert!(
            include_str!("../../docs/verify.md").replace(',', "").contains(&figure),
            "{figure}"
        );
    }
}
