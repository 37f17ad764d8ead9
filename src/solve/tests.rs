//! The exact solvers against each other, against dense eigenvalues and against known answers.

use super::band::BandProof;
use super::{Evidence, Solution, alpha, certify, enumerate};
use crate::graph::{Band, Cell, Matrix, ThresholdGraph, family};
use crate::spectral::Rated;
use crate::testing::{GO, all_graphs, cell, dense_index, dense_radius, graph, matrices};

fn enumerated(cell: Cell, top: usize) -> Solution {
    enumerate::solve(cell, Matrix::ADJACENCY, top, u64::MAX, &GO).unwrap()
}

fn stands_alone(candidate: &Rated) -> bool {
    certify::stands_alone(candidate, &GO).unwrap()
}

fn ranking(solution: &Solution) -> Vec<ThresholdGraph> {
    solution.ranking().cloned().collect()
}

#[test]
fn enumerator_and_prover_agree_on_every_cell_to_order_20() {
    for cell in (1..=20).flat_map(Cell::of_order) {
        for top in [1, 5] {
            assert_eq!(
                ranking(&enumerated(cell, top)),
                ranking(&certify::solve(cell, top, &GO).unwrap()),
                "{cell}"
            );
        }
    }
}

#[test]
fn both_rank_as_dense_eigenvalues_do_to_order_12() {
    for n in 1..=12 {
        let mut all: Vec<_> = all_graphs(n).map(|graph| (dense_radius(&graph), graph)).collect();
        all.sort_by(|a, b| b.0.total_cmp(&a.0));
        for cell in Cell::of_order(n) {
            let dense: Vec<f64> =
                all.iter().filter(|(_, g)| g.cell() == cell).map(|pair| pair.0).collect();
            for top in [1, 3, 100] {
                let least = dense[top.min(dense.len()) - 1] - 1e-10;
                let expected: Vec<f64> = dense.iter().copied().filter(|&rho| rho > least).collect();
                for solution in [enumerated(cell, top), certify::solve(cell, top, &GO).unwrap()] {
                    let found: Vec<f64> = solution.ranking().map(dense_radius).collect();
                    assert_eq!(found.len(), expected.len(), "{cell}");
                    assert!(
                        found.iter().zip(&expected).all(|(a, b)| (a - b).abs() < 1e-10),
                        "{cell}"
                    );
                }
            }
            assert_eq!(
                *enumerated(cell, 1).evidence(),
                Evidence::Enumerated { examined: dense.len() as u64 }
            );
        }
    }
}

#[test]
fn the_enumerator_finds_v_and_ties_and_works_in_parallel() {
    for cell in
        [cell(25, 28), cell(60, 69), cell(68, 88), cell(80, 85), cell(32, 260), cell(1000, 499_480)]
    {
        assert_eq!(
            ranking(&enumerated(cell, 3)),
            ranking(&certify::solve(cell, 3, &GO).unwrap()),
            "{cell}"
        );
    }
}

#[test]
fn a_bad_guess_leads_to_the_same_answer() {
    for guess in (1..=10).flat_map(all_graphs) {
        let expected = enumerated(guess.cell(), 1);
        assert_eq!(
            certify::solve_from(Rated::adjacency(guess), 1, &GO).unwrap().maximisers(),
            expected.maximisers()
        );
    }
    let scattered = ThresholdGraph::from_weights(120, (1..60).map(|i| 2 * i));
    let expected = family::d(scattered.cell());
    assert_eq!(
        certify::solve_from(Rated::adjacency(scattered), 1, &GO).unwrap().maximisers(),
        [expected]
    );
    let tie =
        certify::solve_from(Rated::adjacency(ThresholdGraph::from_weights(60, [3, 7])), 1, &GO)
            .unwrap();
    assert_eq!(tie.maximisers(), [graph(&[5, 54, 1]), graph(&[10, 1, 48, 1])]);
}

#[test]
fn only_a_lone_maximiser_passes_the_runner_up_test() {
    for guess in (1..=12).flat_map(all_graphs) {
        let alone = enumerated(guess.cell(), 1).maximisers() == [guess.clone()];
        assert_eq!(stands_alone(&Rated::adjacency(guess.clone())), alone, "{guess}");
    }
    let (near_tie, tie) = (cell(1324, 2485), cell(60, 69));
    assert!(stands_alone(&Rated::adjacency(family::d(near_tie))));
    for refused in [family::v(near_tie).unwrap(), family::v(tie).unwrap(), family::d(tie)] {
        assert!(!stands_alone(&Rated::adjacency(refused)));
    }
}

#[test]
fn shared_sweeps_agree_with_the_single_cell_prover() {
    for max_order in [1, 2, 3, 4, 5, 9, 26, 45] {
        for band in Band::last_of_order(max_order).and_below() {
            let proof = BandProof::new(band, Some(max_order), &GO).unwrap();
            for cell in (1..=max_order).flat_map(Cell::of_order).filter(|cell| cell.band() == band)
            {
                let shared = proof.solution(cell).unwrap_or_else(|| panic!("{cell} stayed open"));
                assert_eq!(shared.maximisers(), certify::solve(cell, 1, &GO).unwrap().maximisers());
            }
            let e = *band.excesses(None).start();
            assert!(proof.solution(Cell::with_excess(max_order + 1, e).unwrap()).is_none());
            assert!(proof.settled(e).is_none());
        }
    }
}

#[test]
fn proofs_for_every_order_agree_with_the_single_cell_prover() {
    for band in Band(13).and_below() {
        let proof = BandProof::new(band, None, &GO).unwrap();
        for e in band.excesses(None) {
            for n in (Cell::least_order(e)..220).chain([1000, 50_000]) {
                let cell = Cell::with_excess(n, e).unwrap();
                let shared = proof.solution(cell).unwrap_or_else(|| panic!("{cell} stayed open"));
                assert_eq!(shared.maximisers(), certify::solve(cell, 1, &GO).unwrap().maximisers());
            }
        }
    }
}

#[test]
fn too_few_sweeps_prove_nothing() {
    let proof = BandProof::within(Band(20), None, 0, &GO).unwrap();
    assert!(Band(20).excesses(None).all(|e| proof.settled(e).is_none()));
}

#[test]
fn crossovers_match_known_values_and_bells_formula() {
    let settled = |e| BandProof::new(Band::of(e), None, &GO).unwrap().settled(e).unwrap();
    let known = [(4, 25), (5, 42), (6, 81), (7, 33), (10, 61), (100, 153), (130, 189), (500, 623)];
    for (e, first) in known {
        assert_eq!(settled(e).first_v_order, Some(first), "{e}");
    }
    assert!((0..=3).all(|e| settled(e).first_v_order.is_none()));
    for k in 4..=40u32 {
        let square = (k - 3).pow(2);
        let scaled = ((k + 1) * (k + 6) / 2 + 7) * square + 32 * (k - 3) + 16;
        let found = settled(u64::from(k * (k - 1) / 2));
        assert_eq!(found.first_v_order, Some(scaled / square + 1), "{k}");
        assert_eq!(found.tie_order, (scaled % square == 0).then_some(scaled / square), "{k}");
    }
}

#[test]
fn dense_cells_cost_what_their_missing_edges_do() {
    for (n, missing) in [(10_000, 0), (5000, 3), (2000, 3), (100_000, 40)] {
        let cell = cell(n, n * (n - 1) / 2 - missing);
        assert!(certify::states(cell) <= 40 * 41);
        assert!(missing > 3 || stands_alone(&certify::guess(cell)));
        assert_eq!(certify::solve(cell, 1, &GO).unwrap().maximisers(), [family::d(cell)]);
    }
}

fn enumerated_for(cell: Cell, matrix: Matrix, top: usize) -> Solution {
    enumerate::solve(cell, matrix, top, u64::MAX, &GO).unwrap()
}

fn proved_for(cell: Cell, matrix: Matrix, top: usize) -> Solution {
    alpha::single::solve(cell, matrix, top, &GO).unwrap()
}

#[test]
fn for_every_matrix_enumerator_and_provers_agree_on_every_cell_to_order_18() {
    let cells: Vec<Cell> = (1..=18).flat_map(Cell::of_order).collect();
    for matrix in matrices() {
        for (&cell, shared) in cells.iter().zip(alpha::shared::solve(&cells, matrix, &GO).unwrap())
        {
            for top in [1, 4] {
                let expected = enumerated_for(cell, matrix, top);
                assert_eq!(
                    ranking(&proved_for(cell, matrix, top)),
                    ranking(&expected),
                    "{matrix} {cell}"
                );
                assert_eq!(shared.maximisers(), expected.maximisers(), "{matrix} {cell}");
            }
        }
    }
}

#[test]
fn for_every_matrix_both_rank_as_dense_eigenvalues_do_to_order_11() {
    for (matrix, n) in matrices().into_iter().flat_map(|matrix| (1..=11).map(move |n| (matrix, n)))
    {
        let mut all: Vec<_> =
            all_graphs(n).map(|graph| (dense_index(&graph, matrix), graph)).collect();
        all.sort_by(|a, b| b.0.total_cmp(&a.0));
        for (cell, top) in Cell::of_order(n).flat_map(|cell| [(cell, 1), (cell, 3), (cell, 100)]) {
            let dense: Vec<f64> =
                all.iter().filter(|(_, g)| g.cell() == cell).map(|pair| pair.0).collect();
            let least = dense[top.min(dense.len()) - 1] - 1e-12;
            let expected: Vec<f64> = dense.into_iter().filter(|&rho| rho > least).collect();
            for solution in [enumerated_for(cell, matrix, top), proved_for(cell, matrix, top)] {
                let found: Vec<f64> =
                    solution.ranking().map(|graph| dense_index(graph, matrix)).collect();
                assert_eq!(found.len(), expected.len(), "{matrix} {cell}");
                assert!(
                    found.iter().zip(&expected).all(|(a, b)| (a - b).abs() < 1e-12),
                    "{matrix} {cell}"
                );
            }
        }
    }
}

#[test]
fn shared_sweeps_agree_with_lone_ones_where_sharing_pays() {
    let cells: Vec<Cell> = (36..=40).flat_map(Cell::of_order).collect();
    for matrix in matrices() {
        let shared = alpha::shared::solve(&cells, matrix, &GO).unwrap();
        for solution in shared.iter().filter(|solution| solution.cell().n() == 40) {
            assert_eq!(
                solution.maximisers(),
                proved_for(solution.cell(), matrix, 1).maximisers(),
                "{matrix}"
            );
        }
    }
}

#[test]
fn alpha_zero_through_the_general_code_gives_the_adjacency_table() {
    let cells: Vec<Cell> = (1..=30).chain([60]).flat_map(Cell::of_order).collect();
    for general in alpha::shared::solve(&cells, Matrix::ADJACENCY, &GO).unwrap() {
        let own = certify::solve(general.cell(), 1, &GO).unwrap();
        assert_eq!((general.maximisers(), general.rho()), (own.maximisers(), own.rho()));
    }
}

#[test]
fn for_every_matrix_a_bad_guess_leads_to_the_same_answer() {
    let scattered = ThresholdGraph::from_weights(50, (1..24).map(|i| 2 * i));
    for matrix in matrices() {
        for guess in all_graphs(9).chain([scattered.clone()]) {
            let expected = proved_for(guess.cell(), matrix, 1);
            let found = alpha::single::solve_from(Rated::new(guess, matrix), 1, &GO).unwrap();
            assert_eq!(found.maximisers(), expected.maximisers(), "{matrix}");
        }
    }
}
