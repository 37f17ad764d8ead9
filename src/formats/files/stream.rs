//! The lines of a source as one text, for the formats whose tokens do not care about lines.

use std::io::{self, BufRead, Read};

use super::source::Source;
use crate::error::{Error, Result};

/// It holds one line at a time.
pub struct Stream<'a> {
    source: &'a mut Source,
    /// With its line break.
    text: String,
    at: usize,
    /// The number of the line in hand.
    pub line: u64,
    /// What went wrong while it was read as bytes.
    pub failure: Option<Error>,
}

impl<'a> Stream<'a> {
    pub fn new(source: &'a mut Source) -> Self {
        Self { source, text: String::new(), at: 0, line: 1, failure: None }
    }

    /// What is left of the line in hand, or else the next line. It is empty at the end.
    pub fn rest(&mut self) -> Result<&str> {
        if self.at == self.text.len()
            && let Some(line) = self.source.next()?
        {
            (self.text, self.at, self.line) = (line.text + "\n", 0, line.number);
        }
        Ok(&self.text[self.at..])
    }

    /// Takes so many bytes of the rest.
    pub fn take(&mut self, length: usize) -> &str {
        self.at += length;
        &self.text[self.at - length..self.at]
    }

    /// Takes the next character.
    pub fn next_char(&mut self) -> Result<Option<char>> {
        let next = self.rest()?.chars().next();
        self.at += next.map_or(0, char::len_utf8);
        Ok(next)
    }
}

impl BufRead for Stream<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.at == self.text.len()
            && let Err(error) = self.rest()
        {
            self.failure = Some(error);
            return Err(io::ErrorKind::Other.into());
        }
        Ok(&self.text.as_bytes()[self.at..])
    }

    fn consume(&mut self, length: usize) {
        self.at += length;
    }
}

impl Read for Stream<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.fill_buf()?.read(buffer)?;
        self.consume(length);
        Ok(length)
    }
}
