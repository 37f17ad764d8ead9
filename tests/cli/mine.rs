//! `mine` on real tables.

use serde_json::json;

use crate::folder::Folder;

#[test]
fn two_families_and_three_ties_cover_every_cell_to_order_100() {
    let folder = Folder::after(&["build --max-n 100"]);
    let mined = folder.json("mine --out mined.toml");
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
    let mined = folder.json("mine --out mined.toml");
    let families = mined["families"].as_array().unwrap();
    assert!(families.len() <= 8 && mined["uncovered"] == 0, "{mined}");
    assert!(families.iter().any(|family| family["formula"] == "G(s, 1, n - r - s - 1, r)"));
    let findings = folder.json("check --claims mined.toml");
    assert!(
        findings.as_array().unwrap().iter().all(|finding| finding["verdict"] == "holds"),
        "{findings}"
    );

    folder.ok("report --out r.md");
    let report = folder.text("r.md");
    assert!(
        report.contains("quasi-star") && !report.contains("rossover") && !report.contains("$V = ")
    );
}

#[test]
fn ties_are_not_called_the_only_ones_while_held_back_orders_add_to_them() {
    let folder = Folder::after(&["build --max-n 70", "mine --out mined.toml"]);
    let claims = folder.text("mined.toml");
    assert!(
        claims.contains("(n, m) == (68, 88)")
            && !claims.contains("nowhere")
            && !claims.contains("maximisers == 1")
    );
}
