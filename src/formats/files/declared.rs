//! A graph whose file declares each vertex, before or after the edges at it, as GML and GraphML do.

use std::collections::{HashMap, HashSet};

use super::labelled::{Builder, Dropping, Labelled, quoted};
use super::source::{AtLine, Located, invalid};
use crate::text::counted;

#[derive(Default)]
pub struct Declared {
    builder: Builder,
    /// The vertices that only edges have named so far, each with the line of the first.
    awaited: HashMap<usize, u64>,
    /// The boxes that yEd draws around vertices.
    groups: HashSet<String>,
    pub is_directed: bool,
}

impl Declared {
    pub fn new(dropping: Dropping) -> Self {
        Self { builder: Builder::new(dropping), ..Self::default() }
    }

    pub fn vertex(&mut self, id: &str, line: u64) -> Result<(), Located> {
        let was_awaited =
            self.builder.known_vertex(id).is_ok_and(|v| self.awaited.remove(&v).is_some());
        if was_awaited { Ok(()) } else { self.builder.declare(id).at(line) }
    }

    pub fn group(&mut self, id: &str) {
        self.groups.insert(id.into());
    }

    pub fn edge(
        &mut self,
        ends: [&str; 2],
        weight: Option<&str>,
        line: u64,
    ) -> Result<(), Located> {
        let mut vertex = |id: &str| {
            let order = self.builder.order();
            let v = self.builder.exact_vertex(id).at(line)?;
            if v == order {
                self.awaited.insert(v, line);
            }
            Ok::<usize, Located>(v)
        };
        let ends = (vertex(ends[0])?, vertex(ends[1])?);
        self.builder.join(ends, weight).at(line)
    }

    pub fn finish(mut self, line: u64) -> Result<Labelled, Located> {
        if let Some((&v, &line)) = self.awaited.iter().min() {
            let id = &self.builder.labels()[v];
            let declared = self.builder.order() - self.awaited.len();
            return Err(invalid(
                line,
                if self.groups.contains(id) {
                    format!(
                        "an edge ends at the group {}, which could be a vertex, or stand for all \
                         vertices in it; move the edge",
                        quoted(id)
                    )
                } else {
                    format!(
                        "vertex {} is not among the {declared} that the file declares",
                        quoted(id)
                    )
                },
            ));
        }
        if !self.groups.is_empty() {
            self.builder
                .notes
                .push(format!("{} of yEd opened", counted(self.groups.len() as u64, "group")));
        }
        if self.is_directed {
            self.builder.check_undirected("the graph is directed").at(line)?;
            return self.builder.finish().at(line);
        }
        self.builder.finish_noting_repeats().at(line)
    }
}
