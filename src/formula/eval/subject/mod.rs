//! A graph under test. Each invariant is worked out when a claim first asks for it, and the
//! eigenvalues only as sharply as the claim needs.

mod counts;
mod locals;
mod spectra;

use std::cell::{Cell, OnceCell, RefCell};

use smallvec::SmallVec;

use super::real::{Fault, Outcome};
use crate::effort;
use crate::formula::syntax::tree::Derived;
use crate::formula::words::Word;
use crate::graph::{Graph, GraphRef, Matrix};
use crate::spectral::Interval;

pub use locals::Locals;
pub use spectra::Eigenvalues;

type DistanceSums = Box<[(u32, u64)]>;

pub struct Subject<'a> {
    pub graph: GraphRef<'a>,
    /// The matrix of the job.
    pub matrix: Matrix,
    pub n: u32,
    pub m: u64,
    /// How many maximisers its cell has, if it is one.
    pub maximisers: Option<u32>,
    /// Its index, if that was stored.
    stored: Option<f64>,
    /// How hard eigenvalues are worked out; see [`spectra`].
    effort: Cell<usize>,
    /// Whether an enclosure was given out that more effort would narrow.
    can_sharpen: Cell<bool>,
    index: Cell<Option<Interval>>,
    degrees: OnceCell<SmallVec<[(u32, u32); 8]>>,
    counts: RefCell<SmallVec<[(&'static Word, u64); 2]>>,
    /// These are large and seldom needed, and a table has millions of subjects.
    terms: OnceCell<Box<locals::DegreeTerms>>,
    /// The eccentricity and the transmission of each vertex.
    distances: OnceCell<Option<DistanceSums>>,
    spectra: RefCell<spectra::Cache>,
    cuts: RefCell<locals::KnownCuts>,
}

impl<'a> Subject<'a> {
    pub fn new(graph: GraphRef<'a>, matrix: Matrix, stored: Option<f64>) -> Self {
        let (n, m) = graph.order_and_size();
        Self {
            graph,
            matrix,
            n,
            m,
            maximisers: None,
            stored,
            effort: Cell::new(0),
            can_sharpen: Cell::new(false),
            index: Cell::new(None),
            degrees: OnceCell::new(),
            counts: RefCell::default(),
            terms: OnceCell::new(),
            distances: OnceCell::new(),
            spectra: RefCell::default(),
            cuts: RefCell::default(),
        }
    }

    /// A subject whose enclosures are as narrow as they get from the start.
    pub fn thorough(graph: &'a Graph, matrix: Matrix) -> Self {
        let subject = Self::new(GraphRef::General(graph), matrix, None);
        subject.effort.set(spectra::FULL_EFFORT);
        subject
    }

    /// The `place`-th largest degree, for a place from 1 to n.
    pub fn degree(&self, place: u32) -> u32 {
        let mut passed = 0;
        let class =
            self.degrees.get_or_init(|| self.graph.degree_classes()).iter().find(|(_, count)| {
                passed += count;
                passed >= place
            });
        class.expect("the place is at most the order").0
    }

    /// Does some work on the complement, or on the graph less the vertex in hand.
    pub fn with_derived<T>(
        &self,
        derived: Derived,
        locals: &Locals,
        work: impl FnOnce(&Subject<'_>) -> T,
    ) -> Outcome<T> {
        let graph = self.graph.general()?;
        effort::spend(200 + 3 * graph.order().pow(2))?;
        let other: Graph = match derived {
            Derived::Complement => graph.complement(),
            Derived::Without => graph
                .without(locals.vertex.index as usize)
                .ok_or(Fault::Undefined("no graph is left without the only vertex"))?,
        };
        Ok(work(&Subject::thorough(&other, self.matrix)))
    }
}
