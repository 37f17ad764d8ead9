//! Storing the hunts of a run, in such a way that a database which fails costs no result.

use std::path::PathBuf;
use std::thread::{self, JoinHandle};

use crate::error::{Error, Result};
use crate::store::Database;
use crate::store::Job;
use crate::store::hunts::{ClaimRow, HuntWriter, Hunts};

pub enum Keeper {
    /// No database was asked for.
    Absent,
    /// The hunt goes on while this waits for a lock.
    Opening(JoinHandle<Result<HuntWriter>>),
    Open(HuntWriter),
    Failed(Error),
}

impl Keeper {
    pub fn open(db: Option<PathBuf>, job: Job) -> Self {
        db.map_or(Self::Absent, |db| {
            Self::Opening(thread::spawn(move || Hunts::write(&db, ())?.begin(&job)))
        })
    }

    fn wait(&mut self) {
        *self = match std::mem::replace(self, Self::Absent) {
            Self::Opening(opening) => {
                let writer =
                    opening.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
                writer.map_or_else(Self::Failed, Self::Open)
            }
            settled => settled,
        };
    }

    /// After one failure, nothing more is stored.
    pub fn put(&mut self, claim: ClaimRow, result: String) {
        self.wait();
        if let Self::Open(writer) = self
            && let Err(error) = writer.put(claim, result)
        {
            *self = Self::Failed(error);
        }
    }

    /// Records the end of the run, and tells whether all was stored.
    pub fn end(mut self, outcome: &Result<()>) -> Result<()> {
        self.wait();
        match self {
            Self::Open(writer) if outcome.is_ok() => writer.end(Ok(())),
            Self::Open(writer) => {
                // A run counts as interrupted until it finishes, so only its time of ending is at
                // stake.
                let _ = writer.end(Err::<(), _>(Error::Interrupted));
                Ok(())
            }
            Self::Failed(error) => Err(error),
            Self::Absent | Self::Opening(_) => Ok(()),
        }
    }
}
