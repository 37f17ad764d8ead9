//! A graph that is to be estimated, and a count of the work that this takes.

use std::cell::{Cell, OnceCell};

use smallvec::SmallVec;

use crate::formula::eval::subject::Subject;
use crate::graph::blow_up::BlowUp;
use crate::graph::quotient::Quotient;
use crate::graph::{Graph, GraphRef, Matrix, Vertex};
use crate::spectral::matrices::GraphMatrix;
use crate::spectral::sparse;
use crate::spectral::tridiagonal::Tridiagonal;

/// Past this order the twins of a graph are worth merging, which a subject does.
const MAX_PLAIN_ORDER: usize = 32;
/// Past this order the index is estimated without an enclosure.
const MAX_ENCLOSED_ORDER: usize = 300;

#[derive(Clone, Copy)]
pub enum Source<'a> {
    Graph(&'a Graph),
    /// With a place for its graph, and the largest order for which that is built.
    Quotient(&'a Quotient, &'a OnceCell<Graph>, u32),
}

/// A vertex, or the vertices of one class of a quotient.
#[derive(Clone, Copy, Default)]
pub struct Class {
    pub degree: f64,
    pub mean_degree: f64,
    pub size: f64,
}

pub struct Sketch<'a> {
    source: Source<'a>,
    pub matrix: Matrix,
    pub n: u32,
    pub m: u64,
    classes: OnceCell<SmallVec<[Class; 16]>>,
    largest: Cell<Option<(GraphMatrix, f64)>>,
    subject: OnceCell<Box<Subject<'a>>>,
    work: Cell<u64>,
}

impl Class {
    pub fn vertex(self) -> Vertex {
        Vertex {
            degree: self.degree as u32,
            neighbour_degrees: (self.degree * self.mean_degree + 0.5) as u64,
            index: 0,
        }
    }
}

impl<'a> Sketch<'a> {
    pub fn new(source: Source<'a>, matrix: Matrix) -> Self {
        let (n, m, work) = match source {
            Source::Graph(graph) => (
                graph.order() as u32,
                graph.size(),
                300 + 20 * graph.size() + graph.order().pow(2) as u64,
            ),
            Source::Quotient(quotient, ..) => (quotient.order(), quotient.size(), 400),
        };
        Self {
            source,
            matrix,
            n,
            m,
            classes: OnceCell::new(),
            largest: Cell::new(None),
            subject: OnceCell::new(),
            work: Cell::new(work),
        }
    }

    /// About the nanoseconds that it has cost so far. It is a formula, so it is the same in every
    /// run.
    pub fn work(&self) -> u64 {
        let solved = self.subject.get().map(|subject| subject.solved_orders()).unwrap_or_default();
        self.work.get()
            + solved.iter().map(|&order| (order.pow(3) / 2 + 30 * order.pow(2)) as u64).sum::<u64>()
    }

    fn charge(&self, work: usize) {
        self.work.set(self.work.get() + work as u64);
    }

    /// The real graph, unless it is too large to build for every step of a search.
    pub(super) fn subject(&self) -> Option<&Subject<'a>> {
        self.charge(300 + 2 * (self.n as usize).pow(2).min(100_000));
        let graph = match self.source {
            Source::Graph(graph) => graph,
            Source::Quotient(_, _, max_order) if self.n > max_order => return None,
            Source::Quotient(quotient, graph, _) => graph.get_or_init(|| quotient.graph()),
        };
        Some(self.subject.get_or_init(|| Box::new(Subject::thorough(graph, self.matrix))))
    }

    pub(super) fn classes(&self) -> &[Class] {
        self.classes.get_or_init(|| {
            let class = |degree: u32, around: u64, size: u32| Class {
                degree: degree.into(),
                mean_degree: around as f64 / f64::from(degree),
                size: size.into(),
            };
            match self.source {
                Source::Graph(graph) => {
                    let vertices = GraphRef::General(graph).vertices();
                    vertices
                        .iter()
                        .map(|(vertex, _)| class(vertex.degree, vertex.neighbour_degrees, 1))
                        .collect()
                }
                Source::Quotient(quotient, ..) => {
                    let degrees: SmallVec<[u32; 8]> =
                        (0..quotient.classes).map(|i| quotient.degree(i)).collect();
                    let around = |i: usize| {
                        quotient.counts[i]
                            .iter()
                            .zip(&degrees)
                            .map(|(&count, &degree)| u64::from(count) * u64::from(degree))
                            .sum()
                    };
                    (0..quotient.classes)
                        .map(|i| class(degrees[i], around(i), quotient.sizes[i]))
                        .collect()
                }
            }
        })
    }

    pub(super) fn degrees(&self) -> impl Iterator<Item = f64> {
        self.classes().iter().map(|class| class.degree)
    }

    /// Visits the larger end, the smaller end, and the number of such edges.
    #[inline]
    pub(super) fn for_each_edge(&self, mut visit: impl FnMut(Class, Class, f64)) {
        let classes = self.classes();
        let mut visit = |i: usize, j: usize, times: f64| {
            let (a, b) = (classes[i], classes[j]);
            if (a.degree, a.mean_degree) >= (b.degree, b.mean_degree) {
                visit(a, b, times)
            } else {
                visit(b, a, times)
            }
        };
        match self.source {
            Source::Graph(graph) => {
                self.charge(100 * self.m as usize);
                graph.edges().for_each(|(v, w)| visit(v, w, 1.0));
            }
            Source::Quotient(quotient, ..) => {
                self.charge(150 * quotient.classes);
                for (i, j) in (0..quotient.classes).flat_map(|i| (0..=i).map(move |j| (i, j))) {
                    let ends = f64::from(quotient.counts[i][j]) * classes[i].size;
                    if ends > 0.0 {
                        visit(i, j, if i == j { ends / 2.0 } else { ends });
                    }
                }
            }
        }
    }

    /// The largest eigenvalue, where there is a quick way to it. That of a quotient may be too
    /// small.
    pub(super) fn largest(&self, matrix: GraphMatrix) -> Option<f64> {
        if let Some((_, value)) = self.largest.get().filter(|known| known.0 == matrix) {
            return Some(value);
        }
        let (own, joined) = match matrix {
            GraphMatrix::Weighted(Matrix { diagonal, edge, divisor }) => {
                (f64::from(diagonal) / f64::from(divisor), f64::from(edge) / f64::from(divisor))
            }
            GraphMatrix::Laplacian => (1.0, -1.0),
            _ => return None,
        };

        let order = match self.source {
            Source::Graph(graph) if graph.order() <= MAX_PLAIN_ORDER => graph.order(),
            Source::Graph(graph) => return self.largest_of_large(graph, matrix),
            Source::Quotient(quotient, ..) => quotient.classes,
        };
        let mut entries: SmallVec<[f64; 256]> = SmallVec::from_elem(0.0, order * order);
        for (i, row) in entries.chunks_exact_mut(order).enumerate() {
            match self.source {
                Source::Graph(graph) => {
                    graph.neighbours(i).for_each(|j| row[j] = joined);
                    row[i] = own * f64::from(graph.degree(i));
                }
                Source::Quotient(quotient @ Quotient { counts, .. }, ..) => {
                    row.iter_mut().enumerate().for_each(|(j, entry)| {
                        *entry = joined * (f64::from(counts[i][j]) * f64::from(counts[j][i])).sqrt()
                    });
                    row[i] += own * f64::from(quotient.degree(i));
                }
            }
        }

        self.charge(80 * order + order.pow(3) / 3);
        let value = Tridiagonal::of(&mut entries, order).ok()?.largest();
        self.largest.set(Some((matrix, value)));
        Some(value)
    }

    /// The index of a graph for which an enclosure would take long: by its twins, or else by
    /// Lanczos's method.
    fn largest_of_large(&self, graph: &Graph, matrix: GraphMatrix) -> Option<f64> {
        let GraphMatrix::Weighted(weighted) = matrix else { return None };
        if graph.order() <= MAX_ENCLOSED_ORDER {
            return None;
        }
        let blow_up = BlowUp::of(GraphRef::General(graph)).ok()?;
        let classes = blow_up.classes.len();
        let value = if classes <= MAX_PLAIN_ORDER {
            Tridiagonal::of(&mut matrix.of(&blow_up)?.symmetric(), classes).ok()?.largest()
        } else {
            self.charge(100 * self.m as usize);
            sparse::estimate(graph, weighted)
        };
        self.largest.set(Some((matrix, value)));
        Some(value)
    }
}
