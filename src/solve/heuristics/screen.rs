//! Quick tests that a neighbour falls short of the index of a sequence.

use nalgebra::{Matrix2, Vector2};

use super::moves::Move;
use super::weights::Weights;
use crate::graph::Run;
use crate::spectral::{Rated, Resolvent};

/// A q this close to 0, per vertex, is left to the exact comparison.
const DOUBT: f64 = 1e-12;

/// The constant-time test for the adjacency matrix.
///
/// At λ = ρ each vertex acts on the state y = p/q by a 2×2 matrix of determinant 1, and q reaches 0
/// at the last vertex. With the prefix products at hand, a move costs a few products more.
#[derive(Clone, Debug)]
pub struct Prefixes {
    lambda: f64,
    /// 1/(λ(λ + 1)).
    drop: f64,
    /// Entry w is the product over the weights `1..=w`.
    products: Vec<Matrix2<f64>>,
}

impl Prefixes {
    pub fn new(weights: &Weights, lambda: f64) -> Self {
        let drop = 1.0 / (lambda * (lambda + 1.0));
        let mut products = Vec::with_capacity(weights.top() as usize + 1);
        products.push(Matrix2::identity());
        for weight in 1..=weights.top() {
            products.push(step(weights.has(weight), drop) * products[weight as usize - 1]);
        }
        Self { lambda, drop, products }
    }

    /// Whether q stays clear of 0 to the end of the neighbour's sequence.
    pub fn falls_short(&self, weights: &Weights, change: Move) -> bool {
        // The state at the first vertex that would lead this sequence to the neighbour's state.
        let mut origin = Vector2::new(self.lambda + 1.0, 1.0);
        let mut least = f64::INFINITY;
        for weight in change.flips() {
            let before = self.products[weight as usize - 1] * origin;
            let state = step(!weights.has(weight), self.drop) * before;
            least = least.min(state.y);
            let p = &self.products[weight as usize];
            origin = Matrix2::new(p.m22, -p.m12, -p.m21, p.m11) * state;
        }

        let n = weights.cell.n();
        let state = self.products[weights.top() as usize] * origin;
        let pendants = f64::from(n - 2 - weights.top());
        let last = state.y - self.drop * (state.x + pendants * state.y);
        least.min(state.y).min(last) > DOUBT * f64::from(n)
    }
}

fn step(taken: bool, drop: f64) -> Matrix2<f64> {
    if taken { Matrix2::new(1.0, 0.0, -drop, 1.0) } else { Matrix2::new(1.0, 1.0, 0.0, 1.0) }
}

/// The test for any matrix. A move changes the degrees of all earlier vertices, so this walks the
/// blocks of the neighbour, without building it.
pub fn falls_short(rated: &Rated, change: Move) -> bool {
    let mut zeros = rated.graph.runs().filter(|run| !run.0).map(|run| run.1).sum::<u32>();
    for_each_piece(rated, change, |dominating, _, is_flipped| match (is_flipped, dominating) {
        (true, true) => zeros -= 1,
        (true, false) => zeros += 1,
        (false, _) => {}
    });

    let steps = Resolvent::upper(rated.matrix, rated.lift.lo);
    let mut state = 0.0;
    let mut vertices = 0;
    for_each_piece(rated, change, |dominating, count, _| {
        let codegree = if dominating { zeros } else { vertices + zeros - 1 };
        state = steps.after(state, Run { dominating, count, codegree });
        vertices += count;
        if !dominating {
            zeros -= count;
        }
    });
    state < f64::INFINITY
}

/// Visits the neighbour's runs as (dominating, count, whether the move made it).
fn for_each_piece(rated: &Rated, change: Move, mut visit: impl FnMut(bool, u32, bool)) {
    let mut flips = change.flips().peekable();
    let mut next = 0;
    for (dominating, count) in rated.graph.runs() {
        let end = next + count;
        while let Some(weight) = flips.next_if(|&weight| weight < end) {
            if weight > next {
                visit(dominating, weight - next, false);
            }
            visit(!dominating, 1, true);
            next = weight + 1;
        }
        if end > next {
            visit(dominating, end - next, false);
        }
        next = end;
    }
}
