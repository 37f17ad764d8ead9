//! Filling extremal tables, and the jobs on a database of them.

mod checked;
mod checked_cuts;
mod dry_run;
pub mod gaps;
mod keeper;
pub mod overview;
pub mod parameters;
pub mod verify;

use std::collections::BTreeMap;
use std::panic::resume_unwind;
use std::path::PathBuf;
use std::sync::mpsc;
use std::time::{Duration, Instant};

use serde_json::json;

use super::inspect::read_one;
use super::record;
use super::refute::check_order;
use crate::control::{Control, Observer};
use crate::error::{Error, Result, bail};
use crate::extremal::table::ExtremalTable;
use crate::extremal::{
    BlankRows, Budget, Extremum, Key, Ladder, Plan, Problem, Series, Statement, cut_reading,
    literature,
};
use crate::graph::{Matrix, Shard};
use crate::solve::Status;
use crate::store::{Database, Job, expect_writable, has_content};
use crate::text::some_of;
use keeper::{Keeper, Message};

/// The budget, unless another is given.
const SECONDS: f64 = 60.0;
const MAX_SECONDS: f64 = 1e8;
/// Whatever is still being worked out so long after the budget has ended is given up.
const OVERTIME: Duration = Duration::from_millis(400);

/// Finds the extremal graphs of a class for each order, or for each size: with a proof as far as
/// the budget goes, and as candidates beyond.
///
/// ```
/// let mut job = perron::Extremal::maximise("rho");
/// job.condition = Some("not contains(K4)".into());
/// (job.min_n, job.max_n) = (Some(14), Some(14));
/// let row = &job.run(&perron::Control::default())?.rows[0];
/// assert_eq!(row.status, perron::Status::Proved);
/// assert_eq!(row.graphs[0].name.as_deref(), Some("turan(14, 3)"));
/// # Ok::<(), perron::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Extremal {
    /// The objective, and whether it is to be least.
    objective: Option<(String, bool)>,
    ids: Vec<String>,
    /// The class: a condition that the graphs must meet.
    pub condition: Option<String>,
    /// Integer parameters such as `j=2..5`. Each choice of their values is a problem.
    pub parameters: Vec<String>,
    /// The matrix that `rho` belongs to.
    pub matrix: Matrix,
    /// Whether graphs that are not connected count too.
    pub disconnected: bool,
    /// The first order; 1 by default.
    pub min_n: Option<u32>,
    /// The last order, for a row for each order.
    pub max_n: Option<u32>,
    /// The first size; 1 by default.
    pub min_m: Option<u32>,
    /// The last size, for a row for each size.
    pub max_m: Option<u32>,
    /// The time for the whole job. With neither budget it is 60 seconds.
    pub seconds: Option<f64>,
    /// The graphs that searches may evaluate, in place of a time. The result then depends only on
    /// the seed.
    pub evaluations: Option<u64>,
    /// Graphs to start from, in any notation of one line or as expressions, which may use n or m.
    pub starts: Vec<String>,
    /// The seed of the searches.
    pub seed: u32,
    /// The part of the rows to do; all of them by default. For a single row, the part of its proof.
    pub shard: Option<Shard>,
    /// The database that the job goes on from, and stores its rows in.
    pub db: Option<PathBuf>,
}

/// What an [`Extremal`] job found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Extrema {
    /// The rows that have a graph: by problem, and then by order or size.
    pub rows: Vec<Extremum>,
    /// The other rows, for each problem that has any: those that are proved empty, and those that
    /// are unsettled.
    pub blank_rows: Vec<BlankRows>,
    /// Whether the job was cancelled. The rows are then those that were finished.
    pub is_interrupted: bool,
    /// Why some rows are not in the database, if storing them failed.
    pub not_stored: Option<String>,
}

/// A problem, with the keys of its rows.
type Task = (Problem, Vec<u32>);

/// All that a job is to do.
#[derive(Default)]
struct Work {
    tasks: Vec<Task>,
    /// The texts with parameters that gave some of the problems.
    series: Vec<Series>,
    /// For each problem, the first key and the last of all shards together.
    ranges: serde_json::Map<String, serde_json::Value>,
}

impl Extremal {
    /// The job that maximises a formula.
    pub fn maximise(objective: impl Into<String>) -> Self {
        Self { objective: Some((objective.into(), false)), ..Self::default() }
    }

    /// The job that minimises it.
    pub fn minimise(objective: impl Into<String>) -> Self {
        Self { objective: Some((objective.into(), true)), ..Self::default() }
    }

    /// The job for some published problems, such as `no-c7`. An id may end in `*`.
    pub fn built_in(ids: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { ids: ids.into_iter().map(Into::into).collect(), ..Self::default() }
    }

    /// Does the job. Cancelling it is no error, and nor is a database that is locked or full.
    ///
    /// # Errors
    /// If a formula or a start cannot be read, a limit is passed, `db` is another kind of file or
    /// is read-only, or no row has a graph and the job is no shard.
    pub fn run(&self, control: &Control) -> Result<Extrema> {
        let found = self.stream(control, |_| {})?;
        for blank in &found.blank_rows {
            let tell = if blank.unsettled.is_empty() { Observer::note } else { Observer::warn };
            blank.messages().for_each(|message| tell(&*control.observer, &message));
        }
        if let Some(cause) = &found.not_stored {
            control.observer.warn(&format!("some rows were not stored: {cause}"));
        }
        Ok(found)
    }

    /// The best rows of a database, by problem and then by order or size.
    ///
    /// # Errors
    /// If it is no database of this job, or is damaged.
    pub fn stored_rows(db: impl AsRef<std::path::Path>) -> Result<Vec<Extremum>> {
        let problems = ExtremalTable::read(db.as_ref())?.problems()?;
        Ok(problems.iter().flat_map(|stored| stored.shown().cloned()).collect())
    }

    /// The empty and the unsettled rows of a database, for each problem that has any.
    ///
    /// # Errors
    /// If it is no database of this job, or is damaged.
    pub fn stored_blank_rows(db: impl AsRef<std::path::Path>) -> Result<Vec<BlankRows>> {
        let problems = ExtremalTable::read(db.as_ref())?.problems()?;
        let all = problems.iter().map(|stored| stored.blank_rows());
        Ok(all.filter(|blank| blank.count() > 0).collect())
    }

    /// Hands each row on before it is stored, whether it has a graph or not.
    pub(crate) fn stream(
        &self,
        control: &Control,
        mut show: impl FnMut(&Extremum) + Send,
    ) -> Result<Extrema> {
        let (budget, work) = (self.budget()?, self.work()?);
        let tasks = &work.tasks;
        let stored = control.run(|| self.stored(tasks))?;
        if let Some(caution) = tasks.iter().find_map(|task| task.0.caution) {
            control.observer.warn(&format!("warning: {caution}"));
        }

        let mut tables: Vec<Vec<Extremum>> = vec![Vec::new(); tasks.len()];
        let (ended, not_stored) = std::thread::scope(|scope| {
            let (sender, messages) = mpsc::channel();
            let keeper = self.db.as_deref().map(|db| Keeper::new(db, self.record(&work, control)));
            let keeper = keeper.map(|keeper| scope.spawn(move || keeper.run(&messages, control)));
            // Without a database nobody listens, which is no failure.
            let send = move |message| drop(sender.send(message));

            let ended = self.fill(tasks, &stored, budget, control, |task, row| {
                show(&row);
                if stored[task].get(&row.key) != Some(&row) {
                    send(Message::Row(&tasks[task].0, row.clone().into()));
                }
                tables[task].push(row);
            });
            if ended.is_ok() {
                send(Message::Finished);
            }
            drop(send);
            let kept =
                keeper.map(|keeper| keeper.join().unwrap_or_else(|cause| resume_unwind(cause)));
            (ended, kept.and_then(Result::err).map(|error| error.to_string()))
        });

        let is_interrupted = matches!(ended, Err(Error::Interrupted));

        if !is_interrupted {
            ended?;
        }
        let blank_rows: Vec<BlankRows> = std::iter::zip(tasks, &tables)
            .map(|((problem, _), rows)| BlankRows::of(&problem.statement, rows))
            .filter(|blank| blank.count() > 0)
            .collect();
        let rows: Vec<Extremum> =
            tables.into_iter().flatten().filter(|row| row.count > 0).collect();
        // One shard may well have no graph, and its merge must still go ahead.
        if rows.is_empty() && !is_interrupted && self.shard.is_none() {
            let causes = blank_rows.iter().flat_map(BlankRows::messages);
            let count = causes.clone().count() as u64;
            bail!(Invalid, "no row has a graph; {}", some_of(causes, 3, count));
        }
        Ok(Extrema { rows, blank_rows, is_interrupted, not_stored })
    }

    /// Hands on the best row that is known for each key of each task, with the place of the task.
    fn fill(
        &self,
        tasks: &[Task],
        stored: &[BTreeMap<u32, Extremum>],
        budget: Budget,
        control: &Control,
        mut take: impl FnMut(usize, Extremum) + Send,
    ) -> Result<()> {
        let started = Instant::now();
        for (index, ((problem, keys), stored)) in std::iter::zip(tasks, stored).enumerate() {
            let (budget, deadline) = match budget {
                Budget::Time(time) => {
                    let spent = started.elapsed().min(time);
                    let share = (time - spent) / (tasks.len() - index) as u32;
                    (Budget::Time(share), Some(started + spent + share + OVERTIME))
                }
                Budget::Evaluations(count) => {
                    (Budget::Evaluations(count / tasks.len() as u64), None)
                }
            };
            let shard = self.shard.unwrap_or(Shard::WHOLE);
            let part = if self.is_single_row(tasks.len()) { shard } else { Shard::WHOLE };
            // The parts of one proof search alike.
            let seed = u64::from(shard.index() - part.index()) << 32 | u64::from(self.seed);
            let starts = parameters::starts(&self.starts, problem, keys, read_one)?;
            let plan = Plan {
                keys: keys.clone(),
                budget,
                seed,
                starts,
                always_proved: 0,
                last_proved: u32::MAX,
                part,
            };
            let mut done = 0;
            let mut visit = |row: Extremum| {
                let row = match stored.get(&row.key) {
                    Some(old) if *old != row && row.part.is_none() => {
                        row.improving(old, problem)?.unwrap_or_else(|| old.clone())
                    }
                    _ => row,
                };
                take(index, row);
                done += 1;
                Ok(())
            };
            control.run_until(deadline, |control| {
                Ladder::climb(problem, &plan, stored, control, &mut visit)
            })?;
            for &key in &keys[done..] {
                take(
                    index,
                    stored.get(&key).cloned().unwrap_or_else(|| Extremum::unreached(problem, key)),
                );
            }
        }
        Ok(())
    }

    /// For each task, the best row that earlier runs have left for each key. Fails if there are
    /// rows to add, and the database could not take them.
    fn stored(&self, tasks: &[Task]) -> Result<Vec<BTreeMap<u32, Extremum>>> {
        self.db.as_deref().map(|db| ExtremalTable::KIND.check_path(db)).transpose()?;
        let problems = match &self.db {
            Some(db) if has_content(db) => ExtremalTable::read(db)?.problems()?,
            _ => Vec::new(),
        };
        let rows_of = |(problem, _): &Task| {
            let name = problem.statement.to_string();
            let rows = problems.iter().filter(|own| own.name == name).flat_map(|own| own.best());
            rows.map(|best| (best.row.key, best.row.clone())).collect()
        };
        let stored: Vec<BTreeMap<u32, Extremum>> = tasks.iter().map(rows_of).collect();

        let is_done = |((_, keys), rows): (&Task, &BTreeMap<u32, Extremum>)| {
            keys.iter().all(|key| rows.get(key).is_some_and(|row| row.status == Status::Proved))
        };
        if let Some(db) = &self.db
            && !std::iter::zip(tasks, &stored).all(is_done)
        {
            expect_writable(db)?;
        }
        Ok(stored)
    }

    /// Shards then share out the proof of the row.
    fn is_single_row(&self, problems: usize) -> bool {
        problems == 1 && self.max_n.or(self.max_m) == Some(self.min_n.or(self.min_m).unwrap_or(1))
    }

    fn budget(&self) -> Result<Budget> {
        match (self.seconds, self.evaluations) {
            (Some(_), Some(_)) => {
                bail!(Invalid, "give either option `seconds` or option `evaluations`")
            }
            (None, Some(count @ 1..)) => Ok(Budget::Evaluations(count)),
            (seconds, None)
                if let seconds = seconds.unwrap_or(SECONDS)
                    && seconds > 0.0
                    && seconds <= MAX_SECONDS =>
            {
                Ok(Budget::Time(Duration::from_secs_f64(seconds)))
            }
            _ => bail!(Invalid, "the budget must be positive, and at most {MAX_SECONDS} seconds"),
        }
    }

    fn work(&self) -> Result<Work> {
        let is_by_size = self.min_m.or(self.max_m).is_some();
        if is_by_size && self.min_n.or(self.max_n).is_some() {
            bail!(
                Invalid,
                "a table has a row for each order or for each size, so give either orders or \
                 sizes; the other can be bounded in option `where`"
            );
        }
        let key = if is_by_size { Key::Size } else { Key::Order };
        let mut work = Work::default();
        if let Some((objective, is_minimum)) = self.objective.clone() {
            let statement = Statement {
                is_minimum,
                objective,
                condition: self.condition.clone(),
                matrix: self.matrix,
                is_connected: !self.disconnected,
                key,
            };
            self.add_tasks(&statement, &self.parameters, None, &mut work)?;
        } else if self.condition.is_some() || !self.matrix.is_adjacency() || self.ids.is_empty() {
            bail!(
                Invalid,
                "give an objective, or else the id of a built-in problem, which has its own \
                 condition and matrix"
            );
        }
        for id in &self.ids {
            for published in literature::find(id)? {
                let statement =
                    Statement { is_connected: !self.disconnected, ..published.statement() };
                if statement.key != key
                    && self.min_n.or(self.max_n).or(self.min_m).or(self.max_m).is_some()
                {
                    bail!(
                        Invalid,
                        "`{}` has a row for each {1}, so give option `max_{1}`",
                        published.id,
                        statement.key.letter()
                    );
                }
                let own = Vec::from_iter(published.parameter.clone());
                self.add_tasks(
                    &statement,
                    if self.parameters.is_empty() { &own } else { &self.parameters },
                    Some(published.last),
                    &mut work,
                )?;
            }
        }
        if let Some(shard) = self.shard.filter(|_| !self.is_single_row(work.tasks.len())) {
            for (place, (_, keys)) in work.tasks.iter_mut().enumerate() {
                keys.retain(|&key| shard.takes(key as usize + place));
            }
        }
        Ok(work)
    }

    fn add_tasks(
        &self,
        statement: &Statement,
        parameters: &[String],
        usual_last: Option<u32>,
        Work { tasks, series, ranges }: &mut Work,
    ) -> Result<()> {
        let (letter, first) = (statement.key.letter(), self.min_n.or(self.min_m).unwrap_or(1));
        let Some(last) = self.max_n.or(self.max_m).or(usual_last.map(|last| last.max(first)))
        else {
            bail!(
                Invalid,
                "give the last order with option `max_n`, or the last size with option `max_m`"
            );
        };
        if first == 0 || first > last {
            bail!(
                Invalid,
                "the rows must satisfy 1 <= min-{letter} <= max-{letter}, and here they are \
                 {first} and {last}"
            );
        }
        let (problems, own_series) = parameters::problems(statement, parameters)?;
        series.extend(own_series);
        for problem in problems {
            problem.quantity().check_letters()?;
            // A proof by a cut meets only joins, for which the words of cuts have no low limit.
            if cut_reading(&problem, last).is_none() {
                check_order(problem.goal(), *problem.orders(last.min(1 << 20)).end().max(&last))?;
            }
            let keys = (first..=last).collect();
            ranges.insert(problem.statement.to_string(), json!([first, last]));
            tasks.push((problem, keys));
        }
        Ok(())
    }

    fn record(&self, Work { tasks, series, ranges }: &Work, control: &Control) -> Job {
        let rows: serde_json::Map<_, _> = tasks
            .iter()
            .map(|(problem, keys)| (problem.statement.to_string(), json!(keys)))
            .collect();
        let seconds = self.seconds.or(self.evaluations.is_none().then_some(SECONDS));
        let parameters = [
            ("seconds", json!(seconds)),
            ("evaluations", json!(self.evaluations)),
            ("starts", json!(self.starts)),
            ("rows", rows.into()),
            ("range", json!(ranges)),
            ("series", json!(series)),
        ];
        Job {
            parameters: parameters.into_iter().map(|(key, value)| (key.into(), value)).collect(),
            seed: Some(self.seed.into()),
            shard: self.shard,
            ..record::plain("extremal", control)
        }
    }
}
