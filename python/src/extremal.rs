//! Extremal tables, their families, and their comparison with the literature.

use std::path::PathBuf;

use perron::{Check, Extremal, Mine, Over};
use pyo3::prelude::*;

use crate::jobs::{Record, record};
use crate::watch::watch;
use crate::{matrix, raised};

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct ExtremalOptions {
    maximise: Option<String>,
    minimise: Option<String>,
    ids: Vec<String>,
    condition: Option<String>,
    parameters: Vec<String>,
    index_of: Option<String>,
    disconnected: bool,
    orders: [Option<u32>; 2],
    sizes: [Option<u32>; 2],
    seconds: Option<f64>,
    evaluations: Option<u64>,
    starts: Vec<String>,
    seed: u32,
    db: Option<PathBuf>,
}

#[pyfunction]
pub fn extremal(progress: &Bound<'_, PyAny>, options: ExtremalOptions) -> PyResult<Vec<Record>> {
    let mut job = match (options.maximise, options.minimise, options.ids.is_empty()) {
        (Some(objective), None, true) => Extremal::maximise(objective),
        (None, Some(objective), true) => Extremal::minimise(objective),
        (None, None, false) => Extremal::built_in(options.ids),
        _ => {
            return Err(crate::ArgumentError::new_err(
                "give exactly one of maximise, minimise and ids",
            ));
        }
    };
    job.condition = options.condition;
    job.parameters = options.parameters;
    job.matrix = matrix(options.index_of.as_deref())?.unwrap_or_default();
    job.disconnected = options.disconnected;
    [job.min_n, job.max_n] = options.orders;
    [job.min_m, job.max_m] = options.sizes;
    job.seconds = options.seconds;
    job.evaluations = options.evaluations;
    job.starts = options.starts;
    job.seed = options.seed;
    job.db = options.db;
    let found = watch(progress, None, move |control| job.run(control))?;
    found.rows.iter().map(|row| record(row, row)).collect()
}

#[pyfunction]
pub fn extremal_rows(db: PathBuf) -> PyResult<Vec<Record>> {
    Extremal::stored_rows(db).map_err(raised)?.iter().map(|row| record(row, row)).collect()
}

#[pyfunction]
pub fn extremal_blank_rows(db: PathBuf) -> PyResult<Vec<Record>> {
    let all = Extremal::stored_blank_rows(db).map_err(raised)?;
    all.iter().map(|blank| record(blank, blank)).collect()
}

#[pyfunction]
pub fn extremal_families(
    progress: &Bound<'_, PyAny>,
    db: PathBuf,
    attack: Option<f64>,
    out: Option<PathBuf>,
) -> PyResult<Record> {
    let mut job = Mine::new(db);
    job.attack = attack.unwrap_or(job.attack);
    job.out = out;
    let found = watch(progress, None, move |control| job.families(control))?;
    record(&found, &found)
}

#[pyfunction]
pub fn extremal_comparisons(
    progress: &Bound<'_, PyAny>,
    db: PathBuf,
    ids: Vec<String>,
) -> PyResult<Vec<Record>> {
    let mut job = Check::new(Over::Table(db));
    job.ids = ids;
    let found = watch(progress, None, move |_| job.comparisons())?;
    found.iter().map(|comparison| record(comparison, comparison)).collect()
}
