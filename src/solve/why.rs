//! The grounds of a result, in words.

use super::{Grounds, Status};
use crate::graph::{Cell, family};
use crate::text::{counted, grouped};

impl Grounds {
    /// Those of an answer for one matrix from a table for a range of α.
    pub fn of_phases() -> Self {
        Self { method: "phases".into(), ..Self::default() }
    }

    /// Why the result is right, or that it may not be. A new line begins where the text may be
    /// broken.
    pub fn why(&self, cell: Cell, status: Status) -> String {
        let Grounds { method, seed, evaluations, runs, agreed, .. } = self;
        if method == "family" {
            return "no proof: this is the best graph of the known families, and no heuristic \
                    reached it"
                .into();
        }
        if status == Status::Candidate {
            let [seed, evaluations, runs, agreed] =
                [*seed, *evaluations, runs.map(u64::from), agreed.map(u64::from)]
                    .map(Option::unwrap_or_default);
            return format!(
                "no proof: {agreed} of {} of {method} ended here (seed {seed}, {} evaluations in \
                 all)",
                counted(runs, "run"),
                grouped(evaluations)
            );
        }
        let reason = match (self.examined, &self.levels) {
            (Some(examined), _) => format!(
                "every threshold graph of the cell was tested ({})",
                counted(examined, "sequence")
            ),
            (_, Some(levels)) => {
                let orders = self.max_order.map_or("every n".into(), |most| format!("n <= {most}"));
                format!(
                    "a certificate of {} levels puts all other threshold graphs of this excess \
                     behind\nD or V for {orders}, and those two were compared exactly",
                    levels.split(' ').count()
                )
            }
            _ if method == "phases" => "the maximisers of the cell are proved for every alpha of \
                                        a range that has this one"
                .into(),
            _ => "a sweep with outward rounding puts every other threshold graph of the cell \
                  below rho"
                .into(),
        };
        let cited = self.levels.is_some()
            && self.max_order.is_none()
            && u64::from(cell.n()) >= family::cited_order(cell.excess());
        let theorem = "\nthe theorem of arXiv:2503.17883 for n >= e+2+13*sqrt(e) also covers this \
                       cell,\nbut the certificate does not rest on it";
        format!(
            "{reason};\nevery maximiser is a threshold graph (Theorem 1 of docs/method.md){}",
            if cited { format!(";{theorem}") } else { String::new() }
        )
    }
}
