//! Joining the findings of the shards of a verification into one statement.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde_json::Value;

use super::findings::Selection;
use super::scope::Scope;
use super::{Verification, Verify};
use crate::control::Control;
use crate::error::{Error, Result, bail};
use crate::graph::Shard;
use crate::store::Table;
use crate::verify::{Failure, Kind};

/// So many missing shards are named.
const MAX_MISSING: usize = 1000;

pub struct Join {
    pub files: Vec<PathBuf>,
    /// The database that must still hold the rows. By default it is the one that the findings name,
    /// if that is at hand.
    pub db: Option<PathBuf>,
}

impl Join {
    pub fn run(&self, control: &Control) -> Result<Verification> {
        let mut parts: BTreeMap<Shard, Verification> = BTreeMap::new();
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

        let mut parts = parts.into_values();
        let mut joined = match parts.next() {
            Some(first) => first,
            None => Verification::new(&Verify::new("no database"), Default::default()),
        };
        parts.for_each(|part| joined.absorb(part));
        joined.shard = None;
        for (item, failure) in faults {
            joined.fail(item, &failure);
        }
        if joined.checked() + joined.failed == 0 {
            bail!(Invalid, "the shards found nothing to verify in their selection");
        }
        self.compare_with_database(&mut joined, control)?;
        Ok(joined.concluded())
    }

    fn compare_with_database(&self, joined: &mut Verification, control: &Control) -> Result<()> {
        let db = self.db.clone().unwrap_or_else(|| joined.db.clone().into());
        if self.db.is_none() && !db.exists() {
            control.observer.note("the database is not at hand, so its rows were not compared with the findings; --db names it");
            return Ok(());
        }

        let table = Table::open(&db)?;
        let Selection { min_n, max_n, min_excess, max_excess, only, sample } = joined.selection;
        let job = Verify { min_n, max_n, min_excess, max_excess, only, sample, ..Verify::new(&db) };
        joined.db = db.to_string_lossy().into();
        super::check_schema(&table, joined)?;
        if Scope::new(&job, &table)?.digest(&table, control)?.0 != joined.data {
            joined.fail(
                db.display(),
                &Kind::File.because("it holds other rows than the shards checked"),
            );
        }
        Ok(())
    }
}

/// Keeps the findings, or says why they do not belong with the others.
fn add(
    parts: &mut BTreeMap<Shard, Verification>,
    shard: Shard,
    part: Verification,
) -> Option<&'static str> {
    if let Some((first_shard, first)) = parts.first_key_value() {
        if first_shard.count() != shard.count() || first.selection != part.selection {
            return Some("it is of another selection or number of shards than the first file");
        }
        if first.data != part.data {
            return Some("it checked other data than the first file");
        }
    }
    // The same shard of the same rows finds the same, so a file that is given twice counts once.
    if parts.get(&shard).is_none_or(|known| known.verified) {
        parts.insert(shard, part);
    }
    None
}

/// The findings in a file, unless their job has not ended.
fn read(file: &Path) -> Result<Option<(Shard, Verification)>> {
    let name = file.display();
    let bytes = std::fs::read(file)
        .map_err(|error| Error::Invalid(format!("cannot read {name}: {error}")))?;
    let foreign = || {
        Error::Invalid(format!(
            "{name} holds no findings that name their data; `perron verify --shard R/M` writes them"
        ))
    };
    let value: Value = serde_json::from_slice(&bytes).map_err(|_| foreign())?;
    if value["unfinished"] == true {
        return Ok(None);
    }
    let part: Verification = serde_json::from_value(value).map_err(|_| foreign())?;
    if part.verified != (part.failed == 0) {
        return Err(foreign());
    }
    let shard =
        part.shard.as_ref().map_or(Ok(Shard::WHOLE), |text| text.parse()).map_err(|_| foreign())?;
    Ok(Some((shard, part)))
}
