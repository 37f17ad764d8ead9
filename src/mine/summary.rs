//! What was mined, as text.

use std::fmt;

use super::{Boundary, Family, Mined};
use crate::graph::Alphas;
use crate::text::{self, counted, grouped, some_of, spans};

impl Mined {
    /// How the cells were used.
    pub(crate) fn method(&self) -> String {
        match self.attacked.range {
            Some(range) => format!(
                "Attacked in {} beyond the table, up to n = {}.",
                counted(self.attacked.cells.total(), "cell"),
                range.max_n
            ),
            None => {
                format!("Fitted on n <= {}, and not attacked beyond the table.", self.fitted_up_to)
            }
        }
    }

    /// What the letters in the formulas mean.
    pub(crate) fn letters(&self) -> &'static str {
        if self.alphas == Alphas::default() && !self.disconnected {
            "Here e = m - n + 1 = C(k,2) + t with 0 <= t < k."
        } else {
            "Here e = m - n + 1 = C(k,2) + t with 0 <= t < k, and m = rn - C(r+1,2) + s with 0 <= \
             s < n - r - 1. A * is any length, zero included."
        }
    }
}

impl fmt::Display for Mined {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let among =
            if self.disconnected { ", among graphs that need not be connected" } else { "" };
        writeln!(f, "Mined {}, for {}{among}.", self.cells, self.alphas.in_words())?;
        writeln!(f, "{} {}\n", self.method(), self.letters())?;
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

        writeln!(f)?;
        for Family { name, in_words, .. } in &self.families {
            in_words.iter().try_for_each(|words| writeln!(f, "{name} is {words}."))?;
        }

        let colon = if self.uncovered > 0 { ": " } else { "" };
        writeln!(f, "\nUncovered cells: {}{colon}{}", grouped(self.uncovered), self.exceptions)?;
        if !self.ties.is_empty() {
            writeln!(f, "Ties: {}", some_of(&self.ties, 12, self.tie_count))?;
        }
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
        if !self.fallen.is_empty() {
            writeln!(f, "\nThese were fitted too, and are false:")?;
        }
        self.fallen.iter().try_for_each(|fallen| {
            writeln!(f, "    at ({},{}): {}", fallen.n, fallen.m, fallen.statement)
        })
    }
}
