//! Numbers in decimal, with no digit that is not certain.

use std::fmt;

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::Interval;

/// A number as a float, and as a text in which every digit is right.
#[derive(Clone, Debug, PartialEq)]
pub struct Decimal {
    pub value: f64,
    text: String,
    /// The decimals of the text. It is negative if even the units are not certain.
    pub places: i32,
}

impl Decimal {
    /// For a number between two fractions: rounded to as many of the `most` places as they agree
    /// on. Nothing if they agree on no digit.
    pub fn between([lo, hi]: [RBig; 2], most: i32) -> Option<Self> {
        let rounded = |end: &RBig, places: i32| {
            let power = RBig::from(UBig::from(10u8).pow(places.unsigned_abs() as usize));
            if places >= 0 { end * power } else { end / power }.round()
        };
        for places in (i32::MIN..=most).rev() {
            let (digits, other) = (rounded(&lo, places), rounded(&hi, places));
            if places < 0 && (digits.is_zero() || other.is_zero()) {
                break;
            } else if digits == other {
                let has_zero = lo <= RBig::ZERO && RBig::ZERO <= hi;
                let value =
                    if has_zero { 0.0 } else { ((lo + hi) / RBig::from(2)).to_f64().value() };
                return Some(Self { value, text: spelled(&digits, places), places });
            }
        }
        None
    }

    /// The same for a number in a float interval.
    pub fn within(bounds: Interval, most: i32) -> Option<Self> {
        Self::between([RBig::try_from(bounds.lo).ok()?, RBig::try_from(bounds.hi).ok()?], most)
    }

    /// The text of an interval: its certain digits, or else its ends.
    pub fn text_of(bounds: Interval, most: i32) -> String {
        Self::within(bounds, most).map_or_else(
            || format!("between {} and {}", bounds.lo, bounds.hi),
            |number| number.text,
        )
    }
}

/// `digits` over 10^`places`.
fn spelled(digits: &IBig, places: i32) -> String {
    let sign = if *digits < IBig::ZERO { "-" } else { "" };
    let digits = digits.to_string().replace('-', "");
    let Ok(places) = usize::try_from(places) else {
        let (first, rest) = digits.split_at(1);
        let point = if rest.is_empty() { "" } else { "." };
        return format!("{sign}{first}{point}{rest}e{}", rest.len() as i32 - places);
    };
    let digits = format!("{digits:0>width$}", width = places + 1);
    let (whole, decimals) = digits.split_at(digits.len() - places);
    format!("{sign}{whole}{}{decimals}", if places > 0 { "." } else { "" })
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_digits_that_both_ends_share_are_shown() {
        let text = |lo, hi| Decimal::text_of(Interval::new(lo, hi), 4);
        assert_eq!(text(1.5, 1.5), "1.5000");
        assert_eq!(text(-0.0312, -0.0308), "-0.031");
        assert_eq!(text(-1e-9, 1e-9), "0.0000");
        assert_eq!(text(123_400.0, 123_449.0), "1.234e5");
        assert_eq!(text(-700.0, 900.0), "between -700 and 900");
    }
}
