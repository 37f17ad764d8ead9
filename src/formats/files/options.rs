//! What the user has said about a file.

use super::labelled::Dropping;
use crate::formats::notation::Notation;

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub notation: Option<Notation>,
    pub dropping: Dropping,
    /// Whether the format is known, and is not just being tried.
    pub is_settled: bool,
}
