//! The flags that give `check` and `optimise` a file of graphs.

use std::path::PathBuf;

use crate::formats::files::Graphs;
use crate::formats::notation::Notation;

#[derive(clap::Args)]
pub struct GraphFlags {
    /// Use the graphs of this file, in any format that inspect reads; - is standard input
    #[arg(long, value_name = "FILE")]
    graphs: Option<PathBuf>,
    /// The notation of that file; needed only where it cannot be told
    #[arg(long, value_enum, requires = "graphs", hide_possible_values = true)]
    notation: Option<Notation>,
    /// Do not skip its disconnected graphs
    #[arg(long, visible_alias = "include-disconnected", requires = "graphs")]
    pub disconnected: bool,
}

impl GraphFlags {
    pub fn graphs(&self) -> Option<Graphs> {
        let mut graphs = Graphs::file(self.graphs.as_ref()?);
        graphs.notation = self.notation;
        Some(graphs)
    }
}
