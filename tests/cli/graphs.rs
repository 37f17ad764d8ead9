//! `check` beyond maximisers, and formulas as people paste them.

use serde_json::{Value, json};

use crate::folder::Folder;

/// The six connected graphs of order 4, and two disjoint edges.
const ORDER_4: &str = "CF\nCU\nCV\nC]\nC^\nC~\nCQ\n";

fn on_graphs(flags: &str) -> Value {
    Folder::after(&[]).pipe(&format!("check --json --graphs - {flags}"), ORDER_4).json()[0].clone()
}

#[test]
fn a_pass_on_maximisers_says_what_it_covers() {
    let folder = Folder::after(&["build --max-n 12"]);
    folder
        .ok("check --holds rho>=sqrt(n-1)")
        .says("over maximisers")
        .says("not a proof")
        .says("--threshold-graphs");
    folder.ok("check --holds rho^2<=2m-n+1").says("all connected graphs");

    let found = on_graphs("--holds rho>=sqrt(n-1)");
    assert_eq!((&found["verdict"], &found["over"]), (&json!("refuted"), &json!("graphs")));
    assert_eq!(
        (&found["graphs"], &found["skipped"], &found["violations"]),
        (&json!(6), &json!(1), &json!(1))
    );
    assert_eq!(found["counterexamples"][0]["graph6"], "CU");
    assert_eq!(on_graphs("--holds rho>=sqrt(n-1) --disconnected")["violations"], 2);
}

#[test]
fn the_mean_degree_is_attained_by_the_regular_graphs_alone() {
    let found = on_graphs("--holds rho>=2m/n");
    let tight: Vec<&Value> = found["equalities"]["first"]
        .as_array()
        .unwrap()
        .iter()
        .map(|graph| &graph["graph6"])
        .collect();
    assert_eq!(tight, ["C]", "C~"]);
    assert_eq!(on_graphs("--holds rho>=4m/n --signless-laplacian")["equalities"]["count"], 2);
}

#[test]
fn threshold_graphs_need_no_database_and_meet_the_classical_bounds() {
    let folder = Folder::after(&[]);
    let findings = folder.json("check --threshold-graphs 9");
    for finding in findings.as_array().unwrap() {
        assert_eq!(
            (&finding["verdict"], &finding["over"]),
            (&json!("holds"), &json!("threshold")),
            "{finding}"
        );
    }
    assert_eq!(findings[0]["graphs"], 256);
    assert!(folder.files().is_empty());
    folder.run("check --threshold-graphs 41").refuses("40");
    folder.run("check --threshold-graphs 5 --maximiser D").refuses("needs a table");
}

#[test]
fn a_graph_that_cannot_be_read_gives_no_verdict() {
    let folder = Folder::after(&[]);
    folder.pipe("check --graphs - --holds rho>0", "CF\nC\nC~\n").refuses("line 2");
    folder.pipe("check --graphs - --holds rho>0", "").refuses("no graph");
}

#[test]
fn pasted_formulas_mean_what_they_say() {
    let folder = Folder::after(&["build --max-n 12"]);
    let check = |arguments: &[&str]| {
        let output = folder.command("check --no-store").args(arguments).output().unwrap();
        (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
    };
    let true_ones = [
        "ρ ≤ √(2m − n + 1)",
        r"$\rho(G) \leq \frac{-1+\sqrt{1+8m}}{2}$",
        "ρ(G) ≤ n - 1",
        "𝜌 ≤ 𝑛 − 1",
        "λ₁ ≤ Δ",
        "rho >= sqrt(Delta)",
        "rho <= max_degree",
        "rho <= binomial(n, 2)",
        "spectral_radius <= (order - 1)",
        "lambda <= n - 1",
        "rho <= m^(1/3) + n",
    ];
    for holds in true_ones {
        let (code, text) = check(&["--holds", holds, "--where", "n >= 2"]);
        assert!(code == 0 && text.contains(": holds"), "{holds}: {text}");
    }
    let (code, text) = check(&["--holds", "rho <= sqrt(2*e*(n-1)/n)"]);
    assert!(code == 1 && text.contains("m - n + 1"), "{text}");
    assert!(
        check(&["--maximiser", "G_{n-1,1}", "--where", "m == n - 1 and n >= 2"])
            .1
            .contains(": holds")
    );

    let record = Folder::with_database("data/excess-10000.db");
    for condition in [
        "e ≥ 596 and n ≥ e + ⌊√(32e)⌋ + 14",
        r"e \ge 596 and n \ge e + \lfloor \sqrt{32e}\rfloor + 14",
    ] {
        let output = record
            .command("check --no-store --maximiser V --where")
            .arg(condition)
            .output()
            .unwrap();
        assert!(String::from_utf8(output.stdout).unwrap().contains(": holds"), "{condition}");
    }
}

#[test]
fn a_claim_cannot_forge_a_line_of_the_verdict() {
    let folder = Folder::after(&["build --max-n 6"]);
    folder.write(
        "c.toml",
        "[[claim]]\nid = 'x'\nnote = \"\\u001b[2J\\nforged: holds\"\nsource = '1. note'\nholds = \
         'rho < 0'",
    );
    let output = folder.command("check --claims c.toml").output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(!text.contains('\u{1b}') && !text.contains("\nforged"), "{text}");
}

#[test]
fn every_job_says_what_it_read_and_directions_can_be_dropped() {
    let folder = Folder::after(&[]);
    folder.write("t.csv", "index,u,v\n0,a,b\n1,b,c\n");
    for job in
        ["inspect --file", "check --holds 'n > 0' --graphs", "optimise --maximise rho --graphs"]
    {
        let account =
            "read t.csv as edges in columns \"u\" and \"v\": one graph with n = 3 and m = 2";
        assert!(folder.ok(&format!("{job} t.csv")).err.contains(account), "{job}");
    }
    for arcs in ["digraph { a -> b -> c }", "0 1 0\n0 0 1\n0 0 0", "p sp 3 2\na 1 2 1\na 2 3 1"] {
        folder.write("arcs", arcs);
        folder.run("inspect --file arcs").refuses("--drop-directions");
        folder.ok("inspect --file arcs --drop-directions").says("n = 3, m = 2");
    }
}
