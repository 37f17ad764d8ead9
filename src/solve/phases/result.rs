//! The maximisers of one order and size as α runs through a range.

use std::fmt;

use dashu_ratio::RBig;
use serde::{Serialize, Serializer};

use crate::graph::{Alphas, Graphs, Matrix, ThresholdGraph};
use crate::solve::Status;
use crate::spectral::alpha::Alpha;

/// An end of the range, or a point within it at which graphs tie.
#[derive(Clone, Debug)]
pub struct Mark {
    pub at: Alpha,
    /// The maximisers there, sorted. At α = 1 there are none.
    pub graphs: Graphs,
}

/// The maximisers with n vertices and m edges for every α of a range, or for one matrix. It prints
/// as the command does, and serialises to its JSON.
///
/// Among graphs that need not be connected, each is given by its one component with edges.
#[derive(Clone, Debug)]
pub struct Phases {
    pub(crate) n: u32,
    pub(crate) m: u64,
    pub(crate) alphas: Alphas,
    pub(crate) disconnected: bool,
    pub(crate) status: Status,
    /// Ascending. One matrix has one mark.
    pub(crate) marks: Vec<Mark>,
    /// The only maximiser between each mark and the next.
    pub(crate) winners: Vec<ThresholdGraph>,
}

/// An open interval of α in which one graph is the only maximiser.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Phase<'a> {
    /// Its lower end, to within 2⁻⁵².
    pub from: f64,
    /// Its upper end, likewise.
    pub to: f64,
    /// The graph.
    pub maximiser: &'a ThresholdGraph,
}

/// A value of α at which graphs tie.
#[derive(Clone, Copy, Debug)]
pub struct Breakpoint<'a>(pub(crate) &'a Mark);

impl<'a> Breakpoint<'a> {
    /// The value, to within 2⁻⁵².
    pub fn alpha(self) -> f64 {
        self.0.at.to_f64()
    }

    /// The value as a fraction such as `1/2`, if it is one.
    pub fn fraction(self) -> Option<String> {
        self.0.at.fraction().map(RBig::to_string)
    }

    /// The value, correctly rounded to so many decimals.
    pub fn decimal(self, decimals: u32) -> String {
        self.0.at.decimal(decimals as usize)
    }

    /// An integer polynomial that has it as a root: the coefficients in decimal, from the constant
    /// term up.
    pub fn polynomial(self) -> Vec<String> {
        self.0.at.polynomial().coefficients().iter().map(ToString::to_string).collect()
    }

    /// All the graphs that tie there.
    pub fn maximisers(self) -> &'a [ThresholdGraph] {
        &self.0.graphs
    }
}

impl Phases {
    pub(crate) fn of_one_matrix(matrix: Matrix, graphs: &[ThresholdGraph], status: Status) -> Self {
        let (cell, mark) =
            (graphs[0].cell(), Mark { at: matrix.alpha_value().into(), graphs: graphs.into() });
        Self {
            n: cell.n(),
            m: cell.m(),
            alphas: Alphas::One(matrix),
            disconnected: false,
            status,
            marks: vec![mark],
            winners: Vec::new(),
        }
    }

    /// Whether the answer is proved.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The phases, ascending. One matrix has none.
    pub fn phases(&self) -> impl Iterator<Item = Phase<'_>> {
        let ends = self.marks.windows(2).map(|marks| (marks[0].at.to_f64(), marks[1].at.to_f64()));
        ends.zip(&self.winners).map(|((from, to), maximiser)| Phase { from, to, maximiser })
    }

    /// Every α at which graphs tie, ascending. An end of the range can be one.
    pub fn breakpoints(&self) -> impl Iterator<Item = Breakpoint<'_>> {
        self.marks.iter().filter(|mark| mark.graphs.len() > 1).map(Breakpoint)
    }

    /// The maximisers for one matrix. There are none if the result is not for that matrix.
    pub fn maximisers(&self, matrix: Matrix) -> &[ThresholdGraph] {
        self.at(&matrix.alpha_value().into())
    }

    pub(crate) fn at(&self, alpha: &Alpha) -> &[ThresholdGraph] {
        match self.marks.binary_search_by(|mark| mark.at.compare(alpha)) {
            Ok(index) => &self.marks[index].graphs,
            Err(0) => &[],
            Err(index) => self.winners.get(index - 1..index).unwrap_or_default(),
        }
    }

    /// The same for a part of its range.
    pub(crate) fn restricted(self, alphas: Alphas) -> Self {
        if alphas == self.alphas {
            return self;
        }
        let [from, to] = alphas.ends().map(Alpha::from);
        let end = |at: &Alpha| Mark { at: at.clone(), graphs: self.at(at).into() };
        let mut marks = vec![end(&from)];
        let mut winners = Vec::new();
        if alphas.range().is_some() {
            let first = self.marks.partition_point(|mark| mark.at.compare(&from).is_le());
            let last = self.marks.partition_point(|mark| mark.at.compare(&to).is_lt());
            marks.extend(self.marks[first..last].iter().cloned().chain([end(&to)]));
            winners.extend_from_slice(&self.winners[first - 1..last]);
        }
        Self { alphas, marks, winners, ..self }
    }

    /// The vertices outside the component with the edges.
    pub(crate) fn isolated(&self, graph: &ThresholdGraph) -> u32 {
        self.n - graph.cell().n()
    }

    /// Each graph that wins somewhere, once.
    pub(crate) fn graphs(&self) -> Vec<&ThresholdGraph> {
        let mut graphs: Vec<&ThresholdGraph> =
            self.marks.iter().flat_map(|mark| &mark.graphs).collect();
        graphs.sort();
        graphs.dedup();
        graphs
    }
}

impl fmt::Display for Phases {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.shown(None, false).fmt(f)
    }
}

impl Serialize for Phases {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.shown(None, false).serialize(serializer)
    }
}
