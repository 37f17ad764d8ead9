//! Stores the rows of a job as they come, on a thread of its own. So a slow disk or a lock takes
//! nothing from the budget, and a write that failed is tried again with each later row.

use std::path::Path;
use std::sync::mpsc::Receiver;
use std::time::Instant;

use crate::control::Control;
use crate::effort;
use crate::error::{Error, Result};
use crate::extremal::table::{ExtremalTable, ExtremalWriter};
use crate::extremal::{Extremum, Problem};
use crate::store::{Database, Job};

pub enum Message<'a> {
    Row(&'a Problem, Box<Extremum>),
    /// The job has handed on every row that it was asked for.
    Finished,
}

pub struct Keeper<'a> {
    db: &'a Path,
    record: Job,
    /// The file is made when the first row has been shown.
    writer: Option<ExtremalWriter>,
    /// The rows that are not stored yet.
    pending: Vec<(&'a Problem, Extremum)>,
}

impl<'a> Keeper<'a> {
    pub fn new(db: &'a Path, record: Job) -> Self {
        Self { db, record, writer: None, pending: Vec::new() }
    }

    /// Works until the sender has gone. Fails if some rows are not stored in the end.
    pub fn run(mut self, messages: &Receiver<Message<'a>>, control: &Control) -> Result<()> {
        effort::obey(control.cancel.clone());
        let (mut is_finished, mut has_warned) = (false, false);
        while let Ok(first) = messages.recv() {
            for message in [first].into_iter().chain(messages.try_iter()) {
                match message {
                    Message::Row(problem, row) => self.pending.push((problem, *row)),
                    Message::Finished => is_finished = true,
                }
            }
            if self.pending.is_empty() {
                continue;
            }
            // A lock is waited for only briefly here, so that the warning comes at once.
            let stored = effort::until(Some(Instant::now()), || self.store());
            if let (Err(error), false) = (&stored, has_warned) {
                let advice = "the work goes on, and storing will be tried again";
                control.observer.warn(&format!("a row could not be stored: {error}; {advice}"));
            }
            has_warned = stored.is_err();
        }

        // A shard leaves a file even if it has no rows, since its merge expects one.
        if !self.pending.is_empty() || (is_finished && self.record.shard.is_some()) {
            self.store()?;
        }
        let Some(writer) = &self.writer else { return Ok(()) };
        match writer.end(if is_finished { Ok(()) } else { Err(Error::Interrupted) }) {
            Err(Error::Interrupted) => Ok(()),
            noted => noted,
        }
    }

    fn store(&mut self) -> Result<()> {
        let writer = match &self.writer {
            Some(writer) => writer,
            None => self.writer.insert(ExtremalTable::write(self.db, ())?.begin(&self.record)?),
        };
        writer.put(&self.pending)?;
        self.pending.clear();
        Ok(())
    }
}
