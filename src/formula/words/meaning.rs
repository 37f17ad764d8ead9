//! What a word of the language can mean.

use dashu_int::IBig;

use crate::effort::Halt;
use crate::graph::class::Class;
use crate::graph::class::constraints::Allowed;
use crate::graph::cuts::Measure;
use crate::graph::{Graph, ThresholdGraph};

/// One entry of the table.
#[derive(Debug)]
pub struct Word {
    pub name: &'static str,
    pub synonyms: &'static [&'static str],
    /// Letters that stand for it only with `(G)` after them.
    pub letters: &'static [&'static str],
    /// How it is typeset in Unicode and in TeX, if not by its name.
    pub symbol: Option<[&'static str; 2]>,
    pub meaning: Meaning,
    /// Its line in the manual.
    pub manual: &'static str,
    pub trend: Trend,
    pub by_cuts: Option<ByCuts>,
}

/// What a new edge can do to the value. A condition counts as 1 where it is true.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Trend {
    Unknown,
    NeverFalls,
    NeverRises,
}

/// What a word is in terms of cuts, where its own algorithm knows nothing of those.
#[derive(Clone, Copy, Debug)]
pub struct ByCuts {
    /// For a number, a formula with the same value. For a condition, what some cut meets if it is
    /// false, with `#` for its argument.
    pub text: &'static str,
    /// Whether such a cut makes the condition false, too.
    pub is_exact: bool,
    /// What that rests on, unless it is plain.
    pub theorem: Option<&'static str>,
}

impl PartialEq for Word {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

#[derive(Debug)]
pub enum Meaning {
    Variable(Variable),
    /// The largest eigenvalue of the matrix that the job is for.
    Index,
    Maximisers,
    Pi,
    Count(Count),
    /// A condition: a count that is 1 for the graphs of the class, and 0 for the others.
    Class(Count),
    /// Short for a formula in other words.
    Formula(&'static str),
    /// The same for a condition.
    Condition(&'static str),
    Call(Call),
    Local(Local),
    Function(Function),
}

/// A whole number that belongs to a graph.
#[derive(Clone, Copy, Debug)]
pub struct Count {
    /// It gives nothing if there is no value, and after a halt.
    pub of_graph: fn(&Graph) -> Option<u64>,
    /// Quick bounds, where `of_graph` may be slow.
    pub bounds: Option<fn(&Graph) -> [u32; 2]>,
    /// The largest order for `of_graph`.
    pub max_order: u32,
    /// A closed form, which has no limit.
    pub of_threshold: Option<fn(&ThresholdGraph) -> u128>,
    /// Why `of_graph` may give nothing.
    pub undefined: &'static str,
    /// Whether a comparison takes the count to be infinite where it has no value.
    pub may_be_infinite: bool,
    /// What isolated vertices do to it, which carries the closed form over to graphs that have
    /// some.
    pub isolated: Isolated,
    /// The value is the whole number over this.
    pub denominator: u64,
    /// A class that holds every graph for which the count has one of the allowed values.
    pub class: fn(Allowed) -> Class,
}

/// A whole number of any size that belongs to a graph and to some whole arguments. With arguments
/// it is a condition, which is 1 where it is true.
#[derive(Clone, Copy, Debug)]
pub struct Call {
    /// The fewest and the most.
    pub arguments: [usize; 2],
    pub max_order: u32,
    pub of_graph: fn(&Graph, &[usize]) -> Result<IBig, Halt>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Isolated {
    /// There is no rule.
    Unknown,
    ChangeNothing,
    AddOneEach,
    MakeItZero,
    LeaveNoValue,
}

/// What the order, the size and the matrix determine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Variable {
    N,
    M,
    E,
    K,
    T,
    R,
    S,
    Alpha,
}

/// Which vertex is meant: that of a sum over vertices, or an end of an edge.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum At {
    Vertex,
    LargerEnd,
    SmallerEnd,
}

/// What has a value only inside a sum, a minimum or a maximum.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Local {
    Degree(At),
    /// The mean degree of the neighbours.
    MeanDegree(At),
    Eccentricity,
    Transmission,
    Eigenvalue,
    Place,
    Cut(Measure),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fold {
    Sum,
    Min,
    Max,
}

/// What a sum, a minimum or a maximum runs over.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Domain {
    Vertices,
    Edges,
    Eigenvalues,
    /// The numbers from 1 to n.
    Places,
    /// The sets of vertices, apart from that of all.
    Cuts,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Function {
    Unary(Unary),
    Binary(Binary),
    /// The logarithm to a fixed base.
    LogTo(u8),
    Degree,
    Eigenvalue,
    Energy,
    Aggregate(Fold, Domain),
    SomeCut,
    Complement,
    Without,
    Of,
    Relates(Kinship),
}

/// How the graph at hand may be related to another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kinship {
    Contains,
    Induces,
    HasMinor,
    Is,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unary {
    Negate,
    Sqrt,
    Floor,
    Ceil,
    Abs,
    Ln,
    Exp,
    Cos,
    Sin,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    Choose,
    Min,
    Max,
    /// Of the first to the base of the second.
    Log,
}

impl Local {
    /// Whether a sum over this domain gives it a value.
    pub fn is_bound_by(self, domain: Domain) -> bool {
        match self {
            Self::Degree(At::Vertex) | Self::MeanDegree(At::Vertex) => domain == Domain::Vertices,
            Self::Eccentricity | Self::Transmission => domain == Domain::Vertices,
            Self::Degree(_) | Self::MeanDegree(_) => domain == Domain::Edges,
            Self::Eigenvalue => domain == Domain::Eigenvalues,
            Self::Cut(_) => domain == Domain::Cuts,
            Self::Place => matches!(domain, Domain::Eigenvalues | Domain::Places),
        }
    }
}

impl Unary {
    /// In plain floats, which decide nothing. What has no value is not finite.
    #[inline]
    pub fn approximate(self, a: f64) -> f64 {
        match self {
            Self::Negate => -a,
            Self::Sqrt => a.sqrt(),
            Self::Floor => a.floor(),
            Self::Ceil => a.ceil(),
            Self::Abs => a.abs(),
            Self::Ln => a.ln(),
            Self::Exp => a.exp(),
            Self::Cos => a.cos(),
            Self::Sin => a.sin(),
        }
    }
}

impl Binary {
    /// In plain floats, which decide nothing. What has no value is not finite.
    #[inline]
    pub fn approximate(self, a: f64, b: f64) -> f64 {
        match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide if b == 0.0 => f64::NAN,
            Self::Divide => a / b,
            Self::Remainder => a - (a / b).floor() * b,
            Self::Power if b == 2.0 => a * a,
            Self::Power if b == 3.0 => a * a * a,
            Self::Power if b == 4.0 => (a * a) * (a * a),
            Self::Power => a.powf(b),
            Self::Choose if b < 0.0 => 0.0,
            Self::Choose if b.fract() != 0.0 || b > 1000.0 => f64::NAN,
            Self::Choose => (0..b as u32).map(f64::from).map(|i| (a - i) / (i + 1.0)).product(),
            Self::Min | Self::Max if a.is_nan() || b.is_nan() => f64::NAN,
            Self::Min => a.min(b),
            Self::Max => a.max(b),
            Self::Log => a.ln() / b.ln(),
        }
    }
}
