//! The meter of one thread: how much work it has done, how much it may do, and when it must stop.
//!
//! Every procedure that can be long calls [`spend`], and gives up when that fails. Work is counted
//! in *ticks* of about a nanosecond, by a formula and not by the clock, so a limit is met at the
//! same place on every machine. A halt is sticky: every later call under the same limit fails too.

use std::cell::{Cell, RefCell};
use std::time::Instant;

use crate::cancel::Cancel;

/// The switch and the clock are read after so many ticks.
const TICKS_BETWEEN_POLLS: u64 = 200_000;

/// The work was past its limit, or the job was told to stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Halt;

struct Meter {
    spent: Cell<u64>,
    /// The reading of `spent` from which calls fail.
    limit: Cell<u64>,
    /// The reading at which [`Meter::poll`] is due. It is never past the limit.
    next_poll: Cell<u64>,
    deadline: Cell<Option<Instant>>,
}

thread_local! {
static METER: Meter = const {
Meter {
spent: Cell::new(0),
limit: Cell::new(u64::MAX),
next_poll: Cell::new(0),
deadline: Cell::new(None),
}
};
static CANCEL: RefCell<Option<Cancel>> = const { RefCell::new(None) };
}

impl Meter {
    fn must_stop(&self) -> bool {
        CANCEL.with_borrow(|cancel| cancel.as_ref().is_some_and(Cancel::is_cancelled))
            || self.deadline.get().is_some_and(|deadline| Instant::now() > deadline)
    }

    #[cold]
    fn poll(&self) -> Result<(), Halt> {
        if self.must_stop() || self.spent.get() >= self.limit.get() {
            self.next_poll.set(0);
            return Err(Halt);
        }
        let next = self.spent.get().saturating_add(TICKS_BETWEEN_POLLS);
        self.next_poll.set(next.min(self.limit.get()));
        Ok(())
    }
}

/// From now on, this thread halts once the switch is thrown.
pub fn obey(cancel: Cancel) {
    CANCEL.set(Some(cancel));
}

/// Whether the switch is thrown or the deadline has passed. It is for a thread that waits.
pub fn must_stop() -> bool {
    METER.with(Meter::must_stop)
}

/// Does some work that wraps a job up, and so goes on even if the job was told to stop.
pub fn despite_a_stop<T>(work: impl FnOnce() -> T) -> T {
    let cancel = CANCEL.take();
    let value = work();
    CANCEL.set(cancel);
    value
}

/// Counts some work, and fails if the thread is to give up.
#[inline]
pub fn spend(ticks: usize) -> Result<(), Halt> {
    METER.with(|meter| {
        meter.spent.set(meter.spent.get().saturating_add(ticks as u64));
        if meter.spent.get() < meter.next_poll.get() { Ok(()) } else { meter.poll() }
    })
}

/// The ticks that this thread has counted.
pub fn spent() -> u64 {
    METER.with(|meter| meter.spent.get())
}

/// Fails if the thread is to give up. It tells why a procedure has returned nothing.
pub fn check() -> Result<(), Halt> {
    spend(0)
}

/// Does some work that may take so many ticks, or fewer if a limit around it says so.
#[inline]
pub fn limited<T>(ticks: u64, work: impl FnOnce() -> T) -> T {
    let outer = METER.with(|meter| {
        let outer = meter.limit.get();
        let limit = outer.min(meter.spent.get().saturating_add(ticks));
        meter.limit.set(limit);
        meter.next_poll.set(meter.next_poll.get().min(limit));
        outer
    });
    let value = work();
    METER.with(|meter| meter.limit.set(outer));
    value
}

/// Does some work that halts at the deadline, if there is one.
pub fn until<T>(deadline: Option<Instant>, work: impl FnOnce() -> T) -> T {
    let outer = METER.with(|meter| meter.deadline.replace(deadline));
    let value = work();
    METER.with(|meter| meter.deadline.set(outer));
    value
}

#[cfg(test)]
mod tests {
    use super::*;

    fn steps_until_halt() -> usize {
        (0..).take_while(|_| spend(1000).is_ok()).count()
    }

    #[test]
    fn the_nearest_limit_halts_the_work_and_no_later_work() {
        assert_eq!(limited(10_500, steps_until_halt), 10);
        assert_eq!(limited(3500, || limited(1 << 40, steps_until_halt)), 3);
        assert_eq!(limited(500, || (spend(1000), check())), (Err(Halt), Err(Halt)));
        assert_eq!(spend(1 << 30), Ok(()));
    }

    #[test]
    fn a_deadline_and_a_switch_halt_the_work() {
        assert!(until(Some(Instant::now()), steps_until_halt) < 1000);
        assert_eq!(check(), Ok(()));

        let cancel = Cancel::default();
        obey(cancel.clone());
        cancel.cancel();
        assert!(steps_until_halt() < 1000);
    }
}
