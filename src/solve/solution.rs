//! What a solver returns. Only this folder can make a [`Solution`], and only from evidence.

use std::fmt;
use std::sync::Arc;

use serde::Serialize;

use crate::graph::Band;

use crate::graph::{Cell, Graphs, Matrix, ThresholdGraph};
use crate::search::Heuristic;
use crate::spectral::Rated;

/// The levels λ at which the sweeps of a band were run.
#[derive(Clone, Debug, PartialEq)]
pub struct Certificate {
    pub band: Band,
    /// The orders covered, or nothing for all of them.
    pub max_order: Option<u32>,
    /// Ascending exact decimals with a space between them.
    pub levels: String,
}

/// How far a result can be trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    /// The best graph that a heuristic found. A better one may exist.
    Candidate,
    /// These are the maximisers, and there are no others.
    Proved,
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Candidate => "candidate",
            Self::Proved => "proved",
        })
    }
}

/// What a result rests on.
#[derive(Clone, Debug, PartialEq)]
pub enum Evidence {
    /// Every sequence of the cell was tested.
    Enumerated { examined: u64 },
    /// Sweeps that leave no certificate. The checker makes its own.
    Certified,
    /// Sweeps shared by the cell's band.
    Banded(Arc<Certificate>),
    /// `agreed` of `runs` heuristic runs ended on this radius, the first of them with `seed`.
    Searched { heuristic: Heuristic, seed: u64, evaluations: u64, runs: u32, agreed: u32 },
    /// The best of the known families, which the heuristics did not reach.
    Known,
}

impl Evidence {
    pub fn status(&self) -> Status {
        match self {
            Self::Enumerated { .. } | Self::Certified | Self::Banded(_) => Status::Proved,
            Self::Searched { .. } | Self::Known => Status::Candidate,
        }
    }

    pub fn method(&self) -> &'static str {
        match self {
            Self::Enumerated { .. } => "enumerate",
            Self::Certified | Self::Banded(_) => "certify",
            Self::Searched { heuristic, .. } => heuristic.name(),
            Self::Known => "family",
        }
    }

    pub fn grounds(&self) -> Grounds {
        let bare = Grounds { method: self.method().into(), ..Grounds::default() };
        match *self {
            Self::Enumerated { examined } => Grounds { examined: Some(examined), ..bare },
            Self::Certified => bare,
            // The format wants every candidate to count its runs.
            Self::Known => Grounds { runs: Some(1), agreed: Some(1), ..bare },
            Self::Banded(ref certificate) => {
                let Certificate { band, max_order, levels } = Certificate::clone(certificate);
                Grounds { band: Some(band.0), max_order, levels: Some(levels), ..bare }
            }
            Self::Searched { seed, evaluations, runs, agreed, .. } => Grounds {
                seed: Some(seed),
                evaluations: Some(evaluations),
                runs: Some(runs),
                agreed: Some(agreed),
                ..bare
            },
        }
    }
}

/// Evidence as it is stored and shown. `schema.sql` explains the fields.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Grounds {
    pub method: String,
    pub examined: Option<u64>,
    pub band: Option<u32>,
    pub max_order: Option<u32>,
    pub levels: Option<String>,
    pub seed: Option<u64>,
    pub evaluations: Option<u64>,
    pub runs: Option<u32>,
    pub agreed: Option<u32>,
}

/// The answer for one cell.
#[derive(Clone, Debug)]
pub struct Solution {
    maximisers: Graphs,
    matrix: Matrix,
    rho: f64,
    evidence: Evidence,
    /// The graphs ranked behind the maximisers, if any were asked for.
    behind: Vec<ThresholdGraph>,
}

impl Solution {
    /// The ranking with its ranks. Graphs of equal radius share a rank.
    pub(crate) fn ranks(&self) -> Vec<(usize, Rated)> {
        let mut ranking: Vec<(usize, Rated)> = Vec::new();
        for rated in self.ranking().map(|graph| Rated::new(graph.clone(), self.matrix())) {
            let tied = ranking.last().filter(|last| last.1.compare(&rated).is_eq());
            ranking.push((tied.map_or(ranking.len() + 1, |last| last.0), rated));
        }
        ranking
    }

    /// `maximisers` is sorted and not empty.
    pub(super) fn of_adjacency(maximisers: Graphs, evidence: Evidence) -> Self {
        let rho = maximisers[0].spectral_radius();
        Self { maximisers, matrix: Matrix::ADJACENCY, rho, evidence, behind: Vec::new() }
    }

    /// `leaders` tie, are sorted by graph, and are not empty.
    pub(super) fn tied(leaders: impl IntoIterator<Item = Rated>, evidence: Evidence) -> Self {
        let mut leaders = leaders.into_iter().peekable();
        let Rated { matrix, rho, .. } = *leaders.peek().expect("a cell has a maximiser");
        let maximisers = leaders.map(|rated| rated.graph).collect();
        Self { maximisers, matrix, rho, evidence, behind: Vec::new() }
    }

    /// `ranking` is best first and not empty.
    pub(super) fn ranked(mut ranking: Vec<Rated>, evidence: Evidence) -> Self {
        let tied = ranking.partition_point(|rated| rated.compare(&ranking[0]).is_eq());
        let behind = ranking.drain(tied..).map(|rated| rated.graph).collect();
        Self { behind, ..Self::tied(ranking, evidence) }
    }

    /// The matrix whose largest eigenvalue was maximised.
    pub fn matrix(&self) -> Matrix {
        self.matrix
    }

    /// The cell that was solved.
    pub fn cell(&self) -> Cell {
        self.maximisers[0].cell()
    }

    /// The graphs of largest index: one, or more in a tie.
    pub fn maximisers(&self) -> &[ThresholdGraph] {
        &self.maximisers
    }

    /// Their index: the largest eigenvalue of the matrix.
    pub fn rho(&self) -> f64 {
        self.rho
    }

    /// Whether the answer is proved.
    pub fn status(&self) -> Status {
        self.evidence.status()
    }

    pub(crate) fn evidence(&self) -> &Evidence {
        &self.evidence
    }

    /// The maximisers, and as many threshold graphs behind them as were asked for, best first.
    pub fn ranking(&self) -> impl Iterator<Item = &ThresholdGraph> {
        self.maximisers.iter().chain(&self.behind)
    }
}
