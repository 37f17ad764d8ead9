//! The references of `testing`, and the solvers' answers, in the checker's types.

use std::sync::LazyLock;

use dashu_ratio::RBig;
use perron_checker::Cancel;
use perron_checker::graph::family::Crossover;
use perron_checker::graph::{Cell, Matrix, ThresholdGraph};
use proptest::prelude::Strategy;

use crate::solve::plan;
use crate::{graph as solver, testing};

pub static GO: LazyLock<Cancel> = LazyLock::new(Cancel::default);

pub fn solvers_matrix(Matrix { diagonal, edge, divisor }: Matrix) -> solver::Matrix {
    solver::Matrix { diagonal, edge, divisor }
}

pub fn solvers_graph(graph: &ThresholdGraph) -> solver::ThresholdGraph {
    testing::graph(graph.blocks())
}

pub fn solvers_cell(cell: Cell) -> solver::Cell {
    testing::cell(cell.n().into(), cell.m())
}

pub fn crossover(
    solver::family::Crossover { e, first_v_order, tie_order }: solver::family::Crossover,
) -> Crossover {
    Crossover { e, first_v_order, tie_order }
}

pub fn cell(n: u64, m: u64) -> Cell {
    testing::cell(n, m).for_checker()
}

pub fn graph(blocks: &[u32]) -> ThresholdGraph {
    ThresholdGraph::from_lengths(blocks).unwrap()
}

pub fn from_weights(n: u32, weights: impl IntoIterator<Item = u32>) -> ThresholdGraph {
    graph(solver::ThresholdGraph::from_weights(n, weights).blocks())
}

pub fn all_graphs(n: u32) -> impl Iterator<Item = ThresholdGraph> {
    testing::all_graphs(n).map(|own| graph(own.blocks()))
}

pub fn matrices() -> Vec<Matrix> {
    testing::matrices().into_iter().map(solver::Matrix::for_checker).collect()
}

pub fn any_matrix() -> impl Strategy<Value = Matrix> {
    testing::any_matrix().prop_map(solver::Matrix::for_checker)
}

pub fn at_alpha(text: &str) -> Matrix {
    solver::Matrix::alpha(text).unwrap().for_checker()
}

pub fn index(graph: &ThresholdGraph, matrix: Matrix) -> f64 {
    solvers_graph(graph).index(solvers_matrix(matrix))
}

pub fn exact_gap(matrix: Matrix, lift: f64, codegree: u32) -> RBig {
    testing::exact_gap(solvers_matrix(matrix), lift, codegree)
}

pub fn exact_core(graph: &ThresholdGraph, matrix: Matrix, lift: f64) -> Option<RBig> {
    testing::exact_core(&solvers_graph(graph), solvers_matrix(matrix), lift)
}

pub fn best(cell: Cell, matrix: Matrix, top: usize) -> Vec<ThresholdGraph> {
    let solution =
        plan::prove(solvers_cell(cell), solvers_matrix(matrix), top, &testing::GO).unwrap();
    solution.ranking().map(|own| graph(own.blocks())).collect()
}
