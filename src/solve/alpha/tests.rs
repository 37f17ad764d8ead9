//! The sweep against rational arithmetic. `solve/tests.rs` tests the answers.

use dashu_ratio::RBig;
use proptest::prelude::*;

use super::cone::{Cone, Goal};
use super::kernel::{self, BestGraphs, OneStep, ZeroStep};
use super::plane::{Plane, Spare};
use crate::graph::Cell;
use crate::solve::sweep::NONE;
use crate::spectral::Resolvent;
use crate::testing::{all_graphs, any_matrix, exact_core, exact_step, rational, seeded};

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn both_steps_round_up(gap in 0.001..1e3f64, share in 0.0..1.0f64, scale in 0..12) {
        let state = gap * share / 10f64.powi(scale);
        let exact = |dominating| exact_step(rational(state), dominating, &rational(gap)).unwrap();
        prop_assert!(rational(ZeroStep::new(gap).raise(state)) >= exact(false));
        prop_assert!(rational(OneStep::new(gap).raise(state)) >= exact(true));
        prop_assert_eq!(OneStep::new(gap).raise(gap + state), f64::INFINITY);
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_vector_path_gives_the_same_bits(
        row in prop::collection::vec(0.0..50.0f64, 1..70),
        gap in 1.0..60.0f64
    ) {
        let (step, mut targets) = (OneStep::new(gap), vec![20.0; row.len()]);
        kernel::relax(&mut targets, &row, step);
        prop_assert_eq!(
            targets,
            row.iter().map(|&state| step.raise(state).max(20.0)).collect::<Vec<_>>()
        );
    }

    #[test]
    fn a_podium_bounds_the_three_best_cores_closely(
        n in 3..11u32,
        e in 0..37u64,
        matrix in any_matrix(),
        lift in 0.5..12.0f64
    ) {
        let Some(cell) = Cell::with_excess(n, e) else { return Ok(()) };
        let cone = Cone::new(1, &[Goal { vertices: n - 1, row: 0, edges: e }]);
        let mut plane: Plane<BestGraphs> = Plane::new(Resolvent::upper(matrix, lift), &cone, 4);
        while plane.vertices() < n - 1 {
            plane.advance(&cone, &mut Spare::default());
        }
        let graphs = all_graphs(n).filter(|graph| graph.cell() == cell);
        let mut states: Vec<Option<RBig>> =
            graphs.map(|graph| exact_core(&graph, matrix, lift)).collect();
        states.sort_by(|a, b| (b.is_none(), b).cmp(&(a.is_none(), a)));
        let (podium, index) = plane.at(0, e);
        for (place, values) in podium.values.iter().enumerate() {
            match states.get(place) {
                None => prop_assert_eq!(values[index], NONE),
                Some(None) => prop_assert_eq!(values[index], f64::INFINITY),
                Some(Some(exact)) => {
                    let slack = rational(values[index]) - exact;
                    prop_assert!(slack >= RBig::ZERO && slack < exact / RBig::from(1_000_000));
                }
            }
        }
    }
}
