//! One function for each job. Options come as a dictionary, and results go as JSON with their text.

use std::fmt::Display;
use std::path::PathBuf;

use perron::{
    Alphas, Build, Cell, Check, Compare, Control, FamilyValue, Graphs, Inspect, Matrix, Mine,
    Optimise, Over, Refute, Report, Solve, SolvePhases, Status, ThresholdGraph, Verify,
};
use pyo3::prelude::*;
use serde::Serialize;

use crate::watch::{Feed, guarded, watch};
use crate::{Error, matrix, matrix_or_range, raised};

/// A proof of one graph of this order is over in milliseconds, and is not worth a thread.
const QUICK_ORDER: u64 = 64;

/// The index, the status, the matrix, and the blocks of the maximisers and of the ranked graphs.
pub type Answer = (f64, String, String, Vec<Vec<u32>>, Vec<Vec<u32>>);

/// JSON and text.
pub type Record = (String, String);

pub fn answer(
    rho: f64,
    status: Status,
    matrix: Matrix,
    maximisers: &[ThresholdGraph],
    ranking: Vec<Vec<u32>>,
) -> Answer {
    (
        rho,
        status.to_string(),
        matrix.to_string(),
        maximisers.iter().map(|graph| graph.blocks().into()).collect(),
        ranking,
    )
}

pub fn record(value: &impl Serialize, text: impl Display) -> PyResult<Record> {
    let json = serde_json::to_string(value).map_err(|error| Error::new_err(error.to_string()))?;
    Ok((json, text.to_string()))
}

/// A path or an iterable of graphs, their notation, and whether to drop weights, loops and
/// directions.
#[derive(FromPyObject)]
pub struct Input<'py>(Bound<'py, PyAny>, Option<String>, bool, bool, bool);

impl<'py> Input<'py> {
    fn open(&self) -> PyResult<(Option<Feed<'py>>, Graphs)> {
        let (feed, graphs) = match self.0.extract::<PathBuf>() {
            Ok(path) => (None, Graphs::file(path)),
            Err(_) => Feed::new(&self.0).map(|(feed, graphs)| (Some(feed), graphs))?,
        };
        let graphs = graphs.dropping(self.2, self.3).dropping_directions(self.4);
        Ok((
            feed,
            self.1.iter().try_fold(graphs, |graphs, name| graphs.notation(name)).map_err(raised)?,
        ))
    }
}

fn open<'py>(input: Option<&Input<'py>>) -> PyResult<(Option<Feed<'py>>, Option<Graphs>)> {
    let (feed, graphs) = input.map(Input::open).transpose()?.unzip();
    Ok((feed.flatten(), graphs))
}

/// `progress` is called for the object that shows progress, if one is needed.
#[pyfunction]
pub fn solve(
    progress: &Bound<'_, PyAny>,
    n: u64,
    m: u64,
    index_of: Option<&str>,
    method: &str,
    top: usize,
) -> PyResult<Answer> {
    let mut job = Solve::new(Cell::new(n, m).map_err(raised)?);
    job.matrix = matrix(index_of)?.unwrap_or_default();
    job.method = method.parse().map_err(raised)?;
    job.top = top;
    let solution = if n <= QUICK_ORDER && top == 1 && job.method == perron::Method::Auto {
        progress.py().detach(|| guarded(|| job.run(&Control::default())))?
    } else {
        watch(&progress.call0()?, None, |control| job.run(control))?
    };
    let ranking = solution.ranking().map(|graph| graph.blocks().into()).collect();
    Ok(answer(solution.rho(), solution.status(), solution.matrix(), solution.maximisers(), ranking))
}

#[pyfunction]
pub fn solve_phases(
    progress: &Bound<'_, PyAny>,
    n: u64,
    m: u64,
    index_of: Option<&str>,
    disconnected: bool,
) -> PyResult<Record> {
    let alphas: Option<Alphas> = index_of.map(str::parse).transpose().map_err(raised)?;
    let mut job = SolvePhases::new(n, m, alphas.unwrap_or_default());
    job.disconnected = disconnected;
    let phases = watch(progress, None, |control| job.run(control))?;
    record(&phases, &phases)
}

#[pyfunction]
pub fn build(
    progress: &Bound<'_, PyAny>,
    db: PathBuf,
    min_n: u64,
    max_n: u64,
    index_of: Option<&str>,
    method: &str,
) -> PyResult<()> {
    let mut job = Build::new(db, max_n);
    job.min_n = min_n;
    (job.matrix, job.range) = matrix_or_range(index_of)?;
    job.method = method.parse().map_err(raised)?;
    watch(progress, None, |control| job.run(control)).map(drop)
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct CheckOptions<'py> {
    db: Option<PathBuf>,
    threshold_graphs: Option<u32>,
    all_graphs: Option<u32>,
    graphs: Option<Input<'py>>,
    index_of: Option<String>,
    claims: Option<PathBuf>,
    ids: Vec<String>,
    holds: Option<String>,
    equality: Option<String>,
    maximiser: Vec<String>,
    condition: Option<String>,
    parameters: Vec<String>,
    eventually: bool,
    disconnected: bool,
    store: bool,
}

#[pyfunction]
pub fn check(progress: &Bound<'_, PyAny>, options: CheckOptions<'_>) -> PyResult<Vec<Record>> {
    let (feed, graphs) = open(options.graphs.as_ref())?;
    let mut job =
        Check::new(match (options.db, options.threshold_graphs, options.all_graphs, graphs) {
            (Some(db), None, None, None) => Over::Table(db),
            (None, Some(order), None, None) => Over::Threshold(order),
            (None, None, Some(order), None) => Over::Connected(order),
            (None, None, None, Some(graphs)) => Over::Graphs(graphs),
            _ => {
                return Err(crate::ArgumentError::new_err(
                    "give exactly one of graphs, all_graphs, threshold_graphs and db",
                ));
            }
        });
    (job.matrix, job.range) = matrix_or_range(options.index_of.as_deref())?;
    job.claims = options.claims;
    job.ids = options.ids;
    job.holds = options.holds;
    job.equality = options.equality;
    job.maximiser = options.maximiser;
    job.condition = options.condition;
    job.parameters = options.parameters;
    job.eventually = options.eventually;
    job.disconnected = options.disconnected;
    job.store = options.store;
    let checked = watch(progress, feed, move |control| job.run(control))?;
    checked.findings.iter().map(|finding| record(finding, finding)).collect()
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct OptimiseOptions<'py> {
    expression: String,
    is_minimum: bool,
    condition: Option<String>,
    min_n: Option<u32>,
    max_n: Option<u32>,
    index_of: Option<String>,
    db: Option<PathBuf>,
    threshold: bool,
    all_graphs: bool,
    graphs: Option<Input<'py>>,
    disconnected: bool,
}

#[pyfunction]
pub fn optimise(
    progress: &Bound<'_, PyAny>,
    options: OptimiseOptions<'_>,
) -> PyResult<Vec<Record>> {
    let (feed, graphs) = open(options.graphs.as_ref())?;
    let mut job = if options.is_minimum {
        Optimise::minimise(options.expression)
    } else {
        Optimise::maximise(options.expression)
    };
    job.condition = options.condition;
    job.min_n = options.min_n;
    job.max_n = options.max_n;
    job.matrix = matrix(options.index_of.as_deref())?;
    job.db = options.db;
    job = job.over(match (graphs, options.threshold, options.all_graphs) {
        (Some(graphs), false, false) => perron::Field::Graphs(graphs),
        (None, true, false) => perron::Field::Threshold,
        (None, false, true) => perron::Field::Connected,
        (None, false, false) => perron::Field::Maximisers,
        _ => {
            return Err(crate::ArgumentError::new_err(
                "give only one of graphs, threshold and all_graphs",
            ));
        }
    });
    job.disconnected = options.disconnected;
    watch(progress, feed, move |control| job.run(control))?
        .iter()
        .map(|row| record(row, ""))
        .collect()
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct RefuteOptions {
    holds: Option<String>,
    equality: Option<String>,
    condition: Option<String>,
    parameters: Vec<String>,
    claims: Option<PathBuf>,
    ids: Vec<String>,
    index_of: Option<String>,
    seconds: Option<f64>,
    evaluations: Option<u64>,
    min_n: Option<u32>,
    max_n: Option<u32>,
    seed: u32,
    first: bool,
    disconnected: bool,
    spaces: Vec<String>,
    db: Option<PathBuf>,
    script: Option<PathBuf>,
}

#[pyfunction]
pub fn refute(progress: &Bound<'_, PyAny>, options: RefuteOptions) -> PyResult<Vec<Record>> {
    let mut job = Refute::new();
    job.holds = options.holds;
    job.equality = options.equality;
    job.condition = options.condition;
    job.parameters = options.parameters;
    job.claims = options.claims;
    job.ids = options.ids;
    job.matrix = matrix(options.index_of.as_deref())?.unwrap_or_default();
    job.seconds = options.seconds;
    job.evaluations = options.evaluations;
    job.min_n = options.min_n;
    job.max_n = options.max_n;
    job.seed = options.seed;
    job.first = options.first;
    job.disconnected = options.disconnected;
    job.spaces =
        options.spaces.iter().map(|name| name.parse().map_err(raised)).collect::<PyResult<_>>()?;
    job.db = options.db;
    job.script = options.script;
    let found = watch(progress, None, move |control| job.run(control))?;
    found.results.iter().map(|result| record(result, result)).collect()
}

#[pyfunction]
pub fn inspect(
    progress: &Bound<'_, PyAny>,
    graphs: Input<'_>,
    index_of: Option<&str>,
) -> PyResult<Vec<Record>> {
    let (feed, graphs) = graphs.open()?;
    let mut job = Inspect::new(graphs);
    job.matrix = matrix(index_of)?.unwrap_or_default();
    watch(progress, feed, move |control| job.run(control))?
        .iter()
        .map(|facts| record(facts, facts))
        .collect()
}

#[pyfunction]
pub fn family(
    progress: &Bound<'_, PyAny>,
    text: String,
    index_of: Option<&str>,
    of: Option<String>,
) -> PyResult<Option<Record>> {
    let matrix = matrix(index_of)?.unwrap_or_default();
    let found = watch(progress, None, move |control| {
        FamilyValue::of(&text, matrix, of.as_deref(), control)
    })?;
    found.map(|family| record(&family, &family)).transpose()
}

#[pyfunction]
pub fn compare(
    progress: &Bound<'_, PyAny>,
    first: String,
    second: String,
    index_of: Option<&str>,
    of: Option<String>,
) -> PyResult<Record> {
    let mut job = Compare::new(first, second);
    (job.matrix, job.of) = (matrix(index_of)?.unwrap_or_default(), of);
    let compared = watch(progress, None, move |control| job.run(control))?;
    record(&compared, &compared)
}

#[pyfunction]
pub fn verify(
    progress: &Bound<'_, PyAny>,
    db: PathBuf,
    orders: [Option<u32>; 2],
    excesses: [Option<u64>; 2],
) -> PyResult<Record> {
    let mut job = Verify::new(db);
    [job.min_n, job.max_n] = orders;
    [job.min_excess, job.max_excess] = excesses;
    let (_, found) = watch(progress, None, |control| perron::internal::verify_any(&job, control))?;
    record(&found, &found)
}

#[pyfunction]
pub fn mine(
    progress: &Bound<'_, PyAny>,
    db: PathBuf,
    out: Option<PathBuf>,
    attack: Option<f64>,
    disconnected: bool,
) -> PyResult<Record> {
    let mut job = Mine::new(db);
    job.out = out;
    job.attack = attack.unwrap_or(job.attack);
    job.disconnected = disconnected;
    let mined = watch(progress, None, |control| job.run(control))?;
    record(&mined, &mined)
}

#[pyfunction]
pub fn report(
    progress: &Bound<'_, PyAny>,
    db: PathBuf,
    out: PathBuf,
    format: Option<&str>,
    claims: Option<PathBuf>,
    attack: Option<f64>,
) -> PyResult<()> {
    let mut job = Report::new(db, out);
    job.attack = attack.unwrap_or(job.attack);
    job.format = format.map(str::parse).transpose().map_err(raised)?;
    job.claims = claims;
    watch(progress, None, |control| job.run(control)).map(drop)
}
