//! Slow, plain references that the unit tests compare against.

use std::sync::LazyLock;

use dashu_ratio::RBig;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::control::Cancel;
use crate::graph::{Cell, Graph, Graphs, Matrix, ThresholdGraph};
use crate::solve::Status;
use crate::spectral::dense;
use crate::store::Entry;

/// A switch that nobody throws.
pub static GO: LazyLock<Cancel> = LazyLock::new(Cancel::default);

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1986),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

pub fn cell(n: u64, m: u64) -> Cell {
    Cell::new(n, m).unwrap()
}

pub fn graph(blocks: &[u32]) -> ThresholdGraph {
    ThresholdGraph::from_blocks(blocks).unwrap()
}

/// From graph6 or sparse6.
pub fn read_nauty(text: &str) -> Graph {
    use crate::formats::notation::{Notation, Parsed};
    match Notation::detect(text).unwrap().parse(text).unwrap() {
        Parsed::Threshold(sequence) => Graph::of(&sequence).unwrap(),
        Parsed::Other(graph, _) => *graph,
    }
}

pub fn any_graph() -> impl Strategy<Value = ThresholdGraph> {
    prop::collection::vec(prop_oneof![1..4u32, 1..30u32], 1..9).prop_map(|blocks| graph(&blocks))
}

/// Every connected threshold graph of order `n`.
pub fn all_graphs(n: u32) -> impl Iterator<Item = ThresholdGraph> {
    let free = n.saturating_sub(2);
    (0..1u32 << free).map(move |mask| {
        ThresholdGraph::from_weights(n, (1..=free).filter(|w| mask >> (w - 1) & 1 == 1))
    })
}

/// Every connected graph of order `n`, up to isomorphism.
pub fn connected_graphs(n: u32) -> Vec<Graph> {
    let parents = crate::graph::generate::Parents::for_order(n);
    (0..parents.count()).flat_map(|parent| parents.children(parent)).collect()
}

/// A graph of up to seven vertices, connected or not.
pub fn any_small_graph() -> impl Strategy<Value = Graph> {
    (1..8usize, any::<u32>()).prop_map(|(order, mask)| {
        Graph::from_fn(order, |v, w| mask >> (w * (w - 1) / 2 + v) & 1 == 1)
    })
}

/// Every kind of matrix, with α near both of its ends.
pub fn matrices() -> Vec<Matrix> {
    let alphas = ["1/1000", "1/4", "1/2", "3/4", "99/100"].map(|text| Matrix::alpha(text).unwrap());
    [&[Matrix::ADJACENCY, Matrix::SIGNLESS_LAPLACIAN], &alphas[..]].concat()
}

pub fn any_matrix() -> impl Strategy<Value = Matrix> {
    let extremes = ["0.000001", "0.999999", "1/3"].map(|text| Matrix::alpha(text).unwrap());
    prop::sample::select([&matrices(), &extremes[..]].concat())
}

pub fn dense_index(graph: &ThresholdGraph, matrix: Matrix) -> f64 {
    dense::spectrum(&Graph::of(&graph.clone().into()).unwrap(), matrix).unwrap()[0]
}

pub fn dense_radius(graph: &ThresholdGraph) -> f64 {
    dense_index(graph, Matrix::ADJACENCY)
}

pub fn exact_gap(matrix: Matrix, lift: f64, codegree: u32) -> RBig {
    rational(lift) + RBig::from(matrix.diagonal) * RBig::from(codegree) / RBig::from(matrix.edge)
}

/// The state T after one more vertex, or nothing once the index has been reached.
pub fn exact_step(state: RBig, dominating: bool, gap: &RBig) -> Option<RBig> {
    if !dominating {
        return Some(state + RBig::ONE / gap);
    }
    (state < *gap).then(|| (&state * (gap + RBig::from(2)) + RBig::ONE) / (gap - &state))
}

/// The state T before the last vertex.
pub fn exact_core(graph: &ThresholdGraph, matrix: Matrix, lift: f64) -> Option<RBig> {
    let mut vertices = graph.core_runs().flat_map(|run| vec![run; run.count as usize]);
    vertices.try_fold(RBig::ZERO, |state, run| {
        exact_step(state, run.dominating, &exact_gap(matrix, lift, run.codegree))
    })
}

pub fn rational(value: f64) -> RBig {
    RBig::try_from(value).unwrap()
}

/// The state y after the given vertices in rational arithmetic, or nothing once ρ has reached λ.
pub fn exact_state(bits: impl IntoIterator<Item = bool>, lambda: f64) -> Option<RBig> {
    let limit = rational(lambda) * (rational(lambda) + RBig::ONE);
    bits.into_iter().try_fold(rational(lambda), |y, bit| match bit {
        false => Some(y + RBig::ONE),
        true => (y < limit).then(|| &limit * &y / (&limit - &y)),
    })
}

pub fn entry(graphs: impl IntoIterator<Item = ThresholdGraph>, status: Status) -> Entry {
    let graphs: Graphs = graphs.into_iter().collect();
    Entry {
        matrix: Matrix::ADJACENCY,
        rho: graphs[0].spectral_radius(),
        graphs,
        status,
        evidence: 0,
    }
}

/// The true maximisers of every cell up to an order.
pub fn proved_table(max_order: u32) -> Vec<Entry> {
    let solved = |cell| entry(crate::solve(cell).unwrap().maximisers().to_vec(), Status::Proved);
    (1..=max_order).flat_map(Cell::of_order).map(solved).collect()
}
