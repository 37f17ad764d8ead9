//! Finite fields, for the graphs that are built on them.

/// The elements are the numbers below the order, whose digits to the base p are the coefficients of
/// a polynomial. For a prime order they are its remainders.
pub struct Field {
    prime: usize,
    /// The powers of an element that generates all but 0, and the exponent of each of those.
    powers: Vec<usize>,
    exponents: Vec<usize>,
}

impl Field {
    /// Nothing unless the order is a power of a prime.
    pub fn of_order(order: usize) -> Option<Self> {
        let prime = (2..=order).find(|&factor| order.is_multiple_of(factor))?;
        let mut field = Self { prime, powers: Vec::new(), exponents: vec![0; order] };
        let top = Some(prime.pow(order.ilog(prime) - 1)).filter(|top| top * prime == order)?;

        // Each choice says what x times the highest power of x is. Some make x a generator.
        let powers_for = |overflow: usize| {
            let times_x = |&a: &usize| {
                Some(field.add_multiple(a % top * prime, a / top, overflow))
                    .filter(|&next| next != 1)
            };
            std::iter::successors(Some(1), times_x).take(order).collect::<Vec<usize>>()
        };
        field.powers = (1..order).map(powers_for).find(|powers| powers.len() == order - 1)?;
        field.powers.iter().enumerate().for_each(|(exponent, &a)| field.exponents[a] = exponent);
        Some(field)
    }

    /// a + factor·b, for a factor below the prime.
    fn add_multiple(&self, a: usize, factor: usize, b: usize) -> usize {
        let p = self.prime;
        if a + b == 0 {
            0
        } else {
            (a + factor * b) % p + p * self.add_multiple(a / p, factor, b / p)
        }
    }

    pub fn add(&self, a: usize, b: usize) -> usize {
        self.add_multiple(a, 1, b)
    }

    pub fn multiply(&self, a: usize, b: usize) -> usize {
        if a == 0 || b == 0 {
            0
        } else {
            self.powers[(self.exponents[a] + self.exponents[b]) % self.powers.len()]
        }
    }

    /// For two distinct elements of a field of odd order.
    pub fn differ_by_a_square(&self, a: usize, b: usize) -> bool {
        self.exponents[self.add_multiple(a, self.prime - 1, b)].is_multiple_of(2)
    }
}
