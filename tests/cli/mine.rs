//! `mine` on real tables.

use serde_json::json;

use crate::folder::Folder;

#[test]
fn two_families_and_three_ties_cover_every_cell_to_order_100() {
    let folder = Folder::after(&["build --max-n 100"]);
    let mined = folder.json("mine --no-attack --out mined.toml");
    let formulas: Vec<_> =
        mined["families"].as_array().unwrap().iter().map(|family| &family["formula"]).collect();
    assert_eq!(formulas, ["G(k - t, 1, t, n - k - 2, 1)", "G(e, 1, n - e - 2, 1)"]);
    assert_eq!(mined["uncovered"], 0);
    assert_eq!(mined["ties"], json!([{"n": 60, "m": 69}, {"n": 68, "m": 88}, {"n": 80, "m": 85}]));
    let findings = folder.json("check --claims mined.toml");
    assert_eq!(findings.as_array().unwrap().len(), mined["conjectures"].as_array().unwrap().len());
    assert!(findings.as_array().unwrap().iter().all(|finding| finding["verdict"] == "holds"));
}

#[test]
fn a_few_families_cover_the_signless_laplacian_and_their_claims_hold() {
    let folder = Folder::after(&["build --max-n 44 --signless-laplacian --db perron.db"]);
    let mined = folder.json("mine --no-attack --out mined.toml");
    let families = mined["families"].as_array().unwrap();
    assert!(families.len() <= 8 && mined["uncovered"] == 0, "{mined}");
    assert!(families.iter().any(|family| family["formula"] == "G(s, 1, n - r - s - 1, r)"));
    let findings = folder.json("check --claims mined.toml");
    assert!(
        findings.as_array().unwrap().iter().all(|finding| finding["verdict"] == "holds"),
        "{findings}"
    );

    folder.ok("report --no-attack --out r.md");
    let report = folder.text("r.md");
    assert!(
        report.contains("quasi-star") && !report.contains("rossover") && !report.contains("$V = ")
    );
}

#[test]
fn ties_are_not_called_the_only_ones_while_held_back_orders_add_to_them() {
    let folder = Folder::after(&["build --max-n 70", "mine --no-attack --out mined.toml"]);
    let claims = folder.text("mined.toml");
    assert!(
        claims.contains("(n, m) == (68, 88)")
            && !claims.contains("nowhere")
            && !claims.contains("maximisers == 1")
    );
}

const LAW: &str = "Every maximiser is X = G(*, *, 1, *, *) or Y = G(*, *, 1, *, *, 1).";

/// Every statement of `mined.toml` holds in `large.db`.
#[track_caller]
fn assert_all_hold(folder: &Folder, flags: &str) {
    let findings = folder.json(&format!("check --claims mined.toml --db large.db {flags}"));
    assert!(
        findings.as_array().unwrap().iter().all(|finding| finding["verdict"] == "holds"),
        "{findings}"
    );
}

#[test]
fn attacked_conjectures_hold_on_a_larger_order_and_are_repeatable() {
    let folder = Folder::after(&[
        "build --max-n 36 --alpha 2/7 --db perron.db",
        "build --min-n 131 --max-n 131 --alpha 2/7 --db large.db",
    ]);
    let mined = folder.json("mine --attack 1 --out mined.toml");
    assert_eq!(mined["conjectures"][0]["statement"], LAW);
    assert!(
        mined["conjectures"][0]["attacked"]["range"]["max_n"].as_u64().unwrap() > 72,
        "{mined}"
    );
    assert!(mined["conjectures"].as_array().unwrap().len() <= 6);
    assert_all_hold(&folder, "");
    assert_eq!(folder.json("mine --attack 1 --threads 1"), mined);
    folder.run("mine --attack=-1").refuses("--attack -1 is no number of seconds");
}

#[test]
fn a_table_of_every_alpha_gives_the_law_and_its_boundary() {
    let folder = Folder::after(&[
        "build --max-n 17 --alpha 0..1",
        "build --min-n 27 --max-n 27 --alpha 0..1 --db large.db",
    ]);
    folder
        .ok("mine --attack 0.5 --out mined.toml")
        .says(LAW)
        .says("m = 2*alpha^2*n^2/(1 + alpha^2)^2");
    assert!(folder.text("mined.toml").contains("0 <= alpha < 1"));
    assert_all_hold(&folder, "");

    folder.ok("report --no-attack --out r.md");
    assert!(folder.text("r.md").contains("](r-phases.svg)"));
    assert!(folder.text("r-phases.svg").contains("size m"));
    folder.run("report --alpha 1/4 --out r.md").refuses("leave out --alpha");
}

#[test]
fn maximisers_among_all_graphs_are_mined_as_such() {
    let folder = Folder::after(&["build --max-n 16", "build --max-n 30 --db large.db"]);
    folder.ok("mine --disconnected --attack 0.5 --out mined.toml").says("G(*, 1, *)");
    assert!(folder.text("mined.toml").contains("disconnected = true"));
    assert_all_hold(&folder, "--disconnected");
}

#[test]
fn the_shipped_conjectures_hold_on_small_tables() {
    let files = [
        (include_str!("../../data/signless-laplacian.toml"), "--max-n 45 --signless-laplacian"),
        (include_str!("../../data/every-alpha.toml"), "--max-n 13 --alpha 0..1"),
    ];
    for (claims, table) in files {
        let folder = Folder::after(&[&format!("build {table} --db large.db")]);
        folder.write("mined.toml", claims);
        assert_all_hold(&folder, "");
    }
}
