//! The flags that every command takes.

use std::path::PathBuf;

use clap::{Args, value_parser};

use crate::error::Result;
use crate::graph::Alphas;

#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub struct Global {
    /// The database [default: perron.db, perron-q.db, perron-alpha-P-Q.db or perron-alpha-all.db,
    /// by the matrix; perron-claims.db for refute]
    #[arg(long, global = true, value_name = "FILE")]
    pub db: Option<PathBuf>,
    /// Use the matrix alpha*Deg + (1 - alpha)*A, for an exact 0 <= alpha < 1 such as 1/4 or 0.25,
    /// or for every alpha of a range such as 0..1
    #[arg(long, global = true, value_name = "ALPHA", allow_hyphen_values = true)]
    alpha: Option<String>,
    /// Use the matrix Q = Deg + A [default: the matrix of --db, or else A]
    #[arg(long, global = true)]
    signless_laplacian: bool,
    /// Threads to use [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Print the result as one JSON value
    #[arg(long, global = true)]
    pub json: bool,
    /// Print no progress and no notes
    #[arg(long, short, global = true)]
    pub quiet: bool,
}

impl Global {
    /// The matrix or the range that the flags ask for, if any.
    pub fn alphas(&self) -> Result<Option<Alphas>> {
        Alphas::chosen(self.alpha.as_deref(), self.signless_laplacian)
    }
}
