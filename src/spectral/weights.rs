//! A matrix of a graph whose entries may be of any size.

use dashu_int::IBig;
use dashu_ratio::RBig;

use crate::graph::Matrix;

/// The matrix (`diagonal`·Deg + `edge`·A) / `divisor`, with parts of any size.
pub struct Weights {
    pub diagonal: IBig,
    pub edge: IBig,
    pub divisor: IBig,
}

impl Weights {
    /// A_α.
    pub fn at(alpha: &RBig) -> Self {
        let (diagonal, divisor) =
            (alpha.numerator().clone(), IBig::from(alpha.denominator().clone()));
        Self { edge: &divisor - &diagonal, diagonal, divisor }
    }
}

impl From<Matrix> for Weights {
    fn from(Matrix { diagonal, edge, divisor }: Matrix) -> Self {
        Self { diagonal: diagonal.into(), edge: edge.into(), divisor: divisor.into() }
    }
}
