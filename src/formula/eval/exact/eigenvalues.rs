//! Eigenvalues as exact numbers.

use std::ops::Range;

use dashu_ratio::RBig;

use super::Attempt;
use crate::formula::eval::height::Height;
use crate::formula::eval::real::{Barrier, Enclosure, Fault, Outcome, Real};
use crate::formula::eval::subject::Eigenvalues;
use crate::spectral::Interval;
use crate::spectral::matrices::GraphMatrix;
use crate::spectral::roots::Root;

/// An eigenvalue that has been made. Each is made once, so that it counts once in the degree of a
/// field.
pub struct Known {
    matrix: GraphMatrix,
    places: Range<u32>,
    value: Real,
}

/// An eigenvalue with places that it takes.
pub struct Distinct {
    pub value: Real,
    pub places: Range<u32>,
    /// Which polynomial it is a root of, if it is irrational.
    pub factor: Option<usize>,
}

impl Attempt<'_> {
    pub(super) fn eigenvalue(&self, matrix: GraphMatrix, place: u32) -> Outcome<Real> {
        let is_it = |known: &&Known| known.matrix == matrix && known.places.contains(&place);
        if let Some(known) = self.known.borrow().iter().find(is_it) {
            return Ok(known.value.clone());
        }

        let subject = self.subject();
        let (value, places) = if let Some(whole) =
            subject.eigenvalue(Some(matrix), place).and_then(Interval::as_integer)
        {
            (Real::integer(whole), place..place + 1)
        } else if let (GraphMatrix::Weighted(matrix), 1) = (matrix, place)
            && let Some(rated) = subject.rated(matrix)
        {
            (self.precision.index(&rated), 1..2)
        } else {
            let Distinct { value, places, .. } =
                self.root(&*subject.eigenvalues(matrix)?, place)?;
            (value, places)
        };
        self.known.borrow_mut().push(Known { matrix, places, value: value.clone() });
        Ok(value)
    }

    /// All eigenvalues, largest first. Each irrational one is a new generator of its field.
    pub(super) fn all_eigenvalues(&self, eigenvalues: &Eigenvalues) -> Outcome<Vec<Distinct>> {
        let mut all: Vec<Distinct> = Vec::new();
        let (mut place, mut end_of_run) = (1, 1);
        for &(bounds, times) in eigenvalues.spectrum.runs() {
            end_of_run += times;
            while place < end_of_run {
                let next = match bounds.as_integer() {
                    Some(whole) => Distinct {
                        value: Real::integer(whole),
                        places: place..end_of_run,
                        factor: None,
                    },
                    None => self.root(eigenvalues, place)?,
                };
                let places = place..next.places.end;
                place = places.end;
                all.push(Distinct { places, ..next });
            }
        }
        Ok(all)
    }

    /// An eigenvalue from its polynomial.
    fn root(&self, eigenvalues: &Eigenvalues, place: u32) -> Outcome<Distinct> {
        let roots = eigenvalues.roots().ok_or(Fault::Undecided(Barrier::Polynomial))?;
        let spectrum = &eigenvalues.spectrum;
        let found = roots
            .eigenvalue(place, spectrum.at(place), self.precision.0)
            .ok_or(Fault::IMPRECISE)?;

        let scale = roots.scale.unsigned_abs();
        let (value, factor) = match found.root {
            Root::Integer(value) => (Real::Rational(RBig::from_parts(value, scale.into())), None),
            Root::Between { lo, hi, factor } => {
                // Its conjugates are eigenvalues too.
                let largest = spectrum.at(1).abs().max(spectrum.at(self.subject().n).abs());
                let size = (largest * Interval::integer(roots.scale)).hi.ceil() as u128;
                let height =
                    Some(Height::of_eigenvalue(size, scale, roots.factor(factor).degree()));
                (
                    Real::Enclosed(Enclosure { lo: lo / scale - 1, hi: hi / scale + 1, height }),
                    Some(factor),
                )
            }
        };
        Ok(Distinct { value, places: found.places, factor })
    }
}
