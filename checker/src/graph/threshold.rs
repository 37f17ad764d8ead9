//! Threshold graphs, held as the block lengths of their creation sequence.

use std::{fmt, iter};

use super::{Cell, MAX_ORDER, pairs};

/// A block of vertices that are all alike.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    pub dominating: bool,
    pub count: u32,
    /// n − 1 less the degree of each of them in the whole graph.
    pub codegree: u32,
}

/// A connected threshold graph. Isomorphic graphs are equal.
///
/// It prints in G notation, as in `G(2,1,2,2,1)`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ThresholdGraph {
    cell: Cell,
    blocks: Vec<u32>,
}

impl ThresholdGraph {
    /// The graph G(p₁, …, pⱼ), if it is a connected one. The last block dominates, and blocks
    /// alternate going back. An empty block vanishes, and lengths are judged after its neighbours
    /// join.
    pub fn from_lengths<T: Copy + Into<i64>>(lengths: &[T]) -> Option<Self> {
        let mut joined: Vec<i64> = Vec::with_capacity(lengths.len());
        let mut last_bit = true;
        for (bit, length) in alternate(lengths) {
            let length: i64 = length.into();
            if length == 0 {
                continue;
            }
            let is_second_vertex = joined == [1];
            match joined.last_mut() {
                Some(last) if bit == last_bit || is_second_vertex => {
                    *last = last.checked_add(length)?
                }
                _ => joined.push(length),
            }
            last_bit = bit;
            if joined.pop_if(|last| *last == 0).is_some() {
                last_bit = !bit;
            }
        }
        let blocks: Vec<u32> =
            joined.into_iter().map(|length| length.try_into().ok()).collect::<Option<_>>()?;
        if !last_bit && blocks != [1] {
            return None;
        }

        let (mut n, mut m) = (0u32, 0);
        for (bit, length) in alternate(&blocks) {
            let next = n.checked_add(length).filter(|&next| next <= MAX_ORDER)?;
            m += u64::from(bit) * (pairs(next) - pairs(n));
            n = next;
        }
        Some(Self { cell: Cell::with_excess(n, (m + 1).checked_sub(n.into())?)?, blocks })
    }

    /// The cell that the graph lies in.
    pub fn cell(&self) -> Cell {
        self.cell
    }

    /// The block lengths. The first vertex counts in the block of the second.
    pub fn blocks(&self) -> &[u32] {
        &self.blocks
    }

    /// Reads the stored form, `2,1,2,2,1`. Only the canonical spelling is accepted.
    pub fn from_stored(text: &str) -> Option<Self> {
        let mut blocks: Vec<u32> = Vec::new();
        for digits in text.split(',') {
            // `parse` takes `+2` and `02` too, which would let one graph be stored twice.
            if !matches!(digits.as_bytes().first(), Some(b'1'..=b'9')) {
                return None;
            }
            blocks.push(digits.parse().ok()?);
        }
        Self::from_lengths(&blocks).filter(|graph| graph.blocks == blocks)
    }

    /// Each block as (whether it dominates, length), first to last.
    pub fn runs(&self) -> impl DoubleEndedIterator<Item = (bool, u32)> + ExactSizeIterator {
        alternate(&self.blocks)
    }

    /// The blocks with their codegrees, first to last.
    pub fn graded_runs(&self) -> impl Iterator<Item = Run> {
        let mut zeros_to_come: u32 = self.runs().filter(|run| !run.0).map(|run| run.1).sum();
        let mut so_far = 0;
        self.runs().map(move |(dominating, count)| {
            // A one misses the later zeros. A zero misses every earlier vertex as well.
            let codegree = if dominating { zeros_to_come } else { so_far + zeros_to_come - 1 };
            if !dominating {
                zeros_to_come -= count;
            }
            so_far += count;
            Run { dominating, count, codegree }
        })
    }

    /// Like [`Self::graded_runs`], without the last vertex.
    pub fn core_runs(&self) -> impl Iterator<Item = Run> {
        let last = self.blocks.len() - 1;
        let shortened = self
            .graded_runs()
            .enumerate()
            .map(move |(index, run)| Run { count: run.count - u32::from(index == last), ..run });
        shortened.filter(|run| run.count > 0)
    }

    /// The creation sequence. The bit at index `w` belongs to the vertex of weight `w`.
    pub fn bits(&self) -> impl Iterator<Item = bool> {
        let bits = self.runs().flat_map(|(bit, length)| iter::repeat_n(bit, length as usize));
        iter::once(true).chain(bits.skip(1))
    }

    pub fn min_degree(&self) -> u32 {
        match self.blocks[..] {
            [_, .., last] => last,
            _ => self.cell.n() - 1,
        }
    }

    /// The stored form, `2,1,2,2,1`.
    pub fn stored(&self) -> String {
        self.blocks.iter().map(u32::to_string).collect::<Vec<String>>().join(",")
    }
}

impl fmt::Display for ThresholdGraph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "G({})", self.stored())
    }
}

fn alternate<T: Copy>(
    lengths: &[T],
) -> impl DoubleEndedIterator<Item = (bool, T)> + ExactSizeIterator {
    let numbered = lengths.iter().enumerate();
    numbered.map(|(index, &length)| ((lengths.len() - index) % 2 == 1, length))
}
