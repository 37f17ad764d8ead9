//! Each way in which a row can be wrong is rejected, for its own reason.

use std::cmp::Ordering::{Equal, Greater};

use super::*;
use crate::graph::Matrix;

const AIMS: [Aim; 5] = [
    Aim::LargestIndex(Matrix::ADJACENCY),
    Aim::LargestIndex(Matrix::SIGNLESS_LAPLACIAN),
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
}
