//! What a stored result rests on.

use rusqlite::{OptionalExtension, Row};

use super::Table;
use crate::error::{Result, bail};
use crate::solve::{Grounds, Status};

/// A row of `evidence`.
#[derive(Clone, Debug)]
pub struct Source {
    pub run: i64,
    pub status: Status,
    pub grounds: Grounds,
}

impl Table {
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
        let sql = "SELECT run_id, status, method, examined, band, max_order, levels, seed, \
                   evaluations, runs, agreed
                   FROM evidence WHERE id = ? AND run_id IN (SELECT id FROM runs)";
        Ok(self.file.connection.prepare_cached(sql)?.query_row([evidence], read).optional()?)
    }
}
