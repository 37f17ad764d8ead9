//! The check of a certificate: within its band, D or V wins at every order that it covers.
//!
//! A graph of order n reaches λ exactly when its core scores at least λ² − n + 1. So it is enough
//! that each rival core scores less than a leader's at every λ that can be a leader's radius.
//! Scores are compared through the slack 1/(λφ − 2e), which is concave in λ.

use dashu_ratio::Relaxed as Ratio;

use super::failure::{Check, Kind, require};
use super::leaders;
use super::listed::{Listed, Proved};
use super::radius::{self, dyadic};
use super::rivals::{self, Rivals, Scale};
use super::whole::Whole;
use crate::Cancel;
use crate::graph::family::Crossover;
use crate::graph::{Band, Cell, Matrix, ThresholdGraph, pairs};

/// Levels are multiples of 1/256. So they and their midpoints are integers over 2^`BITS`.
const BITS: usize = 9;
const MAX_BAND: u32 = 10_000;
/// A quick scale takes no λ from 2^20 on.
const MAX_LEVEL: u64 = 1 << (20 + BITS);

/// What a sweep says of one class of rivals.
#[derive(Clone)]
pub enum Score {
    NoMember,
    AtMost(Ratio),
    Unbounded,
}

/// An excess whose maximisers are proved to be D or V, as the crossover says, at every order.
pub struct Settled(pub(crate) Crossover);

impl Settled {
    pub fn crossover(&self) -> Crossover {
        self.0
    }
}

/// What a certificate has been found to prove.
pub struct CheckedBand {
    band: Band,
    max_order: Option<u32>,
    by_excess: Vec<Check>,
}

impl CheckedBand {
    pub fn new(band: Band, max_order: Option<u32>, levels: &str, cancel: &Cancel) -> Check<Self> {
        let cells = cells_of(band, max_order)?;
        let levels = parse_levels(levels, band)?;
        let sweep = |&level: &u64| class_scores(band, &cells, level, cancel);
        let sweeps: Vec<[Vec<Score>; 2]> = levels.iter().map(sweep).collect::<Check<_>>()?;

        let mut by_excess = Vec::new();
        for (t, &cell) in cells.iter().enumerate() {
            let scores = |class: usize| sweeps.iter().map(|sweep| &sweep[class][t]).collect();
            let contest = Contest { cell, levels: &levels, is_endless: max_order.is_none() };
            by_excess.push(contest.check([scores(0), scores(1)]));
        }
        Ok(Self { band, max_order, by_excess })
    }

    fn covers(&self, e: u64) -> Check {
        let t = e.checked_sub(pairs(self.band.0));
        match t.and_then(|t| self.by_excess.get(t as usize)) {
            Some(outcome) => outcome.clone(),
            None => Err(Kind::Certificate.because("it is for other excesses")),
        }
    }

    /// Checks that the listed graphs are the maximisers of their cell.
    pub fn prove(&self, listed: Listed) -> Check<Proved> {
        let cell = listed.cell();
        require!(listed.matrix.is_adjacency(), Certificate, "it is for the adjacency matrix");
        self.covers(cell.excess())?;
        require!(
            self.max_order.is_none_or(|most| cell.n() <= most),
            Certificate,
            "it is for smaller orders"
        );

        let winners = leaders::winners(cell);
        if listed.graphs != winners {
            let names: Vec<String> = winners.iter().map(ToString::to_string).collect();
            return Err(
                Kind::Optimality.because(format!("the maximisers are {}", names.join(" and ")))
            );
        }
        Ok(Proved(listed))
    }

    pub fn settle(&self, crossover: Crossover) -> Check<Settled> {
        self.covers(crossover.e)?;
        require!(self.max_order.is_none(), Certificate, "it does not cover every order");
        leaders::check_crossover(crossover)?;
        Ok(Settled(crossover))
    }
}

/// A cell for each excess: that of the largest order, or else one that has every core.
pub fn cells_of(band: Band, max_order: Option<u32>) -> Check<Vec<Cell>> {
    require!((1..=MAX_BAND).contains(&band.0), Certificate, "band {} is out of range", band.0);
    let cell = |e: u64| match max_order {
        Some(n) => Cell::with_excess(n, e),
        None => leaders::first_with_v(e),
    };
    let cells: Option<Vec<Cell>> = band.excesses(max_order).map(cell).collect();
    cells
        .filter(|cells| !cells.is_empty())
        .ok_or(Kind::Certificate.because("its order is out of range"))
}

fn parse_levels(text: &str, Band(k): Band) -> Check<Vec<u64>> {
    let levels: Option<Vec<u64>> = text.split(' ').map(parse_level).collect();
    let levels = levels.ok_or(Kind::Certificate.because("a level is unreadable"))?;
    require!(levels[0] == u64::from(k) << BITS, Certificate, "the first level is not k = {k}");
    require!(
        levels.len() > 1 && levels.is_sorted_by(|a, b| a < b),
        Certificate,
        "the levels do not ascend"
    );
    Ok(levels)
}

/// An exact decimal that is a multiple of 1/256.
pub fn parse_level(text: &str) -> Option<u64> {
    let (whole, decimals) = text.split_once('.').unwrap_or((text, ""));
    let scaled = format!("{whole}{decimals}").parse::<u64>().ok()?.checked_mul(256)?;
    let power = 10u64.checked_pow(decimals.len() as u32)?;
    let level = (scaled / power).checked_mul(2)?;
    (scaled % power == 0 && level < MAX_LEVEL).then_some(level)
}

/// For the short rivals and for the long ones, the score at each excess.
pub fn class_scores(
    Band(k): Band,
    cells: &[Cell],
    level: u64,
    cancel: &Cancel,
) -> Check<[Vec<Score>; 2]> {
    let last = cells[cells.len() - 1];
    let leaders: Vec<ThresholdGraph> = cells.iter().flat_map(|&cell| leaders::of(cell)).collect();
    let listed = rivals::cores_and_twins(&leaders, last.top_weight());
    let scale = Scale::quick(&level.into(), BITS);
    let mut rivals =
        Rivals::new(&scale, cells[0].excess()..=last.excess(), last.top_weight(), &listed);

    let short = rivals.up_to(k.max((pairs(k) / 2) as u32), cancel)?;
    let long = rivals.up_to(u32::MAX, cancel)?;
    let read = |score: u128| match score {
        u128::NONE => Score::NoMember,
        _ if score == scale.overflow => Score::Unbounded,
        _ => Score::AtMost(dyadic(score, scale.bits)),
    };
    Ok([short, long].map(|scores| scores.into_iter().map(read).collect()))
}

/// One excess of a certificate.
pub struct Contest<'a> {
    pub cell: Cell,
    pub levels: &'a [u64],
    /// Whether the certificate is for every order.
    pub is_endless: bool,
}

impl Contest<'_> {
    /// Takes the score of each class at each level.
    fn check(&self, classes: [Vec<&Score>; 2]) -> Check {
        if !self.is_endless {
            self.check_last_level()?;
        }
        leaders::check_single_crossing(self.cell)?;
        classes.iter().try_for_each(|scores| self.check_class(scores))
    }

    fn last_level(&self) -> u64 {
        self.levels[self.levels.len() - 1]
    }

    /// No leader's radius may lie above the levels.
    fn check_last_level(&self) -> Check {
        for leader in leaders::of(self.cell) {
            let order =
                radius::against(&leader, Matrix::ADJACENCY, &self.last_level().into(), BITS);
            require!(
                order.is_le(),
                Certificate,
                "the last level is below a radius at n = {}",
                self.cell.n()
            );
        }
        Ok(())
    }

    fn check_class(&self, scores: &[&Score]) -> Check {
        if scores.iter().all(|score| matches!(score, Score::NoMember)) {
            return Ok(());
        }
        let slack = |(&level, score): (&u64, &&Score)| match score {
            Score::AtMost(score) => self.slack(level, score),
            Score::NoMember | Score::Unbounded => None,
        };
        let slacks: Option<Vec<Ratio>> = self.levels.iter().zip(scores).map(slack).collect();
        let slacks = slacks.ok_or(Kind::Optimality.because("a rival is unbounded"))?;

        let leaders = leaders::of(self.cell);
        for (number, rival) in (1..).zip(slacks.windows(2)) {
            let ends = [self.levels[number - 1], self.levels[number]];
            require!(
                leaders.iter().any(|leader| self.stays_behind(rival, leader, ends) == Some(true)),
                Optimality,
                "a rival may win between levels {number} and {} of the certificate",
                number + 1
            );
        }
        require!(
            !self.is_endless || slacks[slacks.len() - 1] > self.line_above_v(),
            Optimality,
            "a rival may win above the last level of the certificate"
        );
        Ok(())
    }

    /// Lemma 5: the rival's slack is above its chord, and the leader's below its middle tangent.
    pub fn stays_behind(
        &self,
        rival: &[Ratio],
        leader: &ThresholdGraph,
        [a, b]: [u64; 2],
    ) -> Option<bool> {
        let twice_middle = self.leader_slack(leader, a.midpoint(b))? * Ratio::from(2);
        let tangent_at_a = &twice_middle - self.leader_slack(leader, b)?;
        let tangent_at_b = &twice_middle - self.leader_slack(leader, a)?;
        Some(rival[0] > tangent_at_a && rival[1] > tangent_at_b)
    }

    /// Lemma 6, at the last level: V's slack stays below this line, and none grows more slowly.
    pub fn line_above_v(&self) -> Ratio {
        let e = Ratio::from(self.cell.excess());
        let next = &e + Ratio::ONE;
        (dyadic(self.last_level(), BITS) * &next - &e - &e) / (e * &next * &next)
    }

    fn slack(&self, level: u64, score: &Ratio) -> Option<Ratio> {
        let mass = dyadic(level, BITS) * score - Ratio::from(2 * self.cell.excess());
        (mass > Ratio::ZERO).then(|| Ratio::ONE / mass)
    }

    pub fn leader_slack(&self, leader: &ThresholdGraph, level: u64) -> Option<Ratio> {
        let state = radius::core_state(leader, Matrix::ADJACENCY, &level.into(), BITS)?;
        let score = dyadic(level, BITS) * state - Ratio::from(leader.cell().n() - 1);
        self.slack(level, &score)
    }
}
