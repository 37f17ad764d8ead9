//! A few tight shapes that explain the maximisers.
//!
//! Naming a graph of a cell takes some bits. Within a shape it takes about log₂ n for each free
//! block but three, since n fixes one, and m, which ranges over n² values, two more.
//! The shapes are chosen to make the total least, so a loose
//! shape is taken only for the graphs that no tight one has, and noise pays for none.

use std::collections::HashMap;

use rayon::prelude::*;
use smallvec::SmallVec;

use super::cover::Choices;
use super::fit::{self, Basis, MIN_SUPPORT};
use crate::error::Result;
use crate::graph::ThresholdGraph;
use crate::mine::families::family::{Pattern, members};
use crate::mine::families::formula::{Formula, variables};
use crate::mine::families::law::Kinds;
use crate::mine::families::shape::{
    MAX_BLOCKS, MAX_FIXED, MAX_SHAPES, Shape, all_shapes, free_blocks,
};
use crate::solve::Status;
use crate::store::Scan;

const MAX_GROUPS: usize = 20_000;
const BITS_PER_BLOCK: f64 = 8.0;
/// A graph that no shape has weighs so many times its bits, so that covering comes first.
const UNCOVERED_WEIGHT: f64 = 1000.0;
/// A cell with fewer bits has too few graphs to tell a pattern from chance.
const TELLING_BITS: f64 = 10.0;

/// The maximisers that agree in their short blocks, and so have the same shapes.
struct Group {
    example: ThresholdGraph,
    graphs: f64,
    /// Sums over the graphs: the bits to name one in its cell, and the bits of one free block.
    bits: f64,
    block_bits: f64,
}

/// A shape, with the bits that it takes for each group that it admits.
#[derive(Clone)]
struct Choice {
    shape: Shape,
    costs: Vec<Option<f64>>,
}

impl Choice {
    fn new(shape: Shape, groups: &[Group]) -> Self {
        let unfixed = free_blocks(&shape).saturating_sub(3) as f64;
        let cost = |group: &Group| {
            group.example.has_shape(&shape).then(|| (unfixed * group.block_bits).min(group.bits))
        };
        Self { costs: groups.iter().map(cost).collect(), shape }
    }
}

/// A shape that has one graph in each cell comes as its formula.
pub fn as_pattern(shape: Shape) -> Pattern {
    formula_of(&shape).map_or(Pattern::Shape(shape), Pattern::Formula)
}

/// The shapes, the tightest first, and the kinds of all proved maximisers.
pub fn find(table: &impl Scan, cutoff: u32) -> Result<(Vec<Pattern>, Kinds)> {
    let (groups, telling_graphs, mut kinds) = census(table, cutoff)?;
    groups.iter().for_each(|group| kinds.add(&group.example));
    let menu: Vec<Choice> =
        all_shapes().into_par_iter().map(|shape| Choice::new(shape, &groups)).collect();
    let mut chosen: Vec<Choice> = Vec::new();
    for _ in 0..MAX_SHAPES {
        chosen.extend(best_addition(&chosen, &menu, &groups));
    }
    // Each in turn gives way to a better one, or to none. Early choices were made blind.
    for _ in 0..3 * chosen.len() {
        if !chosen.is_empty() {
            chosen.remove(0);
        }
        chosen.extend(best_addition(&chosen, &menu, &groups));
    }
    while let Some(index) =
        (0..chosen.len()).find(|&index| !pays(index, &chosen, &groups, telling_graphs))
    {
        chosen.remove(index);
    }
    if 5.0 * explained(&chosen, &groups) < telling_graphs.max(5.0 * MIN_SUPPORT as f64) {
        return Ok((Vec::new(), kinds));
    }

    let admitted = |choice: &Choice| {
        groups
            .iter()
            .zip(&choice.costs)
            .filter(|pair| pair.1.is_some())
            .map(|pair| pair.0.graphs)
            .sum::<f64>()
    };
    chosen.sort_by(|a, b| {
        free_blocks(&a.shape).cmp(&free_blocks(&b.shape)).then(admitted(b).total_cmp(&admitted(a)))
    });
    Ok((chosen.into_iter().map(|choice| as_pattern(choice.shape)).collect(), kinds))
}

/// The groups of the proved maximisers, the number of those whose cells are telling, and the kinds
/// of those that are in no group.
fn census(table: &impl Scan, cutoff: u32) -> Result<(Vec<Group>, f64, Kinds)> {
    let mut strays = Kinds::default();
    let mut groups: Vec<Group> = Vec::new();
    let mut places: HashMap<SmallVec<[u8; 8]>, usize> = HashMap::new();
    let mut choices = Choices::default();
    let mut telling_graphs = 0.0;
    table.scan(0..=cutoff, |page| {
        for graph in page
            .iter()
            .filter(|entry| entry.status == Status::Proved)
            .flat_map(|entry| &entry.graphs)
        {
            let bits = choices.bits(graph.cell()) as f64;
            telling_graphs += f64::from(bits >= TELLING_BITS);
            let key: SmallVec<[u8; 8]> =
                graph.blocks().iter().map(|&length| length.min(MAX_FIXED + 1) as u8).collect();
            if key.len() > MAX_BLOCKS || (groups.len() >= MAX_GROUPS && !places.contains_key(&key))
            {
                strays.add(graph);
                continue;
            }
            let place = *places.entry(key).or_insert_with(|| {
                groups.push(Group {
                    example: graph.clone(),
                    graphs: 0.0,
                    bits: 0.0,
                    block_bits: 0.0,
                });
                groups.len() - 1
            });
            let group = &mut groups[place];
            group.graphs += 1.0;
            group.bits += bits;
            group.block_bits += f64::from(graph.cell().n().ilog2().saturating_sub(1));
        }
        Ok(())
    })?;
    Ok((groups, telling_graphs, strays))
}

/// For each group, the fewest bits that one of the shapes takes.
fn least_costs<'a>(
    chosen: impl Iterator<Item = &'a Choice> + Clone,
    groups: &[Group],
) -> Vec<Option<f64>> {
    (0..groups.len())
        .map(|group| chosen.clone().filter_map(|choice| choice.costs[group]).reduce(f64::min))
        .collect()
}

/// The shape that saves the most, with as many blocks fixed as saves more.
fn best_addition(chosen: &[Choice], menu: &[Choice], groups: &[Group]) -> Option<Choice> {
    let costs = least_costs(chosen.iter(), groups);
    let total: f64 = groups.iter().map(|group| group.graphs).sum();
    let saving = |choice: &Choice| {
        let saved = |((group, old), new): ((&Group, &Option<f64>), &Option<f64>)| match (old, new) {
            (_, None) => 0.0,
            (None, Some(new)) => UNCOVERED_WEIGHT * (group.bits + group.graphs) - new,
            (Some(old), Some(new)) => (old - new).max(0.0),
        };
        // One more family costs its name, and a share of a bit for each graph to tell it from the
        // others.
        let price = BITS_PER_BLOCK * choice.shape.len() as f64 + total / 100.0;
        groups.iter().zip(&costs).zip(&choice.costs).map(saved).sum::<f64>() - price
    };
    let best_of = |choices: &[Choice]| {
        choices.iter().rev().max_by(|a, b| saving(a).total_cmp(&saving(b))).cloned()
    };

    let mut best = best_of(menu)?;
    while let Some(tighter) =
        best_of(&tightenings(&best.shape, groups)).filter(|tighter| saving(tighter) > saving(&best))
    {
        best = tighter;
    }
    (saving(&best) > 0.0).then_some(best)
}

fn tightenings(shape: &Shape, groups: &[Group]) -> Vec<Choice> {
    let free = (0..shape.len()).filter(|&block| shape[block].is_none());
    let fixings: Vec<(usize, u32)> =
        free.flat_map(|block| (1..=MAX_FIXED).map(move |length| (block, length))).collect();
    let fixed = |(block, length): (usize, u32)| {
        let mut shape = shape.clone();
        shape[block] = Some(length);
        Choice::new(shape, groups)
    };
    fixings.into_par_iter().map(fixed).collect()
}

/// The graphs in telling cells whose bits the shapes at least halve.
fn explained(chosen: &[Choice], groups: &[Group]) -> f64 {
    let is_explained = |(group, cost): &(&Group, Option<f64>)| {
        group.bits >= TELLING_BITS * group.graphs
            && cost.is_some_and(|cost| 2.0 * cost <= group.bits)
    };
    groups
        .iter()
        .zip(least_costs(chosen.iter(), groups))
        .filter(is_explained)
        .map(|pair| pair.0.graphs)
        .sum()
}

/// Whether a shape saves more than it takes to say which of the graphs that are left it has.
fn pays(index: usize, chosen: &[Choice], groups: &[Group], telling_graphs: f64) -> bool {
    let others = chosen.iter().enumerate().filter(|other| other.0 != index).map(|other| other.1);
    let left_over = (telling_graphs - explained(chosen, groups)).max(0.0);
    let mut saving = 0.0;
    let mut own = 0.0;
    for ((group, old), new) in
        groups.iter().zip(least_costs(others, groups)).zip(&chosen[index].costs)
    {
        if let Some(new) = new {
            saving += (old.unwrap_or(group.bits) - new).max(0.0);
            own += if old.is_none() { group.graphs } else { 0.0 };
        }
    }
    let to_name = own * (1.0 + left_over / own.max(1.0)).log2();
    saving > 2.0 * to_name + BITS_PER_BLOCK * chosen[index].shape.len() as f64
}

/// The formula that gives just the graphs of the shape, in every cell of some orders.
fn formula_of(shape: &Shape) -> Option<Formula> {
    if free_blocks(shape) > 3 {
        return None;
    }
    let graphs: Vec<ThresholdGraph> =
        (10..=20).flat_map(|n| members(shape, n).into_values().flatten()).collect();
    let whole: Vec<ThresholdGraph> = graphs
        .iter()
        .filter(|graph| graph.blocks().len() == shape.len())
        .step_by(5)
        .cloned()
        .collect();
    let fits = |formula: &Formula| {
        let cells = (10..=20).flat_map(crate::graph::Cell::of_order);
        let given = cells.filter_map(|cell| {
            formula.graph(&variables(cell)).filter(|graph| graph.cell() == cell)
        });
        given.eq(graphs.iter().cloned())
    };
    [Basis::Excess, Basis::QuasiStar]
        .into_iter()
        .filter_map(|basis| fit::guess(&whole, basis))
        .find(fits)
}
