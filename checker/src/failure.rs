//! Why an item is not verified.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// `docs/verify.md` says what each kind means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Shape,
    Rho,
    Tie,
    Optimality,
    Crossover,
    Breakpoint,
    Certificate,
    Coverage,
    Provenance,
    File,
    /// The check was cancelled before it ended.
    Stopped,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    pub kind: Kind,
    pub detail: String,
}

pub type Check<T = ()> = Result<T, Failure>;

impl Kind {
    pub fn because(self, detail: impl Into<String>) -> Failure {
        Failure { kind: self, detail: detail.into() }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", format!("{:?}", self.kind).to_lowercase(), self.detail)
    }
}

/// Returns a failure of the given kind unless the condition holds.
macro_rules! require {
    ($condition:expr, $kind:ident, $($detail:tt)*) => {
        if !$condition {
            return Err($crate::Kind::$kind.because(format!($($detail)*)));
        }
    };
}
pub(crate) use require;

pub fn go_on(cancel: &Cancel) -> Check {
    require!(!cancel.is_cancelled(), Stopped, "the check did not end");
    Ok(())
}

/// A flag that the caller sets to stop a check.
#[derive(Clone, Debug, Default)]
pub struct Cancel(pub Arc<AtomicBool>);

impl Cancel {
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}
