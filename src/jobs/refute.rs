//! Hunting for counterexamples among all connected graphs.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::time::Duration;

use serde_json::{Map, json};
use strum::VariantArray;

use super::claim_set::{choose, one_line};
use super::hunts::Keeper;
use super::output::Output;
use super::record;
use crate::claims::{Claim, Class, Draft, Goal, Text};
use crate::control::Control;
use crate::effort;
use crate::error::{Error, Result, bail};
use crate::formula::eval::real::Fault;
use crate::graph::{Graph, Matrix, Shard};
use crate::hunt::{Hunt, Plan, Space};
use crate::refute::{Refutation, claim_row, script};
use crate::store::Database;
use crate::store::header::is_same_file;
use crate::store::hunts::Hunts;
use crate::store::{Job, has_content};
use crate::text::{counted, grouped, one_line as as_one_line, span};

/// The budget for each claim, unless another is given.
const SECONDS: f64 = 10.0;
const MAX_SECONDS: f64 = 1e8;
/// The largest order that is searched unless more is asked for, and the most that can be.
const USUAL_MAX_ORDER: u32 = 300;
const MAX_ORDER: u32 = 2000;
/// The graphs H of which a claim says `is(H)` are tested up to this order.
const MAX_STATED_ORDER: u32 = 60;
/// A hunt that ran out of time with fewer graphs than this shows nothing about their values.
const FEW_GRAPHS: u64 = 100;
/// The ticks for finding out why no graph had a value.
const CAUSE_WORK: u64 = 300_000_000;

/// Hunts for counterexamples to claims, among all connected graphs.
///
/// ```
/// let mut job = perron::Refute::new();
/// job.holds = Some("rho >= sqrt(n - 1)".into());
/// let found = &job.run(&perron::Control::default())?.results[0];
/// assert_eq!(found.counterexample.as_ref().map(|graph| graph.n), Some(4));
/// assert!(found.is_least);
/// # Ok::<(), perron::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Refute {
    /// A claim of one line: a condition that every connected graph is said to meet.
    pub holds: Option<String>,
    /// The graphs for which its two sides are said to be equal, and no others.
    pub equality: Option<String>,
    /// Whether the claims are taken to speak of graphs that are not connected too.
    pub disconnected: bool,
    /// What that claim is restricted to.
    pub condition: Option<String>,
    /// Its integer parameters, such as `j=1..n`.
    pub parameters: Vec<String>,
    /// A TOML file of claims.
    pub claims: Option<PathBuf>,
    /// The ids of claims, from that file or built in. An id may end in `*`.
    pub ids: Vec<String>,
    /// The matrix that `rho` belongs to.
    pub matrix: Matrix,
    /// The time for each claim. With neither budget it is 10 seconds.
    pub seconds: Option<f64>,
    /// The graphs to evaluate for each claim. With this budget alone the result depends only on the
    /// seed.
    pub evaluations: Option<u64>,
    /// The least order to search.
    pub min_n: Option<u32>,
    /// The greatest; by default 300, or less if a word of the claim has a lower limit.
    pub max_n: Option<u32>,
    /// The seed of the heuristics.
    pub seed: u32,
    /// Whether to stop at the first counterexample, and not look for a smaller one.
    pub first: bool,
    /// Only these spaces, and no exhaustion, unless there are none.
    pub spaces: Vec<Space>,
    /// One part of a hunt on a cluster. Each part searches differently, and part 0 also exhausts.
    pub shard: Option<Shard>,
    /// The database in which the results are stored, if any.
    pub db: Option<PathBuf>,
    /// Where to write a Python program that confirms the counterexamples without perron.
    pub script: Option<PathBuf>,
}

/// What a [`Refute`] job found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Refuted {
    /// One for each claim, in their order.
    pub results: Vec<Refutation>,
    /// Whether the job was cancelled. The last result is then the best so far, and later claims
    /// have none.
    pub is_interrupted: bool,
    /// Why some results are not in the database, if storing them failed.
    pub not_stored: Option<String>,
}

/// A claim with its plan.
struct Planned {
    claim: Claim,
    plan: Plan,
    /// Whether the plan begins at the least order of which the claim speaks.
    is_from_the_start: bool,
}

impl Refute {
    /// A job that still needs a claim.
    pub fn new() -> Self {
        Self::default()
    }

    /// Does the job. Cancelling it is no error: it keeps and returns what it has. Nor is a database
    /// that is locked or full: the results are returned, and [`Refuted::not_stored`] has the cause.
    ///
    /// # Errors
    /// If a claim cannot be read or hunted, has no value for any graph that was tried, `db` is
    /// another kind of file, or the script cannot be written.
    pub fn run(&self, control: &Control) -> Result<Refuted> {
        let found = self.stream(control, |_| {})?;
        if let Some(cause) = &found.not_stored {
            control.observer.warn(&format!("the results were not stored: {cause}"));
        }
        Ok(found)
    }

    /// Hands each result on before it is stored.
    pub(crate) fn stream(
        &self,
        control: &Control,
        mut show: impl FnMut(&Refutation),
    ) -> Result<Refuted> {
        let planned = self.planned()?;
        if self.claims.is_some() || self.holds.is_some() {
            planned.iter().for_each(|planned| planned.claim.warn_of_letters(control));
        }
        let script = self.script.as_deref().map(|path| self.script_output(path)).transpose()?;
        self.db.as_deref().map(|db| Hunts::KIND.check_path(db)).transpose()?;
        let mut keeper = Keeper::open(self.db.clone(), self.record(planned.len(), control));

        let mut results: Vec<Refutation> = Vec::new();
        let mut written = Ok(());
        let ended = planned.iter().enumerate().try_for_each(|(index, next)| {
            results.push(self.hunt(next, control)?);
            show(&results[index]);
            if index + 1 == planned.len() {
                written = self.write_script(script.as_ref(), &planned, &results, control);
            }
            keeper.put(claim_row(&next.claim, self.matrix), json!(results[index]).to_string());
            control.cancel.check()
        });
        if (1..planned.len()).contains(&results.len()) {
            written = self.write_script(script.as_ref(), &planned, &results, control);
        }
        let not_stored = keeper.end(&ended).err().map(|error| error.to_string());

        written?;
        match ended {
            Ok(()) | Err(Error::Interrupted) => {
                Ok(Refuted { results, is_interrupted: ended.is_err(), not_stored })
            }
            Err(error) => Err(error),
        }
    }

    fn write_script(
        &self,
        output: Option<&Output>,
        planned: &[Planned],
        results: &[Refutation],
        control: &Control,
    ) -> Result<()> {
        let Some(output) = output else { return Ok(()) };
        let with_claims = planned
            .iter()
            .zip(results)
            .map(|(planned, result)| (&planned.claim, self.matrix, result));
        match script::for_referee(with_claims)? {
            Some(text) => output.write_text(&text)?,
            None => control.observer.warn("there is no counterexample, so no script was written"),
        }
        Ok(())
    }

    /// Fails where [`Self::run`] would before its first hunt, and changes nothing.
    pub(crate) fn try_out(&self) -> Result<()> {
        self.planned()?;
        match &self.db {
            Some(db) if has_content(db) => Hunts::read(db).map(drop),
            _ => Ok(()),
        }
    }

    fn script_output(&self, path: &Path) -> Result<Output> {
        let is_needed = |file: &PathBuf| file == path || is_same_file(file, path);
        if self.claims.iter().chain(&self.db).any(is_needed) {
            bail!(
                Invalid,
                "{} holds the claims or the database, and would be overwritten; choose another \
                 name",
                path.display()
            );
        }
        Output::new(path, self.db.as_deref().unwrap_or(Path::new(".")))
    }

    fn hunt(&self, planned: &Planned, control: &Control) -> Result<Refutation> {
        let Planned { claim, plan, is_from_the_start } = planned;
        let id = as_one_line(claim.id());
        control.observer.begin(
            &format!("graphs for {}", id.chars().take(40).collect::<String>()),
            plan.evaluations,
        );
        control.run(|| {
            let outcome = Hunt::run(Goal::Refute(claim, self.matrix), plan, control);
            if !outcome.all.has_value {
                control.cancel.check()?;
                let orders = span(plan.orders.start(), plan.orders.end());
                let tried =
                    format!("{} with n = {orders}", counted(outcome.all.evaluations, "graph"));
                let is_late = plan.time.is_some_and(|time| outcome.started.elapsed() >= time);
                if outcome.all.too_costly > 0 || (is_late && outcome.all.evaluations < FEW_GRAPHS) {
                    bail!(
                        Limit,
                        "claim `{id}`: it is too costly to be evaluated for any of the {tried} \
                         that were tried; give more time or smaller orders"
                    );
                } else if !outcome.all.has_admitted {
                    bail!(
                        Invalid,
                        "claim `{id}`: no graph meets its `where`, among the {tried} that were \
                         tried"
                    );
                }
                let cause = effort::limited(CAUSE_WORK, || self.cause_of_no_value(claim, plan));
                bail!(
                    Invalid,
                    "claim `{id}`: it has no value for any of the {tried} that were tried{cause}"
                );
            }
            let describe =
                || Refutation::new(claim, self.matrix, plan, *is_from_the_start, outcome);
            Ok(Refutation { seed: self.seed.into(), ..effort::despite_a_stop(describe) })
        })
    }

    /// Asks the exact evaluator, which can tell why, about a path, a cycle and a star.
    fn cause_of_no_value(&self, claim: &Claim, plan: &Plan) -> String {
        let order = (*plan.orders.start()).max(5).min(*plan.orders.end()) as usize;
        let edges: [&dyn Fn(usize, usize) -> bool; 3] =
            [&|v, w| w == v + 1, &|v, w| w == v + 1 || w == v + order - 1, &|v, _| v == 0];
        let cause = edges.into_iter().find_map(|is_edge| {
            match claim.truth_for(&Graph::from_fn(order, is_edge), self.matrix)? {
                Err(Fault::Undefined(reason)) => Some(format!(": {reason}")),
                Err(Fault::Limit(reason)) => Some(format!(": {reason}")),
                _ => None,
            }
        });
        cause.unwrap_or_default()
    }

    fn planned(&self) -> Result<Vec<Planned>> {
        if self.seconds.is_some_and(|seconds| !(seconds > 0.0 && seconds <= MAX_SECONDS))
            || self.evaluations == Some(0)
        {
            bail!(
                Invalid,
                "the budget must be positive, and at most {} seconds",
                grouped(MAX_SECONDS as u64)
            );
        }
        let plan = |claim: Claim| {
            let (orders, is_from_the_start) = self.orders(&claim)?;
            let part = self.shard.unwrap_or(Shard::WHOLE);
            let last_stated = MAX_STATED_ORDER.max(*orders.start()).min(*orders.end());
            let plan = Plan {
                starts: Goal::Refute(&claim, self.matrix)
                    .stated_graphs(*orders.start()..=last_stated),
                work: None,
                orders,
                time: self
                    .seconds
                    .or(self.evaluations.is_none().then_some(SECONDS))
                    .map(Duration::from_secs_f64),
                evaluations: self.evaluations,
                seed: u64::from(part.index()) << 32 | u64::from(self.seed),
                stops_at_first: self.first,
                spaces: if self.spaces.is_empty() {
                    Space::VARIANTS.into()
                } else {
                    self.spaces.clone()
                },
                sweeps: self.spaces.is_empty() && part.is_first(),
            };
            Ok(Planned { claim, plan, is_from_the_start })
        };
        self.chosen_claims()?.into_iter().map(plan).collect()
    }

    fn widened(&self, mut draft: Draft) -> Result<Claim> {
        if self.disconnected
            && !draft.disconnected
            && draft.maximiser.is_empty()
            && !draft.eventually
        {
            draft.disconnected = true;
            draft.over.get_or_insert(Class::Graphs);
        }
        draft.compile()
    }

    fn chosen_claims(&self) -> Result<Vec<Claim>> {
        let are_named = self.claims.is_some() || !self.ids.is_empty();
        let claims = match &self.holds {
            Some(_) if are_named => {
                bail!(Invalid, "give either a claim of one line, or a file and ids of claims")
            }
            Some(holds) => {
                let equality =
                    self.equality.as_ref().map(|text| Text::new("option `equality`", text));
                let mut claim = self.widened(Draft {
                    equality,
                    ..one_line(Some(holds), self.condition.as_deref(), &self.parameters)
                })?;
                claim.draft.id.text = claim.statement();
                vec![claim]
            }
            None if self.condition.is_some()
                || self.equality.is_some()
                || !self.parameters.is_empty() =>
            {
                bail!(Invalid, "`where` and `for` need a claim: give option `holds`")
            }
            None if are_named => choose(self.claims.as_deref(), &self.ids)?
                .into_iter()
                .map(|claim| self.widened(claim.draft))
                .collect::<Result<_>>()?,
            None => bail!(
                Invalid,
                "give a claim with option `holds`, a file of them with option `claims`, or the id \
                 of a built-in one, such as laplacian-3"
            ),
        };

        for claim in &claims {
            let id = as_one_line(claim.id());
            if claim.class() != Class::Graphs {
                bail!(
                    Invalid,
                    "claim `{id}` is about {} alone, and a hunt is among all connected graphs; \
                     `check` tests it",
                    claim.class().in_words()
                );
            } else if !claim.is_for(self.matrix) {
                bail!(Invalid, "claim `{id}` is not about {}", self.matrix.in_words());
            }
            claim.check_letters(self.matrix)?;
        }
        Ok(claims)
    }

    fn orders(&self, claim: &Claim) -> Result<(RangeInclusive<u32>, bool)> {
        let goal = Goal::Refute(claim, self.matrix);
        let (id, least) = (as_one_line(claim.id()), self.min_n.unwrap_or(1));
        let asked = self.max_n.unwrap_or(least);
        if least == 0 || least > asked {
            bail!(
                Invalid,
                "the orders must satisfy 1 <= min-n <= max-n, and here they are {least} and \
                 {asked}"
            );
        }

        let last = self.max_n.unwrap_or(MAX_ORDER).min(MAX_ORDER);
        let first = (least..=last).find(|&n| goal.may_admit(n));
        let limit = check_order(goal, asked.max(first.unwrap_or(1)))?;
        let Some(first) = first else {
            bail!(
                Invalid,
                "claim `{id}`: no connected graph with n = {} meets its `where`",
                span(least, last)
            );
        };
        let last = self.max_n.unwrap_or(USUAL_MAX_ORDER.max(2 * first)).min(limit);
        let last = (first..=last).rfind(|&n| goal.may_admit(n)).unwrap_or(first);
        Ok((first..=last, !(1..first).any(|n| goal.may_admit(n))))
    }

    fn record(&self, claims: usize, control: &Control) -> Job {
        let seconds = self.seconds.or(self.evaluations.is_none().then_some(SECONDS));
        let parameters = [
            ("seconds", json!(seconds)),
            ("evaluations", json!(self.evaluations)),
            ("first", json!(self.first)),
            ("claims", json!(claims)),
            ("spaces", json!(self.spaces)),
        ];
        Job {
            parameters: Map::from_iter(parameters.map(|(key, value)| (key.into(), value))),
            seed: Some(self.seed.into()),
            shard: self.shard,
            ..record::plain("refute", control)
        }
    }
}

/// Refuses an order that a search cannot reach, and returns the largest that it can.
pub(super) fn check_order(goal: Goal<'_>, order: u32) -> Result<u32> {
    match goal.tightest_word().filter(|word| word.1 < MAX_ORDER) {
        Some((word, limit)) if order > limit => bail!(
            Limit,
            "`{word}` is limited to {} vertices, so order {order} cannot be searched",
            grouped(limit.into())
        ),
        Some((_, limit)) => Ok(limit),
        None if order > MAX_ORDER => bail!(
            Limit,
            "a search among all graphs is limited to {} vertices, not {}",
            grouped(MAX_ORDER.into()),
            grouped(order.into())
        ),
        None => Ok(MAX_ORDER),
    }
}
