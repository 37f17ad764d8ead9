use std::ops::RangeInclusive;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::families::limit::Limit;
use super::*;
use crate::claims::{self, Checker, Verdict};
use crate::graph::{Cell, ThresholdGraph, family, pairs};
use crate::solve::Status;
use crate::solve::count::subset_sums;
use crate::store::Entry;
use crate::testing::{GO, cell, entry};

fn mine(table: &Vec<Entry>) -> Result<Mined> {
    super::mine(table, 0.0, &Control::default())
}

impl Scan for Vec<Entry> {
    fn matrix(&self) -> Matrix {
        self[0].matrix
    }
    fn orders(&self) -> Result<Vec<u32>> {
        Ok(self
            .chunk_by(|a, b| a.cell().n() == b.cell().n())
            .map(|order| order[0].cell().n())
            .collect())
    }

    fn scan(
        &self,
        orders: RangeInclusive<u32>,
        mut visit: impl FnMut(&[Entry]) -> Result<()> + Send,
    ) -> Result<()> {
        self.chunk_by(|a, b| a.cell().n() == b.cell().n())
            .filter(|order| orders.contains(&order[0].cell().n()))
            .try_for_each(&mut visit)
    }
}

fn table(max_order: u32, mut graph: impl FnMut(Cell) -> ThresholdGraph) -> Vec<Entry> {
    (1..=max_order)
        .flat_map(Cell::of_order)
        .map(|cell| entry([graph(cell)], Status::Proved))
        .collect()
}

/// Skewed noise: a coin decides each weight that is free, from the top.
fn random_graph(cell: Cell, rng: &mut ChaCha8Rng) -> ThresholdGraph {
    let (mut left, mut weights) = (cell.excess(), Vec::new());
    for weight in (1..cell.n().saturating_sub(1)).rev() {
        if left >= weight.into() && (left > pairs(weight) || rng.random()) {
            left -= u64::from(weight);
            weights.insert(0, weight);
        }
    }
    ThresholdGraph::from_weights(cell.n(), weights)
}

/// Every sequence of a cell is as likely as any other, up to order 60.
fn uniform_noise(seed: u64) -> impl FnMut(Cell) -> ThresholdGraph {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let counts: Vec<_> = (0..60).map(|top| subset_sums(top, pairs(60))).collect();
    move |cell| {
        let mut left = cell.excess() as usize;
        let takes = |&weight: &u32| {
            let [without, all] =
                [weight - 1, weight].map(|top| u64::try_from(&counts[top as usize][left]).unwrap());
            let taken = rng.random_range(0..all) >= without;
            left -= usize::from(taken) * weight as usize;
            taken
        };
        let weights: Vec<u32> = (1..cell.n().saturating_sub(1)).rev().filter(takes).collect();
        ThresholdGraph::from_weights(cell.n(), weights.into_iter().rev())
    }
}

/// The weights 2 and e − 2.
const PAIR: &str = "G(2, 1, e - 5, 1, n - e, 1)";

fn pair(cell: Cell) -> ThresholdGraph {
    ThresholdGraph::from_weights(cell.n(), [2, cell.excess() as u32 - 2])
}

fn formulas(mined: &Mined) -> Vec<String> {
    let mut formulas: Vec<String> =
        mined.families.iter().map(|family| family.formula.to_string()).collect();
    formulas.sort();
    formulas
}

#[test]
fn a_planted_family_its_boundary_and_planted_exceptions_are_recovered() {
    let (mut rng, planted) =
        (ChaCha8Rng::seed_from_u64(1), [cell(30, 200), cell(44, 500), cell(69, 900)]);
    let table = table(70, |cell| match (u64::from(cell.n()), cell.excess()) {
        _ if planted.contains(&cell) => random_graph(cell, &mut rng),
        (n, e @ 8..) if n >= 2 * e + 3 => pair(cell),
        _ => family::d(cell),
    });
    let mined = mine(&table).unwrap();
    assert_eq!(formulas(&mined), [PAIR, "G(k - t, 1, t, n - k - 2, 1)"]);
    assert_eq!(mined.exceptions.first, planted);
    assert!(
        mined.boundaries[0]
            .crossovers
            .iter()
            .map(|change| (change.e, u64::from(change.first_order)))
            .eq((8..=33).map(|e| (e, 2 * e + 3)))
    );
    let bounds: Vec<String> =
        mined.boundaries[0].bounds.iter().map(|bound| bound.form.to_string()).collect();
    assert_eq!(bounds, ["2*e + 3", "2*e + 3"]);
    assert!(mined.conjectures.iter().all(|conjecture| conjecture.matches.is_none()));

    let file: String =
        mined.conjectures.iter().map(|conjecture| conjecture.claim.draft.to_toml()).collect();
    let claims = claims::read("mined.toml", &file).unwrap();
    let mut checker = Checker::new(claims.into_iter().map(Into::into));
    checker.feed(&table, &GO).unwrap();
    for (finding, conjecture) in checker
        .records
        .into_iter()
        .map(|record| crate::claims::Finding::of_cells(record, Matrix::ADJACENCY))
        .collect::<Vec<_>>()
        .iter()
        .zip(&mined.conjectures)
    {
        assert_eq!(
            finding
                .claim()
                .sentence(crate::formula::Dialect::Source, conjecture.id != "cover")
                .plain(),
            conjecture.statement
        );
        assert!(finding.verdict() == Verdict::Holds, "{}", conjecture.statement);
    }
}

#[test]
fn a_family_is_found_amid_noise_and_on_a_thin_set() {
    let mut noise = uniform_noise(2);
    let table = table(60, |cell| match cell.k_and_t() {
        (6.., 0) => family::d(cell),
        (5.., _) if cell.excess() < cell.n().into() => pair(cell),
        _ => noise(cell),
    });
    assert_eq!(formulas(&mine(&table).unwrap()), [PAIR, "G(k, n - k - 1, 1)"]);
}

#[test]
fn a_planted_shape_with_a_free_block_is_found() {
    let shape = [None, Some(2), None, None, None, Some(1)];
    let members: std::collections::BTreeMap<_, _> =
        (1..=30).flat_map(|n| super::families::family::members(&shape, n)).collect();
    let mut rng = ChaCha8Rng::seed_from_u64(7);
    let table = table(30, |cell| match members.get(&cell) {
        Some(graphs) => {
            graphs.iter().nth(rng.random_range(0..graphs.len() as u32) as usize).unwrap().clone()
        }
        None => family::d(cell),
    });
    let mined = mine(&table).unwrap();
    assert!(formulas(&mined).contains(&"G(*, 2, *, *, *, 1)".into()), "{mined}");
    assert_eq!(mined.uncovered, 0);
}

#[test]
fn skewed_noise_gives_nothing() {
    for (seed, max_order) in [(3, 12), (4, 25), (5, 60)] {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let table = table(max_order, |cell| random_graph(cell, &mut rng));
        let mined = mine(&table).unwrap();
        assert_eq!(
            (formulas(&mined), mined.conjectures.len(), mined.uncovered),
            (Vec::new(), 0, table.len() as u64)
        );
    }
}

#[test]
fn uniform_noise_gives_nothing() {
    assert!(mine(&table(50, uniform_noise(6))).unwrap().families.is_empty());
}

#[test]
fn what_appears_only_in_the_held_back_orders_is_an_exception() {
    let table = table(50, |cell| {
        if cell.n() > 40 && (8..30).contains(&cell.excess()) { pair(cell) } else { family::d(cell) }
    });
    let mined = mine(&table).unwrap();
    assert_eq!((mined.fitted_up_to, mined.families.len(), mined.uncovered), (40, 1, 220));
    assert!(mined.conjectures.is_empty() && mined.fallen[0].id == "cover", "{mined}");
}

/// D alone wins up to order 24, and V takes its first cell at order 25.
#[test]
fn a_law_that_breaks_just_past_the_table_is_caught_and_mended() {
    let table = table(24, family::d);
    assert_eq!(formulas(&mine(&table).unwrap()).len(), 1);

    let mined = super::mine(&table, 1.0, &Control::default()).unwrap();
    assert_eq!((mined.fallen[0].id.as_str(), mined.fallen[0].n > 24), ("cover", true));
    assert!(mined.conjectures[0].statement.contains("V = G(e, 1, n - e - 2, 1)"), "{mined}");
    assert!(
        mined.conjectures[0].tested && mined.conjectures[0].attacked.range.unwrap().max_n >= 100
    );
}

#[test]
fn the_boundary_of_s_and_d_is_derived_for_every_alpha() {
    use super::families::formula::Formula;
    let families = [Formula::d(), Formula::quasi_star()]
        .map(|formula| Family::new(0, Pattern::Formula(formula)));
    let limit = Limit::among(&families).unwrap();
    let words = limit.in_words(&families, Matrix::SIGNLESS_LAPLACIAN.into());
    assert_eq!(words, "as n grows, S and D change places at m = 8*n^2/25, that is r = 2*n/5");

    // At a large order the two do change places there, for an α that the derivation did not use.
    let matrix = Matrix::alpha("3/10").unwrap();
    let boundary = limit.at(&matrix.alpha_value())[1].to_f64().value() * 1e12;
    let star_leads = |m: f64| {
        family::quasi_star(cell(1_000_000, m as u64)).index(matrix)
            > family::d(cell(1_000_000, m as u64)).index(matrix)
    };
    assert!(star_leads(boundary - 5e6) && !star_leads(boundary + 5e6));
}
