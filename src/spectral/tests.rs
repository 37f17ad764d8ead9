//! Enclosures against exact inertia, and exact roots against a dense eigensolver.

use dashu_ratio::RBig;
use nalgebra::DMatrix;
use proptest::prelude::*;

use super::matrices::{GraphMatrix, Reduced};
use super::roots::{Root, Roots};
use super::spectrum::Spectrum;
use super::{Interval, dense, enclose};
use crate::graph::blow_up::BlowUp;
use crate::graph::{Graph, GraphRef, Matrix};
use crate::testing::{any_matrix, any_small_graph, graph, matrices, rational, seeded};

/// How many eigenvalues exceed x: the positive pivots of M − xI, by Sylvester's law of inertia.
fn count_above(entries: &DMatrix<f64>, x: &RBig) -> u32 {
    let n = entries.nrows();
    let row =
        |v| (0..n).map(|w| rational(entries[(v, w)]) - x * RBig::from(u8::from(v == w))).collect();
    let mut rows: Vec<Vec<RBig>> = (0..n).map(row).collect();
    let mut count = 0;
    while let Some(mut last) = rows.pop() {
        let pivot = last.pop().unwrap();
        count += u32::from(pivot > RBig::ZERO);
        for row in &mut rows {
            let factor = row.pop().unwrap() / &pivot;
            row.iter_mut().zip(&last).for_each(|(entry, other)| *entry -= &factor * other);
        }
    }
    count
}

/// The hair keeps an end that is itself an eigenvalue from making a pivot zero.
fn holds(bounds: Interval, entries: &DMatrix<f64>, place: u32) -> bool {
    let hair = rational(1e-30);
    count_above(entries, &(rational(bounds.lo) - &hair)) >= place
        && count_above(entries, &(rational(bounds.hi) + hair)) < place
}

fn reduced(graph: GraphRef<'_>, matrix: GraphMatrix) -> Option<Reduced> {
    matrix.of(&BlowUp::of(graph).unwrap())
}

fn scaled_spectrum(graph: GraphRef<'_>, matrix: Matrix, is_tight: bool) -> Spectrum {
    let matrix = GraphMatrix::Weighted(Matrix { divisor: 1, ..matrix });
    Spectrum::of(&reduced(graph, matrix).unwrap(), is_tight).unwrap()
}

fn any_graph_matrix() -> impl Strategy<Value = GraphMatrix> {
    use GraphMatrix::*;
    let named = [
        Laplacian,
        NormalisedLaplacian,
        Distance,
        DistanceLaplacian,
        DistanceSignless,
        Seidel,
        Randic,
        Eccentricity,
    ];
    prop_oneof![1 => any_matrix().prop_map(Weighted), 4 => prop::sample::select(named.to_vec())]
}

/// Each exact root lies in its enclosure, and is what a dense eigensolver finds with no reduction.
fn check_roots(graph: &Graph, matrix: GraphMatrix) {
    let Some(reduced) = reduced(GraphRef::General(graph), matrix) else {
        return assert!(!graph.is_connected());
    };
    let (n, spectrum) = (graph.order(), Spectrum::of(&reduced, false).unwrap());
    let plain = DMatrix::from_vec(n, n, matrix.of(&BlowUp::plain(graph)).unwrap().symmetric());
    let mut dense: Vec<f64> = plain.symmetric_eigenvalues().iter().copied().collect();
    dense.sort_by(|a, b| b.total_cmp(a));
    let (trace, denominator) = reduced.trace();
    assert!((trace as f64 / denominator as f64 - plain.trace()).abs() < 1e-9);

    let roots = Roots::of(&reduced, &spectrum).unwrap();
    for (place, &expected) in (1..).zip(&dense) {
        let bounds = spectrum.at(place);
        let found = roots.eigenvalue(place, Interval::new(-3e3, 3e3).hull(bounds), 100).unwrap();
        let value = match found.root {
            Root::Integer(value) => RBig::from(value),
            Root::Between { lo, .. } => RBig::from(lo) / rational(2f64.powi(100)),
        } / RBig::from(roots.scale);
        assert!(
            rational(bounds.lo) <= value && value <= rational(bounds.hi),
            "{graph:?} {matrix:?} {place}"
        );
        assert!((value.to_f64().value() - expected).abs() < 1e-9, "{graph:?} {matrix:?} {place}");
        assert!(found.places.contains(&place));
        assert!(
            found
                .places
                .into_iter()
                .all(|other| (dense[other as usize - 1] - expected).abs() < 1e-9)
        );
    }
}

#[test]
fn roots_that_floats_cannot_guess_come_from_the_characteristic_polynomial() {
    let cycle = Graph::from_fn(36, |v, w| w == v + 1 || w == v + 35);
    check_roots(&cycle, GraphMatrix::Distance);
    check_roots(
        &Graph::from_fn(14, |v, w| w == v + 1 || (v * w) % 5 == 1),
        GraphMatrix::DistanceSignless,
    );
    check_roots(
        &Graph::from_fn(13, |v, w| v == 0 || (w == v + 1 && v % 4 != 0)),
        GraphMatrix::Weighted(Matrix::alpha("0.001").unwrap()),
    );
}

#[test]
fn a_wrong_polynomial_does_not_annihilate() {
    let triangle = [0, 1, 1, 1, 0, 1, 1, 1, 0];
    let polynomial =
        |constant: i32| super::Polynomial::new(vec![constant.into(), (-1).into(), 1.into()]);
    assert!(super::modular::annihilates(&polynomial(-2), &triangle, 3, 1e9).unwrap());
    // This one is right modulo the first prime.
    assert!(!super::modular::annihilates(&polynomial(1_048_571), &triangle, 3, 1e9).unwrap());
}

#[test]
fn a_trace_that_floats_cannot_hold_gives_no_quick_enclosure() {
    let (graph, matrix) = (graph(&[29, 18, 27]), Matrix::alpha("0.999999").unwrap());
    let index = scaled_spectrum(GraphRef::Threshold(&graph), matrix, true).at(1);
    assert_eq!(enclose::below_index(&graph, matrix, index), None);
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_eigenvalues_of_any_graph_are_enclosed(
        graph in any_small_graph(),
        matrix in any_matrix(),
        is_tight: bool
    ) {
        let entries = dense::scaled_entries(&graph, matrix);
        let all = scaled_spectrum(GraphRef::General(&graph), matrix, is_tight);
        prop_assert!((1..=graph.order() as u32).all(|place| holds(all.at(place), &entries, place)));
        prop_assert!([0, 3, 2000].iter().all(|&steps| holds(
            enclose::index(&graph, matrix, steps),
            &entries,
            1
        )));

        let converged = enclose::index(&graph, Matrix::ADJACENCY, 2000);
        prop_assert!(converged.hi - converged.lo < 1e-12);
    }

    #[test]
    fn the_eigenvalues_of_threshold_graphs_are_enclosed(
        blocks in prop::collection::vec(1..3u32, 1..6),
        matrix in any_matrix()
    ) {
        let graph = graph(&blocks);
        let entries = dense::scaled_entries(&Graph::of(&graph.clone().into()).unwrap(), matrix);
        let (all, n) =
            (scaled_spectrum(GraphRef::Threshold(&graph), matrix, false), graph.cell().n());
        prop_assert!((1..=n).all(|place| holds(all.at(place), &entries, place)));
        let rest = enclose::below_index(&graph, matrix, all.at(1));
        prop_assert!((2..=n).all(|place| holds(rest.unwrap(), &entries, place)));
    }

    #[test]
    fn the_quick_enclosure_is_sharp_for_three_blocks(
        blocks in prop::array::uniform3(2..30u32),
        matrix in prop::sample::select(matrices())
    ) {
        // Two numbers are fixed by their sum and their sum of squares.
        let graph = graph(&blocks);
        let all = scaled_spectrum(GraphRef::Threshold(&graph), matrix, true);
        let rest = enclose::below_index(&graph, matrix, all.at(1)).unwrap();
        let exact = all.at(2).hull(all.at(graph.cell().n()));
        let error = (rest.lo - exact.lo).abs().max((rest.hi - exact.hi).abs());
        prop_assert!(error < 1e-6 * f64::from(matrix.divisor));
    }

    #[test]
    fn the_roots_of_every_matrix_agree_with_a_dense_eigensolver(
        graph in any_small_graph(),
        matrix in any_graph_matrix()
    ) {
        check_roots(&graph, matrix);
    }
}
