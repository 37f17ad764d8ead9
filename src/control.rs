//! How a caller watches a job, stops it, and limits its threads.

use std::fmt;

use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

pub use crate::cancel::Cancel;
use crate::effort;
use crate::error::{Error, Result};

/// Is told how a job is getting on, from any of its threads. Each method does nothing by default.
pub trait Observer: Send + Sync {
    /// A stage begins. It has `total` steps of the given unit, if that is known.
    fn begin(&self, _unit: &str, _total: Option<u64>) {}

    /// So many more steps of the stage are done.
    fn advance(&self, _steps: u64) {}

    /// A remark that a user may like to see.
    fn note(&self, _message: &str) {}

    /// A remark that a user should not miss.
    fn warn(&self, _message: &str) {}
}

struct Silence;

impl Observer for Silence {}

/// The surroundings of a job. The default is silent, never stops, and uses every core.
#[derive(Clone)]
pub struct Control {
    pub(crate) observer: Arc<dyn Observer>,
    pub(crate) cancel: Cancel,
    /// Zero stands for one on each core.
    threads: usize,
    /// What the database records as the origin of a run.
    pub(crate) origin: String,
}

impl Default for Control {
    fn default() -> Self {
        Self {
            observer: Arc::new(Silence),
            cancel: Cancel::default(),
            threads: 0,
            origin: "a call of the perron library".into(),
        }
    }
}

impl fmt::Debug for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Control").field("threads", &self.threads).finish_non_exhaustive()
    }
}

impl Control {
    /// Reports progress to `observer`.
    pub fn observer(self, observer: Arc<dyn Observer>) -> Self {
        Self { observer, ..self }
    }

    /// Stops when `cancel` says so.
    pub fn cancel(self, cancel: Cancel) -> Self {
        Self { cancel, ..self }
    }

    /// Uses so many threads, or one on each core for zero.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Records `origin`, such as a command line, with the results that the job stores.
    pub fn origin(self, origin: impl Into<String>) -> Self {
        Self { origin: origin.into(), ..self }
    }

    /// Counts steps of the present stage, and fails if the job is to stop.
    pub(crate) fn tick(&self, steps: u64) -> Result<()> {
        self.observer.advance(steps);
        self.cancel.check()
    }

    /// Like [`Self::run`], but all its threads are stopped at the deadline, whatever they are
    /// doing. It then gives nothing. The work gets the control that it is to obey.
    pub(crate) fn run_until<T: Send>(
        &self,
        deadline: Option<Instant>,
        work: impl FnOnce(&Self) -> Result<T> + Send,
    ) -> Result<Option<T>> {
        const BETWEEN_LOOKS: Duration = Duration::from_millis(10);

        let own = self.clone().cancel(Cancel::default());
        let look = || {
            if self.cancel.is_cancelled() || deadline.is_some_and(|end| Instant::now() > end) {
                own.cancel.cancel();
            }
        };
        look();
        let outcome = std::thread::scope(|scope| {
            let (_while_working, end) = mpsc::channel::<()>();
            scope.spawn(move || {
                while end.recv_timeout(BETWEEN_LOOKS) == Err(mpsc::RecvTimeoutError::Timeout) {
                    look();
                }
            });
            own.run(|| work(&own))
        });
        match outcome {
            Err(Error::Interrupted) => self.cancel.check().map(|()| None),
            outcome => outcome.map(Some),
        }
    }

    /// Does the work on a thread pool of its own, and so leaves the global one to the caller.
    pub(crate) fn run<T: Send>(&self, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
        // The enumerator and the parser of claims recurse.
        const STACK_BYTES: usize = 8 << 20;

        self.cancel.check()?;
        let cancel = self.cancel.clone();
        let builder = rayon::ThreadPoolBuilder::new()
            .num_threads(self.threads)
            .start_handler(move |_| effort::obey(cancel.clone()));
        match builder.stack_size(STACK_BYTES).build() {
            Ok(pool) => pool.install(work).map_err(|error| match error {
                // An evaluation that was stopped looks like one that met its limit.
                Error::Limit(_) if self.cancel.is_cancelled() => Error::Interrupted,
                error => error,
            }),
            Err(error) => Err(Error::Limit(format!("cannot start the threads: {error}"))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn endless(control: &Control) -> Result<()> {
        while effort::spend(1000).is_ok() {}
        control.cancel.check()
    }

    #[test]
    fn a_deadline_stops_the_work_and_only_a_cancellation_is_an_error() {
        let (control, soon) = (Control::default(), Instant::now() + Duration::from_millis(20));
        assert!(matches!(control.run_until(Some(soon), endless), Ok(None)));
        assert!(matches!(control.run_until(None, |_| Ok(7)), Ok(Some(7))));

        let cancelled = control.run_until(None, |own| {
            control.cancel.cancel();
            endless(own)
        });
        assert!(matches!(cancelled, Err(Error::Interrupted)));
    }
}
