//! What the search for meetings needs of integer polynomials: resultants, and roots between 0 and
//! 1.

use dashu_base::BitTest;
use dashu_base::RemEuclid;
use dashu_int::{IBig, UBig};

use super::Polynomial;
use super::exact::Weights;
use crate::graph::ThresholdGraph;

/// A polynomial in α that vanishes wherever the two have a common eigenvalue, apart from 0, 1/2 and
/// 1.
///
/// It is worked out at one huge α, so that its coefficients are the digits of its value. For
/// complex α of size 1 no eigenvalue is above 3n in size, which bounds those coefficients.
pub fn resultant_of(graphs: &[ThresholdGraph; 2]) -> Polynomial {
    let order = u64::from(graphs[0].cell().n().max(graphs[1].cell().n()));
    let differences = graphs[0].blocks().len() * graphs[1].blocks().len();
    let bits = UBig::from(6 * order).pow(differences).bit_len() + 2;

    let alpha = IBig::ONE << bits;
    let weights = Weights { edge: IBig::ONE - &alpha, diagonal: alpha, divisor: IBig::ONE };
    let [a, b] = graphs.each_ref().map(|graph| Polynomial::fraction(graph, &weights, 0).1);
    Polynomial::of_digits(a.resultant(b), bits).without_roots(&[(0, 1), (1, 2), (1, 1)])
}

impl Polynomial {
    /// Up to its sign, by the subresultant sequence. Both have a positive degree.
    pub fn resultant(self, other: Self) -> IBig {
        let (mut a, mut b) =
            if self.degree() >= other.degree() { (self, other) } else { (other, self) };
        let (mut lead, mut scale) = (IBig::ONE, IBig::ONE);
        while b.degree() > 0 {
            let drop = a.degree() - b.degree();
            let next_lead = b.coefficients()[b.degree()].clone();
            let mut rest = a.coefficients().to_vec();
            for power in (0..=drop).rev() {
                let top = rest.pop().unwrap_or_default();
                rest.iter_mut().for_each(|c| *c *= &next_lead);
                rest[power..]
                    .iter_mut()
                    .zip(b.coefficients())
                    .for_each(|(c, own)| *c -= own * &top);
            }

            let divisor = lead * scale.pow(drop);
            (a, b) = (b, Self::new(rest.into_iter().map(|c| c / &divisor).collect()));
            if drop > 0 {
                scale = next_lead.pow(drop) / scale.pow(drop - 1);
            }
            lead = next_lead;
        }
        b.coefficients()
            .first()
            .map_or(IBig::ZERO, |last| last.pow(a.degree()) / scale.pow(a.degree() - 1))
    }

    /// The polynomial with small coefficients that has this value at 2^`bits`.
    pub fn of_digits(mut value: IBig, bits: usize) -> Self {
        let half = IBig::ONE << (bits - 1);
        let mut coefficients = Vec::new();
        while !value.is_zero() {
            let higher = (&value + &half) >> bits;
            coefficients.push(value - (&higher << bits));
            value = higher;
        }
        Self::new(coefficients)
    }

    /// With coprime coefficients, and without these roots, each given in lowest terms.
    pub fn without_roots(self, fractions: &[(i32, i32)]) -> Self {
        let mut rest = self.primitive();
        for &(numerator, denominator) in fractions {
            while rest.degree() > 0
                && rest.scaled_value(&numerator.into(), &denominator.into()).is_zero()
            {
                rest = rest.over(&Self::new(vec![(-numerator).into(), denominator.into()]));
            }
        }
        rest
    }

    /// Without the roots that are fractions of small numbers, which only make it longer to read.
    pub fn without_small_roots(self) -> Self {
        if self.has_plainly_no_rational_root() {
            return self;
        }
        let fractions = (1..=12)
            .flat_map(|denominator| (-12..=12).map(move |numerator| (numerator, denominator)));
        self.without_roots(&fractions.collect::<Vec<(i32, i32)>>())
    }

    /// The same roots, each once.
    pub fn without_repeats(&self) -> Self {
        if self.degree() == 0 {
            return self.clone();
        }
        self.over(&self.clone().gcd(self.derivative().primitive()).primitive())
    }

    /// A rational root would be one modulo every prime that does not divide the leading
    /// coefficient.
    pub fn has_plainly_no_rational_root(&self) -> bool {
        [7u32, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47].into_iter().any(|prime| {
            let residue = |c: &IBig| u32::try_from(c.rem_euclid(&IBig::from(prime))).unwrap_or(0);
            let residues: Vec<u32> = self.coefficients().iter().rev().map(residue).collect();
            let value = |x: u32| residues.iter().fold(0, |value, c| (value * x + c) % prime);
            residues.first() > Some(&0) && (0..prime).all(|x| value(x) != 0)
        })
    }

    /// Descartes' bound on the roots strictly between k/2^`bits` and (k + 1)/2^`bits`. It is exact
    /// if it is 0 or 1.
    pub fn most_roots_between(&self, k: &IBig, bits: usize) -> usize {
        let mut in_unit_interval = self.shifted(k, bits);
        in_unit_interval.reverse();
        Self::new(Self::new(in_unit_interval).shifted(&IBig::ONE, 0)).sign_changes()
    }
}
