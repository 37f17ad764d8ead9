//! Claims against the maximisers for every α of a range, or among graphs that need not be connected.
//!
//! The range is cut at each breakpoint, and at each α where a condition of the claim can turn. Within a
//! piece neither the graphs nor any condition change, so one sample decides the claim for all of it.

mod set;
mod turns;

use std::sync::Arc;

use dashu_ratio::RBig;
use rayon::prelude::*;
use serde::Serialize;

use super::claim::Matrices;
use super::judge::Judgement;
use super::verdict::{MAX_EXAMPLES, undecided_remark};
use super::{Claim, Verdict};
use crate::control::Cancel;
use crate::error::Result;
use crate::formula::eval::point::Point;
use crate::formula::eval::real::{Barrier, Fault, Outcome};
use crate::formula::eval::subject::Subject;
use crate::graph::{Alphas, AnyGraph, Graph, Graphs, Matrix, Sequence, ThresholdGraph};
use crate::solve::Status;
use crate::solve::phases::Phases;
use crate::spectral::alpha::Alpha;
use crate::store::Entry;
use crate::store::tally::{Streaks, Tally};
pub use set::AlphaSet;
use set::Span;
pub use turns::{is_alpha, is_of_the_matrix};

/// An order and a size at which a claim fails.
#[derive(Clone, Debug, Serialize)]
pub struct FailedAnswer {
    pub n: u32,
    pub m: u64,
    pub status: Status,
    /// The first graph that speaks against the claim.
    #[serde(rename = "blocks", serialize_with = "as_blocks")]
    pub graph: ThresholdGraph,
    pub isolated: u32,
    pub detail: String,
    pub fails_for: AlphaSet,
}

fn as_blocks<S: serde::Serializer>(
    graph: &ThresholdGraph,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    graph.blocks().serialize(serializer)
}

/// What the answers so far say about a claim.
#[derive(Clone, Debug)]
pub struct AnswerRecord {
    pub claim: Arc<Claim>,
    pub alphas: Alphas,
    pub disconnected: bool,
    pub tested: Tally,
    /// The least and the greatest order tested.
    pub orders: Option<(u32, u32)>,
    pub violations: u64,
    pub failing: Streaks,
    /// The smallest.
    pub counterexamples: Vec<FailedAnswer>,
    /// Each α for which it fails somewhere.
    pub fails_for: AlphaSet,
    /// How many could not be decided, and the first with its cause.
    pub undecided: u64,
    barrier: Option<(String, Barrier)>,
    nonsense: Option<String>,
    absence: Option<String>,
}

/// What one order and size say.
#[derive(Default)]
struct Tested {
    is_in_range: bool,
    failure: Option<FailedAnswer>,
    barrier: Option<Barrier>,
    nonsense: Option<String>,
    absence: Option<String>,
}

/// A set of α on which nothing changes.
struct Piece<'a> {
    span: Span,
    graphs: &'a [ThresholdGraph],
    /// Every condition is for this matrix what it is throughout the piece.
    sample: Matrix,
}

impl AnswerRecord {
    pub fn new(claim: Arc<Claim>, alphas: Alphas, disconnected: bool) -> Self {
        Self {
            claim,
            alphas,
            disconnected,
            tested: Tally::default(),
            orders: None,
            violations: 0,
            failing: Streaks::default(),
            counterexamples: Vec::new(),
            fails_for: AlphaSet::default(),
            undecided: 0,
            barrier: None,
            nonsense: None,
            absence: None,
        }
    }

    /// Takes the answers of one order. The orders ascend.
    pub fn feed(&mut self, order: &[Phases], cancel: &Cancel) -> Result<()> {
        let test = |phases: &Phases| cancel.check().and_then(|()| self.claim.test(phases));
        for (phases, tested) in
            order.iter().zip(order.par_iter().map(test).collect::<Result<Vec<Tested>>>()?)
        {
            if tested.is_in_range {
                self.tested.add(phases.status, 1);
                self.orders.get_or_insert((phases.n, phases.n)).1 = phases.n;
            }
            if let Some(failure) = tested.failure {
                self.violations += 1;
                self.failing.add(phases.n, phases.m, phases.m);
                self.fails_for.absorb(&failure.fails_for);
                self.counterexamples
                    .extend((self.counterexamples.len() < MAX_EXAMPLES).then_some(failure));
            }
            if let Some(barrier) = tested.barrier {
                self.undecided += 1;
                self.barrier
                    .get_or_insert((format!("the first is ({},{})", phases.n, phases.m), barrier));
            }
            self.nonsense = self.nonsense.take().or(tested.nonsense);
            self.absence = self.absence.take().or(tested.absence);
        }
        Ok(())
    }

    pub fn verdict(&self) -> Verdict {
        if self.nonsense.is_some() || (self.absence.is_some() && self.violations == 0) {
            Verdict::IllFormed
        } else if self.violations > 0 {
            Verdict::Refuted
        } else if self.undecided > 0 || self.tested.proved == 0 {
            Verdict::Untested
        } else {
            Verdict::Holds
        }
    }

    /// What a reader needs besides the verdict and the counts.
    pub fn remark(&self) -> Option<String> {
        match self.verdict() {
            Verdict::IllFormed => self.nonsense.clone().or(self.absence.clone()),
            _ if let Some((first, barrier)) = &self.barrier => {
                Some(undecided_remark(self.undecided, "cell", first, *barrier))
            }
            _ if self.tested.total() == 0 => Some("no cell of the table is in its range".into()),
            Verdict::Untested => {
                Some("only candidates are in its range, and they cannot confirm a claim".into())
            }
            _ => None,
        }
    }
}

impl Claim {
    fn test(&self, phases: &Phases) -> Result<Tested> {
        let mut tested = Tested::default();
        let place = || format!("at n = {}, m = {}", phases.n, phases.m);
        let outcome = self.pieces(phases).and_then(|pieces| {
            pieces
                .iter()
                .filter(|piece| self.is_for(piece.sample))
                .try_for_each(|piece| self.test_piece(phases, piece, &mut tested))
        });
        match outcome {
            Ok(()) => {}
            Err(Fault::Undecided(barrier)) => tested.barrier = Some(barrier),
            Err(fault) => tested.nonsense = self.nonsense(fault, place)?,
        }
        Ok(tested)
    }

    fn test_piece(&self, phases: &Phases, piece: &Piece<'_>, tested: &mut Tested) -> Outcome<()> {
        let Phases { n, m, status, .. } = *phases;
        let cases = self.scope.cases(piece.sample, n, &[m])?;
        let graphs: Graphs = piece
            .graphs
            .iter()
            .filter(|graph| !self.needs_connected || phases.isolated(graph) == 0)
            .cloned()
            .collect();
        if cases.is_empty() || graphs.is_empty() {
            return Ok(());
        }

        let whole = if self.holds.is_some() { whole_graphs(phases, &graphs)? } else { Vec::new() };
        let subject = |graph| {
            let mut subject = Subject::new(AnyGraph::as_ref(graph), piece.sample, None);
            subject.maximisers = Some(piece.graphs.len() as u32);
            subject
        };
        let subjects: Vec<Subject<'_>> = whole.iter().map(subject).collect();
        let entry = Entry { rho: f64::NAN, graphs, matrix: piece.sample, status, evidence: 0 };
        for case in cases {
            let order = phases.disconnected.then_some(n);
            let judgement = case
                .fault
                .map_or_else(|| self.judge(&entry, order, &subjects, &case.parameters), Err)?;
            let place =
                |reason: String| Some(format!("{}: {reason}", self.place(n, m, &case.parameters)));
            tested.is_in_range |= !matches!(judgement, Judgement::OutOfRange);
            match judgement {
                Judgement::Passes { .. } | Judgement::OutOfRange => {}
                Judgement::Absent(reason) => {
                    tested.absence = tested.absence.take().or(place(reason))
                }
                Judgement::Misfit(reason) => {
                    tested.nonsense = tested.nonsense.take().or(place(reason))
                }
                Judgement::Fails(failure) => {
                    let graph = failure.found.0;
                    // The words of the judge may speak of the sample alone.
                    let detail = match phases.alphas {
                        Alphas::One(_) => failure.detail,
                        Alphas::Range(_) => format!(
                            "at {}, it is a maximiser that the claim does not allow",
                            piece.span
                        ),
                    };
                    let isolated = phases.isolated(&graph);
                    let blank = FailedAnswer {
                        n,
                        m,
                        status,
                        graph,
                        isolated,
                        detail,
                        fails_for: AlphaSet::default(),
                    };
                    tested.failure.get_or_insert(blank).fails_for.add(piece.span.clone());
                }
            }
        }
        Ok(())
    }

    fn pieces<'a>(&self, phases: &'a Phases) -> Outcome<Vec<Piece<'a>>> {
        let one = |sample: Matrix| {
            let at = sample.alpha_value().into();
            Ok(vec![Piece { span: Span::point(&at), graphs: phases.at(&at), sample }])
        };
        let matrices = match (phases.alphas, &self.matrices) {
            (Alphas::One(matrix), _) | (_, &Matrices::Only(matrix)) => return one(matrix),
            (_, Matrices::WithAlpha(condition)) => condition,
        };

        let [from, to] = phases.alphas.ends();
        let mut turns = Vec::new();
        let (matrix, parameters) = (Matrix::ADJACENCY, &self.scope.least);
        for condition in [matrices, &self.scope.condition] {
            turns::add_turns(
                condition,
                &Point::new(matrix, phases.n, phases.m, parameters),
                &mut turns,
            )?;
        }
        for condition in
            self.filter.iter().chain(&self.holds).filter(|condition| condition.has(&is_alpha))
        {
            let graphs: Graphs = phases.graphs().into_iter().cloned().collect();
            for graph in whole_graphs(phases, &graphs)? {
                let subject = Subject::new(graph.as_ref(), matrix, None);
                turns::add_turns(condition, &Point::of(&subject, parameters), &mut turns)?;
            }
        }
        turns.retain(|turn| from < *turn && *turn < to);
        turns.extend([from, to]);
        turns.sort();
        turns.dedup();

        let sample = |alpha: &RBig| {
            Matrix::at(alpha).ok_or_else(|| {
                Fault::Limit("a condition turns at an alpha whose denominator is past 2^30".into())
            })
        };
        let mut pieces = Vec::new();
        for (index, turn) in turns.iter().enumerate().filter(|(_, turn)| **turn < RBig::ONE) {
            let mut last = Alpha::from(turn.clone());
            pieces.push(Piece {
                span: Span::point(&last),
                graphs: phases.at(&last),
                sample: sample(turn)?,
            });
            let Some(next) = turns.get(index + 1) else { break };
            let (sample, next) = (
                sample(&RBig::simplest_in(turn.clone(), next.clone()))?,
                Alpha::from(next.clone()),
            );
            for (marks, winner) in phases.marks.windows(2).zip(phases.winners.chunks(1)) {
                let end = &marks[1];
                if end.at.compare(&last).is_le() {
                    continue;
                } else if end.at.compare(&next).is_ge() {
                    pieces.push(Piece { span: Span::open(&last, &next), graphs: winner, sample });
                    break;
                }
                pieces.push(Piece { span: Span::open(&last, &end.at), graphs: winner, sample });
                pieces.push(Piece { span: Span::point(&end.at), graphs: &end.graphs, sample });
                last = end.at.clone();
            }
        }
        Ok(pieces)
    }
}

/// The graphs with their isolated vertices.
fn whole_graphs(phases: &Phases, graphs: &[ThresholdGraph]) -> Outcome<Vec<AnyGraph>> {
    let whole = |graph: &ThresholdGraph| match phases.isolated(graph) {
        0 => Ok(AnyGraph::Threshold(graph.clone())),
        isolated => {
            Ok(AnyGraph::General(Graph::of(&Sequence { component: graph.clone(), isolated })?))
        }
    };
    graphs.iter().map(whole).collect()
}
