//! Integer polynomials: the one that has ρ as its largest root, and what is needed to compare two.

use std::fmt;

use dashu_base::{Gcd, Signed, UnsignedAbs};
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::Interval;
use super::weights::Weights;
use crate::effort::{self, Halt};
use crate::graph::{Matrix, ThresholdGraph};

/// Coefficients from the constant term up, with no leading zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial(Vec<IBig>);

impl Polynomial {
    pub fn new(mut coefficients: Vec<IBig>) -> Self {
        while coefficients.last().is_some_and(IBig::is_zero) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    /// The factor of the characteristic polynomial that has the index as its largest root, with
    /// coprime coefficients. Its degree is the number of blocks.
    pub fn of(graph: &ThresholdGraph, matrix: Matrix) -> Self {
        Self::fraction(graph, &matrix.into(), 0).1.primitive()
    }

    /// P and Q with 1 + 1ᵀ(λI − B)⁻¹1 = P(x)/Q(x), where x + `shift` is the trial index.
    pub fn fraction(graph: &ThresholdGraph, matrix: &Weights, shift: u32) -> (Self, Self) {
        let Weights { diagonal, edge, divisor } = matrix;
        let mut p = Self(vec![IBig::ONE]);
        let mut q = Self(vec![IBig::ONE]);
        for run in graph.graded_runs() {
            let degree = graph.cell().n() - 1 - run.codegree;
            let constant = divisor * shift + edge * u32::from(run.dominating) - diagonal * degree;
            let factor = Self(vec![constant, divisor.clone()]);
            let weight = edge * run.count;
            (p, q) = match run.dominating {
                true => (p.times(&factor), q.times(&factor).minus(&p, &weight, 0)),
                false => (p.times(&factor).minus(&q, &-weight, 0), q.times(&factor)),
            };
        }
        (p, q)
    }

    pub fn coefficients(&self) -> &[IBig] {
        &self.0
    }

    pub fn constant(value: impl Into<IBig>) -> Self {
        Self::new(vec![value.into()])
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether it is below 0 for all large x.
    pub fn ends_negative(&self) -> bool {
        self.0.last().is_some_and(IBig::is_negative)
    }

    pub fn plus(&self, other: &Self) -> Self {
        self.clone().minus(other, &IBig::NEG_ONE, 0)
    }

    pub fn less(&self, other: &Self) -> Self {
        self.clone().minus(other, &IBig::ONE, 0)
    }

    pub fn times(&self, other: &Self) -> Self {
        let terms = other.0.iter().enumerate();
        terms.fold(Self(Vec::new()), |sum, (power, c)| sum.minus(self, &-c, power))
    }

    /// `self` − `factor` · x^`power` · `other`.
    pub fn minus(mut self, other: &Self, factor: &IBig, power: usize) -> Self {
        self.0.resize(self.0.len().max(other.0.len() + power), IBig::ZERO);
        for (target, c) in self.0[power..].iter_mut().zip(&other.0) {
            *target -= c * factor;
        }
        Self::new(self.0)
    }

    pub fn derivative(&self) -> Self {
        Self(self.0.iter().enumerate().skip(1).map(|(power, c)| c * power).collect())
    }

    /// The value at `numerator / denominator`, times `denominator` to the degree.
    pub fn scaled_value(&self, numerator: &IBig, denominator: &IBig) -> IBig {
        let (mut value, mut scale) = (IBig::ZERO, IBig::ONE);
        for c in self.0.iter().rev() {
            value = value * numerator + c * &scale;
            scale *= denominator;
        }
        value
    }

    /// The same for the denominator 2^`bits`, which takes shifts in place of products.
    pub fn dyadic_value(&self, numerator: &IBig, bits: usize) -> IBig {
        let mut value = IBig::ZERO;
        for (place, c) in self.0.iter().rev().enumerate() {
            value *= numerator;
            value += c << (bits * place);
        }
        value
    }

    /// By Descartes' rule, 0 means no positive root and 1 means exactly one, a simple one.
    pub fn sign_changes(&self) -> usize {
        let signs: Vec<bool> =
            self.0.iter().filter(|c| !c.is_zero()).map(IBig::is_negative).collect();
        signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
    }

    /// A greatest common divisor, up to a constant factor.
    pub fn gcd(mut self, mut other: Self) -> Self {
        while let Some(lead) = other.0.last() {
            while let Some(power) = self.0.len().checked_sub(other.0.len()) {
                let scaled = Self(self.0.iter().map(|c| c * lead).collect());
                self = scaled.minus(&other, &self.0[self.0.len() - 1], power);
            }
            (self, other) = (other, self.primitive());
        }
        self
    }

    /// The quotient by a primitive divisor. By Gauss's lemma every division is exact.
    pub fn over(&self, divisor: &Self) -> Self {
        let lead = &divisor.0[divisor.0.len() - 1];
        let mut rest = self.clone();
        let mut quotient = vec![IBig::ZERO; self.0.len() + 1 - divisor.0.len()];
        while let Some(power) = rest.0.len().checked_sub(divisor.0.len()) {
            quotient[power] = &rest.0[rest.0.len() - 1] / lead;
            rest = rest.minus(divisor, &quotient[power], power);
        }
        Self(quotient)
    }

    /// For each multiplicity that occurs, the polynomial whose simple roots are those that have it.
    /// This polynomial is primitive.
    pub fn by_multiplicity(&self) -> Result<Vec<(Self, u32)>, Halt> {
        effort::spend(self.degree().pow(4) / 4)?;
        let mut repeated = self.clone().gcd(self.derivative().primitive()).primitive();
        let mut distinct = self.over(&repeated);
        let mut factors = Vec::new();
        for times in 1.. {
            if distinct.degree() == 0 {
                break;
            }
            effort::spend(repeated.degree() * distinct.degree().pow(2))?;
            let more_often = repeated.clone().gcd(distinct.clone()).primitive();
            factors.push((distinct.over(&more_often), times));
            repeated = repeated.over(&more_often);
            distinct = more_often;
        }
        factors.retain(|factor| factor.0.degree() > 0);
        Ok(factors)
    }

    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// Whether −x is a root whenever x is.
    pub fn is_symmetric(&self) -> bool {
        self.0.iter().rev().skip(1).step_by(2).all(IBig::is_zero)
    }

    /// The monic polynomial that rounding makes of the one with these roots.
    pub fn near_roots(roots: impl Iterator<Item = f64>) -> Option<Self> {
        let mut coefficients = vec![1.0];
        for root in roots {
            coefficients.insert(0, 0.0);
            (1..coefficients.len())
                .for_each(|power| coefficients[power - 1] -= root * coefficients[power]);
        }
        let rounded = |value: f64| (value.abs() < 1e15).then(|| IBig::from(value.round() as i64));
        coefficients.into_iter().map(rounded).collect::<Option<_>>().map(Self)
    }

    /// Whether its values at the two ends have opposite signs.
    pub fn changes_sign(&self, between: Interval) -> bool {
        let value = |end: f64| {
            let end = RBig::try_from(end).ok()?;
            Some(self.scaled_value(end.numerator(), end.denominator().as_ibig()))
        };
        value(between.lo).zip(value(between.hi)).is_some_and(|(a, b)| (a * b).is_negative())
    }

    /// How many roots lie above `x` / 2^`bits`, and whether that is one. With all roots real,
    /// Descartes' rule is exact.
    pub fn real_roots_above(&self, x: &IBig, bits: usize) -> Result<(u32, bool), Halt> {
        let shifted = self.shifted_while(x, bits, effort::spend)?;
        let is_root = shifted[0].is_zero();
        Ok((Self::new(shifted).sign_changes() as u32, is_root))
    }

    /// The coefficients in y of its value at (`x` + y) / 2^`bits`, times a positive number.
    pub fn shifted(&self, x: &IBig, bits: usize) -> Vec<IBig> {
        let Ok(shifted) = self.shifted_while(x, bits, |_| Ok::<(), std::convert::Infallible>(()));
        shifted
    }

    /// The same, for as long as `spend` grants the ticks of each step.
    fn shifted_while<E>(
        &self,
        x: &IBig,
        bits: usize,
        spend: impl Fn(usize) -> Result<(), E>,
    ) -> Result<Vec<IBig>, E> {
        let degree = self.degree();
        let mut shifted = self.0.clone();
        for (power, coefficient) in shifted.iter_mut().enumerate() {
            *coefficient <<= bits * (degree - power);
        }
        for done in 0..degree {
            for power in (done..degree).rev() {
                spend(40 + (degree - power) * (1 + bits / 64).pow(2))?;
                let carried = &shifted[power + 1] * x;
                shifted[power] += carried;
            }
        }
        Ok(shifted)
    }

    pub fn primitive(self) -> Self {
        let Some(lead) = self.0.last() else { return self };
        let content = self.0.iter().fold(lead.unsigned_abs(), |g, c| g.gcd(c.unsigned_abs()));
        Self(self.0.iter().map(|c| c / &content).collect())
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (power, c) in self.0.iter().enumerate().rev().filter(|term| !term.1.is_zero()) {
            f.write_str(match (power + 1 == self.0.len(), c.is_negative()) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            })?;
            let size = c.unsigned_abs();
            match (power, size.is_one()) {
                (0, _) => write!(f, "{size}")?,
                (_, true) => f.write_str("x")?,
                (_, false) => write!(f, "{size}*x")?,
            }
            if power > 1 {
                write!(f, "^{power}")?;
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::graph;

    fn polynomial(coefficients: &[i32]) -> Polynomial {
        Polynomial::new(coefficients.iter().map(|&c| c.into()).collect())
    }

    #[test]
    fn a_known_polynomial() {
        let text = Polynomial::of(&graph(&[2, 1, 2, 2, 1]), Matrix::ADJACENCY).to_string();
        assert_eq!(text, "x^5 - 2*x^4 - 12*x^3 + 13*x - 4");
    }

    #[test]
    fn gcd_finds_a_planted_factor() {
        let factor = polynomial(&[-2, 0, 1]);
        let gcd =
            factor.times(&polynomial(&[5, 3, 2])).gcd(factor.times(&polynomial(&[-7, 1, 0, 4])));
        assert!(gcd == factor || gcd == polynomial(&[2, 0, -1]), "{gcd}");
        assert_eq!(polynomial(&[1, 1]).gcd(polynomial(&[2, 1])).coefficients().len(), 1);
    }
}
