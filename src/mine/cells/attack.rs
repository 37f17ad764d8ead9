//! Cells beyond the table, proved in order to try the conjectures on them.
//!
//! The budget is counted in estimated work and not by the clock, so the same table and budget
//! always give the same cells. Each round takes orders that no earlier round has had.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use rayon::prelude::*;

use super::Fit;
use crate::control::Control;
use crate::error::Result;
use crate::graph::{AlphaRange, Band, Cell, Matrix, pairs};
use crate::mine::families::family::Pattern;
use crate::mine::families::formula::{Formula, variables};
use crate::mine::families::law::Kinds;
use crate::solve::plan::{Batches, Method, Plan};
use crate::solve::{alpha, phases};
use crate::spectral::Rated;
use crate::store::{Entry, Scan};

/// The default budget, in seconds on two cores.
pub const SECONDS: f64 = 30.0;
/// The part of the budget that each round gets.
pub const ROUNDS: [f64; 3] = [0.7, 0.15, 0.15];
/// The attack goes to at most so many times the largest order of the table.
const FURTHEST: f64 = 5.0;
/// A second holds so many states of a lone sweep.
const STATES_PER_SECOND: f64 = 1.5e9;
/// Orders are planned by a guess at their cost. Their sweeps may cost so many times that, and no
/// more.
const OVERRUN: f64 = 1.6;
/// The cost of sharing sweeps is measured on this order, and scaled from there.
const GAUGED_ORDER: u32 = 80;
/// With the grids after the first, and planes that no cache holds, an order takes so many times as
/// long.
const FINER_GRIDS: f64 = 1.7;
/// The cells near the boundary cost about this part of what their whole order would at the same
/// depth.
const NEAR_SHARE: f64 = 0.25;
/// The cells near a boundary are those within so many times n of it.
const NEAR: f64 = 2.5;
/// The orders whose maximisers for every α are seen beside those of a table for one.
const NEIGHBOURING_ORDERS: [u32; 2] = [20, 32];

pub struct Attack<'a> {
    matrix: Matrix,
    seconds: f64,
    /// The largest order of the table.
    top: u32,
    /// A whole order costs as much as so many of its middle cell alone.
    whole_cost: f64,
    orders: BTreeSet<u32>,
    /// The largest excess whose crossover has been looked at.
    excess: u64,
    control: &'a Control,
}

impl<'a> Attack<'a> {
    pub fn new(matrix: Matrix, seconds: f64, top: u32, control: &'a Control) -> Self {
        let mut attack = Self {
            matrix,
            seconds,
            top,
            whole_cost: 110.0,
            orders: BTreeSet::new(),
            excess: 0,
            control,
        };
        if seconds > 0.0 && !matrix.is_adjacency() {
            let states = alpha::shared::first_cost(
                &Cell::of_order(GAUGED_ORDER).collect::<Vec<Cell>>(),
                matrix,
            );
            attack.whole_cost = FINER_GRIDS * states as f64
                / STATES_PER_SECOND
                / attack.cost(GAUGED_ORDER, pairs(GAUGED_ORDER) as f64 / 2.0);
        }
        attack
    }

    /// Small maximisers for all α. A shape that is rare for one α is common for another.
    pub fn neighbouring_kinds(&self) -> Result<Kinds> {
        let cells: Vec<Cell> = NEIGHBOURING_ORDERS
            .into_iter()
            .filter(|&n| n <= self.furthest())
            .flat_map(Cell::of_order)
            .collect();
        let found = cells
            .into_par_iter()
            .map(|cell| phases::prove(cell, AlphaRange::ALL, &self.control.cancel));
        let mut kinds = Kinds::default();
        found
            .collect::<Result<Vec<_>>>()?
            .iter()
            .flat_map(|(phases, _)| phases.graphs())
            .for_each(|graph| kinds.add(graph));
        Ok(kinds)
    }

    fn furthest(&self) -> u32 {
        (f64::from(self.top) * FURTHEST).min(5000.0) as u32
    }

    /// The maximisers of the cells of one round, ascending.
    pub fn round(&mut self, round: usize, fit: &Fit) -> Result<Vec<Entry>> {
        let seconds = self.seconds * ROUNDS[round];
        let mut batches = self.by_order(round == 0, seconds, fit);
        batches.push((self.at_crossovers(round == 0, fit), 0.0));
        // The cheap ones come first, and pass on what they do not spend.
        batches.sort_by(|a, b| a.1.total_cmp(&b.1));

        let cancel = &self.control.cancel;
        self.control
            .observer
            .begin("cells attacked", Some(batches.iter().map(|batch| batch.0.len() as u64).sum()));
        let mut entries: Vec<Entry> = Vec::new();
        let mut allowance = 0;
        for (cells, seconds) in batches {
            let Some(last) = cells.last() else { continue };
            if self.matrix.is_adjacency() {
                let answers =
                    Batches::new(&Plan::new(Method::Certify), last.n(), cancel).solve(&cells)?;
                entries.extend(answers.iter().map(|answer| Entry::of(&answer.best)));
            } else {
                allowance += (seconds * OVERRUN * STATES_PER_SECOND) as u64;
                entries.extend(
                    alpha::shared::solve_within(&cells, self.matrix, &mut allowance, cancel)?
                        .iter()
                        .map(Entry::of),
                );
            }
            self.control.tick(cells.len() as u64)?;
        }
        entries.sort_by_key(Entry::cell);
        entries.dedup_by_key(|entry| entry.cell());
        Ok(entries)
    }

    /// The seconds that one cell of this size takes alone.
    fn cost(&self, n: u32, m: f64) -> f64 {
        match Cell::new(n.into(), m as u64) {
            Ok(cell) if !self.matrix.is_adjacency() => {
                alpha::states(cell) as f64 / STATES_PER_SECOND
            }
            _ => f64::from(n).powi(2) * 2e-7,
        }
    }

    /// Whole orders, and then the cells near the boundary of larger ones. The first round climbs
    /// from the table. A later one takes the largest unseen order of each kind that it can afford.
    /// Each batch comes with the seconds that are planned for it.
    fn by_order(&mut self, is_first: bool, seconds: f64, fit: &Fit) -> Vec<(Vec<Cell>, f64)> {
        let square = fit
            .limit
            .as_ref()
            .map(|limit| limit.at(&self.matrix.alpha_value())[1].to_f64().value());
        let near = |n: u32| {
            let ends = [-NEAR, NEAR]
                .map(|side| (square.unwrap_or(0.0) * f64::from(n) + side) * f64::from(n));
            ends.map(|m| m.clamp(f64::from(n), pairs(n) as f64))
        };
        let whole_cost = |n: u32| self.whole_cost * self.cost(n, pairs(n) as f64 / 2.0);
        let near_cost = |n: u32| {
            NEAR_SHARE
                * self.whole_cost
                * near(n).map(|m| self.cost(n, m)).into_iter().fold(1e-3, f64::max)
        };

        let choose = |cost: &dyn Fn(u32) -> f64, mut seconds: f64, taken: &BTreeSet<u32>| {
            let mut orders: Vec<u32> = Vec::new();
            let mut most = self.furthest();
            // Each order may take half of what is left, so the orders thin out towards the table.
            while let Some(n) = (self.top + 1..=most).rfind(|n| {
                !taken.contains(n) && cost(*n) <= if is_first { seconds / 2.0 } else { seconds }
            }) {
                (most, seconds) = (n - n.div_ceil(8), seconds - cost(n));
                orders.extend((is_first || orders.is_empty()).then_some(n));
            }
            orders
        };
        let share = if square.is_some() { 0.5 } else { 1.0 };
        let whole = choose(&whole_cost, seconds * share, &self.orders);
        let taken = self.orders.iter().chain(&whole).copied().collect();
        let partial =
            if square.is_some() { choose(&near_cost, seconds * share, &taken) } else { Vec::new() };

        // The ends of an order are cheap, and the rare families live there.
        let part = |n: u32| {
            let is_wanted = |cell: &Cell| {
                cell.depth() <= 3 * u64::from(n)
                    || (near(n)[0]..=near(n)[1]).contains(&(cell.m() as f64))
            };
            Cell::of_order(n).filter(is_wanted).collect()
        };
        let wholes = whole.iter().map(|&n| (Cell::of_order(n).collect(), whole_cost(n)));
        let batches = wholes.chain(partial.iter().map(|&n| (part(n), near_cost(n)))).collect();
        self.orders.extend(whole.into_iter().chain(partial));
        batches
    }

    /// For further excesses, the orders around the one at which two families change places.
    fn at_crossovers(&mut self, is_first: bool, fit: &Fit) -> Vec<Cell> {
        let Some(boundary) = fit.boundaries.first().filter(|_| self.matrix.is_adjacency()) else {
            return Vec::new();
        };
        let [Pattern::Formula(early), Pattern::Formula(late)] =
            boundary.families.map(|index| &fit.profile.families[index].formula)
        else {
            return Vec::new();
        };
        let known = boundary.crossovers.last().map_or(0, |last| last.e).max(self.excess);
        // The cost of proving all excesses up to e grows about as e to the power 2.5.
        let affordable = (3000.0 * (self.seconds / SECONDS).powf(0.4)) as u64;
        self.excess = if is_first {
            affordable.min(50 * known)
        } else {
            (known + known / 8).min(affordable + affordable / 4)
        };

        let around = |e: u64| {
            crossover(e, [early, late])
                .into_iter()
                .flat_map(|n| n - 2..=n + 1)
                .filter_map(move |n| Cell::with_excess(n, e))
        };
        let mut cells: Vec<Cell> = (known + 1..=self.excess)
            .into_par_iter()
            .flat_map_iter(around)
            .filter(|cell| cell.n() > self.top)
            .collect();
        cells.sort();
        cells
    }
}

/// The first order at which the later formula beats the earlier, if they change places once.
fn crossover(e: u64, formulas: [&Formula; 2]) -> Option<u32> {
    let is_late = |n: u32| {
        let rated = |formula: &Formula| {
            let cell = Cell::with_excess(n, e)?;
            formula
                .graph(&variables(cell))
                .filter(|graph| graph.cell() == cell)
                .map(Rated::adjacency)
        };
        rated(formulas[0])
            .zip(rated(formulas[1]))
            .is_some_and(|(early, late)| late.compare(&early).is_gt())
    };
    let (mut below, mut above) = (Band::of(e).0 + 2, 8 * e as u32 + 100);
    is_late(above).then_some(())?;
    while above - below > 1 {
        let middle = below.midpoint(above);
        *(if is_late(middle) { &mut above } else { &mut below }) = middle;
    }
    Some(above)
}

/// A table, and further cells of larger orders.
pub struct Extended<'a, S> {
    pub table: &'a S,
    /// Ascending.
    pub further: &'a [Entry],
}

impl<S: Scan> Scan for Extended<'_, S> {
    fn matrix(&self) -> Matrix {
        self.table.matrix()
    }

    fn orders(&self) -> Result<Vec<u32>> {
        let mut orders = self.table.orders()?;
        orders.extend(self.further.iter().map(|entry| entry.cell().n()));
        orders.dedup();
        Ok(orders)
    }

    fn scan(
        &self,
        orders: RangeInclusive<u32>,
        mut visit: impl FnMut(&[Entry]) -> Result<()> + Send,
    ) -> Result<()> {
        self.table.scan(orders.clone(), &mut visit)?;
        let first = self.further.partition_point(|entry| entry.cell().n() < *orders.start());
        let last = self.further.partition_point(|entry| entry.cell().n() <= *orders.end());
        if first < last { visit(&self.further[first..last]) } else { Ok(()) }
    }
}
