//! The one loop of mining: fit statements, attack them with new cases, and fit again with those.

use crate::error::Result;

/// What a kind of table brings to the loop.
pub trait Proposer {
    type Fit;

    /// Fits statements to the table, and to the cases that have been learnt.
    fn fit(&mut self) -> Result<Self::Fit>;

    /// Finds new cases, beyond the table, and tries the statements on them.
    fn attack(&mut self, round: usize, fit: &mut Self::Fit) -> Result<Round>;
}

pub enum Round {
    /// The cases were learnt, and the statements are to be fitted again.
    Learnt,
    /// No fit will see these cases, so what survived them stands.
    Last,
}

pub fn run<P: Proposer>(proposer: &mut P) -> Result<P::Fit> {
    let mut round = 0;
    loop {
        let mut fit = proposer.fit()?;
        match proposer.attack(round, &mut fit)? {
            Round::Learnt => round += 1,
            Round::Last => return Ok(fit),
        }
    }
}
