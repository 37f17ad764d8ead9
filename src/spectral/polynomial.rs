//! Integer polynomials: the one that has ρ as its largest root, and what is needed to compare two.

use std::fmt;

use dashu_base::{Gcd, Signed, UnsignedAbs};
use dashu_int::IBig;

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
        Self::fraction(graph, matrix, 0).1.primitive()
    }

    /// P and Q with 1 + 1ᵀ(λI − B)⁻¹1 = P(x)/Q(x), where x + `shift` is the trial index.
    pub fn fraction(graph: &ThresholdGraph, matrix: Matrix, shift: u32) -> (Self, Self) {
        let [diagonal, edge, divisor] =
            [matrix.diagonal, matrix.edge, matrix.divisor].map(IBig::from);
        let mut p = Self(vec![IBig::ONE]);
        let mut q = Self(vec![IBig::ONE]);
        for run in graph.graded_runs() {
            let degree = graph.cell().n() - 1 - run.codegree;
            let constant =
                &divisor * shift + &edge * u32::from(run.dominating) - &diagonal * degree;
            let factor = Self(vec![constant, divisor.clone()]);
            let weight = &edge * run.count;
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

    /// The polynomial with the same roots, each once.
    pub fn without_repeated_roots(&self) -> Self {
        let divisor = self.clone().gcd(self.derivative().primitive());
        let lead = &divisor.0[divisor.0.len() - 1];
        let mut rest = self.clone();
        let mut quotient = vec![IBig::ZERO; self.0.len() + 1 - divisor.0.len()];
        // The divisor is primitive, so by Gauss's lemma every division is exact.
        while let Some(power) = rest.0.len().checked_sub(divisor.0.len()) {
            quotient[power] = &rest.0[rest.0.len() - 1] / lead;
            rest = rest.minus(&divisor, &quotient[power], power);
        }
        Self(quotient)
    }

    fn primitive(self) -> Self {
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
