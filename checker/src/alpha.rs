//! The optimality of stored cells of Q and A_α. There is no certificate: the cells are proved
//! again.
//!
//! With t graphs listed, the (t + 1)-th largest state of the cell bounds every rival. A cell reads
//! it at the two levels of a grid that enclose its lift, and Lemma 10 carries the bound between
//! them. Levels that differ by multiples of β share a sweep. Which grid is tried, and when, affects
//! only the time taken: what no grid proves gets a sweep of its own.

use std::collections::BTreeMap;

use dashu_int::UBig;
use dashu_ratio::Relaxed as Ratio;
use rayon::prelude::*;

use super::alpha_sweep::{Goal, Sweep, Wanted, quick_bits};
use super::failure::{Check, go_on};
use super::listed::{LIFT_BITS, Listed, Proved};
use super::radius::{self, dyadic};
use super::whole::{FINE_BITS, Whole};
use crate::Cancel;
use crate::graph::{Cell, MAX_TABLE_ORDER, Matrix};

/// Each grid is four times as fine as the one before.
const GRIDS: usize = 12;
/// The rows of one sweep. Levels that are further apart share no states worth having.
const ROWS: u128 = 4096;
/// A sweep whose plane would have more states is split, to bound the memory.
const MAX_PLANE: u64 = 3_000_000;

/// Checks that the graphs listed for each cell are its maximisers. All have one matrix.
pub fn prove_together(mut cells: Vec<Listed>, cancel: &Cancel) -> Vec<Check<Proved>> {
    let mut is_proved: Vec<bool> = cells.iter().map(|listed| listed.cell().depth() == 0).collect();
    if let Some(first) = cells.first().filter(|first| !first.matrix.is_adjacency()) {
        let mut grid = Grid::first(first.matrix);
        for round in 0..GRIDS {
            let is_open =
                |index: &usize| !is_proved[*index] && cells[*index].cell().n() <= MAX_TABLE_ORDER;
            let open: Vec<usize> = (0..cells.len()).filter(is_open).collect();
            let Some(proved) = grid.prove(&cells, &open, cancel) else { break };
            proved.into_iter().for_each(|index| is_proved[index] = true);

            // The stored float may be what fell short.
            if round == 1 {
                let open =
                    cells.par_iter_mut().zip(&is_proved).filter(|(_, is_proved)| !**is_proved);
                open.for_each(|(listed, _)| sharpen(listed, cancel));
            }
            grid.spacing /= 4;
        }
    }

    let finish = |(listed, is_proved): (Listed, bool)| {
        if is_proved { Ok(Proved(listed)) } else { prove_alone(listed, cancel) }
    };
    cells.into_par_iter().zip(is_proved).map(finish).collect()
}

fn sharpen(listed: &mut Listed, cancel: &Cancel) {
    if !cancel.is_cancelled() {
        let lift = radius::floor(&listed.graphs[0], listed.matrix, LIFT_BITS);
        listed.least_lift = u128::of(lift);
    }
}

fn goal(cell: Cell, row: u32) -> Goal {
    Goal { vertices: cell.n() - 1, row, edges: cell.excess() }
}

fn prove_alone(listed: Listed, cancel: &Cancel) -> Check<Proved> {
    go_on(cancel)?;
    listed.check_size()?;
    let stands_alone = others_stay_below::<u128>(&listed, quick_bits(listed.cell().n()), cancel)?
        || others_stay_below::<UBig>(&listed, FINE_BITS, cancel)?;
    listed.proved_if(stands_alone)
}

/// Whether no more graphs than are listed can reach a lift that the listed ones do reach.
pub fn others_stay_below<N: Whole>(listed: &Listed, bits: usize, cancel: &Cancel) -> Check<bool> {
    let count = listed.graphs.len();
    let lift = radius::floor(&listed.graphs[0], listed.matrix, bits);
    let sweep = Sweep::<N>::new(listed.matrix, lift, bits, listed.cell().n(), count + 1);
    let states = sweep.run(&[goal(listed.cell(), 0)], cancel)?;
    Ok(states[0][count] < sweep.base)
}

/// The multiples of `spacing`. Levels are lifts over 2^[`LIFT_BITS`].
pub struct Grid {
    pub matrix: Matrix,
    pub spacing: u128,
}

/// A goal, with the index of its cell and the side of the lift that its level lies on.
type Request = (Goal, usize, usize);

impl Grid {
    /// The spacing is β times a power of two, and at most 1/2.
    pub fn first(matrix: Matrix) -> Self {
        let half = u128::from(matrix.edge) << (LIFT_BITS - 1);
        let diagonal = u128::from(matrix.diagonal);
        Self { matrix, spacing: diagonal << (half / diagonal).ilog2() }
    }

    fn levels(&self, listed: &Listed) -> [u128; 2] {
        let below = listed.least_lift - listed.least_lift % self.spacing;
        [below, below + self.spacing]
    }

    /// The open cells that this grid proves, or nothing if lone sweeps would be cheaper.
    pub fn prove(&self, cells: &[Listed], open: &[usize], cancel: &Cancel) -> Option<Vec<usize>> {
        let per_row = u128::from(self.matrix.diagonal) << LIFT_BITS;
        let mut chains: BTreeMap<u128, Vec<Request>> = BTreeMap::new();
        for &index in open {
            for (side, level) in self.levels(&cells[index]).into_iter().enumerate() {
                let row = level / per_row % ROWS;
                let request = (goal(cells[index].cell(), row as u32), index, side);
                chains.entry(level - row * per_row).or_default().push(request);
            }
        }
        let mut sweeps = Vec::new();
        let mut shared_states = 0;
        for (base, requests) in chains {
            shared_states += plan(base, requests, &mut sweeps);
        }
        if shared_states >= open.iter().map(|&index| lone_states(cells[index].cell())).sum() {
            return None;
        }

        let mut rivals: Vec<[Option<Ratio>; 2]> = vec![[None, None]; cells.len()];
        for (base, requests) in sweeps {
            let bounds = self.bound_rivals(base, &requests, cells, cancel).ok()?;
            for (&(_, index, side), bound) in requests.iter().zip(bounds) {
                rivals[index][side] = bound;
            }
        }
        let passes = |index: &usize| {
            let listed = &cells[*index];
            !cancel.is_cancelled()
                && rivals_stay_below(listed, self.levels(listed), &rivals[*index]) == Some(true)
        };
        Some(open.par_iter().copied().filter(passes).collect())
    }

    /// For each request, a bound that only as many graphs as are listed can pass.
    fn bound_rivals(
        &self,
        base: u128,
        requests: &[Request],
        cells: &[Listed],
        cancel: &Cancel,
    ) -> Check<Vec<Option<Ratio>>> {
        let count = |request: &Request| cells[request.1].graphs.len();
        let places = requests.iter().map(count).max().unwrap_or(0) + 1;
        let goals: Vec<Goal> = requests.iter().map(|request| request.0).collect();
        let vertices = goals[goals.len() - 1].vertices;
        let bits = quick_bits(vertices);
        let lift = UBig::from(base >> (LIFT_BITS - bits));
        let sweep = Sweep::<u128>::new(self.matrix, lift, bits, vertices, places);

        let states = sweep.run(&goals, cancel)?;
        let bound = |(request, state): (&Request, Vec<u128>)| {
            sweep.finite(state[count(request)]).map(|value| dyadic(value, bits))
        };
        Ok(requests.iter().zip(states).map(bound).collect())
    }
}

/// About how many states a sweep of one cell has.
fn lone_states(cell: Cell) -> u64 {
    let side = u64::from(cell.n()).min(cell.depth());
    u64::from(cell.n()) + side * side * cell.depth() / 64
}

/// Adds the sweeps that answer the requests of a chain, and returns their states.
fn plan(base: u128, mut requests: Vec<Request>, sweeps: &mut Vec<(u128, Vec<Request>)>) -> u64 {
    let wanted = Wanted::new(&requests.iter().map(|request| request.0).collect::<Vec<Goal>>());
    if requests.len() == 1 || wanted.sizes().all(|size| size <= MAX_PLANE) {
        requests.sort_by_key(|request| request.0.vertices);
        sweeps.push((base, requests));
        return wanted.sizes().sum();
    }
    requests.sort_by_key(|request| request.0.edges);
    let upper = requests.split_off(requests.len() / 2);
    plan(base, requests, sweeps) + plan(base, upper, sweeps)
}

/// Lemma 10. `Some(true)` proves that no unlisted graph reaches the lift of the listed ones.
pub fn rivals_stay_below(
    listed: &Listed,
    levels: [u128; 2],
    rivals: &[Option<Ratio>; 2],
) -> Option<bool> {
    if !(levels[0]..levels[1]).contains(&listed.least_lift) {
        return None;
    }
    let rivals = [rivals[0].as_ref()?, rivals[1].as_ref()?];
    if rivals[0].is_zero() {
        return Some(true);
    }
    // The listed graphs use up all the places above each bound, so it holds for every other graph.
    for (level, rival) in levels.into_iter().zip(rivals) {
        for graph in &listed.graphs {
            let state = radius::core_state(graph, listed.matrix, &level.into(), LIFT_BITS);
            if state.is_some_and(|state| state <= *rival) {
                return Some(false);
            }
        }
    }

    let edge = Ratio::from(listed.matrix.edge);
    let [a, x, b] =
        [levels[0], listed.least_lift, levels[1]].map(|lift| dyadic(lift, LIFT_BITS) / &edge);
    let slack = |lift: &Ratio, state: &Ratio| {
        inverse(line(listed.cell(), listed.matrix, lift) - inverse(state.clone())?)
    };
    let chord = (slack(&a, rivals[0])? * (&b - &x) + slack(&b, rivals[1])? * (&x - &a)) / (b - a);
    Some((line(listed.cell(), listed.matrix, &x) - inverse(chord)?) * x > Ratio::ONE)
}

/// (λ − the mean row sum of a core) / its vertices, which is the same for all cores of a cell.
pub fn line(cell: Cell, matrix: Matrix, lift: &Ratio) -> Ratio {
    let vertices = u64::from(cell.n() - 1);
    let ends = 2 * cell.excess();
    let missing_ends = vertices * (vertices - 1) - ends;
    let beta = Ratio::from(matrix.diagonal) / Ratio::from(matrix.edge);
    let sum = lift * Ratio::from(vertices) + beta * Ratio::from(missing_ends) - Ratio::from(ends);
    sum / Ratio::from(vertices * vertices)
}

pub fn inverse(value: Ratio) -> Option<Ratio> {
    (value > Ratio::ZERO).then(|| Ratio::ONE / value)
}
