//! Whether a formula holds in a region of the table, and not in scattered cells.

use crate::graph::Cell;

/// Takes the cells in ascending order, each with the bit mask of the formulas that hold there.
pub struct Coherence {
    order: u32,
    /// Excesses and masks, for this order and for the one before.
    current: Vec<(u64, u32)>,
    previous: Vec<(u64, u32)>,
    /// By formula: its cells, and those whose neighbour in each direction is its cell too.
    counts: Vec<(u64, [u64; 3])>,
}

impl Coherence {
    pub fn new(formulas: usize) -> Self {
        Self {
            order: 0,
            current: Vec::new(),
            previous: Vec::new(),
            counts: vec![(0, [0; 3]); formulas],
        }
    }

    pub fn add(&mut self, cell: Cell, mask: u32) {
        if mask == 0 {
            return;
        } else if cell.n() != self.order {
            self.previous = std::mem::take(&mut self.current);
            self.order = cell.n();
        }
        let e = cell.excess();
        let near = &self.previous[self.previous.partition_point(|earlier| earlier.0 < e)..];
        let before = |e: u64| near.iter().take(3).find(|cell| cell.0 == e).map_or(0, |cell| cell.1);
        let left = self.current.last().filter(|last| last.0 + 1 == e).map_or(0, |last| last.1);
        // One edge less; one order less with the same excess; one order less with the same size.
        let neighbours = [left, before(e), before(e + 1)];
        for (index, (cells, joined)) in
            self.counts.iter_mut().enumerate().filter(|(index, _)| mask >> index & 1 == 1)
        {
            *cells += 1;
            joined
                .iter_mut()
                .zip(neighbours)
                .for_each(|(joined, neighbour)| *joined += u64::from(neighbour >> index & 1));
        }
        self.current.push((e, mask));
    }

    /// The number of rows of neighbouring cells that the formula's cells make in their best
    /// direction, if those rows are three cells long on average.
    pub fn rows(&self, index: usize) -> Option<u64> {
        let (cells, joined) = self.counts[index];
        joined.iter().map(|joined| cells - joined).min().filter(|rows| 3 * rows <= cells)
    }
}
