//! What a heuristic needs to know of the set that it searches.

use rand_chacha::ChaCha8Rng;

use super::Heuristic;

/// A set with ways to start in it, moves within it, and a score to maximise.
pub trait Space {
    type Member: Clone;
    /// A member with its score.
    type Scored: Clone;
    type Move;

    fn start(&self, heuristic: Heuristic, rng: &mut ChaCha8Rng) -> Self::Member;

    /// Whether two starts can differ. If not, the bees are scattered by blind moves.
    fn starts_at_random(&self) -> bool;

    /// Makes one blind move, and tells whether there was any.
    fn shake(&self, member: &mut Self::Member, rng: &mut ChaCha8Rng) -> bool;

    fn score(&self, member: Self::Member) -> Self::Scored;

    fn member(scored: Self::Scored) -> Self::Member;

    /// The number of neighbourhoods that a descent goes through.
    fn neighbourhoods(&self) -> usize;

    /// The moves of one neighbourhood: `sample` random ones, or all of them for zero.
    fn moves<'s>(
        &'s self,
        from: &'s Self::Scored,
        neighbourhood: usize,
        sample: u32,
        rng: &mut ChaCha8Rng,
    ) -> impl Iterator<Item = Self::Move> + use<'s, Self>;

    /// The neighbour, if it is better.
    fn improved(&self, from: &Self::Scored, change: Self::Move) -> Option<Self::Scored>;

    fn beats(&self, scored: &Self::Scored, other: &Self::Scored) -> bool;

    /// The score as a finite float, for the roulette of the bees.
    fn merit(&self, scored: &Self::Scored) -> f64;

    /// A hash of the member that is the same on every machine.
    fn fingerprint(&self, scored: &Self::Scored) -> u64;
}
