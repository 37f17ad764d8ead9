//! A graph under test. Each invariant is worked out when a claim first asks for it, and the
//! eigenvalues only as sharply as the claim needs.

mod locals;
mod spectra;

use std::cell::{Cell, OnceCell, RefCell};

use smallvec::SmallVec;

use super::real::{Fault, Outcome};
use crate::formula::syntax::tree::{Derived, Subgraph};
use crate::formula::words::Word;
use crate::graph::{Graph, GraphRef, Matrix, subgraph};
use crate::spectral::Interval;
use crate::text::grouped;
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
        }
    }

    /// A subject whose enclosures are as narrow as they get from the start.
    pub fn thorough(graph: &'a Graph, matrix: Matrix) -> Self {
        let subject = Self::new(GraphRef::General(graph), matrix, None);
        subject.effort.set(spectra::FULL_EFFORT);
        subject
    }

    /// The value of a word that is a count or a class.
    pub fn count(&self, word: &'static Word) -> Outcome<u128> {
        let count = word.count().expect("the tree holds a count here");
        if let (GraphRef::Threshold(graph), Some(closed_form)) = (self.graph, count.of_threshold) {
            return Ok(closed_form(graph));
        }
        if let Some(known) = self.counts.borrow().iter().find(|known| std::ptr::eq(known.0, word)) {
            return Ok(known.1.into());
        }
        if self.n > count.max_order {
            return match count.of_threshold.zip(self.graph.threshold()) {
                Some((closed_form, graph)) => Ok(closed_form(&graph)),
                None => Err(Fault::Limit(format!(
                    "`{}` is limited to {} vertices, and the graph has {}",
                    word.name,
                    grouped(count.max_order.into()),
                    grouped(self.n.into())
                ))),
            };
        }

        let value =
            (count.of_graph)(&*self.graph.general()?).ok_or(Fault::Undefined(count.undefined))?;
        self.counts.borrow_mut().push((word, value));
        Ok(value.into())
    }

    pub fn has_subgraph(&self, wanted: &Subgraph) -> Outcome<bool> {
        subgraph::occurs(&wanted.graph, &*self.graph.general()?, wanted.is_induced).ok_or_else(
            || {
                Fault::Limit(format!(
                    "the search for {} is past the limit of {} steps",
                    wanted.name,
                    grouped(subgraph::MAX_STEPS)
                ))
            },
        )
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
        let other: Graph = match derived {
            Derived::Complement => graph.complement(),
            Derived::Without => graph
                .without(locals.vertex.index as usize)
                .ok_or(Fault::Undefined("no graph is left without the only vertex"))?,
        };
        Ok(work(&Subject::thorough(&other, self.matrix)))
    }
}
