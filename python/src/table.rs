//! Reading a database.

use std::fmt::{Display, Write};
use std::path::PathBuf;

use perron::{Answers, Cell, Table};
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyList, PyString};

use crate::jobs::{Answer, Record, answer, record};
use crate::raised;
use crate::watch::{guarded, watch};

/// Larger graphs have no sequence in a column, as in `perron export`.
const MAX_SPELLED_ORDER: u32 = 1_000_000;

#[pyfunction]
pub fn table_matrix(py: Python<'_>, db: PathBuf) -> PyResult<String> {
    py.detach(|| guarded(|| Ok(Answers::open(&db, None, false)?.alphas().to_string())))
}

#[pyfunction]
pub fn stored_phases(
    py: Python<'_>,
    db: PathBuf,
    n: u64,
    m: u64,
    index_of: Option<&str>,
    disconnected: bool,
) -> PyResult<Option<Record>> {
    let alphas = index_of.map(str::parse).transpose().map_err(raised)?;
    let phases = py.detach(|| guarded(|| Answers::open(&db, alphas, disconnected)?.get(n, m)))?;
    phases.map(|phases| record(&phases, &phases)).transpose()
}

#[pyfunction]
pub fn entry(py: Python<'_>, db: PathBuf, n: u64, m: u64) -> PyResult<Option<Answer>> {
    let cell = Cell::new(n, m).map_err(raised)?;
    let entry = py.detach(|| guarded(|| Table::open(db)?.get(cell)))?;
    Ok(entry.map(|entry| {
        answer(entry.rho(), entry.status(), entry.matrix(), entry.maximisers(), Vec::new())
    }))
}

/// A column of texts, end to end.
#[derive(Default)]
struct Texts {
    all: String,
    ends: Vec<usize>,
}

impl Texts {
    fn push(&mut self, text: &dyn Display) {
        write!(self.all, "{text}").expect("a string takes any text");
        self.ends.push(self.all.len());
    }

    /// An empty text becomes `None`. Equal texts in a row share one object.
    fn into_list(self, py: Python<'_>) -> PyResult<Bound<'_, PyAny>> {
        let mut last_text = "";
        let mut last_object = None;
        let mut start = 0;
        let item = |&end: &usize| {
            let text = &self.all[start..end];
            start = end;
            if text != last_text {
                last_text = text;
                last_object = (!text.is_empty()).then(|| PyString::new(py, text));
            }
            last_object.clone()
        };
        Ok(PyList::new(py, self.ends.iter().map(item))?.into_any())
    }
}

/// n, m, e, rho and run_id as native 8-byte numbers, then status, blocks, sequence, family and
/// method.
#[pyfunction]
pub fn columns<'py>(progress: &Bound<'py, PyAny>, db: PathBuf) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let (numbers, texts) = watch(progress, None, |control| {
        let mut numbers: [Vec<u8>; 5] = Default::default();
        let mut texts: [Texts; 5] = Default::default();
        Table::open(db)?.for_each_row(control, |row| {
            let cell = row.graph.cell();
            let values = [
                cell.n().into(),
                cell.m(),
                cell.excess(),
                row.entry.rho().to_bits(),
                row.run_id.cast_unsigned(),
            ];
            numbers
                .iter_mut()
                .zip(values)
                .for_each(|(column, value)| column.extend(value.to_ne_bytes()));
            let sequence =
                if cell.n() <= MAX_SPELLED_ORDER { row.graph.sequence() } else { String::new() };
            let family = row.family().unwrap_or_default();
            let values: [&dyn Display; 5] =
                [&row.entry.status(), row.graph, &sequence, &family, &row.method];
            texts.iter_mut().zip(values).for_each(|(column, value)| column.push(value));
            Ok(())
        })?;
        Ok((numbers, texts))
    })?;

    let py = progress.py();
    let numbers = numbers.iter().map(|bytes| Ok(PyByteArray::new(py, bytes).into_any()));
    numbers.chain(texts.into_iter().map(|column| column.into_list(py))).collect()
}
