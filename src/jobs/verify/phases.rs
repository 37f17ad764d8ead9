//! Verifying a table for a range of α.

use rayon::prelude::*;
use sha2::{Digest, Sha256};

use super::sample::Sample;
use super::{Verification, Verify};
use crate::control::Control;
use crate::error::{Result, bail};
use crate::graph::{AlphaRange, Cell, Shard, Share};
use crate::jobs::phases::{gaps, promised_orders};
use crate::solve::phases::MAX_ORDER;
use crate::store::Database;
use crate::store::cells::cursor::ANY;
use crate::store::phases::{CellRows, PhaseTable};
use crate::text::{counted, spans};
use crate::verify::{Check, Kind, MarkRow, ProvedPhases};

/// The rows that a job looks at.
pub struct Selected<'a> {
    job: &'a Verify,
    table: &'a PhaseTable,
    orders: Vec<i64>,
}

impl<'a> Selected<'a> {
    pub fn new(job: &'a Verify, table: &'a PhaseTable) -> Result<Self> {
        if job.min_excess.or(job.max_excess).is_some() {
            bail!(
                Invalid,
                "a table for a range of alpha has no settled excesses; choose its cells by their \
                 orders"
            );
        } else if job.max_n.is_some_and(|most| most < job.min_n.unwrap_or(1)) {
            bail!(Invalid, "the range is empty: its lower end is above its upper end");
        } else if job.max_n > Some(MAX_ORDER) {
            bail!(Limit, "no table for a range of alpha is whole past the limit n = {MAX_ORDER}");
        }
        if let Some((n, m)) = job.only {
            m.map_or(Cell::checked_order(n).map(drop), |m| Cell::new(n, m).map(drop))?;
        }
        let mut orders = table.orders()?;
        orders.retain(|&n| Self::has_order(job, n));
        Ok(Self { job, table, orders })
    }

    fn has_order(job: &Verify, n: i64) -> bool {
        job.min_n.is_none_or(|least| n >= least.into())
            && job.max_n.is_none_or(|most| n <= most.into())
            && job.only.is_none_or(|(only, _)| n == only as i64)
    }

    fn rows(&self, n: i64) -> Result<Vec<CellRows>> {
        self.table.rows(n, self.job.only.and_then(|(_, m)| m).map_or(ANY, |m| m as i64..=m as i64))
    }

    /// Names the rows, whatever the shard, and counts their cells.
    pub fn digest(&self, control: &Control) -> Result<(String, u64)> {
        let (mut hash, mut cells) = (Sha256::new_with_prefix(self.table.range.to_string()), 0);
        for &n in &self.orders {
            control.cancel.check()?;
            for CellRows { n, m, proof, marks } in self.rows(n)? {
                let mark = |(place, row): &(i64, MarkRow)| {
                    serde_json::json!([
                        place,
                        row.lower,
                        row.upper,
                        f64::from_bits(row.alpha.0),
                        row.maximisers,
                        row.next
                    ])
                };
                hash.update(
                    serde_json::json!([
                        n,
                        m,
                        proof.map(|proof| proof.0),
                        marks.iter().map(mark).collect::<Vec<_>>()
                    ])
                    .to_string(),
                );
                cells += 1;
            }
        }
        Ok((hash.finalize().iter().map(|byte| format!("{byte:02x}")).collect(), cells))
    }

    /// Visits the cells of each order that fall to a shard. `cells` is the number in the selection.
    pub fn for_each_order(
        &self,
        shard: Shard,
        cells: u64,
        mut visit: impl FnMut(Vec<CellRows>) -> Result<()>,
    ) -> Result<()> {
        let order = |n: i64| n.clamp(0, MAX_ORDER.into()) as u32;
        let share = Share::Orders(shard, order(self.orders.last().copied().unwrap_or(1)));
        let mut sample = Sample::new(cells, self.job.sample);
        for &n in &self.orders {
            let mut rows = self.rows(n)?;
            rows.retain(|_| sample.takes(1) && share.owns_order(order(n)));
            visit(rows)?;
        }
        Ok(())
    }

    /// The file is as the format defines it, and holds the orders that are named or were promised.
    pub fn check_file(&self, found: &mut Verification) -> Result<()> {
        for fault in self.table.faults()? {
            found.fail("the file", &Kind::File.because(fault));
        }
        let Verify { only, max_n, sample, shard, .. } = *self.job;
        if matches!(only, Some((_, Some(_))))
            || sample.is_some()
            || shard.is_some_and(|shard| !shard.is_first())
        {
            return Ok(());
        }

        let mut orders = match only.is_some() || max_n.is_some() {
            true => (1..=MAX_ORDER).collect(),
            false => promised_orders(self.table.runs()?.iter().filter(|run| run.finished()), true),
        };
        orders.retain(|&n| Self::has_order(self.job, n.into()));
        for (n, count) in gaps(self.table, &orders)? {
            found.fail(
                format!("order {n}"),
                &Kind::Coverage.because(format!("it lacks {}", counted(count, "cell"))),
            );
        }
        let orders: Vec<u64> = orders.into_iter().map(u64::from).collect();
        found.coverage =
            Vec::from_iter((!orders.is_empty()).then(|| format!("n = {}", spans(&orders))));
        Ok(())
    }
}

pub fn check(job: &Verify, table: &PhaseTable, control: &Control) -> Result<Verification> {
    let mut found = Verification::new(job, table.range.into());
    let selected = Selected::new(job, table)?;
    let (digest, cells) = selected.digest(control)?;
    selected.check_file(&mut found)?;

    let (range, runs): (_, Vec<i64>) =
        (table.range, table.runs()?.iter().map(|run| run.id).collect());
    control.observer.begin(
        "cells",
        job.shard
            .is_none()
            .then_some(job.sample.map_or(cells, |(count, _)| cells.min(count.into()))),
    );
    selected.for_each_order(job.shard.unwrap_or(Shard::WHOLE), cells, |rows| {
        let check =
            |rows: &CellRows| control.tick(1).map(|()| check_cell(rows, range, &runs, control));
        let outcomes: Vec<Check<ProvedPhases>> =
            rows.par_iter().with_max_len(1).map(check).collect::<Result<_>>()?;
        control.cancel.check()?;
        for (rows, outcome) in rows.iter().zip(outcomes) {
            found.proved += 1;
            match outcome {
                Ok(proved) => found.theorem.add_phases(&proved),
                Err(failure) => found.fail(format!("cell ({},{})", rows.n, rows.m), &failure),
            }
        }
        Ok(())
    })?;

    if selected.digest(control)?.0 != digest {
        found.fail(
            "the file",
            &Kind::File.because("its rows changed during the check; run it again"),
        );
    }
    if found.checked() + found.failed == 0 && job.shard.is_none() {
        bail!(
            Invalid,
            "{} holds nothing to verify in this selection",
            table.file().path().display()
        );
    }
    found.data = digest;
    Ok(found.concluded())
}

fn check_cell(
    rows: &CellRows,
    range: AlphaRange,
    runs: &[i64],
    control: &Control,
) -> Check<ProvedPhases> {
    let cell = Cell::new(rows.n.try_into().unwrap_or(0), rows.m.try_into().unwrap_or(u64::MAX));
    let cell = cell.map_err(|error| Kind::Shape.because(error.to_string()))?;
    let Some((certificate, _)) = rows.proof.as_ref().filter(|(_, run)| runs.contains(run)) else {
        return Err(Kind::Provenance.because("its certificate or its run is missing"));
    };
    // The view of phases joins each mark to the one in the next place.
    if !rows.marks.iter().map(|mark| mark.0).eq(0..rows.marks.len() as i64) {
        return Err(Kind::Coverage.because("its marks are not numbered from 0 without a gap"));
    }
    let marks: Vec<MarkRow> = rows.marks.iter().map(|mark| mark.1.clone()).collect();
    ProvedPhases::new(
        cell.for_checker(),
        range.ends(),
        &marks,
        certificate,
        &control.cancel.for_checker(),
    )
}
