//! Which of a few graphs has the largest index at each α, exactly.

use std::cmp::Ordering;

use dashu_ratio::RBig;

use super::Mark;
use crate::error::Result;
use crate::graph::{Graphs, ThresholdGraph};
use crate::spectral::alpha::Alpha;
use crate::spectral::meeting::{meetings, order_at};

/// A graph, and a closed interval outside which it does not win.
pub struct Contender {
    pub graph: ThresholdGraph,
    pub from: RBig,
    pub to: RBig,
}

/// A point at which the winner may change, with the pairs of graphs that cross there.
struct Event {
    at: Alpha,
    pairs: Vec<[ThresholdGraph; 2]>,
}

/// The marks of a range, and the winners between them. At each α, every winner is a contender.
pub fn of(
    contenders: Vec<Contender>,
    range: &[RBig; 2],
) -> Result<(Vec<Mark>, Vec<ThresholdGraph>)> {
    let contenders = joined(contenders);
    let events = events(&contenders, range)?;
    let winner = |pair: &[Event]| {
        let ([_, from], [to, _]) = (pair[0].at.ends(), pair[1].at.ends());
        best_at(&contenders, &RBig::simplest_in(from, to)).swap_remove(0)
    };
    let between: Vec<ThresholdGraph> = events.windows(2).map(winner).collect();

    let (mut marks, mut winners) = (Vec::new(), Vec::new());
    for (index, Event { at, pairs }) in events.into_iter().enumerate() {
        let (before, after) = (between[..index].last(), between.get(index));
        let mut graphs = match at.fraction() {
            Some(alpha) if *alpha == RBig::ONE => Graphs::new(),
            Some(alpha) => best_at(&contenders, alpha),
            None => pairs
                .into_iter()
                .filter(|pair| pair.iter().any(|graph| Some(graph) == before))
                .flatten()
                .collect(),
        };
        graphs.sort();
        graphs.dedup();
        if before.is_none() || before != after || graphs.len() > 1 {
            marks.push(Mark { at, graphs });
            winners.extend(after.cloned());
        }
    }
    Ok((marks, winners))
}

/// Makes one interval of those of a graph that touch.
fn joined(mut contenders: Vec<Contender>) -> Vec<Contender> {
    contenders.sort_by(|a, b| (&a.graph, &a.from).cmp(&(&b.graph, &b.from)));
    contenders.dedup_by(|next, last| {
        let touches = next.graph == last.graph && next.from <= last.to;
        if touches && next.to > last.to {
            last.to = next.to.clone();
        }
        touches
    });
    contenders
}

/// The ends of the range and all meetings within it, ascending, with room between their brackets.
fn events(contenders: &[Contender], [from, to]: &[RBig; 2]) -> Result<Vec<Event>> {
    let mut events =
        Vec::from([from, to].map(|end| Event { at: end.clone().into(), pairs: Vec::new() }));
    for (index, a) in contenders.iter().enumerate() {
        for b in contenders[index + 1..].iter().filter(|b| b.graph != a.graph) {
            let (from, to) = (from.max(&a.from).max(&b.from), to.min(&a.to).min(&b.to));
            if from <= to {
                let pair = [a.graph.clone(), b.graph.clone()];
                events.extend(
                    meetings(&pair, from, to)?
                        .into_iter()
                        .map(|at| Event { at, pairs: vec![pair.clone()] }),
                );
            }
        }
    }

    events.sort_by(|a, b| a.at.compare(&b.at));
    events.dedup_by(|next, last| {
        let is_same = next.at.compare(&last.at).is_eq();
        if is_same {
            last.pairs.append(&mut next.pairs);
        }
        is_same
    });
    for index in 1..events.len() {
        while events[index - 1].at.ends()[1] >= events[index].at.ends()[0] {
            events[index - 1].at.sharpen();
            events[index].at.sharpen();
        }
    }
    Ok(events)
}

fn best_at(contenders: &[Contender], alpha: &RBig) -> Graphs {
    let mut best = Graphs::new();
    for Contender { graph, .. } in
        contenders.iter().filter(|one| one.from <= *alpha && *alpha <= one.to)
    {
        match best.first().map_or(Ordering::Equal, |first| order_at(graph, first, alpha)) {
            Ordering::Greater => best = Graphs::from_elem(graph.clone(), 1),
            Ordering::Equal => best.push(graph.clone()),
            Ordering::Less => {}
        }
    }
    best
}
