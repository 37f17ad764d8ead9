//! The checker for Q and A_α.

use dashu_int::UBig;
use dashu_ratio::RBig;
use proptest::prelude::*;

use super::*;
use crate::testing::{exact_step, seeded};
use perron_checker::alpha::{Grid, line, others_stay_below, rivals_stay_below};
use perron_checker::alpha_sweep::{Goal, Sweep, Wanted, quick_bits};
use perron_checker::listed::LIFT_BITS;

const Q: Matrix = Matrix::SIGNLESS_LAPLACIAN;

fn real(value: u128, bits: usize) -> RBig {
    RBig::from_parts(value.into(), UBig::ONE << bits)
}

fn passes(graphs: &[ThresholdGraph], matrix: Matrix) -> bool {
    listed_for(graphs, matrix)
        .and_then(|listed| prove_together(vec![listed], &GO).remove(0))
        .is_ok()
}

#[test]
fn of_all_graphs_to_order_10_only_the_lone_maximisers_pass() {
    for matrix in matrices() {
        let graphs: Vec<ThresholdGraph> = (1..=10).flat_map(all_graphs).collect();
        let cells =
            graphs.iter().map(|graph| listed_for(std::slice::from_ref(graph), matrix).unwrap());
        for (graph, outcome) in graphs.iter().zip(prove_together(cells.collect(), &GO)) {
            assert_eq!(
                outcome.is_ok(),
                best(graph.cell(), matrix, 1) == [graph.clone()],
                "{matrix:?} {graph}"
            );
        }
    }
}

#[test]
fn a_grid_proves_most_maximisers_and_nothing_else() {
    for matrix in [Q, at_alpha("1/4"), at_alpha("3/4")] {
        // Of each cell: its maximisers, then one of them if they tie, or else the runner-up.
        let mut cells = Vec::new();
        for cell in (20..=26).flat_map(Cell::of_order).filter(|cell| cell.depth() > 2) {
            let (winners, two) = (best(cell, matrix, 1), best(cell, matrix, 2));
            cells.extend(
                [&winners[..], &two[1..2]].map(|graphs| listed_for(graphs, matrix).unwrap()),
            );
        }
        let first = Grid::first(matrix);
        let grid = Grid { spacing: first.spacing / 4, ..first };
        let proved = grid.prove(&cells, &(0..cells.len()).collect::<Vec<_>>(), &GO).unwrap();
        assert!(proved.iter().all(|index| index % 2 == 0), "{matrix:?}");
        assert!(10 * proved.len() > 9 * cells.len() / 2, "{matrix:?}: {}", proved.len());
    }
}

#[test]
fn a_runner_up_a_dropped_tie_and_a_changed_alpha_are_rejected() {
    let tie = best(cell(30, 87), Q, 1);
    assert!(tie.len() == 2 && passes(&tie, Q) && !passes(&tie[..1], Q) && !passes(&tie[1..], Q));
    for matrix in [Q, at_alpha("1/4"), at_alpha("0.999999")] {
        let ranking = best(cell(30, 200), matrix, 2);
        assert!(passes(&ranking[..1], matrix) && !passes(&ranking[1..], matrix), "{matrix:?}");
        let listed = listed_for(&ranking[..1], matrix).unwrap();
        assert_eq!(others_stay_below::<UBig>(&listed, 256, &GO), Ok(true));
    }
    let rows = [(tie[0].stored(), StoredReal(index(&tie[0], Q).to_bits()))];
    for other in ["1/2", "0.500001", "0"] {
        assert_eq!(kind(Listed::new(at_alpha(other), 30, 87, &rows)), Some(Kind::Rho));
    }
}

#[test]
fn the_chord_passes_a_rival_only_if_it_stays_below_between_the_levels() {
    for matrix in [Q, at_alpha("1/4")] {
        let mut outcomes = [0, 0];
        for cell in Cell::of_order(9) {
            let ranking = best(cell, matrix, 100);
            for (leader, rival) in ranking.iter().flat_map(|a| ranking.iter().map(move |b| (a, b)))
            {
                let listed = listed_for(std::slice::from_ref(leader), matrix).unwrap();
                let step = u128::from(matrix.edge) << 61;
                let below = listed.least_lift() / step * step;
                let state = |level: u128| radius::core_state(rival, matrix, &level.into(), 64);
                let is_passed = rivals_stay_below(
                    &listed,
                    [below, below + step],
                    &[state(below), state(below + step)],
                ) == Some(true);
                assert!(
                    !is_passed || radius::compare(rival, leader, matrix) == Less,
                    "{leader} {rival}"
                );
                outcomes[usize::from(is_passed)] += 1;
            }
        }
        assert!(outcomes[1] > outcomes[0] / 3, "{outcomes:?}");
    }
}

#[test]
fn a_rival_just_behind_at_both_levels_may_lead_between_them() {
    for matrix in matrices() {
        let leader = best(cell(12, 30), matrix, 1).remove(0);
        let listed = listed_for(std::slice::from_ref(&leader), matrix).unwrap();
        let step = 1 << (LIFT_BITS - 8);
        let levels = [listed.least_lift() - step, listed.least_lift() + step];
        let just_behind = |level: u128| {
            let state = radius::core_state(&leader, matrix, &level.into(), LIFT_BITS)?;
            Some(state * (Ratio::ONE - radius::dyadic(1, 100)))
        };
        assert_eq!(
            rivals_stay_below(&listed, levels, &levels.map(just_behind)),
            Some(false),
            "{matrix:?}"
        );
    }
}

#[test]
fn the_chord_is_sharp_and_needs_a_level_on_each_side() {
    let leader = best(cell(12, 30), Q, 1).remove(0);
    let listed = listed_for(std::slice::from_ref(&leader), Q).unwrap();
    let step = 1 << (LIFT_BITS - 6);
    let levels = [listed.least_lift() - step, listed.least_lift() + 3 * step];
    let line_at = |level| line(listed.cell(), listed.matrix(), &radius::dyadic(level, LIFT_BITS));
    let slack = |level, state: Ratio| Ratio::ONE / (line_at(level) - Ratio::ONE / state);
    let leading = |level: u128| {
        slack(level, radius::core_state(&leader, Q, &level.into(), LIFT_BITS).unwrap())
    };
    let needed = slack(listed.least_lift(), radius::dyadic(listed.least_lift(), LIFT_BITS));
    let chord = (leading(levels[0]) * Ratio::from(3) + leading(levels[1])) / Ratio::from(4);

    // These rivals have the leader's chord, moved to the margin above what is needed.
    let rivals = |margin: Ratio| {
        let shift = &needed + margin - &chord;
        levels.map(|level| {
            Some(Ratio::ONE / (line_at(level) - Ratio::ONE / (leading(level) + &shift)))
        })
    };
    assert_eq!(rivals_stay_below(&listed, levels, &rivals(radius::dyadic(1, 100))), Some(true));
    assert_eq!(rivals_stay_below(&listed, levels, &rivals(Ratio::ZERO)), Some(false));
    let both_above = [listed.least_lift() + 1, levels[1]];
    assert_eq!(rivals_stay_below(&listed, both_above, &rivals(radius::dyadic(1, 100))), None);
}

#[test]
fn a_core_that_has_reached_the_lift_gives_no_bound() {
    // As a core, K₆ has the adjacency radius 5.
    let (bits, clique) = (quick_bits(6), Goal { vertices: 6, row: 0, edges: 15 });
    let bound = |lift: u32| {
        let sweep = Sweep::<u128>::new(A, UBig::from(lift) << bits, bits, 6, 1);
        sweep.finite(sweep.run(&[clique], &GO).unwrap()[0][0]).map(|value| value >> bits)
    };
    assert_eq!([4, 5, 6].map(bound), [None, None, Some(6)]);
}

#[test]
fn only_the_states_that_lead_to_a_goal_are_wanted() {
    // The cores of four vertices and three edges are 0001 and 0110.
    let wanted = Wanted::new(&[Goal { vertices: 4, row: 0, edges: 3 }]);
    assert_eq!(wanted.sizes().collect::<Vec<_>>(), [2, 2, 2, 1]);
}

#[test]
fn the_line_is_the_slack_of_a_regular_core() {
    for (matrix, blocks) in
        matrices().into_iter().flat_map(|matrix| [(matrix, &[7][..]), (matrix, &[6, 1])])
    {
        let listed = listed_for(&[graph(blocks)], matrix).unwrap();
        let slack = RBig::ONE / exact_core(&graph(blocks), matrix, 9.0).unwrap();
        assert_eq!(line(listed.cell(), listed.matrix(), &Ratio::from(9)), slack.relax());
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn each_constant_and_step_is_rounded_its_way(
        matrix in any_matrix(),
        eighths in 1..400u32,
        codegree in 0..60u32,
        share in 0.0..1.1f64
    ) {
        let bits = quick_bits(60);
        let sweep = Sweep::<u128>::new(
            matrix,
            (UBig::from(eighths) * matrix.edge) << (bits - 3),
            bits,
            60,
            2,
        );
        let unit = real(1, bits);
        let gap = sweep.gap(codegree);
        let exact = exact_gap(matrix, f64::from(eighths) / 8.0, codegree);
        prop_assert!(real(gap, bits) <= exact && exact < real(gap + 1, bits));
        let inverse = RBig::ONE / real(gap, bits);
        prop_assert!(
            inverse < real(sweep.inverse(gap), bits)
                && real(sweep.inverse(gap), bits) <= inverse + &unit
        );
        prop_assert!(
            sweep.inverse(0) == sweep.ceiling && real(sweep.ceiling, bits) > RBig::from(60)
        );

        for state in
            [((gap as f64 * share) as u128).clamp(1, sweep.ceiling), gap.min(sweep.ceiling)]
        {
            let raised = sweep.after_one(&state, &gap);
            match exact_step(real(state, bits), true, &real(gap, bits))
                .filter(|exact| *exact < real(sweep.ceiling, bits))
            {
                Some(exact) => {
                    prop_assert!(exact < real(raised, bits) && real(raised, bits) <= exact + &unit)
                }
                None => prop_assert_eq!(raised, sweep.ceiling),
            }
        }
    }

    #[test]
    fn a_sweep_bounds_the_best_cores_of_many_goals_closely(
        diagonal in 0..4u32,
        lift in 1..9u32,
        places in 1..5usize,
        mut wanted in prop::collection::vec((2..10u32, 0..4u32, 0..29u64), 1..6)
    ) {
        let matrix = [A, Q, at_alpha("2/3"), at_alpha("3/4")][diagonal as usize];
        wanted.sort_unstable();
        let goal = |&(n, row, e): &(u32, u32, u64)| Goal {
            vertices: n - 1,
            row,
            edges: e % crate::graph::Cell::count(n),
        };
        let goals: Vec<Goal> = wanted.iter().map(goal).collect();
        let bits = quick_bits(9);
        let sweep = Sweep::<u128>::new(matrix, UBig::from(lift) << bits, bits, 9, places);
        for (goal, found) in goals.iter().zip(sweep.run(&goals, &GO).unwrap()) {
            let graphs =
                all_graphs(goal.vertices + 1).filter(|graph| graph.cell().excess() == goal.edges);
            let ceiling = real(sweep.ceiling, bits);
            let state = |graph| {
                exact_core(&graph, matrix, f64::from(lift + diagonal * goal.row))
                    .unwrap_or(ceiling.clone())
                    .min(ceiling.clone())
            };
            let mut states: Vec<RBig> = graphs.map(state).collect();
            states.sort_by(|a, b| b.cmp(a));
            states.resize(places, RBig::ZERO);
            for (exact, found) in states.iter().zip(found) {
                prop_assert!(
                    *exact <= real(found, bits)
                        && real(found, bits) <= exact * rational(1.000_000_001)
                );
            }
        }
    }
}
