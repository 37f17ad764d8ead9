//! A threshold graph, given by its blocks, and any graph, given in graph6.

use perron::ThresholdGraph;
use pyo3::prelude::*;

use crate::raised;

fn graph(blocks: &[u32]) -> PyResult<ThresholdGraph> {
    ThresholdGraph::from_blocks(blocks).map_err(raised)
}

fn matrix(name: &str) -> PyResult<perron::Matrix> {
    name.parse().map_err(raised)
}

/// The blocks in their normal form, the order, the size and, if it is asked for, the sequence.
#[pyfunction]
pub fn describe(blocks: Vec<u32>, with_sequence: bool) -> PyResult<(Vec<u32>, u32, u64, String)> {
    let graph = graph(&blocks)?;
    let sequence = if with_sequence { graph.sequence() } else { String::new() };
    Ok((graph.blocks().into(), graph.cell().n(), graph.cell().m(), sequence))
}

#[pyfunction]
pub fn graph6(blocks: Vec<u32>) -> PyResult<String> {
    graph(&blocks)?.graph6().map_err(raised)
}

#[pyfunction]
pub fn svg(blocks: Vec<u32>) -> PyResult<Option<String>> {
    Ok(graph(&blocks)?.svg())
}

#[pyfunction]
pub fn spectral_radius(blocks: Vec<u32>, index_of: &str) -> PyResult<f64> {
    Ok(graph(&blocks)?.index(matrix(index_of)?))
}

#[pyfunction]
pub fn polynomial(blocks: Vec<u32>, index_of: &str) -> PyResult<Vec<String>> {
    Ok(graph(&blocks)?.polynomial(matrix(index_of)?))
}

#[pyfunction]
pub fn digits(py: Python<'_>, blocks: Vec<u32>, index_of: &str, decimals: u64) -> PyResult<String> {
    let (graph, matrix) = (graph(&blocks)?, matrix(index_of)?);
    py.detach(|| graph.index_digits(matrix, decimals)).map_err(raised)
}

/// The order and the edges of any graph in graph6.
#[pyfunction]
pub fn edges(graph6: &str) -> PyResult<(u32, Vec<(usize, usize)>)> {
    let graph = perron::SimpleGraph::from_graph6(graph6).map_err(raised)?;
    Ok((graph.order(), graph.edges().map_err(raised)?))
}

/// A short expression for a graph in graph6, if it has one.
#[pyfunction]
pub fn name(graph6: &str) -> PyResult<Option<String>> {
    Ok(perron::SimpleGraph::from_graph6(graph6).map_err(raised)?.name())
}
