use std::collections::BTreeSet;

use clap::ValueEnum;
use proptest::prelude::*;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::moves::{Moves, Neighbourhood};
use super::point::Point;
use super::weights::{Start, Weights};
use super::*;
use crate::search::Improvement;
use crate::solve::{Status, certify};
use crate::testing::{GO, any_matrix, cell, seeded};

fn rng(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

fn any_cell() -> impl Strategy<Value = Cell> {
    (1..70u32, any::<prop::sample::Index>())
        .prop_map(|(n, index)| *index.get(&Cell::of_order(n).collect::<Vec<_>>()))
}

#[test]
fn starts_and_moves_stay_in_every_cell_to_order_40() {
    let mut rng = rng(1);
    for cell in (1..=40).flat_map(Cell::of_order) {
        for &start in Start::value_variants() {
            let weights = Weights::new(cell, start, &mut rng);
            assert_eq!(weights.graph().cell(), cell, "{start:?}");
            for &kind in Neighbourhood::value_variants() {
                for change in Moves::new(&weights, kind).shuffled(&mut rng).take(12) {
                    let mut moved = weights.clone();
                    change.apply(&mut moved);
                    assert!(moved.graph().cell() == cell && moved != weights, "{cell} {change:?}");
                }
            }
        }
    }
}

#[test]
fn tilted_starts_reach_the_far_summit_of_a_alpha() {
    // Here a run from the middle of the cell mostly climbs to the quasi-star, and D is higher.
    let matrix: Matrix = "alpha=1/4".parse().unwrap();
    let settings = Settings { runs: 5, ..Settings::of(Preset::Tuned) };
    for cell in [cell(80, 774), cell(80, 803)] {
        for heuristic in Heuristic::BOTH {
            let outcomes = runs(cell, Aim::index(matrix), heuristic, &settings, &GO).unwrap();
            assert!(
                outcomes.iter().all(|run| run.best.graph == crate::graph::family::d(cell)),
                "{cell}"
            );
        }
    }
}

#[test]
fn tuned_hits_30_of_30_on_the_papers_cells_and_two_v_cells() {
    let settings = Settings { runs: 30, evaluations: Some(2000), ..Settings::of(Preset::Tuned) };
    let orders = [
        (8, &[12, 15, 19, 21, 23][..]),
        (30, &[100, 220, 300, 400]),
        (50, &[61, 100, 300, 500, 1000]),
        (25, &[28]),
    ];
    for cell in orders.into_iter().flat_map(|(n, sizes)| sizes.iter().map(move |&m| cell(n, m))) {
        let proved = certify::solve(cell, 1, &GO).unwrap();
        for heuristic in Heuristic::BOTH {
            let found = solve(cell, Matrix::ADJACENCY, heuristic, &settings, &GO).unwrap();
            assert_eq!(
                (found.maximisers(), found.status()),
                (proved.maximisers(), Status::Candidate)
            );
            assert!(
                matches!(found.evidence(), Evidence::Searched { agreed: 30, .. }),
                "{cell} {:?}",
                found.evidence()
            );
        }
    }
}

#[test]
fn a_cell_with_one_sequence_ends_at_once() {
    for cell in (1..=12).flat_map(Cell::of_order) {
        let settings = Settings { runs: 1, evaluations: Some(20), ..Settings::of(Preset::Paper) };
        let single = crate::solve::count::sequences(cell).0.is_one();
        for heuristic in Heuristic::BOTH {
            assert_eq!(
                runs(cell, Aim::index(Matrix::ADJACENCY), heuristic, &settings, &GO).unwrap()[0]
                    .evaluations
                    == 1,
                single,
                "{cell}"
            );
        }
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn neighbourhoods_match_their_definitions(
        cell in any_cell().prop_filter("small", |c| c.n() < 24),
        seed: u64
    ) {
        let weights = Weights::new(cell, Start::Random, &mut rng(seed));
        let top = weights.top();
        let at_end = |w: u32| {
            w == 1 || w == top || [w - 1, w + 1].iter().any(|&x| weights.has(x) != weights.has(w))
        };
        let pairs = |taken: bool| {
            let all: Vec<u32> = (0..=top).filter(|&w| w == 0 || weights.has(w) == taken).collect();
            all.iter()
                .flat_map(|&a| all.iter().filter(move |&&b| a < b).map(move |&b| [a, b]))
                .collect::<Vec<_>>()
        };
        for &kind in Neighbourhood::value_variants() {
            let mut expected = BTreeSet::new();
            for ([a, b], [c, d]) in pairs(true)
                .into_iter()
                .flat_map(|out| pairs(false).into_iter().map(move |into| (out, into)))
            {
                let flips: BTreeSet<u32> = [a, b, c, d].into_iter().filter(|&w| w > 0).collect();
                let member = match kind {
                    Neighbourhood::Shift => flips.len() == 4 && a.abs_diff(c) == 1,
                    Neighbourhood::Split => flips.len() == 3,
                    Neighbourhood::Flip | Neighbourhood::FlipTwo => {
                        unreachable!("no flag offers them")
                    }
                    Neighbourhood::Leap => {
                        flips.iter().filter(|&&w| !at_end(w)).count() <= 1
                            && (flips.len() == 4 || at_end(b.max(d)))
                    }
                };
                if a + b == c + d && member {
                    expected.insert(flips);
                }
            }
            let moves = Moves::new(&weights, kind);
            let mut found: Vec<BTreeSet<u32>> =
                moves.shuffled(&mut rng(seed)).map(|m| m.flips().collect()).collect();
            found.sort();
            prop_assert_eq!(found, expected.into_iter().collect::<Vec<_>>(), "{:?}", kind);
        }
    }

    #[test]
    fn incremental_evaluation_equals_evaluation_from_scratch(
        cell in any_cell(),
        matrix in any_matrix(),
        seed: u64
    ) {
        let point =
            Point::new(Weights::new(cell, Start::Random, &mut rng(seed)), Aim::index(matrix), None);
        for &kind in Neighbourhood::value_variants() {
            for change in Moves::new(&point.weights, kind).shuffled(&mut rng(seed)).take(60) {
                let mut moved = point.weights.clone();
                change.apply(&mut moved);
                let scratch = Rated::new(moved.graph(), matrix);
                let incremental = point.improved_by(change);
                prop_assert_eq!(incremental.is_some(), scratch.compare(&point.rated).is_gt());
                prop_assert!(
                    incremental.is_none_or(|better| (better.rated.rho - scratch.rho).abs() < 1e-11)
                );
                prop_assert!(point.surely_beats(change) || scratch.rho > point.rated.rho - 1e-6);
            }
        }
    }

    #[test]
    fn a_run_keeps_its_budget_and_repeats(
        cell in any_cell(),
        budget in 1..150u64,
        paper: bool,
        best: bool,
        seed in 0..1000u64
    ) {
        let settings = Settings {
            runs: 2,
            seed,
            evaluations: Some(budget),
            improvement: if best { Improvement::Best } else { Improvement::First },
            ..Settings::of(if paper { Preset::Paper } else { Preset::Tuned })
        };
        for heuristic in Heuristic::BOTH {
            let [a, b] = [(); 2].map(|()| {
                runs(cell, Aim::index(Matrix::ADJACENCY), heuristic, &settings, &GO).unwrap()
            });
            for (a, b) in a.iter().zip(&b) {
                prop_assert!(a.evaluations <= budget && a.best.rho >= a.initial - 1e-12);
                prop_assert_eq!((&a.best.graph, a.best.graph.cell()), (&b.best.graph, cell));
            }
        }
    }
}
