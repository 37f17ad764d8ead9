//! A real number as SQLite stores it, read as the dyadic fraction that it is.

use std::fmt;

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

/// The 64 bits of an IEEE 754 double.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StoredReal(pub u64);

impl StoredReal {
    /// The integers with the value `mantissa`·2^`exponent`, unless it is infinite or no number.
    pub fn parts(self) -> Option<(i64, i16)> {
        let fraction = (self.0 & ((1 << 52) - 1)) as i64;
        let sign = if self.0 >> 63 == 1 { -1 } else { 1 };
        match (self.0 >> 52 & 0x7ff) as i16 {
            0x7ff => None,
            0 => Some((sign * fraction, -1074)),
            biased => Some((sign * (fraction | 1 << 52), biased - 1075)),
        }
    }

    pub fn exactly(self) -> Option<RBig> {
        let (mantissa, exponent) = self.parts()?;
        let numerator = IBig::from(mantissa) << exponent.max(0) as usize;
        Some(RBig::from_parts(numerator, UBig::ONE << (-exponent).max(0) as usize))
    }
}

/// Up to 15 decimals, for messages.
impl fmt::Display for StoredReal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(value) = self.exactly() else { return f.write_str("a value that is not finite") };
        let sign = if value < RBig::ZERO { "-" } else { "" };
        let scaled = (value * RBig::from(10u64.pow(15))).round().into_parts().1;
        let digits = format!("{scaled:0>16}");
        let (units, decimals) = digits.split_at(digits.len() - 15);
        let text = format!("{sign}{units}.{decimals}");
        f.write_str(text.trim_end_matches('0').trim_end_matches('.'))
    }
}
