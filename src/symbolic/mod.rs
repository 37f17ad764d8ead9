//! The largest eigenvalue of a *family*: a graph expression with one free letter, n or m.
//!
//! Everything here is derived from the expression, in integers, and holds for every value of the
//! letter. Nothing is fitted. Section 11 of `docs/method.md` has the argument.

mod classes;
mod curve;
pub mod order;
mod quotient;
mod sizes;
#[cfg(test)]
mod tests;
mod text;

use dashu_base::DivEuclid;
use dashu_int::IBig;
use serde::Serialize;

use crate::effort::{self, Halt};
use crate::formula::syntax::tree::{GraphTerm, Number};
use crate::formula::words::Variable;
use crate::graph::Matrix;
use crate::spectral::Polynomial;
use crate::spectral::matrices::GraphMatrix;
use classes::Classes;
use curve::Curve;
use quotient::Quotient;
pub use sizes::Progression;
use sizes::Unfit;
use text::Writer;

const MAX_MODULUS: u32 = 120;
/// The ticks for one family, or for one comparison.
const MAX_WORK: u64 = 30_000_000_000;

/// The value of a family for the keys with one remainder. Each text is a formula in plain words.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct FamilyCase {
    /// The keys that it is for.
    #[serde(rename = "where")]
    pub condition: String,
    /// The quotient of the matrix, for an equitable partition.
    pub quotient: Vec<Vec<String>>,
    /// The value is the largest root of this, in x.
    pub polynomial: String,
    /// That root, if the degree is at most 2.
    pub closed_form: Option<String>,
}

impl FamilyCase {
    /// What the value is, as the end of a sentence.
    pub(crate) fn value_in_words(&self) -> String {
        self.closed_form
            .clone()
            .unwrap_or_else(|| format!("the largest root of {}", self.polynomial))
    }
}

/// What a family has, that keeps it from having a formula.
#[derive(Debug, PartialEq)]
pub struct NoFormula(pub &'static str);

impl From<Halt> for NoFormula {
    fn from(Halt: Halt) -> Self {
        Self("polynomials that are past the limit of work")
    }
}

/// A family for the keys of one progression, from its first step on.
struct Branch {
    keys: Progression,
    first: IBig,
    quotient: Quotient,
    /// For each part of the graph that no edge joins to another, the polynomial of its value.
    curves: Vec<Curve>,
}

/// The matrix, if a number is a largest eigenvalue that families have a formula for.
pub fn matrix_of(number: &Number, of_job: Matrix) -> Option<GraphMatrix> {
    use GraphMatrix::{Distance, DistanceSignless, Weighted};

    match number {
        Number::Named(_, formula) => matrix_of(formula, of_job),
        Number::Index => Some(Weighted(of_job)),
        Number::Eigenvalue(matrix @ Some(Weighted(_) | Distance | DistanceSignless), place)
            if place.is_one() =>
        {
            *matrix
        }
        _ => None,
    }
}

/// Those of n and m that an expression has.
pub fn letters(graph: &GraphTerm) -> Vec<&'static str> {
    let is_used = |variable: &Variable| graph.has(&|size| *size == Number::Variable(*variable));
    [Variable::N, Variable::M].into_iter().filter(is_used).map(|own| own.word().name).collect()
}

impl Progression {
    pub const ALL: Self = Self { modulus: 1, remainder: 0 };

    fn key(self, step: &IBig) -> IBig {
        step * self.modulus + self.remainder
    }

    /// The least step whose key is not below this one.
    fn step_from(self, key: u32) -> IBig {
        key.saturating_sub(self.remainder).div_ceil(self.modulus).into()
    }

    /// Tries ever finer progressions within this one, until the work can be done for each. Those
    /// that have no graph are left out.
    fn refined<T>(self, work: impl Fn(Self) -> Result<T, Unfit>) -> Result<Vec<T>, NoFormula> {
        'moduli: for modulus in (self.modulus..=MAX_MODULUS).step_by(self.modulus as usize) {
            let mut results = Vec::new();
            for remainder in (self.remainder..modulus).step_by(self.modulus as usize) {
                match work(Self { modulus, remainder }) {
                    Ok(result) => results.push(result),
                    Err(Unfit::NoGraph) => {}
                    Err(Unfit::NeedsLargerModulus) => continue 'moduli,
                    Err(Unfit::Has(what)) => return Err(NoFormula(what)),
                }
            }
            return if results.is_empty() {
                Err(NoFormula("no graph for large values of its letter"))
            } else {
                Ok(results)
            };
        }
        Err(NoFormula("sizes whose rounding has too long a period"))
    }
}

impl Branch {
    /// Without its curves, which cost most.
    fn outline(graph: &GraphTerm, matrix: GraphMatrix, keys: Progression) -> Result<Self, Unfit> {
        let classes = Classes::of(&graph.try_map(&mut |size| keys.size(size))?)?;
        if classes.sizes.is_empty() || classes.provisos.iter().any(Polynomial::ends_negative) {
            return Err(Unfit::NoGraph);
        }
        let mut first = keys.step_from(1);
        for proviso in &classes.provisos {
            match proviso.coefficients() {
                [] | [_] => {}
                [shift, slope] => first = first.max(-shift.div_euclid(slope)),
                _ => return Err(Unfit::Has("a vertex whose number is not linear")),
            }
        }
        Ok(Self { keys, first, quotient: Quotient::of(&classes, matrix)?, curves: Vec::new() })
    }

    fn with_curves(mut self) -> Result<Self, Halt> {
        for block in self.quotient.blocks() {
            let curve = Curve::characteristic(&block)?.factor_of_the_largest_root()?;
            if !self.curves.contains(&curve) {
                self.curves.push(curve);
            }
        }
        Ok(self)
    }

    fn curve(&self) -> Curve {
        self.curves
            .iter()
            .fold(Curve(vec![Polynomial::constant(1)]), |product, own| product.times(own))
    }
}

/// The keys that a family is asked about.
#[derive(Clone, Copy)]
pub struct Keys {
    pub letter: &'static str,
    pub progression: Progression,
    pub first: u32,
    pub last: Option<u32>,
}

impl Keys {
    pub fn all(letter: &'static str) -> Self {
        Self { letter, progression: Progression::ALL, first: 1, last: None }
    }
}

/// One for each remainder that matters. It begins where no class is empty.
pub fn cases(
    graph: &GraphTerm,
    matrix: GraphMatrix,
    keys: Keys,
) -> Result<Vec<FamilyCase>, NoFormula> {
    let mut cases = Vec::new();
    for outline in keys.progression.refined(|own| Branch::outline(graph, matrix, own))? {
        let branch = effort::limited(MAX_WORK, || outline.with_curves())?;
        let (writer, curve, divisor) = (
            Writer { letter: keys.letter, keys: branch.keys },
            branch.curve(),
            branch.quotient.divisor,
        );
        let first = branch.keys.key(&branch.first.clone().max(branch.keys.step_from(keys.first)));
        let last = keys.last.map(|last| branch.keys.key(&(branch.keys.step_from(last + 1) - 1)));
        if last.as_ref().is_none_or(|last| *last >= first) {
            let row = |row: &Vec<Polynomial>| {
                row.iter().map(|entry| writer.entry(entry, divisor)).collect()
            };
            cases.push(FamilyCase {
                condition: writer.range(&first, last.as_ref()),
                quotient: branch.quotient.rows.iter().map(row).collect(),
                polynomial: writer.polynomial(&curve, divisor),
                closed_form: writer.closed_form(&curve, divisor),
            });
        }
    }
    Ok(cases)
}
