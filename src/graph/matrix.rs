//! The matrices whose largest eigenvalue can be maximised.

use std::fmt;
use std::str::FromStr;

use dashu_base::Gcd;
use serde::{Deserialize, Serialize};

use crate::error::{Error, Result, bail};

/// The largest denominator of α in lowest terms.
pub const MAX_DENOMINATOR: u64 = 1_000_000;

/// The adjacency matrix A, the signless Laplacian Q = Deg + A, or A_α = α·Deg + (1 − α)·A.
///
/// It prints, and parses, as `adjacency`, `signless-laplacian` or `alpha=1/4`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Matrix {
    // The matrix is (diagonal·Deg + edge·A) / divisor.
    pub(crate) diagonal: u32,
    pub(crate) edge: u32,
    pub(crate) divisor: u32,
}

impl Matrix {
    /// A, which is also A_0.
    pub const ADJACENCY: Self = Self { diagonal: 0, edge: 1, divisor: 1 };
    /// Q = Deg + A.
    pub const SIGNLESS_LAPLACIAN: Self = Self { diagonal: 1, edge: 1, divisor: 1 };

    /// A_α for α written as a fraction or a decimal, such as `1/4` or `0.25`. Both are exact.
    ///
    /// # Errors
    /// Unless 0 ≤ α < 1, with a denominator of at most 10⁶ in lowest terms.
    pub fn alpha(text: &str) -> Result<Self> {
        if text.contains("..") {
            bail!(Invalid, "alpha = {text} is a range, and one number is needed here");
        }
        Self::alpha_or_one(text)?.ok_or_else(|| not_below_one(text.trim()))
    }

    /// Nothing stands for α = 1.
    pub(super) fn alpha_or_one(text: &str) -> Result<Option<Self>> {
        let text = text.trim();
        let unsigned = text.trim_start_matches(['-', '−']);
        let (numerator, denominator) = fraction(unsigned)?;
        if denominator == 0 {
            bail!(Invalid, "alpha = {text} has the denominator zero");
        }
        if numerator > 0 && unsigned != text {
            bail!(Invalid, "alpha = {text} is negative; it must satisfy 0 <= alpha < 1");
        }
        if numerator == denominator {
            return Ok(None);
        } else if numerator > denominator {
            return Err(not_below_one(text));
        }

        let common = numerator.gcd(denominator);
        if denominator / common > MAX_DENOMINATOR.into() {
            return Err(too_fine(text));
        }
        let diagonal = (numerator / common) as u32;
        let divisor = (denominator / common) as u32;
        Ok(Some(Self { diagonal, edge: divisor - diagonal, divisor }))
    }

    /// The matrix that a pair of options asks for, or nothing if neither is given.
    ///
    /// # Errors
    /// If both are given, or as [`Self::alpha`].
    pub fn chosen(alpha: Option<&str>, signless_laplacian: bool) -> Result<Option<Self>> {
        match (alpha, signless_laplacian) {
            (Some(_), true) => bail!(
                Invalid,
                "option `alpha` and option `signless_laplacian` name two matrices; give one of \
                 them"
            ),
            (Some(alpha), false) => Self::alpha(alpha).map(Some),
            (None, _) => Ok(signless_laplacian.then_some(Self::SIGNLESS_LAPLACIAN)),
        }
    }

    pub(crate) fn is_adjacency(self) -> bool {
        self == Self::ADJACENCY
    }

    /// The numerator and the denominator of α. Q counts as 1/2.
    pub(crate) fn alpha_parts(self) -> (u32, u32) {
        (self.diagonal, self.diagonal + self.edge)
    }

    /// The name in a sentence.
    pub(crate) fn in_words(self) -> String {
        match self {
            Self::ADJACENCY => "the adjacency matrix".into(),
            Self::SIGNLESS_LAPLACIAN => "the signless Laplacian".into(),
            _ => format!("A_alpha with alpha = {}/{}", self.diagonal, self.divisor),
        }
    }

    /// The name of its default database, without the ending.
    pub(crate) fn file_stem(self) -> String {
        match self {
            Self::ADJACENCY => "perron".into(),
            Self::SIGNLESS_LAPLACIAN => "perron-q".into(),
            _ => format!("perron-alpha-{}-{}", self.diagonal, self.divisor),
        }
    }
}

fn not_below_one(text: &str) -> Error {
    Error::Invalid(format!(
        "alpha = {text} must be less than 1: A_1 holds the degrees alone, and its maximisers need \
         not be threshold graphs"
    ))
}

fn too_fine(text: &str) -> Error {
    Error::Limit(format!(
        "alpha = {text} is past the limit of {MAX_DENOMINATOR} for its denominator; a decimal is \
         read exactly, so write a third as 1/3"
    ))
}

/// The numerator and the denominator of `3/4`, `0.75` or `75e-2`.
fn fraction(text: &str) -> Result<(u128, u128)> {
    if text.contains(',') {
        bail!(Invalid, "alpha = {text} has a decimal comma; write {}", text.replace(',', "."));
    }
    let whole = |digits: &str| match digits.trim() {
        digits if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) => {
            bail!(Invalid, "alpha = {text:?} is no fraction or decimal, such as 1/4 or 0.25")
        }
        digits => digits.parse::<u128>().map_err(|_| too_fine(text)),
    };
    if let Some((numerator, denominator)) = text.split_once('/') {
        return Ok((whole(numerator)?, whole(denominator)?));
    }

    let lower_case = text.to_lowercase();
    let (mantissa, exponent) = lower_case.split_once("e-").unwrap_or((text, "0"));
    let (units, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let numerator = whole(&format!("{units}{decimals}"))?;
    let places = whole(exponent)?.saturating_add(decimals.len() as u128);
    let power = u32::try_from(places).ok().and_then(|places| 10u128.checked_pow(places));
    Ok((numerator, power.ok_or_else(|| too_fine(text))?))
}

impl Default for Matrix {
    fn default() -> Self {
        Self::ADJACENCY
    }
}

impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::ADJACENCY => f.write_str("adjacency"),
            Self::SIGNLESS_LAPLACIAN => f.write_str("signless-laplacian"),
            _ => write!(f, "alpha={}/{}", self.diagonal, self.divisor),
        }
    }
}

impl FromStr for Matrix {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match (text, text.strip_prefix("alpha=")) {
            ("adjacency", _) => Ok(Self::ADJACENCY),
            ("signless-laplacian", _) => Ok(Self::SIGNLESS_LAPLACIAN),
            (_, Some(alpha)) => Self::alpha(alpha),
            _ => bail!(
                Invalid,
                "{text:?} names no matrix; the names are adjacency, signless-laplacian and \
                 alpha=P/Q"
            ),
        }
    }
}

impl From<Matrix> for String {
    fn from(matrix: Matrix) -> Self {
        matrix.to_string()
    }
}

impl TryFrom<String> for Matrix {
    type Error = Error;

    fn try_from(text: String) -> Result<Self> {
        text.parse()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_alpha_is_exact() {
        for text in ["1/4", "0.25", ".250", "2/8", " 25e-2 ", "2.5E-01"] {
            assert_eq!(Matrix::alpha(text).unwrap().to_string(), "alpha=1/4", "{text}");
        }
        for text in ["0", "0.0", "0/7", "-0"] {
            assert_eq!(Matrix::alpha(text).unwrap(), Matrix::ADJACENCY, "{text}");
        }
        assert_ne!(Matrix::alpha("1/2").unwrap(), Matrix::SIGNLESS_LAPLACIAN);
    }

    #[test]
    fn a_bad_alpha_names_its_cause() {
        for (text, cause) in [
            ("1", "less than 1"),
            ("5/4", "less than 1"),
            ("-0.1", "negative"),
            ("1/0", "denominator zero"),
            ("0,25", "decimal comma; write 0.25"),
            ("0.3333333333", "limit"),
            ("1e-99", "limit"),
            ("half", "no fraction"),
            ("", "no fraction"),
        ] {
            let message = Matrix::alpha(text).unwrap_err().to_string();
            assert!(message.contains(cause), "{text}: {message}");
        }
    }
}
