//! The checks of one stored cell.

use dashu_int::{IBig, UBig};

use super::failure::{Check, Kind, require};
use super::radius;
use super::rivals::{self, Rivals, Scale};
use super::whole::{FINE_BITS, Whole};
use crate::graph::{Cell, Choice, Matrix, ThresholdGraph};
use crate::{Cancel, StoredReal};

/// A larger sweep than the provers can have made is not attempted.
const MAX_DEPTH: u64 = 20_000_000;
const MAX_ORDER: u32 = 1_000_000;
/// No enumeration gets through a deeper cell, which has more than 2^64 sequences.
const MAX_COUNTED_DEPTH: u64 = 10_000;
/// The binary places of a lift.
pub const LIFT_BITS: usize = 64;

/// Distinct graphs of one cell that have exactly the same index, and were stored with it.
#[derive(Clone, Debug)]
pub struct Listed {
    pub(crate) matrix: Matrix,
    /// Sorted, and not empty.
    pub(crate) graphs: Vec<ThresholdGraph>,
    /// Their lift is at least this, over 2^[`LIFT_BITS`].
    pub(crate) least_lift: u128,
}

/// Listed graphs that are proved to be all the maximisers of their cell.
#[derive(Debug)]
pub struct Proved(pub(crate) Listed);

impl Proved {
    pub fn listed(&self) -> &Listed {
        &self.0
    }
}

impl Listed {
    /// Checks the rows `(blocks, rho)` that are stored under `n` and `m`.
    pub fn new(matrix: Matrix, n: i64, m: i64, rows: &[(String, StoredReal)]) -> Check<Self> {
        let mut listed = Self { matrix, graphs: Vec::new(), least_lift: 0 };
        for (blocks, rho) in rows {
            let Some(graph) = ThresholdGraph::from_stored(blocks) else {
                return Err(Kind::Shape
                    .because(format!("{blocks:?} is no connected graph in canonical form")));
            };
            let own = (i64::from(graph.cell().n()), graph.cell().m() as i64);
            require!(own == (n, m), Shape, "{graph} has n = {} and m = {}", own.0, own.1);

            let Some(least_lift) = lift_near(&graph, matrix, *rho) else {
                return Err(Kind::Rho.because(format!(
                    "{rho} is not the index of {graph} for {}",
                    matrix.in_words()
                )));
            };
            listed.least_lift = least_lift;
            listed.graphs.push(graph);
        }

        require!(!listed.graphs.is_empty(), Shape, "no graph is stored");
        listed.graphs.sort();
        for pair in listed.graphs.windows(2) {
            let [a, b] = [&pair[0], &pair[1]];
            require!(a != b, Shape, "{a} is stored twice");
            require!(radius::compare(a, b, matrix).is_eq(), Tie, "{a} and {b} differ in index");
        }
        Ok(listed)
    }

    pub fn matrix(&self) -> Matrix {
        self.matrix
    }

    pub fn graphs(&self) -> &[ThresholdGraph] {
        &self.graphs
    }

    pub fn least_lift(&self) -> u128 {
        self.least_lift
    }

    pub fn cell(&self) -> Cell {
        self.graphs[0].cell()
    }

    /// Checks that the cell has exactly so many sequences.
    pub fn check_examined(&self, examined: u64) -> Check {
        let cell = self.cell();
        require!(
            cell.depth() <= MAX_COUNTED_DEPTH,
            Provenance,
            "the cell is too large to have been enumerated"
        );

        // Leaving a weight out is as much a choice as taking it, so the depth counts either way.
        let depth = cell.depth() as usize;
        let mut subsets = vec![0u128; depth + 1];
        subsets[0] = 1;
        for weight in 1..=cell.choice().top_weight as usize {
            for sum in (weight..=depth).rev() {
                subsets[sum] = subsets[sum].saturating_add(subsets[sum - weight]);
            }
        }
        require!(
            subsets[depth] == examined.into(),
            Provenance,
            "the evidence counts {examined} sequences, and the cell has {}",
            subsets[depth]
        );
        Ok(())
    }

    pub(crate) fn check_size(&self) -> Check {
        let is_small = self.cell().depth() <= MAX_DEPTH && self.cell().n() <= MAX_ORDER;
        require!(is_small, Optimality, "the cell is too large to have been proved alone");
        Ok(())
    }

    /// Passes the verdict of a sweep on.
    pub(crate) fn proved_if(self, stands_alone: bool) -> Check<Proved> {
        require!(
            stands_alone,
            Optimality,
            "a graph that is not listed may equal or beat {}",
            self.graphs[0]
        );
        Ok(Proved(self))
    }

    /// Proves an adjacency cell by one sweep, or by a second in big integers if that is too coarse.
    pub fn prove_alone(self, cancel: &Cancel) -> Check<Proved> {
        assert!(self.matrix.is_adjacency());
        self.check_size()?;
        if self.cell().depth() == 0 {
            return Ok(Proved(self));
        }
        let radius = |bits: usize| radius::floor(&self.graphs[0], self.matrix, bits);
        let stands_alone = self
            .others_stay_below(&Scale::quick(&radius(LIFT_BITS), LIFT_BITS), cancel)?
            || self.others_stay_below(&Scale::<UBig>::new(radius(FINE_BITS), FINE_BITS), cancel)?;
        self.proved_if(stands_alone)
    }

    /// Whether every other graph of the cell stays below the λ of the scale.
    fn others_stay_below<N: Whole>(&self, scale: &Scale<N>, cancel: &Cancel) -> Check<bool> {
        let Choice { top_weight, edges, rest: (rest_dominates, _) } = self.cell().choice();
        let listed = rivals::cores_and_twins(&self.graphs, top_weight);
        let mut rivals = Rivals::new(scale, edges..=edges, top_weight, &listed);
        let mut score = rivals.up_to(top_weight, cancel)?.remove(0);

        let last = self.cell().n() - 1;
        let first_to_come = if rest_dominates { top_weight + 1 } else { last };
        for weight in first_to_come..=last {
            score = scale.raise(&score, &scale.offset(weight));
        }
        Ok(score != scale.overflow)
    }
}

/// A lower bound on the lift, provided that the float, read as the dyadic number that it is, is
/// the index to within a relative (blocks + 4) / 2^48.
fn lift_near(graph: &ThresholdGraph, matrix: Matrix, rho: StoredReal) -> Option<u128> {
    let n = graph.cell().n();
    let (mantissa, exponent) = rho.parts()?;
    if n == 1 {
        return (mantissa == 0).then_some(0);
    }

    let shift = LIFT_BITS.checked_add_signed(exponent.into())?;
    let error = (mantissa >> 48) * (graph.blocks().len() as i64 + 4);
    let top_entry = (IBig::from(matrix.diagonal) * (n - 1)) << LIFT_BITS;
    let lift_of = |mantissa: i64| (IBig::from(mantissa) << shift) * matrix.divisor - &top_entry;
    let (least, most) = (lift_of(mantissa - error), lift_of(mantissa + error));
    let is_between = radius::against(graph, matrix, &least, LIFT_BITS).is_ge()
        && radius::against(graph, matrix, &most, LIFT_BITS).is_le();
    is_between.then(|| u128::try_from(least).unwrap_or(0))
}
