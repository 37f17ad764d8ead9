//! Guesses formulas from a sample of graphs that have one number of blocks.
//!
//! Block by block, every small linear form collects votes from the graphs that it explains. A vote
//! weighs more the rarer its block length is, so that the short blocks of noise do not drown it.

use std::cmp::Reverse;
use std::collections::HashMap;

use rayon::prelude::*;

use crate::graph::ThresholdGraph;
use crate::mine::families::formula::{Formula, Linear, Variables, variables};

const MAX_FACTOR: i64 = 3;
const MAX_CONSTANT: i64 = 50;
/// Fewer graphs than this fit too many formulas.
pub const MIN_SUPPORT: usize = 8;

/// The variables that a formula is linear in.
#[derive(Clone, Copy)]
pub enum Basis {
    /// n, e, k and t.
    Excess,
    /// n, r and s.
    QuasiStar,
}

impl Basis {
    /// All choices of factors, the simplest first.
    fn factors(self) -> Vec<[i64; 6]> {
        let places: &[usize] = match self {
            Self::Excess => &[0, 1, 2, 3],
            Self::QuasiStar => &[0, 4, 5],
        };
        let base = 2 * MAX_FACTOR + 1;
        let decode = |code: i64| {
            let mut factors = [0; 6];
            for (digit, &place) in (0..).zip(places) {
                factors[place] = code / base.pow(digit) % base - MAX_FACTOR;
            }
            factors
        };
        let mut all: Vec<[i64; 6]> = (0..base.pow(places.len() as u32)).map(decode).collect();
        all.sort_by_key(|factors| factors.iter().map(|factor| factor.abs()).sum::<i64>());
        all
    }
}

#[derive(Clone, Copy)]
struct Voter<'a> {
    variables: Variables,
    blocks: &'a [u32],
}

/// A formula that many of the graphs follow, if there is one.
pub fn guess(graphs: &[ThresholdGraph], basis: Basis) -> Option<Formula> {
    let factors = basis.factors();
    let mut voters: Vec<Voter<'_>> = graphs
        .iter()
        .map(|graph| Voter { variables: variables(graph.cell()), blocks: graph.blocks() })
        .collect();
    let count = graphs.first()?.blocks().len();
    let mut informative_first: Vec<usize> = (0..count).collect();
    informative_first
        .sort_by_cached_key(|&block| Reverse(weights(&voters, block).iter().sum::<u32>()));
    for block in informative_first {
        let winner = elect(&voters, block, &factors)?;
        voters.retain(|voter| winner.at(&voter.variables) == i64::from(voter.blocks[block]));
    }
    // Among the graphs that are left, a simpler form may do for an earlier block.
    (0..count).map(|block| elect(&voters, block, &factors)).collect::<Option<_>>().map(Formula)
}

/// One more than the bits of surprise in each voter's length of the block.
fn weights(voters: &[Voter<'_>], block: usize) -> Vec<u32> {
    let mut counts: HashMap<u32, usize> = HashMap::new();
    voters.iter().for_each(|voter| *counts.entry(voter.blocks[block]).or_default() += 1);
    voters.iter().map(|voter| 1 + (voters.len() / counts[&voter.blocks[block]]).ilog2()).collect()
}

/// The simplest form that comes near the most votes. A longer one could pick up a few by chance.
fn elect(voters: &[Voter<'_>], block: usize, factors: &[[i64; 6]]) -> Option<Linear> {
    (voters.len() >= MIN_SUPPORT).then_some(())?;
    let weights = weights(voters, block);
    let tally = |&factors: &[i64; 6]| {
        let mut votes = [0; 2 * MAX_CONSTANT as usize + 1];
        for (voter, weight) in voters.iter().zip(&weights) {
            let constant = i64::from(voter.blocks[block])
                - Linear { factors, constant: 0 }.at(&voter.variables);
            if constant.abs() <= MAX_CONSTANT {
                votes[(constant + MAX_CONSTANT) as usize] += weight;
            }
        }
        let (constant, votes) = (-MAX_CONSTANT..).zip(votes).max_by_key(|choice| choice.1)?;
        Some((votes, Linear { factors, constant }))
    };
    let choices: Vec<(u32, Linear)> = factors.par_iter().filter_map(tally).collect();
    let most = choices.iter().map(|choice| choice.0).max()?;
    choices.into_iter().find(|choice| 5 * choice.0 >= 4 * most).map(|choice| choice.1)
}
