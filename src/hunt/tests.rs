use rand::SeedableRng;
use strum::VariantArray;

use super::Space;
use super::spaces::{Bounds, Random, Shape};
use crate::formula::Reader;
use crate::formula::eval::estimate::{Estimator, Sketch, Source};
use crate::formula::eval::point::Point;
use crate::formula::eval::subject::Subject;
use crate::formula::syntax::tree::Truth;
use crate::formula::{class_of, demands};
use crate::graph::{Graph, GraphRef, Matrix};
use crate::refute::structure;
use crate::testing::read_nauty;

/// Some hundred shapes that the moves of a space pass through.
fn walk(space: Space, bounds: &Bounds) -> Vec<Shape> {
    let mut random = Random::seed_from_u64(19);
    let mut shapes = Vec::new();
    for _ in 0..15 {
        shapes.push(space.start(bounds, &mut random));
        for _ in 0..40 {
            shapes.extend(space.step(&shapes[shapes.len() - 1], bounds, &mut random));
        }
    }
    shapes
}

fn bounds(condition: &str) -> Bounds {
    let condition = Reader::default().condition(condition, true).unwrap();
    let class = class_of(&demands(&[condition], None));
    Bounds { orders: 6..=20, outline: class.outline(), class, is_connected: true, min_classes: 1 }
}

#[test]
fn every_shape_is_a_connected_graph() {
    for &space in Space::VARIANTS {
        // A saturated graph can move only within a class.
        let class = if space == Space::Saturated { "not contains(C4)" } else { "n > 0" };
        let shapes = walk(space, &bounds(class));
        assert!(shapes.len() > 300, "{space:?}");
        for shape in shapes {
            let graph = shape.graph();
            let has_its_order =
                graph.order() as u32 == shape.order() || matches!(shape, Shape::Quotient(_));
            assert!(graph.is_connected() && has_its_order, "{shape:?}");
            assert!(space != Space::Threshold || GraphRef::General(&graph).threshold().is_some());
        }
    }
}

#[test]
fn moves_keep_to_the_class() {
    for text in [
        "tree",
        "bipartite",
        "triangle_free",
        "regular",
        "max_degree <= 3",
        "regular and 4 > max_degree and girth >= 4",
        "tree and max_degree < 4",
    ] {
        let (bounds, condition) = (bounds(text), Reader::default().condition(text, true).unwrap());
        for space in [Space::Edges, Space::Trees, Space::BlowUps]
            .into_iter()
            .filter(|space| space.moves().suits(&bounds))
        {
            let shapes = walk(space, &bounds);
            assert!(shapes.len() > 100, "{text} in {space:?}");
            for graph in shapes.iter().map(Shape::graph) {
                let subject = Subject::new(GraphRef::General(&graph), Matrix::ADJACENCY, None);
                assert_ne!(
                    Point::of(&subject, &[0; 4]).truth(&condition),
                    Ok(Truth::False),
                    "{text} in {space:?}: {graph:?}"
                );
            }
        }
    }
}

#[test]
fn estimates_from_graphs_and_quotients_are_near_the_exact_values() {
    let formulas = [
        "rho",
        "q + min_degree - max_degree",
        "eigenvalue(L, 1)",
        "max_edges(du^2/mdv, du > dv or mdu >= 1)",
        "sum_vertices(md*eigenvalue(2))/n",
        "sum_edges(1)/n + diameter",
    ];
    let numbers = formulas.map(|text| Reader::default().number(text, true).unwrap());
    for shape in walk(Space::Quotients, &bounds("n > 0")) {
        let (graph, slot) = (shape.graph(), std::cell::OnceCell::new());
        let Shape::Quotient(quotient) = &shape else { unreachable!() };
        let subject = Subject::new(GraphRef::General(&graph), Matrix::ADJACENCY, None);
        for (text, number) in formulas.iter().zip(&numbers).filter(|_| graph.order() > 1) {
            let bounds = Point::of(&subject, &[0; 4]).sharpest(number).unwrap();
            let [of_graph, of_quotient] =
                [Source::Graph(&graph), Source::Quotient(quotient, &slot, 100)].map(|source| {
                    Estimator::new(&Sketch::new(source, Matrix::ADJACENCY), &[0; 4]).number(number)
                        - bounds.lo
                });
            // A quotient need not have the largest eigenvalue of the Laplacian.
            let is_near = of_quotient < 1e-6 && (of_quotient > -1e-6 || text.contains("(L"));
            assert!(of_graph.abs() < 1e-6 && is_near, "{text}: {of_graph} {of_quotient} {shape:?}");
        }
    }
}

#[test]
fn structure_is_told_by_classes_or_by_twins_and_paths() {
    let words = |graph: &Graph| structure::in_words(graph).unwrap();
    assert_eq!(
        words(&Graph::from_fn(5, |v, w| v < 2 && w >= 2)),
        "a bipartite graph with 2 classes: A has 2 vertices, each joined to all of B; B has 3 \
         vertices, each joined to all of A"
    );
    assert_eq!(
        words(&Graph::from_fn(20, |v, w| w < 8 || w == v + 1)),
        "a graph with 3 parts: A is a clique of 7, B is one vertex, C is a path of 12 vertices; \
         all edges are there from A to B, B to one end of C"
    );
    assert_eq!(words(&read_nauty("IheA@GUAo")), "a graph with all degrees equal to 3");
}
