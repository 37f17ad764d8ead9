//! Sums, minima and maxima in float intervals.

use super::memo::{self, Memo};
use super::{InHand, Ranges};
use crate::formula::eval::real::Fault;
use crate::formula::eval::subject::{Locals, Subject};
use crate::formula::syntax::tree::{Aggregate, Truth};
use crate::formula::words::{Domain, Fold};
use crate::graph::GraphRef;
use crate::spectral::Interval;
use crate::spectral::matrices::GraphMatrix;

/// What one term can add to a sum, or bring to a maximum. A minimum is minus the maximum of the
/// negated terms. A term that fails the condition adds 0 to a sum, and brings −∞ to a maximum.
type Bounds = [f64; 2];

/// For a term that may have no value. It makes the total infinite.
const UNKNOWN: Bounds = [f64::NEG_INFINITY, f64::INFINITY];

struct Total {
    fold: Fold,
    sum: Interval,
    most: Bounds,
}

impl Total {
    #[inline(always)]
    fn add(&mut self, [lo, hi]: Bounds, times: u64) {
        if self.fold == Fold::Sum {
            self.sum = self.sum + Interval::of_ends(lo, hi) * Interval::integer(times as i64);
        } else {
            self.most = [
                if lo > self.most[0] { lo } else { self.most[0] },
                if hi > self.most[1] { hi } else { self.most[1] },
            ];
        }
    }

    fn value(self) -> Option<Interval> {
        let value = match self.fold {
            Fold::Sum => self.sum,
            Fold::Max => Interval::of_ends(self.most[0], self.most[1]),
            Fold::Min => -Interval::of_ends(self.most[0], self.most[1]),
        };
        value.is_finite().then_some(value)
    }
}

impl Ranges<'_> {
    /// `subject` is the one graph of this box.
    pub(super) fn aggregate(
        &self,
        subject: &Subject<'_>,
        aggregate: &Aggregate,
    ) -> Option<Interval> {
        let outer = self.in_hand();
        let mut total =
            Total { fold: aggregate.fold, sum: Interval::integer(0), most: [f64::NEG_INFINITY; 2] };
        let term = |locals: &Locals| self.term(aggregate, &InHand { locals: *locals, ..outer });
        let may_remember =
            subject.n <= memo::MAX_ORDER && matches!(subject.graph, GraphRef::General(_));

        match (aggregate.domain, aggregate.memo_id) {
            (Domain::Eigenvalues, _) => self.add_eigenvalues(subject, aggregate, &mut total)?,
            (Domain::Vertices | Domain::Edges, Some(id)) if may_remember => Memo::with(|memo| {
                for &(ends, times) in subject.degree_terms(aggregate.domain) {
                    let work_out = || term(&Locals { vertex: ends[0], ends, ..Locals::default() });
                    total.add(memo.term(id, ends, work_out), times);
                }
            }),
            _ => subject
                .for_each_term(aggregate, &outer.locals, |locals, times| {
                    let bounds = term(locals);
                    total.add(bounds, times);
                    if bounds == UNKNOWN { Err(Fault::IMPRECISE) } else { Ok(()) }
                })
                .ok()?,
        }
        total.value()
    }

    fn add_eigenvalues(
        &self,
        subject: &Subject<'_>,
        aggregate: &Aggregate,
        total: &mut Total,
    ) -> Option<()> {
        let eigenvalues = subject.eigenvalues(subject.named_matrix(aggregate.matrix)).ok()?;
        let mut in_hand = self.in_hand();
        in_hand.locals.place = 0;
        for &(value, times) in eigenvalues.spectrum.runs() {
            in_hand.eigenvalue = Some(value);
            let (steps, each) = if aggregate.is_positional { (times, 1) } else { (1, times) };
            for _ in 0..steps {
                in_hand.locals.place += each;
                total.add(self.term(aggregate, &in_hand), each.into());
            }
        }
        Some(())
    }

    #[inline(never)]
    fn term(&self, aggregate: &Aggregate, in_hand: &InHand) -> Bounds {
        if crate::effort::spend(50).is_err() {
            return UNKNOWN;
        }
        let mut within = Ranges { in_hand: Some(in_hand), assumed: None, ..*self };
        let left_out = if aggregate.fold == Fold::Sum { 0.0 } else { f64::NEG_INFINITY };
        let is_sure = match aggregate
            .filter
            .as_ref()
            .map(|filter| (filter, within.truth(filter).into_inner()))
        {
            Some((_, (_, Truth::False))) => return [left_out; 2],
            Some((filter, (Truth::False, _))) if !within.is_defined(filter) => return UNKNOWN,
            Some((_, (least, _))) => least > Truth::False,
            None => true,
        };

        within.assumed = aggregate.filter.as_ref();
        let Some(value) = within.number(&aggregate.term) else { return UNKNOWN };
        let value = if aggregate.fold == Fold::Min { -value } else { value };
        if is_sure {
            [value.lo, value.hi]
        } else {
            [value.lo.min(left_out), value.hi.max(left_out)]
        }
    }
}

/// The sum of the distances of the eigenvalues from their mean.
pub fn energy(subject: &Subject<'_>, matrix: GraphMatrix) -> Option<Interval> {
    let eigenvalues = subject.eigenvalues(matrix).ok()?;
    let (trace, denominator) = eigenvalues.matrix.trace();
    let count = Interval::integer(denominator) * Interval::integer(subject.n.into());
    let mean = Interval::integer(trace.try_into().ok()?).checked_div(count)?;
    let distance =
        |&(value, times): &(Interval, u32)| (value - mean).abs() * Interval::integer(times.into());
    eigenvalues.spectrum.runs().iter().map(distance).reduce(|sum, next| sum + next)
}
