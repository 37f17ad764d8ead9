//! Verifying the comparison between cells that gives the maximisers among all graphs, connected or
//! not.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::{Verification, Verify};
use crate::control::Control;
use crate::error::{Result, bail};
use crate::graph::{MAX_ORDER, pairs};
use crate::jobs::phases::answers::Answers;
use crate::solve::Status;
use crate::solve::phases::Phases;
use crate::store::phases::mark_rows;
use crate::text::counted;
use crate::verify::{MarkRow, check_among_all};

pub fn check_options(job: &Verify) -> Result<()> {
    let is_partial =
        job.min_n.is_some() || job.only.is_some() || job.sample.is_some() || job.shard.is_some();
    if is_partial || job.min_excess.or(job.max_excess).is_some() {
        bail!(
            Invalid,
            "an answer with option `disconnected` rests on all smaller orders, so option `max_n` \
             is the only selection that goes with it"
        );
    }
    Ok(())
}

/// The cells themselves have been verified.
pub fn check(job: &Verify, found: &mut Verification, control: &Control) -> Result<()> {
    let connected = Answers::open(&job.db, None, false)?;
    let all = Answers::open(&job.db, None, true)?;
    let [from, to] = all.alphas.ends();
    let by_size =
        |answers: &[Phases]| answers.iter().map(|phases| (phases.m, mark_rows(phases))).collect();

    let mut smaller: BTreeMap<u64, Vec<MarkRow>> = BTreeMap::new();
    let (mut proved, mut whole_up_to) = (0, 0);
    control.observer.begin("comparisons", None);
    all.for_each_order(1..=job.max_n.unwrap_or(MAX_ORDER), control, |answers| {
        let Some(n) = answers.first().map(|phases| phases.n) else { return Ok(()) };
        let own: BTreeMap<u64, Vec<MarkRow>> = by_size(&connected.connected_order(n)?);
        let claimed: BTreeMap<u64, Vec<MarkRow>> = by_size(answers);
        let check = |(&m, rows): (&u64, &Vec<MarkRow>)| {
            let parts = [&smaller, &own].map(|part| part.get(&m).map_or(&[][..], Vec::as_slice));
            Some((
                m,
                check_among_all((n, m), [&from, &to], rows, parts, &control.cancel.for_checker())
                    .err()?,
            ))
        };
        let failures: Vec<_> = claimed.par_iter().filter_map(check).collect();
        control.cancel.check()?;
        for (m, failure) in failures {
            found.fail(format!("the answer among all graphs for ({n},{m})"), &failure);
        }

        let count = answers.iter().filter(|phases| phases.status == Status::Proved).count() as u64;
        proved += count;
        if whole_up_to + 1 == n && count == pairs(n) + 1 {
            whole_up_to = n;
        }
        smaller = claimed;
        Ok(())
    })?;

    found.verified = found.failed == 0;
    if found.verified {
        found.statement.push(format!(
            "among all graphs, connected or not, the maximisers are as perron gives them for {} \
             (n, m), among them all with n ≤ {whole_up_to}",
            counted(proved, "pair")
        ));
    } else {
        found.statement.clear();
    }
    Ok(())
}
