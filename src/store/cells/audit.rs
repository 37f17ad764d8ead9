//! What `verify` reads: rows as they stand, whatever they hold, and the state of the file.

use std::collections::BTreeSet;
use std::iter;
use std::ops::RangeInclusive;

use sha2::{Digest, Sha256};

use super::Table;
use super::cursor::{Cursor, Keys, Shelf};
use crate::control::Cancel;
use crate::error::Result;

/// The rows stored under one `n` and `m`, not yet trusted in any way.
#[derive(Debug)]
pub struct RawCell {
    pub n: i64,
    pub m: i64,
    /// Blocks and radius.
    pub rows: Vec<(String, f64)>,
    /// Nothing if the rows name different evidence.
    pub evidence: Option<i64>,
}

/// A row of `excesses`, not yet trusted in any way.
#[derive(Debug)]
pub struct RawExcess {
    pub e: i64,
    pub first_v_order: Option<i64>,
    pub tie_order: Option<i64>,
    pub evidence: i64,
}

impl Table {
    pub(crate) fn raw_pages(&self, keys: Keys) -> impl Iterator<Item = Result<Vec<RawCell>>> + '_ {
        let mut cursor = Cursor::new(Shelf::Best, keys);
        iter::from_fn(move || {
            let mut page: Vec<RawCell> = Vec::new();
            let read = cursor.next_page(&self.file.connection, |row| {
                let (n, m) = (row.get(0)?, row.get(1)?);
                let blocks =
                    String::from_utf8_lossy(row.get_ref(2)?.as_bytes().unwrap_or_default());
                let graph = (blocks.into_owned(), row.get(3)?);
                let evidence = Some(row.get(4)?);
                match page.last_mut().filter(|last| (last.n, last.m) == (n, m)) {
                    Some(last) => {
                        last.rows.push(graph);
                        last.evidence = evidence.filter(|_| evidence == last.evidence);
                    }
                    None => page.push(RawCell { n, m, rows: vec![graph], evidence }),
                }
                Ok(())
            });
            read.map(|()| (!page.is_empty()).then_some(page)).transpose()
        })
    }

    pub(crate) fn raw_excesses(&self, range: &RangeInclusive<i64>) -> Result<Vec<RawExcess>> {
        let sql = "SELECT e, first_v_order, tie_order, evidence_id FROM excesses WHERE e BETWEEN \
                   ? AND ? ORDER BY e";
        self.file.rows(sql, (range.start(), range.end()), |row| {
            Ok(RawExcess {
                e: row.get(0)?,
                first_v_order: row.get(1)?,
                tie_order: row.get(2)?,
                evidence: row.get(3)?,
            })
        })
    }

    /// The SHA-256 of the matrix, the given rows and their evidence, and the number of the rows.
    pub(crate) fn digest(
        &self,
        cells: &[Keys],
        excesses: Option<&RangeInclusive<i64>>,
        cancel: &Cancel,
    ) -> Result<(String, u64)> {
        let mut hash = Sha256::new();
        let mut evidence = BTreeSet::new();
        let mut rows = 0;
        hash.update(self.matrix.to_string());
        for excess in
            excesses.map(|range| self.raw_excesses(range)).transpose()?.unwrap_or_default()
        {
            hash.update(
                serde_json::json!([
                    excess.e,
                    excess.first_v_order,
                    excess.tie_order,
                    excess.evidence
                ])
                .to_string(),
            );
            evidence.insert(excess.evidence);
            rows += 1;
        }
        for page in cells.iter().flat_map(|keys| self.raw_pages(keys.clone())) {
            cancel.check()?;
            for cell in page? {
                for (blocks, rho) in &cell.rows {
                    let numbers = [
                        cell.n,
                        cell.m,
                        cell.evidence.unwrap_or(-1),
                        rho.to_bits() as i64,
                        blocks.len() as i64,
                    ];
                    hash.update(numbers.map(i64::to_le_bytes).as_flattened());
                    hash.update(blocks);
                    rows += 1;
                }
                evidence.extend(cell.evidence);
            }
        }
        for id in evidence {
            let source = self.find_source(id).ok().flatten();
            hash.update(
                serde_json::json!(source.map(|source| (source.status, source.grounds))).to_string(),
            );
        }
        Ok((hash.finalize().iter().map(|byte| format!("{byte:02x}")).collect(), rows))
    }
}
