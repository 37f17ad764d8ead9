//! Peeling agrees with exhaustion, which shares neither its lemma nor its bounds.

use std::collections::BTreeMap;

use super::*;
use crate::control::Control;
use crate::graph::Matrix;
use crate::solve::Status;

fn rows(problem: &Problem, last: u32) -> Vec<Extremum> {
    let plan = Plan {
        keys: (1..=last).collect(),
        budget: Budget::Evaluations(1000),
        seed: 0,
        starts: Vec::new(),
        always_proved: last,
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
                let again = again.unwrap().unwrap();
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
