//! Sums, minima and maxima, exactly.
//!
//! A sum over the roots of a polynomial has a far lower degree than the field of all those roots,
//! since swapping two roots that the sum treats alike leaves it as it is. Only that makes the
//! equality `energy == 2*n - 2` decidable. `docs/method.md` has the argument.

use std::collections::BTreeMap;

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::Attempt;
use super::eigenvalues::Distinct;
use crate::formula::eval::height::{Labelling, fresh_id};
use crate::formula::eval::real::{Enclosure, Fault, Outcome, Real};
use crate::formula::eval::subject::{Eigenvalues, Locals};
use crate::formula::syntax::tree::{Aggregate, Number, Truth};
use crate::formula::words::{Binary, Domain, Fold, Local, Unary};
use crate::spectral::matrices::GraphMatrix;

const X: Number = Number::Local(Local::Eigenvalue);

/// How a sum treats an eigenvalue: how often it takes it, and the signs inside its absolute values.
type Treatment = (u64, Vec<bool>);

impl Attempt<'_> {
    pub(super) fn energy(&self, matrix: GraphMatrix) -> Outcome<Real> {
        let (trace, denominator) = self.subject().eigenvalues(matrix)?.matrix.trace();
        let mean = RBig::from_parts(
            trace.into(),
            UBig::from(denominator.unsigned_abs()) * self.subject().n,
        );
        let term =
            Number::unary(Unary::Abs, Number::binary(Binary::Subtract, X, Number::constant(mean)));
        self.aggregate(&Aggregate::new(Fold::Sum, Domain::Eigenvalues, Some(matrix), term, None))
    }

    pub(super) fn aggregate(&self, aggregate: &Aggregate) -> Outcome<Real> {
        if aggregate.domain == Domain::Eigenvalues {
            return self.over_eigenvalues(aggregate);
        }
        let mut terms = Vec::new();
        self.subject().for_each_term(
            aggregate,
            &self.locals.unwrap_or_default(),
            |locals, times| {
                crate::effort::spend(300)?;
                let term = Attempt { locals: Some(*locals), ..self.clone() }.term(aggregate)?;
                terms.extend(term.map(|term| (term, times)));
                Ok::<(), Fault>(())
            },
        )?;
        self.total(aggregate.fold, terms)
    }

    /// The term for what is in hand, if that meets the condition.
    fn term(&self, aggregate: &Aggregate) -> Outcome<Option<Real>> {
        match aggregate.filter.as_ref().map(|filter| self.truth(filter)).transpose()? {
            Some(Truth::False) => Ok(None),
            _ => self.number(&aggregate.term).map(Some),
        }
    }

    fn total(&self, fold: Fold, terms: Vec<(Real, u64)>) -> Outcome<Real> {
        let precision = self.precision;
        let mut values = Vec::new();
        for (term, times) in terms {
            let is_repeated = fold == Fold::Sum && times > 1;
            values.push(if is_repeated {
                precision.multiply(&term, &Real::integer(times))?
            } else {
                term
            });
        }

        // Taking them in pairs keeps the heights low.
        while values.len() > 1 {
            let pair = |pair: &[Real]| match (pair, fold) {
                ([a, b], Fold::Sum) => precision.add(a, b),
                ([a, b], Fold::Min) => precision.binary(Binary::Min, a.clone(), b.clone()),
                ([a, b], Fold::Max) => precision.binary(Binary::Max, a.clone(), b.clone()),
                _ => Ok(pair[0].clone()),
            };
            values = values.chunks(2).map(pair).collect::<Outcome<_>>()?;
        }
        match values.pop() {
            Some(total) => Ok(total),
            None if fold == Fold::Sum => Ok(Real::integer(0)),
            None => Err(Fault::Undefined("a minimum or a maximum over nothing")),
        }
    }

    fn over_eigenvalues(&self, aggregate: &Aggregate) -> Outcome<Real> {
        let eigenvalues =
            self.subject().eigenvalues(self.subject().named_matrix(aggregate.matrix))?;
        let all = self.all_eigenvalues(&eigenvalues)?;
        let is_symmetric = aggregate.fold == Fold::Sum && is_piecewise_rational(&aggregate.term);

        let mut terms = Vec::new();
        let mut treatments: Vec<Treatment> = Vec::new();
        for Distinct { value, places, .. } in &all {
            let mut within = Attempt { eigenvalue: Some(value), ..self.clone() };
            let mut treatment = Treatment::default();
            let each = if aggregate.is_positional { 1 } else { places.len() };
            for place in places.clone().step_by(each) {
                within.locals = Some(Locals { place, ..self.locals.unwrap_or_default() });
                if let Some(term) = within.term(aggregate)? {
                    terms.push((term, each as u64));
                    treatment.0 += each as u64;
                }
            }
            if is_symmetric && treatment.0 > 0 {
                within.push_signs(&aggregate.term, &mut treatment.1)?;
            }
            treatments.push(treatment);
        }

        let mut total = self.total(aggregate.fold, terms)?;
        if let Real::Enclosed(Enclosure { height: Some(height), .. }) = &mut total
            && is_symmetric
        {
            let dealt = dealt_by_factor(&eigenvalues, &all, &treatments, is_even(&aggregate.term));
            let degree = degree_of_sum(&dealt);
            let classes = Labelling {
                spectrum: *eigenvalues.id.get_or_init(fresh_id),
                labels: dealt.iter().map(|treatments| labels(treatments)).collect(),
            };
            height.replace_generators(
                all.iter().filter_map(|root| root.value.height()),
                classes,
                degree,
            );
        }
        Ok(total)
    }

    /// Notes for each absolute value of something with `x` in it whether it changes the sign.
    fn push_signs(&self, term: &Number, signs: &mut Vec<bool>) -> Outcome<()> {
        match term {
            Number::Unary(operator, inner) if has_x(inner) => {
                if *operator == Unary::Abs {
                    signs.push(self.precision.sign(&self.number(inner)?)?.is_lt());
                }
                self.push_signs(inner, signs)
            }
            Number::Binary(_, parts) => {
                parts.iter().try_for_each(|part| self.push_signs(part, signs))
            }
            _ => Ok(()),
        }
    }
}

/// For each root, the first that is treated as it is.
fn labels(treatments: &[Treatment]) -> Vec<usize> {
    treatments.iter().filter_map(|own| treatments.iter().position(|other| other == own)).collect()
}

fn has_x(number: &Number) -> bool {
    number.has(&|part| *part == X)
}

fn whole_constant(number: &Number) -> Option<i64> {
    if let Number::Constant(_, bounds) = number { bounds.as_integer() } else { None }
}

/// Whether the term is one rational function of `x` for each choice of signs in its absolute
/// values.
fn is_piecewise_rational(term: &Number) -> bool {
    match term {
        Number::Local(Local::Eigenvalue) => true,
        Number::Unary(Unary::Negate | Unary::Abs, inner) => is_piecewise_rational(inner),
        Number::Binary(
            Binary::Add | Binary::Subtract | Binary::Multiply | Binary::Divide,
            parts,
        ) => parts.iter().all(is_piecewise_rational),
        Number::Binary(Binary::Power, parts) if whole_constant(&parts[1]).is_some() => {
            is_piecewise_rational(&parts[0])
        }
        _ => !term.has(&|part| matches!(part, Number::Local(Local::Eigenvalue | Local::Place))),
    }
}

/// Whether such a term has `x` in even powers alone.
fn is_even(term: &Number) -> bool {
    match term {
        Number::Binary(Binary::Power, parts) if parts[0] == X => {
            whole_constant(&parts[1]).is_some_and(|power| power % 2 == 0)
        }
        Number::Binary(_, parts) => parts.iter().all(is_even),
        Number::Unary(_, inner) => is_even(inner),
        _ => !has_x(term),
    }
}

/// The treatments of the roots of each polynomial. For an even term, x and −x are one root of a
/// polynomial in x².
fn dealt_by_factor(
    eigenvalues: &Eigenvalues,
    all: &[Distinct],
    treatments: &[Treatment],
    is_even: bool,
) -> Vec<Vec<Treatment>> {
    let mut by_factor: BTreeMap<usize, Vec<Treatment>> = BTreeMap::new();
    for (root, treatment) in all.iter().zip(treatments) {
        if let Some(factor) = root.factor {
            by_factor.entry(factor).or_default().push(treatment.clone());
        }
    }

    for (&factor, dealt) in &mut by_factor {
        if is_even && eigenvalues.roots().is_some_and(|roots| roots.factor(factor).is_symmetric()) {
            let pair = |(a, b): (&Treatment, &Treatment)| (a.0 + b.0, a.1.clone().max(b.1.clone()));
            *dealt = dealt.iter().zip(dealt.iter().rev()).take(dealt.len() / 2).map(pair).collect();
        }
    }
    by_factor.into_values().collect()
}

/// A bound on the degree of the sum: the number of ways to deal the treatments to the roots.
fn degree_of_sum(by_factor: &[Vec<Treatment>]) -> usize {
    let mut degree: usize = 1;
    for mut dealt in by_factor.iter().cloned() {
        dealt.sort();
        let mut so_far = 0;
        for alike in dealt.chunk_by(|a, b| a == b) {
            for taken in 1..=alike.len() {
                so_far += 1;
                let Some(product) = degree.checked_mul(so_far) else { return usize::MAX };
                degree = product / taken;
            }
        }
    }
    degree
}
