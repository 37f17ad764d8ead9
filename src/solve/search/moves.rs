//! The moves, which trade up to two weights for up to two others of the same sum.
//!
//! A neighbourhood is never listed. It is a range of numbers, some of which name a move, so it
//! can be walked in any order with memory linear in n.

use dashu_base::Gcd;
use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use serde::Serialize;

use super::weights::Weights;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Neighbourhood {
    /// One weight goes up by one and another down by one (the paper's moves 1 and 2)
    Shift,
    /// One weight splits in two, or two merge (the paper's moves 3 and 4)
    Split,
    /// Any trade in which all weights but one lie at the end of a block
    Leap,
    /// One weight is taken or given up, which changes the size. For a search over a whole order.
    #[value(skip)]
    Flip,
    /// Two weights at the ends of blocks are, likewise.
    #[value(skip)]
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

    pub fn flips(self) -> impl Iterator<Item = u32> {
        self.0.into_iter().filter(|&weight| weight > 0)
    }
}

/// One neighbourhood of one sequence.
pub struct Moves<'a> {
    weights: &'a Weights,
    kind: Neighbourhood,
    /// The weights that a move can begin with. For a shift, those that can go up and down;
    /// otherwise taken and free ones.
    lists: [Vec<u32>; 2],
}

impl<'a> Moves<'a> {
    pub fn new(weights: &'a Weights, kind: Neighbourhood) -> Self {
        let top = weights.top();
        let differs = |a: u32, b: u32| weights.has(a) != weights.has(b);
        let at_end = |w: u32| w == 1 || w == top || differs(w, w - 1) || differs(w, w + 1);
        let lists = [true, false].map(|first| {
            let listed = |&w: &u32| match kind {
                Neighbourhood::Shift if first => weights.has(w) && w < top && differs(w, w + 1),
                Neighbourhood::Shift => weights.has(w) && w > 1 && differs(w, w - 1),
                Neighbourhood::Split => weights.has(w) == first,
                Neighbourhood::Leap => weights.has(w) == first && at_end(w),
                Neighbourhood::Flip => first || w == 1,
                Neighbourhood::FlipTwo => at_end(w),
            };
            (1..=top).filter(listed).collect()
        });
        Self { weights, kind, lists }
    }

    fn size(&self) -> u64 {
        let [a, b] = [0, 1].map(|list| self.lists[list].len() as u64);
        a * b * if self.kind == Neighbourhood::Leap { a + b + 1 } else { 1 }
    }

    /// Each move has one number.
    fn get(&self, number: u64) -> Option<Move> {
        let [first, second] = &self.lists;
        let (rest, b) =
            (number / second.len() as u64, second[(number % second.len() as u64) as usize]);
        let (third, a) =
            ((rest / first.len() as u64) as usize, first[(rest % first.len() as u64) as usize]);
        let trade = |out: [u32; 2], into: [u32; 2]| Move::new(self.weights, out, into);
        let listed = |list: &[u32], weight: u32| list.binary_search(&weight).is_ok();
        let split_or_merge =
            || if a > b { trade([a, 0], [b, a - b]) } else { trade([a, b - a], [b, 0]) };
        match self.kind {
            Neighbourhood::Flip => Some(Move([0, 0, 0, a])),
            Neighbourhood::FlipTwo => (a < b).then_some(Move([0, 0, a, b])),
            Neighbourhood::Shift => trade([a, b], [a + 1, b - 1]),
            Neighbourhood::Split => split_or_merge().filter(|_| a.min(b) < a.abs_diff(b)),
            Neighbourhood::Leap if third < first.len() => {
                let (c, d) = (first[third], (a + first[third]).checked_sub(b)?);
                trade([a, c], [b, d]).filter(|_| a < c && d > 0 && (b < d || !listed(second, d)))
            }
            Neighbourhood::Leap if third < first.len() + second.len() => {
                let d = second[third - first.len()];
                let c = (b + d).checked_sub(a)?;
                trade([a, c], [b, d]).filter(|_| b < d && c > 0 && !listed(first, c))
            }
            Neighbourhood::Leap => {
                let (smaller, other) = (a.min(b), a.abs_diff(b));
                split_or_merge()
                    .filter(|_| smaller < other || !listed(&self.lists[usize::from(a > b)], other))
            }
        }
    }

    /// Every move, from the small weights up.
    pub fn in_order(&self) -> impl Iterator<Item = Move> {
        self.walk(0, 1)
    }

    /// Every move, from a random one in strides of a random length.
    pub fn shuffled<'s>(
        &'s self,
        rng: &mut ChaCha8Rng,
    ) -> impl Iterator<Item = Move> + use<'s, 'a> {
        let size = self.size().max(1);
        let mut stride = rng.random_range(1..=size);
        while stride.gcd(size) != 1 {
            stride += 1;
        }
        self.walk(rng.random_range(0..size), stride)
    }

    fn walk(&self, mut number: u64, stride: u64) -> impl Iterator<Item = Move> + use<'_, 'a> {
        let size = self.size();
        (0..size).filter_map(move |_| {
            let found = self.get(number);
            number = (number + stride) % size;
            found
        })
    }
}
