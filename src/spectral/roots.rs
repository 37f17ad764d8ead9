//! Any eigenvalue of any matrix of a graph, exactly: as a root of an integer polynomial.
//!
//! The polynomials are those of the matrix times its *scale*, which makes its entries integers.
//! With few distinct eigenvalues they are guessed from the floats and then proved. Otherwise they
//! are the factors of the characteristic polynomial.

use std::collections::BTreeMap;
use std::ops::Range;

use dashu_int::IBig;

use super::matrices::Reduced;
use super::spectrum::Spectrum;
use super::{Interval, Polynomial, modular};
use crate::effort;

/// The largest quotient whose characteristic polynomial is worked out.
pub const MAX_ORDER: usize = 150;
/// The most distinct eigenvalues for which the minimal polynomial is guessed.
pub const MAX_DISTINCT: usize = 32;
/// Newton's method doubles the digits, so it has failed if it needs more steps.
const NEWTON_STEPS: u32 = 16;

pub struct Roots {
    pub scale: i64,
    /// Polynomials with simple real roots, none of them shared, each with the multiplicity that its
    /// roots have as eigenvalues.
    factors: Vec<(Polynomial, u32)>,
    /// Further eigenvalues, with their multiplicities.
    integers: Vec<(i128, u32)>,
}

/// An eigenvalue, with all the places that it takes in the descending order.
#[derive(Clone)]
pub struct Eigenvalue {
    pub places: Range<u32>,
    pub root: Root,
}

#[derive(Clone)]
pub enum Root {
    Integer(IBig),
    /// Irrational: between two numbers over 2^`bits`, and a root of the factor with this index.
    Between {
        lo: IBig,
        hi: IBig,
        factor: usize,
    },
}

impl Roots {
    /// Nothing if the matrix is past the limits.
    pub fn of(matrix: &Reduced, spectrum: &Spectrum) -> Option<Self> {
        let scale = matrix.scale()?;
        let entries = matrix.integers(scale);
        let mut roots = Self::guessed(&entries, spectrum, scale)
            .or_else(|| Self::by_characteristic(&entries, spectrum, scale))?;
        for &(numerator, denominator, times) in &matrix.twins {
            roots.integers.push((i128::from(numerator) * i128::from(scale / denominator), times));
        }
        Some(roots)
    }

    /// Guesses a root in each cluster of floats. If the guessed polynomial annihilates the matrix,
    /// every eigenvalue is one of its roots, and so each cluster is one eigenvalue.
    fn guessed(entries: &[i128], spectrum: &Spectrum, scale: i64) -> Option<Self> {
        let mut roots = Self { scale, factors: Vec::new(), integers: Vec::new() };
        let mut clusters: Vec<Interval> = Vec::new();
        // Conjugates have the same multiplicity.
        let mut irrational: BTreeMap<u32, Vec<(f64, Interval)>> = BTreeMap::new();
        for cluster in spectrum.clusters() {
            let times = cluster.len() as u32;
            let estimate =
                spectrum.estimates[cluster.start.midpoint(cluster.end - 1)] * scale as f64;
            let bounds = spectrum.bounds(cluster) * Interval::integer(scale);
            if clusters.len() == MAX_DISTINCT
                || clusters.last().is_some_and(|last| last.lo <= bounds.hi)
            {
                return None;
            }
            clusters.push(bounds);
            match estimate.round() {
                whole if (bounds.lo..=bounds.hi).contains(&whole) => {
                    roots.integers.push((whole as i128, times))
                }
                _ => irrational.entry(times).or_default().push((estimate, bounds)),
            }
        }

        for (times, alike) in irrational {
            let factor = Polynomial::near_roots(alike.iter().map(|root| root.0))?;
            alike.iter().all(|root| factor.changes_sign(root.1)).then_some(())?;
            roots.factors.push((factor, times));
        }
        let linear = roots
            .integers
            .iter()
            .map(|&(value, _)| Polynomial::new(vec![(-value).into(), IBig::ONE]));
        let parts = linear.chain(roots.factors.iter().map(|factor| factor.0.clone()));
        let minimal = parts.reduce(|product, next| product.times(&next))?;

        // The polynomial is monic with a root in each cluster, which bounds its value at each
        // eigenvalue. The matrix becomes symmetric under a diagonal scaling of condition below 2³².
        let value_at =
            |at: &Interval| clusters.iter().map(|&root| (*at - root).abs().hi).product::<f64>();
        let is_symmetric =
            |n: usize| (0..n * n).all(|index| entries[index] == entries[index % n * n + index / n]);
        let n = spectrum.estimates.len();
        let condition = if is_symmetric(n) { 1.0 } else { f64::from(u32::MAX) };
        let bound = condition * clusters.iter().map(value_at).fold(0.0, f64::max);
        (bound.is_finite() && modular::annihilates(&minimal, entries, n, bound).ok()?)
            .then_some(roots)
    }

    fn by_characteristic(entries: &[i128], spectrum: &Spectrum, scale: i64) -> Option<Self> {
        let n = spectrum.estimates.len();
        if n > MAX_ORDER {
            return None;
        }
        // No coefficient exceeds the product of all 1 + |λ|.
        let bits_of = |value: &f64| (1.0 + (value.abs() + spectrum.radius) * scale as f64).log2();
        let bits = spectrum.estimates.iter().map(bits_of).sum::<f64>() as usize + 2;
        let characteristic = modular::characteristic(entries, n, bits).ok()?;
        let factors = if spectrum.clusters().count() == n {
            vec![(characteristic, 1)]
        } else {
            characteristic.by_multiplicity().ok()?
        };
        Some(Self { scale, factors, integers: Vec::new() })
    }

    pub fn factor(&self, index: usize) -> &Polynomial {
        &self.factors[index].0
    }

    /// How many eigenvalues lie above `x` / 2^`bits`, and how many at it. Nothing after a halt.
    fn count(&self, x: &IBig, bits: usize) -> Option<(u32, u32)> {
        let (mut above, mut at) = (0, 0);
        for (factor, times) in &self.factors {
            let (roots_above, is_root) = factor.real_roots_above(x, bits).ok()?;
            above += times * roots_above;
            at += times * u32::from(is_root);
        }
        for &(value, times) in &self.integers {
            let value = IBig::from(value) << bits;
            above += if value > *x { times } else { 0 };
            at += if value == *x { times } else { 0 };
        }
        Some((above, at))
    }

    /// The `place`-th largest eigenvalue, counted from 1, which before scaling lies in `bounds`.
    /// Nothing if so many bits do not part it from the next one.
    pub fn eigenvalue(&self, place: u32, bounds: Interval, bits: usize) -> Option<Eigenvalue> {
        let bounds = bounds * Interval::integer(self.scale);
        let is_above = |x: &IBig, bits: usize| Some(self.count(x, bits)?.0 >= place);
        let lo = IBig::from(bounds.lo.floor() as i128 - 1);
        let hi = IBig::from(bounds.hi.ceil() as i128);
        let ceiling = least_not_below(lo, hi, |x| is_above(x, 0))?;
        let (above, at) = self.count(&ceiling, 0)?;
        if above + at >= place {
            return Some(Eigenvalue {
                places: above + 1..above + at + 1,
                root: Root::Integer(ceiling),
            });
        }

        // A rational eigenvalue of an integer matrix is an integer, so this one is irrational.
        let by_newton = |(factor, _): &(Polynomial, u32)| {
            let near = newton(factor, bounds.lo.midpoint(bounds.hi), bits)?;
            self.isolated(place, &near - 2, near + 2, bits)
        };
        self.factors.iter().find_map(by_newton).or_else(|| {
            let hi =
                least_not_below((&ceiling - 1) << bits, &ceiling << bits, |x| is_above(x, bits))?;
            self.isolated(place, &hi - 1, hi, bits)
        })
    }

    /// The irrational eigenvalue of this place, if it is the only one between the two numbers.
    fn isolated(&self, place: u32, lo: IBig, hi: IBig, bits: usize) -> Option<Eigenvalue> {
        let scale = IBig::ONE << bits;
        let has_root = |(factor, _): &(Polynomial, u32)| {
            factor.scaled_value(&lo, &scale).sign() != factor.scaled_value(&hi, &scale).sign()
        };
        let factor = self.factors.iter().position(has_root)?;
        let (above_lo, at_lo) = self.count(&lo, bits)?;
        let places = self.count(&hi, bits)?.0 + 1..above_lo + at_lo + 1;
        let is_alone = places.contains(&place) && places.len() == self.factors[factor].1 as usize;
        is_alone.then_some(Eigenvalue { places, root: Root::Between { lo, hi, factor } })
    }
}

/// Bisects for the least number that a root is not above. The root is above `lo` and not `hi`.
fn least_not_below(
    mut lo: IBig,
    mut hi: IBig,
    is_above: impl Fn(&IBig) -> Option<bool>,
) -> Option<IBig> {
    while &hi - &lo > IBig::ONE {
        let middle = (&lo + &hi) >> 1;
        if is_above(&middle)? { lo = middle } else { hi = middle }
    }
    Some(hi)
}

/// A guess at a root, over 2^`bits`.
fn newton(polynomial: &Polynomial, start: f64, bits: usize) -> Option<IBig> {
    const FLOAT_BITS: usize = 60;

    let scale = IBig::ONE << bits;
    let derivative = polynomial.derivative();
    let mut x = (IBig::from((start * (1u64 << FLOAT_BITS) as f64) as i128) << bits) >> FLOAT_BITS;
    for _ in 0..NEWTON_STEPS {
        effort::spend((polynomial.degree() * (4 + bits / 64)).pow(2)).ok()?;
        let slope = derivative.scaled_value(&x, &scale);
        if slope.is_zero() {
            break;
        }
        let step = polynomial.scaled_value(&x, &scale) / slope;
        if step.is_zero() {
            break;
        }
        x -= step;
    }
    Some(x)
}
