//! The statement says what has passed, and no more.

use super::*;

fn with_cells(matrix: Matrix, cells: impl Iterator<Item = Cell>) -> Theorem {
    let mut theorem = Theorem::new(solvers_matrix(matrix));
    let listed = cells.map(|cell| listed_for(&best(cell, matrix, 1), matrix).unwrap());
    for proved in prove_together(listed.collect(), &GO) {
        theorem.add_cell(&proved.unwrap());
    }
    theorem
}

fn with_excesses(excesses: impl Iterator<Item = u64>) -> Theorem {
    let mut theorem = Theorem::new(solvers_matrix(A));
    for e in excesses {
        let Band(k) = Band::of(e);
        theorem.add_excess(
            &checked(k, None).settle(crossover(proof(k, None).settled(e).unwrap())).unwrap(),
        );
    }
    theorem
}

#[test]
fn excesses_are_stated_as_far_as_they_passed() {
    let sentence = |excesses: &[u64]| with_excesses(excesses.iter().copied()).sentences().join("|");
    let tail = "and every n, each maximiser is D or V;";
    assert_eq!(sentence(&[]), "");
    assert_eq!(sentence(&[0, 1, 2]), format!("for every e ≤ 2 {tail} there is no tie"));
    assert_eq!(sentence(&[10]), format!("for e = 10 {tail} they tie only at (60,69)"));
    assert_eq!(sentence(&[5, 6, 7]), format!("for 5 ≤ e ≤ 7 {tail} they tie only at (80,85)"));
    assert!(sentence(&[0, 1, 3]).starts_with("for every e in 0..1, 3 and"));
    assert!(sentence(&[1, 3, 5, 7, 9, 11, 13, 15, 17]).starts_with("for 9 scattered values of e"));
}

#[test]
fn an_order_counts_only_if_all_its_cells_passed() {
    let cells = (1..=5).flat_map(Cell::of_order).filter(|&other| other != cell(5, 7));
    assert_eq!(
        with_cells(A, cells.chain([cell(60, 69)])).sentences(),
        [
            "for every n ≤ 4 and every m, the stored graphs are exactly the maximisers, and each \
             is D or V; there is no tie",
            "in 7 further cells, the stored graphs are exactly the maximisers, and each is D or \
             V; they tie only at (60,69)"
        ]
    );
}

#[test]
fn shards_join_to_the_statement_of_the_whole() {
    let q = Matrix::SIGNLESS_LAPLACIAN;
    let cells = || (1..=10).flat_map(Cell::of_order);
    let whole = with_cells(q, cells()).sentences();
    let mut joined = with_cells(q, cells().filter(|cell| cell.m() % 2 == 0));
    assert_ne!(joined.sentences(), whole);
    joined.join(with_cells(q, cells().filter(|cell| cell.m() % 2 == 1)));
    assert_eq!(joined.sentences(), whole);
    let ties = cells().filter(|&cell| best(cell, q, 1).len() > 1).count();
    assert!(
        whole[0].contains(&format!(
            "signless Laplacian; graphs tie in {ties} cells, the first at (5,7), "
        )),
        "{whole:?}"
    );
}

#[test]
fn a_maximiser_outside_both_families_is_not_called_d_or_v() {
    let mut theorem = Theorem::new(solvers_matrix(A));
    let order = serde_json::json!({"cells": 1, "outside": 1, "ties": 0, "tied_sizes": []});
    let other = serde_json::json!({"matrix": "adjacency", "orders": {"8": order}, "excesses": {}});
    theorem.join(serde_json::from_value(other).unwrap());
    assert!(!theorem.sentences()[0].contains("D or V"));
}
