//! Sums, minima and maxima in float intervals.

use super::memo::{self, Memo, Term};
use super::{InHand, Ranges};
use crate::formula::eval::subject::{Locals, Subject};
use crate::formula::syntax::tree::{Aggregate, Truth};
use crate::formula::words::{Domain, Fold};
use crate::graph::GraphRef;
use crate::spectral::Interval;
use crate::spectral::matrices::GraphMatrix;

/// The terms so far. A minimum is kept as the maximum of the negated terms.
struct Total {
    fold: Fold,
    taken: Option<Interval>,
    /// The most that a doubtful term of a maximum can be.
    most_doubtful: f64,
}

/// A term is unknown, and so is the total.
struct Unknown;

impl Total {
    fn new(fold: Fold) -> Self {
        Self {
            fold,
            taken: (fold == Fold::Sum).then(|| Interval::integer(0)),
            most_doubtful: f64::MIN,
        }
    }

    #[inline(always)]
    fn add(&mut self, term: Term, times: u64) -> Result<(), Unknown> {
        let signed = |value: Interval| if self.fold == Fold::Min { -value } else { value };
        let summed =
            |value: Interval| self.taken.map(|sum| sum + value * Interval::integer(times as i64));
        match (term, self.fold) {
            (Term::Unknown, _) => return Err(Unknown),
            (Term::Skipped, _) => {}
            (Term::Taken(value), Fold::Sum) => self.taken = summed(value),
            (Term::Doubtful(value), Fold::Sum) => {
                self.taken = summed(value.hull(Interval::integer(0)))
            }
            (Term::Taken(value), _) => {
                self.taken = Some(self.taken.map_or(signed(value), |most| most.max(signed(value))))
            }
            (Term::Doubtful(value), _) => {
                self.most_doubtful = self.most_doubtful.max(signed(value).hi)
            }
        }
        Ok(())
    }

    fn value(self) -> Option<Interval> {
        let mut value = self.taken?;
        if self.fold != Fold::Sum && self.most_doubtful > value.hi {
            value = Interval::new(value.lo, self.most_doubtful);
        }
        Some(if self.fold == Fold::Min { -value } else { value })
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
        let mut total = Total::new(aggregate.fold);
        let term = |locals: &Locals| self.term(aggregate, &InHand { locals: *locals, ..outer });
        let may_remember =
            subject.n <= memo::MAX_ORDER && matches!(subject.graph, GraphRef::General(_));

        let added = match (aggregate.domain, aggregate.memo_id) {
            (Domain::Eigenvalues, _) => self.add_eigenvalues(subject, aggregate, &mut total),
            (Domain::Vertices | Domain::Edges, Some(id)) if may_remember => Memo::with(|memo| {
                subject.for_each_term(aggregate, &outer.locals, |locals, times| {
                    total.add(memo.term(id, aggregate.domain, locals, || term(locals)), times)
                })
            }),
            _ => subject.for_each_term(aggregate, &outer.locals, |locals, times| {
                total.add(term(locals), times)
            }),
        };
        added.ok().and(total.value())
    }

    fn add_eigenvalues(
        &self,
        subject: &Subject<'_>,
        aggregate: &Aggregate,
        total: &mut Total,
    ) -> Result<(), Unknown> {
        let eigenvalues =
            subject.eigenvalues(subject.named_matrix(aggregate.matrix)).map_err(|_| Unknown)?;
        let mut in_hand = self.in_hand();
        in_hand.locals.place = 0;
        for &(value, times) in eigenvalues.spectrum.runs() {
            in_hand.eigenvalue = Some(value);
            let (steps, each) = if aggregate.is_positional { (times, 1) } else { (1, times) };
            for _ in 0..steps {
                in_hand.locals.place += each;
                total.add(self.term(aggregate, &in_hand), each.into())?;
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn term(&self, aggregate: &Aggregate, in_hand: &InHand) -> Term {
        let within = Ranges { in_hand: Some(in_hand), ..*self };
        let value =
            |kind: fn(Interval) -> Term| within.number(&aggregate.term).map_or(Term::Unknown, kind);
        let Some(filter) = &aggregate.filter else { return value(Term::Taken) };
        match within.truth(filter).into_inner() {
            (_, Truth::False) => Term::Skipped,
            (Truth::False, _) if within.is_defined(filter) => value(Term::Doubtful),
            (Truth::False, _) => Term::Unknown,
            _ => value(Term::Taken),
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
