//! Sweeps that serve many cells at once.
//!
//! Each cell reads its three best values at the two *levels* of a grid that enclose the lift of
//! its *leaders*, the best graphs seen so far. Trails suggest better leaders. If the leaders come
//! first at both levels, the next value bounds every rival, and a chord carries that bound to the
//! lift between them. A cell that fails is tried on a finer grid, for as long as sharing pays.

use std::collections::BTreeMap;

use rayon::prelude::*;
use smallvec::{SmallVec, smallvec};

use super::cone::{Cone, Goal};
use super::kernel::BestGraphs;
use super::plane::{Plane, Spare};
use super::single;
use crate::control::Cancel;
use crate::error::Result;
use crate::graph::{Cell, Matrix, ThresholdGraph};
use crate::solve::sweep::NONE;
use crate::solve::{Evidence, Solution};
use crate::spectral::{Interval, Rated, Resolvent};

/// The levels of the first grid are at most this far apart.
const FIRST_SPACING: f64 = 0.5;
/// Each grid is so many times finer than the last.
const REFINEMENT: f64 = 4.0;
const MAX_ROUNDS: u32 = 12;
/// A state of a shared sweep costs about as much as so many of a lone one.
const SHARED_COST: u64 = 4;
/// A sweep whose plane would have more states is split. Two planes take 80 bytes for each.
const MAX_PLANE: u64 = 3_000_000;
/// A second value this near the first, relatively, may be a tie, so its trail is worth a look.
const NEARLY_TIED: f64 = 1e-9;

/// Proves cells that ascend, and returns their solutions in the same order.
pub fn solve(cells: &[Cell], matrix: Matrix, cancel: &Cancel) -> Result<Vec<Solution>> {
    solve_within(cells, matrix, &mut { u64::MAX }, cancel)
}

/// The same for as many of the cells as an allowance pays for, spread evenly. The allowance counts
/// the states of lone sweeps, and what is spent is taken off it.
pub fn solve_within(
    cells: &[Cell],
    matrix: Matrix,
    allowance: &mut u64,
    cancel: &Cancel,
) -> Result<Vec<Solution>> {
    let mut contests: Vec<Contest> =
        cells.par_iter().map(|&cell| Contest::new(cell, matrix)).collect();
    let mut grid = Grid::first(matrix);
    for _ in 0..MAX_ROUNDS {
        let mut open: Vec<&mut Contest> =
            contests.iter_mut().filter(|contest| !contest.is_won).collect();
        let Some(readings) = grid.read(&open, allowance, cancel)? else { break };
        let pairs = open.par_iter_mut().zip(readings.par_chunks(2));
        pairs.for_each(|(contest, readings)| contest.judge(&grid, readings));
        grid.spacing /= REFINEMENT;
    }

    let cost = |contest: &Contest| if contest.is_won { 0 } else { super::states(contest.cell()) };
    let share = *allowance as f64 / contests.iter().map(cost).sum::<u64>().max(1) as f64;
    // Each open contest earns its share of a turn, and one that has earned a whole turn is
    // finished.
    let mut turns = 0.0;
    contests.retain(|contest| {
        if contest.is_won || share >= 1.0 {
            return true;
        }
        let before = f64::floor(turns);
        turns += share;
        turns.floor() > before
    });
    *allowance = allowance.saturating_sub(contests.iter().map(cost).sum());
    contests.into_par_iter().map(|contest| contest.finish(cancel)).collect()
}

/// What the first grid costs for these cells, in the states of lone sweeps. It depends much on the
/// matrix.
pub fn first_cost(cells: &[Cell], matrix: Matrix) -> u64 {
    let mut contests: Vec<Contest> =
        cells.par_iter().map(|&cell| Contest::new(cell, matrix)).collect();
    let sweeps = Grid::first(matrix).sweeps(&contests.iter_mut().collect::<Vec<_>>());
    SHARED_COST * sweeps.iter().map(|sweep| sweep.states).sum::<u64>()
}

/// A lift of exactly `base + β·row`.
#[derive(Clone, Copy)]
struct Level {
    base: f64,
    row: u32,
}

/// What a sweep found for one cell at one level.
#[derive(Clone, Copy, Default)]
struct Reading {
    values: [f64; 3],
    trails: [u64; 2],
    /// The bits of a weight in the trails.
    width: u32,
}

/// A goal, and the place of its reading.
type Request = (Goal, usize);

/// The multiples of a spacing that is β times a power of two, so that levels fall into few chains.
struct Grid {
    matrix: Matrix,
    spacing: f64,
}

impl Grid {
    /// The rows of one sweep. Levels that are further apart share no states worth having.
    const ROWS: f64 = 4096.0;

    fn first(matrix: Matrix) -> Self {
        let mut spacing = if matrix.is_adjacency() { FIRST_SPACING } else { matrix.beta() };
        while spacing <= FIRST_SPACING / 2.0 {
            spacing *= 2.0;
        }
        while spacing > FIRST_SPACING {
            spacing /= 2.0;
        }
        Self { matrix, spacing }
    }

    /// The levels below and above a lift.
    fn around(&self, lift: f64) -> [Level; 2] {
        let beta = self.matrix.beta();
        let below = (lift / self.spacing).floor();
        [below, below + 1.0].map(|steps| {
            if beta == 0.0 {
                return Level { base: steps * self.spacing, row: 0 };
            }
            let rows = steps * (self.spacing / beta);
            let row = (rows % Self::ROWS).floor();
            Level { base: (rows - row) * beta, row: row as u32 }
        })
    }

    fn enclose(&self, level: Level) -> Interval {
        let above_base = Interval::integer(i64::from(self.matrix.diagonal) * i64::from(level.row));
        Interval::point(level.base) + over_edge(self.matrix, above_base)
    }

    /// The sweeps that give each contest its two readings.
    fn sweeps(&self, contests: &[&mut Contest]) -> Vec<Sweep> {
        let mut chains: BTreeMap<u64, Vec<Request>> = BTreeMap::new();
        for (index, contest) in contests.iter().enumerate() {
            let cell = contest.cell();
            for (side, level) in self.around(contest.lift()).into_iter().enumerate() {
                let goal = Goal { vertices: cell.n() - 1, row: level.row, edges: cell.excess() };
                chains.entry(level.base.to_bits()).or_default().push((goal, 2 * index + side));
            }
        }
        let planned =
            chains.into_par_iter().map(|(base, requests)| plan(f64::from_bits(base), requests));
        let mut sweeps: Vec<Sweep> = planned.flatten().collect();
        // Sweeps that run side by side should end together.
        sweeps.sort_by_key(|sweep| sweep.states);
        sweeps
    }

    /// Two readings for each contest, or nothing if lone sweeps would be cheaper or the allowance
    /// is too small.
    fn read(
        &self,
        contests: &[&mut Contest],
        allowance: &mut u64,
        cancel: &Cancel,
    ) -> Result<Option<Vec<Reading>>> {
        let sweeps = self.sweeps(contests);
        let shared: u64 = sweeps.iter().map(|sweep| sweep.states).sum();
        let alone: u64 = contests.iter().map(|contest| super::states(contest.cell())).sum();
        if shared * SHARED_COST >= alone.min(*allowance) {
            return Ok(None);
        }
        *allowance -= shared * SHARED_COST;

        // Each thread takes one sweep at a time, which bounds the memory.
        let run = |sweep: &Sweep| sweep.run(self.matrix, cancel);
        let mut readings = vec![Reading::default(); 2 * contests.len()];
        for group in sweeps.chunks(rayon::current_num_threads()) {
            let found: Vec<Vec<Reading>> = group.par_iter().map(run).collect::<Result<_>>()?;
            let requests = group.iter().flat_map(|sweep| &sweep.requests);
            for ((_, place), reading) in requests.zip(found.into_iter().flatten()) {
                readings[*place] = reading;
            }
        }
        Ok(Some(readings))
    }
}

fn over_edge(matrix: Matrix, value: Interval) -> Interval {
    value.checked_div(Interval::integer(matrix.edge.into())).expect("an edge has positive weight")
}

/// One sweep of one chain.
struct Sweep {
    base: f64,
    /// Ascending by vertices.
    requests: Vec<Request>,
    states: u64,
}

fn cone_of(requests: &[Request]) -> Cone {
    Cone::new(1, &requests.iter().map(|request| request.0).collect::<Vec<Goal>>())
}

/// The sweeps that answer the requests of a chain: one, unless it would take too much memory.
fn plan(base: f64, mut requests: Vec<Request>) -> Vec<Sweep> {
    requests.sort_by_key(|(goal, _)| goal.vertices);
    let cone = cone_of(&requests);
    if cone.widest() <= MAX_PLANE || requests.len() == 1 {
        return vec![Sweep { base, requests, states: cone.states() }];
    }
    requests.sort_by_key(|(goal, _)| goal.edges);
    let upper = requests.split_off(requests.len() / 2);
    let mut sweeps = plan(base, requests);
    sweeps.extend(plan(base, upper));
    sweeps
}

impl Sweep {
    fn run(&self, matrix: Matrix, cancel: &Cancel) -> Result<Vec<Reading>> {
        let cone = cone_of(&self.requests);
        let width = self.requests[self.requests.len() - 1].0.vertices.ilog2() + 1;
        let mut plane: Plane<BestGraphs> =
            Plane::new(Resolvent::upper(matrix, self.base), &cone, width);
        let mut spare = Spare::default();
        let mut readings = Vec::with_capacity(self.requests.len());
        for (goal, _) in &self.requests {
            while plane.vertices() < goal.vertices {
                cancel.check()?;
                plane.advance(&cone, &mut spare);
            }
            let (podium, index) = plane.at(goal.row, goal.edges);
            readings.push(Reading {
                values: podium.values.each_ref().map(|values| values[index]),
                trails: podium.trails.each_ref().map(|trails| trails[index]),
                width,
            });
        }
        Ok(readings)
    }
}

impl Reading {
    /// The graph that the trail of a place spells, if the trail is whole.
    fn graph(&self, place: usize, cell: Cell) -> Option<ThresholdGraph> {
        let graph = super::spelled(self.trails[place], self.width, cell.n() - 1, &[(true, 1)]);
        graph.filter(|graph| graph.cell() == cell)
    }
}

/// One cell.
struct Contest {
    /// The best graphs so far. They tie.
    leaders: SmallVec<[Rated; 1]>,
    /// Whether they are proved to be the maximisers.
    is_won: bool,
}

impl Contest {
    fn new(cell: Cell, matrix: Matrix) -> Self {
        // The numbers 0, 1 and 2 are sums of distinct weights in one way only.
        Self { leaders: smallvec![super::guess(cell, matrix)], is_won: cell.depth() <= 2 }
    }

    fn cell(&self) -> Cell {
        self.leaders[0].graph.cell()
    }

    /// A lift that the leaders reach.
    fn lift(&self) -> f64 {
        self.leaders[0].lift.lo
    }

    fn judge(&mut self, grid: &Grid, readings: &[Reading]) {
        let levels = grid.around(self.lift()).map(|level| grid.enclose(level));
        self.is_won = self.stands_alone(levels, readings) == Some(true);
        if self.is_won {
            return;
        }
        for reading in readings {
            let may_tie = reading.values[1] >= reading.values[0] * (1.0 - NEARLY_TIED);
            for place in 0..=usize::from(may_tie) {
                if let Some(graph) = reading.graph(place, self.cell()) {
                    self.challenge(graph);
                }
            }
        }
        self.is_won = self.stands_alone(levels, readings) == Some(true);
    }

    fn challenge(&mut self, graph: ThresholdGraph) {
        if self.leaders.iter().any(|leader| leader.graph == graph) {
            return;
        }
        let challenger = Rated::new(graph, self.leaders[0].matrix);
        let order = challenger.compare(&self.leaders[0]);
        if order.is_gt() {
            self.leaders.clear();
        }
        if order.is_ge() {
            self.leaders.push(challenger);
        }
    }

    /// `Some(true)` proves that every graph but the leaders has a smaller index.
    fn stands_alone(&self, [a, b]: [Interval; 2], readings: &[Reading]) -> Option<bool> {
        let place = self.leaders.len();
        let rivals = [*readings[0].values.get(place)?, *readings[1].values.get(place)?];
        if rivals[0] == NONE {
            return Some(true);
        }
        let lift = Interval::point(self.lift());
        if !(a.hi <= lift.lo
            && lift.hi <= b.lo
            && self.lead_at(a, rivals[0])
            && self.lead_at(b, rivals[1]))
        {
            return None;
        }

        // 1/T is a line that all cores of the cell share, less a part whose inverse is concave.
        let slack = |level: Interval, state: f64| {
            inverse(self.line(level)? - inverse(Interval::point(state))?)
        };
        let chord = (slack(a, rivals[0])? * (b - lift) + slack(b, rivals[1])? * (lift - a))
            .checked_div(b - a)?;
        Some(((self.line(lift)? - inverse(chord)?) * lift).lo > 1.0)
    }

    /// Whether each leader is above `value`. As many graphs as there are leaders can be, at most.
    fn lead_at(&self, level: Interval, value: f64) -> bool {
        let steps = Resolvent::lower(self.leaders[0].matrix, level.hi);
        self.leaders.iter().all(|leader| steps.of_core(&leader.graph) > value)
    }

    fn line(&self, lift: Interval) -> Option<Interval> {
        super::line(self.cell(), self.leaders[0].matrix, lift)
    }

    fn finish(self, cancel: &Cancel) -> Result<Solution> {
        let mut leaders = self.leaders;
        if !self.is_won {
            return single::solve_from(leaders.swap_remove(0), 1, cancel);
        }
        leaders.sort_by(|a, b| a.graph.cmp(&b.graph));
        Ok(Solution::tied(leaders, Evidence::Certified))
    }
}

/// 1/x, if x is surely positive and finite.
fn inverse(value: Interval) -> Option<Interval> {
    Interval::integer(1).checked_div(value).filter(|_| value.lo > 0.0 && value.is_finite())
}

#[cfg(test)]
mod tests {
    use dashu_ratio::RBig;

    use super::*;
    use crate::testing::{GO, all_graphs, exact_core, matrices};

    /// A wrong trail cannot change an answer, so no other test sees one. It makes a build slow.
    #[test]
    fn the_trails_spell_the_two_best_graphs() {
        const LIFT: f64 = 11.3;

        for (matrix, cell) in matrices()
            .into_iter()
            .flat_map(|matrix| Cell::of_order(9).map(move |cell| (matrix, cell)))
        {
            let goal = Goal { vertices: cell.n() - 1, row: 0, edges: cell.excess() };
            let sweep = Sweep { base: LIFT, requests: vec![(goal, 0)], states: 0 };
            let reading = sweep.run(matrix, &GO).unwrap()[0];

            let core = |graph: ThresholdGraph| exact_core(&graph, matrix, LIFT).unwrap();
            let mut cores: Vec<RBig> =
                all_graphs(9).filter(|graph| graph.cell() == cell).map(core).collect();
            cores.sort();
            for (place, best) in cores.into_iter().rev().take(2).enumerate() {
                assert_eq!(
                    reading.graph(place, cell).map(core),
                    Some(best),
                    "{cell}, place {place}"
                );
            }
        }
    }
}
