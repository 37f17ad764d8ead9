//! Each way in which a row can be wrong is rejected, for its own reason.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::*;
use crate::graph::Matrix;

const AIMS: [Aim; 6] = [
    Aim::LargestIndex(Matrix::ADJACENCY),
    Aim::LargestIndex(Matrix::SIGNLESS_LAPLACIAN),
    Aim::LargestIndex(Matrix { diagonal: 2, edge: 3, divisor: 5 }),
    Aim::MostEdges,
    Aim::LeastDistanceRadius,
    Aim::LeastDistanceSignlessRadius,
];

fn partitions(total: u32, least: u32) -> Vec<Vec<u32>> {
    let with_first = |first: u32| {
        partitions(total - first, first).into_iter().map(move |rest| [vec![first], rest].concat())
    };
    if total == 0 { vec![Vec::new()] } else { (least..=total).flat_map(with_first).collect() }
}

/// All but K_n.
fn joins(n: u32) -> Vec<Join> {
    let with_apex =
        |apex: u32| partitions(n - apex, 1).into_iter().map(move |parts| Join { apex, parts });
    (1..n).flat_map(with_apex).filter(|join| join.parts.len() > 1).collect()
}

fn fault(aim: Aim, class: &Class, n: u32, joins: &[Join]) -> Option<Kind> {
    let graphs: Vec<Graph> = joins.iter().map(Join::graph).collect();
    let question = Question { aim, class, lasting: None, rest: None };
    question.check(n, &graphs, &Cancel::default()).err().map(|failure| failure.kind)
}

#[test]
fn only_the_best_of_all_joins_pass_and_only_all_of_them() {
    let (n, mut ties) = (10, 0);
    for (measure, min_degree) in [(1, 0), (2, 0), (2, 3), (3, 2), (5, 0)] {
        let above_the_cut =
            Condition::Compare(Term::Measure(measure), vec![Greater], Term::Measure(0));
        let several =
            Condition::Compare(Term::Measure(1), vec![Greater, Equal], Term::Constant(2.into()));
        let class = Class {
            cut: Condition::All(vec![above_the_cut, several]),
            min_degree,
            connectivity: 0,
        };
        for aim in AIMS {
            let (mut members, outside): (Vec<Join>, Vec<Join>) =
                joins(n).into_iter().partition(|join| class.has(join));
            members.sort_by(|a, b| aim.value(a).compare(&aim.value(b)));
            if !aim.is_least() {
                members.reverse();
            }
            let best = members
                .partition_point(|own| aim.value(own).compare(&aim.value(&members[0])).is_eq());
            ties += best - 1;
            assert_eq!(fault(aim, &class, n, &members[..best]), None);
            assert_eq!(fault(aim, &class, n, &members[1..best]), Some(Kind::Optimality));
            assert_eq!(fault(aim, &class, n, &outside[..1]), Some(Kind::Shape));
            for worse in &members[best..] {
                assert_eq!(
                    fault(aim, &class, n, std::slice::from_ref(worse)),
                    Some(Kind::Optimality)
                );
                assert_eq!(
                    fault(aim, &class, n, &[members[0].clone(), worse.clone()]),
                    Some(Kind::Tie)
                );
            }
        }
    }
    assert!(ties > 0);
}

#[test]
fn the_weights_tell_the_value_of_each_join_to_its_last_unit() {
    for (join, aim) in joins(9).into_iter().flat_map(|join| AIMS.map(|aim| (join.clone(), aim))) {
        let reaches = |units: u64| {
            let (need, weights) =
                aim.weights(9, join.apex, &(RBig::from(units) / RBig::from(UNIT)));
            join.parts.iter().map(|&order| weights[order as usize]).sum::<i128>() >= need
        };
        let floor = aim.value(&join).floor();
        assert_eq!([reaches(floor - 1), reaches(floor + 3)], [!aim.is_least(), aim.is_least()]);
        assert_eq!(Join::of(&join.graph()), Some(join));
    }
    assert_eq!(Join::of(&Graph::of(5, |v, w| v == 0 || v + 1 == w)), None);
    assert_eq!(Join::of(&Graph::of(4, |v, w| v / 2 == w / 2)), None);
}

fn constant(value: i32) -> Term {
    Term::Constant(value.into())
}

fn exactly(measures: &[(usize, u32)]) -> Condition {
    let equals = |&(place, value): &(usize, u32)| {
        Condition::Compare(Term::Measure(place), vec![Equal], Term::Constant(value.into()))
    };
    Condition::All(measures.iter().map(equals).collect())
}

fn join(apex: u32, parts: &[u32]) -> Join {
    Join { apex, parts: parts.to_vec() }
}

#[test]
fn no_join_is_missed_whichever_of_its_measures_are_asked_for() {
    for (own, asked) in joins(9).iter().flat_map(|own| (0..16).map(move |asked| (own, asked))) {
        let is_asked = |&(place, _): &(usize, u32)| place < 2 || (asked >> (place - 2)) & 1 == 1;
        let measures = Vec::from_iter(own.measures().into_iter().enumerate().filter(is_asked));
        for min_degree in [0, own.apex + own.parts[0] - 1] {
            let class = Class { cut: exactly(&measures), min_degree, connectivity: own.apex };
            for aim in AIMS {
                assert_eq!(fault(aim, &class, 9, &[]), Some(Kind::Optimality), "{own:?}");
            }
        }
    }
}

#[test]
fn the_measures_and_the_edges_of_a_join_are_those_counted_by_hand() {
    let own = join(6, &[1, 1, 3, 4, 4, 8, 9]);
    assert_eq!(own.measures(), [6, 7, 4, 2, 9, 1, 36]);
    let degrees = Vec::from_iter(join(2, &[1, 3]).graph().0.iter().map(Vec::len));
    assert_eq!(degrees, [5, 5, 2, 4, 4, 4]);
}

#[test]
fn a_class_is_empty_just_past_its_degree_and_its_connectivity() {
    let (split, whole) = (exactly(&[(0, 2), (1, 2)]), exactly(&[(0, 2), (1, 1)]));
    for (cut, winner, degree, connectivity) in
        [(split, join(2, &[3, 3]), 4, 2), (whole, join(0, &[8]), 7, 7)]
    {
        let class = |more_degree: u32, more_connectivity: u32| Class {
            cut: cut.clone(),
            min_degree: degree + more_degree,
            connectivity: connectivity + more_connectivity,
        };
        let (aim, winner) = (AIMS[0], [winner]);
        assert_eq!(fault(aim, &class(0, 0), 8, &winner), None);
        assert_eq!(fault(aim, &class(0, 0), 8, &[]), Some(Kind::Optimality));
        for past in [class(1, 0), class(0, 1)] {
            assert_eq!(fault(aim, &past, 8, &winner), Some(Kind::Shape));
            assert_eq!(fault(aim, &past, 8, &[]), None);
        }
    }
}

#[test]
fn a_better_join_is_excused_only_by_a_test_that_its_subgraphs_fail_too() {
    let class = Class { cut: exactly(&[(0, 1), (1, 2)]), min_degree: 0, connectivity: 0 };
    let no_leaf: Test<'_> = &|graph| graph.0.iter().all(|row| row.len() > 1);
    let check = |lasting, rest, stored: Join| {
        Question { aim: AIMS[0], class: &class, lasting, rest }
            .check(8, &[stored.graph()], &Cancel::default())
            .map(|row| row.stands_alone)
            .map_err(|failure| failure.kind)
    };
    let (best, second) = (join(1, &[1, 6]), join(1, &[2, 5]));
    assert_eq!(check(None, None, best.clone()), Ok(true));
    assert_eq!(check(None, Some(&|_| true), best.clone()), Ok(false));
    assert_eq!(check(Some(no_leaf), None, second.clone()), Ok(false));
    assert_eq!(check(None, Some(no_leaf), second), Err(Kind::Optimality));
    assert_eq!(check(Some(no_leaf), None, best.clone()), Err(Kind::Shape));
    assert_eq!(check(None, Some(no_leaf), best), Err(Kind::Shape));
}

#[test]
fn a_tie_may_be_left_out_if_it_fails_the_rest() {
    // Each of these has 6 edges outside its apex.
    let (stored, tie) = (join(1, &[3, 3]), join(1, &[1, 1, 4]));
    let cut = Condition::Any(vec![
        exactly(&[(0, 1), (1, 2), (5, 3)]),
        exactly(&[(0, 1), (1, 3), (4, 4)]),
    ]);
    let class = Class { cut, min_degree: 0, connectivity: 0 };
    let check = |rest, joins: &[&Join]| {
        let graphs = Vec::from_iter(joins.iter().map(|own| own.graph()));
        Question { aim: Aim::MostEdges, class: &class, lasting: None, rest }
            .check(7, &graphs, &Cancel::default())
            .err()
            .map(|failure| failure.kind)
    };
    let no_leaf: Test<'_> = &|graph| graph.0.iter().all(|row| row.len() > 1);
    assert_eq!(check(None, &[&stored, &tie]), None);
    assert_eq!(check(None, &[&stored]), Some(Kind::Optimality));
    assert_eq!(check(Some(no_leaf), &[&stored]), None);
    assert_eq!(check(None, &[&stored, &tie, &stored]), Some(Kind::Shape));
    assert_eq!(check(None, &[&join(1, &[3, 4])]), Some(Kind::Shape));
}

#[test]
fn a_tie_for_a_least_value_may_not_be_left_out() {
    // numpy gives both the radius 14.274917217635.
    let tie = [join(3, &[1, 3]), join(4, &[1, 1, 1])];
    let cut = Condition::Any(vec![exactly(&[(0, 3), (1, 2), (4, 3)]), exactly(&[(0, 4), (1, 3)])]);
    let class = Class { cut, min_degree: 0, connectivity: 0 };
    let fault = |joins| fault(Aim::LeastDistanceSignlessRadius, &class, 7, joins);
    assert_eq!(fault(&tie), None);
    assert_eq!([fault(&tie[..1]), fault(&tie[1..])], [Some(Kind::Optimality); 2]);
}

#[test]
fn a_member_of_the_class_with_another_order_is_rejected() {
    let class = Class { cut: exactly(&[(0, 1), (1, 2)]), min_degree: 0, connectivity: 0 };
    for other in [join(1, &[1, 5]), join(1, &[1, 7])] {
        assert_eq!(fault(AIMS[0], &class, 8, &[other]), Some(Kind::Shape));
    }
}

#[test]
fn a_condition_is_evaluated_and_printed_as_it_is_written() {
    let measures = [7, 2, 0, 0, 0, 0, 0];
    let of = |operator| Term::Binary(operator, Box::new([Term::Measure(0), Term::Measure(1)]));
    let half = Term::Constant(RBig::from(7) / RBig::from(2));
    for (term, value, text) in [
        (of(Operator::Add), constant(9), "(removed + components) = 9"),
        (of(Operator::Subtract), constant(5), "(removed - components) = 5"),
        (of(Operator::Multiply), constant(14), "(removed*components) = 14"),
        (of(Operator::Divide), half, "(removed/components) = (7/2)"),
        (of(Operator::Min), constant(2), "min(removed, components) = 2"),
        (of(Operator::Max), constant(7), "max(removed, components) = 7"),
        (
            Term::Floor(Box::new(of(Operator::Divide))),
            constant(3),
            "floor((removed/components)) = 3",
        ),
    ] {
        let equal = Condition::Compare(term.clone(), vec![Equal], value.clone());
        let greater = Condition::Compare(term, vec![Greater], value);
        assert_eq!([equal.is_met(&measures), greater.is_met(&measures)], [true, false]);
        assert_eq!([0, 1, 2].map(|place| equal.uses(place)), [true, true, false]);
        assert_eq!(equal.to_string(), text);
    }
    let any_order =
        Condition::Compare(of(Operator::Divide), vec![Less, Equal, Greater], constant(1));
    assert!(!any_order.is_met(&[7, 0, 0, 0, 0, 0, 0]));

    let at_most = Condition::Compare(Term::Measure(3), vec![Less, Equal], Term::Measure(6));
    let cut = Condition::Any(vec![exactly(&[(0, 1), (2, 3)]), at_most]);
    assert_eq!(
        Class { cut, min_degree: 2, connectivity: 0 }.to_string(),
        "the connected graphs with a cut for which ((removed = 1 and odd_components = 3) or \
         isolated <= n), degrees at least 2"
    );
}
