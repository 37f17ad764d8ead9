//! One proof on several machines. Each does a part, and all parts together make the row.

use std::collections::BTreeSet;

use super::Proof;
use crate::error::Result;
use crate::extremal::row::Part;
use crate::extremal::{Extremum, Problem};
use crate::graph::{Graph, Shard};
use crate::solve::Status;

impl Part {
    /// The row of one shard, which is a candidate. `own` is proved for the shard's graphs alone.
    pub(super) fn row(
        problem: &Problem,
        own: Extremum,
        known: Option<&Graph>,
        shard: Shard,
        dealing: u64,
    ) -> Result<Extremum> {
        let graphs = own.read_graphs()?;
        let all: Vec<Graph> = graphs.iter().chain(known).cloned().collect();
        let row = Extremum::best_of(problem, own.key, &all)?;
        if own.status != Status::Proved {
            return Ok(Extremum { obstacle: own.obstacle, ..row });
        } else if own.count > graphs.len() as u64 {
            return Ok(Extremum {
                obstacle: Some("too many graphs tie for a proof in parts".into()),
                ..row
            });
        }
        let part = Self {
            shard,
            method: own.method,
            fingerprint: format!("{}-{dealing:016x}", env!("PERRON_COMMIT")),
            graphs,
            without_value: own.without_value,
        };
        let obstacle =
            format!("its proof is in {} parts, and `perron merge` needs them all", shard.count());
        Ok(Extremum { obstacle: Some(obstacle), part: Some(part.into()), ..row })
    }

    fn fits(&self, other: &Self) -> bool {
        (self.shard.count(), self.method, &self.fingerprint)
            == (other.shard.count(), other.method, &other.fingerprint)
    }

    /// The parts that are not among these, of the proof that this one belongs to.
    pub fn missing(&self, parts: &[Self]) -> Vec<u64> {
        let present: BTreeSet<Shard> =
            parts.iter().filter(|other| self.fits(other)).map(|part| part.shard).collect();
        self.shard
            .siblings()
            .filter(|shard| !present.contains(shard))
            .map(|shard| shard.index().into())
            .collect()
    }

    /// The proved row, if some of these parts make a whole. No two are the same.
    pub fn joined(problem: &Problem, key: u32, parts: &[Self]) -> Result<Option<Extremum>> {
        let Some(first) = parts.iter().find(|part| part.missing(parts).is_empty()) else {
            return Ok(None);
        };
        let own = || parts.iter().filter(|part| first.fits(part));
        let graphs: Vec<Graph> = own().flat_map(|part| part.graphs.iter().cloned()).collect();
        let quantity = problem.quantity_at(key)?;
        let mut leaders = Extremum::leaders_of(problem, key, &quantity, &graphs)?;
        leaders.undefined = own().map(|part| part.without_value).sum();
        Extremum::new(problem, key, &quantity, leaders, Some(Proof(first.method))).map(Some)
    }
}
