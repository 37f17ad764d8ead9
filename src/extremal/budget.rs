//! What a problem may spend: time, or else evaluations, with which the result depends on the seed
//! alone.

use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use crate::effort;

/// With a budget in evaluations, proofs get so many ticks for each, within the next two numbers.
const PROOF_TICKS: u64 = 200_000;
const LEAST_PROOF_TICKS: u64 = 2_000_000_000;
const MOST_PROOF_TICKS: u64 = 20_000_000_000;

#[derive(Clone, Copy, Debug)]
pub enum Budget {
    Time(Duration),
    Evaluations(u64),
}

/// Measures proofs in seconds: those of the clock, or else a thousand million ticks each.
pub struct Meter {
    started: Instant,
    has_clock: bool,
    ticks: AtomicU64,
    /// The reading at which the budget is spent.
    pub total: f64,
}

/// What one proof may spend.
#[derive(Clone, Copy)]
pub struct Allowance<'a> {
    pub meter: &'a Meter,
    /// The reading at which it is given up.
    pub until: f64,
}

/// Why a proof was given up.
#[derive(Clone, Debug, PartialEq)]
pub enum Obstacle {
    Budget,
    Memory,
    /// It is past a limit, which the text names.
    Limit(String),
}

impl Meter {
    pub fn new(budget: Budget) -> Self {
        let total = match budget {
            Budget::Time(time) => time.as_secs_f64(),
            Budget::Evaluations(count) => {
                count.saturating_mul(PROOF_TICKS).clamp(LEAST_PROOF_TICKS, MOST_PROOF_TICKS) as f64
                    / 1e9
            }
        };
        Self {
            started: Instant::now(),
            has_clock: matches!(budget, Budget::Time(_)),
            ticks: AtomicU64::new(0),
            total,
        }
    }

    pub fn reading(&self) -> f64 {
        if self.has_clock {
            self.started.elapsed().as_secs_f64()
        } else {
            self.ticks.load(Ordering::Relaxed) as f64 / 1e9
        }
    }
}

impl Allowance<'_> {
    pub fn deadline(self) -> Option<Instant> {
        let time = Duration::try_from_secs_f64(self.until).ok().filter(|_| self.meter.has_clock)?;
        self.meter.started.checked_add(time)
    }

    /// Does some work on this thread, which halts once the allowance is spent.
    pub fn within<T>(self, work: impl FnOnce() -> T) -> T {
        let ticks = if self.meter.has_clock {
            f64::INFINITY
        } else {
            (self.until - self.meter.reading()) * 1e9 + 1.0
        };
        effort::until(self.deadline(), || effort::limited(ticks as u64, work))
    }

    /// Counts some work, and tells whether the proof may go on.
    pub fn spend(self, ticks: u64) -> bool {
        self.meter.ticks.fetch_add(ticks, Ordering::Relaxed);
        self.meter.reading() <= self.until
    }
}

impl Obstacle {
    pub fn in_words(&self) -> String {
        match self {
            Self::Budget => "a proof needs a larger budget".into(),
            Self::Memory => {
                "a proof needs more than the limit of about 1 GB for its sets of graphs".into()
            }
            Self::Limit(reason) => reason.clone(),
        }
    }
}
