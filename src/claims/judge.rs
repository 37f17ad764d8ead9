//! One claim in one cell of a table.

use smallvec::SmallVec;

use super::Claim;
use super::claim::Family;
use super::sides::sides;
use crate::formula::eval::point::Point;
use crate::formula::eval::ranges::Known;
use crate::formula::eval::real::Outcome;
use crate::formula::eval::slope::possible_indices;
use crate::formula::eval::subject::Subject;
use crate::formula::syntax::tree::{Condition, Number, Parameters, Truth};
use crate::graph::{Cell, Flaw, Matrix, ThresholdGraph, family};
use crate::solve::Status;
use crate::spectral::{Interval, Rated};
use crate::store::Entry;
use crate::store::cells::verdicts::FailedCell;

/// The boxes that may be spent on showing that a candidate's failure is the maximiser's too.
const MAX_BOXES: usize = 400;

pub enum Judgement {
    /// Nothing speaks against the claim. `tight` marks an equality or a tie.
    Passes {
        tight: bool,
    },
    Fails(Box<FailedCell>),
    /// A family gives a graph of another cell.
    Misfit(String),
    /// None of the families has a graph here.
    Absent(String),
    /// No graph of the entry meets `where`.
    OutOfRange,
}

/// What a family is in one cell.
enum Member {
    Graph(ThresholdGraph),
    Shape(SmallVec<[Option<u32>; 8]>),
    Flawed(Flaw),
    Fractional,
}

impl Member {
    fn admits(&self, graph: &ThresholdGraph) -> bool {
        match self {
            Self::Graph(own) => own == graph,
            Self::Shape(shape) => graph.has_shape(shape),
            Self::Flawed(_) | Self::Fractional => false,
        }
    }

    fn graph(&self) -> Option<&ThresholdGraph> {
        if let Self::Graph(graph) = self { Some(graph) } else { None }
    }

    fn complaint(&self, family: &str) -> String {
        match self {
            Self::Graph(graph) => {
                format!(
                    "{family} is {graph}, which has n = {} and m = {}",
                    graph.cell().n(),
                    graph.cell().m()
                )
            }
            Self::Flawed(flaw) => format!("{family} is no connected graph: {flaw}"),
            Self::Shape(_) | Self::Fractional => {
                format!("{family} is no graph: the length of a block is not an integer")
            }
        }
    }
}

type Members = SmallVec<[Member; 4]>;

impl Family {
    fn member(&self, cell: Cell, point: &Point<'_>) -> Outcome<Member> {
        Ok(match self {
            Self::D => Member::Graph(family::d(cell)),
            Self::QuasiStar => Member::Graph(family::quasi_star(cell)),
            Self::V => {
                let room = i64::from(cell.n()) - cell.excess() as i64 - 2;
                family::v(cell).map_or(Member::Flawed(Flaw::Negative(room)), Member::Graph)
            }
            Self::Blocks(blocks) => {
                let mut lengths: SmallVec<[i64; 8]> = SmallVec::new();
                for block in blocks {
                    let Some(length) = point.integer(block)? else { return Ok(Member::Fractional) };
                    lengths.push(length);
                }
                ThresholdGraph::from_lengths(&lengths).map_or_else(Member::Flawed, Member::Graph)
            }
            Self::Shape(blocks) => shape_at(blocks, point)?,
        })
    }

    /// Whether the family has the graph and can be no misfit, which settles most cells at once.
    fn plainly_has(&self, graph: &ThresholdGraph, point: &Point<'_>) -> bool {
        self.member(graph.cell(), point).is_ok_and(|member| member.admits(graph))
    }
}

fn shape_at(blocks: &[Option<Number>], point: &Point<'_>) -> Outcome<Member> {
    let mut shape = SmallVec::new();
    for block in blocks {
        shape.push(match block.as_ref().map(|block| point.integer(block)).transpose()? {
            None => None,
            Some(None) => return Ok(Member::Fractional),
            Some(Some(length @ ..0)) => return Ok(Member::Flawed(Flaw::Negative(length))),
            Some(Some(length)) => Some(u32::try_from(length).unwrap_or(u32::MAX)),
        });
    }
    Ok(Member::Shape(shape))
}

impl Claim {
    /// `subjects` are the graphs of the entry. With an `order`, the entry has the maximisers among
    /// all graphs of that order, and both it and a family give only the component with the edges.
    pub(super) fn judge(
        &self,
        entry: &Entry,
        order: Option<u32>,
        subjects: &[Subject<'_>],
        parameters: &Parameters,
    ) -> Outcome<Judgement> {
        let mut tight = false;
        if !self.families.is_empty() {
            if let Some(objection) = self.object_to_winners(entry, order, parameters)? {
                return Ok(objection);
            }
            tight = entry.graphs.len() > 1;
        }
        let Some(holds) = &self.holds else { return Ok(Judgement::Passes { tight }) };

        let mut is_in_range = false;
        // A graph without a value must not hide another that refutes the claim.
        let mut fault = None;
        for (graph, subject) in entry.graphs.iter().zip(subjects) {
            let point = Point::of(subject, parameters);
            let truth = match self.filter.as_ref().map(|filter| point.truth(filter)).transpose() {
                Ok(Some(Truth::False)) => continue,
                admitted => admitted.and_then(|_| point.truth(holds)),
            };
            let Ok(truth) = truth else {
                fault = fault.or(truth.err());
                continue;
            };
            is_in_range = true;
            if truth == Truth::False
                && (entry.status == Status::Proved || self.fails_from_here_up(holds, &point))
            {
                return Ok(failure(entry, graph, None, sides(holds, &point)));
            }
            tight |= truth == Truth::Tight;
        }
        fault.map_or(Ok(()), Err)?;
        Ok(if is_in_range { Judgement::Passes { tight } } else { Judgement::OutOfRange })
    }

    fn object_to_winners(
        &self,
        entry: &Entry,
        order: Option<u32>,
        parameters: &Parameters,
    ) -> Outcome<Option<Judgement>> {
        let (n, m) = (order.unwrap_or(entry.cell().n()), entry.cell().m());
        // With too few edges to be connected, D, V and S are those of the largest order that can
        // be.
        let cell = Cell::new(u64::from(n).min(m + 1), m).unwrap_or(entry.cell());
        let point = Point::new(entry.matrix, n, m, parameters);
        let may_misfit = !self.draft.skip_misfits
            && self.families.iter().any(|family| matches!(family, Family::Blocks(_)));
        let is_named = |graph: &ThresholdGraph| {
            self.families.iter().any(|family| family.plainly_has(graph, &point))
        };
        if order.is_none()
            && !may_misfit
            && !self.draft.exactly
            && entry.graphs.iter().all(is_named)
        {
            return Ok(None);
        }
        Ok(match self.members(cell, order.is_some(), &point)? {
            Ok(members) => {
                self.unnamed_winner(entry, &members).or_else(|| self.named_loser(entry, &members))
            }
            Err(objection) => Some(objection),
        })
    }

    /// What the families are in the cell, or why the claim makes no sense there.
    fn members(
        &self,
        cell: Cell,
        may_be_smaller: bool,
        point: &Point<'_>,
    ) -> Outcome<Result<Members, Judgement>> {
        let mut members = Members::new();
        let mut last_absent = None;
        let fits = |own: Cell| {
            own == cell || (may_be_smaller && own.m() == cell.m() && own.n() < cell.n())
        };
        for (family, text) in self.families.iter().zip(&self.draft.maximiser) {
            let member = family.member(cell, point)?;
            match &member {
                Member::Shape(_) => members.push(member),
                Member::Graph(graph) if fits(graph.cell()) => members.push(member),
                Member::Graph(_) if !self.draft.skip_misfits => {
                    return Ok(Err(Judgement::Misfit(member.complaint(&text.text))));
                }
                _ => last_absent = Some((member, text)),
            }
        }
        Ok(match last_absent.filter(|_| members.is_empty()) {
            Some((member, text)) => Err(Judgement::Absent(member.complaint(&text.text))),
            None => Ok(members),
        })
    }

    /// The graphs that the claim names for a cell, sorted, if it speaks of the cell, makes sense
    /// there, and has no shape.
    pub fn graphs_for(&self, cell: Cell, matrix: Matrix) -> Option<Vec<ThresholdGraph>> {
        let cases = self.scope.cases(matrix, cell.n(), &[cell.m()]).ok()?;
        let case = cases.into_iter().find(|case| case.fault.is_none())?;
        let members = self
            .members(cell, false, &Point::new(matrix, cell.n(), cell.m(), &case.parameters))
            .ok()?
            .ok()?;
        let mut graphs: Vec<ThresholdGraph> =
            members.iter().map(|member| member.graph().cloned()).collect::<Option<_>>()?;
        graphs.sort();
        graphs.dedup();
        Some(graphs)
    }

    /// A candidate counts only if no graph that the claim names can be the true answer, and so
    /// never against a shape.
    fn unnamed_winner(&self, entry: &Entry, members: &[Member]) -> Option<Judgement> {
        let is_named = |graph: &&ThresholdGraph| members.iter().any(|member| member.admits(graph));
        if self.draft.some && entry.graphs.iter().any(|graph| is_named(&graph)) {
            return None;
        }
        let unnamed = entry.graphs.iter().find(|graph| !is_named(graph))?;
        let is_proved = entry.status == Status::Proved;
        if members.iter().any(|member| member.graph().is_none()) {
            return is_proved.then(|| {
                failure(
                    entry,
                    unnamed,
                    None,
                    "this maximiser has none of the claim's shapes".into(),
                )
            });
        }

        let rated = |graph: &ThresholdGraph| Rated::new(graph.clone(), entry.matrix);
        let best = members.iter().filter_map(Member::graph).map(rated).max_by(Rated::compare)?;
        let order = rated(unnamed).compare(&best);
        let verb = if order.is_eq() { "ties with" } else { "beats" };
        let counts = is_proved || order.is_gt() || (order.is_eq() && !self.draft.some);
        counts.then(|| {
            failure(
                entry,
                unnamed,
                Some(best),
                format!("a graph that the claim does not name {verb} its best"),
            )
        })
    }

    fn named_loser(&self, entry: &Entry, members: &[Member]) -> Option<Judgement> {
        let rated = |graph: &ThresholdGraph| Rated::new(graph.clone(), entry.matrix);
        let is_missing = |member: &&Member| {
            self.draft.exactly && !entry.graphs.iter().any(|graph| member.admits(graph))
        };
        for member in members.iter().filter(is_missing) {
            let claimed = member.graph().map(rated);
            let is_beaten = claimed
                .as_ref()
                .is_some_and(|claimed| claimed.compare(&rated(&entry.graphs[0])).is_lt());
            if entry.status == Status::Proved || is_beaten {
                return Some(failure(
                    entry,
                    &entry.graphs[0],
                    claimed,
                    "a graph that the claim names is no maximiser".into(),
                ));
            }
        }
        None
    }

    /// Whether the condition fails for every graph whose index is at least the candidate's.
    fn fails_from_here_up(&self, holds: &Condition, candidate: &Point<'_>) -> bool {
        let mut ranges = candidate.ranges;
        let Some(index) = ranges.number(&Number::Index) else { return false };
        let most = possible_indices(ranges.matrix, ranges.n, 0).hi;
        let mut pending = vec![(index.lo, index.lo.max(most))];
        for _ in 0..MAX_BOXES {
            let Some((lo, hi)) = pending.pop() else { return self.filter.is_none() };
            ranges.known = Known::Index(Interval::new(lo, hi));
            match ranges.truth(holds).into_inner() {
                (_, Truth::False) => {}
                (Truth::False, _) => pending.extend([(lo, lo.midpoint(hi)), (lo.midpoint(hi), hi)]),
                _ => break,
            }
        }
        false
    }
}

fn failure(
    entry: &Entry,
    graph: &ThresholdGraph,
    claimed: Option<Rated>,
    detail: String,
) -> Judgement {
    let claimed = claimed.map(|rated| (rated.graph, rated.rho));
    let found = (graph.clone(), entry.rho);
    Judgement::Fails(FailedCell { status: entry.status, found, claimed, detail }.into())
}
