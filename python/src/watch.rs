//! Runs a job on a thread of its own, while the calling thread looks after Python: it hears
//! Ctrl-C, shows progress, and draws graphs from an iterator.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, SyncSender, TrySendError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use perron::{Cancel, Control, Graphs, Input, Observer, SimpleGraph};
use pyo3::prelude::*;
use pyo3::types::PyIterator;

use crate::{Error, raised};

/// How often signals and progress are looked at.
const PULSE: Duration = Duration::from_millis(50);
/// The items that may wait for the job.
const BACKLOG: usize = 16_384;

#[derive(Clone, Default)]
struct Stage {
    unit: String,
    done: u64,
    total: Option<u64>,
    warnings: Vec<String>,
}

#[derive(Default)]
struct Board(Mutex<Stage>);

impl Board {
    fn stage(&self) -> MutexGuard<'_, Stage> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Passes the stage to a `perron._progress.Progress`.
    fn show(&self, progress: &Bound<'_, PyAny>) -> PyResult<()> {
        let Stage { unit, done, total, warnings } = {
            let mut stage = self.stage();
            Stage { warnings: std::mem::take(&mut stage.warnings), ..stage.clone() }
        };
        progress.call_method1("show", (unit, done, total, warnings)).map(drop)
    }
}

impl Observer for Board {
    fn begin(&self, unit: &str, total: Option<u64>) {
        let mut stage = self.stage();
        (stage.unit, stage.done, stage.total) = (unit.into(), 0, total);
    }

    fn advance(&self, steps: u64) {
        self.stage().done += steps;
    }

    fn warn(&self, message: &str) {
        self.stage().warnings.push(message.into());
    }
}

/// A graph as the package passes it: a text, or an order with edges.
#[derive(FromPyObject)]
enum Item {
    Text(String),
    Edges(usize, Vec<(usize, usize)>),
}

impl Item {
    fn input(self) -> PyResult<Input> {
        match self {
            Self::Text(text) => Ok(Input::Text(text)),
            Self::Edges(order, edges) => {
                SimpleGraph::from_edges(order, edges).map(Input::Graph).map_err(raised)
            }
        }
    }
}

/// Passes the graphs of a Python iterator to a job.
pub struct Feed<'py> {
    items: Bound<'py, PyIterator>,
    sender: SyncSender<Input>,
    /// An item for which there was no room.
    waiting: Option<Input>,
}

impl<'py> Feed<'py> {
    pub fn new(items: &Bound<'py, PyAny>) -> PyResult<(Self, Graphs)> {
        let (sender, receiver) = mpsc::sync_channel(BACKLOG);
        Ok((Self { items: items.try_iter()?, sender, waiting: None }, Graphs::of(receiver)))
    }

    /// Sends items for one pulse, or until there is no room. Returns whether any may be left.
    fn pump(&mut self) -> PyResult<bool> {
        let began = Instant::now();
        while began.elapsed() < PULSE {
            let item = match self.waiting.take() {
                Some(item) => item,
                None => match self.items.next() {
                    Some(item) => item?.extract::<Item>()?.input()?,
                    None => return Ok(false),
                },
            };
            match self.sender.try_send(item) {
                Ok(()) => {}
                Err(TrySendError::Disconnected(_)) => return Ok(false),
                Err(TrySendError::Full(item)) => {
                    self.waiting = Some(item);
                    break;
                }
            }
        }
        Ok(true)
    }
}

/// A panic becomes an error, and so never reaches the interpreter.
pub fn guarded<T>(job: impl FnOnce() -> Result<T, perron::Error>) -> PyResult<T> {
    let outcome = catch_unwind(AssertUnwindSafe(job));
    outcome
        .map_err(|_| {
            Error::new_err("perron has a defect, and stopped this call; please report it")
        })?
        .map_err(raised)
}

pub fn watch<T: Send>(
    progress: &Bound<'_, PyAny>,
    mut feed: Option<Feed<'_>>,
    job: impl FnOnce(&Control) -> Result<T, perron::Error> + Send,
) -> PyResult<T> {
    let py = progress.py();
    let board = Arc::new(Board::default());
    let cancel = Cancel::default();
    let origin: String = progress.getattr("origin")?.extract()?;
    let control = Control::default().observer(board.clone()).cancel(cancel.clone()).origin(origin);
    let caller = thread::current();
    let outcome = Mutex::new(None);
    let finished = || outcome.lock().unwrap_or_else(PoisonError::into_inner).take();

    thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(8 << 20).spawn_scoped(scope, || {
            let result = guarded(|| job(&control));
            *outcome.lock().unwrap_or_else(PoisonError::into_inner) = Some(result);
            caller.unpark();
        })?;
        let mut attend = || loop {
            if feed.as_mut().map(Feed::pump).transpose()? == Some(false) {
                feed = None;
            }
            let pause = if feed.is_some() { Duration::from_millis(1) } else { PULSE };
            py.detach(|| thread::park_timeout(pause));
            let result = finished();
            py.check_signals()?;
            board.show(progress)?;
            if let Some(result) = result {
                return result;
            }
        };
        let result = attend();

        // After an exception the job is stopped, and is given time to leave its database sound.
        cancel.cancel();
        drop(feed);
        let _ = py.detach(|| worker.join());
        progress.call_method0("close")?;
        result
    })
}
