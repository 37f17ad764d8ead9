//! The adjacency prover for one cell: the runner-up test, and behind it an exact search that finds
//! every tie.

use super::rank::{self, Shortlist};
use super::suffix::Suffix;
use super::sweep::{NONE, RunnerUp, Step, Sweep};
use super::{Evidence, Solution};
use crate::control::Cancel;
use crate::error::{Result, bail};
use crate::graph::{Cell, Choice, Matrix, ThresholdGraph, family};
use crate::spectral::{Bound, Rated};

const MAX_ORDER: u32 = 1_000_000;
const MAX_DEPTH: u64 = 20_000_000;
const MAX_STATES: u64 = 1_000_000_000_000;

/// An upper bound on the states of one sweep of the cell.
pub fn states(cell: Cell) -> u64 {
    u64::from(cell.choice().top_weight).saturating_mul(cell.depth() + 1)
}

/// Whether the prover takes the cell at all.
pub fn accepts(cell: Cell) -> bool {
    cell.n() <= MAX_ORDER && cell.depth() <= MAX_DEPTH && states(cell) <= MAX_STATES
}

/// The `top` best graphs of the cell.
pub fn solve(cell: Cell, top: usize, cancel: &Cancel) -> Result<Solution> {
    if !accepts(cell) {
        bail!(
            Limit,
            "cell {cell} is past the prover's limits (n <= {MAX_ORDER}, excess or missing edges \
             <= {MAX_DEPTH}, {MAX_STATES} states); `perron prove` settles a small excess for \
             every n, and option `method = gvns` finds a candidate"
        );
    }
    solve_from(guess(cell), top, cancel)
}

/// The better of D and V.
pub fn guess(cell: Cell) -> Rated {
    let d = Rated::adjacency(family::d(cell));
    family::v(cell).map(Rated::adjacency).filter(|v| v.compare(&d).is_gt()).unwrap_or(d)
}

/// The `top` best graphs in the cell of `guess`, whatever the guess is.
pub fn solve_from(guess: Rated, top: usize, cancel: &Cancel) -> Result<Solution> {
    let cell = guess.graph.cell();
    let ranking = if cell.depth() == 0 || (top == 1 && stands_alone(&guess, cancel)?) {
        vec![guess]
    } else {
        let list = |lambda: f64, width: usize| shortlist(cell, lambda, width, cancel);
        rank::best(Matrix::ADJACENCY, top, guess.lift.lo, list)?
    };
    Ok(Solution::ranked(ranking, Evidence::Certified))
}

/// The state y after the weights up to `weight`, from their score.
fn state(bound: &Bound, lambda: f64, score: f64, weight: u32) -> f64 {
    bound.after(score + lambda, (false, weight + 1))
}

/// The runner-up test: `true` proves that every other graph of the cell has a smaller radius.
pub fn stands_alone(candidate: &Rated, cancel: &Cancel) -> Result<bool> {
    let lambda = candidate.lift.lo;
    let Choice { top_weight, edges, rest } = candidate.graph.cell().choice();
    let has_triangle = candidate.graph.bits().take(4).eq([true, true, true, false]);
    let mut sweep = Sweep::new(lambda, edges..=edges, top_weight);
    let mut runner_up = RunnerUp::START;
    for (weight, taken) in (1..=top_weight).zip(candidate.graph.bits().skip(1)) {
        cancel.check()?;
        runner_up.follow(&sweep, taken, Step::new(lambda, weight));
        if weight == 3 && has_triangle {
            runner_up.forget_twin();
        }
        sweep.advance();
    }
    if runner_up.score == NONE {
        return Ok(true);
    }

    let bound = Bound::upper(lambda);
    let before_last = bound.after(state(&bound, lambda, runner_up.score, top_weight), rest);
    Ok(bound.after(before_last, (true, 1)) < f64::INFINITY)
}

/// The `width` most promising graphs at λ: suffixes grow backwards, and the sweep bounds what the
/// best prefix could make of each.
fn shortlist(
    cell: Cell,
    lambda: f64,
    width: usize,
    cancel: &Cancel,
) -> Result<Shortlist<ThresholdGraph>> {
    let bound = Bound::upper(lambda);
    let needed = bound.before(f64::INFINITY, (true, 1));
    let Choice { top_weight, edges, rest } = cell.choice();
    let mut frontier = Shortlist::new(width);
    frontier.push(1.0, Suffix::new(edges, rest));

    let start = Sweep::new(lambda, edges..=edges, top_weight);
    rows_backwards(&start, top_weight, cancel, &mut |row| {
        for (_, suffix) in frontier.take() {
            for longer in suffix.extensions(row.weight() + 1) {
                let y = state(&bound, lambda, row.best(longer.edges), row.weight());
                let y = longer.runs().fold(y, |y, run| bound.after(y, run));
                frontier.push(y / needed, longer);
            }
        }
    })?;
    Ok(frontier.map(|suffix| suffix.graph(cell)))
}

/// Visits the rows from weight `end - 1` down to that of `first`. Halving the range and sweeping
/// again keeps only a logarithmic number of rows in memory.
fn rows_backwards(
    first: &Sweep,
    end: u32,
    cancel: &Cancel,
    visit: &mut impl FnMut(&Sweep),
) -> Result<()> {
    let length = end - first.weight();
    if length == 1 {
        visit(first);
        return Ok(());
    }

    let mut middle = first.clone();
    for _ in 0..length / 2 {
        cancel.check()?;
        middle.advance();
    }
    rows_backwards(&middle, end, cancel, visit)?;
    drop(middle);
    rows_backwards(first, first.weight() + length / 2, cancel, visit)
}
