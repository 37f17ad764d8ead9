//! The entries of an adjacency matrix, one by one, and the graph that they make.

use super::arcs::Arcs;
use super::labelled::{DROP_DIRECTIONS, Dropping, Labelled, quoted};
use super::rows::bit;
use crate::error::{Result, bail};

use crate::graph::Graph;
use crate::text::{counted, one_line};

/// An entry that is never set is *blank*.
pub struct Square<'a> {
    order: usize,
    /// Those of the rows and the columns, if they have any.
    names: &'a [String],
    dropping: Dropping,
    ones: Arcs,
    zeros: Arcs,
    dropped_weights: u64,
}

impl<'a> Square<'a> {
    pub fn new(order: usize, names: &'a [String], dropping: Dropping) -> Result<Self> {
        Graph::checked_order(order as u64)?;
        Ok(Self {
            order,
            names,
            dropping,
            ones: Arcs::default(),
            zeros: Arcs::default(),
            dropped_weights: 0,
        })
    }

    fn name(&self, index: usize) -> String {
        self.names.get(index).map_or((index + 1).to_string(), |name| one_line(name))
    }

    fn place(&self, v: usize, w: usize) -> String {
        format!("row {}, column {}", self.name(v), self.name(w))
    }

    pub fn set(&mut self, v: usize, w: usize, entry: &str) -> Result<()> {
        let is_number = || entry.parse().is_ok_and(f64::is_finite);
        match bit(entry) {
            Some(false) => self.zeros.insert(v, w),
            Some(true) => self.ones.insert(v, w),
            None if entry.is_empty() => {}
            None if entry == "..." => bail!(
                Invalid,
                "the matrix was printed with parts left out; save it with numpy.savetxt"
            ),
            None if is_number() && self.dropping.weights => {
                self.dropped_weights += 1;
                self.ones.insert(v, w);
            }
            None => {
                let advice =
                    if is_number() { "; option `drop_weights` takes it for a 1" } else { "" };
                bail!(
                    Invalid,
                    "the entry {} in {} is not a 0 or a 1{advice}",
                    quoted(entry),
                    self.place(v, w)
                )
            }
        }
        Ok(())
    }

    fn is_blank(&self, v: usize, w: usize) -> bool {
        !self.zeros.contains(v, w) && !self.ones.contains(v, w)
    }

    pub fn finish(self) -> Result<Labelled> {
        let mut notes = Vec::new();
        let mut note = |count: usize, noun: &str, fate: &str| {
            notes.extend((count > 0).then(|| format!("{} {fate}", counted(count as u64, noun))));
        };
        note(self.dropped_weights as usize, "weight", "left out");

        let loops: Vec<usize> = (0..self.order).filter(|&v| self.ones.contains(v, v)).collect();
        if let Some(&v) = loops.first().filter(|_| !self.dropping.loops) {
            bail!(
                Invalid,
                "row {} has a 1 on the diagonal, which is a loop; option `drop_loops` leaves \
                 loops out",
                self.name(v)
            );
        }
        note(loops.len(), "loop", "left out");

        let has_upper = Graph::pairs(self.order).any(|(v, w)| !self.is_blank(v, w));
        let has_lower = Graph::pairs(self.order).any(|(v, w)| !self.is_blank(w, v));
        self.check_blanks([has_upper, has_lower])?;
        if has_upper && has_lower {
            if let Some((v, w)) = self.ones.one_way().next().filter(|_| !self.dropping.directions) {
                bail!(
                    Invalid,
                    "the matrix is not symmetric in {}, so the graph is directed; \
                     {DROP_DIRECTIONS}",
                    self.place(v.min(w), v.max(w))
                );
            }
            note(self.ones.one_way().count(), "one-way arc", "taken for edges");
        } else if has_upper || has_lower {
            notes.push(format!(
                "only the {} triangle is filled, and was mirrored",
                if has_upper { "upper" } else { "lower" }
            ));
        }

        let mut graph = Graph::empty(self.order as u64)?;
        self.ones.iter().filter(|(v, w)| v != w).for_each(|(v, w)| graph.add_edge(v, w));
        Ok(Labelled { notes, ..graph.into() })
    }

    /// In a triangle that is used, a blank is a 0 only if no 0 is written off the diagonal.
    fn check_blanks(&self, [has_upper, has_lower]: [bool; 2]) -> Result<()> {
        if self.zeros.iter().all(|(v, w)| v == w) {
            return Ok(());
        }
        let used = Graph::pairs(self.order)
            .flat_map(|(v, w)| [has_upper.then_some((v, w)), has_lower.then_some((w, v))]);
        match used.flatten().find(|&(v, w)| self.is_blank(v, w)) {
            Some((v, w)) => bail!(
                Invalid,
                "the entry in {} is blank, which could be a 0 or a missing value, since other \
                 zeros are written",
                self.place(v, w)
            ),
            None => Ok(()),
        }
    }
}
