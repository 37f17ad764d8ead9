//! The digits of the index of a threshold graph, all of them right.

use std::cmp::Ordering;

use dashu_int::IBig;

use super::exact::{START_BITS, against, scaled, with_point};
use super::{Polynomial, Rated};

/// ⌊ρ · `scale`⌋, and whether nothing was cut off.
pub fn floor_scaled(rated: &Rated, scale: &IBig) -> (IBig, bool) {
    let bounds = rated.bounds();
    if let Some(whole) = bounds.as_integer() {
        return (scale * whole, true);
    }
    // All roots are real, so Newton's method stays above the largest one.
    let polynomial = Polynomial::of(&rated.graph, rated.matrix);
    let derivative = polynomial.derivative();
    let mut x: IBig = (((scaled(bounds.hi) + 1) * scale) >> START_BITS) + 1;
    loop {
        let step = polynomial.scaled_value(&x, scale) / derivative.scaled_value(&x, scale);
        if step.is_zero() {
            break;
        }
        x -= step;
    }
    loop {
        match against(&rated.graph, &rated.matrix.into(), &x, scale) {
            Ordering::Less => x -= 1,
            order => return (x, order.is_eq()),
        }
    }
}

/// ρ rounded to the given number of decimals.
pub fn decimal(rated: &Rated, decimals: usize) -> String {
    let (twice, _) = floor_scaled(rated, &(IBig::from(10).pow(decimals) << 1));
    with_point(&((twice + 1) >> 1usize), decimals)
}

/// How far one index lies below another, to about three digits however near they are: `4.12e-31`.
pub fn gap(above: &Rated, below: &Rated) -> String {
    if above.compare(below).is_le() {
        return "0".into();
    }
    let mut decimals = 8;
    loop {
        let scale = IBig::from(10).pow(decimals);
        let digits = (floor_scaled(above, &scale).0 - floor_scaled(below, &scale).0).to_string();
        // The last digit may be off by one.
        if digits.len() > 5 {
            let leading = digits[..4].parse::<u32>().expect("the difference is positive");
            let rounded = ((leading + 5) / 10).to_string();
            let exponent = (digits.len() + rounded.len()) as i64 - 4 - decimals as i64;
            return format!("{}.{}e{exponent}", &rounded[..1], &rounded[1..3]);
        }
        decimals *= 2;
    }
}
