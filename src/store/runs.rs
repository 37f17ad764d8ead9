//! The table `runs`, which every database has: one row for each command that stored something.

use std::collections::HashMap;

use rusqlite::types::Value;
use rusqlite::{Row, params, params_from_iter};
use serde::Serialize;

use super::file::File;
use crate::error::{Result, bail};
use crate::graph::Shard;

const NOW: &str = "strftime('%Y-%m-%dT%H:%M:%fZ', 'now')";

/// What a run sets out to do.
#[derive(Clone, Debug, Default)]
pub struct Job {
    pub command: &'static str,
    pub command_line: String,
    pub method: Option<String>,
    pub parameters: serde_json::Map<String, serde_json::Value>,
    pub seed: Option<u64>,
    pub orders: Option<(u32, u32)>,
    pub max_excess: Option<u64>,
    pub shard: Option<Shard>,
}

/// Row ids in a source, and the ids of the same rows in the target.
pub type Ids = HashMap<i64, i64>;

/// A row of `runs`.
#[derive(Clone, Debug, Serialize)]
pub struct Run {
    pub id: i64,
    pub command: String,
    pub method: Option<String>,
    pub parameters: serde_json::Value,
    pub seed: Option<u64>,
    pub version: String,
    pub git_commit: String,
    pub command_line: String,
    pub started_at: String,
    pub ended_at: Option<String>,
    pub state: String,
    pub min_n: Option<u32>,
    pub max_n: Option<u32>,
    pub max_excess: Option<u64>,
    pub shard: Option<String>,
}

impl Run {
    fn read(row: &Row<'_>) -> rusqlite::Result<Self> {
        Ok(Self {
            id: row.get("id")?,
            command: row.get("command")?,
            method: row.get("method")?,
            parameters: serde_json::from_str(&row.get::<_, String>("parameters")?)
                .unwrap_or_default(),
            seed: row.get("seed")?,
            version: row.get("version")?,
            git_commit: row.get("git_commit")?,
            command_line: row.get("command_line")?,
            started_at: row.get("started_at")?,
            ended_at: row.get("ended_at")?,
            state: row.get("state")?,
            min_n: row.get("min_n")?,
            max_n: row.get("max_n")?,
            max_excess: row.get("max_excess")?,
            shard: row.get("shard")?,
        })
    }

    /// Some runs as `status` lists them.
    pub fn table(runs: &[Self]) -> String {
        let row = |run: &Self| {
            vec![
                run.id.to_string(),
                run.started_at.chars().take(19).collect(),
                run.state.clone(),
                run.command_line.clone(),
            ]
        };
        crate::text::table(
            "><<<",
            &["run", "started (UTC)", "state", "command"],
            runs.iter().map(row),
        )
    }

    /// Its commit cut to ten digits, with any mark that follows them.
    pub fn short_commit(&self) -> String {
        let kept =
            self.git_commit.chars().enumerate().filter(|(index, _)| !(10..40).contains(index));
        kept.map(|pair| pair.1).collect()
    }

    pub fn finished(&self) -> bool {
        self.state == "finished"
    }
}

impl File {
    pub fn runs(&self) -> Result<Vec<Run>> {
        self.rows("SELECT * FROM runs ORDER BY id", [], Run::read)
    }

    pub fn run(&self, id: i64) -> Result<Run> {
        Ok(self.connection.query_row("SELECT * FROM runs WHERE id = ?", [id], Run::read)?)
    }

    /// Returns the id of a new run, which counts as interrupted until it ends.
    pub fn begin_run(&self, job: &Job) -> Result<i64> {
        let sql = format!(
            "INSERT INTO runs VALUES (NULL, lower(hex(randomblob(16))), ?, ?, ?, ?, ?, ?, ?, \
             {NOW}, NULL, 'interrupted', ?, ?, ?, ?)"
        );
        let (min_n, max_n) = job.orders.unzip();
        let values = params![
            job.command,
            job.method,
            serde_json::Value::from(job.parameters.clone()).to_string(),
            job.seed,
            env!("CARGO_PKG_VERSION"),
            env!("PERRON_COMMIT"),
            job.command_line,
            min_n,
            max_n,
            job.max_excess,
            job.shard.map(|shard| shard.to_string()),
        ];
        self.connection.execute(&sql, values)?;
        Ok(self.connection.last_insert_rowid())
    }

    /// Records the end of the run, as finished only if `outcome` is a success, and passes that on.
    pub fn end_run<T>(&self, run: i64, outcome: Result<T>) -> Result<T> {
        let state = if outcome.is_ok() { "finished" } else { "interrupted" };
        let noted = self.connection.execute(
            &format!("UPDATE runs SET ended_at = {NOW}, state = ? WHERE id = ?"),
            (state, run),
        );
        let value = outcome?;
        noted?;
        Ok(value)
    }

    pub fn copy_runs(&self, source: &Self) -> Result<Ids> {
        self.copy(
            source,
            "SELECT * FROM runs WHERE command != 'check' ORDER BY id",
            "INSERT INTO runs VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
             ON CONFLICT DO UPDATE SET ended_at = coalesce(ended_at, excluded.ended_at),
                                       state = iif(ended_at IS NULL, excluded.state, state)
             RETURNING id",
            None,
        )
    }

    /// Copies rows whose first column is their id. `parents` renumbers the second column.
    pub(super) fn copy(
        &self,
        source: &Self,
        select: &str,
        upsert: &str,
        parents: Option<&Ids>,
    ) -> Result<Ids> {
        let (mut select, mut upsert) =
            (source.connection.prepare(select)?, self.connection.prepare(upsert)?);
        let (columns, mut ids) = (select.column_count(), Ids::new());
        let mut rows = select.query([])?;
        while let Some(row) = rows.next()? {
            let mut values: Vec<Value> =
                (1..columns).map(|column| row.get(column)).collect::<rusqlite::Result<_>>()?;
            if let (Some(parents), Value::Integer(parent)) = (parents, &mut values[0]) {
                renumber(parent, parents, source)?;
            }
            ids.insert(row.get(0)?, upsert.query_row(params_from_iter(values), |row| row.get(0))?);
        }
        Ok(ids)
    }
}

pub fn renumber(id: &mut i64, ids: &Ids, source: &File) -> Result<()> {
    match ids.get(id) {
        Some(&new) => *id = new,
        None => bail!(
            Database,
            "{}: a result has no provenance; the file is damaged or still being written",
            source.path.display()
        ),
    }
    Ok(())
}

/// The definition of `runs` in `schema.sql`. Formats 3 and 4 were released without the checks on
/// some of its columns, and must stay as they are.
pub fn definition(unchecked: &[&str]) -> String {
    let is_start = |line: &&str| line.starts_with("CREATE TABLE runs");
    let lines = super::SCHEMA.lines().skip_while(|line| !is_start(line));
    let mut sql = String::new();
    for line in lines.take_while(|line| !line.starts_with(')')) {
        match line.split_once(" CHECK") {
            Some((column, _)) if unchecked.iter().any(|name| column.contains(name)) => {
                sql += &format!("{column},\n")
            }
            _ => sql += &format!("{line}\n"),
        }
    }
    sql + ") STRICT;"
}
