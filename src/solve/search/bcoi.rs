//! Bee colony optimisation, the variant that improves complete solutions.

use std::convert::Infallible;

use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use super::point::Point;
use super::searcher::Searcher;
use super::weights::Start;

/// Runs iterations of forward and backward passes until the budget is spent.
pub fn search(searcher: &mut Searcher<'_>) -> Option<Infallible> {
    loop {
        let mut bees = population(searcher)?;
        for _ in 0..searcher.settings.passes {
            bees = bees.into_iter().map(|bee| forward(searcher, bee)).collect::<Option<_>>()?;
            let radii: Vec<f64> = bees.iter().map(Point::merit).collect();
            for (follower, recruiter) in recruit(&radii, &mut searcher.rng) {
                bees[follower] = bees[recruiter].clone();
            }
        }
    }
}

/// The elite bees take the best sequence so far, and the others scatter from the start.
fn population<'a>(searcher: &mut Searcher<'a>) -> Option<Vec<Point<'a>>> {
    let elite = searcher.settings.elite.unwrap_or(0) as usize;
    let is_random = matches!(searcher.settings.start, Some(Start::Random | Start::Tilted));
    let mut bees = searcher.best().map(|best| vec![best.clone(); elite]).unwrap_or_default();
    while bees.len() < searcher.settings.bees as usize {
        let start = searcher.start(Start::Alternating);
        let scatter = searcher.best().is_some() && !is_random;
        let count = if scatter { move_count(searcher) } else { 0 };
        let weights = searcher.shake(start, count);
        bees.push(searcher.evaluate(weights)?);
    }
    Some(bees)
}

fn move_count(searcher: &mut Searcher<'_>) -> u32 {
    let span = searcher.settings.moves(searcher.cell.n());
    searcher.rng.random_range(span.least..=span.most)
}

/// Blind moves, or for a climbing bee improving ones. A climber on a known summit steps off first.
fn forward<'a>(searcher: &mut Searcher<'a>, mut bee: Point<'a>) -> Option<Point<'a>> {
    let (count, climb) = (move_count(searcher), searcher.settings.climb);
    if !climb || searcher.is_known_optimum(&bee) {
        let weights = searcher.shake(bee.weights, if climb { 1 } else { count });
        bee = searcher.evaluate(weights)?;
    }
    if climb { searcher.descend(bee, count) } else { Some(bee) }
}

/// The backward pass: pairs each bee that gives up its sequence with the loyal bee it follows.
pub fn recruit(radii: &[f64], rng: &mut ChaCha8Rng) -> Vec<(usize, usize)> {
    let least = radii.iter().copied().fold(f64::INFINITY, f64::min);
    let spread = radii.iter().copied().fold(least, f64::max) - least;
    let merit = |bee: usize| if spread > 0.0 { (radii[bee] - least) / spread } else { 1.0 };
    let (loyal, followers): (Vec<usize>, Vec<usize>) =
        (0..radii.len()).partition(|&bee| rng.random::<f64>() < merit(bee));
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
