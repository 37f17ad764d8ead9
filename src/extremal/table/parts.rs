//! The parts of proofs, which are kept until they make a row.

use rusqlite::{Row, params};

use super::{ExtremalTable, StoredProblem};
use crate::error::Result;
use crate::extremal::Problem;
use crate::extremal::row::Part;
use crate::formats::notation::{graph6, read_graph6};
use crate::solve::Status;
use crate::text::{joined, one_line, spans};

impl ExtremalTable {
    /// Each with its key and its run.
    pub(super) fn parts(&self, problem: &Problem) -> Result<Vec<(u32, Part, i64)>> {
        if !self.has_newest_format()? {
            return Ok(Vec::new());
        }
        let sql = "SELECT key, part || '/' || parts, method, fingerprint, graphs, without_value, \
                   run_id FROM parts JOIN problems ON problems.id = problem_id WHERE problem = ?";
        let read = |row: &Row<'_>| <(u32, String, String, String, String, u64, i64)>::try_from(row);
        let mut parts = Vec::new();
        for (key, shard, method, fingerprint, graphs, without_value, run) in
            self.0.rows(sql, [problem.statement.to_string()], read)?
        {
            let graphs: Result<_> = graphs.split_whitespace().map(read_graph6).collect();
            let part = Part {
                shard: shard.parse().map_err(|cause| self.damaged(cause))?,
                method: method.parse().map_err(|cause| self.damaged(cause))?,
                fingerprint,
                graphs: graphs.map_err(|cause| self.damaged(cause))?,
                without_value,
            };
            parts.push((key, part, run));
        }
        Ok(parts)
    }

    fn parts_at(&self, problem: &Problem, key: u32) -> Result<Vec<Part>> {
        Ok(self.parts(problem)?.into_iter().filter(|own| own.0 == key).map(|own| own.1).collect())
    }

    /// Tells whether it has completed a proof. A transaction has begun.
    pub(super) fn insert_part(
        &self,
        problem: &Problem,
        key: u32,
        part: &Part,
        run: i64,
    ) -> Result<bool> {
        let Part { shard, method, fingerprint, graphs, without_value } = part;
        let graphs = joined(graphs.iter().map(graph6), " ");
        self.0.connection.execute(
            "INSERT OR IGNORE INTO parts VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
            params![
                self.id_of(problem)?,
                key,
                shard.index(),
                shard.count(),
                method.to_string(),
                fingerprint,
                graphs,
                without_value,
                run
            ],
        )?;
        let parts = self.parts_at(problem, key)?;
        let whole = crate::effort::despite_a_stop(|| Part::joined(problem, key, &parts))?;
        whole.map_or(Ok(false), |row| self.insert(problem, &row, run))
    }

    /// A sentence for each proof that has been begun in parts and is not whole.
    pub fn open_proofs(&self, stored: &StoredProblem) -> Result<Vec<String>> {
        let mut sentences = Vec::new();
        for row in stored.best_rows().filter(|row| row.status == Status::Candidate) {
            let parts = self.parts_at(&stored.problem, row.key)?;
            let Some(nearest) = parts.iter().min_by_key(|part| part.missing(&parts).len()) else {
                continue;
            };
            let missing = nearest.missing(&parts);
            let has_others = missing.len() + parts.len() > nearest.shard.count() as usize;
            sentences.push(format!(
                "`{}`: the proof of row {} lacks the parts {} of {}{}",
                one_line(&stored.name),
                row.key,
                spans(&missing),
                nearest.shard.count(),
                if has_others {
                    "; some parts that are here had other thresholds, shards or programs"
                } else {
                    ""
                }
            ));
        }
        Ok(sentences)
    }
}
