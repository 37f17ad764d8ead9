//! Where a result came from: its evidence and its run.

use rusqlite::{OptionalExtension, Row};
use serde::Serialize;

use super::Table;
use crate::error::{Result, bail};
use crate::solve::{Grounds, Status};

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

    pub fn finished(&self) -> bool {
        self.state == "finished"
    }
}

/// A row of `evidence`.
#[derive(Clone, Debug)]
pub struct Source {
    pub run: i64,
    pub status: Status,
    pub grounds: Grounds,
}

impl Table {
    pub(crate) fn runs(&self) -> Result<Vec<Run>> {
        self.rows("SELECT * FROM runs ORDER BY id", [], Run::read)
    }

    pub(crate) fn run(&self, id: i64) -> Result<Run> {
        Ok(self.connection.query_row("SELECT * FROM runs WHERE id = ?", [id], Run::read)?)
    }

    pub(crate) fn source(&self, evidence: i64) -> Result<Source> {
        match self.find_source(evidence)? {
            Some(source) => Ok(source),
            None => bail!(
                Database,
                "evidence {evidence} or its run is missing; `perron verify` lists all such damage"
            ),
        }
    }

    pub(crate) fn find_source(&self, evidence: i64) -> Result<Option<Source>> {
        let read = |row: &Row<'_>| {
            let grounds = Grounds {
                method: row.get(2)?,
                examined: row.get(3)?,
                band: row.get(4)?,
                max_order: row.get(5)?,
                levels: row.get(6)?,
                seed: row.get(7)?,
                evaluations: row.get(8)?,
                runs: row.get(9)?,
                agreed: row.get(10)?,
            };
            Ok(Source { run: row.get(0)?, status: row.get(1)?, grounds })
        };
        let sql = "SELECT run_id, status, method, examined, band, max_order, levels, seed, evaluations, runs, agreed
                   FROM evidence WHERE id = ? AND run_id IN (SELECT id FROM runs)";
        Ok(self.connection.prepare_cached(sql)?.query_row([evidence], read).optional()?)
    }
}
