//! Remembered terms. Most bounds in the literature are made of degrees alone, and the same few
//! degrees come up in graph after graph.

use std::cell::RefCell;

use crate::graph::Vertex;

/// Up to this order a degree fits in 6 bits, and a sum of degrees in 12.
pub const MAX_ORDER: u32 = 64;
/// The terms that one thread remembers. A new one takes the slot of an old one.
const SLOTS: usize = 1 << 19;
/// A slot begins with a word that holds the degrees and the id of the sum.
const ID_BITS: u32 = 28;

/// Slots of plain words start as zeros, and so take no memory until they are used.
pub struct Memo(Vec<[u64; 3]>);

impl Memo {
    /// Lends the memo of this thread.
    pub fn with<T>(work: impl FnOnce(&mut Self) -> T) -> T {
        thread_local! {
            static MEMO: RefCell<Memo> = RefCell::new(Memo(vec![[0; 3]; SLOTS]));
        }
        MEMO.with_borrow_mut(work)
    }

    /// The bounds on the term of the sum with this id, which is not zero, at an edge with these
    /// ends. A vertex is given as both ends.
    #[inline(always)]
    pub fn term(
        &mut self,
        id: u32,
        ends: [Vertex; 2],
        work_out: impl FnOnce() -> [f64; 2],
    ) -> [f64; 2] {
        if id >> ID_BITS > 0 {
            return work_out();
        }
        let packed = |vertex: Vertex| u64::from(vertex.degree) << 12 | vertex.neighbour_degrees;
        let degrees = packed(ends[0]) << 18 | packed(ends[1]);

        // The terms of all sums for the same degrees lie side by side.
        let start = (degrees.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40) as usize;
        let slot = &mut self.0[(start + id as usize) % SLOTS];
        let key = degrees << ID_BITS | u64::from(id);
        if slot[0] != key {
            let [lo, hi] = work_out();
            // Infinite bounds may come from a halt, which says nothing of the next graph.
            if !(lo.is_finite() || hi.is_finite()) && lo < hi {
                return [lo, hi];
            }
            *slot = [key, lo.to_bits(), hi.to_bits()];
        }
        [slot[1], slot[2]].map(f64::from_bits)
    }
}
