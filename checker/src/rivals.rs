//! Upper bounds on the adjacency scores of all cores except the listed ones, in fixed point.
//!
//! The score of a core is φ = y − λ − (its vertices), where y = λ(1 + 1ᵀ(λI − A)⁻¹1). A dominating
//! vertex of weight w sees y = φ + λ + w and makes the score φ − 1 + y²/(λ² + λ − y). That grows
//! with φ, so only the best prefix with each number of edges matters.

use std::ops::{Range, RangeInclusive};

use dashu_base::BitTest;
use dashu_int::UBig;

use super::failure::{Check, go_on};
use super::whole::Whole;
use crate::Cancel;
use crate::graph::{ThresholdGraph, pairs};

/// One λ >= 1. Numbers are integers over 2^`bits`.
pub struct Scale<N> {
    pub bits: usize,
    one: N,
    lambda: N,
    /// λ² + λ, rounded down.
    limit: N,
    /// Stands for a class in which a radius may have reached λ. It exceeds every other score.
    pub overflow: N,
}

impl Scale<u128> {
    /// λ = `x` / 2^`bits` below 2^20, rounded down to as many bits as keep λ² + λ below 2^62.
    pub fn quick(x: &UBig, bits: usize) -> Self {
        let whole_bits = ((x >> bits) + UBig::ONE).bit_len();
        let kept = 62 - 2 * whole_bits;
        Self::new((x << kept) >> bits, kept)
    }
}

impl<N: Whole> Scale<N> {
    pub fn new(lambda: UBig, bits: usize) -> Self {
        let limit = ((&lambda * &lambda) >> bits) + &lambda;
        let overflow = N::of((&limit * &limit) << 1);
        Self {
            bits,
            one: N::of(UBig::ONE << bits),
            lambda: N::of(lambda),
            limit: N::of(limit),
            overflow,
        }
    }

    /// λ + weight.
    pub fn offset(&self, weight: u32) -> N {
        self.lambda.clone() + N::from(weight.into()) * self.one.clone()
    }

    /// The score after the dominating vertex with the given offset, rounded up.
    #[inline]
    pub fn raise(&self, score: &N, offset: &N) -> N {
        if *score == N::NONE {
            return N::NONE;
        }
        let y = score.clone() + offset.clone();
        if y >= self.limit {
            return self.overflow.clone();
        }
        let room = self.limit.clone() - y.clone();
        score.clone() + y.square_over(room) - self.one.clone()
    }
}

/// The cores of some graphs, as their weights up to `top_weight`, and the twins of those cores.
///
/// A core that has the weight 3 and neither 1 nor 2 is the *twin* of the one with 1 and 2 in its
/// place. It scores less at every λ (Lemma 7), often by too little for a sweep to tell.
pub fn cores_and_twins(graphs: &[ThresholdGraph], top_weight: u32) -> Vec<Vec<u32>> {
    let mut cores = Vec::new();
    for graph in graphs {
        let before_last = top_weight.min(graph.cell().n().saturating_sub(2));
        let weights = (1..=before_last).zip(graph.bits().skip(1));
        let core: Vec<u32> =
            weights.filter(|(_, taken)| *taken).map(|(weight, _)| weight).collect();
        if top_weight >= 3 && core.starts_with(&[1, 2]) && !core.contains(&3) {
            cores.push([&[3], &core[2..]].concat());
        }
        cores.push(core);
    }
    cores
}

/// A prefix that listed cores share, with the weights that each of them has still to take.
struct Prefix<'a, N> {
    edges: usize,
    score: N,
    rests: Vec<&'a [u32]>,
}

/// Every unlisted core parts from the listed ones at some weight. From then on `best` bounds it.
pub struct Rivals<'a, N> {
    scale: &'a Scale<N>,
    /// By number of edges, from `first_kept` on.
    best: Vec<N>,
    first_kept: usize,
    shared: Vec<Prefix<'a, N>>,
    goals: Range<usize>,
    weight: u32,
    top_weight: u32,
}

impl<'a, N: Whole> Rivals<'a, N> {
    /// Each listed core has its number of edges among the goals, and no weight above the top one.
    pub fn new(
        scale: &'a Scale<N>,
        goals: RangeInclusive<u64>,
        top_weight: u32,
        listed: &'a [Vec<u32>],
    ) -> Self {
        assert!(!listed.is_empty() && listed.iter().flatten().all(|&weight| weight <= top_weight));
        // The empty core scores 0, but that stands for no core. The next number bounds it as well.
        let score = N::from(1);
        let empty = Prefix { edges: 0, score, rests: listed.iter().map(Vec::as_slice).collect() };
        let goals = *goals.start() as usize..*goals.end() as usize + 1;
        Self {
            scale,
            best: vec![N::NONE],
            first_kept: 0,
            shared: vec![empty],
            goals,
            weight: 0,
            top_weight,
        }
    }

    /// Takes the weights up to `weight`. Returns, for each goal, the bound on the unlisted cores
    /// that no earlier call has reported.
    pub fn up_to(&mut self, weight: u32, cancel: &Cancel) -> Check<Vec<N>> {
        while self.weight < weight.min(self.top_weight) {
            go_on(cancel)?;
            self.weight += 1;
            self.extend_unlisted();
            self.extend_shared();
        }

        // What is reported is forgotten, so no later weight may lead from one goal to another.
        assert!(self.weight == self.top_weight || self.weight as usize + 1 >= self.goals.len());
        self.best.resize(self.goals.end - self.first_kept, N::NONE);
        let goals = self.best[self.goals.start - self.first_kept..].iter_mut();
        Ok(goals.map(|best| std::mem::replace(best, N::NONE)).collect())
    }

    /// Offers the present weight to every sum that matters.
    ///
    /// A sum matters only if the weights so far can make it, and it is a goal or can still become
    /// one: the weights to come must reach the first goal, and the next one must not pass the last.
    /// A sum that matters is fed only by sums that mattered one weight earlier.
    fn extend_unlisted(&mut self) {
        let weight = self.weight as usize;
        let so_far = pairs(self.weight + 1) as usize;
        let to_come = pairs(self.top_weight + 1) as usize - so_far;
        let least = self.goals.start.saturating_sub(to_come);
        let end = self.goals.end.min(so_far + 1);
        if self.first_kept + self.best.len() < end {
            self.best.resize(end - self.first_kept, N::NONE);
        }

        let among_goals = self.goals.start.max(weight)..end;
        let with_room = self.goals.end.saturating_sub(weight + 1);
        let below_goals = least.max(weight)..with_room.min(self.goals.start).min(end);
        let offset = self.scale.offset(self.weight);
        // Downward, so that each source is read before it changes.
        for sums in [among_goals, below_goals] {
            for sum in sums.rev() {
                let target = sum - self.first_kept;
                let raised = self.scale.raise(&self.best[target - weight], &offset);
                if raised > self.best[target] {
                    self.best[target] = raised;
                }
            }
        }

        // Memory follows the sums that matter, which in a dense cell are few.
        if least - self.first_kept > self.best.len() / 2 {
            self.best.drain(..least - self.first_kept);
            self.first_kept = least;
        }
    }

    /// Continues each shared prefix with the present weight, and without it.
    fn extend_shared(&mut self) {
        let offset = self.scale.offset(self.weight);
        for prefix in std::mem::take(&mut self.shared) {
            let edges = prefix.edges + self.weight as usize;
            let score = self.scale.raise(&prefix.score, &offset);
            let mut with = Prefix { edges, score, rests: Vec::new() };
            let mut without = Prefix { rests: Vec::new(), ..prefix };
            for rest in prefix.rests {
                match rest.strip_prefix(&[self.weight]) {
                    Some(shorter) => with.rests.push(shorter),
                    None => without.rests.push(rest),
                }
            }

            // A shared prefix that no further weight fits is a whole listed core, and is done with.
            if edges < self.goals.end {
                self.place(with);
                self.place(without);
            }
        }
    }

    fn place(&mut self, prefix: Prefix<'a, N>) {
        if !prefix.rests.is_empty() {
            self.shared.push(prefix);
        } else if let Some(index) = prefix.edges.checked_sub(self.first_kept) {
            self.best[index] = prefix.score.max(self.best[index].clone());
        }
    }
}
