//! Remembered terms. Most bounds in the literature are made of degrees alone, and the same few
//! degrees come up in graph after graph.

use std::cell::RefCell;

use crate::formula::eval::subject::Locals;
use crate::formula::words::Domain;
use crate::graph::Vertex;
use crate::spectral::Interval;

/// Up to this order a degree fits in 6 bits, and a sum of degrees in 12.
pub const MAX_ORDER: u32 = 64;
/// The terms that one thread remembers. A new one takes the slot of an old one.
const SLOTS: usize = 1 << 19;
/// A slot begins with a word that holds the degrees, the id of the sum, and the kind of the term.
const ID_BITS: u32 = 25;
const KIND_BITS: u32 = 3;

/// One term of a sum, a minimum or a maximum.
#[derive(Clone, Copy)]
pub enum Term {
    /// It fails the condition.
    Skipped,
    Taken(Interval),
    /// It may or may not meet the condition.
    Doubtful(Interval),
    /// It, or the condition, may have no value.
    Unknown,
}

/// Slots of plain words start as zeros, and so take no memory until they are used.
pub struct Memo(Vec<[u64; 3]>);

impl Term {
    fn packed(self) -> [u64; 3] {
        match self {
            Self::Taken(value) if let Some(whole) = value.as_integer() => [0, whole as u64, 0],
            Self::Taken(value) => [1, value.lo.to_bits(), value.hi.to_bits()],
            Self::Doubtful(value) => [2, value.lo.to_bits(), value.hi.to_bits()],
            Self::Skipped => [3, 0, 0],
            Self::Unknown => [4, 0, 0],
        }
    }

    #[inline(always)]
    fn unpacked([kind, lo, hi]: [u64; 3]) -> Self {
        let value = Interval::new(f64::from_bits(lo), f64::from_bits(hi));
        match kind % (1 << KIND_BITS) {
            0 => Self::Taken(Interval::integer(lo as i64)),
            1 => Self::Taken(value),
            2 => Self::Doubtful(value),
            3 => Self::Skipped,
            _ => Self::Unknown,
        }
    }
}

impl Memo {
    /// Lends the memo of this thread.
    pub fn with<T>(work: impl FnOnce(&mut Self) -> T) -> T {
        thread_local! {
            static MEMO: RefCell<Memo> = RefCell::new(Memo(vec![[0; 3]; SLOTS]));
        }
        MEMO.with_borrow_mut(work)
    }

    /// The term of the sum with this id, which is not zero, for the vertex or the edge in hand.
    #[inline(always)]
    pub fn term(
        &mut self,
        id: u32,
        domain: Domain,
        locals: &Locals,
        work_out: impl FnOnce() -> Term,
    ) -> Term {
        if id >> ID_BITS > 0 {
            return work_out();
        }
        let packed = |vertex: Vertex| u64::from(vertex.degree) << 12 | vertex.neighbour_degrees;
        let degrees = match domain {
            Domain::Edges => packed(locals.ends[0]) << 18 | packed(locals.ends[1]),
            _ => packed(locals.vertex),
        };

        // The terms of all sums for the same degrees lie side by side.
        let start = (degrees.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40) as usize;
        let slot = &mut self.0[(start + id as usize) % SLOTS];
        let key = degrees << ID_BITS | u64::from(id);
        if slot[0] >> KIND_BITS != key {
            *slot = work_out().packed();
            slot[0] |= key << KIND_BITS;
        }
        Term::unpacked(*slot)
    }
}
