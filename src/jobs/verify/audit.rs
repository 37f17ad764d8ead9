//! Hands the chosen rows to the checker, in parallel. Each certificate is checked once.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::Verification;
use super::evidence::Support;
use super::inventory::piece;
use super::sample::Sample;
use super::scope::{Scope, band_of, last_order};
use crate::control::{Cancel, Control};
use crate::error::Result;
use crate::graph::Matrix;
use crate::store::Table;
use crate::store::cells::Source;
use crate::store::cells::audit::{RawCell, RawExcess};
use crate::store::cells::cursor::Keys;
use crate::verify::{self, Check, Crossover, Kind, Listed, Proved, Settled};

/// So many cells of Q or A_α share sweeps.
const SHARED_CELLS: usize = 200_000;

/// How far a cell has got.
enum Stage {
    Candidate,
    /// It awaits sweeps that it shares with other cells.
    Open(Listed),
    Proved(Proved),
}

pub struct Audit<'a> {
    table: &'a Table,
    scope: &'a Scope,
    control: &'a Control,
    found: &'a mut Verification,
    sample: Sample,
    /// By evidence. Only certificates are kept from one batch to the next.
    supports: BTreeMap<Option<i64>, Check<Support>>,
}

impl<'a> Audit<'a> {
    /// `rows` is the number of rows in the scope.
    pub fn new(
        table: &'a Table,
        scope: &'a Scope,
        rows: u64,
        control: &'a Control,
        found: &'a mut Verification,
    ) -> Self {
        let sample = Sample::new(rows, scope.sample);
        Self { table, scope, control, found, sample, supports: BTreeMap::new() }
    }

    pub fn run(mut self) -> Result<()> {
        if let Some(range) = &self.scope.excesses {
            self.check_excesses(self.table.raw_excesses(range)?)?;
        }
        if let Some(keys) = &self.scope.cells {
            self.check_cells(keys, false)?;
        }
        if let Some(keys) = &self.scope.overriding {
            self.check_cells(keys, true)?;
        }
        self.control.cancel.check()
    }

    fn source(&self, evidence: Option<i64>) -> Result<Option<Source>> {
        evidence.map_or(Ok(None), |id| self.table.find_source(id))
    }

    fn check_excesses(&mut self, mut excesses: Vec<RawExcess>) -> Result<()> {
        let control = self.control;
        let total = excesses.len();
        let last = band_of(excesses.last().map_or(0, |last| last.e));
        excesses.retain(|excess| {
            self.sample.takes(1) && self.scope.shard.owns(band_of(excess.e), last)
        });
        control.tick((total - excesses.len()) as u64)?;

        let mut bands = Vec::new();
        for band in excesses.chunk_by(|a, b| a.evidence == b.evidence) {
            bands.push((band, self.source(Some(band[0].evidence))?));
        }
        let matrix = self.table.matrix();
        let check_band = |(band, source): &(&[RawExcess], Option<Source>)| {
            let support = Support::of(source.as_ref(), &control.cancel);
            control.observer.advance(band.len() as u64);
            band.iter()
                .map(|excess| (excess.e, settle(excess, &support, matrix)))
                .collect::<Vec<_>>()
        };
        // The largest bands go first, so that no thread is left with one at the end.
        let outcomes: BTreeMap<i64, Check<Settled>> =
            bands.iter().rev().par_bridge().flat_map_iter(check_band).collect();

        for (e, outcome) in outcomes {
            self.found.excesses += 1;
            match outcome {
                Ok(settled) => self.found.theorem.add_excess(&settled),
                Err(failure) => self.found.fail(format!("excess {e}"), &failure),
            }
        }
        Ok(())
    }

    /// Cells that only override an excess are checked alike, but counted apart.
    fn check_cells(&mut self, keys: &Keys, are_overriding: bool) -> Result<()> {
        let (table, scope) = (self.table, self.scope);
        let share = scope.shard.of_table(table.matrix(), last_order(table, keys)?);
        let batch_size = if table.matrix().is_adjacency() { 1 } else { SHARED_CELLS };
        let mut batch = Vec::new();
        let mut rows = 0;
        for page in table.raw_pages(keys.clone()) {
            for cell in page? {
                let (n, band) = piece(&cell);
                let is_ours = share.owns(n, band);
                let is_done = are_overriding
                    && scope.cells.as_ref().is_some_and(|keys| keys.orders.contains(&cell.n));
                rows += cell.rows.len() as u64;
                if self.sample.takes(cell.rows.len()) && is_ours && !is_done {
                    batch.push(cell);
                }
            }
            if batch.len() >= batch_size {
                self.check_batch(&std::mem::take(&mut batch), are_overriding)?;
                self.control.tick(std::mem::take(&mut rows))?;
            }
            self.control.cancel.check()?;
        }
        self.check_batch(&batch, are_overriding)?;
        self.control.tick(rows)
    }

    fn load_supports(&mut self, cells: &[RawCell]) -> Result<()> {
        self.supports.retain(|_, support| matches!(support, Ok(Support::Certificate(_)) | Err(_)));
        let mut sources = BTreeMap::new();
        for alike in cells.chunk_by(|a, b| a.evidence == b.evidence) {
            let evidence = alike[0].evidence;
            if !self.supports.contains_key(&evidence) && !sources.contains_key(&evidence) {
                sources.insert(evidence, self.source(evidence)?);
            }
        }
        let cancel = &self.control.cancel;
        let support = |(evidence, source): (_, Option<Source>)| {
            (evidence, Support::of(source.as_ref(), cancel))
        };
        self.supports.par_extend(sources.into_par_iter().map(support));
        Ok(())
    }

    fn check_batch(&mut self, cells: &[RawCell], are_overriding: bool) -> Result<()> {
        self.load_supports(cells)?;
        let (matrix, supports, cancel) =
            (self.table.matrix(), &self.supports, &self.control.cancel);
        let begin = |cell: &RawCell| begin(cell, &supports[&cell.evidence], matrix, cancel);
        let stages: Vec<Check<Stage>> = cells.par_iter().map(begin).collect();
        let open = stages.iter().filter_map(|stage| match stage {
            Ok(Stage::Open(listed)) => Some(listed.clone()),
            _ => None,
        });
        let mut shared = verify::prove_together(open.collect(), &cancel.for_checker()).into_iter();

        for (cell, stage) in cells.iter().zip(stages) {
            let outcome = match stage {
                Ok(Stage::Candidate) => Ok(None),
                Ok(Stage::Open(_)) => {
                    shared.next().expect("each open cell has an outcome").map(Some)
                }
                Ok(Stage::Proved(proved)) => Ok(Some(proved)),
                Err(failure) => Err(failure),
            };
            match &supports[&cell.evidence] {
                _ if are_overriding => self.found.overriding += 1,
                Ok(Support::Nothing) => self.found.candidate += 1,
                _ => self.found.proved += 1,
            }
            match outcome {
                Ok(Some(proved)) if !are_overriding => self.found.theorem.add_cell(&proved),
                Ok(_) => {}
                Err(failure) => self.found.fail(format!("cell ({},{})", cell.n, cell.m), &failure),
            }
        }
        Ok(())
    }
}

fn settle(excess: &RawExcess, support: &Check<Support>, matrix: Matrix) -> Check<Settled> {
    let Support::Certificate(band) = support.as_ref().map_err(Clone::clone)? else {
        return Err(Kind::Certificate.because("there is none"));
    };
    if !matrix.is_adjacency() {
        return Err(Kind::Certificate.because("it is for the adjacency matrix"));
    }
    let out_of_range = |_| Kind::Crossover.because("a number is out of range");
    let order = |stored: Option<i64>| stored.map(u32::try_from).transpose().map_err(out_of_range);
    band.settle(Crossover {
        e: u64::try_from(excess.e).map_err(out_of_range)?,
        first_v_order: order(excess.first_v_order)?,
        tie_order: order(excess.tie_order)?,
    })
}

/// The checks that a cell can pass by itself.
fn begin(
    cell: &RawCell,
    support: &Check<Support>,
    matrix: Matrix,
    cancel: &Cancel,
) -> Check<Stage> {
    if cancel.is_cancelled() {
        return Err(Kind::Stopped.because("the check did not begin"));
    }
    let listed = verify::listed(matrix, cell.n, cell.m, &cell.rows)?;
    let support = support.as_ref().map_err(Clone::clone)?;
    if let Support::Enumeration(examined) = support {
        listed.check_examined(*examined)?;
    }
    match support {
        Support::Nothing => Ok(Stage::Candidate),
        Support::Certificate(band) => band.prove(listed).map(Stage::Proved),
        _ if matrix.is_adjacency() => listed.prove_alone(&cancel.for_checker()).map(Stage::Proved),
        _ => Ok(Stage::Open(listed)),
    }
}
