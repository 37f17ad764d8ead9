//! A run that stores results.

use std::collections::HashMap;
use std::sync::Arc;

use super::tally::Tally;
use super::{Entry, Filter, Settled, Table};
use crate::error::Result;
use crate::graph::Band;
use crate::solve::band::BandProof;
use crate::solve::plan::Answer;
use crate::solve::{Evidence, Grounds, Solution};
use crate::store::Job;

/// Each call stores all that it is given or nothing. A run counts as interrupted until it finishes.
pub struct Writer {
    pub table: Table,
    pub(super) run: i64,
    serial: i64,
    /// The stored evidence that cells share: a band's certificate, or none for lone sweeps.
    shared: HashMap<Option<(Band, Option<u32>)>, i64>,
}

impl Writer {
    pub fn begin(table: Table, job: &Job) -> Result<Self> {
        Ok(Self { run: table.file.begin_run(job)?, table, serial: 0, shared: HashMap::new() })
    }

    /// Records the end of the run, and passes `outcome` on.
    pub fn end<T>(&self, outcome: Result<T>) -> Result<T> {
        self.table.file.end_run(self.run, outcome)
    }

    /// Stores the answers for distinct cells, in ascending order.
    pub fn put(&mut self, answers: &[Answer]) -> Result<()> {
        self.atomically(|ledger| ledger.put(&answers.iter().collect::<Vec<&Answer>>()))
    }

    /// Like [`Self::put`], but passes over a cell that has got a result of that status meanwhile,
    /// as from a second build of the same table. Returns what was stored.
    pub fn put_missing(&mut self, answers: &[Answer]) -> Result<Tally> {
        let mut tally = Tally::default();
        self.atomically(|ledger| {
            let mut missing = Vec::with_capacity(answers.len());
            for order in answers.chunk_by(|a, b| a.best.cell().n() == b.best.cell().n()) {
                let (first, last) = (order[0].best.cell(), order[order.len() - 1].best.cell());
                let range = Filter { sizes: first.m()..=last.m(), ..Filter::of(first) };
                let stored: Vec<Entry> = ledger.table.select(range).collect::<Result<_>>()?;
                let is_missing = |answer: &&Answer| {
                    let found = stored.binary_search_by_key(&answer.best.cell(), Entry::cell);
                    !found.is_ok_and(|index| stored[index].status >= answer.best.status())
                };
                missing.extend(order.iter().filter(is_missing));
            }
            missing.iter().for_each(|answer| tally.add(answer.best.status(), 1));
            ledger.put(&missing)
        })?;
        Ok(tally)
    }

    /// Stores those of the given excesses that the proof settles.
    pub fn put_band(&mut self, proof: &BandProof, excesses: &[u64]) -> Result<()> {
        self.atomically(|ledger| {
            let evidence = ledger.evidence(&Evidence::Banded(Arc::clone(proof.certificate())))?;
            let settled: Vec<Settled> = excesses
                .iter()
                .filter_map(|&e| Some(Settled { crossover: proof.settled(e)?, evidence }))
                .collect();
            ledger.table.put_excesses(&settled).map(drop)
        })
    }

    fn atomically(&mut self, write: impl FnOnce(&mut Ledger<'_>) -> Result<()>) -> Result<()> {
        let transaction = self.table.file.transaction()?;
        let mut ledger = Ledger {
            table: &self.table,
            run: self.run,
            serial: self.serial,
            shared: std::mem::take(&mut self.shared),
        };
        write(&mut ledger)?;
        transaction.commit()?;
        (self.serial, self.shared) = (ledger.serial, ledger.shared);
        Ok(())
    }
}

/// The writer's state during a transaction. A rollback discards it.
struct Ledger<'a> {
    table: &'a Table,
    run: i64,
    serial: i64,
    shared: HashMap<Option<(Band, Option<u32>)>, i64>,
}

impl Ledger<'_> {
    fn put(&mut self, answers: &[&Answer]) -> Result<()> {
        let best = self.entries(answers.iter().map(|answer| &answer.best))?;
        self.table.put_cells(&best)?;
        let others = self.entries(answers.iter().flat_map(|answer| &answer.others))?;
        others.chunks(1).try_for_each(|other| self.table.put_cells(other).map(drop))
    }
    fn entries<'s>(&mut self, solutions: impl Iterator<Item = &'s Solution>) -> Result<Vec<Entry>> {
        let mut entries = Vec::with_capacity(solutions.size_hint().0);
        let mut last: Option<(&Evidence, i64)> = None;
        for solution in solutions {
            let evidence = match (last, solution.evidence()) {
                (Some((Evidence::Banded(a), id)), Evidence::Banded(b)) if Arc::ptr_eq(a, b) => id,
                (Some((Evidence::Certified, id)), Evidence::Certified) => id,
                (_, evidence) => self.evidence(evidence)?,
            };
            last = Some((solution.evidence(), evidence));
            assert_eq!(solution.matrix(), self.table.matrix, "a database holds one matrix");
            entries.push(Entry { evidence, ..Entry::of(solution) });
        }
        Ok(entries)
    }

    fn evidence(&mut self, evidence: &Evidence) -> Result<i64> {
        let key = match evidence {
            Evidence::Certified => Some(None),
            Evidence::Banded(certificate) => Some(Some((certificate.band, certificate.max_order))),
            Evidence::Enumerated { .. } | Evidence::Searched { .. } | Evidence::Known => None,
        };
        if let Some(&id) = key.and_then(|key| self.shared.get(&key)) {
            return Ok(id);
        }
        self.serial += 1;
        let mut statement = self.table.file.connection.prepare_cached(
            "INSERT INTO evidence VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        )?;
        let Grounds { method, examined, band, max_order, levels, seed, evaluations, runs, agreed } =
            evidence.grounds();
        let status = evidence.status().to_string();
        let id = statement.insert((
            self.run,
            self.serial,
            status,
            method,
            examined,
            band,
            max_order,
            levels,
            seed,
            evaluations,
            runs,
            agreed,
        ))?;
        self.shared.extend(key.map(|key| (key, id)));
        Ok(id)
    }
}
