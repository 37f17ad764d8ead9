//! Which of two families has the larger value, for every key.
//!
//! The order can change only at a real root of a resultant. Descartes' rule parts the steps into
//! stretches without one, and each stretch is decided by an exact comparison at one of its steps.

use std::cmp::Ordering;

use dashu_int::IBig;

use super::curve::order_of_largest_roots;
use super::text::Writer;
use super::{Branch, Keys, MAX_WORK, NoFormula, Progression};
use crate::effort::{self, Halt};
use crate::formula::syntax::tree::GraphTerm;
use crate::spectral::Polynomial;
use crate::spectral::matrices::GraphMatrix;

/// The keys of a progression from a first to a last, at which the first family compares so.
#[derive(Clone, Debug)]
pub struct Stretch {
    pub keys: Progression,
    pub first: IBig,
    pub last: Option<IBig>,
    pub order: Ordering,
}

impl Stretch {
    pub fn condition(&self, letter: &str) -> String {
        Writer { letter, keys: self.keys }.range(&self.first, self.last.as_ref())
    }

    fn has(&self, key: &IBig) -> bool {
        *key >= self.first
            && self.last.as_ref().is_none_or(|last| key <= last)
            && (key - &self.first) % IBig::from(self.keys.modulus) == IBig::ZERO
    }
}

/// They cover the keys from the first at which both families have all their classes.
pub fn stretches(
    graphs: [&GraphTerm; 2],
    matrix: GraphMatrix,
    keys: Keys,
) -> Result<Vec<Stretch>, NoFormula> {
    let outlines = |own: Progression| {
        Ok([Branch::outline(graphs[0], matrix, own)?, Branch::outline(graphs[1], matrix, own)?])
    };
    let mut all = Vec::new();
    for [a, b] in keys.progression.refined(outlines)? {
        let first = a.keys.step_from(keys.first).max(a.first.clone()).max(b.first.clone());
        all.extend(effort::limited(MAX_WORK, || {
            of_branches(&a.with_curves()?, &b.with_curves()?, first)
        })?);
    }
    Ok(with_fewer_remainders(all))
}

fn of_branches(a: &Branch, b: &Branch, first: IBig) -> Result<Vec<Stretch>, NoFormula> {
    // The steps at which a stretch may begin.
    let mut starts = vec![first.clone()];
    let curves: Vec<_> =
        a.curves.iter().chain(b.curves.iter().filter(|own| !a.curves.contains(own))).collect();
    for (place, curve) in curves.iter().enumerate() {
        for other in &curves[..place] {
            let resultant = curve.resultant(other);
            if resultant.is_zero() {
                return Err(NoFormula("polynomials that are too large to be parted into factors"));
            }
            starts.extend(
                near_roots(&resultant, &first)?.into_iter().flat_map(|step| [&step + 1, step]),
            );
        }
    }
    starts.sort();
    starts.dedup();

    let (mut stretches, values) = (Vec::<Stretch>::new(), [a.curve(), b.curve()]);
    for step in &starts {
        let order = order_of_largest_roots(&values[0].at(step), &values[1].at(step))?;
        match stretches.last_mut() {
            Some(before) if before.order == order => continue,
            Some(before) => before.last = Some(a.keys.key(&(step - 1))),
            None => {}
        }
        stretches.push(Stretch { keys: a.keys, first: a.keys.key(step), last: None, order });
    }
    Ok(stretches)
}

/// Whole numbers from `first` on, among which is the floor of each real root that is not below it.
fn near_roots(polynomial: &Polynomial, first: &IBig) -> Result<Vec<IBig>, Halt> {
    let from_first = Polynomial::new(polynomial.shifted(first, 0));
    let is_past_all = |bits: &usize| {
        let beyond = from_first.shifted(&(IBig::ONE << *bits), 0);
        !beyond[0].is_zero() && Polynomial::new(beyond).sign_changes() == 0
    };
    let bits = (0..).find(is_past_all).unwrap_or(0);
    let stretched =
        from_first.coefficients().iter().enumerate().map(|(power, own)| own << (bits * power));
    let in_unit_interval = Polynomial::new(stretched.collect());

    let (mut found, mut brackets) = (vec![first.clone()], vec![(IBig::ZERO, 0)]);
    while let Some((k, depth)) = brackets.pop() {
        effort::spend(polynomial.degree().pow(3) * (20 + bits))?;
        let start = &k << (bits - depth);
        let has_root_inside = in_unit_interval.most_roots_between(&k, depth) > 0;
        if (has_root_inside && depth == bits)
            || from_first.scaled_value(&start, &IBig::ONE).is_zero()
        {
            found.push(first + start);
        }
        if has_root_inside && depth < bits {
            brackets.extend([(&k << 1, depth + 1), ((k << 1) + 1, depth + 1)]);
        }
    }
    Ok(found)
}

/// Joins the stretches of several remainders, wherever that does not make more of them.
fn with_fewer_remainders(mut all: Vec<Stretch>) -> Vec<Stretch> {
    let modulus = all[0].keys.modulus;
    let mut joined = Vec::new();
    for divisor in (1..=modulus).filter(|&divisor| modulus.is_multiple_of(divisor)) {
        for remainder in 0..divisor {
            let is_own = |stretch: &Stretch| stretch.keys.remainder % divisor == remainder;
            let own: Vec<Stretch> = all.iter().filter(|stretch| is_own(stretch)).cloned().collect();
            if let Some(fewer) =
                interleaved(&own, Progression { modulus: divisor, remainder }, modulus)
                    .filter(|fewer| fewer.len() <= own.len())
            {
                joined.extend(fewer);
                all.retain(|stretch| !is_own(stretch));
            }
        }
    }
    joined
}

/// The same as stretches of a coarser progression. Nothing if the remainders disagree for long.
fn interleaved(own: &[Stretch], keys: Progression, period: u32) -> Option<Vec<Stretch>> {
    // Away from the ends of the stretches everything repeats with the period.
    let ends =
        own.iter().flat_map(|stretch| [Some(&stretch.first), stretch.last.as_ref()]).flatten();
    let period = i64::from(period);
    let near =
        |end: &IBig| (-2 * period..=2 * period).map(|shift| end + shift).collect::<Vec<IBig>>();
    let mut visited: Vec<IBig> = ends
        .flat_map(near)
        .filter(|key| key % IBig::from(keys.modulus) == keys.remainder.into())
        .collect();
    visited.sort();
    visited.dedup();

    let order_at =
        |key: &IBig| own.iter().find(|stretch| stretch.has(key)).map(|stretch| stretch.order);
    let mut stretches: Vec<Stretch> = Vec::new();
    for (place, key) in visited.iter().enumerate() {
        let (order, before) = (order_at(key), key - keys.modulus);
        let is_before_a_gap = visited.get(place + 1) != Some(&(key + keys.modulus));
        if is_before_a_gap
            && (0..period)
                .step_by(keys.modulus as usize)
                .any(|back| order_at(&(key - back)) != order)
        {
            return None;
        } else if order != order_at(&before) {
            if let Some(open) = stretches.last_mut().filter(|open| open.last.is_none()) {
                open.last = Some(before);
            }
            stretches.extend(order.map(|order| Stretch {
                keys,
                first: key.clone(),
                last: None,
                order,
            }));
        }
    }
    Some(stretches)
}
