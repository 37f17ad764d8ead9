//! The values of α at which two threshold graphs have the same index.
//!
//! They are among the roots of the resultant of the two graphs' polynomials. Descartes' rule
//! isolates those roots, and exact comparisons on both sides of each tell whether the indices meet
//! there, or only some smaller eigenvalues. Section 8 of `docs/method.md` has the argument.

use std::cmp::Ordering;

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::alpha::{Alpha, Bracket, Crossing, PLACES};
use super::exact::{self, Weights};
use super::resultant::resultant_of;
use super::{Interval, Polynomial, Rated};
use crate::error::{Result, bail};
use crate::graph::{Matrix, ThresholdGraph};

/// A bracket this narrow that may still hold two roots is suspected of a repeated one.
const REPEAT_BITS: usize = 30;
/// The binary places at which two indices that do not cross are given up as touching.
const TOUCH_BITS: usize = 1024;
/// Floats get so many halvings to show that two graphs stay apart.
const FLOAT_HALVINGS: u32 = 6;

type Pair = [ThresholdGraph; 2];

/// Orders two indices at a fraction 0 ≤ α < 1.
pub fn order_at(a: &ThresholdGraph, b: &ThresholdGraph, alpha: &RBig) -> Ordering {
    match Matrix::at(alpha) {
        _ if a == b => Ordering::Equal,
        Some(matrix) => {
            let [a, b] = [a, b].map(|graph| Rated::from_guess(graph.clone(), matrix, None));
            a.compare(&b)
        }
        None => {
            exact::compare(a, b, &Weights::at(alpha), 0.0..=a.cell().n().max(b.cell().n()).into())
        }
    }
}

/// All points of the closed interval, short of 1, at which two distinct graphs have the same index.
pub fn meetings(graphs: &Pair, from: &RBig, to: &RBig) -> Result<Vec<Alpha>> {
    let half = RBig::from_parts(IBig::ONE, 2u8.into());
    let mut search =
        Search { graphs, fractions: vec![from.clone(), to.clone(), half], crossings: Vec::new() };
    if from < to && !stay_apart(graphs, from, to) {
        let resultant = resultant_of(graphs);
        if resultant.coefficients().is_empty() {
            return search.give_up();
        }
        // Two or three brackets of about the interval's width cover it.
        let bits = (RBig::ONE / (to - from)).floor().unsigned_abs().bit_len() - 1;
        let scale = RBig::from(UBig::ONE << bits);
        let mut k = (from * &scale).floor();
        while RBig::from(k.clone()) < to * &scale {
            let bracket = Bracket { k: k.clone(), bits };
            search.fractions.push(bracket.ends()[0].clone());
            search.isolate(&resultant, bracket, false)?;
            k += 1;
        }
    }

    let Search { mut fractions, crossings, .. } = search;
    fractions.sort();
    fractions.dedup();
    fractions.retain(|at| {
        from <= at && at <= to && *at < RBig::ONE && order_at(&graphs[0], &graphs[1], at).is_eq()
    });
    let ends = [from, to].map(|end| Alpha::from(end.clone()));
    let inside = crossings
        .into_iter()
        .filter(|at| ends[0].compare(at).is_lt() && at.compare(&ends[1]).is_lt());
    Ok(fractions.into_iter().map(Alpha::from).chain(inside).collect())
}

struct Search<'a> {
    graphs: &'a Pair,
    /// Those at which the two may meet.
    fractions: Vec<RBig>,
    crossings: Vec<Alpha>,
}

impl Search<'_> {
    fn isolate(
        &mut self,
        polynomial: &Polynomial,
        bracket: Bracket,
        is_free_of_repeats: bool,
    ) -> Result<()> {
        let roots = polynomial.most_roots_between(&bracket.k, bracket.bits);
        if roots == 0 {
            return Ok(());
        } else if roots > 1 && bracket.bits >= REPEAT_BITS && !is_free_of_repeats {
            return self.isolate(&polynomial.without_repeats(), bracket, true);
        }

        // The two may meet at 0, 1/2 and 1, which are no longer roots, or at the end of a bracket.
        let is_special = |end: &RBig| *end.denominator() <= 2u8.into();
        if roots == 1
            && !bracket.ends().iter().any(is_special)
            && !bracket.values(polynomial).contains(&IBig::ZERO)
        {
            return self.examine(polynomial, bracket);
        }
        let [lower, upper] = bracket.halves();
        self.fractions.push(upper.ends()[0].clone());
        self.isolate(polynomial, lower, is_free_of_repeats)?;
        self.isolate(polynomial, upper, is_free_of_repeats)
    }

    /// The bracket has one root, and the indices differ at both its ends.
    fn examine(&mut self, polynomial: &Polynomial, mut bracket: Bracket) -> Result<()> {
        let [a, b] = self.graphs;
        let [before, after] = bracket.ends().map(|end| order_at(a, b, &end));
        bracket.narrow(polynomial, PLACES);
        let [lower, higher] = if before.is_lt() { [a, b] } else { [b, a] };
        if before == after && are_apart(lower, higher, &bracket) {
            return Ok(());
        }

        if let Some(fraction) = rational_root(polynomial, &bracket) {
            self.fractions.push(fraction);
        } else if before != after {
            self.crossings
                .push(Alpha::Crossing(Box::new(Crossing { graphs: self.graphs.clone(), bracket })));
        } else {
            bracket.narrow(polynomial, TOUCH_BITS);
            if !are_apart(lower, higher, &bracket) {
                return self.give_up();
            }
        }
        Ok(())
    }

    fn give_up<T>(&self) -> Result<T> {
        let [a, b] = self.graphs;
        bail!(
            Limit,
            "{a} and {b} may have equal indices without crossing at an irrational alpha, and that \
             is past the limits of the method"
        )
    }
}

/// An index does not fall as α grows, so the ends of the bracket bound it.
fn are_apart(lower: &ThresholdGraph, higher: &ThresholdGraph, bracket: &Bracket) -> bool {
    let [from, to] = bracket.ends();
    let floor = |graph: &ThresholdGraph, alpha: &RBig| {
        exact::floor_by_halving(graph, &Weights::at(alpha), bracket.bits)
    };
    floor(lower, &to) < floor(higher, &from)
}

/// The one root in a closed bracket, if it is a fraction.
fn rational_root(polynomial: &Polynomial, bracket: &Bracket) -> Option<RBig> {
    let is_root =
        |x: &RBig| polynomial.scaled_value(x.numerator(), x.denominator().as_ibig()).is_zero();
    let [from, to] = bracket.ends();
    if let Some(root) =
        [RBig::simplest_in(from.clone(), to.clone()), from, to].into_iter().find(is_root)
    {
        return Some(root);
    } else if polynomial.has_plainly_no_rational_root() {
        return None;
    }

    // The denominator of a root divides the leading coefficient.
    let lead = polynomial.coefficients().last()?.unsigned_abs();
    let mut bracket = bracket.clone();
    bracket.narrow(polynomial, lead.bit_len() + 1);
    let [from, to] = bracket.ends();
    let candidate = RBig::from_parts((to * RBig::from(lead.clone())).floor(), lead);
    Some(candidate).filter(|candidate| from <= *candidate && is_root(candidate))
}

/// Whether floats show one index above the other throughout.
fn stay_apart(graphs: &Pair, from: &RBig, to: &RBig) -> bool {
    const GRID: u32 = 1 << 20;

    let [from, to] = [(from * RBig::from(GRID)).floor(), (to * RBig::from(GRID)).ceil()];
    let [from, to] = [from, to].map(|end| u32::try_from(end).unwrap_or(GRID) << 10);
    let indices = |at: u32| {
        let matrix = Matrix { diagonal: at, edge: (GRID << 10) - at, divisor: GRID << 10 };
        graphs.each_ref().map(|graph| match matrix.edge {
            0 => Interval::integer(i64::from(graph.cell().n()) - 1),
            _ => Rated::from_guess(graph.clone(), matrix, None).bounds(),
        })
    };
    is_one_above(&indices, (from, indices(from)), (to, indices(to)), FLOAT_HALVINGS)
}

type Reading = (u32, [Interval; 2]);

/// A convex function lies below its chord, and above the line that Lemma 5 gives for its tangent.
fn is_one_above(
    indices: &impl Fn(u32) -> [Interval; 2],
    a: Reading,
    b: Reading,
    halvings: u32,
) -> bool {
    let c = (a.0.midpoint(b.0), indices(a.0.midpoint(b.0)));
    let leads = |own: usize| {
        let is_above = |at: &Reading, across: &Reading| {
            (c.1[own] + c.1[own] - across.1[own] - at.1[1 - own]).lo > 0.0
        };
        is_above(&a, &b) && is_above(&b, &a)
    };
    let leads_at_ends = |own: usize| [a, b].iter().all(|end| end.1[own].lo > end.1[1 - own].hi);
    (0..2).any(|own| {
        leads_at_ends(own)
            && (leads(own)
                || (halvings > 0
                    && is_one_above(indices, a, c, halvings - 1)
                    && is_one_above(indices, c, b, halvings - 1)))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{all_graphs, dense_index, graph};

    fn all_meetings(a: &ThresholdGraph, b: &ThresholdGraph) -> Vec<Alpha> {
        meetings(&[a.clone(), b.clone()], &RBig::ZERO, &RBig::ONE).unwrap()
    }

    #[test]
    fn a_crossing_has_its_polynomial_and_any_number_of_digits() {
        // This is (35 − √409)/24.
        let found = all_meetings(&graph(&[4]), &graph(&[2, 1, 1, 1]));
        assert_eq!(found.len(), 1);
        assert_eq!(found[0].polynomial().to_string(), "12*x^2 - 35*x + 17");
        let root = UBig::from(409u16) * UBig::from(10u8).pow(600);
        let digits = (UBig::from(35u8) * UBig::from(10u8).pow(300)
            - dashu_base::SquareRoot::sqrt(&root))
            / 24u8;
        assert_eq!(found[0].decimal(300)[2..290], digits.to_string()[..288]);
    }

    #[test]
    fn dense_eigenvalues_change_their_order_at_the_crossings_and_nowhere_else() {
        let graphs: Vec<ThresholdGraph> = (3..=7).flat_map(all_graphs).collect();
        let mut kinds = [0, 0];
        for (a, b) in graphs
            .iter()
            .enumerate()
            .flat_map(|(index, a)| graphs[..index].iter().map(move |b| (a, b)))
        {
            let found = all_meetings(a, b);
            let gap = |alpha: f64| {
                let matrix = Matrix::alpha(&format!("{alpha:.6}")).unwrap();
                dense_index(a, matrix) - dense_index(b, matrix)
            };
            for at in &found {
                assert!(gap(at.to_f64()).abs() < 1e-5, "{a} {b} {at}");
                kinds[usize::from(at.fraction().is_some())] += 1;
            }
            for step in 0..19 {
                let [from, to] = [step, step + 1].map(|step| 0.0003 + f64::from(step) / 20.0);
                let is_met = found.iter().any(|at| (from..to).contains(&at.to_f64()));
                assert!(is_met || gap(from) * gap(to) > 0.0, "{a} {b} {from}");
            }
        }
        assert!(kinds[0] > 10 && kinds[1] > 10, "{kinds:?}");
    }
}
