//! The flags that say where graphs are, and how they are to be read.

use std::path::PathBuf;

use crate::formats::files::Graphs;
use crate::formats::notation::Notation;

/// For `check` and `optimise`.
#[derive(clap::Args)]
#[command(
    group = clap::ArgGroup::new("reading").args(
        ["notation", "drop_weights", "drop_loops", "drop_directions"]
    ).multiple(true).requires("graphs")
)]
pub struct GraphFlags {
    /// Use the graphs of this file, in any format that inspect reads; - is standard input
    #[arg(long, value_name = "FILE")]
    graphs: Option<PathBuf>,
    #[command(flatten)]
    reading: ReadingFlags,
    /// Do not skip its disconnected graphs; for check on a table, take the maximisers among all
    /// graphs
    #[arg(long, visible_alias = "include-disconnected")]
    pub disconnected: bool,
}

#[derive(clap::Args)]
pub struct ReadingFlags {
    /// The notation of the input; needed only where it cannot be told
    #[arg(long, value_enum)]
    notation: Option<Notation>,
    /// Take every edge of a weighted graph for a plain one
    #[arg(long, visible_alias = "ignore-weights")]
    drop_weights: bool,
    /// Leave loops out
    #[arg(long, visible_alias = "ignore-loops")]
    drop_loops: bool,
    /// Take each arc of a directed graph for an edge
    #[arg(long, visible_alias = "ignore-directions")]
    drop_directions: bool,
}

impl GraphFlags {
    pub fn graphs(&self) -> Option<Graphs> {
        Some(self.reading.applied_to(Graphs::file(self.graphs.as_ref()?)))
    }
}

impl ReadingFlags {
    pub fn applied_to(&self, mut graphs: Graphs) -> Graphs {
        graphs.notation = self.notation;
        graphs
            .dropping(self.drop_weights, self.drop_loops)
            .dropping_directions(self.drop_directions)
    }
}
