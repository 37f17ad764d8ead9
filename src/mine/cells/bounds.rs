//! The tightest simple formulas that bound a crossover order.

use std::cmp::Reverse;
use std::fmt;

use rayon::prelude::*;

use crate::graph::{Band, pairs};
use crate::mine::families::formula::sum;

const MIN_ATTAINED: u64 = 3;
/// The kinds of form, the simplest first.
pub const KINDS: [&str; 3] =
    ["in e alone", "that is linear in e, k and t", "with a term in t(k - t)/k"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// From the bound on, the later family wins alone.
    Upper = 1,
    /// Below the bound, the earlier family wins alone.
    Lower = -1,
}

/// At excess `e`, a bound must not pass `order`. It can attain the order only if that is exact.
#[derive(Clone, Copy, Debug)]
pub struct Limit {
    e: i64,
    k: i64,
    t: i64,
    order: i64,
    exact: bool,
}

impl Limit {
    pub fn new(e: u64, order: u32, exact: bool) -> Self {
        let Band(k) = Band::of(e);
        Self { e: e as i64, k: k.into(), t: (e - pairs(k)) as i64, order: order.into(), exact }
    }
}

/// `e`·e + ⌊√(`root`·e)⌋ + `k`·k + `t`·t − ⌊`dip`·t(k − t)/k⌋ + `constant`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Form {
    e: i64,
    root: i64,
    k: i64,
    t: i64,
    dip: i64,
    constant: i64,
}

impl Form {
    fn all() -> impl Iterator<Item = Self> {
        let roots = (0..=200).map(|root| Self { root, ..Self::default() });
        let steps = (-10..=10).flat_map(|k| {
            (-2..=2)
                .flat_map(move |t| (0..=4).map(move |dip| Self { k, t, dip, ..Self::default() }))
        });
        roots.chain(steps).flat_map(|form| (0..=2).map(move |e| Self { e, ..form }))
    }

    fn at(&self, &Limit { e, k, t, .. }: &Limit) -> i64 {
        self.e * e + (self.root * e).isqrt() + self.k * k + self.t * t - self.dip * t * (k - t) / k
            + self.constant
    }

    /// An index into [`KINDS`].
    pub fn kind(&self) -> usize {
        if self.dip != 0 { 2 } else { usize::from(self.k != 0 || self.t != 0) }
    }
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let root = format!("floor(sqrt({}))", sum([(self.root, "e")], 0));
        let dip = format!("floor({}*(k - t)/k)", sum([(self.dip, "t")], 0));
        f.write_str(&sum(
            [
                (self.e, "e"),
                (self.root.signum(), &root),
                (self.k, "k"),
                (self.t, "t"),
                (-self.dip.signum(), &dip),
            ],
            self.constant,
        ))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Bound {
    pub side: Side,
    pub form: Form,
    pub least_excess: u64,
    /// The crossovers that it meets exactly, and all those in its range.
    pub attained: u64,
    pub crossovers: u64,
}

impl Bound {
    /// How far the bound is from a limit; negative where it is broken.
    fn slack(&self, limit: &Limit) -> i64 {
        self.side as i64 * (self.form.at(limit) - limit.order)
    }

    fn range<'a>(&self, limits: &'a [Limit]) -> &'a [Limit] {
        &limits[limits.partition_point(|limit| limit.e < self.least_excess as i64)..]
    }

    /// The constant and the least excess with which the form is attained most often. The range
    /// takes in at least half of the crossovers.
    fn fit(side: Side, form: Form, limits: &[Limit]) -> Option<Self> {
        let total = limits.iter().filter(|limit| limit.exact).count() as u64;
        let (mut bound, mut best) =
            (Self { side, form, least_excess: 0, attained: 0, crossovers: 0 }, None::<Self>);
        for (index, limit) in limits.iter().rev().enumerate() {
            let slack = bound.slack(limit);
            if index == 0 || slack < 0 {
                bound.form.constant -= side as i64 * slack;
                bound.attained = 0;
            }
            bound.least_excess = limit.e as u64;
            bound.attained += u64::from(limit.exact && (index == 0 || slack <= 0));
            bound.crossovers += u64::from(limit.exact);
            if 2 * bound.crossovers >= total
                && bound.attained >= best.map_or(MIN_ATTAINED, |best| best.attained)
            {
                best = Some(bound);
            }
        }
        best
    }

    /// The bound with its counts over these limits, and its total slack, unless they break it.
    fn tested(self, limits: &[Limit]) -> Option<(Self, i64)> {
        let (mut bound, mut total) = (Self { attained: 0, crossovers: 0, ..self }, 0);
        for limit in self.range(limits) {
            let slack = Some(self.slack(limit)).filter(|&slack| slack >= 0)?;
            if limit.exact {
                (bound.attained, bound.crossovers, total) =
                    (bound.attained + u64::from(slack == 0), bound.crossovers + 1, total + slack);
            }
        }
        Some((bound, total))
    }
}

/// The bounds that are fitted to `fitting` and survive `all`, the most often attained first.
///
/// Of each kind only the best is kept, and only if it is attained more often than every simpler
/// one. So no bound in the list is dominated by one that is as simple.
pub fn best(side: Side, fitting: &[Limit], all: &[Limit]) -> Vec<Bound> {
    // Far beyond the last crossover, the limits only slow the search down.
    let reach = fitting.iter().rfind(|limit| limit.exact).map_or(0, |last| 2 * last.e + 10);
    let fitting = &fitting[..fitting.partition_point(|limit| limit.e <= reach)];
    let forms: Vec<Form> = Form::all().collect();
    let survivors: Vec<(Bound, i64)> =
        forms.par_iter().filter_map(|&form| Bound::fit(side, form, fitting)?.tested(all)).collect();
    let mut kept: Vec<Bound> = Vec::new();
    for kind in 0..KINDS.len() {
        let rank =
            |(bound, slack): &&(Bound, i64)| (Reverse(bound.attained), bound.least_excess, *slack);
        let best = survivors
            .iter()
            .filter(|(bound, _)| bound.form.kind() == kind)
            .min_by_key(rank)
            .map(|best| best.0);
        kept.extend(
            best.filter(|best| kept.last().is_none_or(|simpler| simpler.attained < best.attained)),
        );
    }
    kept.reverse();
    kept
}
