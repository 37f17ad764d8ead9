//! The verdicts, and the classes of graphs that they can be about.

use serde::{Serialize, Serializer};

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
    /// It names a graph of the wrong cell; or an expression in it has no value, and nothing refutes
    /// it.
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
