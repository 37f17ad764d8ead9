//! How near to zero an algebraic number can be without being zero.
//!
//! A number equals U/L for algebraic integers U and L whose conjugates are at most 2^u and 2^l in
//! size, so its Weil height is at most max(u, l). If its degree is at most D, then it is 0 or at
//! least 2^−D·max(u, l) in size (Liouville). D is the product of the degrees of some generators of
//! a field that holds the number.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU64, Ordering};

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::UBig;
use dashu_ratio::RBig;

/// Radicands are divided by the numbers up to this, so that √2, √8 and √6·√3 share a generator.
const MAX_TRIAL_DIVISOR: u32 = 200;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Generator {
    /// The positive root, of the given index, of an integer.
    Radical(UBig, usize),
    /// Generates the numbers that stay as they are when roots with the same label are swapped.
    Sums(Labelling),
    /// An eigenvalue, or the root of an irrational number. Each has a number of its own.
    Other(u64),
}

#[derive(Clone, Debug)]
pub struct Height {
    pub u: usize,
    pub l: usize,
    /// With their degrees.
    generators: BTreeMap<Generator, usize>,
}

/// A way to sort the irrational eigenvalues of one matrix of one graph into classes.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Labelling {
    /// Names the matrix and the graph.
    pub spectrum: u64,
    /// For each polynomial, and each of its roots or pairs of opposite roots: the first of its
    /// class.
    pub labels: Vec<Vec<usize>>,
}

/// A number that no other call returns.
pub fn fresh_id() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(0);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

fn fresh() -> Generator {
    Generator::Other(fresh_id())
}

impl Height {
    pub fn of_rational(value: &RBig) -> Self {
        let u = value.numerator().unsigned_abs().bit_len();
        Self { u, l: (value.denominator() - 1u8).bit_len(), generators: BTreeMap::new() }
    }

    /// An algebraic integer of the given degree, whose conjugates are at most `size`, over
    /// `divisor`.
    pub fn of_eigenvalue(size: u128, divisor: u64, degree: usize) -> Self {
        let l = divisor.next_power_of_two().ilog2() as usize;
        Self { u: size.bit_len(), l, generators: [(fresh(), degree)].into() }
    }

    fn with(mut self, other: Self, u: usize, l: usize) -> Self {
        self.generators.extend(other.generators);
        Self { u, l, ..self }
    }

    pub fn sum(self, other: Self) -> Self {
        let (u, l) = ((self.u + other.l).max(self.l + other.u) + 1, self.l + other.l);
        self.with(other, u, l)
    }

    pub fn product(self, other: Self) -> Self {
        let (u, l) = (self.u + other.u, self.l + other.l);
        self.with(other, u, l)
    }

    pub fn reciprocal(self) -> Self {
        Self { u: self.l, l: self.u, ..self }
    }

    /// The root of U/L is that of U·L^(index − 1), over L. `rational` is the number, if it is one.
    pub fn root(mut self, index: usize, rational: Option<&RBig>) -> Self {
        match rational {
            Some(value) => {
                self.add_radicals(value.numerator().unsigned_abs(), index);
                self.add_radicals(value.denominator().clone(), index);
            }
            None => drop(self.generators.insert(fresh(), index)),
        }
        Self { u: (self.u + (index - 1) * self.l).div_ceil(index), ..self }
    }

    /// For a sum over the eigenvalues in `old` that treats those of one class alike. All such sums
    /// lie in one field, of at most this degree.
    pub fn replace_generators<'a>(
        &mut self,
        old: impl Iterator<Item = &'a Self>,
        classes: Labelling,
        degree: usize,
    ) {
        let mut old_degree: usize = 1;
        let mut kept = self.generators.clone();
        for generator in old.flat_map(|height| height.generators.keys()) {
            old_degree = old_degree.saturating_mul(kept.remove(generator).unwrap_or(1));
        }
        if degree < old_degree {
            kept.insert(Generator::Sums(classes), degree);
            self.generators = kept;
        }
    }

    fn add_radicals(&mut self, mut rest: UBig, index: usize) {
        for divisor in 2..=MAX_TRIAL_DIVISOR {
            let mut times = 0;
            while &rest % divisor == 0 {
                rest /= divisor;
                times += 1;
            }
            if times % index != 0 {
                self.generators.insert(Generator::Radical(divisor.into(), index), index);
            }
            if rest.is_one() {
                return;
            }
        }
        self.generators.insert(Generator::Radical(rest, index), index);
    }

    /// A number that is not zero is at least 2 to the minus this.
    pub fn separation(&self) -> usize {
        let degree =
            self.generators.values().fold(1usize, |product, &next| product.saturating_mul(next));
        degree.saturating_mul(self.u.max(self.l))
    }
}
