//! The prover for one cell: suffixes grow backwards, and the sweep bounds what the best prefix
//! could make of each. The shortlist that is left is ranked exactly.

use super::cone::{Cone, Goal};
use super::kernel::Best;
use super::plane::{Plane, Spare};
use crate::control::Cancel;
use crate::error::{Result, bail};
use crate::graph::{Cell, Matrix, Run, ThresholdGraph};
use crate::solve::rank::{self, Shortlist};
use crate::solve::suffix::Suffix;
use crate::solve::{Evidence, Solution};
use crate::spectral::{Rated, Resolvent};

const MAX_ORDER: u32 = 1_000_000;
const MAX_STATES: u64 = 50_000_000_000;

/// Whether the prover takes the cell at all.
pub fn accepts(cell: Cell) -> bool {
    cell.n() <= MAX_ORDER && super::states(cell) <= MAX_STATES
}

/// The `top` best graphs of the cell.
pub fn solve(cell: Cell, matrix: Matrix, top: usize, cancel: &Cancel) -> Result<Solution> {
    if !accepts(cell) {
        bail!(
            Limit,
            "cell {cell} is past the prover's limits for {} (n <= {MAX_ORDER}, {MAX_STATES} \
             states); option `method = gvns` finds a candidate",
            matrix.in_words()
        );
    }
    solve_from(super::guess(cell, matrix), top, cancel)
}

/// The `top` best graphs in the cell of `guess`, whatever the guess is.
pub fn solve_from(guess: Rated, top: usize, cancel: &Cancel) -> Result<Solution> {
    let (cell, matrix) = (guess.graph.cell(), guess.matrix);
    // The numbers 0, 1 and 2 are sums of distinct weights in one way only.
    if cell.depth() <= 2 {
        return Ok(Solution::ranked(vec![guess], Evidence::Certified));
    }
    let list = |lift: f64, width: usize| {
        let steps = Resolvent::upper(matrix, lift);
        Lister { cell, lift, steps, frontier: Shortlist::new(width), cancel }.run()
    };
    let ranking = rank::best(matrix, top, guess.lift.lo, list)?;
    Ok(Solution::ranked(ranking, Evidence::Certified))
}

struct Lister<'a> {
    cell: Cell,
    lift: f64,
    steps: Resolvent,
    /// The most promising suffixes. All have one length.
    frontier: Shortlist<Suffix>,
    cancel: &'a Cancel,
}

impl Lister<'_> {
    fn run(mut self) -> Result<Shortlist<ThresholdGraph>> {
        let cell = self.cell;
        let whole = cell.n() - 1;
        self.frontier.push(1.0, Suffix::new(cell.excess(), (false, 0)));
        let start = Plane::new(self.steps, &self.cone(1, whole), 0);
        self.walk_back(&start, whole)?;
        Ok(self.frontier.map(|suffix| suffix.graph(cell)))
    }

    /// The states that lead to the suffixes, which begin after `end` vertices.
    fn cone(&mut self, first: u32, end: u32) -> Cone {
        let goal =
            |suffix: &Suffix| Goal { vertices: end, row: suffix.zeros(), edges: suffix.edges };
        Cone::new(first, &self.frontier.items().map(goal).collect::<Vec<Goal>>())
    }

    /// Grows the suffixes from `end` vertices back to those of `first`. Halving the range and
    /// sweeping again keeps few planes in memory, and the second sweep has a narrow cone.
    fn walk_back(&mut self, first: &Plane<Best>, end: u32) -> Result<()> {
        let length = end - first.vertices();
        if length == 1 {
            self.grow(first);
            return Ok(());
        }

        let cone = self.cone(first.vertices(), end);
        let halfway = first.vertices() + length / 2;
        let mut spare = Spare::default();
        let mut middle = first.next(&cone, Spare::default());
        while middle.vertices() < halfway {
            self.cancel.check()?;
            middle.advance(&cone, &mut spare);
        }
        drop((cone, spare));

        self.walk_back(&middle, end)?;
        drop(middle);
        self.walk_back(first, halfway)
    }

    /// Puts before each suffix the vertex that follows the prefixes of the plane.
    fn grow(&mut self, plane: &Plane<Best>) {
        let weight = plane.vertices();
        for (_, suffix) in self.frontier.take() {
            for longer in suffix.extensions(weight) {
                let (best, index) = plane.at(longer.zeros(), longer.edges);
                let score = self.completed(best.0[index], weight, &longer) / self.lift;
                self.frontier.push(score, longer);
            }
        }
    }

    /// The state before the last vertex, from the one before the suffix.
    fn completed(&self, mut state: f64, mut vertices: u32, suffix: &Suffix) -> f64 {
        let mut zeros = suffix.zeros();
        for (dominating, count) in suffix.runs().filter(|run| run.1 > 0) {
            let codegree = if dominating { zeros } else { vertices + zeros - 1 };
            state = self.steps.after(state, Run { dominating, count, codegree });
            vertices += count;
            if !dominating {
                zeros -= count;
            }
        }
        state
    }
}
