//! The jobs that are under way. The page gives a job a ticket, by which it can watch and stop it.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError, Weak};

use serde::Serialize;

use crate::control::{Cancel, Observer};

/// More jobs than this at one time are refused.
const MAX_JOBS: usize = 16;

#[derive(Default)]
pub struct Running(Mutex<Vec<Weak<Job>>>);

/// A job is under way for as long as this value lasts.
#[derive(Default)]
pub struct Job {
    /// Those of the requests that have waited for it.
    tickets: Mutex<Vec<String>>,
    pub cancel: Cancel,
    done: AtomicU64,
    /// The unit of its steps, and their number if that is known.
    stage: Mutex<(String, Option<u64>)>,
}

#[derive(Serialize)]
pub struct Progress {
    unit: String,
    done: u64,
    total: Option<u64>,
}

/// Cancels a job when it is dropped, as it is with a request that is abandoned or out of time.
pub struct Leash(pub Cancel);

impl Drop for Leash {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

impl Running {
    /// Nothing if there are too many.
    pub fn start(&self) -> Option<Arc<Job>> {
        let mut jobs = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        jobs.retain(|job| job.strong_count() > 0);
        (jobs.len() < MAX_JOBS).then(|| {
            let job = Arc::new(Job::default());
            jobs.push(Arc::downgrade(&job));
            job
        })
    }

    pub fn find(&self, ticket: Option<&str>) -> Option<Arc<Job>> {
        let jobs = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        jobs.iter().filter_map(Weak::upgrade).find(|job| {
            job.tickets
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .iter()
                .any(|own| Some(own.as_str()) == ticket)
        })
    }
}

impl Job {
    pub fn add_ticket(&self, ticket: Option<String>) {
        self.tickets.lock().unwrap_or_else(PoisonError::into_inner).extend(ticket);
    }

    pub fn progress(&self) -> Progress {
        let (unit, total) = self.stage.lock().unwrap_or_else(PoisonError::into_inner).clone();
        Progress { unit, total, done: self.done.load(Ordering::Relaxed) }
    }
}

impl Observer for Job {
    fn begin(&self, unit: &str, total: Option<u64>) {
        *self.stage.lock().unwrap_or_else(PoisonError::into_inner) = (unit.into(), total);
        self.done.store(0, Ordering::Relaxed);
    }

    fn advance(&self, steps: u64) {
        self.done.fetch_add(steps, Ordering::Relaxed);
    }
}
