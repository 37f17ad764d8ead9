//! What was mined, as text.

use std::fmt;

use super::{Boundary, Family, Mined};
use crate::text::{self, grouped, some_of, spans};

impl Mined {
    /// What the letters in the formulas mean.
    pub(crate) fn letters(&self) -> &'static str {
        if self.matrix.is_adjacency() {
            "Here e = m - n + 1 = C(k,2) + t with 0 <= t < k."
        } else {
            "Here e = m - n + 1 = C(k,2) + t with 0 <= t < k, and m = rn - C(r+1,2) + s with 0 <= s < n - r - 1. \
             A * is any length, zero included."
        }
    }
}

impl fmt::Display for Mined {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "Mined {}, for {}.", self.cells, self.matrix.in_words())?;
        writeln!(
            f,
            "Fitted on n <= {} and tested on the larger orders. {}\n",
            self.fitted_up_to,
            self.letters()
        )?;
        if self.families.is_empty() {
            return writeln!(
                f,
                "No family was found: the table is too small, or has no simple pattern."
            );
        }

        let row = |family: &Family| {
            let blocks: Vec<u64> = family.shapes.iter().map(|&blocks| blocks as u64).collect();
            vec![
                family.name.clone(),
                family.formula.to_string(),
                spans(&blocks),
                family.admits.to_string(),
                family.wins.to_string(),
            ]
        };
        let header = ["family", "formula", "blocks", "graphs in a cell", "a maximiser in"];
        f.write_str(&text::table("<<<<<", &header, self.families.iter().map(row)))?;

        let colon = if self.uncovered > 0 { ": " } else { "" };
        writeln!(f, "\nUncovered cells: {}{colon}{}", grouped(self.uncovered), self.exceptions)?;
        writeln!(
            f,
            "Ties: {}",
            if self.ties.is_empty() {
                "none".into()
            } else {
                some_of(&self.ties, 12, self.tie_count)
            }
        )?;
        for Boundary { from, to, crossovers, .. } in &self.boundaries {
            let changes =
                crossovers.iter().map(|change| format!("{}: {}", change.e, change.first_order));
            writeln!(
                f,
                "Crossover from {from} to {to} (e: first n): {}",
                some_of(changes, 8, crossovers.len() as u64)
            )?;
        }
        for (number, conjecture) in (1..).zip(&self.conjectures) {
            writeln!(
                f,
                "\n{number:>2}. {}\n    {}",
                conjecture.statement,
                conjecture.evidence().join("\n    ")
            )?;
        }
        Ok(())
    }
}
