//! The matrices A, Q and A_α.

use dashu_ratio::RBig;

/// The matrix (diagonal·Deg + edge·A) / divisor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Matrix {
    pub diagonal: u32,
    pub edge: u32,
    pub divisor: u32,
}

impl Matrix {
    /// A, which is also A_0.
    pub const ADJACENCY: Self = Self { diagonal: 0, edge: 1, divisor: 1 };

    /// Q = Deg + A.
    pub const SIGNLESS_LAPLACIAN: Self = Self { diagonal: 1, edge: 1, divisor: 1 };

    pub fn is_adjacency(self) -> bool {
        self == Self::ADJACENCY
    }

    /// The name in a sentence.
    pub fn in_words(self) -> String {
        match self {
            Self::ADJACENCY => "the adjacency matrix".into(),
            Self::SIGNLESS_LAPLACIAN => "the signless Laplacian".into(),
            _ => format!("A_alpha with alpha = {}/{}", self.diagonal, self.divisor),
        }
    }

    /// A_α for 0 ≤ α < 1, unless the denominator is past 2³⁰.
    pub fn at(alpha: &RBig) -> Option<Self> {
        let divisor =
            u32::try_from(alpha.denominator()).ok().filter(|&divisor| divisor <= 1 << 30)?;
        let diagonal =
            u32::try_from(alpha.numerator()).ok().filter(|&diagonal| diagonal < divisor)?;
        Some(Self { diagonal, edge: divisor - diagonal, divisor })
    }
}
