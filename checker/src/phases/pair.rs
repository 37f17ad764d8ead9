//! Two graphs, compared at a fraction α and over an interval.

use std::cell::OnceCell;
use std::cmp::Ordering;

use dashu_base::BitTest;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::graph::ThresholdGraph;
use crate::radius;

/// An interval is halved at most so often.
const MAX_HALVINGS: u32 = 200;

type At<'a> = (&'a ThresholdGraph, &'a RBig);

/// Whether the index of A_α is at least `x` / 2^`bits`.
fn reaches((graph, alpha): At<'_>, x: &IBig, bits: usize) -> bool {
    let (numerator, denominator) = (alpha.numerator(), alpha.denominator().as_ibig());
    let (per_degree, per_edge) = (numerator << bits, (denominator - numerator) << bits);
    let lift = x * denominator - &per_degree * (graph.cell().n() - 1);
    lift <= IBig::ZERO
        || radius::weighted_fraction(graph.graded_runs(), &per_degree, &per_edge, &lift)
            .is_none_or(|(_, q)| q <= IBig::ZERO)
}

/// Orders two indices, each at its own α, digit by binary digit. Times both denominators they
/// are algebraic integers, so the bound of [`radius::compare`] says when they are equal.
pub fn order(a: At<'_>, b: At<'_>) -> Ordering {
    let size = a.0.cell().n().max(b.0.cell().n()).ilog2() as usize + 1;
    let scale = a.1.denominator().bit_len() + b.1.denominator().bit_len();
    let mut common = IBig::ZERO;
    for bits in 1..=(size + scale + 1) * (a.0.blocks().len() * b.0.blocks().len() + 1) {
        common <<= 1;
        let middle = (&common + IBig::ONE) << size;
        match [a, b].map(|one| reaches(one, &middle, bits)) {
            [true, true] => common += 1,
            [false, false] => {}
            [first, second] => return first.cmp(&second),
        }
    }
    Ordering::Equal
}

pub struct Pair<'a> {
    graphs: [&'a ThresholdGraph; 2],
    /// From the constant term up. It vanishes at every α at which the two indices are equal.
    resultant: OnceCell<Vec<IBig>>,
}

impl<'a> Pair<'a> {
    pub fn new(first: &'a ThresholdGraph, second: &'a ThresholdGraph) -> Self {
        Self { graphs: [first, second], resultant: OnceCell::new() }
    }

    /// Whether the first has the smaller index strictly between two values of α.
    pub fn first_stays_behind(&self, from: &RBig, to: &RBig) -> bool {
        from == to || self.stays_behind(from, to, MAX_HALVINGS)
    }

    fn stays_behind(&self, from: &RBig, to: &RBig, halvings: u32) -> bool {
        let [first, second] = self.graphs;
        // An index does not fall as α grows.
        if order((first, to), (second, from)).is_lt() {
            return true;
        }
        let middle = (from + to) / RBig::from(2);
        if order((first, &middle), (second, &middle)).is_ge() {
            return false;
        }
        self.most_meetings(from, to) == Some(0)
            || (halvings > 0
                && self.stays_behind(from, &middle, halvings - 1)
                && self.stays_behind(&middle, to, halvings - 1))
    }

    /// Descartes' bound on the roots of the resultant strictly between two values, unless it is
    /// zero.
    pub fn most_meetings(&self, from: &RBig, to: &RBig) -> Option<usize> {
        // With α = (from + to·x)/(1 + x), those roots become the positive ones.
        let denominator = IBig::from(from.denominator() * to.denominator());
        let ends = [from.numerator() * to.denominator(), to.numerator() * from.denominator()];
        let (mut value, mut power) = (Vec::new(), vec![IBig::ONE]);
        for coefficient in self.resultant.get_or_init(|| resultant(self.graphs)).iter().rev() {
            value = plus(times_line(&value, &ends[0], &ends[1]), &power, coefficient);
            power = times_line(&power, &denominator, &denominator);
        }
        let signs: Vec<bool> =
            value.iter().filter(|c| !c.is_zero()).map(|c| *c > IBig::ZERO).collect();
        (!signs.is_empty()).then(|| signs.windows(2).filter(|pair| pair[0] != pair[1]).count())
    }
}

/// A polynomial times `constant` + `slope`·x.
fn times_line(polynomial: &[IBig], constant: &IBig, slope: &IBig) -> Vec<IBig> {
    let raised = [IBig::ZERO].into_iter().chain(polynomial.iter().map(|c| c * slope));
    plus(raised.collect(), polynomial, constant)
}

/// `sum` + `factor`·`other`, which is no longer than `sum`.
fn plus(mut sum: Vec<IBig>, other: &[IBig], factor: &IBig) -> Vec<IBig> {
    sum.iter_mut().zip(other).for_each(|(own, c)| *own += c * factor);
    sum
}

/// The monic polynomial whose roots are the eigenvalues of the quotient of A_α by the blocks.
fn characteristic(graph: &ThresholdGraph, alpha: &IBig) -> Vec<IBig> {
    let (edge, mut p, mut q) = (IBig::ONE - alpha, vec![IBig::ONE], vec![IBig::ONE]);
    for run in graph.graded_runs() {
        let constant =
            &edge * u32::from(run.dominating) - alpha * (graph.cell().n() - 1 - run.codegree);
        let [next_p, next_q] = [&p, &q].map(|part| times_line(part, &constant, &IBig::ONE));
        let weight = &edge * run.count;
        (p, q) = if run.dominating {
            (next_p, plus(next_q, &p, &-weight))
        } else {
            (plus(next_p, &q, &weight), next_q)
        };
    }
    q
}

/// The product of all differences of two eigenvalues, one of each quotient, as a polynomial in α.
///
/// For complex α of size 1, each difference is at most 6n in size. That bounds the coefficients,
/// which are therefore the digits of the value at a large power of two. The value is the
/// determinant of multiplying by one characteristic polynomial modulo the other.
fn resultant(graphs: [&ThresholdGraph; 2]) -> Vec<IBig> {
    let differences = graphs[0].blocks().len() * graphs[1].blocks().len();
    let order = graphs[0].cell().n().max(graphs[1].cell().n());
    let bits = UBig::from(6 * u64::from(order)).pow(differences).bit_len() + 2;
    let [modulus, mut row] = graphs.map(|graph| characteristic(graph, &(IBig::ONE << bits)));
    let degree = modulus.len() - 1;

    // The minor of the first rows, for each set of as many columns.
    let mut minors = vec![IBig::ZERO; 1 << degree];
    minors[0] = IBig::ONE;
    for rows in 1..=degree {
        while row.len() > degree {
            let (lead, start) = (-row.pop().unwrap_or_default(), row.len() - degree);
            row[start..].iter_mut().zip(&modulus).for_each(|(own, c)| *own += c * &lead);
        }
        row.resize(degree, IBig::ZERO);
        for set in (1..minors.len()).filter(|set| set.count_ones() as usize == rows) {
            let columns = (0..degree).filter(|column| set >> column & 1 == 1);
            minors[set] = columns
                .fold(IBig::ZERO, |sum, column| &row[column] * &minors[set ^ 1 << column] - sum);
        }
        row.insert(0, IBig::ZERO);
    }

    let (mut value, mut coefficients) = (minors.pop().unwrap_or_default(), Vec::new());
    while !value.is_zero() {
        let higher = (&value + (IBig::ONE << (bits - 1))) >> bits;
        coefficients.push(value - (&higher << bits));
        value = higher;
    }
    coefficients
}
