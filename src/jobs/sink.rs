//! Where the rows of an export go.

use std::io::{self, Write};

use serde::Serialize;

use crate::error::Result;

#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Format {
    Csv,
    Jsonl,
    Graph6,
}

pub enum Sink<'a> {
    Csv(Box<csv::Writer<&'a mut dyn Write>>),
    Lines(&'a mut dyn Write),
}

impl<'a> Sink<'a> {
    pub fn new(format: Format, out: &'a mut dyn Write) -> Self {
        match format {
            Format::Csv => {
                Self::Csv(Box::new(csv::WriterBuilder::new().has_headers(false).from_writer(out)))
            }
            Format::Jsonl | Format::Graph6 => Self::Lines(out),
        }
    }

    /// For a format that is no table.
    pub fn line(&mut self, text: &str) -> Result<()> {
        match self {
            Self::Lines(out) => Ok(writeln!(out, "{text}")?),
            Self::Csv(_) => self.record(&[text]),
        }
    }

    pub fn header(&mut self, columns: &[&str]) -> Result<()> {
        if matches!(self, Self::Csv(_)) { self.record(&columns) } else { Ok(()) }
    }

    pub fn record(&mut self, record: &impl Serialize) -> Result<()> {
        Ok(match self {
            Self::Csv(writer) => {
                writer.serialize(record).map_err(|error| match error.into_kind() {
                    csv::ErrorKind::Io(error) => error,
                    other => io::Error::other(format!("{other:?}")),
                })
            }
            Self::Lines(out) => serde_json::to_writer(&mut *out, record)
                .map_err(io::Error::from)
                .and_then(|()| writeln!(out)),
        }?)
    }

    pub fn flush(&mut self) -> Result<()> {
        Ok(match self {
            Self::Csv(writer) => writer.flush(),
            Self::Lines(out) => out.flush(),
        }?)
    }
}
