//! Conjectures for all real α of a range, and for graphs that need not be connected.
//!
//! The law of shapes is found as for one matrix. Over a range, S and D are also tried as guesses:
//! each on its side of the boundary that [`Limit`] derives, at a fitted distance from it.

use std::sync::Arc;

use dashu_ratio::RBig;
use rayon::prelude::*;

use super::families::shape;
use super::rounds::{self, Proposer, Round};
use super::{Mined, check_budget};
use crate::claims::PhaseEvidence;
use crate::control::Control;
use crate::error::Result;
use crate::graph::{Alphas, Cell, ThresholdGraph, family, pairs};
use crate::mine::conjecture::{COVER, Conjecture, Fallen, Sketch};
use crate::mine::families::family::{Family, Pattern};
use crate::mine::families::formula::{Formula, variables};
use crate::mine::families::law::Kinds;
use crate::mine::families::limit::{Limit, multiple};
use crate::mine::families::order::Series;
use crate::solve::phases::{MAX_ORDER, Mark, Phases};
use crate::solve::{Status, alpha};
use crate::store::cells::tally::Coverage;
use crate::text::joined;

/// The statements about S and D begin at this order.
const FIRST_ORDER: u32 = 10;
/// Proving a cell for a range takes about as long as so many states of a lone sweep, for each of
/// its own.
const RANGE_COST: f64 = 300.0;
const STATES_PER_SECOND: f64 = 1.5e9;
/// The orders of the two rounds of the attack, as multiples of the largest of the table.
const ROUNDS: [&[f64]; 2] = [&[1.25, 1.6, 2.1], &[1.8]];

pub type Visit<'a> = &'a mut dyn FnMut(&[Phases]) -> Result<()>;

pub trait Source: Sync {
    fn alphas(&self) -> Alphas;

    fn is_disconnected(&self) -> bool;

    /// Proves an answer that the table lacks.
    fn solve(&self, n: u32, m: u64) -> Result<Phases>;
}

/// What the answers so far suggest.
#[derive(Default)]
struct Evidence {
    kinds: Kinds,
    /// For S and for D: the furthest that it loses on its own side of the boundary. That is kept
    /// for the whole range and for its own half, and for each exclusion of a series.
    distances: [[[f64; Series::COUNT + 1]; 2]; 2],
}

impl Evidence {
    fn add(&mut self, phases: &Phases, slope: f64) {
        if phases.status != Status::Proved {
            return;
        }
        phases.graphs().into_iter().for_each(|graph| self.kinds.add(graph));
        let Some(cell) =
            Cell::new(phases.n.into(), phases.m).ok().filter(|cell| cell.n() >= FIRST_ORDER)
        else {
            return;
        };
        let variables @ [_, _, k, _, r, _] = variables(cell);
        let above = |mark: &Mark| slope * mark.at.to_f64() * k as f64 - r as f64;
        let is_lost =
            |graph: &ThresholdGraph, mark: &Mark| mark.graphs.iter().any(|other| other != graph);
        let [star, d] = [family::quasi_star(cell), family::d(cell)];
        // S loses up to some α, and D from some α on.
        let last = phases.marks.iter().rfind(|mark| is_lost(&star, mark));
        let first = phases.marks.iter().find(|mark| is_lost(&d, mark));
        for (side, (mark, outward)) in [(last, 1.0), (first, -1.0)].into_iter().enumerate() {
            let Some(mark) = mark else { continue };
            let is_in_its_half = outward * (mark.at.to_f64() - 0.5) > 0.0;
            for distances in &mut self.distances[side][..=usize::from(is_in_its_half)] {
                for (distance, series) in distances.iter_mut().zip(Series::exclusions()) {
                    if series.is_none_or(|series| !series.has(&variables)) {
                        *distance = distance.max(outward * above(mark));
                    }
                }
            }
        }
    }

    /// The condition under which S, on side 0, or D has been seen to win alone. `slope` is the
    /// boundary's.
    fn reach(&self, side: usize, slope: &RBig, top: u32) -> Option<String> {
        // Leaving a series out must halve the distance.
        let price = |(distance, series): &(f64, Option<Series>)| {
            if series.is_some() { 2.0 * distance + 0.5 } else { *distance }
        };
        let (half, relation) = [("alpha > 1/2", "> r +"), ("alpha < 1/2", "< r -")][side];
        let within = |(distances, half): (&[f64; Series::COUNT + 1], Option<&str>)| {
            let options = distances.iter().copied().zip(Series::exclusions());
            let (distance, series) = options
                .min_by(|a, b| price(a).total_cmp(&price(b)))
                .filter(|best| best.0 < f64::from(top) / 8.0)?;
            let distance = RBig::from((distance * 2.5).floor() as i64 + 1) / RBig::from(2);
            let parts = [
                Some(format!("n >= {FIRST_ORDER}")),
                half.map(String::from),
                series.map(|series| series.condition("!=")),
                Some(format!("{} {relation} {distance}", multiple(slope, "alpha*k"))),
            ];
            Some(joined(parts.into_iter().flatten(), " and "))
        };
        self.distances[side].iter().zip([None, Some(half)]).find_map(within)
    }

    /// The families, with the guesses first, and the conjectures. `top` is the largest order seen.
    fn fit(
        &self,
        source: &impl Source,
        limit: Option<&Limit>,
        top: u32,
    ) -> Result<(Vec<Family>, Vec<Conjecture>)> {
        let Some(law) = self.kinds.law(shape::MAX_FREE) else { return Ok(Default::default()) };
        let mut families = if limit.is_some() { guesses() } else { Vec::new() };
        let guessed = families.len();
        families.extend(
            (1..).zip(law).map(|(number, shape)| Family::new(number, Pattern::Shape(shape))),
        );

        let mut sketches = vec![Sketch {
            id: COVER.into(),
            families: families[guessed..].iter().collect(),
            ..Sketch::default()
        }];
        for (side, limit) in limit.into_iter().flat_map(|limit| [(0, limit), (1, limit)]) {
            let Some(condition) = self.reach(side, &limit.slope, top) else { continue };
            let end = ["sparse", "dense"][side];
            sketches.push(Sketch {
                id: format!("reach-{}-{end}", families[side].name),
                condition: Some(condition),
                families: vec![&families[side]],
                remark: Some(limit.in_words(&families, source.alphas())),
                ..Sketch::default()
            });
        }
        let conjectures = sketches
            .into_iter()
            .map(|sketch| Conjecture::new(sketch, source.alphas(), source.is_disconnected()));
        let conjectures = conjectures.collect::<Result<_>>()?;
        Ok((families, conjectures))
    }
}

fn guesses() -> Vec<Family> {
    [Formula::quasi_star(), Formula::d()]
        .into_iter()
        .map(|formula| Family::new(0, Pattern::Formula(formula)))
        .collect()
}

struct Miner<'a, S> {
    source: &'a S,
    evidence: Evidence,
    limit: Option<Limit>,
    slope: f64,
    /// The largest order of the table.
    top: u32,
    /// For one round.
    seconds: f64,
    /// The orders that each round solved.
    beyond: Vec<Vec<Vec<Phases>>>,
    control: &'a Control,
}

impl<S: Source> Proposer for Miner<'_, S> {
    type Fit = (Vec<Family>, Vec<Conjecture>);

    fn fit(&mut self) -> Result<Self::Fit> {
        self.evidence.fit(self.source, self.limit.as_ref(), self.top)
    }

    fn attack(&mut self, round: usize, _: &mut Self::Fit) -> Result<Round> {
        let orders = attack(self.source, ROUNDS[round], self.top, self.seconds, self.control)?;
        let is_last = round + 1 == ROUNDS.len();
        if !is_last {
            orders.iter().flatten().for_each(|phases| self.evidence.add(phases, self.slope));
        }
        self.beyond.push(orders);
        Ok(if is_last { Round::Last } else { Round::Learnt })
    }
}

/// `scan` visits the answers of the table, order by order.
pub fn mine(
    source: &impl Source,
    scan: impl Fn(Visit<'_>) -> Result<()>,
    attack_seconds: f64,
    control: &Control,
) -> Result<Mined> {
    check_budget(attack_seconds)?;
    let limit = Limit::among(&guesses())
        .filter(|_| source.alphas().range().is_some() && !source.is_disconnected());
    let slope = limit.as_ref().map_or(0.0, |limit| limit.slope.to_f64().value());
    let mut mined = Mined {
        alphas: source.alphas(),
        disconnected: source.is_disconnected(),
        ..Mined::default()
    };
    let mut evidence = Evidence::default();
    control.observer.begin("cells fitted", None);
    scan(&mut |order| {
        order.iter().for_each(|phases| evidence.add(phases, slope));
        mined.fitted_up_to = order.last().map_or(mined.fitted_up_to, |last| last.n);
        Ok(())
    })?;

    let top = mined.fitted_up_to;
    let seconds = attack_seconds / 4.0;
    let mut miner =
        Miner { source, evidence, limit, slope, top, seconds, beyond: Vec::new(), control };
    (mined.families, mined.conjectures) = rounds::run(&mut miner)?;
    let (fitted, unseen) = (&miner.beyond[0], &miner.beyond[1]);

    let blank = |found: &Conjecture| {
        PhaseEvidence::new(Arc::clone(&found.claim), source.alphas(), source.is_disconnected())
    };
    let [mut on_table, mut beyond]: [Vec<PhaseEvidence>; 2] =
        [(); 2].map(|()| mined.conjectures.iter().map(blank).collect());
    let feed = |records: &mut [PhaseEvidence], order: &[Phases]| {
        records.iter_mut().try_for_each(|record| record.feed(order, &control.cancel))
    };
    control.observer.begin("cells tested", None);
    scan(&mut |order| {
        order.iter().for_each(|phases| mined.count(phases));
        feed(&mut on_table, order)
    })?;
    fitted.iter().try_for_each(|order| feed(&mut beyond, order))?;
    let seen: Vec<u64> = beyond.iter().map(|record| record.tested.total()).collect();
    unseen.iter().try_for_each(|order| feed(&mut beyond, order))?;
    fitted.iter().chain(unseen).flatten().for_each(|phases| cover(&mut mined.attacked, phases));

    for (((mut found, on_table), beyond), seen) in
        std::mem::take(&mut mined.conjectures).into_iter().zip(on_table).zip(beyond).zip(seen)
    {
        found.support = Coverage { cells: on_table.tested, ..mined.cells };
        found.attacked = Coverage { cells: beyond.tested, ..mined.attacked };
        found.hold_back(beyond.tested.total() - seen);
        match on_table.counterexamples.iter().chain(&beyond.counterexamples).next() {
            Some(failure) => mined.fallen.push(Fallen::at(&found, failure.n, failure.m)),
            None => mined.conjectures.extend((on_table.tested.total() > 0).then_some(found)),
        }
    }
    Ok(mined)
}

/// With too few edges to be connected, an answer counts with the excess 0.
fn cover(coverage: &mut Coverage, phases: &Phases) {
    let cell = Cell::with_excess(phases.n, (phases.m + 1).saturating_sub(phases.n.into()));
    coverage.add(cell.expect("no graph has more edges"), phases.status);
}

impl Mined {
    fn count(&mut self, phases: &Phases) {
        cover(&mut self.cells, phases);
        let graphs = phases.graphs();
        let places: Vec<Option<usize>> = graphs
            .iter()
            .map(|graph| self.families.iter().position(|family| family.formula.admits(graph)))
            .collect();
        for (index, family) in self.families.iter_mut().enumerate() {
            if let Some(position) = places.iter().position(|place| *place == Some(index)) {
                family.add(graphs[position], phases.status, true);
            }
        }
        if let Some(position) = places.iter().position(Option::is_none) {
            self.uncovered += 1;
            self.exceptions.add(graphs[position].cell());
        }
    }
}

/// For each order, as many sizes as the seconds allow, spread evenly.
fn attack(
    source: &impl Source,
    factors: &[f64],
    top: u32,
    seconds: f64,
    control: &Control,
) -> Result<Vec<Vec<Phases>>> {
    let of_order = |n: u32| {
        let middle = Cell::new(n.into(), (pairs(n) / 2).max(n.into()) - 1)?;
        let cells = if source.is_disconnected() { f64::from(n) / 3.0 } else { 1.0 };
        let sweeps = if source.alphas().range().is_some() { RANGE_COST } else { 3.0 };
        let cost = cells * (sweeps * alpha::states(middle) as f64 / 2.0 / STATES_PER_SECOND + 1e-4);
        let count = ((seconds / cost) as u64).min(Cell::count(n));
        // The multiples of an irrational number fall into no series.
        let size = |index: u64| {
            u64::from(n) - 1
                + ((index as f64 * 0.618_033_988_749_895).fract() * Cell::count(n) as f64) as u64
        };
        let sizes: std::collections::BTreeSet<u64> = (1..=count).map(size).collect();
        control.observer.begin("cells attacked", Some(sizes.len() as u64));
        sizes.into_par_iter().map(|m| control.tick(1).and_then(|()| source.solve(n, m))).collect()
    };
    let orders = factors.iter().map(|factor| (f64::from(top) * factor).ceil() as u32);
    orders.filter(|n| (top + 1..=MAX_ORDER).contains(n)).map(of_order).collect()
}
