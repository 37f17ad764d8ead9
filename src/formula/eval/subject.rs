//! A graph under test. Each invariant is worked out when a claim first asks for it, and the
//! eigenvalues only as sharply as the claim needs.

use std::cell::{Cell, OnceCell};

use smallvec::SmallVec;

use super::real::{Fault, Outcome};
use crate::graph::{Count, GraphRef, Matrix};
use crate::spectral::enclose::{self, Spectrum};
use crate::spectral::{Interval, Rated};

/// The steps of the power method at each effort. After these comes a dense eigensolve.
const POWER_STEPS: [u32; 3] = [0, 4, 32];
/// The largest order for a dense eigensolve.
const MAX_DENSE_ORDER: u32 = 500;
/// The steps for a graph that is too large for one.
const LONG_POWER_STEPS: u32 = 2000;

pub struct Subject<'a> {
    pub graph: GraphRef<'a>,
    pub matrix: Matrix,
    pub n: u32,
    pub m: u64,
    /// How many maximisers its cell has, if it is one.
    pub maximisers: Option<u32>,
    /// Its index, if that was stored.
    stored: Option<f64>,
    effort: Cell<usize>,
    /// Whether an enclosure was given out that more effort would narrow.
    is_blunt: Cell<bool>,
    index: Cell<Option<Interval>>,
    spectrum: OnceCell<Option<Spectrum>>,
    degrees: OnceCell<SmallVec<[(u32, u32); 8]>>,
    /// By [`Count`]. No claim is slowed by the few values that do not fit.
    counts: [Cell<Option<u32>>; 8],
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
            is_blunt: Cell::new(false),
            index: Cell::new(None),
            spectrum: OnceCell::new(),
            degrees: OnceCell::new(),
            counts: Default::default(),
        }
    }

    /// Narrows the enclosures that have been asked for, if floats can.
    pub fn sharpen(&self) -> bool {
        if !self.is_blunt.take() {
            return false;
        }
        self.effort.set(self.effort.get() + 1);
        if matches!(self.graph, GraphRef::General(_)) {
            self.index.set(None);
        }
        true
    }

    pub fn count(&self, count: Count) -> Outcome<u128> {
        let known = &self.counts[count as usize];
        if let Some(value) = known.get() {
            return Ok(value.into());
        }
        let value = self.graph.count(count).map_err(|limit| Fault::Limit(limit.to_string()))?;
        let value =
            value.ok_or(Fault::Undefined("the diameter of a graph that is not connected"))?;
        known.set(value.try_into().ok());
        Ok(value)
    }

    /// Each distinct degree with the number of vertices that have it, largest first.
    pub fn degrees(&self) -> &[(u32, u32)] {
        self.degrees.get_or_init(|| self.graph.degree_classes())
    }

    /// The `place`-th largest degree, for a place from 1 to n.
    pub fn degree(&self, place: u32) -> u32 {
        let mut passed = 0;
        let class = self.degrees().iter().find(|(_, count)| {
            passed += count;
            passed >= place
        });
        class.expect("the place is at most the order").0
    }

    fn divided(&self, value: Interval) -> Option<Interval> {
        match self.matrix.divisor {
            1 => Some(value),
            divisor => value.checked_div(Interval::integer(divisor.into())),
        }
    }

    pub fn rated(&self) -> Option<Rated> {
        let graph = self.graph.threshold()?.into_owned();
        Some(match self.stored {
            Some(rho) => Rated::near(graph, self.matrix, rho),
            None => Rated::from_guess(graph, self.matrix, None),
        })
    }

    #[inline]
    pub fn index(&self) -> Option<Interval> {
        if self.index.get().is_none() {
            self.index.set(self.enclose_index());
        }
        self.index.get()
    }

    fn enclose_index(&self) -> Option<Interval> {
        let GraphRef::General(graph) = self.graph else {
            return self.rated().map(|rated| rated.bounds());
        };
        if let Some(&steps) = POWER_STEPS.get(self.effort.get()) {
            let bounds = enclose::index(graph, self.matrix, steps);
            self.is_blunt.set(self.is_blunt.get() || bounds.as_integer().is_none());
            return self.divided(bounds);
        }
        let by_power = || self.divided(enclose::index(graph, self.matrix, LONG_POWER_STEPS));
        self.rated()
            .map(|rated| rated.bounds())
            .or_else(|| self.divided(self.scaled_eigenvalue(1)?))
            .or_else(by_power)
    }

    /// The `place`-th largest eigenvalue, for a place from 1 to n.
    pub fn eigenvalue(&self, place: u32) -> Option<Interval> {
        match self.graph {
            _ if place == 1 => self.index(),
            GraphRef::Threshold(graph) if self.effort.get() == 0 => {
                self.is_blunt.set(true);
                let index = self.index()? * Interval::integer(self.matrix.divisor.into());
                self.divided(enclose::below_index(graph, self.matrix, index)?)
            }
            _ => self.divided(self.scaled_eigenvalue(place)?),
        }
    }

    /// The tightest float enclosure, for the matrix with integer entries.
    pub fn scaled_eigenvalue(&self, place: u32) -> Option<Interval> {
        let spectrum = self.spectrum.get_or_init(|| match self.graph.threshold() {
            Some(graph) if graph.blocks().len() <= MAX_DENSE_ORDER as usize => {
                enclose::threshold_spectrum(&graph, self.matrix)
            }
            _ if self.n <= MAX_DENSE_ORDER => {
                enclose::spectrum(&*self.graph.general().ok()?, self.matrix)
            }
            _ => None,
        });
        Some(enclose::ranked(spectrum.as_ref()?, place))
    }

    /// Why an eigenvalue has no enclosure.
    pub fn past_dense_limit(&self) -> Fault {
        Fault::Limit(format!(
            "this needs a dense eigensolve, which is limited to {MAX_DENSE_ORDER} vertices, and the graph has {}",
            self.n
        ))
    }
}
