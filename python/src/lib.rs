//! `perron._native`: the library's public API in plain tuples and JSON. The package in
//! `python/perron` gives these their Python form.

mod extremal;
mod graph;
mod jobs;
mod table;
mod watch;

use std::ffi::OsString;

use pyo3::prelude::*;

pyo3::import_exception!(perron._errors, Error);
pyo3::import_exception!(perron._errors, ArgumentError);

fn raised(error: perron::Error) -> PyErr {
    match error {
        perron::Error::Invalid(message) | perron::Error::Limit(message) => {
            ArgumentError::new_err(message)
        }
        error => Error::new_err(error.to_string()),
    }
}

/// The name of the matrix or the range that the two arguments choose, if they choose one.
#[pyfunction]
fn matrix_name(alpha: Option<&str>, signless_laplacian: bool) -> PyResult<Option<String>> {
    Ok(perron::Alphas::chosen(alpha, signless_laplacian)
        .map_err(raised)?
        .map(|matrix| matrix.to_string()))
}

fn matrix(name: Option<&str>) -> PyResult<Option<perron::Matrix>> {
    name.map(str::parse).transpose().map_err(raised)
}

/// A matrix or a range, of which at most one is given.
fn matrix_or_range(
    name: Option<&str>,
) -> PyResult<(Option<perron::Matrix>, Option<perron::AlphaRange>)> {
    Ok(match name.map(str::parse).transpose().map_err(raised)? {
        Some(perron::Alphas::One(matrix)) => (Some(matrix), None),
        Some(perron::Alphas::Range(range)) => (None, Some(range)),
        None => (None, None),
    })
}

/// Runs the command line, and returns its exit code.
#[pyfunction]
fn main(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| perron::internal::run_with(arguments))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::extremal::{
        extremal, extremal_blank_rows, extremal_comparisons, extremal_families, extremal_rows,
    };
    #[pymodule_export]
    use super::graph::{describe, digits, edges, graph6, name, polynomial, spectral_radius, svg};
    #[pymodule_export]
    use super::jobs::{
        build, check, compare, family, inspect, mine, optimise, refute, report, solve,
        solve_phases, verify,
    };
    #[pymodule_export]
    use super::table::{columns, entry, stored_phases, table_matrix};
    #[pymodule_export]
    use super::{main, matrix_name};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
