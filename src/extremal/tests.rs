//! Peeling agrees with exhaustion, which shares neither its lemma nor its bounds, and a statement
//! gets the verdict that its rows give it.

use std::collections::BTreeMap;

use super::published::{Agreement, Comparison};
use super::*;
use crate::control::Control;
use crate::error::Result;
use crate::formula::read_graph;
use crate::graph::Matrix;
use crate::solve::Status;

fn rows(problem: &Problem, last: u32) -> Vec<Extremum> {
    let plan = Plan {
        keys: (1..=last).collect(),
        budget: Budget::Evaluations(1000),
        seed: 0,
        starts: Vec::new(),
        always_proved: last,
        part: crate::graph::Shard::WHOLE,
        last_proved: last,
    };
    let mut rows = Vec::new();
    let mut keep = |row: Extremum| {
        rows.push(row);
        Ok(())
    };
    Ladder::climb(problem, &plan, &BTreeMap::new(), &Control::default(), &mut keep).unwrap();
    rows
}

#[test]
fn peeling_finds_what_exhaustion_does() {
    let matrices = [Matrix::ADJACENCY, Matrix::SIGNLESS_LAPLACIAN, Matrix::alpha("9/10").unwrap()];
    let conditions = [
        "not contains(C4)",
        "not contains(K(2,3)) and not induces(P4)",
        "outerplanar",
        "triangle_free and not bipartite",
        "matching_number == 2",
        "max_degree <= n - 4",
        "bipartite or m <= n",
        "not contains(C5) or girth >= 4",
    ];
    for (index, condition) in conditions.into_iter().enumerate() {
        for (matrix, (key, is_connected)) in matrices.into_iter().zip(
            [(Key::Order, true), (Key::Order, false), (Key::Size, index % 2 == 0)]
                .into_iter()
                .cycle()
                .skip(index),
        ) {
            let statement = Statement {
                is_minimum: false,
                objective: "rho".into(),
                condition: Some(condition.into()),
                matrix,
                is_connected,
                key,
            };
            let problem = statement.compile().unwrap();
            for row in rows(&problem, if key == Key::Size && !is_connected { 5 } else { 7 }) {
                let again = prove_again(
                    &problem,
                    &Extremum { method: Method::Exhaustion, ..row.clone() },
                    &Control::default(),
                );
                let again = again.ok().unwrap();
                assert_eq!(
                    (row.status, row.count, &row.graphs),
                    (Status::Proved, again.count, &again.graphs),
                    "{statement} at {}",
                    row.key
                );
            }
        }
    }
}

#[test]
fn every_published_problem_is_read_and_found_again() {
    for published in literature::all().iter().filter(|own| own.parameter.is_none()) {
        let statement = published.statement().compile().unwrap().statement;
        assert_eq!(literature::about(&statement).unwrap().id, published.id);
    }
}

/// The rows to order 10 with no C₅, after an edit, against a statement with these keys.
fn compared(keys: &str, edit: impl Fn(&Problem, &mut Vec<Extremum>)) -> Result<Comparison> {
    let text = format!(
        "id = 'test'\nmaximise = 'rho'\nwhere = 'not contains(C5)'\nlast = 10\nrange = ''\n\
         status = 'proved'\nsource = ''\nknown_from = 'memory'\n{keys}"
    );
    let published: &'static literature::Published = Box::leak(toml::from_str(&text).unwrap());
    let problem = published.statement().compile()?;
    let mut rows = rows(&problem, 10);
    edit(&problem, &mut rows);
    published.compare(&problem, rows.iter())
}

#[test]
fn a_statement_fails_with_a_graph_of_its_range_that_is_better_or_as_good() {
    // K₂ ∨ (n − 2)K₁ beats the Turán graph at n = 7, and ties with it at n = 8.
    for (keys, verdict, rival) in [
        ("from = 7", Agreement::Fails, Some("book(5)")),
        ("from = 8", Agreement::Fails, Some("book(6)")),
        ("from = 8\namong_others = true", Agreement::Agrees, None),
        ("from = 9", Agreement::HoldsEarlier, None),
    ] {
        let found = compared(&format!("graph = 'turan(n, 2)'\n{keys}"), |_, _| {}).unwrap();
        let name = found.counterexample.and_then(|graph| graph.name);
        assert_eq!((found.verdict, name.as_deref()), (verdict, rival), "{keys}");
    }
}

#[test]
fn a_published_graph_that_beats_a_row_exposes_a_proof_and_passes_over_a_candidate() {
    let with_a_star = |status: Status| {
        compared("graph = 'turan(n, 2)'\nfrom = 9", |problem, rows| {
            let star = read_graph("star(10)").unwrap();
            rows[9] = Extremum { status, ..Extremum::best_of(problem, 10, &[star]).unwrap() };
        })
    };
    let error = with_a_star(Status::Proved).err().unwrap().to_string();
    assert!(error.contains("n = 10") && error.contains("lacks the published graph"), "{error}");
    let found = with_a_star(Status::Candidate).unwrap();
    assert_eq!((found.proved, found.candidate), (vec![8, 9], vec![]));
}

#[test]
fn a_published_graph_that_beats_a_row_exposes_it_even_if_it_lists_only_some_of_its_graphs() {
    let found = compared("graph = 'turan(n, 2)'\nfrom = 9", |problem, rows| {
        let star = read_graph("star(10)").unwrap();
        rows[9] = Extremum::best_of(problem, 10, &[star]).unwrap();
        (rows[9].status, rows[9].count) = (Status::Proved, 2000);
    });
    assert!(found.err().unwrap().to_string().contains("lacks the published graph"));
}

#[test]
fn a_stored_graph_is_the_published_one_under_any_name() {
    let found = compared("graph = 'turan(n, 2)'\nfrom = 9", |_, rows| {
        rows[9].graphs[0].name = Some("join(empty(5), empty(5))".into());
    });
    assert_eq!(found.unwrap().proved, [8, 9, 10]);
}

#[test]
fn a_shape_without_a_value_gives_no_verdict() {
    assert!(compared("shape = '1/(n - 9) < 2'\nfrom = 1", |_, _| {}).is_err());
}
