//! The checks of a cell that is stored for a range of α. Section 8 of `docs/method.md` proves each
//! step.
//!
//! [`cover`] confirms that at each α every maximiser is one of the certificate's few *leaders*.
//! Here each leader is shown to be behind the stored graphs, unless it is one of them.

mod cover;
mod pair;

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::failure::{Check, Kind, go_on, require};
use crate::graph::{Cell, ThresholdGraph};
use crate::{Cancel, StoredReal};
use cover::Leader;
use pair::{Pair, order};

/// Longer fractions, and graphs of more blocks, than a prover can have stored are not looked at.
const MAX_TEXT: usize = 1000;
const MAX_BLOCKS: usize = 12;

/// A row of the table `marks`.
#[derive(Clone, Debug)]
pub struct MarkRow {
    pub lower: String,
    pub upper: String,
    pub alpha: StoredReal,
    pub maximisers: String,
    pub next: Option<String>,
}

/// A cell whose stored phases are proved to give its maximisers at every α of the range.
pub struct ProvedPhases {
    pub(crate) cell: Cell,
    ends: [RBig; 2],
    pub(crate) phases: u64,
}

/// A fraction if `lower` and `upper` are equal, and otherwise the one point between them at which
/// its two graphs meet.
struct Mark {
    lower: RBig,
    upper: RBig,
    graphs: Vec<ThresholdGraph>,
    next: Option<ThresholdGraph>,
}

/// The cells whose graphs a row may name.
#[derive(Clone, Copy)]
enum Cells {
    One(Cell),
    /// Those with at most so many vertices, and so many edges.
    Within(u32, u64),
}

fn graph_of(cells: Cells, blocks: &str) -> Check<ThresholdGraph> {
    let fits = |own: Cell| match cells {
        Cells::One(cell) => own == cell,
        Cells::Within(n, m) => own.n() <= n && own.m() == m,
    };
    let graph = ThresholdGraph::from_stored(blocks)
        .filter(|graph| fits(graph.cell()) && graph.blocks().len() <= MAX_BLOCKS);
    graph.ok_or_else(|| {
        Kind::Shape.because(format!("{blocks:?} is no graph of the cell in canonical form"))
    })
}

impl Mark {
    fn new(cell: Cells, row: &MarkRow) -> Check<Self> {
        let fraction = |text: &str| {
            let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
            let parts = numerator.parse::<UBig>().ok().zip(denominator.parse::<UBig>().ok());
            let parts = parts.filter(|parts| text.len() <= MAX_TEXT && parts.1 > UBig::ZERO);
            parts
                .map(|parts| RBig::from_parts(parts.0.into(), parts.1))
                .ok_or_else(|| Kind::Shape.because(format!("{text:?} is no fraction")))
        };
        let (lower, upper) = (fraction(&row.lower)?, fraction(&row.upper)?);
        let error = RBig::from_parts(1.into(), UBig::ONE << 52);
        let is_near = row
            .alpha
            .exactly()
            .is_some_and(|alpha| &upper - &error <= alpha && alpha <= &lower + &error);
        require!(
            lower <= upper && is_near,
            Breakpoint,
            "{} is not the alpha between {lower} and {upper}",
            row.alpha
        );

        let graphs: Vec<ThresholdGraph> = row
            .maximisers
            .split_terminator(' ')
            .map(|blocks| graph_of(cell, blocks))
            .collect::<Check<_>>()?;
        require!(
            graphs.is_sorted_by(|a, b| a < b),
            Shape,
            "the graphs at alpha = {} are repeated or out of order",
            row.alpha
        );
        let next = row.next.as_ref().map(|blocks| graph_of(cell, blocks)).transpose()?;
        Ok(Self { lower, upper, graphs, next })
    }

    fn check_fraction(&self, leaders: &[Leader]) -> Check {
        let alpha = &self.lower;
        require!(
            self.graphs.is_empty() == (*alpha == RBig::ONE),
            Shape,
            "graphs are listed for each mark but alpha = 1, and not so at {alpha}"
        );
        let Some(first) = self.graphs.first() else { return Ok(()) };
        for other in &self.graphs[1..] {
            require!(
                order((other, alpha), (first, alpha)).is_eq(),
                Tie,
                "{first} and {other} differ in index at alpha = {alpha}"
            );
        }
        for Leader { graph, .. } in
            leaders.iter().filter(|leader| leader.from <= *alpha && *alpha <= leader.to)
        {
            let is_behind =
                self.graphs.contains(graph) || order((graph, alpha), (first, alpha)).is_lt();
            require!(
                is_behind,
                Optimality,
                "{graph} equals or beats {first} at alpha = {alpha}, and is not listed"
            );
        }
        Ok(())
    }

    /// `before` is the winner of the phase that ends here.
    fn check_crossing(&self, before: Option<&ThresholdGraph>, leaders: &[Leader]) -> Check {
        let Self { lower, upper, graphs, next } = self;
        let winners = before.zip(next.as_ref()).filter(|(before, after)| {
            before != after
                && graphs.len() == 2
                && graphs.contains(before)
                && graphs.contains(after)
        });
        let Some((before, after)) = winners else {
            return Err(Kind::Breakpoint
                .because("an irrational breakpoint must list just the winners on its two sides"));
        };
        let changes_over = order((after, lower), (before, lower)).is_lt()
            && order((after, upper), (before, upper)).is_gt();
        require!(
            changes_over && Pair::new(after, before).most_meetings(lower, upper) == Some(1),
            Breakpoint,
            "{after} does not overtake {before} once between {lower} and {upper}"
        );
        let others = leaders.iter().filter(|leader| !graphs.contains(&leader.graph));
        others.into_iter().try_for_each(|leader| stays_behind(leader, before, [lower, upper], &[]))
    }
}

/// The leader is behind the winner wherever both are in question. The ends in `open` are left out.
fn stays_behind(
    leader: &Leader,
    winner: &ThresholdGraph,
    [from, to]: [&RBig; 2],
    open: &[&RBig],
) -> Check {
    let (from, to, graph) = (from.max(&leader.from), to.min(&leader.to), &leader.graph);
    if from > to || graph == winner {
        return Ok(());
    }
    let is_behind_at =
        |alpha: &RBig| open.contains(&alpha) || order((graph, alpha), (winner, alpha)).is_lt();
    // At α = 1 the index is n − 1, so it tells only graphs of different orders apart.
    require!(
        (*to < RBig::ONE || graph.cell() != winner.cell())
            && is_behind_at(from)
            && is_behind_at(to)
            && Pair::new(graph, winner).first_stays_behind(from, to),
        Optimality,
        "{graph} may equal or beat {winner} between alpha = {from} and {to}"
    );
    Ok(())
}

impl ProvedPhases {
    pub fn cell(&self) -> Cell {
        self.cell
    }

    /// The least and the largest α.
    pub fn ends(&self) -> &[RBig; 2] {
        &self.ends
    }

    pub fn phases(&self) -> u64 {
        self.phases
    }

    /// Checks the rows of one cell, which come in the order of their places.
    pub fn new(
        cell: Cell,
        [from, to]: [RBig; 2],
        rows: &[MarkRow],
        certificate: &str,
        cancel: &Cancel,
    ) -> Check<Self> {
        let marks = marks_of(Cells::One(cell), rows, [&from, &to])?;
        let leaders = cover::leaders(cell, certificate, [&from, &to], cancel)?;
        check_marks(&marks, &leaders, cancel)?;
        Ok(Self { cell, ends: [from, to], phases: marks.len() as u64 - 1 })
    }
}

/// Checks the maximisers among all graphs with n vertices and m edges, from one end of a range to
/// the other. Each is given by its component with edges (Lemma 15). The `parts` have been checked:
/// they are the maximisers among all graphs with one vertex less, and among the connected graphs.
pub fn check_among_all(
    (n, m): (u32, u64),
    ends: [&RBig; 2],
    rows: &[MarkRow],
    parts: [&[MarkRow]; 2],
    cancel: &Cancel,
) -> Check {
    let cells = Cells::Within(n, m);
    let mut leaders = Vec::new();
    for part in parts.into_iter().filter(|part| !part.is_empty()) {
        let marks = marks_of(cells, part, ends)?;
        let leader = |graph: &ThresholdGraph, from: &Mark, to: &Mark| Leader {
            graph: graph.clone(),
            from: from.lower.clone(),
            to: to.upper.clone(),
        };
        for mark in &marks {
            leaders.extend(mark.graphs.iter().map(|graph| leader(graph, mark, mark)));
        }
        leaders.extend(
            marks
                .windows(2)
                .filter_map(|pair| Some(leader(pair[0].next.as_ref()?, &pair[0], &pair[1]))),
        );
    }
    check_marks(&marks_of(cells, rows, ends)?, &leaders, cancel)
}

fn marks_of(cells: Cells, rows: &[MarkRow], [from, to]: [&RBig; 2]) -> Check<Vec<Mark>> {
    let marks: Vec<Mark> = rows.iter().map(|row| Mark::new(cells, row)).collect::<Check<_>>()?;
    let is_at = |mark: Option<&Mark>, end: &RBig| {
        mark.is_some_and(|mark| mark.lower == *end && mark.upper == *end)
    };
    let ascend =
        marks.windows(2).all(|pair| pair[0].upper < pair[1].lower && pair[0].next.is_some());
    require!(
        is_at(marks.first(), from)
            && is_at(marks.last(), to)
            && ascend
            && marks[marks.len() - 1].next.is_none(),
        Coverage,
        "its phases do not run from {from} to {to} in order"
    );
    Ok(marks)
}

/// Checks that the marks give exactly the best of the leaders.
fn check_marks(marks: &[Mark], leaders: &[Leader], cancel: &Cancel) -> Check {
    let mut before: Option<&Mark> = None;
    for mark in marks {
        go_on(cancel)?;
        let winner = before.and_then(|before| before.next.as_ref());
        if mark.lower == mark.upper {
            mark.check_fraction(leaders)?;
        } else {
            mark.check_crossing(winner, leaders)?;
        }
        if let Some((before, winner)) = before.zip(winner) {
            let is_needed = mark.graphs.len() > 1 || mark.next.is_none();
            require!(is_needed, Breakpoint, "no graphs tie at alpha = {}", mark.lower);
            let open: Vec<&RBig> = [before, mark]
                .into_iter()
                .filter(|end| end.lower == end.upper)
                .map(|end| &end.lower)
                .collect();
            leaders.iter().try_for_each(|leader| {
                stays_behind(leader, winner, [&before.upper, &mark.lower], &open)
            })?;
        }
        before = Some(mark);
    }
    Ok(())
}
