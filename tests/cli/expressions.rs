//! Graphs as values in formulas, cases of equality, and names.

use serde_json::json;

use crate::folder::Folder;

fn read_as(folder: &Folder, formula: &str) -> serde_json::Value {
    folder.run(&format!("check --all-graphs 3 --holds '{formula}' --json")).json()[0]["read_as"]
        .clone()
}

#[test]
fn printed_forms_are_read_as_their_plain_words() {
    let folder = Folder::after(&[]);
    for (printed, plain) in [
        (r"G \cong K_2 \vee P_{n-2}", "is(join(complete(2), path(n - 2)))"),
        (r"G \cong K_{2,n-2}", "is(multipartite(2, n - 2))"),
        (r"\rho \le \rho(T_{n,3})", "rho <= rho(turan(n, 3))"),
        (
            r"G \cong K_1 \vee (2K_2 \cup K_1)",
            "is(join(complete(1), union(copies(2, complete(2)), complete(1))))",
        ),
        (r"G \cong \overline{K_3}", "is(complement(complete(3)))"),
        (r"G \cong K_n - e", "is(minus_edge(complete(n)))"),
        (r"G \ne K_n", "not is(complete(n))"),
        (r"K_{n+1}\text{-free}", "not contains(complete(n + 1))"),
    ] {
        assert_eq!(read_as(&folder, printed), read_as(&folder, plain), "{printed}");
        assert!(read_as(&folder, printed).is_string());
    }
}

#[test]
fn a_bad_graph_is_refused_at_its_place() {
    let folder = Folder::after(&[]);
    for (formula, cause) in [
        (r"G \cong K_2 + P_3", "union"),
        (r"G \cong W_n", "wheel"),
        (r"G \cong F_3", "friendship"),
        (r"G \cong S_n", "star"),
        (r"contains(L(G))", "line_graph"),
        ("is(path(-1))", "negative"),
        ("is(path(5/2))", "whole"),
        ("is(path(100000))", "limit"),
        ("is(turan(5))", "takes"),
        ("is(join(2, path(3)))", "graph"),
    ] {
        folder
            .run(&format!("check --all-graphs 3 --holds '{formula}'"))
            .refuses(cause)
            .refuses("--holds:1:");
    }
}

#[test]
fn both_faults_of_a_case_of_equality_are_found() {
    let folder = Folder::after(&[]);
    let hong = "--where 'n >= 2' --holds 'rho^2 <= 2*m - n + 1' --equality";
    for command in ["check --all-graphs 6", "refute --no-store --evaluations 2000"] {
        folder.ok(&format!("{command} {hong} 'complete or is(star(n))'"));
        folder.run(&format!("{command} {hong} complete")).exits(1);
        folder.run(&format!("{command} {hong} 'complete or tree'")).exits(1);
    }
}

#[test]
fn the_index_of_a_path_equals_its_cosine_exactly() {
    let line = "check --all-graphs 7 --holds 'rho >= 2*cos(pi/(n + 1))' --equality 'is(path(n))'";
    assert_eq!(Folder::after(&[]).json(line)[0]["verdict"], "holds");
}

#[test]
fn inspect_reads_an_expression_and_names_a_graph() {
    let folder = Folder::after(&[]);
    for name in ["turan(9, 3)", "petersen", "join(complete(2), path(18))", "kite(8, 5)"] {
        assert_eq!(folder.json(&format!("inspect '{name}'"))[0]["name"], json!(name));
    }
    assert_eq!(folder.json("inspect IheA@GUAo")[0]["name"], "petersen");
}

#[test]
fn no_graph_is_one_that_does_not_exist() {
    let bound = "--where 'not contains(C5) and m >= 9' --holds 'rho <= (1 + sqrt(4*m - 3))/2'";
    let book = r"--equality 'G \cong K_2 \vee \frac{m-1}{2}K_1'";
    let folder = Folder::after(&[]);
    folder.ok(&format!("check --all-graphs 7 {bound} {book}")).says("1 claim: 1 holds");
    folder
        .run("check --all-graphs 4 --holds 'not is(path(1/(n - 3)))'")
        .exits(1)
        .says("ill-formed");
}

#[test]
fn a_path_that_a_graph_is_free_of_gets_a_warning() {
    let folder = Folder::after(&[]);
    for command in [
        r"check --all-graphs 4 --holds 'm >= 0' --where 'P_5\text{-free}'",
        r"extremal --maximise rho --max-n 4 --for l=3..3 --where 'K_{1,\ell}\text{-free}'",
    ] {
        assert!(folder.ok(command).err.contains("`not induces(H)`"), "{command}");
    }
    let plain = folder.ok(r"check --all-graphs 4 --holds 'm >= 0' --where 'C_5\text{-free}'");
    assert!(!plain.err.contains("induces"));
}

#[test]
fn a_call_is_no_matrix() {
    let folder = Folder::after(&[]);
    folder.run("inspect cycle(0)").refuses("a cycle of fewer than 3");
    folder.run("inspect cycle(1)").refuses("a cycle of fewer than 3");
    folder.run("inspect foo(0)").exits(2);
}
