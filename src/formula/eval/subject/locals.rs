//! What a sum, a minimum or a maximum has in hand at each of its terms.

use std::cell::OnceCell;
use std::rc::Rc;

use smallvec::SmallVec;

use super::Subject;
use crate::formula::eval::real::{Fault, Outcome};
use crate::formula::syntax::tree::Aggregate;
use crate::formula::words::{At, Domain, Local};
use crate::graph::cuts::{self, Cut, Measures};
use crate::graph::{Classes, GraphRef, Vertex, invariants};

#[derive(Clone, Copy, Debug, Default)]
pub struct Locals {
    pub vertex: Vertex,
    /// The ends of the edge, the larger first.
    pub ends: [Vertex; 2],
    pub place: u32,
    pub cut: Cut,
}

/// The ends of some edges, or one vertex twice, and how many there are.
pub type DegreeTerm = ([Vertex; 2], u64);

pub type KnownCuts = Vec<(Measures, Rc<[Cut]>)>;

pub struct DegreeTerms {
    classes: Classes,
    vertices: SmallVec<[DegreeTerm; 6]>,
    edges: OnceCell<Vec<DegreeTerm>>,
}

impl Locals {
    #[inline]
    pub fn at(&self, at: At) -> Vertex {
        match at {
            At::Vertex => self.vertex,
            At::LargerEnd => self.ends[0],
            At::SmallerEnd => self.ends[1],
        }
    }
}

impl Subject<'_> {
    /// The vertices or the edges, with those that degrees cannot tell apart taken together.
    pub fn degree_terms(&self, domain: Domain) -> &[DegreeTerm] {
        let terms = self.terms.get_or_init(|| {
            let classes = self.graph.classes();
            let vertices = classes
                .vertices
                .iter()
                .map(|&(vertex, times)| ([vertex; 2], times.into()))
                .collect();
            Box::new(DegreeTerms { classes, vertices, edges: OnceCell::new() })
        });
        if domain == Domain::Vertices {
            return &terms.vertices;
        }
        terms.edges.get_or_init(|| {
            let ends =
                |classes: [u32; 2]| classes.map(|class| terms.classes.vertices[class as usize].0);
            self.graph
                .edge_classes(&terms.classes)
                .iter()
                .map(|&(classes, times)| (ends(classes), times))
                .collect()
        })
    }

    /// Visits the vertices, the edges or the places. Those that the aggregate cannot tell apart are
    /// visited once, with their number.
    #[inline]
    pub fn for_each_term<E: From<Fault>>(
        &self,
        aggregate: &Aggregate,
        outer: &Locals,
        mut visit: impl FnMut(&Locals, u64) -> Result<(), E>,
    ) -> Result<(), E> {
        match aggregate.domain {
            Domain::Vertices if aggregate.is_positional => {
                self.graph.vertices().iter().try_for_each(|&(vertex, times)| {
                    visit(&Locals { vertex, ..*outer }, times.into())
                })
            }
            Domain::Vertices => self
                .degree_terms(Domain::Vertices)
                .iter()
                .try_for_each(|&([vertex, _], times)| visit(&Locals { vertex, ..*outer }, times)),
            Domain::Edges => self
                .degree_terms(Domain::Edges)
                .iter()
                .try_for_each(|&(ends, times)| visit(&Locals { ends, ..*outer }, times)),
            Domain::Places | Domain::Eigenvalues => {
                (1..=self.n).try_for_each(|place| visit(&Locals { place, ..*outer }, 1))
            }
            Domain::Cuts => self
                .cuts(aggregate.measures())?
                .iter()
                .try_for_each(|&cut| visit(&Locals { cut, ..*outer }, 1)),
        }
    }

    /// One of each kind that the measures tell apart.
    fn cuts(&self, measures: Measures) -> Outcome<Rc<[Cut]>> {
        if let Some(known) = self.cuts.borrow().iter().find(|known| known.0 == measures) {
            return Ok(Rc::clone(&known.1));
        } else if self.n > cuts::MAX_ORDER {
            return Err(Fault::Limit(format!(
                "cuts are limited to {} vertices, and the graph has {}",
                cuts::MAX_ORDER,
                self.n
            )));
        }
        let found: Rc<[Cut]> = cuts::cuts(&*self.graph.general()?, measures)?.into();
        self.cuts.borrow_mut().push((measures, Rc::clone(&found)));
        Ok(found)
    }

    /// The value as a numerator and a denominator. It is not the eigenvalue.
    #[inline]
    pub fn local(&self, local: Local, locals: &Locals) -> Outcome<(u64, u32)> {
        match local {
            Local::Degree(at) => Ok((locals.at(at).degree.into(), 1)),
            Local::MeanDegree(at) => match locals.at(at) {
                Vertex { degree: 0, .. } => {
                    Err(Fault::Undefined("`md` of a vertex with no neighbours"))
                }
                vertex => Ok((vertex.neighbour_degrees, vertex.degree)),
            },
            Local::Eccentricity => Ok((self.distances_from(locals.vertex)?.0.into(), 1)),
            Local::Transmission => Ok((self.distances_from(locals.vertex)?.1, 1)),
            Local::Place => Ok((locals.place.into(), 1)),
            Local::Cut(measure) => Ok((locals.cut.get(measure).into(), 1)),
            Local::Eigenvalue => {
                unreachable!("each kind of arithmetic holds the eigenvalue itself")
            }
        }
    }

    /// The largest distance from a vertex, and the sum of all.
    fn distances_from(&self, vertex: Vertex) -> Outcome<(u32, u64)> {
        let GraphRef::General(graph) = self.graph else {
            // A connected threshold graph has a vertex that is joined to all others.
            let far = self.n - 1 - vertex.degree;
            let eccentricity = if far > 0 { 2 } else { vertex.degree.min(1) };
            return Ok((eccentricity, u64::from(vertex.degree) + 2 * u64::from(far)));
        };
        if self.distances.get().is_none() {
            crate::effort::spend(super::counts::pass_over(graph))?;
        }
        let sums = self
            .distances
            .get_or_init(|| invariants::distance_sums(graph).map(Vec::into_boxed_slice));
        Ok(sums.as_ref().ok_or(Fault::DISCONNECTED)?[vertex.index as usize])
    }
}
