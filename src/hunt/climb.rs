//! One short run of GVNS or BCOi in one space.
//!
//! Runs differ on purpose. Each draws its own range of orders, its own way to score, and its own
//! tactics, since no single choice suits every claim.

use std::cell::{OnceCell, RefCell};

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::spaces::{Bounds, Random, Shape, Space};
use super::task::{Find, Harvest, Setting, allowance, exact_allowance};
use crate::claims::{Estimate, Goal};
use crate::control::Cancel;
use crate::effort;
use crate::formula::eval::estimate::{Margin, Sketch, Source};
use crate::formula::syntax::tree::Truth;
use crate::graph::Graph;
use crate::search::{self, Budget, Heuristic, Improvement, Span, Tactics};
use crate::text::value_name;

/// The score of a graph that fails `where`, less its shortfall; and that of one with no value.
const OUTSIDE: f64 = -1e9;
const NO_VALUE: f64 = -1e12;
/// The clock is read after about so much work.
const WORK_BETWEEN_LOOKS: u64 = 100_000;
/// A run on large graphs gets some more work, if it would otherwise have fewer evaluations than
/// this.
const USEFUL_EVALUATIONS: u64 = 500;
/// What an exact evaluation is taken to cost.
const EXACT_WORK: u64 = 200_000;

/// The order for a run.
pub struct Climb {
    pub space: Space,
    pub bounds: Bounds,
    /// Where it starts, if not at random.
    pub start: Option<Shape>,
    pub seed: u64,
    pub evaluations: u64,
    pub work: u64,
}

/// What a margin is measured against.
#[derive(Clone, Copy)]
enum Measure {
    Absolute,
    /// The two sides, which favours large graphs.
    Relative,
    /// One over the order. Many families only come ever nearer to a bound, and this shuns them.
    PerVertex,
}

/// How a margin becomes a score.
#[derive(Clone, Copy)]
struct Scoring {
    measure: Measure,
    /// Most bounds are tight on some large class, where a search would stay for ever. So equality
    /// counts as this much less than zero.
    tie_penalty: f64,
    /// What it costs to be too large.
    order_penalty: f64,
}

struct Climber<'a> {
    setting: Setting<'a>,
    climb: &'a Climb,
    /// The orders that this run aims at, within those of the hunt.
    aim: Bounds,
    scoring: Scoring,
    heuristic: Heuristic,
    /// Ends this run alone.
    stop: Cancel,
    harvest: RefCell<Harvest>,
}

#[derive(Clone)]
struct Scored {
    shape: Shape,
    score: f64,
}

impl Climb {
    pub fn run(&self, setting: Setting<'_>) -> Harvest {
        let mut random = Random::seed_from_u64(self.seed);
        let measure = [Measure::Absolute, Measure::Relative, Measure::PerVertex]
            [random.random_range(0..3usize)];
        let mut one_of = |choices: &[f64]| choices[random.random_range(0..choices.len())];
        let scoring = Scoring {
            measure,
            tie_penalty: one_of(&[0.1, 0.3, 1.0]),
            order_penalty: one_of(&[0.1, 0.3, 1.0, 3.0]),
        };
        let tactics = Tactics {
            improvement: Improvement::First,
            sample: one_of(&[15.0, 30.0, 60.0]) as u32,
            memory: 0,
            k_max: one_of(&[3.0, 6.0]) as u32,
            restart: self.start.is_none(),
            bees: 6,
            passes: 12,
            moves: Span { least: 2, most: 6 },
            elite: 1,
            climb: true,
        };
        let heuristic = if random.random_ratio(1, 5) { Heuristic::Bcoi } else { Heuristic::Gvns };

        let climber = Climber {
            setting,
            climb: self,
            aim: self.aim(&mut random),
            scoring,
            heuristic,
            stop: Cancel::default(),
            harvest: RefCell::default(),
        };
        heuristic.run(
            &climber,
            &tactics,
            Budget { evaluations: self.evaluations, deadline: None, cancel: &climber.stop },
            self.seed,
        );
        climber.harvest.into_inner()
    }

    /// Many runs keep to the largest orders, where a smaller counterexample is likeliest.
    fn aim(&self, random: &mut Random) -> Bounds {
        let (least, most) = self.bounds.orders.clone().into_inner();
        let orders = match &self.start {
            Some(shape) => {
                least.max(shape.order().min(most) * 3 / 4)
                    ..=most.min(shape.order().max(least) * 3 / 2)
            }
            None => {
                let mut top = most.min(self.space.moves().usual_max_order()).max(least);
                if top < most || random.random_ratio(2, 5) {
                    let part = random.random::<f64>();
                    let lowest = top.min(least.max(10));
                    top = lowest + (f64::from(top - lowest + 1) * part * part) as u32;
                }
                least.max(top * random.random_range(1..=3) / 4)..=top
            }
        };
        Bounds {
            orders,
            min_classes: [1, 4, 4][random.random_range(0..3usize)],
            ..self.bounds.clone()
        }
    }
}

impl Climber<'_> {
    fn estimate(&self, source: Source<'_>) -> Estimate {
        let sketch = Sketch::new(source, self.setting.goal.matrix());
        let ticks = allowance(sketch.n as usize);
        let estimate = self.setting.within_allowance(ticks, || self.setting.goal.estimate(&sketch));
        self.spend(sketch.work());
        estimate.unwrap_or_else(|| {
            self.pass_over(ticks);
            Estimate::NoValue
        })
    }

    /// Makes a start or a move, and counts the work of its tests of the class.
    fn metered<T>(&self, make: impl FnOnce() -> T) -> T {
        let (before, ticks) = (effort::spent(), allowance(*self.aim.orders.end() as usize));
        let made = effort::until(self.setting.deadline, || effort::limited(ticks, make));
        self.spend(effort::spent() - before);
        made
    }

    /// Notes a graph whose evaluation was halted.
    fn pass_over(&self, ticks: u64) {
        if self.setting.must_stop() {
            return self.stop.cancel();
        }
        self.harvest.borrow_mut().too_costly += 1;
        self.spend(ticks);
    }

    fn spend(&self, work: u64) {
        let mut harvest = self.harvest.borrow_mut();
        let is_time_to_look =
            harvest.work / WORK_BETWEEN_LOOKS != (harvest.work + work) / WORK_BETWEEN_LOOKS;
        harvest.work += work;
        let is_slow = harvest.evaluations < USEFUL_EVALUATIONS;
        let is_spent = harvest.work >= self.climb.work * if is_slow { 6 } else { 1 };
        if is_spent || (is_time_to_look && self.setting.must_stop()) {
            self.stop.cancel();
        }
    }

    /// Scores a shape, and notes it if it is a counterexample or the nearest to one.
    fn score_of(&self, shape: &Shape) -> f64 {
        let orders = &self.climb.bounds.orders;
        let graph = OnceCell::new();
        let real = || graph.get_or_init(|| shape.graph());
        let mut estimate = self.estimate(match shape {
            Shape::Graph(graph) => Source::Graph(graph),
            Shape::Quotient(quotient) => {
                Source::Quotient(quotient, &graph, orders.end() + orders.end() / 4)
            }
            _ => Source::Graph(real()),
        });

        let is_in_range = orders.contains(&shape.order());
        if is_in_range
            && self.is_news(estimate)
            && (!self.aim.is_connected || real().is_connected())
        {
            // The estimate from a quotient can be far from that of its graph.
            if matches!(shape, Shape::Quotient(_)) {
                estimate = self.estimate(Source::Graph(real()));
            }
            if let Estimate::Inside(margin) = &mut estimate
                && orders.contains(&(real().order() as u32))
            {
                self.note(shape, real(), margin);
            }
        }

        let mut harvest = self.harvest.borrow_mut();
        harvest.evaluations += 1;
        harvest.has_admitted |= !matches!(estimate, Estimate::Outside(_));
        harvest.has_value |= matches!(estimate, Estimate::Inside(_));
        match estimate {
            Estimate::NoValue => NO_VALUE,
            Estimate::Outside(shortfall) => OUTSIDE - shortfall,
            Estimate::Inside(margin) => self.score_inside(margin, shape.order()),
        }
    }

    fn is_news(&self, estimate: Estimate) -> bool {
        let Estimate::Inside(margin) = estimate else { return false };
        let is_nearer = self.harvest.borrow().is_nearer(margin.value);
        match self.setting.goal {
            Goal::Refute(..) => margin.seems_to_fail() || (is_nearer && !margin.seems_equal()),
            Goal::Maximise(_) => is_nearer,
        }
    }

    /// If exact arithmetic does not bear out what the floats suspect, the margin becomes a tie.
    fn note(&self, shape: &Shape, graph: &Graph, margin: &mut Margin) {
        if !self.is_news(Estimate::Inside(*margin)) {
            return;
        }
        let find = Find::new(
            graph.clone(),
            margin.value,
            format!("{} over {}", self.heuristic.name(), value_name(self.climb.space)),
        );
        if let Goal::Refute(claim, matrix) = self.setting.goal
            && margin.seems_to_fail()
        {
            self.spend(EXACT_WORK);
            let ticks = exact_allowance(graph.order());
            let truth = self.setting.within_allowance(ticks, || claim.truth_for(graph, matrix));
            if truth.is_none() {
                self.pass_over(ticks);
            }
            if truth != Some(Some(Ok(Truth::False))) {
                margin.value = 0.0;
                return;
            }
            let mut harvest = self.harvest.borrow_mut();
            if harvest.offer(find) {
                harvest.shape = Some(shape.clone());
            }
            return self.stop.cancel();
        }
        let mut harvest = self.harvest.borrow_mut();
        (harvest.nearest, harvest.shape) = (Some(find), Some(shape.clone()));
    }

    fn score_inside(&self, margin: Margin, order: u32) -> f64 {
        let (least, most) =
            (f64::from(*self.aim.orders.start()), f64::from(*self.aim.orders.end()));
        let stray =
            (f64::from(order) / most).max(least / f64::from(order)).max(1.0).sqrt().sqrt() - 1.0;
        if matches!(self.setting.goal, Goal::Maximise(_)) {
            return if stray > 0.0 { OUTSIDE - stray } else { margin.value };
        }

        let Scoring { measure, tie_penalty, order_penalty } = self.scoring;
        let value = match measure {
            _ if margin.seems_equal() => -tie_penalty,
            Measure::Absolute => margin.value,
            Measure::Relative => 20.0 * margin.value / margin.scale,
            Measure::PerVertex => margin.value * f64::from(order) / 20.0,
        };
        // A counterexample that is too large gains nothing by failing more, and so it shrinks.
        value.min(0.0) - order_penalty * stray
    }
}

impl<'a> search::Space for Climber<'a> {
    type Member = Shape;
    type Scored = Scored;
    /// The seed of a random move.
    type Move = u64;

    fn start(&self, _: Heuristic, rng: &mut ChaCha8Rng) -> Shape {
        let at_random = || {
            self.metered(|| {
                self.climb.space.start(&self.aim, &mut Random::seed_from_u64(rng.random()))
            })
        };
        self.climb.start.clone().unwrap_or_else(at_random)
    }

    fn starts_at_random(&self) -> bool {
        self.climb.start.is_none()
    }

    fn shake(&self, shape: &mut Shape, rng: &mut ChaCha8Rng) -> bool {
        let next = self.metered(|| {
            self.climb.space.step(shape, &self.aim, &mut Random::seed_from_u64(rng.random()))
        });
        next.map(|next| *shape = next).is_some()
    }

    fn score(&self, shape: Shape) -> Scored {
        Scored { score: self.score_of(&shape), shape }
    }

    fn member(scored: Scored) -> Shape {
        scored.shape
    }

    fn neighbourhoods(&self) -> usize {
        1
    }

    fn moves<'s>(
        &'s self,
        _: &'s Scored,
        _: usize,
        sample: u32,
        rng: &mut ChaCha8Rng,
    ) -> impl Iterator<Item = u64> + use<'s, 'a> {
        let first: u64 = rng.random();
        (0..sample.into()).map(move |offset: u64| first.wrapping_add(offset))
    }

    fn improved(&self, from: &Scored, seed: u64) -> Option<Scored> {
        let Some(shape) = self.metered(|| {
            self.climb.space.step(&from.shape, &self.aim, &mut Random::seed_from_u64(seed))
        }) else {
            self.spend(2000);
            return None;
        };
        Some(self.score(shape)).filter(|next| self.beats(next, from))
    }

    fn beats(&self, scored: &Scored, other: &Scored) -> bool {
        scored.score > other.score + 1e-11
    }

    fn merit(&self, scored: &Scored) -> f64 {
        scored.score
    }

    /// The tactics remember no optimum, so all shapes may look alike.
    fn fingerprint(&self, _: &Scored) -> u64 {
        0
    }
}
