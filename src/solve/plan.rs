//! Which solver takes which cell.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use dashu_int::UBig;
use rayon::prelude::*;

use super::band::BandProof;
use super::heuristics::{self, Preset, Settings};
use super::{Evidence, Solution, Status, alpha, certify, enumerate};
use crate::control::Cancel;
use crate::error::{Result, bail};
use crate::graph::{Band, Cell, Matrix};
use crate::search::Heuristic;
use crate::spectral::Rated;

pub const EXHAUSTIVE_UP_TO: u32 = 24;
pub const MAX_SEQUENCES: u64 = 100_000_000_000;
/// About what the heuristics take on the cells that have so many states.
pub const PROOF_BUDGET: u64 = 50_000_000_000;
/// A state of Q or A_α does not stay in the cache, and counts as so many of the adjacency matrix.
const ALPHA_STATE_COST: u64 = 5;
/// Up to this excess, a cell too large for the single-cell prover is proved through its band.
const MAX_BANDED_EXCESS: u64 = 20_000;

/// How maximisers are found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[derive(strum::VariantArray, strum::EnumMessage)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// Enumerate small orders, prove larger ones, and search past the proof budget
    #[default]
    Auto,
    /// Test every sequence
    Enumerate,
    /// Prove by dynamic programming
    Certify,
    /// Enumerate small orders, and take the better of GVNS and BCOi above
    Search,
    /// A candidate by general variable neighbourhood search
    Gvns,
    /// A candidate by bee colony optimisation
    Bcoi,
}

#[derive(Clone, Debug)]
pub struct Plan {
    pub matrix: Matrix,
    pub method: Method,
    pub exhaustive_up_to: u32,
    pub max_sequences: u64,
    pub proof_budget: u64,
    pub settings: Settings,
}

/// The best solution of a cell, and those of the other heuristics that ran.
#[derive(Debug)]
pub struct Answer {
    pub best: Solution,
    pub others: Vec<Solution>,
}

impl From<Solution> for Answer {
    fn from(best: Solution) -> Self {
        Self { best, others: Vec::new() }
    }
}

impl std::str::FromStr for Method {
    type Err = crate::error::Error;

    fn from_str(name: &str) -> Result<Self> {
        crate::text::named_value("method", name)
    }
}

impl Method {
    pub(crate) fn check_for_range(self) -> Result<()> {
        if !matches!(self, Self::Auto | Self::Certify) {
            bail!(
                Invalid,
                "a range of alpha is always proved by sweeps, so it does not take option `method \
                 = {}`",
                crate::text::value_name(self)
            );
        }
        Ok(())
    }
}

impl Plan {
    pub fn new(method: Method) -> Self {
        let settings = Settings::of(Preset::Tuned);
        Self {
            matrix: Matrix::ADJACENCY,
            method,
            exhaustive_up_to: EXHAUSTIVE_UP_TO,
            max_sequences: MAX_SEQUENCES,
            proof_budget: PROOF_BUDGET,
            settings,
        }
    }

    /// The method for one cell: never `Auto`, and `Search` only for both heuristics.
    pub fn method_for(&self, cell: Cell) -> Method {
        match self.method {
            Method::Auto | Method::Search if cell.n() <= self.exhaustive_up_to => Method::Enumerate,
            Method::Auto if self.is_provable(cell) && self.states(cell) <= self.proof_budget => {
                Method::Certify
            }
            Method::Auto => Method::Search,
            method => method,
        }
    }

    /// What one sweep of the cell counts against the budget.
    pub fn states(&self, cell: Cell) -> u64 {
        if self.matrix.is_adjacency() {
            certify::states(cell)
        } else {
            alpha::states(cell).saturating_mul(ALPHA_STATE_COST)
        }
    }

    /// Whether a prover takes the cell, whatever the budget.
    pub fn is_provable(&self, cell: Cell) -> bool {
        if self.matrix.is_adjacency() {
            certify::accepts(cell) || is_banded(cell)
        } else {
            alpha::single::accepts(cell)
        }
    }

    /// The status of what this plan would find for the cell.
    pub fn status_for(&self, cell: Cell) -> Status {
        match self.method_for(cell) {
            Method::Enumerate | Method::Certify => Status::Proved,
            _ => Status::Candidate,
        }
    }

    /// Solves one cell. Only a proof can rank the `top` graphs.
    pub fn solve(&self, cell: Cell, top: usize, cancel: &Cancel) -> Result<Answer> {
        let heuristics: &[Heuristic] = match self.method_for(cell) {
            Method::Enumerate => {
                let solution = enumerate::solve(cell, self.matrix, top, self.max_sequences, cancel);
                return solution.map(Answer::from);
            }
            Method::Certify => return prove(cell, self.matrix, top, cancel).map(Answer::from),
            Method::Gvns => &[Heuristic::Gvns],
            Method::Bcoi => &[Heuristic::Bcoi],
            Method::Auto | Method::Search => &Heuristic::BOTH,
        };
        if top > 1 {
            bail!(
                Invalid,
                "a heuristic cannot rank graphs; option `top` needs option `method = certify` or \
                 enumerate"
            );
        }
        self.search(cell, heuristics, cancel)
    }

    /// The best that the heuristics find. `Auto` falls back on a known family if that is better.
    fn search(&self, cell: Cell, heuristics: &[Heuristic], cancel: &Cancel) -> Result<Answer> {
        let is_auto = self.method == Method::Auto;
        let search = |&heuristic: &Heuristic| {
            heuristics::solve(cell, self.matrix, heuristic, &self.settings, cancel)
        };
        let mut found: Vec<Solution> = Vec::new();
        if !is_auto || heuristics::check_order(cell.n()).is_ok() {
            found = heuristics.par_iter().map(search).collect::<Result<_>>()?;
        }
        if is_auto {
            found.push(Solution::tied([guess(cell, self.matrix)], Evidence::Known));
        }

        let rated = |solution: &Solution| Rated::new(solution.maximisers()[0].clone(), self.matrix);
        found.sort_by(|a, b| rated(b).compare(&rated(a)));
        let best = found.remove(0);
        found.retain(|other| *other.evidence() != Evidence::Known);
        Ok(Answer { best, others: found })
    }

    /// Refuses a table whose enumerated orders have too many sequences together.
    pub fn check_table(&self, orders: RangeInclusive<u32>) -> Result<()> {
        let star = |n: &u32| Cell::with_excess(*n, 0);
        let enumerated = orders
            .filter(|n| star(n).is_some_and(|cell| self.method_for(cell) == Method::Enumerate));
        let count: UBig = enumerated.map(|n| UBig::ONE << n.saturating_sub(2) as usize).sum();
        if count > self.max_sequences.into() {
            bail!(
                Limit,
                "this would enumerate {count} sequences, past option `max_sequences = {}`; option \
                 `method = certify` proves the same answers without listing them",
                self.max_sequences
            );
        }
        Ok(())
    }
}

fn is_banded(cell: Cell) -> bool {
    !certify::accepts(cell) && cell.excess() <= MAX_BANDED_EXCESS
}

/// The best graph of the known families.
pub fn guess(cell: Cell, matrix: Matrix) -> Rated {
    if matrix.is_adjacency() { certify::guess(cell) } else { alpha::guess(cell, matrix) }
}

/// Proves one cell, whatever it costs.
pub fn prove(cell: Cell, matrix: Matrix, top: usize, cancel: &Cancel) -> Result<Solution> {
    if !matrix.is_adjacency() {
        return alpha::single::solve(cell, matrix, top, cancel);
    }
    if top == 1
        && is_banded(cell)
        && let Some(solution) = BandProof::new(cell.band(), None, cancel)?.solution(cell)
    {
        return Ok(solution);
    }
    certify::solve(cell, top, cancel)
}

/// Solves many cells up to one order, sharing sweeps among them.
pub struct Batches<'a> {
    plan: &'a Plan,
    max_order: u32,
    cancel: &'a Cancel,
    proofs: BTreeMap<Band, BandProof>,
}

impl<'a> Batches<'a> {
    pub fn new(plan: &'a Plan, max_order: u32, cancel: &'a Cancel) -> Self {
        Self { plan, max_order, cancel, proofs: BTreeMap::new() }
    }

    /// The answers for cells that ascend, in the same order.
    pub fn solve(&mut self, cells: &[Cell]) -> Result<Vec<Answer>> {
        if self.plan.matrix.is_adjacency() {
            self.prove_bands(cells)?;
            return cells.par_iter().map(|&cell| self.solve_by_band(cell)).collect();
        }

        let is_shared = |cell: &Cell| self.plan.method_for(*cell) == Method::Certify;
        let mut answers = Vec::with_capacity(cells.len());
        for alike in cells.chunk_by(|a, b| is_shared(a) == is_shared(b)) {
            if is_shared(&alike[0]) {
                let solutions = alpha::shared::solve(alike, self.plan.matrix, self.cancel)?;
                answers.extend(solutions.into_iter().map(Answer::from));
            } else {
                let alone = alike.par_iter().map(|&cell| self.plan.solve(cell, 1, self.cancel));
                answers.extend(alone.collect::<Result<Vec<Answer>>>()?);
            }
        }
        Ok(answers)
    }

    /// Proves the bands that these cells need.
    fn prove_bands(&mut self, cells: &[Cell]) -> Result<()> {
        let mut bands: Vec<Band> = Vec::new();
        for &cell in cells {
            let known =
                bands.last().is_some_and(|band| band.excesses(None).contains(&cell.excess()));
            if !known && self.plan.method_for(cell) == Method::Certify {
                bands.push(cell.band());
            }
        }
        let missing: BTreeSet<Band> =
            bands.into_iter().filter(|band| !self.proofs.contains_key(band)).collect();
        let prove =
            |band: Band| Ok((band, BandProof::new(band, Some(self.max_order), self.cancel)?));
        let proofs: Vec<(Band, BandProof)> =
            missing.into_par_iter().map(prove).collect::<Result<_>>()?;
        self.proofs.extend(proofs);
        Ok(())
    }

    /// A cell that its band leaves open falls back to the single-cell prover.
    fn solve_by_band(&self, cell: Cell) -> Result<Answer> {
        self.cancel.check()?;
        let proof =
            self.proofs.get(&cell.band()).filter(|_| self.plan.method_for(cell) == Method::Certify);
        match proof.and_then(|proof| proof.solution(cell)) {
            Some(solution) => Ok(solution.into()),
            None => self.plan.solve(cell, 1, self.cancel),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{GO, cell};

    #[test]
    fn auto_enumerates_then_proves_then_searches() {
        let plan = Plan { proof_budget: 5000, ..Plan::new(Method::Auto) };
        let method = |n, m| plan.solve(cell(n, m), 1, &GO).unwrap().best.evidence().method();
        assert_eq!(
            [method(24, 100), method(30, 100), method(50, 500)],
            ["enumerate", "certify", "gvns"]
        );
        assert_eq!(method(1_000_000_000, 1_000_000_009), "certify");
    }

    #[test]
    fn auto_is_never_worse_than_a_known_family_and_the_heuristics_stay_blind() {
        let settings = Settings { evaluations: Some(1), ..Settings::of(Preset::Tuned) };
        let best = |method| {
            let plan = Plan { proof_budget: 0, settings: settings.clone(), ..Plan::new(method) };
            plan.solve(cell(50, 500), 1, &GO).unwrap().best
        };
        let (auto, search) = (best(Method::Auto), best(Method::Search));
        assert_eq!((auto.evidence().method(), auto.status()), ("family", Status::Candidate));
        assert!(search.rho() < auto.rho());
    }

    #[test]
    fn a_cell_left_open_by_its_band_falls_back() {
        let (plan, cell) = (Plan::new(Method::Certify), cell(400, 600));
        let mut batches = Batches::new(&plan, 100_000, &GO);
        let too_coarse = BandProof::within(cell.band(), Some(100_000), 0, &GO).unwrap();
        batches.proofs.insert(cell.band(), too_coarse);
        let alone = batches.solve(&[cell]).unwrap().remove(0).best;
        batches.proofs.clear();
        let shared = batches.solve(&[cell]).unwrap().remove(0).best;
        assert_eq!(alone.maximisers(), shared.maximisers());
        assert!(matches!(
            (alone.evidence(), shared.evidence()),
            (Evidence::Certified, Evidence::Banded(_))
        ));
    }
}
