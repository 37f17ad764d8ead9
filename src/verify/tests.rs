//! The checker accepts what the solvers prove, and nothing that has been altered.

mod alpha;
mod references;
mod rivals;
mod theorem;

use std::cmp::Ordering::{Equal, Greater, Less};

use dashu_ratio::Relaxed as Ratio;

use perron_checker::band::{Contest, Score, cells_of, class_scores, parse_level};
use perron_checker::graph::{Cell, Matrix, ThresholdGraph, family};
use perron_checker::{Cancel, leaders, radius};
use references::*;

use super::*;
use crate::solve::band::BandProof;
use crate::solve::count;
use crate::spectral::Rated;
use crate::testing::rational;

const A: Matrix = Matrix::ADJACENCY;

fn listed_for(graphs: &[ThresholdGraph], matrix: Matrix) -> Check<Listed> {
    let rows: Vec<_> = graphs.iter().map(|graph| (graph.stored(), index(graph, matrix))).collect();
    super::listed(
        solvers_matrix(matrix),
        graphs[0].cell().n().into(),
        graphs[0].cell().m() as i64,
        &rows,
    )
}

fn listed(graphs: &[ThresholdGraph]) -> Listed {
    listed_for(graphs, A).unwrap()
}

fn kind<T>(outcome: Check<T>) -> Option<Kind> {
    outcome.err().map(|failure| failure.kind)
}

fn proof(k: u32, max_order: Option<u32>) -> BandProof {
    BandProof::new(crate::graph::Band(k), max_order, &crate::testing::GO).unwrap()
}

fn checked(k: u32, max_order: Option<u32>) -> CheckedBand {
    CheckedBand::new(Band(k), max_order, &proof(k, max_order).certificate().levels, &GO).unwrap()
}

#[test]
fn of_all_graphs_to_order_12_only_the_maximisers_pass() {
    let bands: Vec<CheckedBand> = (1..=11).map(|k| checked(k, Some(12))).collect();
    for graph in (1..=12).flat_map(all_graphs) {
        let (cell, graphs) = (graph.cell(), [graph]);
        let expected = (best(cell, A, 1) != graphs).then_some(Kind::Optimality);
        assert_eq!(kind(listed(&graphs).prove_alone(&GO)), expected, "{}", graphs[0]);
        assert_eq!(kind(bands[cell.band().0 as usize - 1].prove(listed(&graphs))), expected);
    }
}

#[test]
fn indices_are_ordered_as_the_solvers_order_them() {
    for matrix in matrices() {
        let graphs: Vec<Rated> = all_graphs(7)
            .map(|graph| Rated::new(solvers_graph(&graph), solvers_matrix(matrix)))
            .collect();
        for (a, b) in graphs.iter().flat_map(|a| graphs.iter().map(move |b| (a, b))) {
            assert_eq!(
                radius::compare(&graph(a.graph.blocks()), &graph(b.graph.blocks()), matrix),
                a.compare(b),
                "{a:?} {b:?}"
            );
        }
    }
    let [star, triangle] = [graph(&[3, 1, 999_999_996]), graph(&[3, 1, 999_999_995, 1])];
    assert_eq!(radius::compare(&star, &triangle, A), Greater);
    let near = [graph(&[3, 1, 999_999_996]), graph(&[3, 999_999_997])];
    assert_eq!(radius::compare(&near[0], &near[1], A), Greater);
}

#[test]
fn a_runner_up_is_rejected_even_in_a_near_tie() {
    let dense = [cell(5000, 12_497_497), cell(100_000, 4_999_949_996)];
    for cell in
        [cell(50, 500), cell(1324, 2485), cell(1_000_000, 1_000_050)].into_iter().chain(dense)
    {
        let ranking = best(cell, A, 2);
        assert_eq!(kind(listed(&ranking[..1]).prove_alone(&GO)), None, "{cell}");
        assert_eq!(kind(listed(&ranking[1..]).prove_alone(&GO)), Some(Kind::Optimality), "{cell}");
        assert_eq!(kind(listed_for(&ranking, A)), Some(Kind::Tie));
    }
}

#[test]
fn a_dropped_tie_is_rejected() {
    let (tie, band) = ([graph(&[5, 54, 1]), graph(&[10, 1, 48, 1])], checked(5, Some(100)));
    for (graphs, expected) in
        [(&tie[..], None), (&tie[..1], Some(Kind::Optimality)), (&tie[1..], Some(Kind::Optimality))]
    {
        assert_eq!(kind(listed(graphs).prove_alone(&GO)), expected);
        assert_eq!(kind(band.prove(listed(graphs))), expected);
    }
}

#[test]
fn a_changed_rho_or_shape_is_rejected() {
    let rho = index(&graph(&[2, 1, 2, 2, 1]), A);
    let fault = |m, blocks: &str, rho| {
        kind(super::listed(solvers_matrix(A), 8, m, &[(blocks.into(), rho)]))
    };
    for wrong in [rho + 2e-13, rho - 2e-13, -rho, 0.0, 1e300, 1e-300, f64::NAN, f64::INFINITY] {
        assert_eq!(fault(15, "2,1,2,2,1", wrong), Some(Kind::Rho), "{wrong}");
    }
    for near in [rho + 1e-13, rho - 1e-13] {
        assert_eq!(fault(15, "2,1,2,2,1", near), None, "{near}");
    }
    for (m, blocks) in
        [(16, "2,1,2,2,1"), (15, "1,1,1,2,2,1"), (15, ""), (15, "2,1,2,2,x"), (15, "02,1,2,2,1")]
    {
        assert_eq!(fault(m, blocks, rho), Some(Kind::Shape), "{blocks}");
    }
    let row = ("2,1,2,2,1".to_owned(), rho);
    assert_eq!(
        kind(super::listed(solvers_matrix(A), 8, 15, &[row.clone(), row])),
        Some(Kind::Shape)
    );
    assert_eq!(kind(super::listed(solvers_matrix(A), 1, 0, &[("1".into(), 1.0)])), Some(Kind::Rho));
}

#[test]
fn only_the_true_count_of_sequences_passes() {
    for cell in (1..=14).flat_map(Cell::of_order) {
        let (count, cell) = (
            u64::try_from(count::sequences(solvers_cell(cell)).0).unwrap(),
            listed(&[family::d(cell)]),
        );
        let kinds =
            [count - 1, count, count + 1].map(|examined| kind(cell.check_examined(examined)));
        assert_eq!(kinds, [Some(Kind::Provenance), None, Some(Kind::Provenance)]);
    }
}

#[test]
fn a_sweep_that_is_too_large_or_cancelled_proves_nothing() {
    for cell in [cell(2_000_000, 2_000_005), cell(100_000, 100_000_000)] {
        assert!(
            listed(&[family::d(cell)]).prove_alone(&GO).unwrap_err().detail.contains("too large")
        );
    }
    let cancel = Cancel::default();
    cancel.0.store(true, std::sync::atomic::Ordering::Relaxed);
    assert_eq!(kind(listed(&[family::d(cell(8, 15))]).prove_alone(&cancel)), Some(Kind::Stopped));
}

#[test]
fn only_the_true_crossover_passes() {
    for k in 1..=16 {
        let (proof, band) = (proof(k, None), checked(k, None));
        for e in Band(k).excesses(None) {
            let truth = crossover(proof.settled(e).unwrap());
            let first = truth.first_v_order.unwrap_or(30);
            for first_v_order in [None, Some(0), Some(first - 1), Some(first), Some(first + 1)] {
                for tie_order in [None, Some(first - 1), Some(first)] {
                    let claimed = Crossover { e, first_v_order, tie_order };
                    assert_eq!(band.settle(claimed).is_ok(), claimed == truth, "{claimed:?}");
                }
            }
        }
    }
    let bounded = checked(5, Some(100));
    assert_eq!(
        kind(bounded.settle(crossover(proof(5, None).settled(10).unwrap()))),
        Some(Kind::Certificate)
    );
}

#[test]
fn a_thinned_or_misapplied_certificate_is_rejected() {
    let proof = proof(30, None);
    let levels: Vec<&str> = proof.certificate().levels.split(' ').collect();
    let passes = |levels: &[&str], max_order| {
        let band = CheckedBand::new(Band(30), max_order, &levels.join(" "), &GO);
        band.is_ok_and(|band| {
            Band(30)
                .excesses(None)
                .all(|e| band.settle(crossover(proof.settled(e).unwrap())).is_ok())
        })
    };
    let last = levels.len() - 1;
    let every_other: Vec<&str> =
        levels[..last].iter().step_by(2).chain([&levels[last]]).copied().collect();
    assert!(passes(&levels, None) && !passes(&levels, Some(10_000)));
    for thinned in [
        &levels[1..],
        &levels[..last],
        &every_other,
        &[levels[0], levels[last]],
        &["30"],
        &["30", "31.1"],
        &[""],
    ] {
        assert!(!passes(thinned, None), "{thinned:?}");
    }
    for malformed in ["30", "30 30 500", "30 500 400", "31 500"] {
        assert_eq!(kind(CheckedBand::new(Band(30), None, malformed, &GO)), Some(Kind::Certificate));
    }

    let far = [family::v(Cell::with_excess(300, 11).unwrap()).unwrap()];
    for other in [checked(5, Some(30)), checked(4, Some(300)), checked(6, Some(300))] {
        assert_eq!(kind(other.prove(listed(&far))), Some(Kind::Certificate));
    }
    assert_eq!(kind(checked(5, Some(300)).prove(listed(&far))), None);
    let of_q = listed_for(&far, Matrix::SIGNLESS_LAPLACIAN).unwrap();
    assert_eq!(kind(checked(5, Some(300)).prove(of_q)), Some(Kind::Certificate));
}

#[test]
fn the_short_rivals_count() {
    // At this order every core is short, so skipping that class would pass anything.
    let band = CheckedBand::new(Band(20), Some(40), "20 400", &GO).unwrap();
    let fails = |e| kind(band.prove(listed(&[family::d(Cell::with_excess(40, e).unwrap())])));
    assert!(Band(20).excesses(None).any(|e| fails(e) == Some(Kind::Optimality)));
}

#[test]
fn a_rival_that_reaches_the_level_has_no_bound() {
    // A core with 15 edges or more has a radius above 3, and no rival's in band 6 reaches 6.
    let cells = cells_of(Band(6), None).unwrap();
    let scores = |lambda: u64| class_scores(Band(6), &cells, lambda * 512, &GO).unwrap().concat();
    let is_bounded = |score: &Score| matches!(score, Score::AtMost(_));
    assert!(!scores(3).iter().any(is_bounded));
    assert!(scores(3).iter().any(|score| matches!(score, Score::Unbounded)));
    assert!(scores(6).iter().any(is_bounded));
}

#[test]
fn the_last_level_must_lie_above_both_leaders() {
    // At e = 10, V wins at n = 100 and D at n = 20. Each level lies between the two radii.
    for (n, loser, winner) in [(100, "D", "V"), (20, "V", "D")] {
        let cell = Cell::with_excess(n, 10).unwrap();
        let radius =
            |name| index(&if name == "D" { family::d(cell) } else { family::v(cell).unwrap() }, A);
        let level = (radius(loser) * 256.0).ceil() / 256.0;
        assert!(level < radius(winner));
        let band = CheckedBand::new(Band(5), Some(n), &format!("5 {level}"), &GO).unwrap();
        assert!(band.prove(listed(&best(cell, A, 1))).unwrap_err().detail.contains("last level"));
    }
}

#[test]
fn levels_are_exact_multiples_of_a_256th() {
    assert_eq!(["5", "5.5", "0.00390625"].map(parse_level), [Some(2560), Some(2816), Some(2)]);
    assert_eq!(["5.1", "0.001953125", "1048576", "", "-1"].map(parse_level), [None; 5]);
    assert!(parse_level("1048575").is_some());
}

#[test]
fn descartes_rule_counts_changes_of_sign() {
    assert!(leaders::crosses_at_most(0, &[Greater, Equal, Greater]));
    assert!(leaders::crosses_at_most(1, &[Greater, Equal, Less, Less]));
    assert!(!leaders::crosses_at_most(0, &[Greater, Less]));
    assert!(!leaders::crosses_at_most(1, &[Greater, Less, Greater]));
    assert!(
        !leaders::crosses_at_most(1, &[Less]) && !leaders::crosses_at_most(1, &[Equal, Greater])
    );
}

#[test]
fn the_signs_of_the_lead_are_those_of_the_solvers_polynomial() {
    use crate::spectral::Polynomial;
    for cell in (3..200).chain([150_000]).map(|e| leaders::first_with_v(e).unwrap()) {
        let fraction = |graph| {
            Polynomial::fraction(&solvers_graph(&graph), &solvers_matrix(A).into(), cell.band().0)
        };
        let [(pd, qd), (pv, qv)] = [family::d(cell), family::v(cell).unwrap()].map(fraction);
        let lead = pd.times(&qv).minus(&pv.times(&qd), &1.into(), 0);
        let signs: Vec<_> = lead.coefficients().iter().map(|c| c.cmp(&0.into())).collect();
        assert_eq!(leaders::signs_of_lead(cell), Some(signs));
    }
}

#[test]
fn the_tests_of_lemmas_5_and_6_are_sharp() {
    let cell = cell(30, 39);
    let contest = Contest { cell, levels: &[5 << 9, 7 << 9], is_endless: true };
    let d = family::d(cell);
    let slack = |lambda: f64| {
        let score = rational(lambda) * exact_core(&d, A, lambda).unwrap() - rational(29.0);
        (rational(1.0) / (rational(lambda) * score - rational(20.0))).relax()
    };
    let tangent = [7.0, 5.0].map(|other| slack(6.0) * Ratio::from(2) - slack(other));
    let tiny = Ratio::ONE / Ratio::from(u64::MAX);
    for (above_a, above_b) in [(0, 1), (1, 0), (1, 1)] {
        let rival = [
            &tangent[0] + &tiny * Ratio::from(above_a),
            &tangent[1] + &tiny * Ratio::from(above_b),
        ];
        assert_eq!(contest.stays_behind(&rival, &d, [5 << 9, 7 << 9]), Some(above_a == above_b));
    }
    // (7 − 20/11)/110.
    assert_eq!(contest.line_above_v(), Ratio::from(57) / Ratio::from(1210));
}
