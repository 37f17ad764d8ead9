//! The fewest formulas that explain the most maximisers.
//!
//! Each round samples the maximisers that are not yet explained, guesses formulas from them, and
//! keeps those that pay: naming a formula and the cells where it holds must take fewer bits than
//! naming the graphs one by one. Uniform noise never pays. Skewed noise can, so a formula must also
//! hold in a connected region, or else explain a third of what is left.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use dashu_base::BitTest;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use rayon::prelude::*;

use super::coherence::Coherence;
use super::fit::{self, Basis, MIN_SUPPORT};
use crate::control::Cancel;
use crate::error::Result;
use crate::graph::{Cell, ThresholdGraph};
use crate::mine::families::formula::{Formula, variables};
use crate::solve::count::subset_sums;
use crate::store::Entry;

const ROUNDS: usize = 6;
const MAX_FAMILIES: usize = 12;
const MAX_GUESSES: usize = 20;
const GUESSES_PER_SHAPE: usize = 4;
const MAX_BLOCKS: usize = 12;
const SAMPLE: usize = 256;
const BITS_PER_BLOCK: f64 = 8.0;
/// Sequences are counted up to this depth, which bounds their number from below.
const MAX_DEPTH: u64 = 150;

/// The maximisers that follow exactly one set of formulas, and the bits that it takes to name them.
#[derive(Clone, Copy, Default)]
struct Group {
    graphs: u64,
    bits: u64,
}

/// By the set of formulas, as a bit mask.
type Groups = BTreeMap<u32, Group>;

/// By the number of blocks: how many graphs were seen, and a uniform sample of them.
type Samples = BTreeMap<usize, (usize, Vec<ThresholdGraph>)>;

pub fn find(entries: &[Entry], cancel: &Cancel) -> Result<Vec<Formula>> {
    let (mut kept, mut guesses): (Vec<Formula>, Vec<Formula>) = (Vec::new(), Vec::new());
    for _ in 0..ROUNDS {
        let formulas = [kept.as_slice(), &guesses].concat();
        cancel.check()?;
        let (groups, samples, coherence) = survey(entries, &formulas);
        let chosen: Vec<Formula> =
            smallest_cover(&groups, those_that_pay(&groups, &formulas, &coherence))
                .map(|index| formulas[index].clone())
                .collect();
        let is_stuck = !guesses.is_empty() && chosen == kept;
        let explained = formulas
            .iter()
            .enumerate()
            .filter(|(_, formula)| chosen.contains(formula))
            .fold(0, |mask, (index, _)| mask | 1 << index);
        (kept, guesses) = (chosen, guess(samples));
        // The sample lacks what rejected guesses explained. Another round would see that.
        if is_stuck
            || (guesses.is_empty() && groups.keys().all(|mask| *mask == 0 || mask & explained != 0))
        {
            break;
        }
    }
    Ok(kept)
}

fn survey(entries: &[Entry], formulas: &[Formula]) -> (Groups, Samples, Coherence) {
    let graphs: Vec<&ThresholdGraph> = entries.iter().flat_map(|entry| &entry.graphs).collect();
    let mask_of = |graph: &&ThresholdGraph| {
        let variables = variables(graph.cell());
        formulas.iter().rfold(0, |mask, formula| {
            2 * mask + u32::from(formula.graph(&variables).as_ref() == Some(graph))
        })
    };
    let masks: Vec<u32> = graphs.par_iter().map(mask_of).collect();

    let mut groups = Groups::new();
    let mut samples = Samples::new();
    let mut coherence = Coherence::new(formulas.len());
    let mut choices = Choices::default();
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    for (graph, mask) in graphs.into_iter().zip(masks) {
        coherence.add(graph.cell(), mask);
        let group = groups.entry(mask).or_default();
        group.graphs += 1;
        group.bits += choices.bits(graph.cell());
        if mask == 0 && graph.blocks().len() <= MAX_BLOCKS {
            let (seen, sample) = samples.entry(graph.blocks().len()).or_default();
            *seen += 1;
            if sample.len() < SAMPLE {
                sample.push(graph.clone());
            } else if let Some(slot) = sample.get_mut(rng.random_range(0..*seen as u64) as usize) {
                *slot = graph.clone();
            }
        }
    }
    (groups, samples, coherence)
}

/// The guesses that seem to explain the most graphs. One for a shape with a vanished block loses to
/// its parent later, since the parent explains more.
fn guess(samples: Samples) -> Vec<Formula> {
    let mut guesses: Vec<(usize, Formula)> = Vec::new();
    for (seen, mut sample) in samples.into_values() {
        let size = sample.len();
        for _ in 0..GUESSES_PER_SHAPE {
            let Some(formula) = fit::guess(&sample, Basis::Excess) else { break };
            let explained = sample.extract_if(.., |graph| formula.gives(graph)).count();
            guesses.push((seen * explained / size, formula));
        }
    }
    guesses.sort_by_key(|guess| Reverse(guess.0));
    guesses.into_iter().take(MAX_GUESSES).map(|guess| guess.1).collect()
}

/// Takes the formula that saves the most bits, until none saves any.
fn those_that_pay(groups: &Groups, formulas: &[Formula], coherence: &Coherence) -> u32 {
    let mut taken: u32 = 0;
    while (taken.count_ones() as usize) < MAX_FAMILIES {
        let open = || groups.iter().filter(move |(mask, _)| *mask & taken == 0);
        let total: u64 = open().map(|(_, group)| group.graphs).sum();
        let saving = |index: usize| {
            let (graphs, bits) = open()
                .filter(|(mask, _)| *mask >> index & 1 == 1)
                .fold((0, 0), |sum, (_, group)| (sum.0 + group.graphs, sum.1 + group.bits));
            let to_name = |part: u64| part as f64 * (total as f64 / part.max(1) as f64).log2();
            let one_by_one = to_name(graphs) + to_name(total - graphs);
            let cells = match coherence.rows(index) {
                Some(rows) => one_by_one.min(2.0 * rows as f64 * (total as f64).log2()),
                None if 3 * graphs >= total => one_by_one,
                None => return None,
            };
            let saving = bits as f64 - cells - BITS_PER_BLOCK * formulas[index].0.len() as f64;
            (graphs >= MIN_SUPPORT as u64 && saving > 0.0).then_some((saving, index))
        };
        match (0..formulas.len()).rev().filter_map(saving).max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((_, index)) => taken |= 1 << index,
            None => break,
        }
    }
    taken
}

/// The indices of a smallest subset of `useful` that explains as much as all of it.
fn smallest_cover(groups: &Groups, useful: u32) -> impl Iterator<Item = usize> {
    let subsets = std::iter::successors(Some(useful), |&subset| {
        subset.checked_sub(1).map(|below| below & useful)
    });
    let covers = |subset: &u32| groups.keys().all(|mask| mask & useful == 0 || mask & subset != 0);
    let best = subsets
        .filter(covers)
        .min_by_key(|&subset| (subset.count_ones(), subset))
        .unwrap_or(useful);
    (0..u32::BITS as usize).filter(move |index| best >> index & 1 == 1)
}

/// By top weight and depth, the bits that it takes to name one sequence of a cell, rounded down.
#[derive(Default)]
pub struct Choices(HashMap<u64, Vec<u64>>);

impl Choices {
    pub fn bits(&mut self, cell: Cell) -> u64 {
        let top = u64::from(cell.n().saturating_sub(2)).min(MAX_DEPTH);
        let row = self.0.entry(top).or_insert_with(|| {
            subset_sums(top, MAX_DEPTH)
                .iter()
                .map(|count| count.bit_len().saturating_sub(1) as u64)
                .collect()
        });
        row[cell.depth().min(MAX_DEPTH) as usize]
    }
}
