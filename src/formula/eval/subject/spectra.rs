//! The eigenvalues of a subject, with growing effort.
//!
//! The index of A, Q or A_α is first enclosed by a few steps of the power method, then by more, and
//! only at full effort by an eigensolver. Every other eigenvalue needs the eigensolver at once.

use std::cell::OnceCell;
use std::rc::Rc;

use smallvec::SmallVec;

use super::Subject;
use crate::effort;
use crate::formula::eval::real::{Fault, Outcome};
use crate::formula::syntax::tree::WhichMatrix;
use crate::graph::blow_up::BlowUp;
use crate::graph::{Graph, GraphRef, Matrix};
use crate::spectral::matrices::{GraphMatrix, Reduced};
use crate::spectral::roots::Roots;
use crate::spectral::spectrum::{self, Spectrum};
use crate::spectral::{Interval, Rated, enclose, sparse};
use crate::text::grouped;

/// The steps of the power method at each effort.
const POWER_STEPS: [u32; 3] = [0, 4, 32];
pub const FULL_EFFORT: usize = POWER_STEPS.len();
/// Past this order, sparse products give the index sooner and more narrowly than the eigensolver.
const MAX_DENSE_INDEX_ORDER: usize = 300;
/// Up to this order, looking for twins takes longer than it saves.
const MAX_PLAIN_ORDER: usize = 16;

/// All eigenvalues of one matrix.
pub struct Eigenvalues {
    pub matrix: Reduced,
    pub spectrum: Spectrum,
    /// Tells them from the eigenvalues of any other matrix or graph.
    pub id: OnceCell<u64>,
    roots: OnceCell<Option<Roots>>,
}

#[derive(Default)]
pub struct Cache {
    spectra: SmallVec<[(GraphMatrix, Rc<Eigenvalues>); 1]>,
    is_tight: bool,
}

impl Eigenvalues {
    /// Their polynomials, unless the matrix is past the limits for those.
    pub fn roots(&self) -> Option<&Roots> {
        self.roots.get_or_init(|| Roots::of(&self.matrix, &self.spectrum)).as_ref()
    }
}

impl Subject<'_> {
    /// Narrows the enclosures that have been asked for, if more effort can.
    pub fn sharpen(&self) -> bool {
        if !self.can_sharpen.take() {
            return false;
        }
        self.effort.set(self.effort.get() + 1);
        if matches!(self.graph, GraphRef::General(_)) {
            self.index.set(None);
        }
        true
    }

    /// Turns to the slow eigensolver with narrow enclosures, if that could help and was not tried.
    pub fn tighten(&self) -> bool {
        let mut cache = self.spectra.borrow_mut();
        let can_help = cache.spectra.iter().any(|(_, known)| {
            known.matrix.order() <= spectrum::MAX_TIGHT_ORDER && known.roots().is_none()
        });
        if cache.is_tight || !can_help {
            return false;
        }
        *cache = Cache { is_tight: true, ..Cache::default() };
        self.index.set(None);
        true
    }

    /// The orders of the matrices that have gone to the eigensolver.
    pub fn solved_orders(&self) -> SmallVec<[usize; 2]> {
        self.spectra.borrow().spectra.iter().map(|(_, known)| known.matrix.order()).collect()
    }

    pub fn named_matrix(&self, matrix: WhichMatrix) -> GraphMatrix {
        matrix.unwrap_or(GraphMatrix::Weighted(self.matrix))
    }

    /// The graph with its index for the matrix, if it is a connected threshold graph.
    pub fn rated(&self, matrix: Matrix) -> Option<Rated> {
        let graph = self.graph.threshold()?.into_owned();
        Some(match self.stored.filter(|_| matrix == self.matrix) {
            Some(rho) => Rated::near(graph, matrix, rho),
            None => Rated::from_guess(graph, matrix, None),
        })
    }

    /// The largest eigenvalue of the job's matrix.
    #[inline]
    pub fn index(&self) -> Option<Interval> {
        if self.index.get().is_none() {
            self.index.set(self.enclose_index(self.matrix));
        }
        self.index.get()
    }

    fn enclose_index(&self, matrix: Matrix) -> Option<Interval> {
        let GraphRef::General(graph) = self.graph else {
            return self.rated(matrix).map(|rated| rated.bounds());
        };
        if let Some(&steps) = POWER_STEPS.get(self.effort.get()) {
            effort::spend((2 * self.m as usize + 10 * graph.order()) * (steps as usize + 1))
                .ok()?;
            let bounds = enclose::index(graph, matrix, steps);
            self.can_sharpen.set(self.can_sharpen.get() || bounds.as_integer().is_none());
            return divided(bounds, matrix);
        }

        let by_degrees = enclose::index(graph, matrix, 0);
        if by_degrees.as_integer().is_some() {
            divided(by_degrees, matrix)
        } else if let Some(rated) = self.rated(matrix) {
            Some(rated.bounds())
        } else if graph.order() > MAX_DENSE_INDEX_ORDER {
            Some(sparse::index(graph, matrix).1)
        } else {
            Some(self.eigenvalues(GraphMatrix::Weighted(matrix)).ok()?.spectrum.at(1))
        }
    }

    /// The `place`-th largest eigenvalue, for a place from 1 to n.
    pub fn eigenvalue(&self, matrix: WhichMatrix, place: u32) -> Option<Interval> {
        match (self.named_matrix(matrix), self.graph) {
            (GraphMatrix::Weighted(matrix), _) if place == 1 && matrix == self.matrix => {
                self.index()
            }
            (GraphMatrix::Weighted(matrix), _) if place == 1 => self.enclose_index(matrix),
            (GraphMatrix::Weighted(weighted), GraphRef::Threshold(graph))
                if self.effort.get() == 0 =>
            {
                self.can_sharpen.set(true);
                let index =
                    self.eigenvalue(matrix, 1)? * Interval::integer(weighted.divisor.into());
                divided(enclose::below_index(graph, weighted, index)?, weighted)
            }
            (matrix, _) => Some(self.eigenvalues(matrix).ok()?.spectrum.at(place)),
        }
    }

    /// All claims about this graph share them.
    pub fn eigenvalues(&self, matrix: GraphMatrix) -> Outcome<Rc<Eigenvalues>> {
        let mut cache = self.spectra.borrow_mut();
        if let Some((_, known)) = cache.spectra.iter().find(|known| known.0 == matrix) {
            return Ok(Rc::clone(known));
        }

        let blow_up = match self.graph {
            GraphRef::General(graph) if graph.order() <= MAX_PLAIN_ORDER => BlowUp::plain(graph),
            graph => BlowUp::of(graph)?,
        };
        check_order(&blow_up.pattern)?;
        let reduced = matrix.of(&blow_up).ok_or(Fault::DISCONNECTED)?;
        let is_tight = cache.is_tight && reduced.order() <= spectrum::MAX_TIGHT_ORDER;
        let spectrum =
            Spectrum::of(&reduced, is_tight).or_else(|| Spectrum::of(&reduced, !is_tight));
        effort::check()?;
        let spectrum =
            spectrum.ok_or_else(|| Fault::Limit("the eigensolver did not converge".into()))?;

        let found = Rc::new(Eigenvalues {
            matrix: reduced,
            spectrum,
            id: OnceCell::new(),
            roots: OnceCell::new(),
        });
        cache.spectra.push((matrix, Rc::clone(&found)));
        Ok(found)
    }
}

fn check_order(pattern: &Graph) -> Outcome<()> {
    if pattern.order() <= spectrum::MAX_ORDER {
        return Ok(());
    }
    Err(Fault::Limit(format!(
        "this needs a dense eigensolve, which is limited to {} vertices that are not twins, and \
         the graph has {}",
        grouped(spectrum::MAX_ORDER as u64),
        grouped(pattern.order() as u64)
    )))
}

/// The value for the matrix itself, from that for its multiple with integer entries.
fn divided(value: Interval, matrix: Matrix) -> Option<Interval> {
    match matrix.divisor {
        1 => Some(value),
        divisor => value.checked_div(Interval::integer(divisor.into())),
    }
}
