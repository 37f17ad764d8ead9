//! Progress bars and notes on standard error.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::control::Observer;
use crate::text::{harmless, one_line, with_flags};

/// A bar is redrawn this often, even while its job reports nothing.
const HEARTBEAT: Duration = Duration::from_millis(200);

/// A message that `--quiet` does not hide.
pub fn announce(message: impl Display) {
    // With standard error gone, the exit code is all that is left to tell.
    let _ = writeln!(io::stderr(), "{}", harmless(&with_flags(&message.to_string())));
}

/// Shows the stage that a job is in, on a terminal alone.
pub struct Progress {
    quiet: bool,
    bar: Mutex<ProgressBar>,
}

impl Progress {
    pub fn new(quiet: bool) -> Self {
        Self { quiet, bar: Mutex::new(ProgressBar::hidden()) }
    }

    fn bar(&self) -> ProgressBar {
        self.bar.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub fn clear(&self) {
        self.bar().finish_and_clear();
    }
}

impl Observer for Progress {
    fn begin(&self, unit: &str, total: Option<u64>) {
        self.clear();
        let bar = ProgressBar::new(total.unwrap_or(0));
        if self.quiet || bar.is_hidden() {
            return;
        }
        let template = match total {
            Some(_) => "{wide_bar} {human_pos}/{human_len} {msg}, {elapsed} ",
            None => "{spinner} {count}{msg}, {elapsed}",
        };
        let count = |state: &indicatif::ProgressState, out: &mut dyn std::fmt::Write| {
            if state.pos() > 0 {
                // The bar writes to memory.
                let _ = write!(out, "{} ", indicatif::HumanCount(state.pos()));
            }
        };
        let style = ProgressStyle::with_template(template).expect("the template is valid");
        let bar = bar.with_style(style.with_key("count", count)).with_message(one_line(unit));
        bar.enable_steady_tick(HEARTBEAT);
        *self.bar.lock().unwrap_or_else(PoisonError::into_inner) = bar;
    }

    fn advance(&self, steps: u64) {
        self.bar.lock().unwrap_or_else(PoisonError::into_inner).inc(steps);
    }

    fn note(&self, message: &str) {
        if !self.quiet {
            self.warn(message);
        }
    }

    fn warn(&self, message: &str) {
        self.bar().suspend(|| announce(message));
    }
}
