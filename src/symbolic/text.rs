//! Quotients and polynomials as formulas in the letter of a family.

use dashu_base::{Gcd, Signed, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::curve::Curve;
use super::sizes::Progression;
use crate::spectral::Polynomial;

/// Writes what is in the step t in terms of the key.
pub struct Writer<'a> {
    pub letter: &'a str,
    pub keys: Progression,
}

fn power(letter: &str, exponent: usize) -> Option<String> {
    (exponent > 0)
        .then(|| if exponent == 1 { letter.into() } else { format!("{letter}^{exponent}") })
}

fn bracketed(text: String) -> String {
    if text.contains(' ') { format!("({text})") } else { text }
}

fn content<'a>(numbers: impl IntoIterator<Item = &'a IBig>) -> UBig {
    let sizes = numbers.into_iter().filter(|own| !own.is_zero()).map(UnsignedAbs::unsigned_abs);
    sizes.reduce(Gcd::gcd).unwrap_or(UBig::ONE)
}

fn divided(polynomial: &Polynomial, divisor: &UBig) -> Polynomial {
    Polynomial::new(polynomial.coefficients().iter().map(|own| own / divisor).collect())
}

impl Writer<'_> {
    /// The same polynomial in the key, times the modulus to the given degree.
    fn in_the_key(&self, polynomial: &Polynomial, degree: usize) -> Polynomial {
        let (modulus, shifted) = (
            IBig::from(self.keys.modulus),
            Polynomial::new(vec![-IBig::from(self.keys.remainder), IBig::ONE]),
        );
        let terms = polynomial.coefficients().iter().enumerate().rev();
        terms.fold(Polynomial::constant(0), |sum, (power, own)| {
            sum.times(&shifted).plus(&Polynomial::constant(own * modulus.pow(degree - power)))
        })
    }

    /// The sum of the coefficients, which are in the key, times the powers of x.
    fn sum(&self, coefficients: &[Polynomial]) -> String {
        let mut text = String::new();
        for (of_x, in_key) in coefficients.iter().enumerate().rev() {
            for (of_key, own) in
                in_key.coefficients().iter().enumerate().rev().filter(|term| !term.1.is_zero())
            {
                let letters: Vec<String> =
                    power(self.letter, of_key).into_iter().chain(power("x", of_x)).collect();
                let size = own.unsigned_abs();
                let factor = (!size.is_one() || letters.is_empty()).then(|| size.to_string());
                text += [["", "-"], [" + ", " - "]][usize::from(!text.is_empty())]
                    [usize::from(own.is_negative())];
                text += &Vec::from_iter(factor.into_iter().chain(letters)).join("*");
            }
        }
        if text.is_empty() { "0".into() } else { text }
    }

    fn fraction(&self, in_key: &Polynomial, denominator: &UBig) -> String {
        let common = content(in_key.coefficients()).gcd(denominator);
        let (top, bottom) = (self.sum(&[divided(in_key, &common)]), denominator / common);
        if bottom.is_one() || in_key.is_zero() {
            top
        } else {
            format!("{}/{bottom}", bracketed(top))
        }
    }

    pub fn entry(&self, entry: &Polynomial, divisor: u32) -> String {
        self.fraction(
            &self.in_the_key(entry, entry.degree()),
            &(UBig::from(self.keys.modulus).pow(entry.degree()) * divisor),
        )
    }

    /// The coprime coefficients in the key, for the roots over the divisor.
    fn coefficients(&self, curve: &Curve, divisor: u32) -> Vec<Polynomial> {
        let degree = curve.0.iter().map(Polynomial::degree).max().unwrap_or(0);
        let scaled = |(power, own): (usize, &Polynomial)| {
            self.in_the_key(own, degree)
                .times(&Polynomial::constant(UBig::from(divisor).pow(power)))
        };
        let all: Vec<Polynomial> = curve.0.iter().enumerate().map(scaled).collect();
        let common = content(all.iter().flat_map(Polynomial::coefficients));
        all.iter().map(|own| divided(own, &common)).collect()
    }

    pub fn polynomial(&self, curve: &Curve, divisor: u32) -> String {
        self.sum(&self.coefficients(curve, divisor))
    }

    /// The largest root, if the degree is at most 2.
    pub fn closed_form(&self, curve: &Curve, divisor: u32) -> Option<String> {
        let negated = |own: &Polynomial| Polynomial::constant(0).less(own);
        let size = |lead: &Polynomial| content(lead.coefficients());
        let (a, b, c) = match &self.coefficients(curve, divisor)[..] {
            [b, a] => return Some(self.fraction(&negated(b), &size(a))),
            [c, b, a] if b.is_zero() && size(a).is_one() => {
                return Some(format!("sqrt({})", self.sum(&[negated(c)])));
            }
            [c, b, a] => (a.clone(), b.clone(), c.clone()),
            _ => return None,
        };
        let discriminant = b.times(&b).minus(&a.times(&c), &4.into(), 0);
        // What the three parts of the fraction have in common is cancelled.
        let (bottom, inside) = (size(&a) * 2u8, content(discriminant.coefficients()));
        let outside = if b.is_zero() { bottom.clone() } else { size(&b).gcd(&bottom) };
        let divides = |own: &UBig| (&outside % own).is_zero() && (&inside % (own * own)).is_zero();
        let common = (1..=10_000u32).rev().map(UBig::from).find(divides)?;
        let root = format!("sqrt({})", self.sum(&[divided(&discriminant, &(&common * &common))]));
        let top = if b.is_zero() {
            root
        } else {
            format!("{} + {root}", self.sum(&[negated(&divided(&b, &common))]))
        };
        Some(match bottom / common {
            bottom if bottom.is_one() => top,
            bottom if b.is_zero() => format!("{top}/{bottom}"),
            bottom => format!("({top})/{bottom}"),
        })
    }

    /// The keys from the first to the last, as a condition.
    pub fn range(&self, first: &IBig, last: Option<&IBig>) -> String {
        let (letter, Progression { modulus, remainder }) = (self.letter, self.keys);
        let range = match last {
            Some(last) if last == first => return format!("{letter} == {first}"),
            Some(last) => format!("{first} <= {letter} <= {last}"),
            None => format!("{letter} >= {first}"),
        };
        if modulus == 1 {
            range
        } else {
            format!("{range} and {letter} % {modulus} == {remainder}")
        }
    }
}
