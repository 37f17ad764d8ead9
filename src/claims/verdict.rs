//! The verdicts, and the classes of graphs that they can be about.

use serde::{Serialize, Serializer};

use super::Claim;
use crate::error::{Result, bail};
use crate::formula::eval::real::{Barrier, Fault};
use crate::text::{counted, one_line};

/// The counterexamples and the equality cases that are kept.
pub const MAX_EXAMPLES: usize = 1000;
/// Each undecided case costs the highest precision, so a claim is given up after this many.
pub const MAX_UNDECIDED: u64 = 100;

/// What a test says of a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// Nothing that was tested refutes it, and something was tested.
    Holds,
    /// There is a counterexample.
    Refuted,
    /// It names a graph of the wrong cell, or an expression in it has no value.
    IllFormed,
    /// Nothing in its range could be tested, or something could not be decided.
    Untested,
}

impl Verdict {
    /// `holds`, `refuted`, `ill-formed` or `untested`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Holds => "holds",
            Self::Refuted => "refuted",
            Self::IllFormed => "ill-formed",
            Self::Untested => "untested",
        }
    }
}

impl Serialize for Verdict {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

/// The graphs that a verdict is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Class {
    /// The graphs of largest index in their cells.
    Maximisers,
    /// Connected threshold graphs.
    Threshold,
    /// The graphs that were given.
    Graphs,
    /// All connected graphs up to an order.
    Connected,
}

impl Class {
    /// `maximisers`, `threshold`, `graphs` or `connected`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Maximisers => "maximisers",
            Self::Threshold => "threshold",
            Self::Graphs => "graphs",
            Self::Connected => "connected",
        }
    }

    pub(crate) fn in_words(self) -> &'static str {
        match self {
            Self::Maximisers => "maximisers",
            Self::Threshold => "threshold graphs",
            Self::Graphs => "the given graphs",
            Self::Connected => "connected graphs",
        }
    }
}

/// The remark on so many cases, such as "3 graphs", that exact arithmetic could not decide.
pub fn undecided_remark(count: u64, noun: &str, cases: &str, barrier: Barrier) -> String {
    let counted = counted(count, noun);
    if count >= MAX_UNDECIDED {
        format!(
            "given up after {counted} that exact arithmetic could not decide: {cases}; {barrier}"
        )
    } else {
        format!("exact arithmetic could not decide {counted}: {cases}; {barrier}")
    }
}

impl Claim {
    /// What makes the claim ill-formed, if the fault does. A limit ends the whole check.
    pub(super) fn nonsense(
        &self,
        fault: Fault,
        place: impl FnOnce() -> String,
    ) -> Result<Option<String>> {
        match fault {
            Fault::Limit(reason) => {
                bail!(Limit, "claim `{}`, {}: {reason}", one_line(self.id()), place())
            }
            Fault::Undefined(reason) => Ok(Some(format!("{}: {reason}", place()))),
            Fault::Undecided(_) => Ok(None),
        }
    }
}
