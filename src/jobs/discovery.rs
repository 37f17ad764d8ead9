//! News that must not pass unseen.

use crate::control::Control;
use crate::graph::family;
use crate::solve::{Evidence, Solution, certify};
use crate::spectral::{Rated, digits};

/// Warns at once if, for the adjacency matrix, a graph outside D and V is as good as they are.
pub fn announce(solution: &Solution, control: &Control) {
    if !solution.matrix().is_adjacency() || matches!(solution.evidence(), Evidence::Banded(_)) {
        return;
    }
    for graph in solution.maximisers().iter().filter(|graph| family::name(graph).is_none()) {
        let cell = graph.cell();
        let rated = Rated::adjacency(graph.clone());
        if rated.compare(&certify::guess(cell)).is_ge() {
            control.observer.warn(&format!(
                "DISCOVERY: in cell {cell}, {graph} with rho = {} is neither D nor V, and neither \
                 of them beats it",
                digits::decimal(&rated, 12)
            ));
        }
    }
}
