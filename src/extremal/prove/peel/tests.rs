//! The thresholds and the levels, against dense eigenvalues of all small graphs.

use super::thresholds::{NONE, left};
use super::*;
use crate::control::Control;
use crate::extremal::budget::{Allowance, Meter};
use crate::extremal::{Budget, Statement};
use crate::graph::canonical;
use crate::spectral::dense;
use crate::testing::connected_graphs;

/// Dense eigenvalues are right to this much.
const NOISE: f64 = 1e-9;

fn matrices() -> [Matrix; 3] {
    [Matrix::ADJACENCY, Matrix::SIGNLESS_LAPLACIAN, Matrix::alpha("9/10").unwrap()]
}

/// For the matrix with whole entries.
fn index(graph: &Graph, matrix: Matrix) -> f64 {
    dense::spectrum(graph, matrix).unwrap().into_iter().fold(0.0, f64::max)
        * f64::from(matrix.divisor)
}

#[test]
fn every_small_graph_has_a_vertex_that_leaves_what_the_lemma_says() {
    let graphs = (2..=7).flat_map(connected_graphs).flat_map(|graph| [graph.complement(), graph]);
    let mut tight = 0;
    for (graph, matrix) in graphs.flat_map(|graph| matrices().map(|matrix| (graph.clone(), matrix)))
    {
        let whole = index(&graph, matrix) - NOISE;
        let spare = |v: usize| {
            index(&graph.without(v).unwrap(), matrix)
                - left(matrix, whole, graph.order(), graph.size(), graph.degree(v).into())
        };
        let most = (0..graph.order()).map(spare).fold(-NONE, f64::max);
        assert!(most > -NOISE, "{graph:?} for {matrix}");
        tight += usize::from(most < 10.0 * NOISE);
    }
    assert!(tight >= 30, "{tight}");
}

#[test]
fn each_bound_on_the_least_entry_is_met_by_its_own_graphs() {
    // The three inequalities are equations for these, with a vertex of the given degree.
    for (text, degree) in [
        ("star(10)", 1),
        ("join(K3, empty(9))", 3),
        ("friendship(6)", 2),
        ("wheel(12)", 3),
        ("petersen", 3),
    ] {
        let graph = crate::formula::read_graph(text).unwrap();
        let matrix = nalgebra::DMatrix::from_fn(graph.order(), graph.order(), |v, w| {
            f64::from(u8::from(graph.has_edge(v, w)))
        });
        let eigen = matrix.symmetric_eigen();
        let (place, index) = eigen.eigenvalues.argmax();
        let z = eigen.eigenvectors.column(place).amin().powi(2);
        let bound = left(Matrix::ADJACENCY, index - NOISE, graph.order(), graph.size(), degree);
        assert!((bound - index * (1.0 - 2.0 * z) / (1.0 - z)).abs() < 1e-6, "{text}");
    }
}

/// A bound that cuts too much may spare the winner, and shows with lower thresholds.
#[test]
fn the_last_level_has_every_graph_that_reaches_any_threshold() {
    let (graphs, control) = (connected_graphs(7), Control::default());
    let meter = Meter::new(Budget::Evaluations(1));
    let conditions = [
        "n > 0",
        "not contains(C4)",
        "not contains(P6)",
        "not contains(K(2,3))",
        "outerplanar",
        "min_degree >= 2",
        "not induces(P4)",
    ];
    for (condition, matrix) in
        conditions.into_iter().flat_map(|condition| matrices().map(|matrix| (condition, matrix)))
    {
        let statement = Statement {
            is_minimum: false,
            objective: "rho".into(),
            condition: Some(condition.into()),
            matrix,
            is_connected: true,
            key: Key::Order,
        };
        let problem = statement.compile().unwrap();
        let setting = Setting {
            problem: &problem,
            allowance: Allowance { meter: &meter, until: NONE },
            control: &control,
            shard: crate::graph::Shard::WHOLE,
        };
        let class = problem.class_at(7);
        for size in [7, 9, 12] {
            let members =
                graphs.iter().filter(|graph| graph.size() == size && class.admits(graph).unwrap());
            let mut ranked: Vec<(f64, Graph)> = members
                .map(|graph| (index(graph, matrix), canonical::form(graph).unwrap()))
                .collect();
            ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
            for place in (0..ranked.len()).step_by(7) {
                let target = Target {
                    row: 0,
                    order: 7,
                    sizes: size..=size,
                    threshold: ranked[place].0 - NOISE,
                };
                let mut levels =
                    Levels::new(setting, matrix, &class, class.outline().min_degree, &[target])
                        .unwrap();
                while matches!(levels.advance(), Ok(true)) {}
                let is_there = |own: &(f64, Graph)| levels.graphs.contains(&own.1.words().into());
                assert!(ranked[..=place].iter().all(is_there), "{statement} with {size} edges");
            }
        }
    }
}
