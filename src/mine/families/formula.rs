//! Families of graphs whose block lengths are linear in n, e, k, t, r and s.

use std::fmt;

use smallvec::SmallVec;

use crate::graph::{Cell, ThresholdGraph, family};
use crate::text::joined;

/// The values of n, e, k, t, r and s.
pub type Variables = [i64; 6];

pub fn variables(cell: Cell) -> Variables {
    let (k, t) = cell.k_and_t();
    let (r, s) = family::r_and_s(cell);
    [cell.n().into(), cell.excess() as i64, k.into(), t.into(), r.into(), s.into()]
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Linear {
    pub factors: [i64; 6],
    pub constant: i64,
}

impl Linear {
    pub fn at(&self, variables: &Variables) -> i64 {
        self.factors.iter().zip(variables).map(|(factor, value)| factor * value).sum::<i64>()
            + self.constant
    }
}

impl fmt::Display for Linear {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&sum(
            self.factors.into_iter().zip(["n", "e", "k", "t", "r", "s"]),
            self.constant,
        ))
    }
}

/// Multiples of named terms and a constant, in the claims language. A positive term comes first.
pub fn sum<'a>(terms: impl IntoIterator<Item = (i64, &'a str)>, constant: i64) -> String {
    let mut terms: Vec<(i64, &str)> =
        terms.into_iter().chain([(constant, "")]).filter(|term| term.0 != 0).collect();
    let Some(first) = terms.iter().position(|term| term.0 > 0).or((!terms.is_empty()).then_some(0))
    else {
        return "0".into();
    };
    terms[..=first].rotate_right(1);
    let written = terms.iter().map(|&(factor, name)| {
        let sign = if factor < 0 { "-" } else { "+" };
        match (factor.abs(), name) {
            (size, "") => format!("{sign} {size}"),
            (1, name) => format!("{sign} {name}"),
            (size, name) => format!("{sign} {size}*{name}"),
        }
    });
    joined(written, " ").trim_start_matches("+ ").into()
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Formula(pub Vec<Linear>);

impl Formula {
    /// From the factors of n, k, t, r and s, and the constant, of each block.
    fn of(blocks: &[[i64; 6]]) -> Self {
        Self(
            blocks
                .iter()
                .map(|&[n, k, t, r, s, constant]| Linear { factors: [n, 0, k, t, r, s], constant })
                .collect(),
        )
    }

    /// G(s, 1, n − r − s − 1, r).
    pub fn quasi_star() -> Self {
        Self::of(&[
            [0, 0, 0, 0, 1, 0],
            [0, 0, 0, 0, 0, 1],
            [1, 0, 0, -1, -1, -1],
            [0, 0, 0, 1, 0, 0],
        ])
    }

    /// G(k − t, 1, t, n − k − 2, 1).
    pub fn d() -> Self {
        Self::of(&[
            [0, 1, -1, 0, 0, 0],
            [0, 0, 0, 0, 0, 1],
            [0, 0, 1, 0, 0, 0],
            [1, -1, 0, 0, 0, -2],
            [0, 0, 0, 0, 0, 1],
        ])
    }

    /// The graph for these values, which need not lie in their cell. Empty blocks vanish.
    pub fn graph(&self, variables: &Variables) -> Option<ThresholdGraph> {
        let lengths: SmallVec<[i64; 8]> = self.0.iter().map(|block| block.at(variables)).collect();
        ThresholdGraph::from_lengths(&lengths).ok()
    }

    pub fn gives(&self, graph: &ThresholdGraph) -> bool {
        self.graph(&variables(graph.cell())).as_ref() == Some(graph)
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "G({})", joined(&self.0, ", "))
    }
}
