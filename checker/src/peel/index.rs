//! The index of a small graph: a quick upper bound in fixed point, and the exact value as a root.

use std::cmp::Ordering;

use dashu_base::Gcd;
use dashu_int::{IBig, UBig};

use super::set::Set;
use super::small::equitable_classes;
use crate::graph::Matrix;

const BITS: usize = 32;
/// Thresholds are whole multiples of one over this.
pub const UNIT: u64 = 1 << BITS;

/// The quotient matrix of an equitable partition, row by row, times the divisor of the matrix.
fn quotient<const W: usize>(graph: &[Set<W>], classes: &[Set<W>], matrix: Matrix) -> Vec<u64> {
    let mut entries = Vec::with_capacity(classes.len() * classes.len());
    for (i, v) in classes.iter().flat_map(|class| class.least()).enumerate() {
        let towards =
            |&other: &Set<W>| u64::from(matrix.edge) * u64::from((graph[v] & other).count());
        entries.extend(classes.iter().map(towards));
        entries[i * classes.len() + i] += u64::from(matrix.diagonal) * u64::from(graph[v].count());
    }
    entries
}

/// False only if the index is below the threshold t. That is so if Gaussian elimination on tI − M
/// has positive pivots. Each step grows with the entries of M, so they are all rounded up.
pub fn may_reach<const W: usize>(
    graph: &[Set<W>],
    classes: &[Set<W>],
    matrix: Matrix,
    threshold: u64,
) -> bool {
    /// Larger numbers could overflow, and bound nothing.
    const CEILING: u64 = 1 << 46;

    let (mut entries, count) = (quotient(graph, classes, matrix), classes.len());
    for entry in &mut entries {
        *entry = match entry.checked_mul(UNIT) {
            Some(scaled) if matrix.divisor == 1 => scaled,
            Some(scaled) => scaled.div_ceil(matrix.divisor.into()),
            None => return true,
        };
    }
    for pivot in 0..count {
        let (upper, lower) = entries.split_at_mut((pivot + 1) * count);
        let pivot_row = &upper[pivot * count + pivot..];
        let gap = threshold.saturating_sub(pivot_row[0]);
        if gap == 0 || pivot_row.iter().any(|&entry| entry > CEILING) {
            return true;
        }
        let inverse = u64::MAX / gap + u64::from(gap > 1);
        for row in lower.chunks_exact_mut(count).filter(|row| row[pivot] > 0) {
            let factor = ((u128::from(row[pivot]) * u128::from(inverse)) >> BITS) + 1;
            let Some(factor) =
                u64::try_from(factor).ok().filter(|&factor| gap > 1 && factor < 1 << 42)
            else {
                return true;
            };
            for (entry, &above) in row[pivot + 1..].iter_mut().zip(&pivot_row[1..]) {
                let product = ((u128::from(factor) * u128::from(above)) >> BITS) as u64;
                *entry = entry.saturating_add(product + u64::from(above > 0));
            }
        }
    }
    false
}

/// The largest root of a polynomial whose roots are all real, over a divisor.
pub struct Index {
    /// The highest power first.
    polynomial: Vec<IBig>,
    divisor: u32,
}

impl Index {
    pub fn of<const W: usize>(graph: &[Set<W>], matrix: Matrix) -> Self {
        Self::of_quotient(&quotient(graph, &equitable_classes(graph), matrix), matrix.divisor)
    }

    /// For a square matrix, row by row, whose eigenvalues are real.
    pub fn of_quotient(entries: &[u64], divisor: u32) -> Self {
        let count = entries.len().isqrt();
        // Faddeev and LeVerrier: N₁ = I, c_k = −tr(M·N_k)/k, and N_{k+1} = M·N_k + c_k·I.
        let mut polynomial = vec![IBig::ONE];
        let mut product = vec![IBig::ZERO; count * count];
        for k in 1..=count {
            (0..count).for_each(|i| product[i * count + i] += &polynomial[k - 1]);
            let entry = |at: usize| {
                let terms = entries[at / count * count..][..count]
                    .iter()
                    .enumerate()
                    .filter(|term| *term.1 > 0);
                terms.map(|(j, &factor)| &product[j * count + at % count] * factor).sum::<IBig>()
            };
            product = (0..count * count).map(entry).collect();
            polynomial.push(-(0..count).map(|i| &product[i * count + i]).sum::<IBig>() / k);
        }
        Self { polynomial, divisor }
    }

    /// The index in units of 1/[`UNIT`], rounded down, and perhaps one unit further.
    pub fn floor(&self) -> u64 {
        let exceeds = |value: u64| {
            roots_above(&self.polynomial, &(IBig::from(value) * self.divisor), BITS) > 0
        };
        // Every index here is below 2048.
        (0..BITS + 11)
            .rev()
            .fold(0, |floor, bit| if exceeds(floor | 1 << bit) { floor | 1 << bit } else { floor })
    }

    /// Both are for one matrix.
    pub fn compare(&self, other: &Self) -> Ordering {
        let both = [&self.polynomial, &other.polynomial];
        let mut simple: Option<[Vec<IBig>; 3]> = None;
        // Both roots lie above low/2^bits, and at most a width higher.
        let (mut low, width) = (-IBig::ONE, IBig::ONE << 40);
        for bits in 1.. {
            let middle = (&low << 1) + &width;
            match both.map(|polynomial| roots_above(polynomial, &middle, bits) > 0) {
                [true, true] => low = middle,
                [false, false] => low <<= 1,
                [own, _] => return if own { Ordering::Greater } else { Ordering::Less },
            }
            // They tie if every root of either above `low` is a root of both.
            if bits % 64 == 0 {
                let [a, b, common] = simple.get_or_insert_with(|| {
                    let [a, b] = both.map(|polynomial| polynomial.clone());
                    [gcd(a.clone(), derivative(&a)), gcd(b.clone(), derivative(&b)), gcd(a, b)]
                });
                let count = |polynomial: &[IBig]| roots_above(polynomial, &low, bits);
                if count(common) > 0
                    && count(both[0]) == count(a) + 1
                    && count(both[1]) == count(b) + 1
                {
                    break;
                }
            }
        }
        Ordering::Equal
    }
}

/// With multiplicities, for a polynomial whose roots are all real: Descartes' rule is then exact.
fn roots_above(polynomial: &[IBig], numerator: &IBig, bits: usize) -> usize {
    let mut shifted: Vec<IBig> =
        polynomial.iter().enumerate().map(|(k, c)| c << (k * bits)).collect();
    for end in (1..shifted.len()).rev() {
        for k in 1..=end {
            let carried = &shifted[k - 1] * numerator;
            shifted[k] += carried;
        }
    }
    let signs: Vec<bool> =
        shifted.iter().filter(|c| !c.is_zero()).map(|c| *c > IBig::ZERO).collect();
    signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
}

fn derivative(polynomial: &[IBig]) -> Vec<IBig> {
    polynomial.iter().zip((1..polynomial.len()).rev()).map(|(c, power)| c * power).collect()
}

/// Up to a constant factor, by pseudo-division. Neither begins with a zero.
fn gcd(mut a: Vec<IBig>, mut b: Vec<IBig>) -> Vec<IBig> {
    while !b.is_empty() {
        while a.len() >= b.len() {
            let lead = a[0].clone();
            a = a
                .iter()
                .enumerate()
                .map(|(k, c)| c * &b[0] - b.get(k).map_or(IBig::ZERO, |other| other * &lead))
                .skip_while(IBig::is_zero)
                .collect();
        }
        let content =
            a.iter().filter(|c| !c.is_zero()).fold(UBig::ZERO, |content, c| c.gcd(&content));
        a.iter_mut().for_each(|c| *c /= &content);
        std::mem::swap(&mut a, &mut b);
    }
    a
}
