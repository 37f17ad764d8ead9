//! Phases against known answers, brute force, and the provers for one matrix.

use super::*;
use crate::graph::{Matrix, ThresholdGraph};
use crate::solve::plan;
use crate::spectral::Rated;
use crate::testing::{GO, all_graphs, cell, connected_graphs};
use crate::text::joined;

fn phases(n: u64, m: u64) -> Phases {
    prove(cell(n, m), AlphaRange::ALL, &GO).unwrap().0
}

fn among_all(n: u32, m: u64) -> Phases {
    let cells = (1..=n).filter_map(|order| Cell::new(order.into(), m).ok());
    let step =
        |smaller, cell: Cell| Phases::among_all(n, smaller, Some(phases(cell.n().into(), m))).ok();
    cells.fold(None, step).unwrap()
}

/// The winners, with the breakpoints between them.
fn outline(phases: &Phases) -> String {
    let part = |(mark, graph): (&Mark, &ThresholdGraph)| format!("{} {}", mark.at, graph.stored());
    joined(phases.marks.iter().zip(&phases.winners).map(part), " ")
}

/// These were found with dense eigenvalues over every sequence, and root finding.
#[test]
fn the_known_phases_are_found() {
    for (n, m, expected) in [
        (8, 15, "0 2,1,2,2,1 0.3584964014 2,1,3,2"),
        (10, 12, "0 3,6,1 1/2 3,1,5,1"),
        (11, 16, "0 4,6,1 1/4 6,1,3,1"),
        (14, 60, "0 8,1,2,2,1 0.4294083915 9,2,1,1,1 0.5159809462 5,1,3,5"),
        (20, 51, "0 4,1,4,10,1 0.1970580362 15,1,1,1,1,1 0.2847681550 14,1,3,2"),
        (20, 170, "0 2,1,15,1,1 0.7030778779 2,5,13"),
    ] {
        assert_eq!(outline(&phases(n, m)), expected);
    }
    assert_eq!(outline(&among_all(5, 6)), "0 4 0.6156771493 2,1,1,1");
    assert_eq!(outline(&among_all(8, 17)), "0 4,1,2 0.4335378047 5,2,1 0.5116716803 4,1,1,2");
    assert_eq!(outline(&among_all(22, 21)), "0 7 1/6 21,1");

    let tie = phases(60, 69);
    assert_eq!(
        tie.breakpoints().map(|point| (point.alpha(), point.maximisers().len())).next(),
        Some((0.0, 2))
    );
}

/// A grid, each fraction that is a mark, a point in each phase, and points just beside each mark.
fn telling_matrices(phases: &Phases) -> Vec<Matrix> {
    let beside = |mark: &Mark| [-2.0, 2.0].map(|steps| (mark.at.to_f64() * 1e8).round() + steps);
    let near = phases
        .marks
        .iter()
        .flat_map(beside)
        .map(|units| RBig::from_parts((units as i64).into(), 100_000_000u32.into()));
    let grid = (0..20).map(|step| RBig::from_parts(step.into(), 20u8.into()));
    let exact = phases.marks.iter().filter_map(|mark| mark.at.fraction().cloned());
    let inside = phases.marks.windows(2).map(|marks| {
        RBig::simplest_in(marks[0].at.ends()[1].clone(), marks[1].at.ends()[0].clone())
    });
    near.chain(grid).chain(exact).chain(inside).filter_map(|alpha| Matrix::at(&alpha)).collect()
}

fn best_of(graphs: &[ThresholdGraph], matrix: Matrix) -> Vec<ThresholdGraph> {
    let rated: Vec<Rated> = graphs.iter().map(|graph| Rated::new(graph.clone(), matrix)).collect();
    let best = rated.iter().max_by(|a, b| a.compare(b)).unwrap();
    let mut best: Vec<_> =
        rated.iter().filter(|one| one.compare(best).is_eq()).map(|one| one.graph.clone()).collect();
    best.sort();
    best
}

#[test]
fn every_cell_to_order_12_agrees_with_all_its_graphs() {
    for cell in (1..=12).flat_map(Cell::of_order) {
        let found = prove(cell, AlphaRange::ALL, &GO).unwrap().0;
        let graphs: Vec<ThresholdGraph> =
            all_graphs(cell.n()).filter(|graph| graph.cell() == cell).collect();
        for matrix in telling_matrices(&found) {
            assert_eq!(found.maximisers(matrix), best_of(&graphs, matrix), "{cell} {matrix}");
        }

        // No grid can rule out a narrow phase, so here every graph is a contender everywhere.
        if cell.n() <= 9 {
            let all = graphs.into_iter().map(|graph| Contender {
                graph,
                from: RBig::ZERO,
                to: RBig::ONE,
            });
            let (marks, winners) = envelope::of(all.collect(), &AlphaRange::ALL.ends()).unwrap();
            assert_eq!(Phases { marks, winners, ..found.clone() }.to_string(), found.to_string());
        }
    }
}

#[test]
fn larger_cells_agree_with_the_prover_for_one_matrix() {
    for cell in Cell::of_order(21).step_by(3).chain(Cell::of_order(40).step_by(37)) {
        let found = prove(cell, AlphaRange::ALL, &GO).unwrap().0;
        for matrix in telling_matrices(&found)
            .into_iter()
            .filter(|matrix| matrix.edge > matrix.divisor / 1000)
        {
            assert_eq!(
                found.maximisers(matrix),
                plan::prove(cell, matrix, 1, &GO).unwrap().maximisers(),
                "{cell} {matrix}"
            );
        }
    }
}

#[test]
fn a_part_of_the_range_is_proved_as_the_whole_is_cut() {
    for text in ["0..1/2", "1/2..1", "1/4..1/3", "1/3..5/7", "0.99..1", "0.999998..0.999999"] {
        let range: AlphaRange = text.parse().unwrap();
        for cell in Cell::of_order(11) {
            let whole =
                prove(cell, AlphaRange::ALL, &GO).unwrap().0.restricted(Alphas::Range(range));
            assert_eq!(prove(cell, range, &GO).unwrap().0.to_string(), whole.to_string());
        }
    }
}

#[test]
fn no_connected_graph_beats_the_answer_among_all_graphs() {
    for m in 1..=15 {
        let found = among_all(6, m);
        let graphs: Vec<_> =
            (2..=6).flat_map(connected_graphs).filter(|graph| graph.size() == m).collect();
        for matrix in telling_matrices(&found).into_iter().filter(|matrix| matrix.divisor < 1000) {
            let indices: Vec<f64> = graphs
                .iter()
                .map(|graph| crate::spectral::dense::spectrum(graph, matrix).unwrap()[0])
                .collect();
            let best = found.maximisers(matrix)[0].index(matrix);
            assert!(indices.iter().all(|index| *index < best + 1e-10), "{m} {matrix}");
            let ties = indices.iter().filter(|index| **index > best - 1e-10).count();
            assert_eq!(ties, found.maximisers(matrix).len(), "{m} {matrix}");
        }
    }
}
