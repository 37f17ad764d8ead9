//! The graphs of a row that stand beside the families: ties, exceptions, and those that beat one.

use serde::Serialize;

use crate::error::Result;
use crate::extremal::Extremum;
use crate::graph::{Graph, canonical};
use crate::solve::Status;
use crate::text::joined;

/// A claim lists the graphs that tie with its family only if they are at most so many.
pub const MAX_LISTED_TIES: usize = 8;

/// Graphs of one row that no family gives.
#[derive(Clone, Debug, Serialize)]
pub struct Aside {
    pub problem: String,
    /// The order or the size.
    pub key: u32,
    pub status: Status,
    pub count: u64,
    /// Their names, or else their graph6 in quotes.
    pub graphs: Vec<String>,
}

impl Aside {
    pub(super) fn of(row: &Extremum, except: Option<&Graph>) -> Result<Self> {
        let graphs = row.read_graphs()?;
        let is_other = |graph: &Graph| {
            except.is_none_or(|member| canonical::are_isomorphic(graph, member) != Ok(true))
        };
        let others = row
            .graphs
            .iter()
            .zip(&graphs)
            .filter(|pair| is_other(pair.1))
            .take(MAX_LISTED_TIES + 1);
        Ok(Self {
            problem: row.problem.clone(),
            key: row.key,
            status: row.status,
            count: row.count - u64::from(except.is_some()),
            graphs: others
                .map(|(graph, _)| {
                    graph.name.clone().unwrap_or_else(|| format!("\"{}\"", graph.graph6))
                })
                .collect(),
        })
    }

    pub(super) fn in_words(&self, letter: &str) -> String {
        let more = self.count.saturating_sub(3);
        let more = if more > 0 { format!(" and {more} more") } else { String::new() };
        let doubt = if self.status == Status::Candidate { " (a candidate)" } else { "" };
        format!(
            "{letter} = {}: {}{more}{doubt}",
            self.key,
            joined(self.graphs.iter().take(3), " and ")
        )
    }
}
