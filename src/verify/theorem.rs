//! What has been proved, gathered from the items that passed and from nothing else.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Proved, ProvedPhases, Settled, checked};
use crate::graph::{Alphas, Cell, Matrix};
use crate::text::{counted, grouped, joined, span};

/// So many ties, and so many ranges, are spelled out.
pub const MAX_NAMED: usize = 8;

/// The proved cells of one order.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
struct Order {
    cells: u64,
    /// Those with a maximiser that is neither D nor V.
    outside: u64,
    ties: u64,
    /// The sizes of the first ties.
    tied_sizes: Vec<u64>,
    /// For a range of α, the most phases that one of them has.
    #[serde(default)]
    most_phases: u64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Theorem {
    matrix: Alphas,
    orders: BTreeMap<u32, Order>,
    /// Each settled excess, with the order of its tie.
    excesses: BTreeMap<u64, Option<u32>>,
    #[serde(skip)]
    last: Option<checked::Cell>,
}

impl Theorem {
    pub fn new(matrix: impl Into<Alphas>) -> Self {
        Self {
            matrix: matrix.into(),
            orders: BTreeMap::new(),
            excesses: BTreeMap::new(),
            last: None,
        }
    }

    /// Cells must ascend, so that none counts twice.
    pub fn add_cell(&mut self, proved: &Proved) {
        let listed = proved.listed();
        let cell = listed.cell();
        assert!(
            self.last < Some(cell)
                && self.matrix.one().map(Matrix::for_checker) == Some(listed.matrix())
        );
        self.last = Some(cell);

        let order = self.orders.entry(cell.n()).or_default();
        order.cells += 1;
        if listed.graphs().iter().any(|graph| checked::family::name(graph).is_none()) {
            order.outside += 1;
        }
        if listed.graphs().len() > 1 {
            order.ties += 1;
            if order.tied_sizes.len() < MAX_NAMED {
                order.tied_sizes.push(cell.m());
            }
        }
    }

    /// Cells must ascend here too.
    pub fn add_phases(&mut self, proved: &ProvedPhases) {
        let (cell, phases) = (proved.cell(), proved.phases());
        assert!(self.last < Some(cell) && *proved.ends() == self.matrix.ends());
        self.last = Some(cell);

        let order = self.orders.entry(cell.n()).or_default();
        order.cells += 1;
        order.most_phases = order.most_phases.max(phases);
    }

    pub fn add_excess(&mut self, settled: &Settled) {
        let crossover = settled.crossover();
        assert!(self.matrix == Alphas::One(Matrix::ADJACENCY));
        self.excesses.insert(crossover.e, crossover.tie_order);
    }

    /// Takes in what another shard has proved. The two must have had no cell in common.
    pub fn join(&mut self, other: Self) {
        self.excesses.extend(other.excesses);
        for (n, theirs) in other.orders {
            let order = self.orders.entry(n).or_default();
            order.cells += theirs.cells;
            order.outside += theirs.outside;
            order.ties += theirs.ties;
            order.most_phases = order.most_phases.max(theirs.most_phases);
            order.tied_sizes.extend(theirs.tied_sizes);
        }
    }

    pub fn sentences(&self) -> Vec<String> {
        let is_whole = |(n, order): &(&u32, &Order)| **n > 0 && order.cells == Cell::count(**n);
        let (whole, partial): (Vec<_>, Vec<_>) = self.orders.iter().partition(is_whole);
        let mut sentences = Vec::new();
        if !self.excesses.is_empty() {
            sentences.push(self.about_excesses());
        }
        if !whole.is_empty() {
            let orders: Vec<u64> = whole.iter().map(|(n, _)| u64::from(**n)).collect();
            sentences.push(format!(
                "{} and every m, {}",
                every("n", &orders, 1),
                self.about_cells(&whole)
            ));
        }
        if !partial.is_empty() {
            let cells = partial.iter().map(|(_, order)| order.cells).sum();
            let noun = if whole.is_empty() { "checked cell" } else { "further cell" };
            sentences.push(format!("in {}, {}", counted(cells, noun), self.about_cells(&partial)));
        }
        sentences
    }

    fn about_excesses(&self) -> String {
        let excesses: Vec<u64> = self.excesses.keys().copied().collect();
        let tie = |(&e, &order): (&u64, &Option<u32>)| {
            Some((order?, (e + u64::from(order?)).saturating_sub(1)))
        };
        let ties: Vec<(u32, u64)> = self.excesses.iter().filter_map(tie).collect();
        let clause = tie_clause(ties.len() as u64, ties, "they");
        format!("{} and every n, each maximiser is D or V; {clause}", every("e", &excesses, 0))
    }

    fn about_cells(&self, orders: &[(&u32, &Order)]) -> String {
        if self.matrix.range().is_some() {
            let most = counted(
                orders.iter().map(|(_, order)| order.most_phases).max().unwrap_or(0),
                "phase",
            );
            return format!(
                "the stored phases and breakpoints give exactly the maximisers for every {}; no \
                 cell has more than {most}",
                self.matrix.in_words()
            );
        }
        let count = orders.iter().map(|(_, order)| order.ties).sum();
        let mut ties = Vec::new();
        for &(&n, order) in orders {
            ties.extend(order.tied_sizes.iter().map(|&m| (n, m)));
        }
        if self.matrix == Alphas::One(Matrix::ADJACENCY)
            && orders.iter().all(|(_, order)| order.outside == 0)
        {
            let clause = tie_clause(count, ties, "they");
            return format!(
                "the stored graphs are exactly the maximisers, and each is D or V; {clause}"
            );
        }
        let clause = tie_clause(count, ties, "graphs");
        format!(
            "the stored graphs are exactly the maximisers for {}; {clause}",
            self.matrix.in_words()
        )
    }
}

/// "for every e ≤ 130", from ascending values of a variable that begins at `least`.
fn every(name: &str, values: &[u64], least: u64) -> String {
    let runs = values.chunk_by(|a, b| a + 1 == *b);
    let runs: Vec<(u64, u64)> = runs.map(|run| (run[0], run[run.len() - 1])).collect();
    match runs[..] {
        [(first, last)] if first == last => format!("for {name} = {}", grouped(first)),
        [(first, last)] if first == least => format!("for every {name} ≤ {}", grouped(last)),
        [(first, last)] => format!("for {} ≤ {name} ≤ {}", grouped(first), grouped(last)),
        _ if runs.len() <= MAX_NAMED => {
            format!(
                "for every {name} in {}",
                joined(runs.iter().map(|run| span(run.0, run.1)), ", ")
            )
        }
        _ => format!("for {} scattered values of {name}", grouped(values.len() as u64)),
    }
}

fn tie_clause(count: u64, mut ties: Vec<(u32, u64)>, subject: &str) -> String {
    ties.sort_unstable();
    let named = joined(ties.iter().take(MAX_NAMED).map(|(n, m)| format!("({n},{m})")), ", ");
    match count {
        0 => "there is no tie".into(),
        _ if count <= MAX_NAMED as u64 => format!("{subject} tie only at {named}"),
        _ => format!("{subject} tie in {}, the first at {named}", counted(count, "cell")),
    }
}
