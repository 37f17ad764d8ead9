//! Full spectra by dense linear algebra. These are plain floats and decide nothing.

use nalgebra::DMatrix;

use crate::error::{Result, bail};
use crate::graph::{Graph, Matrix};

/// The largest order for a dense eigensolve.
pub const MAX_ORDER: usize = 2000;

/// The matrix of a graph times its divisor, which makes every entry an integer.
pub fn scaled_entries(graph: &Graph, matrix: Matrix) -> DMatrix<f64> {
    let degrees = graph.degrees();
    DMatrix::from_fn(graph.order(), graph.order(), |v, w| {
        if v == w {
            f64::from(matrix.diagonal) * degrees[v] as f64
        } else {
            f64::from(matrix.edge * u32::from(graph.has_edge(v, w)))
        }
    })
}

/// The eigenvalues, largest first.
pub fn spectrum(graph: &Graph, matrix: Matrix) -> Result<Vec<f64>> {
    let n = graph.order();
    if n > MAX_ORDER {
        bail!(
            Limit,
            "a dense eigensolve is limited to {MAX_ORDER} vertices, and this graph has {n}"
        );
    }
    let Some(found) = scaled_entries(graph, matrix).try_symmetric_eigen(f64::EPSILON, 1000 * n)
    else {
        bail!(Limit, "the dense eigensolver did not converge");
    };
    let scaled = found.eigenvalues;
    let mut values: Vec<f64> = scaled.iter().map(|x| x / f64::from(matrix.divisor)).collect();
    values.sort_by(|a, b| b.total_cmp(a));
    Ok(values)
}
