//! Storing results beside those that are there: the better one stays, and none is lost.

use std::cmp::Ordering;

use super::{Entry, Filter, Settled, Table};
use crate::error::{Result, bail};
use crate::graph::ThresholdGraph;
use crate::solve::Status::{Candidate, Proved};
use crate::spectral::Rated;
use crate::text::joined;

/// Rows per INSERT statement. Many at once halve the time.
const BULK: usize = 100;

/// These methods run inside the caller's transaction.
impl Table {
    /// Stores entries of distinct cells, in ascending order. Returns how many cells were new.
    pub(super) fn put_cells(&self, entries: &[Entry]) -> Result<u64> {
        let mut fresh = Vec::with_capacity(entries.len());
        for order in entries.chunk_by(|a, b| a.cell().n() == b.cell().n()) {
            let (first, last) = (order[0].cell(), order[order.len() - 1].cell());
            let settled = self.settled(first.excess()..=last.excess())?;
            let stored: Vec<Entry> = self
                .select(Filter { sizes: first.m()..=last.m(), ..Filter::of(first) })
                .collect::<Result<_>>()?;
            for new in order {
                if let Ok(index) = settled
                    .binary_search_by_key(&new.cell().excess(), |settled| settled.crossover.e)
                {
                    agree_with_excess(new, &settled[index])?;
                }
                match stored.binary_search_by_key(&new.cell(), Entry::cell) {
                    Ok(index) => self.contest(&stored[index], new)?,
                    Err(_) => fresh.push(new),
                }
            }
        }
        self.insert(&fresh)?;
        Ok(fresh.len() as u64)
    }

    fn contest(&self, old: &Entry, new: &Entry) -> Result<()> {
        if old.evidence == new.evidence {
            return Ok(());
        } else if !supersedes(new, old)? {
            return self.archive(new);
        }
        self.archive(old)?;
        let cell = old.cell();
        self.file
            .connection
            .prepare_cached("DELETE FROM cells WHERE n = ? AND m = ?")?
            .execute((cell.n(), cell.m()))?;
        self.insert(&[new])
    }

    fn archive(&self, entry: &Entry) -> Result<()> {
        let mut statement = self
            .file
            .connection
            .prepare_cached("INSERT OR IGNORE INTO history VALUES (?, ?, ?, ?, ?)")?;
        for graph in &entry.graphs {
            statement.execute((
                graph.cell().n(),
                graph.cell().m(),
                entry.evidence,
                graph.stored(),
                entry.rho,
            ))?;
        }
        Ok(())
    }

    fn insert(&self, entries: &[&Entry]) -> Result<()> {
        let rows: Vec<(&Entry, &ThresholdGraph)> = entries
            .iter()
            .flat_map(|&entry| entry.graphs.iter().map(move |graph| (entry, graph)))
            .collect();
        let (bulk, rest) = rows.split_at(rows.len() / BULK * BULK);
        let mut blocks = String::new();
        for (rows, width) in [(bulk, BULK), (rest, 1)].into_iter().filter(|part| !part.0.is_empty())
        {
            // OR FAIL spares SQLite a journal for each statement; the transaction undoes a failure.
            let sql = format!(
                "INSERT OR FAIL INTO cells VALUES {}",
                vec!["(?, ?, ?, ?, ?)"; width].join(", ")
            );
            let mut statement = self.file.connection.prepare_cached(&sql)?;
            for chunk in rows.chunks(width) {
                for (first, (entry, graph)) in (1..).step_by(5).zip(chunk) {
                    blocks.clear();
                    graph.write_blocks(&mut blocks);
                    statement.raw_bind_parameter(first, graph.cell().n())?;
                    statement.raw_bind_parameter(first + 1, graph.cell().m())?;
                    statement.raw_bind_parameter(first + 2, &blocks)?;
                    statement.raw_bind_parameter(first + 3, entry.rho)?;
                    statement.raw_bind_parameter(first + 4, entry.evidence)?;
                }
                statement.raw_execute()?;
            }
        }
        Ok(())
    }

    /// Stores settled excesses, in ascending order. Returns how many were new.
    pub(super) fn put_excesses(&self, settled: &[Settled]) -> Result<u64> {
        let (orders, mut added) = (self.orders()?, 0);
        for run in settled.chunk_by(|a, b| a.crossover.e + 1 == b.crossover.e) {
            let (first, last) = (run[0].crossover.e, run[run.len() - 1].crossover.e);
            for old in self.settled(first..=last)? {
                let (old, new) = (old.crossover, run[(old.crossover.e - first) as usize].crossover);
                if old != new {
                    bail!(
                        Conflict,
                        "two proofs disagree on excess {}: {old:?} and {new:?}; run `perron \
                         verify` on both",
                        old.e
                    );
                }
            }
            for &n in &orders {
                let tree = u64::from(n) - 1;
                for entry in
                    self.select(Filter { orders: n..=n, sizes: tree + first..=tree + last })
                {
                    let entry = entry?;
                    agree_with_excess(&entry, &run[(entry.cell().excess() - first) as usize])?;
                }
            }
            let mut statement = self
                .file
                .connection
                .prepare_cached("INSERT OR IGNORE INTO excesses VALUES (?, ?, ?, ?)")?;
            for Settled { crossover, evidence } in run {
                added += statement.execute((
                    crossover.e,
                    crossover.first_v_order,
                    crossover.tie_order,
                    evidence,
                ))? as u64;
            }
        }
        Ok(added)
    }
}

fn agree_with_excess(entry: &Entry, settled: &Settled) -> Result<()> {
    if entry.graphs != settled.crossover.winners(entry.cell()) {
        supersedes(entry, &settled.entry(entry.cell()))?;
    }
    Ok(())
}

/// Whether `new` is the better result. Anything that contradicts a proof is an error.
fn supersedes(new: &Entry, old: &Entry) -> Result<bool> {
    let adds = |a: &Entry, b: &Entry| a.graphs.iter().any(|graph| !b.graphs.contains(graph));
    let (new_adds, old_adds) = (adds(new, old), adds(old, new));
    let rated = |entry: &Entry| Rated::new(entry.graphs[0].clone(), entry.matrix);
    let order = match new_adds || old_adds {
        true => rated(new).compare(&rated(old)),
        false => Ordering::Equal,
    };
    if (old.status == Proved && new_adds && order.is_ge())
        || (new.status == Proved && old_adds && order.is_le())
    {
        let [old_side, new_side] = [old, new].map(|Entry { graphs, status, rho, .. }| {
            format!("{} ({status}, rho = {rho})", joined(graphs, " and "))
        });
        bail!(
            Conflict,
            "in cell {}, {new_side} contradicts {old_side}; nothing was replaced; run `perron \
             verify`",
            new.cell()
        );
    }
    Ok(old.status == Candidate
        && (new.status == Proved || order.is_gt() || (order.is_eq() && new_adds && !old_adds)))
}
