//! Formulas as papers print them, on graphs that `check` makes itself.

use serde_json::json;

use crate::folder::Folder;

const SIX: &str = "check --all-graphs 6 --where 'n == 6'";

#[test]
fn pasted_statements_get_the_verdict_of_their_meaning() {
    let folder = Folder::after(&[]);
    for (flags, holds, violations) in [
        ("--alpha 1/4", r"\rho_\alpha(G) \le 2m/n", 107),
        ("--alpha 1/4", "ρ_α(G) ≥ 2m/n", 0),
        ("--alpha 1/4", r"\rho_{\alpha}(G) \ge 2m/n", 0),
        ("", r"q(G) <= 2\lambda(G)", 107),
        ("", r"q_1 \ge 2\lambda_1", 0),
        ("", "q_2(G) <= n - 2", 0),
        ("", "2ⁿ <= 12", 112),
        ("", r"\lambda^2(G) \le 2m", 0),
        ("", r"s^{+}(G) \ge n-1", 0),
        ("--for j=1..n", r"\sum_{i=1}^{j} \mu_i \le m + \binom{j+1}{2}", 0),
        ("--for j=1..n", r"\sum_{i=1}^{j} \mu_i < 2m", 112),
    ] {
        let finding = &folder.run(&format!("{SIX} {flags} --holds '{holds}' --json")).json()[0];
        let verdict = if violations == 0 { "holds" } else { "refuted" };
        assert_eq!(
            json!([finding["verdict"], finding["violations"], finding["graphs"]]),
            json!([verdict, violations, 112]),
            "{holds}"
        );
    }
}

#[test]
fn a_letter_with_two_readings_for_the_matrix_is_refused_with_both() {
    let folder = Folder::after(&[]);
    folder
        .run(&format!(r"{SIX} --signless-laplacian --holds 'q(G) <= 2\lambda(G)'"))
        .refuses("`eigenvalue(A, i)`")
        .refuses("`eigenvalue(i)`");
    folder.run(&format!("{SIX} --holds 'α >= 1'")).refuses("`independence_number`");
    folder
        .run(r"optimise --max-n 5 --signless-laplacian --maximise 'q - \rho'")
        .refuses("`eigenvalue(A, i)`");
}

#[test]
fn every_result_shows_the_formula_as_it_was_read() {
    let folder = Folder::after(&[]);
    let line = format!("{SIX} --holds 'q(G) <= 2(1-1/r)n'");
    folder.run(&line).says("read as: where n == 6: q <= 2*(1 - 1/r)*n").says("write clique_number");
    assert_eq!(folder.run(&format!("{line} --json")).json()[0]["read_as"], "q <= 2*(1 - 1/r)*n");
    assert!(!folder.ok(&format!("{SIX} --holds rho<=n")).out.contains("read as"));
    folder.ok("optimise --max-n 5 --maximise 'ρ − Δ'").says("read as: rho - max_degree");
}

#[test]
fn all_graphs_and_all_trees_are_generated() {
    let folder = Folder::after(&[]);
    let finding = &folder.json("check --all-graphs 7 --id hong-1988")[0];
    assert_eq!(
        json!([finding["graphs"], finding["over"], finding["all_connected"]]),
        json!([996, "connected", true])
    );
    assert_eq!(
        folder.json("check --all-graphs 12 --where tree --holds 'rho <= sqrt(m)'")[0]["graphs"],
        987
    );
    folder.run("check --all-graphs 12 --holds 'rho <= n'").refuses("`tree` in --where");
}

#[test]
fn a_bare_check_is_a_summary_and_ids_reach_the_literature() {
    let folder = Folder::after(&["build --max-n 12"]);
    let summary =
        folder.ok("check").says("hong-1988: holds").says("proved for all connected graphs there");
    assert!(
        summary.out.lines().count() < 40 && !summary.out.contains("laplacian-"),
        "{}",
        summary.out
    );
    folder
        .run("check --all-graphs 7 --id graffiti-29")
        .exits(1)
        .says("in the literature it is false");
    assert_eq!(
        folder.run("check --all-graphs 4 --id laplacian-* --json").json().as_array().unwrap().len(),
        68
    );
}

#[test]
fn a_large_graph_is_decided_and_named_by_its_line() {
    let folder = Folder::after(&[]);
    let path = |order: u32| (1..order).map(|v| format!("{v} {}\n", v + 1)).collect::<String>();
    folder.pipe("check --graphs - --holds 'rho < 2'", path(600)).says("command-line: holds");
    let cycle = folder.pipe("check --graphs - --holds 'rho >= 2m/n'", path(5000) + "1 5000\n");
    assert!(cycle.says("equality in 1 graph: the graph on line 1").out.len() < 1000);
}

#[test]
fn a_letter_for_a_number_of_colours_gets_a_warning_that_quiet_does_not_hide() {
    let folder = Folder::after(&[]);
    for letter in ["q", "r"] {
        let line = format!(
            "check -q --json --all-graphs 4 --where 'n > 1' --holds 'rho <= (1 - 1/{letter})*n'"
        );
        assert!(folder.run(&line).err.contains("number of colours"), "{letter}");
    }
    let usual = folder.ok("check --all-graphs 4 --where 'not contains(C4)' --holds 'q <= n + 1'");
    assert!(!usual.err.contains("number of colours"));
}
