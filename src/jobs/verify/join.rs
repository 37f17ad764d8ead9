//! Joining the findings of the shards of a verification into one statement.
//!
//! A join repeats no proof. It checks the files against each other and against the database, and
//! says what is left to trust.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde_json::Value;

use super::findings::Selection;
use super::inventory::Inventory;
use super::phases::Selected;
use super::scope::Scope;
use super::{Verification, Verify};
use crate::control::Control;
use crate::error::{Error, Result, bail};
use crate::graph::Shard;
use crate::store::Database;
use crate::store::Table;
use crate::store::phases::PhaseTable;
use crate::verify::{Failure, Kind};

/// So many missing shards are named.
const MAX_MISSING: usize = 1000;

/// No table has so many rows, and sums of smaller counts cannot overflow.
const MAX_COUNT: u64 = 1 << 40;

const TRUST_IN_RUNS: &str =
    "that each file of findings was written by a run of its shard, since a join repeats no proof";
const TRUST_IN_ROWS: &str =
    "that the findings are those of the rows, since the database was not at hand";

/// The findings of one shard.
struct Part {
    found: Verification,
    listed: Inventory,
}

pub struct Join {
    pub files: Vec<PathBuf>,
    /// The database that must still hold the rows. By default it is the one that the findings name,
    /// if that is at hand.
    pub db: Option<PathBuf>,
}

impl Join {
    pub fn run(&self, control: &Control) -> Result<Verification> {
        let mut parts: BTreeMap<Shard, Part> = BTreeMap::new();
        let mut faults: Vec<(String, Failure)> = Vec::new();
        for file in &self.files {
            let fault = match read(file)? {
                Some((shard, part)) => add(&mut parts, shard, part),
                None => Some("its job has not finished"),
            };
            if let Some(fault) = fault {
                faults.push((file.display().to_string(), Kind::Coverage.because(fault)));
            }
        }

        let shards = parts.keys().take(1).flat_map(|shard| shard.siblings());
        for shard in shards.filter(|shard| !parts.contains_key(shard)).take(MAX_MISSING) {
            faults.push((
                format!("shard {shard}"),
                Kind::Coverage.because("its findings are missing"),
            ));
        }

        if Inventory::overlap(parts.values().map(|part| &part.listed)) {
            faults.push((
                "the findings".into(),
                Kind::Coverage.because("two shards list the same results"),
            ));
        }

        let mut all = parts.values().map(|part| part.found.clone());
        let mut joined = match all.next() {
            Some(first) => first,
            None => Verification::new(&Verify::new("no database"), Default::default()),
        };
        all.for_each(|part| joined.absorb(part));
        joined.taken_on_trust = vec![TRUST_IN_RUNS.into()];
        joined.shard = None;
        for (item, failure) in faults {
            joined.fail(item, &failure);
        }
        if joined.checked() + joined.failed == 0 {
            bail!(Invalid, "the shards found nothing to verify in their selection");
        }
        self.compare_with_database(&parts, &mut joined, control)?;
        Ok(joined.concluded())
    }

    fn compare_with_database(
        &self,
        parts: &BTreeMap<Shard, Part>,
        joined: &mut Verification,
        control: &Control,
    ) -> Result<()> {
        let db = self.db.clone().unwrap_or_else(|| joined.db.clone().into());
        if self.db.is_none() && !db.exists() {
            control.observer.note(
                "the database is not at hand, so its rows were not compared with the findings; \
                 option `db` names it",
            );
            joined.taken_on_trust.push(TRUST_IN_ROWS.into());
            return Ok(());
        }

        let Selection { min_n, max_n, min_excess, max_excess, only, sample } = joined.selection;
        let job = Verify { min_n, max_n, min_excess, max_excess, only, sample, ..Verify::new(&db) };
        joined.db = db.to_string_lossy().into();
        if joined.alphas.range().is_some() {
            return compare_with_phases(&job, parts, joined, control);
        }
        let table = Table::open(&db)?;
        super::check_schema(&table, joined)?;
        let scope = Scope::new(&job, &table)?;
        let (digest, rows) = scope.digest(&table, control)?;
        if digest != joined.data {
            joined.fail(
                db.display(),
                &Kind::File.because("it holds other rows than the shards checked"),
            );
            return Ok(());
        }
        // Findings that failed list less than the rows, and have said why.
        if joined.failed > 0 {
            return Ok(());
        }

        let promises = scope.promises(&job, &table)?;
        super::report_gaps(table.gaps(&promises)?, joined);
        joined.coverage = promises.iter().map(ToString::to_string).collect();

        let shards: Vec<Shard> = parts.keys().copied().collect();
        let expected = Inventory::of_shards(&table, &scope, rows, &shards, control)?;
        for ((shard, part), expected) in parts.iter().zip(expected) {
            if part.listed != expected {
                let failure = Kind::Coverage
                    .because("its findings are not those of its rows in the database");
                joined.fail(format!("shard {shard}"), &failure);
            }
        }
        Ok(())
    }
}

fn compare_with_phases(
    job: &Verify,
    parts: &BTreeMap<Shard, Part>,
    joined: &mut Verification,
    control: &Control,
) -> Result<()> {
    let table = PhaseTable::read(&job.db)?;
    let selected = Selected::new(job, &table)?;
    let (digest, cells) = selected.digest(control)?;
    if digest != joined.data {
        joined.fail(
            job.db.display(),
            &Kind::File.because("it holds other rows than the shards checked"),
        );
    }
    if joined.failed > 0 {
        return Ok(());
    }

    selected.check_file(joined)?;
    for (&shard, part) in parts {
        let mut expected = BTreeMap::new();
        selected.for_each_order(shard, cells, |rows| {
            expected.extend(rows.first().map(|first| (first.n, rows.len() as u64)));
            Ok(())
        })?;
        if part.listed.counts() != expected {
            joined.fail(
                format!("shard {shard}"),
                &Kind::Coverage.because("its findings are not those of its rows in the database"),
            );
        }
    }
    Ok(())
}

/// Keeps the findings, or says why they do not belong with the others.
fn add(parts: &mut BTreeMap<Shard, Part>, shard: Shard, part: Part) -> Option<&'static str> {
    let Part { found, listed } = &part;
    let counts_agree = (listed.cells(), listed.excesses()) == (found.proved.into(), found.excesses);
    if listed.matrix != found.alphas || !listed.is_possible() || (found.verified && !counts_agree) {
        return Some("its findings contradict themselves");
    }
    if let Some((first_shard, Part { found: first, .. })) = parts.first_key_value() {
        if first_shard.count() != shard.count() || first.selection != found.selection {
            return Some("it is of another selection or number of shards than the first file");
        }
        if first.data != found.data || first.alphas != found.alphas {
            return Some("it checked other data than the first file");
        }
    }
    // The same shard of the same rows finds the same, so a file that is given twice counts once.
    if parts.get(&shard).is_none_or(|known| known.found.verified) {
        parts.insert(shard, part);
    }
    None
}

/// The findings in a file, unless their job has not ended.
fn read(file: &Path) -> Result<Option<(Shard, Part)>> {
    let name = file.display();
    let bytes = std::fs::read(file)
        .map_err(|error| Error::Invalid(format!("cannot read {name}: {error}")))?;
    let foreign = || {
        Error::Invalid(format!(
            "{name} holds no findings that name their data; the verification of a shard writes \
             them"
        ))
    };
    let value: Value = serde_json::from_slice(&bytes).map_err(|_| foreign())?;
    if value["unfinished"] == true {
        return Ok(None);
    }
    let listed = serde_json::from_value(value["theorem"].clone()).map_err(|_| foreign())?;
    let found: Verification = serde_json::from_value(value).map_err(|_| foreign())?;
    let counts = [found.proved, found.candidate, found.excesses, found.overriding, found.failed];
    if found.verified != (found.failed == 0) || counts.iter().any(|&count| count > MAX_COUNT) {
        return Err(foreign());
    }
    let shard = found
        .shard
        .as_ref()
        .map_or(Ok(Shard::WHOLE), |text| text.parse())
        .map_err(|_| foreign())?;
    Ok(Some((shard, Part { found, listed })))
}
