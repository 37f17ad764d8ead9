//! Eigenvalues: the index of a threshold graph, and the whole spectrum of any matrix of any graph.
//!
//! The contract: every bound encloses the true value, and every comparison is exact. Floats answer
//! when their enclosures are apart; integers answer otherwise. `docs/method.md` has the proofs.

pub mod alpha;
mod bound;
mod decimal;
pub mod dense;
pub mod digits;
pub mod enclose;
pub mod exact;
mod interval;
mod lift;
pub mod matrices;
pub mod meeting;
mod modular;
mod polynomial;
mod radius;
mod rated;
mod resolvent;
mod resultant;
pub mod roots;
pub mod shown;
pub mod sparse;
pub mod spectrum;
#[cfg(test)]
mod tests;
pub mod tridiagonal;
mod weights;

pub use bound::{Bound, ROUNDOFF};
pub use decimal::Decimal;
pub use interval::Interval;
pub use polynomial::Polynomial;
pub use rated::Rated;
pub use resolvent::Resolvent;
