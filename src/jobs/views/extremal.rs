//! An extremal table: one of the database, or one that is filled for the page.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use serde::{Deserialize, Serialize};

use super::claim::Reading;
use super::commands::command;
use super::graph::DrawnGraph;
use super::hunts::MAX_SECONDS;
use super::{Content, Explorer};
use crate::control::Control;
use crate::error::{Error, Result, bail};
use crate::extremal::table::{ExtremalTable, StoredProblem, StoredRow};
use crate::extremal::{Extremum, Key, Problem, Statement, literature};
use crate::graph::{Alphas, Matrix};
use crate::jobs::extremal::overview::keys_with;
use crate::jobs::extremal::{Extremal, parameters};
use crate::report::Format;
use crate::report::extrema::notation;
use crate::report::extrema::sentences::{self, Compared};
use crate::report::extrema::statements::{self, Stated};
use crate::solve::Status;
use crate::store::Database;
use crate::text::{one_line, spans};

const MAX_LAST: u32 = 200;
const ATTACK_SECONDS: f64 = 5.0;
/// Of the graphs that tie in a row.
const MAX_DRAWN: usize = 8;

/// A stored problem, or one that has been typed. The fields of that are named as the flags are.
#[derive(Clone, Debug, Deserialize, PartialEq)]
pub struct ProblemQuery {
    /// Its line in the database, or its id in the literature.
    problem: Option<String>,
    maximise: Option<String>,
    minimise: Option<String>,
    #[serde(rename = "where")]
    condition: Option<String>,
    /// One parameter with one value, such as `j=3`.
    #[serde(rename = "for")]
    parameter: Option<String>,
    alpha: Option<String>,
    max_n: Option<u32>,
    max_m: Option<u32>,
    seconds: Option<f64>,
    #[serde(default)]
    seed: u32,
}

#[derive(Deserialize)]
pub struct RowQuery {
    key: u32,
}

/// The rows of a typed problem so far.
#[derive(Default)]
pub struct Arriving {
    rows: Vec<Extremum>,
    end: Option<End>,
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum End {
    Finished,
    Stopped,
}

#[derive(Serialize)]
pub struct Problems {
    stored: Vec<Listed>,
    published: &'static [literature::Published],
}

#[derive(Serialize)]
struct Listed {
    problem: String,
    id: Option<&'static str>,
    letter: &'static str,
    /// Its proved orders or sizes.
    proved: String,
}

/// Whatever is called `markup` is HTML, in which all text of the user is escaped.
#[derive(Serialize)]
pub struct TableView {
    problem: String,
    question_markup: String,
    matrix: String,
    letter: &'static str,
    rows: Vec<Line>,
    /// How the letters were read, and which rows are empty or unsettled.
    remarks: Vec<String>,
    grounds: Vec<String>,
    notation_markup: Vec<String>,
    published: Option<Compared>,
    command: String,
}

#[derive(Serialize)]
struct Line {
    key: u32,
    n: u32,
    m: u64,
    value: f64,
    decimal: String,
    status: Status,
    reason: String,
    about_searches: Option<&'static str>,
    obstacle: Option<String>,
    count: u64,
    markup: String,
}

#[derive(Serialize)]
pub struct Mined {
    statements: Vec<Stated>,
    fallen: Vec<String>,
    /// The rows that are in no family.
    exceptions: Vec<u32>,
}

fn locked(rows: &Mutex<Arriving>) -> MutexGuard<'_, Arriving> {
    rows.lock().unwrap_or_else(PoisonError::into_inner)
}

fn id_of(stored: &StoredProblem) -> Option<&'static str> {
    let published = literature::about(&stored.problem.statement)?;
    published.parameter.is_none().then_some(&published.id)
}

impl ProblemQuery {
    fn statement(&self) -> Result<Statement> {
        let (objective, is_minimum) = match (&self.maximise, &self.minimise) {
            (Some(objective), None) => (objective.clone(), false),
            (None, Some(objective)) => (objective.clone(), true),
            _ => bail!(Invalid, "give one formula, to be largest or to be least"),
        };
        Ok(Statement {
            is_minimum,
            objective,
            condition: self.condition.clone(),
            matrix: self.alpha.as_deref().map(Matrix::alpha).transpose()?.unwrap_or_default(),
            is_connected: true,
            key: if self.max_m.is_some() { Key::Size } else { Key::Order },
        })
    }

    fn compiled(&self) -> Result<Problem> {
        let (mut problems, _) =
            parameters::problems(&self.statement()?, self.parameter.as_slice())?;
        if problems.len() > 1 {
            bail!(
                Invalid,
                "the page shows one table, so give the parameter one value, as in j=3; the \
                 command takes a range"
            );
        }
        problems[0].quantity().check_letters()?;
        Ok(problems.remove(0))
    }

    /// What is wrong with it, and where.
    pub fn mistake(&self) -> Option<Reading> {
        self.compiled().err().map(|error| Reading::of_mistake(&error))
    }

    fn job(&self) -> Result<Extremal> {
        if self.max_n.max(self.max_m) > Some(MAX_LAST) || self.seconds > Some(MAX_SECONDS) {
            bail!(
                Limit,
                "the page fills at most {MAX_LAST} rows, for at most {MAX_SECONDS} seconds; \
                 `perron extremal` goes further"
            );
        }
        let Statement { is_minimum, objective, condition, matrix, .. } = self.compiled()?.statement;
        let mut job =
            if is_minimum { Extremal::minimise(objective) } else { Extremal::maximise(objective) };
        (job.condition, job.matrix, job.seed) = (condition, matrix, self.seed);
        (job.max_n, job.max_m, job.seconds) = (self.max_n, self.max_m, self.seconds);
        Ok(job)
    }

    fn command(&self, matrix: Matrix) -> String {
        let number = |value: Option<u32>| value.map(|value| value.to_string());
        let flags = [
            ("--maximise", self.maximise.clone()),
            ("--minimise", self.minimise.clone()),
            ("--where", self.condition.clone()),
            ("--for", self.parameter.clone()),
            ("--max-n", number(self.max_n)),
            ("--max-m", number(self.max_m)),
            ("--seconds", self.seconds.map(|seconds| seconds.to_string())),
            ("--seed", number((self.seed > 0).then_some(self.seed))),
        ];
        let given = flags.into_iter().filter_map(|(flag, value)| Some([flag.into(), value?]));
        command(
            &Vec::from_iter(["extremal".into()].into_iter().chain(given.flatten())),
            matrix.into(),
        )
    }
}

impl Explorer {
    fn stored_problems(&self) -> Result<Vec<StoredProblem>> {
        match self.content {
            Content::Extrema => ExtremalTable::read(&self.db)?.problems(),
            _ => Ok(Vec::new()),
        }
    }

    pub fn problems(&self) -> Result<Problems> {
        let listed = |stored: &StoredProblem| Listed {
            problem: stored.name.clone(),
            id: id_of(stored),
            letter: stored.problem.statement.key.letter(),
            proved: spans(&keys_with(stored, Status::Proved)),
        };
        let stored = self.stored_problems()?.iter().map(listed).collect();
        Ok(Problems { stored, published: literature::all() })
    }

    /// Fills the table of a typed problem, unless that has been done. The other views see its rows
    /// as they arrive.
    pub fn fill(&self, query: &ProblemQuery, control: &Control) -> Result<End> {
        if let Some(end) = self.results.tables.get(query).and_then(|kept| locked(&kept).end) {
            return Ok(end);
        }
        let (job, arriving) = (query.job()?, Arc::<Mutex<Arriving>>::default());
        self.results.tables.put(query.clone(), Arc::clone(&arriving));
        let found = job.stream(control, |row| locked(&arriving).rows.push(row.clone()))?;
        let end = if found.is_interrupted { End::Stopped } else { End::Finished };
        locked(&arriving).end = Some(end);
        Ok(end)
    }

    /// The least seed whose run of this problem has not been stopped: it has finished, is under
    /// way, or has yet to begin.
    pub fn first_whole_run(&self, query: &ProblemQuery) -> u32 {
        let was_stopped = |&seed: &u32| {
            let kept = self.results.tables.get(&ProblemQuery { seed, ..query.clone() });
            kept.is_some_and(|kept| matches!(locked(&kept).end, Some(End::Stopped)))
        };
        (0..).take_while(was_stopped).count() as u32
    }

    fn problem(&self, query: &ProblemQuery) -> Result<StoredProblem> {
        if let Some(name) = &query.problem {
            let is_named = |own: &StoredProblem| own.name == *name || id_of(own) == Some(name);
            return self.stored_problems()?.into_iter().find(is_named).ok_or_else(|| {
                Error::Invalid(format!("the database has no problem `{}`", one_line(name)))
            });
        }
        let problem = query.compiled()?;
        let rows = self.results.tables.get(query).map(|kept| locked(&kept).rows.clone());
        let best = |row: Extremum| StoredRow { row, run_id: 0, is_best: true };
        let rows = rows.into_iter().flatten().map(best).collect();
        Ok(StoredProblem { name: problem.statement.to_string(), problem, rows })
    }

    pub fn rows(&self, query: &ProblemQuery) -> Result<TableView> {
        let stored = self.problem(query)?;
        let statement = &stored.problem.statement;
        let line = |row: &Extremum| Line {
            key: row.key,
            n: row.n,
            m: row.m,
            value: row.value,
            decimal: row.value_decimal.clone(),
            status: row.status,
            reason: row.reason(),
            about_searches: (row.runs > Some(0)).then_some(Extremum::ABOUT_SEARCHES),
            obstacle: row.obstacle.clone(),
            count: row.count,
            markup: sentences::names(row, Format::Html),
        };
        Ok(TableView {
            problem: stored.name.clone(),
            question_markup: sentences::question(statement, &[], Format::Html),
            matrix: statement.matrix.in_words(),
            letter: statement.key.letter(),
            rows: stored.shown().map(line).collect(),
            remarks: sentences::remarks(&stored),
            grounds: sentences::grounds(&stored),
            notation_markup: notation(stored.shown(), Format::Html),
            published: sentences::compared(&stored, Format::Html)?,
            command: match query.problem {
                Some(_) => self.command_on_table(
                    &["show", id_of(&stored).unwrap_or(&stored.name)],
                    Alphas::default(),
                ),
                None => query.command(statement.matrix),
            },
        })
    }

    pub fn row(&self, query: &ProblemQuery, RowQuery { key }: RowQuery) -> Result<Vec<DrawnGraph>> {
        let stored = self.problem(query)?;
        let graphs = stored.shown().filter(|row| row.key == key).flat_map(|row| &row.graphs);
        graphs.take(MAX_DRAWN).map(|graph| DrawnGraph::of(&graph.graph6)).collect()
    }

    /// What `mine` finds in it, after a short attack.
    pub fn families(&self, query: &ProblemQuery, control: &Control) -> Result<Mined> {
        let problems = [self.problem(query)?];
        let found =
            control.run(|| crate::mine::extrema::mine(&problems, &[], ATTACK_SECONDS, control))?;
        Ok(Mined {
            statements: statements::of_problem(
                &problems[0],
                &Vec::from_iter(&found.families),
                Format::Html,
            )?,
            fallen: sentences::fallen(&problems[0], &found),
            exceptions: found.exceptions.iter().map(|row| row.key).collect(),
        })
    }
}
