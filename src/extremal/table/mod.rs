//! The database of `extremal`: problems, and their rows. `schema.sql` and `format-6.sql` here are
//! its format.

mod parts;

use std::collections::BTreeMap;
use std::path::Path;

use rusqlite::{Connection, Params, Row, params};

use super::{BlankRows, ExtremalGraph, Extremum, Key, Problem, Statement};
use crate::control::Control;
use crate::effort;
use crate::error::{Error, Result};
use crate::store::file::File;
use crate::store::runs::{self, renumber};
use crate::store::{Database, Job, Kind};
use crate::text::one_line;

pub const DEFAULT_STEM: &str = "perron-extremal";

pub struct ExtremalTable(File);

/// A run of `extremal`. Each row is stored as it is found.
pub struct ExtremalWriter {
    table: ExtremalTable,
    run: i64,
}

#[derive(Clone, serde::Serialize)]
pub struct StoredRow {
    #[serde(flatten)]
    pub row: Extremum,
    pub run_id: i64,
    #[serde(skip)]
    pub is_best: bool,
}

/// A problem with all its rows, by key and then by age.
pub struct StoredProblem {
    pub problem: Problem,
    /// Its line in the column `problem`.
    pub name: String,
    pub rows: Vec<StoredRow>,
}

impl StoredProblem {
    pub fn best(&self) -> impl Iterator<Item = &StoredRow> + Clone {
        self.rows.iter().filter(|stored| stored.is_best)
    }

    /// The best rows, whether they have a graph or not.
    pub fn best_rows(&self) -> impl Iterator<Item = &Extremum> + Clone {
        self.best().map(|stored| &stored.row)
    }

    /// What must stand beside any result of it: how its letters were read, and its rows without a
    /// graph.
    pub fn remarks(&self) -> Vec<String> {
        let definitions = self.problem.quantity().definitions().into_iter();
        definitions.map(|line| format!("here {line}")).chain(self.blank_rows().phrases()).collect()
    }

    pub fn blank_rows(&self) -> BlankRows {
        BlankRows::of(&self.problem.statement, self.best_rows())
    }

    /// The best rows that have a graph.
    pub fn shown(&self) -> impl Iterator<Item = &Extremum> {
        self.best_rows().filter(|row| row.count > 0)
    }
}

fn lay_out_format_5(connection: &Connection) -> Result<()> {
    connection.execute_batch(&runs::definition(&[]))?;
    Ok(connection.execute_batch(include_str!("schema.sql"))?)
}

fn migrate(connection: &Connection) -> Result<()> {
    Ok(connection.execute_batch(include_str!("format-6.sql"))?)
}

impl Database for ExtremalTable {
    const KIND: Kind = Kind::Extrema;
    /// One file may hold any problems.
    type Subject = ();
    /// The rows that were new or better.
    type Added = u64;

    fn lay_out(connection: &Connection, (): ()) -> Result<()> {
        lay_out_format_5(connection)?;
        migrate(connection)
    }

    fn altered_objects(&self) -> Result<Vec<String>> {
        let is_newest = self.has_newest_format()?;
        self.0.altered_from(|fresh| {
            if is_newest { Self::lay_out(fresh, ()) } else { lay_out_format_5(fresh) }
        })
    }

    fn of(file: File) -> Result<Self> {
        Ok(Self(file))
    }

    fn file(&self) -> &File {
        &self.0
    }

    fn subject(&self) {}

    fn expect(&self, (): ()) -> Result<()> {
        Ok(())
    }

    fn absorb(&self, sources: &[&Path], control: &Control) -> Result<u64> {
        let mut added = 0;
        for path in sources {
            let source = Self::read(path)?;
            let (problems, runs) = (source.problems()?, self.0.copy_runs(&source.0)?);
            for StoredProblem { problem, rows, .. } in problems {
                for StoredRow { row, mut run_id, .. } in rows {
                    control.cancel.check()?;
                    renumber(&mut run_id, &runs, &source.0)?;
                    added += u64::from(self.insert(&problem, &row, run_id)?);
                }
                for (key, part, mut run_id) in source.parts(&problem)? {
                    renumber(&mut run_id, &runs, &source.0)?;
                    added += u64::from(self.insert_part(&problem, key, &part, run_id)?);
                }
            }
        }
        // A shard that stands alone is whole, and a merge that has only that shard is not.
        self.0.connection.execute(
            "UPDATE runs SET parameters = json_set(parameters, '$.merged', json('true')) \
             WHERE shard IS NOT NULL AND json_valid(parameters)",
            [],
        )?;
        Ok(added)
    }
}

impl ExtremalTable {
    pub fn begin(self, job: &Job) -> Result<ExtremalWriter> {
        Ok(ExtremalWriter { run: self.0.begin_run(job)?, table: self })
    }

    fn damaged(&self, what: impl std::fmt::Display) -> Error {
        Error::Database(format!("{}: the database is damaged: {what}", self.0.path.display()))
    }

    /// In the order in which they were first worked on. Each row has the graphs that it counts.
    pub fn problems(&self) -> Result<Vec<StoredProblem>> {
        let problems = self.problems_as_stored()?;
        for stored in &problems {
            stored.rows.iter().try_for_each(|entry| self.expect_graphs(&entry.row))?;
        }
        Ok(problems)
    }

    fn expect_graphs(&self, row: &Extremum) -> Result<()> {
        if row.has_its_graphs() {
            return Ok(());
        }
        Err(self.damaged(format_args!(
            "row {} of `{}` does not have the graphs that it counts; `perron verify` lists all \
             faults",
            row.key,
            one_line(&row.problem)
        )))
    }

    /// The same, however its rows have been edited.
    pub fn problems_as_stored(&self) -> Result<Vec<StoredProblem>> {
        let _snapshot = self.0.connection.unchecked_transaction()?;
        let read = |row: &Row<'_>| {
            <(i64, String, String, String, Option<String>, String, bool, String)>::try_from(row)
        };
        let (mut problems, mut rows) = (Vec::new(), self.rows("TRUE", [])?);
        for (id, name, sense, objective, condition, matrix, is_connected, key) in
            self.0.rows("SELECT * FROM problems ORDER BY id", [], read)?
        {
            let key = if key == "n" { Key::Order } else { Key::Size };
            let problem = matrix.parse().and_then(|matrix| {
                Statement {
                    is_minimum: sense == "min",
                    objective,
                    condition,
                    matrix,
                    is_connected,
                    key,
                }
                .compile()
            });
            let problem = problem.map_err(|error| self.damaged(error))?;
            let (mut rows, definitions) =
                (rows.remove(&id).unwrap_or_default(), problem.quantity().definitions());
            rows.iter_mut().for_each(|stored| stored.row.definitions.clone_from(&definitions));
            problems.push(StoredProblem { rows, problem, name });
        }
        Ok(problems)
    }

    /// The rows that meet a condition in SQL, by the id of their problem.
    fn rows(&self, condition: &str, values: impl Params) -> Result<BTreeMap<i64, Vec<StoredRow>>> {
        let read = |row: &Row<'_>| {
            let method = row
                .get::<_, String>("method")?
                .parse()
                .map_err(|_| rusqlite::Error::InvalidQuery)?;
            let extremum = Extremum {
                problem: row.get("problem")?,
                definitions: Vec::new(),
                n: 0,
                m: 0,
                value: row.get::<_, Option<f64>>("value")?.unwrap_or(0.0),
                value_decimal: row.get::<_, Option<String>>("value_decimal")?.unwrap_or_default(),
                status: row.get("status")?,
                method,
                count: row.get("count")?,
                graphs: Vec::new(),
                runs: row.get("runs")?,
                agreed: row.get("agreed")?,
                obstacle: row.get("obstacle")?,
                without_value: row.get("without_value")?,
                key: row.get("key")?,
                part: None,
            };
            Ok((
                row.get::<_, i64>("id")?,
                row.get::<_, i64>("problem_id")?,
                StoredRow {
                    row: extremum,
                    run_id: row.get("run_id")?,
                    is_best: row.get("is_best")?,
                },
            ))
        };
        let sql = format!(
            "SELECT results.*, problem FROM results JOIN problems ON problems.id = problem_id \
             WHERE {condition} ORDER BY key, results.id"
        );
        let mut rows: BTreeMap<i64, Vec<StoredRow>> = BTreeMap::new();
        for (id, problem_id, mut stored) in self.0.rows(&sql, values, read)? {
            let sql = "SELECT graph6, name, n, m FROM graphs WHERE result_id = ? ORDER BY place";
            stored.row.graphs = self.0.rows(sql, [id], |row| {
                let (graph6, name, n, m) = row.try_into()?;
                Ok(ExtremalGraph { graph6, name, n, m })
            })?;
            (stored.row.n, stored.row.m) =
                stored.row.graphs.first().map_or((0, 0), |graph| (graph.n, graph.m));
            rows.entry(problem_id).or_default().push(stored);
        }
        Ok(rows)
    }

    fn has_newest_format(&self) -> Result<bool> {
        Ok(self.0.pragma("user_version")? == 6)
    }

    /// Makes the file ready for the results of a problem. A transaction has begun.
    fn id_of(&self, problem: &Problem) -> Result<i64> {
        if !self.has_newest_format()? {
            migrate(&self.0.connection)?;
        }
        let (connection, statement) = (&self.0.connection, &problem.statement);
        let sense = if statement.is_minimum { "min" } else { "max" };
        let id = connection
            .prepare_cached(
                "INSERT INTO problems VALUES (NULL, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET \
             sense = sense RETURNING id",
            )?
            .query_row(
                params![
                    statement.to_string(),
                    sense,
                    statement.objective,
                    statement.condition,
                    statement.matrix.to_string(),
                    statement.is_connected,
                    statement.key.letter()
                ],
                |row| row.get(0),
            )?;
        Ok(id)
    }

    /// Stores the row if it is new or better, and tells whether it was. A transaction has begun.
    fn insert(&self, problem: &Problem, row: &Extremum, run: i64) -> Result<bool> {
        let (connection, id) = (&self.0.connection, self.id_of(problem)?);
        // With `is_best` the index serves, and without it each row would cost a scan of all.
        let of_key = "problem_id = ? AND key = ? AND is_best";
        let old = self.rows(of_key, (id, row.key))?.into_values().flatten().next();
        old.iter().try_for_each(|old| self.expect_graphs(&old.row))?;
        // A row that has been found is stored even if its job has been told to stop.
        let improved = || old.map_or(Ok(Some(row.clone())), |old| row.improving(&old.row, problem));
        let Some(row) = effort::despite_a_stop(|| effort::until(None, improved))? else {
            return Ok(false);
        };

        connection
            .prepare_cached(&format!("UPDATE results SET is_best = 0 WHERE {of_key}"))?
            .execute((id, row.key))?;
        let (value, decimal) = (row.count > 0).then_some((row.value, &row.value_decimal)).unzip();
        connection
            .prepare_cached(
                "INSERT INTO results VALUES (NULL, ?, ?, 1, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            )?
            .execute(params![
                id,
                row.key,
                row.status.to_string(),
                row.method(),
                value,
                decimal,
                row.count,
                row.without_value,
                row.runs,
                row.agreed,
                row.obstacle,
                run
            ])?;
        let result = connection.last_insert_rowid();
        for (place, ExtremalGraph { graph6, name, n, m }) in row.graphs.iter().enumerate() {
            connection
                .prepare_cached("INSERT INTO graphs VALUES (?, ?, ?, ?, ?, ?)")?
                .execute((result, place, n, m, graph6, name))?;
        }
        Ok(true)
    }
}

impl ExtremalWriter {
    /// Stores all of the rows, or none.
    pub fn put(&self, rows: &[(&Problem, Extremum)]) -> Result<()> {
        let transaction = self.table.0.transaction()?;
        for (problem, row) in rows {
            self.table.insert(problem, row, self.run)?;
            if let Some(part) = &row.part {
                self.table.insert_part(problem, row.key, part, self.run)?;
            }
        }
        Ok(transaction.commit()?)
    }

    /// Records the end of the run, and passes `outcome` on.
    pub fn end<T>(&self, outcome: Result<T>) -> Result<T> {
        self.table.0.end_run(self.run, outcome)
    }
}
