//! A set of ordered pairs of vertices, as a bit matrix that grows. Its memory does not depend on
//! how often a pair is given.

use crate::graph::members;

#[derive(Default)]
pub struct Arcs {
    /// Row v has the heads of the arcs from v, and ends after its last word that is not zero.
    rows: Vec<Vec<u64>>,
}

impl Arcs {
    pub fn insert(&mut self, v: usize, w: usize) {
        if self.rows.len() <= v {
            self.rows.resize(v + 1, Vec::new());
        }
        let row = &mut self.rows[v];
        if row.len() <= w / 64 {
            row.resize(w / 64 + 1, 0);
        }
        row[w / 64] |= 1 << (w % 64);
    }

    pub fn contains(&self, v: usize, w: usize) -> bool {
        self.rows
            .get(v)
            .and_then(|row| row.get(w / 64))
            .is_some_and(|word| word >> (w % 64) & 1 == 1)
    }

    pub fn iter(&self) -> impl Iterator<Item = (usize, usize)> {
        let filled = self.rows.iter().enumerate().filter(|(_, row)| !row.is_empty());
        filled.flat_map(|(v, row)| members(row).map(move |w| (v, w)))
    }

    /// The arcs whose reverse is missing.
    pub fn one_way(&self) -> impl Iterator<Item = (usize, usize)> {
        self.iter().filter(|&(v, w)| !self.contains(w, v))
    }
}
