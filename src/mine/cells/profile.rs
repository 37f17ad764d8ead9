//! Where each family wins: one pass over the whole table.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use smallvec::SmallVec;

use crate::error::Result;
use crate::graph::{Cell, MAX_ORDER, Matrix, ThresholdGraph};
use crate::mine::families::family::{Family, Pattern};
use crate::mine::families::formula::{Variables, variables};
use crate::mine::families::hull::Hull;
use crate::mine::families::order::OrderRecord;
use crate::mine::families::shape::MAX_SHAPES;
use crate::solve::Status;
use crate::store::cells::tally::{Cells, Coverage};
use crate::store::{Entry, Scan};

const MAX_TIES: usize = 10_000;
/// An excess whose winner changes more often than this is followed no further.
const MAX_REIGNS: usize = 8;
/// Consecutive proved cells of one excess with the same winners, which are a bit mask of families.
#[derive(Clone, Copy, Debug)]
pub struct Reign {
    pub winners: u32,
    pub first: u32,
    pub last: u32,
}

#[derive(Debug, Default)]
pub struct Profile {
    pub matrix: Matrix,
    /// The largest order that is used for fitting.
    pub cutoff: u32,
    pub cells: Coverage,
    pub hull: Hull,
    pub families: Vec<Family>,
    pub uncovered: Cells,
    /// With their winners.
    pub ties: Vec<(Cell, u32)>,
    pub tie_count: u64,
    /// Whether the winners are followed along each order, by size, and not along each excess.
    pub is_by_size: bool,
    /// One for each order, if they are.
    pub rows: Vec<OrderRecord>,
    /// By excess. Cells in which two families are the same graph tell nothing, and are left out.
    pub reigns: BTreeMap<u64, SmallVec<[Reign; 3]>>,
    /// Cells spread over the table, at ever larger steps.
    pub probes: Vec<Cell>,
}

impl Profile {
    pub fn of(table: &impl Scan, patterns: Vec<Pattern>, cutoff: u32) -> Result<Self> {
        let is_of_excess = |pattern: &Pattern| {
            matches!(
                pattern,
                Pattern::Formula(formula)
                    if formula.0.iter().all(|block| block.factors[4..] == [0, 0])
            )
        };
        let mut profile = Self {
            matrix: table.matrix(),
            cutoff,
            is_by_size: !patterns.iter().all(is_of_excess),
            families: (1..)
                .zip(patterns)
                .map(|(number, pattern)| Family::new(number, pattern))
                .collect(),
            ..Self::default()
        };
        table.scan(0..=MAX_ORDER, |page| {
            page.iter().for_each(|entry| profile.add(entry));
            Ok(())
        })?;
        Ok(profile)
    }

    /// The families of a graph, as a bit mask. A shape has only what no earlier family has.
    fn mask(&self, graph: &ThresholdGraph, variables: &Variables) -> u32 {
        let mut mask = 0;
        for (index, family) in self.families.iter().enumerate() {
            let has = match &family.formula {
                Pattern::Formula(formula) => formula.graph(variables).as_ref() == Some(graph),
                Pattern::Shape(shape) => mask == 0 && graph.has_shape(shape),
            };
            mask |= u32::from(has) << index;
        }
        mask
    }

    fn add(&mut self, entry: &Entry) {
        let cell = entry.cell();
        let variables = variables(cell);
        let is_fitted = cell.n() <= self.cutoff;
        self.cells.add(cell, entry.status);
        self.hull.add(&variables);
        if self.cells.cells.total() > (self.probes.len() as u64).pow(2) / 8 {
            self.probes.push(cell);
        }

        let masks: SmallVec<[u32; 2]> =
            entry.graphs.iter().map(|graph| self.mask(graph, &variables)).collect();
        let winners = masks.iter().fold(0, |all, mask| all | mask);
        for (index, family) in self.families.iter_mut().enumerate() {
            if let Some(position) = masks.iter().position(|mask| mask >> index & 1 == 1) {
                family.add(&entry.graphs[position], entry.status, is_fitted);
                family.wins_alone |= winners == 1 << index;
            }
        }
        for mask in masks.iter().filter(|mask| mask.is_power_of_two()) {
            let hulls = &mut self.families[mask.ilog2() as usize].needed;
            hulls[usize::from(!is_fitted)..].iter_mut().for_each(|hull| hull.add(&variables));
        }
        if masks.contains(&0) {
            self.uncovered.add(cell);
        }
        if entry.status == Status::Candidate {
            return;
        }

        if masks.len() > 1 {
            self.tie_count += 1;
            self.ties.extend((self.ties.len() < MAX_TIES).then_some((cell, winners)));
        }
        if self.is_by_size {
            if self.rows.last().is_none_or(|row| row.n != cell.n()) {
                self.rows.push(OrderRecord::new(cell.n()));
            }
            let is_loser = |index: &usize| {
                matches!(self.families[*index].formula, Pattern::Formula(_))
                    && winners >> index & 1 == 0
            };
            if let Some(row) = self.rows.last_mut() {
                row.add(
                    cell,
                    &variables,
                    (0..self.families.len().min(MAX_SHAPES)).filter(is_loser),
                    masks.len() > 1,
                );
            }
        } else if masks.iter().all(|mask| mask.is_power_of_two()) {
            self.extend_reign(cell, winners);
        }
    }

    fn extend_reign(&mut self, cell: Cell, winners: u32) {
        let reigns = self.reigns.entry(cell.excess()).or_default();
        let has_room = reigns.len() < MAX_REIGNS;
        match reigns.last_mut().filter(|reign| reign.winners == winners) {
            Some(reign) => reign.last = cell.n(),
            None if has_room => reigns.push(Reign { winners, first: cell.n(), last: cell.n() }),
            None => {}
        }
    }

    /// The index of the family that wins the most cells.
    pub fn commonest(&self) -> Option<usize> {
        (0..self.families.len()).min_by_key(|&index| Reverse(self.families[index].cells))
    }
}

impl Family {
    pub(in crate::mine) fn add(&mut self, graph: &ThresholdGraph, status: Status, is_fitted: bool) {
        self.cells += 1;
        self.wins.add(graph.cell(), status);
        self.held_back += u64::from(!is_fitted);
        self.shapes.insert(graph.blocks().len());
        let detail = |graph: &ThresholdGraph| {
            (graph.blocks().len(), graph.blocks().iter().filter(|&&length| length > 1).count())
        };
        if self.example.as_ref().is_none_or(|example| detail(graph) > detail(example)) {
            self.example = Some(graph.clone());
        }
    }
}
