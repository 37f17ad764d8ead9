//! A formula at one point: in floats if they suffice, and else with growing precision.

use std::cell::RefCell;
use std::cmp::Ordering;

use dashu_base::{Abs, Signed};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::exact::Attempt;
use super::ranges::Ranges;
use super::real::{Barrier, Fault, Outcome, PRECISIONS, Precision};
use super::subject::{Locals, Subject};
use crate::effort;
use crate::formula::syntax::tree::{Condition, GraphTerm, Number, Parameters, Truth};
use crate::graph::cuts::Cut;
use crate::graph::{Graph, Matrix};
use crate::spectral::{Decimal, Interval};

/// The ticks that one formula may take on one graph, which is about two minutes.
pub const MAX_WORK: u64 = 120_000_000_000;

/// The values of the variables. Its answers are exact, and quick where floats suffice.
#[derive(Clone, Copy)]
pub struct Point<'a> {
    pub ranges: Ranges<'a>,
    subject: Option<&'a Subject<'a>>,
}

impl<'a> Point<'a> {
    /// A point without a graph.
    pub fn new(matrix: Matrix, n: u32, m: u64, parameters: &'a Parameters) -> Self {
        Self { ranges: Ranges::new(matrix, n, [m; 2], [parameters; 2]), subject: None }
    }

    pub fn of(subject: &'a Subject<'a>, parameters: &'a Parameters) -> Self {
        Self {
            ranges: Ranges::of(std::slice::from_ref(subject), parameters),
            subject: Some(subject),
        }
    }

    /// Narrows the enclosures of the graph's eigenvalues, if floats can.
    pub fn sharpen(&self) -> bool {
        self.subject.is_some_and(Subject::sharpen)
    }

    pub fn truth(&self, condition: &Condition) -> Outcome<Truth> {
        effort::limited(MAX_WORK, || self.truth_at_any_cost(condition))
    }

    fn truth_at_any_cost(&self, condition: &Condition) -> Outcome<Truth> {
        loop {
            let (least, most) = self.ranges.truth(condition).into_inner();
            if least == most {
                return Ok(least);
            }
            if self.sharpen() {
                continue;
            }
            let exact = self.exact_truth(condition);
            let is_out_of_reach = exact == Err(Fault::Undecided(Barrier::Polynomial));
            if !(is_out_of_reach && self.subject.is_some_and(Subject::tighten)) {
                return exact;
            }
        }
    }

    pub fn exact_truth(&self, condition: &Condition) -> Outcome<Truth> {
        refine(|precision| self.attempt(precision).truth(condition))
    }

    /// Whether a cut meets a condition that speaks of nothing else of the graph.
    pub fn is_met_by(&self, condition: &Condition, cut: Cut) -> Outcome<bool> {
        let locals = Locals { cut, ..Locals::default() };
        let (least, most) = self.ranges.truth_at(condition, locals).into_inner();
        let truth = if least > Truth::False || most == Truth::False {
            least
        } else {
            refine(|precision| self.attempt(precision).at(locals).truth(condition))?
        };
        Ok(truth > Truth::False)
    }

    /// The value, if it is an integer. One beyond 64 bits is cut to the nearest that fits.
    pub fn integer(&self, number: &Number) -> Outcome<Option<i64>> {
        if let Some(value) = self.ranges.number(number).and_then(Interval::as_integer) {
            return Ok(Some(value));
        }
        let whole = refine(|precision| precision.whole(&self.attempt(precision).number(number)?))?;
        Ok(whole.map(|whole| {
            i64::try_from(&whole).unwrap_or(if whole.is_negative() { i64::MIN } else { i64::MAX })
        }))
    }

    /// The graph that an expression gives here.
    pub fn graph(&self, term: &GraphTerm) -> Outcome<Graph> {
        refine(|precision| self.attempt(precision).graph(term))
    }

    /// The value, if it is plainly rational.
    pub fn rational(&self, number: &Number) -> Outcome<Option<RBig>> {
        refine(|precision| Ok(self.attempt(precision).number(number)?.as_rational().cloned()))
    }

    /// The value to so many decimals, or to fewer if no more can be made certain.
    pub fn decimal(&self, number: &Number, places: i32) -> Outcome<Decimal> {
        let best = RefCell::new(None);
        let exact = refine(|precision| {
            let value = self.attempt(precision).number(number)?;
            let is_zero = precision.sign(&value) == Ok(Ordering::Equal);
            let [lo, hi] = if is_zero { [RBig::ZERO, RBig::ZERO] } else { precision.ends(&value) };
            // The float is to be right to its last place too, unless it is next to zero.
            let size = lo.clone().abs().max(RBig::from_parts(IBig::ONE, UBig::ONE << 100));
            let is_narrow = (&hi - &lo) * (IBig::ONE << 60) <= size;
            let decimal = Decimal::between([lo, hi], places);
            best.replace(decimal.clone());
            decimal.filter(|decimal| is_narrow && decimal.places == places).ok_or(Fault::IMPRECISE)
        });
        if !matches!(exact, Err(Fault::Undecided(_) | Fault::Limit(_))) {
            return exact;
        }
        // The graph is too large for its polynomial, so the sharpest floats must do.
        let by_floats = || Decimal::within(self.sharpest(number)?, places);
        best.into_inner().or_else(by_floats).map_or(exact, Ok)
    }

    /// An enclosure from floats, as sharp as the subject is at present.
    pub fn bounds(&self, number: &Number) -> Option<Interval> {
        effort::limited(MAX_WORK, || self.ranges.number(number))
    }

    /// The narrowest enclosure that floats give.
    pub fn sharpest(&self, number: &Number) -> Option<Interval> {
        loop {
            let bounds = self.bounds(number);
            if !self.sharpen() {
                return bounds;
            }
        }
    }

    /// Orders the values of a number at two points.
    pub fn compare(&self, other: &Self, number: &Number) -> Outcome<Ordering> {
        refine(|precision| {
            precision.compare(
                &self.attempt(precision).number(number)?,
                &other.attempt(precision).number(number)?,
            )
        })
    }

    fn attempt(&self, precision: Precision) -> Attempt<'a> {
        Attempt::new(self.ranges, self.subject, precision)
    }
}

fn refine<T>(evaluate: impl Fn(Precision) -> Outcome<T>) -> Outcome<T> {
    effort::limited(MAX_WORK, || {
        for bits in PRECISIONS {
            let outcome = evaluate(Precision(bits));
            if matches!(outcome, Err(Fault::Undecided(_))) {
                // What was halted halfway may have blamed another barrier.
                effort::check()?;
            }
            if !matches!(outcome, Err(Fault::IMPRECISE)) {
                return outcome;
            }
        }
        Err(Fault::IMPRECISE)
    })
}
