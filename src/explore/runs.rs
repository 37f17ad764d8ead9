//! The *runs*: hunts and typed tables, which take time and chance. There is one for each key, and
//! every request with that key joins it. So a reload or a second tab starts nothing, and loses
//! nothing.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use super::running::Job;

/// A run is stopped once no request has waited for it for so long.
const GRACE: Duration = Duration::from_secs(4);
const NAP: Duration = Duration::from_millis(25);

/// Those that are under way.
#[derive(Default)]
pub struct Runs(Mutex<HashMap<String, Arc<Run>>>);

pub struct Run {
    pub job: Arc<Job>,
    /// The body of the answer, once it has ended.
    answer: OnceLock<String>,
    /// When a request last waited for it.
    awaited: Mutex<Instant>,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Runs {
    /// The run with this key, and whether it is new. `job` gives nothing if there are too many.
    pub fn join(
        &self,
        key: &str,
        job: impl FnOnce() -> Option<Arc<Job>>,
    ) -> Option<(Arc<Run>, bool)> {
        let mut runs = locked(&self.0);
        if let Some(run) = runs.get(key) {
            return Some((Arc::clone(run), false));
        }
        let run =
            Arc::new(Run { job: job()?, answer: OnceLock::new(), awaited: Instant::now().into() });
        runs.insert(key.into(), Arc::clone(&run));
        Some((run, true))
    }

    /// The work has kept its result by now, so a request that comes later finds that.
    pub fn end(&self, key: &str, answer: String) {
        if let Some(run) = locked(&self.0).remove(key) {
            run.answer.get_or_init(|| answer);
        }
    }
}

impl Run {
    /// A request that is abandoned just stops waiting.
    pub async fn answer(&self) -> String {
        loop {
            *locked(&self.awaited) = Instant::now();
            match self.answer.get() {
                Some(answer) => return answer.clone(),
                None => tokio::time::sleep(NAP).await,
            }
        }
    }

    /// Stops the run once its last page has gone, or its time is up.
    pub async fn supervise(self: Arc<Self>, limit: Duration) {
        let started = Instant::now();
        while self.answer.get().is_none() {
            if locked(&self.awaited).elapsed() > GRACE || started.elapsed() > limit {
                return self.job.cancel.cancel();
            }
            tokio::time::sleep(4 * NAP).await;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_request_that_comes_while_a_run_is_ending_gets_its_answer() {
        let runs = Runs::default();
        let join = || runs.join("key", || Some(Arc::default())).unwrap();
        let (first, is_new) = join();
        first.job.cancel.cancel();
        let (late, is_late_new) = join();
        runs.end("key", "the best so far".into());
        assert_eq!((is_new, is_late_new, join().1), (true, false, true));
        assert_eq!(late.answer.get().unwrap(), "the best so far");
    }
}
