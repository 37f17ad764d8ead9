//! A monic polynomial in x whose coefficients are polynomials in the step t.
//!
//! A polynomial in t is read off from its value at one huge t, as the digits of that. So factors
//! and resultants need only the code for one variable.

use dashu_base::{BitTest, Signed, UnsignedAbs};
use dashu_int::{IBig, UBig};

use crate::effort::{self, Halt};
use crate::spectral::Polynomial;

/// Past this degree no factor is looked for.
const MAX_FACTORED: usize = 18;

/// From the constant term up.
#[derive(Clone, Debug, PartialEq)]
pub struct Curve(pub Vec<Polynomial>);

impl Curve {
    /// By the method of Faddeev and LeVerrier.
    pub fn characteristic(rows: &[Vec<Polynomial>]) -> Result<Self, Halt> {
        let (count, zero) = (rows.len(), Polynomial::constant(0));
        let mut coefficients = vec![Polynomial::constant(1)];
        let mut product = vec![vec![zero.clone(); count]; count];
        for k in 1..=count {
            effort::spend(300 * k * count.pow(3))?;
            (0..count).for_each(|i| product[i][i] = product[i][i].plus(&coefficients[k - 1]));
            let entry = |row: &[Polynomial], j: usize| {
                row.iter()
                    .zip(&product)
                    .fold(zero.clone(), |sum, (own, other)| sum.plus(&other[j].times(own)))
            };
            product = rows.iter().map(|row| (0..count).map(|j| entry(row, j)).collect()).collect();
            let trace = (0..count).fold(zero.clone(), |sum, i| sum.plus(&product[i][i]));
            coefficients
                .push(Polynomial::new(trace.coefficients().iter().map(|own| -own / k).collect()));
        }
        coefficients.reverse();
        Ok(Self(coefficients))
    }

    pub fn degree(&self) -> usize {
        self.0.len() - 1
    }

    pub fn at(&self, t: &IBig) -> Polynomial {
        Polynomial::new(self.0.iter().map(|own| own.scaled_value(t, &IBig::ONE)).collect())
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut product = vec![Polynomial::constant(0); self.degree() + other.degree() + 1];
        for (i, a) in self.0.iter().enumerate() {
            other
                .0
                .iter()
                .enumerate()
                .for_each(|(j, b)| product[i + j] = product[i + j].plus(&a.times(b)));
        }
        Self(product)
    }

    /// The binary digits of the sum of the sizes of all its coefficients.
    fn bits(&self) -> usize {
        self.0
            .iter()
            .flat_map(Polynomial::coefficients)
            .map(UnsignedAbs::unsigned_abs)
            .sum::<UBig>()
            .bit_len()
    }

    /// A polynomial in t that vanishes wherever the two have a common root.
    pub fn resultant(&self, other: &Self) -> Polynomial {
        let bits = self.bits() * other.degree() + other.bits() * self.degree() + 2;
        let t = IBig::ONE << bits;
        Polynomial::of_digits(self.at(&t).resultant(other.at(&t)), bits)
    }

    fn is_divided_by(&self, factor: &Self) -> bool {
        let mut rest = self.0.clone();
        while rest.len() > factor.degree()
            && let Some(lead) = rest.pop()
        {
            let start = rest.len() - factor.degree();
            rest[start..]
                .iter_mut()
                .zip(&factor.0)
                .for_each(|(own, other)| *own = own.less(&lead.times(other)));
        }
        rest.iter().all(Polynomial::is_zero)
    }

    /// Its least factor that has its largest root at a huge t. All its roots are real there.
    ///
    /// Each set of the other roots gives a guess, and only exact division accepts one.
    pub fn factor_of_the_largest_root(self) -> Result<Self, Halt> {
        let bits =
            self.bits() + self.degree() + self.0.iter().map(Polynomial::degree).sum::<usize>() + 8;
        let simple = self.at(&(IBig::ONE << bits)).without_repeats();
        if simple.degree() > MAX_FACTORED {
            return Ok(self);
        }
        let places = simple.degree() * (root_bits(&simple)? + 1) + 40;
        let roots = real_roots(&simple, places)?;
        let Some((largest, others)) = roots.split_last() else { return Ok(self) };

        let nearest =
            |value: &IBig, places: usize| (value + ((IBig::ONE << places) >> 1)) >> places;
        let mut sets: Vec<u32> = (0..1 << others.len()).collect();
        sets.sort_by_key(|set| set.count_ones());
        for set in sets {
            effort::spend(50 * others.len())?;
            let chosen = || {
                (0..others.len())
                    .filter(|place| set >> place & 1 == 1)
                    .map(|place| &others[place])
                    .chain([largest])
            };
            let trace: IBig = chosen().sum();
            if (&trace - (nearest(&trace, places) << places)).unsigned_abs().bit_len() + 20 > places
            {
                continue;
            }
            effort::spend(places * places)?;
            let product = chosen().fold(Polynomial::constant(1), |product, root| {
                product.times(&Polynomial::new(vec![-root, IBig::ONE]))
            });
            let digits = |(power, own): (usize, &IBig)| {
                Polynomial::of_digits(nearest(own, places * (product.degree() - power)), bits)
            };
            let guess = Self(product.coefficients().iter().enumerate().map(digits).collect());
            if self.is_divided_by(&guess)
                && order_of_largest_roots(&guess.at(&(IBig::ONE << bits)), &simple)?.is_eq()
            {
                return Ok(guess);
            }
        }
        Ok(self)
    }
}

/// Every root, all being real, is below 2 to this power in size.
fn root_bits(polynomial: &Polynomial) -> Result<usize, Halt> {
    let mut bits = 1;
    loop {
        let end = IBig::ONE << bits;
        let [above, all] =
            [polynomial.real_roots_above(&end, 0)?, polynomial.real_roots_above(&-end, 0)?];
        if above == (0, false) && all.0 as usize == polynomial.degree() {
            return Ok(bits);
        }
        bits += 1 + bits / 4;
    }
}

/// Ascending, in units of 2^−`places` and rounded up. They are simple and real.
fn real_roots(polynomial: &Polynomial, places: usize) -> Result<Vec<IBig>, Halt> {
    let end = IBig::ONE << (root_bits(polynomial)? + places);
    // Each bracket has the numbers of roots above its two ends.
    let (mut roots, mut brackets) = (Vec::new(), vec![(-&end, end, polynomial.degree() as u32, 0)]);
    while let Some((mut lo, mut hi, above_lo, above_hi)) = brackets.pop() {
        if above_lo - above_hi > 1 && &hi - &lo > IBig::ONE {
            let middle = (&lo + &hi) >> 1;
            let above = polynomial.real_roots_above(&middle, places)?.0;
            brackets.extend([(middle.clone(), hi, above, above_hi), (lo, middle, above_lo, above)]);
        } else if above_lo > above_hi {
            let sign_above = polynomial.ends_negative() != (above_hi % 2 == 1);
            while &hi - &lo > IBig::ONE {
                effort::spend((polynomial.degree() * (2 + places / 64)).pow(2))?;
                let middle = (&lo + &hi) >> 1;
                let value = polynomial.dyadic_value(&middle, places);
                if value.is_zero() || value.is_negative() == sign_above {
                    hi = middle
                } else {
                    lo = middle
                }
            }
            roots.push(hi);
        }
    }
    Ok(roots)
}

/// For two polynomials whose roots are all real.
pub fn order_of_largest_roots(a: &Polynomial, b: &Polynomial) -> Result<std::cmp::Ordering, Halt> {
    let [a, b] = [a, b].map(Polynomial::without_repeats);
    let common = a.clone().gcd(b.clone());
    // Both lie above lo/2^places, and at most a width higher.
    let bits = root_bits(&a)?.max(root_bits(&b)?);
    let (mut lo, width, mut places) = (-(IBig::ONE << bits), IBig::ONE << (bits + 1), 0);
    loop {
        let above = |polynomial: &Polynomial, x: &IBig, places: usize| {
            Ok(polynomial.real_roots_above(x, places)?.0)
        };
        if common.degree() > 0
            && [above(&common, &lo, places)?, above(&a, &lo, places)?, above(&b, &lo, places)?]
                == [1; 3]
        {
            return Ok(std::cmp::Ordering::Equal);
        }
        let middle = (&lo << 1) + &width;
        places += 1;
        match [above(&a, &middle, places)? > 0, above(&b, &middle, places)? > 0] {
            [true, true] => lo = middle,
            [false, false] => lo <<= 1,
            [own, other] => return Ok(own.cmp(&other)),
        }
    }
}
