//! The sizes in the expression of a family.

use dashu_base::Gcd;

use crate::mine::families::formula;

/// A size that depends on the key x of a row.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Size {
    /// (slope·x + shift)/divisor, rounded down unless it is always whole.
    Linear { slope: i64, shift: i64, divisor: i64, is_whole: bool },
    /// (x + shift) % modulus.
    Remainder { shift: i64, modulus: i64 },
}

impl Size {
    pub fn at(self, key: u32) -> i64 {
        match self {
            Self::Linear { slope, shift, divisor, .. } => {
                (slope * i64::from(key) + shift).div_euclid(divisor)
            }
            Self::Remainder { shift, modulus } => (i64::from(key) + shift).rem_euclid(modulus),
        }
    }

    pub fn shift(self) -> i64 {
        let (Self::Linear { shift, .. } | Self::Remainder { shift, .. }) = self;
        shift
    }

    pub fn with_shift(mut self, new: i64) -> Self {
        let (Self::Linear { shift, .. } | Self::Remainder { shift, .. }) = &mut self;
        *shift = new;
        self
    }

    pub fn through([(x0, y0), (x1, y1)]: [(u32, i64); 2]) -> Self {
        let (rise, run) = (y1 - y0, i64::from(x1) - i64::from(x0));
        let common = rise.unsigned_abs().gcd(run.unsigned_abs()) as i64 * run.signum();
        let (slope, divisor) = (rise / common, run / common);
        Self::Linear { slope, shift: y0 * divisor - slope * i64::from(x0), divisor, is_whole: true }
    }

    /// As a formula in the given letter.
    pub fn text(self, letter: &str) -> String {
        let sum = |slope: i64, shift: i64| formula::sum([(slope, letter)], shift);
        let bracketed = |text: String| if text.contains(' ') { format!("({text})") } else { text };
        match self {
            Self::Remainder { shift, modulus } => {
                format!("{} % {modulus}", bracketed(sum(1, shift)))
            }
            Self::Linear { slope, shift, divisor: 1, .. } => sum(slope, shift),
            Self::Linear { slope, shift, divisor, is_whole: true } if shift % divisor != 0 => {
                format!("({})/{divisor}", sum(slope, shift))
            }
            Self::Linear { slope, shift, divisor, is_whole } => {
                let (whole, rest) = (shift.div_euclid(divisor), shift.rem_euclid(divisor));
                let share = |rest: i64| format!("{}/{divisor}", bracketed(sum(slope, rest)));
                plus(
                    match rest {
                        _ if is_whole => share(0),
                        1.. if rest + 1 == divisor => format!("ceil({})", share(0)),
                        _ => format!("floor({})", share(rest)),
                    },
                    whole,
                )
            }
        }
    }
}

fn plus(term: String, shift: i64) -> String {
    match shift {
        0 => term,
        ..0 => format!("{term} - {}", -shift),
        _ => format!("{term} + {shift}"),
    }
}
