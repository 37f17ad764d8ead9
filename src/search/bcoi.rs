//! Bee colony optimisation, the variant that improves complete solutions.

use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use super::searcher::{BudgetSpent, Searcher};
use super::{Heuristic, Space};

/// One iteration: a fresh population, and its forward and backward passes.
pub fn round<S: Space>(searcher: &mut Searcher<'_, S>) -> Result<(), BudgetSpent> {
    let mut bees = population(searcher)?;
    for _ in 0..searcher.tactics.passes {
        bees = bees.into_iter().map(|bee| forward(searcher, bee)).collect::<Result<_, _>>()?;

        let merits: Vec<f64> = bees.iter().map(|bee| searcher.space.merit(bee)).collect();
        for (follower, recruiter) in recruit(&merits, &mut searcher.rng) {
            bees[follower] = bees[recruiter].clone();
        }
    }
    Ok(())
}

/// The elite bees take the best member so far, and the others scatter from the start.
fn population<S: Space>(searcher: &mut Searcher<'_, S>) -> Result<Vec<S::Scored>, BudgetSpent> {
    let (space, tactics) = (searcher.space, searcher.tactics);
    let mut bees = match searcher.best() {
        Some(best) => vec![best.clone(); tactics.elite as usize],
        None => Vec::new(),
    };
    while bees.len() < tactics.bees as usize {
        let mut member = space.start(Heuristic::Bcoi, &mut searcher.rng);
        if searcher.best().is_some() && !space.starts_at_random() {
            let count = move_count(searcher);
            member = searcher.shake(member, count);
        }
        bees.push(searcher.score(member)?);
    }
    Ok(bees)
}

fn move_count<S: Space>(searcher: &mut Searcher<'_, S>) -> u32 {
    let span = searcher.tactics.moves;
    searcher.rng.random_range(span.least..=span.most)
}

/// Blind moves, or for a climbing bee improving ones. A climber on a known summit steps off first.
fn forward<S: Space>(
    searcher: &mut Searcher<'_, S>,
    mut bee: S::Scored,
) -> Result<S::Scored, BudgetSpent> {
    let count = move_count(searcher);
    if !searcher.tactics.climb {
        let member = searcher.shake(S::member(bee), count);
        return searcher.score(member);
    }

    if searcher.is_known_optimum(&bee) {
        let member = searcher.shake(S::member(bee), 1);
        bee = searcher.score(member)?;
    }
    searcher.descend(bee, count)
}

/// The backward pass: pairs each bee that gives up its member with the loyal bee it follows.
fn recruit(merits: &[f64], rng: &mut ChaCha8Rng) -> Vec<(usize, usize)> {
    let least = merits.iter().copied().fold(f64::INFINITY, f64::min);
    let spread = merits.iter().copied().fold(least, f64::max) - least;
    let merit = |bee: usize| if spread > 0.0 { (merits[bee] - least) / spread } else { 1.0 };
    let (loyal, followers): (Vec<usize>, Vec<usize>) =
        (0..merits.len()).partition(|&bee| rng.random::<f64>() < merit(bee));
    let total: f64 = loyal.iter().map(|&bee| merit(bee)).sum();
    let roulette = |follower: usize| {
        let mut ball = rng.random::<f64>() * total;
        let stopped = loyal.iter().find(|&&bee| {
            ball -= merit(bee);
            ball < 0.0
        });
        (follower, *stopped.unwrap_or(&loyal[0]))
    };
    followers.into_iter().map(roulette).collect()
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;

    #[test]
    fn all_bees_stay_loyal_when_equal_and_the_worst_follows_a_better_one() {
        assert!(recruit(&[3.0; 5], &mut ChaCha8Rng::seed_from_u64(1)).is_empty());
        for seed in 0..50 {
            let pairs = recruit(&[1.0, 2.0, 3.0], &mut ChaCha8Rng::seed_from_u64(seed));
            assert_eq!(pairs[0].0, 0);
            assert!(pairs.iter().all(|&(follower, recruiter)| follower < recruiter), "{pairs:?}");
        }
    }
}
