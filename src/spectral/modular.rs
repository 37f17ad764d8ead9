//! Exact facts about an integer matrix, from arithmetic modulo primes. A matrix is given row by
//! row.

use dashu_base::{BitTest, RemEuclid};
use dashu_int::IBig;
use nalgebra::DMatrix;

use super::Polynomial;
use crate::effort::{self, Halt};

/// So many columns of a matrix are worked on between two polls for a stop.
const COLUMNS: usize = 64;

/// The primes below a limit, largest first.
fn primes(below: u64) -> impl Iterator<Item = u64> {
    (3..below)
        .rev()
        .filter(|&candidate| (2..=candidate.isqrt()).all(|divisor| candidate % divisor != 0))
}

fn residue(value: &IBig, prime: u64) -> u64 {
    u64::try_from(value.rem_euclid(IBig::from(prime))).expect("a residue is below its prime")
}

fn inverse(value: u64, prime: u64) -> u64 {
    let square_and_multiply = |power: u64, place: u32| {
        let square = power * power % prime;
        if (prime - 2) >> place & 1 == 1 { square * value % prime } else { square }
    };
    (0..32).rev().fold(1, square_and_multiply)
}

/// Whether p(M) = 0, given that no entry of p(M) exceeds `bound` in size. The order is at most 2¹².
pub fn annihilates(
    polynomial: &Polynomial,
    matrix: &[i128],
    n: usize,
    mut bound: f64,
) -> Result<bool, Halt> {
    // Floats hold a sum of 2¹² products of two residues exactly.
    for prime in primes(1 << 20) {
        // A multiple of all the primes so far that is smaller than their product is zero.
        if bound < 0.5 {
            return Ok(true);
        }
        bound /= prime as f64;

        let reduced = DMatrix::from_row_iterator(
            n,
            n,
            matrix.iter().map(|entry| entry.rem_euclid(prime.into()) as f64),
        );
        for first in (0..n).step_by(COLUMNS) {
            let count = COLUMNS.min(n - first);
            let mut value = DMatrix::<f64>::zeros(n, count);
            for (step, coefficient) in polynomial.coefficients().iter().rev().enumerate() {
                effort::spend(n * count * (10 + n / 8))?;
                value = match step {
                    0 => value,
                    1 => reduced.columns(first, count) * value[(first, 0)],
                    _ => &reduced * value,
                };
                let added = residue(coefficient, prime) as f64;
                (0..count).for_each(|column| value[(first + column, column)] += added);
                value.apply(|entry| *entry = (*entry as u64 % prime) as f64);
            }
            if value.iter().any(|&entry| entry != 0.0) {
                return Ok(false);
            }
        }
    }
    Ok(false)
}

/// The characteristic polynomial, given that its coefficients have fewer than so many bits.
pub fn characteristic(matrix: &[i128], n: usize, bits: usize) -> Result<Polynomial, Halt> {
    let mut coefficients = vec![IBig::ZERO; n + 1];
    let mut modulus = IBig::ONE;
    for prime in primes(1 << 26) {
        if modulus.bit_len() > bits + 1 {
            break;
        }
        effort::spend(20_000 + 3 * n.pow(3))?;
        let mut rows: Vec<Vec<u64>> = matrix
            .chunks(n)
            .map(|row| row.iter().map(|entry| entry.rem_euclid(prime.into()) as u64).collect())
            .collect();
        make_hessenberg(&mut rows, prime);

        // The Chinese remainder theorem, one prime at a time.
        let step = inverse(residue(&modulus, prime), prime);
        for (coefficient, wanted) in coefficients.iter_mut().zip(of_hessenberg(&rows, prime)) {
            let missing = wanted + prime - residue(coefficient, prime);
            *coefficient += &modulus * (missing * step % prime);
        }
        modulus *= prime;
    }
    let signed = |value: IBig| if &value * 2 > modulus { value - &modulus } else { value };
    Ok(Polynomial::new(coefficients.into_iter().map(signed).collect()))
}

/// Clears all entries under the subdiagonal, by steps that keep the characteristic polynomial.
fn make_hessenberg(rows: &mut [Vec<u64>], prime: u64) {
    for next in 1..rows.len() {
        let Some(pivot) = (next..rows.len()).find(|&i| rows[i][next - 1] != 0) else { continue };
        rows.swap(next, pivot);
        rows.iter_mut().for_each(|row| row.swap(next, pivot));

        let (upper, lower) = rows.split_at_mut(next + 1);
        let scale = inverse(upper[next][next - 1], prime);
        let factors: Vec<u64> = lower.iter().map(|row| row[next - 1] * scale % prime).collect();
        for (row, &factor) in lower.iter_mut().zip(&factors).filter(|pair| *pair.1 != 0) {
            for (entry, above) in row.iter_mut().zip(&upper[next]).skip(next - 1) {
                *entry = (*entry + (prime - factor) * above) % prime;
            }
        }
        for row in rows.iter_mut() {
            let added: u64 =
                row[next + 1..].iter().zip(&factors).map(|(entry, factor)| entry * factor).sum();
            row[next] = (row[next] + added) % prime;
        }
    }
}

/// Expands each leading minor of xI − H along its last column.
fn of_hessenberg(rows: &[Vec<u64>], prime: u64) -> Vec<u64> {
    let mut minors: Vec<Vec<u64>> = vec![vec![1]];
    for last in 0..rows.len() {
        let mut next: Vec<u64> = [0].into_iter().chain(minors[last].iter().copied()).collect();
        let mut chain = 1;
        for first in (0..=last).rev() {
            let factor = prime - chain * rows[first][last] % prime;
            next.iter_mut().zip(&minors[first]).for_each(|(sum, term)| *sum += factor * term);
            chain = if first > 0 { chain * rows[first][first - 1] % prime } else { 0 };
        }
        minors.push(next.into_iter().map(|sum| sum % prime).collect());
    }
    minors.swap_remove(rows.len())
}
