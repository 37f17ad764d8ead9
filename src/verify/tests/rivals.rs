//! The fixed-point sweep of the adjacency matrix against rational arithmetic and brute force.

use dashu_int::UBig;
use dashu_ratio::RBig;
use proptest::prelude::*;

use super::*;
use crate::testing::seeded;
use perron_checker::band::{Score, cells_of, class_scores};
use perron_checker::rivals::{Rivals, Scale, cores_and_twins};

/// The subsets of `1..=top_weight`.
fn cores(top_weight: u32) -> impl Iterator<Item = Vec<u32>> {
    (0..1u32 << top_weight)
        .map(move |mask| (1..=top_weight).filter(|w| mask >> (w - 1) & 1 == 1).collect())
}

fn edges(core: &[u32]) -> u64 {
    core.iter().map(|&weight| u64::from(weight)).sum()
}

/// The checker's own steps, along one core.
fn score(scale: &Scale<u128>, core: &[u32]) -> u128 {
    core.iter().fold(1, |score, &weight| scale.raise(&score, &scale.offset(weight)))
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_step_is_its_exact_value_rounded_up(
        x in 1u128 << 64..1 << 76,
        share in 0.0..1.05f64,
        weight in 1..50u32
    ) {
        let scale = Scale::quick(&x.into(), 64);
        let real = |value: u128| RBig::from_parts(value.into(), UBig::ONE << scale.bits);
        let lambda = real(scale.offset(0));
        prop_assert_eq!(scale.offset(0), x >> (64 - scale.bits));
        let unit = real(1);
        let limit = ((&lambda * &lambda + &lambda) / &unit).floor();
        prop_assert!(limit < (1u64 << 62).into() && limit >= (1u64 << 58).into());

        let limit = u128::try_from(limit).unwrap();
        for score in [
            1 + (limit as f64 * share) as u128,
            limit.saturating_sub(scale.offset(weight)).max(2) - 1,
            limit.saturating_sub(scale.offset(weight)).max(1),
        ] {
            let y = real(score) + &lambda + RBig::from(weight);
            let raised = scale.raise(&score, &scale.offset(weight));
            if y >= real(limit) {
                prop_assert_eq!(raised, scale.overflow);
            } else {
                let exact = real(score) - RBig::ONE + &y * &y / (real(limit) - &y);
                prop_assert!(
                    exact < real(raised)
                        && real(raised) <= exact + &unit
                        && raised < scale.overflow
                );
            }
        }
    }

    #[test]
    fn rivals_are_the_best_unlisted_cores_of_each_goal_and_class(
        top_weight in 1..11u32,
        first in 0..56u64,
        span in 0..6u64,
        split in 5..11u32,
        lambda in 2..14u64,
        picks in prop::collection::vec(any::<prop::sample::Index>(), 1..5)
    ) {
        let total = crate::graph::pairs(top_weight + 1);
        let goals = first % (total + 1)..=(first % (total + 1) + span).min(total);
        let mut among: Vec<Vec<u32>> =
            cores(top_weight).filter(|core| goals.contains(&edges(core))).collect();
        let listed: Vec<Vec<u32>> = picks.iter().map(|pick| pick.get(&among).clone()).collect();
        among.retain(|core| !listed.contains(core));

        let scale = Scale::quick(&lambda.into(), 0);
        let mut rivals = Rivals::new(&scale, goals.clone(), top_weight, &listed);
        for (is_short, up_to) in [(true, split), (false, top_weight)] {
            let class = || among.iter().filter(|core| (core.last() <= Some(&split)) == is_short);
            let best = |e| {
                class()
                    .filter(|core| edges(core) == e)
                    .map(|core| score(&scale, core))
                    .max()
                    .unwrap_or(0)
            };
            prop_assert_eq!(
                rivals.up_to(up_to, &GO).unwrap(),
                goals.clone().map(best).collect::<Vec<_>>()
            );
        }
    }
}

#[test]
fn each_class_of_a_band_has_every_rival_of_each_excess() {
    for (k, max_order) in [(4, None), (5, None), (5, Some(14)), (7, Some(15))] {
        let cells = cells_of(Band(k), max_order).unwrap();
        let level = u64::from(k) << 9;
        let scale = Scale::quick(&level.into(), 9);
        let split = k.max(k * (k - 1) / 4);
        for (class, scores) in class_scores(Band(k), &cells, level, &GO).unwrap().iter().enumerate()
        {
            for (&cell, found) in cells.iter().zip(scores) {
                let listed = cores_and_twins(&leaders::of(cell), cell.top_weight());
                let rivals = cores(cell.top_weight())
                    .filter(|core| edges(core) == cell.excess() && !listed.contains(core));
                let in_class =
                    rivals.filter(|core| usize::from(core.last() > Some(&split)) == class);
                match (in_class.map(|core| score(&scale, &core)).max(), found) {
                    (None, Score::NoMember) => {}
                    (Some(best), Score::AtMost(found)) => {
                        assert_eq!(*found, radius::dyadic(best, scale.bits), "{cell}")
                    }
                    _ => panic!("class {class} of {cell}"),
                }
            }
        }
    }
}

#[test]
fn a_twin_has_a_star_for_a_triangle_and_the_smaller_radius() {
    for graph in (3..=9).flat_map(all_graphs) {
        let cores = cores_and_twins(std::slice::from_ref(&graph), graph.cell().top_weight());
        let n = graph.cell().n();
        let graphs: Vec<_> = cores.into_iter().map(|core| from_weights(n, core)).collect();
        assert_eq!(graphs.last(), Some(&graph));
        assert_eq!(
            graphs.len() == 2,
            solvers_graph(&graph).sequence().starts_with("1110") && n > 4,
            "{graph}"
        );
        if let [twin, _] = &graphs[..] {
            assert_eq!((twin.cell(), radius::compare(twin, &graph, A)), (graph.cell(), Less));
        }
    }
}
