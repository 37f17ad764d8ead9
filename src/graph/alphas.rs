//! Ranges of α, and the choice between one matrix and such a range.

use std::fmt;
use std::str::FromStr;

use dashu_ratio::RBig;
use serde::{Deserialize, Serialize};

use super::Matrix;
use crate::error::{Error, Result, bail};

/// All real α between two fractions. The ends are included, except 1.
///
/// It prints, and parses, as `0..1` or `1/2..3/4`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AlphaRange {
    first: Matrix,
    /// Nothing stands for 1.
    last: Option<Matrix>,
}

impl AlphaRange {
    /// 0 ≤ α < 1.
    pub const ALL: Self = Self { first: Matrix::ADJACENCY, last: None };

    pub(crate) fn ends(self) -> [RBig; 2] {
        [self.first.alpha_value(), self.last.map_or(RBig::ONE, Matrix::alpha_value)]
    }
}

impl FromStr for AlphaRange {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let ends = text.split_once("..").filter(|(first, last)| {
            !first.trim().is_empty()
                && !last.trim().is_empty()
                && !last.starts_with('.')
                && !last.contains("..")
        });
        let Some((first, last)) = ends else {
            bail!(
                Invalid,
                "alpha = {text} is no range; write both ends with two dots between them, as in \
                 0..1 or 1/2..3/4"
            );
        };
        let end = |end: &str| match Matrix::alpha_or_one(end) {
            Err(error) => bail!(Invalid, "an end of the range {text} is not within 0..1: {error}"),
            matrix => matrix,
        };
        let (first, last) = (end(first)?, end(last.trim_start_matches('='))?);
        let [from, to] = [first, last].map(|end| end.map_or(RBig::ONE, Matrix::alpha_value));
        match first {
            Some(first) if from < to => Ok(Self { first, last }),
            _ if from > to => {
                bail!(Invalid, "the range alpha = {text} is reversed; write its lower end first")
            }
            _ => bail!(
                Invalid,
                "the range alpha = {text} is empty, since its ends are equal; for one matrix give \
                 a single number below 1"
            ),
        }
    }
}

impl fmt::Display for AlphaRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [from, to] = self.ends();
        write!(f, "{from}..{to}")
    }
}

/// The matrices that a result is for.
///
/// It prints, and parses, as the matrix does, or as `alpha=0..1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub enum Alphas {
    /// One matrix.
    One(Matrix),
    /// A_α for every α of a range.
    Range(AlphaRange),
}

impl Alphas {
    /// What a pair of options asks for, or nothing if neither is given.
    ///
    /// # Errors
    /// If both are given, or `alpha` is neither a number nor a range within 0..1.
    pub fn chosen(alpha: Option<&str>, signless_laplacian: bool) -> Result<Option<Self>> {
        match alpha {
            Some(range) if range.contains("..") && !signless_laplacian => {
                Ok(Some(Self::Range(range.parse()?)))
            }
            _ => Ok(Matrix::chosen(alpha, signless_laplacian)?.map(Self::One)),
        }
    }

    pub(crate) fn one(self) -> Option<Matrix> {
        if let Self::One(matrix) = self { Some(matrix) } else { None }
    }

    pub(crate) fn range(self) -> Option<AlphaRange> {
        if let Self::Range(range) = self { Some(range) } else { None }
    }

    /// The least and the largest α. Q counts as 1/2.
    pub(crate) fn ends(self) -> [RBig; 2] {
        match self {
            Self::One(matrix) => [matrix.alpha_value(), matrix.alpha_value()],
            Self::Range(range) => range.ends(),
        }
    }

    pub(crate) fn includes(self, other: Self) -> bool {
        let ([from, to], [other_from, other_to]) = (self.ends(), other.ends());
        from <= other_from && other_to <= to
    }

    /// The name in a sentence.
    pub(crate) fn in_words(self) -> String {
        let [from, to] = self.ends();
        match self {
            Self::One(matrix) => matrix.in_words(),
            Self::Range(_) if to == RBig::ONE => format!("A_alpha with {from} <= alpha < 1"),
            Self::Range(_) => format!("A_alpha with {from} <= alpha <= {to}"),
        }
    }

    /// The name of its default database, without the ending.
    pub(crate) fn file_stem(self) -> String {
        match self {
            Self::One(matrix) => matrix.file_stem(),
            Self::Range(AlphaRange::ALL) => "perron-alpha-all".into(),
            Self::Range(range) => {
                format!("perron-alpha-{range}").replace('/', "-").replace("..", "-to-")
            }
        }
    }
}

impl From<Matrix> for Alphas {
    fn from(matrix: Matrix) -> Self {
        Self::One(matrix)
    }
}

impl From<AlphaRange> for Alphas {
    fn from(range: AlphaRange) -> Self {
        Self::Range(range)
    }
}

impl Default for Alphas {
    fn default() -> Self {
        Self::One(Matrix::ADJACENCY)
    }
}

impl fmt::Display for Alphas {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::One(matrix) => matrix.fmt(f),
            Self::Range(range) => write!(f, "alpha={range}"),
        }
    }
}

impl FromStr for Alphas {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.strip_prefix("alpha=").filter(|alpha| alpha.contains("..")) {
            Some(range) => range.parse().map(Self::Range),
            None => text.parse().map(Self::One),
        }
    }
}

impl From<Alphas> for String {
    fn from(alphas: Alphas) -> Self {
        alphas.to_string()
    }
}

impl TryFrom<String> for Alphas {
    type Error = Error;

    fn try_from(text: String) -> Result<Self> {
        text.parse()
    }
}

impl Matrix {
    pub(crate) fn alpha_value(self) -> RBig {
        let (numerator, denominator) = self.alpha_parts();
        RBig::from_parts(numerator.into(), denominator.into())
    }

    /// A_α for 0 ≤ α < 1, unless the denominator is past 2³⁰.
    pub(crate) fn at(alpha: &RBig) -> Option<Self> {
        let divisor =
            u32::try_from(alpha.denominator()).ok().filter(|&divisor| divisor <= 1 << 30)?;
        let diagonal =
            u32::try_from(alpha.numerator()).ok().filter(|&diagonal| diagonal < divisor)?;
        Some(Self { diagonal, edge: divisor - diagonal, divisor })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_range_is_exact_and_a_bad_one_names_its_cause() {
        assert_eq!("0.0..1.0".parse::<AlphaRange>().unwrap(), AlphaRange::ALL);
        assert_eq!("0.5..6/8".parse::<AlphaRange>().unwrap().to_string(), "1/2..3/4");
        for (text, cause) in [
            ("3/4..1/2", "reversed"),
            ("1..0", "reversed"),
            ("1/2..0.5", "empty"),
            ("1..1", "empty"),
            ("0..2", "not within 0..1"),
            ("-1..1", "not within 0..1"),
            ("0...1", "no range"),
            ("1/2..", "no range"),
        ] {
            let message = text.parse::<AlphaRange>().unwrap_err().to_string();
            assert!(message.contains(cause), "{text}: {message}");
        }
    }
}
