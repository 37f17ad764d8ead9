//! Text that knows where it was written, so that a mistake can be given its line and column.

use std::fmt::Display;

use crate::error::{Error, Result};
use crate::formula::syntax::token::Mistake;

/// A piece of a claim, and the place where it begins.
#[derive(Clone, Debug, Default)]
pub struct Text {
    pub text: String,
    pub origin: String,
    pub line: usize,
    pub column: usize,
}

impl Text {
    pub fn new(origin: &str, text: impl Into<String>) -> Self {
        Self { text: text.into(), origin: origin.into(), line: 1, column: 1 }
    }

    /// The line and column of a byte offset.
    pub(super) fn place(&self, offset: usize) -> (usize, usize) {
        let before = &self.text[..self.text.floor_char_boundary(offset)];
        match before.rsplit_once('\n') {
            Some((_, last)) => (self.line + before.matches('\n').count(), 1 + last.chars().count()),
            None => (self.line, self.column + before.chars().count()),
        }
    }

    pub(super) fn error(&self, offset: usize, message: impl Display) -> Error {
        let (line, column) = self.place(offset);
        Error::Invalid(format!("{}:{line}:{column}: {message}", self.origin))
    }

    /// The name of the option, the column and the cause, from the message of an error in an
    /// option's text.
    pub fn place_in_option(message: &str) -> Option<(&str, usize, &str)> {
        let (option, rest) = message.strip_prefix("option `")?.split_once('`')?;
        let (column, cause) = rest.strip_prefix(":1:")?.split_once(": ")?;
        Some((option, column.parse().ok()?, cause))
    }

    pub fn parse<T>(&self, parse: impl FnOnce(&str) -> Result<T, Mistake>) -> Result<T> {
        parse(&self.text).map_err(|Mistake(offset, message)| self.error(offset, message))
    }
}
