//! The moves, which trade up to two weights for up to two others of the same sum.
//!
//! A neighbourhood is never listed. It is a range of numbers, some of which name a move, so it
//! can be walked in any order with memory linear in n.

use dashu_base::Gcd;
use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use serde::Serialize;

use super::weights::Weights;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum Neighbourhood {
    /// One weight goes up by one and another down by one (the paper's moves 1 and 2)
    Shift,
    /// One weight splits in two, or two merge (the paper's moves 3 and 4)
    Split,
    /// Any trade in which all weights but one lie at the end of a block
    Leap,
    /// One weight is taken or given up, which changes the size. For a search over a whole order.
    #[cfg_attr(feature = "cli", value(skip))]
    Flip,
    /// Two weights at the ends of blocks are, likewise.
    #[cfg_attr(feature = "cli", value(skip))]
    FlipTwo,
}

/// The weights that change, ascending. A zero stands for none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Move([u32; 4]);

impl Move {
    /// The trade of `out` for `into`, if the set allows it.
    fn new(weights: &Weights, out: [u32; 2], into: [u32; 2]) -> Option<Self> {
        let all = |pair: [u32; 2], taken: bool| {
            pair[0] != pair[1]
                && pair.iter().all(|&w| w == 0 || (w <= weights.top() && weights.has(w) == taken))
        };
        (all(out, true) && all(into, false)).then(|| {
            let mut flips = [out[0], out[1], into[0], into[1]];
            flips.sort_unstable();
            Self(flips)
        })
    }

    pub fn apply(self, weights: &mut Weights) {
        self.flips().for_each(|weight| weights.flip(weight));
    }

    pub fn flips(self) -> impl Iterator<Item = u32> {
        self.0.into_iter().filter(|&weight| weight > 0)
    }
}

/// One neighbourhood of one sequence. A move is named by one weight of each list.
pub struct Moves<'a> {
    weights: &'a Weights,
    kind: Neighbourhood,
    /// For a shift, the weights that can go up. For a split or a leap, taken ones.
    firsts: Vec<u32>,
    /// For a shift, the weights that can go down. For a split or a leap, free ones.
    seconds: Vec<u32>,
}

fn is_listed(list: &[u32], weight: u32) -> bool {
    list.binary_search(&weight).is_ok()
}

impl<'a> Moves<'a> {
    pub fn new(weights: &'a Weights, kind: Neighbourhood) -> Self {
        fn those(top: u32, test: impl Fn(u32) -> bool) -> Vec<u32> {
            (1..=top).filter(|&weight| test(weight)).collect()
        }

        let top = weights.top();
        let has = |w: u32| weights.has(w);
        let ends_a_block =
            |w: u32| w == 1 || w == top || has(w) != has(w - 1) || has(w) != has(w + 1);
        let (firsts, seconds) = match kind {
            Neighbourhood::Shift => (
                those(top, |w| has(w) && w < top && !has(w + 1)),
                those(top, |w| has(w) && w > 1 && !has(w - 1)),
            ),
            Neighbourhood::Split => (those(top, has), those(top, |w| !has(w))),
            Neighbourhood::Leap => (
                those(top, |w| has(w) && ends_a_block(w)),
                those(top, |w| !has(w) && ends_a_block(w)),
            ),
            Neighbourhood::Flip => (those(top, |_| true), those(top, |w| w == 1)),
            Neighbourhood::FlipTwo => (those(top, ends_a_block), those(top, ends_a_block)),
        };
        Self { weights, kind, firsts, seconds }
    }

    fn size(&self) -> u64 {
        let (firsts, seconds) = (self.firsts.len() as u64, self.seconds.len() as u64);
        let thirds = if self.kind == Neighbourhood::Leap { firsts + seconds + 1 } else { 1 };
        firsts * seconds * thirds
    }

    /// Each move has one number.
    fn get(&self, number: u64) -> Option<Move> {
        let (firsts, seconds) = (self.firsts.len() as u64, self.seconds.len() as u64);
        let b = self.seconds[(number % seconds) as usize];
        let a = self.firsts[(number / seconds % firsts) as usize];
        match self.kind {
            Neighbourhood::Flip => Some(Move([0, 0, 0, a])),
            Neighbourhood::FlipTwo => (a < b).then_some(Move([0, 0, a, b])),
            Neighbourhood::Shift => Move::new(self.weights, [a, b], [a + 1, b - 1]),
            Neighbourhood::Split => self.split_or_merge(a, b).filter(|_| a.min(b) < a.abs_diff(b)),
            Neighbourhood::Leap => self.leap(a, b, (number / seconds / firsts) as usize),
        }
    }

    /// Gives up `taken` and takes `free`. Their difference makes up the sum.
    fn split_or_merge(&self, taken: u32, free: u32) -> Option<Move> {
        if taken > free {
            Move::new(self.weights, [taken, 0], [free, taken - free])
        } else {
            Move::new(self.weights, [taken, free - taken], [free, 0])
        }
    }

    /// Trades a and c for b and d. `third` names c among the taken weights, or d among the free
    /// ones, or neither. A trade that could be named in two ways counts under one of them.
    fn leap(&self, a: u32, b: u32, third: usize) -> Option<Move> {
        let (taken, free) = (&self.firsts, &self.seconds);
        if let Some(&c) = taken.get(third) {
            let d = (a + c).checked_sub(b)?;
            let trade = Move::new(self.weights, [a, c], [b, d]);
            return trade.filter(|_| a < c && d > 0 && (b < d || !is_listed(free, d)));
        }
        if let Some(&d) = free.get(third - taken.len()) {
            let c = (b + d).checked_sub(a)?;
            let trade = Move::new(self.weights, [a, c], [b, d]);
            return trade.filter(|_| b < d && c > 0 && !is_listed(taken, c));
        }

        let difference = a.abs_diff(b);
        let its_list = if a > b { free } else { taken };
        self.split_or_merge(a, b)
            .filter(|_| a.min(b) < difference || !is_listed(its_list, difference))
    }

    /// Every move, from the small weights up.
    pub fn in_order(self) -> Walk<'a> {
        Walk { size: self.size(), left: self.size(), number: 0, stride: 1, moves: self }
    }

    /// Every move, from a random one in strides of a random length.
    pub fn shuffled(self, rng: &mut ChaCha8Rng) -> Walk<'a> {
        let size = self.size().max(1);
        let mut stride = rng.random_range(1..=size);
        while stride.gcd(size) != 1 {
            stride += 1;
        }
        Walk { number: rng.random_range(0..size), stride, ..self.in_order() }
    }
}

/// Goes once through the numbers of a neighbourhood.
pub struct Walk<'a> {
    moves: Moves<'a>,
    size: u64,
    left: u64,
    number: u64,
    stride: u64,
}

impl Iterator for Walk<'_> {
    type Item = Move;

    #[inline]
    fn next(&mut self) -> Option<Move> {
        while self.left > 0 {
            let found = self.moves.get(self.number);
            self.number = (self.number + self.stride) % self.size;
            self.left -= 1;
            if found.is_some() {
                return found;
            }
        }
        None
    }
}
