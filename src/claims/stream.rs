//! Claims against a stream of graphs. Memory does not grow with their number, and the result does
//! not depend on how the stream was shared among threads.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::record::Record;
use super::sides::sides;
use super::verdict::{MAX_EXAMPLES, MAX_UNDECIDED};
use super::{Claim, Class, Counterexample, Finding, Verdict};
use crate::error::Result;
use crate::formats::SimpleGraph;
use crate::formula::eval::point::Point;
use crate::formula::eval::real::Fault;
use crate::formula::eval::subject::Subject;
use crate::formula::syntax::tree::{Number, Parameters, Truth};
use crate::graph::{GraphRef, Matrix};
use crate::text::some_of;

/// Text gives a larger graph by its line, and not in graph6.
const MAX_PRINTED_ORDER: u32 = 100;

/// Where a graph stands in its stream.
#[derive(Clone, Copy, Debug, Default)]
pub struct Position {
    /// It grows along the stream.
    pub number: u64,
    /// The line on which it begins, if it was read from text.
    pub line: Option<u64>,
}

impl From<u64> for Position {
    fn from(number: u64) -> Self {
        Self { number, line: None }
    }
}

/// A graph, with its place in the stream.
#[derive(Clone, Debug)]
pub struct Example {
    /// Order, size and number in the stream: what makes one smaller than another.
    pub key: (u32, u64, u64),
    pub graph: SimpleGraph,
    line: Option<u64>,
    parameters: Parameters,
}

impl Example {
    pub fn name(&self) -> String {
        match self.line {
            Some(line) if self.key.0 > MAX_PRINTED_ORDER => format!("the graph on line {line}"),
            _ => self.graph.to_string(),
        }
    }

    pub fn as_counterexample(&self, claim: &Claim, matrix: Matrix) -> Counterexample {
        let (rho, detail) = (self.rho(matrix), self.detail(claim, matrix));
        Counterexample { graph: self.graph.clone(), rho, detail }
    }

    /// The index to about the last place of a float.
    fn rho(&self, matrix: Matrix) -> Option<f64> {
        let subject = Subject::new(self.graph.0.as_ref(), matrix, None);
        if let Some(graph) = subject.graph.threshold() {
            return Some(graph.index(matrix));
        }
        while subject.index().is_some() && subject.sharpen() {}
        subject.index().map(|bounds| bounds.lo.midpoint(bounds.hi))
    }

    /// The certain digits of the index.
    pub fn rho_text(&self, matrix: Matrix) -> Option<String> {
        let subject = Subject::new(self.graph.0.as_ref(), matrix, None);
        Some(Point::of(&subject, &self.parameters).decimal(&Number::Index, 10).ok()?.to_string())
    }

    /// Why it refutes the claim.
    fn detail(&self, claim: &Claim, matrix: Matrix) -> String {
        let subject = Subject::new(self.graph.0.as_ref(), matrix, None);
        let detail =
            claim.holds.as_ref().map(|holds| sides(holds, &Point::of(&subject, &self.parameters)));
        let values = claim.name_values(&self.parameters);
        detail.unwrap_or_default()
            + &if values.is_empty() { values } else { format!(" ({values})") }
    }
}

/// A count of graphs, and the smallest of them.
#[derive(Clone, Debug, Default)]
pub struct Smallest {
    pub count: u64,
    pub first: Vec<Example>,
    /// Enough graphs are smaller than this.
    cutoff: Option<(u32, u64, u64)>,
}

impl Smallest {
    fn add(&mut self, subject: &Subject<'_>, position: Position, parameters: Parameters) {
        self.count += 1;
        let key = (subject.n, subject.m, position.number);
        if self.cutoff.is_none_or(|cutoff| key < cutoff) {
            self.first.push(Example {
                key,
                graph: SimpleGraph(subject.graph.to_owned()),
                line: position.line,
                parameters,
            });
        }
        if self.first.len() >= 2 * MAX_EXAMPLES {
            self.trim();
        }
    }

    fn trim(&mut self) {
        self.first.sort_by_key(|example| example.key);
        self.cutoff = self.first.get(MAX_EXAMPLES).map(|example| example.key).or(self.cutoff);
        self.first.truncate(MAX_EXAMPLES);
    }

    fn absorb(&mut self, other: Self) {
        self.count += other.count;
        if !other.first.is_empty() {
            self.first.extend(other.first);
            self.trim();
        }
    }

    pub fn names(&self) -> String {
        some_of(self.first.iter().map(Example::name), 6, self.count)
    }
}

/// What the graphs so far say about a claim.
#[derive(Clone, Debug, Default)]
pub struct GraphEvidence {
    pub tested: u64,
    /// The least and the greatest order tested.
    pub orders: Option<(u32, u32)>,
    /// The graphs that were skipped as not connected.
    pub skipped: u64,
    pub counterexamples: Smallest,
    pub equalities: Smallest,
    pub undecided: Smallest,
    pub record: Record,
}

impl GraphEvidence {
    fn absorb(&mut self, other: Self) {
        self.tested += other.tested;
        self.skipped += other.skipped;
        other.orders.into_iter().for_each(|orders| self.reach(orders));
        self.counterexamples.absorb(other.counterexamples);
        self.equalities.absorb(other.equalities);
        self.undecided.absorb(other.undecided);
        self.record.absorb(other.record);
    }

    fn reach(&mut self, (least, most): (u32, u32)) {
        let orders = self.orders.get_or_insert((least, most));
        *orders = (orders.0.min(least), orders.1.max(most));
    }

    pub fn verdict(&self) -> Verdict {
        self.record.verdict(self.tested > 0)
    }

    pub fn remark(&self) -> Option<String> {
        let doubts = self.record.doubts("graph", &self.undecided.names());
        doubts.or_else(|| (self.tested == 0).then(|| "no graph is in its range".into()))
    }
}

/// Tests graphs for any number of threads, each of which keeps records of its own.
pub struct GraphChecker<'a> {
    claims: &'a [Arc<Claim>],
    matrix: Matrix,
    with_disconnected: bool,
    /// By claim.
    undecided: Vec<AtomicU64>,
}

impl<'a> GraphChecker<'a> {
    /// Each claim has `holds`, and no more.
    pub fn new(claims: &'a [Arc<Claim>], matrix: Matrix, with_disconnected: bool) -> Self {
        let undecided = claims.iter().map(|_| AtomicU64::new(0)).collect();
        Self { claims, matrix, with_disconnected, undecided }
    }

    /// A record for each claim.
    pub fn blank(&self) -> Vec<GraphEvidence> {
        vec![GraphEvidence::default(); self.claims.len()]
    }

    pub fn join(mut records: Vec<GraphEvidence>, others: Vec<GraphEvidence>) -> Vec<GraphEvidence> {
        records.iter_mut().zip(others).for_each(|(record, other)| record.absorb(other));
        records
    }

    pub fn findings(&self, over: Class, records: Vec<GraphEvidence>) -> Vec<Finding> {
        let finding = |(claim, record): (&Arc<Claim>, GraphEvidence)| {
            Finding::of_graphs(claim, self.matrix, over, record)
        };
        self.claims.iter().zip(Self::join(self.blank(), records)).map(finding).collect()
    }

    pub fn test(
        &self,
        records: &mut [GraphEvidence],
        graph: GraphRef<'_>,
        position: Position,
    ) -> Result<()> {
        let is_connected = graph.is_connected();
        if !self.with_disconnected && !is_connected {
            records.iter_mut().for_each(|record| record.skipped += 1);
            return Ok(());
        }
        let subject = Subject::new(graph, self.matrix, None);
        for ((claim, evidence), undecided) in self.claims.iter().zip(records).zip(&self.undecided) {
            let is_outside = (claim.needs_connected && !is_connected)
                || (claim.draft.over == Some(Class::Threshold) && graph.threshold().is_none());
            if is_outside || undecided.load(Ordering::Relaxed) >= MAX_UNDECIDED {
                continue;
            }
            let Some((outcome, parameters)) = claim.worst_case(&subject) else { continue };
            evidence.tested += 1;
            evidence.reach((subject.n, subject.n));
            match outcome {
                Ok(Truth::True) => {}
                Ok(Truth::Tight) => evidence.equalities.add(&subject, position, parameters),
                Ok(Truth::False) => {
                    evidence.record.violations += 1;
                    evidence.counterexamples.add(&subject, position, parameters);
                }
                Err(fault) => {
                    if matches!(fault, Fault::Undecided(_)) {
                        undecided.fetch_add(1, Ordering::Relaxed);
                        evidence.undecided.add(&subject, position, parameters);
                    }
                    let place = || claim.place(subject.n, subject.m, &parameters);
                    evidence.record.add_fault(claim, fault, position.number, place)?;
                }
            }
        }
        Ok(())
    }
}
