//! The name of a graph: a family that it is in, or else its decomposition into parts with names.

use super::decompose::{Decomposer, are_same, in_catalogue};
use super::{Expression, Maker, sparse};
use crate::effort;
use crate::graph::{Graph, Sequence, invariants, pairs};

/// Larger graphs are named only if they are threshold graphs.
const MAX_ORDER: usize = 1000;
/// An expression of more characters is no name.
const MAX_LENGTH: usize = 240;
/// The ticks that naming may take.
const MAX_WORK: u64 = 2_000_000_000;

/// An expression for the graph, if it has a short one.
pub fn name(graph: &Graph, graph6: fn(&Graph) -> String) -> Option<Expression> {
    let is_short = |name: &Expression| name.to_string().len() <= MAX_LENGTH;
    let by_blocks = || {
        let blocks = Sequence::from_degrees(graph.degrees())?.connected().ok()?;
        Some(Expression::family(
            Maker::Threshold,
            blocks.blocks().iter().map(|&length| length.into()),
        ))
    };
    let by_parts =
        || effort::despite_a_stop(|| effort::limited(MAX_WORK, || shortest(graph, graph6, 0)));
    (graph.order() <= MAX_ORDER)
        .then(by_parts)
        .flatten()
        .filter(is_short)
        .or_else(by_blocks)
        .filter(is_short)
}

fn shortest(graph: &Graph, graph6: fn(&Graph) -> String, depth: usize) -> Option<Expression> {
    // Each level adds a word, so a deeper name would be too long.
    if depth > MAX_LENGTH / 15 {
        return None;
    }
    let is_it = |guess: &Expression| guess.build(None).is_ok_and(|built| are_same(&built, graph));
    if let Some(name) = guesses(graph).into_iter().find(is_it) {
        return Some(name);
    }
    let name_part = |part: &Graph| shortest(part, graph6, depth + 1);
    let by_modules =
        Decomposer { name_part: &name_part, graph6 }.split(graph).or_else(|| in_catalogue(graph));
    // A substitution is the last resort for a sparse graph, and one with graph6 for any.
    let is_plain = |name: &Expression| name.maker != Maker::Substitute;
    let has_few_cycles = graph.size() <= graph.order() as u64;
    if by_modules
        .as_ref()
        .is_some_and(|name| is_plain(name) && !(has_few_cycles && name.maker == Maker::Complement))
    {
        return by_modules;
    }
    let hung = || sparse::by_what_hangs(graph, &name_part).filter(Expression::is_readable);
    let is_dense = 3 * graph.size() > pairs(graph.order() as u32) && !has_few_cycles;
    sparse::subdivisions(graph)
        .into_iter()
        .find(is_it)
        .or_else(|| by_modules.clone().filter(|name| is_dense && name.is_readable()))
        .or_else(hung)
        .or(by_modules)
}

/// The members of families that have the order and the size of the graph, the plainest first.
fn guesses(graph: &Graph) -> Vec<Expression> {
    let (n, m) = (graph.order() as i64, graph.size() as i64);
    let clique = |order: i64| pairs(order as u32) as i64;
    let mut guesses = Vec::new();
    let mut guess = |maker: Maker, sizes: &[i64], size: i64| {
        guesses.extend((size == m).then(|| Expression::family(maker, sizes.iter().copied())));
    };
    guess(Maker::Complete, &[n], clique(n));
    guess(Maker::Empty, &[n], 0);
    guess(Maker::Path, &[n], n - 1);
    guess(Maker::Cycle, &[n], n);
    guess(Maker::Star, &[n], n - 1);
    for r in (2..=n / 2).filter(|_| n > 4) {
        guess(
            Maker::Turan,
            &[n, r],
            clique(n) - n % r * clique(n / r + 1) - (r - n % r) * clique(n / r),
        );
    }
    if n > 4 {
        guess(Maker::Wheel, &[n], 2 * n - 2);
        guess(Maker::Fan, &[n], 2 * n - 3);
        guess(Maker::Friendship, &[n / 2], 3 * (n / 2));
        guess(Maker::Book, &[n - 2], 2 * n - 3);
    }
    for w in 3..n {
        guess(Maker::Kite, &[n, w], clique(w) + n - w);
        guess(Maker::Pineapple, &[n, w], clique(w) + n - w);
        guess(Maker::DoubleKite, &[n, w], 2 * clique(w) + n - 2 * w + 1);
    }
    if (n..=n + 1).contains(&m)
        && n > 5
        && let Some(girth) = invariants::girth(graph).map(i64::from)
    {
        guess(Maker::Tadpole, &[n, girth], n);
        let mut hubs = (0..graph.order()).filter(|&v| graph.degree(v) == 3);
        if let Some((v, w)) = hubs.next().zip(hubs.next()) {
            let mut least = 0;
            graph.reach(v, |reached, distance| {
                least += if reached == w { distance.into() } else { 0 }
            });
            guess(Maker::Theta, &[least, girth - least, m - girth], n + 1);
        }
    }
    if m + 1 == clique(n) {
        guesses.push(Expression::of_parts(
            Maker::MinusEdge,
            [Expression::family(Maker::Complete, [n])],
        ));
    }
    guesses
}
