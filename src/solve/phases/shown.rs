//! Phases in words, and as JSON.

use std::fmt;

use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use super::{Breakpoint, Mark, Phases};
use crate::formats::notation::Notation;
use crate::graph::{Alphas, Matrix, Sequence, ThresholdGraph, family};
use crate::solve::Status;
use crate::spectral::alpha::Alpha;
use crate::spectral::shown::{DECIMALS, named};
use crate::spectral::{Polynomial, Rated, digits};
use crate::text::{counted, joined, table};

pub struct Shown<'a> {
    phases: &'a Phases,
    /// The decimals of a breakpoint, or for one matrix of the index.
    digits: Option<u32>,
    with_polynomials: bool,
}

#[derive(Serialize)]
struct Keys {
    n: u32,
    m: u64,
    index_of: Alphas,
    status: Status,
    disconnected: bool,
    #[serde(flatten)]
    answer: AnswerKeys,
}

#[derive(Serialize)]
#[serde(untagged)]
enum AnswerKeys {
    One { rho: f64, rho_decimal: String, maximisers: Vec<GraphKeys> },
    Range { phases: Vec<PhaseKeys>, breakpoints: Vec<BreakpointKeys> },
}

#[derive(Serialize)]
struct PhaseKeys {
    from: f64,
    to: f64,
    maximisers: Vec<GraphKeys>,
}

#[derive(Serialize)]
struct BreakpointKeys {
    alpha: f64,
    fraction: Option<String>,
    decimal: String,
    /// Integers of any size, from the constant term up.
    polynomial: Vec<Box<RawValue>>,
    maximisers: Vec<GraphKeys>,
}

#[derive(Serialize)]
struct GraphKeys {
    blocks: Vec<u32>,
    isolated: u32,
    sequence: Option<String>,
    family: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    polynomial: Option<String>,
}

impl Phases {
    pub(crate) fn shown(&self, digits: Option<u32>, with_polynomials: bool) -> Shown<'_> {
        Shown { phases: self, digits, with_polynomials }
    }

    /// The matrix whose families name its graphs.
    pub(crate) fn naming(&self) -> Matrix {
        self.alphas.one().unwrap_or(Matrix::SIGNLESS_LAPLACIAN)
    }

    /// `G(4) = D, and 2 isolated vertices`.
    pub(crate) fn name(&self, graph: &ThresholdGraph) -> String {
        match self.isolated(graph) {
            0 => named(graph, self.naming()),
            1 => format!("{graph} with 1 isolated vertex"),
            count => format!("{graph} with {count} isolated vertices"),
        }
    }
}

impl Shown<'_> {
    fn graph_keys(&self, graphs: &[ThresholdGraph]) -> Vec<GraphKeys> {
        let matrix = self.phases.alphas.one().filter(|_| self.with_polynomials);
        let keys = |graph: &ThresholdGraph| {
            let isolated = self.phases.isolated(graph);
            GraphKeys {
                blocks: graph.blocks().into(),
                isolated,
                sequence: Notation::Bits.write(&Sequence { component: graph.clone(), isolated }),
                family: family::label(graph, self.phases.naming()).filter(|_| isolated == 0),
                polynomial: matrix.map(|matrix| Polynomial::of(graph, matrix).to_string()),
            }
        };
        graphs.iter().map(keys).collect()
    }

    fn breakpoint_keys(&self, breakpoint: Breakpoint<'_>) -> BreakpointKeys {
        let integer = |digits: String| RawValue::from_string(digits).expect("an integer is JSON");
        BreakpointKeys {
            alpha: breakpoint.alpha(),
            fraction: breakpoint.fraction(),
            decimal: breakpoint.decimal(self.digits.unwrap_or(DECIMALS as u32)),
            polynomial: breakpoint.polynomial().into_iter().map(integer).collect(),
            maximisers: self.graph_keys(breakpoint.maximisers()),
        }
    }

    /// The index for one matrix, as a float and in decimals.
    fn index(&self, matrix: Matrix) -> (f64, String) {
        let best = Rated::new(self.phases.marks[0].graphs[0].clone(), matrix);
        (best.rho, digits::decimal(&best, self.digits.map_or(DECIMALS, |digits| digits as usize)))
    }

    fn write_one(&self, matrix: Matrix, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "  rho         {}", self.index(matrix).1)?;
        for graph in &self.phases.marks[0].graphs {
            let label =
                if self.phases.status == Status::Proved { "maximiser" } else { "best found" };
            writeln!(f, "  {label:<11} {}", self.phases.name(graph))?;
            if self.with_polynomials {
                writeln!(f, "  polynomial  {}", Polynomial::of(graph, matrix))?;
            }
        }
        Ok(())
    }

    fn write_range(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Phases { marks, winners, .. } = self.phases;
        let sign = |mark: &Mark| if mark.graphs.len() == 1 { "<=" } else { "<" };
        let mut rows = Vec::new();
        for (index, mark) in marks.iter().enumerate() {
            if mark.graphs.len() > 1 {
                let names =
                    joined(mark.graphs.iter().map(|graph| self.phases.name(graph)), " and ");
                rows.push(vec![format!("  alpha = {}", mark.at), format!("a tie of {names}")]);
            }
            if let Some((winner, next)) = winners.get(index).zip(marks.get(index + 1)) {
                let interval =
                    format!("  {} {} alpha {} {}", mark.at, sign(mark), sign(next), next.at);
                rows.push(vec![interval, self.phases.name(winner)]);
            }
        }
        f.write_str(&table("<<", &[], rows))?;

        for at in marks.iter().map(|mark| &mark.at).filter(|at| matches!(at, Alpha::Crossing(_))) {
            if let Some(digits) = self.digits {
                writeln!(f, "  {at} is {}", at.decimal(digits as usize))?;
            }
            if self.with_polynomials {
                writeln!(f, "  {at} is a root of {}", at.polynomial())?;
            }
        }
        Ok(())
    }
}

impl fmt::Display for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Phases { n, m, alphas, status, disconnected, winners, .. } = self.phases;
        let among = if *disconnected { ", not necessarily connected" } else { "" };
        write!(f, "n = {n}, m = {m}{among}, for {}: {status}", alphas.in_words())?;
        match alphas.one() {
            Some(matrix) => writeln!(f).and_then(|()| self.write_one(matrix, f)),
            None => writeln!(f, ", {}", counted(winners.len() as u64, "phase"))
                .and_then(|()| self.write_range(f)),
        }
    }
}

impl Serialize for Shown<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Phases { n, m, alphas, status, disconnected, .. } = *self.phases;
        let answer = match alphas.one() {
            Some(matrix) => {
                let (rho, rho_decimal) = self.index(matrix);
                AnswerKeys::One {
                    rho,
                    rho_decimal,
                    maximisers: self.graph_keys(&self.phases.marks[0].graphs),
                }
            }
            None => {
                let phase = |phase: super::Phase<'_>| PhaseKeys {
                    from: phase.from,
                    to: phase.to,
                    maximisers: self.graph_keys(std::slice::from_ref(phase.maximiser)),
                };
                AnswerKeys::Range {
                    phases: self.phases.phases().map(phase).collect(),
                    breakpoints: self
                        .phases
                        .breakpoints()
                        .map(|point| self.breakpoint_keys(point))
                        .collect(),
                }
            }
        };
        Keys { n, m, index_of: alphas, status, disconnected, answer }.serialize(serializer)
    }
}
