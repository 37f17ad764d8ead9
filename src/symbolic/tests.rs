//! Formulas and orders against the dense eigenvalues of the graphs themselves.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::order::stretches;
use super::*;
use crate::formula::Reader;
use crate::formula::eval::point::Point;
use crate::formula::eval::subject::Subject;
use crate::formula::syntax::tree::Truth;
use crate::formula::words::matrix_name;

const FAMILIES: [&str; 16] = [
    "turan(n, 3)",
    "join(complete(3), empty(n - 3))",
    "join(complete(1), union(copies(floor((n - 1)/2), complete(2)), empty((n - 1) % 2)))",
    "wheel(n)",
    "book((n - 1)/2)",
    "attach(path(6), 3, star(n - 5))",
    "attach(attach(cycle(3), 1, star(n - 6)), 4, path(3))",
    "subdivide(multipartite(2, n - 5), 3)",
    "minus_edge(complete(n))",
    "double_kite(2*n + 1, n)",
    "pineapple(n, ceil(n/2))",
    "G(4, n - 5, 1)",
    "substitute(cycle(5), empty(1), complete(2), empty(n), petersen, empty(2))",
    "complement(union(cycle(n - 3), star(3)))",
    "attach(complete(n), n - 1, copies(n, path(3)))",
    "union(complete(floor(n/3)), star(n))",
];

fn term(text: &str) -> GraphTerm {
    Reader::default().graph(text).unwrap()
}

fn value(graph: &GraphTerm, matrix: GraphMatrix, n: u32) -> Option<f64> {
    let built = Point::new(Matrix::ADJACENCY, n, 0, &[0; 4]).graph(graph).ok()?;
    let subject = Subject::thorough(&built, Matrix::ADJACENCY);
    Some(subject.eigenvalue(Some(matrix), 1)?.lo)
}

fn holds(condition: &str, n: u32) -> bool {
    let condition = Reader::default().condition(condition, false).unwrap();
    Point::new(Matrix::ADJACENCY, n, 0, &[0; 4]).truth(&condition).unwrap() > Truth::False
}

#[test]
fn the_value_of_each_graph_is_the_root_and_the_closed_form() {
    let alpha = GraphMatrix::Weighted(Matrix::alpha("2/5").unwrap());
    for (place, text) in FAMILIES.into_iter().enumerate() {
        for matrix in [GraphMatrix::A, GraphMatrix::Q, alpha, GraphMatrix::Distance] {
            let found = cases(&term(text), matrix, Keys::all("n"));
            if place >= 14 && matrix == GraphMatrix::Distance {
                assert_eq!(found, Err(NoFormula("distances that its classes do not tell")));
                continue;
            }
            let found = found.unwrap();
            for n in 1..=16 {
                let Some(case) = found.iter().find(|case| holds(&case.condition, n)) else {
                    assert!(n < 10 || value(&term(text), matrix, n).is_none(), "{text} at {n}");
                    continue;
                };
                let x = value(&term(text), matrix, n).unwrap();
                let at = |x: f64| case.polynomial.replace('x', &format!("({x:.9})"));
                assert!(
                    holds(&format!("{} < 0 and {} > 0", at(x - 1e-6), at(x + 1e-6)), n),
                    "{text} at {n}: {case:?}"
                );
                let is_near = |form: &String| holds(&format!("abs({form} - {x:.9}) < 0.000001"), n);
                assert!(case.closed_form.iter().all(is_near), "{text} at {n}: {case:?}");
            }
        }
    }
}

#[test]
fn factors_that_do_not_matter_are_taken_out() {
    let only = |text: &str| cases(&term(text), GraphMatrix::A, Keys::all("n")).unwrap().remove(0);
    let book = only("join(complete(2), empty(n - 2))");
    assert_eq!(book.quotient, [["1", "n - 2"], ["2", "0"]]);
    assert_eq!([book.condition, book.polynomial], ["n >= 3", "x^2 - x - 2*n + 4"]);
    assert_eq!(book.closed_form.unwrap(), "(1 + sqrt(8*n - 15))/2");
    // Its quotient has five classes, and the factor x.
    assert_eq!(only("attach(path(4), 2, star(n - 3))").polynomial, "x^4 - n*x^2 + x^2 + n - 3");
    let refusal = cases(&term("fan(n)"), GraphMatrix::A, Keys::all("n")).unwrap_err();
    assert!(refusal.0.contains("a growing path"));
}

#[test]
fn each_key_is_in_one_stretch_with_the_order_of_its_graphs() {
    let mut changes = 0;
    for (a, b) in (0..FAMILIES.len()).flat_map(|a| [(a, a), (a, (a + 1) % 16), (a, (a + 5) % 16)]) {
        let ([a, b], matrix) = (
            [a, b].map(|own| term(FAMILIES[own])),
            if a % 2 == 0 { GraphMatrix::A } else { GraphMatrix::Q },
        );
        let found = stretches([&a, &b], matrix, Keys::all("n")).unwrap();
        changes += found.iter().filter(|own| own.last.is_some()).count();
        for n in 1..=30 {
            let own: Vec<_> = found
                .iter()
                .filter(|own| holds(&own.condition("n"), n))
                .map(|own| own.order)
                .collect();
            let gap = value(&a, matrix, n).zip(value(&b, matrix, n)).map(|(a, b)| a - b);
            let expected =
                gap.map(|gap| if gap.abs() < 1e-9 { Equal } else { gap.total_cmp(&0.0) });
            assert!(
                own == Vec::from_iter(expected) || (own.is_empty() && n < 10),
                "{a:?} {b:?} at {n} for {}",
                matrix_name(matrix)
            );
        }
    }
    assert!(changes > 5, "{changes}");
}

#[test]
fn a_crossover_is_found_however_far_off_it_is() {
    let ranges = |a: &str, b: &str| {
        let found = stretches([&term(a), &term(b)], GraphMatrix::A, Keys::all("n")).unwrap();
        found.iter().map(|own| (own.condition("n"), own.order)).collect::<Vec<_>>()
    };
    assert_eq!(
        ranges("turan(n, 2)", "join(complete(3), empty(n - 3))"),
        [("4 <= n <= 13".into(), Less), ("n >= 14".into(), Greater)]
    );
    assert_eq!(
        ranges("star(n)", "complete(3001)"),
        [
            ("2 <= n <= 9000000".into(), Less),
            ("n == 9000001".into(), Equal),
            ("n >= 9000002".into(), Greater)
        ]
    );
}
