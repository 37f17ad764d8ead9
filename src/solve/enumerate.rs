//! The ground truth: every sequence of a cell is tested, with no dominance and no known family.
//!
//! A sequence is a head (the small weights) and a tail (the large ones). Each head's state and the
//! state that each tail needs to reach λ are worked out once, so testing a sequence is one
//! comparison. The weights `1..=w` make every sum up to their total, so no branch is a dead end.

use std::sync::OnceLock;

use dashu_base::BitTest;
use rayon::prelude::*;

use super::rank::{self, Shortlist};
use super::{Evidence, Solution, count};
use crate::control::Cancel;
use crate::error::{Result, bail};
use crate::graph::{Cell, Matrix, Run, ThresholdGraph, pairs};
use crate::spectral::Resolvent;

/// The recursion is as deep as the order.
pub const MAX_ORDER: u32 = 1000;
const MAX_HEAD_WEIGHT: u32 = 18;
/// Where degrees count, the heads are worked out for each number of ones in the tail, so they are
/// kept this much shorter.
const HEAD_SAVING: u32 = 3;
/// A cell with fewer than 2 to this power sequences is left to one thread.
const PARALLEL_BITS: usize = 22;

/// The `top` best graphs of the cell, unless it has more than `max_sequences`.
pub fn solve(
    cell: Cell,
    matrix: Matrix,
    top: usize,
    max_sequences: u64,
    cancel: &Cancel,
) -> Result<Solution> {
    const ADVICE: &str = "option `method = certify` proves the same answer without listing them";
    let (count, exact) = count::sequences(cell);
    if count > max_sequences.into() {
        let about = if exact { "" } else { "more than " };
        bail!(
            Limit,
            "cell {cell} has {about}{count} sequences, past option `max_sequences = \
             {max_sequences}`; {ADVICE}"
        );
    } else if cell.n() > MAX_ORDER {
        bail!(
            Limit,
            "enumeration is limited to {MAX_ORDER} vertices; cell {cell} has {count} sequences, \
             and {ADVICE}"
        );
    }
    let saving = if matrix.is_adjacency() { 0 } else { HEAD_SAVING };
    let head_weight = (count.bit_len() as u32 / 2 + 3).min(MAX_HEAD_WEIGHT) - saving;
    let head_weight = head_weight.min(cell.top_weight());
    // Hong's bound on ρ, which the lift of no matrix passes.
    let above_all = ((cell.m() + cell.excess() + 1) as f64).sqrt();
    let mut examined = 0;
    let ranking = rank::best(matrix, top, above_all, |lift, width| {
        let pass = Pass {
            cell,
            matrix,
            steps: Resolvent::upper(matrix, lift),
            head_weight,
            heads: (0..cell.n()).map(|_| OnceLock::new()).collect(),
            width,
            parallel: count.bit_len() > PARALLEL_BITS,
            cancel,
        };
        let tally = pass.run();
        cancel.check()?;
        examined = tally.examined;
        Ok(tally.shortlist.map(|weights| ThresholdGraph::from_weights(cell.n(), weights)))
    })?;
    assert_eq!(count, examined.into(), "the enumeration of {cell} missed sequences");
    Ok(Solution::ranked(ranking, Evidence::Enumerated { examined }))
}

/// The heads with one sum: their states 1 + T, and their weights as bit masks.
#[derive(Clone, Default)]
struct Heads {
    states: Vec<f64>,
    masks: Vec<u32>,
}

struct Tally {
    examined: u64,
    shortlist: Shortlist<Vec<u32>>,
}

/// The choice of the weights above `open`.
#[derive(Clone, Copy)]
struct Tail {
    open: u32,
    /// The edges left for the open weights.
    edges: u64,
    /// The zeros among the weights above `open`.
    zeros: u32,
    /// The state needed after the open weights to reach the lift.
    needed: f64,
}

/// One test of every sequence against one lift.
struct Pass<'a> {
    cell: Cell,
    matrix: Matrix,
    steps: Resolvent,
    head_weight: u32,
    /// By the zeros of the tail, and then by sum.
    heads: Vec<OnceLock<Vec<Heads>>>,
    width: usize,
    parallel: bool,
    cancel: &'a Cancel,
}

impl Pass<'_> {
    fn run(&self) -> Tally {
        let open = self.cell.n().saturating_sub(2);
        let tail = Tail { open, edges: self.cell.excess(), zeros: 0, needed: self.steps.gap(0) };
        self.share(tail, &mut Vec::new())
    }

    /// The heads that so many zeros follow, by sum. For the adjacency matrix all are alike.
    fn heads(&self, zeros: u32) -> &[Heads] {
        let zeros = if self.matrix.is_adjacency() { 0 } else { zeros };
        self.heads[zeros as usize].get_or_init(|| {
            let mut heads = vec![Heads::default(); pairs(self.head_weight + 1) as usize + 1];
            for (mask, (state, sum)) in (0..).zip(self.head_states(zeros)) {
                heads[sum as usize].states.push(1.0 + state);
                heads[sum as usize].masks.push(mask);
            }
            heads
        })
    }

    /// The state and the sum of each head, by its mask.
    fn head_states(&self, zeros: u32) -> Vec<(f64, u32)> {
        let one_more = |state: f64, dominating: bool, codegree: u32| {
            self.steps.after(state, Run { dominating, count: 1, codegree })
        };
        // Entry j has the prefixes that j more zeros follow within the head.
        let spread = if self.matrix.is_adjacency() { 0 } else { self.head_weight };
        let mut prefixes: Vec<Vec<(f64, u32)>> =
            (0..=spread).map(|j| vec![(one_more(0.0, false, zeros + j), 0)]).collect();
        for weight in 1..=self.head_weight {
            let longer = |j: u32| {
                let later = zeros + j;
                let without = prefixes[(j + 1).min(spread) as usize].iter();
                let without =
                    without.map(|&(state, sum)| (one_more(state, false, later + weight), sum));
                let with = prefixes[j as usize].iter();
                let with = with.map(|&(state, sum)| (one_more(state, true, later), sum + weight));
                without.chain(with).collect()
            };
            prefixes = (0..=spread.saturating_sub(weight)).map(longer).collect();
        }
        prefixes.swap_remove(0)
    }

    /// The tail with zeros at its open weights above `weight`.
    fn skipping_to(&self, tail: Tail, weight: u32) -> Tail {
        let count = tail.open - weight;
        let needed = self.steps.before_zeros(tail.needed, count, tail.open + tail.zeros);
        Tail { open: weight, zeros: tail.zeros + count, needed, ..tail }
    }

    fn blank(&self) -> Tally {
        Tally { examined: 0, shortlist: Shortlist::new(self.width) }
    }

    /// Hands the first few levels of the recursion to the thread pool.
    fn share(&self, tail: Tail, chosen: &mut Vec<u32>) -> Tally {
        let mut tally = self.blank();
        if !self.parallel || chosen.len() == 3 {
            self.descend(tail, chosen, &mut tally);
            return tally;
        }
        self.test_heads(tail, chosen, &mut tally);
        let branches: Vec<Tail> = self.branches(tail).collect();
        let tallies = branches
            .into_par_iter()
            .map(|next| self.share(next, &mut [chosen, &[next.open + 1][..]].concat()));
        tallies.chain([tally]).reduce(
            || self.blank(),
            |a, b| Tally {
                examined: a.examined + b.examined,
                shortlist: a.shortlist.merge(b.shortlist),
            },
        )
    }

    fn descend(&self, tail: Tail, chosen: &mut Vec<u32>, tally: &mut Tally) {
        if self.cancel.is_cancelled() {
            return;
        }
        self.test_heads(tail, chosen, tally);
        for next in self.branches(tail) {
            chosen.push(next.open + 1);
            self.descend(next, chosen, tally);
            chosen.pop();
        }
    }

    /// Every choice of the next weight down that leaves a sum the smaller weights can make.
    fn branches(&self, tail: Tail) -> impl Iterator<Item = Tail> {
        let fitting = self.head_weight + 1..=u64::from(tail.open).min(tail.edges) as u32;
        fitting.rev().take_while(move |&weight| pairs(weight + 1) >= tail.edges).map(
            move |weight| {
                let Tail { edges, zeros, needed, .. } = self.skipping_to(tail, weight);
                let needed = self.steps.before_one(needed, zeros);
                Tail { open: weight - 1, edges: edges - u64::from(weight), zeros, needed }
            },
        )
    }

    /// Tests each sequence whose tail is `chosen` and no more.
    fn test_heads(&self, tail: Tail, chosen: &[u32], tally: &mut Tally) {
        if tail.edges > pairs(self.head_weight + 1) {
            return;
        }
        let tail = self.skipping_to(tail, self.head_weight);
        let heads = &self.heads(tail.zeros)[tail.edges as usize];
        // Rounding is monotone, so adding 1 to both sides keeps what a score below 1 proves.
        let needed = 1.0 + tail.needed;
        tally.examined += heads.states.len() as u64;
        let least = tally.shortlist.cut() * needed;
        if heads.states.iter().fold(false, |any, &y| any | (y >= least)) {
            for (&y, &mask) in heads.states.iter().zip(&heads.masks) {
                if y >= tally.shortlist.cut() * needed {
                    let head =
                        (1..=self.head_weight).filter(|weight| mask >> (weight - 1) & 1 == 1);
                    tally
                        .shortlist
                        .push(y / needed, head.chain(chosen.iter().rev().copied()).collect());
                }
            }
        }
    }
}
