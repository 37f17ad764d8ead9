//! What a row of `evidence` says that its results rest on. `show` repeats it, so it must be true.

use crate::control::Cancel;
use crate::solve::{Grounds, Status};
use crate::store::cells::Source;
use crate::verify::{Band, Check, CheckedBand, Kind};

pub enum Support {
    /// A candidate claims no optimality.
    Nothing,
    /// So many sequences were tested. The cell is proved again by a sweep.
    Enumeration(u64),
    /// A proof that left no certificate, and is done again.
    Sweep,
    Certificate(CheckedBand),
}

impl Support {
    /// Each method has its own columns filled, and no others. A certificate is checked here.
    pub fn of(source: Option<&Source>, cancel: &Cancel) -> Check<Self> {
        let Some(Source { status, grounds, .. }) = source else {
            return Err(Kind::Provenance.because("its evidence or its run is missing"));
        };
        let Grounds { method, examined, band, max_order, levels, .. } = grounds;
        match (status, method.as_str(), examined, band, levels) {
            (Status::Proved, "certify", None, Some(band), Some(levels)) => {
                CheckedBand::new(Band(*band), *max_order, levels, &cancel.for_checker())
                    .map(Self::Certificate)
            }
            (Status::Proved, "certify", None, None, None) => Ok(Self::Sweep),
            (Status::Proved, "enumerate", Some(examined), None, None) => {
                Ok(Self::Enumeration(*examined))
            }
            (Status::Candidate, "gvns" | "bcoi" | "family", None, None, None) => Ok(Self::Nothing),
            _ => Err(Kind::Provenance
                .because(format!("its evidence is not what the method {method:?} leaves"))),
        }
    }
}
