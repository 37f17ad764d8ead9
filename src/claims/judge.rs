//! One claim in one cell.

use smallvec::SmallVec;

use super::Claim;
use super::claim::Family;
use super::exact::Point;
use super::expr::{Condition, RHO, Truth};
use super::real::Outcome;
use crate::graph::{Cell, Flaw, ThresholdGraph, family};
use crate::solve::Status;
use crate::spectral::{Interval, Rated};
use crate::store::Entry;
use crate::store::verdicts::Counterexample;

/// The boxes that may be spent on showing that a candidate's failure is the maximiser's too.
const MAX_BOXES: usize = 400;

type Listed = SmallVec<[ThresholdGraph; 2]>;

pub enum Judgement {
    /// Nothing speaks against the claim. `tight` marks an equality or a tie.
    Passes {
        tight: bool,
    },
    Fails(Box<Counterexample>),
    /// A family gives a graph of another cell.
    Misfit(String),
    /// None of the families has a graph here.
    Absent(String),
}

enum Member {
    Graph(ThresholdGraph),
    Flawed(Flaw),
    Fractional,
}

impl Family {
    fn member(&self, point: &Point<'_>) -> Outcome<Member> {
        let blocks = match self {
            Self::D => return Ok(Member::Graph(family::d(point.cell))),
            Self::V => {
                return Ok(family::v(point.cell).map_or_else(
                    || {
                        Member::Flawed(Flaw::Negative(
                            i64::from(point.cell.n()) - point.cell.excess() as i64 - 2,
                        ))
                    },
                    Member::Graph,
                ));
            }
            Self::Blocks(blocks) => blocks,
        };
        let mut lengths: SmallVec<[i64; 8]> = SmallVec::new();
        for block in blocks {
            let Some(length) = point.integer(block)? else { return Ok(Member::Fractional) };
            lengths.push(length);
        }
        Ok(ThresholdGraph::from_lengths(&lengths).map_or_else(Member::Flawed, Member::Graph))
    }
}

impl Claim {
    pub(super) fn judge(&self, entry: &Entry, point: &Point<'_>) -> Outcome<Judgement> {
        let mut tight = false;
        if !self.families.is_empty() {
            let failure = self
                .listed(point)?
                .map_or_else(Some, |listed| self.against_families(entry, &listed));
            if let Some(failure) = failure {
                return Ok(failure);
            }
            tight = entry.graphs.len() > 1;
        }
        let Some(holds) = &self.holds else { return Ok(Judgement::Passes { tight }) };
        for graph in &entry.graphs {
            let rated = entry.rated(graph);
            let point = point.with_graph(&rated);
            match point.truth(holds)? {
                Truth::False
                    if entry.status == Status::Proved || fails_from_here_up(holds, &point) =>
                {
                    return Ok(failure(entry, graph, None, sides(holds, &point)));
                }
                truth => tight |= truth == Truth::Tight,
            }
        }
        Ok(Judgement::Passes { tight })
    }

    /// The graphs that the families have in the cell, or why the claim makes no sense there.
    fn listed(&self, point: &Point<'_>) -> Outcome<Result<Listed, Judgement>> {
        let (mut listed, mut last) = (Listed::new(), None);
        for (family, text) in self.families.iter().zip(&self.draft.maximiser) {
            match family.member(point)? {
                Member::Graph(graph) if graph.cell() == point.cell => listed.push(graph),
                member @ Member::Graph(_) if !self.draft.skip_misfits => {
                    return Ok(Err(Judgement::Misfit(member.complaint(&text.text))));
                }
                member => last = Some((member, text)),
            }
        }
        Ok(match last.filter(|_| listed.is_empty()) {
            Some((member, text)) => Err(Judgement::Absent(member.complaint(&text.text))),
            None => Ok(listed),
        })
    }

    /// The graphs that the claim names for a cell, sorted, if it speaks of the cell and makes sense.
    pub fn graphs_for(&self, cell: Cell) -> Option<Vec<ThresholdGraph>> {
        let case = self.cases(&[cell]).ok()?.into_iter().find(|case| case.fault.is_none())?;
        let mut graphs = self.listed(&Point::new(cell, case.parameters)).ok()?.ok()?.into_vec();
        graphs.sort();
        graphs.dedup();
        Some(graphs)
    }

    /// A candidate counts against a listed graph only by beating it or, unlisted, by equalling it.
    fn against_families(&self, entry: &Entry, listed: &[ThresholdGraph]) -> Option<Judgement> {
        let rated = |graph: &ThresholdGraph| Rated::adjacency(graph.clone());
        let is_proved = entry.status == Status::Proved;
        if let Some(unlisted) = entry.graphs.iter().find(|graph| !listed.contains(graph)) {
            let best = listed.iter().map(rated).max_by(Rated::compare)?;
            let order = rated(unlisted).compare(&best);
            if is_proved || order.is_ge() {
                let detail = if order.is_eq() {
                    "a graph that the claim does not name ties with its best"
                } else {
                    "a graph that the claim does not name beats its best"
                };
                return Some(failure(entry, unlisted, Some(best), detail.into()));
            }
        }
        let others =
            listed.iter().filter(|graph| self.draft.exactly && !entry.graphs.contains(graph));
        let beaten = others
            .map(rated)
            .find(|other| is_proved || other.compare(&rated(&entry.graphs[0])).is_lt())?;
        Some(failure(
            entry,
            &entry.graphs[0],
            Some(beaten),
            "a graph that the claim names is no maximiser".into(),
        ))
    }
}

impl Member {
    fn complaint(&self, family: &str) -> String {
        match self {
            Self::Graph(graph) => format!(
                "{family} is {graph}, which has n = {} and m = {}",
                graph.cell().n(),
                graph.cell().m()
            ),
            Self::Flawed(flaw) => format!("{family} is no connected graph: {flaw}"),
            Self::Fractional => {
                format!("{family} is no graph: the length of a block is not an integer")
            }
        }
    }
}

fn failure(
    entry: &Entry,
    graph: &ThresholdGraph,
    claimed: Option<Rated>,
    detail: String,
) -> Judgement {
    let claimed = claimed.map(|rated| (rated.graph, rated.rho));
    Judgement::Fails(
        Counterexample { status: entry.status, found: (graph.clone(), entry.rho), claimed, detail }
            .into(),
    )
}

/// Whether the condition fails for every graph whose radius is at least the candidate's.
fn fails_from_here_up(holds: &Condition, candidate: &Point<'_>) -> bool {
    let (mut ranges, n) = (candidate.ranges.clone(), i64::from(candidate.cell.n()));
    ranges.0[RHO + 1] = Interval::integers(1.min(n - 1), n - 1);
    ranges.0[RHO + 2] = Interval::integers(1, n);
    let mut pending = vec![(ranges.0[RHO].lo, ranges.0[RHO].lo.max((n - 1) as f64))];
    for _ in 0..MAX_BOXES {
        let Some((lo, hi)) = pending.pop() else { return true };
        ranges.0[RHO] = Interval::new(lo, hi);
        match ranges.truth(holds).into_inner() {
            (_, Truth::False) => {}
            (Truth::False, _) => pending.extend([(lo, lo.midpoint(hi)), (lo.midpoint(hi), hi)]),
            _ => break,
        }
    }
    false
}

/// The numbers with which a reader can confirm that the condition fails.
fn sides(holds: &Condition, point: &Point<'_>) -> String {
    let shown = |value: Interval| {
        value.as_integer().map_or_else(
            || format!("{:.9}", value.lo.midpoint(value.hi)),
            |whole| whole.to_string(),
        )
    };
    match holds {
        Condition::Compare(left, _, right)
            if let Some((left, right)) =
                point.ranges.number(left).zip(point.ranges.number(right)) =>
        {
            format!("the left side is {} and the right side {}", shown(left), shown(right))
        }
        _ => {
            let values = [2, 3, 4, RHO + 1, RHO + 2].map(|slot| {
                format!("{} = {}", super::expr::VARIABLES[slot], shown(point.ranges.0[slot]))
            });
            format!("the condition is false with {}", values.join(", "))
        }
    }
}
