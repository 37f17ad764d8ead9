//! One claim on one graph.

use super::Claim;
use crate::formula::eval::point::Point;
use crate::formula::eval::real::{Fault, Outcome};
use crate::formula::eval::subject::Subject;
use crate::formula::syntax::tree::{Parameters, Truth};

impl Claim {
    /// The outcome that speaks most against the claim, with its parameters, if the claim applies.
    pub fn worst_case(&self, subject: &Subject<'_>) -> Option<(Outcome<Truth>, Parameters)> {
        let outcome = |parameters: &Parameters| {
            let point = Point::of(subject, parameters);
            for restriction in
                [Some(&self.scope.condition), self.filter.as_ref()].into_iter().flatten()
            {
                match point.truth(restriction) {
                    Ok(Truth::False) => return None,
                    Ok(_) => {}
                    Err(fault) => return Some((Err(fault), *parameters)),
                }
            }
            Some((point.truth(self.holds.as_ref()?), *parameters))
        };
        if self.scope.least == self.scope.most {
            return outcome(&self.scope.least);
        }

        let cases = match self.scope.cases(subject.matrix, subject.n, &[subject.m]) {
            Ok(cases) => cases,
            Err(fault) => return Some((Err(fault), self.scope.least)),
        };
        let mildness = |(outcome, _): &(Outcome<Truth>, Parameters)| match outcome {
            Err(Fault::Limit(_)) => 0,
            Ok(Truth::False) => 1,
            Err(Fault::Undefined(_)) => 2,
            Err(Fault::Undecided(_)) => 3,
            Ok(Truth::Tight) => 4,
            Ok(Truth::True) => 5,
        };
        cases.iter().filter_map(|case| outcome(&case.parameters)).min_by_key(mildness)
    }

    /// The parameters to show for a graph: those of the worst case or, if the claim holds with room
    /// for all, those with the least room.
    pub(super) fn telling_parameters(&self, subject: &Subject<'_>) -> Option<Parameters> {
        let (outcome, worst) = self.worst_case(subject)?;
        if outcome != Ok(Truth::True) || self.scope.least == self.scope.most {
            return Some(worst);
        }
        let room = |parameters: Parameters| {
            let point = Point::of(subject, &parameters);
            let is_in_range =
                self.filter.iter().all(|filter| point.truth(filter) != Ok(Truth::False));
            let (_, room) =
                super::sides::tightest(self.holds.as_ref()?, &point).filter(|_| is_in_range)?;
            Some((room, parameters))
        };
        let cases = self.scope.cases(subject.matrix, subject.n, &[subject.m]).ok()?;
        let rooms = cases.iter().filter_map(|case| room(case.parameters));
        Some(rooms.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(worst, |least| least.1))
    }
}
